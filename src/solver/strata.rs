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
use crate::algebra::real_solutions::distance_bound;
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

#[derive(Debug)]
pub(super) struct StrataEngine {
    shape: Arc<StratifiedSet>,
    plan: RoutingOptions,
    /// The query points that an atlas was built for, and the last atlas.
    sites: Vec<IsolatedPoint>,
    atlas: Option<Result<StratifiedRoadmap>>,
    /// The evidence for the radius of the last path.
    escorts: Vec<DistanceEvidence>,
}

fn build(
    shape: &StratifiedSet,
    sites: &[IsolatedPoint],
    plan: &RoutingOptions,
    budget: &Budget,
) -> Result<StratifiedRoadmap> {
    StratifiedRoadmap::of(&shape.arrangement, sites, plan.centre.as_ref(), plan.seed, budget)
}

impl StrataEngine {
    pub fn new(request: Request) -> Result<Self> {
        if request.set.description().variables.is_empty() {
            return Err(Error::Invalid("the problem has no variable; declare one with `vars`".into()));
        }
        let (shape, plan) = (Arc::new(request.set.shape(request.budget)?), request.plan()?);
        Ok(Self { shape, plan, sites: Vec::new(), atlas: None, escorts: Vec::new() })
    }

    fn built(&self) -> Option<&StratifiedRoadmap> {
        self.atlas.as_ref()?.as_ref().ok()
    }

    /// The components, with their orbits if the set is `symmetric`.
    pub fn count(&mut self, symmetric: bool, budget: &Budget) -> Result<Verdict<Count>> {
        let mut atlas = build(&self.shape, &self.sites, &self.plan, budget)?;
        let count = atlas.count_components(&self.shape, budget)?;
        let orbits = if symmetric { self.orbits(&mut atlas, budget)? } else { None };
        let rigour = atlas.rigour();
        self.atlas = Some(Ok(atlas));
        Ok(if let Some(orbits) = orbits { count.with_orbits(orbits, rigour) } else { count })
    }

    /// The number of components up to permutation, if each has a known point to permute.
    fn orbits(&mut self, atlas: &mut StratifiedRoadmap, budget: &Budget) -> Result<Option<usize>> {
        let (arrangement, count) = (&self.shape.arrangement, atlas.count());
        if arrangement.dimension < 2 || count < 2 {
            return Ok(Some(count));
        }
        // The points of earlier queries come first. After those, each point is followed by its images.
        let first = self.sites.len();
        let [swap, turn] = generators(arrangement.dimension);
        for component in 0..count {
            let Some(site) = atlas.witness(component, budget)? else { return Ok(None) };
            let [Some(swapped), Some(turned)] =
                [&swap, &turn].map(|order| arrangement.permuted(&site, order))
            else {
                return Ok(None);
            };
            self.sites.extend([site, swapped, turned]);
        }
        if !self.sites.iter().all(|site| atlas.covers(site)) {
            *atlas = build(&self.shape, &self.sites, &self.plan, budget)?;
        }
        let found = budget.each("orbits", &self.sites[first..], |site| atlas.locate(site, budget))?;
        let moves = found.chunks(3).flat_map(|images| [(images[0], images[1]), (images[0], images[2])]);
        Ok(Some(count_orbits(atlas.count(), moves)))
    }

    /// The verdict for two points of the set, and a route between them if they are connected.
    fn join(&mut self, sites: &[IsolatedPoint; 2], budget: &Budget) -> Result<Verdict<Connectivity>> {
        budget.check()?;
        let (shape, [from, to]) = (Arc::clone(&self.shape), sites.each_ref().map(IsolatedPoint::centre));
        if sites.iter().all(|site| site.radius().is_zero())
            && is_inside(&shape.arrangement, [&from, &to], budget)?
        {
            return self.inside(vec![from, to], budget);
        }
        let serves = |atlas: &Result<StratifiedRoadmap>| match atlas {
            Ok(atlas) => sites.iter().all(|site| atlas.covers(site)),
            Err(error) => !error.is_cancellation(),
        };
        let atlas = self.atlas.take().filter(serves).unwrap_or_else(|| {
            self.sites.extend_from_slice(sites);
            build(&shape, &self.sites, &self.plan, budget)
        });
        let atlas = self.atlas.insert(atlas).as_ref().map_err(Error::clone)?;
        let verdict = atlas.compare(&shape, sites.each_ref(), budget)?;
        if !verdict.finding().connected {
            return Ok(verdict);
        }
        let route = atlas.path(sites.each_ref(), budget)?;
        self.along(verdict, route, budget)
    }

    /// A route that lies in the set proves the answer by itself. One beside the set only goes with the `verdict`.
    fn along(
        &mut self,
        verdict: Verdict<Connectivity>,
        route: Route,
        budget: &Budget,
    ) -> Result<Verdict<Connectivity>> {
        self.escorts = route.escorts;
        match route.radius {
            None => self.inside(route.points, budget),
            radius => Ok(verdict.with_nearby_path(route.points, radius).accepted()?),
        }
    }

