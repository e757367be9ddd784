//! A problem's formula as a space to plan in.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::Arc;

use ridgewalk_certify::expression::{Expr, Graph, Node};
use ridgewalk_certify::planning::{Axis, Clause, ConfigurationSpace, FormulaSpace, Signs, Symbol};
use ridgewalk_certify::statement::{Stated, StatedSpace, StatementId};
use rug::Rational;

use super::set::{Comparison, ExpandedSet, Formula};
use crate::base::error::{Error, Result};

/// The region of a problem, with the words for its coordinates and conditions.
#[derive(Clone, Debug)]
pub struct NamedSpace {
    pub region: FormulaSpace,
    variables: Arc<[String]>,
    names: Arc<[String]>,
    statement: StatementId,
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

    fn clause(&mut self, flat: &ExpandedSet, formula: &Formula) -> Clause {
        match formula {
            Formula::Atom(place) => self.comparison(&flat.comparisons[*place]),
            Formula::And(parts) => Clause::All(parts.iter().map(|part| self.clause(flat, part)).collect()),
            Formula::Or(parts) => Clause::Any(parts.iter().map(|part| self.clause(flat, part)).collect()),
        }
    }
}

/// A formula goes by the name of its first comparison.
fn name(flat: &ExpandedSet, formula: &Formula) -> String {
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
    pub(super) fn new(flat: &ExpandedSet, statement: StatementId) -> Self {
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
        let region = FormulaSpace::new(coordinates, functions.graph, functions.roots, clauses);
        Self { region, variables: flat.variables.clone().into(), names: names.into(), statement }
    }

    /// The words for one condition.
    pub fn name(&self, condition: usize) -> String {
        self.names[condition].clone()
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
}

impl Stated for NamedSpace {
    fn statement(&self) -> StatementId {
        self.statement
    }
}

impl StatedSpace for NamedSpace {
    type Space = FormulaSpace;

    fn space(&self) -> &FormulaSpace {
        &self.region
    }
}
