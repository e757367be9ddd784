//! Two solids at one pose, and the descent through their hierarchies.

use std::array::from_fn;
use std::cell::Cell;
use std::ops::ControlFlow;

use super::gjk::{self, Proximity};
use super::vector::{Isometry, cross, dot, norm, sub, unit};
use crate::geometry::bvh::Node;
use crate::geometry::containment::first_not_outside;
use crate::geometry::cover::Cover;
use crate::geometry::{Aabb, Mesh, Motion, Shape, Solid, Vector};

/// Two solids, of which only the second may be a plane.
pub struct Pair<'a> {
    pub(super) solids: [&'a Solid<f64>; 2],
    /// The motion from the first solid's frame to the second's, in which all points and directions are given.
    pub(in crate::geometry) pose: Isometry,
    work: Cell<u32>,
}

impl Mesh {
    /// Whether it is closed, and so nearly convex that a search may take its hull for it.
    fn is_nearly_convex(&self) -> bool {
        *self.convexity.get_or_init(|| {
            let (root, count) = (self.bvh.root(), self.triangle_count());
            let size = self.bvh.bounds(root).radius();
            let is_outermost = |index: usize| {
                let ([a, b, c], hull) =
                    (self.triangle(index), Cover::Hull(self.hull(root), self.bvh.bounds(root)));
                let Some(normal) = unit(cross(sub(b, a), sub(c, a))) else { return true };
                let beyond = |normal: Vector| dot(sub(hull.farthest(normal), a), normal);
                beyond(normal) <= 1e-3 * size || beyond(normal.map(|x| -x)) <= 1e-3 * size
            };
            count <= 1500 && self.shells.list.len() == 1 && (0..count).all(is_outermost)
        })
    }
}

impl<'a> Pair<'a> {
    /// The share of the true distance that a plane must show if it is to go into a proof.
    pub(in crate::geometry) const ACCURATE: f64 = 0.8;

