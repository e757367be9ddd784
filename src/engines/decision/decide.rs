//! Whether a set in few variables has a point.

use std::sync::atomic::{AtomicBool, Ordering};

use ridgewalk_certify::Point;
use ridgewalk_certify::verdict::Rigour;
use rug::Rational;

use super::line::Line;
use super::reduced_set::{ReducedSet, compared, composed, is_open, polynomials, truth};
use crate::algebra::formula::{PolynomialFormula, SignSet};
use crate::algebra::polynomial::Polynomial;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::random::Random;
use crate::engines::critical_points::{self, Pipeline, RoutingOptions, RoutingPoints};
use crate::engines::roadmap::sample_near;
use crate::engines::stratified::StratifiedRoadmap;
use crate::input::set::FactoredSet;
use crate::input::stratified::ExpandedArrangement;

/// On how many lines a point is looked for.
const LINES: u32 = 6;

/// A point of a set, or a point within a radius of one.
#[derive(Clone, Debug)]
pub struct Witness {
    pub point: Point,
    pub radius: Option<Rational>,
}

impl Witness {
    /// The image under a map whose coordinates are linear polynomials.
    pub fn mapped(&self, images: &[Polynomial], budget: &Budget) -> Result<Self> {
        let point: Vec<_> = self.point.iter().map(|x| Polynomial::constant(0, x)).collect();
        let value = |image| Ok(composed(image, &point, 0, budget)?.terms().values().sum());
        let slopes = images.iter().flat_map(Polynomial::terms).filter(|term| term.0.contains(&1));
        let lipschitz: Rational = slopes.map(|term| term.1.clone().abs()).sum();
        let radius = self.radius.clone().map(|radius| radius * lipschitz);
        Ok(Self { point: images.iter().map(value).collect::<Result<_>>()?, radius })
    }
}

/// The settings of one question, and whether its answer has relied on random primes.
#[derive(Debug)]
pub struct Context {
    options: RoutingOptions,
    pub budget: Budget,
    probable: AtomicBool,
}

impl Context {
    pub fn new(pipeline: Pipeline, seed: u64, budget: Budget) -> Self {
        Self { options: RoutingOptions { pipeline, centre: None, seed }, budget, probable: false.into() }
    }

    /// The same settings, for work whose rigour is kept apart.
    pub fn fresh(&self) -> Self {
        Self::new(self.options.pipeline, self.options.seed, self.budget.quiet())
    }

    pub fn rigour(&self) -> Rigour {
        if self.probable.load(Ordering::Relaxed) { Rigour::Modular } else { Rigour::Exact }
    }

    /// Records that the answer depends on a result of this rigour.
    pub fn rely_on(&self, rigour: Rigour) {
        self.probable.fetch_or(rigour != Rigour::Exact, Ordering::Relaxed);
    }

    /// The routing points of an open set.
    pub fn routing_points(&self, problem: &FactoredSet) -> Result<RoutingPoints> {
        critical_points::find_routing_points(problem, &self.options, &self.budget.quiet())
            .inspect(|found| self.rely_on(found.rigour))
    }

    /// The roadmap of any set, from the stratified engine.
    pub fn stratified_roadmap(&self, reduced_set: &ReducedSet) -> Result<StratifiedRoadmap> {
        let arrangement = ExpandedArrangement::new(reduced_set.dimension, &reduced_set.formula)?;
        let stratified_roadmap =
            StratifiedRoadmap::of(&arrangement, &[], None, self.options.seed, &self.budget.quiet());
        stratified_roadmap.inspect(|stratified_roadmap| self.rely_on(stratified_roadmap.rigour()))
    }

    /// Looks for a point on a few lines, each of which is searched exactly. In at most one variable that decides.
    pub fn search_lines(&self, reduced_set: &ReducedSet) -> Result<Option<Witness>> {
        let (reduced_set, old) = reduced_set.solved(0, &self.budget)?;
        self.on_lines(&reduced_set)?.map(|witness| witness.mapped(&old, &self.budget)).transpose()
    }

