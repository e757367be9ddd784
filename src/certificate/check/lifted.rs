//! Checks a claim about a set with angles by one about its lifted set, which has the same components.

use ridgewalk_certify::rejection::Checked;
use ridgewalk_certify::verdict::Count;
use serde_json::Value;

use super::parsed::{Stop, read_claim, refuse, require};
use crate::base::budget::Budget;
use crate::base::error::quoted;
use crate::base::guarantee::Guarantee;
use crate::certificate::claim::{CountClaim, QueryClaim};
use crate::certificate::document::Document;
use crate::certificate::lowering::lower_path;
use crate::input::lifting::Lifted;
use crate::input::statement::Statement;

/// Checks that a claim has the fields of an answer, which has this name.
pub fn same_answer(answer: &Value, claim: &Value, name: &str) -> Checked {
    let fields = [answer, claim].into_iter().filter_map(|object| object.as_object());
    let differing = fields.flat_map(|object| object.keys()).find(|&field| answer[field] != claim[field]);
    differing.map_or(Ok(()), |field| refuse(&format!("{name} differs in {}", quoted(field))))
}

/// Has `check` prove the claim `above` about the lifted set. The claim of the `document` must be what the lifting makes
/// of that one.
pub fn through_lifting<O>(
    (set, document): (&Statement, &Document),
    (lifted, above): (&Lifted, &Value),
    budget: &Budget,
    check: impl FnOnce(&Document) -> Result<O, Stop>,
) -> Result<O, Stop> {
    let ends = document.question.as_ref().map(|question| [&question.from[..], &question.to[..]]);
    let mut above = Document { claim: above.clone(), ..document.clone() };
    if let Some((question, ends)) = above.question.as_mut().zip(ends) {
        require(!question.orbits, "a set with angles has no orbits")?;
        set.description().check_dimension("the start", ends[0])?;
        set.description().check_dimension("the goal", ends[1])?;
        let project = !above.claim["projected"].is_null();
        if !project {
            set.check_ends(ends)?;
        }
        [question.from, question.to] = lifted.lift_ends(set, ends, project)?;
    }
    let outcome = check(&above)?;
    let lowered = if let Some(ends) = ends {
        let claim: QueryClaim = read_claim(&above)?;
        let lowered = lower_path(&lifted.lifting, ends, &claim, budget)?;
        let guarantee = if lowered.proof.is_some() { Guarantee::Proved } else { claim.guarantee };
        let (path, path_radius) = lowered.path.unzip();
        QueryClaim {
            guarantee,
            path,
            path_radius: path_radius.flatten(),
            projected: lowered.projected,
            ..claim
        }
        .write()
    } else {
        let CountClaim { count, guarantee, orbits, components } = read_claim(&above)?;
        let count = lifted.lifting.lower_entries(Count { count, orbits, components }, &lifted.written);
        CountClaim::new(count, guarantee).write()
    };
    same_answer(&lowered, &document.claim, "the answer from the lifted set")?;
    Ok(outcome)
}
