//! The verdict type, and the assumptions that it can carry.

use crate::rejection::{Checked, require};
use crate::statement::StatementId;

/// How an engine computed something that it vouches for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rigour {
    /// In exact or interval arithmetic, so that no random choice can make it wrong.
    Exact,
    /// Modulo random primes, which may be unlucky.
    Modular,
}

impl Rigour {
    /// The rigour of something that rests on both.
    pub fn and(self, other: Self) -> Self {
        self.max(other)
    }
}

/// A step that an engine vouches for, and that the kernel has not checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assumption {
    /// A list has every critical point once, and the other hypotheses of Morse theory hold. A routing function tends to
    /// minus infinity wherever the set ends, and a set with angles has the components of its interior. On strata, the
    /// walls are in general position.
    CompleteList(Rigour),
    /// The walls were moved by less than the thresholds at which the components change.
    Thresholds(Rigour),
    /// Each descent in a cell is a chain of proved curves that ends at the minimum that the engine names.
    Descents,
    /// A sample, a path, a projected point or the centre of a box is within its stated distance of the set.
    Distances,
    /// The components on the faces of the Weyl chamber are glued into orbits, with these walls, as the engine says. Each
    /// point is in the orbit in which the engine has located it.
    ChamberGluing(Rigour),
    /// The permutations of the variables join the components into as many orbits as the engine says.
    OrbitCount(Rigour),
    /// The question was reduced to pieces in few variables, and each was decided.
    Pieces(Rigour),
}

impl Assumption {
    fn rigour(self) -> Rigour {
        match self {
            Self::CompleteList(rigour)
            | Self::Thresholds(rigour)
            | Self::ChamberGluing(rigour)
            | Self::OrbitCount(rigour)
            | Self::Pieces(rigour) => rigour,
            Self::Descents | Self::Distances => Rigour::Exact,
        }
    }
}

/// A finding about one statement, which holds if its assumptions do.
#[derive(Clone, Debug)]
pub struct Verdict<F> {
    statement: StatementId,
    pub(super) finding: F,
    assumptions: Vec<Assumption>,
}

impl<F> Verdict<F> {
    pub(super) fn new(statement: StatementId, finding: F) -> Self {
        Self { statement, finding, assumptions: Vec::new() }
    }

    pub(super) fn assuming(mut self, assumptions: impl IntoIterator<Item = Assumption>) -> Self {
        for assumption in assumptions {
            if !self.assumptions.contains(&assumption) {
                self.assumptions.push(assumption);
            }
        }
        self
    }

    /// What follows for the set `target` from a verdict about the set `source`, under the same assumptions.
    pub(super) fn transferred<G>(
        self,
        source: StatementId,
        target: StatementId,
        conclude: impl FnOnce(F) -> Checked<G>,
    ) -> Checked<Verdict<G>> {
        let assumptions = self.assumptions.clone();
        Ok(Verdict { statement: target, finding: conclude(self.about(source)?)?, assumptions })
    }

    /// What was found.
    pub fn finding(&self) -> &F {
        &self.finding
    }

    pub(super) fn is_about(&self, statement: StatementId) -> bool {
        self.statement == statement
    }

    /// The finding, if the verdict is about this statement.
    pub fn about(self, statement: StatementId) -> Checked<F> {
        require!(self.is_about(statement), "the verdict is about another set");
        Ok(self.finding)
    }

    /// What the finding rests on, apart from the kernel and the reader of problems.
    pub fn assumptions(&self) -> &[Assumption] {
        &self.assumptions
    }

    /// The least rigour of an assumption.
    pub fn rigour(&self) -> Rigour {
        self.assumptions.iter().map(|assumption| assumption.rigour()).fold(Rigour::Exact, Rigour::and)
    }
}
