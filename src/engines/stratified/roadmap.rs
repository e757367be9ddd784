//! The entry point of the engine: builds the roadmap of a set, and answers questions from it. The kernel gives the
//! verdicts (`Stratification`).

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::strata::{Deformation, StrataCompleteness};
use ridgewalk_certify::stratified::{Cell, IsolatedPoint, Perturbation, SizedPerturbation};
use ridgewalk_certify::verdict::{Connectivity, Count, Rigour, Stratification, Verdict};
use rug::Rational;

use super::cell_graph::CellGraph;
use super::completeness;
use super::height_function::{HeightFunction, Singular};
use super::morse_data::MorseData;
use super::singular::Smooth;
use super::system_solver::SystemSolver;
use super::thresholds::Thresholds;
use crate::algebra::formula::SignSet;
use crate::base::budget::Budget;
use crate::base::error::{Accepted, Error, Result, StepError};
use crate::base::random::Random;
use crate::engines::critical_points;
use crate::input::stratified::StratifiedSet;
use crate::input::stratified::arrangement::ExpandedArrangement;

/// How many centres are tried. Almost every centre is good.
const MAX_CENTRES: u32 = 6;
/// What one system may cost over the rationals, in estimated nanoseconds: for open sets in the plane, which are
/// promised a proof, and for the others.
pub(super) const EFFORTS: [f64; 2] = [1e10, 1e8];
/// What it may cost where only a proof will do.
pub(super) const PROOF_EFFORT: f64 = 1e11;

/// The move of the walls, its form in a certificate, and the walls of its guard.
pub(super) type Moves = (SizedPerturbation, Deformation, Vec<usize>);

/// The components of a set, with the critical points and descents that show them.
#[derive(Debug)]
pub struct StratifiedRoadmap {
    pub(super) original: ExpandedArrangement,
    pub(super) cell_graph: CellGraph,
    /// How the walls were moved, if they were.
    pub(super) moves: Option<Moves>,
    /// Singular points of the original walls, at which a path may have to turn.
    pub(super) singular_points: Vec<IsolatedPoint>,
    /// Why no critical point is missing, if the solver relied on random primes and a proof was found afterwards.
    pub(super) completeness: Option<StrataCompleteness>,
    rigour: Rigour,
}

impl StratifiedRoadmap {
    /// A roadmap that covers these points of the set, from the given centre or the first good one.
    pub fn of(
        original: &ExpandedArrangement,
        kept_points: &[IsolatedPoint],
        centre: Option<&Point>,
        seed: u64,
        budget: &Budget,
    ) -> Result<Self> {
        let promised = original.dimension <= 2 && original.clause.is_all(false);
        let with_effort = |centre: Point, attempt: u32, effort: f64| {
            let solver = SystemSolver::new(seed, effort);
            let (morse_data, moves, singular_points) =
                find_morse_data(original, kept_points, centre, (seed, attempt), (&solver, budget))?;
            let (cell_graph, rigour) = (CellGraph::build(morse_data, budget)?, solver.rigour());
            Ok::<_, Error>(Self {
                original: original.clone(),
                cell_graph,
                moves,
                singular_points,
                completeness: None,
                rigour,
            })
        };
        let attempt = |centre: Point, attempt: u32| {
            let mut roadmap = with_effort(centre.clone(), attempt, EFFORTS[usize::from(!promised)])?;
            if roadmap.rigour == Rigour::Modular {
                roadmap.completeness = roadmap.prove_complete(budget)?;
            }
            if roadmap.completeness.is_some() {
                roadmap.rigour = Rigour::Exact;
            } else if budget.wants_proof() && roadmap.rigour == Rigour::Modular {
                roadmap = with_effort(centre, attempt, PROOF_EFFORT)?;
            }
            if budget.wants_proof() && roadmap.rigour == Rigour::Modular {
                return Err(Error::obstacle(
                    "elimination over the rationals reached its limit of effort; do without a proof",
                ));
            }
            Ok(roadmap)
        };
        if let Some(centre) = centre {
            return attempt(centre.clone(), 0);
        }
        for index in 0..MAX_CENTRES {
            match attempt(critical_points::centre(original.dimension, seed, 2 * index + 1), index) {
                Err(Error::DegenerateCentre(_)) => {}
                outcome => return outcome,
            }
        }
        Err(Error::obstacle(format!("{MAX_CENTRES} centres in a row were degenerate; try another seed")))
    }

