//! A path as the user gets it: inside the set if a polyline is found there, and else beside it with a radius.

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::strata::{DistanceEvidence, NearbyCurve};
use ridgewalk_certify::stratified::IsolatedPoint;
use rug::Rational;

use super::cell_graph::PathStep;
use super::curve_segment::CurveProver;
use super::projection;
use super::roadmap::StratifiedRoadmap;
use super::step::union;
use crate::algebra::rounding;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::linear::distance;
use crate::base::numeric::precision::{at_precision, rounded};
use crate::input::stratified::arrangement::ExpandedArrangement;

/// A path beside the set is cut until it sags by at most this share of its length, or into this many pieces a step.
const SAG: u32 = 4096;
const MAX_PIECES: u32 = 64;
/// How often a step may be halved to thin its tube.
const HALVINGS: u32 = 6;
/// The pieces of a path beside a thickened set, and how many systems are solved for points of the set near it.
const PIECES: u32 = 256;
const SYSTEMS: usize = 48;

/// The corners of a polyline.
#[derive(Clone, Debug)]
pub struct Route {
    pub points: Vec<Point>,
    /// A bound on the distance of all its points from the set, unless it lies in it.
    pub radius: Option<Rational>,
    /// For each segment, the evidence of that bound.
    pub escorts: Vec<DistanceEvidence>,
}

impl Route {
    /// A polyline that lies in the set.
    pub fn inside(points: Vec<Point>) -> Self {
        Self { points, radius: None, escorts: Vec::new() }
    }

    /// The path that stays at a site.
    pub fn still(arrangement: &ExpandedArrangement, site: &IsolatedPoint) -> Self {
        let (point, radius) = arrangement.short_form(site);
        Self { points: vec![point], radius, escorts: vec![DistanceEvidence::Point(arrangement.mark(site))] }
    }
}

/// Points of a step at equal parameters, from its start to its end.
fn corners((_, leg, backwards): &PathStep, pieces: u32) -> Vec<Point> {
    let parameter = |k: u32| (Rational::from((2 * k, pieces)) - 1) * if *backwards { -1 } else { 1 };
    (0..=pieces).map(|k| leg.tube.at(&parameter(k))).collect()
}

impl StratifiedRoadmap {
    /// A path between two points of one component.
    pub fn path(&self, ends: [&IsolatedPoint; 2], budget: &Budget) -> Result<Route> {
        let path = self.network.path(ends, budget)?;
        self.route(
            ends,
            &path.ok_or_else(|| Error::obstacle("the descents from two points disagree"))?,
            budget,
        )
    }

    fn route(&self, ends: [&IsolatedPoint; 2], path: &[PathStep], budget: &Budget) -> Result<Route> {
        if ends.iter().all(|end| end.radius().is_zero())
            && let Some(points) = self.polyline(ends, path, budget)?
        {
            return Ok(Route::inside(points));
        }
        let chord = |(_, leg, _): &PathStep| rounding::distance(&leg.ends[0].centre(), &leg.ends[1].centre());
        let length = path.iter().map(chord).sum::<Rational>().max(Rational::from(1) >> projection::BITS);
        let unit = rounding::decade(&Rational::from(&length >> 24_u32));
        let [(start, first), (goal, last)] = ends.map(|end| self.original.short_form(end));
        let (mut sag, mut error) = (Rational::new(), first.max(last).unwrap_or_default());
        // Each corner after the start, with the lane that leads to it.
        let mut onward: Vec<(Point, NearbyCurve)> = Vec::new();
        let tolerance = length.clone() / SAG / 4;
        let sharp = budget.each("path", path, |stretch| Ok(self.sharpened(stretch, &tolerance)))?;
        for stretch in sharp.iter().flatten() {
            budget.check()?;
            let tube = &stretch.1.tube;
            let is_fine = |&pieces: &u32| {
                tube.sag(pieces) * SAG <= length
                    && (!self.is_thickened() || chord(stretch) * PIECES <= length.clone() * pieces)
            };
            let pieces =
                (0..).map(|k| 1 << k).take_while(|&k| k < MAX_PIECES).find(is_fine).unwrap_or(MAX_PIECES);
            let cell = self.network.cell_components.cells[stretch.0].name();
            let lane = NearbyCurve { cell, held: union(stretch.1.held.clone(), []), bits: stretch.1.bits };
            let rounded = |corner: &Point| (rounding::on_grid(corner, &unit), lane.clone());
            onward.extend(corners(stretch, pieces)[1..].iter().map(rounded));
            (sag, error) = (sag.max(tube.sag(pieces)), error.max(tube.radius().clone()));
        }
        onward.last_mut().expect("a path has a step").0 = goal;
        let (mut points, mut escorts) = (vec![start], Vec::new());
        for (corner, lane) in onward {
            if points.last() != Some(&corner) {
                points.push(corner);
                escorts.push(DistanceEvidence::Curve(lane));
            }
        }
        // A corner is within its rounding and two radii of its step's polynomial curve, also where another step or an
        // end gave it. That curve is within one radius of a true curve in the closure of a cell.
        let (radius, escorts) = match self.is_thickened() {
            false => (sag + error * 3 + unit * self.original.dimension, escorts),
            true => self.witnessed_radius(ends, &points, budget)?,
        };
        Ok(Route { points, radius: Some(rounding::rounded_up(radius)), escorts })
    }

