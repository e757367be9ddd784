//! Finds the routing points of an open set: all real critical points of its routing function.
//!
//! For the factors f_i with powers m_i, the logarithm of the routing function is h = sum m_i log|f_i| - (gamma/2)
//! log U, where U = 1 + |x - c|^2 for a centre c. A wall is the zero set of a factor. `docs/method.md` has the
//! theorems.
//!
//! This file is the entry point. It picks a centre (`centre.rs`), writes the equations (`system.rs`) and runs the
//! methods in the order that `pipeline.rs` chooses. Each method has its own reason why no point is missing:
//!
//! - `arrangement.rs`: if all factors are linear, each region has exactly one point.
//! - `symbolic/`: the real roots of an eliminant bound the number of points.
//! - `homotopy/`: as many distinct complex roots are found as the system can have.
//! - `subdivision/`: boxes cover all of space, and each holds at most one point. `periodic.rs` applies this to sets
//!   with angles.
//!
//! Every method only proposes points. `isolate.rs` has the kernel prove each one, with its signs and its Morse
//! index (`RoutingPoint::isolate`). A method returns the type in `found.rs`, and the caller gets the one in
//! `routing_points.rs`. Its `Rigour` says whether the completeness of the list relied on random primes. If a method
//! did rely on them, `completeness.rs` then looks for a proof.

mod arrangement;
mod centre;
mod completeness;
mod found;
mod homotopy;
mod isolate;
mod linear_algebra;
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
pub use self::completeness::prove_complete;
use self::found::CriticalPoints;
pub use self::found::Method;
pub use self::isolate::{as_searched, refine};
pub use self::linear_algebra::Algebra;
pub use self::periodic::find_routing_points_in_box;
pub use self::pipeline::Pipeline;
use self::pipeline::PipelineRunner;
pub use self::routing_points::{CompletenessProof, RoutingPoints};
pub use self::subdivision::tree;
use self::system::System;
use crate::base::budget::Budget;
use crate::base::error::check_roadmap_variables;
use crate::base::error::{Error, Result};
use crate::input::set::FactoredSet;

/// How many centres are tried. Almost every centre is good.
const MAX_CENTRES: u32 = 8;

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
    options: &RoutingOptions,
    budget: &Budget,
) -> Result<RoutingPoints> {
    find_routing_points_beside(problem, options, None, budget)
}

/// [`find_routing_points`], starting from the complex roots of a `neighbour` whose factors differ only in their
/// coefficients.
pub fn find_routing_points_beside(
    problem: &FactoredSet,
    options: &RoutingOptions,
    neighbour: Option<&RoutingPoints>,
    budget: &Budget,
) -> Result<RoutingPoints> {
    let n = problem.variables.len();
    check_roadmap_variables(n)?;
    budget.report("expansion", 0, None)?;
    let system = System::new(&problem.factors, budget)?;
    if let Some(centre) = &options.centre {
        return find_from_centre(problem, &system, centre, options, neighbour, budget);
    }
    for attempt in 0..MAX_CENTRES {
        match find_from_centre(
            problem,
            &system,
            &centre(n, options.seed, attempt),
            options,
            neighbour,
            budget,
        ) {
            Err(Error::DegenerateCentre(_)) => {}
            outcome => return outcome,
        }
    }
    Err(Error::obstacle(format!("{MAX_CENTRES} centres in a row were degenerate; try another seed")))
}

fn find_from_centre(
    problem: &FactoredSet,
    system: &System,
    centre: &[Rational],
    options: &RoutingOptions,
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
    } else if matches!(options.pipeline, Pipeline::Auto | Pipeline::Numeric)
        && let Some(found) = arrangement::solve(problem, system, &function, budget)?
    {
        found
    } else {
        PipelineRunner::new(problem, system, &function, options.seed, budget)
            .solve(options.pipeline, neighbour)?
    };
    found.points.retain(|point| problem.admits(point.signs()));
    found.points.sort_by(|a, b| a.centre().cmp(b.centre()));
    let mut routing = RoutingPoints::new(function, found, system.degrees());
    if routing.rigour == Rigour::Modular && (options.pipeline == Pipeline::Auto || budget.wants_proof()) {
        routing.proof = prove_complete(problem, &routing, budget)?;
        if routing.proof.is_some() {
            routing.rigour = Rigour::Exact;
        } else if budget.wants_proof() {
            return Err(Error::obstacle(
                "neither a trace nor cells showed the routing points to be all; do without a proof",
            ));
        }
    }
    Ok(routing)
}
