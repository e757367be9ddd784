//! Builds a syntax tree piece by piece. Every reader of a notation, and the builder, goes through it.

mod sums;
mod trigonometry;

use std::collections::HashMap;

use ridgewalk_certify::expression::{Expr, Node};
use rug::Rational;

use crate::base::error::{Error, Result, within};
use crate::base::limits;
use crate::input::set::graph_builder::no_condition;
use crate::input::set::{Angle, Block, Clause, Comparison, GraphBuilder, SetAst, Symbol};

/// In a mask of index levels, this extra bit marks an angle that occurs outside `sin` and `cos`.
const BARE_ANGLE: u64 = 1 << 63;

/// A syntax tree under construction.
#[derive(Debug, Default)]
pub struct AstBuilder {
    /// Builds the expressions. The variables of its graph are the symbols.
    pub graph_builder: GraphBuilder,
    variables: Vec<String>,
    pub(super) blocks: Vec<Block>,
    angles: Vec<Angle>,
    parameters: Vec<String>,
    symbols: Vec<Symbol>,
    known: HashMap<Symbol, Expr>,
    levels: Vec<u64>,
    comparisons: Vec<Comparison>,
    bare: Vec<bool>,
    required: Vec<Clause>,
    pub(super) warnings: Vec<String>,
}

impl AstBuilder {
    pub(super) fn symbol(&mut self, symbol: Symbol) -> Result<Expr> {
        if let Some(&known) = self.known.get(&symbol) {
            return Ok(known);
        }
        let expr = self.graph_builder.symbol(self.symbols.len())?;
        self.symbols.push(symbol.clone());
        self.known.insert(symbol, expr);
        Ok(expr)
    }

    fn make_room(&self, more: usize) -> Result<()> {
        let total = (self.variables.len() + self.parameters.len()).saturating_add(more);
        within("the number of variables", total as u64, limits::VARIABLES as u64)
    }

    /// Declares a real coordinate.
    pub fn real(&mut self, name: &str) -> Result<Expr> {
        self.make_room(1)?;
        self.variables.push(name.to_owned());
        self.symbol(Symbol::Coordinate(self.variables.len() - 1))
    }

    /// Declares an angle. What it returns is for [`Self::cos_sin`] only.
    pub fn angle(&mut self, name: &str, limits: Option<[Rational; 2]>) -> Result<Expr> {
        if limits.as_ref().is_some_and(|[low, high]| low >= high) {
            return Err(Error::Invalid("the lower limit of an angle must be less than the upper one".into()));
        }
        self.angles.push(Angle { coordinate: self.variables.len(), limits });
        self.real(name)
    }

    /// Declares a block, and returns its index.
    pub(super) fn block(&mut self, name: &str, length: usize) -> Result<usize> {
        self.make_room(length)?;
        self.blocks.push(Block { name: name.to_owned(), start: self.variables.len(), length });
        self.variables.extend((1..=length).map(|number| format!("{name}[{number}]")));
        Ok(self.blocks.len() - 1)
    }

    pub(super) fn parameter(&mut self, name: &str) -> Result<Expr> {
        self.make_room(1)?;
        self.parameters.push(name.to_owned());
        self.symbol(Symbol::Parameter(self.parameters.len() - 1))
    }

    fn is_angle(&self, coordinate: usize) -> bool {
        self.angles.binary_search_by_key(&coordinate, |angle| angle.coordinate).is_ok()
    }

    /// Finds the levels that each new node depends on.
    fn update_levels(&mut self) {
        while let Some(node) = self.graph_builder.graph().nodes().get(self.levels.len()) {
            let of = |expr: Expr| self.levels[expr.index()];
            let levels = match node {
                Node::Sum(_, terms) => terms.iter().fold(0, |all, term| all | of(term.0)),
                Node::Product(powers) => powers.iter().fold(0, |all, power| all | of(power.0)),
                Node::Variable(symbol) => match &self.symbols[*symbol] {
                    Symbol::Coordinate(coordinate) if self.is_angle(*coordinate) => BARE_ANGLE,
                    Symbol::Element { level, .. } => 1 << level,
                    Symbol::Product { index, body } | Symbol::Sum { index, body } => {
                        of(*body) & !(1 << index.level)
                    }
                    _ => 0,
                },
            };
            self.levels.push(levels);
        }
    }

    /// Adds a comparison. The clause must be used once, and end up in [`Self::require`].
    pub fn compare(&mut self, comparison: Comparison, bare: bool) -> Result<Clause> {
        within("the number of comparisons", self.comparisons.len() as u64 + 1, limits::COMPARISONS as u64)?;
        self.update_levels();
        if self.levels[comparison.difference.index()] & BARE_ANGLE != 0 {
            let advice = "to bound it, declare it as in `angles q in [-1, 1]`";
            return Err(Error::Invalid(format!("an angle can occur only inside `sin` and `cos`; {advice}")));
        }
        self.comparisons.push(comparison);
        self.bare.push(bare);
        Ok(Clause::Atom(self.comparisons.len() - 1))
    }

    /// The negation, by De Morgan's laws. It changes the relations of the clause's comparisons.
    pub fn negate(&mut self, clause: Clause) -> Clause {
        match clause {
            Clause::Atom(index) => {
                let Comparison { relation, description, .. } = &mut self.comparisons[index];
                *relation = relation.negated();
                *description = match description.strip_prefix("not ") {
                    Some(plain) => plain.to_owned(),
                    None => format!("not {description}"),
                };
                clause
            }
            Clause::And(parts) => Clause::Or(parts.into_iter().map(|part| self.negate(part)).collect()),
            Clause::Or(parts) => Clause::And(parts.into_iter().map(|part| self.negate(part)).collect()),
            Clause::All(index, body) => Clause::Any(index, Box::new(self.negate(*body))),
            Clause::Any(index, body) => Clause::All(index, Box::new(self.negate(*body))),
        }
    }

    /// Restricts the set to where `clause` holds.
    pub fn require(&mut self, clause: Clause) {
        match clause {
            Clause::And(parts) if !parts.is_empty() => parts.into_iter().for_each(|part| self.require(part)),
            clause => self.required.push(clause),
        }
    }

    /// The finished syntax tree. It is an error if no condition was required.
    pub fn finish(mut self) -> Result<SetAst> {
        if self.required.is_empty() {
            return Err(no_condition());
        }
        self.update_levels();
        Ok(SetAst {
            variables: self.variables,
            blocks: self.blocks,
            angles: self.angles,
            parameters: self.parameters,
            graph: self.graph_builder.into_graph(),
            symbols: self.symbols,
            comparisons: self.comparisons,
            bare: self.bare,
            formula: Clause::And(self.required),
            warnings: self.warnings,
            levels: self.levels,
        })
    }
}
