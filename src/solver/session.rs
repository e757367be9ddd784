//! A series of questions about one set.

use std::sync::Arc;

use ridgewalk_certify::verdict::{Count, Decided, Verdict};
use rug::{Integer, Rational};

use super::answer::QueryAnswer;
use super::choice::Choice;
use super::engine::{Attempt, Engine, Failure, Mapped, Request, Sampled, SignConditions};
use super::options::Options;
use super::orbits::up_to_permutation;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::certificate::{Document, Evidence};
use crate::engines::roadmap::RoadmapGraph;
use crate::input::statement::Statement;

/// The engines for one set, with what they have built. The time limit starts when it is made.
#[derive(Debug)]
pub struct Solver {
    set: Arc<Statement>,
    attached: Option<Arc<RoadmapGraph>>,
    options: Options,
    budget: Budget,
    choice: Choice,
    /// Whether the set has been seen to be symmetric.
    is_symmetric: bool,
}

impl Solver {
    pub fn new(set: Arc<Statement>, attached: Option<Arc<RoadmapGraph>>, options: &Options) -> Self {
        let (options, budget, choice) = (options.clone(), options.budget(), Choice::default());
        Self { set, attached, options, budget, choice, is_symmetric: false }
    }

    pub fn set(&self) -> &Statement {
        &self.set
    }

    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    fn ask<A>(&mut self, question: impl FnOnce(&mut Choice, Request) -> Attempt<A>) -> Result<A> {
        let Self { set, attached, options, budget, choice, .. } = self;
        question(choice, Request { set, attached: attached.as_ref(), options, budget })
            .map_err(Failure::into_error)
    }

    /// The components of the set.
    pub fn components(&mut self) -> Result<Verdict<Count>> {
        self.ask(Choice::components)
    }

    /// Whether two points are connected, or with the option `orbits` whether some permutation of the start reaches
    /// the goal.
    pub fn connected(&mut self, ends: [&[Rational]; 2]) -> Result<QueryAnswer> {
        if !self.options.orbits {
            return self.ask(|choice, request| choice.connected(request, ends));
        }
        self.is_symmetric = self.is_symmetric || self.set.is_symmetric(&self.budget)?;
        if !self.is_symmetric {
            return Err(Error::Invalid(
                "orbits need a set that is symmetric in all its variables, and this one is not seen to be"
                    .into(),
            ));
        }
        self.set.description().check_dimension("the start", ends[0])?;
        self.set.description().check_dimension("the goal", ends[1])?;
        up_to_permutation(ends, |ends| self.ask(|choice, request| choice.connected(request, ends)))
    }

    /// The components, and a map from points to their indices.
    pub fn component_map(&mut self) -> Result<Mapped> {
        self.ask(Choice::component_map)
    }

    /// A point of the set, unless it is empty.
    pub fn sample(&mut self) -> Result<Verdict<Decided<Sampled>>> {
        self.ask(Choice::sample)
    }

    /// The sign conditions that occur, each with a point.
    pub fn signs(&mut self) -> Result<Verdict<Decided<SignConditions>>> {
        self.ask(Choice::signs)
    }

    /// The ordinary Euler characteristic, and that with compact supports.
    pub fn euler(&mut self) -> Result<Verdict<Decided<[Integer; 2]>>> {
        self.ask(Choice::euler)
    }

    /// Evidence for the claim of `document`, from what was built for the last answer. The kernel has accepted it.
    pub fn evidence(&mut self, document: &Document) -> Result<Evidence> {
        self.ask(|choice, request| Ok(choice.evidence(request, document)?))
    }

    /// Starts again with the set in its own units, if the last answer was found in others. The time limit runs on.
    pub fn undo_rescaling(&mut self) -> bool {
        let was_rescaled = self.choice.was_rescaled();
        if was_rescaled {
            (self.options.no_rescale, self.choice) = (true, Choice::default());
        }
        was_rescaled
    }
}
