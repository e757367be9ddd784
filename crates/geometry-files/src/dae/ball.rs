//! Ball arithmetic on doubles, which bounds the rounding errors of transforms.
//!
//! A ball contains the real numbers within its radius of its midpoint. If the operands contain exact numbers, the
//! result of each operation contains the exact result, or else its radius is not finite.

use std::ops::{Add, Mul, Neg, Sub};

/// A bound on all that one operation can lose by underflow. It is so large to keep products of radii normal.
const UNDERFLOW: f64 = 1e-100;

#[derive(Clone, Copy)]
pub struct Ball {
    pub midpoint: f64,
    pub radius: f64,
}

impl Ball {
    pub const ZERO: Self = Self::exact(0.0);
    pub const ONE: Self = Self::exact(1.0);

    const fn exact(midpoint: f64) -> Self {
        Self { midpoint, radius: 0.0 }
    }

    /// A ball that contains every number whose nearest double is `midpoint`.
    pub fn nearest(midpoint: f64) -> Self {
        Self::rounded(midpoint, 0.0)
    }

    /// A ball that contains all numbers within `radius` of one whose nearest double is `midpoint`.
    ///
    /// Rounding moves the midpoint by at most 2^-53 of its magnitude, unless it underflows. The radius, here and
    /// in the callers, is made of non-negative terms with fewer than 16 roundings, each of which loses at most
    /// 2^-53 of it. The factor 1 + 2^-48 makes up for these.
    fn rounded(midpoint: f64, radius: f64) -> Self {
        let radius = radius + midpoint.abs() * (f64::EPSILON / 2.0) + UNDERFLOW;
        Self { midpoint, radius: radius * (1.0 + 16.0 * f64::EPSILON) }
    }

    /// One over the square root, or `None` if the ball is too near zero or not finite.
    pub fn inverse_sqrt(self) -> Option<Self> {
        let Self { midpoint, radius } = self;
        if !(midpoint.is_normal() && radius <= midpoint / 4.0) {
            return None;
        }
        // Above 3m/4, the slope of f(x) = 1/√x is less than 0.77 f(m)/m in magnitude. The term ε covers the
        // rounding of the square root.
        let value = 1.0 / midpoint.sqrt();
        Some(Self::rounded(value, value * (radius / midpoint + f64::EPSILON)))
    }

    /// The sine and the cosine of an angle in degrees. At multiples of 90 the midpoints are exact.
    pub fn sin_cos_degrees(self) -> (Self, Self) {
        // A remainder is exact. So is the difference, a multiple of the last place of `angle` that is no larger.
        let angle = self.midpoint % 360.0;
        let quadrant = (angle / 90.0).round();
        let x = Self::exact(angle - 90.0 * quadrant)
            * Self::nearest(std::f64::consts::PI)
            * Self::reciprocal(180);
        // Horner's rule gives the Taylor polynomials of degrees 21 and 20. Since |x| < 0.8, both remainders are
        // below 0.8^22 / 22! < 1e-23.
        let (mut sin, mut cos) = (Self::ONE, Self::ONE);
        for n in (1..=10).rev().map(|k| 2 * k) {
            sin = Self::ONE - sin * x * x * Self::reciprocal(n * (n + 1));
            cos = Self::ONE - cos * x * x * Self::reciprocal(n * (n - 1));
        }
        // Neither function changes by more than π/180 < 1/57 in a degree.
        let rest = Self { midpoint: 0.0, radius: self.radius / 57.0 + 1e-23 };
        let (sin, cos) = (sin * x + rest, cos + rest);
        match (quadrant as i32).rem_euclid(4) {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        }
    }

    fn reciprocal(n: u32) -> Self {
        Self::nearest(1.0 / f64::from(n))
    }
}

impl Add for Ball {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::rounded(self.midpoint + other.midpoint, self.radius + other.radius)
    }
}

impl Neg for Ball {
    type Output = Self;

    fn neg(self) -> Self {
        Self { midpoint: -self.midpoint, radius: self.radius }
    }
}

impl Sub for Ball {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Ball {
    type Output = Self;

    /// If |d| ≤ r and |e| ≤ s, then |(a + d)(b + e) - ab| ≤ |a| s + |b| r + r s.
    fn mul(self, other: Self) -> Self {
        let (a, r, b, s) = (self.midpoint, self.radius, other.midpoint, other.radius);
        Self::rounded(a * b, a.abs() * s + b.abs() * r + r * s)
    }
}
