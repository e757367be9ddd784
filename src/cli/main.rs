//! The `ridgewalk` command.

#![forbid(unsafe_code)]

mod arguments;
mod certificate;
mod commands;
mod input;
mod invariants;
mod jacobian;
mod output;
mod plot;
mod progress;
mod robot_files;
mod robots;
mod symmetry;
mod table;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use clap::Parser;
use ridgewalk::{Error, Undecided};

use crate::arguments::{Arguments, Command};
use crate::output::Report;
use crate::progress::Meter;

const DISAGREEMENT: u8 = 1;
const BAD_INPUT: u8 = 2;
const UNDECIDED: u8 = 3;

/// How often the main thread redraws the progress line.
const TICK: Duration = Duration::from_millis(100);

/// What the working thread tells the main one.
enum Message {
    /// How many answers are due.
    Expect(usize),
    Answer(Result<Report, Undecided>),
    /// The next answer reports that pipelines contradict each other, or that a certificate is rejected.
    Disagreement,
    BadInput(String),
}

fn main() -> ExitCode {
    match Arguments::parse() {
        Arguments::Work(command) => answer(*command),
        Arguments::Completions { shell } => {
            let mut stdout = std::io::stdout();
            let written = stdout.write_all(&arguments::completions(shell)).and_then(|()| stdout.flush());
            written.map_or_else(|error| unwritten(&error, 0), |()| ExitCode::SUCCESS)
        }
    }
}

/// The work runs on another thread, so that the time limit holds even inside one long call to GMP, or
/// while standard input is silent.
fn answer(command: Command) -> ExitCode {
    let settings = command.settings().clone();
    let deadline = settings.time_limit.and_then(|limit| Instant::now().checked_add(limit));
    let mut meter = Meter::new();
    let (sender, receiver) = mpsc::sync_channel(256);
    let observer = meter.observer().filter(|_| !settings.verbose);
    if settings.verbose {
        progress::log_engines();
    }
    let work = move || {
        // Sending fails only when the main thread has ended, and then the process is ending.
        let send = |message| drop(sender.send(message));
        match commands::run(&command, observer, &send) {
            Ok(()) => {}
            Err(Error::Undecided(reason)) => send(Message::Answer(Err(reason))),
            Err(error) => send(Message::BadInput(output::with_flags(&error))),
        }
    };
    if let Err(error) = std::thread::Builder::new().stack_size(32 << 20).spawn(work) {
        return fail(&format!("cannot start a thread: {error}"));
    }

    let (mut due, mut code, mut stdout) = (1, 0, std::io::stdout().lock());
    // Why the remaining answers will not come.
    let mut stopped = None;
    while due > 0 {
        let left = deadline.map_or(TICK, |deadline| deadline.saturating_duration_since(Instant::now()));
        let answer = match stopped
            .clone()
            .map_or_else(|| receiver.recv_timeout(left.min(TICK)), |reason| Ok(Message::Answer(Err(reason))))
        {
            Ok(Message::Answer(answer)) => answer,
            Ok(Message::Expect(count)) => {
                due = count;
                continue;
            }
            Ok(Message::Disagreement) => {
                code = DISAGREEMENT;
                continue;
            }
            Ok(Message::BadInput(message)) => {
                meter.clear();
                return fail(&message);
            }
            Err(RecvTimeoutError::Timeout) => {
                stopped = left.is_zero().then_some(Undecided::TimeLimit);
                meter.draw();
                continue;
            }
            Err(RecvTimeoutError::Disconnected) => {
                stopped =
                    Some(Undecided::Obstacle("an internal error stopped the work; please report it".into()));
                continue;
            }
        };
        meter.clear();
        due -= 1;
        let report = answer.unwrap_or_else(|reason| {
            code = UNDECIDED;
            output::undecided(&reason, settings.json)
        });
        if let Err(error) = writeln!(stdout, "{}", report.0) {
            return unwritten(&error, code);
        }
    }
    ExitCode::from(code)
}

/// A reader that has closed the pipe wants no more, and no complaint.
fn unwritten(error: &std::io::Error, code: u8) -> ExitCode {
    if error.kind() == ErrorKind::BrokenPipe {
        ExitCode::from(code)
    } else {
        fail(&format!("cannot write the output: {error}"))
    }
}

fn fail(message: &str) -> ExitCode {
    // With standard error closed there is nowhere left to report to.
    let _ = writeln!(std::io::stderr(), "error: {message}");
    ExitCode::from(BAD_INPUT)
}
