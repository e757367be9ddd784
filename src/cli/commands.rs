//! Each command, as calls to the library.

use ridgewalk::{Error, Observer, Options, Result, Set};

use crate::arguments::{Command, Query, Settings};
use crate::{Message, certificate, input, invariants, jacobian, output, plot, robot_files, robots, table};

/// Runs a command, and sends each answer as it is found.
pub fn run(command: &Command, observer: Option<Observer>, send: &(impl Fn(Message) + Sync)) -> Result<()> {
    let settings = command.settings();
    // This thread is one of the pool's, so that `--threads 1` hands no work from one thread to another.
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(settings.threads.map_or(0, usize::from))
        .use_current_thread();
    pool.build_global().map_err(|error| Error::Invalid(format!("cannot start the threads: {error}")))?;
    let set = || input::problem(settings);
    let mut options = settings.options();
    options.observer = observer;
    let report = match command {
        Command::Sample { evidence, .. } => {
            let answer =
                evidence.answer(settings, || set()?.sample(&options), || set()?.certified_sample(&options));
            invariants::sample(&answer?, settings.json)
        }
        Command::Signs { evidence, .. } => {
            let answer =
                evidence.answer(settings, || set()?.signs(&options), || set()?.certified_signs(&options));
            invariants::signs(&answer?, settings.json)
        }
        Command::Euler { orbits, evidence, .. } => {
            options.orbits = *orbits;
            let answer =
                evidence.answer(settings, || set()?.euler(&options), || set()?.certified_euler(&options));
            invariants::euler(&answer?, settings.json)
        }
        Command::Reduce(_) if settings.json => {
            return Err(Error::Invalid("`reduce` prints SMT-LIB, and has no JSON form".into()));
        }
        Command::Reduce(_) => output::Report(set()?.reduce(&options)?),
        Command::Eliminate(_) => invariants::elimination(&set()?.eliminate(&options)?, settings.json),
        Command::Components { evidence, store, .. } => {
            let set = store.set(settings, &options)?;
            let answer =
                evidence.answer(settings, || set.components(&options), || set.certified_components(&options));
            output::components(&answer?, settings.json)
        }
        Command::Roadmap { store, .. } => output::roadmap(&store.roadmap(settings, &options)?, settings.json),
        Command::Plot { drawing, store, .. } => plot::plot(drawing, store, settings, options)?,
        Command::Verify(_) => {
            let verification = certificate::verify(settings, &options)?;
            if !verification.is_valid() {
                send(Message::Disagreement);
            }
            certificate::report(&verification, settings.json)
        }
        Command::Compare(_) => {
            // The pipelines end a little before the command does, so that there is time for the table.
            options.time_limit = options.time_limit.map(|limit| limit - limit / 10);
            let comparison = set()?.compare(&options)?;
            if !comparison.disagreements.is_empty() {
                send(Message::Disagreement);
            }
            table::comparison(&comparison, settings.json)
        }
        Command::Jacobian { tip, limits, .. } => {
            jacobian::jacobian(tip.as_deref(), *limits, settings, &options)?
        }
        Command::Robot { files, .. } => robot_files::describe(files, settings)?,
        Command::Plan { surroundings, ends, evidence, .. } => {
            robots::plan(surroundings, ends, evidence, settings, &options)?
        }
        Command::CheckPath { path, wrap, surroundings, .. } => {
            robots::check_path(surroundings, (path, *wrap), settings, &options)?
        }
        Command::Connected { query, evidence, store, .. } => {
            options.project = query.project;
            options.orbits = query.orbits;
            if evidence.is_wanted() && query.queries.is_some() {
                return Err(Error::Invalid(
                    "a certificate is for one query; use --from and --to, or --save".into(),
                ));
            }
            let set = store.set(settings, &options)?;
            let Some((from, to)) = query.from.as_ref().zip(query.to.as_ref()) else {
                return connected(&set, query, settings, &options, send);
            };
            let certified = || set.certified_connected(from, to, &options);
            let answer = evidence.answer(settings, || set.connected(from, to, &options), certified);
            output::connection(&answer?, !query.no_path, settings.json)
        }
    };
    send(Message::Answer(Ok(report)));
    Ok(())
}

fn connected(
    set: &Set,
    query: &Query,
    settings: &Settings,
    options: &Options,
    send: &impl Fn(Message),
) -> Result<()> {
    let file = query.queries.as_ref().expect("the arguments require a file or two points");
    let pairs = input::queries(file, set, settings, options)?;
    send(Message::Expect(pairs.len()));
    let mut queries = set.queries(options);
    for (from, to) in &pairs {
        send(Message::Answer(match queries.connected(from, to) {
            Ok(connection) => Ok(output::connection(&connection, !query.no_path, settings.json)),
            Err(Error::Undecided(reason)) => Err(reason),
            Err(error) => return Err(error),
        }));
    }
    Ok(())
}
