//! The routing points in any number of variables, from a Groebner basis modulo primes.

use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::routing_point::RoutingPoint;

use super::{not_finite, not_morse};
use crate::algebra::f4;
use crate::algebra::parametrisation::{self, Parametrisation};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::real_roots::{self, RealRoot};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::engines::critical_points::isolate::{self, has_real_root};
use crate::engines::critical_points::system::System;

/// Runs `work` on the equations, and on the saturated ones if it finds infinitely many solutions.
fn on_finite_system<O>(
    system: &System,
    function: &RoutingFunction,
    work: impl Fn(&[Polynomial]) -> Result<Option<O>>,
    budget: &Budget,
) -> Result<O> {
    let attempt = |saturate| work(&system.with_multipliers(function, saturate, budget)?);
    attempt(false)?.map_or_else(|| attempt(true)?.ok_or_else(not_finite), Ok)
}

/// A bound on the number of complex critical points, if the primes were lucky. It is met for a general centre.
pub fn count(system: &System, function: &RoutingFunction, seed: u64, budget: &Budget) -> Result<usize> {
    on_finite_system(system, function, |equations| f4::count(equations, seed, budget), budget)
}

/// The routing points, and the number of complex critical points. Each point is proved. The list is
/// complete if the primes were lucky.
pub fn solve(
    system: &System,
    function: &RoutingFunction,
    seed: u64,
    budget: &Budget,
) -> Result<(Vec<RoutingPoint>, usize)> {
    let solve =
        |equations: &[Polynomial]| parametrisation::solve(equations, function.dimension(), seed, budget);
    let Parametrisation { eliminant, multiple, coordinates } =
        on_finite_system(system, function, solve, budget)?;
    budget.report("real roots", 0, None)?;
    if has_real_root(&multiple, budget)? {
        return Err(not_morse());
    }
    let roots = real_roots::isolate(&eliminant, budget)?;
    let derivative = eliminant.derivative();
    let estimate = |root: &RealRoot, bits: u32| {
        let t = root.estimate(&eliminant, bits + eliminant.degree() as u32);
        let slope = derivative.at(&t);
        Ok(coordinates.iter().map(|coordinate| (coordinate.at(&t) / &slope).to_rational()).collect())
    };
    Ok((isolate::all(function, &roots, estimate, budget)?, eliminant.degree()))
}
