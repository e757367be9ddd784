//! Time limits, cancellation and progress, for every stage of the work.

use ridgewalk_certify::ideal::Meter;
use ridgewalk_certify::rejection::Checked;
use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::error::{Error, Result, Undecided};

/// Stops work from another thread. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A flag that is not yet set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes every call that was given this flag end in [`Undecided::Cancelled`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// How far the work has got.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in words for a person. They may change between releases.
    pub stage: &'static str,
    /// How many units of this stage are finished.
    pub done: usize,
    /// How many there are, if that is known.
    pub total: Option<usize>,
}

/// A function that is told of [`Progress`], often and from any thread.
#[derive(Clone)]
pub struct Observer(Arc<dyn Fn(&Progress) + Send + Sync>);

impl Observer {
    /// Wraps `report`.
    pub fn new(report: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self(Arc::new(report))
    }

    pub(crate) fn tell(&self, progress: &Progress) {
        self.0(progress);
    }
}

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Observer")
    }
}

/// A second method that runs in turns with the work under a budget, and gets the same effort. When it finds an answer,
/// that work is cancelled.
struct Competitor {
    effort: AtomicU64,
    has_won: AtomicBool,
    /// Runs the method until its total effort reaches the argument, and returns whether it has found an answer.
    turn: Box<dyn Fn(f64) -> bool + Send + Sync>,
}

impl Competitor {
    /// What one reported unit of work is taken to cost, and the effort between two turns.
    const UNIT: u64 = 100_000;
    const INTERVAL: u64 = 1 << 20;

    fn count(&self, effort: u64) {
        let before = self.effort.fetch_add(effort, Ordering::Relaxed);
        let turns = before.saturating_add(effort) / Self::INTERVAL;
        if turns > before / Self::INTERVAL && (self.turn)((turns * Self::INTERVAL) as f64) {
            self.has_won.store(true, Ordering::Relaxed);
        }
    }
}

impl fmt::Debug for Competitor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Competitor")
    }
}

/// What a proof of completeness may cost in estimated nanoseconds: by default, and where only a proof will do.
const PROOF_EFFORT: f64 = 1e10;
const LAST_PROOF_EFFORT: f64 = 3e11;

/// The deadline, the cancellation flag and the effort limit of a computation. Every loop that can be long checks it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Budget {
    deadline: Option<Instant>,
    cancel: Option<Cancel>,
    observer: Option<Observer>,
    /// The effort that is left, in estimated nanoseconds.
    ration: Option<Arc<AtomicI64>>,
    competitor: Option<Arc<Competitor>>,
    /// Whether only a proved answer will do.
    wants_proof: bool,
    /// Whether a proof is not even tried otherwise.
    skips_proof: bool,
    /// A value that is mixed into the choice of random primes, and of nothing else.
    salt: u64,
}

impl Budget {
    pub fn new(limit: Option<Duration>, cancel: Option<Cancel>, observer: Option<Observer>) -> Self {
        Self {
            deadline: limit.and_then(|limit| Instant::now().checked_add(limit)),
            cancel,
            observer,
            ration: None,
            competitor: None,
            wants_proof: false,
            skips_proof: false,
            salt: 0,
        }
    }

    /// The same budget, for work that takes turns with a competitor. `turn` is told the effort so far, and returns
    /// whether the competitor has won.
    pub fn with_competitor(&self, turn: impl Fn(f64) -> bool + Send + Sync + 'static) -> Self {
        let competitor =
            Competitor { effort: AtomicU64::new(0), has_won: AtomicBool::new(false), turn: Box::new(turn) };
        Self { competitor: Some(Arc::new(competitor)), ..self.clone() }
    }

    /// Reports about this many nanoseconds of work to the competitor, without charging them to the effort limit.
    pub fn note(&self, effort: u64) {
        self.competitor.iter().for_each(|competitor| competitor.count(effort));
    }

    /// The same budget, for work that with `prove` gives a proved answer or none.
    pub fn proving(self, prove: bool) -> Self {
        Self { wants_proof: self.wants_proof || prove, ..self }
    }

    /// The same budget, for work that spends nothing on a proof of completeness unless it must give one.
    pub fn proving_only(self, prove: bool) -> Self {
        Self { skips_proof: true, ..self.proving(prove) }
    }

    /// The same budget, with another salt for the random primes.
    pub fn salted(self, salt: u64) -> Self {
        Self { salt, ..self }
    }

    pub fn salt(&self) -> u64 {
        self.salt
    }

    pub fn wants_proof(&self) -> bool {
        self.wants_proof
    }

