//! The search for the witness that shows the deepest overlap of two solids.

use std::array::from_fn;
use std::ops::ControlFlow;

use super::nearest::distance_and_gradient;
use super::pair::Pair;
use super::simplex::{combination, nearest_on_segment};
use super::vector::{norm, step, sub, unit};
use crate::arithmetic::Ball;
use crate::geometry::bvh::Node;
use crate::geometry::{Motion, OverlapWitness, Shape, Vector, overlap};

/// The most steps towards the deepest point.
const MAX_STEPS: usize = 24;
/// The most pairs of triangles that are tried for a crossing.
const MAX_CROSSINGS: usize = 12;

/// A point, with its signed distance to each shape and the gradient of their sum.
#[derive(Clone, Copy)]
struct Sample {
    point: Vector,
    distances: [f64; 2],
    gradient: Vector,
}

impl Sample {
    fn sum(&self) -> f64 {
        self.distances[0] + self.distances[1]
    }
}

impl Pair<'_> {
    /// A point that is nearer to `previous` than a mesh is has the same sign as that.
    fn sample(&self, point: Vector, previous: Option<&Sample>) -> Sample {
        let local = [self.pose.unapply(point), point];
        let [first, second] = from_fn(|side| {
            let shape = &self.solids[side].shape;
            self.charge(if shape.bvh().is_some() { 3_000 } else { 50 });
            distance_and_gradient(shape, local[side], |mesh| match previous {
                Some(near) if norm(sub(point, near.point)) < near.distances[side].abs() => {
                    near.distances[side] < 0.0
                }
                _ => mesh.encloses::<f64>(&local[side].map(Ball::from_f64)) == Some(true),
            })
        });
        let gradient = step(second.1, 1.0, self.pose.inverse().unrotate(first.1));
        Sample { point, distances: [first.0, second.0], gradient }
    }

    /// Lowers the sum of the two signed distances. After a step that fails, the next one takes the shortest mixture of the
    /// gradients at its two ends, and so follows a crease of the sum.
    fn deepen(&self, start: Vector) -> Sample {
        let roots = self.roots();
        let size = self.bounds(0, roots[0]).radius().min(self.bounds(1, roots[1]).radius());
        // On a surface the distance has no gradient, so the search starts just beside it.
        let mut best = self.sample(step(start, 1e-7 * size, [0.58, 0.37, 0.73]), None);
        let (mut slope, mut stride) = (best.gradient, 0.2 * size);
        for _ in 0..MAX_STEPS {
            let is_promising = stride * norm(slope) > 0.03 * best.sum().abs();
            let Some(direction) = unit(slope).filter(|_| is_promising) else { break };
            let next = self.sample(step(best.point, -stride, direction), Some(&best));
            if next.sum() < best.sum() {
                (best, slope) = (next, next.gradient);
            } else {
                let mixed = combination(&[slope, next.gradient], &nearest_on_segment([slope, next.gradient]));
                (slope, stride) = (if norm(mixed) > 0.2 { mixed } else { best.gradient }, 0.4 * stride);
            }
        }
        best
    }

    /// The point is fixed to the solid whose distance would be enclosed less tightly, or else to the smaller one.
    fn witness_at(&self, point: Vector) -> OverlapWitness {
        let is_plain = self
            .solids
            .map(|solid| matches!(solid.shape, Shape::Box(_) | Shape::Cylinder(..) | Shape::Plane));
        let side =
            if is_plain[0] == is_plain[1] { 1 - self.larger(self.roots()) } else { usize::from(is_plain[0]) };
        let at = if side == 0 { self.pose.unapply(point) } else { point };
        OverlapWitness::Point { side: side as u8, at: at.map(|x| x as f32) }
    }

    /// The deepest crossing among some pairs of leaves, if the shapes are meshes or a mesh and a plane.
    fn deepest_crossing(&self, leaves: &[[Node; 2]]) -> Option<(f64, OverlapWitness)> {
        let solids = self.solids.map(|solid| solid.map(|&size| Ball::from_f64(size)));
        let motions = [self.pose, self.pose.inverse()].map(|pose| Motion::<f64>::from_isometry(&pose));
        let witnesses = leaves.iter().flat_map(|leaves| {
            let index =
                |side: usize| self.solids[side].shape.bvh().map_or(0, |bvh| bvh.item(leaves[side]) as u32);
            [0, 1].map(|side| OverlapWitness::Crossing { side, triangles: from_fn(index) })
        });
        let depths = witnesses.filter_map(|witness| {
            self.charge(1_500);
            let carry = |side: usize, point: &[Ball<f64>; 3]| motions[side].apply(point);
            Some((overlap(solids.each_ref(), witness, &Ball::from_f64(0.0), carry)?, witness))
        });
        depths.max_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// About how much nearer than `clearance` the solids are, and the best witness of that. The figure is negative if they
    /// seem to be farther apart.
    pub fn penetration(&self, clearance: f64) -> (f64, OverlapWitness) {
        let (roots, reach) = (self.roots(), self.reach(clearance));
        if let Some(side) = self.solids.iter().position(|solid| solid.is_sphere()) {
            let centre = if side == 0 { self.pose.apply([0.0; 3]) } else { [0.0; 3] };
            let witness = OverlapWitness::Point { side: side as u8, at: [0.0; 3] };
            return (reach - self.sample(centre, None).distances[1 - side], witness);
        }
        let may_cross = self.solids.iter().all(|solid| matches!(solid.shape, Shape::Mesh(_) | Shape::Plane));
        let (mut leaves, mut start) = (Vec::new(), None);
        let proximity = self.proximity(roots, None, reach, Self::ACCURATE);
        let descent = self.descend(roots, &proximity, reach, &mut |nodes, proximity| {
            leaves.push(nodes);
            start.get_or_insert(combination(&proximity.points, &[0.5; 2]));
            if may_cross && leaves.len() < MAX_CROSSINGS {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
        let Some(start) = start.or_else(|| (proximity.distance <= reach).then(|| self.enclosed_point())?)
        else {
            return (reach - descent.continue_value().unwrap_or(reach), OverlapWitness::default());
        };
        let deepest = self.deepen(start);
        let by_point = (reach - deepest.sum(), self.witness_at(deepest.point));
        let by_crossing = may_cross.then(|| self.deepest_crossing(&leaves)).flatten();
        let (depth, witness) = by_crossing.filter(|crossing| crossing.0 > by_point.0).unwrap_or(by_point);
        (depth.max(f64::from(f32::MIN_POSITIVE)), witness)
    }
}