    /// Evidence that the kernel accepts for the completeness of the critical points, unless that takes too much effort.
    pub(super) fn prove_complete(&self, budget: &Budget) -> Result<Option<StrataCompleteness>> {
        budget.report("proof of completeness", 0, None)?;
        let moves = self
            .moves
            .as_ref()
            .map(|(moves, deformation, guard)| (moves, &deformation.spared[..], &guard[..]));
        let prove =
            |budget: &Budget| completeness::prove(&self.original, moves, &self.cell_graph.morse_data, budget);
        budget.quiet().attempt(budget.proof_effort(), prove)
    }

    /// Whether the list of critical points relied on random primes.
    pub fn rigour(&self) -> Rigour {
        self.rigour
    }

    /// The number of components.
    pub fn count(&self) -> usize {
        self.cell_graph.cell_components.count()
    }

    /// The critical points of the distance in the closure of the set, or of the set with its walls moved.
    pub fn relevant_points(&self) -> impl Iterator<Item = &IsolatedPoint> {
        self.cell_graph.morse_data.relevant_points.iter().map(|relevant_point| relevant_point.critical.site())
    }

    /// The cells, as the kernel takes them.
    pub fn stratification(&self) -> Stratification<'_> {
        let CellGraph { morse_data: MorseData { height_function, relevant_points }, cell_components, .. } =
            &self.cell_graph;
        Stratification {
            original: &self.original,
            moves: self.moves(),
            centre: &height_function.centre,
            relevant_points,
            cell_components,
        }
    }

    /// The Euler characteristic of each component, unless moving the walls may have changed it.
    pub fn eulers(&self, budget: &Budget) -> Result<Option<Vec<i64>>> {
        self.stratification().eulers(&mut self.cell_graph.descents(budget))
    }

    /// A point for each component, and a bound on its distance from the component unless it lies in it.
    pub fn samples(&self, budget: &Budget) -> Result<Vec<(Point, Option<Rational>)>> {
        budget.each("samples", &Vec::from_iter(0..self.count()), |&component| self.sample(component, budget))
    }

    /// The kernel's list of the components of `set`, which this roadmap was built for.
    pub fn count_components(&self, set: &StratifiedSet, budget: &Budget) -> Result<Verdict<Count>> {
        self.stratification()
            .count(set, self.samples(budget)?, &mut self.cell_graph.descents(budget), self.rigour)?
            .accepted()
    }

    pub(super) fn moves(&self) -> Option<&SizedPerturbation> {
        self.moves.as_ref().map(|moves| &moves.0)
    }

    /// Whether some closed condition was thickened, so that the cells reach outside the set.
    pub(super) fn is_thickened(&self) -> bool {
        self.moves().is_some_and(SizedPerturbation::thickens)
    }

    /// The walls that contain the whole set, and the walls of closed conditions whose clearance from `point` is at
    /// most twice their thickening.
    pub(super) fn tight_walls(&self, point: &IsolatedPoint) -> Vec<usize> {
        let shifts = self.moves().into_iter().flat_map(|moves| moves.shifts(false));
        let tight = shifts.filter(|(shift, width)| self.original.clearance(shift.wall, point) / 2 <= *width);
        let mut walls = self.original.never(SignSet::NONZERO);
        walls.extend(tight.map(|(shift, _)| shift.wall));
        walls.sort_unstable();
        walls.dedup();
        walls
    }

    /// Whether a point of the set can be located, which needs the moved set to keep it.
    pub fn covers(&self, point: &IsolatedPoint) -> bool {
        let centre = &self.cell_graph.morse_data.height_function.centre;
        self.moves().is_none_or(|moves| moves.covers(&self.original, centre, point))
    }

    fn covered(&self, point: &IsolatedPoint) -> Result<()> {
        let outside =
            || Error::obstacle("a point is outside the part of the set that the roadmap was built for");
        (self.original.holds(point) && self.covers(point)).then_some(()).ok_or_else(outside)
    }

    /// The component of a point of the set that the roadmap covers.
    pub fn locate(&self, point: &IsolatedPoint, budget: &Budget) -> Result<usize> {
        self.covered(point)?;
        self.cell_graph.locate(point, budget)
    }

    /// The kernel's verdict on two points of `set` that the roadmap covers.
    pub fn compare(
        &self,
        set: &StratifiedSet,
        ends: [&IsolatedPoint; 2],
        budget: &Budget,
    ) -> Result<Verdict<Connectivity>> {
        ends.iter()
            .try_for_each(|end| self.covered(end).and_then(|()| self.cell_graph.cell_of(end).map(drop)))?;
        let descend = |cell: &Cell, point: &IsolatedPoint| {
            Ok::<_, StepError>(self.cell_graph.morse_data.descend(cell, point, budget)?.0)
        };
        self.stratification().compare(set, ends, descend, self.rigour).accepted()
    }
}

