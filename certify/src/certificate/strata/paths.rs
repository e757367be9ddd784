//! Checks that a path lies in a set, or within a radius of it.

use std::iter::zip;

use rug::Rational;

use super::claims::is_within;
use super::components::CheckedStrata;
use super::curves::{is_choice, middle};
use super::{ApproximateClaim, DistanceEvidence, NearbyCurve, StratifiedChecker};
use crate::arithmetic::BaseFloat;
use crate::certificate::check_bits;
use crate::rejection::{Checked, given, require};
use crate::stratified::{
    Approximator, Arrangement, IntervalProver, Level, RationalBall, RationalInterval, SublevelSet,
};
use crate::{Point, at_precision};

/// How often a segment may be halved to show that it is near the set.
const HALVINGS: u32 = 8;

/// Checks that a polyline runs between the points that stand for two ends. For a path `inside` the set, they must be
/// the ends themselves.
pub(super) fn check_ends(corners: &[Point], [from, to]: &[ApproximateClaim; 2], inside: bool) -> Checked {
    require!(corners.len() > 1, "the path has no segment");
    let sized = corners.iter().all(|corner| corner.len() == from.point.len());
    require!(sized, "a corner has the wrong number of coordinates");
    require!(corners[0] == from.point, "the path starts at another point");
    require!(corners[corners.len() - 1] == to.point, "the path does not end at the goal");
    require!(
        !inside || (from.radius.is_none() && to.radius.is_none()),
        "the path needs a radius, as its ends do"
    );
    Ok(())
}

impl<A: Approximator> StratifiedChecker<'_, A> {
    /// Checks that a polyline from a point of the set lies in it.
    pub(super) fn check_inside(&mut self, arrangement: &Arrangement, corners: &[Point]) -> Checked {
        for (index, pair) in corners.windows(2).enumerate() {
            let holds = arrangement.holds_along([&pair[0], &pair[1]], &|| self.source.proceed());
            require!(given!(holds, "the check was stopped"), "segment {index} of the path leaves the set");
        }
        self.statistics.segments += corners.len() - 1;
        Ok(())
    }

    /// Whether a segment is proved to be within `radius` of `region`. Its ends are moved into that, and joined by a
    /// tube. The segment is no farther from the tube's chord than its ends are, and the chord is within the chord error
    /// and the tube's radius of a true curve.
    fn follows<T: BaseFloat>(
        &self,
        (arrangement, prover, region): (&Arrangement, &IntervalProver<A, T>, SublevelSet),
        (held, radius): (&[usize], &Rational),
        ends @ [from, to]: [&[Rational]; 2],
        halvings: u32,
    ) -> bool {
        let project = |end: &[Rational]| {
            let values = arrangement.polynomials.values_at(end);
            let level = |&i: &usize| {
                let RationalInterval { low, high } = &region.bands[i];
                (i, high.iter().fold(low.iter().fold(&values[i], Ord::max), Ord::min).clone())
            };
            prover.site(&held.iter().map(level).collect::<Vec<Level>>(), end)
        };
        let tube = project(from).zip(project(to)).and_then(|(a, b)| prover.tube(region, [&a, &b], held));
        let near = tube.is_some_and(|tube| {
            let rest = radius - tube.sag(1) - tube.radius();
            let corner = |t: i32| tube.at(&t.into()).iter().map(RationalBall::exact).collect::<Vec<_>>();
            zip([-1, 1], ends).all(|(t, end)| is_within(&corner(t), end, &rest))
        });
        let half = |ends: [&[Rational]; 2]| {
            self.follows((arrangement, prover, region), (held, radius), ends, halvings - 1)
        };
        let middle = middle(ends);
        near || (halvings > 0 && self.source.proceed() && half([from, &middle]) && half([&middle, to]))
    }

    /// Checks that a polyline is within `radius` of the set. Unless the set was thickened, its closure holds that of
    /// each cell.
    pub(super) fn check_nearby(
        &mut self,
        arrangement: &Arrangement,
        strata: Option<&CheckedStrata>,
        corners: &[Point],
        radius: &Rational,
    ) -> Checked {
        let strata = strata.filter(|strata| strata.moves.as_ref().is_none_or(|moves| !moves.thickens()));
        for (index, pair) in corners.windows(2).enumerate() {
            self.proceed()?;
            let near = match given!(
                self.source.distance_evidence(index),
                "nothing shows that segment {index} is near the set"
            ) {
                DistanceEvidence::Point(guess) => {
                    let isolated =
                        guess.member::<A>(arrangement, &format!("the point beside segment {index}"))?;
                    pair.iter().all(|end| is_within(isolated.coordinates(), end, radius))
                }
                DistanceEvidence::Curve(NearbyCurve { cell, held, bits }) => {
                    check_bits(bits)?;
                    let CheckedStrata { morse_data, cell_components, .. } =
                        given!(strata, "no cell is known to lie in the set");
                    let cell = given!(
                        cell_components.cells.iter().find(|candidate| candidate.name() == cell),
                        "a cell is not in the set"
                    );
                    let (centre, ceiling) = (&morse_data.centre, morse_data.ceiling.as_ref());
                    let (region, ends) =
                        (SublevelSet { bands: &cell.bands, centre, ceiling }, [&pair[0][..], &pair[1]]);
                    is_choice(&held, cell.bands.len(), arrangement.dimension)
                        && at_precision!(bits, T => {
                            let prover = IntervalProver::<_, T>::outward(&arrangement.polynomials);
                            self.follows((arrangement, &prover, region), (&held, radius), ends, HALVINGS)
                        })
                }
            };
            require!(near, "segment {index} is not proved to be within the path's radius of the set");
        }
        self.statistics.nearby_segments += corners.len() - 1;
        Ok(())
    }
}
