//! The search for a polyline inside the set, beside a path in the closures of its cells.
//!
//! The kernel decides each segment exactly (`holds_along`).

use ridgewalk_certify::Point;
use ridgewalk_certify::planning::point_at;
use ridgewalk_certify::stratified::IsolatedPoint;
use rug::Rational;

use super::cell_graph::PathStep;
use super::projection::InwardRay;
use super::roadmap::StratifiedRoadmap;
use crate::algebra::rounding;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::input::stratified::arrangement::ExpandedArrangement;

/// How often the path may be subdivided: in an open set, which always contains a polyline, and in other sets.
const MAX_CUTS: [usize; 2] = [10_000, 80];
/// How often the depth of a corner is divided by four, and the spacing by two, before they are given up.
const MAX_DEPTHS: u32 = 48;
const MAX_HALVINGS: u32 = 400;
/// How many of the latest corners a new one may be joined to.
const RECENT: usize = 6;

/// Whether the segment from a point of the set to another point lies in the set, decided exactly.
pub fn is_inside(set: &ExpandedArrangement, ends: [&[Rational]; 2], budget: &Budget) -> Result<bool> {
    if !set.holds(&set.site(&point_at(ends[0], ends[1], &(1, 2).into()))) {
        return Ok(false);
    }
    let holds = set.holds_along(ends, &|| budget.check().is_ok());
    budget.check().map(|()| holds == Some(true))
}

/// A position on the path. The corners beside it are sought at the scale of the spacing, which was halved
/// `halvings` times.
#[derive(Clone)]
struct PathPosition {
    step_index: usize,
    /// From -1 to 1, in the direction of travel.
    parameter: Rational,
    halvings: u32,
}

/// Points that are joined to the start by segments in the set, each with the index of its predecessor.
struct Reached<'a> {
    set: &'a ExpandedArrangement,
    points: Vec<(Point, usize)>,
    budget: &'a Budget,
}

