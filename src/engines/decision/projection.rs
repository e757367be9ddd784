//! The values of the last variable at which a set of polynomials can change its shape.
//!
//! Lazard's projection: over a connected set on which the contents, discriminants, resultants, and first and last
//! coefficients keep their valuations, the roots of squarefree coprime polynomials do not meet, appear or vanish
//! (McCallum, Parusiński and Paunescu). Repeating it leaves polynomials in one variable.

use std::collections::BTreeMap;

use crate::algebra::gcd;
use crate::algebra::polynomial::{Polynomial, PolynomialAlgebra};
use crate::algebra::quotient_algebra::{from_univariate, to_univariate};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::engines::stratified::restricted;

/// The first variable that occurs. Its highest power is in the last term.
fn main_variable(p: &Polynomial) -> Option<usize> {
    p.terms().last_key_value()?.0.iter().position(|&e| e > 0)
}

/// The nonzero coefficient of each power of a variable.
fn coefficients(p: &Polynomial, variable: usize) -> BTreeMap<u16, Polynomial> {
    let mut groups = BTreeMap::<u16, Vec<_>>::new();
    for (exponents, c) in p.terms() {
        let mut rest = exponents.clone();
        groups.entry(std::mem::take(&mut rest[variable])).or_default().push((rest, c.clone()));
    }
    groups.into_iter().map(|(power, terms)| (power, Polynomial::from_terms(p.variables(), terms))).collect()
}

/// The degree in a variable and the leading coefficient.
fn lead(p: &Polynomial, variable: usize) -> (u16, Polynomial) {
    coefficients(p, variable).pop_last().unwrap_or_else(|| (0, p.clone()))
}

fn quotient(p: &Polynomial, divisor: &Polynomial) -> Polynomial {
    p.divided(divisor).expect("the division is exact")
}

fn times_power(p: Polynomial, base: &Polynomial, exponent: u16, budget: &Budget) -> Result<Polynomial> {
    (0..exponent).try_fold(p, |product, _| product.times(base, budget))
}

/// The resultant of two polynomials up to sign, or else a multiple of their common factor by something free of the
/// variable. This is the subresultant sequence of Collins and Brown.
fn eliminated(
    a: &Polynomial,
    b: &Polynomial,
    variable: usize,
    budget: &Budget,
) -> Result<Result<Polynomial, Polynomial>> {
    let (mut a, mut b) = (a.primitive(), b.primitive());
    if lead(&a, variable).0 < lead(&b, variable).0 {
        std::mem::swap(&mut a, &mut b);
    }
    let one = Polynomial::constant(a.variables(), 1);
    let (x, mut g, mut h) = (Polynomial::variable(a.variables(), variable), one.clone(), one.clone());
    loop {
        let ((high, _), (low, head)) = (lead(&a, variable), lead(&b, variable));
        let raised = times_power(h.clone(), &head, high - low, budget)?;
        let next = quotient(&raised, &times_power(one.clone(), &h, high - low, budget)?);
        if low == 0 {
            return Ok(Ok(next));
        }
        for degree in (low..=high).rev() {
            let top = coefficients(&a, variable).remove(&degree);
            a = a.times(&head, budget)?;
            if let Some(top) = top {
                a = a.plus(-1, &times_power(top, &x, degree - low, budget)?.times(&b, budget)?);
            }
        }
        if a.is_zero() {
            return Ok(Err(b));
        }
        let remainder = quotient(&a, &times_power(g, &h, high - low, budget)?);
        (a, b, g, h) = (b, remainder, head, next);
    }
}

/// The greatest common divisor of the coefficients in a variable.
fn content(p: &Polynomial, variable: usize, budget: &Budget) -> Result<Polynomial> {
    let mut all: Vec<_> = coefficients(p, variable).into_values().collect();
    all.sort_by_key(|coefficient| coefficient.terms().len());
    all[1..].iter().try_fold(all[0].clone(), |common, next| common_factor(&common, next, budget))
}

fn primitive(p: &Polynomial, variable: usize, budget: &Budget) -> Result<Polynomial> {
    Ok(quotient(p, &content(p, variable, budget)?).primitive())
}

/// The greatest common divisor of two nonzero polynomials.
fn common_factor(a: &Polynomial, b: &Polynomial, budget: &Budget) -> Result<Polynomial> {
    let n = a.variables();
    let Some(variable) = main_variable(a).min(main_variable(b)) else {
        return Ok(Polynomial::constant(n, 1));
    };
    if variable == n - 1 {
        let [a, b] = [a, b].map(|p| to_univariate(&restricted(p, variable..n)));
        return Ok(from_univariate(&gcd::univariate(&a, &b, budget)?, n, variable));
    }
    let contents = [content(a, variable, budget)?, content(b, variable, budget)?];
    let common = common_factor(&contents[0], &contents[1], budget)?;
    match eliminated(&quotient(a, &contents[0]), &quotient(b, &contents[1]), variable, budget)? {
        Ok(_) => Ok(common),
        Err(multiple) => common.times(&primitive(&multiple, variable, budget)?, budget),
    }
}

/// Polynomials in the last variable. Over each interval without a root of them, the same signs of `polynomials`
/// occur for every value of it.
pub fn critical(polynomials: &[&Polynomial], dimension: usize, budget: &Budget) -> Result<Vec<Polynomial>> {
    let mut all: Vec<Polynomial> = polynomials.iter().copied().cloned().collect();
    for variable in 0..dimension - 1 {
        let (with_variable, mut lower): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|p| main_variable(p) == Some(variable));
        let (mut pending, mut basis) = (Vec::new(), Vec::<Polynomial>::new());
        for p in with_variable {
            let content = content(&p, variable, budget)?;
            pending.push(quotient(&p, &content).primitive());
            lower.push(content);
        }
        'pending: while let Some(p) = pending.pop() {
            if main_variable(&p) != Some(variable) {
                continue;
            }
            // Resultants with a member that is split later are products of those with its factors.
            let mut found = Vec::new();
            for index in 0..=basis.len() {
                let other = basis.get(index).cloned().unwrap_or_else(|| p.derivative(variable));
                match eliminated(&p, &other, variable, budget)? {
                    Ok(resultant) => found.push(resultant),
                    Err(multiple) => {
                        let factor = primitive(&multiple, variable, budget)?;
                        pending
                            .extend((index < basis.len()).then(|| quotient(&basis.remove(index), &factor)));
                        pending.extend([quotient(&p, &factor), factor]);
                        continue 'pending;
                    }
                }
            }
            let mut ends = coefficients(&p, variable);
            found.extend(ends.pop_last().map(|last| last.1));
            // Over an interval of the line, the leading coefficient and the discriminant suffice.
            found.extend(ends.pop_first().filter(|_| variable + 2 < dimension).map(|first| first.1));
            lower.extend(found);
            basis.push(p);
        }
        all = lower.iter().filter(|p| p.degree() > 0).map(Polynomial::primitive).collect();
        all.sort_by(|a, b| (b.degree(), b.terms()).cmp(&(a.degree(), a.terms())));
        all.dedup();
    }
    Ok(all.iter().rev().map(|p| restricted(p, dimension - 1..dimension)).collect())
}
