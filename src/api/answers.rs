//! What the questions return.

use ridgewalk_certify::path::Path;
use ridgewalk_certify::planning::{BoxTree, Separation};
use rug::{Integer, Rational};

use super::Placement;
use crate::base::point::Point;
use crate::engines::critical_points::Guarantee;

/// A connected component.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    pub(super) signs: Option<String>,
    pub(super) euler: Option<i64>,
    pub(super) sample: Point,
    pub(super) sample_radius: Option<Rational>,
    pub(super) multiplicity: Option<Integer>,
    pub(super) walls: Option<Vec<usize>>,
}

impl Component {
    pub(super) fn new(signs: Option<String>, euler: Option<i64>, sample: Point) -> Self {
        Self { signs, euler, sample, sample_radius: None, multiplicity: None, walls: None }
    }

    /// Where a symmetric set was reduced to faces: how many components this entry stands for. They are the
    /// images of one under the permutations of the variables.
    pub fn multiplicity(&self) -> Option<&Integer> {
        self.multiplicity.as_ref()
    }

    /// Where a symmetric set was reduced to faces: the [walls](Placement::walls) that the component touches.
    pub fn walls(&self) -> Option<&[usize]> {
        self.walls.as_deref()
    }

    /// `+`, `0` or `-` for each comparison as written: the sign of its left side minus its right side.
    /// It is given where the signs are constant, as they are for strict conditions that all hold.
    pub fn signs(&self) -> Option<&str> {
        self.signs.as_deref()
    }

    /// The Euler characteristic. It is given for open sets, closed sets and their intersections.
    pub fn euler(&self) -> Option<i64> {
        self.euler
    }

    /// A rational point that is proved to lie in the component, or within [`Self::sample_radius`] of it.
    pub fn sample(&self) -> &Point {
        &self.sample
    }

    /// A bound on the sample's distance from the component, where no rational point of it is known.
    pub fn sample_radius(&self) -> Option<&Rational> {
        self.sample_radius.as_ref()
    }
}

/// The connected components of a set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Components {
    pub(super) list: Vec<Component>,
    pub(super) orbits: Option<usize>,
    pub(super) guarantee: Guarantee,
}

impl Components {
    pub(super) fn new(list: Vec<Component>, guarantee: Guarantee) -> Self {
        Self { list, orbits: None, guarantee }
    }

    /// How many there are.
    pub fn count(&self) -> Integer {
        self.list.iter().map(|component| component.multiplicity.clone().unwrap_or(1.into())).sum()
    }

    /// How many there are up to permutation, if the set is seen to be symmetric in all its variables.
    pub fn orbits(&self) -> Option<usize> {
        self.orbits
    }

    /// Each of them, or one for each orbit if they have a [multiplicity](Component::multiplicity).
    pub fn list(&self) -> &[Component] {
        &self.list
    }

    /// How sure the count and the Euler characteristics are.
    pub fn guarantee(&self) -> Guarantee {
        self.guarantee
    }
}

/// Where [`Options::project`](super::Options::project) moved a query point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Projection {
    /// The point of the set that the answer is about, or a rational point within `radius` of it.
    pub point: Point,
    /// `None` if `point` is in the set.
    pub radius: Option<Rational>,
    /// A bound on how far the query point was moved.
    pub distance: Rational,
}

/// The boxes of a wall that is proved, and so has no NaN.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Barrier(pub BoxTree);

impl Eq for Barrier {}

/// Whether two points can be joined inside a set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Connection {
    pub(super) connected: bool,
    pub(super) path: Option<Vec<Point>>,
    pub(super) path_radius: Option<Rational>,
    pub(super) permutation: Option<Vec<usize>>,
    pub(super) placements: Option<Box<[Placement; 2]>>,
    pub(super) projections: Option<Box<[Projection; 2]>>,
    pub(super) guarantee: Guarantee,
    pub(super) wall: Vec<String>,
    pub(super) barrier: Option<Barrier>,
    pub(super) notes: Vec<String>,
}

impl Connection {
    pub(super) fn through(corners: Vec<Vec<Rational>>) -> Self {
        Self::beside(corners, None, Guarantee::Proved)
    }

    pub(super) fn separated(separation: &Separation, names: Vec<String>) -> Self {
        Self { barrier: Some(Barrier(separation.wall().clone())), ..Self::walled(names) }
    }

    pub(super) fn walled(wall: Vec<String>) -> Self {
        Self { wall, ..Self::apart(Guarantee::Proved) }
    }

    pub(super) fn along(path: Path) -> Self {
        Self::beside(path.into_points(), None, Guarantee::Proved)
    }

    pub(super) fn beside(
        points: Vec<Vec<Rational>>,
        path_radius: Option<Rational>,
        guarantee: Guarantee,
    ) -> Self {
        let mut points: Vec<Point> = points.into_iter().map(Point::from).collect();
        // A path from a point to itself still names both ends.
        points.resize(points.len().max(2), points[0].clone());
        Self { connected: true, path: Some(points), path_radius, ..Self::apart(guarantee) }
    }

    pub(super) fn apart(guarantee: Guarantee) -> Self {
        let (path, path_radius, permutation, placements, projections, wall, barrier) = Default::default();
        Self {
            connected: false,
            path,
            path_radius,
            permutation,
            placements,
            projections,
            guarantee,
            wall,
            barrier,
            notes: Vec::new(),
        }
    }

    /// Whether they can.
    pub fn is_connected(&self) -> bool {
        self.connected
    }

    /// With [`Options::orbits`](super::Options::orbits), the permutation that takes the start to the goal's component:
    /// coordinate i of the permuted start is coordinate `permutation[i]` of the start. The path begins there.
    pub fn permutation(&self) -> Option<&[usize]> {
        self.permutation.as_deref()
    }

    /// Where the start and the goal belong, if the answer comes from the reduction of a symmetric set to faces.
    pub fn placements(&self) -> Option<&[Placement; 2]> {
        self.placements.as_deref()
    }

    /// Points from the start to the goal. Every straight segment between neighbours is proved to lie in the set,
    /// or within [`Self::path_radius`] of it. The [`Self::placements`] may prove a connection without a path.
    pub fn path(&self) -> Option<&[Point]> {
        self.path.as_deref()
    }

    /// A bound on the path's distance from the set, where no polyline inside it was found.
    pub fn path_radius(&self) -> Option<&Rational> {
        self.path_radius.as_ref()
    }

    /// Conditions, or pairs of bodies, that are enough to separate the points. There are none if the points are
    /// connected, or if it took a roadmap to tell them apart.
    pub fn wall(&self) -> &[String] {
        &self.wall
    }

    /// Where the start and the goal were moved, if the set has closed conditions and projection was asked for.
    pub fn projections(&self) -> Option<&[Projection; 2]> {
        self.projections.as_deref()
    }

    /// For a robot: what was assumed, moved or left unchecked. These are texts for people.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// How sure the answer is.
    pub fn guarantee(&self) -> Guarantee {
        self.guarantee
    }
}
