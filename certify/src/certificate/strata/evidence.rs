//! The evidence about a set with any formula, as plain data. Any of it may be false.

use rug::Rational;

use super::completeness_evidence::StrataCompleteness;
use crate::Point;

/// Where a point on some walls is said to be.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct PointGuess {
    /// A point from which Newton's method reaches it. Without walls, it is the point itself.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub near: Point,
    /// The walls.
    pub walls: Vec<usize>,
    /// The precision of the proof.
    pub bits: u32,
}

/// Where a critical point of the height on some walls is said to be.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct CriticalPointEntry {
    /// A point from which Newton's method reaches it.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub near: Point,
    /// The walls.
    pub walls: Vec<usize>,
    /// The number of directions along them in which the height falls.
    pub index: usize,
    /// The precision of the proof.
    pub bits: u32,
}

/// How walls that are not transversal are moved. See [`Perturbation`](crate::stratified::Perturbation).
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct Deformation {
    /// The walls whose closed conditions stay as they are.
    pub spared: Vec<usize>,
    /// The rate of each wall.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub rates: Vec<Rational>,
    /// The size of each scale.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub sizes: Vec<Rational>,
}

/// The critical points of a height on a set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct CriticalPointList {
    /// The point of height zero.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub centre: Point,
    /// If there is one, the points and the curves are on the moved walls.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub deformation: Option<Deformation>,
    /// The critical points.
    pub points: Vec<CriticalPointEntry>,
    /// Whether a solver that does not depend on random choices finds the same points.
    pub exact: bool,
    /// Why no point is missing. Without it, that is left to a solver.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub completeness: Option<StrataCompleteness>,
}

/// A step of a curve, up to the start of the next.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct Step {
    /// A point near its start.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub near: Point,
    /// The walls that its start is on.
    pub walls: Vec<usize>,
    /// The polynomials that change linearly along it.
    pub held: Vec<usize>,
}

/// A curve in the closure of a cell.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct Descent {
    /// Its steps.
    pub steps: Vec<Step>,
    /// The index of the critical point at which it ends.
    pub minimum: usize,
    /// The precision of the proof.
    pub bits: u32,
}

/// Why a segment is near a set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "lowercase"))]
pub enum DistanceEvidence {
    /// A curve runs beside it.
    Curve(NearbyCurve),
    /// Both its ends are near this point of the set.
    Point(PointGuess),
}

/// Where the curve beside a segment runs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct NearbyCurve {
    /// The name of the cell in whose closure it lies.
    pub cell: String,
    /// The polynomials that change linearly along it.
    pub held: Vec<usize>,
    /// The precision of the proof.
    pub bits: u32,
}
