//! Pairs of solids, against distances that are known in closed form.

mod containment;
mod crossings;
mod distances;
mod motions;
mod tangencies;

use std::array::from_fn;
use std::sync::Arc;

use ridgewalk_certify::arithmetic::{BigFloat, IntervalFloat, with_precision};
use ridgewalk_certify::geometry::{
    Aabb, BoxSet, Mesh, OverlapWitness, Pose, RigidMotion, Shape, Solid, Vector,
};
use ridgewalk_certify::planning::{
    Axis, BlockingCondition, Body, ConfigurationSpace, FreeSpace, Joint, KinematicTree, Link, Part,
    SegmentStatus, Side, check_segment,
};
use rug::Rational;

use crate::common::exact;
use crate::formulas::at_most;
use crate::text::{number, point};

fn vector(text: &str) -> [Rational; 3] {
    point(text).try_into().unwrap()
}

fn shift(text: &str) -> RigidMotion {
    RigidMotion::Shift(vector(text))
}

fn quaternion(text: &str) -> RigidMotion {
    RigidMotion::Quaternion(point(text).try_into().unwrap())
}

/// A pose that is parallel to no axis, and whose entries are not doubles.
fn askew() -> Pose {
    vec![shift("1/3 -2/7 0.9"), quaternion("1 -2 3 5")]
}

fn part(pose: Pose, shape: Shape) -> Part {
    Part { pose, solid: shape.solid() }
}

fn moved(outer: &[RigidMotion], part: &Part) -> Part {
    Part { pose: [outer, &part.pose].concat(), solid: part.solid.clone() }
}

type Triangle = [Vector; 3];

/// No two triangles share an index, as in an STL file.
fn mesh(triangles: &[Triangle], error: f64) -> Shape {
    let indices = Vec::from_iter((0..triangles.len() as u32).map(|k| [3 * k, 3 * k + 1, 3 * k + 2]));
    Shape::Mesh(Arc::new(Mesh::new(triangles.as_flattened(), &indices, error)))
}

fn boxes(corners: &[[Vector; 2]], error: f64) -> Shape {
    let bounds = |index: usize| Aabb { low: corners[index][0], high: corners[index][1] };
    Shape::Boxes(Arc::new(BoxSet::new(corners.len(), bounds, error)))
}

/// Two triangles for one face of a box, which run anticlockwise as seen from outside.
fn face([low, high]: [Vector; 2], axis: usize, is_upper: bool) -> [Triangle; 2] {
    let corner =
        |u: bool, v: bool| from_fn(|k| if [is_upper, u, v][(k + 3 - axis) % 3] { high[k] } else { low[k] });
    let [a, b, c, d] = [corner(false, false), corner(true, false), corner(true, true), corner(false, true)];
    if is_upper { [[a, b, c], [a, c, d]] } else { [[a, c, b], [a, d, c]] }
}

fn cuboid(corners: [Vector; 2]) -> Vec<Triangle> {
    (0..6).flat_map(|k| face(corners, k / 2, k % 2 == 1)).collect()
}

fn cube(half: f64) -> Vec<Triangle> {
    cuboid([[-half; 3], [half; 3]])
}

/// The surface of |x| + |y| + |z| <= `size`. Half of its triangles run the wrong way round.
fn octahedron(size: f64) -> Vec<Triangle> {
    let vertex =
        |octant: usize, axis: usize| from_fn(|k| f64::from(k == axis) * [size, -size][octant >> k & 1]);
    (0..8).map(|octant| from_fn(|axis| vertex(octant, axis))).collect()
}

/// What carries the second body of a pair.
#[derive(Clone, Copy, Debug)]
enum Mount {
    Obstacle,
    /// A link that is fixed in the world.
    Base,
    /// A link that a further joint moves together with the first one.
    Carriage,
}

const MOUNTS: [Mount; 3] = [Mount::Obstacle, Mount::Base, Mount::Carriage];

