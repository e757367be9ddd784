//! Finds a point at which a segment leaves the set of a formula, even if it only touches the boundary.

use ridgewalk_certify::planning::point_at;
use rug::Rational;

use super::check::{SegmentViolation, first_failure};
use crate::algebra::rounding::simplest_between;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::input::named_space::NamedSpace;

/// A point of a segment that is not in the region, if there is one. Its ends must be in the region.
pub fn formula_violation(
    space: &NamedSpace,
    [from, to]: [&[Rational]; 2],
    budget: &Budget,
) -> Result<Option<SegmentViolation>> {
    let within = |piece: &[Rational; 2]| {
        let point = point_at(from, to, &simplest_between(piece[0].clone(), piece[1].clone()));
        if let Some(reason) = space.failure(&point).ok()? {
            return Some(SegmentViolation { point, radius: Rational::new(), reason });
        }
        // A function that has different signs at the ends of the piece has a zero in it.
        let [low, high] = piece.each_ref().map(|t| point_at(from, to, t));
        let Some(around) = space.region.around(&low) else {
            return space.failure(&low).ok()?.map(|reason| SegmentViolation {
                point: low,
                radius: Rational::new(),
                reason,
            });
        };
        let condition = around.failure(&space.region.signs_at(&high)?)?;
        let radius = low.iter().zip(&high).map(|(a, b)| Rational::from(a - b).abs()).max()?;
        Some(SegmentViolation { point: low, radius, reason: space.name(condition) })
    };
    // Rounding leaves several pieces in doubt around a zero, and the first need not hold it.
    let settle = |[low, high]: &[Rational; 2]| {
        [0_u32, 2, 5, 10, 20].into_iter().find_map(|doublings| {
            let reach = Rational::from(high - low) << doublings;
            within(&[low.clone(), (reach + low).min(Rational::from(1))])
        })
    };
    first_failure(&space.region, ([from, to], &[]), |condition| space.name(condition), settle, budget)
}
