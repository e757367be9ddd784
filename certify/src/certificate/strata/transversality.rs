//! Checks that walls are transversal near a set: as they are, or throughout a deformation.

use std::collections::BTreeMap;
use std::iter::zip;

use rug::Rational;
use rug::ops::Pow;

use super::completeness_evidence::{SingularPoints, StrataCompleteness, ThresholdEvidence};
use crate::certificate::checker::in_part;
use crate::ideal::{Basis, Meter, Projection};
use crate::polynomial::Polynomial;
use crate::rejection::{Checked, given, require};
use crate::stratified::{Arrangement, Degenerations, Family, RationalBall, SignSet, Strata, has_no_root};
use crate::systems;

/// The most boxes that are looked at for the singular points of one stratum.
const MAX_BOXES: usize = 100_000;
/// The greatest degree of the guard. It keeps its exponents from overflowing.
const MAX_GUARD_DEGREE: u32 = 10_000;

/// The signs that a polynomial may have on a box. A term varies by at most its growth when each |x| grows by the radius.
fn signs_on(polynomial: &Polynomial, region: &[&RationalBall]) -> SignSet {
    let mut value = RationalBall::exact(&Rational::new());
    for (exponents, coefficient) in polynomial.terms() {
        let term = |x: &dyn Fn(&RationalBall) -> Rational| {
            zip(region, exponents)
                .fold(coefficient.clone(), |term, (side, &e)| term * x(side).pow(u32::from(e)))
        };
        let middle = term(&|side| side.centre.clone());
        value.radius += term(&|side| side.centre.clone().abs() + &side.radius).abs() - middle.clone().abs();
        value.centre += middle;
    }
    SignSet::of(value.compare(&Rational::new()))
}

/// The intervals between these `ends`, if they hold all real roots of a polynomial.
fn root_intervals(polynomial: &[Rational], ends: &[Rational], meter: Meter) -> Checked<Vec<RationalBall>> {
    require!(
        ends.len().is_multiple_of(2) && ends.is_sorted_by(|a, b| a < b),
        "the intervals of an eliminant are malformed"
    );
    let (zero, below, above) = (Rational::new(), Rational::from(-1), Rational::from(1));
    let outer =
        [[(&below, 0), (ends.first().unwrap_or(&zero), 1)], [(&above, 0), (ends.last().unwrap_or(&zero), 1)]];
    let inner = ends.windows(2).skip(1).step_by(2).map(|gap| [(&gap[0], 1), (&gap[1], 1)]);
    let clear = outer.into_iter().chain(inner).all(|gap| has_no_root(polynomial, gap, &|| meter(0)));
    require!(clear, "an eliminant is not proved to have its real roots in its intervals");
    let ball = |ends: &[Rational]| RationalBall {
        centre: Rational::from(&ends[1] + &ends[0]) / 2,
        radius: Rational::from(&ends[1] - &ends[0]) / 2,
    };
    Ok(ends.chunks(2).map(ball).collect())
}

impl SingularPoints {
    /// Checks that every real singular point of a stratum is away from the closure of the set, or is a zero of the `guard`.
    /// Returns whether there is proved to be none at all.
    pub fn check(
        &self,
        (arrangement, expanded): (&Arrangement, &[Polynomial]),
        stratum: &[usize],
        guard: Option<&Polynomial>,
        meter: Meter,
    ) -> Checked<bool> {
        let (n, equation) = (arrangement.dimension, |wall: usize| arrangement.wall_equation(expanded, wall));
        let system = systems::singular(&Vec::from_iter(stratum.iter().copied().map(equation)), n, meter)?;
        let eliminants = match self.guarded {
            true => self.projection.check(
                &systems::guarded(&system, given!(guard, "there is no guard")),
                n + 1,
                n,
                meter,
            )?,
            false => self.projection.check(&system, n, n, meter)?,
        };
        require!(self.intervals.len() == n, "there are not intervals for each coordinate");
        let sides = zip(&eliminants, &self.intervals)
            .map(|(polynomial, ends)| root_intervals(polynomial, ends, meter));
        let sides = sides.collect::<Checked<Vec<_>>>()?;
        let boxes = sides.iter().fold(1, |boxes: usize, side| boxes.saturating_mul(side.len()));
        require!(boxes <= MAX_BOXES, "the singular points have more than the limit of {MAX_BOXES} boxes");
        let mut is_empty = !self.guarded;
        for mut index in 0..boxes {
            require!(meter(100_000), "the check was stopped");
            let mut region = Vec::new();
            for side in &sides {
                region.push(&side[index % side.len()]);
                index /= side.len();
            }
            if system.iter().all(|polynomial| signs_on(polynomial, &region).meets(SignSet::ZERO)) {
                let signs =
                    (0..arrangement.walls.len()).map(|wall| signs_on(&equation(wall), &region).nearby());
                require!(
                    !arrangement.clause.may_hold(&Vec::from_iter(signs)),
                    "a singular point is not proved to be away from the set"
                );
                is_empty = false;
            }
        }
        Ok(is_empty)
    }
}

