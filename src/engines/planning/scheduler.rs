//! Runs a roadmap side by side with the searches for a path and a wall.

use std::sync::{Arc, Mutex, PoisonError};

use super::formula_checker::FormulaChecker;
use super::planner::Planner;
use super::search_context::PlanResult;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Undecided};

/// The effort of the shortest turn, in estimated nanoseconds.
const TURN: f64 = 1e6;

/// Whose answer came first.
pub enum Winner<A> {
    Search(PlanResult),
    Roadmap(A),
}

/// The searches for one query. Their turns end at fixed efforts, whichever thread gives them.
struct Runner {
    planner: Planner<FormulaChecker>,
    budget: Budget,
    reached: f64,
    outcome: Result<Option<PlanResult>>,
}

impl Runner {
    /// Whether the race is over, after all turns that end by `effort`.
    fn run(&mut self, effort: f64) -> bool {
        while self.outcome == Ok(None) && (1.5 * self.reached).max(TURN) <= effort {
            self.reached = (1.5 * self.reached).max(TURN);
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
    /// Gives the searches the effort `lead`, and then as much as `roadmap` takes. If that ends in an answer that
    /// is not `final_answer`, they get a little more, and if it ends in none, all that they can use.
    pub fn run<A>(
        &mut self,
        (planner, lead): (Planner<FormulaChecker>, f64),
        roadmap: impl FnOnce(&Budget) -> Result<A>,
        final_answer: impl FnOnce(&A) -> bool,
        budget: &Budget,
    ) -> Result<Winner<A>> {
        let runner =
            Arc::new(Mutex::new(Runner { planner, budget: budget.clone(), reached: 0.0, outcome: Ok(None) }));
        let lock = || runner.lock().unwrap_or_else(PoisonError::into_inner);
        let lead = if self.spent > 2.0 * self.granted.max(lead) { -self.spent } else { lead };
        self.granted = self.granted.max(-lead);
        let mut answer = None;
        if !lock().run(lead) {
            let competitor = Arc::clone(&runner);
            let turn = move |effort: f64| {
                competitor.lock().unwrap_or_else(PoisonError::into_inner).run(lead + effort)
            };
            answer = Some(roadmap(&budget.with_competitor(turn)));
        }
        let mut runner = lock();
        match &answer {
            Some(Ok(answer)) if !final_answer(answer) => {
                let more = runner.reached + 100.0 * TURN;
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
            (Ok(Some(finding)), _) => Ok(Winner::Search(finding)),
            (_, Some(Ok(answer))) => Ok(Winner::Roadmap(answer)),
            (Err(error), _) | (_, Some(Err(error))) => Err(error),
            (Ok(None), None) => unreachable!("the roadmap runs unless the searches have ended the race"),
        }
    }
}
