//! Solutions that are lifted from primes, and then checked exactly.

use std::collections::HashMap;

use rug::Integer;

use super::gcd::split_multiple;
use super::parametrisation::{self, Parametrisation};
use super::polynomial::{Exponents, Polynomial, PolynomialAlgebra};
use super::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::random::Random;

/// A squarefree polynomial whose roots are proved to stand for distinct solutions of a system, and its real roots
/// for the real ones among them. `None` if none is found.
///
/// A further unknown t is set to a linear form in the others, and all are written as rational functions of t.
pub fn exhibit(system: &[Polynomial], seed: u64, budget: &Budget) -> Result<Option<Univariate>> {
    let (n, mut random) = (system[0].variables(), Random::new(seed));
    let widen = |p: &Polynomial| {
        Polynomial::from_terms(n + 1, p.terms().iter().map(|(e, c)| ([e, &[0][..]].concat(), c.clone())))
    };
    let form = (0..n).fold(Polynomial::variable(n + 1, n), |form, j| {
        form.plus(random.within(50) | 1, &Polynomial::variable(n + 1, j))
    });
    let system: Vec<Polynomial> = system.iter().map(widen).chain([form]).collect();
    let Some(Parametrisation { eliminant, coordinates, .. }) =
        parametrisation::solve(&system, n + 1, seed, budget)?
    else {
        return Ok(None);
    };
    // The last coordinate is t itself if its numerator is t w' - (deg w) w.
    let degree = eliminant.degree();
    let numerator =
        eliminant.coefficients().iter().enumerate().map(|(k, c)| -Integer::from(c * (degree - k)));
    let mut proved =
        coordinates[n] == numerator.collect() && split_multiple(&eliminant, budget)?.1.degree() == 0;
    for equation in &system {
        proved = proved && vanishes(&equation.primitive(), &coordinates, &eliminant, budget)?;
    }
    Ok(proved.then_some(eliminant))
}

/// Whether the `eliminant` w divides E, the equation at `coordinates`/w' with the denominator cleared.
///
/// Polynomials whose coefficients are below 2^(s - 1) are equal if their values at 2^s are. The room in s beyond
/// the size of E is for the quotient (Mignotte).
fn vanishes(
    equation: &Polynomial,
    coordinates: &[Univariate],
    eliminant: &Univariate,
    budget: &Budget,
) -> Result<bool> {
    let (slope, divisor, degree) = (eliminant.derivative(), eliminant.primitive(), equation.degree());
    let norm = |p: &Univariate| p.height() + (p.degree() + 1).ilog2() + 1;
    let sum = equation.terms().values().map(|c| c.numer().clone().abs()).sum::<Integer>();
    let size =
        sum.significant_bits() + degree * coordinates.iter().chain([&slope]).map(norm).max().unwrap_or(0);
    let shift = size + degree * divisor.degree() as u32 + norm(&divisor) + 4;
    let (values, slope): (Vec<_>, _) =
        (coordinates.iter().map(|p| p.pack(shift)).collect(), slope.pack(shift));

    let (mut total, mut monomials) = (Integer::new(), HashMap::new());
    for order in 0..=degree {
        total *= &slope;
        for (exponents, c) in
            equation.terms().iter().filter(|term| u32::from(term.0.iter().sum::<u16>()) == order)
        {
            budget.check()?;
            total += monomial(exponents, &values, &mut monomials) * c.numer();
        }
    }
    let (quotient, remainder) = total.div_rem(divisor.pack(shift));
    Ok(remainder.is_zero() && Univariate::unpack(quotient, shift).height() + norm(&divisor) < shift)
}

fn monomial(exponents: &Exponents, values: &[Integer], known: &mut HashMap<Exponents, Integer>) -> Integer {
    let Some(j) = exponents.iter().position(|&e| e > 0) else { return 1.into() };
    if !known.contains_key(exponents) {
        let mut lower = exponents.clone();
        lower[j] -= 1;
        let value = monomial(&lower, values, known) * &values[j];
        known.insert(exponents.clone(), value);
    }
    known[exponents].clone()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_true_solutions_pass() {
        let integers = |list: &[i32]| list.iter().copied().map(Integer::from).collect::<Univariate>();
        // At the roots of t^2 - 2, the number 4/(2t) is a square root of 2.
        let (w, budget) = (integers(&[-2, 0, 1]), Budget::default());
        let equation = |c: i32| Polynomial::from_terms(1, [(vec![2], 1.into()), (vec![0], (-c).into())]);
        assert_eq!(vanishes(&equation(2), &[integers(&[4])], &w, &budget), Ok(true));
        assert_eq!(vanishes(&equation(3), &[integers(&[4])], &w, &budget), Ok(false));
        assert_eq!(vanishes(&equation(2), &[integers(&[4, 1])], &w, &budget), Ok(false));
        assert_eq!(exhibit(&[equation(5)], 0, &budget).unwrap().map(|w| w.degree()), Some(2));
    }
}
