//! The result of the search for routing points, from which a roadmap is built.

use num_complex::Complex64;
use ridgewalk_certify::certificate::{BoxCover, Completeness, RoutingPointGuess};
use ridgewalk_certify::distinct_roots::DistinctRoots;
use ridgewalk_certify::ideal::Trace;
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::routing_point::RoutingPoint;
use ridgewalk_certify::verdict::Rigour;

use super::found::{CriticalPoints, Method};

/// Why a list of routing points is complete, if the method that found it does not show that.
#[derive(Clone, Debug)]
pub enum CompletenessProof {
    /// Cells cover all of space. They need these points outside the set.
    Cells(BoxCover, Vec<RoutingPoint>),
    /// A trace bounds the zeros of the equations with multipliers, and these roots reach the bound.
    Trace { saturated: bool, trace: Trace, roots: DistinctRoots },
}

/// A routing function, and all its critical points in the set.
#[derive(Debug)]
pub struct RoutingPoints {
    pub function: RoutingFunction,
    /// The routing points, in the order of their coordinates.
    pub points: Vec<RoutingPoint>,
    pub rigour: Rigour,
    pub method: Method,
    /// The number of complex critical points that the method found, in the set or not.
    pub complex: Option<usize>,
    /// The highest precision of a proof.
    pub bits: u32,
    /// All complex critical points, if a homotopy found them.
    pub distinct_roots: Option<DistinctRoots>,
    /// With angles, the centre and the half-width of each side of the box that was searched.
    pub sides: Option<Vec<[f64; 2]>>,
    /// The proof that was found after the points.
    pub proof: Option<CompletenessProof>,
    /// For a saved roadmap: why no point is missing, and the points outside the set that this needs.
    pub evidence: Option<(Completeness, Vec<RoutingPointGuess>)>,
    /// The factors' degrees and the complex roots, for a similar function to start from.
    pub(super) degrees: Vec<u32>,
    pub(super) roots: Vec<Vec<Complex64>>,
}

impl RoutingPoints {
    pub(super) fn new(function: RoutingFunction, found: CriticalPoints, degrees: Vec<u32>) -> Self {
        let CriticalPoints { points, rigour, method, complex, bits, roots, distinct_roots } = found;
        let (sides, proof, evidence) = (None, None, None);
        Self {
            function,
            points,
            rigour,
            method,
            complex,
            bits,
            distinct_roots,
            sides,
            proof,
            evidence,
            degrees,
            roots,
        }
    }

    /// Builds the result from real points alone, with no complex roots.
    pub fn of_points(
        function: RoutingFunction,
        points: Vec<RoutingPoint>,
        rigour: Rigour,
        method: Method,
    ) -> Self {
        Self::new(function, CriticalPoints::new(points, rigour, method, None), Vec::new())
    }
}
