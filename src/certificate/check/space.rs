//! Checks the evidence that the searches leave: a path, a wall of boxes, or a sign that differs.

use ridgewalk_certify::certificate::{CheckStatistics, OpenChecker};
use ridgewalk_certify::planning::{BoxTree, ConfigurationSpace};
use ridgewalk_certify::verdict::Verdict;

use super::parsed::{Claim, Query, Stop, refuse, require};
use crate::base::budget::Budget;
use crate::certificate::document::Evidence;
use crate::certificate::open_evidence::Reader;
use crate::input::statement::Statement;

/// The query of a claim that this kind of evidence can prove.
pub fn plain_query(claim: &Claim) -> Result<&Query, Stop> {
    claim.check_exact()?;
    match claim {
        Claim::Query(query) if query.claim.explanation.is_none() => Ok(query),
        _ => Ok(refuse("the evidence is of the wrong kind for the claim")?),
    }
}

/// Checks a path or a wall. `names` gives the words for some conditions.
pub fn verify_in_space(
    space: &impl ConfigurationSpace,
    (query, evidence): (&Query, &Evidence),
    names: &dyn Fn(&[usize]) -> Vec<String>,
    budget: &Budget,
) -> Result<CheckStatistics, Stop> {
    let mut reader = Reader::new(&[], &[], 0, budget);
    let (mut checker, claim) = (OpenChecker::new(&mut reader), &query.claim);
    match (evidence, &claim.path) {
        (Evidence::Path, Some(corners)) => checker.path_in_space(space, query.ends(), corners)?,
        (Evidence::Wall(nodes), _) if !claim.is_connected() => {
            let conditions = checker.wall(space, query.ends(), BoxTree(nodes.clone()))?;
            let named = claim.wall.as_ref().is_none_or(|wall| *wall == names(&conditions));
            require(named, "the wall has other conditions")?;
        }
        _ => refuse("the evidence does not fit the answer")?,
    }
    Ok(CheckStatistics { queries: 2, ..checker.statistics })
}

/// A condition with a function that must not vanish, and that has opposite signs at the two points.
fn verify_signs(set: &Statement, query: &Query) -> Result<CheckStatistics, Stop> {
    require(!query.claim.is_connected(), "the answer is `connected`, and the evidence has no path")?;
    let divider = match set.problem() {
        Ok(problem) => Verdict::by_signs(problem, query.ends())?.and_then(|_| problem.divider(query.ends())),
        Err(_) => {
            let space = set.named_space()?;
            Verdict::by_signs_in_region(space, query.ends())?.map(|(_, condition)| space.name(condition))
        }
    };
    let Some(divider) = divider else { return Ok(refuse("no sign tells the two points apart")?) };
    require(
        query.claim.wall.as_ref().is_none_or(|wall| *wall == [divider]),
        "the wall is another condition",
    )?;
    Ok(CheckStatistics { queries: 2, signs: 1, ..CheckStatistics::default() })
}

/// Checks a path, a wall or a difference of signs in a set.
pub fn verify_in_set(
    set: &Statement,
    claim: &Claim,
    evidence: &Evidence,
    budget: &Budget,
) -> Result<CheckStatistics, Stop> {
    let query = plain_query(claim)?;
    set.check_ends(query.ends())?;
    if let Evidence::Signs = evidence {
        return verify_signs(set, query);
    }
    let space = set.named_space()?;
    let names = &|conditions: &[usize]| space.names(conditions);
    if let Evidence::Path = evidence {
        return verify_in_space(&space.region, (query, evidence), names, budget);
    }
    // A path from the start keeps the sign of every function that must not vanish.
    match space.region.around(&query.ends[0]) {
        Some(region) => verify_in_space(&region, (query, evidence), names, budget),
        None => Ok(refuse("the start is not proved to be in the set")?),
    }
}
