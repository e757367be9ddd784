//! Puts a claim about an open set before the checker, both to write a certificate and to verify one.

use ridgewalk_certify::certificate::{CheckStatistics, OpenChecker, Polyline};
use ridgewalk_certify::rejection::Checked;

use super::parsed::{Claim, Stop, refuse, require};
use crate::base::budget::Budget;
use crate::base::guarantee::Guarantee;
use crate::certificate::open_evidence::{OpenEvidence, Reader};
use crate::input::set::FactoredSet;
use crate::input::statement::Statement;
use crate::input::symmetric::Reduction;

/// Checks a claim with roadmaps: those of the faces if there is a `reduction`. `bits` is for the path.
pub fn check_open(
    claim: &Claim,
    checker: &mut OpenChecker,
    (problem, reduction): (&FactoredSet, Option<&Reduction>),
    bits: u32,
) -> Checked {
    claim.check_exact()?;
    let query = match claim {
        Claim::Query(query) => query,
        Claim::Components(count, guarantee) => {
            match reduction {
                Some(reduction) => {
                    checker.chamber(reduction).and_then(|chamber| checker.orbits(&chamber, count))?
                }
                None => checker.components(problem, count)?,
            }
            return checker.guarantee(*guarantee == Guarantee::Proved);
        }
    };
    let (ends, claim) = (query.ends(), &query.claim);
    require(claim.wall.is_none(), "the evidence has no wall")?;
    match (&claim.explanation, reduction) {
        (Some(locations), Some(reduction)) => {
            let chamber = checker.chamber(reduction)?;
            let joined = checker.locations(&chamber, ends, locations.each())?;
            require(joined == claim.is_connected(), "the faces give the other answer")?;
        }
        (Some(_), None) => refuse("the evidence has no faces")?,
        (None, _) if claim.is_connected() => {
            require(claim.path.is_some(), "the answer is `connected`, and has no path")?
        }
        (None, _) => checker.apart(problem, ends)?,
    }
    match claim.path.clone() {
        // A path proves the answer, whatever the explanation beside it rests on.
        Some(corners) => checker.path(problem, ends, &Polyline { corners, bits }),
        None => checker.guarantee(claim.guarantee == Guarantee::Proved),
    }
}

/// Checks a claim with the roadmaps in a file. The `seed` chooses the primes of a recount.
pub fn verify_open(
    set: &Statement,
    claim: &Claim,
    (evidence, reduced): (&OpenEvidence, bool),
    seed: u64,
    budget: &Budget,
) -> Result<CheckStatistics, Stop> {
    let problem = if reduced { set.problem()? } else { set.routing_problem()? };
    let reduction = if reduced { set.reduction(budget)? } else { None };
    require(reduced == reduction.is_some(), "the set does not depend on few power sums alone")?;
    let mut reader = Reader::new(&evidence.roadmaps, &evidence.fibres, seed, budget);
    (reader.problem, reader.reduction) = (Some(problem), reduction.as_ref());
    let mut checker = OpenChecker::new(&mut reader);
    let outcome = check_open(claim, &mut checker, (problem, reduction.as_ref()), evidence.bits);
    let statistics = checker.statistics;
    reader.recounted?;
    outcome?;
    Ok(CheckStatistics { queries: if matches!(claim, Claim::Query(_)) { 2 } else { 0 }, ..statistics })
}
