//! Records the evidence about an open set by running the checker, and finding each piece that it asks for. So a
//! certificate is checked before it is written, and holds nothing that is not needed.

use std::collections::HashMap;

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::{BigFloat, Float, with_precision};
use ridgewalk_certify::certificate::{
    EvidenceSource, Fibre, LinearAlgebraAtAnyPrecision, OpenEvidenceSource, Polyline, RoadmapEvidence,
};
use ridgewalk_certify::rejection::Checked;
use ridgewalk_certify::routing_function::RoutingFunction;
use rug::Rational;

use super::from_roadmap::{self, missing_evidence, proved_polyline};
use super::open_evidence::{FaceRoadmap, OpenEvidence};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::{DOUBLE, precisions_from};
use crate::engines::critical_points::Algebra;
use crate::engines::roadmap::{EdgeSelection, RoadmapGraph};
use crate::engines::symmetric::{Chamber, ChamberPoint, Task, perturb_into_chamber, refined, scales};
use crate::input::set::FactoredSet;

/// Finds evidence in what the search has built, and keeps each piece that it hands to the checker.
pub struct Recorder<'a> {
    /// What the search has built.
    pub whole: Option<(&'a FactoredSet, &'a RoadmapGraph)>,
    pub chamber: Option<(&'a Chamber, Task<'a>)>,
    /// Which saddles the evidence has.
    pub extent: EdgeSelection,
    budget: &'a Budget,
    evidence: OpenEvidence,
    /// The index of each face's roadmap in the evidence.
    indices: HashMap<Vec<u32>, usize>,
    /// Why something was not found.
    error: Option<Error>,
}

impl<'a> Recorder<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        let (whole, chamber, evidence, indices, error) = Default::default();
        Self { whole, chamber, extent: EdgeSelection::Needed, budget, evidence, indices, error }
    }

    /// The evidence, after a check with this outcome.
    pub fn finish(self, outcome: Checked) -> Result<OpenEvidence> {
        self.budget.check()?;
        outcome
            .map_err(|rejection| self.error.unwrap_or_else(|| missing_evidence(&rejection.0)))
            .map(|()| self.evidence)
    }

    /// Notes the precision that the path in the claim needs, and returns it.
    pub fn path_bits(&mut self, problem: &FactoredSet, corners: Vec<Point>) -> Result<u32> {
        self.evidence.bits = proved_polyline(&problem.factors, corners, self.budget)?.bits;
        Ok(self.evidence.bits)
    }

    fn found<O>(&mut self, outcome: Result<O>) -> Option<O> {
        outcome.map_err(|error| self.error = Some(error)).ok()
    }

    fn built(&self, face: &[u32]) -> Option<(&'a FactoredSet, &'a RoadmapGraph)> {
        if face.is_empty() {
            return self.whole;
        }
        self.chamber?.0.open_face(face).map(|face| (&face.problem, &face.roadmap))
    }

    fn face_roadmap(&mut self, face: &[u32]) -> &mut FaceRoadmap {
        &mut self.evidence.roadmaps[self.indices[face]]
    }
}

/// The canonical point of the search, found again so precisely that its box lies in the one of the search.
pub fn fibre(chamber: &Chamber, task: Task, point: &ChamberPoint) -> Result<Fibre> {
    let (location, start) = (chamber.locate(point, task)?, point.centre());
    let end =
        location.neighbour.as_ref().map_or_else(|| point.clone(), |end| ChamberPoint::exact(end, Vec::new()));
    let mut polyline = Polyline { corners: vec![start.clone()], bits: DOUBLE };
    if let Some(neighbour) = location.neighbour {
        let whole = task.reduction.on_subspace(&vec![1; start.len()])?;
        polyline = from_roadmap::proved_polyline(&whole.factors, vec![start, neighbour], task.budget)?;
    }
    let (face, balls) = (location.runs, location.values);
    let values: Point = balls.iter().map(|ball| ball.centre.clone()).collect();
    let Some(radius) = balls.iter().map(|ball| &ball.radius).min().filter(|_| end.owners(&face).is_none())
    else {
        return Ok(Fibre { polyline, face, values, bits: DOUBLE });
    };
    for bits in precisions_from(DOUBLE + 1) {
        task.budget.check()?;
        let region = with_precision(bits, || refined::<BigFloat>(&end.coordinates(), &face, &values));
        let is_tight = |error: &BigFloat| error.to_rational().is_some_and(|error| error << 20 < *radius);
        let tight = region.filter(|region| region.iter().all(|ball| is_tight(ball.radius())));
        if let Some(values) =
            tight.and_then(|region| region.iter().map(|ball| ball.mid().to_rational()).collect())
        {
            return Ok(Fibre { polyline, face, values, bits });
        }
    }
    Err(missing_evidence("a canonical point was not proved again"))
}

impl EvidenceSource for Recorder<'_> {
    fn proceed(&self) -> bool {
        self.budget.check().is_ok()
    }

    fn algebra(&self) -> &'static dyn LinearAlgebraAtAnyPrecision {
        &Algebra
    }
}

impl OpenEvidenceSource for Recorder<'_> {
    fn roadmap(&mut self, face: &[u32]) -> Option<(RoadmapEvidence, Point)> {
        let (problem, graph) = self.built(face)?;
        let roadmap = self.found(from_roadmap::roadmap(problem, graph, self.extent, self.budget))?;
        let (ascents, entry_paths) = Default::default();
        let face_roadmap = FaceRoadmap {
            face: face.to_vec(),
            scales: scales(face),
            roadmap: roadmap.clone(),
            ascents,
            entry_paths,
        };
        self.indices.insert(face.to_vec(), self.evidence.roadmaps.len());
        self.evidence.roadmaps.push(face_roadmap);
        Some((roadmap, scales(face)))
    }

    fn ascent(&mut self, face: &[u32], start: &[Rational]) -> Option<Polyline> {
        let (problem, graph) = self.built(face)?;
        let path = graph.ascent(&problem.factors.strict_signs(start)?, start, self.budget);
        let polyline = self.found(
            path.and_then(|path| proved_polyline(&problem.factors, path.into_points(), self.budget)),
        )?;
        self.face_roadmap(face).ascents.push(polyline.clone());
        Some(polyline)
    }

    fn entry_path(&mut self, face: &[u32], start: &[Rational]) -> Option<Polyline> {
        let polyline =
            self.chamber?.1.reduction.on_subspace(face).and_then(|FactoredSet { factors, .. }| {
                proved_polyline(
                    &factors,
                    vec![start.to_vec(), perturb_into_chamber(&factors, start, 0, self.budget)?],
                    self.budget,
                )
            });
        let polyline = self.found(polyline)?;
        self.face_roadmap(face).entry_paths.push(polyline.clone());
        Some(polyline)
    }

    fn fibre(&mut self, start: &[Rational]) -> Option<Fibre> {
        let (chamber, task) = self.chamber?;
        let fibre = self.found(fibre(chamber, task, &ChamberPoint::exact(start, Vec::new())))?;
        self.evidence.fibres.push(fibre.clone());
        Some(fibre)
    }

    fn recount(&mut self, face: &[u32], _: &RoutingFunction, _: bool) -> Option<usize> {
        Some(self.built(face)?.1.routing.points.len())
    }
}
