//! The radius of the ball and the size of each scale, below which the moved set no longer changes.
//!
//! The kernel's `Family` has the theorem and the equations. The sizes at which walls degenerate are roots of an eliminant.

use std::collections::BTreeMap;
use std::sync::Mutex;

use ridgewalk_certify::stratified::{
    Degenerations, Family, IsolatedPoint, Perturbation, RationalBall, SCALES, shrinks,
};
use rug::Rational;

use super::strata::{self, Visit};
use super::system_solver::SystemSolver;
use crate::algebra::gcd::split_multiple;
use crate::algebra::polynomial::Polynomial;
use crate::algebra::quotient_algebra::to_univariate;
use crate::algebra::univariate::Univariate;
use crate::algebra::{real_solutions, rounding};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::number::bits;
use crate::input::stratified::arrangement::ExpandedArrangement;

/// The set and the perturbation for which the sizes are computed.
pub struct Thresholds<'a> {
    pub original: &'a ExpandedArrangement,
    pub perturbation: &'a Perturbation,
    /// A polynomial that is nowhere zero on the moved set.
    pub guard: Option<&'a Polynomial>,
    pub centre: &'a [Rational],
    /// Points of the set that the moved set must keep.
    pub kept_points: &'a [IsolatedPoint],
    pub tools: (&'a SystemSolver, &'a Budget),
}

/// The values of systems that were solved. Strata that differ only in later scales have the same equations.
#[derive(Default)]
struct SolutionCache(Mutex<BTreeMap<Vec<Polynomial>, (usize, Values)>>);

type Values = Option<Vec<RationalBall>>;

impl SolutionCache {
    /// Only what an earlier batch found is used, so that the effort spent does not depend on timing.
    fn get_or(
        &self,
        system: &[Polynomial],
        batch: usize,
        solve: impl FnOnce() -> Result<Values>,
    ) -> Result<Values> {
        let key = system.to_vec();
        let table = || self.0.lock().expect("no panic under the lock");
        let found = table().get(&key).filter(|entry| entry.0 < batch).map(|entry| entry.1.clone());
        let values = found.map_or_else(solve, Ok)?;
        table().entry(key).or_insert_with(|| (batch, values.clone()));
        Ok(values)
    }
}

/// A power of two that is at most a positive number, and more than a quarter of it.
fn power_of_two_below(number: &Rational) -> Rational {
    Rational::from(1)
        << (number.numer().significant_bits() as i32 - number.denom().significant_bits() as i32 - 1)
}

