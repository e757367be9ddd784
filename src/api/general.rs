//! The questions about sets that are not conjunctions of strict conditions.

use ridgewalk_certify::certificate::strata::{AnySet, Escort};
use ridgewalk_certify::variety::Site;
use rug::Rational;

use super::projection::stand_in;
use super::{Component, Components, Connection, Projection};
use crate::algebra::real_solutions::distance_bound;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::engines::critical_points::Guarantee;
use crate::engines::stratified::{self, Atlas, Route};
use crate::engines::symmetric::{count_orbits, generators};
use crate::input::set::Description;
use crate::input::stratified::Shape;
use crate::solver::Options;

/// The work that a series of questions about one set shares.
#[derive(Debug)]
pub(super) struct Explorer {
    pub shape: Shape,
    /// The query points that an atlas was built for, and the last atlas.
    sites: Vec<Site>,
    atlas: Option<Result<Atlas>>,
    /// The evidence for the radius of the last path.
    pub escorts: Vec<Escort>,
}

impl Explorer {
    pub fn new(description: &Description, budget: &Budget) -> Result<Self> {
        if description.variables.is_empty() {
            return Err(Error::Invalid("the problem has no variable; declare one with `vars`".into()));
        }
        let shape = Shape::new(&description.flatten()?, Vec::new(), budget)?;
        Ok(Self { shape, sites: Vec::new(), atlas: None, escorts: Vec::new() })
    }

    /// The atlas that gave the last answer that needed one.
    pub fn atlas(&self) -> Option<&Atlas> {
        self.atlas.as_ref()?.as_ref().ok()
    }

    pub fn has_atlas(&self) -> bool {
        self.atlas().is_some()
    }

    fn build(&self, options: &Options, budget: &Budget) -> Result<Atlas> {
        let centre = options.centre.as_ref().map(|centre| centre.coordinates().to_vec());
        Atlas::of(&self.shape.arrangement, &self.sites, centre.as_ref(), options.seed, budget)
    }

    pub fn components(&mut self, symmetric: bool, options: &Options, budget: &Budget) -> Result<Components> {
        let mut atlas = self.build(options, budget)?;
        let list = atlas.components(budget)?.into_iter().enumerate().map(|(number, part)| Component {
            sample_radius: part.radius,
            ..Component::new(self.shape.sign_text(&atlas.signs(number)), part.euler, part.sample.into())
        });
        let components = Components::new(list.collect(), atlas.guarantee());
        let orbits = symmetric.then(|| self.orbits(&mut atlas, options, budget)).transpose()?.flatten();
        self.atlas = Some(Ok(atlas));
        let Some((orbits, guarantee)) = orbits else { return Ok(components) };
        Ok(Components { orbits: Some(orbits), guarantee: components.guarantee.and(guarantee), ..components })
    }

    /// The number of components up to permutation, if each has a known point to permute.
    fn orbits(
        &mut self,
        atlas: &mut Atlas,
        options: &Options,
        budget: &Budget,
    ) -> Result<Option<(usize, Guarantee)>> {
        let (n, count) = (self.shape.arrangement.dimension, atlas.count());
        if n < 2 || count < 2 {
            return Ok(Some((count, atlas.guarantee())));
        }
        // Each point is followed by its images.
        let [swap, turn] = generators(n);
        for component in 0..count {
            let Some(site) = atlas.witness(component, budget)? else { return Ok(None) };
            let [Some(swapped), Some(turned)] =
                [&swap, &turn].map(|order| self.shape.arrangement.permuted(&site, order))
            else {
                return Ok(None);
            };
            self.sites.extend([site, swapped, turned]);
        }
        if !self.sites.iter().all(|site| atlas.covers(site)) {
            *atlas = self.build(options, budget)?;
        }
        let found = budget.each("orbits", &self.sites, |site| atlas.locate(site, budget))?;
        let moves = found.chunks(3).flat_map(|own| [(own[0], own[1]), (own[0], own[2])]);
        Ok(Some((count_orbits(atlas.count(), moves), atlas.guarantee())))
    }

    pub fn connected(
        &mut self,
        description: &Description,
        ends: [&[Rational]; 2],
        options: &Options,
        budget: &Budget,
    ) -> Result<Connection> {
        let arrangement = &self.shape.arrangement;
        let place = |name, point| {
            let (own, project) =
                (|| Ok(arrangement.site(point)), || stratified::project(arrangement, point, budget));
            let distance = |site: &Site| distance_bound(point, site);
            stand_in(description.check_point(name, point), options, own, project, Some(distance))
        };
        let sites = [place("the start", ends[0])?, place("the goal", ends[1])?];
        let (route, guarantee) = if ends[0] == ends[1] {
            (Some(Route::still(arrangement, &sites[0])), Guarantee::Proved)
        } else {
            self.route(&sites, options, budget)?
        };
        let project = |k: usize| {
            let (point, radius) = self.shape.arrangement.short_form(&sites[k]);
            Projection { point: point.into(), radius, distance: distance_bound(ends[k], &sites[k]) }
        };
        let mut connection = match route {
            Some(Route { points, radius, escorts }) => {
                self.escorts = escorts;
                Connection::beside(points, radius, guarantee)
            }
            None => Connection::apart(guarantee),
        };
        connection.projections = options.project.then(|| Box::new([0, 1].map(project)));
        Ok(connection)
    }

    fn route(
        &mut self,
        sites: &[Site; 2],
        options: &Options,
        budget: &Budget,
    ) -> Result<(Option<Route>, Guarantee)> {
        budget.check()?;
        let [from, to] = sites.each_ref().map(Site::centre);
        if sites.iter().all(|site| site.radius().is_zero())
            && stratified::is_inside(&self.shape.arrangement, [&from, &to], budget)?
        {
            return Ok((Some(Route::inside(vec![from, to])), Guarantee::Proved));
        }
        let serves = |atlas: &Result<Atlas>| match atlas {
            Ok(atlas) => sites.iter().all(|site| atlas.covers(site)),
            Err(error) => !error.is_cancellation(),
        };
        let atlas = match self.atlas.take().filter(serves) {
            Some(atlas) => atlas,
            None => {
                self.sites.extend_from_slice(sites);
                self.build(options, budget)
            }
        };
        let atlas = self.atlas.insert(atlas).as_ref().map_err(Error::clone)?;
        let route = atlas.path(sites.each_ref(), budget)?;
        let inside = route.as_ref().is_some_and(|route| route.radius.is_none());
        Ok((route, if inside { Guarantee::Proved } else { atlas.guarantee() }))
    }
}
