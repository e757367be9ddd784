//! Paths and walls in a space of lines, intervals and circles.

use rug::Rational;

use super::OpenChecker;
use crate::arithmetic::IntervalFloat;
use crate::planning::{BoxTree, CertifiedPath, ConfigurationSpace, SegmentStatus, turns_between};
use crate::rejection::{Checked, Rejection, given, require};
use crate::{Point, at_precision};

/// Each precision, with the enclosures that one segment may take in it.
const ATTEMPTS: [(u32, usize); 3] = [(53, 1 << 20), (128, 1 << 14), (512, 1 << 12)];

impl OpenChecker<'_> {
    /// Checks that a polyline joins two points in a space. On a circle it may end whole turns from the goal, and
    /// then its last segment is proved for the true end as well as for the rounded one.
    pub fn path_in_space(
        &mut self,
        space: &impl ConfigurationSpace,
        [from, to]: [&[Rational]; 2],
        corners: &[Point],
    ) -> Checked {
        let axes = space.axes();
        let sized = corners.iter().map(Vec::len).chain([to.len()]).all(|length| length == axes.len());
        require!(sized, "a point has the wrong number of coordinates");
        let [first, inner @ .., last] = corners else {
            return Err(Rejection("the path has no segment".into()));
        };
        require!(first == from, "the path starts at another point");
        let turns = turns_between(axes, last, to);
        let mut path = CertifiedPath::at(first.clone());
        for (index, (point, turns)) in
            inner.iter().map(|x| (&x[..], &[][..])).chain([(to, &turns[..])]).enumerate()
        {
            let attempt = |&(bits, pieces): &(u32, usize)| {
                let mut left = 0..pieces;
                let proceed = || left.next().is_some() && self.source.proceed();
                let status =
                    at_precision!(bits, T => path.extend::<IntervalFloat<T>>(space, point, turns, proceed));
                (!matches!(status, Some(SegmentStatus::Unknown { .. })))
                    .then_some(status == Some(SegmentStatus::Clear))
            };
            let clear =
                given!(ATTEMPTS.iter().find_map(attempt), "segment {index} is not proved to lie in the set");
            require!(clear, "segment {index} of the path leaves the set");
        }
        require!(path.end() == last, "the path does not end at the goal");
        self.statistics.segments += corners.len() - 1;
        Ok(())
    }

    /// Checks that a wall separates two points, and returns the conditions that make it.
    pub fn wall(
        &mut self,
        space: &impl ConfigurationSpace,
        ends: [&[Rational]; 2],
        wall: BoxTree,
    ) -> Checked<Vec<usize>> {
        self.statistics.boxes += wall.0.len();
        let separation = wall.verify_in::<IntervalFloat<f64>>(space, ends, || self.source.proceed());
        Ok(given!(separation, "the boxes are not proved to make a wall between the two points")
            .conditions()
            .to_vec())
    }
}
