//! Puts a claim about an open set before the checker, both to write a certificate and to verify one.

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::{Checked, Checker, Count, Flaw, Trail, Witness, permuted};

use crate::api::Set;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::certificate::{Answer, Document, Json, Listing, damaged};
use crate::engines::critical_points::Guarantee;
use crate::input::set::Problem;
use crate::input::symmetric::Reduction;

pub fn refuse<T>(words: &str) -> Checked<T> {
    Err(Flaw(words.into()))
}

pub fn require(condition: bool, words: &str) -> Checked {
    if condition { Ok(()) } else { refuse(words) }
}

/// An answer to a query, with the two points that it is about.
pub struct Query {
    pub ends: [Point; 2],
    pub connected: bool,
    pub answer: Answer,
}

pub enum Claim {
    Components(Count, Guarantee),
    Query(Box<Query>),
}

impl Claim {
    /// Reads the claim, and checks that its fields fit together. `set` is there unless it is about a robot.
    pub fn of(document: &Document, set: Option<&Set>, budget: &Budget) -> Result<Checked<Self>> {
        let damaged = |damage| damaged("certificate's claim", damage);
        let symmetric = |needed: bool| {
            let fine = !needed || set.map_or(Ok(false), |set| set.is_symmetric(budget))?;
            Result::<_>::Ok(require(
                fine,
                "the claim is about orbits, but the set is not seen to be symmetric",
            ))
        };
        let Some(question) = &document.question else {
            let Listing { count, guarantee, orbits, components } =
                Listing::read(&document.claim).map_err(damaged)?;
            let count = Count { count, orbits, components };
            return Ok(symmetric(orbits.is_some())?.map(|()| Self::Components(count, guarantee)));
        };
        let answer = Answer::read(&document.claim).map_err(damaged)?;
        Ok(symmetric(question.orbits)?.and_then(|()| {
            let connected = answer.answer == "connected";
            require(connected || answer.answer == "disconnected", "the answer is neither of the two")?;
            require(connected || answer.path.is_none(), "the answer is `disconnected`, and has a path")?;
            require(!connected || answer.wall.is_none(), "the answer is `connected`, and has a wall")?;
            require(
                answer.joints.is_some() == set.is_none(),
                "only a robot has joints, and it has to name them",
            )?;
            let permutes = question.orbits && connected;
            require(answer.permutation.is_some() == permutes, "the permutation does not fit the answer")?;
            let from = match question.orbits {
                true => permuted([&question.from, &question.to], answer.permutation.as_deref())?,
                false => question.from.clone(),
            };
            Ok(Self::Query(Box::new(Query { ends: [from, question.to.clone()], connected, answer })))
        }))
    }

    /// Checks the claim with roadmaps: those of the faces if there is a `reduction`. `bits` is for the path.
    pub fn check<W: Witness>(
        &self,
        checker: &mut Checker<W>,
        problem: &Problem,
        reduction: Option<&Reduction>,
        bits: u32,
    ) -> Checked {
        let guarantee = match self {
            Self::Components(count, guarantee) => {
                match reduction {
                    Some(reduction) => {
                        checker.chamber(reduction).and_then(|chamber| checker.orbits(&chamber, count))?
                    }
                    None => checker.components(problem, count)?,
                }
                *guarantee
            }
            Self::Query(query) => {
                let Query { ends: [from, to], connected, answer } = &**query;
                require(answer.wall.is_none(), "the evidence has no wall")?;
                match (&answer.explanation, reduction) {
                    (Some(placed), Some(reduction)) => {
                        let (chamber, claims) = (checker.chamber(reduction)?, [&placed.from, &placed.to]);
                        let joined = checker.placements(&chamber, [from, to], claims)?;
                        require(joined == *connected, "the faces give the other answer")?;
                    }
                    (Some(_), None) => refuse("the evidence has no faces")?,
                    (None, _) if *connected => {
                        require(answer.path.is_some(), "the answer is `connected`, and has no path")?
                    }
                    (None, _) => checker.apart(problem, [from, to])?,
                }
                let Some(corners) = answer.path.clone() else {
                    return checker.guarantee(answer.guarantee == Guarantee::Proved);
                };
                // A path proves the answer, whatever the explanation beside it rests on.
                return checker.path(problem, [from, to], &Trail { corners, bits });
            }
        };
        checker.guarantee(guarantee == Guarantee::Proved)
    }
}
