//! Normals and tangents of level sets, and Newton's method onto them. Nothing here proves anything.

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::stratified::{IsolatedPoint, Jets, Level};

use crate::base::numeric::linear::{add_scaled, dot, largest, norm, scaled};

/// The normal space, at one point, of a common level set of some polynomials.
pub struct Frame<T> {
    pub point: Vec<T>,
    pub values: Vec<T>,
    /// A step along one of these raises one polynomial by 1 and keeps the others, to first order.
    pub normals: Vec<Vec<T>>,
    /// An orthonormal basis of their span.
    basis: Vec<Vec<T>>,
}

/// The part of `vector` that is orthogonal to an orthonormal `basis`.
fn rejection<T: Float>(mut vector: Vec<T>, basis: &[Vec<T>]) -> Vec<T> {
    // A second pass removes what rounding left in the first.
    for unit in basis.iter().chain(basis) {
        let along = dot(&vector, unit).neg();
        add_scaled(&mut vector, &along, unit);
    }
    vector
}

/// The vector a - b.
pub fn difference<T: Float>(a: &[T], b: &[T]) -> Vec<T> {
    a.iter().zip(b).map(|(a, b)| a.sub(b)).collect()
}

/// The point `point + length * direction`.
pub fn moved<T: Float>(point: &[T], length: &T, direction: &[T]) -> Vec<T> {
    let mut point = point.to_vec();
    add_scaled(&mut point, length, direction);
    point
}

/// The indices of the polynomials that these levels hold fixed.
pub fn held(levels: &[Level]) -> Vec<usize> {
    levels.iter().map(|level| level.0).collect()
}

impl<T: Float> Frame<T> {
    /// The frame at `point` of the `held` polynomials, by Gram-Schmidt orthogonalisation of their gradients.
    pub fn at(jets: &Jets<T>, held: &[usize], point: Vec<T>) -> Self {
        let mut frame = Self { point, values: Vec::new(), normals: Vec::new(), basis: Vec::new() };
        for &polynomial in held {
            let jet = jets.at(polynomial, &frame.point, 1);
            let rest = rejection(jet.gradient.clone(), &frame.basis);
            let shrink = norm(&rest).recip();
            let unit = scaled(&rest, &shrink);
            let normal = scaled(&unit, &shrink);
            for earlier in &mut frame.normals {
                let along = dot(&jet.gradient, earlier).neg();
                add_scaled(earlier, &along, &normal);
            }
            frame.values.push(jet.value);
            frame.normals.push(normal);
            frame.basis.push(unit);
        }
        frame
    }

    /// Newton's method with shortest steps, for as long as it converges.
    pub fn project(jets: &Jets<T>, held: &[usize], targets: &[T], start: Vec<T>) -> Option<Self> {
        let (mut frame, mut last) = (Self::at(jets, held, start), None::<T>);
        for _ in 0..16 + T::bits() / 4 {
            let mut step = vec![T::zero(); frame.point.len()];
            for (miss, normal) in difference(targets, &frame.values).iter().zip(&frame.normals) {
                add_scaled(&mut step, miss, normal);
            }
            let size = largest(&step);
            if !size.is_finite() || held.len() > step.len() {
                return None;
            } else if size <= largest(&frame.point).mul(&T::unit_roundoff())
                || last.is_some_and(|last| size > last.times(0.9))
            {
                break;
            }
            (frame, last) = (Self::at(jets, held, moved(&frame.point, &T::one(), &step)), Some(size));
        }
        Some(frame)
    }

    /// [`Self::project`] onto exact levels.
    pub fn onto(jets: &Jets<T>, levels: &[Level], start: Vec<T>) -> Option<Self> {
        let targets: Vec<T> = levels.iter().map(|level| T::from_rational(&level.1)).collect();
        Self::project(jets, &held(levels), &targets, start)
    }

    /// Has the kernel isolate a point on these levels near the frame's point.
    pub fn isolate(&self, jets: &Jets<T>, levels: &[Level]) -> Option<IsolatedPoint> {
        IsolatedPoint::isolate(jets, &self.point, levels, &self.normals)
    }

    /// An orthonormal basis of the tangent space.
    pub fn tangents(&self) -> Vec<Vec<T>> {
        let (n, mut basis) = (self.point.len(), self.basis.clone());
        while basis.len() < n {
            let axis = |j| rejection((0..n).map(|k| T::from_f64(f64::from(k == j))).collect(), &basis);
            let longest =
                (1..n).map(axis).fold(axis(0), |best, v| if norm(&v) > norm(&best) { v } else { best });
            basis.push(scaled(&longest, &norm(&longest).recip()));
        }
        basis.split_off(self.basis.len().min(n))
    }

    /// The coefficients of the polynomials' gradients in the normal part of `vector`.
    pub fn multipliers(&self, vector: &[T]) -> Vec<T> {
        self.normals.iter().map(|normal| dot(normal, vector)).collect()
    }
}
