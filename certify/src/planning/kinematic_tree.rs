//! A robot and its obstacles, as exact data.

use rug::Rational;

use super::Axis;
use crate::geometry::{Pose, Solid};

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

/// A solid with its pose, in a link or in the world.
#[derive(Clone, Debug)]
pub struct Part {
    /// The solid's frame.
    pub pose: Pose,
    /// The solid.
    pub solid: Solid,
}

/// A rigid union of solids, none of which is a plane.
#[derive(Clone, Debug)]
pub struct Link {
    /// The frame that carries it.
    pub frame: usize,
    /// Its own frame in that one.
    pub pose: Pose,
    /// Its solids, of which there is at least one.
    pub parts: Vec<Part>,
}

/// Something that a link can hit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Body {
    /// The link with this number.
    Link(usize),
    /// The obstacle with this number.
    Obstacle(usize),
}

/// A tree of joints among obstacles.
#[derive(Clone, Debug, Default)]
pub struct KinematicTree {
    /// The values of each coordinate.
    pub axes: Vec<Axis>,
    /// The joints, parents first.
    pub joints: Vec<Joint>,
    /// The links.
    pub links: Vec<Link>,
    /// The solids that are fixed in the world.
    pub obstacles: Vec<Part>,
    /// The conditions: each link and body here must be more than their clearance apart.
    pub pairs: Vec<(usize, Body)>,
    /// The clearance between two links, which is not negative.
    pub link_clearance: Rational,
    /// The clearance between a link and an obstacle, which is not negative.
    pub obstacle_clearance: Rational,
}

impl KinematicTree {
    /// The frame that carries a body.
    pub fn frame(&self, body: Body) -> usize {
        if let Body::Link(link) = body { self.links[link].frame } else { 0 }
    }

    /// The last frame that carries both bodies of a pair, and the joints between it and them, outermost first.
    pub fn chain(&self, (link, body): (usize, Body)) -> (usize, Vec<usize>) {
        let (mut frames, mut between) = ([self.links[link].frame, self.frame(body)], Vec::new());
        while frames[0] != frames[1] {
            let later = &mut frames[usize::from(frames[1] > frames[0])];
            between.push(*later - 1);
            *later = self.joints[*later - 1].parent;
        }
        (frames[0], between)
    }
}
