//! Reads the claim of a certificate, and checks that its fields fit together.

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::permuted;
use ridgewalk_certify::rejection::{Checked, Rejection};
use ridgewalk_certify::verdict::Count;
use rug::Rational;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::guarantee::Guarantee;
use crate::certificate::claim::{CountClaim, QueryClaim};
use crate::certificate::document::Document;
use crate::certificate::json::{self, damaged};
use crate::input::statement::Statement;

pub fn refuse<T>(words: &str) -> Checked<T> {
    Err(Rejection(words.into()))
}

pub fn require(condition: bool, words: &str) -> Checked {
    if condition { Ok(()) } else { refuse(words) }
}

/// Why the check of a certificate ends early.
#[derive(Debug)]
pub enum Stop {
    /// The certificate does not prove its claim.
    Rejected(Rejection),
    /// It is damaged, or the check could not be finished.
    Error(Error),
}

impl From<Rejection> for Stop {
    fn from(rejection: Rejection) -> Self {
        Self::Rejected(rejection)
    }
}

/// An error that says that the claim is about something else, or cannot be checked, rejects the certificate.
impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        match error {
            Error::Undecided(_) => Self::Error(error),
            _ => Self::Rejected(Rejection(error.to_string())),
        }
    }
}

impl Stop {
    /// Tells a rejection from an error. A check that fails once the time is up rejects nothing.
    pub fn settle<T>(outcome: Result<T, Self>, budget: &Budget) -> Result<Checked<T>> {
        match outcome {
            Ok(value) => Ok(Ok(value)),
            Err(Self::Rejected(rejection)) => budget.check().map(|()| Err(rejection)),
            Err(Self::Error(error)) => Err(error),
        }
    }
}

/// An answer to a query, with the two points that it is about.
pub struct Query {
    /// If the question is about orbits, the start is permuted.
    pub ends: [Point; 2],
    pub orbits: bool,
    pub claim: QueryClaim,
}

impl Query {
    pub fn ends(&self) -> [&[Rational]; 2] {
        self.ends.each_ref().map(Vec::as_slice)
    }
}

/// The claim of a certificate, once its fields are known to fit together.
pub enum Claim {
    Components(Count, Guarantee),
    Query(Box<Query>),
}

/// Reads the claim as a count or as the answer to a query.
pub fn read_claim<C: Serialize + DeserializeOwned>(document: &Document) -> Result<C, Stop> {
    json::from_value(&document.claim).map_err(|error| Stop::Error(damaged("certificate's claim", error)))
}

impl Claim {
    /// `set` is there unless the certificate is about a robot.
    pub fn of(document: &Document, set: Option<&Statement>, budget: &Budget) -> Result<Self, Stop> {
        let check_symmetry = |needed: bool| -> Result<(), Stop> {
            let fine = !needed || set.map_or(Ok(false), |set| set.is_symmetric(budget))?;
            Ok(require(fine, "the claim is about orbits, but the set is not seen to be symmetric")?)
        };
        let Some(question) = &document.question else {
            let CountClaim { count, guarantee, orbits, components } = read_claim(document)?;
            check_symmetry(orbits.is_some())?;
            return Ok(Self::Components(Count { count, orbits, components }, guarantee));
        };
        let claim: QueryClaim = read_claim(document)?;
        check_symmetry(question.orbits)?;
        let connected = claim.is_connected();
        require(connected || claim.path.is_none(), "the answer is `disconnected`, and has a path")?;
        require(!connected || claim.wall.is_none(), "the answer is `connected`, and has a wall")?;
        require(claim.joints.is_some() == set.is_none(), "only a robot has joints, and it has to name them")?;
        let permutes = question.orbits && connected;
        require(claim.permutation.is_some() == permutes, "the permutation does not fit the answer")?;
        let from = match question.orbits {
            true => permuted([&question.from, &question.to], claim.permutation.as_deref())?,
            false => question.from.clone(),
        };
        Ok(Self::Query(Box::new(Query { ends: [from, question.to.clone()], orbits: question.orbits, claim })))
    }

    /// Refuses radii and projections, which only the evidence for strata can prove.
    pub fn check_exact(&self) -> Checked {
        let exact = match self {
            Self::Components(count, _) => count.components.iter().all(|entry| entry.sample_radius.is_none()),
            Self::Query(query) => query.claim.is_exact(),
        };
        require(exact, "the claim has a radius or a projection, and the evidence has none")
    }

    pub fn path(&self) -> Option<&[Point]> {
        if let Self::Query(query) = self { query.claim.path.as_deref() } else { None }
    }
}
