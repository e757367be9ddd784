//! Proves a given polyline, or finds where it fails.

use ridgewalk_certify::Point;
use ridgewalk_certify::planning::{ConfigurationSpace, SegmentStatus, check_turning_segment, point_at};
use rug::{Integer, Rational};

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::at_precision;

/// Each precision, with the enclosures that one segment may take in it.
const ATTEMPTS: [(u32, usize); 3] = [(53, 1 << 17), (128, 1 << 11), (512, 1 << 11)];

/// Where a polyline leaves a space.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SegmentViolation {
    pub point: Point,
    /// How far from `point` the failure may be, in each coordinate.
    pub radius: Rational,
    /// The condition or the limit, in words.
    pub reason: String,
}

/// A point of a segment at which a condition fails, if there is one. It ends whole `turns` past the second of
/// `ends`. `settle` gets the pieces that enclosures
/// leave in doubt, and may know of a failure in them.
pub fn first_failure(
    space: &impl ConfigurationSpace,
    (ends, turns): ([&[Rational]; 2], &[Integer]),
    name: impl Fn(usize) -> String,
    settle: impl Fn(&[Rational; 2]) -> Option<SegmentViolation>,
    budget: &Budget,
) -> Result<Option<SegmentViolation>> {
    let mut doubt = 0;
    for (bits, mut pieces) in ATTEMPTS {
        let proceed = || {
            pieces = if budget.check().is_ok() { pieces.saturating_sub(1) } else { 0 };
            pieces > 0
        };
        let (status, end) = at_precision!(bits, T => check_turning_segment::<T>(space, ends, turns, proceed));
        match status {
            SegmentStatus::Clear => return Ok(None),
            SegmentStatus::Fails { condition, at: t } => {
                return Ok(Some(SegmentViolation {
                    point: point_at(ends[0], &end, &t),
                    radius: Rational::new(),
                    reason: name(condition),
                }));
            }
            SegmentStatus::Unknown { condition, between } => {
                budget.check()?;
                if let found @ Some(_) = settle(&between) {
                    return Ok(found);
                }
                doubt = condition;
            }
        }
    }
    Err(Error::obstacle(format!(
        "it touches the boundary of {}, or comes too near to tell; move it away a little",
        name(doubt)
    )))
}

/// The first segment that fails. `corner` and `segment` check one of each. A lone corner is a segment.
pub fn check_path(
    corners: &[&[Rational]],
    corner: impl Fn(&[Rational]) -> Result<Option<String>>,
    segment: impl Fn([&[Rational]; 2]) -> Result<Option<SegmentViolation>>,
) -> Result<Option<(usize, SegmentViolation)>> {
    if corners.is_empty() {
        return Err(Error::Invalid("the path has no point".into()));
    }
    for (place, &point) in corners.iter().enumerate() {
        let number = place.saturating_sub(1);
        let placed = |error| match error {
            Error::Undecided(crate::Undecided::Obstacle(why)) => {
                Error::obstacle(format!("segment {number}: {why}"))
            }
            other => other,
        };
        let mut breach = corner(point).map_err(placed)?.map(|reason| SegmentViolation {
            point: point.to_vec(),
            radius: Rational::new(),
            reason,
        });
        if breach.is_none() && place > 0 && corners[number] != point {
            breach = segment([corners[number], point]).map_err(placed)?;
        }
        if let Some(breach) = breach {
            return Ok(Some((number, breach)));
        }
    }
    Ok(None)
}
