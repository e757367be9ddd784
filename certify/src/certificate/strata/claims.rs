//! Claims about a set that is not reduced to faces.

use std::iter::zip;

use rug::Rational;

use super::StratifiedChecker;
use super::chamber_point::BITS;
use crate::Point;
use crate::arithmetic::{BigFloat, IntervalFloat, with_precision};
use crate::rejection::{Checked, given, require};
use crate::statement::AnySet;
use crate::stratified::{Approximator, Arrangement, IsolatedPoint, RationalBall};
use crate::union_find::UnionFind;
use crate::verdict::{Count, Entry, lists_each_once};

/// The claim that a point of the set is near two given points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ApproximateClaim {
    /// The point that stands for it.
    pub point: Point,
    /// A bound on the distance from that, unless it is that point.
    pub radius: Option<Rational>,
    /// The point that was projected to it.
    pub origin: Point,
    /// A bound on the distance from that.
    pub distance: Rational,
}

/// Whether all of a box is within a distance of a point.
pub(super) fn is_within(region: &[RationalBall], point: &[Rational], distance: &Rational) -> bool {
    *distance >= 0 && RationalBall::reach(region, point) <= distance.clone().square()
}

impl ApproximateClaim {
    /// A point that was not projected.
    pub fn new(point: Point, radius: Option<Rational>) -> Self {
        Self { origin: point.clone(), distance: radius.clone().unwrap_or_default(), point, radius }
    }

    pub(super) fn check_size(&self, n: usize, name: &str) -> Checked {
        require!(
            [self.point.len(), self.origin.len()] == [n; 2],
            "{name} has the wrong number of coordinates"
        );
        Ok(())
    }

    /// Checks that the claim holds for all of a box.
    pub fn fits(&self, region: &[RationalBall], name: &str) -> Checked {
        let radius = self.radius.clone().unwrap_or_default();
        require!(is_within(region, &self.point, &radius), "{name} is not proved to be within its radius");
        require!(
            is_within(region, &self.origin, &self.distance),
            "{name} is not proved to be within its distance"
        );
        Ok(())
    }
}

/// Whether one permutation sorts two points, each known to within a radius. In a symmetric set, no permutation of the
/// first then reaches the second unless the first does, for sorting each point of a path gives a path.
pub fn are_aligned(ends: [(&[Rational], Option<&Rational>); 2]) -> bool {
    let mut order = Vec::from_iter(0..ends[0].0.len());
    order.sort_by_key(|&place| ends.map(|end| &end.0[place]));
    ends.iter().all(|(point, radius)| {
        let margin = radius.cloned().unwrap_or_default() * 2_u32;
        order.windows(2).all(|pair| Rational::from(&point[pair[1]] - &point[pair[0]]) >= margin)
    })
}

impl<A: Approximator> StratifiedChecker<'_, A> {
    /// A point of the set that may be the one that is claimed.
    pub(super) fn member(
        &mut self,
        layout: &Arrangement,
        face: &[u32],
        rough: &ApproximateClaim,
        name: &str,
    ) -> Checked<IsolatedPoint> {
        if rough.radius.is_none() {
            let site = layout.site(&rough.point);
            require!(layout.holds(&site), "{name} is not in the set");
            return Ok(site);
        }
        given!(self.source.mark(face, rough), "no point of the set is given for {name}")
            .member::<A>(layout, name)
    }

    fn pinpoint(
        &mut self,
        layout: &Arrangement,
        rough: &ApproximateClaim,
        name: &str,
    ) -> Checked<IsolatedPoint> {
        self.proceed()?;
        rough.check_size(layout.dimension, name)?;
        let site = self.member(layout, &[], rough, name)?;
        rough.fits(site.coordinates(), name).map(|()| site)
    }

    /// Checks a list of components. If it counts orbits, the caller has seen that the
    /// set is symmetric.
    pub fn components(&mut self, set: &impl AnySet, claim: &Count) -> Checked {
        let (layout, atlas) = (set.layout(), self.atlas(set.layout(), &[])?);
        let (count, eulers) = (atlas.cell_components.count(), self.eulers(layout, &atlas)?);
        require!(claim.count == count, "the cells make {count} components, not {}", claim.count);
        let (mut sites, mut places) = (Vec::new(), Vec::new());
        for (number, entry) in claim.components.iter().enumerate() {
            let name = format!("sample {number}");
            let site = self.pinpoint(
                layout,
                &ApproximateClaim::new(entry.sample.clone(), entry.sample_radius.clone()),
                &name,
            )?;
            let place = self.locate(layout, &atlas, &site, &name)?;
            let (signs, euler) = (
                atlas.stratification(layout).sign_text(set, place),
                eulers.as_ref().map(|eulers| eulers[place]),
            );
            entry.agrees(&Entry::new(signs, euler, Vec::new()), number)?;
            sites.push(site);
            places.push(place);
        }
        lists_each_once(&places, count)?;
        self.statistics.samples += count;

        // A swap and a rotation generate all permutations.
        let Some(claimed) = claim.orbits else { return Ok(()) };
        let (n, mut classes) = (layout.dimension, UnionFind::new(count));
        for (site, place) in zip(sites, places).filter(|_| n > 1 && count > 1) {
            for order in [Vec::from_iter([1, 0].into_iter().chain(2..n)), (1..n).chain([0]).collect()] {
                let zeros: Vec<_> =
                    layout.walls_at(&site).iter().map(|&wall| set.image(wall, &order)).collect();
                let region: Vec<RationalBall> =
                    order.iter().map(|&j| site.coordinates()[j].clone()).collect();
                let image =
                    with_precision(BITS, || layout.member::<IntervalFloat<BigFloat>>(&region, &zeros));
                let image = given!(image, "a permuted sample is not proved to be in the set");
                classes.merge(place, self.locate(layout, &atlas, &image, "a permuted sample")?);
            }
        }
        let orbits = classes.firsts().len();
        require!(claimed == orbits, "there are {orbits} orbits, not {claimed}");
        Ok(())
    }

    /// Returns whether two points of the set are connected, and checks a path between them. That lies in the set, or
    /// within its radius of the set. Only in the first case does it prove the answer.
    pub fn query(
        &mut self,
        layout: &Arrangement,
        ends: &[ApproximateClaim; 2],
        path: Option<(&[Point], Option<&Rational>)>,
    ) -> Checked<bool> {
        let from = self.pinpoint(layout, &ends[0], "the start")?;
        let to = self.pinpoint(layout, &ends[1], "the goal")?;
        self.statistics.queries += 2;
        if let Some((corners, radius)) = path {
            super::paths::check_ends(corners, ends, radius.is_none())?;
            if radius.is_none() {
                return self.inside(layout, corners).map(|()| true);
            }
        }
        let atlas = (ends[0] != ends[1]).then(|| self.atlas(layout, &[])).transpose()?;
        if let Some((corners, Some(radius))) = path {
            self.beside(layout, atlas.as_ref(), corners, radius)?;
        }
        let Some(atlas) = atlas else { return Ok(true) };
        Ok(self.locate(layout, &atlas, &from, "the start")?
            == self.locate(layout, &atlas, &to, "the goal")?)
    }
}
