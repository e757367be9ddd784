//! Finds the evidence for a claim in what an engine has built. The kernel checks each piece as it is recorded.

use ridgewalk_certify::certificate::OpenChecker;
use ridgewalk_certify::certificate::strata::{AnySymmetricSet, StratifiedChecker};

use super::check::{Claim, Stop, approximate_claim, check_open, check_stratified, verify_set};
use super::document::{Document, Evidence};
use super::from_roadmap::{missing_evidence, proved_polyline};
use super::recorder::Recorder;
use super::strata::{self, Built, StratifiedEvidence, Subject};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::precision::DOUBLE;
use crate::engines::roadmap::RoadmapGraph;
use crate::engines::symmetric::{Chamber, Task};
use crate::input::statement::Statement;

/// If the kernel rejects evidence that was just found, the answer has no evidence.
pub fn or_missing_evidence<T>(outcome: Result<T, Stop>, budget: &Budget) -> Result<T> {
    Stop::settle(outcome, budget)?.map_err(|rejection| missing_evidence(&rejection.0))
}

/// Evidence that needs no recording, once the kernel has accepted it for the claim of `document`.
pub fn checked(
    set: &Statement,
    document: &Document,
    evidence: Evidence,
    budget: &Budget,
) -> Result<Evidence> {
    let document = Document { evidence, ..document.clone() };
    or_missing_evidence(verify_set(set, &document, 0, budget), budget).map(|_| document.evidence)
}

/// The evidence for an open set, from its roadmap or its faces. A path or a difference of signs needs neither.
pub fn record_open(
    set: &Statement,
    document: &Document,
    (graph, chamber): (Option<&RoadmapGraph>, Option<(&Chamber, Task)>),
    budget: &Budget,
) -> Result<Evidence> {
    let (problem, mut recorder) = (set.routing_problem()?, Recorder::new(budget));
    let claim = or_missing_evidence(Claim::of(document, Some(set), budget), budget)?;
    (recorder.whole, recorder.chamber) = (graph.map(|graph| (problem, graph)), chamber);
    let reduction = chamber.map(|(_, task)| task.reduction);
    let bits = claim.path().map_or(Ok(DOUBLE), |corners| recorder.path_bits(problem, corners.to_vec()))?;

    let outcome = check_open(&claim, &mut OpenChecker::new(&mut recorder), (problem, reduction), bits);
    let kind = if reduction.is_some() { Evidence::Faces } else { Evidence::Open };
    Ok(kind(recorder.finish(outcome)?))
}

/// The evidence for a set with any formula. If the checker does not accept it, it is tried again at a higher precision.
pub fn record_stratified(
    set: &Statement,
    document: &Document,
    (subject, built): (Subject, Built),
    budget: &Budget,
) -> Result<StratifiedEvidence> {
    let claim = or_missing_evidence(approximate_claim(document, set, budget), budget)?;
    let mut bits = None;
    if let (Subject::Faces(set), Some(corners)) = (subject, claim.path())
        && let Ok(factors) = set.factors()
    {
        bits = Some(proved_polyline(&factors, corners.to_vec(), budget)?.bits);
    }
    let attempt = |finer: bool| {
        let mut recorder = strata::Recorder::new(subject, built, finer, budget);
        check_stratified(&claim, &mut StratifiedChecker::new(&mut recorder), subject, bits)
            .map(|()| StratifiedEvidence { bits, ..recorder.evidence })
    };
    or_missing_evidence(attempt(false).or_else(|_| attempt(true)).map_err(Stop::Rejected), budget)
}