    fn inside(&self, corners: Vec<Point>, budget: &Budget) -> Result<Verdict<Connectivity>> {
        let verdict = Verdict::by_exact_segments(&*self.shape, corners, &|| budget.check().is_ok());
        budget.check()?;
        verdict
            .accepted()?
            .ok_or_else(|| Error::obstacle("the path that was found leaves the set; try another seed"))
    }

    pub fn record(&self, request: Request, document: &Document) -> Result<StratifiedEvidence> {
        let built = Built { atlas: self.built(), escorts: &self.escorts, chamber: None };
        record_stratified(request.set, document, (Subject::Whole(&self.shape), built), request.budget)
    }
}

impl Engine for StrataEngine {
    fn components(&mut self, request: Request) -> Attempt<Verdict<Count>> {
        Ok(self.count(request.set.is_symmetric(request.budget)?, request.budget)?)
    }

    fn connected(&mut self, request: Request, ends: [&[Rational]; 2]) -> Attempt<QueryAnswer> {
        let (Request { set, options, budget, .. }, shape) = (request, Arc::clone(&self.shape));
        let arrangement = &shape.arrangement;
        let site = |name, point| {
            let (itself, nearby) = (|| Ok(arrangement.site(point)), || project(arrangement, point, budget));
            let distance = |site: &IsolatedPoint| distance_bound(point, site);
            stand_in(set.check_point(name, point), options, itself, nearby, Some(distance))
        };
        let sites = [site("the start", ends[0])?, site("the goal", ends[1])?];
        let verdict = if ends[0] == ends[1] {
            self.along(
                Verdict::by_equal_sites(&*shape, &sites[0]).accepted()?,
                Route::still(arrangement, &sites[0]),
                budget,
            )?
        } else {
            self.join(&sites, budget)?
        };
        if !options.project {
            return Ok(verdict.into());
        }
        let projected = [0, 1].map(|k| {
            let (point, point_radius) = arrangement.short_form(&sites[k]);
            ProjectedPoint { point, point_radius, distance: distance_bound(ends[k], &sites[k]) }
        });
        let verdict = verdict.projected_from(&**set, ends).accepted()?;
        Ok(QueryAnswer { projected: Some(projected.into()), ..verdict.into() })
    }

    fn component_map(&mut self, request: Request) -> Attempt<Mapped> {
        let (shape, plan) = (Arc::clone(&self.shape), self.plan.clone());
        let atlas = build(&shape, &[], &plan, request.budget)?;
        let count = atlas.count_components(&shape, request.budget)?;
        let numbers = (0..atlas.count()).map(Some).collect();
        Ok((count, Box::new(StrataMap { shape, plan, atlas, numbers, sites: Vec::new() })))
    }

    fn is_ready(&self, _: Request, _: [&[Rational]; 2]) -> bool {
        self.built().is_some()
    }

    fn evidence(&self, request: Request, document: &Document) -> Result<Evidence> {
        self.record(request, document).map(Evidence::Strata)
    }
}

struct StrataMap {
    shape: Arc<StratifiedSet>,
    plan: RoutingOptions,
    atlas: StratifiedRoadmap,
    /// The index in the first list of each component of the atlas, and the points that it was built to cover.
    numbers: Vec<Option<usize>>,
    sites: Vec<IsolatedPoint>,
}

impl StrataMap {
    /// Replaces the atlas by one that covers more points. A point of each component carries its index over.
    fn cover(&mut self, more: Vec<IsolatedPoint>, budget: &Budget) -> Result<()> {
        let mut known = Vec::new();
        for (component, &number) in self.numbers.iter().enumerate() {
            known.extend(self.atlas.witness(component, budget)?.map(|site| (site, number)));
        }
        let sites = [self.sites.clone(), more, known.iter().map(|(site, _)| site.clone()).collect()].concat();
        let atlas = build(&self.shape, &sites, &self.plan, budget)?;
        let mut numbers = vec![None; atlas.count()];
        for (site, number) in known {
            numbers[atlas.locate(&site, budget)?] = number;
        }
        (self.atlas, self.numbers, self.sites) = (atlas, numbers, sites);
        Ok(())
    }
}

impl ComponentMap for StrataMap {
    fn locate(&mut self, points: &[Point], is_close: IsClose, budget: &Budget) -> Result<Vec<Option<usize>>> {
        let sites = budget.each("colours", &Vec::from_iter(0..points.len()), |&index| {
            let site = if_possible(project(&self.shape.arrangement, &points[index], budget))?.flatten();
            Ok(site.filter(|site| is_close(index, &site.centre())))
        })?;
        let missed: Vec<IsolatedPoint> =
            sites.iter().flatten().filter(|site| !self.atlas.covers(site)).cloned().collect();
        if !missed.is_empty() {
            if_possible(self.cover(missed, budget))?;
        }
        budget.each("colours", &sites, |site| {
            let Some(site) = site else { return Ok(None) };
            Ok(if_possible(self.atlas.locate(site, budget))?.and_then(|component| self.numbers[component]))
        })
    }

    fn relevant_points(&self) -> Vec<(Point, Rational)> {
        self.atlas.relevant_points().map(|site| (site.centre(), site.radius())).collect()
    }
}
