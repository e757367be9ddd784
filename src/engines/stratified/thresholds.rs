//! The radius of the ball and the size of each scale, below which the moved set no longer changes.
//!
//! While the walls and the sphere stay transversal, moving them is an isotopy (Thom). The scales are fixed one at a
//! time, largest first. For one of them, take the points at which some walls are not transversal, and their limits
//! as the later scales tend to zero, last first. These occur at finitely many sizes, the roots of an eliminant.
//! Below the least, the walls are transversal for all small enough later scales, since the ball is compact.

use std::collections::BTreeMap;
use std::sync::Mutex;

use ridgewalk_certify::stratified::{IsolatedPoint, Perturbation, RationalBall, SCALES, Shift, shrinks};
use rug::Rational;

use super::strata::{self, Visit};
use super::system_solver::SystemSolver;
use super::systems::{self, guarded, padded, restricted};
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
            let Some(values) = self.critical_values(scale, &sizes)? else { return Ok(None) };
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
                values.iter().map(RationalBall::low).chain(gaps).chain(self.collisions(scale, sizes));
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
            let Some(values) = self.critical_values(scale, &sizes[..scale])? else { return Ok(false) };
            let beyond = if scale == 0 {
                values.iter().all(|value| value.high() < *size)
            } else {
                let mut bounds =
                    values.iter().map(RationalBall::low).chain(self.collisions(scale, &sizes[..scale]));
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

    /// The sizes of this scale at which two parallel walls coincide.
    fn collisions(&self, scale: usize, sizes: &[Rational]) -> Vec<Rational> {
        let line = |shift: &Shift| {
            let (polynomial, level) = &self.original.walls[shift.wall];
            let fixed =
                sizes.get(shift.scale).map(|size| Rational::from(size * &shift.rate)).unwrap_or_default();
            (
                *polynomial,
                fixed + level,
                if shift.scale == scale { shift.rate.clone() } else { Rational::new() },
            )
        };
        let lines: Vec<_> = self.perturbation.shifts.iter().map(line).collect();
        let pairs = lines.iter().flat_map(|a| lines.iter().map(move |b| (a, b)));
        let crossing = pairs.filter(|(a, b)| a.0 == b.0 && a.2 < b.2);
        crossing.map(|(a, b)| Rational::from(&a.1 - &b.1) / Rational::from(&b.2 - &a.2)).collect()
    }

    /// Enclosures of all sizes of this scale at which walls fail to be transversal, and perhaps of others.
    fn critical_values(&self, scale: usize, sizes: &[Rational]) -> Result<Option<Vec<RationalBall>>> {
        let (shifts, n) = (&self.perturbation.shifts, self.original.dimension);
        let involves = |walls: &[usize]| scale == 0 || walls.iter().any(|&wall| shifts[wall].scale == scale);
        let walls: Vec<usize> = (0..shifts.len()).collect();
        if !involves(&walls) {
            return Ok(Some(Vec::new()));
        }
        let arrangement = self.perturbation.at(self.original, &Perturbation::provisional(self.original));
        let known = SolutionCache::default();
        let found = strata::visit(&arrangement, &walls, n + usize::from(scale > 0), self.tools, |stratum| {
            let mut values = Vec::new();
            let cases = [(false, scale > 0), (true, stratum.len() <= n)];
            for (sphere, _) in cases.into_iter().filter(|case| case.1 && involves(stratum)) {
                let system = self.system(stratum, sphere, scale, sizes)?;
                let Some(roots) = self.values(system, scale, &known)? else { return Ok(Visit::Last(None)) };
                values.extend(roots);
            }
            Ok(Visit::Found(Some(values)))
        })?;
        Ok(found.into_iter().collect::<Option<Vec<_>>>().map(|lists| lists.concat()))
    }

    /// The points where these walls are not transversal. The variables are the coordinates, the size of this
    /// scale, and those of the later scales that occur.
    fn system(
        &self,
        stratum: &[usize],
        sphere: bool,
        scale: usize,
        sizes: &[Rational],
    ) -> Result<Vec<Polynomial>> {
        let shifts: Vec<&Shift> = stratum.iter().map(|&wall| &self.perturbation.shifts[wall]).collect();
        let occurs = |&later: &usize| later == scale || shifts.iter().any(|shift| shift.scale == later);
        let unknown: Vec<usize> = (scale..SCALES).filter(occurs).collect();
        let n = self.original.dimension;
        let moved = |polynomial: &Polynomial, rate: &Rational, scale: usize| {
            let size = match unknown.iter().position(|&other| other == scale) {
                Some(index) => Polynomial::variable(n + unknown.len(), n + index),
                None => Polynomial::constant(n + unknown.len(), &sizes[scale]),
            };
            padded(polynomial, 0, unknown.len()).plus(-rate.clone(), &size)
        };
        let walls =
            shifts.iter().map(|shift| moved(&self.original.equation(shift.wall), &shift.rate, shift.scale));
        let sphere = sphere.then(|| moved(&systems::height(self.centre), &Rational::from(1), 0));
        systems::singular(walls.chain(sphere).collect(), n, self.tools.1)
    }

    /// Enclosures that include this scale's nonzero real sizes at the limits of the solutions.
    fn values(
        &self,
        mut system: Vec<Polynomial>,
        scale: usize,
        known: &SolutionCache,
    ) -> Result<Option<Vec<RationalBall>>> {
        let (n, (solver, budget)) = (self.original.dimension, self.tools);
        let at_zero =
            |system: &[Polynomial], kept| system.iter().map(|p| restricted(p, 0..kept)).collect::<Vec<_>>();
        let roots = |squarefree: &Univariate| real_solutions::roots(squarefree, 16, budget);
        let mut guard = self.guard;
        let mut away_from_zero = |system: &[Polynomial], total: usize| {
            let last = Polynomial::variable(total, total - 1);
            let factor =
                guard.take().map_or(Ok(last.clone()), |g| padded(g, 0, total - n).times(&last, budget))?;
            guarded(system, &factor, budget)
        };
        // Limits solve the equations in which the later scales are zero. If that leaves infinitely many points, the
        // parts that lie in the zero of the last scale are removed first, and so on.
        for total in (n + 1..=system.first().map_or(0, Polynomial::variables)).rev() {
            if total == n + 1 && scale > 0 {
                system = away_from_zero(&system, total)?;
            }
            let limit = if total > n + 1 { at_zero(&system, n + 1) } else { system.clone() };
            let solve = || {
                solver.solve(&limit, 1, budget)?.map(|found| roots(&found.eliminant.primitive())).transpose()
            };
            if let Some(values) = known.get_or(&limit, solver.batch(), solve)? {
                return Ok(Some(values));
            } else if total > n + 1 {
                system = at_zero(&solver.eliminate(&away_from_zero(&system, total)?, 1, budget)?, total - 1);
            } else if scale == 0 {
                system = away_from_zero(&system, total)?;
            }
        }
        let block = system.first().map_or(0, |p| p.variables() - 1);
        let least = solver.eliminate(&system, block, budget)?.into_iter().min_by_key(Polynomial::degree);
        least.map(|p| roots(&split_multiple(&to_univariate(&p), budget)?.0)).transpose()
    }
}
