//! A set with its blocks and families expanded.

use std::collections::HashMap;

use ridgewalk_certify::expression::Expr;
use rug::Rational;

use super::evaluator::{Domain, Evaluator};
use super::{Angle, Clause, Comparison, FactoredSet, Formula, GraphBuilder, SetAst, Symbol};
use crate::base::error::{Error, Result, within};
use crate::base::limits;

/// Comparisons of polynomials in real coordinates, cosines, sines and parameters, and a formula over them.
#[derive(Clone, Debug)]
pub struct ExpandedSet {
    /// The names of the coordinates.
    pub variables: Vec<String>,
    pub angles: Vec<Angle>,
    /// What each variable of the graph stands for: the coordinates in order, with `Cos` and then `Sin` in
    /// the place of an angle, and last the parameters.
    pub symbols: Vec<Symbol>,
    /// Holds the graph, and no condition. A clone can be given some, to make a [`FactoredSet`].
    pub graph_builder: GraphBuilder,
    /// Each is in the formula once. A family has one for each member.
    pub comparisons: Vec<Comparison>,
    /// For each comparison, the index of the one in the syntax tree that it comes from.
    pub written: Vec<usize>,
    pub formula: Formula,
}

impl ExpandedSet {
    /// The problem for the routing engine, if this is a conjunction of `<`, `>` and `!=` on real coordinates.
    pub fn into_problem(mut self) -> Result<FactoredSet> {
        let real = self.symbols.iter().all(|symbol| matches!(symbol, Symbol::Coordinate(_)));
        if !real || !self.formula.is_conjunction() {
            return Err(super::graph_builder::not_open());
        }
        self.comparisons.into_iter().try_for_each(|comparison| self.graph_builder.require(comparison))?;
        let mut problem = self.graph_builder.finish()?;
        problem.conditions.iter_mut().zip(self.written).for_each(|(condition, at)| condition.written = at);
        Ok(problem)
    }
}

/// An expanded set under construction.
struct Expansion {
    expanded_set: ExpandedSet,
    /// The expression for each of the syntax tree's coordinates, cosines, sines and parameters.
    leaves: HashMap<Symbol, Expr>,
}

impl Domain for Expansion {
    type Value = Expr;

    fn leaf(&mut self, symbol: &Symbol) -> Result<Expr> {
        Ok(self.leaves[symbol])
    }

    fn sum(&mut self, constant: &Rational, terms: Vec<(Expr, Rational)>) -> Result<Expr> {
        self.expanded_set.graph_builder.affine(constant, terms)
    }

    fn product(&mut self, powers: Vec<(Expr, u32)>) -> Result<Expr> {
        self.expanded_set.graph_builder.product(powers)
    }
}

impl Expansion {
    /// Declares one coordinate for each run of equal elements, and one for each variable outside the blocks.
    fn new(description: &SetAst, runs: &[Vec<u32>]) -> Result<Self> {
        let mut starts_run = vec![true; description.variables.len()];
        for (block, lengths) in description.blocks.iter().zip(runs) {
            let starts = lengths.iter().flat_map(|&length| (0..length).map(|at| at == 0));
            starts_run[block.start..].iter_mut().zip(starts).for_each(|(slot, starts)| *slot = starts);
        }
        let expanded_set = ExpandedSet {
            variables: Vec::new(),
            angles: Vec::new(),
            symbols: Vec::new(),
            graph_builder: GraphBuilder::default(),
            comparisons: Vec::new(),
            written: Vec::new(),
            formula: Formula::And(Vec::new()),
        };
        let mut this = Self { expanded_set, leaves: HashMap::new() };
        let mut angles = description.angles.iter().peekable();
        for (old, name) in description.variables.iter().enumerate() {
            let new = this.expanded_set.variables.len();
            if !starts_run[old] {
                this.leaves.insert(Symbol::Coordinate(old), this.leaves[&Symbol::Coordinate(old - 1)]);
                continue;
            }
            this.expanded_set.variables.push(name.clone());
            if let Some(angle) = angles.next_if(|angle| angle.coordinate == old) {
                this.expanded_set.angles.push(Angle { coordinate: new, limits: angle.limits.clone() });
                this.declare(&format!("cos({name})"), Symbol::Cos(old), Symbol::Cos(new))?;
                this.declare(&format!("sin({name})"), Symbol::Sin(old), Symbol::Sin(new))?;
            } else {
                this.declare(name, Symbol::Coordinate(old), Symbol::Coordinate(new))?;
            }
        }
        for (index, name) in description.parameters.iter().enumerate() {
            this.declare(name, Symbol::Parameter(index), Symbol::Parameter(index))?;
        }
        Ok(this)
    }

    fn declare(&mut self, name: &str, old: Symbol, new: Symbol) -> Result<()> {
        self.leaves.insert(old, self.expanded_set.graph_builder.variable(name)?);
        self.expanded_set.symbols.push(new);
        Ok(())
    }
}

impl Evaluator<'_, Expansion> {
    /// Expands the families of a clause. `suffix` gives the current values of the indices, for messages.
    fn expand(&mut self, clause: &Clause, suffix: &str) -> Result<Formula> {
        let parts: Result<Vec<_>> = match clause {
            Clause::Atom(index) => {
                let written = &self.description.comparisons[*index];
                let difference = self.value(written.difference)?;
                let ExpandedSet { comparisons, written: written_indices, .. } = &mut self.domain.expanded_set;
                within(
                    "the number of comparisons",
                    written_indices.len() as u64 + 1,
                    limits::COMPARISONS as u64,
                )?;
                let description = format!("{}{suffix}", written.description);
                comparisons.push(Comparison { difference, relation: written.relation, description });
                written_indices.push(*index);
                return Ok(Formula::Atom(written_indices.len() - 1));
            }
            Clause::And(parts) | Clause::Or(parts) => {
                parts.iter().map(|part| self.expand(part, suffix)).collect()
            }
            Clause::All(index, body) | Clause::Any(index, body) => {
                let members = self.runs(index)?.into_iter().map(|run| {
                    self.visit(index, run)?;
                    self.expand(body, &format!(" at index {}{suffix}", run.offset + 1))
                });
                members.collect()
            }
        };
        Ok(Formula::join(matches!(clause, Clause::And(_) | Clause::All(..)), parts?))
    }
}

impl SetAst {
    /// The expanded set, in the same coordinates. It is held to the limits on input.
    pub fn flatten(&self) -> Result<ExpandedSet> {
        self.restrict(&self.single_runs())
    }

    /// The expanded set on the subspace where each block is cut into runs of equal elements, with one coordinate
    /// for each run. `runs` has their positive lengths, block by block. The expressions grow with the number of
    /// runs only: a power sum becomes a weighted one, and a family has one member for each run.
    pub fn restrict(&self, runs: &[Vec<u32>]) -> Result<ExpandedSet> {
        let total = |lengths: &Vec<u32>| lengths.iter().map(|&length| length as usize).sum::<usize>();
        let fills = runs.iter().map(total).eq(self.blocks.iter().map(|block| block.length));
        if !fills || runs.iter().any(|lengths| lengths.contains(&0)) {
            return Err(Error::Invalid("the runs do not fill the blocks".into()));
        }
        let mut evaluator = Evaluator::new(self, Expansion::new(self, runs)?, runs)?;
        let formula = evaluator.expand(&self.formula, "")?;
        Ok(ExpandedSet { formula, ..evaluator.domain.expanded_set })
    }
}

#[cfg(test)]
mod tests;
