//! The engine of the routing function, for open sets and for bounded conjunctions of inequalities with angles.

use std::sync::Arc;

use ridgewalk_certify::Point;
use ridgewalk_certify::verdict::{AffineMap, Connectivity, Count, Verdict};
use rug::Rational;

use super::answer::QueryAnswer;
use super::engine::{Attempt, ComponentMap, Engine, Failure, IsClose, Mapped, Request, if_possible};
use super::options::Options;
use crate::base::budget::Budget;
use crate::base::error::{Accepted, Error, Result};
use crate::certificate::record::record_open;
use crate::certificate::{Document, Evidence};
use crate::engines::critical_points::{Pipeline, find_routing_points};
use crate::engines::roadmap::{
    EdgeMethod, EdgeSelection, RoadmapGraph, Route, route_between, shorten, torus,
};
use crate::input::statement::{SetKind, Statement};

/// An obstacle lets the next engine try, unless the user has named a method of this one.
fn or_give_way<A>(outcome: Result<A>, request: Request) -> Attempt<A> {
    let Options { pipeline, trace, centre, .. } = request.options;
    let has_angles = request.set.kind() == SetKind::Angles;
    let is_named =
        *trace != EdgeMethod::Auto || has_angles && (*pipeline == Pipeline::Numeric || centre.is_some());
    outcome.map_err(
        |error| if error.is_obstacle() && !is_named { Failure::GivesWay(error) } else { error.into() },
    )
}

fn attempt(request: Request, trace: EdgeMethod, extent: EdgeSelection) -> Attempt<RoadmapGraph> {
    let (problem, plan, budget) = (request.set.routing_problem()?, request.plan()?, request.budget);
    if problem.region.is_some() {
        return or_give_way(torus::build(problem, &plan, trace, extent, budget), request);
    }
    // The critical points on strata are no easier to find, so only an obstacle to the ascents gives way.
    let routing = find_routing_points(problem, &plan, budget)?;
    // Whoever names a kind of trace wants to see it at work.
    let extent = if request.options.trace == EdgeMethod::Auto { extent } else { EdgeSelection::Every };
    or_give_way(RoadmapGraph::build(problem, routing, trace, extent, budget), request)
}

/// Builds the whole roadmap, with the edges of every routing point.
pub fn build(request: Request) -> Result<RoadmapGraph> {
    attempt(request, request.options.trace, EdgeSelection::Every).map_err(Failure::into_error)
}

/// Answers a query from a roadmap. With `shortened`, corners are left out of the path where that can be proved.
pub fn query(
    set: &Statement,
    network: &RoadmapGraph,
    ends: [&[Rational]; 2],
    shortened: bool,
    budget: &Budget,
) -> Result<Verdict<Connectivity>> {
    let problem = set.routing_problem()?;
    if let Some(region) = &problem.region {
        set.check_ends(ends)?;
        return match torus::route_on(network, region, ends, budget)? {
            Route::Found(path) => Ok(Verdict::by_certified_path(set.named_space()?, &path).accepted()?),
            Route::Apart(ascents) => network.separate(problem, ends, &ascents),
        };
    }
    let signs = problem.locate("the start", ends[0])?;
    if signs != problem.locate("the goal", ends[1])?
        && let Some(verdict) = Verdict::by_signs(problem, ends).accepted()?
    {
        return Ok(verdict);
    }
    match route_between(network, &signs, ends, budget)? {
        Route::Found(path) if shortened => {
            Ok(Verdict::by_path(problem, shorten(&problem.factors, path)).accepted()?)
        }
        Route::Found(path) => Ok(Verdict::by_path(problem, path).accepted()?),
        Route::Apart(ascents) => network.separate(problem, ends, &ascents),
    }
}

/// With angles the roadmap is that of the interior, which a point on the border of a closed condition is not in.
fn are_inner(set: &Statement, ends: [&[Rational]; 2]) -> bool {
    let is_inner = |end| {
        let signs = set.check_point("", end).and_then(|()| set.named_space()?.signs_at(end));
        signs.is_ok_and(|signs| signs.iter().all(|sign| sign.is_ne()))
    };
    set.kind() != SetKind::Angles || ends.into_iter().all(is_inner)
}

