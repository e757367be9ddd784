//! Chooses the centre of the routing function from a seed.

use rug::Rational;

use crate::base::random::Random;

/// A centre in the unit cube, off the symmetries that inputs often have: no coordinate is zero, and no
/// two have the same size. Its numbers are short, for they enter every exact coefficient, and they
/// get longer with each attempt.
pub fn centre(dimension: usize, seed: u64, attempt: u32) -> Vec<Rational> {
    let mut random = Random::new(Random::new(seed).next() ^ u64::from(attempt));
    let denominator = (4 * dimension.max(4) as u32).next_power_of_two() << attempt;
    let mut numerators: Vec<i64> = Vec::new();
    while numerators.len() < dimension {
        let numerator = random.within(denominator - 1) | 1;
        if numerators.iter().all(|other| other.abs() != numerator.abs()) {
            numerators.push(numerator);
        }
    }
    numerators.into_iter().map(|numerator| Rational::from((numerator, denominator))).collect()
}
