//! Vectors and rigid motions in doubles.

use std::array::from_fn;

use crate::geometry::{Aabb, Vector};

#[inline(always)]
pub fn sub(a: Vector, b: Vector) -> Vector {
    from_fn(|k| a[k] - b[k])
}

/// `a + factor b`.
#[inline(always)]
pub fn step(a: Vector, factor: f64, b: Vector) -> Vector {
    from_fn(|k| a[k] + factor * b[k])
}

#[inline(always)]
pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[inline(always)]
pub fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

#[inline(always)]
pub fn norm(a: Vector) -> f64 {
    dot(a, a).sqrt()
}

/// The vector of length 1 in the same direction, if there is one.
#[inline(always)]
pub fn unit(a: Vector) -> Option<Vector> {
    let scale = norm(a).recip();
    scale.is_normal().then(|| a.map(|x| x * scale))
}

/// A rotation and then a translation, as the rows of a 3 by 4 matrix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Isometry(pub [[f64; 4]; 3]);

impl Isometry {
    /// The motion that moves nothing.
    pub const IDENTITY: Self = Self([[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0]]);

    /// The image of a point.
    #[inline(always)]
    pub fn apply(&self, [x, y, z]: Vector) -> Vector {
        self.0.map(|row| row[0] * x + row[1] * y + row[2] * z + row[3])
    }

    /// The direction whose image is this one.
    #[inline(always)]
    pub fn unrotate(&self, [x, y, z]: Vector) -> Vector {
        from_fn(|k| self.0[0][k] * x + self.0[1][k] * y + self.0[2][k] * z)
    }

    /// The point whose image is this one.
    #[inline(always)]
    pub fn unapply(&self, point: Vector) -> Vector {
        self.unrotate(sub(point, self.0.map(|row| row[3])))
    }

    /// The product of the matrices.
    #[inline(always)]
    pub fn then(&self, Self([x, y, z]): &Self) -> Self {
        let entry = |row: &[f64; 4], j: usize| row[0] * x[j] + row[1] * y[j] + row[2] * z[j];
        Self(self.0.each_ref().map(|row| from_fn(|j| entry(row, j) + if j == 3 { row[3] } else { 0.0 })))
    }

    /// The motion that undoes it.
    #[inline(always)]
    pub fn inverse(&self) -> Self {
        let origin = self.unapply([0.0; 3]);
        Self(from_fn(|i| from_fn(|j| if j == 3 { origin[i] } else { self.0[j][i] })))
    }
}

impl Aabb {
    /// About its centre.
    #[inline(always)]
    pub(in crate::geometry) fn centre(&self) -> Vector {
        from_fn(|k| 0.5 * self.low[k] + 0.5 * self.high[k])
    }

    /// About the distance from its centre to a corner.
    #[inline(always)]
    pub(super) fn radius(&self) -> f64 {
        0.5 * norm(sub(self.high, self.low))
    }

    /// Its nearest point.
    #[inline(always)]
    pub(in crate::geometry) fn clamp(&self, point: Vector) -> Vector {
        let raised: Vector = from_fn(|k| if point[k] < self.low[k] { self.low[k] } else { point[k] });
        from_fn(|k| if raised[k] > self.high[k] { self.high[k] } else { raised[k] })
    }
}
