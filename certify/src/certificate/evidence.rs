//! The evidence about an open set, as plain data. Any of it may be false.

use crate::Point;
use crate::ideal::Trace;
use crate::subdivision::Relation;

/// Where a real critical point is said to be.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct RoutingPointGuess {
    /// A point so near it that Krawczyk's test succeeds.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub near: Point,
    /// The number of positive eigenvalues of the Hessian.
    pub index: usize,
    /// The precision of the test.
    pub bits: u32,
}

/// Where one of two conjugate critical points is said to be.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct ConjugatePairGuess {
    /// The real parts.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub re: Point,
    /// The imaginary parts.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub im: Point,
    /// The precision of the test.
    pub bits: u32,
}

/// The halvings of the charts, depth first and the lower half first.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct BoxCover {
    /// For each cell a digit, which is the side to halve, or `.` if it holds no routing point of the set, or `*`
    /// if it holds at most one.
    pub cells: String,
    /// The point of each `*`. Those outside the set are numbered after those in it.
    pub singles: Vec<usize>,
    /// The precision.
    pub bits: u32,
    /// The relations that cells are excluded by. Such a cell is written `!`, and takes its relation from `singles`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub relations: Option<Vec<Relation>>,
}

/// Cells for a set with angles.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct TorusCover {
    /// The centre and the half-width of each side of a box that holds the set, and a whole turn of each circle.
    pub sides: Vec<[f64; 2]>,
    /// The halvings of that box.
    pub tree: BoxCover,
}

/// A bound on the complex critical points, and those of them that are not real.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct TracedCount {
    /// Whether the [equations](crate::systems::routing) have the unknown that keeps U from vanishing.
    pub saturated: bool,
    /// What bounds their zeros.
    pub trace: Trace,
    /// The critical points that are not real.
    pub pairs: Vec<ConjugatePairGuess>,
}

/// Why no routing point is missing.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "lowercase"))]
pub enum Completeness {
    /// A factor is zero, or a condition without variables is false.
    Empty,
    /// All factors are linear, and there is a point for each region.
    Regions,
    /// With the points outside the set and these, the generic count is reached.
    Count(Vec<ConjugatePairGuess>),
    /// With the points outside the set and these, the bound from a trace is reached.
    Trace(TracedCount),
    /// Cells cover all of space.
    Cells(BoxCover),
    /// Cells cover a set with angles.
    Torus(TorusCover),
    /// An exact solver finds as many.
    Exact,
    /// A solver modulo random primes finds as many.
    Modular,
}

/// A level path.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct SaddleSidePath {
    /// The index of the maximum at which it ends.
    pub maximum: usize,
    /// The corners after the first step. The last is near the maximum, as a [`RoutingPointGuess`] is. On circles the path
    /// ends at the copy of that which is nearest to the corner before.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub corners: Vec<Point>,
}

/// The level paths from both sides of a saddle.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct Crossing {
    /// The index of the saddle.
    pub saddle: usize,
    /// A point near it, as in a [`RoutingPointGuess`].
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub near: Point,
    /// The first step of the first side. The second goes the opposite way.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub step: Point,
    /// The two paths.
    pub sides: [SaddleSidePath; 2],
    /// The precision.
    pub bits: u32,
}

/// The routing points of a set, and the edges between them.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct RoadmapEvidence {
    /// The centre of the routing function.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub centre: Point,
    /// Its exponent.
    pub gamma: u32,
    /// The critical points in the set.
    pub points: Vec<RoutingPointGuess>,
    /// Real critical points outside the set, as far as the completeness needs them.
    pub outside: Vec<RoutingPointGuess>,
    /// Why there are no others.
    pub completeness: Completeness,
    /// The saddles that are crossed.
    pub crossings: Vec<Crossing>,
}

/// A polyline in a set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct Polyline {
    /// The corners.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub corners: Vec<Point>,
    /// The precision at which a segment is proved if doubles fail on it.
    pub bits: u32,
}

/// How to get from a point of the Weyl chamber to an alternate face.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct Fibre {
    /// A path in the chamber from that point. Usually it has no segment.
    #[cfg_attr(feature = "serde", serde(rename = "trail"))]
    pub polyline: Polyline,
    /// The face.
    pub face: Vec<u32>,
    /// Approximately the values on the face that have the power sums of the path's end.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub values: Point,
    /// The precision at which they are proved.
    pub bits: u32,
}
