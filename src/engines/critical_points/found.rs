//! The critical points that a method returns, and the name of that method.

use std::fmt;

use num_complex::Complex64;
use ridgewalk_certify::distinct_roots::DistinctRoots;
use ridgewalk_certify::routing_point::RoutingPoint;
use ridgewalk_certify::verdict::Rigour;

use crate::base::numeric::precision::DOUBLE;

/// What found the routing points, and shows that they are all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The set is empty, or no condition has a variable.
    Inspection,
    /// Exact elimination in one or two variables.
    Resultants,
    /// A Groebner basis modulo primes, lifted to a rational univariate representation.
    Parametrisation,
    /// A homotopy that reached the generic count.
    Homotopy,
    /// A homotopy that reached the count from a Groebner basis modulo primes.
    CountedHomotopy,
    /// Boxes that cover all of space.
    Subdivision,
    /// The regions of linear conditions, each of which holds one routing point.
    Regions,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Inspection => "inspection",
            Self::Resultants => "resultants",
            Self::Parametrisation => "parametrisation",
            Self::Homotopy => "homotopy",
            Self::CountedHomotopy => "counted homotopy",
            Self::Subdivision => "subdivision",
            Self::Regions => "regions",
        })
    }
}

/// All routing points in the set, and perhaps some outside it.
#[derive(Debug)]
pub struct CriticalPoints {
    pub points: Vec<RoutingPoint>,
    pub rigour: Rigour,
    pub method: Method,
    /// The number of complex critical points that the method found, the real ones included.
    pub complex: Option<usize>,
    /// The highest precision of a proof.
    pub bits: u32,
    /// All complex critical points, in doubles, if a homotopy found them.
    pub roots: Vec<Vec<Complex64>>,
    /// The same roots, as the kernel has isolated them.
    pub distinct_roots: Option<DistinctRoots>,
}

impl CriticalPoints {
    pub fn new(points: Vec<RoutingPoint>, rigour: Rigour, method: Method, complex: Option<usize>) -> Self {
        let bits = points.iter().map(RoutingPoint::bits).max().unwrap_or(DOUBLE);
        Self { points, rigour, method, complex, bits, roots: Vec::new(), distinct_roots: None }
    }
}
