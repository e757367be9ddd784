//! Works on the kernel's strata in parallel.

use ridgewalk_certify::stratified::{Arrangement, Strata};

use super::system_solver::SystemSolver;
use crate::base::budget::Budget;
use crate::base::error::Result;

/// How many strata are worked on side by side.
const BATCH: usize = 16;

/// What a visit to a stratum found.
pub enum Visit<O> {
    /// The walls have no real point in common, so no larger set of them has.
    Empty,
    Found(O),
    /// The enumeration stops with this result.
    Last(O),
}

/// Visits the sets of `walls` that may touch the set, from the smallest to those with `max_walls` walls.
pub fn visit<O: Send>(
    arrangement: &Arrangement,
    walls: &[usize],
    max_walls: usize,
    (solver, budget): (&SystemSolver, &Budget),
    work: impl Fn(&[usize]) -> Result<Visit<O>> + Sync,
) -> Result<Vec<O>> {
    let (mut strata, mut found) = (Strata::new(arrangement, walls, max_walls), Vec::new());
    loop {
        let (layer, mut alive) = (strata.layer(), Vec::new());
        if layer.is_empty() {
            return Ok(found);
        }
        for batch in layer.chunks(BATCH) {
            budget.report("strata", alive.len(), Some(layer.len()))?;
            let visits = budget.quiet().each("", batch, |stratum| work(stratum))?;
            solver.end_batch();
            for visit in visits {
                alive.push(!matches!(visit, Visit::Empty));
                match visit {
                    Visit::Empty => {}
                    Visit::Found(outcome) => found.push(outcome),
                    Visit::Last(outcome) => {
                        found.push(outcome);
                        return Ok(found);
                    }
                }
            }
        }
        budget.checked(|meter| strata.advance(&alive, meter))?;
    }
}