    fn sharpened(&self, (cell, leg, backwards): &PathStep, tolerance: &Rational) -> Vec<PathStep> {
        let region = self.network.morse_data.region(&self.network.cell_components.cells[*cell]);
        let mut legs = at_precision!(leg.bits, T => {
            CurveProver::<T>::new(&self.original.polynomials).sharpen(region, leg.clone(), tolerance, HALVINGS)
        });
        if *backwards {
            legs.reverse();
        }
        legs.into_iter().map(|leg| (*cell, leg, *backwards)).collect()
    }

    /// A thickening says nothing of distances. So this finds points of the set near the corners, and measures.
    fn witnessed_radius(
        &self,
        ends: [&IsolatedPoint; 2],
        points: &[Point],
        budget: &Budget,
    ) -> Result<(Rational, Vec<DistanceEvidence>)> {
        let mut witnesses: Vec<IsolatedPoint> = ends.into_iter().cloned().collect();
        witnesses.extend(self.pinches.iter().filter(|site| self.original.holds(site)).cloned());
        let stride = points.len().div_ceil(SYSTEMS);
        let numbered: Vec<_> = points.iter().enumerate().collect();
        let found = budget.each("path radius", &numbered, |&(k, point)| {
            let site = self.original.site(point);
            if self.original.holds(&site) {
                return Ok(vec![site]);
            }
            let walls = self.tight_walls(&site);
            let mut found: Vec<IsolatedPoint> =
                projection::on_smooth_walls(&self.original, &walls, point).into_iter().collect();
            if k % stride == 0 {
                found.extend(
                    projection::on_any_walls(&self.original, &walls, point, budget)?.into_iter().take(1),
                );
            }
            Ok(found)
        })?;
        witnesses.extend(found.into_iter().flatten());
        let places: Vec<Vec<f64>> = witnesses.iter().map(|site| rounded(&site.centre())).collect();
        // Distance is convex, so a segment is no farther from a witness than its ends are.
        let reach = |segment: &[Point]| {
            let here = rounded::<f64>(&segment[0]);
            let nearest = (0..places.len())
                .min_by(|&a, &b| distance(&places[a], &here).total_cmp(&distance(&places[b], &here)));
            let witness = &witnesses[nearest.unwrap_or(0)];
            let reach = segment.iter().map(|end| rounding::distance_bound(end, witness)).max();
            (reach, DistanceEvidence::Point(self.original.mark(witness)))
        };
        let (reaches, escorts): (Vec<_>, _) = points.windows(2).map(reach).unzip();
        let radius = reaches.into_iter().flatten().max();
        Ok((radius.unwrap_or_else(|| rounding::distance_bound(&points[0], ends[0])), escorts))
    }
}