impl ThresholdEvidence {
    /// Equations that hold at all limits with a size other than zero, and their number of variables. The size is the last.
    fn limits(&self, mut degenerations: Degenerations, meter: Meter) -> Checked<(Vec<Polynomial>, usize)> {
        require!(
            self.saturations.len() <= degenerations.later(),
            "there are more saturations than later scales"
        );
        for rounds in &self.saturations {
            let basis =
                Basis::derived(&degenerations.saturated(), degenerations.variables() + 1, 1, rounds, meter)?;
            degenerations.descend(&basis.free_members());
        }
        let variables = degenerations.variables() - degenerations.later();
        require!(!self.saturated || degenerations.later() == 0, "a later scale is left");
        Ok(if self.saturated {
            (degenerations.saturated(), variables + 1)
        } else {
            (degenerations.limit(), variables)
        })
    }
}

impl StrataCompleteness {
    /// The product of the guard's walls, unless there is none.
    pub fn guard(
        &self,
        original: &Arrangement,
        expanded: &[Polynomial],
        meter: Meter,
    ) -> Checked<Option<Polynomial>> {
        let avoided = original.never(SignSet::ZERO);
        let fine =
            self.guard.is_sorted_by(|a, b| a < b) && self.guard.iter().all(|wall| avoided.contains(wall));
        require!(fine, "the set may meet a wall of the guard");
        let times = |product: Polynomial, wall: Polynomial| {
            systems::check_count("terms of the guard", product.terms().len() * wall.terms().len())?;
            let degree = product.degree() + wall.degree();
            require!(degree <= MAX_GUARD_DEGREE, "the guard is past the degree limit of {MAX_GUARD_DEGREE}");
            product.times(&wall, &meter)
        };
        let mut walls = self.guard.iter().map(|&wall| original.wall_equation(expanded, wall));
        walls.next().map(|first| walls.try_fold(first, times)).transpose()
    }

    /// Checks that the `spared` walls are transversal near the set, and that each size is beyond all its thresholds.
    pub(super) fn check_deformation(
        &self,
        family: Family,
        spared: &[usize],
        sizes: &[Rational],
        meter: Meter,
    ) -> Checked {
        let Family { original, expanded, .. } = family;
        let (guard, mut entries) = (self.guard(original, expanded, meter)?, self.spared.iter());
        Strata::new(original, spared, original.dimension + 1).visit(meter, |stratum| {
            let singular = given!(entries.next(), "there is no evidence for the spared walls {stratum:?}");
            let named = |rejection| in_part(&format!("the spared walls {stratum:?}"), rejection);
            singular.check((original, expanded), stratum, guard.as_ref(), meter).map(|_| true).map_err(named)
        })?;
        require!(entries.next().is_none(), "there is evidence for more spared walls than meet");
        let mut entries = self.thresholds.iter();
        for (scale, size) in sizes.iter().enumerate() {
            let collides = family.collisions(&sizes[..scale]).iter().any(|other| *other > 0 && other <= size);
            require!(!collides, "two parallel walls meet before size {scale} is reached");
            let (moved, max_walls) = family.provisional(scale);
            let walls = Vec::from_iter(0..moved.walls.len());
            if !family.involves(scale, &walls) {
                continue;
            }
            let mut checked = BTreeMap::new();
            Strata::new(&moved, &walls, max_walls).visit(meter, |stratum| {
                for sphere in family.spheres(scale, stratum) {
                    let evidence = given!(
                        entries.next(),
                        "there is no threshold of size {scale} for the walls {stratum:?}"
                    );
                    let degenerations =
                        family.degenerations((stratum, sphere), &sizes[..scale], guard.as_ref(), meter)?;
                    let limits = evidence.limits(degenerations, meter)?;
                    if checked.get(&evidence.projection) != Some(&limits) {
                        let projection = given!(
                            self.projections.get(evidence.projection),
                            "a threshold has no projection"
                        );
                        let named =
                            |rejection| in_part(&format!("size {scale} on the walls {stratum:?}"), rejection);
                        check_size(projection, &limits, scale, size, meter).map_err(named)?;
                        checked.insert(evidence.projection, limits);
                    }
                }
                Ok(true)
            })?;
        }
        require!(entries.next().is_none(), "there are more thresholds than the deformation has");
        Ok(())
    }
}

/// Checks that no limit has a squared radius of `size` or more, or for another scale a positive size up to that.
fn check_size(
    projection: &Projection,
    (system, variables): &(Vec<Polynomial>, usize),
    scale: usize,
    size: &Rational,
    meter: Meter,
) -> Checked {
    let eliminant = &projection.check(system, *variables, 1, meter)?[0];
    let (zero, one) = (Rational::new(), Rational::from(1));
    let start = if scale == 0 { (&one, 0) } else { (&zero, 1) };
    require!(
        has_no_root(eliminant, [start, (size, 1)], &|| meter(0)),
        "the size is not proved to be beyond the thresholds"
    );
    Ok(())
}
