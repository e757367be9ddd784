//! The pipelines, and the choice among them.
//!
//! Effort is counted in estimated nanoseconds, from the work done and never from a clock, so that the choice
//! is the same on every machine.

use std::fmt;

use ridgewalk_certify::arithmetic::{BigFloat, with_precision};
use ridgewalk_certify::generic_count::generic_count;
use ridgewalk_certify::verdict::Rigour;

use ridgewalk_certify::routing_function::RoutingFunction;

use super::homotopy::{self, Homotopy, MAX_PATHS};
use super::subdivision::{Charts, Status, Subdivision};
use super::system::System;
use super::{CriticalPoints, Method, RoutingPoints, symbolic};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Undecided};
use crate::input::set::FactoredSet;

/// How the routing points are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pipeline {
    /// Each method in turn, with growing effort. A proof is preferred where it costs little more.
    #[default]
    Auto,
    /// Resultants in one and two variables, and else a Groebner basis modulo primes.
    Symbolic,
    /// A complex homotopy, or real subdivision. The answer is proved, or undecided.
    Numeric,
    /// The number of points from a Groebner basis modulo primes, and the points from the homotopy. If that
    /// falls short, the symbolic pipeline takes over.
    Hybrid,
}

impl fmt::Display for Pipeline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Auto => "auto",
            Self::Symbolic => "symbolic",
            Self::Numeric => "numeric",
            Self::Hybrid => "hybrid",
        })
    }
}

/// The effort of the first round, and what subdivision may cost once a probable answer is in hand.
const FIRST_EFFORT: f64 = 1.5e7;
const PROOF_EFFORT: f64 = 1.5e8;
/// The effort for higher precisions, and for subdivision in doubles when nothing else is left.
const PRECISION_EFFORT: f64 = 1e10;
const LAST_EFFORT: f64 = 2e10;
/// The cost of the homotopy is known beforehand and it seldom fails, so it may take this many rounds' effort.
const HOMOTOPY_SHARE: f64 = 20.0;

/// Runs the methods for one routing function, and keeps the progress of each.
pub struct PipelineRunner<'a> {
    problem: &'a FactoredSet,
    system: &'a System<'a>,
    function: &'a RoutingFunction,
    seed: u64,
    budget: &'a Budget,
    /// The generic count, unless the homotopy cannot follow so many paths.
    paths: Option<usize>,

    homotopy: Option<Homotopy<'a>>,
    /// `None` if it has not started or cannot go on.
    subdivision: Option<Subdivision<'a, f64>>,
    /// Why the subdivision cannot go on.
    halt: Option<Halt>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Halt {
    TooLarge,
    Stuck,
}

impl<'a> PipelineRunner<'a> {
    pub fn new(
        problem: &'a FactoredSet,
        system: &'a System<'a>,
        function: &'a RoutingFunction,
        seed: u64,
        budget: &'a Budget,
    ) -> Self {
        let degrees: Vec<u32> = system.degrees().into_iter().filter(|&degree| degree > 0).collect();
        let paths =
            generic_count(&degrees, function.dimension()).to_usize().filter(|&paths| paths <= MAX_PATHS);
        Self { problem, system, function, seed, budget, paths, homotopy: None, subdivision: None, halt: None }
    }

    /// Runs a pipeline. The complex roots of a `neighbour` are tried first as start points.
    pub fn solve(
        mut self,
        pipeline: Pipeline,
        neighbour: Option<&'a RoutingPoints>,
    ) -> Result<CriticalPoints> {
        if let Some(neighbour) = neighbour.filter(|_| pipeline != Pipeline::Symbolic)
            && let Some(found) = self.track_from_neighbour(neighbour)?
        {
            return Ok(found);
        }
        match pipeline {
            Pipeline::Auto if self.function.dimension() > 1 => self.auto(),
            Pipeline::Auto | Pipeline::Symbolic => self.symbolic(),
            Pipeline::Numeric => self.numeric(),
            Pipeline::Hybrid => {
                let count = symbolic::count(self.system, self.function, self.seed, self.budget)?;
                self.track(f64::INFINITY)?.map_or_else(|| self.hybrid(count), Ok)
            }
        }
    }

