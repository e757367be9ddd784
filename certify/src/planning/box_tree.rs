//! Walls of boxes that separate two points.

use std::f64::consts::PI;

use rug::Rational;
use rug::float::Constant;

use super::{Axis, BlockingCondition, ConfigurationSpace, Side};
use crate::Point;
use crate::arithmetic::{Float, angle};
use crate::identity::Id;

/// The deepest tree that is checked.
const MAX_LEVELS: usize = 2_000;

/// A closed box of a [`BoxTree`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node {
    /// It is cut in two.
    Cut {
        /// The coordinate.
        axis: usize,
        /// Its value on the cut.
        at: f64,
        /// The index of the lower part in the list. The upper one follows it.
        parts: usize,
    },
    /// A condition fails on all of it.
    Blocked(BlockingCondition),
    /// It is on the start's side.
    StartSide,
    /// It is on the goal's side.
    GoalSide,
}

/// A tree of boxes, as it is claimed to be. The first is the whole space, with the sides [`Axis::side`].
#[derive(Clone, Debug, PartialEq)]
pub struct BoxTree(pub Vec<Node>);

/// The proof that no path joins two points.
#[derive(Clone, Debug, PartialEq)]
pub struct Separation {
    space: Id,
    ends: [Point; 2],
    wall: BoxTree,
    conditions: Vec<usize>,
}

impl Separation {
    /// The two points, if they were separated in this space.
    pub(crate) fn ends_in(&self, space: &impl ConfigurationSpace) -> Option<[&[Rational]; 2]> {
        (self.space == space.id()).then(|| self.ends.each_ref().map(Vec::as_slice))
    }

    /// The evidence.
    pub fn wall(&self) -> &BoxTree {
        &self.wall
    }

    /// The conditions that block some box.
    pub fn conditions(&self) -> &[usize] {
        &self.conditions
    }
}

impl BoxTree {
    /// [`Self::verify_in`], in doubles.
    pub fn verify(
        self,
        space: &impl ConfigurationSpace,
        ends: [&[Rational]; 2],
        proceed: impl FnMut() -> bool,
    ) -> Option<Separation> {
        self.verify_in::<f64>(space, ends, proceed)
    }

    /// Checks that the wall separates two points, while `proceed` agrees.
    ///
    /// A path meets no blocked box, and the boxes around any point of it are linked through common facets. Suppose that
    /// no box on the start's side shares a facet with one on the goal's side. Then the boxes around each point are all
    /// on one side, and by continuity that side is the same along the whole path.
    pub fn verify_in<T: Float>(
        self,
        space: &impl ConfigurationSpace,
        [start, goal]: [&[Rational]; 2],
        proceed: impl FnMut() -> bool,
    ) -> Option<Separation> {
        let axes = space.axes();
        let sides: Vec<Side> = axes.iter().map(Axis::side).collect();
        let seen = vec![false; self.0.len()];
        let mut check = Check { nodes: &self.0, space, proceed, sides, seen, conditions: Vec::new() };
        let sound = space.holds_paths_from(start)
            && check.sides.iter().all(|[low, high]| low < high)
            && check.subtree::<T>(0, 0)
            && (0..axes.len()).filter(|&j| axes[j] == Axis::Circle).all(|j| check.apart([0, 0], j))
            && self.holds(0, &bounds(axes, start)?, Node::StartSide)
            && self.holds(0, &bounds(axes, goal)?, Node::GoalSide);
        let mut conditions = check.conditions;
        conditions.sort_unstable();
        sound.then(|| Separation {
            space: space.id(),
            ends: [start.to_vec(), goal.to_vec()],
            wall: self,
            conditions,
        })
    }

    /// Whether the boxes that meet a small box under `node` are all of one kind, or blocked.
    fn holds(&self, node: usize, bounds: &[[Rational; 2]], kind: Node) -> bool {
        match self.0[node] {
            Node::Cut { axis, at, parts } => {
                (bounds[axis][0] >= at || self.holds(parts, bounds, kind))
                    && (bounds[axis][1] < at || self.holds(parts + 1, bounds, kind))
            }
            Node::Blocked(_) => true,
            leaf => leaf == kind,
        }
    }
}

