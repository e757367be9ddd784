//! The numbers in which certificates are checked.
//!
//! The searches' enclosures are fast because they allow for rounding by bounds that were derived by hand. Over
//! [`IntervalFloat`] numbers none of those bounds is used. Every operation is done in intervals that round outwards,
//! and an enclosure takes the width of those into its radius.

use std::cmp::Ordering;

use rug::Rational;

use super::float::sealed::Sealed;
use super::{Ball, BigFloat, BigInterval, Field, Float, Interval, IntervalOps, Ring, Trig};

/// A floating-point type that has intervals: doubles with inari's, and MPFR numbers with MPFR's.
pub trait BaseFloat: Float {
    /// Its intervals.
    type Ends: IntervalOps<Self>;
}

impl BaseFloat for f64 {
    type Ends = Interval;
}

impl BaseFloat for BigFloat {
    type Ends = BigInterval;
}

/// A computed number, as an interval that holds the exact value of what was computed.
///
/// Where one number is needed, as in a comparison, it stands for its middle. What decides a proof has been through
/// [`Float::round_up`] or [`Float::take_radius`], and is a single point.
#[derive(Clone, Debug)]
pub struct IntervalFloat<T: BaseFloat>(T::Ends);

impl<T: BaseFloat> IntervalFloat<T> {
    /// Exactly this number.
    #[inline(never)]
    pub fn new(value: T) -> Self {
        Self(IntervalOps::between(&value, &value))
    }

    /// Exactly these numbers.
    pub fn all(values: &[T]) -> Vec<Self> {
        values.iter().cloned().map(Self::new).collect()
    }
}

impl<T: BaseFloat> PartialEq for IntervalFloat<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.middle() == other.0.middle()
    }
}

impl<T: BaseFloat> PartialOrd for IntervalFloat<T> {
    #[inline(never)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.0.middle().partial_cmp(&other.0.middle())
    }
}

impl<T: BaseFloat> Sealed for IntervalFloat<T> {}

impl<T: BaseFloat> Ring for IntervalFloat<T> {
    type Coefficient = Self;

    fn try_cos_sin(&self) -> Option<[Self; 2]> {
        Some(Ball::exact(self).cos_sin().map(|value| value.mid().clone()))
    }

    /// As in `T`, a product with something that is not finite is not finite, even if the other factor is zero.
    #[inline(never)]
    fn mul(&self, other: &Self) -> Self {
        let finite = self.0.is_bounded() && other.0.is_bounded();
        if finite { Self(self.0.times(&other.0)) } else { Self::from_f64(f64::NAN) }
    }

    fn linear_combination<'a>(constant: &Self, terms: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        terms.fold(constant.clone(), |sum, (coefficient, value)| sum.add(&coefficient.mul(value)))
    }
}

impl<T: BaseFloat> Field for IntervalFloat<T> {
    fn exact(value: &Self) -> Self {
        value.clone()
    }

    #[inline(never)]
    fn add(&self, other: &Self) -> Self {
        Self(self.0.plus(&other.0))
    }

    #[inline(never)]
    fn sub(&self, other: &Self) -> Self {
        self.add(&other.neg())
    }

    fn scale(&self, factor: &Self) -> Self {
        self.mul(factor)
    }

    fn recip(&self) -> Self {
        Self::one().div(self)
    }
}

impl<T: BaseFloat> Float for IntervalFloat<T> {
    const TRACKS_ROUNDING: bool = true;

    fn bits() -> u32 {
        T::bits()
    }

    fn unit_roundoff() -> Self {
        Self::new(T::unit_roundoff())
    }

    #[inline(never)]
    fn underflow_bound() -> Self {
        Self::new(T::underflow_bound())
    }

    #[inline(never)]
    fn from_f64(value: f64) -> Self {
        Self::new(T::from_f64(value))
    }

    fn to_f64(&self) -> f64 {
        self.0.middle().to_f64()
    }

    fn from_rational(value: &Rational) -> Self {
        Self(IntervalOps::of_rational(value))
    }

    fn to_rational(&self) -> Option<Rational> {
        self.0.middle().to_rational()
    }

    #[inline(never)]
    fn abs(&self) -> Self {
        Self(self.0.absolute())
    }

    #[inline(never)]
    fn neg(&self) -> Self {
        Self(self.0.negated())
    }

    fn div(&self, other: &Self) -> Self {
        Self(self.0.over(&other.0))
    }

    fn sqrt(&self) -> Self {
        Self(self.0.root())
    }

    #[inline(never)]
    fn is_finite(&self) -> bool {
        self.0.is_bounded()
    }

    /// As in `T`, this adds [`Float::underflow_bound`], so that a box that is sized by it has an interior.
    #[inline(never)]
    fn round_up(&self) -> Self {
        Self::new(self.add(&Self::underflow_bound()).0.high())
    }

    #[inline(never)]
    fn take_radius(&mut self) -> Self {
        if self.0.is_point() {
            return Self::zero();
        }
        let range = std::mem::replace(self, Self::new(self.0.middle()));
        range.sub(self).abs()
    }
}
