//! The test of a robot's pairs of bodies along a piece of a segment.
//!
//! Bounding spheres come first, those of whole links and then those of their parts. Only parts whose spheres are not
//! clear are looked at themselves.

use std::array::from_fn;

use super::{Body, EnclosedTree, KinematicTree};
use crate::arithmetic::{Ball, Field, Float, TaylorModel8, vectorised_in};
use crate::geometry::propose::Pair;
use crate::geometry::{Frame, OverlapWitness, Solid, ball_stays_clear, overlap, stays_apart};

/// What is proved of two bodies on a piece.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Apart,
    Unknown,
    /// They are too near in the middle of it.
    Colliding,
}

/// The frames and the centres of the bounding spheres on one piece, as far as they have been needed.
pub(super) struct MotionCache<T> {
    frames: Vec<Frame<T>>,
    centres: Vec<Option<[TaylorModel8<T>; 3]>>,
}

impl<T: Float> MotionCache<T> {
    pub fn new(enclosed: &EnclosedTree<T>) -> Self {
        Self { frames: vec![Frame::identity()], centres: vec![None; enclosed.spheres.len()] }
    }
}

pub(super) struct MotionTest<'a, T> {
    tree: &'a KinematicTree,
    enclosed: &'a EnclosedTree<T>,
    line: &'a [TaylorModel8<T>],
    cache: &'a mut MotionCache<T>,
}

impl<'a, T: Float> MotionTest<'a, T> {
    pub fn new(
        tree: &'a KinematicTree,
        enclosed: &'a EnclosedTree<T>,
        line: &'a [TaylorModel8<T>],
        cache: &'a mut MotionCache<T>,
    ) -> Self {
        cache.frames.truncate(1);
        cache.centres.fill(None);
        Self { tree, enclosed, line, cache }
    }

    /// The centre of a bounding sphere in the world. Afterwards the frame that carries it is known too.
    fn centre(&mut self, sphere: usize) -> [TaylorModel8<T>; 3] {
        let Self { tree, enclosed, line, cache } = self;
        let bound = &enclosed.spheres[sphere];
        let place = || {
            vectorised_in::<T, _>(
                #[inline(always)]
                || {
                    enclosed.follow(tree, bound.frame, line, &mut cache.frames);
                    cache.frames[bound.frame].place(&bound.centre)
                },
            )
        };
        cache.centres[sphere].get_or_insert_with(place).clone()
    }

    /// The centre of a bounding sphere, as seen from an obstacle or from the centre of a link's sphere `other`.
    #[inline(always)]
    fn seen_centre(&mut self, sphere: usize, body: Body, other: usize) -> [TaylorModel8<T>; 3] {
        let centre = self.centre(sphere);
        match body {
            Body::Obstacle(obstacle) => self.enclosed.obstacles[obstacle].inverse.apply(&centre),
            Body::Link(_) => {
                let other = self.centre(other);
                from_fn(|k| centre[k].sub(&other[k]))
            }
        }
    }

    /// Whether a bounding sphere is proved to stay clear of an obstacle, or of a link's sphere `other`.
    fn sphere_stays_clear(&mut self, sphere: usize, body: Body, other: usize) -> bool {
        let (point, enclosed) = (self.seen_centre(sphere, body, other), self.enclosed);
        let reach = enclosed.spheres[sphere].radius.add(enclosed.clearance(body));
        match body {
            Body::Obstacle(obstacle) => ball_stays_clear(&enclosed.obstacles[obstacle].solid, &point, &reach),
            Body::Link(_) => {
                ball_stays_clear(&Solid::sphere(enclosed.spheres[other].radius.clone()), &point, &reach)
            }
        }
    }

    /// Tests a part of each of two bodies, given with their bounding spheres, which are not clear. Unless `wants_proof`, it
    /// only looks for a collision.
    fn test_parts(
        &mut self,
        (link, body): (usize, Body),
        parts: [usize; 2],
        spheres: [usize; 2],
        wants_proof: bool,
    ) -> Outcome {
        let enclosed = self.enclosed;
        let (first, second) = (&enclosed.links[link].parts[parts[0]], &enclosed.parts(body)[parts[1]]);
        let (solids, clearance) = ([&first.solid, &second.solid], enclosed.clearance(body));
        let is_obstacle = matches!(body, Body::Obstacle(_));
        let depth = if solids[0].is_sphere() && (solids[1].is_sphere() || is_obstacle && solids[1].is_plain())
        {
            // The test of the bounding sphere was one of these very solids.
            let centre =
                self.seen_centre(spheres[0], body, spheres[1]).each_ref().map(TaylorModel8::at_middle);
            overlap(solids, OverlapWitness::default(), clearance, |_, _| centre.clone())
        } else {
            let (frames, carriers) =
                (&self.cache.frames, [Body::Link(link), body].map(|body| self.tree.frame(body)));
            let frame = match carriers {
                [ours, theirs] if ours == theirs => frames[0].then(&first.pose).seen_through(&second.inverse),
                [ours, 0] => frames[ours].then(&first.pose).seen_through(&second.inverse),
                [ours, theirs] => {
                    frames[ours].then(&first.pose).seen_from(&frames[theirs].then(&second.pose))
                }
            };
            if wants_proof && stays_apart(solids, &frame, clearance) {
                return Outcome::Apart;
            }
            overlap_in_middle(solids, &frame, clearance)
        };
        if depth.is_some_and(|depth| depth > T::zero()) { Outcome::Colliding } else { Outcome::Unknown }
    }

    pub fn test(&mut self, (link, body): (usize, Body)) -> Outcome {
        let ours = &self.enclosed.links[link];
        let (their_first, their_sphere, count) = match body {
            Body::Link(other) => {
                let theirs = &self.enclosed.links[other];
                (theirs.first_sphere, theirs.sphere, theirs.parts.len())
            }
            Body::Obstacle(_) => (0, 0, 1),
        };
        if self.sphere_stays_clear(ours.sphere, body, their_sphere) {
            return Outcome::Apart;
        }
        let mut outcome = Outcome::Apart;
        for (first, sphere) in (0..ours.parts.len()).zip(ours.first_sphere..) {
            if sphere != ours.sphere && self.sphere_stays_clear(sphere, body, their_sphere) {
                continue;
            }
            for (second, other) in (0..count).zip(their_first..) {
                if other != their_sphere && self.sphere_stays_clear(sphere, body, other) {
                    continue;
                }
                match self.test_parts(
                    (link, body),
                    [first, second],
                    [sphere, other],
                    outcome == Outcome::Apart,
                ) {
                    Outcome::Apart => {}
                    Outcome::Unknown => outcome = Outcome::Unknown,
                    Outcome::Colliding => return Outcome::Colliding,
                }
            }
        }
        outcome
    }
}

/// [`overlap`] in the middle of a motion, if the solids seem to touch there. `frame` is that of the first as seen from the
/// second.
fn overlap_in_middle<T: Float>(
    solids: [&Solid<Ball<T>>; 2],
    frame: &Frame<T>,
    clearance: &Ball<T>,
) -> Option<T> {
    let (rounded, motion) = (solids.map(|solid| solid.map(|size| size.mid().to_f64())), frame.middle());
    let (pair, distance) = (Pair::new(rounded.each_ref(), motion.approximate()), clearance.mid().to_f64());
    let witness = pair.touches(distance, &mut None, false).then(|| pair.penetration(distance).1)?;
    let motions = [motion.clone(), motion.inverse()];
    overlap(solids, witness, clearance, |side, point| motions[side].apply(point))
}
