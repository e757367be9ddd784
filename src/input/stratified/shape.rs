//! A parsed set, as the search and the checker take it.

use ridgewalk_certify::certificate::strata::AnySet;
use ridgewalk_certify::variety::{Layout, Locus};

use super::arrangement::Arrangement;
use super::lowering::Lowered;
use crate::algebra::formula::{Formula, Sign};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::input::set::Flat;

/// The walls of a set, and its comparisons as written.
#[derive(Debug)]
pub struct Shape {
    pub arrangement: Arrangement,
    lowered: Lowered,
}

impl Shape {
    /// The part of a set where some further conditions hold.
    pub fn new(flat: &Flat, further: Vec<Formula>, budget: &Budget) -> Result<Self> {
        let lowered = Lowered::new(flat, budget)?;
        let formula = Formula::All([lowered.formula.clone()].into_iter().chain(further).collect());
        Ok(Self { arrangement: Arrangement::new(lowered.dimension, &formula)?, lowered })
    }
}

impl AnySet for Shape {
    fn layout(&self) -> &Layout {
        &self.arrangement
    }

    fn sign_text(&self, parts: &[Vec<Sign>]) -> Option<String> {
        let Lowered { products, written, .. } = &self.lowered;
        let mut signs = vec![Sign::NONE; written.iter().map(|own| own.0 + 1).max()?];
        for (product, &(place, allowed)) in products.iter().zip(written) {
            let mut products = vec![Sign::POSITIVE; parts.len()];
            for (factor, exponent) in product {
                let (scale, wall) = self.arrangement.wall_of(factor);
                for (product, part) in products.iter_mut().zip(parts) {
                    let sign = wall.map_or(scale, |wall| scale.times(part[wall]));
                    *product = product.times(sign.power(*exponent));
                }
            }
            signs[place] = products.into_iter().fold(signs[place], |signs, own| signs | (own & allowed));
        }
        signs.into_iter().map(Sign::symbol).collect()
    }

    fn image(&self, wall: usize, permutation: &[usize]) -> Locus {
        self.arrangement.image(wall, permutation)
    }
}
