//! Exact arithmetic: polynomials, primes, resultants, F4, parametrisations and real roots.

pub mod complex_roots;
pub mod f4;
pub mod formula;
pub mod gcd;
pub mod modular;
mod modular_polynomial;
pub mod null_space;
pub mod parametrisation;
pub mod polynomial;
pub mod quotient_algebra;
pub mod real_algebraic;
pub mod real_roots;
pub mod real_solutions;
mod reconstruction;
pub mod resultant;
pub mod rounding;
#[cfg(test)]
mod samples;
pub mod scaling;
pub mod traces;
pub mod univariate;
