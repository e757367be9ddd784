//! Intervals of MPFR numbers by their ends, with MPFR's directed rounding.

use std::cmp::Ordering;

use rug::float::{Round, Special};
use rug::ops::AssignRound;
use rug::{Float as Mpfr, Rational};

use super::{BigFloat, Float, IntervalOps};

/// The real numbers between two MPFR numbers, which may be infinite.
#[derive(Clone, Debug)]
pub struct BigInterval {
    low: Mpfr,
    high: Mpfr,
}

fn rounded<V>(value: V, direction: Round) -> Mpfr
where
    Mpfr: AssignRound<V, Round = Round, Ordering = Ordering>,
{
    Mpfr::with_val_round(BigFloat::bits(), value, direction).0
}

impl BigInterval {
    fn line() -> Self {
        let [low, high] = [Special::NegInfinity, Special::Infinity].map(|end| rounded(end, Round::Nearest));
        Self { low, high }
    }

    /// An infinite end is given up, so that no operation meets a NaN.
    fn new(low: Mpfr, high: Mpfr) -> Self {
        if low.is_finite() && high.is_finite() && low <= high { Self { low, high } } else { Self::line() }
    }

    /// For an operation that is monotone in each argument, and so has its extremes at the corners.
    fn by_corners(&self, other: &Self, operation: impl Fn(&Mpfr, &Mpfr, Round) -> Mpfr) -> Self {
        if !(self.is_bounded() && other.is_bounded()) {
            return Self::line();
        }
        let corners = || self.corners().flat_map(|a| other.corners().map(move |b| (a, b)));
        let low = corners().map(|(a, b)| operation(a, b, Round::Down)).reduce(|a, b| a.min(&b));
        let high = corners().map(|(a, b)| operation(a, b, Round::Up)).reduce(|a, b| a.max(&b));
        low.zip(high).map_or_else(Self::line, |(low, high)| Self::new(low, high))
    }

    fn corners(&self) -> impl Iterator<Item = &Mpfr> {
        [&self.low].into_iter().chain((self.low < self.high).then_some(&self.high))
    }
}

impl IntervalOps<BigFloat> for BigInterval {
    fn between(low: &BigFloat, high: &BigFloat) -> Self {
        Self::new(low.0.clone(), high.0.clone())
    }

    fn of_rational(value: &Rational) -> Self {
        Self::new(rounded(value, Round::Down), rounded(value, Round::Up))
    }

    fn low(&self) -> BigFloat {
        BigFloat(self.low.clone())
    }

    fn high(&self) -> BigFloat {
        BigFloat(self.high.clone())
    }

    fn middle(&self) -> BigFloat {
        let bits = self.low.prec().max(self.high.prec());
        BigFloat(Mpfr::with_val(bits, &self.low + &self.high) >> 1_u32)
    }

    fn is_point(&self) -> bool {
        self.low == self.high
    }

    fn is_bounded(&self) -> bool {
        self.low.is_finite()
    }

    fn plus(&self, other: &Self) -> Self {
        Self::new(rounded(&self.low + &other.low, Round::Down), rounded(&self.high + &other.high, Round::Up))
    }

    fn times(&self, other: &Self) -> Self {
        self.by_corners(other, |a, b, direction| rounded(a * b, direction))
    }

    fn over(&self, other: &Self) -> Self {
        if other.low <= 0 && other.high >= 0 {
            return Self::line();
        }
        self.by_corners(other, |a, b, direction| rounded(a / b, direction))
    }

    fn root(&self) -> Self {
        Self::new(rounded(self.low.sqrt_ref(), Round::Down), rounded(self.high.sqrt_ref(), Round::Up))
    }

    fn negated(&self) -> Self {
        Self { low: -self.high.clone(), high: -self.low.clone() }
    }

    fn absolute(&self) -> Self {
        if self.low >= 0 {
            self.clone()
        } else if self.high <= 0 {
            self.negated()
        } else {
            let greater = if *self.low.as_neg() > self.high { -self.low.clone() } else { self.high.clone() };
            Self::new(rounded(0, Round::Down), greater)
        }
    }
}
