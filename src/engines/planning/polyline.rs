//! Shortens a polyline whose corners are in floating point, rounds them to decimals, and proves the result.

use std::f64::consts::TAU;

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::angle::principal;
use ridgewalk_certify::planning::{Axis, CertifiedPath, ConfigurationSpace, SegmentStatus};
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::search_context::{CHECKS_PER_PIECE, SearchContext, ValidityChecker, between};
use crate::base::budget::Budget;

/// The number of enclosures that the proof of one segment may take.
const MAX_PIECES: usize = 4_000;
/// The spacing at which a shortcut is sampled, in spans.
const SPACING: f64 = 0.003;

/// A segment that was not proved.
pub struct UnprovedSegment {
    /// The index of its first corner.
    pub segment: usize,
    /// A condition that fails or is undecided, and the parameter on the segment at which it does.
    pub failure: Option<(usize, f64)>,
}

impl<G: ValidityChecker> SearchContext<G> {
    /// A corner that is rounded to few decimals and lies within the limits. Angles get the same whole turns as the
    /// exact start.
    fn exact_corner(&self, corner: &[f64], accuracy: f64) -> Point {
        let coordinate = |(j, axis): (usize, &Axis)| {
            let decimals = -(accuracy * self.query.spans[j]).log10().floor().clamp(-300.0, 300.0) as i32;
            let mut value = Rational::from_f64(corner[j]).unwrap_or_default();
            if *axis == Axis::Circle {
                value += &self.query.exact[0][j] - principal(&self.query.exact[0][j]).1;
            }
            let scale = Rational::from(10).pow(decimals);
            let value = (value * &scale).round() / scale;
            if let Axis::Interval(low, high) = axis { value.clamp(low, high) } else { value }
        };
        self.checker.space().axes().iter().enumerate().map(coordinate).collect()
    }

    /// Extends a path by a proved segment.
    fn extend(
        &mut self,
        path: &mut CertifiedPath,
        to: &[Rational],
        turns: &[Integer],
        budget: &Budget,
    ) -> Result<(), Option<(usize, f64)>> {
        let mut pieces = 0;
        let status = path.extend::<f64>(self.checker.space(), to, turns, || {
            pieces += 1;
            pieces < MAX_PIECES && (pieces % 64 != 0 || budget.check().is_ok())
        });
        self.charge(pieces as f64 * CHECKS_PER_PIECE);
        match status.ok_or(None)? {
            SegmentStatus::Clear => Ok(()),
            SegmentStatus::Fails { condition, at }
            | SegmentStatus::Unknown { condition, between: [at, _] } => Err(Some((condition, at.to_f64()))),
        }
    }

    /// Whether a segment is proved to be free.
    pub fn proves(&mut self, from: &[f64], to: &[f64], budget: &Budget) -> bool {
        let exact = |point: &[f64]| self.exact_corner(point, 1e-12);
        let (mut path, to) = (CertifiedPath::at(exact(from)), exact(to));
        self.extend(&mut path, &to, &[], budget).is_ok()
    }

    /// Proves a polyline that runs from the start to the goal, or to the goal plus whole turns.
    pub fn prove(
        &mut self,
        corners: &[Vec<f64>],
        accuracy: f64,
        budget: &Budget,
    ) -> Result<CertifiedPath, UnprovedSegment> {
        let ([start, goal], last) = (self.query.exact.clone(), corners.len() - 1);
        let turns = |j: usize| {
            let made = Integer::from_f64(((corners[last][j] - self.query.ends[1][j]) / TAU).round());
            let made = made.filter(|_| self.query.circular[j]);
            made.map_or(Integer::new(), |made| made + principal(&start[j]).0 - principal(&goal[j]).0)
        };
        let turns: Vec<Integer> = (0..start.len()).map(turns).collect();
        let mut path = CertifiedPath::at(start);
        for segment in 0..last {
            let outcome = if segment + 1 == last {
                self.extend(&mut path, &goal, &turns, budget)
            } else {
                let corner = self.exact_corner(&corners[segment + 1], accuracy);
                self.extend(&mut path, &corner, &[], budget)
            };
            outcome.map_err(|failure| UnprovedSegment { segment, failure })?;
        }
        Ok(path)
    }

    /// The indices of the corners that are kept, if each is joined to a far one by a segment that seems free and is
    /// not `barred`.
    fn shortcut(&mut self, corners: &[Vec<f64>], spacing: f64, barred: &[[usize; 2]]) -> Vec<usize> {
        let (mut kept, mut at) = (vec![0], 0);
        while at + 1 < corners.len() {
            let mut strides =
                std::iter::successors(Some(corners.len() - 1 - at), |&stride| Some(stride * 3 / 4));
            let seems_free = |&stride: &usize| {
                stride <= 1
                    || !barred.contains(&[at, at + stride])
                        && self.segment_seems_free(&corners[at], &corners[at + stride], spacing)
            };
            at += strides.find(seems_free).unwrap_or(1).max(1);
            kept.push(at);
        }
        kept
    }

    /// [`Self::prove`], with shortcuts where they can be proved. An error refers to one of the given segments.
    pub fn prove_shortened(
        &mut self,
        corners: &[Vec<f64>],
        budget: &Budget,
    ) -> Result<CertifiedPath, UnprovedSegment> {
        let halves = corners.windows(2).flat_map(|pair| [between(&pair[0], &pair[1], 0.5), pair[1].clone()]);
        let fine: Vec<Vec<f64>> = [corners[0].clone()].into_iter().chain(halves).collect();
        let mut barred = Vec::new();
        for (spacing, accuracy) in [(1.0, 1e-4), (0.5, 1e-5), (0.25, 1e-6), (0.1, 1e-8), (0.05, 1e-10)] {
            let kept = self.shortcut(&fine, SPACING * spacing, &barred);
            let short: Vec<Vec<f64>> = kept.iter().map(|&k| fine[k].clone()).collect();
            match self.prove(&short, accuracy, budget) {
                Ok(path) => return Ok(path),
                Err(UnprovedSegment { segment, .. }) if kept[segment + 1] == kept[segment] + 1 => break,
                Err(UnprovedSegment { segment, .. }) => barred.push([kept[segment], kept[segment + 1]]),
            }
        }
        self.prove(corners, 1e-14, budget)
    }
}
