//! Hands stored evidence to the checker.

use std::collections::HashMap;
use std::iter::zip;

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::strata::{
    ApproximateClaim, ChamberPoint, CriticalPointList, Descent, DistanceEvidence, PointGuess,
    StratifiedEvidenceSource,
};
use ridgewalk_certify::certificate::{EvidenceSource, Fibre, LinearAlgebraAtAnyPrecision};
use ridgewalk_certify::stratified::{Cell, IsolatedPoint};
use rug::Rational;

use super::evidence::{FaceEvidence, StratifiedEvidence};
use super::subject::{Subject, Symmetric};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::number;
use crate::certificate::Question;
use crate::certificate::linear_algebra::Algebra;
use crate::engines::stratified::{Newton, recount};
use crate::input::symmetric::FaceSet;

pub struct Reader<'a> {
    portfolio: &'a StratifiedEvidence,
    folios: HashMap<&'a [u32], &'a FaceEvidence>,
    /// What a recount solves, and the seed of its primes.
    subject: Subject<'a>,
    seed: u64,
    /// The length of the query's coordinates, which limits that of the sizes in a deformation.
    query_bits: u64,
    budget: &'a Budget,
    /// Why a recount did not finish.
    pub error: Option<Error>,
}

/// The item whose place is nearest to a point. The last digits of a point that the checker has proved may differ from
/// those that were written.
fn nearest<'a, I: Clone + 'a>(
    items: impl Iterator<Item = (&'a Point, &'a I)>,
    point: &[Rational],
) -> Option<I> {
    let gap = |place: &Point| zip(place, point).map(|(a, b)| Rational::from(a - b).abs()).max();
    items.filter(|item| item.0.len() == point.len()).min_by_key(|item| gap(item.0)).map(|item| item.1.clone())
}

impl<'a> Reader<'a> {
    pub fn new(
        portfolio: &'a StratifiedEvidence,
        subject: Subject<'a>,
        question: Option<&Question>,
        seed: u64,
        budget: &'a Budget,
    ) -> Self {
        let folios = portfolio.folios.iter().map(|folio| (&folio.face[..], folio)).collect();
        let coordinates = question.into_iter().flat_map(|question| question.from.iter().chain(&question.to));
        let query_bits = coordinates.map(number::bits).sum();
        Self { portfolio, folios, subject, seed, query_bits, budget, error: None }
    }

    fn solve(&self, face: &[u32], chart: &CriticalPointList) -> Result<Option<Vec<Vec<usize>>>> {
        let on =
            |arrangement: &_| recount(arrangement, chart, self.query_bits, self.seed, &self.budget.quiet());
        match self.subject {
            Subject::Whole(shape) => on(&shape.arrangement),
            Subject::Faces(Symmetric { reduction, .. }) => {
                on(&FaceSet::new(reduction, face, true, self.budget)?.shape.arrangement)
            }
        }
    }
}

impl EvidenceSource for Reader<'_> {
    fn proceed(&self) -> bool {
        self.budget.check().is_ok()
    }

    fn algebra(&self) -> &'static dyn LinearAlgebraAtAnyPrecision {
        &Algebra
    }
}

impl StratifiedEvidenceSource for Reader<'_> {
    type Approximator = Newton;

    fn chart(&mut self, face: &[u32]) -> Option<CriticalPointList> {
        Some(self.folios.get(face)?.chart.clone())
    }

    fn pass(&mut self, face: &[u32], cell: &Cell, saddle: usize) -> Option<[Descent; 2]> {
        let (name, mut passes) = (cell.name(), self.folios.get(face)?.passes.iter());
        passes.find(|pass| pass.saddle == saddle && pass.cell == name).map(|pass| pass.sides.clone())
    }

    fn descent(
        &mut self,
        face: &[u32],
        cell: &Cell,
        start: &IsolatedPoint,
        _: Option<usize>,
    ) -> Option<Descent> {
        let name = cell.name();
        let own = self.folios.get(face)?.ways.iter().filter(|way| way.cell == name).map(|way| &way.descent);
        nearest(own.filter_map(|descent| Some((&descent.steps.first()?.near, descent))), &start.centre())
    }

    fn members(&mut self, face: &[u32]) -> Option<Vec<PointGuess>> {
        Some(self.folios.get(face)?.members.clone())
    }

    fn mark(&mut self, _: &[u32], rough: &ApproximateClaim) -> Option<PointGuess> {
        nearest(self.portfolio.marks.iter().map(|mark| (&mark.near, mark)), &rough.point)
    }

    fn escort(&mut self, segment: usize) -> Option<DistanceEvidence> {
        self.portfolio.escorts.get(segment).cloned()
    }

    fn fibre(&mut self, start: &ChamberPoint) -> Option<Fibre> {
        let fibres = self.portfolio.fibres.iter();
        nearest(fibres.filter_map(|fibre| Some((fibre.trail.corners.first()?, fibre))), &start.centre())
    }

    fn recount(&mut self, face: &[u32], chart: &CriticalPointList) -> Option<Vec<Vec<usize>>> {
        self.solve(face, chart).map_err(|error| self.error = Some(error)).ok()?
    }
}
