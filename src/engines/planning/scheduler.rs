//! Runs a roadmap side by side with the searches for a path and a wall.

use std::sync::{Arc, Mutex, PoisonError};

use super::formula_checker::FormulaChecker;
use super::planner::Planner;
use super::search_context::PlanResult;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Undecided};

/// The effort of the shortest turn, in estimated nanoseconds.
const MIN_TURN: f64 = 1e6;

/// The answer that came first: that of the searches, or that of the roadmap.
pub enum Winner<A> {
    Search(PlanResult),
    Roadmap(A),
}

/// The searches for one query. Their turns end at fixed efforts, so the result does not depend on the thread that
/// runs them.
struct Runner {
    planner: Planner<FormulaChecker>,
    budget: Budget,
    reached: f64,
    outcome: Result<Option<PlanResult>>,
}

impl Runner {
    /// Runs all turns that end by `effort`. Returns whether the searches have ended, with a result or an error.
    fn run(&mut self, effort: f64) -> bool {
        while self.outcome == Ok(None) && (1.5 * self.reached).max(MIN_TURN) <= effort {
            self.reached = (1.5 * self.reached).max(MIN_TURN);
            self.outcome = self.planner.resume(self.reached, &self.budget);
        }
        self.outcome != Ok(None)
    }
}

/// What the searches of a series of queries have cost.
///
/// A roadmap serves all later queries. So each time that cost has doubled, the roadmap gets it as a head start.
#[derive(Debug, Default)]
pub struct Scheduler {
    spent: f64,
    granted: f64,
}

impl Scheduler {
    /// Gives the searches the effort `head_start`, and then as much as `roadmap` takes. If the roadmap gives an
    /// answer for which `is_final` does not hold, they get a little more. If it gives none, they run to their end.
    pub fn run<A>(
        &mut self,
        (planner, head_start): (Planner<FormulaChecker>, f64),
        roadmap: impl FnOnce(&Budget) -> Result<A>,
        is_final: impl FnOnce(&A) -> bool,
        budget: &Budget,
    ) -> Result<Winner<A>> {
        let runner =
            Arc::new(Mutex::new(Runner { planner, budget: budget.clone(), reached: 0.0, outcome: Ok(None) }));
        let lock = || runner.lock().unwrap_or_else(PoisonError::into_inner);
        let head_start =
            if self.spent > 2.0 * self.granted.max(head_start) { -self.spent } else { head_start };
        self.granted = self.granted.max(-head_start);
        let mut answer = None;
        if !lock().run(head_start) {
            let competitor = Arc::clone(&runner);
            let turn = move |effort: f64| {
                competitor.lock().unwrap_or_else(PoisonError::into_inner).run(head_start + effort)
            };
            answer = Some(roadmap(&budget.with_competitor(turn)));
        }
        let mut runner = lock();
        match &answer {
            Some(Ok(answer)) if !is_final(answer) => {
                let more = runner.reached + 100.0 * MIN_TURN;
                runner.run(more);
            }
            Some(Err(Error::Limit(_) | Error::Undecided(Undecided::Obstacle(_))))
                if runner.outcome == Ok(None) =>
            {
                runner.outcome = runner.planner.resume(f64::INFINITY, budget);
            }
            _ => {}
        }
        self.spent += runner.planner.effort();
        match (std::mem::replace(&mut runner.outcome, Ok(None)), answer) {
            (Ok(Some(result)), _) => Ok(Winner::Search(result)),
            (_, Some(Ok(answer))) => Ok(Winner::Roadmap(answer)),
            (Err(error), _) | (_, Some(Err(error))) => Err(error),
            (Ok(None), None) => unreachable!("the roadmap runs unless the searches have ended the race"),
        }
    }
}