/// A small box around a point, with angles taken to [-pi, pi].
fn bounds(axes: &[Axis], point: &[Rational]) -> Option<Vec<[Rational; 2]>> {
    let below_pi = rug::Float::with_val_round(200, Constant::Pi, rug::float::Round::Down).0;
    let side = |(axis, x): (&Axis, &Rational)| {
        if *axis != Axis::Circle {
            return axis.holds(x).then(|| [x.clone(), x.clone()]);
        }
        let rest = angle::principal(x).1;
        (rest.clone().abs() + angle::error() < below_pi)
            .then(|| [&rest - angle::error(), &rest + angle::error()])
    };
    (point.len() == axes.len()).then(|| axes.iter().zip(point).map(side).collect())?
}

struct Check<'a, S, P> {
    nodes: &'a [Node],
    space: &'a S,
    proceed: P,
    /// The box that is being visited.
    sides: Vec<Side>,
    seen: Vec<bool>,
    conditions: Vec<usize>,
}

impl<S: ConfigurationSpace, P: FnMut() -> bool> Check<'_, S, P> {
    /// Runs `visit` on the part of the box below or above a cut.
    fn within(&mut self, axis: usize, upper: bool, at: f64, visit: impl FnOnce(&mut Self) -> bool) -> bool {
        let before = self.sides[axis];
        self.sides[axis] =
            if upper { [at.max(before[0]), before[1]] } else { [before[0], at.min(before[1])] };
        let outcome = self.sides[axis][0] >= self.sides[axis][1] || visit(self);
        self.sides[axis] = before;
        outcome
    }

    /// Whether the cuts under `node` are valid, its blocked boxes are proved to be blocked, and its two sides do not
    /// touch. Cuts of a circle stay inside (-pi, pi), so that the boxes at the two ends of its side hold the seam.
    fn subtree<T: Float>(&mut self, node: usize, level: usize) -> bool {
        let fresh = self.seen.get_mut(node).is_some_and(|seen| !std::mem::replace(seen, true));
        if !fresh || level > MAX_LEVELS || !(self.proceed)() {
            return false;
        }
        match self.nodes[node] {
            Node::StartSide | Node::GoalSide => true,
            Node::Blocked(cause) => {
                if !self.conditions.contains(&cause.condition) {
                    self.conditions.push(cause.condition);
                }
                cause.condition < self.space.conditions()
                    && self.space.penetration_depth_in::<T>(&self.sides, cause) > 0.0
            }
            Node::Cut { axis, at, parts } => {
                self.sides.get(axis).is_some_and(|&[low, high]| low < at && at < high)
                    && (self.space.axes()[axis] != Axis::Circle || at.abs() <= PI)
                    && self.within(axis, false, at, |check| check.subtree::<T>(parts, level + 1))
                    && self.within(axis, true, at, |check| check.subtree::<T>(parts + 1, level + 1))
                    && self.apart([parts, parts + 1], axis)
            }
        }
    }

    /// Whether no box on the start's side shares a facet with one on the goal's side, where the top of the first node
    /// meets the bottom of the second across the coordinate `across`. The current box bounds that face.
    fn apart(&mut self, pair: [usize; 2], across: usize) -> bool {
        // The pairs can be as many as the square of the number of boxes.
        if !(self.proceed)() {
            return false;
        }
        let nodes = pair.map(|node| self.nodes[node]);
        if nodes.iter().any(|node| matches!(node, Node::Blocked(_))) {
            return true;
        }
        for (k, node) in nodes.into_iter().enumerate() {
            let Node::Cut { axis, at, parts } = node else { continue };
            let with = |part: usize| if k == 0 { [part, pair[1]] } else { [pair[0], part] };
            return if axis == across {
                self.apart(with(parts + 1 - k), across)
            } else {
                self.within(axis, false, at, |check| check.apart(with(parts), across))
                    && self.within(axis, true, at, |check| check.apart(with(parts + 1), across))
            };
        }
        nodes[0] == nodes[1]
    }
}
