//! The routing points of a bounded set with angles, by subdivision.
//!
//! A product of circles and bounded sides is compact. So h tends to minus infinity wherever the set ends, for any
//! gamma, and Morse theory applies as it does in space.

use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::routing_point::RoutingPoint;
use ridgewalk_certify::subdivision::Atlas;
use ridgewalk_certify::verdict::Rigour;

use super::subdivision::{Charts, Status, Subdivision};
use super::{Method, Pipeline, RoutingOptions, RoutingPoints, centre};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::input::set::FactoredSet;

/// How many centres are tried, and the effort for each unless there is a time limit to use up.
const MAX_CENTRES: u32 = 2;
const EFFORT: f64 = 6e11;

/// Finds the routing points of a set that lies within `sides`. The sides of angles are ignored, and each routing
/// point is listed in one turn of the circles only.
pub fn find_routing_points_in_box(
    problem: &FactoredSet,
    sides: &[[f64; 2]],
    options: &RoutingOptions,
    budget: &Budget,
) -> Result<RoutingPoints> {
    let n = sides.len();
    if matches!(options.pipeline, Pipeline::Symbolic | Pipeline::Hybrid) {
        return Err(Error::obstacle(
            "a roadmap with angles comes from subdivision; try the pipeline `numeric`",
        ));
    } else if n > Atlas::VARIABLES {
        return Err(Error::obstacle(format!("subdivision has a limit of {} coordinates", Atlas::VARIABLES)));
    }
    for attempt in 0..MAX_CENTRES {
        let centre = options.centre.clone().unwrap_or_else(|| centre(n, options.seed, attempt));
        let function = RoutingFunction::new(problem.factors.clone(), centre, 2 * n as u32);
        // The cuts keep away from the multiples of a quarter turn, where walls tend to be.
        let middle = 0.171_875 * f64::from(attempt + 1);
        let side = |(j, &[low, high]): (usize, &[f64; 2])| {
            let circle = function.circles().contains(&j);
            if circle {
                [middle, 3.15]
            } else {
                [f64::midpoint(low, high), 0.51 * (high - low) + 1e-12 * (high.abs() + low.abs())]
            }
        };
        let sides: Vec<[f64; 2]> = sides.iter().enumerate().map(side).collect();
        let charts = Charts::of_box(&function, sides.clone());
        let effort = if budget.has_deadline() { f64::INFINITY } else { EFFORT };
        let found = match Subdivision::<f64>::new(problem, &function, charts).resume(effort, budget)? {
            Status::Complete(points) => points,
            Status::Stuck => continue,
            Status::Paused => {
                return Err(Error::obstacle(
                    "subdivision reached its limit of cells; a time limit lifts that",
                ));
            }
        };
        let admitted = found.into_iter().filter(|point| problem.admits(point.signs()));
        let kept = admitted.map(|point| Some(point.is_principal(&function, &sides)?.then_some(point)));
        let Some(kept) = kept.collect::<Option<Vec<_>>>() else { continue };
        let mut points: Vec<RoutingPoint> = kept.into_iter().flatten().collect();
        points.sort_by(|a, b| a.centre().cmp(b.centre()));
        let mut routing = RoutingPoints::of_points(function, points, Rigour::Exact, Method::Subdivision);
        routing.sides = Some(sides);
        return Ok(routing);
    }
    Err(Error::obstacle(
        "subdivision met a singular point of the walls or a degenerate critical point; write products as products",
    ))
}
