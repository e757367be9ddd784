//! The engine for symmetric sets, which reduces them to faces of the Weyl chamber.

use std::collections::BTreeSet;
use std::sync::Arc;

use ridgewalk_certify::certificate::ChamberLocation;
use ridgewalk_certify::verdict::{Connectivity, Count, OrbitLocation, Rigour, Verdict};
use rug::Rational;

use super::answer::QueryAnswer;
use super::engine::{Attempt, Engine, Failure, Request};
use super::projection::stand_in;
use crate::base::error::{Accepted, Error, Result};
use crate::certificate::claim::ProjectedPoint;
use crate::certificate::record::{record_open, record_stratified};
use crate::certificate::strata::{Built, Subject, Symmetric};
use crate::certificate::{Document, Evidence};
use crate::engines::critical_points::RoutingOptions;
use crate::engines::symmetric::{
    self, Chamber, ChamberPoint, Location, Projected, SubspacePaths, Task, ranking,
};
use crate::input::symmetric::Reduction;

/// A projection has one variable for each distinct coordinate of the point. Up to this many, it is cheap enough to
/// run only for the advice in an error.
const FEW_VALUES: usize = 4;

/// Keeps the reduction of a symmetric set, and its chamber once that is built.
#[derive(Debug)]
pub(super) struct FacesEngine {
    reduction: Reduction,
    routing_options: RoutingOptions,
    chamber: Option<Result<Arc<Chamber>>>,
    subspace_paths: SubspacePaths,
}

fn locate_in_chamber(chamber: &Chamber, point: &Projected, task: Task) -> Result<(ChamberLocation, Rigour)> {
    let Location { orbit, runs, values, neighbour, rigour } = chamber.locate(&point.chamber_point, task)?;
    let walls = &chamber.orbits[orbit].walls;
    // A point that was projected is known to the user only within its radius.
    let radius = values.iter().map(|value| &value.radius).chain(&point.short.1).max().cloned();
    let location = ChamberLocation {
        orbit,
        face: runs,
        canonical: values.into_iter().map(|value| value.centre).collect(),
        canonical_radius: radius.unwrap_or_default(),
        moved: neighbour.is_some(),
        walls: walls.numbers(),
        groups: walls.groups(&point.ranking),
    };
    Ok((location, rigour))
}

impl FacesEngine {
    /// A fixed centre rules the reduction out, since it has n coordinates, and so does an attached roadmap.
    pub fn new(request: Request) -> Attempt<Self> {
        if request.options.no_symmetry
            || request.options.centre.is_some()
            || request.usable_roadmap().is_some()
        {
            return Err(Failure::Unsuited("the question is about all the variables"));
        }
        let reduction = request.set.reduction(request.budget)?;
        let reduction =
            reduction.ok_or(Failure::Unsuited("the set is not seen to depend on few power sums"))?;
        Ok(Self {
            reduction,
            routing_options: request.routing_options()?,
            chamber: None,
            subspace_paths: SubspacePaths::default(),
        })
    }

    fn task<'a>(&'a self, request: Request<'a>) -> Task<'a> {
        Task {
            reduction: &self.reduction,
            options: &self.routing_options,
            edge_method: request.options.trace,
            budget: request.budget,
        }
    }

    fn chamber(&mut self, request: Request) -> Result<Arc<Chamber>> {
        let chamber = self.chamber.take().unwrap_or_else(|| Chamber::build(self.task(request)).map(Arc::new));
        self.chamber.insert(chamber).clone()
    }

    /// The point of the set that a query point stands for.
    fn point_in_set(&self, request: Request, name: &'static str, point: &[Rational]) -> Result<Projected> {
        let (Request { set, options, budget, .. }, reduction) = (request, &self.reduction);
        let itself = || {
            let ranking = ranking(point);
            let sorted: Vec<Rational> = ranking.iter().map(|&index| point[index].clone()).collect();
            let zeros = if reduction.is_open { Vec::new() } else { reduction.zeros(point, budget)? };
            let (chamber_point, short) = (ChamberPoint::exact(&sorted, zeros), (point.to_vec(), None));
            Ok(Projected { chamber_point, ranking, short, distance: Rational::new() })
        };
        if reduction.is_open {
            return set.check_point(name, point).and_then(|()| itself());
        }
        let is_cheap = point.iter().collect::<BTreeSet<_>>().len() <= FEW_VALUES;
        let distance = is_cheap.then_some(|projected: &Projected| projected.distance.clone());
        stand_in(
            set.check_point(name, point),
            options,
            itself,
            || symmetric::project(reduction, point, budget),
            distance,
        )
    }

