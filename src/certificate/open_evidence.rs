//! The evidence about an open set as it stands in a file, and the reader that hands it to the checker.

use std::collections::HashMap;

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::{
    Completeness, EvidenceSource, Fibre, LinearAlgebraAtAnyPrecision, OpenEvidenceSource, Polyline,
    RoadmapEvidence,
};
use ridgewalk_certify::exact_text;
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::verdict::Rigour;
use rug::Rational;
use serde::{Deserialize, Serialize};

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::DOUBLE;
use crate::engines::critical_points::Algebra;
use crate::engines::critical_points::{Method, Pipeline, RoutingOptions, find_routing_points};
use crate::input::set::FactoredSet;
use crate::input::symmetric::Reduction;

/// A roadmap, and the paths that lead to it. Only that of a face has runs, scales and entry paths.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FaceRoadmap {
    pub face: Vec<u32>,
    #[serde(with = "exact_text")]
    pub scales: Point,
    pub roadmap: RoadmapEvidence,
    pub ascents: Vec<Polyline>,
    #[serde(rename = "inroads")]
    pub entry_paths: Vec<Polyline>,
}

/// The evidence about an open set, or about the faces that it is reduced to.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OpenEvidence {
    /// The precision for the path in the claim.
    pub bits: u32,
    #[serde(rename = "sheets")]
    pub roadmaps: Vec<FaceRoadmap>,
    pub fibres: Vec<Fibre>,
}

impl FaceRoadmap {
    /// The first version of the formats that has this kind of roadmap.
    pub fn version(&self) -> u64 {
        match &self.roadmap.completeness {
            Completeness::Trace(_) => 3,
            Completeness::Cells(cover) if cover.relations.is_some() => 3,
            Completeness::Torus(_) => 2,
            _ => 1,
        }
    }
}

impl Default for OpenEvidence {
    fn default() -> Self {
        Self { bits: DOUBLE, roadmaps: Vec::new(), fibres: Vec::new() }
    }
}

/// Paths, by their face and their start.
type Polylines<'a> = HashMap<(&'a [u32], &'a [Rational]), &'a Polyline>;

/// Hands stored evidence to the checker.
pub struct Reader<'a> {
    roadmaps: HashMap<&'a [u32], &'a FaceRoadmap>,
    ascents: Polylines<'a>,
    entry_paths: Polylines<'a>,
    fibres: HashMap<&'a [Rational], &'a Fibre>,
    /// What a recount solves: the set, or its faces.
    pub problem: Option<&'a FactoredSet>,
    pub reduction: Option<&'a Reduction>,
    seed: u64,
    budget: &'a Budget,
    /// The outcome of the last recount.
    pub recounted: Result<Option<(Method, Rigour)>>,
}

impl<'a> Reader<'a> {
    pub fn new(roadmaps: &'a [FaceRoadmap], fibres: &'a [Fibre], seed: u64, budget: &'a Budget) -> Self {
        let polylines = |list: fn(&'a FaceRoadmap) -> &'a [Polyline]| {
            let all = roadmaps.iter().flat_map(|face_roadmap| {
                list(face_roadmap).iter().map(move |polyline| (face_roadmap, polyline))
            });
            all.filter_map(|(face_roadmap, polyline)| {
                Some(((&face_roadmap.face[..], &polyline.corners.first()?[..]), polyline))
            })
            .collect()
        };
        Self {
            roadmaps: roadmaps.iter().map(|face_roadmap| (&face_roadmap.face[..], face_roadmap)).collect(),
            ascents: polylines(|face_roadmap| &face_roadmap.ascents),
            entry_paths: polylines(|face_roadmap| &face_roadmap.entry_paths),
            fibres: fibres
                .iter()
                .filter_map(|fibre| Some((&fibre.polyline.corners.first()?[..], fibre)))
                .collect(),
            problem: None,
            reduction: None,
            seed,
            budget,
            recounted: Ok(None),
        }
    }

    fn solve(&mut self, face: &[u32], function: &RoutingFunction, exact: bool) -> Result<Option<usize>> {
        let on_face = self.reduction.zip(self.roadmaps.get(face).filter(|_| !face.is_empty()));
        let on_face = on_face
            .map(|(reduction, face_roadmap)| reduction.on_open_face(face, &face_roadmap.scales))
            .transpose()?;
        let Some(problem) = on_face.as_ref().or(self.problem) else { return Ok(None) };
        let pipeline = if function.dimension() <= 2 { Pipeline::Symbolic } else { Pipeline::Auto };
        let plan = RoutingOptions { pipeline, centre: Some(function.centre().clone()), seed: self.seed };
        let routing = match find_routing_points(problem, &plan, &self.budget.clone().proving_only(exact)) {
            Err(Error::DegenerateCentre(_)) => return Ok(None),
            routing => routing?,
        };
        self.recounted = Ok(Some((routing.method, routing.rigour)));
        let sure = !exact || routing.rigour == Rigour::Exact;
        Ok((sure && routing.function.gamma() == function.gamma()).then_some(routing.points.len()))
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

impl OpenEvidenceSource for Reader<'_> {
    fn roadmap(&mut self, face: &[u32]) -> Option<(RoadmapEvidence, Point)> {
        self.roadmaps
            .get(face)
            .map(|face_roadmap| (face_roadmap.roadmap.clone(), face_roadmap.scales.clone()))
    }

    fn ascent(&mut self, face: &[u32], start: &[Rational]) -> Option<Polyline> {
        self.ascents.get(&(face, start)).map(|&polyline| polyline.clone())
    }

    fn entry_path(&mut self, face: &[u32], start: &[Rational]) -> Option<Polyline> {
        self.entry_paths.get(&(face, start)).map(|&polyline| polyline.clone())
    }

    fn fibre(&mut self, start: &[Rational]) -> Option<Fibre> {
        self.fibres.get(start).map(|&fibre| fibre.clone())
    }

    fn recount(&mut self, face: &[u32], function: &RoutingFunction, exact: bool) -> Option<usize> {
        self.solve(face, function, exact).map_err(|error| self.recounted = Err(error)).ok()?
    }
}
