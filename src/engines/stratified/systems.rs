//! The kernel's polynomial systems for the critical and the singular points of a stratum, built within a budget.

use std::ops::Range;

use ridgewalk_certify::systems;
pub use ridgewalk_certify::systems::{guarded, height};
use rug::Rational;

use crate::algebra::polynomial::Polynomial;
use crate::base::budget::Budget;
use crate::base::error::{Accepted, Result};

/// The same polynomial, with new variables before and after its own.
pub fn padded(polynomial: &Polynomial, before: usize, after: usize) -> Polynomial {
    polynomial.padded(before, after)
}

/// The polynomial in the `kept` variables that is left when the others are zero.
pub fn restricted(polynomial: &Polynomial, kept: Range<usize>) -> Polynomial {
    polynomial.restricted(kept)
}

/// See [`systems::minors`].
pub fn minors(equations: &[Polynomial], n: usize, budget: &Budget) -> Result<Vec<Polynomial>> {
    budget.checked(|meter| systems::minors(equations, n, meter))
}

/// See [`systems::singular`].
pub fn singular(equations: Vec<Polynomial>, n: usize, budget: &Budget) -> Result<Vec<Polynomial>> {
    budget.checked(|meter| systems::singular(&equations, n, meter))
}

/// See [`systems::lagrange`].
pub fn lagrange(equations: &[Polynomial], centre: &[Rational], budget: &Budget) -> Result<Vec<Polynomial>> {
    budget.checked(|meter| systems::lagrange(equations, centre, meter))
}

/// Fails if a list of `what` has grown past the limit.
pub fn check_count(what: &str, count: usize) -> Result<()> {
    systems::check_count(what, count).accepted()
}
