//! Turns a path in the cells into the polyline that the user gets. It lies inside the set if such a polyline is
//! found. Otherwise it lies beside the set, with a bound on its distance.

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

/// A path beside the set is cut until its chord error is at most its length divided by this, or until a step has
/// `MAX_PIECES` pieces.
const CHORD_ERROR_DIVISOR: u32 = 4096;
const MAX_PIECES: u32 = 64;
/// How often a step may be halved to thin its tube.
const MAX_HALVINGS: u32 = 6;
/// The pieces of a path beside a thickened set, and how many systems are solved for points of the set near it.
const PIECES: u32 = 256;
const MAX_SYSTEMS: usize = 48;

/// The corners of a polyline.
#[derive(Clone, Debug)]
pub struct Route {
    pub points: Vec<Point>,
    /// A bound on the distance of all its points from the set, unless it lies in it.
    pub radius: Option<Rational>,
    /// For each segment, the evidence of that bound.
    pub distance_evidence: Vec<DistanceEvidence>,
}

impl Route {
    /// A polyline that lies in the set.
    pub fn inside(points: Vec<Point>) -> Self {
        Self { points, radius: None, distance_evidence: Vec::new() }
    }

    /// The path that stays at an isolated point.
    pub fn still(arrangement: &ExpandedArrangement, isolated: &IsolatedPoint) -> Self {
        let (point, radius) = arrangement.short_form(isolated);
        Self {
            points: vec![point],
            radius,
            distance_evidence: vec![DistanceEvidence::Point(arrangement.point_guess(isolated))],
        }
    }
}

/// Points of a step at equally spaced parameters, from its start to its end.
fn corners((_, segment, backwards): &PathStep, pieces: u32) -> Vec<Point> {
    let parameter = |k: u32| (Rational::from((2 * k, pieces)) - 1) * if *backwards { -1 } else { 1 };
    (0..=pieces).map(|k| segment.tube.at(&parameter(k))).collect()
}

impl StratifiedRoadmap {
    /// A path between two points of one component.
    pub fn path(&self, ends: [&IsolatedPoint; 2], budget: &Budget) -> Result<Route> {
        let path = self.cell_graph.path(ends, budget)?;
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
        let chord = |(_, segment, _): &PathStep| {
            rounding::distance(&segment.ends[0].centre(), &segment.ends[1].centre())
        };
        let length = path.iter().map(chord).sum::<Rational>().max(Rational::from(1) >> projection::BITS);
        let unit = rounding::decade(&Rational::from(&length >> 24_u32));
        let [(start, first), (goal, last)] = ends.map(|end| self.original.short_form(end));
        let (mut sag, mut error) = (Rational::new(), first.max(last).unwrap_or_default());
        // Each corner after the start, with the curve that leads to it.
        let mut onward: Vec<(Point, NearbyCurve)> = Vec::new();
        let tolerance = length.clone() / CHORD_ERROR_DIVISOR / 4;
        let sharp = budget.each("path", path, |step| Ok(self.sharpened(step, &tolerance)))?;
        for step in sharp.iter().flatten() {
            budget.check()?;
            let tube = &step.1.tube;
            let is_fine = |&pieces: &u32| {
                tube.sag(pieces) * CHORD_ERROR_DIVISOR <= length
                    && (!self.is_thickened() || chord(step) * PIECES <= length.clone() * pieces)
            };
            let pieces =
                (0..).map(|k| 1 << k).take_while(|&k| k < MAX_PIECES).find(is_fine).unwrap_or(MAX_PIECES);
            let cell = self.cell_graph.cell_components.cells[step.0].name();
            let nearby_curve = NearbyCurve { cell, held: union(step.1.held.clone(), []), bits: step.1.bits };
            let rounded = |corner: &Point| (rounding::on_grid(corner, &unit), nearby_curve.clone());
            onward.extend(corners(step, pieces)[1..].iter().map(rounded));
            (sag, error) = (sag.max(tube.sag(pieces)), error.max(tube.radius().clone()));
        }
        onward.last_mut().expect("a path has a step").0 = goal;
        let (mut points, mut distance_evidence) = (vec![start], Vec::new());
        for (corner, nearby_curve) in onward {
            if points.last() != Some(&corner) {
                points.push(corner);
                distance_evidence.push(DistanceEvidence::Curve(nearby_curve));
            }
        }
        // A corner is within its rounding and two radii of its step's polynomial curve, also where another step or an
        // end gave it. That curve is within one radius of a true curve in the closure of a cell.
        let (radius, distance_evidence) = match self.is_thickened() {
            false => (sag + error * 3 + unit * self.original.dimension, distance_evidence),
            true => self.witnessed_radius(ends, &points, budget)?,
        };
        Ok(Route { points, radius: Some(rounding::rounded_up(radius)), distance_evidence })
    }

    fn sharpened(&self, (cell, segment, backwards): &PathStep, tolerance: &Rational) -> Vec<PathStep> {
        let region = self.cell_graph.morse_data.region(&self.cell_graph.cell_components.cells[*cell]);
        let mut segments = at_precision!(segment.bits, T => {
            CurveProver::<T>::new(&self.original.polynomials).sharpen(region, segment.clone(), tolerance, MAX_HALVINGS)
        });
        if *backwards {
            segments.reverse();
        }
        segments.into_iter().map(|segment| (*cell, segment, *backwards)).collect()
    }

    /// The thickening does not bound the distance from the set. So this finds points of the set near the corners,
    /// and bounds the distances to them.
    fn witnessed_radius(
        &self,
        ends: [&IsolatedPoint; 2],
        points: &[Point],
        budget: &Budget,
    ) -> Result<(Rational, Vec<DistanceEvidence>)> {
        let mut witnesses: Vec<IsolatedPoint> = ends.into_iter().cloned().collect();
        witnesses
            .extend(self.singular_points.iter().filter(|isolated| self.original.holds(isolated)).cloned());
        let stride = points.len().div_ceil(MAX_SYSTEMS);
        let numbered: Vec<_> = points.iter().enumerate().collect();
        let found = budget.each("path radius", &numbered, |&(k, corner)| {
            let isolated = self.original.site(corner);
            if self.original.holds(&isolated) {
                return Ok(vec![isolated]);
            }
            let walls = self.tight_walls(&isolated);
            let mut found: Vec<IsolatedPoint> =
                projection::on_smooth_walls(&self.original, &walls, corner).into_iter().collect();
            if k % stride == 0 {
                found.extend(
                    projection::on_any_walls(&self.original, &walls, corner, budget)?.into_iter().take(1),
                );
            }
            Ok(found)
        })?;
        witnesses.extend(found.into_iter().flatten());
        let centres: Vec<Vec<f64>> = witnesses.iter().map(|isolated| rounded(&isolated.centre())).collect();
        // Distance is convex, so a segment is no farther from a witness than its ends are.
        let reach = |segment: &[Point]| {
            let here = rounded::<f64>(&segment[0]);
            let nearest = (0..centres.len())
                .min_by(|&a, &b| distance(&centres[a], &here).total_cmp(&distance(&centres[b], &here)));
            let witness = &witnesses[nearest.unwrap_or(0)];
            let reach = segment.iter().map(|end| rounding::distance_bound(end, witness)).max();
            (reach, DistanceEvidence::Point(self.original.point_guess(witness)))
        };
        let (reaches, distance_evidence): (Vec<_>, _) = points.windows(2).map(reach).unzip();
        let radius = reaches.into_iter().flatten().max();
        Ok((radius.unwrap_or_else(|| rounding::distance_bound(&points[0], ends[0])), distance_evidence))
    }
}
