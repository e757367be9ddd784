//! Sparse polynomials over the rationals, and their ring operations.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::Range;

use rug::Rational;

/// Something that can stop a long computation, such as a time limit.
pub trait Interrupt {
    /// The reason for stopping.
    type Error;

    /// Returns an error if the work must stop.
    fn check(&self) -> Result<(), Self::Error>;
}

/// The exponent of each variable.
pub type Exponents = Vec<u16>;

/// A polynomial in a fixed number of variables, with its nonzero terms in lexicographic order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial {
    variables: usize,
    terms: BTreeMap<Exponents, Rational>,
}

impl Polynomial {
    /// The sum of some terms, each with one exponent for each variable.
    pub fn from_terms(variables: usize, terms: impl IntoIterator<Item = (Exponents, Rational)>) -> Self {
        let mut sum = Self { variables, terms: BTreeMap::new() };
        terms.into_iter().for_each(|(exponents, coefficient)| sum.add_term(exponents, coefficient));
        sum
    }

    /// Adds one term.
    pub fn add_term(&mut self, exponents: Exponents, coefficient: Rational) {
        match self.terms.entry(exponents) {
            Entry::Vacant(_) if coefficient.is_zero() => {}
            Entry::Vacant(entry) => drop(entry.insert(coefficient)),
            Entry::Occupied(mut entry) => {
                *entry.get_mut() += coefficient;
                if entry.get().is_zero() {
                    entry.remove();
                }
            }
        }
    }

    /// Adds `other` times one term.
    pub fn add_multiple(&mut self, other: &Self, exponents: &[u16], scale: &Rational) {
        for (term, coefficient) in &other.terms {
            let shifted = term
                .iter()
                .zip(exponents)
                .map(|(a, &b)| a.checked_add(b).expect("degrees are limited"))
                .collect();
            self.add_term(shifted, Rational::from(coefficient * scale));
        }
    }

    /// A constant polynomial.
    pub fn constant(variables: usize, value: impl Into<Rational>) -> Self {
        Self::from_terms(variables, [(vec![0; variables], value.into())])
    }

    /// The variable with this index.
    pub fn variable(variables: usize, index: usize) -> Self {
        Self::from_terms(
            variables,
            [((0..variables).map(|j| u16::from(j == index)).collect(), Rational::from(1))],
        )
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The nonzero terms, in lexicographic order. Stored certificates of rescaled sets rely on this order.
    pub fn terms(&self) -> &BTreeMap<Exponents, Rational> {
        &self.terms
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The total degree, and 0 for the zero polynomial.
    pub fn degree(&self) -> u32 {
        self.terms.keys().map(|exponents| exponents.iter().map(|&e| u32::from(e)).sum()).max().unwrap_or(0)
    }

    /// `self + scale * other`.
    pub fn plus(mut self, scale: impl Into<Rational>, other: &Self) -> Self {
        self.add_multiple(other, &vec![0; self.variables], &scale.into());
        self
    }

    /// The product, unless `budget` interrupts the work.
    pub fn times<I: Interrupt>(&self, other: &Self, budget: &I) -> Result<Self, I::Error> {
        let mut product = Self::constant(self.variables, 0);
        for (exponents, coefficient) in &other.terms {
            budget.check()?;
            product.add_multiple(self, exponents, coefficient);
        }
        Ok(product)
    }

    /// The partial derivative by one variable.
    pub fn derivative(&self, variable: usize) -> Self {
        let terms = self.terms.iter().filter(|term| term.0[variable] > 0).map(|(exponents, coefficient)| {
            let mut lowered = exponents.clone();
            lowered[variable] -= 1;
            (lowered, Rational::from(coefficient * exponents[variable]))
        });
        Self::from_terms(self.variables, terms)
    }

    /// The same polynomial, with new variables before and after its own.
    pub fn padded(&self, before: usize, after: usize) -> Self {
        let pad = |(exponents, c): (&Exponents, &Rational)| {
            ([&vec![0; before], exponents, &vec![0; after]].map(Vec::as_slice).concat(), c.clone())
        };
        Self::from_terms(before + self.variables + after, self.terms.iter().map(pad))
    }

    /// The polynomial in the `kept` variables that is left when the others are zero.
    pub fn restricted(&self, kept: Range<usize>) -> Self {
        let survives =
            |exponents: &[u16]| exponents.iter().enumerate().all(|(j, &e)| e == 0 || kept.contains(&j));
        let terms = self.terms.iter().filter(|term| survives(term.0));
        Self::from_terms(
            kept.len(),
            terms.map(|(exponents, c)| (exponents[kept.clone()].to_vec(), c.clone())),
        )
    }

    /// The coefficient of a variable, or for `None` the constant term.
    pub(crate) fn coefficient(&self, variable: Option<usize>) -> Rational {
        let exponents: Exponents = (0..self.variables).map(|j| u16::from(Some(j) == variable)).collect();
        self.terms.get(&exponents).cloned().unwrap_or_default()
    }
}
