//! Proved polylines with few corners, and points with short coordinates.

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::path::{Path, SegmentProver};
use ridgewalk_certify::routing_point::RoutingPoint;
use rug::{Integer, Rational};

use super::ascent::STEP_PIECES;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::precision::at_precision;

/// A proved path from the first corner to the last, through as few of the others as a greedy search finds.
pub fn through<T: Float>(prover: &mut SegmentProver<T>, corners: &[Point]) -> Option<Path> {
    let (mut path, mut at) = (Path::at(corners.first()?.clone()), 0);
    while at + 1 < corners.len() {
        let mut strides =
            std::iter::successors(Some(corners.len() - 1 - at), |&stride| (stride > 1).then_some(stride / 2));
        at += strides.find(|&stride| {
            prover.extend(&mut path, &corners[at + stride], STEP_PIECES * if stride == 1 { 16 } else { 1 })
        })?;
    }
    Some(path)
}

/// The same path with corners left out, where doubles can prove that.
pub fn shorten(factors: &Factors, path: Path) -> Path {
    through(&mut SegmentProver::<f64>::new(factors), path.points()).unwrap_or(path)
}

/// A path from the anchor of `point` to a point with few decimals.
pub fn sample_near(factors: &Factors, point: &RoutingPoint, budget: &Budget) -> Result<Path> {
    at_precision!(point.bits(), T => {
        let mut prover = SegmentProver::<T>::new(factors);
        let mut scale = Integer::from(1);
        // This ends at the latest when all the anchor's digits are there, for that is a finite decimal.
        loop {
            budget.check()?;
            let sample: Point = point.anchor().iter().map(|x| Rational::from(x * &scale).round() / &scale).collect();
            let mut path = Path::at(point.anchor().clone());
            if sample == *point.anchor() || prover.extend(&mut path, &sample, STEP_PIECES) {
                return Ok(path);
            }
            // A thin component needs many digits, and each failed proof is expensive.
            scale *= Integer::from(Integer::u_pow_u(10, 1 + scale.significant_bits() / 16));
        }
    })
}