    /// `pose` leads from the first solid's frame to the second's.
    pub fn new(solids: [&'a Solid<f64>; 2], pose: Isometry) -> Self {
        Self { solids, pose, work: Cell::new(0) }
    }

    /// About the nanoseconds that have been spent on it. They are counted, and not read from a clock.
    pub fn work(&self) -> f64 {
        self.work.get().into()
    }

    pub(super) fn charge(&self, nanoseconds: u32) {
        self.work.set(self.work.get().saturating_add(nanoseconds));
    }

    pub(super) fn roots(&self) -> [Node; 2] {
        self.solids.map(|solid| solid.shape.root())
    }

    #[inline(always)]
    pub(super) fn bounds(&self, side: usize, node: Node) -> Aabb {
        self.solids[side].shape.coarse_cover(node).bounds()
    }

    /// The side whose node is the larger.
    pub(in crate::geometry) fn larger(&self, nodes: [Node; 2]) -> usize {
        usize::from(self.bounds(1, nodes[1]).radius() >= self.bounds(0, nodes[0]).radius())
    }

    /// A direction between the nodes' boxes, from the centre of the smaller one, and a lower bound on their distance.
    #[inline(always)]
    fn estimate(&self, nodes: [Node; 2]) -> (Vector, f64) {
        let [first, second] = from_fn(|side| self.bounds(side, nodes[side]));
        let (radii, centre) = ([first.radius(), second.radius()], self.pose.apply(first.centre()));
        let (offset, radius) = if radii[0] <= radii[1] {
            (sub(centre, second.clamp(centre)), radii[0])
        } else {
            let local = self.pose.unapply(second.centre());
            let nearest = first.clamp(local);
            // The rounding of the way there and back must not take a point out of the box.
            (
                if nearest == local { [0.0; 3] } else { sub(self.pose.apply(nearest), second.centre()) },
                radii[1],
            )
        };
        let direction = unit(offset).or_else(|| unit(sub(centre, second.centre())));
        (direction.unwrap_or([0.0, 0.0, 1.0]), norm(offset) - radius)
    }

    /// The axis of the first solid's frame across which the nodes' boxes are farthest apart, and the gap across it.
    #[inline(always)]
    fn gap_along_axes(&self, nodes: [Node; 2]) -> (Vector, f64) {
        let [first, second] = from_fn(|side| self.bounds(side, nodes[side]));
        let (offset, sides) =
            (sub(first.centre(), self.pose.unapply(second.centre())), sub(second.high, second.low));
        let axis = |k: usize| self.pose.0.map(|row| row[k]);
        let gaps: Vector = from_fn(|k| {
            offset[k].abs() - 0.5 * (first.high[k] - first.low[k] + dot(axis(k).map(f64::abs), sides))
        });
        let widest = (1..3).fold(0, |best, k| if gaps[k] > gaps[best] { k } else { best });
        (axis(widest).map(|x| x * offset[widest].signum()), gaps[widest])
    }

    /// How the covers of two nodes lie. See [`gjk::proximity`].
    pub(in crate::geometry) fn proximity(
        &self,
        nodes: [Node; 2],
        guess: Option<Vector>,
        reach: f64,
        share: f64,
    ) -> Proximity {
        let (direction, distance) = self.estimate(nodes);
        self.charge(20);
        if share == 0.0 && distance > reach {
            return Proximity { direction, distance, points: [[0.0; 3]; 2], steps: 0 };
        }
        if share == 0.0 && matches!(self.solids[1].shape, Shape::Boxes(_)) {
            let (direction, distance) = self.gap_along_axes(nodes);
            if distance > reach {
                return Proximity { direction, distance, points: [[0.0; 3]; 2], steps: 0 };
            }
        }
        let covers = from_fn(|side| self.solids[side].shape.cover(nodes[side]));
        let proximity = gjk::proximity(&covers, &self.pose, guess.unwrap_or(direction), reach, share);
        self.charge(proximity.steps * (covers[0].cost() + covers[1].cost()));
        proximity
    }

    /// The larger of the nodes that have children.
    fn side_to_split(&self, nodes: [Node; 2]) -> Option<usize> {
        let larger = self.larger(nodes);
        [larger, 1 - larger].into_iter().find(|&side| nodes[side].children().is_some())
    }

    /// The side whose node is split next, and whether its second child is likelier to touch than its first.
    pub(in crate::geometry) fn choose_split(
        &self,
        nodes: [Node; 2],
        proximity: &Proximity,
    ) -> Option<(usize, bool)> {
        let side = self.side_to_split(nodes)?;
        let target = if side == 0 { self.pose.unapply(proximity.points[1]) } else { proximity.points[0] };
        let distance = |child: Node| {
            let bounds = self.bounds(side, child);
            norm(sub(target, bounds.clamp(target))) + 0.01 * norm(sub(target, bounds.centre()))
        };
        let [a, b] = nodes[side].children()?;
        Some((side, distance(b) < distance(a)))
    }

    /// Whether smaller covers promise more than a shorter motion, if the covers have `room` to spare and the motion takes
    /// `loss` of it. A mesh that is nearly convex is split only once the motion is as small as its dents may be.
    pub(in crate::geometry) fn is_worth_splitting(&self, nodes: [Node; 2], room: f64, loss: f64) -> bool {
        self.side_to_split(nodes).is_some_and(|side| {
            let is_loose = matches!(self.solids[side].shape.cover(nodes[side]), Cover::Aabb(_));
            let size = self.bounds(side, nodes[side]).radius();
            let is_tight = room < 0.1 * loss + 1e-14 * size;
            size > loss && (is_loose || is_tight && (loss < 1e-4 * size || !self.is_convex()))
        })
    }

    /// Whether each solid is about the same as the cover of its root.
    fn is_convex(&self) -> bool {
        self.solids.iter().all(|solid| match &solid.shape {
            Shape::Mesh(mesh) => mesh.is_nearly_convex(),
            shape => shape.root().count <= 1,
        })
    }

    /// The distance within which the shapes count as touching.
    pub(super) fn reach(&self, clearance: f64) -> f64 {
        clearance + self.solids[0].margin + self.solids[1].margin
    }

    /// Hands `visit` the pairs of leaves that are within `reach`, until it breaks off. Returns a lower bound on the distance
    /// of the others.
    pub(super) fn descend(
        &self,
        nodes: [Node; 2],
        proximity: &Proximity,
        reach: f64,
        visit: &mut impl FnMut([Node; 2], &Proximity) -> ControlFlow<()>,
    ) -> ControlFlow<(), f64> {
        if proximity.distance > reach {
            return ControlFlow::Continue(proximity.distance);
        }
        let choice = self.choose_split(nodes, proximity);
        let Some(halves) =
            choice.and_then(|(side, second_first)| Node::split_pair(nodes, side, second_first))
        else {
            visit(nodes, proximity)?;
            return ControlFlow::Continue(f64::INFINITY);
        };
        halves.into_iter().try_fold(f64::INFINITY, |least, half| {
            let proximity = self.proximity(half, Some(proximity.direction), reach, 0.0);
            ControlFlow::Continue(least.min(self.descend(half, &proximity, reach, visit)?))
        })
    }

    /// A point of one shape that seems to be inside a shell of the other.
    pub(super) fn enclosed_point(&self) -> Option<Vector> {
        let ([first, second], motion) = (self.solids.map(|solid| &solid.shape), Motion::<f64>::from_isometry);
        self.charge(500);
        let inside_second = first_not_outside(second, first, &motion(&self.pose));
        inside_second
            .map(|point| self.pose.apply(point))
            .or_else(|| first_not_outside(first, second, &motion(&self.pose.inverse())))
    }

    /// Whether the solids seem to be within `clearance` of each other. `hint` keeps a direction that is likely to separate
    /// them at a pose nearby. If `is_rough`, a mesh that is nearly convex counts as its hull.
    pub fn touches(&self, clearance: f64, hint: &mut Option<Vector>, is_rough: bool) -> bool {
        let (roots, reach) = (self.roots(), self.reach(clearance));
        let proximity = self.proximity(roots, *hint, reach, 0.0);
        *hint = Some(proximity.direction);
        if proximity.distance > reach {
            return false;
        }
        is_rough && self.is_convex()
            || self.descend(roots, &proximity, reach, &mut |_, _| ControlFlow::Break(())).is_break()
            || self.enclosed_point().is_some()
    }
}