    pub fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|end| end.saturating_duration_since(Instant::now()))
    }

    pub fn has_deadline(&self) -> bool {
        self.deadline.is_some()
    }

    /// Returns an error if the work was cancelled, a competitor has won, or the time is up.
    pub fn check(&self) -> Result<()> {
        let has_lost =
            self.competitor.as_ref().is_some_and(|competitor| competitor.has_won.load(Ordering::Relaxed));
        if has_lost || self.cancel.as_ref().is_some_and(|cancel| cancel.0.load(Ordering::Relaxed)) {
            Err(Error::Undecided(Undecided::Cancelled))
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Error::Undecided(Undecided::TimeLimit))
        } else {
            Ok(())
        }
    }

    /// Tells the observer of progress, and then checks the budget.
    pub fn report(&self, stage: &'static str, done: usize, total: Option<usize>) -> Result<()> {
        self.note(Competitor::UNIT);
        if let Some(observer) = &self.observer {
            observer.tell(&Progress { stage, done, total });
        }
        self.check()
    }

    /// The same budget, for work that may [`spend`](Self::spend) about this many nanoseconds, and no more than
    /// is left.
    pub fn rationed(&self, effort: f64) -> Self {
        let left = self.ration.as_ref().map_or(i64::MAX, |ration| ration.load(Ordering::Relaxed));
        Self { ration: Some(Arc::new(AtomicI64::new(left.min(effort as i64)))), ..self.clone() }
    }

    /// [`Self::check`], for work that takes about this many nanoseconds.
    pub fn spend(&self, effort: usize) -> Result<()> {
        if let Some(ration) = self.ration.as_ref().filter(|_| !self.is_spent()) {
            ration.fetch_sub(i64::try_from(effort).unwrap_or(i64::MAX), Ordering::Relaxed);
        }
        if self.is_spent() {
            Err(Error::obstacle("the effort for this method ran out"))
        } else {
            self.note(effort as u64);
            self.check()
        }
    }

    /// Runs a step of the kernel, which stops when this budget does. Its work is not charged.
    pub fn checked<O>(&self, step: impl FnOnce(Meter) -> Checked<O>) -> Result<O> {
        step(&|_| self.check().is_ok())
            .or_else(|rejection| self.check().and(Err(Error::obstacle(rejection.0))))
    }

    /// Runs a step of the kernel, and [spends](Self::spend) what it reports.
    pub fn metered<O>(&self, step: impl FnOnce(Meter) -> Checked<O>) -> Result<O> {
        step(&|effort| self.spend(effort).is_ok())
            .or_else(|rejection| self.spend(0).and(Err(Error::obstacle(rejection.0))))
    }

    /// Runs `work` within an effort, which is charged to this budget too. `None` if it meets an obstacle, such as that limit.
    pub fn attempt<O>(&self, effort: f64, work: impl FnOnce(&Self) -> Result<O>) -> Result<Option<O>> {
        let rationed = self.rationed(effort);
        let allowed = rationed.left();
        let outcome = work(&rationed);
        self.ration
            .iter()
            .for_each(|ration| _ = ration.fetch_sub(allowed - rationed.left().max(0), Ordering::Relaxed));
        match outcome {
            Err(error @ Error::Undecided(Undecided::Cancelled | Undecided::TimeLimit)) => Err(error),
            outcome => {
                Ok(outcome.inspect_err(|error| tracing::debug!(effort, %error, "an attempt failed")).ok())
            }
        }
    }

    /// The effort for a proof of completeness. Unless only a proof will do, it leaves time for an answer without one.
    pub fn proof_effort(&self) -> f64 {
        let share = self.time_left().map_or(f64::INFINITY, |left| left.as_nanos() as f64 / 4.0);
        match (self.wants_proof, self.skips_proof) {
            (true, _) => LAST_PROOF_EFFORT,
            (false, true) => 0.0,
            (false, false) => PROOF_EFFORT.min(share),
        }
    }

    /// The effort that may still be spent, in estimated nanoseconds.
    pub fn left(&self) -> i64 {
        self.ration.as_ref().map_or(i64::MAX, |ration| ration.load(Ordering::Relaxed))
    }

    /// Whether the effort limit has been passed.
    pub fn is_spent(&self) -> bool {
        self.ration.as_ref().is_some_and(|ration| ration.load(Ordering::Relaxed) < 0)
    }

    /// The same budget without progress reports, for a small part of the work.
    pub fn quiet(&self) -> Self {
        Self { observer: None, ..self.clone() }
    }

    /// `work` on each item, on all cores, with the results in the items' order.
    pub fn each<I: Sync, O: Send>(
        &self,
        stage: &'static str,
        items: &[I],
        work: impl Fn(&I) -> Result<O> + Sync,
    ) -> Result<Vec<O>> {
        let results: Vec<Mutex<Option<Result<O>>>> = items.iter().map(|_| Mutex::default()).collect();
        let started = AtomicUsize::new(0);
        in_parallel(items.len(), &|index| {
            let allowed = self.report(stage, started.fetch_add(1, Ordering::Relaxed), Some(items.len()));
            let result = allowed.and_then(|()| work(&items[index]));
            *results[index].lock().expect("each slot has one user") = Some(result);
        });
        // All results are gathered first, so that the error returned does not depend on timing.
        results
            .into_iter()
            .map(|slot| slot.into_inner().ok().flatten().expect("every item was done"))
            .collect()
    }
}

/// Not generic, so that rayon is compiled once.
fn in_parallel(count: usize, work: &(dyn Fn(usize) + Sync)) {
    use rayon::prelude::*;
    (0..count).into_par_iter().with_max_len(1).for_each(work);
}
