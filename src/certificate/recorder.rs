//! Writes a certificate by running the checker, and finding and noting each thing that it asks for. So a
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
use super::linear_algebra::Algebra;
use super::open_evidence::{FaceRoadmap, OpenEvidence};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::{DOUBLE, precisions_from};
use crate::engines::roadmap::{EdgeSelection, RoadmapGraph};
use crate::engines::symmetric::{Chamber, ChamberPoint, Task, perturb_into_chamber, refined, scales};
use crate::input::set::FactoredSet;

pub struct Recorder<'a> {
    /// What the search has built.
    pub whole: Option<(&'a FactoredSet, &'a RoadmapGraph)>,
    pub chamber: Option<(&'a Chamber, Task<'a>)>,
    /// Which saddles the evidence has.
    pub extent: EdgeSelection,
    budget: &'a Budget,
    dossier: OpenEvidence,
    /// The place of each face's sheet.
    places: HashMap<Vec<u32>, usize>,
    /// Why something was not found.
    error: Option<Error>,
}

impl<'a> Recorder<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        let (whole, chamber, dossier, places, error) = Default::default();
        Self { whole, chamber, extent: EdgeSelection::Needed, budget, dossier, places, error }
    }

    /// The evidence, after a check with this outcome.
    pub fn finish(self, outcome: Checked) -> Result<OpenEvidence> {
        self.budget.check()?;
        outcome.map_err(|flaw| self.error.unwrap_or_else(|| missing_evidence(&flaw.0))).map(|()| self.dossier)
    }

    /// Notes the precision that the path in the claim needs, and returns it.
    pub fn path_bits(&mut self, problem: &FactoredSet, corners: Vec<Point>) -> Result<u32> {
        self.dossier.bits = proved_polyline(&problem.factors, corners, self.budget)?.bits;
        Ok(self.dossier.bits)
    }

    fn found<O>(&mut self, outcome: Result<O>) -> Option<O> {
        outcome.map_err(|error| self.error = Some(error)).ok()
    }

    fn built(&self, face: &[u32]) -> Option<(&'a FactoredSet, &'a RoadmapGraph)> {
        if face.is_empty() {
            return self.whole;
        }
        self.chamber?.0.open_face(face).map(|face| (&face.problem, &face.network))
    }

    fn sheet(&mut self, face: &[u32]) -> &mut FaceRoadmap {
        &mut self.dossier.sheets[self.places[face]]
    }
}

/// The canonical point of the search, found again so precisely that its box lies in the one of the search.
pub fn fibre(chamber: &Chamber, task: Task, spot: &ChamberPoint) -> Result<Fibre> {
    let (location, start) = (chamber.locate(spot, task)?, spot.centre());
    let end =
        location.neighbour.as_ref().map_or_else(|| spot.clone(), |end| ChamberPoint::exact(end, Vec::new()));
    let mut trail = Polyline { corners: vec![start.clone()], bits: DOUBLE };
    if let Some(neighbour) = location.neighbour {
        let whole = task.reduction.on_subspace(&vec![1; start.len()])?;
        trail = from_roadmap::proved_polyline(&whole.factors, vec![start, neighbour], task.budget)?;
    }
    let (face, spans) = (location.runs, location.values);
    let values: Point = spans.iter().map(|span| span.centre.clone()).collect();
    let Some(radius) = spans.iter().map(|span| &span.radius).min().filter(|_| end.owners(&face).is_none())
    else {
        return Ok(Fibre { trail, face, values, bits: DOUBLE });
    };
    for bits in precisions_from(DOUBLE + 1) {
        task.budget.check()?;
        let region = with_precision(bits, || refined::<BigFloat>(&end.coordinates(), &face, &values));
        let is_tight = |own: &BigFloat| own.to_rational().is_some_and(|own| own << 20 < *radius);
        let tight = region.filter(|region| region.iter().all(|ball| is_tight(ball.radius())));
        if let Some(values) =
            tight.and_then(|region| region.iter().map(|ball| ball.mid().to_rational()).collect())
        {
            return Ok(Fibre { trail, face, values, bits });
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
        let (problem, network) = self.built(face)?;
        let roadmap = self.found(from_roadmap::roadmap(problem, network, self.extent, self.budget))?;
        let (ascents, inroads) = Default::default();
        let sheet = FaceRoadmap {
            face: face.to_vec(),
            scales: scales(face),
            roadmap: roadmap.clone(),
            ascents,
            inroads,
        };
        self.places.insert(face.to_vec(), self.dossier.sheets.len());
        self.dossier.sheets.push(sheet);
        Some((roadmap, scales(face)))
    }

    fn ascent(&mut self, face: &[u32], start: &[Rational]) -> Option<Polyline> {
        let (problem, network) = self.built(face)?;
        let path = network.ascent(&problem.factors.strict_signs(start)?, start, self.budget);
        let trail = self.found(
            path.and_then(|path| proved_polyline(&problem.factors, path.into_points(), self.budget)),
        )?;
        self.sheet(face).ascents.push(trail.clone());
        Some(trail)
    }

    fn inroad(&mut self, face: &[u32], start: &[Rational]) -> Option<Polyline> {
        let trail =
            self.chamber?.1.reduction.on_subspace(face).and_then(|FactoredSet { factors, .. }| {
                proved_polyline(
                    &factors,
                    vec![start.to_vec(), perturb_into_chamber(&factors, start, 0, self.budget)?],
                    self.budget,
                )
            });
        let trail = self.found(trail)?;
        self.sheet(face).inroads.push(trail.clone());
        Some(trail)
    }

    fn fibre(&mut self, start: &[Rational]) -> Option<Fibre> {
        let (chamber, task) = self.chamber?;
        let fibre = self.found(fibre(chamber, task, &ChamberPoint::exact(start, Vec::new())))?;
        self.dossier.fibres.push(fibre.clone());
        Some(fibre)
    }

    fn recount(&mut self, face: &[u32], _: &RoutingFunction, _: bool) -> Option<usize> {
        Some(self.built(face)?.1.routing.points.len())
    }
}
