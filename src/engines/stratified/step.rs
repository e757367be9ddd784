//! One step down in a closed cell: an active-set method in a trust region.
//!
//! The step is chosen in floating point. It is taken only if the kernel proves the curve to its end.

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::stratified::{IsolatedPoint, Level, RationalInterval, SublevelSet};
use rug::Rational;

use super::curve_segment::{CurveProver, CurveSegment};
use super::frame::{Frame, difference, held, moved};
use crate::base::numeric::linear::{Eigen, add_scaled, apply, distance, dot, largest, lesser, norm, scaled};
use crate::base::numeric::precision::rounded;

/// Takes steps in one cell, at the precision of `T`.
pub struct Stepper<'a, T: Float> {
    pub curve_prover: CurveProver<'a, T>,
    pub region: SublevelSet<'a>,
    pub centre: Vec<T>,
}

/// The slopes of the height along orthonormal tangents in which its Hessian is diagonal, and that Hessian.
pub struct QuadraticModel<T> {
    slopes: Vec<T>,
    pub eigen: Eigen<T>,
}

impl<T: Float> QuadraticModel<T> {
    /// The step that is best for this model, or straight downhill, and at most `reach` along each tangent.
    fn step(&self, reach: &T, straight: bool, dimension: usize) -> Vec<T> {
        let mut step = vec![T::zero(); dimension];
        for ((slope, curvature), tangent) in
            self.slopes.iter().zip(&self.eigen.values).zip(&self.eigen.vectors)
        {
            let length = if straight {
                slope.mul(reach).div(&largest(&self.slopes))
            } else if slope.abs() < curvature.mul(reach) {
                slope.div(curvature)
            } else if *slope < T::zero() {
                reach.neg()
            } else {
                reach.clone()
            };
            add_scaled(&mut step, &length.neg(), tangent);
        }
        step
    }
}

/// The indices of both lists, sorted and without repeats.
pub fn union(mut list: Vec<usize>, more: impl IntoIterator<Item = usize>) -> Vec<usize> {
    list.extend(more);
    list.sort_unstable();
    list.dedup();
    list
}

