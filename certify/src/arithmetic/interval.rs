//! Intervals of doubles by their ends: inari where it compiles, and the portable stand-in elsewhere.

use rug::Rational;

use super::{Ball, Float, IntervalOps, Ring, Trig};

#[cfg(any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma")))]
mod backend {
    pub type Ends = inari::Interval;

    #[inline]
    pub fn between(low: f64, high: f64) -> Ends {
        Ends::try_from((low, high)).unwrap_or(Ends::ENTIRE)
    }
}

#[cfg(not(any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma"))))]
mod backend {
    pub type Ends = crate::arithmetic::PortableInterval;

    #[inline]
    pub fn between(low: f64, high: f64) -> Ends {
        Ends::between(low, high)
    }
}

/// The real numbers between two doubles, which may be infinite. It is never empty.
#[derive(Clone, Copy, Debug)]
pub struct Interval {
    low: f64,
    high: f64,
}

impl Interval {
    const LINE: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };
    const ZERO: Self = Self { low: 0.0, high: 0.0 };

    /// Whatever has to round is done by the back end.
    #[inline(always)]
    fn rounded(
        &self,
        other: &Self,
        operation: impl Fn(backend::Ends, backend::Ends) -> backend::Ends,
    ) -> Self {
        let result =
            operation(backend::between(self.low, self.high), backend::between(other.low, other.high));
        Self { low: result.inf(), high: result.sup() }
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.ends() == (0.0, 0.0)
    }

    /// An enclosure of the rational that [`from_rational`](super::Float::from_rational) rounded to `value`.
    pub fn around(value: f64) -> Self {
        if value == 0.0 { Self::ZERO } else { Self::between(&value.next_down(), &value.next_up()) }
    }

    /// An enclosure of a ball.
    pub fn of_ball<T: Float>(ball: &Ball<T>) -> Self {
        Self::between(&-ball.neg().upper().to_f64().next_up(), &ball.upper().to_f64().next_up())
    }

    /// The lower and the upper end.
    #[inline]
    pub fn ends(&self) -> (f64, f64) {
        (self.low, self.high)
    }

    /// `Some(true)` if all members are positive, `Some(false)` if all are negative.
    pub fn sign(&self) -> Option<bool> {
        let (low, high) = self.ends();
        (low > 0.0 || high < 0.0).then_some(low > 0.0)
    }

    /// The common part of two enclosures of one thing.
    pub fn meet(&self, other: &Self) -> Self {
        Self::between(&self.low.max(other.low), &self.high.min(other.high))
    }

    /// Enclosures of the cosine and the sine, from those of the two ends in `T`.
    ///
    /// On less than half a turn a derivative has at most one zero. So there is a peak only if the function may
    /// rise at the first end and fall at the second, and likewise for a trough.
    pub fn cos_sin<T: Float>(&self) -> [Self; 2] {
        let (low, high) = self.ends();
        if !(high - low).lt(&3.1) {
            return [Self::between(&-1.0, &1.0); 2];
        }
        let [[cos_a, sin_a], [cos_b, sin_b]] = [low, high].map(|end| Ball::<T>::from_f64(end).cos_sin());
        let range = |a: &Ball<T>, b: &Ball<T>, slopes: [Option<bool>; 2]| {
            let (a, b) = (Self::of_ball(a), Self::of_ball(b));
            let turns = |rising: bool| slopes[0] != Some(!rising) && slopes[1] != Some(rising);
            Self::between(
                &if turns(false) { -1.0 } else { a.low.min(b.low) },
                &if turns(true) { 1.0 } else { a.high.max(b.high) },
            )
        };
        [
            range(&cos_a, &cos_b, [sin_a.neg().sign(), sin_b.neg().sign()]),
            range(&sin_a, &sin_b, [cos_a.sign(), cos_b.sign()]),
        ]
    }
}

impl IntervalOps<f64> for Interval {
    #[inline]
    fn between(low: &f64, high: &f64) -> Self {
        let fine = low <= high && *low < f64::INFINITY && *high > f64::NEG_INFINITY;
        if fine { Self { low: *low, high: *high } } else { Self::LINE }
    }

    fn of_rational(value: &Rational) -> Self {
        Self::around(f64::from_rational(value))
    }

    #[inline]
    fn low(&self) -> f64 {
        self.low
    }

    #[inline]
    fn high(&self) -> f64 {
        self.high
    }

    #[inline]
    fn middle(&self) -> f64 {
        f64::midpoint(self.low, self.high)
    }

    #[inline]
    fn is_point(&self) -> bool {
        self.low == self.high
    }

    #[inline]
    fn is_bounded(&self) -> bool {
        self.low.is_finite() && self.high.is_finite()
    }

    /// Many terms are zero, and a change of the rounding mode is slow.
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        if self.is_zero() {
            *other
        } else if other.is_zero() {
            *self
        } else {
            self.rounded(other, |a, b| a + b)
        }
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() { Self::ZERO } else { self.rounded(other, |a, b| a * b) }
    }

    fn over(&self, other: &Self) -> Self {
        if other.sign().is_some() { self.rounded(other, |a, b| a / b) } else { Self::LINE }
    }

    fn root(&self) -> Self {
        if self.low >= 0.0 { self.rounded(self, |a, _| a.sqrt()) } else { Self::LINE }
    }

    #[inline]
    fn negated(&self) -> Self {
        Self { low: -self.high, high: -self.low }
    }

    #[inline]
    fn absolute(&self) -> Self {
        Self { low: self.low.max(-self.high).max(0.0), high: self.high.max(-self.low) }
    }
}

impl Ring for Interval {
    type Coefficient = f64;

    /// A program squares a value by passing one slot twice, and a square is not negative.
    fn mul(&self, other: &Self) -> Self {
        if std::ptr::eq(self, other) { self.absolute().times(&self.absolute()) } else { self.times(other) }
    }

    fn linear_combination<'a>(constant: &f64, terms: impl Iterator<Item = (&'a f64, &'a Self)>) -> Self {
        terms.fold(Self::around(*constant), |sum, (factor, value)| {
            sum.plus(&Self::around(*factor).times(value))
        })
    }
}