/// For each wall, a random rate from 1/2 to 1 at which it is moved.
fn rates(walls: usize, seed: u64) -> Vec<Rational> {
    let (mut random, spread) = (Random::new(seed), 8 * (walls as u32).next_power_of_two());
    (0..walls).map(|_| Rational::from((3 * i64::from(spread) + random.within(spread), 4 * spread))).collect()
}

/// The critical points, how the walls were moved for them, and the singular points that made that necessary.
type FoundPoints = (MorseData, Option<Moves>, Vec<IsolatedPoint>);

/// The critical points on the walls as they are, if these are transversal, and else on moved walls.
fn find_morse_data(
    original: &ExpandedArrangement,
    kept_points: &[IsolatedPoint],
    centre: Point,
    (seed, attempt): (u64, u32),
    tools: (&SystemSolver, &Budget),
) -> Result<FoundPoints> {
    let special = || Error::DegenerateCentre("the moved walls are not in general position for it".into());
    let height_function = HeightFunction { arrangement: original.clone(), centre, ceiling: None };
    let Singular(singular_points) = match height_function.find_critical_points(false, tools)? {
        Ok(relevant_points) => return Ok((MorseData { height_function, relevant_points }, None, Vec::new())),
        Err(singular) => singular,
    };
    // With every wall moved, Sard's theorem makes almost all rates general.
    let smooth = if attempt < MAX_CENTRES / 2 { Smooth::find(original, tools)? } else { Smooth::default() };
    let rates = rates(original.walls.len(), seed.wrapping_add(attempt.into()));
    let perturbation = Perturbation::new(original, &smooth.walls, &rates);
    let (centre, guard) = (height_function.centre, smooth.guard.as_ref());
    let thresholds =
        Thresholds { original, perturbation: &perturbation, guard, centre: &centre, kept_points, tools };
    let sizes = thresholds.sizes()?.ok_or_else(special)?;
    let deformation = Deformation { spared: smooth.walls, rates, sizes: sizes.clone() };
    let moves = SizedPerturbation { perturbation, sizes };
    let height_function = HeightFunction::moved(original, &moves, centre);
    let relevant_points = height_function.find_critical_points(true, tools)?.map_err(|_| special())?;
    Ok((
        MorseData { height_function, relevant_points },
        Some((moves, deformation, smooth.guard_walls)),
        singular_points,
    ))
}
