//! Finds the evidence that walls are transversal near a set: as they are, or throughout a deformation.

use std::collections::BTreeMap;

use ridgewalk_certify::certificate::strata::{SingularPoints, StrataCompleteness, ThresholdEvidence};
use ridgewalk_certify::stratified::{Degenerations, Family, RationalBall, Strata};
use rug::Rational;

use super::systems;
use crate::algebra::gcd::split_multiple;
use crate::algebra::polynomial::Polynomial;
use crate::algebra::univariate::Univariate;
use crate::algebra::{real_solutions, traces};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, in_words};
use crate::input::stratified::arrangement::ExpandedArrangement;

/// The relative accuracy of the coordinates of singular points.
const BITS: u32 = 192;

/// The ends of intervals around the real roots of a polynomial.
fn intervals(eliminant: &Univariate, budget: &Budget) -> Result<Vec<Rational>> {
    let roots = real_solutions::roots(&split_multiple(eliminant, budget)?.0, BITS, budget)?;
    // A root at zero is known exactly, but its interval must have a width.
    let radii = roots.iter().map(|root| root.radius.clone()).filter(Rational::is_positive);
    let least = radii.fold(Rational::from(1) >> BITS, Rational::min);
    let ends = |RationalBall { centre, radius }: &RationalBall| {
        [-1, 1].map(|side| radius.clone().max(least.clone()) * side + centre)
    };
    Ok(roots.iter().flat_map(ends).collect())
}

/// The evidence of where a stratum is singular and `guard` is not zero. `None` if those points are infinitely many.
pub fn singular_points(
    arrangement: &ExpandedArrangement,
    stratum: &[usize],
    guard: Option<&Polynomial>,
    budget: &Budget,
) -> Result<Option<SingularPoints>> {
    let n = arrangement.dimension;
    let system =
        systems::singular(stratum.iter().map(|&wall| arrangement.equation(wall)).collect(), n, budget)?;
    let found = match guard {
        Some(guard) => traces::projection(&systems::guarded(&system, guard), n + 1, n, budget)?,
        None => traces::projection(&system, n, n, budget)?,
    };
    let Some((projection, eliminants)) = found else { return Ok(None) };
    let intervals = eliminants.iter().map(|eliminant| intervals(eliminant, budget)).collect::<Result<_>>()?;
    Ok(Some(SingularPoints { guarded: guard.is_some(), projection, intervals }))
}

/// Visits every stratum in the kernel's order. `work` says whether it may have a real point.
pub fn visit(strata: Strata, budget: &Budget, mut work: impl FnMut(&[usize]) -> Result<bool>) -> Result<()> {
    budget.metered(|meter| strata.visit(meter, |stratum| in_words(work(stratum))))
}

/// The evidence for the spared walls, with this guard. `None` if the kernel does not accept it for some stratum.
fn spared_strata(
    original: &ExpandedArrangement,
    spared: &[usize],
    guard: Option<&Polynomial>,
    budget: &Budget,
) -> Result<Option<Vec<SingularPoints>>> {
    let mut evidence = Vec::new();
    visit(Strata::new(original, spared, original.dimension + 1), budget, |stratum| {
        let found = singular_points(original, stratum, guard, budget)?;
        let is_accepted = |found: &SingularPoints| {
            budget.metered(|meter| found.check((original, &original.expanded), stratum, guard, meter)).is_ok()
        };
        evidence.push(found.filter(is_accepted));
        Ok(evidence.iter().all(Option::is_some))
    })?;
    Ok(evidence.into_iter().collect())
}

/// The evidence for one threshold. It takes the same steps as the search for the size did.
fn threshold(
    mut degenerations: Degenerations,
    scale: usize,
    (evidence, known): (&mut StrataCompleteness, &mut BTreeMap<Vec<Polynomial>, Option<usize>>),
    budget: &Budget,
) -> Result<ThresholdEvidence> {
    let mut saturations = Vec::new();
    let mut add = |projection| {
        evidence.projections.push(projection);
        evidence.projections.len() - 1
    };
    loop {
        let (later, saturated) = (degenerations.later(), degenerations.later() == 0 && scale > 0);
        let system = if saturated { degenerations.saturated() } else { degenerations.limit() };
        let variables = degenerations.variables() - later + usize::from(saturated);
        let projection = match known.get(&system) {
            Some(&index) => index,
            None => traces::projection(&system, variables, 1, budget)?.map(|found| add(found.0)),
        };
        known.insert(system, projection);
        if let Some(projection) = projection {
            return Ok(ThresholdEvidence { saturations, saturated, projection });
        }
        let (system, variables) = (degenerations.saturated(), degenerations.variables() + 1);
        if later == 0 {
            let projection = add(traces::projection_to_last(&system, variables, budget)?);
            return Ok(ThresholdEvidence { saturations, saturated: true, projection });
        }
        let (rounds, members) = traces::elimination(&system, variables, 1, budget)?;
        degenerations.descend(&members);
        saturations.push(rounds);
    }
}

/// The evidence that a deformation keeps the components. Its `strata` are left empty.
pub fn deformation(
    original: &ExpandedArrangement,
    family: Family,
    (spared, guard): (&[usize], &[usize]),
    sizes: &[Rational],
    budget: &Budget,
) -> Result<StrataCompleteness> {
    let mut evidence = StrataCompleteness { guard: guard.to_vec(), ..StrataCompleteness::default() };
    let guard = budget.metered(|meter| evidence.guard(original, &original.expanded, meter))?;
    let found = spared_strata(original, spared, guard.as_ref(), budget)?;
    evidence.spared = found.ok_or_else(|| Error::obstacle("the spared walls were not proved transversal"))?;
    for scale in 0..sizes.len() {
        let ((moved, max_walls), mut known) = (family.provisional(scale), BTreeMap::new());
        let walls = Vec::from_iter(0..moved.walls.len());
        if !family.involves(scale, &walls) {
            continue;
        }
        visit(Strata::new(&moved, &walls, max_walls), budget, |stratum| {
            for sphere in family.spheres(scale, stratum) {
                let degenerations = budget.metered(|meter| {
                    family.degenerations((stratum, sphere), &sizes[..scale], guard.as_ref(), meter)
                })?;
                let threshold = threshold(degenerations, scale, (&mut evidence, &mut known), budget)?;
                evidence.thresholds.push(threshold);
            }
            Ok(true)
        })?;
    }
    Ok(evidence)
}