#[derive(Debug)]
pub(super) struct RoadmapEngine {
    network: Option<Attempt<Arc<RoadmapGraph>>>,
}

impl RoadmapEngine {
    pub fn new(request: Request) -> Attempt<Self> {
        if request.set.kind() == SetKind::Angles && !request.set.description().flatten()?.has_interior_form()
        {
            return Err(Failure::Unsuited("the set is no conjunction of inequalities"));
        }
        Ok(Self { network: request.usable_roadmap().cloned().map(Ok) })
    }

    fn network(&mut self, request: Request) -> Attempt<Arc<RoadmapGraph>> {
        self.network
            .take_if(|network| matches!(network, Err(Failure::Final(error)) if error.is_cancellation()));
        self.network
            .get_or_insert_with(|| {
                attempt(request, request.options.trace, EdgeSelection::Needed).map(Arc::new)
            })
            .clone()
    }
}

impl Engine for RoadmapEngine {
    fn components(&mut self, request: Request) -> Attempt<Verdict<Count>> {
        let (network, Request { set, budget, .. }) = (self.network(request)?, request);
        or_give_way(
            network.count_components(set.routing_problem()?, set.is_symmetric(budget)?, budget),
            request,
        )
    }

    fn connected(&mut self, request: Request, ends: [&[Rational]; 2]) -> Attempt<QueryAnswer> {
        if !are_inner(request.set, ends) {
            return Err(Failure::Unsuited("an end is not in the interior of the set"));
        }
        let network = self.network(request)?;
        Ok(or_give_way(query(request.set, &network, ends, true, request.budget), request)?.into())
    }

    fn component_map(&mut self, request: Request) -> Attempt<Mapped> {
        // A picture has all edges if it can. Its curves are drawn in floating point, so the cheaper proof will do.
        let trace =
            if request.options.trace == EdgeMethod::Auto { EdgeMethod::Level } else { request.options.trace };
        let network = match self
            .network
            .clone()
            .unwrap_or_else(|| attempt(request, trace, EdgeSelection::Every).map(Arc::new))
        {
            Err(Failure::GivesWay(_)) if request.set.kind() == SetKind::Open => self.network(request)?,
            network => network?,
        };
        let count = network.count_components(request.set.routing_problem()?, false, request.budget);
        Ok((or_give_way(count, request)?, Box::new(RoadmapMap { set: Arc::clone(request.set), network })))
    }

    fn is_ready(&self, request: Request, ends: [&[Rational]; 2]) -> bool {
        matches!(self.network, Some(Ok(_))) && are_inner(request.set, ends)
    }

    fn evidence(&self, request: Request, document: &Document) -> Result<Evidence> {
        let network = self.network.as_ref().and_then(|network| network.as_deref().ok());
        record_open(request.set, document, (network, None), request.budget)
    }
}

struct RoadmapMap {
    set: Arc<Statement>,
    network: Arc<RoadmapGraph>,
}

impl ComponentMap for RoadmapMap {
    fn locate(&mut self, points: &[Point], _: IsClose, budget: &Budget) -> Result<Vec<Option<usize>>> {
        let (problem, network) = (self.set.routing_problem()?, &self.network);
        budget.each("colours", points, |point| match &problem.region {
            Some(region) if region.signs_at(point).is_some_and(|signs| region.failure(&signs).is_none()) => {
                if_possible(torus::locate_on(network, region, point, budget))
            }
            Some(_) => Ok(None),
            None => match problem.locate("", point) {
                Ok(signs) => if_possible(network.locate(&signs, point, budget)),
                Err(_) => Ok::<_, Error>(None),
            },
        })
    }

    fn relevant_points(&self) -> Vec<(Point, Rational)> {
        self.network
            .routing
            .points
            .iter()
            .map(|point| (point.centre().clone(), point.radii().iter().sum()))
            .collect()
    }

    fn roadmap(&self) -> Option<(&RoadmapGraph, Option<&AffineMap>)> {
        Some((&self.network, None))
    }
}
