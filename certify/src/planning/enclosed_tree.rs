//! A kinematic tree in enclosures of one precision, and its forward kinematics.

use std::array::from_fn;

use super::{Body, KinematicTree, Part};
use crate::arithmetic::{Ball, Field, Float, TaylorModel8};
use crate::geometry::{Frame, Motion, MotionEnclosure, Rigid, Solid, root, squared};

/// A sphere that holds a part or a link, in the frame that carries the link.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BoundingSphere<T> {
    /// The frame.
    pub frame: usize,
    /// The centre.
    pub centre: [Ball<T>; 3],
    /// The radius.
    pub radius: Ball<T>,
}

/// A solid in the frame that carries it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EnclosedPart<T> {
    /// The solid.
    pub solid: Solid<Ball<T>>,
    /// The motion from the solid's frame to the carrying one.
    pub pose: Rigid<T>,
    /// The reverse motion.
    pub inverse: Rigid<T>,
}

/// The parts of a link.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EnclosedLink<T> {
    /// The parts.
    pub parts: Vec<EnclosedPart<T>>,
    /// The index of the first part's bounding sphere. Those of the others follow it.
    pub first_sphere: usize,
    /// The index of the sphere that holds them all.
    pub sphere: usize,
}

/// A joint whose frame is turned so that it moves about or along z.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EnclosedJoint<T> {
    /// Its frame in its parent's at the value 0.
    pub origin: Rigid<T>,
    inverse: Rigid<T>,
    /// The multiplier of its coordinate.
    pub multiplier: Ball<T>,
}

/// A [`KinematicTree`] at one precision.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EnclosedTree<T> {
    /// The joints.
    pub joints: Vec<EnclosedJoint<T>>,
    /// The links.
    pub links: Vec<EnclosedLink<T>>,
    /// The obstacles.
    pub obstacles: Vec<EnclosedPart<T>>,
    /// The bounding spheres of the links and of their parts.
    pub spheres: Vec<BoundingSphere<T>>,
    clearances: [Ball<T>; 2],
}

/// A sphere that holds these.
fn bounding_sphere<T: Float>(frame: usize, spheres: &[BoundingSphere<T>]) -> BoundingSphere<T> {
    let extreme = |k: usize, sign: f64| {
        let ends =
            spheres.iter().map(|inner| sign * inner.centre[k].mid().to_f64() + inner.radius.mid().to_f64());
        ends.reduce(f64::max).unwrap_or(0.0)
    };
    let centre = from_fn(|k| Ball::from_f64((extreme(k, 1.0) - extreme(k, -1.0)) / 2.0));
    let reaches = spheres.iter().map(|inner| {
        root(&squared(&from_fn::<_, 3, _>(|k| inner.centre[k].sub(&centre[k])))).add(&inner.radius).upper()
    });
    let radius = Ball::exact(&reaches.fold(T::zero(), |most, reach| most.greater(&reach)));
    BoundingSphere { frame, centre, radius }
}

impl<T: Float> EnclosedPart<T> {
    /// The part, and its pose in the frame in which `outer` is given.
    fn new(part: &Part, outer: &Motion<T>) -> (Self, Motion<T>) {
        let (pose, solid) = (outer.clone().along(&part.pose), part.solid.map(Ball::from_rational));
        (Self { solid, pose: pose.rounded(), inverse: pose.inverse().rounded() }, pose)
    }
}

