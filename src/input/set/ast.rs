//! The syntax tree of a set as it was written, with nothing expanded.

use ridgewalk_certify::expression::{Expr, Graph, Node};
use rug::Rational;

use super::{Comparison, Formula};

/// The coordinates `start..start + length`, which are written `name[1]` to `name[length]`.
#[derive(Clone, Debug)]
pub struct Block {
    pub name: String,
    pub start: usize,
    pub length: usize,
}

/// A coordinate that occurs only through its cosine and sine.
#[derive(Clone, Debug)]
pub struct Angle {
    pub coordinate: usize,
    /// A closed interval that does not wrap, with the lower end first. Without it, the whole circle.
    pub limits: Option<[Rational; 2]>,
}

/// The index of a `sum`, `prod` or `all`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Index {
    /// How many indices it is nested in. Its elements are the [`Symbol::Element`]s of this level.
    pub level: usize,
    /// The blocks that it runs over in step: at least one, and all of one length.
    pub blocks: Vec<usize>,
}

/// What a variable of a graph stands for. Coordinates, blocks and parameters are given by their indices.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// A real coordinate, which may be an element of a block, such as `x[3]`.
    Coordinate(usize),
    /// The cosine of a coordinate that is an angle.
    Cos(usize),
    /// The sine of a coordinate that is an angle.
    Sin(usize),
    Parameter(usize),
    /// The sum of this positive power of all elements of a block.
    PowerSum {
        block: usize,
        power: u32,
    },
    /// The element of a block at which the index of this level stands. It occurs only in templates.
    Element {
        block: usize,
        level: usize,
    },
    /// The product of a template over an index.
    Product {
        index: Index,
        body: Expr,
    },
    /// The sum of a template that has no form in power sums, such as `x[i]*y[i]`.
    Sum {
        index: Index,
        body: Expr,
    },
}

/// A formula in negation normal form, with its families unexpanded.
#[derive(Clone, Debug)]
pub enum Clause {
    /// The comparison with this index holds.
    Atom(usize),
    And(Vec<Clause>),
    Or(Vec<Clause>),
    /// The template holds for every element.
    All(Index, Box<Clause>),
    /// The template holds for some element. This is what `not all` becomes.
    Any(Index, Box<Clause>),
}

impl Clause {
    /// The clause with the connectives of `formula`, and with `atoms[index]` in place of each comparison.
    pub fn from_formula(formula: &Formula, atoms: &[Self]) -> Self {
        let each = |parts: &[Formula]| parts.iter().map(|part| Self::from_formula(part, atoms)).collect();
        match formula {
            Formula::Atom(index) => atoms[*index].clone(),
            Formula::And(parts) => Self::And(each(parts)),
            Formula::Or(parts) => Self::Or(each(parts)),
        }
    }

    /// The same formula, if it has no `all`.
    pub fn without_families(&self) -> Option<Formula> {
        let each = |parts: &[Self]| parts.iter().map(Self::without_families).collect::<Option<_>>();
        match self {
            Self::Atom(index) => Some(Formula::Atom(*index)),
            Self::And(parts) => each(parts).map(Formula::And),
            Self::Or(parts) => each(parts).map(Formula::Or),
            Self::All(..) | Self::Any(..) => None,
        }
    }

    fn is_conjunction(&self) -> bool {
        match self {
            Self::Atom(_) => true,
            Self::And(parts) => parts.iter().all(Self::is_conjunction),
            Self::All(_, body) => body.is_conjunction(),
            Self::Or(_) | Self::Any(..) => false,
        }
    }
}

/// Declarations, comparisons and a formula over them.
#[derive(Clone, Debug)]
pub struct SetAst {
    /// The names of the coordinates in order, with one for each element of a block.
    pub variables: Vec<String>,
    pub blocks: Vec<Block>,
    pub angles: Vec<Angle>,
    pub parameters: Vec<String>,
    pub graph: Graph,
    /// What each variable of the graph stands for. Some may be in no comparison: see [`Self::used_symbols`].
    pub symbols: Vec<Symbol>,
    /// In the order as written. Each is in the formula once, and has the `not`s around it in its relation.
    pub comparisons: Vec<Comparison>,
    /// For each comparison, whether it was written as a polynomial alone.
    pub bare: Vec<bool>,
    pub formula: Clause,
    /// Remarks on what other systems would read differently.
    pub warnings: Vec<String>,
    /// For each node of the graph, a bit for the level of each index that it depends on.
    pub(super) levels: Vec<u64>,
}

impl SetAst {
    /// Whether the formula only asks that some `<`, `>` and `!=` all hold.
    pub fn is_strict_conjunction(&self) -> bool {
        self.formula.is_conjunction() && self.comparisons.iter().all(|c| c.relation.is_strict())
    }

    /// Whether all coordinates form one block, and no condition names a single element such as `x[3]`.
    pub fn treats_elements_alike(&self) -> bool {
        matches!(&self.blocks[..], [block] if block.length == self.variables.len())
            && !self.used_symbols().any(|symbol| matches!(symbol, Symbol::Coordinate(_)))
    }

    /// The same formula on other comparisons, whose graph has the first power sums of all coordinates for its variables.
    pub fn in_power_sums(&self, graph: Graph, comparisons: Vec<Comparison>, sums: u32) -> Self {
        let name = self.blocks.first().map_or("the variables".into(), |block| block.name.clone());
        Self {
            blocks: vec![Block { name, start: 0, length: self.variables.len() }],
            symbols: (1..=sums).map(|power| Symbol::PowerSum { block: 0, power }).collect(),
            levels: vec![0; graph.nodes().len()],
            graph,
            comparisons,
            ..self.clone()
        }
    }

    /// The same formula on other comparisons, whose graph has the coordinates for its variables.
    pub fn in_coordinates(&self, graph: Graph, comparisons: Vec<Comparison>) -> Self {
        let symbols = (0..self.variables.len()).map(Symbol::Coordinate).collect();
        Self { symbols, levels: vec![0; graph.nodes().len()], graph, comparisons, ..self.clone() }
    }

    /// For each node, whether a comparison depends on it, directly or through a template.
    pub(super) fn used_nodes(&self) -> Vec<bool> {
        let mut used = vec![false; self.graph.nodes().len()];
        self.comparisons.iter().for_each(|comparison| used[comparison.difference.index()] = true);
        for (index, node) in self.graph.nodes().iter().enumerate().rev() {
            match node {
                _ if !used[index] => {}
                Node::Sum(_, terms) => terms.iter().for_each(|term| used[term.0.index()] = true),
                Node::Product(powers) => powers.iter().for_each(|power| used[power.0.index()] = true),
                Node::Variable(symbol) => {
                    if let Symbol::Product { body, .. } | Symbol::Sum { body, .. } = &self.symbols[*symbol] {
                        used[body.index()] = true;
                    }
                }
            }
        }
        used
    }

    /// The symbols that some comparison depends on, those in templates included.
    pub fn used_symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.graph.nodes().iter().zip(self.used_nodes()).filter_map(|(node, used)| match node {
            Node::Variable(symbol) if used => Some(&self.symbols[*symbol]),
            _ => None,
        })
    }
}