    fn on_lines(&self, reduced_set: &ReducedSet) -> Result<Option<Witness>> {
        let (n, budget) = (reduced_set.dimension, &self.budget);
        if let Some(holds) = truth(&reduced_set.formula) {
            return Ok(holds.then(|| Witness { point: vec![Rational::new(); n], radius: None }));
        }
        let (mut random, mut found) = (Random::new(self.options.seed), None);
        for line in 0..if n == 1 { 1 } else { LINES } {
            let image = |j: usize| {
                let (base, slope) = match line {
                    0 => (0, 1),
                    1 => (0, i64::from(j == 0)),
                    2 => (0, random.within(3)),
                    _ => (random.within(line), random.within(2)),
                };
                Polynomial::constant(1, (base, 2)).plus(slope, &Polynomial::variable(1, 0))
            };
            let images: Vec<_> = (0..n).map(image).collect();
            let Some(root) =
                Line::of(&reduced_set.pulled_back(&images, 1, budget)?.formula, budget)?.member()
            else {
                continue;
            };
            let radius = root.rational().is_none().then(|| Rational::from(&root.high - &root.low));
            let witness = Witness { point: vec![root.centre()], radius }.mapped(&images, budget)?;
            if witness.radius.is_none() {
                return Ok(Some(witness));
            }
            found = found.or(Some(witness));
        }
        Ok(found)
    }

    /// A point, unless the set is empty. A component of an open set has a routing point, and one of any other
    /// set has a point that is nearest to a centre.
    pub fn decide(&self, reduced_set: &ReducedSet) -> Result<Option<Witness>> {
        let (reduced_set, old) = reduced_set.solved(0, &self.budget)?;
        let found = if reduced_set.dimension <= 1 || truth(&reduced_set.formula).is_some() {
            self.on_lines(&reduced_set)?
        } else if let Some(parts) = split(&reduced_set, &self.budget)? {
            let each = parts.iter().map(|part| self.decide(part));
            each.filter_map(Result::transpose).next().transpose()?
        } else if let Some(problem) = reduced_set.problem()? {
            let routing = self.routing_points(&problem)?;
            let point =
                routing.points.first().map(|point| sample_near(&problem.factors, point, &self.budget));
            point.transpose()?.map(|path| Witness { point: path.end().clone(), radius: None })
        } else {
            let samples = self.stratified_roadmap(&reduced_set)?.samples(&self.budget.quiet())?;
            samples.into_iter().min_by(|a, b| a.1.cmp(&b.1)).map(|(point, radius)| Witness { point, radius })
        };
        found.map(|witness| witness.mapped(&old, &self.budget)).transpose()
    }

    /// Whether the set has a point, which is not asked for.
    pub fn has_point(&self, reduced_set: &ReducedSet) -> Result<bool> {
        let reduced_set = reduced_set.solved(0, &self.budget)?.0;
        let found = self.on_lines(&reduced_set)?.is_some();
        if found || reduced_set.dimension <= 1 || truth(&reduced_set.formula).is_some() {
            Ok(found)
        } else if let Some(parts) = split(&reduced_set, &self.budget)? {
            parts.iter().try_fold(false, |found, part| Ok(found || self.has_point(part)?))
        } else if let Some(problem) = reduced_set.problem()? {
            Ok(!self.routing_points(&problem)?.points.is_empty())
        } else {
            Ok(self.stratified_roadmap(&reduced_set)?.count() > 0)
        }
    }
}

/// Simpler subsets, of which one has a point if the set has: the cases of an `or`, or the slices of a cone on which
/// the first coordinate is 1, -1 and 0.
fn split(reduced_set: &ReducedSet, budget: &Budget) -> Result<Option<Vec<ReducedSet>>> {
    budget.check()?;
    if let PolynomialFormula::Any(parts) = &reduced_set.formula {
        return Ok(Some(
            parts.iter().map(|part| ReducedSet::new(reduced_set.dimension, vec![part.clone()])).collect(),
        ));
    }
    let is_homogeneous = |p: &&Polynomial| {
        let degree = p.degree();
        p.terms().keys().all(|exponents| exponents.iter().map(|&e| u32::from(e)).sum::<u32>() == degree)
    };
    let first = Polynomial::variable(reduced_set.dimension, 0);
    let slices = [1, -1, 0].into_iter().take(if is_open(&reduced_set.formula) { 2 } else { 3 });
    let slices = slices.map(|level| reduced_set.and([compared(&first, SignSet::ZERO, &level.into())]));
    Ok(polynomials(&reduced_set.formula).iter().all(is_homogeneous).then(|| slices.collect()))
}