    /// The verdict from the signs, or from a path that is found at once.
    fn at_once(
        &mut self,
        request: Request,
        points: &[Projected; 2],
    ) -> Result<Option<Verdict<Connectivity>>> {
        let (Request { set, options, budget, .. }, ends) =
            (request, points.each_ref().map(|point| &point.short.0[..]));
        if !points.iter().all(|point| point.chamber_point.is_rational()) {
            return Ok(None);
        } else if ends[0] == ends[1] {
            return Ok(Some(Verdict::by_equal_ends(&**set, ends[0]).accepted()?));
        }
        // The set in power sums can fail to be stated only by passing a limit.
        match Verdict::by_signs_of_power_sums(&self.reduction, ends)
            .map_err(|rejection| Error::Limit(rejection.0))?
        {
            None if points.iter().all(|point| point.chamber_point.zeros.is_empty()) => {
                self.subspace_paths.direct((set, &self.reduction), ends, options.seed, budget)
            }
            verdict => Ok(verdict),
        }
    }

    fn by_chamber(&mut self, request: Request, points: &[Projected; 2]) -> Result<QueryAnswer> {
        let (chamber, ends) = (self.chamber(request)?, points.each_ref().map(|point| &point.short.0[..]));
        let [from, to] =
            points.each_ref().map(|point| locate_in_chamber(&chamber, point, self.task(request)));
        let ((from, first), (to, second)) = (from?, to?);
        let locations = [(&from, &points[0]), (&to, &points[1])]
            .map(|(location, point)| OrbitLocation { orbit: location.orbit, ranking: &point.ranking });
        let rigour = chamber.rigour.and(first).and(second);
        let mut verdict =
            Verdict::by_orbit_locations(&self.reduction, &chamber.orbits, ends, locations, rigour)
                .accepted()?;
        let off_walls = points
            .iter()
            .all(|point| point.chamber_point.is_rational() && point.chamber_point.zeros.is_empty());
        if verdict.finding().connected && off_walls {
            let Request { set, options, budget, .. } = request;
            verdict = self
                .subspace_paths
                .by_roadmap((set, &self.reduction), ends, options.seed, budget)?
                .unwrap_or(verdict);
        }
        Ok(QueryAnswer { placements: Some([from, to].into()), ..verdict.into() })
    }
}

impl Engine for FacesEngine {
    fn components(&mut self, request: Request) -> Attempt<Verdict<Count>> {
        let chamber = self.chamber(request)?;
        Ok(Verdict::by_orbits(&self.reduction, &chamber.orbits, chamber.rigour).accepted()?)
    }

    fn connected(&mut self, request: Request, ends: [&[Rational]; 2]) -> Attempt<QueryAnswer> {
        if !self.reduction.is_open && self.reduction.n <= 3 {
            return Err(Failure::Unsuited("in three variables the strata are as good, and give paths"));
        }
        let points = [
            self.point_in_set(request, "the start", ends[0])?,
            self.point_in_set(request, "the goal", ends[1])?,
        ];
        let answer = match self.at_once(request, &points)? {
            Some(verdict) => verdict.into(),
            None => self.by_chamber(request, &points)?,
        };
        if !request.options.project || self.reduction.is_open {
            return Ok(answer);
        }
        let projected = points.map(|Projected { short: (point, point_radius), distance, .. }| {
            ProjectedPoint { point, distance, point_radius }
        });
        Ok(QueryAnswer {
            verdict: answer.verdict.projected_from(&**request.set, ends).accepted()?,
            projected: Some(projected.into()),
            ..answer
        })
    }

    fn evidence(&self, request: Request, document: &Document) -> Result<Evidence> {
        let Request { set, budget, .. } = request;
        let chamber = self.chamber.as_ref().and_then(|chamber| chamber.as_deref().ok());
        let chamber = chamber.map(|chamber| (chamber, self.task(request)));
        if self.reduction.is_open {
            return record_open(set, document, (None, chamber), budget);
        }
        let subject =
            Subject::Faces(Symmetric { description: set.description(), reduction: &self.reduction, budget });
        record_stratified(set, document, (subject, Built { chamber, ..Built::default() }), budget)
            .map(Evidence::Strata)
    }
}