impl<T: Float> Stepper<'_, T> {
    /// The active constraints: the walls of the cell that `point` is on.
    pub fn active(&self, point: &IsolatedPoint) -> Vec<Level> {
        let on_end = |(i, RationalInterval { low, high }): (usize, &RationalInterval)| {
            let end = low
                .iter()
                .chain(high)
                .find(|end| point.values()[i].compare(end).is_some_and(|o| o.is_eq()))?;
            Some((i, end.clone()))
        };
        self.region.bands.iter().enumerate().filter_map(on_end).collect()
    }

    /// The second-order model of the height on the level set of the `held` polynomials.
    pub fn quadratic_model(&self, frame: &Frame<T>, held: &[usize]) -> Option<QuadraticModel<T>> {
        let (outward, tangents) = (difference(&frame.point, &self.centre), frame.tangents());
        let hessian = self.curve_prover.jets.curvature(held, &frame.point, &frame.multipliers(&outward));
        let images: Vec<_> = tangents.iter().map(|v| apply(&hessian, v)).collect();
        let reduced: Vec<T> =
            tangents.iter().flat_map(|v| images.iter().map(|image| dot(v, image))).collect();
        let mut eigen = Eigen::of(&reduced)?;
        for vector in &mut eigen.vectors {
            let mut lifted = vec![T::zero(); outward.len()];
            vector.iter().zip(&tangents).for_each(|(along, tangent)| add_scaled(&mut lifted, along, tangent));
            *vector = lifted;
        }
        Some(QuadraticModel { slopes: eigen.vectors.iter().map(|v| dot(v, &outward)).collect(), eigen })
    }

    /// 1 if the cell lies above this level, -1 if below, and 0 if it lies in it.
    fn side(&self, (i, level): &Level) -> f64 {
        let RationalInterval { low, high } = &self.region.bands[*i];
        f64::from(low.as_ref() == Some(level)) - f64::from(high.as_ref() == Some(level))
    }

    /// The active wall that the height falls fastest away from, if that rate is comparable to the rate along all
    /// active walls.
    fn releasable(&self, active: &[Level], point: &[T]) -> Option<usize> {
        let (frame, outward) = (
            Frame::at(&self.curve_prover.jets, &held(active), point.to_vec()),
            difference(point, &self.centre),
        );
        let along: Vec<T> = frame.tangents().iter().map(|tangent| dot(tangent, &outward)).collect();
        let mut best = (None, norm(&along).times(0.25));
        for (k, normal) in frame.normals.iter().enumerate() {
            let gain = dot(normal, &outward).div(&norm(normal)).times(-self.side(&active[k]));
            if gain > best.1 {
                best = (Some(k), gain);
            }
        }
        best.0
    }

    /// Moves to a lower point, if a step is proved, and adapts `reach`.
    pub fn step(
        &self,
        region: SublevelSet,
        here: &IsolatedPoint,
        reach: &mut T,
    ) -> Option<(IsolatedPoint, CurveSegment)> {
        let (point, mut kept) = (rounded::<T>(&here.centre()), self.active(here));
        let released = self.releasable(&kept, &point).map(|k| kept.remove(k));
        let inward = released.as_ref().map(|wall| {
            scaled(&self.curve_prover.jets.at(wall.0, &point, 1).gradient, &T::from_f64(self.side(wall)))
        });
        let model = self.quadratic_model(
            &Frame::at(&self.curve_prover.jets, &held(&kept), point.clone()),
            &held(&kept),
        )?;
        for attempt in 0..T::bits() {
            let mut step = model.step(reach, false, point.len());
            if inward.as_ref().is_some_and(|inward| dot(inward, &step) <= T::zero()) {
                step = model.step(reach, true, point.len());
            }
            let (size, target) = (norm(&step), moved(&point, &T::one(), &step));
            if target == point || !size.is_finite() {
                break;
            }
            if let Some((next, levels)) = self.land(here, &point, target, kept.clone()) {
                let mut held = union(held(&levels), released.iter().map(|wall| wall.0));
                if attempt % 2 == 1 {
                    held = self.with_near_walls(held, here, &point, &size);
                }
                if let Some(segment) = self.curve_prover.join(region, [here, &next], held) {
                    *reach = reach.times(if attempt == 0 && size.times(2.0) > *reach { 2.0 } else { 1.0 });
                    return Some((next, segment));
                }
            }
            *reach = lesser(reach.clone(), size).times(0.4);
        }
        None
    }

    /// Also holds the walls that are close beside a step. Then no proof is needed that the step misses them.
    fn with_near_walls(
        &self,
        mut held: Vec<usize>,
        here: &IsolatedPoint,
        point: &[T],
        size: &T,
    ) -> Vec<usize> {
        for (i, RationalInterval { low, high }) in self.region.bands.iter().enumerate() {
            let margin = norm(&self.curve_prover.jets.at(i, point, 1).gradient).mul(size).times(0.02);
            let gap =
                |end: &Rational| T::from_rational(&Rational::from(&here.values()[i].centre - end)).abs();
            if held.len() < point.len() && low.iter().chain(high).any(|end| gap(end) < margin) {
                held = union(held, [i]);
            }
        }
        held
    }

    /// A lower point near `target` on the `kept` walls, or on those and the first other wall on the way.
    fn land(
        &self,
        here: &IsolatedPoint,
        point: &[T],
        target: Vec<T>,
        mut kept: Vec<Level>,
    ) -> Option<(IsolatedPoint, Vec<Level>)> {
        let mut frame = Frame::onto(&self.curve_prover.jets, &kept, target)?;
        let mut hit: Option<(T, Level)> = None;
        for (i, RationalInterval { low, high }) in
            self.region.bands.iter().enumerate().filter(|(i, _)| !held(&kept).contains(i))
        {
            let value = self.curve_prover.jets.at(i, &frame.point, 0).value;
            for (end, side) in low.iter().map(|end| (end, 1.0)).chain(high.iter().map(|end| (end, -1.0))) {
                let before = T::from_rational(&Rational::from(&here.values()[i].centre - end));
                let after = value.sub(&T::from_rational(end));
                let share = before.div(&before.sub(&after));
                if after.times(side) <= T::zero() && hit.as_ref().is_none_or(|first| share < first.0) {
                    hit = Some((share, (i, end.clone())));
                }
            }
        }
        let mut noise = T::zero();
        if let Some((share, wall)) = hit {
            // A step must not fall back onto the wall that it is leaving.
            if self.active(here).contains(&wall) {
                return None;
            }
            kept.push(wall);
            frame = Frame::onto(
                &self.curve_prover.jets,
                &kept,
                moved(point, &share, &difference(&frame.point, point)),
            )?;
            noise = norm(point).mul(&distance(point, &self.centre)).mul(&T::unit_roundoff()).times(64.0);
        }
        let sum = moved(&difference(&frame.point, &self.centre), &T::one(), &difference(point, &self.centre));
        (dot(&difference(&frame.point, point), &sum) < noise)
            .then(|| frame.isolate(&self.curve_prover.jets, &kept).zip(Some(kept)))?
    }
}
