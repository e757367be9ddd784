//! Roadmaps of open sets with angles, and paths along them.

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::angle::turns;
use ridgewalk_certify::planning::{
    CertifiedPath, ConfigurationSpace, FormulaSpace, SegmentStatus, turns_between,
};
use rug::{Integer, Rational};

use super::query::{Route, parts_between};
use super::{EdgeMethod, EdgeSelection, RoadmapGraph};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::{DOUBLE, at_precision, precisions_from};
use crate::engines::critical_points::{RoutingOptions, find_routing_points_in_box};
use crate::input::set::FactoredSet;

/// The roadmap of a problem with angles.
pub fn build(
    problem: &FactoredSet,
    options: &RoutingOptions,
    edge_method: EdgeMethod,
    edge_selection: EdgeSelection,
    budget: &Budget,
) -> Result<RoadmapGraph> {
    if edge_method == EdgeMethod::Flow {
        return Err(Error::obstacle("the flow is not integrated with angles; try the trace `level`"));
    }
    let sides = problem.region.as_ref().and_then(FormulaSpace::bounds::<f64>).ok_or_else(|| {
        Error::obstacle(
            "a roadmap with angles needs bounds on the real variables, and none were proved; add some",
        )
    })?;
    RoadmapGraph::build(
        problem,
        find_routing_points_in_box(problem, &sides, options, budget)?,
        EdgeMethod::Level,
        edge_selection,
        budget,
    )
}

/// Extends a route at the first of a few `precisions` that proves the segment.
fn extend(
    region: &FormulaSpace,
    route: &mut CertifiedPath,
    (point, turns): (&[Rational], &[Integer]),
    precisions: usize,
    budget: &Budget,
) -> Result<bool> {
    for bits in precisions_from(DOUBLE).take(precisions) {
        budget.check()?;
        let mut pieces = 0..if precisions == 1 { 64 } else { 4096 };
        match at_precision!(bits, T => route.extend::<T>(region, point, turns, || pieces.next().is_some())) {
            Some(SegmentStatus::Clear) => return Ok(true),
            Some(SegmentStatus::Unknown { .. }) => {}
            _ => break,
        }
    }
    Ok(false)
}

/// Proves the polyline through `corners` and on to `goal` in the nearest turn, leaving out corners where it can.
pub fn through(
    region: &FormulaSpace,
    corners: &[Point],
    goal: &[Rational],
    budget: &Budget,
) -> Result<Option<CertifiedPath>> {
    let (last, mut route, mut at) = (corners.len(), CertifiedPath::at(corners[0].clone()), 0);
    let whole_turns = turns_between(region.axes(), &corners[last - 1], goal);
    while at < last {
        let mut stride = last - at;
        loop {
            let target = corners.get(at + stride).map_or((goal, &whole_turns[..]), |corner| (corner, &[]));
            if extend(region, &mut route, target, if stride == 1 { 4 } else { 1 }, budget)? {
                break;
            } else if stride == 1 {
                return Ok(None);
            }
            stride /= 2;
        }
        at += stride;
    }
    Ok(Some(route))
}

/// A point of the same component that is off the limits and in the first turn, and the signs of the factors there.
fn interior_point(
    roadmap: &RoadmapGraph,
    region: &FormulaSpace,
    point: &[Rational],
) -> Result<(Point, Vec<bool>)> {
    let factors = roadmap.routing.function.factors();
    let neighbour = region.interior_neighbour(factors, point);
    neighbour
        .and_then(|neighbour| factors.strict_signs(&neighbour).map(|signs| (neighbour, signs)))
        .ok_or_else(|| {
            Error::obstacle(
                "a point is too near the boundary of the set to be led to the roadmap; move it a little",
            )
        })
}

/// The component of a point of the region.
pub fn locate_on(
    roadmap: &RoadmapGraph,
    region: &FormulaSpace,
    point: &[Rational],
    budget: &Budget,
) -> Result<usize> {
    let (point, signs) = interior_point(roadmap, region, point)?;
    roadmap.locate(&signs, &point, budget)
}

/// A route between two points of the region along its roadmap, if there is one.
pub fn route_on(
    roadmap: &RoadmapGraph,
    region: &FormulaSpace,
    ends: [&[Rational]; 2],
    budget: &Budget,
) -> Result<Route<CertifiedPath>> {
    let ((from, signs), (to, others)) =
        (interior_point(roadmap, region, ends[0])?, interior_point(roadmap, region, ends[1])?);
    if signs != others {
        return Ok(Route::Apart(Vec::new()));
    }
    let parts = match parts_between(roadmap, &signs, [&from, &to], budget)? {
        Route::Found(parts) => parts,
        Route::Apart(ascents) => return Ok(Route::Apart(ascents)),
    };
    let mut corners = vec![ends[0].to_vec()];
    for part in &parts {
        let whole_turns = turns_between(region.axes(), &corners[corners.len() - 1], &part.points()[0]);
        let shift: Point = whole_turns.iter().map(turns).collect();
        corners.extend(
            part.points()
                .iter()
                .map(|corner| corner.iter().zip(&shift).map(|(x, by)| (x + by).into()).collect()),
        );
    }
    let route = through(region, &corners, ends[1], budget)?;
    route
        .map(Route::Found)
        .ok_or_else(|| Error::obstacle("the path along the roadmap runs too near a wall to be unwrapped"))
}
