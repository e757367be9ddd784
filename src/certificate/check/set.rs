//! Chooses the check for the kind of evidence that a certificate about a set has.

use ridgewalk_certify::certificate::CheckStatistics;

use ridgewalk_certify::verdict::{AffineMap, Verdict};

use super::decision::verify_decision;
use super::lifted::{same_answer, through_lifting};
use super::open::verify_open;
use super::parsed::{Claim, Stop, refuse};
use super::rescaled::in_units;
use super::space::verify_in_set;
use super::stratified::verify_stratified;
use crate::base::budget::Budget;
use crate::certificate::claim::CountClaim;
use crate::certificate::document::{Document, Evidence, RescaledEvidence};
use crate::input::lifting::Lifted;
use crate::input::statement::{SetKind, Statement};

/// Checks that the evidence of a document proves its claim about `set`. The `seed` chooses the primes of a recount.
pub fn verify_set(
    set: &Statement,
    document: &Document,
    seed: u64,
    budget: &Budget,
) -> Result<CheckStatistics, Stop> {
    let claim = || Claim::of(document, Some(set), budget);
    match &document.evidence {
        Evidence::Path | Evidence::Signs | Evidence::Wall(_) => {
            verify_in_set(set, &claim()?, &document.evidence, budget)
        }
        Evidence::Open(evidence) => verify_open(set, &claim()?, (evidence, false), seed, budget),
        Evidence::Faces(evidence) => verify_open(set, &claim()?, (evidence, true), seed, budget),
        Evidence::Strata(evidence) => match (set.kind(), &evidence.lifted) {
            (SetKind::Open | SetKind::General, None) => {
                verify_stratified(set, document, evidence, seed, budget)
            }
            (SetKind::Angles, Some(above)) if !evidence.reduced => {
                let lifted = Lifted::new(set, budget)?;
                let check =
                    |above: &Document| verify_stratified(&lifted.statement, above, evidence, seed, budget);
                through_lifting((set, document), (&lifted, above), budget, check)
            }
            _ => refuse("the evidence is of the wrong kind for the problem")?,
        },
        Evidence::Rescaled(RescaledEvidence { origin, scales, evidence }) => {
            if let Evidence::Rescaled(_) = **evidence {
                refuse("the set is rescaled twice")?;
            } else if let Evidence::Decision(_) = **evidence {
                refuse("the evidence is of the wrong kind for the problem")?;
            }
            let (image, rescaling) =
                set.rescaled(AffineMap { origin: origin.clone(), scales: scales.clone() }, budget)?;
            let document =
                Document { evidence: (**evidence).clone(), ..in_units(document, rescaling.map())? };
            verify_set(&image, &document, seed, budget)
        }
        Evidence::Decision(evidence) => {
            verify_decision(set, document, evidence, &|set, document| verify_set(set, document, seed, budget))
        }
        // Without variables the set is one point or none, and the kernel needs no evidence to tell which.
        Evidence::Recompute(_)
            if set.kind() == SetKind::General
                && set.description().variables.is_empty()
                && document.question.is_none() =>
        {
            let verdict = Verdict::without_variables(set)?;
            same_answer(&CountClaim::of(&verdict).write(), &document.claim, "the answer for the one point")?;
            Ok(CheckStatistics { samples: verdict.finding().components.len(), ..CheckStatistics::default() })
        }
        Evidence::Recompute(_) => Ok(refuse("there is no evidence")?),
    }
}
