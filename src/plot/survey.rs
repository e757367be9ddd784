//! The components of the set that is drawn, from whichever engine suits it, and the component of a point.

use std::sync::Arc;

use ridgewalk_certify::Point;
use ridgewalk_certify::planning::Region;
use ridgewalk_certify::variety::Site;
use rug::Rational;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Undecided};
use crate::engines::critical_points::{Guarantee, Plan};
use crate::engines::roadmap::{Network, locate_on};
use crate::engines::stratified::{self, Atlas};
use crate::input::lifting::Lifting;
use crate::input::set::{Flat, Problem};
use crate::input::stratified::{Arrangement, Lowered};

pub struct Part {
    pub euler: Option<i64>,
    pub sample: Point,
    /// Whether the sample is in the component, and not just near it.
    pub is_exact: bool,
}

/// A set that has no roadmap, on circles if it has angles.
struct Charted {
    arrangement: Arrangement,
    lifting: Option<Lifting>,
    plan: Plan,
    atlas: Atlas,
    /// The number in the picture of each component of the atlas, and the points that it was built to cover.
    numbers: Vec<Option<usize>>,
    sites: Vec<Site>,
}

enum Engine {
    Roadmap(Arc<Network>, Box<Problem>, Option<Region>),
    Atlas(Box<Charted>),
    None,
}

/// What is proved about a set.
pub struct Survey {
    engine: Engine,
    pub parts: Vec<Part>,
    /// How sure the list of parts is, or why there is none.
    pub guarantee: Result<Guarantee, String>,
    /// Critical points, each with a bound on its error. They lie where the set has its features.
    pub landmarks: Vec<(Point, Rational)>,
}

/// `None` for an obstacle. A lack of time stays an error.
fn if_possible<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(Error::Undecided(Undecided::Obstacle(_)) | Error::DegenerateCentre(_)) => Ok(None),
        outcome => outcome.map(Some),
    }
}

impl Survey {
    /// `torus` is the region of a set with angles.
    pub fn of_roadmap(
        network: Arc<Network>,
        problem: &Problem,
        torus: Option<&Region>,
        budget: &Budget,
    ) -> Result<Self> {
        let parts = network.parts(problem, budget)?.into_iter();
        let points = network.routing.points.iter();
        Ok(Self {
            parts: parts
                .map(|part| Part { euler: Some(part.euler), sample: part.sample, is_exact: true })
                .collect(),
            guarantee: Ok(network.routing.guarantee),
            landmarks: points.map(|own| (own.centre().clone(), own.radii().iter().sum())).collect(),
            engine: Engine::Roadmap(network, Box::new(problem.clone()), torus.cloned()),
        })
    }

    pub fn of_formula(flat: &Flat, torus: Option<&Region>, plan: Plan, budget: &Budget) -> Result<Self> {
        let (lifting, lifted) = torus.map(|region| Lifting::new(flat, region, budget)).transpose()?.unzip();
        let lifted = lifted.map(|description| description.flatten()).transpose()?;
        let lowered = Lowered::new(lifted.as_ref().unwrap_or(flat), budget)?;
        let arrangement = Arrangement::new(lowered.dimension, &lowered.formula)?;
        let atlas = Atlas::of(&arrangement, &[], plan.centre.as_ref(), plan.seed, budget)?;
        let down = |point: Point, radius: Option<Rational>| match &lifting {
            Some(lifting) => lifting.down(&point, radius.as_ref()),
            None => (point, radius),
        };
        let parts = atlas.components(budget)?.into_iter().map(|part| {
            let (sample, radius) = down(part.sample, part.radius);
            Part { euler: part.euler, sample, is_exact: radius.is_none() }
        });
        let landmarks = atlas.landmarks().map(|site| (down(site.centre(), None).0, site.radius()));
        let (parts, landmarks, guarantee) = (parts.collect(), landmarks.collect(), Ok(atlas.guarantee()));
        let numbers = (0..atlas.count()).map(Some).collect();
        let charted = Charted { arrangement, lifting, plan, atlas, numbers, sites: Vec::new() };
        Ok(Self { engine: Engine::Atlas(Box::new(charted)), parts, guarantee, landmarks })
    }

    pub fn undecided(reason: String) -> Self {
        Self { engine: Engine::None, parts: Vec::new(), guarantee: Err(reason), landmarks: Vec::new() }
    }

    pub fn network(&self) -> Option<&Network> {
        if let Engine::Roadmap(network, ..) = &self.engine { Some(network) } else { None }
    }

    /// The component of each point, where one is proved. A point beside the set stands for one of the set, if that
    /// `is_close` to it.
    pub fn locate(
        &mut self,
        points: &[Point],
        is_close: &(dyn Fn(&Point, &Point) -> bool + Sync),
        budget: &Budget,
    ) -> Result<Vec<Option<usize>>> {
        match &mut self.engine {
            Engine::Roadmap(network, _, Some(region)) => budget.each("colours", points, |point| {
                let is_inside = region.signs_at(point).is_some_and(|signs| region.failure(&signs).is_none());
                if is_inside { if_possible(locate_on(network, region, point, budget)) } else { Ok(None) }
            }),
            Engine::Roadmap(network, problem, None) => budget.each("colours", points, |point| {
                let Ok(signs) = problem.locate("", point) else { return Ok(None) };
                if_possible(network.locate(&signs, point, budget))
            }),
            Engine::Atlas(charted) => charted.locate(points, is_close, budget),
            Engine::None => Ok(vec![None; points.len()]),
        }
    }
}

impl Charted {
    fn locate(
        &mut self,
        points: &[Point],
        is_close: &(dyn Fn(&Point, &Point) -> bool + Sync),
        budget: &Budget,
    ) -> Result<Vec<Option<usize>>> {
        let sites = budget.each("colours", points, |point| {
            let lifted = self.lifting.as_ref().map(|lifting| lifting.up(point).map(|own| own.0));
            let Some(lifted) = if_possible(lifted.unwrap_or_else(|| Ok(point.clone())))? else {
                return Ok(None);
            };
            let site = if_possible(stratified::project(&self.arrangement, &lifted, budget))?.flatten();
            Ok(site.filter(|site| match &self.lifting {
                Some(lifting) => is_close(point, &lifting.down_beside(point, &site.centre(), None).0),
                None => is_close(point, &site.centre()),
            }))
        })?;
        let missed: Vec<Site> =
            sites.iter().flatten().filter(|site| !self.atlas.covers(site)).cloned().collect();
        if !missed.is_empty() {
            if_possible(self.cover(missed, budget))?;
        }
        budget.each("colours", &sites, |site| {
            let Some(site) = site else { return Ok(None) };
            Ok(if_possible(self.atlas.locate(site, budget))?.and_then(|component| self.numbers[component]))
        })
    }

    /// Replaces the atlas by one that covers more points. A point of each component carries its number over.
    fn cover(&mut self, more: Vec<Site>, budget: &Budget) -> Result<()> {
        let mut known = Vec::new();
        for (component, &number) in self.numbers.iter().enumerate() {
            known.extend(self.atlas.witness(component, budget)?.map(|site| (site, number)));
        }
        let sites = [self.sites.clone(), more, known.iter().map(|own| own.0.clone()).collect()].concat();
        let atlas = Atlas::of(&self.arrangement, &sites, self.plan.centre.as_ref(), self.plan.seed, budget)?;
        let mut numbers = vec![None; atlas.count()];
        for (site, number) in known {
            numbers[atlas.locate(&site, budget)?] = number;
        }
        (self.atlas, self.numbers, self.sites) = (atlas, numbers, sites);
        Ok(())
    }
}
