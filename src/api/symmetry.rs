//! Orbits of sets that are symmetric in all their variables.

use ridgewalk_certify::certificate::strata::are_aligned;
use rug::Rational;

use super::{Components, Connection, Set};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::engines::roadmap::Network;
use crate::engines::symmetric::{count_orbits, generators, ranking};
use crate::input::symmetric::{Reduction, is_symmetric};

/// The permutation that puts the coordinates of `from` in the order that those of `to` have.
///
/// If any permutation of `from` reaches `to` in a symmetric set, this one does: sorting each point of a path gives
/// a path between the two sorted points.
pub(super) fn aligning(from: &[Rational], to: &[Rational]) -> Vec<usize> {
    let mut permutation = vec![0; from.len()];
    ranking(from).into_iter().zip(ranking(to)).for_each(|(source, target)| permutation[target] = source);
    permutation
}

/// A further permutation of the start, if an answer does not yet hold for all permutations. Projection can change the
/// order of a point's coordinates, above all of those that are equal.
pub(super) fn realigning(connection: &Connection) -> Option<Vec<usize>> {
    let ends = connection.projections().filter(|_| !connection.is_connected())?;
    let ends = ends.each_ref().map(|end| (end.point.coordinates(), end.radius.as_ref()));
    let other_orbit = connection.placements().is_some_and(|[from, to]| from.orbit != to.orbit);
    (!other_orbit && !are_aligned(ends)).then(|| aligning(ends[0].0, ends[1].0))
}

impl Set {
    /// Whether the set is seen to be symmetric in all its variables.
    pub(super) fn is_symmetric(&self, budget: &Budget) -> Result<bool> {
        let description = &self.description;
        if !description.angles.is_empty() || !description.parameters.is_empty() {
            return Ok(false);
        } else if description.treats_elements_alike() {
            return Ok(true);
        }
        match description.flatten().and_then(|flat| is_symmetric(&flat, budget)) {
            Ok(false) | Err(Error::Limit(_)) => Ok(Reduction::of(description, budget)?.is_some()),
            outcome => outcome,
        }
    }

    /// The number of components up to permutation, if the set is symmetric.
    pub(super) fn orbits(
        &self,
        components: &Components,
        network: &Network,
        budget: &Budget,
    ) -> Result<Option<usize>> {
        if !self.is_symmetric(budget)? {
            return Ok(None);
        }
        let problem = self.problem()?;
        let image = |component: usize, permutation: &[usize]| {
            let sample = components.list()[component].sample().coordinates();
            let point: Vec<Rational> = permutation.iter().map(|&place| sample[place].clone()).collect();
            network.locate(&problem.locate("a sample", &point)?, &point, budget)
        };
        let (n, count, mut moves) = (self.variables().len(), components.list().len(), Vec::new());
        for permutation in generators(n).iter().filter(|_| n > 1) {
            for component in 0..count {
                moves.push((component, image(component, permutation)?));
            }
        }
        Ok(Some(count_orbits(count, moves)))
    }
}
