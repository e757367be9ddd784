//! Paths in all n coordinates, where they are cheap to find.
//!
//! Coordinates that are equal at the start and equal at the goal are kept equal, which often leaves only a few
//! variables. A path there is a path in the set. If none is found there, that says nothing.

use std::collections::BTreeMap;

use ridgewalk_certify::Point;
use ridgewalk_certify::path::Path;
use rug::Rational;

use super::ties::Ties;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Undecided};
use crate::engines::critical_points::{Plan, route};
use crate::engines::roadmap::{Extent, Network, Trace, direct_path, route_between, shorten};
use crate::input::set::Problem;
use crate::input::symmetric::Reduction;

/// The most variables, and about the most nanoseconds, of a roadmap that is built for the path alone.
const MOST_VARIABLES: usize = 5;
const EFFORT: f64 = 3e9;

fn lift(ties: &Ties, problem: &Problem, path: Path) -> Vec<Point> {
    shorten(&problem.factors, path).points().iter().map(|corner| ties.lift(corner)).collect()
}

/// The signs of the factors on a subspace, if they are the same at both ends. If they differ, there is no path inside
/// the subspace. There may be one outside it: on the diagonal, x^2 + y^2 + z^2 has the factor x.
fn common_signs(problem: &Problem, ties: &Ties) -> Result<Option<Vec<bool>>> {
    let signs = problem.locate("the start", &ties.ends[0])?;
    Ok((signs == problem.locate("the goal", &ties.ends[1])?).then_some(signs))
}

/// The subspaces that have been used, by their weights, with their roadmaps once those were tried.
#[derive(Debug, Default)]
pub struct Passages(BTreeMap<Vec<u32>, (Problem, Option<Option<Network>>)>);

impl Passages {
    fn entry(
        &mut self,
        reduction: &Reduction,
        weights: &[u32],
    ) -> Result<&mut (Problem, Option<Option<Network>>)> {
        if !self.0.contains_key(weights) {
            self.0.insert(weights.to_vec(), (reduction.on_subspace(weights)?, None));
        }
        Ok(self.0.get_mut(weights).expect("it was just added"))
    }

    /// A path that is found at once and meets no wall, between points at which no factor is zero.
    pub fn direct(
        &mut self,
        reduction: &Reduction,
        ends: [&[Rational]; 2],
        seed: u64,
        budget: &Budget,
    ) -> Result<Option<Vec<Point>>> {
        let ties = Ties::tightest(ends);
        let (problem, _) = self.entry(reduction, &ties.weights)?;
        if common_signs(problem, &ties)?.is_none() {
            return Ok(None);
        }
        Ok(direct_path(problem, ties.ends(), seed, budget)?.map(|path| lift(&ties, problem, path)))
    }

    /// A path through a small roadmap, between points that are known to be connected. The ties are loosened
    /// one coordinate at a time, since a way round may need more room.
    pub fn by_roadmap(
        &mut self,
        reduction: &Reduction,
        ends: [&[Rational]; 2],
        seed: u64,
        budget: &Budget,
    ) -> Result<Option<Vec<Point>>> {
        let mut ties = Ties::tightest(ends);
        while ties.weights.len() <= MOST_VARIABLES {
            let (problem, network) = self.entry(reduction, &ties.weights)?;
            if let Some(signs) = common_signs(problem, &ties)? {
                if network.is_none() {
                    let budget = budget.rationed(EFFORT);
                    let build = |routing| Network::build(routing, Trace::Auto, Extent::Needed, &budget);
                    let routing = route(problem, &Plan { seed, ..Plan::default() }, &budget);
                    *network = Some(optional(routing.and_then(build))?);
                }
                let Some(Some(network)) = network else { break };
                if let Some(path) = optional(route_between(network, &signs, ties.ends(), budget))?.flatten() {
                    return Ok(Some(lift(&ties, problem, path)));
                }
            }
            let largest = ties.weights.len() - 1;
            let Some(loose) = ties
                .variables
                .iter()
                .position(|&variable| variable == largest)
                .filter(|_| ties.weights[largest] > 1)
            else {
                break;
            };
            ties = Ties::new(ends, |place| (ties.variables[place], place == loose));
        }
        Ok(None)
    }
}

/// An obstacle to finding a path leaves the answer as it is.
fn optional<O>(outcome: Result<O>) -> Result<Option<O>> {
    match outcome {
        Err(Error::Undecided(Undecided::Obstacle(_)) | Error::Limit(_)) => Ok(None),
        other => other.map(Some),
    }
}
