//! The engine of stratified Morse theory, for any formula on real variables.

use std::sync::Arc;

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::strata::DistanceEvidence;
use ridgewalk_certify::stratified::IsolatedPoint;
use ridgewalk_certify::verdict::{Connectivity, Count, Verdict};
use rug::Rational;

use super::answer::QueryAnswer;
use super::engine::{Attempt, ComponentMap, Engine, IsClose, Mapped, Request, if_possible};
use super::projection::stand_in;
use crate::algebra::rounding::distance_bound;
use crate::base::budget::Budget;
use crate::base::error::{Accepted, Error, Result};
use crate::certificate::claim::ProjectedPoint;
use crate::certificate::record::record_stratified;
use crate::certificate::strata::{Built, StratifiedEvidence, Subject};
use crate::certificate::{Document, Evidence};
use crate::engines::critical_points::RoutingOptions;
use crate::engines::stratified::{Route, StratifiedRoadmap, is_inside, project};
use crate::engines::symmetric::{count_orbits, generators};
use crate::input::stratified::StratifiedSet;

/// Keeps the stratified roadmap of a set, and builds it again when a query point is not covered.
#[derive(Debug)]
pub(super) struct StrataEngine {
    stratified_set: Arc<StratifiedSet>,
    routing_options: RoutingOptions,
    /// The query points that a roadmap was built for, and the last roadmap.
    kept_points: Vec<IsolatedPoint>,
    roadmap: Option<Result<StratifiedRoadmap>>,
    /// The evidence for the radius of the last path.
    distance_evidence: Vec<DistanceEvidence>,
}

fn build(
    stratified_set: &StratifiedSet,
    kept_points: &[IsolatedPoint],
    routing_options: &RoutingOptions,
    budget: &Budget,
) -> Result<StratifiedRoadmap> {
    StratifiedRoadmap::of(
        &stratified_set.arrangement,
        kept_points,
        routing_options.centre.as_ref(),
        routing_options.seed,
        budget,
    )
}

impl StrataEngine {
    pub fn new(request: Request) -> Result<Self> {
        if request.set.description().variables.is_empty() {
            return Err(Error::Invalid("the problem has no variable; declare one with `vars`".into()));
        }
        let (stratified_set, routing_options) =
            (Arc::new(request.set.shape(request.budget)?), request.routing_options()?);
        Ok(Self {
            stratified_set,
            routing_options,
            kept_points: Vec::new(),
            roadmap: None,
            distance_evidence: Vec::new(),
        })
    }

    fn built(&self) -> Option<&StratifiedRoadmap> {
        self.roadmap.as_ref()?.as_ref().ok()
    }

    /// The components, with their orbits if the set is `symmetric`.
    pub fn count(&mut self, symmetric: bool, budget: &Budget) -> Result<Verdict<Count>> {
        let mut roadmap = build(&self.stratified_set, &self.kept_points, &self.routing_options, budget)?;
        let count = roadmap.count_components(&self.stratified_set, budget)?;
        let orbits = if symmetric { self.orbits(&mut roadmap, budget)? } else { None };
        let rigour = roadmap.rigour();
        self.roadmap = Some(Ok(roadmap));
        Ok(if let Some(orbits) = orbits { count.with_orbits(orbits, rigour) } else { count })
    }

    /// The number of components up to permutation, if each has a known point to permute.
    fn orbits(&mut self, roadmap: &mut StratifiedRoadmap, budget: &Budget) -> Result<Option<usize>> {
        let (arrangement, count) = (&self.stratified_set.arrangement, roadmap.count());
        if arrangement.dimension < 2 || count < 2 {
            return Ok(Some(count));
        }
        // The points of earlier queries come first. After those, each point is followed by its images.
        let first = self.kept_points.len();
        let [swap, turn] = generators(arrangement.dimension);
        for component in 0..count {
            let Some(isolated) = roadmap.witness(component, budget)? else { return Ok(None) };
            let [Some(swapped), Some(turned)] =
                [&swap, &turn].map(|order| arrangement.permuted(&isolated, order))
            else {
                return Ok(None);
            };
            self.kept_points.extend([isolated, swapped, turned]);
        }
        if !self.kept_points.iter().all(|isolated| roadmap.covers(isolated)) {
            *roadmap = build(&self.stratified_set, &self.kept_points, &self.routing_options, budget)?;
        }
        let found =
            budget.each("orbits", &self.kept_points[first..], |isolated| roadmap.locate(isolated, budget))?;
        let moves = found.chunks(3).flat_map(|images| [(images[0], images[1]), (images[0], images[2])]);
        Ok(Some(count_orbits(roadmap.count(), moves)))
    }

