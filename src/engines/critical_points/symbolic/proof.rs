//! Turns a list of routing points that is probably complete into one that is proved to be.

use ridgewalk_certify::routing_function::RoutingFunction;

use crate::algebra::f4::bound::proved_count;
use crate::algebra::real_roots;
use crate::algebra::substitution::exhibit;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::engines::critical_points::system::System;
use crate::engines::critical_points::{CriticalPoints, Method};

/// Whether the list is proved to be complete. That fails only where a complex critical point is degenerate.
///
/// The solutions are bounded from above, and then that many are shown: the homotopy's, which are proved to
/// differ, or else those of a parametrisation that is substituted back.
pub fn is_complete(
    found: &CriticalPoints,
    system: &System,
    function: &RoutingFunction,
    seed: u64,
    budget: &Budget,
) -> Result<bool> {
    for saturate in [false, true] {
        let equations = system.with_multipliers(function.centre(), saturate, budget)?;
        let Some(bound) = proved_count(&equations, seed, budget)? else { continue };
        let complete = if found.method == Method::CountedHomotopy {
            found.complex == Some(bound)
        } else if let Some(eliminant) = exhibit(&equations, seed, budget)? {
            eliminant.degree() == bound
                && real_roots::isolate(&eliminant, budget)?.len() == found.points.len()
        } else {
            false
        };
        if complete {
            return Ok(true);
        }
    }
    Ok(false)
}
