//! Point clouds.

/// A set of points, which may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PointCloud {
    /// Finite points, in the file's order.
    pub points: Vec<[f64; 3]>,
    /// An upper bound on the Euclidean distance from each point to the exact point that the file denotes.
    pub error: f64,
    /// The number of points left out for having no return, which sensors mark by NaN or infinity.
    pub skipped: usize,
}

impl PointCloud {
    pub(crate) fn push(&mut self, point: [f64; 3]) {
        if point.iter().all(|x| x.is_finite()) {
            // Adding zero changes nothing but the sign of a negative zero.
            self.points.push(point.map(|x| x + 0.0));
        } else {
            self.skipped += 1;
        }
    }
}
