//! Floating-point guesses of points, critical points and curves on level sets, which the kernel then tests. The
//! search and the checker of certificates both use them.

use std::array::from_fn;

use ridgewalk_certify::arithmetic::{Float, TERMS};
use ridgewalk_certify::stratified::{
    Approximator, CriticalPointGuess, CurveGuess, IsolatedPoint, Jets, Level,
};
use rug::Rational;

use super::frame::{Frame, difference, held, moved};
use crate::base::numeric::linear::{Eigen, apply, dot, invert, largest};
use crate::base::numeric::precision::rounded;

/// Fits polynomial curves to level sets.
pub struct CurveFitter<T> {
    /// Nodes near the extrema of a Chebyshev polynomial. `interpolation` takes the values at them to coefficients.
    nodes: [T; TERMS],
    interpolation: Vec<T>,
}

impl<T: Float> CurveFitter<T> {
    pub fn new() -> Self {
        let nodes = [-1.0, -0.9, -0.625, -0.225, 0.225, 0.625, 0.9, 1.0].map(T::from_f64);
        let powers = |t: T| std::iter::successors(Some(T::one()), move |p| Some(p.mul(&t))).take(TERMS);
        let mut interpolation: Vec<T> = nodes.iter().cloned().flat_map(powers).collect();
        invert(&mut interpolation);
        Self { nodes, interpolation }
    }

    /// Projects the chord between `ends` to where the held polynomials change linearly, and interpolates the
    /// result.
    pub fn course(&self, jets: &Jets<T>, ends: [&IsolatedPoint; 2], held: &[usize]) -> Option<CurveGuess<T>> {
        let [from, to] = ends.map(|end| rounded::<T>(&end.centre()));
        let values =
            |end: &IsolatedPoint| held.iter().map(|&i| T::from_rational(&end.values()[i].centre)).collect();
        let [first, last]: [Vec<T>; 2] = ends.map(values);
        let (mut bends, mut frames) = (Vec::new(), Vec::new());
        for t in &self.nodes {
            let share = t.add(&T::one()).times(0.5);
            let between = |a: &[T], b: &[T]| moved(a, &share, &difference(b, a));
            let chord = between(&from, &to);
            let frame = Frame::project(jets, held, &between(&first, &last), chord.clone())?;
            bends.push(difference(&frame.point, &chord));
            frames.push(frame);
        }
        let fit = |value: &dyn Fn(usize) -> T| {
            let values: [T; TERMS] = from_fn(value);
            from_fn(|k| dot(&self.interpolation[k * TERMS..][..TERMS], &values))
        };
        let normal = |i: usize| (0..from.len()).map(|j| fit(&|k| frames[k].normals[i][j].clone())).collect();
        let bend = (0..from.len()).map(|j| fit(&|k| bends[k][j].clone())).collect();
        Some(CurveGuess { bend, normals: (0..held.len()).map(normal).collect(), held: held.to_vec() })
    }
}

/// Makes the kernel's guesses by Newton's method, which runs for as long as it converges fast.
pub struct Newton;

impl Approximator for Newton {
    fn foot<T: Float>(jets: &Jets<T>, levels: &[Level], near: &[Rational]) -> Option<(Vec<T>, Vec<Vec<T>>)> {
        Frame::onto(jets, levels, rounded(near)).map(|frame| (frame.point, frame.normals))
    }

    fn stationary<T: Float>(
        jets: &Jets<T>,
        centre: &[Rational],
        levels: &[Level],
        near: &[Rational],
    ) -> Option<CriticalPointGuess<T>> {
        let point = rounded::<T>(near);
        let outward = difference(&point, &rounded(centre));
        let multipliers = Frame::at(jets, &held(levels), point.clone()).multipliers(&outward);
        let (mut unknowns, mut last) = ([point, multipliers].concat(), None::<T>);
        for round in 0.. {
            let (gradient, hessian) = jets.lagrangian(centre, levels, &unknowns, T::from_rational);
            let mut inverse = hessian.clone();
            invert(&mut inverse);
            let step = apply(&inverse, &gradient);
            let size = largest(&step);
            if round > T::bits().ilog2() || !last.is_none_or(|last| size.times(4.0) < last) {
                return Some(CriticalPointGuess { unknowns, inverse, basis: Eigen::of(&hessian)?.vectors });
            }
            (unknowns, last) = (moved(&unknowns, &T::one().neg(), &step), Some(size));
        }
        None
    }

    fn course<T: Float>(jets: &Jets<T>, ends: [&IsolatedPoint; 2], held: &[usize]) -> Option<CurveGuess<T>> {
        CurveFitter::new().course(jets, ends, held)
    }
}
