//! The questions about sets with angles.
//!
//! A bounded conjunction of inequalities has a routing function on the torus. Any other set, and one whose
//! walls are singular, is lifted to circles in real space.

use std::sync::Arc;

use rug::Rational;

use super::lifted::Lifted;
use super::{Components, Connection, Set};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Undecided};
use crate::engines::critical_points::{Guarantee, Pipeline};
use crate::engines::planning::Scheduler;
use crate::engines::roadmap::{Extent, Network, Trace, route_on};
use crate::solver::Options;

/// The effort that the searches for a path and a wall get before a roadmap is begun, in estimated nanoseconds. It grows
/// with the dimension, as the cost of a roadmap does.
fn lead(dimension: usize) -> f64 {
    2e7 * 4_f64.powi(dimension.clamp(1, 5) as i32 - 1)
}

/// The work that a series of questions about one set shares.
#[derive(Debug, Default)]
pub(super) struct Torus {
    /// The roadmap, or `None` if there turned out to be none.
    network: Option<Option<Arc<Network>>>,
    pub lifted: Option<Lifted>,
}

/// The answer from a roadmap on the torus.
pub(super) fn on_roadmap(
    set: &Set,
    network: &Network,
    ends: [&[Rational]; 2],
    budget: &Budget,
) -> Result<Connection> {
    set.check_point("the start", ends[0])?;
    set.check_point("the goal", ends[1])?;
    let route = route_on(network, &set.named_space()?.region, ends, budget)?;
    Ok(route
        .map_or(Connection::apart(Guarantee::Proved), |route| Connection::through(route.corners().to_vec())))
}

impl Torus {
    /// The roadmap, if one has been built.
    pub fn built(&self) -> Option<&Network> {
        self.network.as_ref()?.as_deref()
    }

    fn network(&mut self, set: &Set, options: &Options, budget: &Budget) -> Result<Option<&Network>> {
        if self.network.is_none() {
            let is_named = options.pipeline == Pipeline::Numeric
                || options.trace != Trace::Auto
                || options.centre.is_some();
            let built = set
                .description
                .flatten()?
                .has_interior_form()
                .then(|| set.network(options, Extent::Needed, budget));
            self.network = Some(match built {
                Some(Err(Error::Undecided(Undecided::Obstacle(_)))) if !is_named => None,
                built => built.transpose()?,
            });
        }
        Ok(self.built())
    }

    fn lifted(&mut self, set: &Set, options: &Options, budget: &Budget) -> Result<&mut Lifted> {
        if options.centre.is_some() {
            return Err(Error::Invalid(
                "with angles, a centre can be fixed only for strict conditions that all hold".into(),
            ));
        }
        let lifted = self.lifted.take().map_or_else(|| Lifted::new(set, budget), Ok)?;
        Ok(self.lifted.insert(lifted))
    }

    pub fn components(&mut self, set: &Set, options: &Options, budget: &Budget) -> Result<Components> {
        if let Some(network) = self.network(set, options, budget)? {
            return super::roadmap::components(set.routed()?, network, budget);
        }
        self.lifted(set, options, budget)?.components(set, options, budget)
    }

    pub fn connected(
        &mut self,
        set: &Set,
        race: &mut Scheduler,
        ends: [&[Rational]; 2],
        options: &Options,
        budget: &Budget,
    ) -> Result<Connection> {
        for (name, end) in ["the start", "the goal"].into_iter().zip(ends) {
            match set.check_point(name, end) {
                Err(Error::NotInSet { .. })
                    if options.project && !set.description.is_strict_conjunction() =>
                {
                    set.description.check_dimension("the goal", ends[1])?;
                    return self.through_lifting(set, ends, options, budget);
                }
                checked => checked?,
            }
        }
        // The roadmap is that of the interior, which a point on the boundary of a closed condition is not in.
        let is_inner = |end| {
            set.named_space()
                .and_then(|own| own.signs_at(end))
                .is_ok_and(|signs| signs.iter().all(|sign| sign.is_ne()))
        };
        if !ends.into_iter().all(is_inner) {
            return set.race((race, lead(ends[0].len())), ends, (options, budget), |budget| {
                self.through_lifting(set, ends, options, budget)
            });
        } else if let Some(Some(network)) = &self.network {
            return on_roadmap(set, network, ends, budget);
        }
        set.race((race, lead(ends[0].len())), ends, (options, budget), |budget| {
            match self.network(set, options, budget)? {
                Some(network) => on_roadmap(set, network, ends, budget),
                None => self.through_lifting(set, ends, options, budget),
            }
        })
    }

    fn through_lifting(
        &mut self,
        set: &Set,
        ends: [&[Rational]; 2],
        options: &Options,
        budget: &Budget,
    ) -> Result<Connection> {
        self.lifted(set, options, budget)?.connected(set, ends, options, budget)
    }
}
