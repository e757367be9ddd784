//! A robot and its obstacles, as exact data.

use rug::Rational;

use super::Axis;

/// A rigid motion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RigidMotion {
    /// A translation.
    Shift([Rational; 3]),
    /// A right-handed rotation by an angle, about a direction of any length.
    Turn([Rational; 3], Rational),
    /// A translation by a distance, along a direction of any length.
    Slide([Rational; 3], Rational),
    /// The rotation of a quaternion x, y, z, w of any length.
    Quaternion([Rational; 4]),
}

/// A frame within another. Each step is taken in the frame that those before it lead to.
pub type Pose = Vec<RigidMotion>;

/// A moving joint. Frame 0 is the world, and the joint numbered k carries frame k + 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Joint {
    /// An earlier frame.
    pub parent: usize,
    /// Where its frame is in the parent, when its value is 0.
    pub origin: Pose,
    /// The direction about which it turns, or along which it slides, in its own frame.
    pub direction: [Rational; 3],
    /// Whether it slides.
    pub slides: bool,
    /// Its value is this coordinate times the multiplier.
    pub coordinate: usize,
    /// See `coordinate`.
    pub multiplier: Rational,
}

/// A part of a link.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sphere {
    /// The centre, in the link's own frame.
    pub centre: [Rational; 3],
    /// The radius that other links must stay clear of.
    pub radius: Rational,
    /// The radius that obstacles must stay clear of.
    pub padded: Rational,
}

/// A rigid union of spheres.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    /// The frame that carries it.
    pub frame: usize,
    /// Its own frame in that one.
    pub pose: Pose,
    /// Its spheres.
    pub spheres: Vec<Sphere>,
}

/// A solid with its centre at the origin.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape<N = Rational> {
    /// By its radius.
    Sphere(N),
    /// By half of each side.
    Box([N; 3]),
    /// By its radius and half of its height, which is along z.
    Cylinder(N, N),
}

/// A solid that is fixed in the world.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Obstacle {
    /// Its frame in the world.
    pub pose: Pose,
    /// Its shape.
    pub shape: Shape,
}

/// Something that a link can hit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Body {
    /// The link with this number.
    Link(usize),
    /// The obstacle with this number.
    Obstacle(usize),
}

/// A tree of joints among obstacles. No size is negative.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct KinematicTree {
    /// The values of each coordinate.
    pub axes: Vec<Axis>,
    /// The joints, parents first.
    pub joints: Vec<Joint>,
    /// The links.
    pub links: Vec<Link>,
    /// The obstacles.
    pub obstacles: Vec<Obstacle>,
    /// The conditions: each link and body here must be more than `clearance` apart.
    pub pairs: Vec<(usize, Body)>,
    /// See `pairs`.
    pub clearance: Rational,
}