    fn auto(&mut self) -> Result<CriticalPoints> {
        let mut effort = FIRST_EFFORT;
        let obstacle = loop {
            if let Some(found) = self.track(HOMOTOPY_SHARE * effort)? {
                return Ok(found);
            }
            let alone = self.halt.is_some() && (self.homotopy.is_some() || self.paths.is_none());
            match self.exact(if alone { f64::INFINITY } else { effort }) {
                Ok(Some(found)) if found.rigour == Rigour::Exact => return Ok(found),
                Ok(Some(found)) => {
                    let proof = self.subdivide(PROOF_EFFORT.max(effort));
                    return if self.budget.is_spent() { Ok(found) } else { Ok(proof?.unwrap_or(found)) };
                }
                Ok(None) => {}
                Err(Error::Undecided(Undecided::Obstacle(obstacle))) => break obstacle,
                Err(error) => return Err(error),
            }
            if let Some(found) = self.subdivide(effort)? {
                return Ok(found);
            }
            effort *= 3.0;
        };
        self.numeric().map_err(|error| match error {
            Error::Undecided(Undecided::Obstacle(_)) => {
                Error::obstacle(format!("{}; and {obstacle}", self.failure_reason()))
            }
            other => other,
        })
    }

    fn numeric(&mut self) -> Result<CriticalPoints> {
        let mut effort = FIRST_EFFORT;
        while effort < LAST_EFFORT {
            effort *= 3.0;
            if let Some(found) = self
                .track(HOMOTOPY_SHARE * effort)?
                .map_or_else(|| self.subdivide(effort), |found| Ok(Some(found)))?
            {
                return Ok(found);
            }
        }
        if let Some(found) =
            self.track(f64::INFINITY)?.map_or_else(|| self.try_harder(None), |found| Ok(Some(found)))?
        {
            return Ok(found);
        }
        if self.halt == Some(Halt::Stuck)
            && let Some(charts) = Charts::new(self.system, self.function, self.budget)?
            && let Status::Complete(points) = with_precision(256, || {
                Subdivision::<BigFloat>::new(self.problem, self.function, charts)
                    .resume(PRECISION_EFFORT, self.budget)
            })?
        {
            return Ok(CriticalPoints::new(points, Rigour::Exact, Method::Subdivision, None));
        }
        Err(Error::obstacle(format!("{}; try the pipeline `auto`", self.failure_reason())))
    }

    /// Why the numeric methods have no proof.
    fn failure_reason(&self) -> String {
        let homotopy = match self.homotopy.as_ref().zip(self.paths) {
            Some((homotopy, paths)) => {
                format!(
                    "the homotopy found {} roots, short of the generic count of {paths}",
                    homotopy.distinct_roots.count()
                )
            }
            None => format!("the generic count is past the homotopy's limit of {MAX_PATHS} paths"),
        };
        let subdivision = match self.halt {
            Some(Halt::TooLarge) => "the set has too many variables or terms for subdivision",
            Some(Halt::Stuck) => {
                "subdivision met a singular point of the walls, perhaps at infinity, or a degenerate critical point"
            }
            None => "subdivision reached its limit of cells",
        };
        format!("{homotopy}, and {subdivision}")
    }

    fn symbolic(&self) -> Result<CriticalPoints> {
        symbolic::solve(self.system, self.function, self.seed, self.budget)
    }

    /// The answer that exact algebra leads to, if that starts within `effort`.
    fn exact(&mut self, effort: f64) -> Result<Option<CriticalPoints>> {
        if self.function.dimension() == 2 {
            return (symbolic::plane_cost(self.system) <= HOMOTOPY_SHARE * effort)
                .then(|| self.symbolic())
                .transpose();
        }
        let budget = self.budget.rationed(effort);
        match symbolic::count(self.system, self.function, self.seed, &budget) {
            Err(_) if budget.is_spent() => self.budget.spend(effort as usize).map(|()| None),
            count => self.hybrid(count?).map(Some),
        }
    }

    /// The homotopy's points if they are as many as `count`, and else the symbolic pipeline's.
    fn hybrid(&mut self, count: usize) -> Result<CriticalPoints> {
        self.try_harder(Some(count))?.map_or_else(|| self.symbolic(), Ok)
    }

