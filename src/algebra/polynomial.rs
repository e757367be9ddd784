//! Algebra on the kernel's sparse polynomials: division, content, and the expansion of expressions.

use std::collections::HashMap;

use ridgewalk_certify::expression::{Expr, Graph, Node};
use ridgewalk_certify::polynomial::Interrupt;
pub use ridgewalk_certify::polynomial::{Exponents, Polynomial};
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits;

impl Interrupt for Budget {
    type Error = Error;

    fn check(&self) -> Result<()> {
        Budget::check(self)
    }
}

/// The operations on a [`Polynomial`] that the kernel does not need.
pub trait PolynomialAlgebra: Sized {
    /// The quotient, if the division by a nonzero polynomial leaves no remainder.
    fn divided(&self, divisor: &Self) -> Option<Self>;

    /// The positive multiple whose coefficients are coprime integers.
    fn primitive(&self) -> Self;

    /// For one or two variables and integer coefficients: the coefficient of each power of the
    /// second variable, as a polynomial in the first.
    fn rows(&self) -> Vec<Univariate>;
}

impl PolynomialAlgebra for Polynomial {
    fn divided(&self, divisor: &Self) -> Option<Self> {
        let (lead, lead_coefficient) = divisor.terms().last_key_value()?;
        let (mut rest, mut quotient) = (self.clone(), Self::constant(self.variables(), 0));
        let most = self.degree().saturating_sub(divisor.degree());
        while let Some((exponents, coefficient)) = rest.terms().last_key_value() {
            let shift: Exponents =
                exponents.iter().zip(lead).map(|(a, b)| a.checked_sub(*b)).collect::<Option<_>>()?;
            if shift.iter().map(|&e| u32::from(e)).sum::<u32>() > most {
                return None;
            }
            let scale = Rational::from(coefficient / lead_coefficient);
            rest.add_multiple(divisor, &shift, &-scale.clone());
            quotient.add_term(shift, scale);
        }
        Some(quotient)
    }

    fn primitive(&self) -> Self {
        let (mut top, mut bottom) = (Integer::new(), Integer::from(1));
        for coefficient in self.terms().values() {
            top.gcd_mut(coefficient.numer());
            bottom.lcm_mut(coefficient.denom());
        }
        if self.is_zero() {
            self.clone()
        } else {
            Self::constant(self.variables(), 0).plus((bottom, top), self)
        }
    }

    fn rows(&self) -> Vec<Univariate> {
        let mut rows: Vec<Vec<Integer>> = Vec::new();
        for (exponents, coefficient) in self.terms() {
            assert!(coefficient.is_integer() && self.variables() <= 2);
            let (i, j) = (usize::from(exponents[0]), exponents.get(1).map_or(0, |&j| usize::from(j)));
            rows.resize(rows.len().max(j + 1), Vec::new());
            // The terms come in increasing order of `i`.
            rows[j].resize(i, Integer::new());
            rows[j].push(coefficient.numer().clone());
        }
        rows.into_iter().map(Univariate::new).collect()
    }
}

/// The power of a polynomial, if it has just one term.
fn term_power(polynomial: &Polynomial, power: u32) -> Option<(Exponents, Rational)> {
    let (exponents, coefficient) =
        polynomial.terms().first_key_value().filter(|_| polynomial.terms().len() == 1)?;
    Some((exponents.iter().map(|&e| e * power as u16).collect(), coefficient.clone().pow(power)))
}

/// Multiplies out `roots`, with a polynomial in place of each variable of the graph.
pub fn expand(
    graph: &Graph,
    roots: &[Expr],
    variables: &[Polynomial],
    budget: &Budget,
) -> Result<Vec<Polynomial>> {
    let n = variables.first().map_or(0, Polynomial::variables);
    let needed = graph.needed_by(roots);
    check_terms(graph, &needed, variables.len())?;
    let mut known: HashMap<Expr, Polynomial> = HashMap::new();
    for expr in needed {
        budget.check()?;
        let value = match graph.node(expr) {
            Node::Variable(index) => variables[*index].clone(),
            Node::Sum(constant, terms) => terms
                .iter()
                .fold(Polynomial::constant(n, constant), |sum, (term, scale)| sum.plus(scale, &known[term])),
            Node::Product(powers) => {
                let single = |(base, power): &(Expr, u32)| term_power(&known[base], *power);
                if let Some(terms) = powers.iter().map(single).collect::<Option<Vec<_>>>() {
                    let product = terms
                        .into_iter()
                        .reduce(|(a, x), (b, y)| (a.iter().zip(b).map(|(a, b)| a + b).collect(), x * y));
                    known.insert(expr, Polynomial::from_terms(n, product));
                    continue;
                }
                let mut bases = powers.iter().flat_map(|(base, power)| (0..*power).map(|_| &known[base]));
                bases.try_fold(Polynomial::constant(n, 1), |product, base| product.times(base, budget))?
            }
        };
        known.insert(expr, value);
    }
    Ok(roots.iter().map(|root| known[root].clone()).collect())
}

/// Bounds the terms of each node, by its operands and by the monomials of its degree, before any work.
pub fn check_terms(graph: &Graph, needed: &[Expr], variables: usize) -> Result<()> {
    let multisets = |kinds: f64, size: u32| {
        (1..=size).fold(1.0, |count, k| count * (kinds - 1.0 + f64::from(k)) / f64::from(k))
    };
    let mut known: HashMap<Expr, (u32, f64)> = HashMap::new();
    for &expr in needed {
        let (degree, terms) = match graph.node(expr) {
            Node::Variable(_) => (1, 1.0),
            Node::Sum(constant, terms) => {
                let start = (0, f64::from(!constant.is_zero()));
                terms
                    .iter()
                    .map(|term| known[&term.0])
                    .fold(start, |sum, term| (sum.0.max(term.0), sum.1 + term.1))
            }
            Node::Product(powers) => powers.iter().fold((0, 1.0), |product, &(base, power)| {
                (product.0 + known[&base].0 * power, product.1 * multisets(known[&base].1, power))
            }),
        };
        let terms = terms.min(multisets(variables as f64 + 1.0, degree));
        if terms > limits::EXPANDED_TERMS as f64 {
            let limit = limits::EXPANDED_TERMS;
            return Err(Error::Limit(format!(
                "multiplied out, a condition could pass the limit of {limit} terms"
            )));
        }
        known.insert(expr, (degree, terms));
    }
    Ok(())
}
