//! The equations of the sizes at which moved walls fail to be transversal.
//!
//! While the walls and the sphere stay transversal, moving them is an isotopy (Thom). The scales are fixed one at a
//! time, largest first. For one of them, take the points at which some walls are not transversal, and their limits
//! as the later scales tend to zero, last first. If no limit has a size in (0, s], then for every s' > 0 the walls are
//! transversal at all sizes in [s', s] and all small enough later scales, since the ball is compact.

use rug::Rational;

use super::Arrangement;
use super::perturbation::{Perturbation, SCALES, Shift};
use crate::ideal::Meter;
use crate::polynomial::Polynomial;
use crate::rejection::Checked;
use crate::systems::{self, guarded};

/// Walls that move with the sizes of the scales, in a ball whose squared radius is the first size.
#[derive(Clone, Copy)]
pub struct Family<'a> {
    /// The walls before they move.
    pub original: &'a Arrangement,
    /// Its polynomials, multiplied out.
    pub expanded: &'a [Polynomial],
    /// How the walls move.
    pub perturbation: &'a Perturbation,
    /// The centre of the ball.
    pub centre: &'a [Rational],
}

impl Arrangement {
    /// The polynomial that vanishes on a wall, from all the polynomials multiplied out.
    pub fn wall_equation(&self, expanded: &[Polynomial], wall: usize) -> Polynomial {
        let (i, level) = &self.walls[wall];
        expanded[*i].clone().plus(-level.clone(), &Polynomial::constant(self.dimension, 1))
    }
}

impl Family<'_> {
    /// Whether the size of this scale matters to some moved walls. That of the ball always does.
    pub fn involves(&self, scale: usize, walls: &[usize]) -> bool {
        scale == 0 || walls.iter().any(|&wall| self.perturbation.shifts[wall].scale == scale)
    }

    /// The moved set whose strata are those for all small sizes, and the most walls that matter at this scale.
    pub fn provisional(&self, scale: usize) -> (Arrangement, usize) {
        let moved = self.perturbation.at(self.original, &Perturbation::provisional(self.original));
        (moved, self.original.dimension + usize::from(scale > 0))
    }

    /// Whether the sphere is one of the walls, for each intersection with a stratum that depends on this scale.
    pub fn spheres(&self, scale: usize, stratum: &[usize]) -> Vec<bool> {
        let cases = [(false, scale > 0), (true, stratum.len() <= self.original.dimension)];
        cases.into_iter().filter(|case| case.1 && self.involves(scale, stratum)).map(|case| case.0).collect()
    }

    /// The sizes of the next scale after `sizes` at which two parallel walls coincide.
    pub fn collisions(&self, sizes: &[Rational]) -> Vec<Rational> {
        let line = |shift: &Shift| {
            let (polynomial, level) = &self.original.walls[shift.wall];
            let fixed =
                sizes.get(shift.scale).map(|size| Rational::from(size * &shift.rate)).unwrap_or_default();
            (
                *polynomial,
                fixed + level,
                if shift.scale == sizes.len() { shift.rate.clone() } else { Rational::new() },
            )
        };
        let lines: Vec<_> = self.perturbation.shifts.iter().map(line).collect();
        let pairs = lines.iter().flat_map(|a| lines.iter().map(move |b| (a, b)));
        let crossing = pairs.filter(|(a, b)| a.0 == b.0 && a.2 < b.2);
        crossing.map(|(a, b)| Rational::from(&a.1 - &b.1) / Rational::from(&b.2 - &a.2)).collect()
    }

    /// The points where some moved walls are not transversal, for the next scale after `sizes`. The `guard` must be
    /// nowhere zero on the moved set.
    pub fn degenerations(
        &self,
        (stratum, sphere): (&[usize], bool),
        sizes: &[Rational],
        guard: Option<&Polynomial>,
        meter: Meter,
    ) -> Checked<Degenerations> {
        let (scale, n) = (sizes.len(), self.original.dimension);
        let shifts: Vec<&Shift> = stratum.iter().map(|&wall| &self.perturbation.shifts[wall]).collect();
        let occurs = |&later: &usize| later == scale || shifts.iter().any(|shift| shift.scale == later);
        let unknown: Vec<usize> = (scale..SCALES).filter(occurs).collect();
        let moved = |polynomial: &Polynomial, rate: &Rational, scale: usize| {
            let size = match unknown.iter().position(|&other| other == scale) {
                Some(index) => Polynomial::variable(n + unknown.len(), n + index),
                None => Polynomial::constant(n + unknown.len(), &sizes[scale]),
            };
            polynomial.padded(0, unknown.len()).plus(-rate.clone(), &size)
        };
        let wall = |shift: &&Shift| {
            moved(&self.original.wall_equation(self.expanded, shift.wall), &shift.rate, shift.scale)
        };
        let sphere = sphere.then(|| moved(&systems::height(self.centre), &Rational::from(1), 0));
        let system = systems::singular(&Vec::from_iter(shifts.iter().map(wall).chain(sphere)), n, meter)?;
        Ok(Degenerations { system, dimension: n, later: unknown.len() - 1, guard: guard.cloned() })
    }
}

/// Equations that hold at the points where some walls are not transversal, or at their limits. The variables are the
/// coordinates, the size of one scale, and those of the later scales that have not yet gone to zero.
#[derive(Clone, Debug)]
pub struct Degenerations {
    system: Vec<Polynomial>,
    dimension: usize,
    later: usize,
    /// A limit may lie on the zeros of the guard, so it is dropped once one has been taken.
    guard: Option<Polynomial>,
}

impl Degenerations {
    /// How many later scales are left.
    pub fn later(&self) -> usize {
        self.later
    }

    /// The number of variables of the equations.
    pub fn variables(&self) -> usize {
        self.dimension + 1 + self.later
    }

    /// The equations with zero for all later sizes. They hold at every limit.
    pub fn limit(&self) -> Vec<Polynomial> {
        self.system.iter().map(|equation| equation.restricted(0..self.dimension + 1)).collect()
    }

    /// The equations of the points at which neither the last size nor the guard is zero, with one more variable first.
    pub fn saturated(&self) -> Vec<Polynomial> {
        let size = |exponents: &Vec<u16>| [&exponents[..], &vec![0; self.later], &[1]].concat();
        let guard = self.guard.clone().unwrap_or_else(|| Polynomial::constant(self.dimension, 1));
        let terms = guard.terms().iter().map(|(exponents, c)| (size(exponents), c.clone()));
        guarded(&self.system, &Polynomial::from_terms(self.variables(), terms))
    }

    /// Lets the last size go to zero. The `members` must vanish on the zeros of [`Self::saturated`], and be free of its
    /// first variable.
    ///
    /// # Panics
    /// If no later scale is left.
    pub fn descend(&mut self, members: &[Polynomial]) {
        assert!(self.later > 0);
        self.system = members.iter().map(|member| member.restricted(0..self.variables() - 1)).collect();
        (self.later, self.guard) = (self.later - 1, None);
    }
}
