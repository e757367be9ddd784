//! The evidence that walls are transversal and that no critical point is missing, as plain data. Any of it may be false.
//!
//! Each list is in the order in which [`Strata`](crate::stratified::Strata) reaches the strata.

use rug::Rational;

use crate::Point;
use crate::certificate::evidence::ConjugatePairGuess;
use crate::ideal::{Projection, Rounds, Trace};

/// Where a critical point is said to be that is away from the set, or above the ceiling.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct DistantPoint {
    /// A point from which Newton's method reaches it.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub near: Point,
    /// The precision of the proof.
    pub bits: u32,
}

/// A bound on the complex critical points on some walls, and those of them that are not listed as near the set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct StratumCount {
    /// Whether the trace is for [minors](crate::systems::critical_or_singular), and not for Lagrange's equations.
    pub minors: bool,
    /// What bounds the zeros.
    pub trace: Trace,
    /// The real points.
    pub outside: Vec<DistantPoint>,
    /// The others. The multipliers come before the coordinates, unless there are as many walls as variables.
    pub pairs: Vec<ConjugatePairGuess>,
}

/// Where the real points are at which some walls are not transversal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct SingularPoints {
    /// Whether the points on the guard's walls are left out.
    pub guarded: bool,
    /// An eliminant for each coordinate.
    pub projection: Projection,
    /// For each eliminant, the ends of intervals that hold its real roots, in increasing order.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub intervals: Vec<Vec<Rational>>,
}

/// The evidence about one stratum.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct StratumEvidence {
    /// Its critical points, unless it has more walls than there are variables.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub count: Option<StratumCount>,
    /// Its singular points, unless the count or the thresholds exclude them.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub singular: Option<SingularPoints>,
}

/// How the sizes are found at which some moved walls are not transversal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct ThresholdEvidence {
    /// For each of the last few scales, from the last, the exact rounds that saturate by it before it goes to zero.
    pub saturations: Vec<Rounds>,
    /// Whether the size of this scale is kept from being zero too. Then no later scale may be left.
    pub saturated: bool,
    /// The index of the projection to the size.
    pub projection: usize,
}

/// Why a list of critical points is complete.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct StrataCompleteness {
    /// For each stratum of the walls, which may have been moved.
    pub strata: Vec<StratumEvidence>,
    /// Walls that the set never meets. The guard is their product.
    pub guard: Vec<usize>,
    /// For each stratum of the walls that a deformation spares.
    pub spared: Vec<SingularPoints>,
    /// For each scale of a deformation and each stratum that depends on it, without the sphere and then with it.
    pub thresholds: Vec<ThresholdEvidence>,
    /// The projections that the thresholds share.
    pub projections: Vec<Projection>,
}
