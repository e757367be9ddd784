//! The pairs of bodies that touch at a configuration.

use ridgewalk_certify::planning::{ConfigurationSpace, SegmentStatus, check_segment, unproved_conditions};
use rug::Rational;

use super::Scene;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Undecided};
use crate::base::point::Point;
use crate::engines::planning::{CollisionChecker, SegmentViolation, ValidityChecker, first_failure, rounded};

/// The most pairs that a message names.
const MAX_NAMED: usize = 40;

/// Two bodies that are not proved to be more than their clearance apart.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Contact {
    /// The name of a link or of an attached object.
    pub body: String,
    /// The name of another one, or of an obstacle.
    pub other: String,
    /// Whether `other` is an obstacle.
    pub is_obstacle: bool,
    /// About how many metres they are nearer than the clearance. It is an estimate, and no bound.
    pub depth: f64,
}

impl Scene {
    /// The conditions that doubles do not prove at a point, with their depths, the deepest first.
    fn doubtful_conditions(&self, point: &[Rational]) -> Vec<(usize, f64)> {
        let space = &self.space.free_space;
        let conditions = unproved_conditions::<f64>(space, point);
        let (mut checker, point) = (CollisionChecker::new(space), rounded(space.axes(), point));
        let depth = |condition: usize| (condition, checker.depth(&point, &[condition]).0.max(0.0));
        let mut depths: Vec<_> = conditions.into_iter().map(depth).collect();
        depths.sort_by(|a, b| b.1.total_cmp(&a.1));
        depths
    }

    /// All pairs of bodies that touch at a configuration, or that come within rounding of it. The deepest come first.
    pub fn contacts(&self, point: &Point) -> Result<Vec<Contact>> {
        self.check_dimension("the configuration", point.coordinates())?;
        let mut seen = std::collections::BTreeSet::new();
        let contact = |(condition, depth): (usize, f64)| {
            let (body, other) = self.space.bodies(condition);
            let (body, is_obstacle) = (body.name.clone(), other.is_err());
            let other = other.map_or_else(String::from, |link| link.name.clone());
            seen.insert((body.clone(), other.clone(), is_obstacle)).then_some(Contact {
                body,
                other,
                is_obstacle,
                depth,
            })
        };
        Ok(self.doubtful_conditions(point.coordinates()).into_iter().filter_map(contact).collect())
    }

    /// The same scene, where the pairs of links that touch at this configuration are not checked. Links that are only nearer
    /// than the clearance still are.
    pub fn ignoring_contacts_at(&self, start: &Point) -> Result<Self> {
        self.check_dimension("the start", start.coordinates())?;
        let contacts = self.with_clearance(Rational::new())?.contacts(start)?;
        let between_links = contacts.into_iter().filter(|contact| !contact.is_obstacle);
        self.ignoring(&Vec::from_iter(between_links.map(|contact| [contact.other, contact.body])))
    }

    /// A point of a segment at which two bodies are too near, if there is one. The segment ends whole `turns` past `ends[1]`.
    pub(super) fn violation(
        &self,
        ends: [&[Rational]; 2],
        turns: &[rug::Integer],
        budget: &Budget,
    ) -> Result<Option<SegmentViolation>> {
        first_failure(
            &self.space.free_space,
            (ends, turns),
            |condition| self.space.name(condition),
            |_| None,
            budget,
        )
    }

    /// The limit that a configuration breaks, or all the pairs that touch there.
    fn failures(&self, point: &[Rational], budget: &Budget) -> Result<Option<String>> {
        if let broken @ Some(_) = self.space.broken_limit(point) {
            return Ok(broken);
        } else if check_segment::<f64>(&self.space.free_space, point, point, || true) == SegmentStatus::Clear
        {
            return Ok(None);
        }
        let Some(violation) = self.violation([point, point], &[], budget)? else { return Ok(None) };
        let (mut seen, mut named) = (std::collections::BTreeSet::new(), Vec::new());
        for (condition, depth) in self.doubtful_conditions(point) {
            let name = self.space.name(condition);
            if seen.insert(name.clone()) && named.len() < MAX_NAMED {
                named.push(format!("{name}, by about {:.2} mm", 1e3 * depth));
            }
        }
        named.extend((seen.len() > named.len()).then(|| format!("{} more", seen.len() - named.len())));
        Ok(Some(if named.is_empty() { violation.reason } else { named.join("; and ") }))
    }

    /// Checks that the start and the goal are free.
    pub(super) fn check_ends(&self, ends: [&[Rational]; 2], budget: &Budget) -> Result<()> {
        for (name, point) in ["the start", "the goal"].into_iter().zip(ends) {
            self.check_dimension(name, point)?;
            let failure = self.failures(point, budget).map_err(|error| match error {
                Error::Undecided(Undecided::Obstacle(why)) => Error::obstacle(format!("{name}: {why}")),
                other => other,
            })?;
            failure.map_or(Ok(()), |condition| Err(Error::NotInSet { point: name, condition }))?;
        }
        Ok(())
    }
}
