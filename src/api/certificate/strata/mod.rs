//! Certificates for sets with any formula: writing them, and verifying them.

mod claim;
mod report;

use ridgewalk_certify::certificate::Checked;
use ridgewalk_certify::certificate::strata::{AnySymmetricSet, Inspector, Record};
use serde_json::Value;

use self::claim::{Answered, RoughClaim};
use super::Certificate;
use super::open::refuse;
use super::verify::{or_flaw, same_answer};
use crate::api::general::Explorer;
use crate::api::lifted::Lifted;
use crate::api::reduced::Reduced;
use crate::api::{Queries, Set};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::certificate::strata::{Built, Portfolio, Reader, Recorder, Statement, Symmetric};
use crate::certificate::{Document, Evidence, trail};
use crate::input::stratified::Shape;
use crate::input::symmetric::Reduction;
use crate::solver::Options;

/// The engine that gave an answer.
#[derive(Clone, Copy)]
enum Source<'a> {
    Whole(&'a Explorer),
    Faces(&'a Reduced),
    Lifted(&'a Lifted),
}

impl Queries {
    fn source(&self) -> Option<Source<'_>> {
        let faces = self.reduced.as_ref().and_then(Option::as_ref).map(Source::Faces);
        faces.or(self.explorer.as_ref().map(Source::Whole)).or(self.torus.lifted.as_ref().map(Source::Lifted))
    }
}

impl Explorer {
    fn built(&self) -> (Statement<'_>, Built<'_>) {
        (Statement::Whole(&self.shape), Built { atlas: self.atlas(), escorts: &self.escorts, chamber: None })
    }
}

/// Checks a claim about a set with angles, by the `upstairs` one about the lifted set. That set has the same
/// components, so the claim must be what the lifting makes of the other.
fn through_lifting(
    (set, document): (&Set, &Document),
    (lifted, upstairs): (&Lifted, &Value),
    budget: &Budget,
    check: impl FnOnce(&RoughClaim) -> Result<Checked>,
) -> Result<Checked> {
    let ends = document.question.as_ref().map(|question| [&question.from[..], &question.to[..]]);
    let mut above = Document { claim: upstairs.clone(), ..document.clone() };
    if let Some((question, ends)) = above.question.as_mut().zip(ends) {
        set.description.check_dimension("the start", ends[0])?;
        set.description.check_dimension("the goal", ends[1])?;
        let project = !upstairs["projected"].is_null();
        if !project {
            set.check_point("the start", ends[0])?;
            set.check_point("the goal", ends[1])?;
        }
        [question.from, question.to] = lifted.up(set, ends, project)?;
        if question.orbits {
            return Ok(refuse("a set with angles has no orbits"));
        }
    }
    let claim = match RoughClaim::of(&above, &Set::new(lifted.description.clone())?, budget)? {
        Ok(claim) => claim,
        flaw => return Ok(flaw.map(drop)),
    };
    if let flaw @ Err(_) = check(&claim)? {
        return Ok(flaw);
    }
    let lowered = match (claim.answer(), ends) {
        (Answered::Components(components), _) => lifted.lower_components(set, components)?.value(),
        (Answered::Connection(connection), Some(ends)) => lifted.lower(ends, connection, budget)?.value(true),
        (Answered::Connection(_), None) => return Ok(refuse("there is no question")),
    };
    Ok(same_answer(&lowered, &document.claim, "the answer from the lifted set"))
}

/// Checks the claim of a certificate, which is about `lifted` if that is given.
fn judge(
    (set, document): (&Set, &Document),
    lifted: Option<(&Lifted, &Value)>,
    budget: &Budget,
    check: impl FnOnce(&RoughClaim) -> Result<Checked>,
) -> Result<Checked> {
    let outcome = match lifted {
        Some(lifted) => through_lifting((set, document), lifted, budget, check),
        None => RoughClaim::of(document, set, budget)?.map_or_else(|flaw| Ok(Err(flaw)), |own| check(&own)),
    };
    let outcome = or_flaw(outcome)?.and_then(|outcome| outcome);
    outcome.as_ref().map_or_else(|_| budget.check(), |()| Ok(())).map(|()| outcome)
}

/// Checks a certificate with this evidence. The `seed` chooses the primes of a recount.
pub fn check(
    set: &Set,
    document: &Document,
    portfolio: &Portfolio,
    seed: u64,
    budget: &Budget,
) -> Result<Checked<Record>> {
    let (description, mut record) = (&*set.description, Record::default());
    let angles = !description.angles.is_empty();
    let fits = description.parameters.is_empty() && angles == portfolio.lifted.is_some();
    if !fits || (angles && portfolio.reduced) {
        return Ok(refuse("the evidence is of the wrong kind for the problem"));
    }
    let lifted = match or_flaw(angles.then(|| Lifted::new(set, budget)).transpose())? {
        Ok(lifted) => lifted,
        Err(flaw) => return Ok(Err(flaw)),
    };
    let check = |claim: &RoughClaim| {
        let (shape, reduction);
        let statement = if let Some(lifted) = &lifted {
            Statement::Whole(&lifted.explorer.shape)
        } else if portfolio.reduced {
            reduction = Reduction::of(description, budget)?;
            let Some(reduction) = &reduction else {
                return Ok(refuse("the set does not depend on few power sums alone"));
            };
            Statement::Faces(Symmetric { description, reduction, budget })
        } else {
            shape = Shape::new(&description.flatten()?, Vec::new(), budget)?;
            Statement::Whole(&shape)
        };
        let mut inspector =
            Inspector::new(Reader::new(portfolio, statement, document.question.as_ref(), seed, budget));
        let outcome = claim.check(&mut inspector, statement, portfolio.bits);
        record = inspector.record;
        inspector.guide.error.map_or(Ok(outcome), Err)
    };
    Ok(judge((set, document), lifted.as_ref().zip(portfolio.lifted.as_ref()), budget, check)?
        .map(|()| record))
}

impl Set {
    /// A certificate with the evidence that an engine can give for the claim of `document`. If the checker does not
    /// accept that, also at a higher precision, it is `document` as it is.
    pub(super) fn stratified(
        &self,
        document: Document,
        queries: &Queries,
        options: &Options,
        budget: &Budget,
    ) -> Result<Certificate> {
        let Some(source) = queries.source() else { return Ok(Certificate(document)) };
        let (statement, built) = match source {
            Source::Whole(explorer) | Source::Lifted(Lifted { explorer, .. }) => explorer.built(),
            Source::Faces(reduced) => {
                let set = Symmetric { description: &self.description, reduction: &reduced.reduction, budget };
                (Statement::Faces(set), Built { chamber: reduced.built(options, budget), ..Built::default() })
            }
        };
        let lifted = if let Source::Lifted(lifted) = source { Some((lifted, &lifted.last)) } else { None };
        for finer in [false, true] {
            let mut inspector = Inspector::new(Recorder::new(statement, built, finer, budget));
            let check = |claim: &RoughClaim| {
                let mut bits = None;
                if let (Statement::Faces(set), Some(corners)) = (statement, claim.path())
                    && let Ok(factors) = set.factors()
                {
                    bits = Some(trail(&factors, corners.to_vec(), budget)?.bits);
                }
                inspector.guide.portfolio.bits = bits;
                Ok(claim.check(&mut inspector, statement, bits))
            };
            let outcome = judge((self, &document), lifted, budget, check);
            budget.check()?;
            if let Ok(Ok(())) = outcome {
                let portfolio =
                    Portfolio { lifted: lifted.map(|own| own.1.clone()), ..inspector.guide.portfolio };
                return Ok(Certificate(Document { evidence: Evidence::Strata(portfolio), ..document }));
            }
        }
        Ok(Certificate(document))
    }
}
