//! What a pipeline returns.

use std::fmt;

use num_complex::Complex64;
use ridgewalk_certify::census::Census;
use ridgewalk_certify::root::RoutingPoint;

use crate::base::numeric::precision::DOUBLE;

/// How sure an answer is. Floating point alone never gives one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Guarantee {
    /// Every step is exact or interval arithmetic. No random choice can make the answer wrong.
    Proved,
    /// The same, except that the list of routing points is complete only if the random primes were lucky.
    Probable,
}

impl Guarantee {
    /// How sure an answer is that rests on both.
    pub(crate) fn and(self, other: Self) -> Self {
        if self == Self::Proved { other } else { self }
    }
}

impl fmt::Display for Guarantee {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Proved => "proved",
            Self::Probable => "probable",
        })
    }
}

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
pub struct Found {
    pub points: Vec<RoutingPoint>,
    pub guarantee: Guarantee,
    pub method: Method,
    /// The complex critical points that the method met, the real ones included.
    pub complex: Option<usize>,
    /// The highest precision of a proof.
    pub bits: u32,
    /// All complex critical points, in doubles, if a homotopy found them.
    pub roots: Vec<Vec<Complex64>>,
    /// The same, as they were proved.
    pub census: Option<Census>,
}

impl Found {
    pub fn new(
        points: Vec<RoutingPoint>,
        guarantee: Guarantee,
        method: Method,
        complex: Option<usize>,
    ) -> Self {
        let bits = points.iter().map(RoutingPoint::bits).max().unwrap_or(DOUBLE);
        Self { points, guarantee, method, complex, bits, roots: Vec::new(), census: None }
    }
}
