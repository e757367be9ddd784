//! Proofs by separating planes that two solids stay apart while one of them moves.

use std::array::from_fn;
use std::cell::OnceCell;

use super::bvh::Node;
use super::containment::encloses_nothing_of;
use super::cover::Cover;
use super::propose::Pair;
use super::{Frame, Solid, Vector, squared};
use crate::arithmetic::{Ball, Enclosure, Field, Float, Ring, TaylorModel8};
use crate::matrix::weighted;

/// An upper bound on |n| times `distance`, from |n| <= (1 + n.n)/2.
#[inline(always)]
fn times_length<T: Float>(distance: &Ball<T>, n: &[T; 3]) -> Ball<T> {
    let length = squared(&n.each_ref().map(Ball::exact)).add(&Ball::from_f64(1.0)).scale(&T::from_f64(0.5));
    distance.mul(&length)
}

/// Whether a moving point is proved to stay more than `reach` from a solid, by one plane. A mesh counts as its box.
///
/// For any n, the distance from p to a set is at least (n.p - max n.x)/|n|, where x runs over the set.
#[inline(always)]
pub(crate) fn ball_stays_clear<T: Float>(
    solid: &Solid<Ball<T>>,
    point: &[TaylorModel8<T>; 3],
    reach: &Ball<T>,
) -> bool {
    let cover = solid.shape.coarse_cover(solid.shape.root());
    let n = cover.normal(point.each_ref().map(TaylorModel8::mid));
    let reach = reach.add(&solid.margin).widen(&T::from_f64(solid.shape.error()));
    weighted(point, &n)
        .sub(&TaylorModel8::constant(&cover.support(&n).add(&times_length(&reach, &n))))
        .proved_positive()
}

/// An enclosure of a lower bound on |n| (d - reach), where d is the distance between two covers. `frame` is that of the
/// moving one, as seen from the fixed one.
///
/// A point x of the moving cover is at R(t) x + p(t). With m(t) = R(t)' n and any fixed m0,
/// n.(R(t) x + p(t)) = n.p(t) + (m(t) - m0).x + m0.x. The last term is at least minus the support of -m0, and the middle
/// one is enclosed over the cover's box.
fn gap<T: Float>(
    [moving, fixed]: [Cover<Ball<T>>; 2],
    frame: &Frame<T>,
    n: &[T; 3],
    reach: &Ball<T>,
) -> TaylorModel8<T> {
    let [x, y, z, shift] = frame.columns_along(n);
    let (m0, points) = ([&x, &y, &z].map(|m| m.mid().neg()), moving.enclosure());
    let changes = [x, y, z].map(|m| m.sub(&TaylorModel8::exact(m.mid())));
    let spread =
        (0..3).fold(T::zero(), |sum, k| sum.add(&changes[k].range().magnitude().mul(points[k].radius())));
    let at_centre = weighted(&changes, &from_fn::<_, 3, _>(|k| points[k].mid().clone()));
    let needed = fixed.support(n).add(&moving.support(&m0)).add(&times_length(reach, n));
    shift.add(&at_centre).widen(&spread).sub(&TaylorModel8::constant(&needed))
}

/// Two solids along a piece of a motion.
struct Sweep<'a, T> {
    solids: [&'a Solid<Ball<T>>; 2],
    /// The first solid's frame as seen from the second, and the reverse.
    frame: &'a Frame<T>,
    inverse: OnceCell<Frame<T>>,
    /// The distance that the stored shapes must exceed.
    reach: Ball<T>,
    /// The two in floating point, in the middle of the piece.
    middle: Pair<'a>,
}

impl<T: Float> Sweep<'_, T> {
    /// Tries one plane, which is fixed to the larger cover. `direction` is in the second solid's frame. If that fails,
    /// returns about how much of the distance is lost to the motion.
    fn separate(&self, nodes: [Node; 2], direction: Vector) -> Result<(), f64> {
        let [first, second] = from_fn(|k| self.solids[k].shape.cover(nodes[k]));
        let gap = if self.middle.larger(nodes) == 0 {
            let n = self.middle.pose.unrotate(direction).map(|x| T::from_f64(-x));
            gap([second, first], self.inverse.get_or_init(|| self.frame.inverse()), &n, &self.reach)
        } else {
            gap([first, second], self.frame, &direction.map(T::from_f64), &self.reach)
        };
        if gap.proved_positive() { Ok(()) } else { Err(gap.range().radius().to_f64()) }
    }

    /// Whether all leaves under one node are proved to stay apart from all under the other. It is `Some(true)` if the
    /// covers themselves do, and `None` as soon as a shorter piece of the motion promises more than smaller covers.
    fn prove(&self, nodes: [Node; 2], guess: Option<Vector>) -> Option<bool> {
        let reach = self.reach.mid().to_f64();
        let proximity = self.middle.proximity(nodes, guess, reach, Pair::ACCURATE);
        let Err(loss) = self.separate(nodes, proximity.direction) else { return Some(true) };
        self.middle.is_worth_splitting(nodes, proximity.distance - reach, loss).then_some(())?;
        let (side, second_first) = self.middle.choose_split(nodes, &proximity)?;
        for half in Node::split_pair(nodes, side, second_first)? {
            self.prove(half, Some(proximity.direction))?;
        }
        Some(false)
    }
}

/// Whether two solids are proved to stay more than `clearance` apart. `frame` is that of the first as seen from the
/// second, and only the second may be a plane.
///
/// While the leaves stay apart, no connected part of one shape crosses a shell of the other. So if no part is enclosed
/// at one moment, none ever is.
pub(crate) fn stays_apart<T: Float>(
    solids: [&Solid<Ball<T>>; 2],
    frame: &Frame<T>,
    clearance: &Ball<T>,
) -> bool {
    let reach = solids.iter().fold(clearance.clone(), |reach, solid| {
        reach.add(&solid.margin).add(&Ball::from_f64(solid.shape.error()))
    });
    let (rounded, motion) = (solids.map(|solid| solid.map(|size| size.mid().to_f64())), frame.middle());
    let middle = Pair::new(rounded.each_ref(), motion.approximate());
    let sweep = Sweep { solids, frame, inverse: OnceCell::new(), reach, middle };
    let [first, second] = solids.map(|solid| &solid.shape);
    sweep.prove([first.root(), second.root()], None).is_some_and(|by_roots| {
        by_roots
            || encloses_nothing_of(second, first, &motion)
                && encloses_nothing_of(first, second, &motion.inverse())
    })
}
