//! Paths and walls in a space of lines, intervals and circles.
//!
//! A [`ConfigurationSpace`] is the set where some conditions all hold: a [`FormulaSpace`] given by a formula, or the
//! [`FreeSpace`] of a robot. A [`CertifiedPath`] proves that two of its points are joined, and a [`Separation`] that they
//! are not. The evidence of both is plain data: the corners, and a [`BoxTree`].

mod angle_embedding;
mod box_tree;
mod certified_path;
mod collar;
mod enclosed_tree;
mod exponential_sum;
mod formula;
mod formula_space;
mod free_space;
mod interior;
mod kinematic_tree;
mod motion_test;

use rug::{Integer, Rational};

pub use self::angle_embedding::{AngleEmbedding, decimal};
pub use self::box_tree::{BoxTree, Node, Separation};
pub use self::certified_path::{
    CertifiedPath, SegmentStatus, check_segment, check_turning_segment, point_at, unproved_conditions,
};
pub use self::enclosed_tree::{BoundingSphere, EnclosedJoint, EnclosedLink, EnclosedPart, EnclosedTree};
pub use self::formula_space::{FormulaSpace, Symbol};
pub use self::free_space::FreeSpace;
pub use self::kinematic_tree::{Body, Joint, KinematicTree, Link, Part};
use crate::arithmetic::angle::principal;
use crate::arithmetic::{AffineForm, Ball, Field, Float, TaylorModel8};
use crate::geometry::OverlapWitness;
use crate::identity::Id;

/// The values of one coordinate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Axis {
    /// All real numbers.
    Line,
    /// From one number to another, both included.
    Interval(Rational, Rational),
    /// The real numbers modulo 2 pi. Every condition must have that period.
    Circle,
}

impl Axis {
    /// Whether `value` is on the axis.
    pub fn holds(&self, value: &Rational) -> bool {
        !matches!(self, Self::Interval(low, high) if value < low || value > high)
    }

    /// A side that covers the axis, and has some length. On a circle it just covers [-pi, pi].
    pub fn side(&self) -> Side {
        let ends = |value: &Rational| crate::arithmetic::Interval::around(f64::from_rational(value)).ends();
        match self {
            Self::Line => [f64::NEG_INFINITY, f64::INFINITY],
            Self::Interval(low, high) => [ends(low).0.next_down(), ends(high).1.next_up()],
            Self::Circle => [-std::f64::consts::PI.next_up(), std::f64::consts::PI.next_up()],
        }
    }
}

/// The whole turns on each circle that take `to` nearest to `from`.
pub fn turns_between(axes: &[Axis], from: &[Rational], to: &[Rational]) -> Vec<Integer> {
    let count = |j: usize| (axes[j] == Axis::Circle).then(|| principal(&Rational::from(&from[j] - &to[j])).0);
    (0..axes.len()).map(|j| count(j).unwrap_or_default()).collect()
}

/// The two ends of a side of a closed box. They may be infinite.
pub type Side = [f64; 2];

/// The coordinate on a side, in the variable `slot` of an affine function.
fn along<T: Float>(side: Side, slot: usize) -> AffineForm<T> {
    let ([low, high], half) = (side.map(Ball::from_f64), T::from_f64(0.5));
    AffineForm::along(&high.add(&low).scale(&half), &high.sub(&low).scale(&half), slot)
}

/// A condition that fails on all of a box, with the evidence for that.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct BlockingCondition {
    /// The index of a condition.
    pub condition: usize,
    /// For two bodies, the index of a part in each.
    pub parts: [u32; 2],
    /// Why those parts overlap.
    pub witness: OverlapWitness,
}

impl BlockingCondition {
    /// A condition that needs no more evidence than its index.
    pub const fn new(condition: usize) -> Self {
        Self { condition, parts: [0; 2], witness: OverlapWitness::ORIGIN }
    }
}

mod sealed {
    pub trait Sealed {}
}

/// The points of a product of axes at which some numbered conditions all hold.
pub trait ConfigurationSpace: sealed::Sealed + Sync {
    /// The identity that ties a path or a wall to this space.
    fn id(&self) -> Id;

    /// Whether the space holds every path from `start` in the set that it stands for.
    fn holds_paths_from(&self, _start: &[Rational]) -> bool {
        true
    }

    /// The axis of each coordinate.
    fn axes(&self) -> &[Axis];

    /// The number of conditions.
    fn conditions(&self) -> usize;

    /// A test for pieces of segments, at the current precision. It removes from a list the conditions that
    /// hold on all of the piece, unless it returns one that fails in its middle.
    fn segment_test<T: Float>(&self) -> impl FnMut(&[TaylorModel8<T>], &mut Vec<usize>) -> Option<usize>;

    /// A number that is positive only if the condition fails on all of the box. It tends to grow as the box
    /// shrinks around a point where the condition fails.
    fn penetration_depth_in<T: Float>(&self, sides: &[Side], cause: BlockingCondition) -> f64;

    /// [`Self::penetration_depth_in`], in doubles.
    fn depth(&self, sides: &[Side], cause: BlockingCondition) -> f64 {
        self.penetration_depth_in::<f64>(sides, cause)
    }
}
