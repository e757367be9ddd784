//! Numbers, and enclosures of numbers.
//!
//! # Assumptions about floating point
//!
//! 1. `f64` is IEEE 754 binary64, rounding to nearest, and the compiler neither reorders nor fuses
//!    operations. MPFR rounds correctly, and GMP is exact.
//! 2. Hence each operation of a [`Float`] returns its exact result with a relative error of at most
//!    [`Float::unit`], plus an absolute error far below [`Float::tiny`] if it underflows.
//! 3. Overflow gives an infinity or a NaN. Every predicate on enclosures is written so that these
//!    make it false.
//!
//! Over [`Outward`] numbers the second is not needed, for there each rounding error is enclosed as it is made.
//!
//! # The inclusion rule
//!
//! An operation on enclosures returns an enclosure of its exact result for every choice of members
//! of its arguments.

/// The body of an operation on enclosures. In doubles it is inlined, so that loops vectorise. In MPFR it stays a
/// call, since inlining gains nothing there and takes the compiler minutes.
macro_rules! inlined_for_doubles {
    ($T:ty, $body:block) => {
        if const { size_of::<$T>() == size_of::<f64>() } {
            $body
        } else {
            super::dispatch::portable(|| $body)
        }
    };
}

mod affine;
pub mod angle;
mod big;
mod directed;
mod disc;
mod dispatch;
mod float;
mod interval;
mod model;
mod outward;
mod portable;
mod trig;

pub use affine::Affine;
pub use big::{Big, with_precision};
pub use directed::BigInterval;
pub use disc::Disc;
pub use dispatch::{InstructionSet, vectorised, vectorised_in};
pub use float::Float;
pub use interval::Interval;
pub use model::{Arc, Ball, Model, TERMS};
pub use outward::{Ends, Outward, Plain};
pub use portable::PortableInterval;
pub use trig::{Trig, near_cos_sin};

use rug::Rational;

/// What a compiled expression can be evaluated in.
pub trait Ring: Clone {
    /// The form in which the expression's rational constants are given.
    type Coefficient: Clone;

    /// The cosine and the sine, in the rings that have them.
    fn waves(&self) -> Option<[Self; 2]> {
        None
    }

    /// The product.
    fn mul(&self, other: &Self) -> Self;

    /// `constant + sum(coefficient * value)`. Enclosures allow for the error that
    /// [`Float::from_rational`] left in each coefficient.
    fn combine<'a>(
        constant: &Self::Coefficient,
        terms: impl Iterator<Item = (&'a Self::Coefficient, &'a Self)>,
    ) -> Self
    where
        Self: 'a;
}

/// What the routing function's derivatives can be evaluated in.
pub trait Field: Ring {
    /// The constant with exactly this value.
    fn exact(value: &Self::Coefficient) -> Self;
    /// The sum.
    fn add(&self, other: &Self) -> Self;
    /// The difference.
    fn sub(&self, other: &Self) -> Self;
    /// The product with exactly this factor.
    fn scale(&self, factor: &Self::Coefficient) -> Self;
    /// The reciprocal. An enclosure that may hold zero gives one on which no predicate holds.
    fn recip(&self) -> Self;

    /// The power with an exponent of at least 1.
    fn pow(&self, exponent: u32) -> Self {
        let mut power = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = power.mul(&power);
            if exponent >> bit & 1 == 1 {
                power = power.mul(self);
            }
        }
        power
    }
}

/// Everything within a radius of a centre, which is a number or a function.
pub trait Enclosure: Field<Coefficient: Float> {
    /// An upper bound on the absolute value of every member.
    fn magnitude(&self) -> Self::Coefficient;
    /// The centre alone.
    fn midpoint(&self) -> Self;
    /// An enclosure of everything within `radius` of a member.
    fn inflate(&self, radius: &Self::Coefficient) -> Self;
}

/// The reciprocal of `value`, from any guess q. If a member a has |1 - aq| <= e < 1, then a has no zero
/// and |1/a - q| = |q||1 - aq|/|aq| <= |q| e/(1 - e).
#[inline(always)]
fn recip_from<T: Float, R: Enclosure<Coefficient = T>>(value: &R, guess: &R) -> R {
    let error = value.mul(guess).sub(&R::exact(&T::one())).magnitude();
    let share = if error < T::one() { error.div(&T::one().sub(&error)) } else { T::from_f64(f64::NAN) };
    guess.inflate(&guess.magnitude().mul(&share).up())
}

impl Ring for Rational {
    type Coefficient = Self;

    fn mul(&self, other: &Self) -> Self {
        Self::from(self * other)
    }

    fn combine<'a>(constant: &Self, terms: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        terms.fold(constant.clone(), |sum, (coefficient, value)| sum + Self::from(coefficient * value))
    }
}

/// A small box around a rational point.
pub(crate) fn enclose<T: Float>(point: &[rug::Rational]) -> Vec<Ball<T>> {
    point.iter().map(Ball::from_rational).collect()
}
