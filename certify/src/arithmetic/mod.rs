//! Numbers, and enclosures of numbers.
//!
//! # Assumptions about floating point
//!
//! 1. `f64` is IEEE 754 binary64, rounding to nearest, and the compiler neither reorders nor fuses
//!    operations. MPFR rounds correctly, and GMP is exact.
//! 2. Hence each operation of a [`Float`] returns its exact result with a relative error of at most
//!    [`Float::unit_roundoff`], plus an absolute error far below [`Float::underflow_bound`] if it underflows.
//! 3. Overflow gives an infinity or a NaN. Every predicate on enclosures is written so that these
//!    make it false.
//!
//! Over [`IntervalFloat`] numbers the second is not needed, for there each rounding error is enclosed as it is made.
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

mod affine_form;
pub mod angle;
mod big_float;
mod big_interval;
mod complex_ball;
mod dispatch;
mod enclosure;
mod float;
mod interval;
mod interval_float;
mod interval_ops;
mod portable;
mod ring;
mod taylor_model;
mod trig;

pub use affine_form::AffineForm;
pub use big_float::{BigFloat, with_precision};
pub use big_interval::BigInterval;
pub use complex_ball::ComplexBall;
pub use dispatch::{InstructionSet, vectorised, vectorised_in};
pub use enclosure::Enclosure;
use enclosure::recip_from;
pub use float::Float;
pub use interval::Interval;
pub use interval_float::{BaseFloat, IntervalFloat};
pub use interval_ops::IntervalOps;
pub use portable::PortableInterval;
pub use ring::{Field, Ring};
pub(crate) use taylor_model::enclose;
pub use taylor_model::{Ball, TERMS, TaylorModel, TaylorModel8};
pub use trig::{Trig, near_cos_sin};
