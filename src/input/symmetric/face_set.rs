//! A symmetric set with any formula, restricted to a subspace where runs of coordinates are equal.

use ridgewalk_certify::arithmetic::{BigFloat, with_precision};
use ridgewalk_certify::certificate::strata::{ChamberPoint, FaceZeroSets};
use ridgewalk_certify::stratified::IsolatedPoint;

use super::reduction::Reduction;
use crate::algebra::formula::{PolynomialFormula, SignSet};
use crate::algebra::polynomial::Polynomial;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::input::stratified::StratifiedSet;

/// The precision at which a point of a face is enclosed.
const BITS: u32 = 320;

/// A set in one variable for each run.
#[derive(Debug)]
pub struct FaceSet {
    pub shape: StratifiedSet,
    /// The zero sets of the factors and, if the set is cut to the Weyl chamber, of the differences of neighbouring
    /// variables.
    pub loci: FaceZeroSets,
}

pub fn too_near() -> Error {
    Error::obstacle(
        "a point is too near a wall to tell on which side it is; try another seed, or the option `no_symmetry`",
    )
}

impl FaceSet {
    pub fn new(reduction: &Reduction, runs: &[u32], in_chamber: bool, budget: &Budget) -> Result<Self> {
        let count = runs.len();
        let gap = |j: usize| Polynomial::variable(count, j).plus(-1, &Polynomial::variable(count, j - 1));
        let gaps: Vec<Polynomial> = (1..count).filter(|_| in_chamber).map(gap).collect();
        let order = gaps
            .iter()
            .map(|gap| PolynomialFormula::product(vec![(gap.clone(), 1)], SignSet::ZERO | SignSet::POSITIVE));
        let shape = StratifiedSet::new(&reduction.expanded_set(runs)?, order.collect(), budget)?;
        let [factors, gaps] = [reduction.factors(runs, budget)?, gaps].map(|polynomials| {
            polynomials.iter().map(|polynomial| shape.arrangement.locus(polynomial)).collect()
        });
        Ok(Self { shape, loci: FaceZeroSets { runs: runs.to_vec(), factors, gaps } })
    }

    /// An isolated point as a point of the chamber, with all the factors that are zero at it.
    pub fn spot(&self, site: &IsolatedPoint) -> Result<ChamberPoint> {
        self.loci.spot(&self.shape.arrangement, site).ok_or_else(too_near)
    }

    /// A point of the chamber as an isolated point, if it is proved to be on this face and in the set.
    pub fn site(&self, spot: &ChamberPoint) -> Option<IsolatedPoint> {
        with_precision(2 * BITS, || self.loci.site::<BigFloat>(&self.shape.arrangement, spot))
    }
}
