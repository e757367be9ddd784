//! The inputs that all faces of one set share, and the components that are found on a face.

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::strata::ChamberPoint;
use rug::{Integer, Rational};

use crate::base::budget::Budget;
use crate::engines::critical_points::RoutingOptions;
use crate::engines::roadmap::EdgeMethod;
use crate::input::symmetric::Reduction;

/// The reduced set and the settings with which every face is solved.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub reduction: &'a Reduction,
    pub options: &'a RoutingOptions,
    pub edge_method: EdgeMethod,
    pub budget: &'a Budget,
}

/// A component of the set on a face.
#[derive(Debug)]
pub struct FaceComponent {
    pub signs: Option<String>,
    pub euler: Option<i64>,
    pub chamber_point: ChamberPoint,
    /// The point with short coordinates, and a bound on its distance from the component unless it lies in it.
    pub sample: (Point, Option<Rational>),
}

/// The values on a face are these multiples of its variables. They are about 1/sqrt(length), which keeps a ball
/// round. The further factor keeps p_2 from touching U at infinity, which would cost the generic count.
pub fn scales(runs: &[u32]) -> Vec<Rational> {
    let scale = |(&length, index): (&u32, u32)| {
        let root = (Integer::from(length) * 1_000_000_u32).sqrt();
        Rational::from((Integer::from(30_000_000) / (root * (3 + index)), 10_000))
    };
    runs.iter().zip(0..).map(scale).collect()
}