/// Two bodies in a frame that is [`askew`]. The coordinates slide the first along x, y and z, and then turn it about z.
/// The clearance that does not apply to the pair is large.
fn pair_of_bodies(first: &[Part], second: &[Part], clearance: &Rational, mount: Mount) -> FreeSpace {
    let joint = |parent, direction, slides, coordinate, multiplier: i32| Joint {
        parent,
        origin: Vec::new(),
        direction: vector(direction),
        slides,
        coordinate,
        multiplier: multiplier.into(),
    };
    let mut joints = vec![
        joint(0, "1 2 -2", false, 3, matches!(mount, Mount::Carriage).into()),
        joint(1, "3 0 0", true, 0, 1),
        joint(2, "0 1 0", true, 1, 1),
        joint(3, "0 0 -1", true, 2, -1),
        joint(4, "0 0 2", false, 3, 1),
    ];
    joints[0].origin = askew();
    let link = |frame, pose, parts: &[Part]| Link { frame, pose, parts: parts.to_vec() };
    let mut tree = KinematicTree {
        axes: vec![Axis::Line; 4],
        joints,
        links: vec![link(5, Vec::new(), first)],
        obstacles: Vec::new(),
        pairs: vec![(0, Body::Link(1))],
        link_clearance: clearance.clone(),
        obstacle_clearance: 99.into(),
    };
    match mount {
        Mount::Obstacle => {
            tree.obstacles = second.iter().map(|part| moved(&askew(), part)).collect();
            tree.pairs = (0..second.len()).map(|k| (0, Body::Obstacle(k))).collect();
            std::mem::swap(&mut tree.link_clearance, &mut tree.obstacle_clearance);
        }
        Mount::Base => tree.links.push(link(0, askew(), second)),
        Mount::Carriage => tree.links.push(link(1, Vec::new(), second)),
    }
    FreeSpace::new(tree)
}

fn pair(first: &Part, second: &Part, clearance: &Rational, mount: Mount) -> FreeSpace {
    pair_of_bodies(std::slice::from_ref(first), std::slice::from_ref(second), clearance, mount)
}

/// The numbers in which a proof is made.
#[derive(Clone, Copy, Debug)]
enum Numbers {
    Doubles,
    Outward,
    Mpfr,
}

const NUMBERS: [Numbers; 3] = [Numbers::Doubles, Numbers::Outward, Numbers::Mpfr];

impl Numbers {
    fn verdict(self, space: &FreeSpace, ends: [[f64; 4]; 2], pieces: usize) -> SegmentStatus {
        let ([from, to], proceed) = (ends.map(|end| end.each_ref().map(exact)), at_most(pieces));
        match self {
            Self::Doubles => check_segment::<f64>(space, &from, &to, proceed),
            Self::Outward => check_segment::<IntervalFloat<f64>>(space, &from, &to, proceed),
            Self::Mpfr => with_precision(128, || check_segment::<BigFloat>(space, &from, &to, proceed)),
        }
    }

    /// Whether the bodies are apart where all coordinates are 0, if that is proved either way.
    fn are_apart(self, space: &FreeSpace) -> Option<bool> {
        is_clear(&self.verdict(space, [[0.0; 4]; 2], 1))
    }

    fn depth(self, space: &FreeSpace, sides: [Side; 4], witness: OverlapWitness) -> f64 {
        let cause = BlockingCondition { witness, ..Default::default() };
        match self {
            Self::Doubles => space.depth(&sides, cause),
            Self::Outward => space.penetration_depth_in::<IntervalFloat<f64>>(&sides, cause),
            Self::Mpfr => with_precision(128, || space.penetration_depth_in::<BigFloat>(&sides, cause)),
        }
    }

    fn blocks(self, space: &FreeSpace, sides: [Side; 4], witness: OverlapWitness) -> bool {
        self.depth(space, sides, witness) > 0.0
    }
}

/// The box that holds just the origin.
const AT_REST: [Side; 4] = [[0.0; 2]; 4];

fn is_clear(verdict: &SegmentStatus) -> Option<bool> {
    match verdict {
        SegmentStatus::Clear => Some(true),
        SegmentStatus::Fails { .. } => Some(false),
        SegmentStatus::Unknown { .. } => None,
    }
}

#[test]
fn a_negative_size_is_refused() {
    let (good, bad) = (|| number("1"), || number("-1e-30"));
    let is_refused = |solids: [Solid; 2], clearance: Rational, mount| {
        let [first, second] = solids.map(|solid| Part { pose: Vec::new(), solid });
        std::panic::catch_unwind(|| pair(&first, &second, &clearance, mount)).is_err()
    };
    let ball = || Solid::sphere(good());
    for mount in MOUNTS {
        let shapes =
            [Shape::Box([good(), good(), bad()]), Shape::Cylinder(bad(), good()), Shape::Cone(good(), bad())];
        for solid in shapes.map(Shape::solid).into_iter().chain([Solid::sphere(bad())]) {
            assert!(
                is_refused([solid.clone(), ball()], good(), mount)
                    && is_refused([ball(), solid], good(), mount)
            );
        }
        assert!(is_refused([ball(), ball()], bad(), mount) && !is_refused([ball(), ball()], 0.into(), mount));
    }
}

#[test]
fn a_box_that_is_empty_or_not_finite_is_refused() {
    for high in [-1.0, f64::INFINITY, f64::NAN] {
        assert!(std::panic::catch_unwind(|| boxes(&[[[0.0; 3], [1.0, high, 1.0]]], 0.0)).is_err());
    }
}
