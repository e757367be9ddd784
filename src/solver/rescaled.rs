//! Answers for a badly scaled set, from the same set in better units.
//!
//! The routing function and the height have a length of about 1 built in. A set that is far smaller, larger or longer
//! than that has thin ridges, which cost many steps at a high precision.

use std::sync::Arc;

use ridgewalk_certify::Point;
use ridgewalk_certify::verdict::{AffineMap, Count, Decided, Rescaling, Verdict};
use rug::{Integer, Rational};

use super::answer::QueryAnswer;
use super::engine::{
    Attempt, ComponentMap, Engine, Failure, IsClose, Mapped, Request, Sampled, SignConditions,
};
use super::options::Options;
use crate::algebra::scaling::better_units;
use crate::base::budget::Budget;
use crate::base::error::{Accepted, Error, Result};
use crate::certificate::check::in_units;
use crate::certificate::record::or_missing_evidence;
use crate::certificate::{Document, Evidence, RescaledEvidence};
use crate::engines::decision::Witness;
use crate::engines::roadmap::RoadmapGraph;
use crate::input::statement::Statement;

/// The set in other units, and the options to ask it with.
#[derive(Debug)]
struct Image {
    set: Arc<Statement>,
    options: Options,
}

impl Image {
    fn request<'a>(&'a self, budget: &'a Budget) -> Request<'a> {
        Request { set: &self.set, attached: None, options: &self.options, budget }
    }
}

/// Asks an inner engine about the rescaled set. The kernel carries the verdicts back (`Rescaling`).
#[derive(Debug)]
pub(super) struct RescaledEngine {
    rescaling: Rescaling,
    image: Image,
    /// Whether the set as written is symmetric. In other units it might be so by chance.
    is_symmetric: bool,
    /// What answers for the image.
    inner: Box<dyn Engine>,
}

/// The set in better units, if any are found, and whether it is symmetric.
fn rescale(Request { set, budget, .. }: Request) -> Result<Option<((Statement, Rescaling), bool)>> {
    let Some(factors) = set.factors_to_scale(budget)? else { return Ok(None) };
    let is_symmetric = set.is_symmetric(budget)?;
    // The answers for a set that is reduced to faces name values in its own units.
    if is_symmetric && set.reduction(budget)?.is_some() {
        return Ok(None);
    }
    let map = better_units(set.description().variables.len(), &factors, is_symmetric, budget)?;
    map.map(|map| Ok((set.rescaled(map, budget)?, is_symmetric))).transpose()
}

fn restored(Witness { point, radius }: Witness, map: &AffineMap) -> Witness {
    Witness { point: map.restored(&point), radius: radius.map(|radius| radius * map.stretch()) }
}

impl RescaledEngine {
    pub fn new(request: Request, inner: Box<dyn Engine>) -> Attempt<Self> {
        let options = request.options;
        if options.no_rescale || options.centre.is_some() || options.project || request.attached.is_some() {
            return Err(Failure::Unsuited("the question refers to the set's own units"));
        }
        let ((set, rescaling), is_symmetric) = match rescale(request) {
            Ok(None) | Err(Error::Limit(_)) => return Err(Failure::Unsuited("no better units are found")),
            Ok(Some(rescaled)) => rescaled,
            Err(error) => return Err(error.into()),
        };
        let options = Options { no_symmetry: true, no_rescale: true, orbits: false, ..options.clone() };
        Ok(Self { rescaling, image: Image { set: Arc::new(set), options }, is_symmetric, inner })
    }
}

impl Engine for RescaledEngine {
    fn components(&mut self, request: Request) -> Attempt<Verdict<Count>> {
        let count = self.inner.components(self.image.request(request.budget))?;
        Ok(self.rescaling.restore_count(count, self.is_symmetric).accepted()?)
    }

    fn connected(&mut self, request: Request, ends: [&[Rational]; 2]) -> Attempt<QueryAnswer> {
        if request.set.check_ends(ends).is_err() {
            return Err(Failure::Unsuited("an end is not in the set"));
        }
        let [from, to] = ends.map(|end| self.rescaling.map().measured(end));
        let QueryAnswer { verdict, wall, .. } =
            self.inner.connected(self.image.request(request.budget), [&from, &to])?;
        Ok(QueryAnswer::with_wall(self.rescaling.restore_connectivity(verdict).accepted()?, wall))
    }

    fn component_map(&mut self, request: Request) -> Attempt<Mapped> {
        let (count, inner) = self.inner.component_map(self.image.request(request.budget))?;
        let map = RescaledMap { units: self.rescaling.map().clone(), inner };
        Ok((self.rescaling.restore_count(count, false).accepted()?, Box::new(map)))
    }

    fn sample(&mut self, request: Request) -> Attempt<Verdict<Decided<Sampled>>> {
        let verdict = self.inner.sample(self.image.request(request.budget))?;
        let restore = |(witness, bounds): Sampled, map: &AffineMap| {
            (witness.map(|witness| restored(witness, map)), bounds)
        };
        Ok(self.rescaling.restore_decision(verdict, restore).accepted()?)
    }

    fn signs(&mut self, request: Request) -> Attempt<Verdict<Decided<SignConditions>>> {
        let verdict = self.inner.signs(self.image.request(request.budget))?;
        let restore = |list: SignConditions, map: &AffineMap| {
            list.into_iter().map(|(signs, witness)| (signs, restored(witness, map))).collect()
        };
        Ok(self.rescaling.restore_decision(verdict, restore).accepted()?)
    }

    fn euler(&mut self, request: Request) -> Attempt<Verdict<Decided<[Integer; 2]>>> {
        if request.options.orbits {
            return Err(Failure::Unsuited("the quotient is taken in the set's own units"));
        }
        let verdict = self.inner.euler(self.image.request(request.budget))?;
        Ok(self.rescaling.restore_decision(verdict, |characteristics, _| characteristics).accepted()?)
    }

    fn evidence(&self, Request { budget, .. }: Request, document: &Document) -> Result<Evidence> {
        let document = or_missing_evidence(in_units(document, self.rescaling.map()), budget)?;
        let evidence = Box::new(self.inner.evidence(self.image.request(budget), &document)?);
        let AffineMap { origin, scales } = self.rescaling.map().clone();
        Ok(Evidence::Rescaled(RescaledEvidence { origin, scales, evidence }))
    }
}

struct RescaledMap {
    units: AffineMap,
    inner: Box<dyn ComponentMap>,
}

impl ComponentMap for RescaledMap {
    fn locate(&mut self, points: &[Point], is_close: IsClose, budget: &Budget) -> Result<Vec<Option<usize>>> {
        let (units, points) =
            (&self.units, Vec::from_iter(points.iter().map(|point| self.units.measured(point))));
        self.inner.locate(&points, &|index, near| is_close(index, &units.restored(near)), budget)
    }

    fn relevant_points(&self) -> Vec<(Point, Rational)> {
        // The error is taken in the finest unit, since it only tells which critical points a window cannot keep apart.
        let finest = self.units.scales.iter().min().cloned().unwrap_or_default();
        self.inner
            .relevant_points()
            .into_iter()
            .map(|(point, error)| (self.units.restored(&point), error * &finest))
            .collect()
    }

    fn roadmap(&self) -> Option<(&RoadmapGraph, Option<&AffineMap>)> {
        self.inner.roadmap().map(|(roadmap, _)| (roadmap, Some(&self.units)))
    }
}
