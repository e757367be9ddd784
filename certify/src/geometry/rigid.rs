//! Rigid motions, and their enclosures.

use std::array::from_fn;

use rug::Rational;

use super::propose::Isometry;
use crate::arithmetic::{AffineForm, Ball, Enclosure, Field, Float, Ring, TaylorModel8, Trig};

/// A rigid motion, as exact data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RigidMotion {
    /// A translation.
    Shift([Rational; 3]),
    /// A right-handed rotation by an angle, about a direction of any length.
    Turn([Rational; 3], Rational),
    /// A translation by a distance, along a direction of any length.
    Slide([Rational; 3], Rational),
    /// The rotation of a quaternion x, y, z, w of any length.
    Quaternion([Rational; 4]),
    /// The half turn that swaps the z axis with a direction of any length that does not point down.
    Align([Rational; 3]),
}

impl RigidMotion {
    /// The motion that undoes it.
    pub fn inverse(self) -> Self {
        match self {
            Self::Shift(by) => Self::Shift(by.map(|x| -x)),
            Self::Turn(direction, angle) => Self::Turn(direction, -angle),
            Self::Slide(direction, by) => Self::Slide(direction, -by),
            Self::Quaternion([x, y, z, w]) => Self::Quaternion([x, y, z, -w]),
            Self::Align(direction) => Self::Align(direction),
        }
    }
}

/// A frame within another. Each motion is made in the frame that those before it lead to.
pub type Pose = Vec<RigidMotion>;

/// An enclosure of a coordinate of a moving point.
pub(crate) trait MotionEnclosure<T: Float>: Field<Coefficient = T> + Trig {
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

impl<T: Float> MotionEnclosure<T> for TaylorModel8<T> {
    #[inline(always)]
    fn values(&self) -> Ball<T> {
        self.range()
    }

    #[inline(always)]
    fn grown(&self, radius: &T) -> Self {
        self.widen(radius)
    }
}

impl<T: Float> MotionEnclosure<T> for Ball<T> {
    fn values(&self) -> Ball<T> {
        self.clone()
    }

    fn grown(&self, radius: &T) -> Self {
        self.widen(radius)
    }
}

impl<T: Float> MotionEnclosure<T> for AffineForm<T> {
    fn values(&self) -> Ball<T> {
        self.range()
    }

    fn grown(&self, radius: &T) -> Self {
        self.inflate(radius)
    }
}

/// The square root of a number that is not negative. For any s > 0, |sqrt(x) - s| <= |x - s^2|/s.
pub(crate) fn root<T: Float>(square: &Ball<T>) -> Ball<T> {
    if *square.mid() > square.radius().times(2.0).add(&T::underflow_bound()) {
        let guess = Ball::exact(&square.mid().sqrt());
        guess.widen(&square.sub(&guess.mul(&guess)).magnitude().div(guess.mid()))
    } else {
        Ball::from_f64(0.0).widen(&square.magnitude().sqrt())
    }
}

pub(crate) fn squared<T: Float, R: Field<Coefficient = T>>(vector: &[R]) -> R {
    vector.iter().fold(R::exact(&T::zero()), |sum, x| sum.add(&x.mul(x)))
}

fn unit<T: Float, const N: usize>(direction: &[Rational; N]) -> [Ball<T>; N] {
    let direction = direction.each_ref().map(Ball::from_rational);
    let scale = root(&squared(&direction)).recip();
    direction.map(|x| x.mul(&scale))
}

/// A rotation and then a translation, as the rows of a 3 by 4 matrix.
#[derive(Clone, Debug)]
pub(crate) struct Motion<T>([[Ball<T>; 4]; 3]);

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
                RigidMotion::Align(direction) => Self::aligning(direction),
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

    /// The image of a point.
    pub fn apply(&self, point: &[Ball<T>; 3]) -> [Ball<T>; 3] {
        self.0.each_ref().map(|row| (0..3).fold(row[3].clone(), |sum, k| sum.add(&row[k].mul(&point[k]))))
    }

    /// A motion nearby, for proposals.
    pub fn approximate(&self) -> Isometry {
        Isometry(self.0.each_ref().map(|row| row.each_ref().map(|entry| entry.mid().to_f64())))
    }