    /// The verdict for two points of the set, and a route between them if they are connected.
    fn join(&mut self, ends: &[IsolatedPoint; 2], budget: &Budget) -> Result<Verdict<Connectivity>> {
        budget.check()?;
        let (stratified_set, [from, to]) =
            (Arc::clone(&self.stratified_set), ends.each_ref().map(IsolatedPoint::centre));
        if ends.iter().all(|isolated| isolated.radius().is_zero())
            && is_inside(&stratified_set.arrangement, [&from, &to], budget)?
        {
            return self.inside(vec![from, to], budget);
        }
        let serves = |roadmap: &Result<StratifiedRoadmap>| match roadmap {
            Ok(roadmap) => ends.iter().all(|isolated| roadmap.covers(isolated)),
            Err(error) => !error.is_cancellation(),
        };
        let roadmap = self.roadmap.take().filter(serves).unwrap_or_else(|| {
            self.kept_points.extend_from_slice(ends);
            build(&stratified_set, &self.kept_points, &self.routing_options, budget)
        });
        let roadmap = self.roadmap.insert(roadmap).as_ref().map_err(Error::clone)?;
        let verdict = roadmap.compare(&stratified_set, ends.each_ref(), budget)?;
        if !verdict.finding().connected {
            return Ok(verdict);
        }
        let route = roadmap.path(ends.each_ref(), budget)?;
        self.along(verdict, route, budget)
    }

    /// A route that lies in the set proves the answer by itself. One beside the set only goes with the `verdict`.
    fn along(
        &mut self,
        verdict: Verdict<Connectivity>,
        route: Route,
        budget: &Budget,
    ) -> Result<Verdict<Connectivity>> {
        self.distance_evidence = route.distance_evidence;
        match route.radius {
            None => self.inside(route.points, budget),
            radius => Ok(verdict.with_nearby_path(route.points, radius).accepted()?),
        }
    }

    fn inside(&self, corners: Vec<Point>, budget: &Budget) -> Result<Verdict<Connectivity>> {
        let verdict = Verdict::by_exact_segments(&*self.stratified_set, corners, &|| budget.check().is_ok());
        budget.check()?;
        verdict
            .accepted()?
            .ok_or_else(|| Error::obstacle("the path that was found leaves the set; try another seed"))
    }

    pub fn record(&self, request: Request, document: &Document) -> Result<StratifiedEvidence> {
        let built = Built { atlas: self.built(), escorts: &self.distance_evidence, chamber: None };
        record_stratified(
            request.set,
            document,
            (Subject::Whole(&self.stratified_set), built),
            request.budget,
        )
    }
}

impl Engine for StrataEngine {
    fn components(&mut self, request: Request) -> Attempt<Verdict<Count>> {
        Ok(self.count(request.set.is_symmetric(request.budget)?, request.budget)?)
    }

