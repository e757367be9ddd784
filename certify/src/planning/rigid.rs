//! Enclosures of rigid motions.

use std::array::from_fn;

use rug::Rational;

use super::RigidMotion;
use crate::arithmetic::{Affine, Arc, Ball, Enclosure, Field, Float, Ring, Trig};

/// An enclosure of a coordinate of a moving point.
pub(super) trait MotionEnclosure<T: Float>: Field<Coefficient = T> + Trig {
    /// An enclosure of all its values.
    fn values(&self) -> Ball<T>;
    /// An enclosure of everything within `radius` of a member.
    fn grown(&self, radius: &T) -> Self;
    /// An enclosure of a constant.
    #[inline(always)]
    fn fixed(value: &Ball<T>) -> Self {
        Self::exact(value.mid()).grown(value.radius())
    }
}

impl<T: Float> MotionEnclosure<T> for Arc<T> {
    #[inline(always)]
    fn values(&self) -> Ball<T> {
        self.range()
    }

    #[inline(always)]
    fn grown(&self, radius: &T) -> Self {
        self.widen(radius)
    }
}

impl<T: Float> MotionEnclosure<T> for Affine<T> {
    fn values(&self) -> Ball<T> {
        self.range()
    }

    fn grown(&self, radius: &T) -> Self {
        self.inflate(radius)
    }
}

/// The square root of a number that is not negative. For any s > 0, |sqrt(x) - s| <= |x - s^2|/s.
pub(super) fn root<T: Float>(square: &Ball<T>) -> Ball<T> {
    if *square.mid() > square.radius().times(2.0).add(&T::tiny()) {
        let guess = Ball::exact(&square.mid().sqrt());
        guess.widen(&square.sub(&guess.mul(&guess)).magnitude().div(guess.mid()))
    } else {
        Ball::from_f64(0.0).widen(&square.magnitude().sqrt())
    }
}

pub(super) fn squared<T: Float, R: Field<Coefficient = T>>(vector: &[R]) -> R {
    vector.iter().fold(R::exact(&T::zero()), |sum, x| sum.add(&x.mul(x)))
}

fn unit<T: Float, const N: usize>(direction: &[Rational; N]) -> [Ball<T>; N] {
    let direction = direction.each_ref().map(Ball::from_rational);
    let scale = root(&squared(&direction)).recip();
    direction.map(|x| x.mul(&scale))
}

/// A rotation and then a translation, as the rows of a 3 by 4 matrix.
#[derive(Clone, Debug)]
pub(super) struct Motion<T>([[Ball<T>; 4]; 3]);

impl<T: Float> Motion<T> {
    fn shift(by: &[Ball<T>; 3]) -> Self {
        Self(from_fn(|i| from_fn(|j| if j == 3 { by[i].clone() } else { Ball::from_f64(f64::from(i == j)) })))
    }

    pub fn identity() -> Self {
        Self::shift(&from_fn(|_| Ball::from_f64(0.0)))
    }

    /// The unit quaternion (v, w) takes p to (2w^2 - 1) p + 2 (v.p) v + 2w (v x p).
    fn rotation(v: &[Ball<T>], w: &Ball<T>) -> Self {
        let two = T::from_f64(2.0);
        let entry = |i: usize, j: usize| {
            let rest = match (j + 3 - i) % 3 {
                0 => w.mul(w).sub(&Ball::from_f64(0.5)),
                1 => w.mul(&v[(i + 2) % 3]).neg(),
                _ => w.mul(&v[(i + 1) % 3]),
            };
            v[i].mul(&v[j]).add(&rest).scale(&two)
        };
        Self(from_fn(|i| from_fn(|j| if j == 3 { Ball::from_f64(0.0) } else { entry(i, j) })))
    }

    /// The half turn that swaps the z axis with a direction that does not point down. It is its own inverse.
    pub fn aligning(direction: &[Rational; 3]) -> Self {
        let mut between = unit::<T, 3>(direction);
        between[2] = between[2].add(&Ball::from_f64(1.0));
        let scale = root(&squared(&between)).recip();
        Self::rotation(&between.map(|x| x.mul(&scale)), &Ball::from_f64(0.0))
    }

    /// This motion, and then `steps` in the frame that it leads to.
    pub fn along(self, steps: &[RigidMotion]) -> Self {
        steps.iter().fold(self, |motion, step| {
            motion.then(&match step {
                RigidMotion::Shift(by) => Self::shift(&by.each_ref().map(Ball::from_rational)),
                RigidMotion::Slide(direction, by) => {
                    Self::shift(&unit(direction).map(|x| x.mul(&Ball::from_rational(by))))
                }
                RigidMotion::Turn(direction, angle) => {
                    let [cos, sin] = Ball::<T>::from_rational(angle).scale(&T::from_f64(0.5)).cos_sin();
                    Self::rotation(&unit(direction).map(|x| x.mul(&sin)), &cos)
                }
                RigidMotion::Quaternion(parts) => {
                    let parts = unit(parts);
                    Self::rotation(&parts[..3], &parts[3])
                }
            })
        })
    }

