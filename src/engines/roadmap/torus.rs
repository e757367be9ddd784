//! Roadmaps of open sets with angles, and paths along them.

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::angle::{self, principal, turns};
use ridgewalk_certify::planning::{Axis, CertifiedPath, ConfigurationSpace, Region, Verdict};
use rug::{Integer, Rational};

use super::{Extent, Network, Trace, legs_between};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::{DOUBLE, at_precision, ladder};
use crate::engines::critical_points::{Plan, route_in_box};
use crate::input::set::Problem;

/// The roadmap of a problem with angles.
pub fn network(
    problem: &Problem,
    plan: &Plan,
    trace: Trace,
    extent: Extent,
    budget: &Budget,
) -> Result<Network> {
    if trace == Trace::Flow {
        return Err(Error::obstacle("the flow is not integrated with angles; try the trace `level`"));
    }
    let sides = problem.region.as_ref().and_then(Region::bounds::<f64>).ok_or_else(|| {
        Error::obstacle(
            "a roadmap with angles needs bounds on the real variables, and none were proved; add some",
        )
    })?;
    Network::build(route_in_box(problem, &sides, plan, budget)?, Trace::Level, extent, budget)
}

/// Extends a route at the first of a few `precisions` that proves the segment.
fn extend(
    region: &Region,
    route: &mut CertifiedPath,
    (point, turns): (&[Rational], &[Integer]),
    precisions: usize,
    budget: &Budget,
) -> Result<bool> {
    for bits in ladder(DOUBLE).take(precisions) {
        budget.check()?;
        let mut pieces = 0..if precisions == 1 { 64 } else { 4096 };
        match at_precision!(bits, T => route.extend::<T>(region, point, turns, || pieces.next().is_some())) {
            Some(Verdict::Clear) => return Ok(true),
            Some(Verdict::Unknown { .. }) => {}
            _ => break,
        }
    }
    Ok(false)
}

/// The whole turns on each circle that take `to` nearest to `from`.
pub fn turns_between(axes: &[Axis], from: &[Rational], to: &[Rational]) -> Vec<Integer> {
    let count = |j: usize| (axes[j] == Axis::Circle).then(|| principal(&Rational::from(&from[j] - &to[j])).0);
    (0..axes.len()).map(|j| count(j).unwrap_or_default()).collect()
}

/// Proves the polyline through `corners` and on to `goal` in the nearest turn, leaving out corners where it can.
pub fn through(
    region: &Region,
    corners: &[Point],
    goal: &[Rational],
    budget: &Budget,
) -> Result<Option<CertifiedPath>> {
    let (last, mut route, mut at) = (corners.len(), CertifiedPath::at(corners[0].clone()), 0);
    let laps = turns_between(region.axes(), &corners[last - 1], goal);
    while at < last {
        let mut stride = last - at;
        loop {
            let target = corners.get(at + stride).map_or((goal, &laps[..]), |corner| (corner, &[]));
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
fn inner(
    network: &Network,
    region: &Region,
    point: &[Rational],
    budget: &Budget,
) -> Result<(Point, Vec<bool>)> {
    for bits in ladder(DOUBLE).take(4) {
        let step = Rational::from(1) >> (bits / 2);
        let moved = |(axis, x): (&Axis, &Rational)| match axis {
            Axis::Interval(low, high) if x == low || x == high => {
                (Rational::from(low + high) / 2 - x) * &step + x
            }
            _ => x.clone(),
        };
        let moved: Point = region.axes().iter().zip(point).map(moved).collect();
        let laps = turns_between(region.axes(), &vec![Rational::new(); point.len()], &moved);
        let mut route = CertifiedPath::at(point.to_vec());
        if moved != point && !extend(region, &mut route, (&moved, &[]), 4, budget)? {
            continue;
        }
        // The point in the first turn is known to 40 decimals, which is enough if the signs are steady that far.
        let near: Point = moved.iter().zip(&laps).map(|(x, count)| x + turns(count)).collect();
        let errors: Vec<_> = laps.iter().map(|count| angle::error() * u32::from(!count.is_zero())).collect();
        let near = if near == moved || region.is_steady(&near, &errors) { near } else { moved };
        if let Some(signs) = network.routing.function.factors().strict_signs(&near) {
            return Ok((near, signs));
        }
    }
    Err(Error::obstacle(
        "a point is too near the boundary of the set to be led to the roadmap; move it a little",
    ))
}

/// The component of a point of the region.
pub fn locate_on(network: &Network, region: &Region, point: &[Rational], budget: &Budget) -> Result<usize> {
    let (point, signs) = inner(network, region, point, budget)?;
    network.locate(&signs, &point, budget)
}

/// A route between two points of the region along its roadmap, or `None` if there is none.
pub fn route_on(
    network: &Network,
    region: &Region,
    ends: [&[Rational]; 2],
    budget: &Budget,
) -> Result<Option<CertifiedPath>> {
    let ((from, signs), (to, others)) =
        (inner(network, region, ends[0], budget)?, inner(network, region, ends[1], budget)?);
    let legs = if signs == others { legs_between(network, &signs, [&from, &to], budget)? } else { None };
    let Some(legs) = legs else { return Ok(None) };
    let mut corners = vec![ends[0].to_vec()];
    for leg in &legs {
        let laps = turns_between(region.axes(), &corners[corners.len() - 1], &leg.points()[0]);
        let shift: Point = laps.iter().map(turns).collect();
        corners.extend(
            leg.points()
                .iter()
                .map(|corner| corner.iter().zip(&shift).map(|(x, by)| (x + by).into()).collect()),
        );
    }
    let route = through(region, &corners, ends[1], budget)?;
    route
        .map(Some)
        .ok_or_else(|| Error::obstacle("the path along the roadmap runs too near a wall to be unwrapped"))
}
