//! The distance between two convex sets (Gilbert, Johnson and Keerthi, *A fast procedure for computing the distance
//! between complex objects in three-dimensional space*).

use super::simplex::{combination, nearest_on_segment, nearest_on_tetrahedron, nearest_on_triangle};
use super::vector::{Isometry, cross, dot, norm, sub, unit};
use crate::geometry::Vector;
use crate::geometry::cover::Cover;

const MAX_STEPS: u32 = 64;

/// How two covers lie to each other, in the frame of the second.
#[derive(Clone, Copy, Debug)]
pub(in crate::geometry) struct Proximity {
    /// A unit vector from the second towards the first.
    pub direction: Vector,
    /// The width of the gap across that direction, which is negative if there is none.
    pub distance: f64,
    /// A point of each, near the other.
    pub points: [Vector; 2],
    pub steps: u32,
}

/// Up to four points of the difference of two sets, each with the point of the first set that it comes from.
#[derive(Default)]
struct Simplex {
    differences: [Vector; 4],
    firsts: [Vector; 4],
    weights: [f64; 4],
    count: usize,
}

impl Simplex {
    /// Adds a vertex, and keeps just the face that is nearest to the origin.
    fn add(&mut self, difference: Vector, first: Vector) {
        (self.differences[self.count], self.firsts[self.count]) = (difference, first);
        let ([a, b, c, _], mut weights) = (self.differences, [0.0; 4]);
        match self.count {
            0 => weights[0] = 1.0,
            1 => weights[..2].copy_from_slice(&nearest_on_segment([a, b])),
            2 => weights[..3].copy_from_slice(&nearest_on_triangle([a, b, c])),
            _ => weights = nearest_on_tetrahedron(self.differences),
        }
        self.count = 0;
        for (k, weight) in weights.into_iter().enumerate().filter(|entry| entry.1 > 0.0) {
            (self.differences[self.count], self.firsts[self.count]) = (self.differences[k], self.firsts[k]);
            self.weights[self.count] = weight;
            self.count += 1;
        }
    }

    fn nearest(&self) -> Vector {
        combination(&self.differences[..self.count], &self.weights)
    }

    /// The direction of its nearest point. Close to the origin, that of a face is known better from its edges.
    fn direction(&self, nearest: Vector) -> Option<Vector> {
        let [a, b, c, _] = self.differences;
        let direction = match self.count {
            2 => cross(cross(sub(b, a), a), sub(b, a)),
            3 => cross(sub(b, a), sub(c, a)),
            4 => return None,
            _ => nearest,
        };
        unit(direction.map(|x| x * dot(direction, a).signum()))
    }
}

/// Starts from the unit vector `direction`. Ends when the covers are seen to be within `reach`, or when the gap that is
/// found exceeds it by `share` of what the true distance might. `pose` leads from the first cover's frame to the second's.
pub(super) fn proximity(
    [first, second]: &[Cover<f64>; 2],
    pose: &Isometry,
    mut direction: Vector,
    reach: f64,
    share: f64,
) -> Proximity {
    let farthest_back = |direction: Vector| pose.apply(first.farthest(pose.unrotate(direction.map(|x| -x))));
    if let Cover::Plane = second {
        let (low, high) = (farthest_back([0.0, 0.0, 1.0]), farthest_back([0.0, 0.0, -1.0]));
        let (sign, point) = if low[2] > -high[2] { (1.0, low) } else { (-1.0, high) };
        let points = [point, [point[0], point[1], 0.0]];
        return Proximity { direction: [0.0, 0.0, sign], distance: sign * point[2], points, steps: 1 };
    }
    let mut best = Proximity { direction, distance: f64::NEG_INFINITY, points: [[0.0; 3]; 2], steps: 0 };
    let (mut simplex, mut upper) = (Simplex::default(), f64::INFINITY);
    while best.steps < MAX_STEPS {
        best.steps += 1;
        let point = farthest_back(direction);
        let difference = sub(point, second.farthest(direction));
        if dot(difference, direction) > best.distance {
            (best.direction, best.distance) = (direction, dot(difference, direction));
        }
        let is_enough =
            |upper: f64| best.distance > reach && best.distance - reach >= share * (upper - reach);
        if is_enough(upper.min(norm(difference))) && (simplex.count > 0 || share == 0.0) {
            break;
        }
        simplex.add(difference, point);
        let nearest = simplex.nearest();
        let before = std::mem::replace(&mut upper, norm(nearest));
        match simplex.direction(nearest) {
            Some(next) if upper > reach && upper < before && !is_enough(upper) => direction = next,
            _ => break,
        }
    }
    let point = combination(&simplex.firsts[..simplex.count], &simplex.weights);
    Proximity { points: [point, sub(point, simplex.nearest())], ..best }
}
