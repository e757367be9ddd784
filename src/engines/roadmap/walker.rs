//! Leads a point of the set to a maximum, along proved segments.

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::path::{Path, SegmentProver};
use rug::Rational;

use super::ascent::{AscentPath, STEP_PIECES, climb, with_rising_precision};
use super::maxima::Maxima;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::precision::{at_precision, rounded};
use crate::engines::critical_points::RoutingPoints;

struct Walker<'a, T: Float> {
    prover: SegmentProver<'a, T>,
    maxima: Maxima<'a, T>,
    path: Path,
}

impl<T: Float> AscentPath<T> for Walker<'_, T> {
    type Arrival = usize;

    fn extend(&mut self, point: &[Rational]) -> bool {
        self.prover.extend(&mut self.path, point, STEP_PIECES)
    }

    fn goal(&mut self, here: &[T]) -> Option<Vec<T>> {
        self.maxima.nearest(here).map(|found| rounded(found.1.centre()))
    }

    fn finish(&mut self, here: &[T]) -> Option<usize> {
        let (index, maximum, _) = self.maxima.nearest(here)?;
        self.prover.extend(&mut self.path, maximum.anchor(), STEP_PIECES).then_some(index)
    }
}

/// One of these `maxima`, and a path from `start` to its anchor.
pub fn ascend(
    routing: &RoutingPoints,
    maxima: &[usize],
    start: &[Rational],
    least_bits: u32,
    budget: &Budget,
) -> Result<(usize, Path)> {
    with_rising_precision(least_bits, "a path to a maximum", |bits| {
        at_precision!(bits, T => {
            let prover = SegmentProver::<T>::new(routing.function.factors());
            let mut walker = Walker { prover, maxima: Maxima::new(routing, maxima), path: Path::at(start.to_vec()) };
            climb(&routing.function, start, &mut walker, budget).map(|maximum| (maximum, walker.path))
        })
    })
}
