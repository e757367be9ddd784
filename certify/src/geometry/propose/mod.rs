//! Collision geometry in plain floating point.
//!
//! Nothing here is trusted. It proposes the planes, points and edges that the proofs then check, and it serves the
//! searches for paths and walls. A mistake here can lose a proof, and cannot make a false one.

mod gjk;
mod nearest;
mod pair;
mod penetration;
mod simplex;
mod support;
mod vector;

pub use self::nearest::approximate_distance;
pub(super) use self::nearest::{nearest_box, nearest_triangle, point_in_unit_cone};
pub use self::pair::Pair;
pub(super) use self::simplex::{combination, nearest_on_triangle};
pub use self::vector::Isometry;
pub(super) use self::vector::{dot, step, sub};
use super::Vector;

/// About the centre of the least sphere around some points (Badoiu and Clarkson, *Smaller core-sets for balls*).
pub(super) fn central_point(points: &[Vector]) -> Vector {
    let sample: Vec<Vector> = points.iter().copied().step_by(points.len() / 512 + 1).collect();
    (2..64).fold(points[0], |centre, round| {
        let offsets = sample.iter().map(|&point| sub(point, centre));
        let farthest = offsets.max_by(|a, b| dot(*a, *a).total_cmp(&dot(*b, *b))).unwrap_or_default();
        step(centre, f64::from(round).recip(), farthest)
    })
}

/// Orders items so that each half, each quarter and so on is compact, by splitting at medians along the longest side.
pub(super) fn order_by_medians(items: &mut [([f32; 3], u32)]) {
    if items.len() <= 2 {
        return;
    }
    let (mut low, mut high) = ([f32::MAX; 3], [f32::MIN; 3]);
    for (centre, _) in &*items {
        for k in 0..3 {
            low[k] = if centre[k] < low[k] { centre[k] } else { low[k] };
            high[k] = if centre[k] > high[k] { centre[k] } else { high[k] };
        }
    }
    let axis = (0..3).max_by(|&a, &b| (high[a] - low[a]).total_cmp(&(high[b] - low[b]))).unwrap_or(0);
    let half = items.len() / 2;
    items.select_nth_unstable_by(half, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    let (left, right) = items.split_at_mut(half);
    order_by_medians(left);
    order_by_medians(right);
}
