//! Shows that some coordinates take only finitely many values on the zeros of a system.

use rug::Rational;

use super::basis::{Basis, Meter};
use super::count::{Rounds, Trace};
use crate::polynomial::Polynomial;
use crate::rejection::{Checked, require};

/// Polynomials in one variable each, which are claimed to be in an ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct Eliminants {
    /// How many of the first variables the monomial order eliminates.
    pub eliminated: usize,
    /// The exact rounds that derive members which reduce each polynomial to zero.
    pub rounds: Rounds,
    /// The coefficients of a polynomial in each of the last variables, from the constant on.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub polynomials: Vec<Vec<Rational>>,
}

/// Why the last coordinates of the zeros of a system take finitely many values.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "lowercase"))]
pub enum Projection {
    /// There is no zero.
    Empty(Trace),
    /// Each is a root of a polynomial.
    Finite(Eliminants),
}

impl Projection {
    /// For each of the last `wanted` of so many `variables`, the coefficients of a polynomial in it that vanishes on the zeros
    /// of the system. The last coefficient is not zero.
    pub fn check(
        &self,
        system: &[Polynomial],
        variables: usize,
        wanted: usize,
        meter: Meter,
    ) -> Checked<Vec<Vec<Rational>>> {
        let Eliminants { eliminated, rounds, polynomials } = match self {
            Self::Empty(trace) => {
                require!(
                    trace.bound(system, variables, meter)? == 0,
                    "the trace does not show that there is no zero"
                );
                return Ok(vec![vec![Rational::from(1)]; wanted]);
            }
            Self::Finite(eliminants) => eliminants,
        };
        require!(
            polynomials.len() == wanted,
            "there are {} eliminants, for {wanted} variables",
            polynomials.len()
        );
        let basis = Basis::derived(system, variables, *eliminated, rounds, meter)?;
        for (coefficients, index) in polynomials.iter().zip(variables - wanted..) {
            let fine = coefficients.len() <= usize::from(u16::MAX)
                && coefficients.last().is_some_and(|last| !last.is_zero());
            require!(fine, "an eliminant is malformed");
            let terms = coefficients.iter().zip(0..).map(|(c, power)| (vec![power], c.clone()));
            let polynomial = Polynomial::from_terms(1, terms).padded(index, variables - 1 - index);
            require!(basis.contains(&polynomial, meter)?, "an eliminant is not proved to be in the ideal");
        }
        Ok(polynomials.clone())
    }
}
