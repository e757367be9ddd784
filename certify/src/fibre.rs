//! The point on a face of the Weyl chamber that has the first power sums of a given point.

use std::iter::zip;

use rug::Rational;

use crate::arithmetic::{Ball, Field, Float, Ring};
use crate::krawczyk::krawczyk;
use crate::ode::VectorField;
use crate::stratified::RationalBall;

/// The equations sum_j w_j y_j^k = a_k, for k = 1..d, in d unknowns.
pub struct Vandermonde<'a, R> {
    weights: &'a [u32],
    sums: &'a [R],
    output: Vec<R>,
}

impl<'a, R: Field<Coefficient: Float>> Vandermonde<'a, R> {
    /// The equations with these weights w and `sums` a.
    pub fn new(weights: &'a [u32], sums: &'a [R]) -> Self {
        assert_eq!(weights.len(), sums.len());
        Self { weights, sums, output: Vec::new() }
    }
}

/// The sums of the first `count` powers of `values`, each with its weight.
pub fn power_sums<R: Field<Coefficient: Float>>(
    values: impl Iterator<Item = (R, u32)>,
    count: usize,
) -> Vec<R> {
    let mut sums = vec![R::exact(&Float::zero()); count];
    for (value, weight) in values {
        let mut power = R::exact(&Float::from_f64(weight.into()));
        for sum in &mut sums {
            power = power.mul(&value);
            *sum = sum.add(&power);
        }
    }
    sums
}

impl<R: Field<Coefficient: Float>> VectorField<R> for Vandermonde<'_, R> {
    fn velocity(&mut self, point: &[R]) -> &[R] {
        let sums = power_sums(zip(point.iter().cloned(), self.weights.iter().copied()), self.sums.len());
        self.output = zip(sums, self.sums).map(|(sum, wanted)| sum.sub(wanted)).collect();
        &self.output
    }

    fn jacobian(&mut self, point: &[R]) -> &[R] {
        let mut powers: Vec<R> = self.weights.iter().map(|&w| R::exact(&Float::from_f64(w.into()))).collect();
        self.output.clear();
        for k in 1..=self.sums.len() {
            self.output.extend(powers.iter().map(|power| power.scale(&Float::from_f64(k as f64))));
            zip(&mut powers, point).for_each(|(power, y)| *power = power.mul(y));
        }
        &self.output
    }
}

/// A box with d values which, each taken as often as its weight says, have the first d power sums of any
/// given point in the box `point`.
///
/// That holds for x exactly if it holds for (x - `shift`)/`scale`, and the proof works there. In those units
/// `values` should be near the solution, and `inverse` near the inverse of the Jacobian.
pub fn with_same_sums<T: Float>(
    point: &[RationalBall],
    weights: &[u32],
    [shift, scale]: &[Rational; 2],
    values: &[T],
    inverse: &[T],
) -> Option<Vec<Ball<T>>> {
    assert!(weights.iter().map(|&w| w as usize).sum::<usize>() == point.len() && !scale.is_zero());
    let normalised = point.iter().map(|x| {
        let (centre, radius) =
            (Rational::from(&x.centre - shift) / scale, Rational::from(&x.radius / scale).abs());
        (RationalBall { centre, radius }.ball(), 1)
    });
    let sums = power_sums(normalised, weights.len());
    let exact = |values: &[T]| values.iter().map(Ball::exact).collect::<Vec<_>>();
    let radii = krawczyk(&mut Vandermonde::new(weights, &sums), &exact(values), &exact(inverse))?;
    let (shift, scale) = (Ball::from_rational(shift), Ball::from_rational(scale));
    Some(zip(exact(values), &radii).map(|(y, radius)| y.widen(radius).mul(&scale).add(&shift)).collect())
}
