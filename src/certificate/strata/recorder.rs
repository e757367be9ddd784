//! Finds and notes each thing that the checker asks for.

use std::collections::HashMap;

use ridgewalk_certify::certificate::strata::{
    ApproximateClaim, ChamberPoint, CriticalPointList, Descent, DistanceEvidence, PointGuess,
    StratifiedEvidenceSource,
};
use ridgewalk_certify::certificate::{EvidenceSource, Fibre, LinearAlgebraAtAnyPrecision};
use ridgewalk_certify::stratified::{Cell, IsolatedPoint};

use super::evidence::{CellDescent, FaceEvidence, SaddleDescents, StratifiedEvidence};
use super::subject::Subject;
use crate::base::budget::Budget;
use crate::certificate::linear_algebra::Algebra;
use crate::certificate::recorder::fibre;
use crate::engines::stratified::{Newton, StratifiedRoadmap, isolate_point};
use crate::engines::symmetric::{Chamber, Task};
use crate::input::symmetric::FaceSet;

/// What the search has built.
#[derive(Clone, Copy, Default)]
pub struct Built<'a> {
    pub atlas: Option<&'a StratifiedRoadmap>,
    pub escorts: &'a [DistanceEvidence],
    pub chamber: Option<(&'a Chamber, Task<'a>)>,
}

pub struct Recorder<'a> {
    pub portfolio: StratifiedEvidence,
    subject: Subject<'a>,
    built: Built<'a>,
    /// Whether to ask for more precision than the search needed.
    finer: bool,
    budget: &'a Budget,
    /// The place of each face's folio.
    places: HashMap<Vec<u32>, usize>,
}

impl<'a> Recorder<'a> {
    pub fn new(subject: Subject<'a>, built: Built<'a>, finer: bool, budget: &'a Budget) -> Self {
        let portfolio = StratifiedEvidence {
            reduced: matches!(subject, Subject::Faces(_)),
            ..StratifiedEvidence::default()
        };
        Self { portfolio, subject, built, finer, budget, places: HashMap::new() }
    }

    fn atlas(&self, face: &[u32]) -> Option<&'a StratifiedRoadmap> {
        if face.is_empty() { self.built.atlas } else { Some(&self.built.chamber?.0.closed_face(face)?.atlas) }
    }

    fn folio(&mut self, face: &[u32]) -> &mut FaceEvidence {
        &mut self.portfolio.folios[self.places[face]]
    }

    fn raise(&self, bits: &mut u32) {
        if self.finer {
            *bits = (2 * *bits).max(128);
        }
    }
}

impl EvidenceSource for Recorder<'_> {
    fn proceed(&self) -> bool {
        self.budget.check().is_ok()
    }

    fn algebra(&self) -> &'static dyn LinearAlgebraAtAnyPrecision {
        &Algebra
    }
}

impl StratifiedEvidenceSource for Recorder<'_> {
    type Approximator = Newton;

    fn chart(&mut self, face: &[u32]) -> Option<CriticalPointList> {
        let (mut chart, (passes, ways, members)) = (self.atlas(face)?.chart(), Default::default());
        chart.points.iter_mut().for_each(|post| self.raise(&mut post.bits));
        self.places.insert(face.to_vec(), self.portfolio.folios.len());
        self.portfolio.folios.push(FaceEvidence {
            face: face.to_vec(),
            chart: chart.clone(),
            passes,
            ways,
            members,
        });
        Some(chart)
    }

    fn pass(&mut self, face: &[u32], cell: &Cell, saddle: usize) -> Option<[Descent; 2]> {
        let mut sides = self.atlas(face)?.pass(cell, saddle)?;
        sides.iter_mut().for_each(|side| self.raise(&mut side.bits));
        self.folio(face).passes.push(SaddleDescents { cell: cell.name(), saddle, sides: sides.clone() });
        Some(sides)
    }

    fn descent(
        &mut self,
        face: &[u32],
        cell: &Cell,
        start: &IsolatedPoint,
        point: Option<usize>,
    ) -> Option<Descent> {
        let mut descent = self.atlas(face)?.descent(cell, start, point, self.budget).ok()?;
        self.raise(&mut descent.bits);
        let (way, ways) =
            (CellDescent { cell: cell.name(), descent: descent.clone() }, &mut self.folio(face).ways);
        if !ways.iter().any(|own| (&own.cell, &own.descent) == (&way.cell, &way.descent)) {
            ways.push(way);
        }
        Some(descent)
    }

    fn members(&mut self, face: &[u32]) -> Option<Vec<PointGuess>> {
        let members = self.built.chamber?.0.closed_face(face)?.members();
        self.folio(face).members.clone_from(&members);
        Some(members)
    }

    fn mark(&mut self, face: &[u32], rough: &ApproximateClaim) -> Option<PointGuess> {
        let mark = match self.subject {
            Subject::Whole(shape) => isolate_point(&shape.arrangement, rough)?,
            Subject::Faces(set) => isolate_point(
                &FaceSet::new(set.reduction, face, true, self.budget).ok()?.shape.arrangement,
                rough,
            )?,
        };
        self.portfolio.marks.push(mark.clone());
        Some(mark)
    }

    fn escort(&mut self, segment: usize) -> Option<DistanceEvidence> {
        let mut escort = self.built.escorts.get(segment)?.clone();
        if let DistanceEvidence::Curve(lane) = &mut escort {
            self.raise(&mut lane.bits);
        }
        self.portfolio.escorts.push(escort.clone());
        Some(escort)
    }

    fn fibre(&mut self, start: &ChamberPoint) -> Option<Fibre> {
        let (chamber, task) = self.built.chamber?;
        let fibre = fibre(chamber, task, start).ok()?;
        self.portfolio.fibres.push(fibre.clone());
        Some(fibre)
    }

    fn recount(&mut self, _: &[u32], chart: &CriticalPointList) -> Option<Vec<Vec<usize>>> {
        Some(chart.points.iter().map(|post| post.walls.clone()).collect())
    }
}
