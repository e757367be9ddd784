//! Paths in a symmetric set that keep some coordinates equal.
//!
//! A path in a subspace is a path in the whole space. The converse is false, so no verdict "disconnected" comes from a
//! subspace: on the diagonal, x^2 + y^2 + z^2 has the factor x, and yet the punctured space is connected.

use rug::Rational;

use super::findings::Connectivity;
use super::sealed::Verdict;
use crate::Point;
use crate::path::Path;
use crate::rejection::{Checked, require};
use crate::statement::{Membership, OpenSet, PowerSumSet, StatementId};

/// A symmetric set on the subspaces where the j-th variable is taken `weights[j]` times.
#[derive(Debug)]
pub struct Subspace<P> {
    whole: StatementId,
    weights: Vec<u32>,
    part: P,
}

impl<P: OpenSet> Subspace<P> {
    /// The restriction of `set`.
    pub fn new(set: &impl PowerSumSet<Part = P>, weights: &[u32]) -> Checked<Self> {
        require!(weights.iter().sum::<u32>() == set.shape().0, "the weights do not add up to the dimension");
        Ok(Self { whole: set.statement(), weights: weights.to_vec(), part: set.on_subspace(weights)? })
    }

    /// The set in the variables of the subspace.
    pub fn part(&self) -> &P {
        &self.part
    }

    /// Writes a path in all coordinates, where coordinate i equals the variable `variables[i]`. No comparison changes its
    /// sign along the path, so it stays in the set if it starts there.
    pub fn lift(
        &self,
        set: &impl Membership,
        variables: &[usize],
        path: &Path,
    ) -> Checked<Verdict<Connectivity>> {
        require!(set.statement() == self.whole, "the subspace belongs to another set");
        require!(path.avoids(self.part.factors()), "the path was proved for other factors");
        let mut weights = vec![0; self.weights.len()];
        for &variable in variables {
            require!(variable < weights.len(), "a coordinate has no variable");
            weights[variable] += 1;
        }
        require!(weights == self.weights, "the variables have other weights");
        let lift = |corner: &Point| variables.iter().map(|&variable| corner[variable].clone()).collect();
        let corners: Vec<Vec<Rational>> = path.points().iter().map(lift).collect();
        require!(set.contains(&corners[0]), "the start is not in the set");
        let [from, to] = [&path.points()[0], path.end()].map(lift);
        Ok(Verdict::new(self.whole, Connectivity::along([&from, &to], corners)))
    }
}
