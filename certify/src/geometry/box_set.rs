//! Point clouds and the cells of occupancy maps.

use std::fmt;

use super::bvh::{Aabb, Bvh};

/// A union of boxes that are parallel to the axes. A box may be a single point.
pub struct BoxSet {
    pub(super) bvh: Bvh,
    error: f64,
}

impl BoxSet {
    /// The set of `count` boxes. Each corner of a true box must be within `error` of that of the given one.
    ///
    /// # Panics
    /// If there is no box, or one is empty or not finite.
    pub fn new(count: usize, boxes: impl Fn(usize) -> Aabb, error: f64) -> Self {
        let is_proper =
            |Aabb { low, high }| (0..3).all(|k| low[k] <= high[k] && (high[k] - low[k]).is_finite());
        assert!(error >= 0.0 && (0..count).map(&boxes).all(is_proper));
        Self { bvh: Bvh::new(count, boxes), error }
    }

    pub(super) fn error(&self) -> f64 {
        self.error
    }
}

impl fmt::Debug for BoxSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} boxes", self.bvh.root().count)
    }
}
