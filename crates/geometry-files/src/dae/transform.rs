//! The affine transforms of nodes, with bounds on their rounding errors.

use std::array::from_fn;

use roxmltree::Node;

use super::ball::Ball;
use super::element::{at, list, unsupported};
use crate::error::{Result, invalid};
use crate::text::decimal;

/// The first three rows of a 4 by 4 matrix, which contain those of the exact transform.
#[derive(Clone, Copy)]
pub struct Transform([[Ball; 4]; 3]);

impl Transform {
    pub fn identity() -> Self {
        Self::scale([Ball::ONE; 3])
    }

    pub fn scale(factors: [Ball; 3]) -> Self {
        Self(from_fn(|i| from_fn(|j| if i == j { factors[i] } else { Ball::ZERO })))
    }

    /// Reads a `matrix`, `translate`, `rotate` or `scale`.
    pub fn read(element: Node) -> Result<Self> {
        let numbers: Vec<Ball> = list(element, |word| decimal(word).map(Ball::nearest))?;
        let refuse = |message: &str| at(element, invalid(message));
        match (element.tag_name().name(), &numbers[..]) {
            ("scale", &[x, y, z]) => Ok(Self::scale([x, y, z])),
            ("translate", &[_, _, _]) => {
                let mut transform = Self::identity();
                transform.0.iter_mut().zip(numbers).for_each(|(row, shift)| row[3] = shift);
                Ok(transform)
            }
            ("rotate", &[x, y, z, degrees]) => Self::rotation([x, y, z], degrees)
                .ok_or_else(|| refuse("the axis of a rotation has no direction")),
            ("matrix", rows) if rows.len() == 16 => {
                if !rows[12..].iter().map(|entry| entry.midpoint).eq([0.0, 0.0, 0.0, 1.0]) {
                    return Err(refuse("the last row of a `matrix` must be 0 0 0 1"));
                }
                Ok(Self(from_fn(|i| from_fn(|j| rows[4 * i + j]))))
            }
            (name @ ("scale" | "translate" | "rotate" | "matrix"), _) => {
                Err(refuse(&format!("a `{name}` cannot have {} numbers", numbers.len())))
            }
            _ => Err(unsupported(element)),
        }
    }

    /// Rodrigues' formula: for a unit axis u, the matrix is cos I + sin [u]× + (1 - cos) u uᵀ.
    fn rotation(axis @ [x, y, z]: [Ball; 3], degrees: Ball) -> Option<Self> {
        let Some(factor) = (x * x + y * y + z * z).inverse_sqrt() else {
            // Some programs write four zeros for no rotation.
            return (degrees.midpoint == 0.0).then(Self::identity);
        };
        let u = axis.map(|component| component * factor);
        let (sin, cos) = degrees.sin_cos_degrees();
        let entry = |i: usize, j: usize| {
            let symmetric = (Ball::ONE - cos) * u[i] * u[j];
            match (j + 3 - i) % 3 {
                0 => symmetric + cos,
                1 => symmetric - sin * u[3 - i - j],
                _ => symmetric + sin * u[3 - i - j],
            }
        };
        Some(Self(from_fn(|i| from_fn(|j| if j < 3 { entry(i, j) } else { Ball::ZERO }))))
    }

    /// The transform that applies `inner` first, and then this one.
    pub fn compose(&self, inner: &Self) -> Self {
        let [x, y, z] = inner.0;
        Self(self.0.map(|[a, b, c, shift]| {
            let mut row: [Ball; 4] = from_fn(|j| a * x[j] + b * y[j] + c * z[j]);
            row[3] = row[3] + shift;
            row
        }))
    }

    /// The image of a point whose coordinates are the doubles nearest to decimals, and a bound on its distance
    /// from the exact image. The bound is the sum of the three radii, which is at least the Euclidean distance.
    pub fn apply(&self, point: [f64; 3]) -> ([f64; 3], f64) {
        let [x, y, z] = point.map(Ball::nearest);
        let image = self.0.map(|[a, b, c, shift]| a * x + b * y + c * z + shift);
        let error = (image[0].radius + image[1].radius).next_up() + image[2].radius;
        (image.map(|coordinate| coordinate.midpoint), error.next_up())
    }

    /// Whether the determinant is negative.
    pub fn is_reflection(&self) -> bool {
        let [a, b, c] = self.0.map(|row| row.map(|entry| entry.midpoint));
        let term = |i: usize, j: usize, k: usize| a[i] * (b[j] * c[k] - b[k] * c[j]);
        term(0, 1, 2) + term(1, 2, 0) + term(2, 0, 1) < 0.0
    }
}
