//! Floating-point numbers with a known rounding error.

use std::borrow::Cow;
use std::fmt::Debug;

use rug::Rational;

use super::{Field, Ring};

/// The factor of [`Float::round_up`].
pub(super) const GROWTH: f64 = 1.0 + power_of_two(-24);

pub(super) mod sealed {
    pub trait Sealed {}
}

/// A floating-point type that meets the assumptions of [this module](super).
pub trait Float:
    Field<Coefficient = Self> + PartialOrd + Debug + Send + Sync + sealed::Sealed + 'static
{
    /// Whether each number knows its own rounding error, which [`Self::take_radius`] returns. Then enclosures add
    /// that to their radii, instead of their multiples of [`Self::unit_roundoff`].
    const TRACKS_ROUNDING: bool = false;

    /// The precision, in bits.
    fn bits() -> u32;
    /// A bound on the relative error of one operation. At most 2^-52.
    fn unit_roundoff() -> Self;
    /// A bound on the absolute error of 2^26 underflows.
    fn underflow_bound() -> Self;
    /// The same number, exactly.
    fn from_f64(value: f64) -> Self;
    /// A double nearby.
    fn to_f64(&self) -> f64;
    /// The number within a relative error of [`Self::unit_roundoff`], or NaN if it is out of range.
    fn from_rational(value: &Rational) -> Self;
    /// The same number, exactly, if it is finite.
    fn to_rational(&self) -> Option<Rational>;
    /// The absolute value.
    fn abs(&self) -> Self;
    /// The negative.
    fn neg(&self) -> Self;
    /// The quotient.
    fn div(&self, other: &Self) -> Self;
    /// The square root.
    fn sqrt(&self) -> Self;
    /// Whether this is neither infinite nor NaN.
    fn is_finite(&self) -> bool;

    /// [`Self::from_rational`] of each of `exact`, of which `doubles` is the rounding to `f64`.
    fn round_all<'a>(exact: &[Rational], _doubles: &'a [f64]) -> Cow<'a, [Self]> {
        exact.iter().map(Self::from_rational).collect()
    }

    /// Takes this number to be exact from now on. If the type tracks its rounding, returns a bound on the error that
    /// the number had.
    #[inline(always)]
    fn take_radius(&mut self) -> Self {
        Self::zero()
    }

    /// Zero.
    #[inline(always)]
    fn zero() -> Self {
        Self::from_f64(0.0)
    }

    /// One.
    #[inline(always)]
    fn one() -> Self {
        Self::from_f64(1.0)
    }

    /// The rounded product with a double.
    #[inline(always)]
    fn times(&self, factor: f64) -> Self {
        self.mul(&Self::from_f64(factor))
    }

    /// The greater of the two, and NaN if either is NaN.
    #[inline(always)]
    fn greater(&self, other: &Self) -> Self {
        match self.partial_cmp(other) {
            Some(order) if order.is_ge() => self.clone(),
            Some(_) => other.clone(),
            None => Self::from_f64(f64::NAN),
        }
    }

    /// An upper bound on the exact value of an expression that was computed as `self`, by at most
    /// 2^26 sums, products and roots of nonnegative numbers. The roundings lose a factor of at most
    /// (1 - 2^-52)^(2^26) > 1 - 2^-25. No result that may have underflowed may have been enlarged
    /// by a later product or root.
    #[inline(always)]
    fn round_up(&self) -> Self {
        self.times(GROWTH).add(&Self::underflow_bound())
    }
}

/// 2^exponent, for the exponents of normal doubles.
#[inline(always)]
pub(super) const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

impl sealed::Sealed for f64 {}

impl Ring for f64 {
    type Coefficient = Self;

    #[inline(never)]
    fn try_cos_sin(&self) -> Option<[Self; 2]> {
        Some(super::near_cos_sin(*self))
    }

    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        self * other
    }

    #[inline(always)]
    fn linear_combination<'a>(constant: &Self, terms: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        terms.fold(*constant, |sum, (coefficient, value)| sum + coefficient * value)
    }
}

impl Field for f64 {
    #[inline(always)]
    fn exact(value: &Self) -> Self {
        *value
    }

    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        self + other
    }

    #[inline(always)]
    fn sub(&self, other: &Self) -> Self {
        self - other
    }

    #[inline(always)]
    fn scale(&self, factor: &Self) -> Self {
        self * factor
    }

    #[inline(always)]
    fn recip(&self) -> Self {
        1.0 / self
    }
}

impl Float for f64 {
    #[inline(always)]
    fn bits() -> u32 {
        Self::MANTISSA_DIGITS
    }

    /// Twice the error of an operation, because GMP converts a rational by truncation.
    #[inline(always)]
    fn unit_roundoff() -> Self {
        Self::EPSILON
    }

    /// Large enough that the product of two radii is not subnormal, which would be slow.
    #[inline(always)]
    fn underflow_bound() -> Self {
        power_of_two(-480)
    }

    #[inline(always)]
    fn from_f64(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn to_f64(&self) -> f64 {
        *self
    }

    fn from_rational(value: &Rational) -> Self {
        let rounded = value.to_f64();
        let in_range = (power_of_two(-900)..power_of_two(900)).contains(&rounded.abs());
        if in_range || value.is_zero() { rounded } else { Self::NAN }
    }

    fn to_rational(&self) -> Option<Rational> {
        Rational::from_f64(*self)
    }

    #[inline(always)]
    fn abs(&self) -> Self {
        Self::abs(*self)
    }

    #[inline(always)]
    fn neg(&self) -> Self {
        -self
    }

    #[inline(always)]
    fn div(&self, other: &Self) -> Self {
        self / other
    }

    #[inline(always)]
    fn sqrt(&self) -> Self {
        Self::sqrt(*self)
    }

    #[inline(always)]
    fn is_finite(&self) -> bool {
        Self::is_finite(*self)
    }

    fn round_all<'a>(_exact: &[Rational], doubles: &'a [f64]) -> Cow<'a, [Self]> {
        Cow::Borrowed(doubles)
    }
}
