//! Exact arithmetic: polynomials, primes, resultants, F4, parametrisations and real roots.

pub mod f4;
pub mod formula;
pub mod gcd;
mod lift;
mod modular;
mod modular_polynomial;
pub mod parametrisation;
pub mod polynomial;
pub mod quotient_algebra;
pub mod real_roots;
pub mod real_solutions;
pub mod resultant;
#[cfg(test)]
mod samples;
pub mod substitution;
pub mod units;
pub mod univariate;
