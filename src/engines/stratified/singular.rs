//! Finds the points at which walls are singular or tangent to each other, and the walls that need not be moved.

use ridgewalk_certify::stratified::IsolatedPoint;

use super::strata::{self, Visit};
use super::system_solver::SystemSolver;
use super::{bivariate, systems};
use crate::algebra::formula::SignSet;
use crate::algebra::polynomial::Polynomial;
use crate::algebra::real_solutions;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::input::stratified::arrangement::ExpandedArrangement;

/// The accuracy of singular points. A sign that it leaves open counts as any sign.
const BITS: u32 = 256;

/// The real points of a stratum where the gradients are dependent and `guard` is not zero. `None` if the
/// complex ones are infinitely many.
pub fn points(
    arrangement: &ExpandedArrangement,
    stratum: &[usize],
    guard: Option<&Polynomial>,
    (solver, budget): (&SystemSolver, &Budget),
) -> Result<Option<Vec<IsolatedPoint>>> {
    let equations = stratum.iter().map(|&wall| arrangement.equation(wall)).collect();
    let mut system = systems::singular(equations, arrangement.dimension, budget)?;
    if bivariate::is_empty(&system, budget)? {
        return Ok(Some(Vec::new()));
    } else if let Some(guard) = guard {
        system = systems::guarded(&system, guard);
    }
    let Some(solutions) = solver.solve(&system, arrangement.dimension, budget)? else { return Ok(None) };
    real_solutions::sites(&arrangement.polynomials, &solutions, &arrangement.levels(stratum), BITS, budget)
        .map(Some)
}

/// Whether these singular points are proved to be away from the closure of the set.
pub fn are_harmless(arrangement: &ExpandedArrangement, points: Option<&[IsolatedPoint]>) -> bool {
    points.is_some_and(|points| points.iter().all(|point| arrangement.is_away(point)))
}

/// Walls of closed conditions that need not be moved.
#[derive(Debug, Default)]
pub struct Smooth {
    /// These walls are smooth and transversal near every point of the set.
    pub walls: Vec<usize>,
    /// A polynomial that is nowhere zero on the set, and vanishes at the singular points that come near the set.
    pub guard: Option<Polynomial>,
    /// The walls whose product that is.
    pub guard_walls: Vec<usize>,
}

impl Smooth {
    /// Starts with all walls of closed conditions, and drops one wall from each stratum that may be singular near
    /// the set.
    pub fn find(arrangement: &ExpandedArrangement, tools: (&SystemSolver, &Budget)) -> Result<Self> {
        let atoms = arrangement.clause.atoms().into_iter();
        let mut walls: Vec<usize> =
            atoms.filter(|atom| atom.1.meets(SignSet::ZERO)).map(|atom| *atom.0).collect();
        walls.sort_unstable();
        walls.dedup();
        Self::among(arrangement, walls, tools)
    }

    /// The same, starting with these walls.
    pub fn among(
        arrangement: &ExpandedArrangement,
        mut walls: Vec<usize>,
        tools @ (_, budget): (&SystemSolver, &Budget),
    ) -> Result<Self> {
        let n = arrangement.dimension;
        let product = |walls: &[usize]| {
            walls
                .iter()
                .try_fold(Polynomial::constant(n, 1), |p, &wall| p.times(&arrangement.equation(wall), budget))
        };
        let (avoided, required) = (arrangement.never(SignSet::ZERO), arrangement.never(SignSet::NONZERO));
        let singles = avoided.iter().map(|&wall| vec![wall]);
        let choices: Vec<_> = [Vec::new()]
            .into_iter()
            .chain(singles)
            .chain((avoided.len() > 1).then(|| avoided.clone()))
            .collect();
        loop {
            // For each stratum, find walls that the set avoids and that contain its singular points near the set.
            // If there are none, the stratum itself is the error.
            let outcomes = strata::visit(arrangement, &walls, n + 1, tools, |stratum| {
                for choice in &choices {
                    let guard = (!choice.is_empty()).then(|| product(choice)).transpose()?;
                    if are_harmless(
                        arrangement,
                        points(arrangement, stratum, guard.as_ref(), tools)?.as_deref(),
                    ) {
                        return Ok(Visit::Found(Ok(choice.clone())));
                    }
                }
                Ok(Visit::Last(Err(stratum.to_vec())))
            })?;
            match outcomes.into_iter().collect::<Result<Vec<_>, _>>() {
                Ok(hiding) => {
                    let mut hiding = hiding.concat();
                    hiding.sort_unstable();
                    hiding.dedup();
                    return Ok(Self {
                        walls,
                        guard: (!hiding.is_empty()).then(|| product(&hiding)).transpose()?,
                        guard_walls: hiding,
                    });
                }
                Err(stratum) => {
                    let cost =
                        |&&wall: &&usize| (!required.contains(&wall), arrangement.equation(wall).degree());
                    let moved = stratum.iter().max_by_key(cost);
                    walls.retain(|wall| Some(wall) != moved);
                }
            }
        }
    }
}
