//! Finds all critical points of the height, the squared distance from a centre, on the strata that touch the set.
//!
//! Elimination gives the real solutions of Lagrange's equations on each stratum. The kernel isolates each one and
//! proves its index. The list is complete because there are as many disjoint boxes as real solutions.

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::stratified::{CriticalPoint, Level, Prover, RelevantCriticalPoint, SizedPerturbation};
use rug::Rational;

use super::newton::Newton;
use super::singular;
use super::strata::{self, Visit};
use super::system_solver::SystemSolver;
use crate::algebra::gcd::split_multiple;
use crate::algebra::parametrisation::Parametrisation;
use crate::algebra::real_roots::{self, RealRoot};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::{DOUBLE, at_precision, precisions_from};
use crate::input::stratified::arrangement::ExpandedArrangement;

/// An arrangement, with the height whose critical points are wanted.
#[derive(Debug)]
pub struct HeightFunction {
    pub arrangement: ExpandedArrangement,
    pub centre: Point,
    /// Only the part of the set below this height counts.
    pub ceiling: Option<Rational>,
}

/// The search stopped at walls that are not proved transversal. This holds their singular points, if they are
/// known.
pub struct Singular(pub Vec<ridgewalk_certify::stratified::IsolatedPoint>);

fn degenerate() -> Error {
    Error::DegenerateCentre("the distance from it has a degenerate critical point on the walls".into())
}

impl HeightFunction {
    /// The height on a set whose walls were moved, restricted to the ball that the perturbation was computed for.
    pub fn moved(original: &ExpandedArrangement, moves: &SizedPerturbation, centre: Point) -> Self {
        Self { arrangement: original.moved(moves), centre, ceiling: Some(moves.sizes[0].clone()) }
    }

    /// Finds every relevant critical point. Unless the walls are known to be `transversal` near the set, that is
    /// proved first.
    pub fn find_critical_points(
        &self,
        transversal: bool,
        tools: (&SystemSolver, &Budget),
    ) -> Result<Result<Vec<RelevantCriticalPoint>, Singular>> {
        let (arrangement, (solver, budget)) = (&self.arrangement, tools);
        let (n, walls) = (arrangement.dimension, (0..arrangement.walls.len()).collect::<Vec<_>>());
        let found = strata::visit(arrangement, &walls, n + usize::from(!transversal), tools, |stratum| {
            let singular_points = || singular::points(arrangement, stratum, None, tools);
            let known = if transversal { None } else { Some(singular_points()?) };
            if let Some(points) = &known
                && !singular::are_harmless(arrangement, points.as_deref())
            {
                return Ok(Visit::Last(Err(Singular(points.clone().unwrap_or_default()))));
            } else if stratum.len() > n {
                return Ok(Visit::Found(Ok(None)));
            }
            let equations: Vec<_> = stratum.iter().map(|&wall| arrangement.equation(wall)).collect();
            let solutions = solver.critical_points(&equations, &self.centre, budget)?;
            // A real point of the stratum that is nearest to the centre is critical or singular.
            if let Some(solutions) = &solutions
                && real_roots::isolate(&solutions.eliminant, budget)?.is_empty()
                && known.map_or_else(singular_points, Ok)?.is_some_and(|points| points.is_empty())
            {
                return Ok(Visit::Empty);
            }
            Ok(Visit::Found(Ok(Some((stratum.to_vec(), solutions)))))
        })?;
        let systems: Vec<_> = match found.into_iter().collect::<Result<Vec<_>, _>>() {
            Ok(systems) => systems.into_iter().flatten().collect(),
            Err(singular) => return Ok(Err(singular)),
        };
        let points = budget.each("certification", &systems, |(stratum, solutions)| {
            self.certify(stratum, solutions.as_ref().ok_or_else(degenerate)?, budget)
        })?;
        Ok(Ok(points.into_iter().flatten().flatten().collect()))
    }

    /// Isolates each real solution, and proves that they are distinct. An entry is `None` if its point is away from
    /// the set.
    fn certify(
        &self,
        stratum: &[usize],
        solutions: &Parametrisation,
        budget: &Budget,
    ) -> Result<Vec<Option<RelevantCriticalPoint>>> {
        let Parametrisation { eliminant, multiple, coordinates } = solutions;
        if !real_roots::isolate(&split_multiple(multiple, budget)?.0, budget)?.is_empty() {
            return Err(degenerate());
        }
        let (levels, derivative) = (self.arrangement.levels(stratum), eliminant.derivative());
        let heights = (&self.centre[..], self.ceiling.as_ref());
        let from = |root: &RealRoot, least: u32| {
            for bits in precisions_from(least) {
                budget.check()?;
                let t = root.estimate(eliminant, 2 * bits + eliminant.degree() as u32);
                let slope = derivative.at(&t);
                let start: Option<Point> =
                    coordinates.iter().map(|p| (p.at(&t) / &slope).to_rational()).collect();
                let proved = start.and_then(|start| {
                    at_precision!(bits, T => {
                        let critical = self.polish::<T>(&levels, &start)?;
                        Some((RelevantCriticalPoint::of::<T>(&self.arrangement, heights, &critical)?, critical))
                    })
                });
                if let Some(proved) = proved {
                    return Ok(proved);
                }
            }
            Err(degenerate())
        };
        let roots = real_roots::isolate(eliminant, budget)?;
        let mut points: Vec<_> = roots.iter().map(|root| from(root, DOUBLE)).collect::<Result<_>>()?;
        let count = points.len();
        let pairs = || (0..count).flat_map(|a| (0..a).map(move |b| [a, b]));
        while let Some(pair) = pairs().find(|&[a, b]| !points[a].1.is_apart_from(&points[b].1)) {
            for k in pair {
                points[k] = from(&roots[k], points[k].1.bits() + 1)?;
            }
        }
        Ok(points.into_iter().map(|point| point.0).collect())
    }

    /// Runs Newton's method from `start`, and has the kernel isolate the critical point.
    fn polish<T: Float>(&self, levels: &[Level], start: &[Rational]) -> Option<CriticalPoint> {
        Prover::<Newton, T>::plain(&self.arrangement.polynomials).critical(&self.centre, levels, start)
    }

    /// The same point in a box that suits the precision of `T`, or else in the box that it has.
    pub fn refine<T: Float>(&self, critical: &CriticalPoint) -> CriticalPoint {
        Prover::<Newton, T>::plain(&self.arrangement.polynomials).sharpened(&self.centre, critical)
    }
}
