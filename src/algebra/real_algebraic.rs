//! Real algebraic numbers, each given by a polynomial and an isolating interval.

use std::cmp::Ordering;

use rug::Rational;

use super::gcd;
use super::real_solutions::sign_at;
use super::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::Result;

/// A real algebraic number: the only root of a squarefree polynomial from `low` to `high`.
#[derive(Clone, Debug)]
pub struct RealAlgebraic {
    pub polynomial: Univariate,
    pub low: Rational,
    pub high: Rational,
}

/// For a squarefree polynomial with at most one root from `low` to `high`, whether it has one.
pub fn crosses(p: &Univariate, low: &Rational, high: &Rational) -> bool {
    sign_at(p, low) as i8 * sign_at(p, high) as i8 <= 0
}

impl RealAlgebraic {
    /// A rational number.
    pub fn exact(value: Rational) -> Self {
        let polynomial = Univariate::new(vec![-value.numer().clone(), value.denom().clone()]);
        Self { polynomial, low: value.clone(), high: value }
    }

    /// The number, if it is known to be rational.
    pub fn rational(&self) -> Option<&Rational> {
        (self.low == self.high).then_some(&self.low)
    }

    /// The midpoint of the interval.
    pub fn centre(&self) -> Rational {
        Rational::from(&self.low + &self.high) / 2
    }

    fn halve(&mut self) {
        let centre = self.centre();
        let end = if crosses(&self.polynomial, &self.low, &centre) { &mut self.high } else { &mut self.low };
        *end = centre;
    }

    /// The exact order of two numbers. They are equal exactly if the gcd of their polynomials has a root in both intervals.
    pub fn compare(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        let (low, high) = ((&self.low).max(&other.low), (&self.high).min(&other.high));
        if low > high {
            return Ok(self.low.cmp(&other.low));
        } else if crosses(&gcd::univariate(&self.polynomial, &other.polynomial, budget)?, low, high) {
            return Ok(Ordering::Equal);
        }
        let mut pair = [self.clone(), other.clone()];
        while pair[0].low <= pair[1].high && pair[1].low <= pair[0].high {
            budget.check()?;
            pair.iter_mut().for_each(Self::halve);
        }
        Ok(pair[0].low.cmp(&pair[1].low))
    }
}
