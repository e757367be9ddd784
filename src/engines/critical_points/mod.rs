//! The routing function of a problem, and all its real critical points.

mod arrangement;
mod centre;
mod found;
mod homotopy;
mod isolate;
mod periodic;
mod pipeline;
mod routing_points;
mod subdivision;
mod symbolic;
mod system;

use ridgewalk_certify::Point;
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::verdict::Rigour;
use rug::Rational;

pub use self::centre::centre;
use self::found::CriticalPoints;
pub use self::found::Method;
pub use self::isolate::{as_searched, refine};
pub use self::periodic::find_routing_points_in_box;
pub use self::pipeline::Pipeline;
use self::pipeline::PipelineRunner;
pub use self::routing_points::RoutingPoints;
pub use self::subdivision::{exclusion, tree};
use self::system::System;
use crate::base::budget::Budget;
use crate::base::error::check_roadmap_variables;
use crate::base::error::{Error, Result};
use crate::input::set::FactoredSet;

/// How many centres are tried. Almost every centre is good.
const CENTRES: u32 = 8;

/// How to find the routing points.
#[derive(Clone, Debug, Default)]
pub struct RoutingOptions {
    pub pipeline: Pipeline,
    /// The centre, unless the seed is to choose it.
    pub centre: Option<Point>,
    pub seed: u64,
}

/// Finds the routing points for the given centre, or for the first good one that the seed leads to.
pub fn find_routing_points(
    problem: &FactoredSet,
    plan: &RoutingOptions,
    budget: &Budget,
) -> Result<RoutingPoints> {
    find_routing_points_beside(problem, plan, None, budget)
}

/// [`find_routing_points`], starting from the complex roots of a `neighbour` whose factors differ only in their coefficients.
pub fn find_routing_points_beside(
    problem: &FactoredSet,
    plan: &RoutingOptions,
    neighbour: Option<&RoutingPoints>,
    budget: &Budget,
) -> Result<RoutingPoints> {
    let n = problem.variables.len();
    check_roadmap_variables(n)?;
    budget.report("expansion", 0, None)?;
    let system = System::new(&problem.factors, budget)?;
    if let Some(centre) = &plan.centre {
        return find_from_centre(problem, &system, centre, plan, neighbour, budget);
    }
    for attempt in 0..CENTRES {
        match find_from_centre(problem, &system, &centre(n, plan.seed, attempt), plan, neighbour, budget) {
            Err(Error::DegenerateCentre(_)) => {}
            outcome => return outcome,
        }
    }
    Err(Error::obstacle(format!("{CENTRES} centres in a row were degenerate; try another seed")))
}

fn find_from_centre(
    problem: &FactoredSet,
    system: &System,
    centre: &[Rational],
    plan: &RoutingOptions,
    neighbour: Option<&RoutingPoints>,
    budget: &Budget,
) -> Result<RoutingPoints> {
    let function = RoutingFunction::new(problem.factors.clone(), centre.to_vec(), system.gamma);
    let inspected = |points| CriticalPoints::new(points, Rigour::Exact, Method::Inspection, None);
    let mut found = if problem.is_plainly_empty() || system.has_zero_factor() {
        inspected(Vec::new())
    } else if system.gamma == 1 {
        // The only critical point of -log U is the centre.
        inspected(isolate::all(&function, &[()], |(), _| Ok(Some(centre.to_vec())), budget)?)
    } else if matches!(plan.pipeline, Pipeline::Auto | Pipeline::Numeric)
        && let Some(found) = arrangement::solve(problem, system, &function, budget)?
    {
        found
    } else {
        PipelineRunner::new(problem, system, &function, plan.seed, budget).solve(plan.pipeline, neighbour)?
    };
    if budget.wants_proof() && found.rigour != Rigour::Exact {
        if !symbolic::is_complete(&found, system, &function, plan.seed, budget)? {
            let cause = "the routing function seems to have a degenerate complex critical point";
            return Err(match plan.centre {
                Some(_) => Error::obstacle(format!("{cause}, so there is no proof; try another centre")),
                None => Error::DegenerateCentre(cause.into()),
            });
        }
        found.rigour = Rigour::Exact;
    }
    found.points.retain(|point| problem.admits(point.signs()));
    found.points.sort_by(|a, b| a.centre().cmp(b.centre()));
    Ok(RoutingPoints::new(function, found, system.degrees()))
}
