//! Answers for a set with angles, from the set that it is lifted to.

use ridgewalk_certify::Point;
use ridgewalk_certify::verdict::{AngleLifting, Count, Verdict};
use rug::Rational;
use serde_json::Value;

use super::answer::QueryAnswer;
use super::engine::{Attempt, ComponentMap, Engine, IsClose, Mapped, Request};
use super::strata::StrataEngine;
use crate::base::budget::Budget;
use crate::base::error::{Accepted, Error, Result};
use crate::certificate::check::through_lifting;
use crate::certificate::claim::CountClaim;
use crate::certificate::lowering::{LoweredPath, lower_path};
use crate::certificate::record::or_missing_evidence;
use crate::certificate::strata::StratifiedEvidence;
use crate::certificate::{Document, Evidence};
use crate::input::lifting::Lifted;

/// Runs the stratified engine on the lifted set, in which each angle is a point on a circle. The kernel carries the
/// verdicts back.
#[derive(Debug)]
pub(super) struct LiftedEngine {
    lifted: Lifted,
    strata: StrataEngine,
    /// The last answer for the lifted set, as the claim of a certificate.
    last_claim: Value,
}

fn lifted_request<'a>(lifted: &'a Lifted, request: Request<'a>) -> Request<'a> {
    Request { set: &lifted.statement, attached: None, ..request }
}

impl LiftedEngine {
    pub fn new(request: Request) -> Result<Self> {
        if request.options.centre.is_some() {
            return Err(Error::Invalid(
                "with angles, a centre can be fixed only for strict conditions that all hold".into(),
            ));
        }
        let lifted = Lifted::new(request.set, request.budget)?;
        Ok(Self {
            strata: StrataEngine::new(lifted_request(&lifted, request))?,
            lifted,
            last_claim: Value::Null,
        })
    }
}

impl Engine for LiftedEngine {
    fn components(&mut self, request: Request) -> Attempt<Verdict<Count>> {
        let count = self.strata.count(false, request.budget)?;
        self.last_claim = CountClaim::of(&count).write();
        Ok(self.lifted.lifting.lower_count(count, &self.lifted.written).accepted()?)
    }

    fn connected(&mut self, request: Request, ends: [&[Rational]; 2]) -> Attempt<QueryAnswer> {
        let [from, to] = self.lifted.lift_ends(request.set, ends, request.options.project)?;
        let answer = self.strata.connected(lifted_request(&self.lifted, request), [&from, &to])?;
        let (claim, lifting) = (answer.claim(), &self.lifted.lifting);
        self.last_claim = claim.write();
        let LoweredPath { projected, path, proof } = lower_path(lifting, ends, &claim, request.budget)?;
        let lowered = lifting.lower_connectivity(answer.verdict, ends).accepted()?;
        let verdict = match (proof, path) {
            (Some(path), _) => Verdict::by_certified_path(request.set.named_space()?, &path).accepted()?,
            (None, Some((corners, radius))) => lowered.with_nearby_path(corners, radius).accepted()?,
            (None, None) => lowered,
        };
        Ok(QueryAnswer { projected, ..verdict.into() })
    }

    fn component_map(&mut self, request: Request) -> Attempt<Mapped> {
        let (count, map) = self.strata.component_map(lifted_request(&self.lifted, request))?;
        let lifting = self.lifted.lifting.clone();
        Ok((
            lifting.lower_count(count, &self.lifted.written).accepted()?,
            Box::new(LiftedMap { lifting, map }),
        ))
    }

    fn evidence(&self, request: Request, document: &Document) -> Result<Evidence> {
        let record =
            |document: &Document| Ok(self.strata.record(lifted_request(&self.lifted, request), document)?);
        let evidence = through_lifting(
            (request.set, document),
            (&self.lifted, &self.last_claim),
            request.budget,
            record,
        );
        Ok(Evidence::Strata(StratifiedEvidence {
            lifted: Some(self.last_claim.clone()),
            ..or_missing_evidence(evidence, request.budget)?
        }))
    }
}

struct LiftedMap {
    lifting: AngleLifting,
    map: Box<dyn ComponentMap>,
}

impl ComponentMap for LiftedMap {
    fn locate(&mut self, points: &[Point], is_close: IsClose, budget: &Budget) -> Result<Vec<Option<usize>>> {
        let lifting = &self.lifting;
        let lifted = budget.each("colours", points, |point| Ok(lifting.up(point)))?.into_iter().enumerate();
        let (indices, lifted): (Vec<usize>, Vec<Point>) =
            lifted.filter_map(|(index, up)| Some((index, up?.0))).unzip();
        let is_close = |k: usize, near: &Point| {
            is_close(indices[k], &lifting.down_beside(&points[indices[k]], near, None).0)
        };
        let mut components = vec![None; points.len()];
        for (&index, component) in indices.iter().zip(self.map.locate(&lifted, &is_close, budget)?) {
            components[index] = component;
        }
        Ok(components)
    }

    fn relevant_points(&self) -> Vec<(Point, Rational)> {
        self.map
            .relevant_points()
            .into_iter()
            .map(|(point, error)| (self.lifting.down(&point, None).0, error))
            .collect()
    }
}
