//! Builds the polynomial systems for the critical and the singular points of a stratum.

use std::collections::BTreeMap;

use rug::Rational;

use crate::algebra::polynomial::{Polynomial, PolynomialAlgebra};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};

/// The most things of one kind that are listed. Their numbers can grow exponentially with the dimension.
const MAX_LISTED: usize = 250_000;

/// Fails if a list of `what` has grown past the limit.
pub fn check_count(what: &str, count: usize) -> Result<()> {
    if count <= MAX_LISTED {
        return Ok(());
    }
    Err(Error::obstacle(format!(
        "the number of {what} would pass the limit of {MAX_LISTED}; use fewer variables or conditions"
    )))
}

/// The same polynomial, with new variables before and after its own.
pub fn padded(polynomial: &Polynomial, before: usize, after: usize) -> Polynomial {
    let pad = |(exponents, c): (&Vec<u16>, &Rational)| {
        ([&vec![0; before], exponents, &vec![0; after]].map(Vec::as_slice).concat(), c.clone())
    };
    Polynomial::from_terms(before + polynomial.variables() + after, polynomial.terms().iter().map(pad))
}

/// The polynomial in the `kept` variables that is left when the others are zero.
pub fn restricted(polynomial: &Polynomial, kept: std::ops::Range<usize>) -> Polynomial {
    let survives =
        |exponents: &[u16]| exponents.iter().enumerate().all(|(j, &e)| e == 0 || kept.contains(&j));
    let terms = polynomial.terms().iter().filter(|term| survives(term.0));
    Polynomial::from_terms(
        kept.len(),
        terms.map(|(exponents, c)| (exponents[kept.clone()].to_vec(), c.clone())),
    )
}

/// The squared distance from `centre`.
pub fn height(centre: &[Rational]) -> Polynomial {
    let n = centre.len();
    let terms = centre.iter().enumerate().flat_map(|(j, c)| {
        let power = |e| (0..n).map(|k| if k == j { e } else { 0 }).collect();
        [(power(2), Rational::from(1)), (power(1), Rational::from(c * -2)), (power(0), c.clone().square())]
    });
    Polynomial::from_terms(n, terms)
}

/// The maximal minors of the Jacobian of `equations` in the first n variables. They all vanish exactly where
/// the gradients are dependent. With more equations than variables there are none, and that is everywhere.
pub fn minors(equations: &[Polynomial], n: usize, budget: &Budget) -> Result<Vec<Polynomial>> {
    let total = equations.first().map_or(n, Polynomial::variables);
    // The wedge product of the gradients so far, by sets of columns.
    let mut wedge = BTreeMap::from([(0_u64, Polynomial::constant(total, 1))]);
    for equation in equations {
        let mut next = BTreeMap::new();
        for j in 0..n {
            check_count("minors of a Jacobian", next.len())?;
            let slope = equation.derivative(j);
            for (columns, minor) in wedge.iter().filter(|term| term.0 >> j & 1 == 0 && !slope.is_zero()) {
                let sum = next.remove(&(columns | 1 << j)).unwrap_or_else(|| Polynomial::constant(total, 0));
                let sign = if (columns >> j).count_ones() % 2 == 0 { 1 } else { -1 };
                next.insert(columns | 1 << j, sum.plus(sign, &minor.times(&slope, budget)?));
            }
        }
        wedge = next;
    }
    Ok(wedge.into_values().collect())
}

/// The equations of the points where the zero sets of `equations` meet with dependent gradients.
pub fn singular(mut equations: Vec<Polynomial>, n: usize, budget: &Budget) -> Result<Vec<Polynomial>> {
    equations.extend(minors(&equations, n, budget)?);
    Ok(equations)
}

/// The solutions at which `guard` is not zero, with its reciprocal for a new first variable.
pub fn guarded(system: &[Polynomial], guard: &Polynomial, budget: &Budget) -> Result<Vec<Polynomial>> {
    let total = guard.variables() + 1;
    let product = padded(guard, 1, 0).times(&Polynomial::variable(total, 0), budget)?;
    let reciprocal = product.plus(-1, &Polynomial::constant(total, 1));
    Ok(system.iter().map(|equation| padded(equation, 1, 0)).chain([reciprocal]).collect())
}

/// Lagrange's equations for the distance from `centre`, in the multipliers and then the coordinates.
pub fn lagrange(equations: &[Polynomial], centre: &[Rational], budget: &Budget) -> Result<Vec<Polynomial>> {
    let (k, total) = (equations.len(), equations.len() + centre.len());
    let mut system: Vec<_> = equations.iter().map(|equation| padded(equation, k, 0)).collect();
    for (j, c) in (k..).zip(centre) {
        let mut row = Polynomial::variable(total, j).plus(-c.clone(), &Polynomial::constant(total, 1));
        for (i, equation) in system[..k].iter().enumerate() {
            row = row.plus(-1, &equation.derivative(j).times(&Polynomial::variable(total, i), budget)?);
        }
        system.push(row);
    }
    Ok(system)
}
