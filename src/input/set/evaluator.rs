//! Computes a syntax tree's expressions, templates included, with numbers or with other expressions.

use std::collections::{BTreeSet, HashMap};

use ridgewalk_certify::expression::{Expr, Graph, Node};
use rug::Rational;

use super::{Index, SetAst, Symbol};
use crate::base::error::{Error, Result, within};
use crate::base::limits;

/// The values in which expressions are evaluated, such as rationals or the nodes of another graph.
pub(super) trait Domain {
    type Value: Clone;

    /// The value of a coordinate, a cosine, a sine or a parameter.
    fn leaf(&mut self, symbol: &Symbol) -> Result<Self::Value>;
    fn sum(&mut self, constant: &Rational, terms: Vec<(Self::Value, Rational)>) -> Result<Self::Value>;
    fn product(&mut self, powers: Vec<(Self::Value, u32)>) -> Result<Self::Value>;
}

/// Neighbouring elements of a block that are equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Run {
    /// The index of the first one in the block.
    pub offset: usize,
    pub length: u32,
}

/// The nodes that `root` reaches through nodes that are `wanted`, in the order of the graph.
pub(super) fn operands_first(graph: &Graph, root: Expr, wanted: impl Fn(Expr) -> bool) -> BTreeSet<Expr> {
    let (mut pending, mut found) = (vec![root], BTreeSet::new());
    while let Some(expr) = pending.pop() {
        if wanted(expr) && found.insert(expr) {
            match graph.node(expr) {
                Node::Variable(_) => {}
                Node::Sum(_, terms) => pending.extend(terms.iter().map(|term| term.0)),
                Node::Product(powers) => pending.extend(powers.iter().map(|power| power.0)),
            }
        }
    }
    found
}

/// Evaluates the expressions of a syntax tree in a [`Domain`].
pub(super) struct Evaluator<'a, D: Domain> {
    pub description: &'a SetAst,
    pub domain: D,
    /// The runs of each block.
    runs: Vec<Vec<Run>>,
    /// The values of the nodes in use that depend on no index.
    fixed: Vec<Option<D::Value>>,
    /// The current offset in its blocks of the index of each level.
    offsets: [usize; limits::INDICES],
    steps: u64,
}

impl<'a, D: Domain> Evaluator<'a, D> {
    /// `lengths` has the lengths of the runs of each block.
    pub fn new(description: &'a SetAst, domain: D, lengths: &[Vec<u32>]) -> Result<Self> {
        let runs = lengths.iter().map(|lengths| {
            let runs = lengths.iter().scan(0, |end, &length| {
                Some(Run { offset: std::mem::replace(end, *end + length as usize), length })
            });
            runs.collect()
        });
        let (runs, offsets) = (runs.collect(), [0; limits::INDICES]);
        let mut this = Self { description, domain, runs, fixed: Vec::new(), offsets, steps: 0 };
        for (index, used) in description.used_nodes().into_iter().enumerate() {
            let wanted = used && description.levels[index] == 0;
            let value = wanted.then(|| this.node(&description.graph.nodes()[index], &HashMap::new()));
            this.fixed.push(value.transpose()?);
        }
        Ok(this)
    }

    /// The runs that `index` visits.
    pub fn runs(&self, index: &Index) -> Result<Vec<Run>> {
        let runs = &self.runs[index.blocks[0]];
        if index.blocks.iter().any(|&block| self.runs[block] != *runs) {
            return Err(Error::Invalid("blocks that share an index must be restricted alike".into()));
        }
        Ok(runs.clone())
    }

    pub fn visit(&mut self, index: &Index, run: Run) -> Result<()> {
        self.offsets[index.level] = run.offset;
        self.step(1)
    }

    pub fn step(&mut self, count: usize) -> Result<()> {
        self.steps += count as u64;
        within("the number of steps over blocks", self.steps, limits::BLOCK_STEPS as u64)
    }

    /// The value of a node that some comparison uses, at the current offsets of the indices.
    pub fn value(&mut self, root: Expr) -> Result<D::Value> {
        let description = self.description;
        let mut varying = HashMap::new();
        for expr in operands_first(&description.graph, root, |expr| description.levels[expr.index()] != 0) {
            varying.insert(expr, self.node(description.graph.node(expr), &varying)?);
        }
        Ok(self.operand(root, &varying))
    }

    fn operand(&self, expr: Expr, varying: &HashMap<Expr, D::Value>) -> D::Value {
        self.fixed[expr.index()].as_ref().unwrap_or_else(|| &varying[&expr]).clone()
    }

    fn node(&mut self, node: &Node, varying: &HashMap<Expr, D::Value>) -> Result<D::Value> {
        match node {
            Node::Variable(symbol) => self.symbol(&self.description.symbols[*symbol]),
            Node::Sum(constant, terms) => {
                self.step(terms.len())?;
                let terms = terms.iter().map(|(term, scale)| (self.operand(*term, varying), scale.clone()));
                self.domain.sum(constant, terms.collect())
            }
            Node::Product(powers) => {
                self.step(powers.len())?;
                let powers = powers.iter().map(|&(base, exponent)| (self.operand(base, varying), exponent));
                self.domain.product(powers.collect())
            }
        }
    }

    fn element(&mut self, block: usize, offset: usize) -> Result<D::Value> {
        self.domain.leaf(&Symbol::Coordinate(self.description.blocks[block].start + offset))
    }

    /// The value of `body` on each run, with the run's length.
    fn members(&mut self, index: &Index, body: Expr) -> Result<Vec<(D::Value, u32)>> {
        let runs = self.runs(index)?;
        let member = |run| {
            self.visit(index, run)?;
            Ok((self.value(body)?, run.length))
        };
        runs.into_iter().map(member).collect()
    }

    fn symbol(&mut self, symbol: &Symbol) -> Result<D::Value> {
        let members = match symbol {
            Symbol::Element { block, level } => return self.element(*block, self.offsets[*level]),
            Symbol::Product { index, body } => {
                let members = self.members(index, *body)?;
                return self.domain.product(members);
            }
            Symbol::Sum { index, body } => self.members(index, *body)?,
            &Symbol::PowerSum { block, power } => {
                self.step(self.runs[block].len())?;
                let members = self.runs[block].clone().into_iter().map(|run| {
                    let element = self.element(block, run.offset)?;
                    Ok((self.domain.product(vec![(element, power)])?, run.length))
                });
                members.collect::<Result<_>>()?
            }
            leaf => return self.domain.leaf(leaf),
        };
        let terms = members.into_iter().map(|(value, length)| (value, length.into()));
        self.domain.sum(&Rational::new(), terms.collect())
    }
}

impl SetAst {
    /// For each block, runs of one element each.
    pub(super) fn single_runs(&self) -> Vec<Vec<u32>> {
        self.blocks.iter().map(|block| vec![1; block.length]).collect()
    }
}
