//! A set as a configuration space for the planner, with names for its conditions.

use std::cmp::Ordering;
use std::sync::Arc;

use ridgewalk_certify::expression::{Expr, Node};
use ridgewalk_certify::formula::{IndexedFormula, SignSet};
use ridgewalk_certify::planning::{Axis, ConfigurationSpace, FormulaSpace, Symbol};
use ridgewalk_certify::statement::{Stated, StatedSpace, StatementId};
use rug::Rational;

use super::distinct_functions::DistinctFunctions;
use super::set::{Comparison, ExpandedSet, Formula};
use crate::base::error::{Error, Result};

/// The region of a problem, with the names of its coordinates and conditions.
#[derive(Clone, Debug)]
pub struct NamedSpace {
    pub region: FormulaSpace,
    variables: Arc<[String]>,
    names: Arc<[String]>,
    statement: StatementId,
}

/// The condition that the sign of `expr` passes the test `holds`.
fn sign_condition(
    functions: &mut DistinctFunctions,
    expr: Expr,
    holds: impl Fn(Ordering) -> bool,
) -> IndexedFormula {
    if let Node::Sum(constant, terms) = functions.graph.node(expr)
        && terms.is_empty()
    {
        return IndexedFormula::constant(holds(constant.cmp0()));
    }
    let (index, scale) = functions.insert(expr);
    IndexedFormula::Atom(index, SignSet::such_that(holds).times(scale))
}

/// A comparison as a condition on its factors: a product is zero exactly where one of its factors is, and elsewhere
/// it has the sign of the product of those with odd powers.
fn lower_comparison(
    functions: &mut DistinctFunctions,
    Comparison { difference, relation, .. }: &Comparison,
) -> IndexedFormula {
    let (constant, powers) = functions.graph.split(*difference);
    let [negative, zero, positive] =
        [Ordering::Less, Ordering::Equal, Ordering::Greater].map(|s| relation.holds(s));
    if constant.is_zero() || matches!(powers[..], [] | [(_, 1)]) {
        return sign_condition(functions, *difference, |sign| relation.holds(sign));
    }
    let mut parts: Vec<IndexedFormula> =
        powers.iter().map(|power| sign_condition(functions, power.0, |sign| sign.is_eq() == zero)).collect();
    if negative != positive {
        let odd = powers.iter().filter(|power| power.1 % 2 == 1).map(|power| (power.0, 1));
        let odd = functions.graph.product(odd);
        parts.push(sign_condition(functions, odd, |sign| {
            relation.holds(if constant.is_negative() { sign.reverse() } else { sign })
        }));
    }
    if zero { IndexedFormula::Any(parts) } else { IndexedFormula::All(parts) }
}

/// The name of a formula in messages, which is that of its first comparison.
fn name(expanded_set: &ExpandedSet, formula: &Formula) -> String {
    match formula {
        Formula::Atom(index) => expanded_set.comparisons[*index].description.clone(),
        Formula::And(parts) => parts.first().map_or_else(String::new, |part| name(expanded_set, part)),
        Formula::Or(parts) => {
            let first = parts.first().map_or_else(String::new, |part| name(expanded_set, part));
            format!("{} and its alternatives", first.trim_end_matches(" and its alternatives"))
        }
    }
}

impl NamedSpace {
    /// The space of a set that has no parameters.
    pub(super) fn new(expanded_set: &ExpandedSet, statement: StatementId) -> Self {
        let mut coordinates = vec![(Axis::Line, Symbol::Real); expanded_set.variables.len()];
        for angle in &expanded_set.angles {
            let axis = angle.limits.clone().map_or(Axis::Circle, |[low, high]| Axis::Interval(low, high));
            coordinates[angle.coordinate] = (axis, Symbol::Angle);
        }
        let mut functions = DistinctFunctions::new(expanded_set.graph_builder.graph().clone());
        let conjuncts = if let Formula::And(parts) = &expanded_set.formula {
            parts
        } else {
            std::slice::from_ref(&expanded_set.formula)
        };
        let (mut clauses, mut names) = (Vec::new(), Vec::new());
        for formula in conjuncts {
            match formula
                .lower(&mut |index| lower_comparison(&mut functions, &expanded_set.comparisons[index]))
            {
                IndexedFormula::All(parts) => clauses.extend(parts),
                clause => clauses.push(clause),
            }
            names.resize(clauses.len(), name(expanded_set, formula));
        }
        let region = FormulaSpace::new(coordinates, functions.graph, functions.roots, clauses);
        Self { region, variables: expanded_set.variables.clone().into(), names: names.into(), statement }
    }

    /// The name of one condition.
    pub fn name(&self, condition: usize) -> String {
        self.names[condition].clone()
    }

    /// The names of some conditions, each once.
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
