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
    let Options { pipeline, trace: edge_method, centre, .. } = request.options;
    let has_angles = request.set.kind() == SetKind::Angles;
    let is_named = *edge_method != EdgeMethod::Auto
        || has_angles && (*pipeline == Pipeline::Numeric || centre.is_some());
    outcome.map_err(
        |error| if error.is_obstacle() && !is_named { Failure::GivesWay(error) } else { error.into() },
    )
}

fn try_build(
    request: Request,
    edge_method: EdgeMethod,
    edge_selection: EdgeSelection,
) -> Attempt<RoadmapGraph> {
    let (problem, routing_options, budget) =
        (request.set.routing_problem()?, request.routing_options()?, request.budget);
    if problem.region.is_some() {
        return or_give_way(
            torus::build(problem, &routing_options, edge_method, edge_selection, budget),
            request,
        );
    }
    // The critical points on strata are no easier to find, so only an obstacle to the ascents gives way.
    let routing = find_routing_points(problem, &routing_options, budget)?;
    // A user who names an edge method wants it used, so all edges are then proved.
    let edge_selection =
        if request.options.trace == EdgeMethod::Auto { edge_selection } else { EdgeSelection::Every };
    or_give_way(RoadmapGraph::build(problem, routing, edge_method, edge_selection, budget), request)
}

/// Builds the whole roadmap, with the edges of every routing point.
pub fn build(request: Request) -> Result<RoadmapGraph> {
    try_build(request, request.options.trace, EdgeSelection::Every).map_err(Failure::into_error)
}

/// Answers a query from a roadmap. With `shortened`, corners are left out of the path where that can be proved.
pub fn query(
    set: &Statement,
    roadmap: &RoadmapGraph,
    ends: [&[Rational]; 2],
    shortened: bool,
    budget: &Budget,
) -> Result<Verdict<Connectivity>> {
    let problem = set.routing_problem()?;
    if let Some(region) = &problem.region {
        set.check_ends(ends)?;
        return match torus::route_on(roadmap, region, ends, budget)? {
            Route::Found(path) => Ok(Verdict::by_certified_path(set.named_space()?, &path).accepted()?),
            Route::Apart(ascents) => roadmap.separate(problem, ends, &ascents),
        };
    }
    let signs = problem.locate("the start", ends[0])?;
    if signs != problem.locate("the goal", ends[1])?
        && let Some(verdict) = Verdict::by_signs(problem, ends).accepted()?
    {
        return Ok(verdict);
    }
    match route_between(roadmap, &signs, ends, budget)? {
        Route::Found(path) if shortened => {
            Ok(Verdict::by_path(problem, shorten(&problem.factors, path)).accepted()?)
        }
        Route::Found(path) => Ok(Verdict::by_path(problem, path).accepted()?),
        Route::Apart(ascents) => roadmap.separate(problem, ends, &ascents),
    }
}

/// With angles the roadmap is that of the interior, which a point on the border of a closed condition is not in.
fn are_interior(set: &Statement, ends: [&[Rational]; 2]) -> bool {
    let is_inner = |end| {
        let signs = set.check_point("", end).and_then(|()| set.named_space()?.signs_at(end));
        signs.is_ok_and(|signs| signs.iter().all(|sign| sign.is_ne()))
    };
    set.kind() != SetKind::Angles || ends.into_iter().all(is_inner)
}

/// Keeps the roadmap of a set once it is built, or the reason why it was not.
#[derive(Debug)]
pub(super) struct RoadmapEngine {
    roadmap: Option<Attempt<Arc<RoadmapGraph>>>,
}

impl RoadmapEngine {
    pub fn new(request: Request) -> Attempt<Self> {
        if request.set.kind() == SetKind::Angles && !request.set.description().flatten()?.has_interior_form()
        {
            return Err(Failure::Unsuited("the set is no conjunction of inequalities"));
        }
        Ok(Self { roadmap: request.usable_roadmap().cloned().map(Ok) })
    }

    fn roadmap(&mut self, request: Request) -> Attempt<Arc<RoadmapGraph>> {
        self.roadmap
            .take_if(|roadmap| matches!(roadmap, Err(Failure::Final(error)) if error.is_cancellation()));
        self.roadmap
            .get_or_insert_with(|| {
                try_build(request, request.options.trace, EdgeSelection::Needed).map(Arc::new)
            })
            .clone()
    }
}

impl Engine for RoadmapEngine {
    fn components(&mut self, request: Request) -> Attempt<Verdict<Count>> {
        let (roadmap, Request { set, budget, .. }) = (self.roadmap(request)?, request);
        or_give_way(
            roadmap.count_components(set.routing_problem()?, set.is_symmetric(budget)?, budget),
            request,
        )
    }

    fn connected(&mut self, request: Request, ends: [&[Rational]; 2]) -> Attempt<QueryAnswer> {
        if !are_interior(request.set, ends) {
            return Err(Failure::Unsuited("an end is not in the interior of the set"));
        }
        let roadmap = self.roadmap(request)?;
        Ok(or_give_way(query(request.set, &roadmap, ends, true, request.budget), request)?.into())
    }

    fn component_map(&mut self, request: Request) -> Attempt<Mapped> {
        // A picture has all edges if it can. Its curves are drawn in floating point, so the cheaper proof will do.
        let edge_method =
            if request.options.trace == EdgeMethod::Auto { EdgeMethod::Level } else { request.options.trace };
        let roadmap = match self
            .roadmap
            .clone()
            .unwrap_or_else(|| try_build(request, edge_method, EdgeSelection::Every).map(Arc::new))
        {
            Err(Failure::GivesWay(_)) if request.set.kind() == SetKind::Open => self.roadmap(request)?,
            roadmap => roadmap?,
        };
        let count = roadmap.count_components(request.set.routing_problem()?, false, request.budget);
        Ok((or_give_way(count, request)?, Box::new(RoadmapMap { set: Arc::clone(request.set), roadmap })))
    }

    fn is_ready(&self, request: Request, ends: [&[Rational]; 2]) -> bool {
        matches!(self.roadmap, Some(Ok(_))) && are_interior(request.set, ends)
    }

    fn evidence(&self, request: Request, document: &Document) -> Result<Evidence> {
        let roadmap = self.roadmap.as_ref().and_then(|roadmap| roadmap.as_deref().ok());
        record_open(request.set, document, (roadmap, None), request.budget)
    }
}

struct RoadmapMap {
    set: Arc<Statement>,
    roadmap: Arc<RoadmapGraph>,
}

impl ComponentMap for RoadmapMap {
    fn locate(&mut self, points: &[Point], _: IsClose, budget: &Budget) -> Result<Vec<Option<usize>>> {
        let (problem, roadmap) = (self.set.routing_problem()?, &self.roadmap);
        budget.each("colours", points, |point| match &problem.region {
            Some(region) if region.signs_at(point).is_some_and(|signs| region.failure(&signs).is_none()) => {
                if_possible(torus::locate_on(roadmap, region, point, budget))
            }
            Some(_) => Ok(None),
            None => match problem.locate("", point) {
                Ok(signs) => if_possible(roadmap.locate(&signs, point, budget)),
                Err(_) => Ok::<_, Error>(None),
            },
        })
    }

    fn relevant_points(&self) -> Vec<(Point, Rational)> {
        self.roadmap
            .routing
            .points
            .iter()
            .map(|point| (point.centre().clone(), point.radii().iter().sum()))
            .collect()
    }

    fn roadmap(&self) -> Option<(&RoadmapGraph, Option<&AffineMap>)> {
        Some((&self.roadmap, None))
    }
}
