//! A problem's formula as a space to plan in.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::Arc;

use ridgewalk_certify::expression::{Expr, Graph, Node};
use ridgewalk_certify::planning::{Axis, Clause, ConfigurationSpace, Region, Signs, Symbol};
use rug::Rational;

use super::set::{Comparison, Flat, Formula};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::engines::planning::check::{Breach, first_failure, point_at};
use crate::engines::planning::formula_checker::FormulaChecker;

/// The region of a problem, with the words for its coordinates and conditions.
#[derive(Clone, Debug)]
pub struct NamedSpace {
    pub region: Region,
    variables: Arc<[String]>,
    names: Arc<[String]>,
}

/// The distinct functions whose signs a formula speaks of.
struct Functions {
    graph: Graph,
    places: HashMap<Expr, usize>,
    roots: Vec<Expr>,
}

impl Functions {
    /// Multiples of one function are one function, so that `x < 1` and `1 <= x` are seen to cover all cases.
    fn sign(&mut self, expr: Expr, holds: impl Fn(Ordering) -> bool) -> Clause {
        let lead = match self.graph.node(expr) {
            Node::Sum(constant, terms) if terms.is_empty() => {
                return if holds(constant.cmp0()) {
                    Clause::All(Vec::new())
                } else {
                    Clause::Any(Vec::new())
                };
            }
            Node::Sum(_, terms) => terms[0].1.clone(),
            _ => Rational::from(1),
        };
        let signs = Signs::such_that(|sign| holds(if lead.is_negative() { sign.reverse() } else { sign }));
        let monic = self.graph.sum([(expr, lead.recip())]);
        let place = *self.places.entry(monic).or_insert_with(|| {
            self.roots.push(monic);
            self.roots.len() - 1
        });
        Clause::Sign(place, signs)
    }

    /// A product is zero where one of its factors is.
    fn comparison(&mut self, Comparison { difference, relation, .. }: &Comparison) -> Clause {
        let (constant, powers) = self.graph.split(*difference);
        let [negative, zero, positive] =
            [Ordering::Less, Ordering::Equal, Ordering::Greater].map(|s| relation.holds(s));
        if constant.is_zero() || matches!(powers[..], [] | [(_, 1)]) {
            return self.sign(*difference, |sign| relation.holds(sign));
        }
        let mut parts: Vec<Clause> =
            powers.iter().map(|power| self.sign(power.0, |sign| sign.is_eq() == zero)).collect();
        if negative != positive {
            let odd = powers.iter().filter(|power| power.1 % 2 == 1).map(|power| (power.0, 1));
            let odd = self.graph.product(odd);
            parts.push(self.sign(odd, |sign| {
                relation.holds(if constant.is_negative() { sign.reverse() } else { sign })
            }));
        }
        if zero { Clause::Any(parts) } else { Clause::All(parts) }
    }

    fn clause(&mut self, flat: &Flat, formula: &Formula) -> Clause {
        match formula {
            Formula::Atom(place) => self.comparison(&flat.comparisons[*place]),
            Formula::And(parts) => Clause::All(parts.iter().map(|part| self.clause(flat, part)).collect()),
            Formula::Or(parts) => Clause::Any(parts.iter().map(|part| self.clause(flat, part)).collect()),
        }
    }
}

/// A formula goes by the name of its first comparison.
fn name(flat: &Flat, formula: &Formula) -> String {
    match formula {
        Formula::Atom(place) => flat.comparisons[*place].description.clone(),
        Formula::And(parts) => parts.first().map_or_else(String::new, |part| name(flat, part)),
        Formula::Or(parts) => {
            let first = parts.first().map_or_else(String::new, |part| name(flat, part));
            format!("{} and its alternatives", first.trim_end_matches(" and its alternatives"))
        }
    }
}

