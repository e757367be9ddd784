//! Whether a rational point is in a set, decided exactly and without expanding anything.

use std::rc::Rc;

use rug::Rational;
use rug::ops::Pow;

use super::evaluator::{Domain, Evaluator};
use super::factored_set::{check_dimension, check_value_size};
use super::{Clause, SetAst, Symbol};
use crate::base::error::{Error, Result};
use crate::base::number::bits;

/// How many failed alternatives a message names.
const ALTERNATIVES_SHOWN: usize = 4;

struct AtPoint<'a>(&'a [Rational]);

/// Combines neighbours, round by round, so that few operations are on large numbers.
fn in_pairs(mut values: Vec<Rational>, combine: fn(Rational, Rational) -> Rational) -> Result<Rc<Rational>> {
    while values.len() > 1 {
        let mut rest = std::mem::take(&mut values).into_iter();
        while let Some(first) = rest.next() {
            let value = rest.by_ref().take(1).fold(first, combine);
            check_value_size(bits(&value))?;
            values.push(value);
        }
    }
    Ok(Rc::new(values.pop().unwrap_or_default()))
}

impl Domain for AtPoint<'_> {
    type Value = Rc<Rational>;

    fn leaf(&mut self, symbol: &Symbol) -> Result<Self::Value> {
        match symbol {
            Symbol::Coordinate(coordinate) => Ok(Rc::new(self.0[*coordinate].clone())),
            Symbol::Parameter(_) => {
                Err(Error::Invalid("a set with free parameters has no fixed points".into()))
            }
            _ => Err(Error::Invalid("a condition on angles has no exact value at a point".into())),
        }
    }

    fn sum(&mut self, constant: &Rational, terms: Vec<(Self::Value, Rational)>) -> Result<Self::Value> {
        let terms = terms.into_iter().map(|(value, scale)| scale * &*value);
        in_pairs(terms.chain([constant.clone()]).collect(), |a, b| a + b)
    }

    fn product(&mut self, powers: Vec<(Self::Value, u32)>) -> Result<Self::Value> {
        check_value_size(powers.iter().map(|(base, exponent)| bits(base) * u64::from(*exponent)).sum())?;
        let powers = powers.into_iter().map(|(base, exponent)| Rational::from((&*base).pow(exponent)));
        in_pairs(powers.collect(), |a, b| a * b)
    }
}

impl Evaluator<'_, AtPoint<'_>> {
    /// What fails, if `clause` does.
    fn failure(&mut self, clause: &Clause) -> Result<Option<String>> {
        self.step(1)?;
        let mut failures = Vec::new();
        match clause {
            Clause::Atom(index) => {
                let comparison = &self.description.comparisons[*index];
                let holds = comparison.relation.holds(self.value(comparison.difference)?.cmp0());
                return Ok((!holds).then(|| comparison.description.clone()));
            }
            Clause::And(parts) => {
                return parts.iter().find_map(|part| self.failure(part).transpose()).transpose();
            }
            Clause::All(index, body) => {
                for run in self.runs(index)? {
                    self.visit(index, run)?;
                    if let Some(failure) = self.failure(body)? {
                        return Ok(Some(format!("{failure} at index {}", run.offset + 1)));
                    }
                }
                return Ok(None);
            }
            Clause::Or(parts) => {
                for part in parts {
                    let Some(failure) = self.failure(part)? else { return Ok(None) };
                    failures.push(failure);
                }
            }
            Clause::Any(index, body) => {
                for run in self.runs(index)? {
                    self.visit(index, run)?;
                    let Some(failure) = self.failure(body)? else { return Ok(None) };
                    failures.push(format!("{failure} at index {}", run.offset + 1));
                }
            }
        }
        if failures.is_empty() {
            failures.push("`false`".into());
        } else if failures.len() > ALTERNATIVES_SHOWN {
            failures.truncate(ALTERNATIVES_SHOWN);
            failures.push("the other alternatives".into());
        }
        Ok(Some(failures.join(" and ")))
    }
}

impl SetAst {
    pub fn check_dimension(&self, name: &'static str, point: &[Rational]) -> Result<()> {
        check_dimension(&self.variables, name, point)
    }

    /// Checks exactly that `point` is in the set; [`Error::NotInSet`] names the condition that fails.
    /// Conditions on angles or parameters are an error.
    pub fn check_point(&self, name: &'static str, point: &[Rational]) -> Result<()> {
        self.check_dimension(name, point)?;
        if !self.angles.is_empty() {
            return Err(Error::Invalid("a set with angles has no exact test for a point".into()));
        }
        let failure = Evaluator::new(self, AtPoint(point), &self.single_runs())?.failure(&self.formula)?;
        failure.map_or(Ok(()), |condition| Err(Error::NotInSet { point: name, condition }))
    }
}
