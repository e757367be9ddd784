//! Hands stored evidence about a set with any formula to the checker.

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
use crate::engines::critical_points::Algebra;
use crate::engines::stratified::{Newton, recount};
use crate::input::symmetric::FaceSet;

/// Looks up each piece of evidence that the checker asks for, and runs the solver for a recount.
pub struct Reader<'a> {
    evidence: &'a StratifiedEvidence,
    faces: HashMap<&'a [u32], &'a FaceEvidence>,
    /// What a recount solves, and the seed of its primes.
    subject: Subject<'a>,
    seed: u64,
    /// The length of the query's coordinates, which limits that of the sizes in a deformation.
    query_bits: u64,
    budget: &'a Budget,
    /// Why a recount did not finish.
    pub error: Option<Error>,
}

/// The item whose point is nearest to `point`. The last digits of a point that the checker has proved may differ from
/// those that were written.
fn nearest<'a, I: Clone + 'a>(
    items: impl Iterator<Item = (&'a Point, &'a I)>,
    point: &[Rational],
) -> Option<I> {
    let gap = |start: &Point| zip(start, point).map(|(a, b)| Rational::from(a - b).abs()).max();
    items.filter(|item| item.0.len() == point.len()).min_by_key(|item| gap(item.0)).map(|item| item.1.clone())
}

impl<'a> Reader<'a> {
    pub fn new(
        evidence: &'a StratifiedEvidence,
        subject: Subject<'a>,
        question: Option<&Question>,
        seed: u64,
        budget: &'a Budget,
    ) -> Self {
        let faces =
            evidence.faces.iter().map(|face_evidence| (&face_evidence.face[..], face_evidence)).collect();
        let coordinates = question.into_iter().flat_map(|question| question.from.iter().chain(&question.to));
        let query_bits = coordinates.map(number::bits).sum();
        Self { evidence, faces, subject, seed, query_bits, budget, error: None }
    }

    fn solve(&self, face: &[u32], list: &CriticalPointList) -> Result<Option<Vec<Vec<usize>>>> {
        let on =
            |arrangement: &_| recount(arrangement, list, self.query_bits, self.seed, &self.budget.quiet());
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

    fn critical_points(&mut self, face: &[u32]) -> Option<CriticalPointList> {
        Some(self.faces.get(face)?.critical_points.clone())
    }

    fn saddle_descents(&mut self, face: &[u32], cell: &Cell, saddle: usize) -> Option<[Descent; 2]> {
        let (name, mut saddle_descents) = (cell.name(), self.faces.get(face)?.saddle_descents.iter());
        saddle_descents
            .find(|entry| entry.saddle == saddle && entry.cell == name)
            .map(|entry| entry.sides.clone())
    }

    fn descent(
        &mut self,
        face: &[u32],
        cell: &Cell,
        start: &IsolatedPoint,
        _: Option<usize>,
    ) -> Option<Descent> {
        let name = cell.name();
        let stored = self
            .faces
            .get(face)?
            .cell_descents
            .iter()
            .filter(|entry| entry.cell == name)
            .map(|entry| &entry.descent);
        nearest(stored.filter_map(|descent| Some((&descent.steps.first()?.near, descent))), &start.centre())
    }

    fn members(&mut self, face: &[u32]) -> Option<Vec<PointGuess>> {
        Some(self.faces.get(face)?.members.clone())
    }

    fn point_guess(&mut self, _: &[u32], claimed: &ApproximateClaim) -> Option<PointGuess> {
        nearest(self.evidence.point_guesses.iter().map(|guess| (&guess.near, guess)), &claimed.point)
    }

    fn distance_evidence(&mut self, segment: usize) -> Option<DistanceEvidence> {
        self.evidence.distance_evidence.get(segment).cloned()
    }

    fn fibre(&mut self, start: &ChamberPoint) -> Option<Fibre> {
        let fibres = self.evidence.fibres.iter();
        nearest(fibres.filter_map(|fibre| Some((fibre.polyline.corners.first()?, fibre))), &start.centre())
    }

    fn recount(&mut self, face: &[u32], list: &CriticalPointList) -> Option<Vec<Vec<usize>>> {
        self.solve(face, list).map_err(|error| self.error = Some(error)).ok()?
    }
}
