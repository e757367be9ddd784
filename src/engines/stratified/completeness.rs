//! Finds the evidence that no critical point is missing: on each stratum a trace, and as many complex points as it allows.

use std::iter::zip;

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::ConjugatePairGuess;
use ridgewalk_certify::certificate::strata::{
    CompletenessChecker, DistantPoint, StrataCompleteness, StratumCount, StratumEvidence,
};
use ridgewalk_certify::ideal::{Projection, Trace};
use ridgewalk_certify::square_system::SquareSystem;
use ridgewalk_certify::stratified::{Family, Level, SizedPerturbation, Strata};
use ridgewalk_certify::systems::critical_or_singular;
use rug::{Integer, Rational};

use super::morse_data::MorseData;
use super::newton::Newton;
use super::systems;
use super::transversality::{self, singular_points};
use crate::algebra::complex_roots::ComplexSolutions;
use crate::algebra::polynomial::Polynomial;
use crate::algebra::{parametrisation, traces};
use crate::base::budget::Budget;
use crate::base::error::{Accepted, Error, Result};
use crate::base::numeric::precision::precisions_from;
use crate::engines::critical_points::Algebra;
use crate::input::stratified::arrangement::ExpandedArrangement;

/// The most minors that are preferred to multipliers, for more than two walls.
const MAX_MINORS: u32 = 20;
/// How many precisions are tried for a point, and the precision at which points are matched with the listed ones.
const PRECISIONS: usize = 6;
const MATCHING_BITS: u32 = 128;

/// How the walls were moved, which of them were spared, and the walls of the guard.
pub type Moves<'a> = (&'a SizedPerturbation, &'a [usize], &'a [usize]);

fn short(what: &str) -> Error {
    Error::obstacle(format!("no proof of completeness was found: {what}"))
}

struct Search<'a> {
    checker: CompletenessChecker<'a>,
    morse_data: &'a MorseData,
    budget: &'a Budget,
}

