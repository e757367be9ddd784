//! Puts a claim about a set with any formula before the checker, both to write a certificate and to verify one.

use ridgewalk_certify::certificate::strata::{ApproximateClaim, StratifiedChecker, are_aligned};
use ridgewalk_certify::certificate::{CheckStatistics, Polyline};
use ridgewalk_certify::rejection::Checked;

use super::parsed::{Claim, Query, Stop, refuse, require};
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::base::guarantee::Guarantee;
use crate::base::numeric::precision::DOUBLE;
use crate::certificate::claim::ProjectedPoint;
use crate::certificate::document::Document;
use crate::certificate::strata::{Reader, StratifiedEvidence, Subject, Symmetric};
use crate::engines::stratified::Newton;
use crate::input::statement::Statement;

/// The two points of the set that the answer is about.
fn approximate_ends(Query { ends, claim, .. }: &Query) -> [ApproximateClaim; 2] {
    [0, 1].map(|k| match claim.projected.as_ref().map(|projected| projected.each()[k].clone()) {
        Some(ProjectedPoint { point, distance, point_radius }) => {
            ApproximateClaim { point, radius: point_radius, origin: ends[k].clone(), distance }
        }
        None => ApproximateClaim::new(ends[k].clone(), None),
    })
}

/// Reads a claim whose points may have radii. Only a point outside the set may be projected.
pub fn approximate_claim(document: &Document, set: &Statement, budget: &Budget) -> Result<Claim, Stop> {
    let claim = Claim::of(document, Some(set), budget)?;
    let stays = |end: &ApproximateClaim| {
        (end.point == end.origin && end.radius.is_none())
            || matches!(set.check_point("", &end.origin), Err(Error::NotInSet { .. }))
    };
    if let Claim::Query(query) = &claim {
        require(approximate_ends(query).iter().all(stays), "a point of the set is projected to another")?;
    }
    Ok(claim)
}

fn check_query(query: &Query, checker: &mut StratifiedChecker<Newton>, set: Subject, bits: u32) -> Checked {
    let (claim, ends) = (&query.claim, approximate_ends(query));
    let (path, radius) = (claim.path.as_deref(), claim.path_radius.as_ref());
    require(claim.wall.is_none(), "the evidence has no wall")?;
    require(path.is_some() || radius.is_none(), "there is a radius, and no path")?;
    let (joined, other_orbit) = match (set, &claim.explanation) {
        (Subject::Whole(_), Some(_)) => refuse("the evidence has no faces")?,
        (Subject::Whole(shape), None) => {
            (checker.query(&shape.arrangement, &ends, path.map(|path| (path, radius)))?, false)
        }
        (Subject::Faces(set), locations) => {
            require(radius.is_none(), "nothing shows that the path is near the set")?;
            if let Some(corners) = claim.path.clone() {
                checker.symmetric_path(&set, &ends, &Polyline { corners, bits })?;
            }
            match locations {
                Some(both) => {
                    (checker.locations(&set, &ends, both.each())?, both.from.orbit != both.to.orbit)
                }
                None if path.is_some() => (true, false),
                None => refuse("the answer has neither a path nor an explanation")?,
            }
        }
    };
    require(joined == claim.is_connected(), "the evidence gives the other answer")?;
    let aligned = || are_aligned(ends.each_ref().map(|end| (&end.point[..], end.radius.as_ref())));
    require(
        joined || !query.orbits || other_orbit || aligned(),
        "another permutation of the projected start may reach the goal",
    )
}

/// `bits` is for a path in a reduced set.
pub fn check_stratified(
    claim: &Claim,
    checker: &mut StratifiedChecker<Newton>,
    set: Subject,
    bits: Option<u32>,
) -> Checked {
    let guarantee = match claim {
        Claim::Components(count, guarantee) => {
            match set {
                Subject::Whole(shape) => checker.components(shape, count)?,
                Subject::Faces(set) => checker.orbits(&set, count)?,
            }
            *guarantee
        }
        Claim::Query(query) => {
            check_query(query, checker, set, bits.unwrap_or(DOUBLE))?;
            // A path inside the set proves the answer, whatever the explanation beside it rests on.
            if query.claim.path.is_some() && query.claim.path_radius.is_none() {
                return Ok(());
            }
            query.claim.guarantee
        }
    };
    checker.guarantee(guarantee == Guarantee::Proved)
}

/// Checks a claim about a set of real points with the evidence in a file. The `seed` chooses the primes of a recount.
pub fn verify_stratified(
    set: &Statement,
    document: &Document,
    evidence: &StratifiedEvidence,
    seed: u64,
    budget: &Budget,
) -> Result<CheckStatistics, Stop> {
    let claim = approximate_claim(document, set, budget)?;
    let (shape, reduction);
    let subject = if evidence.reduced {
        reduction = set.reduction(budget)?;
        let Some(reduction) = &reduction else {
            return Ok(refuse("the set does not depend on few power sums alone")?);
        };
        Subject::Faces(Symmetric { description: set.description(), reduction, budget })
    } else {
        shape = set.shape(budget)?;
        Subject::Whole(&shape)
    };
    let mut reader = Reader::new(evidence, subject, document.question.as_ref(), seed, budget);
    let mut checker = StratifiedChecker::new(&mut reader);
    let outcome = check_stratified(&claim, &mut checker, subject, evidence.bits).map(|()| checker.statistics);
    reader.error.map_or(Ok(()), Err)?;
    Ok(outcome?)
}
