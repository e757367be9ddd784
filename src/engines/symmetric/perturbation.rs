//! Moves a point of the set into the inside of the chamber.

use ridgewalk_certify::Point;
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::path::{Path, SegmentProver};
use rug::Rational;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::{MAX_BITS, at_precision, precisions_from};
use crate::base::random::Random;

/// Moves values that do not decrease to ones that increase, in a direction that the seed chooses, along a
/// segment on which no factor is zero. It goes as far as it can prove, up to their size.
pub fn perturb_into_chamber(
    factors: &Factors,
    values: &[Rational],
    seed: u64,
    budget: &Budget,
) -> Result<Point> {
    let (mut random, count) = (Random::new(seed), values.len() as i64);
    let direction: Vec<Rational> = (0..count)
        .map(|j| Rational::from((16 * (2 * j + 1 - count) + random.within(15), 16 * count)))
        .collect();
    let size = values
        .iter()
        .map(|value| value.clone().abs())
        .max()
        .filter(|size| !size.is_zero())
        .unwrap_or(1.into());
    for bits in precisions_from(0) {
        let found = at_precision!(bits, T => {
            let mut prover = SegmentProver::<T>::new(factors);
            let attempt = |shift: u32| {
                let step = size.clone() >> (2 * shift);
                let end: Point = values.iter().zip(&direction).map(|(value, slope)| Rational::from(slope * &step) + value).collect();
                budget.check().map(|()| prover.extend(&mut Path::at(values.to_vec()), &end, 8).then_some(end)).transpose()
            };
            (0..bits / 2).find_map(attempt)
        });
        if let Some(end) = found {
            return end;
        }
    }
    Err(Error::obstacle(format!(
        "a point is too near the border of the set for the precision limit of {MAX_BITS} bits"
    )))
}
