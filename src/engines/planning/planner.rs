//! The searches for a path and for a wall, by turns.
//!
//! Effort is counted in estimated nanoseconds, never from a clock, so the winner is the same on every machine.

use std::f64::consts::TAU;

use ridgewalk_certify::Point;
use ridgewalk_certify::planning::{CertifiedPath, ConfigurationSpace};

use super::infeasibility::SeparatorSearch;
use super::rrt_connect::RrtConnect;
use super::search_context::{PlanResult, Query, SearchContext, ValidityChecker};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};

/// The length of the first turn of the search for a path, in validity checks for each pair of coordinates. Most paths
/// are found within it.
const FIRST_CHECKS: f64 = 400.0;
/// The effort after which the search for a path gives up, unless there is a time limit to use up.
const MAX_EFFORT: f64 = 1e11;

/// The searches for one query, as far as they have got.
pub struct Planner<G> {
    context: SearchContext<G>,
    path_search: RrtConnect,
    separator_search: SeparatorSearch,
    /// What each of the two has spent.
    spent: [f64; 2],
}

impl<G: ValidityChecker> Planner<G> {
    /// Both ends must be in the space.
    pub fn new(checker: G, ends: [Point; 2], seed: u64) -> Self {
        let query = Query::new(checker.space().axes(), ends);
        let (path_search, separator_search) = (RrtConnect::new(&query, seed), SeparatorSearch::new(&query));
        Self {
            context: SearchContext { checker, query, effort: 0.0 },
            path_search,
            separator_search,
            spent: [0.0; 2],
        }
    }

    /// The estimated nanoseconds that both searches have spent.
    pub fn effort(&self) -> f64 {
        self.context.effort
    }

    /// The segment that goes the short way round each circle.
    fn straight(&mut self, budget: &Budget) -> Option<CertifiedPath> {
        let [from, to] = self.context.query.ends.clone();
        let to = self.context.query.beside(&from, &to);
        let seems_free = self.context.segment_seems_free(&from, &to, 0.1 / TAU);
        seems_free.then(|| self.context.prove(&[from, to], 1.0, budget).ok())?
    }

    /// Whether the search for a path, and that for a wall, can go no further.
    fn has_ended(&self, budget: &Budget) -> [bool; 2] {
        let in_range = self
            .context
            .query
            .ends
            .iter()
            .flatten()
            .chain(&self.context.query.spans)
            .all(|x| x.abs() < 1e100);
        let is_exhausted = |k: usize| !in_range || self.spent[k] > MAX_EFFORT && !budget.has_deadline();
        [is_exhausted(0) || self.path_search.is_full(), is_exhausted(1) || self.separator_search.has_ended()]
    }

    /// Goes on until about `effort` has been spent in all.
    pub fn resume(&mut self, effort: f64, budget: &Budget) -> Result<Option<PlanResult>> {
        if self.context.effort == 0.0
            && let Some(path) = self.straight(budget)
        {
            return Ok(Some(PlanResult::Path(path)));
        }
        while self.context.effort < effort && self.has_ended(budget) != [true; 2] {
            let (ended, before) = (self.has_ended(budget), self.context.effort);
            let first = FIRST_CHECKS
                * self.context.query.sides.len().min(10).pow(2) as f64
                * self.context.checker.cost();
            // In few dimensions the boxes also find the narrow passages that samples miss.
            let share = if self.context.query.sides.len() <= 4 { 0.2 } else { 1.0 };
            let sampling = ended[1] || !ended[0] && self.spent[0] < share * self.spent[1] + first;
            let until = effort.min(before + first / 4.0 + before / 16.0);
            let found = if sampling {
                budget.report("path", 0, None)?;
                self.path_search.resume(&mut self.context, until, budget)?.map(PlanResult::Path)
            } else {
                self.separator_search.resume(&mut self.context, until, budget)?
            };
            if found.is_some() {
                return Ok(found);
            }
            self.spent[usize::from(!sampling)] += self.context.effort - before;
        }
        Ok(None)
    }

    /// Continues until there is a result, or both searches have ended.
    pub fn finish(&mut self, budget: &Budget) -> Result<PlanResult> {
        self.resume(f64::INFINITY, budget)?.ok_or_else(|| {
            Error::obstacle(
                "the searches for a path and for a wall reached their limits: the narrowest passage or the thinnest \
                 wall is very thin, or depends on many coordinates; try another seed, a time limit, or fewer coordinates",
            )
        })
    }
}
