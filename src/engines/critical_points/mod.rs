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
use ridgewalk_certify::function::RoutingFunction;
use ridgewalk_certify::verdict::Rigour;
use rug::Rational;

pub use self::centre::centre;
use self::found::Found;
pub use self::found::Method;
pub use self::isolate::{as_searched, refine};
pub use self::periodic::route_in_box;
pub use self::pipeline::Pipeline;
use self::pipeline::Solver;
pub use self::routing_points::Routing;
pub use self::subdivision::{exclusion, tree};
use self::system::System;
use crate::base::budget::Budget;
use crate::base::error::check_roadmap_variables;
use crate::base::error::{Error, Result};
use crate::input::set::Problem;

/// How many centres are tried. Almost every centre is good.
const CENTRES: u32 = 8;

/// How to find the routing points.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub pipeline: Pipeline,
    /// The centre, unless the seed is to choose it.
    pub centre: Option<Point>,
    pub seed: u64,
}

/// Finds the routing points for the given centre, or for the first good one that the seed leads to.
pub fn route(problem: &Problem, plan: &Plan, budget: &Budget) -> Result<Routing> {
    route_beside(problem, plan, None, budget)
}

/// [`route`], starting from the complex roots of a `neighbour` whose factors differ only in their coefficients.
pub fn route_beside(
    problem: &Problem,
    plan: &Plan,
    neighbour: Option<&Routing>,
    budget: &Budget,
) -> Result<Routing> {
    let n = problem.variables.len();
    check_roadmap_variables(n)?;
    budget.report("expansion", 0, None)?;
    let system = System::new(&problem.factors, budget)?;
    if let Some(centre) = &plan.centre {
        return route_from(problem, &system, centre, plan, neighbour, budget);
    }
    for attempt in 0..CENTRES {
        match route_from(problem, &system, &centre(n, plan.seed, attempt), plan, neighbour, budget) {
            Err(Error::DegenerateCentre(_)) => {}
            outcome => return outcome,
        }
    }
    Err(Error::obstacle(format!("{CENTRES} centres in a row were degenerate; try another seed")))
}

fn route_from(
    problem: &Problem,
    system: &System,
    centre: &[Rational],
    plan: &Plan,
    neighbour: Option<&Routing>,
    budget: &Budget,
) -> Result<Routing> {
    let function = RoutingFunction::new(problem.factors.clone(), centre.to_vec(), system.gamma);
    let inspected = |points| Found::new(points, Rigour::Exact, Method::Inspection, None);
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
        Solver::new(problem, system, &function, plan.seed, budget).solve(plan.pipeline, neighbour)?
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
    Ok(Routing::new(function, found, system.degrees()))
}