impl NamedSpace {
    /// For a problem without parameters.
    pub fn new(flat: &Flat) -> Self {
        let mut coordinates = vec![(Axis::Line, Symbol::Real); flat.variables.len()];
        for angle in &flat.angles {
            let axis = angle.limits.clone().map_or(Axis::Circle, |[low, high]| Axis::Interval(low, high));
            coordinates[angle.coordinate] = (axis, Symbol::Angle);
        }
        let mut functions =
            Functions { graph: flat.assembly.graph().clone(), places: HashMap::new(), roots: Vec::new() };
        let conjuncts =
            if let Formula::And(parts) = &flat.formula { parts } else { std::slice::from_ref(&flat.formula) };
        let (mut clauses, mut names) = (Vec::new(), Vec::new());
        for formula in conjuncts {
            match functions.clause(flat, formula) {
                Clause::All(parts) => clauses.extend(parts),
                clause => clauses.push(clause),
            }
            names.resize(clauses.len(), name(flat, formula));
        }
        let region = Region::new(coordinates, functions.graph, functions.roots, clauses);
        Self { region, variables: flat.variables.clone().into(), names: names.into() }
    }

    /// The words for some conditions, each once.
    pub fn names(&self, conditions: &[usize]) -> Vec<String> {
        let mut names: Vec<String> =
            conditions.iter().map(|&condition| self.names[condition].clone()).collect();
        names.dedup();
        names
    }

    /// The exact sign of each function.
    pub fn signs_at(&self, point: &[Rational]) -> Result<Vec<Ordering>> {
        self.region.signs_at(point).ok_or_else(|| {
            Error::obstacle(
                "a point is too near the boundary of the set to tell on which side it is; move it a little",
            )
        })
    }

    /// The limit or the condition that a point fails.
    pub fn failure(&self, point: &[Rational]) -> Result<Option<String>> {
        if let Some(j) = self.region.axes().iter().zip(point).position(|(axis, x)| !axis.holds(x)) {
            return Ok(Some(format!("the limits of `{}`", self.variables[j])));
        }
        Ok(self.region.failure(&self.signs_at(point)?).map(|condition| self.names[condition].clone()))
    }

    /// A point of a segment that is not in the region, if there is one. Its ends must be in the region.
    pub fn breach(&self, [from, to]: [&[Rational]; 2], budget: &Budget) -> Result<Option<Breach>> {
        let within = |piece: &[Rational; 2]| {
            let point = point_at(from, to, &simplest(piece[0].clone(), piece[1].clone()));
            if let Some(reason) = self.failure(&point).ok()? {
                return Some(Breach { point, radius: Rational::new(), reason });
            }
            // A function that has different signs at the ends of the piece has a zero in it.
            let [low, high] = piece.each_ref().map(|t| point_at(from, to, t));
            let Some(around) = self.region.around(&low) else {
                return self.failure(&low).ok()?.map(|reason| Breach {
                    point: low,
                    radius: Rational::new(),
                    reason,
                });
            };
            let condition = around.failure(&self.region.signs_at(&high)?)?;
            let radius = low.iter().zip(&high).map(|(a, b)| Rational::from(a - b).abs()).max()?;
            Some(Breach { point: low, radius, reason: self.names[condition].clone() })
        };
        // Rounding leaves several pieces in doubt around a zero, and the first need not hold it.
        let settle = |[low, high]: &[Rational; 2]| {
            [0_u32, 2, 5, 10, 20].into_iter().find_map(|doublings| {
                let reach = Rational::from(high - low) << doublings;
                within(&[low.clone(), (reach + low).min(Rational::from(1))])
            })
        };
        first_failure(
            &self.region,
            ([from, to], &[]),
            |condition| self.names[condition].clone(),
            settle,
            budget,
        )
    }

    /// The terrain for a query, whose ends must be in the region. If a function that must not vanish has
    /// different signs at the two, there is only the name of its condition.
    pub fn checker(&self, ends: [&[Rational]; 2]) -> Result<Result<FormulaChecker, String>> {
        let signs = self.signs_at(ends[1])?;
        let region = self
            .region
            .around(ends[0])
            .ok_or_else(|| Error::obstacle("the start is not proved to be in the set"))?;
        Ok(match region.failure(&signs) {
            Some(condition) => Err(self.names[condition].clone()),
            None => Ok(FormulaChecker::new(region, ends)),
        })
    }
}

/// The fraction with the least denominator from `low` to `high`, which are not negative.
fn simplest(low: Rational, high: Rational) -> Rational {
    let above = low.clone().ceil();
    if above <= high {
        return above;
    }
    let whole = low.clone().floor();
    simplest((high - &whole).recip(), (low - &whole).recip()).recip() + whole
}
