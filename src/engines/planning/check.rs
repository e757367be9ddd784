//! Proves a given polyline, or finds where it fails.

use ridgewalk_certify::Point;
use ridgewalk_certify::planning::{ConfigurationSpace, SegmentStatus, check_turning_segment, point_at};
use rug::{Integer, Rational};

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::at_precision;

/// The precisions that are tried, in bits, each with the number of enclosures that one segment may take in it.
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

/// A point of a segment at which a condition fails, if there is one. The segment ends whole `turns` past the second
/// of `ends`. `settle` is given each piece that the enclosures leave undecided, and may find a violation in it by
/// other means.
pub fn first_failure(
    space: &impl ConfigurationSpace,
    (ends, turns): ([&[Rational]; 2], &[Integer]),
    name: impl Fn(usize) -> String,
    settle: impl Fn(&[Rational; 2]) -> Option<SegmentViolation>,
    budget: &Budget,
) -> Result<Option<SegmentViolation>> {
    let mut undecided = 0;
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
                undecided = condition;
            }
        }
    }
    Err(Error::obstacle(format!(
        "it touches the boundary of {}, or comes too near to tell; move it away a little",
        name(undecided)
    )))
}

/// The index of the first segment that fails, and where it does. `corner` checks one corner and `segment` one
/// segment. A path of a single corner counts as segment 0.
pub fn check_path(
    corners: &[&[Rational]],
    corner: impl Fn(&[Rational]) -> Result<Option<String>>,
    segment: impl Fn([&[Rational]; 2]) -> Result<Option<SegmentViolation>>,
) -> Result<Option<(usize, SegmentViolation)>> {
    if corners.is_empty() {
        return Err(Error::Invalid("the path has no point".into()));
    }
    for (index, &point) in corners.iter().enumerate() {
        let segment_index = index.saturating_sub(1);
        let in_segment = |error| match error {
            Error::Undecided(crate::Undecided::Obstacle(why)) => {
                Error::obstacle(format!("segment {segment_index}: {why}"))
            }
            other => other,
        };
        let mut violation = corner(point).map_err(in_segment)?.map(|reason| SegmentViolation {
            point: point.to_vec(),
            radius: Rational::new(),
            reason,
        });
        if violation.is_none() && index > 0 && corners[segment_index] != point {
            violation = segment([corners[segment_index], point]).map_err(in_segment)?;
        }
        if let Some(violation) = violation {
            return Ok(Some((segment_index, violation)));
        }
    }
    Ok(None)
}
