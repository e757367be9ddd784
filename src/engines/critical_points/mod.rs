//! The routing function of a problem, and all its real critical points.

mod arrangement;
mod centre;
mod found;
mod homotopy;
mod isolate;
mod periodic;
mod pipeline;
mod subdivision;
mod symbolic;
mod system;

use num_complex::Complex64;
use ridgewalk_certify::Point;
use ridgewalk_certify::census::Census;
use ridgewalk_certify::certificate::{Completeness, Site};
use ridgewalk_certify::function::RoutingFunction;
use ridgewalk_certify::root::RoutingPoint;
use rug::Rational;

pub use self::centre::centre;
use self::found::Found;
pub use self::found::{Guarantee, Method};
pub use self::isolate::{as_searched, refine};
pub use self::periodic::route_in_box;
pub use self::pipeline::Pipeline;
use self::pipeline::Solver;
pub use self::subdivision::{exclusion, tree};
use self::system::System;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits;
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

/// A routing function, and all its critical points in the set.
#[derive(Debug)]
pub struct Routing {
    pub function: RoutingFunction,
    /// In the order of their coordinates.
    pub points: Vec<RoutingPoint>,
    pub guarantee: Guarantee,
    pub method: Method,
    /// The complex critical points that the method met, in the set or not.
    pub complex: Option<usize>,
    /// The highest precision of a proof.
    pub bits: u32,
    /// All complex critical points, if a homotopy found them.
    pub census: Option<Census>,
    /// With angles, the centre and the half-width of each side of the box that was searched.
    pub sides: Option<Vec<[f64; 2]>>,
    /// For a saved roadmap: why no point is missing, and the points outside the set that this needs.
    pub evidence: Option<(Completeness, Vec<Site>)>,
    /// The factors' degrees and the complex roots, for a similar function to start from.
    degrees: Vec<u32>,
    roots: Vec<Vec<Complex64>>,
}

impl Routing {
    fn new(function: RoutingFunction, found: Found, degrees: Vec<u32>) -> Self {
        let Found { points, guarantee, method, complex, bits, roots, census } = found;
        let (sides, evidence) = (None, None);
        Self { function, points, guarantee, method, complex, bits, census, sides, evidence, degrees, roots }
    }

    /// For points that come with no complex roots.
    pub fn of_points(
        function: RoutingFunction,
        points: Vec<RoutingPoint>,
        guarantee: Guarantee,
        method: Method,
    ) -> Self {
        Self::new(function, Found::new(points, guarantee, method, None), Vec::new())
    }
}

pub fn check_variables(n: usize) -> Result<()> {
    let limit = limits::ROADMAP_VARIABLES;
    if n > limit {
        return Err(Error::Limit(format!("a roadmap in {n} variables is past the limit of {limit}")));
    }
    Ok(())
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
    check_variables(n)?;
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
    let inspected = |points| Found::new(points, Guarantee::Proved, Method::Inspection, None);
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
    if budget.wants_proof() && found.guarantee != Guarantee::Proved {
        if !symbolic::is_complete(&found, system, &function, plan.seed, budget)? {
            let cause = "the routing function seems to have a degenerate complex critical point";
            return Err(match plan.centre {
                Some(_) => Error::obstacle(format!("{cause}, so there is no proof; try another centre")),
                None => Error::DegenerateCentre(cause.into()),
            });
        }
        found.guarantee = Guarantee::Proved;
    }
    found.points.retain(|point| problem.admits(point.signs()));
    found.points.sort_by(|a, b| a.centre().cmp(b.centre()));
    Ok(Routing::new(function, found, system.degrees()))
}