    fn connected(&mut self, request: Request, ends: [&[Rational]; 2]) -> Attempt<QueryAnswer> {
        let (Request { set, options, budget, .. }, stratified_set) =
            (request, Arc::clone(&self.stratified_set));
        let arrangement = &stratified_set.arrangement;
        let isolated = |name, point| {
            let (itself, nearby) = (|| Ok(arrangement.site(point)), || project(arrangement, point, budget));
            let distance = |isolated: &IsolatedPoint| distance_bound(point, isolated);
            stand_in(set.check_point(name, point), options, itself, nearby, Some(distance))
        };
        let isolated_ends = [isolated("the start", ends[0])?, isolated("the goal", ends[1])?];
        let verdict = if ends[0] == ends[1] {
            self.along(
                Verdict::by_equal_sites(&*stratified_set, &isolated_ends[0]).accepted()?,
                Route::still(arrangement, &isolated_ends[0]),
                budget,
            )?
        } else {
            self.join(&isolated_ends, budget)?
        };
        if !options.project {
            return Ok(verdict.into());
        }
        let projected = [0, 1].map(|k| {
            let (point, point_radius) = arrangement.short_form(&isolated_ends[k]);
            ProjectedPoint { point, point_radius, distance: distance_bound(ends[k], &isolated_ends[k]) }
        });
        let verdict = verdict.projected_from(&**set, ends).accepted()?;
        Ok(QueryAnswer { projected: Some(projected.into()), ..verdict.into() })
    }

    fn component_map(&mut self, request: Request) -> Attempt<Mapped> {
        let (stratified_set, routing_options) =
            (Arc::clone(&self.stratified_set), self.routing_options.clone());
        let roadmap = build(&stratified_set, &[], &routing_options, request.budget)?;
        let count = roadmap.count_components(&stratified_set, request.budget)?;
        let indices = (0..roadmap.count()).map(Some).collect();
        Ok((
            count,
            Box::new(StrataMap {
                stratified_set,
                routing_options,
                roadmap,
                indices,
                kept_points: Vec::new(),
            }),
        ))
    }

    fn is_ready(&self, _: Request, _: [&[Rational]; 2]) -> bool {
        self.built().is_some()
    }

    fn evidence(&self, request: Request, document: &Document) -> Result<Evidence> {
        self.record(request, document).map(Evidence::Strata)
    }
}

struct StrataMap {
    stratified_set: Arc<StratifiedSet>,
    routing_options: RoutingOptions,
    roadmap: StratifiedRoadmap,
    /// For each component of the present roadmap, its index in the list that the caller was given.
    indices: Vec<Option<usize>>,
    kept_points: Vec<IsolatedPoint>,
}

impl StrataMap {
    /// Replaces the roadmap by one that covers more points. A point of each component carries its index over.
    fn cover(&mut self, more: Vec<IsolatedPoint>, budget: &Budget) -> Result<()> {
        let mut known = Vec::new();
        for (component, &index) in self.indices.iter().enumerate() {
            known.extend(self.roadmap.witness(component, budget)?.map(|isolated| (isolated, index)));
        }
        let kept_points =
            [self.kept_points.clone(), more, known.iter().map(|(isolated, _)| isolated.clone()).collect()]
                .concat();
        let roadmap = build(&self.stratified_set, &kept_points, &self.routing_options, budget)?;
        let mut indices = vec![None; roadmap.count()];
        for (isolated, index) in known {
            indices[roadmap.locate(&isolated, budget)?] = index;
        }
        (self.roadmap, self.indices, self.kept_points) = (roadmap, indices, kept_points);
        Ok(())
    }
}

impl ComponentMap for StrataMap {
    fn locate(&mut self, points: &[Point], is_close: IsClose, budget: &Budget) -> Result<Vec<Option<usize>>> {
        let projected = budget.each("colours", &Vec::from_iter(0..points.len()), |&index| {
            let isolated =
                if_possible(project(&self.stratified_set.arrangement, &points[index], budget))?.flatten();
            Ok(isolated.filter(|isolated| is_close(index, &isolated.centre())))
        })?;
        let missed: Vec<IsolatedPoint> =
            projected.iter().flatten().filter(|isolated| !self.roadmap.covers(isolated)).cloned().collect();
        if !missed.is_empty() {
            if_possible(self.cover(missed, budget))?;
        }
        budget.each("colours", &projected, |isolated| {
            let Some(isolated) = isolated else { return Ok(None) };
            Ok(if_possible(self.roadmap.locate(isolated, budget))?
                .and_then(|component| self.indices[component]))
        })
    }

    fn relevant_points(&self) -> Vec<(Point, Rational)> {
        self.roadmap.relevant_points().map(|isolated| (isolated.centre(), isolated.radius())).collect()
    }
}
