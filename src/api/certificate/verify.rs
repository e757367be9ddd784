//! Reads the problem of a certificate again, and puts the evidence before the kernel.

use ridgewalk_certify::certificate::{Checked, Checker, Flaw, Tally};
use ridgewalk_certify::planning::{BoxTree, ConfigurationSpace};
use rug::Rational;
use serde_json::Value;

use super::Verification;
use super::open::{Claim, Query, refuse, require};
use crate::api::{Scene, Set};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::certificate::{Document, Dossier, Evidence, Reader, Rerun};
use crate::input::robot::migrate_wall;
use crate::input::set::Notation;
use crate::input::symmetric::Reduction;
use crate::solver::Options;

/// What a certificate is about.
pub enum Subject {
    Set(Set),
    Scene(Scene),
}

pub fn verify(document: &Document, options: &Options) -> Result<Verification> {
    let subject = match &document.robot {
        Some(texts) => Scene::from_sources(&document.problem, texts).map(Subject::Scene),
        None => {
            Set::read(document.problem.clone(), document.notation.unwrap_or(Notation::Set)).map(Subject::Set)
        }
    };
    let subject = subject.map_err(|error| Error::Invalid(format!("the certificate's problem: {error}")))?;
    if let (Evidence::Recompute(rerun), Subject::Set(set)) = (&document.evidence, &subject) {
        let mut verification = Verification::new(document, recompute(set, document, rerun, options)?);
        let whole = "the whole answer, for there is no evidence of this kind of answer";
        verification.recomputed.extend(verification.is_valid().then(|| whole.into()));
        return Ok(verification);
    } else if let (Evidence::Strata(portfolio), Subject::Set(set)) = (&document.evidence, &subject) {
        let outcome = super::strata::check(set, document, portfolio, options.seed, &options.budget())?;
        return Ok(Verification::of_strata(document, outcome));
    }
    Ok(Verification::new(document, check(&subject, document, options.seed, &options.budget())?))
}

/// An error that says that the claim is about something else, or cannot be checked, is a flaw.
pub fn or_flaw<T>(outcome: Result<T>) -> Result<Checked<T>> {
    match outcome {
        Err(error @ Error::Undecided(_)) => Err(error),
        outcome => Ok(outcome.map_err(|error| Flaw(error.to_string()))),
    }
}

fn recompute(set: &Set, document: &Document, rerun: &Rerun, options: &Options) -> Result<Checked<Tally>> {
    let Rerun { seed, centre, pipeline, trace, project, no_symmetry, prove } = rerun.clone();
    let (centre, orbits) = (centre.map(Into::into), document.question.as_ref().is_some_and(|own| own.orbits));
    let options = Options {
        seed,
        centre,
        pipeline,
        trace,
        project,
        orbits,
        no_symmetry,
        prove,
        ..options.as_written()
    };
    let answer = match document.question.clone() {
        Some(own) => {
            set.connected(&own.from.into(), &own.to.into(), &options).map(|answer| answer.value(true))
        }
        None => set.components(&options).map(|answer| answer.value()),
    };
    let same =
        or_flaw(answer)?.and_then(|answer| same_answer(&answer, &document.claim, "the recomputed answer"));
    Ok(same.map(|()| Tally::default()))
}

/// Checks that a claim has the fields of an answer, which has this name.
pub fn same_answer(answer: &Value, claim: &Value, name: &str) -> Checked {
    let fields = [answer, claim].into_iter().filter_map(|object| object.as_object());
    let differing = fields.flat_map(|object| object.keys()).find(|&field| answer[field] != claim[field]);
    differing
        .map_or(Ok(()), |field| refuse(&format!("{name} differs in {}", crate::base::error::quoted(field))))
}

/// Checks a certificate that has evidence.
pub fn check(subject: &Subject, document: &Document, seed: u64, budget: &Budget) -> Result<Checked<Tally>> {
    let set = if let Subject::Set(set) = subject { Some(set) } else { None };
    let claim = match Claim::of(document, set, budget)? {
        Ok(claim) => claim,
        Err(flaw) => return Ok(Err(flaw)),
    };
    let mut checker = Checker::new(Reader::new(&[], &[], seed, budget));
    let outcome = match (&document.evidence, subject, &claim) {
        (Evidence::Open(dossier) | Evidence::Faces(dossier), Subject::Set(set), _) => {
            let reduced = matches!(document.evidence, Evidence::Faces(_));
            or_flaw(by_roadmaps(set, &claim, dossier, reduced, seed, budget))?.and_then(|outcome| outcome)
        }
        (evidence, _, Claim::Query(query)) if query.answer.explanation.is_none() => {
            let outcome = match subject {
                Subject::Set(set) => or_flaw(in_set(set, query, evidence, &mut checker))?,
                Subject::Scene(scene) => or_flaw(in_scene(scene, query, evidence, &mut checker, budget))?,
            };
            outcome.and_then(|outcome| outcome).map(|()| Tally { queries: 2, ..checker.tally })
        }
        _ => refuse("the evidence is of the wrong kind for the claim"),
    };
    outcome.as_ref().map_or_else(|_| budget.check(), |_| Ok(())).map(|()| outcome)
}