impl Reached<'_> {
    /// Adds a point of the set if a segment in the set joins it to one of the `recent` last points.
    fn extend(&mut self, point: &Point, recent: usize) -> Result<bool> {
        for before in (0..self.points.len()).rev().take(recent) {
            if is_inside(self.set, [&self.points[before].0, point], self.budget)? {
                self.points.push((point.clone(), before));
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The polyline to the last point, without the corners that a greedy search can leave out.
    fn shortcut_path(&self) -> Result<Vec<Point>> {
        let back = std::iter::successors(Some(self.points.len() - 1), |&k| (k > 0).then(|| self.points[k].1));
        let corners: Vec<&Point> = back.map(|k| &self.points[k].0).collect();
        let (mut at, mut shortcut_path) = (corners.len() - 1, vec![self.points[0].0.clone()]);
        while at > 0 {
            let mut stride = at;
            while stride > 1 && !is_inside(self.set, [corners[at], corners[at - stride]], self.budget)? {
                stride = stride * 2 / 3;
            }
            at -= stride;
            shortcut_path.push(corners[at].clone());
        }
        shortcut_path.dedup();
        Ok(shortcut_path)
    }
}

impl StratifiedRoadmap {
    /// Corners from one rational point of the set to another, with every segment proved to lie in the set.
    pub(super) fn polyline(
        &self,
        ends: [&IsolatedPoint; 2],
        path: &[PathStep],
        budget: &Budget,
    ) -> Result<Option<Vec<Point>>> {
        let (set, [from, to]) = (&self.original, ends.map(IsolatedPoint::centre));
        let mut singular_points: Vec<Point> = self
            .singular_points
            .iter()
            .map(|isolated| rounding::simplest(&isolated.centre(), &(isolated.radius() * 2)))
            .collect();
        singular_points.retain(|singular| set.holds(&set.site(singular)));
        singular_points.sort_by_cached_key(|singular| rounding::distance(singular, &from));
        let mut reached = Reached { set, points: vec![(from, 0)], budget };
        for singular in &singular_points {
            if reached.extend(singular, usize::MAX)? && reached.extend(&to, 1)? {
                return reached.shortcut_path().map(Some);
            }
        }
        reached.points.truncate(1);

        let positions =
            |step_index| [-1, 0, 1].map(|t| PathPosition { step_index, parameter: t.into(), halvings: 1 });
        let mut ahead: Vec<PathPosition> = (0..path.len()).flat_map(positions).rev().collect();
        let (mut cuts, mut here) = (MAX_CUTS[usize::from(!set.clause.is_all(false))], None::<PathPosition>);
        while let Some(next) = ahead.pop() {
            budget.check()?;
            let (on_curve, corners) = self.corners(&path[next.step_index], &next);
            let mut joined = false;
            for corner in &corners {
                joined = joined || reached.extend(corner, RECENT)?;
            }
            let arrived = ahead.is_empty() && reached.extend(&to, RECENT)?;
            if let Some(singular) =
                singular_points.iter().min_by_key(|singular| rounding::distance(singular, &on_curve))
            {
                let known = reached.points.iter().rev().take(RECENT).any(|point| point.0 == *singular);
                if !joined && !arrived && !known && reached.extend(singular, RECENT)? {
                    ahead.push(next);
                    continue;
                }
            }
            if arrived {
                return reached.shortcut_path().map(Some);
            } else if joined && !ahead.is_empty() {
                here = Some(next);
            } else if corners.is_empty() {
                // The path is outside the set here, or on a curved wall. A later corner may still be reachable by a
                // segment.
            } else if cuts == 0 || next.halvings > MAX_HALVINGS {
                break;
            } else {
                cuts -= 1;
                let finer = |position: &PathPosition| PathPosition {
                    halvings: next.halvings + 1,
                    ..position.clone()
                };
                ahead.push(finer(&next));
                if let Some(here) = &here {
                    let parameter = Rational::from(&here.parameter + &next.parameter) / 2;
                    let apart = here.step_index == next.step_index && here.parameter != next.parameter;
                    ahead.extend(apart.then(|| PathPosition { parameter, ..finer(&next) }));
                    ahead.extend((here.halvings <= next.halvings).then(|| finer(here)));
                }
            }
        }
        Ok(None)
    }

    /// The point at a position on the path, and points of the set with few digits beside it.
    fn corners(&self, (cell, segment, backwards): &PathStep, position: &PathPosition) -> (Point, Vec<Point>) {
        let (set, working) = (&self.original, &self.cell_graph.morse_data.height_function.arrangement);
        let on_curve =
            segment.at(&set.polynomials, &(position.parameter.clone() * if *backwards { -1 } else { 1 }));
        let length = rounding::distance(&segment.ends[0].centre(), &segment.ends[1].centre());
        let stays = length <= (segment.ends[0].radius() + segment.ends[1].radius()) * 4;
        let spacing = if stays { Rational::from(1) } else { length } >> position.halvings;
        // An open set holds the points near a cell. For other sets it is best to leave the walls.
        let open = set.clause.is_all(false);
        let cell =
            if open { &self.cell_graph.cell_components.cells[*cell] } else { self.cell_graph.widest(*cell) };
        let ray = InwardRay::new(working, cell, &segment.held, on_curve.clone());
        let holds = |point: &Point| set.holds(&set.site(point));
        let tries = if open || ray.is_flat { MAX_DEPTHS } else { 0 };
        let depths = (0..tries).map(|k| Rational::from(&spacing >> (2 * k)));
        let is_deep =
            |depth: &Rational| holds(&ray.short(&Rational::from(depth * 2))) && holds(&ray.short(depth));
        let mut corners: Vec<Point> = depths.filter(is_deep).take(1).map(|depth| ray.short(&depth)).collect();
        corners.extend(Some(rounding::simplest(&on_curve, &(spacing / 4))).filter(holds));
        (on_curve, corners)
    }
}
