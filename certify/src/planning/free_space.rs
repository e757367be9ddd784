//! The configurations in which a robot touches nothing.

use std::any::Any;
use std::array::from_fn;
use std::borrow::Cow;
use std::sync::OnceLock;

use super::clearance::{penetration, stays_clear};
use super::rigid::{Frame, Motion, MotionEnclosure, root, squared};
use super::{
    Axis, BlockingCondition, Body, ConfigurationSpace, KinematicTree, Rigid, Shape, Side, along,
    sealed::Sealed,
};
use crate::arithmetic::{Affine, Arc, Ball, Field, Float, Outward, vectorised_in};

/// A sphere in the frame of a joint.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Orb<T> {
    /// The frame.
    pub frame: usize,
    /// The centre.
    pub centre: [Ball<T>; 3],
    /// The radius against links, and that against obstacles.
    pub radii: [Ball<T>; 2],
}

/// A [`KinematicTree`] at one precision. The frame of each joint is turned so that it moves about or along z.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Geometry<T> {
    /// For each joint, its frame in its parent's at the value 0, and the multiplier of its coordinate.
    pub joints: Vec<(Rigid<T>, Ball<T>)>,
    /// The spheres, link by link.
    pub orbs: Vec<Orb<T>>,
    /// For each link, the places of its spheres. One more follows them, which holds them all.
    pub links: Vec<std::ops::Range<usize>>,
    /// For each obstacle, the motion from the world to its own frame, and its shape.
    pub obstacles: Vec<(Rigid<T>, Shape<Ball<T>>)>,
    /// The distance that bodies must exceed.
    pub clearance: Ball<T>,
}

/// A sphere that holds these.
fn hull<T: Float>(frame: usize, orbs: &[Orb<T>]) -> Orb<T> {
    let extreme = |k: usize, sign: f64| {
        let ends = orbs.iter().map(|orb| sign * orb.centre[k].mid().to_f64() + orb.radii[0].mid().to_f64());
        ends.reduce(f64::max).unwrap_or(0.0)
    };
    let centre = from_fn(|k| Ball::from_f64((extreme(k, 1.0) - extreme(k, -1.0)) / 2.0));
    let radius = |kind: usize| {
        let distance = |orb: &Orb<T>| root(&squared(&from_fn::<_, 3, _>(|k| orb.centre[k].sub(&centre[k]))));
        let reaches = orbs.iter().map(|orb| distance(orb).add(&orb.radii[kind]).upper());
        Ball::exact(&reaches.fold(T::zero(), |most, reach| most.greater(&reach)))
    };
    Orb { frame, radii: [radius(0), radius(1)], centre }
}

impl<T: Float> Geometry<T> {
    fn new(tree: &KinematicTree) -> Self {
        let (mut turned, mut joints) = (vec![Motion::identity()], Vec::new());
        for joint in &tree.joints {
            let sign = if joint.direction[2].is_negative() { -1 } else { 1 };
            let turn = Motion::aligning(&joint.direction.clone().map(|x| x * sign));
            let origin = turned[joint.parent].clone().along(&joint.origin).then(&turn);
            joints.push((origin.rounded(), Ball::from_rational(&(joint.multiplier.clone() * sign))));
            turned.push(turn);
        }
        let (mut orbs, mut links) = (Vec::new(), Vec::new());
        for link in &tree.links {
            let (pose, first) = (turned[link.frame].clone().along(&link.pose), orbs.len());
            orbs.extend(link.spheres.iter().map(|sphere| Orb {
                frame: link.frame,
                centre: pose.image(&sphere.centre),
                radii: [&sphere.radius, &sphere.padded].map(Ball::from_rational),
            }));
            links.push(first..orbs.len());
            orbs.push(hull(link.frame, &orbs[first..]));
        }
        let obstacles = tree.obstacles.iter().map(|obstacle| {
            let shape = match &obstacle.shape {
                Shape::Sphere(radius) => Shape::Sphere(Ball::from_rational(radius)),
                Shape::Box(halves) => Shape::Box(halves.each_ref().map(Ball::from_rational)),
                Shape::Cylinder(radius, half) => {
                    Shape::Cylinder(Ball::from_rational(radius), Ball::from_rational(half))
                }
            };
            (Motion::identity().along(&obstacle.pose).inverse().rounded(), shape)
        });
        let clearance = Ball::from_rational(&tree.clearance);
        Self { joints, orbs, links, obstacles: obstacles.collect(), clearance }
    }

