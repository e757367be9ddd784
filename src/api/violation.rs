//! Where a given path fails.

use rug::Rational;

use crate::base::error::Result;
use crate::base::point::Point;
use crate::engines::planning::SegmentViolation;
use crate::input::set::decode;
use crate::input::table::read_path;

/// The first segment of a path that is proved to leave a set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The index of the segment's first point in the path.
    pub segment: usize,
    /// A point of the segment that is not in the set, or one within `radius` of such a point.
    pub point: Point,
    /// Zero, unless the segment crosses a wall of no thickness at an irrational point.
    pub radius: Rational,
    /// The condition, the limit or the two bodies.
    pub condition: String,
}

impl Violation {
    pub(super) fn new(
        (segment, SegmentViolation { point, radius, reason }): (usize, SegmentViolation),
    ) -> Self {
        Self { segment, point: point.into(), radius, condition: reason }
    }
}

impl Point {
    /// Reads the contents of a file with a path: a point on each line, a JSON list of points, or the JSON that
    /// the commands `connected` and `plan` print.
    ///
    /// This knows no names, so the coordinates stay in the order of the file whatever its header says.
    /// [`Set::read_path`](crate::Set::read_path) matches the columns by name.
    pub fn read_path(bytes: &[u8]) -> Result<Vec<Self>> {
        Ok(read_path(&decode(bytes)?, None)?.into_iter().map(Self::from).collect())
    }
}
