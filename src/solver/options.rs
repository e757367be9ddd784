//! Settings of a computation.

use std::hash::{BuildHasher, RandomState};
use std::time::Duration;

use crate::base::budget::{Budget, Cancel, Observer};
use crate::base::point::Point;
use crate::engines::critical_points::Pipeline;
use crate::engines::roadmap::EdgeMethod;

/// How to compute. The same settings give the same result, on any number of threads.
///
/// Parallel work runs on the current rayon pool, so `ThreadPool::install` limits the threads.
///
/// ```
/// let mut options = ridgewalk::Options::default();
/// options.time_limit = Some(std::time::Duration::from_secs(10));
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Chooses the centre and the primes.
    pub seed: u64,
    /// Use this centre and no other.
    pub centre: Option<Point>,
    /// How the routing points are found.
    pub pipeline: Pipeline,
    /// How the destinations of saddles are proved.
    pub trace: EdgeMethod,
    /// Whether a query point that misses an equation or a closed condition is first moved onto the set.
    pub project: bool,
    /// Whether a query asks if some permutation of the start reaches the goal. The set must be symmetric.
    /// [`Set::euler`](crate::Set::euler) then answers for the quotient.
    pub orbits: bool,
    /// Whether to work in all variables, even where a symmetric set could be reduced to a few.
    pub no_symmetry: bool,
    /// Whether only a [proved](crate::Guarantee::Proved) answer will do. That can take much longer.
    pub prove: bool,
    /// The time that each call may take.
    pub time_limit: Option<Duration>,
    /// Lets another thread stop the work.
    pub cancel: Option<Cancel>,
    /// Is told how far the work has got.
    pub observer: Option<Observer>,
    /// Whether a badly scaled set must keep its units.
    pub(crate) no_rescale: bool,
    /// Changes the primes, and nothing else.
    pub(crate) prime_salt: u64,
}

impl Options {
    /// The budget of a call that starts now.
    pub(crate) fn budget(&self) -> Budget {
        Budget::new(self.time_limit, self.cancel.clone(), self.observer.clone())
            .proving(self.prove)
            .salted(self.prime_salt)
    }

    /// The same with primes that the author of a file cannot have foreseen, for checking that file.
    pub(crate) fn with_fresh_primes(&self) -> Self {
        Self { prime_salt: RandomState::new().hash_one(self.seed), ..self.clone() }
    }
}
