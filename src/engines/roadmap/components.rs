//! Counts the components of a finished roadmap, and finds the component of a point.

use std::collections::HashMap;

use ridgewalk_certify::verdict::{Count, Verdict};
use rug::Rational;

use super::graph::RoadmapGraph;
use super::polyline::sample_near;
use super::walker::ascend;
use crate::base::budget::Budget;
use crate::base::error::{Accepted, Result, StepError};
use crate::base::numeric::precision::DOUBLE;
use crate::input::set::FactoredSet;

impl RoadmapGraph {
    /// Finds a sample in each component, and has the kernel list them. It also counts the orbits of a `symmetric` set.
    pub fn count_components(
        &self,
        problem: &FactoredSet,
        symmetric: bool,
        budget: &Budget,
    ) -> Result<Verdict<Count>> {
        let (mut samples, mut paths) = (Vec::new(), HashMap::new());
        for &first in self.proof.firsts() {
            let path = sample_near(&problem.factors, &self.routing.points[first], budget)?;
            samples.push(path.end().clone());
            paths.insert(path.end().clone(), path.reversed());
        }
        self.proof
            .count(problem, samples, symmetric, &mut |start| match paths.get(start.point) {
                Some(path) => Ok(path.clone()),
                None => self.ascent(start.signs, start.point, budget).map_err(StepError::from),
            })
            .accepted()
    }

    /// The component of a point of the set, at which the factors have these signs.
    pub fn locate(&self, signs: &[bool], point: &[Rational], budget: &Budget) -> Result<usize> {
        let maxima = self.maxima_with(signs)?;
        let alike = maxima.iter().all(|&maximum| self.components[maximum] == self.components[maxima[0]]);
        let maximum = if alike { maxima[0] } else { ascend(&self.routing, maxima, point, DOUBLE, budget)?.0 };
        Ok(self.components[maximum])
    }
}