    /// The motion with exactly these entries, which must make a rotation for its inverse to be one.
    pub fn from_isometry(isometry: &Isometry) -> Self {
        Self(isometry.0.map(|row| row.map(Ball::from_f64)))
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

    /// The image of a point.
    #[inline(always)]
    pub(crate) fn apply<R: MotionEnclosure<T>>(&self, point: &[R; 3]) -> [R; 3] {
        let error = point.iter().fold(T::one(), |sum, x| sum.add(&x.values().magnitude())).mul(&self.error);
        self.rows.each_ref().map(|row| R::linear_combination(&row[3], row.iter().zip(point)).grown(&error))
    }
}

/// An enclosure of a moving frame, as the rows of its rotation and translation.
///
/// The true entries of the rotation are at most 1. So where three of them multiply numbers that each err by e, the
/// sum errs by at most 3e.
#[derive(Clone, Debug)]
pub(crate) struct Frame<T>([[TaylorModel8<T>; 4]; 3]);

impl<T: Float> Frame<T> {
    pub fn identity() -> Self {
        Self(from_fn(|i| from_fn(|j| TaylorModel8::exact(&T::from_f64(f64::from(i == j))))))
    }

    /// The frame that `origin` leads to from this one.
    #[inline(always)]
    pub fn then(&self, origin: &Rigid<T>) -> Self {
        let (error, mut rows) = (origin.error.times(3.0), self.0.clone());
        for (row, old) in rows.iter_mut().zip(&self.0) {
            for (j, entry) in row.iter_mut().enumerate() {
                let terms = origin.rows.iter().map(|inner| &inner[j]).zip(old);
                *entry = TaylorModel8::linear_combination(&T::zero(), terms).widen(&error);
            }
            row[3] = row[3].add(&old[3]);
        }
        Self(rows)
    }

    /// This frame as seen from a fixed one. `inward` leads from the world to that.
    pub fn seen_through(&self, inward: &Rigid<T>) -> Self {
        let (error, [x, y, z]) = (inward.error.times(3.0), &self.0);
        let origin = inward.apply(&[x[3].clone(), y[3].clone(), z[3].clone()]);
        let entry = |i: usize, j: usize| match j {
            3 => origin[i].clone(),
            _ => {
                TaylorModel8::linear_combination(&T::zero(), inward.rows[i].iter().zip([&x[j], &y[j], &z[j]]))
                    .widen(&error)
            }
        };
        Self(from_fn(|i| from_fn(|j| entry(i, j))))
    }

    /// This frame as seen from another moving one.
    pub fn seen_from(&self, other: &Self) -> Self {
        let offset: [TaylorModel8<T>; 3] = from_fn(|k| self.0[k][3].sub(&other.0[k][3]));
        let entry = |i: usize, j: usize| {
            let term = |k: usize| other.0[k][i].mul(if j == 3 { &offset[k] } else { &self.0[k][j] });
            term(0).add(&term(1)).add(&term(2))
        };
        Self(from_fn(|i| from_fn(|j| entry(i, j))))
    }

    /// The world as seen from this frame. The inverse of a rotation is its transpose.
    pub fn inverse(&self) -> Self {
        let term = |i: usize, k: usize| self.0[k][i].mul(&self.0[k][3]);
        let origin = |i: usize| term(i, 0).add(&term(i, 1)).add(&term(i, 2)).neg();
        Self(from_fn(|i| from_fn(|j| if j == 3 { origin(i) } else { self.0[j][i].clone() })))
    }

    /// The product of `n` with each of its three axes, and with its origin.
    pub fn columns_along(&self, n: &[T; 3]) -> [TaylorModel8<T>; 4] {
        from_fn(|j| {
            TaylorModel8::linear_combination(&T::zero(), n.iter().zip(self.0.each_ref().map(|row| &row[j])))
        })
    }

    /// Where it is in the middle of its motion.
    pub fn middle(&self) -> Motion<T> {
        Motion(self.0.each_ref().map(|row| row.each_ref().map(TaylorModel8::at_middle)))
    }

    /// Turns it about its z axis.
    #[inline(always)]
    pub fn turn(&mut self, [cos, sin]: &[TaylorModel8<T>; 2]) {
        for [x, y, ..] in &mut self.0 {
            (*x, *y) = (cos.mul(x).add(&sin.mul(y)), cos.mul(y).sub(&sin.mul(x)));
        }
    }

    /// Slides it along its z axis.
    #[inline(always)]
    pub fn slide(&mut self, by: &TaylorModel8<T>) {
        for [.., z, shift] in &mut self.0 {
            *shift = shift.add(&z.mul(by));
        }
    }

    /// Where a point of the frame is.
    #[inline(always)]
    pub fn place(&self, point: &[Ball<T>; 3]) -> [TaylorModel8<T>; 3] {
        let (error, one) = (point.iter().fold(T::zero(), |sum, x| sum.add(x.radius())), T::one());
        let weights = || point.iter().map(Ball::mid).chain([&one]);
        let [x, y, z] = &self.0;
        let coordinate = |row: &[TaylorModel8<T>; 4]| {
            TaylorModel8::linear_combination(&T::zero(), weights().zip(row)).widen(&error)
        };
        [coordinate(x), coordinate(y), coordinate(z)]
    }
}
