//! Any formula, where runs of coordinates are equal.

use ridgewalk_certify::arithmetic::{Big, with_precision};
use ridgewalk_certify::certificate::strata::Loci;
use ridgewalk_certify::variety::Site;

use super::Spot;
use crate::algebra::formula::{Formula, Sign};
use crate::algebra::polynomial::Polynomial;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::engines::stratified::BITS;
use crate::input::stratified::Shape;
use crate::input::symmetric::Reduction;

/// A set in one variable for each run.
#[derive(Debug)]
pub struct Subspace {
    pub shape: Shape,
    /// It has no gaps unless the set is cut to the chamber.
    pub loci: Loci,
}

pub fn too_near() -> Error {
    Error::obstacle(
        "a point is too near a wall to tell on which side it is; try another seed, or --no-symmetry",
    )
}

impl Subspace {
    pub fn new(reduction: &Reduction, runs: &[u32], in_chamber: bool, budget: &Budget) -> Result<Self> {
        let count = runs.len();
        let gap = |j: usize| Polynomial::variable(count, j).plus(-1, &Polynomial::variable(count, j - 1));
        let gaps: Vec<Polynomial> = (1..count).filter(|_| in_chamber).map(gap).collect();
        let order =
            gaps.iter().map(|gap| Formula::product(vec![(gap.clone(), 1)], Sign::ZERO | Sign::POSITIVE));
        let shape = Shape::new(&reduction.flat(runs)?, order.collect(), budget)?;
        let [factors, gaps] = [reduction.factors(runs, budget)?, gaps]
            .map(|polynomials| polynomials.iter().map(|own| shape.arrangement.locus(own)).collect());
        Ok(Self { shape, loci: Loci { runs: runs.to_vec(), factors, gaps } })
    }

    /// A site, with all the factors that are zero at it.
    pub fn spot(&self, site: &Site) -> Result<Spot> {
        self.loci.spot(&self.shape.arrangement, site).ok_or_else(too_near)
    }

    /// A spot as a site, if it is proved to be on this face and in the set.
    pub fn site(&self, spot: &Spot) -> Option<Site> {
        with_precision(2 * BITS, || self.loci.site::<Big>(&self.shape.arrangement, spot))
    }
}
