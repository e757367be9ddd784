//! Numbers the functions whose signs a formula tests, up to constant factors.

use std::collections::HashMap;

use ridgewalk_certify::expression::{Expr, Graph, Node};
use ridgewalk_certify::formula::SignSet;

/// Monic functions, numbered in the order of their first use. Stored certificates refer to these numbers.
///
/// Multiples of one function count as one, so that `x < 1` and `1 <= x` are seen to cover all cases.
pub struct DistinctFunctions {
    pub graph: Graph,
    pub roots: Vec<Expr>,
    indices: HashMap<Expr, usize>,
}

impl DistinctFunctions {
    /// An empty list, for expressions of `graph`.
    pub fn new(graph: Graph) -> Self {
        Self { graph, roots: Vec::new(), indices: HashMap::new() }
    }

    /// The index of the function of which `expr` is a multiple, and the sign of the multiplier. `expr` must not be
    /// a constant.
    pub fn insert(&mut self, expr: Expr) -> (usize, SignSet) {
        let lead =
            if let Node::Sum(_, terms) = self.graph.node(expr) { terms[0].1.clone() } else { 1.into() };
        let sign = SignSet::of(lead.cmp0());
        let monic = self.graph.sum([(expr, lead.recip())]);
        let index = *self.indices.entry(monic).or_insert_with(|| {
            self.roots.push(monic);
            self.roots.len() - 1
        });
        (index, sign)
    }
}
