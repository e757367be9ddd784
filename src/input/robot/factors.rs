//! Splits off the factors of a determinant that depend on one joint, so that its walls cross and are not singular.
//!
//! Joint k has the variables 2k and 2k + 1. With t = tan(q/2), a polynomial of degree d in cos q and sin q is one of
//! degree at most 2d in t, over (1 + t^2)^d. A factor in q alone is then a content.

use std::collections::BTreeMap;

use rug::{Integer, Rational};

use crate::algebra::gcd;
use crate::algebra::polynomial::{Polynomial, PolynomialAlgebra};
use crate::algebra::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::Result;

/// The normal form, with 1 - cos^2 for every sin^2.
pub fn reduced(polynomial: Polynomial) -> Polynomial {
    let squared = |exponents: &[u16]| (1..exponents.len()).step_by(2).find(|&index| exponents[index] > 1);
    if polynomial.terms().keys().all(|exponents| squared(exponents).is_none()) {
        return polynomial;
    }
    let terms = polynomial.terms().clone().into_iter().flat_map(|(mut exponents, coefficient)| {
        let Some(index) = squared(&exponents) else { return vec![(exponents, coefficient)] };
        exponents[index] -= 2;
        let mut other = exponents.clone();
        other[index - 1] += 2;
        vec![(exponents, coefficient.clone()), (other, -coefficient)]
    });
    reduced(Polynomial::from_terms(polynomial.variables(), terms))
}

/// Replaces the powers of the two variables of a joint in each term by a product of powers of `bases`.
fn rewritten(
    polynomial: &Polynomial,
    k: usize,
    bases: &[Polynomial; 3],
    powers: impl Fn(u16, u16) -> [u16; 3],
    budget: &Budget,
) -> Result<Polynomial> {
    let (n, mut groups) = (polynomial.variables(), BTreeMap::<_, Vec<_>>::new());
    for (mut exponents, coefficient) in polynomial.terms().clone() {
        let powers = powers(std::mem::take(&mut exponents[2 * k]), std::mem::take(&mut exponents[2 * k + 1]));
        groups.entry(powers).or_default().push((exponents, coefficient));
    }
    groups.into_iter().try_fold(Polynomial::constant(n, 0), |sum, (powers, terms)| {
        let mut factors =
            bases.iter().zip(powers).flat_map(|(base, power)| std::iter::repeat_n(base, power.into()));
        Ok(sum.plus(
            1,
            &factors
                .try_fold(Polynomial::from_terms(n, terms), |product, base| product.times(base, budget))?,
        ))
    })
}

/// The greatest factor in one variable, and the rest.
fn content(polynomial: &Polynomial, variable: usize, budget: &Budget) -> Result<[Polynomial; 2]> {
    let mut rows = BTreeMap::<Vec<u16>, Vec<Integer>>::new();
    for (mut exponents, coefficient) in polynomial.primitive().terms().clone() {
        let (power, row) =
            (usize::from(std::mem::take(&mut exponents[variable])), rows.entry(exponents).or_default());
        row.resize(row.len().max(power + 1), Integer::new());
        row[power] = coefficient.into_numer_denom().0;
    }
    let mut rows = rows.into_values().map(Univariate::new);
    let first = rows.next().expect("the polynomial is not zero");
    let common = rows.try_fold(first, |common, row| gcd::univariate(&common, &row, budget))?;
    let monomial =
        |power: u16| (0..polynomial.variables()).map(|j| if j == variable { power } else { 0 }).collect();
    let terms = (0..)
        .zip(common.coefficients())
        .map(|(power, coefficient)| (monomial(power), Rational::from(coefficient)));
    let common = Polynomial::from_terms(polynomial.variables(), terms);
    let rest = polynomial.divided(&common).expect("a content divides");
    Ok([common, rest])
}

/// Factors whose product is a constant multiple of a nonzero polynomial in normal form.
pub fn factors(polynomial: &Polynomial, slides: &[bool], budget: &Budget) -> Result<Vec<Polynomial>> {
    let (n, mut rest, mut found) = (polynomial.variables(), polynomial.clone(), Vec::new());
    let one = Polynomial::constant(n, 1);
    for (k, &slides) in slides.iter().enumerate() {
        let (cos, sin) = (Polynomial::variable(n, 2 * k), Polynomial::variable(n, 2 * k + 1));
        let degree = |p: &Polynomial| p.terms().keys().map(|e| e[2 * k] + e[2 * k + 1]).max().unwrap_or(0);
        let (mut univariate, other) = if slides {
            content(&rest, 2 * k, budget)?.into()
        } else {
            // t is stored in the variable of the cosine.
            let (whole, square) = (degree(&rest), cos.times(&cos, budget)?);
            let bases =
                [one.clone().plus(-1, &square), cos.clone().plus(1, &cos), one.clone().plus(1, &square)];
            let [univariate, other] =
                content(&rewritten(&rest, k, &bases, |c, s| [c, s, whole - c - s], budget)?, 2 * k, budget)?;
            let kept = degree(&other);
            if kept % 2 == 1 {
                continue;
            }
            let bases = [one.clone().plus(-1, &cos), sin.clone(), one.clone().plus(1, &cos)];
            let back = |p: &Polynomial, d: u16| {
                rewritten(p, k, &bases, |e, _| [e / 2, e % 2, d - e / 2 - e % 2], budget)
            };
            (back(&univariate, whole - kept / 2)?, back(&other, kept / 2)?)
        };
        for simple in [sin.clone(), cos.clone(), one.clone().plus(-1, &cos.times(&cos, budget)?)]
            .iter()
            .take(3 - usize::from(slides))
        {
            while let Some(quotient) = univariate.divided(simple) {
                found.extend(if simple.degree() == 2 { vec![sin.clone(); 2] } else { vec![simple.clone()] });
                univariate = quotient;
            }
        }
        found.push(univariate);
        rest = other;
    }
    found.push(rest);
    found.retain(|factor| factor.degree() > 0);
    Ok(if found.is_empty() { vec![one] } else { found.iter().map(Polynomial::primitive).collect() })
}
