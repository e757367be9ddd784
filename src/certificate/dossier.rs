//! The evidence about an open set, and the witness that reads it out.

use std::collections::HashMap;

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::{
    Completeness, Crossing, Fibre, Pair, Roadmap, Side, Site, Torus, Trail, Tree, Witness,
};
use ridgewalk_certify::function::RoutingFunction;
use rug::Rational;

use super::json::{choice, record};
use super::statement::Algebra;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::DOUBLE;
use crate::engines::critical_points::{Guarantee, Method, Pipeline, Plan, route};
use crate::input::set::Problem;
use crate::input::symmetric::Reduction;

/// A roadmap, and the paths that lead to it. Only that of a face has runs, scales and inroads.
#[derive(Clone, Debug)]
pub struct Sheet {
    pub face: Vec<u32>,
    pub scales: Point,
    pub roadmap: Roadmap,
    pub ascents: Vec<Trail>,
    pub inroads: Vec<Trail>,
}

#[derive(Clone, Debug)]
pub struct Dossier {
    /// The precision for the path in the claim.
    pub bits: u32,
    pub sheets: Vec<Sheet>,
    pub fibres: Vec<Fibre>,
}

impl Sheet {
    /// The first version of the formats that has this kind of roadmap.
    pub fn version(&self) -> u64 {
        if matches!(self.roadmap.completeness, Completeness::Torus(_)) { 2 } else { 1 }
    }
}

impl Default for Dossier {
    fn default() -> Self {
        Self { bits: DOUBLE, sheets: Vec::new(), fibres: Vec::new() }
    }
}

record!(Site { near, index, bits });
record!(Pair { re, im, bits });
record!(Tree { cells, singles, bits });
record!(Torus { sides, tree });
choice!(Completeness {
    Empty = "empty", Regions = "regions", Exact = "exact", Modular = "modular";
    Count(_) = "count", Cells(_) = "cells", Torus(_) = "torus"
});
record!(Side { maximum, corners });
record!(Crossing { saddle, near, step, sides, bits });
record!(Roadmap { centre, gamma, points, outside, completeness, crossings });
record!(Trail { corners, bits });
record!(Fibre { trail, face, values, bits });
record!(Sheet { face, scales, roadmap, ascents, inroads });
record!(Dossier { bits, sheets, fibres });

/// Paths, by their face and their start.
type Trails<'a> = HashMap<(&'a [u32], &'a [Rational]), &'a Trail>;

/// Hands stored evidence to the checker.
pub struct Reader<'a> {
    sheets: HashMap<&'a [u32], &'a Sheet>,
    ascents: Trails<'a>,
    inroads: Trails<'a>,
    fibres: HashMap<&'a [Rational], &'a Fibre>,
    /// What a recount solves: the set, or its faces.
    pub problem: Option<&'a Problem>,
    pub reduction: Option<&'a Reduction>,
    seed: u64,
    budget: &'a Budget,
    /// The outcome of the last recount.
    pub recounted: Result<Option<(Method, Guarantee)>>,
}

impl<'a> Reader<'a> {
    pub fn new(sheets: &'a [Sheet], fibres: &'a [Fibre], seed: u64, budget: &'a Budget) -> Self {
        let trails = |list: fn(&'a Sheet) -> &'a [Trail]| {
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
        let plan = Plan { pipeline, centre: Some(function.centre().clone()), seed: self.seed };
        let routing = match route(problem, &plan, &self.budget.clone().proving(exact)) {
            Err(Error::DegenerateCentre(_)) => return Ok(None),
            routing => routing?,
        };
        self.recounted = Ok(Some((routing.method, routing.guarantee)));
        let sure = !exact || routing.guarantee == Guarantee::Proved;
        Ok((sure && routing.function.gamma() == function.gamma()).then_some(routing.points.len()))
    }
}

impl Witness for Reader<'_> {
    type Helper = Algebra;

    fn proceed(&self) -> bool {
        self.budget.check().is_ok()
    }

    fn roadmap(&mut self, face: &[u32]) -> Option<(Roadmap, Point)> {
        self.sheets.get(face).map(|sheet| (sheet.roadmap.clone(), sheet.scales.clone()))
    }

    fn ascent(&mut self, face: &[u32], start: &[Rational]) -> Option<Trail> {
        self.ascents.get(&(face, start)).map(|&trail| trail.clone())
    }

    fn inroad(&mut self, face: &[u32], start: &[Rational]) -> Option<Trail> {
        self.inroads.get(&(face, start)).map(|&trail| trail.clone())
    }

    fn fibre(&mut self, start: &[Rational]) -> Option<Fibre> {
        self.fibres.get(start).map(|&fibre| fibre.clone())
    }

    fn recount(&mut self, face: &[u32], function: &RoutingFunction, exact: bool) -> Option<usize> {
        self.solve(face, function, exact).map_err(|error| self.recounted = Err(error)).ok()?
    }
}
