//! A routing function with all its critical points in the set.

use num_complex::Complex64;
use ridgewalk_certify::census::Census;
use ridgewalk_certify::certificate::{Completeness, Site};
use ridgewalk_certify::function::RoutingFunction;
use ridgewalk_certify::root::RoutingPoint;
use ridgewalk_certify::verdict::Rigour;

use super::found::{Found, Method};

/// A routing function, and all its critical points in the set.
#[derive(Debug)]
pub struct Routing {
    pub function: RoutingFunction,
    /// In the order of their coordinates.
    pub points: Vec<RoutingPoint>,
    pub rigour: Rigour,
    pub method: Method,
    /// The complex critical points that the method met, in the set or not.
    pub complex: Option<usize>,
    /// The highest precision of a proof.
    pub bits: u32,
    /// All complex critical points, if a homotopy found them.
    pub census: Option<Census>,
    /// With angles, the centre and the half-width of each side of the box that was searched.
    pub sides: Option<Vec<[f64; 2]>>,
    /// For a saved roadmap: why no point is missing, and the points outside the set that this needs.
    pub evidence: Option<(Completeness, Vec<Site>)>,
    /// The factors' degrees and the complex roots, for a similar function to start from.
    pub(super) degrees: Vec<u32>,
    pub(super) roots: Vec<Vec<Complex64>>,
}

impl Routing {
    pub(super) fn new(function: RoutingFunction, found: Found, degrees: Vec<u32>) -> Self {
        let Found { points, rigour, method, complex, bits, roots, census } = found;
        let (sides, evidence) = (None, None);
        Self { function, points, rigour, method, complex, bits, census, sides, evidence, degrees, roots }
    }

    /// For points that come with no complex roots.
    pub fn of_points(
        function: RoutingFunction,
        points: Vec<RoutingPoint>,
        rigour: Rigour,
        method: Method,
    ) -> Self {
        Self::new(function, Found::new(points, rigour, method, None), Vec::new())
    }
}
