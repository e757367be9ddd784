//! The configurations in which a robot touches nothing.

use std::any::Any;
use std::array::from_fn;
use std::borrow::Cow;
use std::sync::OnceLock;

use super::motion_test::{MotionCache, MotionTest, Outcome};
use super::sealed::Sealed;
use super::{Axis, BlockingCondition, Body, ConfigurationSpace, EnclosedTree, KinematicTree, Side, along};
use crate::arithmetic::{AffineForm, Ball, Field, Float, IntervalFloat, TaylorModel8};
use crate::geometry::{MotionEnclosure, overlap};
use crate::identity::Id;

/// The free space of a kinematic tree. Its conditions are the pairs.
#[derive(Clone, Debug)]
pub struct FreeSpace {
    id: Id,
    tree: KinematicTree,
    doubles: EnclosedTree<f64>,
    outward: OnceLock<EnclosedTree<IntervalFloat<f64>>>,
}

impl FreeSpace {
    /// # Panics
    /// If a joint does not come back to its place when a coordinate goes round its circle, or if a size, a margin or a
    /// clearance is negative.
    pub fn new(tree: KinematicTree) -> Self {
        let mut circling = tree.joints.iter().filter(|joint| tree.axes[joint.coordinate] == Axis::Circle);
        assert!(
            circling
                .all(|joint| joint.multiplier.is_zero() || (!joint.slides && joint.multiplier.is_integer()))
        );
        let mut parts = tree.links.iter().flat_map(|link| &link.parts).chain(&tree.obstacles);
        assert!(parts.all(|part| part.solid.is_proper()), "a size or a margin is negative");
        assert!(tree.link_clearance >= 0 && tree.obstacle_clearance >= 0, "a clearance is negative");
        Self { id: Id::fresh(), doubles: EnclosedTree::new(&tree), outward: OnceLock::new(), tree }
    }

    /// The exact data.
    pub fn tree(&self) -> &KinematicTree {
        &self.tree
    }

    /// The data in doubles.
    pub fn enclosed(&self) -> &EnclosedTree<f64> {
        &self.doubles
    }

    /// The data in `T`. Those in MPFR are not kept, since its precision changes.
    fn enclosed_in<T: Float>(&self) -> Cow<'_, EnclosedTree<T>> {
        let kept: &dyn Any = match T::TRACKS_ROUNDING {
            true => self.outward.get_or_init(|| EnclosedTree::new(&self.tree)),
            false => &self.doubles,
        };
        kept.downcast_ref().map_or_else(|| Cow::Owned(EnclosedTree::new(&self.tree)), Cow::Borrowed)
    }
}

impl Sealed for FreeSpace {}

impl ConfigurationSpace for FreeSpace {
    fn id(&self) -> Id {
        self.id
    }

    fn axes(&self) -> &[Axis] {
        &self.tree.axes
    }

    fn conditions(&self) -> usize {
        self.tree.pairs.len()
    }

    fn segment_test<T: Float>(&self) -> impl FnMut(&[TaylorModel8<T>], &mut Vec<usize>) -> Option<usize> {
        let enclosed = self.enclosed_in::<T>();
        let mut cache = MotionCache::new(&enclosed);
        move |line, pending| {
            let (mut test, mut failed) = (MotionTest::new(&self.tree, &enclosed, line, &mut cache), None);
            pending.retain(|&condition| {
                let outcome =
                    if failed.is_some() { Outcome::Unknown } else { test.test(self.tree.pairs[condition]) };
                if outcome == Outcome::Colliding {
                    failed = Some(condition);
                }
                outcome != Outcome::Apart
            });
            failed
        }
    }

    /// A point goes from one body to the other through the last frame that carries both, so that earlier joints play no
    /// part. A sphere looks the same in every frame, so for one the point stays in that common frame.
    fn penetration_depth_in<T: Float>(&self, sides: &[Side], cause: BlockingCondition) -> f64 {
        let (tree, enclosed) = (&self.tree, self.enclosed_in::<T>());
        let (link, body) = tree.pairs[cause.condition];
        let (bodies, (base, between)) = ([Body::Link(link), body], tree.chain((link, body)));
        let [Some(first), Some(second)] = from_fn(|k| enclosed.parts(bodies[k]).get(cause.parts[k] as usize))
        else {
            return f64::NEG_INFINITY;
        };
        let (mut states, mut slots) =
            (vec![from_fn(|_| AffineForm::exact(&T::from_f64(f64::NAN))); tree.joints.len()], Vec::new());
        for &joint in between.iter().rev() {
            let coordinate = tree.joints[joint].coordinate;
            let slot = slots.iter().position(|&other| other == coordinate).unwrap_or(slots.len());
            slots.extend((slot == slots.len()).then_some(coordinate));
            states[joint] = enclosed.state(tree, joint, &along(sides[coordinate], slot));
        }
        let (parts, frames) = ([first, second], bodies.map(|body| [tree.frame(body), base]));
        let in_base = |side: usize, point: &[Ball<T>; 3]| {
            let fixed = parts[side].pose.apply(point).each_ref().map(AffineForm::fixed);
            enclosed.towards_base(tree, frames[side], &states, fixed)
        };
        let carry = |side: usize, point: &[Ball<T>; 3]| {
            let (point, other) = (in_base(side, point), 1 - side);
            if parts[other].solid.is_sphere() {
                let centre = in_base(other, &[0.0; 3].map(Ball::from_f64));
                return from_fn(|k| point[k].sub(&centre[k]));
            }
            parts[other].inverse.apply(&enclosed.away_from_base(tree, frames[other], &states, point))
        };
        let depth = overlap(parts.map(|part| &part.solid), cause.witness, enclosed.clearance(body), carry);
        depth.map_or(f64::NEG_INFINITY, |depth| depth.to_f64())
    }
}
