//! From a point of a set with angles to a point of its interior, in the first turn of the circles.

use rug::Rational;

use super::{Axis, CertifiedPath, ConfigurationSpace, FormulaSpace, SegmentStatus, turns_between};
use crate::arithmetic::{IntervalFloat, angle};
use crate::factors::Factors;
use crate::{Point, at_precision};

/// The precisions that are tried, and the enclosures that the short segment may take in each.
const PRECISIONS: [u32; 4] = [f64::MANTISSA_DIGITS, 128, 256, 512];
const MAX_PIECES: usize = 4096;

impl FormulaSpace {
    fn holds_segment(&self, from: &[Rational], to: &[Rational]) -> bool {
        let attempt = |bits: u32| {
            let (mut path, mut pieces) = (CertifiedPath::at(from.to_vec()), 0..MAX_PIECES);
            let status = at_precision!(bits, T => path.extend::<IntervalFloat<T>>(self, to, &[], || pieces.next().is_some()));
            (!matches!(status, Some(SegmentStatus::Unknown { .. })))
                .then_some(status == Some(SegmentStatus::Clear))
        };
        PRECISIONS.into_iter().find_map(attempt) == Some(true)
    }

    /// A point in the component of `point` that is off the limits, and at which none of the `factors` vanishes. It is in
    /// the first turn of each circle, if the signs are steady over the rounding of the whole turns to 40 decimals.
    pub fn interior_neighbour(&self, factors: &Factors, point: &[Rational]) -> Option<Point> {
        let attempt = |bits: u32| {
            let step = Rational::from(1) >> (bits / 2);
            let moved = |(axis, x): (&Axis, &Rational)| match axis {
                Axis::Interval(low, high) if x == low || x == high => {
                    (Rational::from(low + high) / 2 - x) * &step + x
                }
                _ => x.clone(),
            };
            let moved: Point = self.axes().iter().zip(point).map(moved).collect();
            if moved != point && !self.holds_segment(point, &moved) {
                return None;
            }
            let turns = turns_between(self.axes(), &vec![Rational::new(); point.len()], &moved);
            let near: Point = moved.iter().zip(&turns).map(|(x, count)| x + angle::turns(count)).collect();
            let errors: Vec<_> =
                turns.iter().map(|count| angle::error() * u32::from(!count.is_zero())).collect();
            let near = if near == moved || self.is_steady(&near, &errors) { near } else { moved };
            factors.strict_signs(&near).map(|_| near)
        };
        PRECISIONS.into_iter().filter(|_| point.len() == self.axes().len()).find_map(attempt)
    }
}
