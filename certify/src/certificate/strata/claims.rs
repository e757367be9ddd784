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
    /// The rational point that stands for it.
    pub point: Point,
    /// A bound on its distance from `point`. Without one, it is `point` itself.
    pub radius: Option<Rational>,
    /// The point that was projected to it.
    pub origin: Point,
    /// A bound on its distance from `origin`.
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
    order.sort_by_key(|&j| ends.map(|end| &end.0[j]));
    ends.iter().all(|(point, radius)| {
        let margin = radius.cloned().unwrap_or_default() * 2_u32;
        order.windows(2).all(|pair| Rational::from(&point[pair[1]] - &point[pair[0]]) >= margin)
    })
}

impl<A: Approximator> StratifiedChecker<'_, A> {
    /// A proved point of the set. The caller checks that it is near the claimed one.
    pub(super) fn member(
        &mut self,
        arrangement: &Arrangement,
        face: &[u32],
        claimed: &ApproximateClaim,
        name: &str,
    ) -> Checked<IsolatedPoint> {
        if claimed.radius.is_none() {
            let isolated = arrangement.site(&claimed.point);
            require!(arrangement.holds(&isolated), "{name} is not in the set");
            return Ok(isolated);
        }
        given!(self.source.point_guess(face, claimed), "no point of the set is given for {name}")
            .member::<A>(arrangement, name)
    }

    fn isolate_claimed(
        &mut self,
        arrangement: &Arrangement,
        claimed: &ApproximateClaim,
        name: &str,
    ) -> Checked<IsolatedPoint> {
        self.proceed()?;
        claimed.check_size(arrangement.dimension, name)?;
        let isolated = self.member(arrangement, &[], claimed, name)?;
        claimed.fits(isolated.coordinates(), name).map(|()| isolated)
    }

    /// Checks a list of components. If it counts orbits, the caller has seen that the
    /// set is symmetric.
    pub fn components(&mut self, set: &impl AnySet, claim: &Count) -> Checked {
        let (arrangement, strata) = (set.layout(), self.strata(set.layout(), &[])?);
        let (count, eulers) = (strata.cell_components.count(), self.eulers(arrangement, &strata)?);
        require!(claim.count == count, "the cells make {count} components, not {}", claim.count);
        let (mut samples, mut components) = (Vec::new(), Vec::new());
        for (index, entry) in claim.components.iter().enumerate() {
            let name = format!("sample {index}");
            let isolated = self.isolate_claimed(
                arrangement,
                &ApproximateClaim::new(entry.sample.clone(), entry.sample_radius.clone()),
                &name,
            )?;
            let component = self.locate(arrangement, &strata, &isolated, &name)?;
            let (signs, euler) = (
                strata.stratification(arrangement).sign_text(set, component),
                eulers.as_ref().map(|eulers| eulers[component]),
            );
            entry.agrees(&Entry::new(signs, euler, Vec::new()), index)?;
            samples.push(isolated);
            components.push(component);
        }
        lists_each_once(&components, count)?;
        self.statistics.samples += count;

        // A swap and a rotation generate all permutations.
        let Some(claimed_orbits) = claim.orbits else { return Ok(()) };
        let (n, mut classes) = (arrangement.dimension, UnionFind::new(count));
        for (isolated, component) in zip(samples, components).filter(|_| n > 1 && count > 1) {
            for order in [Vec::from_iter([1, 0].into_iter().chain(2..n)), (1..n).chain([0]).collect()] {
                let zeros: Vec<_> =
                    arrangement.walls_at(&isolated).iter().map(|&wall| set.image(wall, &order)).collect();
                let region: Vec<RationalBall> =
                    order.iter().map(|&j| isolated.coordinates()[j].clone()).collect();
                let image =
                    with_precision(BITS, || arrangement.member::<IntervalFloat<BigFloat>>(&region, &zeros));
                let image = given!(image, "a permuted sample is not proved to be in the set");
                classes.merge(component, self.locate(arrangement, &strata, &image, "a permuted sample")?);
            }
        }
        let orbits = classes.firsts().len();
        require!(claimed_orbits == orbits, "there are {orbits} orbits, not {claimed_orbits}");
        Ok(())
    }

    /// Returns whether two points of the set are connected, and checks a path between them. That lies in the set, or
    /// within its radius of the set. Only in the first case does it prove the answer.
    pub fn query(
        &mut self,
        arrangement: &Arrangement,
        ends: &[ApproximateClaim; 2],
        path: Option<(&[Point], Option<&Rational>)>,
    ) -> Checked<bool> {
        let from = self.isolate_claimed(arrangement, &ends[0], "the start")?;
        let to = self.isolate_claimed(arrangement, &ends[1], "the goal")?;
        self.statistics.queries += 2;
        if let Some((corners, radius)) = path {
            super::paths::check_ends(corners, ends, radius.is_none())?;
            if radius.is_none() {
                return self.check_inside(arrangement, corners).map(|()| true);
            }
        }
        let strata = (ends[0] != ends[1]).then(|| self.strata(arrangement, &[])).transpose()?;
        if let Some((corners, Some(radius))) = path {
            self.check_nearby(arrangement, strata.as_ref(), corners, radius)?;
        }
        let Some(strata) = strata else { return Ok(true) };
        Ok(self.locate(arrangement, &strata, &from, "the start")?
            == self.locate(arrangement, &strata, &to, "the goal")?)
    }
}