impl<T: Float> EnclosedTree<T> {
    pub(super) fn new(tree: &KinematicTree) -> Self {
        let (mut turned, mut joints) = (vec![Motion::identity()], Vec::new());
        for joint in &tree.joints {
            let sign = if joint.direction[2].is_negative() { -1 } else { 1 };
            let turn = Motion::aligning(&joint.direction.clone().map(|x| x * sign));
            let origin = turned[joint.parent].clone().along(&joint.origin).then(&turn);
            let multiplier = Ball::from_rational(&(joint.multiplier.clone() * sign));
            joints.push(EnclosedJoint {
                origin: origin.rounded(),
                inverse: origin.inverse().rounded(),
                multiplier,
            });
            turned.push(turn);
        }
        let (mut spheres, mut links) = (Vec::new(), Vec::new());
        for link in &tree.links {
            let (outer, first_sphere) = (turned[link.frame].clone().along(&link.pose), spheres.len());
            let mut parts = Vec::new();
            for (part, pose) in link.parts.iter().map(|part| EnclosedPart::new(part, &outer)) {
                let (centre, radius) = part.solid.bounding_sphere();
                spheres.push(BoundingSphere { frame: link.frame, centre: pose.apply(&centre), radius });
                parts.push(part);
            }
            if parts.len() != 1 {
                spheres.push(bounding_sphere(link.frame, &spheres[first_sphere..]));
            }
            links.push(EnclosedLink { parts, first_sphere, sphere: spheres.len() - 1 });
        }
        let obstacles =
            tree.obstacles.iter().map(|part| EnclosedPart::new(part, &Motion::identity()).0).collect();
        let clearances = [&tree.link_clearance, &tree.obstacle_clearance].map(Ball::from_rational);
        Self { joints, links, obstacles, spheres, clearances }
    }

    /// The parts of a body. An obstacle has one.
    pub fn parts(&self, body: Body) -> &[EnclosedPart<T>] {
        match body {
            Body::Link(link) => &self.links[link].parts,
            Body::Obstacle(obstacle) => &self.obstacles[obstacle..=obstacle],
        }
    }

    /// The distance from a body that a link must exceed.
    pub fn clearance(&self, body: Body) -> &Ball<T> {
        &self.clearances[usize::from(matches!(body, Body::Obstacle(_)))]
    }

    /// The cosine and sine of a joint that turns, or two copies of the value of one that slides.
    pub(super) fn state<R: MotionEnclosure<T>>(
        &self,
        tree: &KinematicTree,
        joint: usize,
        coordinate: &R,
    ) -> [R; 2] {
        let value = coordinate.mul(&R::fixed(&self.joints[joint].multiplier));
        if tree.joints[joint].slides { [value.clone(), value] } else { value.cos_sin() }
    }

    /// Takes a point from `frame` to `base`, a frame that carries it.
    #[inline(always)]
    pub(super) fn towards_base<R: MotionEnclosure<T>>(
        &self,
        tree: &KinematicTree,
        [mut frame, base]: [usize; 2],
        states: &[[R; 2]],
        mut point: [R; 3],
    ) -> [R; 3] {
        while frame != base {
            let (joint, [cos, sin], [x, y, z]) = (&tree.joints[frame - 1], &states[frame - 1], point);
            let moved = if joint.slides {
                [x, y, z.add(cos)]
            } else {
                [cos.mul(&x).sub(&sin.mul(&y)), sin.mul(&x).add(&cos.mul(&y)), z]
            };
            (point, frame) = (self.joints[frame - 1].origin.apply(&moved), joint.parent);
        }
        point
    }

    /// Takes a point from `base` to `frame`, which it carries.
    pub(super) fn away_from_base<R: MotionEnclosure<T>>(
        &self,
        tree: &KinematicTree,
        [frame, base]: [usize; 2],
        states: &[[R; 2]],
        point: [R; 3],
    ) -> [R; 3] {
        if frame == base {
            return point;
        }
        let (joint, [cos, sin]) = (&tree.joints[frame - 1], &states[frame - 1]);
        let in_parent = self.away_from_base(tree, [joint.parent, base], states, point);
        let [x, y, z] = self.joints[frame - 1].inverse.apply(&in_parent);
        if joint.slides {
            [x, y, z.sub(cos)]
        } else {
            [cos.mul(&x).add(&sin.mul(&y)), cos.mul(&y).sub(&sin.mul(&x)), z]
        }
    }

    /// Extends `frames`, which starts with the world's, as far as `frame`, along a line of configurations.
    #[inline(always)]
    pub(super) fn follow(
        &self,
        tree: &KinematicTree,
        frame: usize,
        line: &[TaylorModel8<T>],
        frames: &mut Vec<Frame<T>>,
    ) {
        for k in frames.len() - 1..frame {
            let joint = &tree.joints[k];
            let state = self.state(tree, k, &line[joint.coordinate]);
            let mut next = frames[joint.parent].then(&self.joints[k].origin);
            if joint.slides {
                next.slide(&state[0])
            } else {
                next.turn(&state)
            }
            frames.push(next);
        }
    }
}
