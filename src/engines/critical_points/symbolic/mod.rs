//! The routing points by exact elimination and real root isolation.

mod line;
mod plane;
mod proof;
mod space;

use ridgewalk_certify::function::RoutingFunction;

pub use self::plane::cost as plane_cost;
pub use self::proof::is_complete;
pub use self::space::count;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::engines::critical_points::system::System;
use crate::engines::critical_points::{Found, Guarantee, Method};

pub fn solve(system: &System, function: &RoutingFunction, seed: u64, budget: &Budget) -> Result<Found> {
    let ((points, complex), guarantee, method) = match function.dimension() {
        1 => (line::solve(system, function, budget)?, Guarantee::Proved, Method::Resultants),
        2 => (plane::solve(system, function, budget)?, Guarantee::Proved, Method::Resultants),
        _ => (space::solve(system, function, seed, budget)?, Guarantee::Probable, Method::Parametrisation),
    };
    Ok(Found::new(points, guarantee, method, Some(complex)))
}

fn not_finite() -> Error {
    Error::DegenerateCentre("the routing function has infinitely many complex critical points".into())
}

fn not_morse() -> Error {
    Error::DegenerateCentre("the Hessian of the routing function is singular at a real critical point".into())
}
