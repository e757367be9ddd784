//! A parsed set, as the search and the checker take it.

use ridgewalk_certify::statement::{AnySet, Stated, StatementId};
use ridgewalk_certify::stratified::{Arrangement, ZeroSet};

use super::arrangement::ExpandedArrangement;
use super::lowering::Lowered;
use crate::algebra::formula::{PolynomialFormula, SignSet};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::input::set::ExpandedSet;

/// The walls of a set, and its comparisons as written.
#[derive(Debug)]
pub struct StratifiedSet {
    pub arrangement: ExpandedArrangement,
    lowered: Lowered,
    pub(in crate::input) statement: StatementId,
}

impl StratifiedSet {
    /// The part of a set where some further conditions hold.
    pub fn new(expanded_set: &ExpandedSet, further: Vec<PolynomialFormula>, budget: &Budget) -> Result<Self> {
        let lowered = Lowered::new(expanded_set, budget)?;
        let formula = PolynomialFormula::All([lowered.formula.clone()].into_iter().chain(further).collect());
        Ok(Self {
            arrangement: ExpandedArrangement::new(lowered.dimension, &formula)?,
            lowered,
            statement: StatementId::fresh(),
        })
    }
}

impl Stated for StratifiedSet {
    fn statement(&self) -> StatementId {
        self.statement
    }
}

impl AnySet for StratifiedSet {
    fn layout(&self) -> &Arrangement {
        &self.arrangement
    }

    fn sign_text(&self, parts: &[Vec<SignSet>]) -> Option<String> {
        let Lowered { products, written, .. } = &self.lowered;
        let mut signs = vec![SignSet::NONE; written.iter().map(|entry| entry.0 + 1).max()?];
        for (product, &(index, allowed)) in products.iter().zip(written) {
            let mut products = vec![SignSet::POSITIVE; parts.len()];
            for (factor, exponent) in product {
                let (scale, wall) = self.arrangement.wall_of(factor);
                for (product, part) in products.iter_mut().zip(parts) {
                    let sign = wall.map_or(scale, |wall| scale.times(part[wall]));
                    *product = product.times(sign.power(*exponent));
                }
            }
            signs[index] = products.into_iter().fold(signs[index], |signs, sign| signs | (sign & allowed));
        }
        signs.into_iter().map(SignSet::symbol).collect()
    }

    fn image(&self, wall: usize, permutation: &[usize]) -> ZeroSet {
        self.arrangement.image(wall, permutation)
    }
}
