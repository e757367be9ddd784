//! A set that was built in code, as text in the problem language, so that a certificate can quote it.

use std::fmt::Write;

use ridgewalk_certify::expression::{Expr, Node};

use super::ast::{SetAst, Symbol};
use super::expanded_set::ExpandedSet;
use super::formula::Formula;
use super::relation::Relation;
use crate::base::error::{Result, quoted};
use crate::base::number::format;

fn symbol(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => "<",
        Relation::LessOrEqual => "<=",
        Relation::Equal => "=",
        Relation::NotEqual => "!=",
        Relation::GreaterOrEqual => ">=",
        Relation::Greater => ">",
    }
}

fn name(expr: Expr) -> String {
    format!("t{}", expr.index())
}

impl ExpandedSet {
    fn definition(&self, expr: Expr) -> String {
        match self.graph_builder.graph().node(expr) {
            Node::Variable(index) => match self.symbols[*index] {
                Symbol::Coordinate(j) => format!("x{}", j + 1),
                Symbol::Cos(j) => format!("cos(x{})", j + 1),
                Symbol::Sin(j) => format!("sin(x{})", j + 1),
                Symbol::Parameter(j) => format!("a{}", j + 1),
                _ => unreachable!("an expanded set has no blocks"),
            },
            Node::Sum(constant, terms) => {
                let terms =
                    terms.iter().map(|(term, scale)| format!(" + ({})*{}", format(scale), name(*term)));
                format!("({})", format(constant)) + &terms.collect::<String>()
            }
            Node::Product(powers) => {
                Vec::from_iter(powers.iter().map(|(base, power)| format!("{}^{power}", name(*base))))
                    .join("*")
            }
        }
    }

    fn condition(&self, formula: &Formula) -> String {
        let each = |parts: &[Formula]| {
            Vec::from_iter(parts.iter().map(|part| format!("({})", self.condition(part))))
        };
        match formula {
            Formula::Atom(index) => {
                let comparison = &self.comparisons[*index];
                format!("{} {} 0", name(comparison.difference), symbol(comparison.relation))
            }
            Formula::And(parts) if parts.is_empty() => "0 = 0".into(),
            Formula::Or(parts) if parts.is_empty() => "0 != 0".into(),
            Formula::And(parts) => each(parts).join(" and "),
            Formula::Or(parts) => each(parts).join(" or "),
        }
    }
}

impl SetAst {
    /// A text that states the same set in the same coordinates. The user's names stand only in comments, since they need
    /// not be names of the language.
    pub fn to_text(&self) -> Result<String> {
        let (expanded_set, mut text) = (self.flatten()?, String::new());
        let mut line = |line: String| writeln!(text, "{line}").expect("a string takes any text");
        for (j, variable) in expanded_set.variables.iter().enumerate() {
            let (word, limits) = match expanded_set.angles.iter().find(|angle| angle.coordinate == j) {
                Some(angle) => ("angles", angle.limits.as_ref()),
                None => ("vars", None),
            };
            let limits = limits
                .map_or(String::new(), |[low, high]| format!(" in [{}, {}]", format(low), format(high)));
            line(format!("{word} x{}{limits} # {}", j + 1, quoted(variable)));
        }
        (1..=self.parameters.len()).for_each(|j| line(format!("params a{j}")));
        let differences =
            Vec::from_iter(expanded_set.comparisons.iter().map(|comparison| comparison.difference));
        for expr in expanded_set.graph_builder.graph().needed_by(&differences) {
            line(format!("let {} = {}", name(expr), expanded_set.definition(expr)));
        }
        match &expanded_set.formula {
            Formula::And(parts) if !parts.is_empty() => {
                parts.iter().for_each(|part| line(expanded_set.condition(part)))
            }
            formula => line(expanded_set.condition(formula)),
        }
        Ok(text)
    }
}