    /// The cosine and sine of a joint that turns, or twice the value of one that slides.
    fn state<R: MotionEnclosure<T>>(&self, tree: &KinematicTree, joint: usize, coordinate: &R) -> [R; 2] {
        let value = coordinate.mul(&R::fixed(&self.joints[joint].1));
        if tree.joints[joint].slides { [value.clone(), value] } else { value.cos_sin() }
    }

    /// The centre of a sphere in `base`, a frame that carries it.
    #[inline(always)]
    fn carry<R: MotionEnclosure<T>>(
        &self,
        tree: &KinematicTree,
        orb: usize,
        base: usize,
        states: &[[R; 2]],
    ) -> [R; 3] {
        let (mut frame, mut point) = (self.orbs[orb].frame, self.orbs[orb].centre.each_ref().map(R::fixed));
        while frame != base {
            let (joint, [cos, sin], [x, y, z]) = (&tree.joints[frame - 1], &states[frame - 1], point);
            let moved = if joint.slides {
                [x, y, z.add(cos)]
            } else {
                [cos.mul(&x).sub(&sin.mul(&y)), sin.mul(&x).add(&cos.mul(&y)), z]
            };
            (point, frame) = (self.joints[frame - 1].0.apply(&moved), joint.parent);
        }
        point
    }

    /// The centre of a sphere in the world, along a line. `frames` has those that are known so far, from the world's on.
    #[inline(always)]
    fn follow(
        &self,
        tree: &KinematicTree,
        orb: usize,
        line: &[Arc<T>],
        frames: &mut Vec<Frame<T>>,
    ) -> [Arc<T>; 3] {
        let Orb { frame, centre, .. } = &self.orbs[orb];
        for k in frames.len() - 1..*frame {
            let joint = &tree.joints[k];
            let state = self.state(tree, k, &line[joint.coordinate]);
            let mut next = frames[joint.parent].then(&self.joints[k].0);
            if joint.slides {
                next.slide(&state[0])
            } else {
                next.turn(&state)
            }
            frames.push(next);
        }
        frames[*frame].place(centre)
    }

    /// Hands `test` a solid, the centre of the first sphere as seen from it, and the distance to keep. The
    /// solid is the obstacle, or the second sphere.
    #[inline(always)]
    fn meet<R: MotionEnclosure<T>, O>(
        &self,
        body: Body,
        [first, second]: [usize; 2],
        mut centre: impl FnMut(usize) -> [R; 3],
        test: impl FnOnce(&Shape<Ball<T>>, &[R; 3], &Ball<T>) -> O,
    ) -> O {
        let (point, radii) = (centre(first), &self.orbs[first].radii);
        match body {
            Body::Obstacle(obstacle) => {
                let (inward, shape) = &self.obstacles[obstacle];
                test(shape, &inward.apply(&point), &radii[1].add(&self.clearance))
            }
            Body::Link(_) => {
                let (other, shape) = (centre(second), Shape::Sphere(self.orbs[second].radii[0].clone()));
                test(&shape, &from_fn(|k| point[k].sub(&other[k])), &radii[0].add(&self.clearance))
            }
        }
    }

    /// The spheres of a body, and the one that holds them. An obstacle counts as one sphere, numbered 0.
    pub fn parts(&self, body: Body) -> (std::ops::Range<usize>, usize) {
        match body {
            Body::Link(link) => (self.links[link].clone(), self.links[link].end),
            Body::Obstacle(_) => (0..1, 0),
        }
    }
}

/// The free space of a mechanism. Its conditions are the pairs.
#[derive(Clone, Debug)]
pub struct FreeSpace {
    tree: KinematicTree,
    doubles: Geometry<f64>,
    outward: OnceLock<Geometry<Outward<f64>>>,
}

impl FreeSpace {
    /// # Panics
    /// If a joint does not come back to its place when a coordinate goes round its circle.
    pub fn new(tree: KinematicTree) -> Self {
        let mut circling = tree.joints.iter().filter(|joint| tree.axes[joint.coordinate] == Axis::Circle);
        assert!(
            circling
                .all(|joint| joint.multiplier.is_zero() || (!joint.slides && joint.multiplier.is_integer()))
        );
        Self { doubles: Geometry::new(&tree), outward: OnceLock::new(), tree }
    }

    /// The exact data.
    pub fn tree(&self) -> &KinematicTree {
        &self.tree
    }