    /// The product of the matrices.
    pub fn then(&self, inner: &Self) -> Self {
        let entry = |row: &[Ball<T>; 4], j: usize| {
            let start = if j == 3 { row[3].clone() } else { Ball::from_f64(0.0) };
            (0..3).fold(start, |sum, k| sum.add(&row[k].mul(&inner.0[k][j])))
        };
        Self(self.0.each_ref().map(|row| from_fn(|j| entry(row, j))))
    }

    /// The inverse of a rotation is its transpose.
    pub fn inverse(&self) -> Self {
        let turned =
            from_fn(|i| from_fn(|j| if j == 3 { Ball::from_f64(0.0) } else { self.0[j][i].clone() }));
        Self(turned).then(&Self::shift(&from_fn(|k| self.0[k][3].neg())))
    }

    pub fn image(&self, point: &[Rational; 3]) -> [Ball<T>; 3] {
        self.then(&Self::shift(&point.each_ref().map(Ball::from_rational))).0.map(|[.., x]| x)
    }

    pub fn rounded(&self) -> Rigid<T> {
        let error = self.0.iter().flatten().fold(T::zero(), |most, entry| most.greater(entry.radius()));
        Rigid { rows: self.0.each_ref().map(|row| row.each_ref().map(|entry| entry.mid().clone())), error }
    }
}

/// A rigid motion in floating point.
#[derive(Clone, Debug)]
pub struct Rigid<T> {
    rows: [[T; 4]; 3],
    /// A bound on the error of every entry.
    error: T,
}

impl<T: Float> Rigid<T> {
    /// The rotation, with the translation as a fourth column.
    pub fn rows(&self) -> &[[T; 4]; 3] {
        &self.rows
    }

    #[inline(always)]
    pub(super) fn apply<R: MotionEnclosure<T>>(&self, point: &[R; 3]) -> [R; 3] {
        let error = point.iter().fold(T::one(), |sum, x| sum.add(&x.values().magnitude())).mul(&self.error);
        self.rows.each_ref().map(|row| R::combine(&row[3], row.iter().zip(point)).grown(&error))
    }
}

/// An enclosure of a moving frame, as the rows of its rotation and translation.
///
/// The true entries of the rotation are at most 1. So where three of them multiply numbers that each err by e, the
/// sum errs by at most 3e.
#[derive(Clone, Debug)]
pub(super) struct Frame<T>([[Arc<T>; 4]; 3]);

impl<T: Float> Frame<T> {
    pub fn identity() -> Self {
        Self(from_fn(|i| from_fn(|j| Arc::exact(&T::from_f64(f64::from(i == j))))))
    }

    /// The frame that `origin` leads to from this one.
    #[inline(always)]
    pub fn then(&self, origin: &Rigid<T>) -> Self {
        let (error, mut rows) = (origin.error.times(3.0), self.0.clone());
        for (row, old) in rows.iter_mut().zip(&self.0) {
            for (j, entry) in row.iter_mut().enumerate() {
                let terms = origin.rows.iter().map(|own| &own[j]).zip(old);
                *entry = Arc::combine(&T::zero(), terms).widen(&error);
            }
            row[3] = row[3].add(&old[3]);
        }
        Self(rows)
    }

    /// Turns it about its z axis.
    #[inline(always)]
    pub fn turn(&mut self, [cos, sin]: &[Arc<T>; 2]) {
        for [x, y, ..] in &mut self.0 {
            (*x, *y) = (cos.mul(x).add(&sin.mul(y)), cos.mul(y).sub(&sin.mul(x)));
        }
    }

    /// Slides it along its z axis.
    #[inline(always)]
    pub fn slide(&mut self, by: &Arc<T>) {
        for [.., z, shift] in &mut self.0 {
            *shift = shift.add(&z.mul(by));
        }
    }

    /// Where a point of the frame is.
    #[inline(always)]
    pub fn place(&self, point: &[Ball<T>; 3]) -> [Arc<T>; 3] {
        let (error, one) = (point.iter().fold(T::zero(), |sum, x| sum.add(x.radius())), T::one());
        let weights = || point.iter().map(Ball::mid).chain([&one]);
        let [x, y, z] = &self.0;
        let coordinate = |row: &[Arc<T>; 4]| Arc::combine(&T::zero(), weights().zip(row)).widen(&error);
        [coordinate(x), coordinate(y), coordinate(z)]
    }
}
