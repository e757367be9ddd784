//! How a formula depends on one block.

use ridgewalk_certify::expression::{Expr, Node};

use super::normal_form::named;
use crate::input::set::{Clause, Comparison, Index, SetAst, Symbol};

/// The degree of what is not a polynomial in the quantities that are counted.
const UNBOUNDED: u32 = u32::MAX;

/// A bound on the degree of each node. `leaf` gives that of a symbol, from those of the earlier nodes.
pub fn degrees(description: &SetAst, leaf: impl Fn(&Symbol, &[u32]) -> u32) -> Vec<u32> {
    let mut known: Vec<u32> = Vec::new();
    for node in description.graph.nodes() {
        known.push(match node {
            Node::Variable(symbol) => leaf(&description.symbols[*symbol], &known),
            Node::Sum(_, terms) => terms.iter().map(|term| known[term.0.index()]).max().unwrap_or(0),
            Node::Product(powers) => powers
                .iter()
                .map(|(base, e)| known[base.index()].saturating_mul(*e))
                .fold(0, u32::saturating_add),
        });
    }
    known
}

/// The clause and all clauses in it.
pub fn within(clause: &Clause) -> Vec<&Clause> {
    let mut found = vec![clause];
    for next in 0.. {
        match found.get(next).copied() {
            None => break,
            Some(Clause::Atom(_)) => {}
            Some(Clause::And(parts) | Clause::Or(parts)) => found.extend(parts),
            Some(Clause::All(_, body) | Clause::Any(_, body)) => found.push(body),
        }
    }
    found
}

/// The indices of the comparisons in a clause.
pub fn atoms(clause: &Clause) -> Vec<usize> {
    let index_of = |part: &Clause| if let Clause::Atom(index) = part { Some(*index) } else { None };
    within(clause).into_iter().filter_map(index_of).collect()
}

/// The parts that must all hold.
pub fn conjuncts(clause: &Clause) -> Vec<&Clause> {
    clause.conjuncts()
}

fn family(clause: &Clause) -> Option<(&Index, &Clause)> {
    if let Clause::All(index, body) | Clause::Any(index, body) = clause { Some((index, body)) } else { None }
}

fn template(symbol: &Symbol) -> Option<(&Index, Expr)> {
    if let Symbol::Product { index, body } | Symbol::Sum { index, body } = symbol {
        Some((index, *body))
    } else {
        None
    }
}

/// For each block, whether an index runs over it and another in step.
pub fn linked(description: &SetAst) -> Vec<bool> {
    let families = within(&description.formula).into_iter().filter_map(family).map(|family| family.0);
    let indices = description.used_symbols().filter_map(template).map(|template| template.0).chain(families);
    let mut linked = vec![false; description.blocks.len()];
    indices
        .filter(|index| index.blocks.len() > 1)
        .flat_map(|index| &index.blocks)
        .for_each(|&block| linked[block] = true);
    linked
}

/// A block that occurs only in power sums, in products and families over it alone, and by the indices of its first
/// elements. All else is held fixed, so these elements and the other blocks count as constants.
pub struct BlockDependence<'a> {
    pub description: &'a SetAst,
    pub block: usize,
    /// How many elements are named, and how many are not.
    pub named: usize,
    pub rest: usize,
    /// The `all` and `not all` over the block, each with its template.
    pub families: Vec<(&'a Clause, &'a Clause)>,
    /// The comparisons that are in a family over any block, and the others.
    pub members: Vec<usize>,
    pub plain: Vec<usize>,
    /// The degree of each node in the block's element.
    pub element: Vec<u32>,
    /// The templates of the products over the block.
    pub products: Vec<Expr>,
    /// The highest power sum.
    pub max_power: usize,
}

impl<'a> BlockDependence<'a> {
    /// `None` if the block occurs in some other way.
    pub fn of(description: &'a SetAst, block: usize) -> Option<Self> {
        let runs_over_block = |index: &Index| index.blocks.contains(&block);
        let (mut products, mut max_power) = (Vec::new(), 0);
        for symbol in description.used_symbols() {
            match symbol {
                Symbol::Element { block: other, level: 1.. } if *other == block => return None,
                Symbol::Sum { index, .. } if runs_over_block(index) => return None,
                Symbol::Product { index, body } if runs_over_block(index) => products.push(*body),
                Symbol::PowerSum { block: other, power } if *other == block => {
                    max_power = max_power.max(*power as usize)
                }
                _ => {}
            }
        }
        let (mut families, mut members) = (Vec::new(), Vec::new());
        for clause in within(&description.formula) {
            let Some((index, body)) = family(clause) else { continue };
            members.extend(atoms(body));
            if runs_over_block(index) {
                body.without_families().filter(|_| index.level == 0)?;
                families.push((clause, body));
            }
        }
        members.sort_unstable();
        let mut plain = atoms(&description.formula);
        plain.retain(|position| members.binary_search(position).is_err());
        let element = degrees(description, |symbol, known| match (symbol, template(symbol)) {
            (Symbol::Element { block: other, .. }, _) => u32::from(*other == block),
            (_, Some((index, body))) if !runs_over_block(index) && known[body.index()] > 0 => UNBOUNDED,
            _ => 0,
        });
        let (start, length) = (description.blocks[block].start, description.blocks[block].length);
        let named = named(description)[start..][..length]
            .iter()
            .rposition(|&is_named| is_named)
            .map_or(0, |last| last + 1);
        let rest = length - named;
        (!linked(description)[block]).then_some(Self {
            description,
            block,
            named,
            rest,
            families,
            members,
            plain,
            element,
            products,
            max_power,
        })
    }

    pub fn comparison(&self, index: usize) -> &'a Comparison {
        &self.description.comparisons[index]
    }

    /// The entry of a comparison in a list over the nodes.
    pub fn at(&self, nodes: &[u32], index: usize) -> u32 {
        nodes[self.comparison(index).difference.index()]
    }

    /// The degree of each node in the elementary symmetric polynomials after the first k. By its weight, p_j has at
    /// most j/(k + 1). A product of q(x_i) is a resultant, and has the degree of q.
    pub fn degrees_after(&self, k: usize) -> Vec<u32> {
        degrees(self.description, |symbol, known| match (symbol, template(symbol)) {
            (&Symbol::PowerSum { block, power }, _) if block == self.block => power / (k as u32 + 1),
            (_, Some((_, body))) if known[body.index()] > 0 => UNBOUNDED,
            (_, Some((index, body))) if index.blocks == [self.block] => self.element[body.index()],
            _ => 0,
        })
    }

    /// For each node, zero if it depends on nothing but the block's element, and else a positive number.
    pub fn other_dependence(&self) -> Vec<u32> {
        degrees(self.description, |symbol, _| {
            u32::from(!matches!(symbol, Symbol::Element { block, .. } if *block == self.block))
        })
    }

    /// The d of at least 2 for which the block occurs only through p_1..p_d, if there is one.
    pub fn sums(&self) -> Option<usize> {
        (self.families.is_empty() && self.products.is_empty()).then_some(self.max_power.max(2))
    }
}
