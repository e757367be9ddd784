//! Verdicts on whether a set has a point, and on the questions that are reduced to that.

use rug::Rational;

use super::findings::{Count, Entry};
use super::sealed::{Assumption, Rigour, Verdict};
use crate::rejection::{Checked, require};
use crate::statement::{Membership, Stated};

/// The answer to a question of emptiness, sign conditions, Euler characteristics or elimination.
#[derive(Clone, Debug)]
pub struct Decided<A>(pub A);

impl<A> Verdict<Decided<A>> {
    /// The answer of the decision engine, which vouches for it.
    pub fn by_pieces(set: &impl Stated, answer: A, rigour: Rigour) -> Self {
        Self::new(set.statement(), Decided(answer)).assuming([Assumption::Pieces(rigour)])
    }
}

impl Verdict<Decided<Vec<Rational>>> {
    /// A set that holds a given point is not empty, however that point was found.
    pub fn by_member(set: &impl Membership, point: Vec<Rational>) -> Checked<Self> {
        require!(set.contains(&point), "the point that was found is not in the set");
        Ok(Self::new(set.statement(), Decided(point)))
    }
}

impl Verdict<Count> {
    /// A set without variables is one point, or is empty.
    pub fn without_variables(set: &impl Membership) -> Checked<Self> {
        let has_point = set.contains(&[]);
        require!(has_point || set.excludes(&[]), "the set has variables, or its one point is not decided");
        let components = Vec::from_iter(has_point.then(|| Entry::new(None, Some(1), Vec::new())));
        let orbits = Some(components.len());
        Ok(Self::new(set.statement(), Count::new(components, orbits)))
    }
}
