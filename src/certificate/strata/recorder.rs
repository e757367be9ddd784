//! Records the evidence about a set with any formula, by finding each piece that the checker asks for.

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
use crate::certificate::recorder::fibre;
use crate::engines::critical_points::Algebra;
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

/// Finds evidence in what the search has built, and keeps each piece that it hands to the checker.
pub struct Recorder<'a> {
    pub evidence: StratifiedEvidence,
    subject: Subject<'a>,
    built: Built<'a>,
    /// Whether to ask for more precision than the search needed.
    finer: bool,
    budget: &'a Budget,
    /// The index of each face in the evidence.
    indices: HashMap<Vec<u32>, usize>,
}

impl<'a> Recorder<'a> {
    pub fn new(subject: Subject<'a>, built: Built<'a>, finer: bool, budget: &'a Budget) -> Self {
        let evidence = StratifiedEvidence {
            reduced: matches!(subject, Subject::Faces(_)),
            ..StratifiedEvidence::default()
        };
        Self { evidence, subject, built, finer, budget, indices: HashMap::new() }
    }

    fn roadmap(&self, face: &[u32]) -> Option<&'a StratifiedRoadmap> {
        if face.is_empty() {
            self.built.atlas
        } else {
            Some(&self.built.chamber?.0.closed_face(face)?.roadmap)
        }
    }

    fn face_evidence(&mut self, face: &[u32]) -> &mut FaceEvidence {
        &mut self.evidence.faces[self.indices[face]]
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

    fn critical_points(&mut self, face: &[u32]) -> Option<CriticalPointList> {
        let (mut list, (saddle_descents, cell_descents, members)) =
            (self.roadmap(face)?.critical_point_list(self.budget).ok()?, Default::default());
        list.points.iter_mut().for_each(|entry| self.raise(&mut entry.bits));
        self.indices.insert(face.to_vec(), self.evidence.faces.len());
        self.evidence.faces.push(FaceEvidence {
            face: face.to_vec(),
            critical_points: list.clone(),
            saddle_descents,
            cell_descents,
            members,
        });
        Some(list)
    }

    fn saddle_descents(&mut self, face: &[u32], cell: &Cell, saddle: usize) -> Option<[Descent; 2]> {
        let mut sides = self.roadmap(face)?.descents_from_saddle(cell, saddle)?;
        sides.iter_mut().for_each(|side| self.raise(&mut side.bits));
        self.face_evidence(face).saddle_descents.push(SaddleDescents {
            cell: cell.name(),
            saddle,
            sides: sides.clone(),
        });
        Some(sides)
    }

    fn descent(
        &mut self,
        face: &[u32],
        cell: &Cell,
        start: &IsolatedPoint,
        point: Option<usize>,
    ) -> Option<Descent> {
        let mut descent = self.roadmap(face)?.descent(cell, start, point, self.budget).ok()?;
        self.raise(&mut descent.bits);
        let (entry, cell_descents) = (
            CellDescent { cell: cell.name(), descent: descent.clone() },
            &mut self.face_evidence(face).cell_descents,
        );
        if !cell_descents
            .iter()
            .any(|stored| (&stored.cell, &stored.descent) == (&entry.cell, &entry.descent))
        {
            cell_descents.push(entry);
        }
        Some(descent)
    }

    fn members(&mut self, face: &[u32]) -> Option<Vec<PointGuess>> {
        let members = self.built.chamber?.0.closed_face(face)?.members();
        self.face_evidence(face).members.clone_from(&members);
        Some(members)
    }

    fn point_guess(&mut self, face: &[u32], claimed: &ApproximateClaim) -> Option<PointGuess> {
        let guess = match self.subject {
            Subject::Whole(shape) => isolate_point(&shape.arrangement, claimed)?,
            Subject::Faces(set) => isolate_point(
                &FaceSet::new(set.reduction, face, true, self.budget).ok()?.shape.arrangement,
                claimed,
            )?,
        };
        self.evidence.point_guesses.push(guess.clone());
        Some(guess)
    }

    fn distance_evidence(&mut self, segment: usize) -> Option<DistanceEvidence> {
        let mut distance_evidence = self.built.escorts.get(segment)?.clone();
        if let DistanceEvidence::Curve(curve) = &mut distance_evidence {
            self.raise(&mut curve.bits);
        }
        self.evidence.distance_evidence.push(distance_evidence.clone());
        Some(distance_evidence)
    }

    fn fibre(&mut self, start: &ChamberPoint) -> Option<Fibre> {
        let (chamber, task) = self.built.chamber?;
        let fibre = fibre(chamber, task, start).ok()?;
        self.evidence.fibres.push(fibre.clone());
        Some(fibre)
    }

    fn recount(&mut self, _: &[u32], list: &CriticalPointList) -> Option<Vec<Vec<usize>>> {
        Some(list.points.iter().map(|entry| entry.walls.clone()).collect())
    }
}
