//! Solves polynomial systems by elimination: over the rationals while that is cheap, and modulo random primes after
//! that.

use std::sync::atomic::{AtomicBool, AtomicI64, AtomicUsize, Ordering};

use ridgewalk_certify::verdict::Rigour;
use rug::Rational;

use super::bivariate;
use super::systems::{self, restricted};
use crate::algebra::f4::buchberger::Ideal;
use crate::algebra::f4::elimination;
use crate::algebra::parametrisation::{self, Parametrisation};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::{quotient_algebra, real_roots};
use crate::base::budget::Budget;
use crate::base::error::Result;

/// All systems together may cost this many times as much as one.
const TOTAL_EFFORT_FACTOR: f64 = 10.0;

/// Solves systems, and remembers whether it has relied on random primes.
#[derive(Debug)]
pub struct SystemSolver {
    seed: u64,
    /// What one system may cost over the rationals, in estimated nanoseconds.
    effort: f64,
    spent: AtomicI64,
    batches: AtomicUsize,
    used_primes: AtomicBool,
    /// Whether to go straight to primes. It changes only between batches of parallel work, so that the result does
    /// not depend on timing.
    prefers_primes: AtomicBool,
}

impl SystemSolver {
    pub fn new(seed: u64, effort: f64) -> Self {
        Self {
            seed,
            effort,
            spent: 0.into(),
            batches: 0.into(),
            used_primes: false.into(),
            prefers_primes: false.into(),
        }
    }

    /// Whether any solution so far relied on random primes.
    pub fn rigour(&self) -> Rigour {
        if self.used_primes.load(Ordering::Relaxed) { Rigour::Modular } else { Rigour::Exact }
    }

    /// The number of the present batch of parallel work.
    pub fn batch(&self) -> usize {
        self.batches.load(Ordering::Relaxed)
    }

    /// Ends the batch, and decides whether the next one goes straight to primes.
    pub fn end_batch(&self) {
        self.batches.fetch_add(1, Ordering::Relaxed);
        let costly = self.spent.load(Ordering::Relaxed) as f64 > TOTAL_EFFORT_FACTOR * self.effort;
        self.prefers_primes.store(costly || self.used_primes.load(Ordering::Relaxed), Ordering::Relaxed);
    }

    /// Runs `exact` within the allowed effort, and `modular` if that runs out.
    fn either<O>(
        &self,
        system: &[Polynomial],
        budget: &Budget,
        exact: impl FnOnce(&[Polynomial], &Budget) -> Result<O>,
        modular: impl FnOnce(&[Polynomial], &Budget) -> Result<O>,
    ) -> Result<O> {
        if !self.prefers_primes.load(Ordering::Relaxed) {
            let rationed = budget.rationed(self.effort);
            let outcome = exact(system, &rationed);
            self.spent.fetch_add((self.effort as i64).saturating_sub(rationed.left()), Ordering::Relaxed);
            if outcome.is_ok() || !rationed.is_spent() {
                return outcome;
            }
        }
        self.used_primes.store(true, Ordering::Relaxed);
        modular(system, &budget.quiet())
    }

    /// The last `wanted` coordinates of the solutions. `None` if there are infinitely many complex ones.
    pub fn solve(
        &self,
        system: &[Polynomial],
        wanted: usize,
        budget: &Budget,
    ) -> Result<Option<Parametrisation>> {
        let system = nonzero(system);
        if system.is_empty() {
            return Ok(None);
        }
        self.either(
            &system,
            budget,
            |system, budget| quotient_algebra::solve(system, wanted, budget),
            |system, budget| parametrisation::solve(system, wanted, self.seed, budget),
        )
    }

    /// The solutions of Lagrange's equations. In the plane, primes may propose them without lowering the rigour:
    /// each real one is certified later, and resultants show that there are no more.
    pub fn critical_points(
        &self,
        equations: &[Polynomial],
        centre: &[Rational],
        budget: &Budget,
    ) -> Result<Option<Parametrisation>> {
        let system = systems::lagrange(equations, centre, budget)?;
        if let Some(count) = bivariate::critical_count(equations, &systems::height(centre), budget)?
            && let Some(proposal) = parametrisation::solve(&system, centre.len(), self.seed, &budget.quiet())?
            && real_roots::isolate(&proposal.eliminant, budget)?.len() == count
        {
            return Ok(Some(proposal));
        }
        self.solve(&system, centre.len(), budget)
    }

    /// Equations for the closure of the solutions' projection that forgets the first `block` variables.
    pub fn eliminate(&self, system: &[Polynomial], block: usize, budget: &Budget) -> Result<Vec<Polynomial>> {
        let system = nonzero(system);
        if system.is_empty() {
            return Ok(system);
        }
        let basis = self.either(
            &system,
            budget,
            |system, budget| Ok(Ideal::new(system, block, budget)?.generators()),
            |system, budget| elimination::eliminate(system, block, self.seed, budget),
        )?;
        let is_free =
            |p: &&Polynomial| p.terms().keys().all(|exponents| exponents[..block].iter().all(|&e| e == 0));
        Ok(basis.iter().filter(is_free).map(|p| restricted(p, block..p.variables())).collect())
    }
}

fn nonzero(system: &[Polynomial]) -> Vec<Polynomial> {
    system.iter().filter(|equation| !equation.is_zero()).cloned().collect()
}
