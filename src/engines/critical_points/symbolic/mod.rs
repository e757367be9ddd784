//! The routing points by exact elimination and real root isolation.
//!
//! `line.rs`, `plane.rs` and `space.rs` handle one, two and more variables. The first two are exact. The third
//! works modulo random primes. The kernel isolates each point.

mod line;
mod plane;
mod space;

use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::verdict::Rigour;

pub use self::plane::cost as plane_cost;
pub use self::space::count;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::engines::critical_points::system::System;
use crate::engines::critical_points::{CriticalPoints, Method};

/// Finds the routing points by the method that suits the number of variables.
pub fn solve(
    system: &System,
    function: &RoutingFunction,
    seed: u64,
    budget: &Budget,
) -> Result<CriticalPoints> {
    let ((points, complex), rigour, method) = match function.dimension() {
        1 => (line::solve(system, function, budget)?, Rigour::Exact, Method::Resultants),
        2 => (plane::solve(system, function, budget)?, Rigour::Exact, Method::Resultants),
        _ => (space::solve(system, function, seed, budget)?, Rigour::Modular, Method::Parametrisation),
    };
    Ok(CriticalPoints::new(points, rigour, method, Some(complex)))
}

fn not_finite() -> Error {
    Error::DegenerateCentre("the routing function has infinitely many complex critical points".into())
}

fn not_morse() -> Error {
    Error::DegenerateCentre("the Hessian of the routing function is singular at a real critical point".into())
}
