//! Paths in all n coordinates, where they are cheap to find.
//!
//! Coordinates that are equal at the start and equal at the goal are kept equal, which often leaves only a few
//! variables. A path there is a path in the set. If none is found there, that says nothing.

use std::collections::BTreeMap;

use ridgewalk_certify::path::Path;
use ridgewalk_certify::verdict::{Connectivity, Subspace, Verdict};
use rug::Rational;

use super::equal_coordinates::EqualCoordinates;
use crate::base::budget::Budget;
use crate::base::error::{Accepted, Error, Result, Undecided};
use crate::engines::critical_points::{RoutingOptions, find_routing_points};
use crate::engines::roadmap::{
    EdgeMethod, EdgeSelection, RoadmapGraph, Route, direct_path, route_between, shorten,
};
use crate::input::set::FactoredSet;
use crate::input::statement::Statement;
use crate::input::symmetric::Reduction;

/// The most variables, and about the most nanoseconds, of a roadmap that is built for the path alone.
const MAX_VARIABLES: usize = 5;
const EFFORT: f64 = 3e9;

/// The verdict from a path in a subspace, with corners left out.
fn lift(
    set: &Statement,
    subspace: &Subspace<FactoredSet>,
    equal: &EqualCoordinates,
    path: Path,
) -> Result<Verdict<Connectivity>> {
    subspace.lift(set, &equal.variables, &shorten(&subspace.part().factors, path)).accepted()
}

/// The signs of the factors on a subspace, if they are the same at both ends. If they differ, there is no path inside
/// the subspace. There may be one outside it: on the diagonal, x^2 + y^2 + z^2 has the factor x.
fn common_signs(problem: &FactoredSet, equal: &EqualCoordinates) -> Result<Option<Vec<bool>>> {
    let signs = problem.locate("the start", &equal.ends[0])?;
    Ok((signs == problem.locate("the goal", &equal.ends[1])?).then_some(signs))
}

/// A subspace, and its roadmap once one was tried.
type SubspaceEntry = (Subspace<FactoredSet>, Option<Option<RoadmapGraph>>);

/// The subspaces that have been used, by their weights.
#[derive(Debug, Default)]
pub struct SubspacePaths(BTreeMap<Vec<u32>, SubspaceEntry>);

impl SubspacePaths {
    fn entry(&mut self, reduction: &Reduction, weights: &[u32]) -> Result<&mut SubspaceEntry> {
        if !self.0.contains_key(weights) {
            // A restriction can fail only by passing a limit.
            let subspace =
                Subspace::new(reduction, weights).map_err(|rejection| Error::Limit(rejection.0))?;
            self.0.insert(weights.to_vec(), (subspace, None));
        }
        Ok(self.0.get_mut(weights).expect("it was just added"))
    }

    /// A path that is found at once and meets no wall, between points at which no factor is zero.
    pub fn direct(
        &mut self,
        (set, reduction): (&Statement, &Reduction),
        ends: [&[Rational]; 2],
        seed: u64,
        budget: &Budget,
    ) -> Result<Option<Verdict<Connectivity>>> {
        let equal = EqualCoordinates::tightest(ends);
        let (subspace, _) = self.entry(reduction, &equal.weights)?;
        let problem = subspace.part();
        if common_signs(problem, &equal)?.is_none() {
            return Ok(None);
        }
        direct_path(problem, equal.ends(), seed, budget)?
            .map(|path| lift(set, subspace, &equal, path))
            .transpose()
    }

    /// A path through a small roadmap, between points that are known to be connected. The equalities are dropped
    /// one coordinate at a time, since a detour may need more room.
    pub fn by_roadmap(
        &mut self,
        (set, reduction): (&Statement, &Reduction),
        ends: [&[Rational]; 2],
        seed: u64,
        budget: &Budget,
    ) -> Result<Option<Verdict<Connectivity>>> {
        let mut equal = EqualCoordinates::tightest(ends);
        while equal.weights.len() <= MAX_VARIABLES {
            let (subspace, roadmap) = self.entry(reduction, &equal.weights)?;
            let problem = subspace.part();
            if let Some(signs) = common_signs(problem, &equal)? {
                if roadmap.is_none() {
                    let budget = budget.rationed(EFFORT);
                    let build = |routing| {
                        RoadmapGraph::build(
                            problem,
                            routing,
                            EdgeMethod::Auto,
                            EdgeSelection::Needed,
                            &budget,
                        )
                    };
                    let routing = find_routing_points(
                        problem,
                        &RoutingOptions { seed, ..RoutingOptions::default() },
                        &budget,
                    );
                    *roadmap = Some(optional(routing.and_then(build))?);
                }
                let Some(Some(roadmap)) = roadmap else { break };
                if let Some(Route::Found(path)) =
                    optional(route_between(roadmap, &signs, equal.ends(), budget))?
                {
                    return lift(set, subspace, &equal, path).map(Some);
                }
            }
            let largest = equal.weights.len() - 1;
            let Some(loose) = equal
                .variables
                .iter()
                .position(|&variable| variable == largest)
                .filter(|_| equal.weights[largest] > 1)
            else {
                break;
            };
            equal = EqualCoordinates::new(ends, |index| (equal.variables[index], index == loose));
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