impl Thresholds<'_> {
    /// The squared radius, and then the other sizes. `None` if the rates or the centre are not general enough.
    pub fn sizes(&self) -> Result<Option<Vec<Rational>>> {
        let mut sizes = Vec::new();
        for scale in 0..SCALES {
            let Some(values) = self.critical_values(&sizes)? else { return Ok(None) };
            sizes.push(self.size(scale, &values, &sizes));
        }
        Ok(Some(sizes))
    }

    /// A size of this scale that is just beyond its critical `values`, and keeps the points.
    fn size(&self, scale: usize, values: &[RationalBall], sizes: &[Rational]) -> Rational {
        if scale == 0 {
            let heights = self
                .kept_points
                .iter()
                .map(|s| (rounding::distance(&s.centre(), self.centre) + s.radius()).square());
            power_of_two_below(
                &values.iter().map(RationalBall::high).chain(heights).fold(Rational::from(1), Rational::max),
            ) * 5
        } else {
            let shifts_of_scale =
                self.perturbation.shifts.iter().filter(|shift| shift.scale == scale && shrinks(scale));
            let gaps = shifts_of_scale.flat_map(|shift| {
                self.kept_points.iter().map(|point| self.original.clearance(shift.wall, point))
            });
            let bounds =
                values.iter().map(RationalBall::low).chain(gaps).chain(self.family().collisions(sizes));
            // Any positive start would do. A thin thickening keeps paths near the set.
            let start = Rational::from((1, if scale == SCALES - 1 { 512 } else { 8 }));
            power_of_two_below(&bounds.filter(|bound| *bound > 0).fold(start, Rational::min)) * 7 / 8
        }
    }

    /// Whether each of these sizes is beyond all the thresholds that the sizes before it leave.
    ///
    /// The work on later scales grows faster than the square of a size's length. So it is an error if a size has more
    /// than `spare_bits` beyond those of the one that would be chosen here.
    pub fn admit(&self, sizes: &[Rational], spare_bits: u64) -> Result<bool> {
        for (scale, size) in sizes.iter().enumerate() {
            let Some(values) = self.critical_values(&sizes[..scale])? else { return Ok(false) };
            let beyond = if scale == 0 {
                values.iter().all(|value| value.high() < *size)
            } else {
                let mut bounds =
                    values.iter().map(RationalBall::low).chain(self.family().collisions(&sizes[..scale]));
                bounds.all(|bound| bound <= 0 || *size < bound)
            };
            if !beyond {
                return Ok(false);
            }
            let (found, limit) = (bits(size), bits(&self.size(scale, &values, &sizes[..scale])) + spare_bits);
            if found > limit {
                return Err(Error::Limit(format!(
                    "size {scale} of the deformation has {found} bits, which is past the limit of {limit} for this problem"
                )));
            }
        }
        Ok(true)
    }

    fn family(&self) -> Family<'_> {
        let Self { original, perturbation, centre, .. } = *self;
        Family { original, expanded: &original.expanded, perturbation, centre }
    }

    /// Enclosures of all sizes of the scale after `sizes` at which walls fail to be transversal, and perhaps of others.
    fn critical_values(&self, sizes: &[Rational]) -> Result<Values> {
        let (family, scale, walls) =
            (self.family(), sizes.len(), Vec::from_iter(0..self.perturbation.shifts.len()));
        if !family.involves(scale, &walls) {
            return Ok(Some(Vec::new()));
        }
        let ((arrangement, max_walls), known) = (family.provisional(scale), SolutionCache::default());
        let found = strata::visit(&arrangement, &walls, max_walls, self.tools, |stratum| {
            let mut values = Vec::new();
            for sphere in family.spheres(scale, stratum) {
                let degenerations = self
                    .tools
                    .1
                    .checked(|meter| family.degenerations((stratum, sphere), sizes, self.guard, meter))?;
                let Some(roots) = self.values(degenerations, scale, &known)? else {
                    return Ok(Visit::Last(None));
                };
                values.extend(roots);
            }
            Ok(Visit::Found(Some(values)))
        })?;
        Ok(found.into_iter().collect::<Option<Vec<_>>>().map(|lists| lists.concat()))
    }

    /// Enclosures that include this scale's nonzero real sizes at the limits of the solutions.
    ///
    /// Limits solve the equations in which the later scales are zero. If that leaves infinitely many points, the parts that lie
    /// in the zero of the last scale are removed first, and so on.
    fn values(
        &self,
        mut degenerations: Degenerations,
        scale: usize,
        known: &SolutionCache,
    ) -> Result<Values> {
        let (solver, budget) = self.tools;
        let roots = |squarefree: &Univariate| real_solutions::roots(squarefree, 16, budget);
        loop {
            let limit = if degenerations.later() == 0 && scale > 0 {
                degenerations.saturated()
            } else {
                degenerations.limit()
            };
            let solve = || {
                solver.solve(&limit, 1, budget)?.map(|found| roots(&found.eliminant.primitive())).transpose()
            };
            if let Some(values) = known.get_or(&limit, solver.batch(), solve)? {
                return Ok(Some(values));
            } else if degenerations.later() == 0 {
                break;
            }
            degenerations.descend(&solver.eliminate(&degenerations.saturated(), 1, budget)?);
        }
        let members = solver.eliminate(&degenerations.saturated(), degenerations.variables(), budget)?;
        let least = members.into_iter().min_by_key(Polynomial::degree);
        least.map(|p| roots(&split_multiple(&to_univariate(&p), budget)?.0)).transpose()
    }
}
