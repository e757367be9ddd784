//! MPFR numbers at the working precision of the thread.

use std::cell::Cell;

use rug::Rational;

use super::float::GROWTH;
use super::float::sealed::Sealed;
use super::{Field, Float, Ring};

const LEAST_BITS: u32 = 64;
const MAX_BITS: u32 = 1 << 22;

thread_local! {
    static WORKING_BITS: Cell<u32> = const { Cell::new(LEAST_BITS) };
}

/// Runs `work` with [`BigFloat`] rounding to `bits` bits on this thread.
///
/// An operation and the bound on its error read the same setting, so enclosures stay valid when
/// they move between precisions. Constants rounded by [`Float::from_rational`] do not: whatever keeps
/// them must round them again.
pub fn with_precision<R>(bits: u32, work: impl FnOnce() -> R) -> R {
    struct Restore(u32);
    impl Drop for Restore {
        fn drop(&mut self) {
            WORKING_BITS.set(self.0);
        }
    }
    let _restore = Restore(WORKING_BITS.replace(bits.clamp(LEAST_BITS, MAX_BITS)));
    work()
}

/// Evaluates an expression with the type named `$T` set to floats of `$bits` bits.
#[macro_export]
macro_rules! at_precision {
    ($bits:expr, $T:ident => $body:expr) => {
        if $bits <= f64::MANTISSA_DIGITS {
            type $T = f64;
            $body
        } else {
            type $T = $crate::arithmetic::BigFloat;
            $crate::arithmetic::with_precision($bits, || $body)
        }
    };
}

/// An MPFR number. Every operation rounds to the precision that [`with_precision`] set.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub struct BigFloat(pub(super) rug::Float);

impl BigFloat {
    fn rounded<V>(value: V) -> Self
    where
        rug::Float: rug::Assign<V>,
    {
        Self(rug::Float::with_val(Self::bits(), value))
    }
}

impl Sealed for BigFloat {}

impl Ring for BigFloat {
    type Coefficient = Self;

    #[inline(never)]
    fn try_cos_sin(&self) -> Option<[Self; 2]> {
        Some(super::Trig::cos_sin(&super::Ball::exact(self)).map(|value| value.mid().clone()))
    }

    #[inline(never)]
    fn mul(&self, other: &Self) -> Self {
        Self::rounded(&self.0 * &other.0)
    }

    fn linear_combination<'a>(constant: &Self, terms: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        let mut sum = Self::rounded(&constant.0);
        for (coefficient, value) in terms {
            sum.0 += &coefficient.0 * &value.0;
        }
        sum
    }
}

impl Field for BigFloat {
    fn exact(value: &Self) -> Self {
        value.clone()
    }

    #[inline(never)]
    fn add(&self, other: &Self) -> Self {
        Self::rounded(&self.0 + &other.0)
    }

    #[inline(never)]
    fn sub(&self, other: &Self) -> Self {
        Self::rounded(&self.0 - &other.0)
    }

    fn scale(&self, factor: &Self) -> Self {
        self.mul(factor)
    }

    #[inline(never)]
    fn recip(&self) -> Self {
        Self::rounded(self.0.recip_ref())
    }
}

impl Float for BigFloat {
    fn bits() -> u32 {
        WORKING_BITS.get()
    }

    #[inline(never)]
    fn unit_roundoff() -> Self {
        Self(Self::one().0 >> (Self::bits() - 1))
    }

    /// MPFR underflows at 2^-(2^30). This is far above it, so that radii stay short as rationals.
    #[inline(never)]
    fn underflow_bound() -> Self {
        Self(Self::one().0 >> (16 * Self::bits()))
    }

    #[inline(never)]
    fn from_f64(value: f64) -> Self {
        Self(rug::Float::with_val(f64::MANTISSA_DIGITS, value))
    }

    #[inline(never)]
    fn times(&self, factor: f64) -> Self {
        Self::rounded(&self.0 * factor)
    }

    #[inline(never)]
    fn round_up(&self) -> Self {
        let mut bound = self.times(GROWTH);
        bound.0 += Self::underflow_bound().0;
        bound
    }

    fn to_f64(&self) -> f64 {
        self.0.to_f64()
    }

    fn from_rational(value: &Rational) -> Self {
        let rounded = Self::rounded(value);
        let in_range = rounded.0.get_exp().is_some_and(|exponent| exponent.abs() < 1 << 28);
        if in_range || value.is_zero() { rounded } else { Self::from_f64(f64::NAN) }
    }

    fn to_rational(&self) -> Option<Rational> {
        self.0.to_rational()
    }

    #[inline(never)]
    fn abs(&self) -> Self {
        Self(self.0.clone().abs())
    }

    #[inline(never)]
    fn neg(&self) -> Self {
        Self(-self.0.clone())
    }

    #[inline(never)]
    fn div(&self, other: &Self) -> Self {
        Self::rounded(&self.0 / &other.0)
    }

    #[inline(never)]
    fn sqrt(&self) -> Self {
        Self::rounded(self.0.sqrt_ref())
    }

    fn is_finite(&self) -> bool {
        self.0.is_finite()
    }
}