impl Search<'_> {
    /// The first guess that `accept` makes of a solution, as the precision rises.
    fn first_accepted<O>(
        &self,
        solutions: &ComplexSolutions,
        index: usize,
        accept: impl Fn(Point, Point, u32) -> Option<O>,
    ) -> Result<O> {
        for bits in precisions_from(0).take(PRECISIONS) {
            let (re, im) = solutions.point(index, bits, self.budget)?;
            if let Some(guess) = accept(re, im, bits) {
                return Ok(guess);
            }
        }
        Err(short("a complex critical point was not isolated"))
    }

    /// The real solutions other than the listed critical points, and how many are real in all.
    fn outside(&self, levels: &[Level], solutions: &ComplexSolutions) -> Result<(Vec<DistantPoint>, usize)> {
        let n = self.morse_data.height_function.centre.len();
        let coordinates = |point: Point| point[point.len() - n..].to_vec();
        let position =
            |index| Ok((index, coordinates(solutions.point(index, MATCHING_BITS, self.budget)?.0)));
        let mut real = solutions.real().into_iter().map(position).collect::<Result<Vec<_>>>()?;
        let listed = self.morse_data.relevant_points.iter().map(|point| &point.critical);
        for point in
            listed.filter(|critical| critical.levels() == levels).map(|critical| critical.site().centre())
        {
            let gap =
                |&index: &usize| zip(&real[index].1, &point).map(|(a, b)| Rational::from(a - b).abs()).max();
            real.remove(
                (0..real.len()).min_by_key(gap).ok_or_else(|| short("a listed point is no solution"))?,
            );
        }
        let distant = |re: Point, _, bits: u32| {
            Some(DistantPoint { near: coordinates(re), bits })
                .filter(|point| self.checker.distant::<Newton>(levels, point).is_some())
        };
        let outside = real.iter().map(|&(index, _)| self.first_accepted(solutions, index, distant));
        Ok((outside.collect::<Result<_>>()?, solutions.real().len()))
    }

    /// A trace with this bound, and whether it is for the minors. Those need fewer exact rounds, but count singular points too.
    fn trace(
        &self,
        equations: &[Polynomial],
        bound: usize,
        by_minors: Option<(Trace, usize)>,
    ) -> Result<(bool, Trace)> {
        if let Some((trace, _)) = by_minors.filter(|found| found.1 == bound) {
            return Ok((true, trace));
        }
        let system = systems::lagrange(equations, &self.morse_data.height_function.centre, self.budget)?;
        let found = traces::count(&system, system.len(), self.budget)?.filter(|found| found.1 == bound);
        Ok((false, found.ok_or_else(|| short("a complex critical point is degenerate"))?.0))
    }

    /// The count of a stratum with at most as many walls as variables, and how many of its critical points are real.
    fn count(&self, walls: &[usize]) -> Result<(StratumCount, usize)> {
        let (Self { checker, budget, .. }, height) = (self, &self.morse_data.height_function);
        let n = height.centre.len();
        let equations = Vec::from_iter(walls.iter().map(|&wall| height.arrangement.equation(wall)));
        let mut by_minors = None;
        if walls.len() <= 2 || Integer::from(n).binomial(walls.len() as u32 + 1) <= MAX_MINORS {
            let system = budget.metered(|meter| critical_or_singular(&equations, &height.centre, meter))?;
            by_minors = traces::count(&system, n, budget)?;
        }
        if let Some((trace, 0)) = by_minors {
            return Ok((StratumCount { minors: true, trace, outside: Vec::new(), pairs: Vec::new() }, 0));
        }
        let system = checker.square_system(&equations).accepted()?;
        let found = parametrisation::solve(&system, system.len(), 0, budget)?;
        let found = found.ok_or_else(|| short("the critical points are infinitely many"))?;
        let (minors, trace) = self.trace(&equations, found.eliminant.degree(), by_minors)?;
        let (solutions, system) = (ComplexSolutions::new(found, budget)?, SquareSystem::new(&system));
        let (outside, real) = self.outside(&height.arrangement.levels(walls), &solutions)?;
        let pair = |re, im, bits| {
            Some(ConjugatePairGuess { re, im, bits }).filter(|pair| pair.isolate(&Algebra, &system).is_some())
        };
        let pairs = solutions.pairs().into_iter().map(|index| self.first_accepted(&solutions, index, pair));
        Ok((StratumCount { minors, trace, outside, pairs: pairs.collect::<Result<_>>()? }, real))
    }

    /// The evidence for a stratum, and whether the kernel will take it to have a real point.
    fn stratum(&self, stratum: &[usize], is_moved: bool) -> Result<(StratumEvidence, bool)> {
        let arrangement = &self.morse_data.height_function.arrangement;
        let (count, real) =
            (stratum.len() <= arrangement.dimension).then(|| self.count(stratum)).transpose()?.unzip();
        let has_real = real.is_some_and(|real| real > 0);
        if count.as_ref().is_some_and(|count| count.minors) || is_moved && has_real {
            return Ok((StratumEvidence { count, singular: None }, has_real));
        }
        let mut singular = singular_points(arrangement, stratum, None, self.budget)?;
        let is_smooth = match &singular {
            Some(found) if matches!(found.projection, Projection::Empty(_)) => true,
            Some(found) if !is_moved => self
                .budget
                .metered(|meter| found.check((arrangement, &arrangement.expanded), stratum, None, meter))?,
            _ => false,
        };
        singular.take_if(|_| is_moved && !is_smooth);
        Ok((StratumEvidence { count, singular }, has_real || !is_smooth))
    }
}

/// Evidence that the kernel has accepted. The work is charged to the budget.
pub fn prove(
    original: &ExpandedArrangement,
    moves: Option<Moves>,
    morse_data: &MorseData,
    budget: &Budget,
) -> Result<StrataCompleteness> {
    let (height, meter) = (&morse_data.height_function, |effort| budget.spend(effort).is_ok());
    let checker =
        CompletenessChecker::new(original, moves.map(|moves| moves.0), &height.centre, &Algebra, &meter);
    let search = Search { checker: budget.metered(|_| checker)?, morse_data, budget };
    let mut evidence = match moves {
        Some((SizedPerturbation { perturbation, sizes }, spared, guard)) => {
            let family =
                Family { original, expanded: &original.expanded, perturbation, centre: &height.centre };
            transversality::deformation(original, family, (spared, guard), sizes, budget)?
        }
        None => StrataCompleteness::default(),
    };
    let walls = Vec::from_iter(0..height.arrangement.walls.len());
    let strata = Strata::new(&height.arrangement, &walls, height.centre.len() + usize::from(moves.is_none()));
    transversality::visit(strata, budget, |stratum| {
        let (entry, alive) = search.stratum(stratum, moves.is_some())?;
        evidence.strata.push(entry);
        Ok(alive)
    })?;
    tracing::debug!(strata = evidence.strata.len(), left = budget.left(), "traces were found for the strata");
    let spared = moves.map_or(&[][..], |moves| moves.1);
    budget.metered(|_| search.checker.check::<Newton>(spared, &morse_data.relevant_points, &evidence))?;
    Ok(evidence)
}
