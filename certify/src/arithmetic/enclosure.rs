//! What all enclosures have in common.

use super::float::Float;
use super::ring::Field;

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
pub(super) fn recip_from<T: Float, R: Enclosure<Coefficient = T>>(value: &R, guess: &R) -> R {
    let error = value.mul(guess).sub(&R::exact(&T::one())).magnitude();
    let share = if error < T::one() { error.div(&T::one().sub(&error)) } else { T::from_f64(f64::NAN) };
    guess.inflate(&guess.magnitude().mul(&share).round_up())
}
