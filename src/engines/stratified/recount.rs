//! Recomputes the critical points of a certificate. This is for files that have no evidence that their
//! list is complete.

use ridgewalk_certify::certificate::strata::{CriticalPointList, Deformation};
use ridgewalk_certify::stratified::{Perturbation, SizedPerturbation};
use ridgewalk_certify::verdict::Rigour;

use super::height_function::HeightFunction;
use super::roadmap::{EFFORTS, PROOF_EFFORT};
use super::singular::Smooth;
use super::system_solver::SystemSolver;
use super::thresholds::Thresholds;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::number::bits;
use crate::input::stratified::arrangement::ExpandedArrangement;

/// The bits that a size may have beyond those that its thresholds call for. The moved set must keep the points of a
/// query, whose coordinates have `query_bits` in all. Their heights and their values on the walls are no longer
/// than this.
fn spare_bits(original: &ExpandedArrangement, query_bits: u64) -> u64 {
    let coefficients = original.expanded.iter().flat_map(|polynomial| polynomial.terms().values());
    let longest = coefficients.chain(original.walls.iter().map(|wall| &wall.1)).map(bits).max().unwrap_or(0);
    let degree = original.expanded.iter().map(|polynomial| polynomial.degree()).fold(2, u32::max);
    limits::SPARE_SIZE_BITS + 2 * u64::from(degree) * (longest + query_bits)
}

/// The walls through each critical point, for the centre and the deformation of a list that is well formed. `None`
/// if the walls are not transversal, a size is not beyond its thresholds, or a point is degenerate.
pub fn recount(
    original: &ExpandedArrangement,
    CriticalPointList { centre, deformation, exact, .. }: &CriticalPointList,
    query_bits: u64,
    seed: u64,
    budget: &Budget,
) -> Result<Option<Vec<Vec<usize>>>> {
    if original.dimension == 0 {
        return Ok(None);
    }
    let solver = SystemSolver::new(seed, if *exact { PROOF_EFFORT } else { EFFORTS[1] });
    let tools = (&solver, budget);
    let mut height_function =
        HeightFunction { arrangement: original.clone(), centre: centre.clone(), ceiling: None };
    if let Some(Deformation { spared, rates, sizes }) = deformation {
        if rates.iter().any(|rate| bits(rate) > limits::RATE_BITS) {
            let limit = limits::RATE_BITS;
            return Err(Error::Limit(format!("a rate of the deformation is past the limit of {limit} bits")));
        }
        let Smooth { walls, guard, .. } = Smooth::among(original, spared.clone(), tools)?;
        let (perturbation, guard) = (Perturbation::new(original, spared, rates), guard.as_ref());
        let thresholds =
            Thresholds { original, perturbation: &perturbation, guard, centre, kept_points: &[], tools };
        if walls != *spared || !thresholds.admit(sizes, spare_bits(original, query_bits))? {
            return Ok(None);
        }
        height_function = HeightFunction::moved(
            original,
            &SizedPerturbation { perturbation, sizes: sizes.clone() },
            centre.clone(),
        );
    }
    let relevant_points = match height_function.find_critical_points(deformation.is_some(), tools) {
        Ok(Ok(relevant_points)) => relevant_points,
        Ok(Err(_)) | Err(Error::DegenerateCentre(_)) => return Ok(None),
        Err(error) => return Err(error),
    };
    if *exact && solver.rigour() != Rigour::Exact {
        return Err(Error::obstacle("elimination over the rationals reached its limit of effort"));
    }
    Ok(Some(
        relevant_points
            .iter()
            .map(|relevant| height_function.arrangement.walls_at(relevant.critical.site()))
            .collect(),
    ))
}
