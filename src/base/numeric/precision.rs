//! The increasing precisions that a search tries when a proof fails.

use ridgewalk_certify::arithmetic::Float;
pub use ridgewalk_certify::at_precision;
use rug::Rational;

/// The precision of doubles.
pub const DOUBLE: u32 = f64::MANTISSA_DIGITS;
/// The highest precision that is tried.
pub const MAX_BITS: u32 = 16_384;

/// The precisions from `least` up.
pub fn precisions_from(least: u32) -> impl Iterator<Item = u32> {
    let next = |&bits: &u32| (bits < MAX_BITS).then_some((2 * bits).max(128));
    std::iter::successors(Some(DOUBLE), next).filter(move |&bits| bits >= least)
}

/// The nearest point in floats.
pub fn rounded<T: Float>(point: &[Rational]) -> Vec<T> {
    point.iter().map(T::from_rational).collect()
}

/// The same point in rationals, if it is finite.
pub fn exact<T: Float>(point: &[T]) -> Option<Vec<Rational>> {
    point.iter().map(T::to_rational).collect()
}
