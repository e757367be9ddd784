//! The farthest point of a convex cover in a direction.

use std::array::from_fn;

use super::vector::dot;
use crate::geometry::cover::Cover;
use crate::geometry::mesh::{Block, LANES};
use crate::geometry::{Aabb, Vector};

fn farthest_vertex(blocks: &[Block], [x, y, z]: Vector) -> Vector {
    // The index of a block takes the place of the last bits of each product, so that one maximum finds both.
    const INDEX: u64 = (1 << 12) - 1;
    let mut greatest = [f64::MIN; LANES];
    for (index, block) in (0..).zip(blocks) {
        for (lane, greatest) in greatest.iter_mut().enumerate() {
            let product = x * block[0][lane] + y * block[1][lane] + z * block[2][lane];
            let marked = f64::from_bits(product.to_bits() & !INDEX | index);
            *greatest = if marked > *greatest { marked } else { *greatest };
        }
    }
    let lane = (1..LANES).fold(0, |best, lane| if greatest[lane] > greatest[best] { lane } else { best });
    let block = blocks.get((greatest[lane].to_bits() & INDEX) as usize).unwrap_or(&blocks[0]);
    from_fn(|k| block[k][lane])
}

/// The farthest point of a circle at the height z.
fn farthest_on_circle(radius: f64, z: f64, [x, y, _]: Vector) -> Vector {
    let scale = radius / (x * x + y * y).sqrt();
    if scale.is_finite() { [x * scale, y * scale, z] } else { [0.0, 0.0, z] }
}

impl Cover<'_, f64> {
    /// A plane has no farthest point, and gives its origin.
    #[inline(always)]
    pub(super) fn farthest(&self, direction: Vector) -> Vector {
        let farther = |a: Vector, b: Vector| if dot(a, direction) >= dot(b, direction) { a } else { b };
        match *self {
            Self::Point | Self::Plane => [0.0; 3],
            Self::Box(halves) => from_fn(|k| halves[k].copysign(direction[k])),
            Self::Cylinder(&radius, half) => {
                farthest_on_circle(radius, half.copysign(direction[2]), direction)
            }
            Self::Cone(&radius, &half) => {
                farther([0.0, 0.0, half], farthest_on_circle(radius, -half, direction))
            }
            Self::Aabb(Aabb { low, high }) => from_fn(|k| if direction[k] > 0.0 { high[k] } else { low[k] }),
            Self::Triangle([a, b, c]) => farther(farther(a, b), c),
            Self::Hull(blocks, _) => farthest_vertex(blocks, direction),
        }
    }

    /// A box that holds it, or most of a plane.
    #[inline(always)]
    pub(super) fn bounds(&self) -> Aabb {
        let centred = |high: Vector| Aabb { low: high.map(|x| -x), high };
        match *self {
            Self::Point => centred([0.0; 3]),
            Self::Box(&halves) => centred(halves),
            Self::Cylinder(&radius, &half) | Self::Cone(&radius, &half) => centred([radius, radius, half]),
            Self::Plane => centred([1e150, 1e150, 0.0]),
            Self::Aabb(&bounds) | Self::Hull(_, &bounds) => bounds,
            Self::Triangle([a, b, c]) => Aabb::at(a).union(Aabb::at(b)).union(Aabb::at(c)),
        }
    }

    /// About the nanoseconds that one step of the distance algorithm spends on it.
    pub(super) fn cost(&self) -> u32 {
        if let Self::Hull(blocks, _) = self { 30 + 2 * blocks.len() as u32 } else { 25 }
    }
}