    /// Follows the neighbour's roots. If all of them arrive, this takes the place of the homotopy. Returns the
    /// points if they are proved complete.
    fn track_from_neighbour(&mut self, neighbour: &'a RoutingPoints) -> Result<Option<CriticalPoints>> {
        let (degrees, count) = (self.system.degrees(), neighbour.roots.len());
        if count == 0
            || degrees != neighbour.degrees
            || self.function.dimension() != neighbour.function.dimension()
        {
            return Ok(None);
        }
        let mut homotopy =
            Homotopy::from_neighbour(self.function, &degrees, &neighbour.function, &neighbour.roots);
        self.homotopy = homotopy.run(count, self.budget)?.then_some(homotopy);
        Ok(self.homotopy_points().filter(|found| found.rigour == Rigour::Exact))
    }

    /// Runs the homotopy if it has not run and fits into `effort`. Returns its points if they are proved complete.
    fn track(&mut self, effort: f64) -> Result<Option<CriticalPoints>> {
        let affordable = |&paths: &usize| homotopy::cost(self.function, paths) <= effort;
        let Some(paths) = self.paths.filter(affordable).filter(|_| self.homotopy.is_none()) else {
            return Ok(None);
        };
        self.budget.spend(homotopy::cost(self.function, paths) as usize)?;
        let homotopy = Homotopy::new(self.function, &self.system.degrees(), paths, self.seed, self.budget)?;
        let complete = self.homotopy.insert(homotopy).run(paths, self.budget)?;
        Ok(self.homotopy_points().filter(|_| complete))
    }

    /// Works on a homotopy that has run, until it has the `count` from the primes, or else the generic count.
    fn try_harder(&mut self, count: Option<usize>) -> Result<Option<CriticalPoints>> {
        let Some((homotopy, goal)) = self.homotopy.as_mut().zip(count.or(self.paths)) else {
            return Ok(None);
        };
        // Below the generic count the homotopy cannot give a proof, and rational reconstruction is often cheaper
        // than paths in MPFR.
        let effort = if Some(goal) == self.paths { PRECISION_EFFORT } else { PROOF_EFFORT };
        let complete = homotopy.try_harder(goal, effort, self.budget)?;
        Ok(self.homotopy_points().filter(|_| complete))
    }

    /// The homotopy's points. The caller must check that their number reaches a bound.
    fn homotopy_points(&self) -> Option<CriticalPoints> {
        let homotopy @ Homotopy { distinct_roots, bits, .. } = self.homotopy.as_ref()?;
        let (rigour, method) = match self.paths == Some(distinct_roots.count()) {
            true => (Rigour::Exact, Method::Homotopy),
            false => (Rigour::Modular, Method::CountedHomotopy),
        };
        let found =
            CriticalPoints::new(distinct_roots.real().to_vec(), rigour, method, Some(distinct_roots.count()));
        Some(CriticalPoints {
            bits: found.bits.max(*bits),
            roots: homotopy.roots(),
            distinct_roots: Some(distinct_roots.clone()),
            ..found
        })
    }

    /// Subdivides until `effort` has been spent on that in all.
    fn subdivide(&mut self, effort: f64) -> Result<Option<CriticalPoints>> {
        if self.halt.is_none() && self.subdivision.is_none() {
            let charts = Charts::new(self.system, self.function, self.budget)?;
            self.subdivision = charts.map(|charts| Subdivision::new(self.problem, self.function, charts));
            self.halt = self.subdivision.is_none().then_some(Halt::TooLarge);
        }
        self.budget.spend(if self.subdivision.is_some() { effort as usize } else { 0 })?;
        match self.subdivision.as_mut().map(|search| search.resume(effort, self.budget)).transpose()? {
            Some(Status::Complete(points)) => {
                return Ok(Some(CriticalPoints::new(points, Rigour::Exact, Method::Subdivision, None)));
            }
            Some(Status::Stuck) => (self.subdivision, self.halt) = (None, Some(Halt::Stuck)),
            Some(Status::Paused) | None => {}
        }
        Ok(None)
    }
}
