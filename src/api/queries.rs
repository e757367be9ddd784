//! Whether two points can be joined, by the engine for the kind of set.

use std::sync::Arc;

use super::angles::Torus;
use super::general::Explorer;
use super::reduced::Reduced;
use super::rescaled::Rescaled;
use super::set::Engine;
use super::symmetry::{aligning, realigning};
use super::{Components, Connection, Set};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::point::Point;
use crate::engines::planning::Scheduler;
use crate::engines::roadmap::{Extent, Network, Trace, direct_path, is_thin_ridge, route_between, shorten};
use crate::solver::Options;

/// The effort that the searches for a path and a wall get before a roadmap is begun, in estimated nanoseconds.
const LEAD: f64 = 1e6;

/// A series of queries on one set. It builds a roadmap when the first query needs one, and keeps it.
///
/// To query from many threads, build a [`Roadmap`](super::Roadmap) instead.
#[derive(Debug)]
pub struct Queries {
    set: Set,
    options: Options,
    pub(super) budget: Budget,
    pub(super) network: Option<Result<Arc<Network>>>,
    pub(super) explorer: Option<Explorer>,
    /// The reduction to faces, once it has been looked for.
    pub(super) reduced: Option<Option<Reduced>>,
    /// The set in better units and its queries, once that has been looked for.
    rescaled: Option<Option<Box<(Queries, Rescaled)>>>,
    /// Whether the set has been seen to be symmetric.
    symmetric: bool,
    race: Scheduler,
    pub(super) torus: Torus,
}

impl Queries {
    pub(super) fn new(set: Set, options: &Options) -> Self {
        Self {
            budget: options.budget(),
            options: options.clone(),
            network: set.kept(options).map(Ok),
            set,
            explorer: None,
            reduced: None,
            rescaled: None,
            symmetric: false,
            race: Scheduler::default(),
            torus: Torus::default(),
        }
    }

    /// The components, as the first and only question. What is built for them stays, for a certificate.
    pub(super) fn components(&mut self) -> Result<Components> {
        let Self { set, options, budget, network, explorer, reduced, torus, .. } = self;
        set.plan(options)?;
        if set.engine == Engine::Angles {
            return torus.components(set, options, budget);
        } else if set.engine == Engine::General && set.variables().is_empty() {
            return set.of_one_point();
        } else if let Some(rescaled) = Rescaled::of(set, options, budget)? {
            return rescaled.components(budget);
        } else if let Some(reduced) = reduced.insert(Reduced::of(set, options, budget)?) {
            return reduced.components(options, budget);
        } else if set.engine != Engine::General {
            let built = network.insert(set.network(options, Extent::Needed, budget));
            match built.clone().and_then(|built| set.components_of(&built, budget)) {
                // The curves of the other engine follow the walls, however near they are to each other.
                Err(error) if is_thin_ridge(&error) && options.trace == Trace::Auto => {}
                answer => return answer,
            }
        }
        let explorer = explorer.insert(Explorer::new(&set.description, budget)?);
        explorer.components(set.is_symmetric(budget)?, options, budget)
    }

    /// Whether two points of the set can be joined in it.
    pub fn connected(&mut self, from: &Point, to: &Point) -> Result<Connection> {
        if !self.options.orbits {
            return self.join(from, to);
        }
        self.symmetric = self.symmetric || self.set.is_symmetric(&self.budget)?;
        if !self.symmetric {
            return Err(Error::Invalid(
                "orbits need a set that is symmetric in all its variables, and this one is not seen to be"
                    .into(),
            ));
        }
        self.set.description.check_dimension("the start", from.coordinates())?;
        self.set.description.check_dimension("the goal", to.coordinates())?;
        let mut permutation = aligning(from.coordinates(), to.coordinates());
        for _ in 0..2 {
            let start: Vec<_> = permutation.iter().map(|&place| from.coordinates()[place].clone()).collect();
            let connection = self.join(&start.into(), to)?;
            let Some(further) = realigning(&connection) else {
                return Ok(Connection {
                    permutation: connection.connected.then_some(permutation),
                    ..connection
                });
            };
            permutation = further.into_iter().map(|place| permutation[place]).collect();
        }
        Err(Error::obstacle(
            "the coordinates of the projected points are not proved to have one order; move the points a little",
        ))
    }

    fn join(&mut self, from: &Point, to: &Point) -> Result<Connection> {
        let Self { set, options, budget, network, explorer, reduced, rescaled, race, torus, .. } = self;
        set.plan(options)?;
        if rescaled.is_none() {
            let with_queries = |own: Rescaled| Box::new((own.queries(budget), own));
            *rescaled = Some(Rescaled::of(set, options, budget)?.map(with_queries));
        }
        if let Some((queries, own)) = rescaled.as_mut().and_then(Option::as_deref_mut)
            && [from, to].iter().all(|end| set.contains(end) == Ok(true))
        {
            return own.connected(queries, [from, to]);
        }
        if reduced.is_none() {
            *reduced = Some(Reduced::of(set, options, budget)?.filter(Reduced::serves_queries));
        }
        if let Some(Some(reduced)) = reduced {
            return reduced.connected(set, [from.coordinates(), to.coordinates()], options, budget);
        }
        let ends = [from.coordinates(), to.coordinates()];
        match set.engine {
            Engine::General => {
                let is_ready = explorer.as_ref().is_some_and(Explorer::has_atlas);
                let mut explore = |budget: &Budget| {
                    let explorer = match explorer {
                        Some(explorer) => explorer,
                        None => explorer.insert(Explorer::new(&set.description, budget)?),
                    };
                    explorer.connected(&set.description, ends, options, budget)
                };
                if is_ready || options.project || ends.iter().any(|end| set.check_point("", end).is_err()) {
                    return explore(budget);
                }
                return set.race((race, LEAD), ends, (options, budget), explore);
            }
            Engine::Angles => return torus.connected(set, race, ends, options, budget),
            Engine::Routing | Engine::Parametric => {}
        }
        let problem = set.problem()?;
        ends.iter().try_for_each(|end| problem.check_size(end))?;
        let signs = problem.locate("the start", ends[0])?;
        if let Some(condition) = problem.divider([&signs, &problem.locate("the goal", ends[1])?]) {
            return Ok(Connection::walled(vec![condition.into()]));
        }
        budget.check()?;
        let is_ready = matches!(network, Some(Ok(_)));
        let mut by_roadmap = |budget: &Budget| {
            network.take_if(|network| network.as_ref().is_err_and(Error::is_cancellation));
            let network = network.get_or_insert_with(|| set.network(options, Extent::Needed, budget));
            let network = network.as_ref().map_err(Error::clone)?;
            let path = route_between(network, &signs, ends, budget)?;
            Ok(path.map_or(Connection::apart(network.routing.guarantee), |path| {
                Connection::along(shorten(&problem.factors, path))
            }))
        };
        if is_ready {
            by_roadmap(budget)
        } else if let Some(path) = direct_path(problem, ends, options.seed, budget)? {
            Ok(Connection::along(shorten(&problem.factors, path)))
        } else {
            set.race((race, LEAD), ends, (options, budget), by_roadmap)
        }
    }
}
