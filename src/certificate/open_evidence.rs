//! The evidence about an open set, and the witness that reads it out.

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

use super::linear_algebra::Algebra;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::DOUBLE;
use crate::engines::critical_points::{Method, Pipeline, RoutingOptions, find_routing_points};
use crate::input::set::FactoredSet;
use crate::input::symmetric::Reduction;

/// A roadmap, and the paths that lead to it. Only that of a face has runs, scales and inroads.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FaceRoadmap {
    pub face: Vec<u32>,
    #[serde(with = "exact_text")]
    pub scales: Point,
    pub roadmap: RoadmapEvidence,
    pub ascents: Vec<Polyline>,
    pub inroads: Vec<Polyline>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OpenEvidence {
    /// The precision for the path in the claim.
    pub bits: u32,
    pub sheets: Vec<FaceRoadmap>,
    pub fibres: Vec<Fibre>,
}

impl FaceRoadmap {
    /// The first version of the formats that has this kind of roadmap.
    pub fn version(&self) -> u64 {
        if matches!(self.roadmap.completeness, Completeness::Torus(_)) { 2 } else { 1 }
    }
}

impl Default for OpenEvidence {
    fn default() -> Self {
        Self { bits: DOUBLE, sheets: Vec::new(), fibres: Vec::new() }
    }
}

/// Paths, by their face and their start.
type Trails<'a> = HashMap<(&'a [u32], &'a [Rational]), &'a Polyline>;

/// Hands stored evidence to the checker.
pub struct Reader<'a> {
    sheets: HashMap<&'a [u32], &'a FaceRoadmap>,
    ascents: Trails<'a>,
    inroads: Trails<'a>,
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
    pub fn new(sheets: &'a [FaceRoadmap], fibres: &'a [Fibre], seed: u64, budget: &'a Budget) -> Self {
        let trails = |list: fn(&'a FaceRoadmap) -> &'a [Polyline]| {
            let all = sheets.iter().flat_map(|sheet| list(sheet).iter().map(move |trail| (sheet, trail)));
            all.filter_map(|(sheet, trail)| Some(((&sheet.face[..], &trail.corners.first()?[..]), trail)))
                .collect()
        };
        Self {
            sheets: sheets.iter().map(|sheet| (&sheet.face[..], sheet)).collect(),
            ascents: trails(|sheet| &sheet.ascents),
            inroads: trails(|sheet| &sheet.inroads),
            fibres: fibres
                .iter()
                .filter_map(|fibre| Some((&fibre.trail.corners.first()?[..], fibre)))
                .collect(),
            problem: None,
            reduction: None,
            seed,
            budget,
            recounted: Ok(None),
        }
    }

    fn solve(&mut self, face: &[u32], function: &RoutingFunction, exact: bool) -> Result<Option<usize>> {
        let on_face = self.reduction.zip(self.sheets.get(face).filter(|_| !face.is_empty()));
        let on_face =
            on_face.map(|(reduction, sheet)| reduction.on_open_face(face, &sheet.scales)).transpose()?;
        let Some(problem) = on_face.as_ref().or(self.problem) else { return Ok(None) };
        let pipeline = if function.dimension() <= 2 { Pipeline::Symbolic } else { Pipeline::Auto };
        let plan = RoutingOptions { pipeline, centre: Some(function.centre().clone()), seed: self.seed };
        let routing = match find_routing_points(problem, &plan, &self.budget.clone().proving(exact)) {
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
        self.sheets.get(face).map(|sheet| (sheet.roadmap.clone(), sheet.scales.clone()))
    }

    fn ascent(&mut self, face: &[u32], start: &[Rational]) -> Option<Polyline> {
        self.ascents.get(&(face, start)).map(|&trail| trail.clone())
    }

    fn inroad(&mut self, face: &[u32], start: &[Rational]) -> Option<Polyline> {
        self.inroads.get(&(face, start)).map(|&trail| trail.clone())
    }

    fn fibre(&mut self, start: &[Rational]) -> Option<Fibre> {
        self.fibres.get(start).map(|&fibre| fibre.clone())
    }

    fn recount(&mut self, face: &[u32], function: &RoutingFunction, exact: bool) -> Option<usize> {
        self.solve(face, function, exact).map_err(|error| self.recounted = Err(error)).ok()?
    }
}
