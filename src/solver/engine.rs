//! The interface that all engines have.

use std::fmt::Debug;
use std::sync::Arc;

use ridgewalk_certify::Point;
use ridgewalk_certify::verdict::{AffineMap, Count, Decided, Rigour, Verdict};
use rug::{Integer, Rational};

use super::answer::QueryAnswer;
use super::options::Options;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::certificate::{Document, Evidence, missing_evidence};
use crate::engines::critical_points::RoutingOptions;
use crate::engines::decision::Witness;
use crate::engines::roadmap::RoadmapGraph;
use crate::input::statement::Statement;

/// A set, with the options and the budget of a question about it. An engine is given the same set in every call.
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    pub set: &'a Arc<Statement>,
    /// A whole roadmap that the user has attached to the set.
    pub attached: Option<&'a Arc<RoadmapGraph>>,
    pub options: &'a Options,
    pub budget: &'a Budget,
}

impl Request<'_> {
    /// The attached roadmap, unless a proof is wanted and the roadmap relied on random primes.
    pub fn usable_roadmap(&self) -> Option<&Arc<RoadmapGraph>> {
        self.attached.filter(|roadmap| !self.options.prove || roadmap.routing.rigour == Rigour::Exact)
    }

    /// How to find routing points.
    pub fn routing_options(&self) -> Result<RoutingOptions> {
        let centre = self.options.centre.as_ref().map(|centre| centre.coordinates().to_vec());
        centre.iter().try_for_each(|centre| self.set.description().check_dimension("the centre", centre))?;
        Ok(RoutingOptions { pipeline: self.options.pipeline, centre, seed: self.options.seed })
    }
}

/// Why an engine gives no answer.
#[derive(Clone, Debug)]
pub enum Failure {
    /// It is not meant for this question, for the reason given.
    Unsuited(&'static str),
    /// It met an obstacle that the next engine may not have.
    GivesWay(Error),
    /// No other engine would do better.
    Final(Error),
}

/// An engine's answer, or the reason why it has none.
pub type Attempt<A> = Result<A, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Final(error)
    }
}

impl Failure {
    /// The error, where no other engine is left to ask.
    pub fn into_error(self) -> Error {
        match self {
            Self::Unsuited(reason) => Error::Invalid(format!("this question is not supported: {reason}")),
            Self::GivesWay(error) | Self::Final(error) => error,
        }
    }
}

/// Whether a point of the set may stand for the point with this index.
pub type IsClose<'a> = &'a (dyn Fn(usize, &Point) -> bool + Sync);

/// Tells which component a point is in, for a picture.
pub trait ComponentMap {
    /// The component of each point, where one is proved. A point beside the set stands for one of the set that is
    /// close.
    fn locate(&mut self, points: &[Point], is_close: IsClose, budget: &Budget) -> Result<Vec<Option<usize>>>;

    /// Critical points, each with a bound on its error. They lie where the set has its features.
    fn relevant_points(&self) -> Vec<(Point, Rational)>;

    /// The roadmap, if there is one, and the map from its coordinates if it is in other units.
    fn roadmap(&self) -> Option<(&RoadmapGraph, Option<&AffineMap>)> {
        None
    }
}

/// The components, and the map of points to their indices.
pub type Mapped = (Verdict<Count>, Box<dyn ComponentMap>);

/// A point unless the set is empty, and for each block the bound on its distinct values, in words.
pub type Sampled = (Option<Witness>, Vec<String>);

/// Each string of signs that occurs, with a point.
pub type SignConditions = Vec<(String, Witness)>;

fn other_question<A>() -> Attempt<A> {
    Err(Failure::Unsuited("it answers other questions"))
}

/// Answers questions about one set, and keeps what it has built for the next. It cannot write a verdict. It gets
/// one from the kernel, in exchange for evidence.
pub trait Engine: Debug + Send + Sync {
    fn components(&mut self, _request: Request) -> Attempt<Verdict<Count>> {
        other_question()
    }

    fn connected(&mut self, _request: Request, _ends: [&[Rational]; 2]) -> Attempt<QueryAnswer> {
        other_question()
    }

    fn component_map(&mut self, _request: Request) -> Attempt<Mapped> {
        other_question()
    }

    fn sample(&mut self, _request: Request) -> Attempt<Verdict<Decided<Sampled>>> {
        other_question()
    }

    fn signs(&mut self, _request: Request) -> Attempt<Verdict<Decided<SignConditions>>> {
        other_question()
    }

    /// The ordinary Euler characteristic, and that with compact supports.
    fn euler(&mut self, _request: Request) -> Attempt<Verdict<Decided<[Integer; 2]>>> {
        other_question()
    }

    /// Whether it has built all that this query needs, so that no search need run beside it.
    fn is_ready(&self, _request: Request, _ends: [&[Rational]; 2]) -> bool {
        false
    }

    /// Evidence for the claim of `document`, from what was built for the last answer. The kernel has accepted it.
    fn evidence(&self, _request: Request, _document: &Document) -> Result<Evidence> {
        Err(missing_evidence("this engine keeps none"))
    }
}

/// Turns an obstacle or a degenerate centre into `None`. Running out of time stays an error.
pub fn if_possible<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(Error::DegenerateCentre(_)) => Ok(None),
        Err(error) if error.is_obstacle() => Ok(None),
        outcome => outcome.map(Some),
    }
}
