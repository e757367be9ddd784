//! The operations of an interval that rounds outwards.

use std::fmt::Debug;

use rug::Rational;

/// An interval with ends of the type `T`. Each operation holds its exact result for all members.
pub trait IntervalOps<T>: Clone + Debug + Send + Sync + 'static {
    /// The interval with these ends, or the whole line if they make none.
    fn between(low: &T, high: &T) -> Self;
    /// An enclosure of a rational number.
    fn of_rational(value: &Rational) -> Self;
    /// The lower end.
    fn low(&self) -> T;
    /// The upper end.
    fn high(&self) -> T;
    /// A member near the middle. It is not finite if an end is not.
    fn middle(&self) -> T;
    /// Whether there is just one member.
    fn is_point(&self) -> bool;
    /// Whether both ends are finite.
    fn is_bounded(&self) -> bool;
    /// The sums.
    fn plus(&self, other: &Self) -> Self;
    /// The products.
    fn times(&self, other: &Self) -> Self;
    /// The quotients, or the whole line if the divisor may be zero.
    fn over(&self, other: &Self) -> Self;
    /// The square roots, or the whole line if a member is negative.
    fn root(&self) -> Self;
    /// The negatives.
    fn negated(&self) -> Self;
    /// The absolute values.
    fn absolute(&self) -> Self;
}
