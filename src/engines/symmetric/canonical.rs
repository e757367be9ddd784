//! The search for the canonical point: the one on the alternate faces that has a given point's power sums.
//!
//! A point moves along a segment in the chamber, from an alternate face to the given one. Newton's method keeps
//! up with it on the alternate faces, and crosses to the next one where two values meet.

use std::iter::zip;

use ridgewalk_certify::arithmetic::{Ball, Float};
use ridgewalk_certify::fibre::{Vandermonde, power_sums, with_same_sums};
use ridgewalk_certify::ode::VectorField;
use ridgewalk_certify::stratified::RationalBall;
use rug::Rational;

use super::composition::{Composition, alternate_splits, balanced, merged, repeated};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::linear::{add_scaled, apply, invert};

/// Increasing values on the runs of an alternate face.
#[derive(Clone)]
struct Estimate<T> {
    runs: Composition,
    values: Vec<T>,
}

impl<T: Float> Estimate<T> {
    /// What Newton's method subtracts, and the inverse of the Jacobian.
    fn correction(&self, sums: &[T]) -> (Vec<T>, Vec<T>) {
        let mut equations = Vandermonde::new(&self.runs, sums);
        let mut inverse = equations.jacobian(&self.values).to_vec();
        invert(&mut inverse);
        (apply(&inverse, equations.velocity(&self.values)), inverse)
    }

    /// Newton's method in the mean and the squares of the gaps. Unlike the gaps themselves these stay good
    /// coordinates where a gap closes, and a negative square points into the next face.
    fn corrected(mut self, sums: &[T]) -> Option<Self> {
        for _ in 0..10 {
            let step = self.correction(sums).0;
            let gaps: Vec<T> = self.values.windows(2).map(|pair| pair[1].sub(&pair[0])).collect();
            let changes =
                zip(step.windows(2), &gaps).map(|(pair, gap)| pair[0].sub(&pair[1]).div(gap).to_f64() * 2.0);
            let changes: Vec<f64> = changes.collect();
            let closed: Vec<usize> = (0..gaps.len()).filter(|&j| changes[j] < -1.0).collect();
            if closed.len() > 1 || !changes.iter().all(|change| change.is_finite()) {
                return None;
            }
            let mean = self.mean(&self.values).sub(&self.mean(&step));
            let mut gaps: Vec<T> =
                zip(gaps, &changes).map(|(gap, change)| gap.times((1.0 + change).abs().sqrt())).collect();
            if let [at] = closed[..] {
                let (next, index) = alternate_splits(&merged(&self.runs, at))
                    .into_iter()
                    .find(|split| split.0 != self.runs)?;
                let gap = gaps.remove(at);
                gaps.insert(index, gap.times(0.5));
                self.runs = next;
            }
            self.values = vec![T::zero()];
            for (j, gap) in gaps.iter().enumerate() {
                self.values.push(self.values[j].add(gap));
            }
            let shift = mean.sub(&self.mean(&self.values));
            self.values.iter_mut().for_each(|value| *value = value.add(&shift));
            if changes.iter().all(|change| change.abs() < 1e-4) {
                return Some(self);
            }
        }
        None
    }

    /// Refines the values by Newton's method, and has the kernel enclose the exact ones.
    fn proved(mut self, point: &[RationalBall], units: &[Rational; 2], sums: &[T]) -> Option<Vec<Ball<T>>> {
        for _ in 0..T::bits().ilog2() {
            let step = self.correction(sums).0;
            add_scaled(&mut self.values, &T::one().neg(), &step);
        }
        with_same_sums(point, &self.runs, units, &self.values, &self.correction(sums).1)
    }

    fn mean(&self, values: &[T]) -> T {
        let total = zip(values, &self.runs)
            .fold(T::zero(), |sum, (value, &length)| sum.add(&value.times(length.into())));
        total.div(&T::from_f64(self.runs.iter().sum::<u32>().into()))
    }
}

/// Follows the canonical point from a balanced alternate face to `point`. Returns its estimate and the power sums.
fn track<T: Float>(point: &[T], d: usize, budget: &Budget) -> Result<Option<(Estimate<T>, Vec<T>)>> {
    let (runs, mut rest) = (balanced(point.len() as u32, d), point);
    let value = |(j, &length): (usize, &u32)| {
        let run = rest.split_off(..length as usize).unwrap_or_default();
        run.iter()
            .fold(T::zero(), |sum, x| sum.add(x))
            .times(1.0 / f64::from(length))
            .add(&T::from_f64(j as f64 / 8.0))
    };
    let values: Vec<T> = runs.iter().enumerate().map(value).collect();
    let start = repeated(&values, &runs);
    let mut estimate = Estimate { runs, values };
    // The share of the way that is left, which is exact near the end.
    let (mut left, mut step) = (1.0_f64, 0.25_f64);
    for _ in 0..20 * (point.len() + T::bits() as usize) {
        budget.check()?;
        let next = (left - step).max(0.0);
        let sums = power_sums(zip(point, &start).map(|(x, from)| (x.add(&from.sub(x).times(next)), 1)), d);
        match estimate.clone().corrected(&sums) {
            Some(corrected) if next == 0.0 => return Ok(Some((corrected, sums))),
            Some(corrected) => (estimate, left, step) = (corrected, next, 2.0 * step),
            None if step < left * 1e-9 || left < T::unit_roundoff().to_f64() => break,
            None => step = (left - next) * 0.4,
        }
    }
    Ok(None)
}

/// An alternate face with d runs, and a box with the values on it that have the power sums of `point`, which is
/// in the chamber. It is left to the caller to show that the values increase.
pub fn canonical<T: Float>(
    point: &[RationalBall],
    d: usize,
    budget: &Budget,
) -> Result<Option<(Composition, Vec<Ball<T>>)>> {
    let Some((units, normalised)) = normalised::<T>(point) else { return Ok(None) };
    let Some((estimate, sums)) = track(&normalised, d, budget)? else { return Ok(None) };
    Ok(estimate.clone().proved(point, &units, &sums).map(|values| (estimate.runs, values)))
}

/// Such a box at the precision of `T`, from values that are near it.
pub fn refined<T: Float>(point: &[RationalBall], runs: &[u32], near: &[Rational]) -> Option<Vec<Ball<T>>> {
    let (units, normalised) = normalised::<T>(point)?;
    let values = near.iter().map(|x| in_units(x, &units)).collect();
    let sums = power_sums(normalised.into_iter().map(|x| (x, 1)), runs.len());
    Estimate { runs: runs.to_vec(), values }.proved(point, &units, &sums)
}

fn in_units<T: Float>(x: &Rational, [shift, scale]: &[Rational; 2]) -> T {
    T::from_rational(&(Rational::from(x - shift) / scale))
}

/// The median and the width of a point, unless that is zero, and the point in those units.
fn normalised<T: Float>(point: &[RationalBall]) -> Option<([Rational; 2], Vec<T>)> {
    let units = [point[point.len() / 2].centre.clone(), point[point.len() - 1].high() - point[0].low()];
    (!units[1].is_zero())
        .then(|| (units.clone(), point.iter().map(|x| in_units(&x.centre, &units)).collect()))
}
