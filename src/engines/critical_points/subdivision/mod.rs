//! The routing points in the set, by splitting all of space into cells until each holds none or one.
//!
//! This sees only real points and only the wanted signs. It cannot finish at a real singular point of the
//! walls that touches the set, also not at one at infinity.
//!
//! This file runs the search. `classifier.rs` decides each cell with the kernel's tests, `direction.rs` proposes
//! the directions for those tests, and `tree.rs` records a subdivision for a certificate.

mod classifier;
mod direction;
mod relations;
mod tree;

use ridgewalk_certify::arithmetic::{Float, with_precision};
use ridgewalk_certify::distinct_roots::DistinctRoots;
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::routing_point::RoutingPoint;
use ridgewalk_certify::subdivision::{Atlas, ChartBox, Neighbourhood};

use self::classifier::{BoxClass, BoxClassifier};
pub use self::tree::{exclusion, tree};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::precision::DOUBLE;
use crate::engines::critical_points::system::System;
use crate::input::set::FactoredSet;

/// The most Taylor coefficients that a cell may have.
const MAX_TERMS: f64 = 5_000.0;
/// How many cells are searched side by side, and how many cells each search may visit before all report.
const TASKS: usize = 16;
const VISITS: usize = 64;

/// The charts of a routing function, and about the nanoseconds that a cell takes in doubles.
pub struct Charts {
    atlas: Atlas,
    cell_cost: f64,
}

impl Charts {
    /// One box, by the centre and the half-width of each side.
    pub fn of_box(function: &RoutingFunction, sides: Vec<[f64; 2]>) -> Self {
        Self { atlas: Atlas::of_box(function, sides), cell_cost: 10.0 * function.size() as f64 + 1_000.0 }
    }

    /// `None` if there are too many variables or terms.
    pub fn new(system: &System, function: &RoutingFunction, budget: &Budget) -> Result<Option<Self>> {
        let n = function.dimension();
        let terms =
            |degree: u32| (1..=n).fold(1.0, |count, k| count * f64::from(degree + k as u32) / k as f64);
        let degrees = system.degrees();
        let total: f64 = degrees.iter().chain(&[2, 1]).map(|&degree| terms(degree)).sum();
        if n > Atlas::VARIABLES
            || total > MAX_TERMS
            || degrees.iter().any(|&degree| degree > u32::from(Atlas::DEGREE))
        {
            return Ok(None);
        }
        let polynomials = system.walls(function.centre(), budget)?;
        let cell_cost = 40.0 * total + (60 * n * (degrees.len() + 2)) as f64 + 500.0;
        Ok(Some(Self { atlas: Atlas::new(function, polynomials), cell_cost }))
    }
}

/// How far a search has got.
pub enum Status {
    /// These are all routing points of the set, and perhaps some outside it.
    Complete(Vec<RoutingPoint>),
    /// It can go on.
    Paused,
    /// A cell became too small for the precision.
    Stuck,
}

/// A search that can be resumed.
pub struct Subdivision<'a, T> {
    problem: &'a FactoredSet,
    function: &'a RoutingFunction,
    charts: Charts,
    pending: Vec<ChartBox<T>>,
    distinct_roots: DistinctRoots,
    stuck: bool,
    cells: usize,
}

/// What one task found, and the cells that it has left to search.
struct TaskResult<T> {
    pending: Vec<ChartBox<T>>,
    singles: Vec<(RoutingPoint, Neighbourhood<T>)>,
    visits: usize,
    stuck: bool,
}

impl<'a, T: Float> Subdivision<'a, T> {
    pub fn new(problem: &'a FactoredSet, function: &'a RoutingFunction, charts: Charts) -> Self {
        Self {
            problem,
            function,
            pending: charts.atlas.cells(),
            charts,
            distinct_roots: DistinctRoots::default(),
            stuck: false,
            cells: 0,
        }
    }

    /// Goes on until about `effort` nanoseconds have been spent in all. The result does not depend on the
    /// number of threads.
    pub fn resume(&mut self, effort: f64, budget: &Budget) -> Result<Status> {
        let (bits, slowdown) = (T::bits(), if T::bits() > DOUBLE { 150.0 } else { 1.0 });
        while !self.stuck {
            if self.pending.is_empty() {
                return Ok(Status::Complete(self.distinct_roots.real().to_vec()));
            } else if self.cells as f64 * self.charts.cell_cost * slowdown > effort {
                return Ok(Status::Paused);
            }
            budget.report("subdivision", self.cells, None)?;
            let cells = self.pending.split_off(self.pending.len().saturating_sub(TASKS));
            for result in
                budget.quiet().each("", &cells, |cell| Ok(with_precision(bits, || self.search(cell))))?
            {
                self.pending.extend(result.pending);
                self.cells += result.visits;
                budget.note((result.visits as f64 * self.charts.cell_cost * slowdown) as u64);
                self.stuck |= result.stuck;
                for (point, neighbourhood) in result.singles {
                    let known =
                        self.distinct_roots.real().iter().rev().any(|other| neighbourhood.holds(other));
                    self.stuck |= !(known || self.distinct_roots.add_real(point));
                }
            }
        }
        Ok(Status::Stuck)
    }

    /// Searches a cell depth first, so that few cells wait and a singular point is met early.
    fn search(&self, cell: &ChartBox<T>) -> TaskResult<T> {
        let atlas = &self.charts.atlas;
        let mut classifier = BoxClassifier::new(self.problem, self.function, atlas);
        let mut result =
            TaskResult { pending: vec![cell.clone()], singles: Vec::new(), visits: 0, stuck: false };
        // The memory of settled cells is reused for new ones.
        let mut spare: Vec<ChartBox<T>> = Vec::new();
        while result.visits < VISITS
            && !result.stuck
            && let Some(mut cell) = result.pending.pop()
        {
            result.visits += 1;
            match classifier.classify(&cell) {
                BoxClass::Empty => spare.push(cell),
                BoxClass::Single(point, neighbourhood) => result.singles.push((point, neighbourhood)),
                BoxClass::Split(side) => {
                    let mut other = spare.pop().unwrap_or_else(|| cell.clone());
                    result.stuck = !cell.split(atlas, side, &mut other);
                    result.pending.extend([other, cell]);
                }
            }
        }
        result
    }
}
