//! From corners in floating point to a short, proved route.

use std::f64::consts::TAU;

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::angle::principal;
use ridgewalk_certify::planning::{Axis, CertifiedPath, ConfigurationSpace, Verdict};
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::search_context::{CHECKS_PER_PIECE, SearchContext, ValidityChecker, between};
use crate::base::budget::Budget;

/// The enclosures that the proof of one segment may take.
const PIECES: usize = 4_000;
/// The spacing at which a shortcut is sampled, in spans.
const SPACING: f64 = 0.003;

/// A segment that was not proved.
pub struct Gap {
    /// The place of its first corner.
    pub segment: usize,
    /// A condition and a place on the segment, where it fails or is in doubt.
    pub doubt: Option<(usize, f64)>,
}

impl<G: ValidityChecker> SearchContext<G> {
    /// A corner with few decimals, within the limits, and on the circles in the turn of the exact start.
    fn exact_corner(&self, corner: &[f64], accuracy: f64) -> Point {
        let coordinate = |(j, axis): (usize, &Axis)| {
            let places = -(accuracy * self.query.spans[j]).log10().floor().clamp(-300.0, 300.0) as i32;
            let mut value = Rational::from_f64(corner[j]).unwrap_or_default();
            if *axis == Axis::Circle {
                value += &self.query.exact[0][j] - principal(&self.query.exact[0][j]).1;
            }
            let scale = Rational::from(10).pow(places);
            let value = (value * &scale).round() / scale;
            if let Axis::Interval(low, high) = axis { value.clamp(low, high) } else { value }
        };
        self.checker.space().axes().iter().enumerate().map(coordinate).collect()
    }

    /// Extends a route by a proved segment.
    fn extend(
        &mut self,
        route: &mut CertifiedPath,
        to: &[Rational],
        turns: &[Integer],
        budget: &Budget,
    ) -> Result<(), Option<(usize, f64)>> {
        let mut pieces = 0;
        let verdict = route.extend::<f64>(self.checker.space(), to, turns, || {
            pieces += 1;
            pieces < PIECES && (pieces % 64 != 0 || budget.check().is_ok())
        });
        self.charge(pieces as f64 * CHECKS_PER_PIECE);
        match verdict.ok_or(None)? {
            Verdict::Clear => Ok(()),
            Verdict::Fails { condition, at } | Verdict::Unknown { condition, between: [at, _] } => {
                Err(Some((condition, at.to_f64())))
            }
        }
    }

    /// Whether a segment is proved to be free.
    pub fn proves(&mut self, from: &[f64], to: &[f64], budget: &Budget) -> bool {
        let exact = |point: &[f64]| self.exact_corner(point, 1e-12);
        let (mut route, to) = (CertifiedPath::at(exact(from)), exact(to));
        self.extend(&mut route, &to, &[], budget).is_ok()
    }

    /// Proves a polyline that runs from the start to the goal, or to the goal plus whole turns.
    pub fn prove(
        &mut self,
        corners: &[Vec<f64>],
        accuracy: f64,
        budget: &Budget,
    ) -> Result<CertifiedPath, Gap> {
        let ([start, goal], last) = (self.query.exact.clone(), corners.len() - 1);
        let turns = |j: usize| {
            let made = Integer::from_f64(((corners[last][j] - self.query.ends[1][j]) / TAU).round());
            let made = made.filter(|_| self.query.circular[j]);
            made.map_or(Integer::new(), |made| made + principal(&start[j]).0 - principal(&goal[j]).0)
        };
        let turns: Vec<Integer> = (0..start.len()).map(turns).collect();
        let mut route = CertifiedPath::at(start);
        for segment in 0..last {
            let outcome = if segment + 1 == last {
                self.extend(&mut route, &goal, &turns, budget)
            } else {
                let corner = self.exact_corner(&corners[segment + 1], accuracy);
                self.extend(&mut route, &corner, &[], budget)
            };
            outcome.map_err(|doubt| Gap { segment, doubt })?;
        }
        Ok(route)
    }

    /// The places of the corners that are left, if each goes on to a far one that it sees.
    fn skip(&mut self, corners: &[Vec<f64>], spacing: f64, barred: &[[usize; 2]]) -> Vec<usize> {
        let (mut kept, mut at) = (vec![0], 0);
        while at + 1 < corners.len() {
            let mut strides =
                std::iter::successors(Some(corners.len() - 1 - at), |&stride| Some(stride * 3 / 4));
            let sees = |&stride: &usize| {
                stride <= 1
                    || !barred.contains(&[at, at + stride])
                        && self.sees(&corners[at], &corners[at + stride], spacing)
            };
            at += strides.find(sees).unwrap_or(1).max(1);
            kept.push(at);
        }
        kept
    }

    /// [`Self::prove`], with shortcuts where they can be proved. A gap is one of the given segments.
    pub fn prove_shortened(&mut self, corners: &[Vec<f64>], budget: &Budget) -> Result<CertifiedPath, Gap> {
        let halves = corners.windows(2).flat_map(|pair| [between(&pair[0], &pair[1], 0.5), pair[1].clone()]);
        let fine: Vec<Vec<f64>> = [corners[0].clone()].into_iter().chain(halves).collect();
        let mut barred = Vec::new();
        for (spacing, accuracy) in [(1.0, 1e-4), (0.5, 1e-5), (0.25, 1e-6), (0.1, 1e-8), (0.05, 1e-10)] {
            let kept = self.skip(&fine, SPACING * spacing, &barred);
            let short: Vec<Vec<f64>> = kept.iter().map(|&k| fine[k].clone()).collect();
            match self.prove(&short, accuracy, budget) {
                Ok(route) => return Ok(route),
                Err(Gap { segment, .. }) if kept[segment + 1] == kept[segment] + 1 => break,
                Err(Gap { segment, .. }) => barred.push([kept[segment], kept[segment + 1]]),
            }
        }
        self.prove(corners, 1e-14, budget)
    }
}
