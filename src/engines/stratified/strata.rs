//! Enumerates the strata: the sets of walls that may meet near the set.

use std::collections::HashSet;

use ridgewalk_certify::stratified::Arrangement;

use super::system_solver::SystemSolver;
use super::systems::check_count;
use crate::algebra::formula::SignSet;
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
///
/// Walls on which the whole set lies are in every stratum. At least one more is always added to them.
pub fn visit<O: Send>(
    arrangement: &Arrangement,
    walls: &[usize],
    max_walls: usize,
    (solver, budget): (&SystemSolver, &Budget),
    work: impl Fn(&[usize]) -> Result<Visit<O>> + Sync,
) -> Result<Vec<O>> {
    let required = arrangement.never(SignSet::NONZERO);
    let (base, free): (Vec<usize>, Vec<usize>) = walls.iter().partition(|wall| required.contains(wall));
    let stratum = |added: &[usize]| [&base, added].concat();
    let (mut layer, mut found) = (vec![Vec::new()], Vec::new());
    layer.retain(|_| arrangement.may_touch(&base));
    for size in 0..=max_walls.saturating_sub(base.len()).max(1) {
        let mut alive: Vec<&[usize]> = Vec::new();
        for (done, batch) in layer.chunks(BATCH).enumerate() {
            budget.report("strata", done * BATCH, Some(layer.len()))?;
            let visits = budget.quiet().each("", batch, |added| work(&stratum(added)))?;
            solver.end_batch();
            for (added, visit) in batch.iter().zip(visits) {
                match visit {
                    Visit::Empty => continue,
                    Visit::Found(outcome) => found.push(outcome),
                    Visit::Last(outcome) => {
                        found.push(outcome);
                        return Ok(found);
                    }
                }
                alive.push(added);
            }
        }
        if size > 0 && base.len() + size >= max_walls {
            break;
        }
        let known: HashSet<&[usize]> = alive.iter().copied().collect();
        let mut next = Vec::new();
        for added in &alive {
            budget.check()?;
            check_count("sets of walls that may meet", next.len())?;
            for wall in free.iter().filter(|&wall| added.last().is_none_or(|last| last < wall)) {
                let larger = [added, &[*wall][..]].concat();
                let parts_meet =
                    (0..size).all(|k| known.contains(&[&larger[..k], &larger[k + 1..]].concat()[..]));
                if parts_meet && arrangement.may_touch(&stratum(&larger)) {
                    next.push(larger);
                }
            }
        }
        layer = next;
    }
    Ok(found)
}