    /// The data in doubles.
    pub fn geometry(&self) -> &Geometry<f64> {
        &self.doubles
    }

    /// The data in `T`. Those in MPFR are not kept, since its precision changes.
    fn geometry_in<T: Float>(&self) -> Cow<'_, Geometry<T>> {
        let kept: &dyn Any = match T::MEASURED {
            true => self.outward.get_or_init(|| Geometry::new(&self.tree)),
            false => &self.doubles,
        };
        kept.downcast_ref().map_or_else(|| Cow::Owned(Geometry::new(&self.tree)), Cow::Borrowed)
    }

    /// The last frame that carries both bodies of a pair, and the joints between it and them, outermost first.
    pub fn chain(&self, condition: usize) -> (usize, Vec<usize>) {
        let KinematicTree { joints, links, pairs, .. } = &self.tree;
        let (link, body) = pairs[condition];
        let mut frames =
            [links[link].frame, if let Body::Link(other) = body { links[other].frame } else { 0 }];
        let mut between = Vec::new();
        while frames[0] != frames[1] {
            let later = &mut frames[usize::from(frames[1] > frames[0])];
            between.push(*later - 1);
            *later = joints[*later - 1].parent;
        }
        (frames[0], between)
    }
}

impl Sealed for FreeSpace {}

impl ConfigurationSpace for FreeSpace {
    fn axes(&self) -> &[Axis] {
        &self.tree.axes
    }

    fn conditions(&self) -> usize {
        self.tree.pairs.len()
    }

    /// Spheres are looked at only where the spheres that hold them are not clear.
    fn segment_test<T: Float>(&self) -> impl FnMut(&[Arc<T>], &mut Vec<usize>) -> Option<usize> {
        let (tree, geometry) = (&self.tree, self.geometry_in::<T>());
        let (mut frames, mut centres) = (vec![Frame::identity()], vec![None; geometry.orbs.len()]);
        move |line, pending| {
            frames.truncate(1);
            centres.fill(None);
            let mut centre = |orb: usize| -> [Arc<T>; 3] {
                let carry = || {
                    vectorised_in::<T, _>(
                        #[inline(always)]
                        || geometry.follow(tree, orb, line, &mut frames),
                    )
                };
                centres[orb].get_or_insert_with(carry).clone()
            };
            let mut failed = None;
            pending.retain(|&condition| {
                let (link, body) = tree.pairs[condition];
                let ((ours, our_hull), (theirs, their_hull)) =
                    (geometry.parts(Body::Link(link)), geometry.parts(body));
                let mut clear = |parts| geometry.meet(body, parts, &mut centre, stays_clear);
                if failed.is_some() || clear([our_hull, their_hull]) {
                    return failed.is_some();
                }
                let mut near = Vec::new();
                for first in ours {
                    if theirs.len() == 1 || !clear([first, their_hull]) {
                        near.extend(
                            theirs.clone().map(|second| [first, second]).filter(|&parts| !clear(parts)),
                        );
                    }
                }
                if near.iter().any(|&parts| geometry.meet(body, parts, &mut centre, penetration) > T::zero())
                {
                    failed = Some(condition);
                }
                !near.is_empty()
            });
            failed
        }
    }

    /// Two links are compared in the last frame that carries both, so that earlier joints play no part.
    fn penetration_depth_in<T: Float>(
        &self,
        sides: &[Side],
        BlockingCondition { condition, parts }: BlockingCondition,
    ) -> f64 {
        let (tree, geometry) = (&self.tree, self.geometry_in::<T>());
        let (base, between) = self.chain(condition);
        let (link, body) = tree.pairs[condition];
        if !geometry.links[link].contains(&parts[0]) || !geometry.parts(body).0.contains(&parts[1]) {
            return f64::NEG_INFINITY;
        }
        let (mut states, mut slots) =
            (vec![from_fn(|_| Affine::exact(&T::from_f64(f64::NAN))); tree.joints.len()], Vec::new());
        for &joint in between.iter().rev() {
            let coordinate = tree.joints[joint].coordinate;
            let slot = slots.iter().position(|&other| other == coordinate).unwrap_or(slots.len());
            slots.extend((slot == slots.len()).then_some(coordinate));
            states[joint] = geometry.state(tree, joint, &along(sides[coordinate], slot));
        }
        geometry.meet(body, parts, |orb| geometry.carry(tree, orb, base, &states), penetration).to_f64()
    }
}
