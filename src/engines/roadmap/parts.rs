//! The components of a finished roadmap.

use ridgewalk_certify::Point;
use rug::Rational;

use super::Network;
use super::polyline::sample_near;
use super::query::ascend;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::DOUBLE;
use crate::input::set::Problem;

#[derive(Debug)]
pub struct Part {
    pub signs: Option<String>,
    pub euler: i64,
    pub sample: Point,
}

impl Network {
    /// By Morse theory the Euler characteristic of a component is the sum of (-1)^index over its routing points.
    pub fn parts(&self, problem: &Problem, budget: &Budget) -> Result<Vec<Part>> {
        let mut parts: Vec<Part> = Vec::new();
        let points = || self.routing.points.iter().zip(&self.components);
        for (point, &component) in points() {
            if point.index() == 0 && component == parts.len() {
                let sample = sample_near(&problem.factors, point, budget)?;
                parts.push(Part { signs: problem.sign_text(point.signs()), euler: 0, sample });
            }
        }
        points().for_each(|(point, &component)| {
            parts[component].euler += if point.index() % 2 == 0 { 1 } else { -1 }
        });
        Ok(parts)
    }

    /// The maxima at which the factors have the signs that they have at some point of the set.
    pub(super) fn maxima_with(&self, signs: &[bool]) -> Result<&[usize]> {
        let reason = "the roadmap misses a component, so the random primes were unlucky; try another seed";
        self.maxima.get(signs).map(Vec::as_slice).ok_or_else(|| Error::obstacle(reason))
    }

    /// The component of a point of the set, at which the factors have these signs.
    pub fn locate(&self, signs: &[bool], point: &[Rational], budget: &Budget) -> Result<usize> {
        let maxima = self.maxima_with(signs)?;
        let alike = maxima.iter().all(|&maximum| self.components[maximum] == self.components[maxima[0]]);
        let maximum = if alike { maxima[0] } else { ascend(&self.routing, maxima, point, DOUBLE, budget)?.0 };
        Ok(self.components[maximum])
    }
}
