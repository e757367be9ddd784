//! Proposes steps for the validated integrator.

use std::array::from_fn;

use ridgewalk_certify::arithmetic::{Float, TERMS, TaylorModel8};
use ridgewalk_certify::ode::{States, Step, VectorField};

use crate::base::numeric::linear::{Eigen, add_scaled, apply, dot, largest, lesser, norm, scaled};

/// The Taylor series of a solution, in the time `unit`.
pub struct Series<T> {
    coefficients: Vec<[T; TERMS]>,
    unit: T,
    /// The sizes of the terms of degree 1 and of the first degree that is left out.
    speed: T,
    omitted: T,
}

impl<T: Float> Series<T> {
    /// Each round of Picard's iteration settles one more coefficient.
    pub fn through(field: &mut impl VectorField<TaylorModel8<T>>, start: &[T], unit: T) -> Self {
        let mut coefficients: Vec<[T; TERMS]> =
            start.iter().map(|x| from_fn(|k| if k == 0 { x.clone() } else { T::zero() })).collect();
        let (mut speed, mut omitted) = (T::zero(), T::zero());
        for degree in 1..=TERMS {
            let curve: Vec<TaylorModel8<T>> =
                coefficients.iter().cloned().map(TaylorModel8::polynomial).collect();
            let scale = unit.times(1.0 / degree as f64);
            let next: Vec<T> =
                field.velocity(&curve).iter().map(|f| f.coefficients()[degree - 1].mul(&scale)).collect();
            match degree {
                1 => speed = norm(&next),
                TERMS => omitted = norm(&next),
                _ => {}
            }
            coefficients
                .iter_mut()
                .zip(next)
                .filter(|_| degree < TERMS)
                .for_each(|(series, c)| series[degree] = c);
        }
        Self { coefficients, unit, speed, omitted }
    }

    /// The duration over which the defect is about `tolerance` times the distance covered.
    pub fn duration(&self, tolerance: f64) -> T {
        let ratio = self.speed.div(&self.omitted).to_f64() * tolerance / TERMS as f64;
        self.unit.times(ratio.powf(1.0 / (TERMS - 1) as f64).min(4.0))
    }

    /// The series over `duration`, as polynomials on [-1, 1].
    pub fn curve(&self, duration: &T) -> Vec<[T; TERMS]> {
        let half = duration.div(&self.unit).times(0.5);
        let recentred = |series: &[T; TERMS]| {
            let mut c: [T; TERMS] =
                from_fn(|k| if k == 0 { series[0].clone() } else { series[k].mul(&half.pow(k as u32)) });
            for k in (0..TERMS - 1).flat_map(|round| (round..TERMS - 1).rev()) {
                c[k] = c[k].add(&c[k + 1]);
            }
            c
        };
        self.coefficients.iter().map(recentred).collect()
    }
}

/// A step along `curve`. If `orbital`, only the orbit matters and not the time, so the pace is chosen to
/// damp the error along the curve: then the step grows errors only as the flow does across it.
pub fn step<T: Float>(
    field: &mut impl VectorField<T>,
    states: &States<T>,
    curve: Vec<[T; TERMS]>,
    duration: &T,
    orbital: bool,
) -> Option<Step<T>> {
    let (n, half_time) = (curve.len(), duration.times(0.5));
    let [middle, tangent] = [0, 1].map(|k| curve.iter().map(|p| p[k].clone()).collect::<Vec<T>>());
    let jacobian = scaled(field.jacobian(&middle), &half_time);
    let symmetric = |matrix: &[T]| {
        (0..n * n).map(|at| matrix[at].add(&matrix[at % n * n + at / n]).times(0.5)).collect::<Vec<T>>()
    };
    let mut pace = vec![T::zero(); n];
    if orbital {
        // With d the unit tangent, |p'| w = 2Jd - (d'Jd - k) d leaves J's part across d, and -k along it.
        let speed = norm(&tangent);
        let direction = scaled(&tangent, &speed.recip());
        let image = apply(&symmetric(&jacobian), &direction);
        let room = speed.div(&states.radius).times(0.125);
        let damping = lesser(largest(&jacobian), room.times(0.5));
        pace = scaled(&image, &T::from_f64(2.0));
        add_scaled(&mut pace, &damping.sub(&dot(&direction, &image)), &direction);
        pace = scaled(&pace, &lesser(T::one(), room.div(&norm(&pace))).div(&speed));
    }
    let linear: Vec<T> = (0..n * n).map(|at| jacobian[at].sub(&tangent[at / n].mul(&pace[at % n]))).collect();
    Some(Step { basis: Eigen::of(&symmetric(&linear))?.vectors, curve, half_time, pace })
}

#[cfg(test)]
mod tests;
