//! Evaluates the conditions of a formula in floating point, for the searches.

use ridgewalk_certify::arithmetic::near_cos_sin;
use ridgewalk_certify::expression::Slots;
use ridgewalk_certify::planning::{BlockingCondition, ConfigurationSpace, FormulaSpace};
use rug::Rational;

use super::search_context::{Query, ValidityChecker};
use crate::base::random::Random;

/// The validity checker of a [`FormulaSpace`].
pub struct FormulaChecker {
    space: FormulaSpace,
    /// For each function, about the reciprocal of its slope, so that depths can be compared.
    weights: Vec<f64>,
    inputs: Vec<f64>,
    slots: Slots<f64>,
}

impl FormulaChecker {
    pub fn new(space: FormulaSpace, ends: [&[Rational]; 2]) -> Self {
        let query = Query::new(space.axes(), ends.map(<[_]>::to_vec));
        let mut slopes = vec![0.0; space.expressions().1.len()];
        let mut checker = Self { space, weights: Vec::new(), inputs: Vec::new(), slots: Slots::default() };
        let mut random = Random::new(0);
        for end in query.ends.iter().cycle().take(16) {
            let moved = |(x, span): (&f64, &f64)| x + 0.1 * span * random.signed_unit();
            let moved: Vec<f64> = end.iter().zip(&query.spans).map(moved).collect();
            let [here, there] = [end, &moved].map(|point| {
                checker.evaluate(point);
                checker.space.program().outputs(&checker.slots, 0).copied().collect::<Vec<_>>()
            });
            slopes.iter_mut().zip(here.iter().zip(there)).for_each(|(slope, (a, b))| *slope += (a - b).abs());
        }
        checker.weights =
            slopes.iter().map(|slope| if slope.is_normal() { slope.recip() } else { 1.0 }).collect();
        checker
    }

    fn evaluate(&mut self, point: &[f64]) {
        let program = self.space.program();
        self.space.inputs(point, |&x| x, |&x| near_cos_sin(x), &mut self.inputs);
        program.run(&program.coefficients::<f64>(), &self.inputs, 0, &mut self.slots);
    }

    fn depth_of(&self, condition: usize) -> f64 {
        self.space.clauses()[condition].depth(&|function, wanted| {
            let value = self.space.program().output(&self.slots, 0, function) * self.weights[function];
            wanted.distance(value, value)
        })
    }
}

impl ValidityChecker for FormulaChecker {
    type Space = FormulaSpace;

    fn space(&self) -> &FormulaSpace {
        &self.space
    }

    fn is_free(&mut self, point: &[f64]) -> bool {
        self.evaluate(point);
        (0..self.space.conditions()).all(|condition| self.depth_of(condition) < 0.0)
    }

    fn depth(&mut self, point: &[f64], conditions: &[usize]) -> (f64, BlockingCondition) {
        self.evaluate(point);
        let depths =
            conditions.iter().map(|&condition| (self.depth_of(condition), BlockingCondition::new(condition)));
        depths.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((f64::NEG_INFINITY, BlockingCondition::default()))
    }

    fn coordinates(&self, condition: usize) -> Vec<usize> {
        self.space.coordinates(condition).to_vec()
    }

    fn cost(&self) -> f64 {
        (50 + 2 * self.space.program().size() + 10 * (self.inputs.len() + self.weights.len())) as f64
    }
}
