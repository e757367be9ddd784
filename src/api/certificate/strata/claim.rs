//! Puts a claim about a set with any formula before the checker.

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::strata::{Guide, Inspector, Rough, are_aligned};
use ridgewalk_certify::certificate::{Checked, Entry, Trail};
use rug::Rational;

use crate::api::certificate::open::{Claim, Query, refuse, require};
use crate::api::{Component, Components, Connection, Projection, Set};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::DOUBLE;
use crate::certificate::strata::{Moved, Slack, Statement};
use crate::certificate::{Document, damaged};
use crate::engines::critical_points::Guarantee;

/// A claim whose points may have radii.
pub struct RoughClaim {
    claim: Claim,
    slack: Slack,
    /// Whether the question is about orbits.
    orbits: bool,
}

impl RoughClaim {
    /// Reads the claim, and checks that its fields fit together.
    pub fn of(document: &Document, set: &Set, budget: &Budget) -> Result<Checked<Self>> {
        let mut plain = document.clone();
        let slack = Slack::take(&mut plain.claim, document.question.is_some())
            .map_err(|damage| damaged("certificate's claim", damage))?;
        let orbits = document.question.as_ref().is_some_and(|question| question.orbits);
        let own = Claim::of(&plain, Some(set), budget)?.map(|claim| Self { claim, slack, orbits });
        let stays = |end: &Rough| {
            (end.point == end.origin && end.radius.is_none())
                || matches!(set.check_point("", &end.origin), Err(Error::NotInSet { .. }))
        };
        Ok(own.and_then(|own| match &own.claim {
            Claim::Query(query) if !own.ends(&query.ends).iter().all(stays) => {
                refuse("a point of the set is projected to another")
            }
            _ => Ok(own),
        }))
    }

    pub fn path(&self) -> Option<&[Point]> {
        if let Claim::Query(query) = &self.claim { query.answer.path.as_deref() } else { None }
    }

    /// `bits` is for a path in a reduced set.
    pub fn check<G: Guide>(
        &self,
        inspector: &mut Inspector<G>,
        set: Statement,
        bits: Option<u32>,
    ) -> Checked {
        let guarantee = match &self.claim {
            Claim::Components(count, guarantee) => {
                match set {
                    Statement::Whole(shape) => inspector.components(shape, count, &self.slack.samples)?,
                    Statement::Faces(set) => inspector.orbits(&set, count, &self.slack.samples)?,
                }
                *guarantee
            }
            Claim::Query(query) => {
                self.check_query(inspector, set, query, bits.unwrap_or(DOUBLE))?;
                // A path inside the set proves the answer, whatever the explanation beside it rests on.
                if query.answer.path.is_some() && self.slack.path.is_none() {
                    return Ok(());
                }
                query.answer.guarantee
            }
        };
        inspector.guarantee(guarantee == Guarantee::Proved)
    }

    /// The two points of the set that the answer is about.
    fn ends(&self, [from, to]: &[Point; 2]) -> [Rough; 2] {
        let Some(projected) = &self.slack.projected else {
            return [from, to].map(|end| Rough::new(end.clone(), None));
        };
        [(from, &projected.from), (to, &projected.to)].map(|(origin, moved)| {
            let Moved { point, distance, point_radius } = moved.clone();
            Rough { point, radius: point_radius, origin: origin.clone(), distance }
        })
    }

    fn check_query<G: Guide>(
        &self,
        inspector: &mut Inspector<G>,
        set: Statement,
        query: &Query,
        bits: u32,
    ) -> Checked {
        let (Query { connected, answer, .. }, ends) = (query, self.ends(&query.ends));
        let (path, radius) = (answer.path.as_deref(), self.slack.path.as_ref());
        require(answer.wall.is_none(), "the evidence has no wall")?;
        require(path.is_some() || radius.is_none(), "there is a radius, and no path")?;
        let (joined, other_orbit) = match (set, &answer.explanation) {
            (Statement::Whole(_), Some(_)) => refuse("the evidence has no faces")?,
            (Statement::Whole(shape), None) => {
                (inspector.query(&shape.arrangement, &ends, path.map(|path| (path, radius)))?, false)
            }
            (Statement::Faces(set), placed) => {
                require(radius.is_none(), "nothing shows that the path is near the set")?;
                if let Some(corners) = answer.path.clone() {
                    inspector.passage(&set, &ends, &Trail { corners, bits })?;
                }
                match placed {
                    Some(placed) => {
                        let (from, to) = (&placed.from, &placed.to);
                        (inspector.placements(&set, &ends, [from, to])?, from.orbit != to.orbit)
                    }
                    None if path.is_some() => (true, false),
                    None => refuse("the answer has neither a path nor an explanation")?,
                }
            }
        };
        require(joined == *connected, "the evidence gives the other answer")?;
        let aligned = || are_aligned(ends.each_ref().map(|end| (&end.point[..], end.radius.as_ref())));
        require(
            joined || !self.orbits || other_orbit || aligned(),
            "another permutation of the projected start may reach the goal",
        )
    }

    /// The answer that it states, without what only a symmetric set has.
    pub fn answer(self) -> Answered {
        match self.claim {
            Claim::Components(count, guarantee) => {
                let component = |(entry, sample_radius): (Entry, Option<Rational>)| Component {
                    sample_radius,
                    ..Component::new(entry.signs, entry.euler, entry.sample.into())
                };
                let list = count.components.into_iter().zip(self.slack.samples).map(component);
                Answered::Components(Components::new(list.collect(), guarantee))
            }
            Claim::Query(query) => {
                let Query { connected, answer, .. } = *query;
                let projection = |Moved { point, distance, point_radius }| Projection {
                    point: point.into(),
                    radius: point_radius,
                    distance,
                };
                let projections =
                    self.slack.projected.map(|own| Box::new([own.from, own.to].map(projection)));
                let connection = match answer.path {
                    Some(corners) => Connection::beside(corners, self.slack.path, answer.guarantee),
                    None => Connection::apart(answer.guarantee),
                };
                Answered::Connection(Connection { connected, projections, ..connection })
            }
        }
    }
}

pub enum Answered {
    Components(Components),
    Connection(Connection),
}