fn by_roadmaps(
    set: &Set,
    claim: &Claim,
    dossier: &Dossier,
    reduced: bool,
    seed: u64,
    budget: &Budget,
) -> Result<Checked<Tally>> {
    let problem = if reduced { set.problem()? } else { set.routed()? };
    let reduction = if reduced { Reduction::of(&set.description, budget)? } else { None };
    if reduced && reduction.is_none() {
        return Ok(refuse("the set does not depend on few power sums alone"));
    }
    let mut checker = Checker::new(Reader::new(&dossier.sheets, &dossier.fibres, seed, budget));
    (checker.witness.problem, checker.witness.reduction) = (Some(problem), reduction.as_ref());
    let outcome = claim.check(&mut checker, problem, reduction.as_ref(), dossier.bits);
    let queries = if matches!(claim, Claim::Query(_)) { 2 } else { 0 };
    checker.witness.recounted.map(|_| outcome.map(|()| Tally { queries, ..checker.tally }))
}

fn in_set(set: &Set, query: &Query, evidence: &Evidence, checker: &mut Checker<Reader>) -> Result<Checked> {
    let ends = query.ends.each_ref().map(Vec::as_slice);
    set.check_point("the start", ends[0])?;
    set.check_point("the goal", ends[1])?;
    if let (Evidence::Signs, Ok(problem)) = (evidence, set.problem()) {
        let signs = [problem.locate("the start", ends[0])?, problem.locate("the goal", ends[1])?];
        return Ok(by_signs(query, problem.divider([&signs[0], &signs[1]]).map(Into::into), checker));
    }
    let named_space = set.named_space()?;
    let names = |conditions: &[usize]| named_space.names(conditions);
    if let Evidence::Path = evidence {
        return Ok(in_space(&named_space.region, query, evidence, names, checker));
    }
    // A path from the start keeps the sign of every function that must not vanish.
    let Some(region) = named_space.region.around(ends[0]) else {
        return Ok(refuse("the start is not proved to be in the set"));
    };
    if let Evidence::Signs = evidence {
        let failed = region.failure(&named_space.signs_at(ends[1])?);
        return Ok(by_signs(query, failed.and_then(|condition| names(&[condition]).pop()), checker));
    }
    Ok(in_space(&region, query, evidence, names, checker))
}

/// `divider` is a condition with a function that must not vanish, and has opposite signs at the two points.
fn by_signs(query: &Query, divider: Option<String>, checker: &mut Checker<Reader>) -> Checked {
    require(!query.connected, "the answer is `connected`, and the evidence has no path")?;
    let Some(divider) = divider else { return refuse("no sign tells the two points apart") };
    checker.tally.signs += 1;
    require(query.answer.wall.as_ref().is_none_or(|wall| *wall == [divider]), "the wall is another condition")
}

fn in_scene(
    scene: &Scene,
    query: &Query,
    evidence: &Evidence,
    checker: &mut Checker<Reader>,
    budget: &Budget,
) -> Result<Checked> {
    let ends = query.ends.each_ref().map(Vec::as_slice);
    let scene = scene.widened_for(ends)?;
    scene.check_ends(ends, budget)?;
    if !query.connected {
        scene.check_that_a_wall_answers()?;
    }
    let evidence = match evidence {
        Evidence::Wall(nodes) if scene.sources.1.additions.is_none() => {
            &Evidence::Wall(migrate_wall(&scene.space, nodes))
        }
        other => other,
    };
    let named = require(query.answer.joints.as_deref() == Some(scene.joints()), "the robot has other joints");
    Ok(named.and_then(|()| {
        in_space(&scene.space.free_space, query, evidence, |pairs| scene.names(pairs), checker)
    }))
}

fn in_space(
    space: &impl ConfigurationSpace,
    Query { ends, connected, answer }: &Query,
    evidence: &Evidence,
    names: impl Fn(&[usize]) -> Vec<String>,
    checker: &mut Checker<Reader>,
) -> Checked {
    let ends: [&[Rational]; 2] = ends.each_ref().map(Vec::as_slice);
    match (evidence, &answer.path) {
        (Evidence::Path, Some(corners)) => checker.route(space, ends, corners),
        (Evidence::Wall(nodes), _) if !connected => {
            let conditions = checker.wall(space, ends, BoxTree(nodes.clone()))?;
            require(
                answer.wall.as_ref().is_none_or(|wall| *wall == names(&conditions)),
                "the wall has other conditions",
            )
        }
        _ => refuse("the evidence does not fit the answer"),
    }
}
