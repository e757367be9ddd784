//! From a parsed set to a formula on expanded polynomials.

use crate::algebra::formula::{Formula, PolynomialFormula, SignSet};
use crate::algebra::polynomial::{Polynomial, expand};
use crate::base::budget::Budget;
use crate::base::error::{Result, check_roadmap_variables};
use crate::input::set::ExpandedSet;

/// An expanded set, with one real variable for each of its symbols.
#[derive(Debug)]
pub struct Lowered {
    pub dimension: usize,
    pub formula: PolynomialFormula,
    /// Each comparison, as the product that it is written as.
    pub(super) products: Vec<Vec<(Polynomial, u32)>>,
    /// For each comparison, its index as written, and the signs that it allows if it is a conjunct of the formula
    /// (otherwise all signs).
    pub(super) written: Vec<(usize, SignSet)>,
}

impl Lowered {
    pub fn new(expanded_set: &ExpandedSet, budget: &Budget) -> Result<Self> {
        let (n, graph) = (expanded_set.symbols.len(), expanded_set.graph_builder.graph());
        check_roadmap_variables(n)?;
        let variables: Vec<_> = (0..n).map(|j| Polynomial::variable(n, j)).collect();
        let mut products = Vec::new();
        for comparison in &expanded_set.comparisons {
            let (constant, powers) = graph.split(comparison.difference);
            let (bases, exponents): (Vec<_>, Vec<_>) = powers.into_iter().unzip();
            let factors = expand(graph, &bases, &variables, budget)?.into_iter().zip(exponents);
            products.push(factors.chain([(Polynomial::constant(n, constant), 1)]).collect::<Vec<_>>());
        }
        let tree = expanded_set
            .formula
            .lower(&mut |index| Formula::Atom(index, expanded_set.comparisons[index].relation.signs()));
        let mut written: Vec<_> = expanded_set.written.iter().map(|&index| (index, SignSet::ANY)).collect();
        for conjunct in tree.conjuncts() {
            if let Formula::Atom(index, sign) = conjunct {
                written[*index].1 = *sign;
            }
        }
        let formula =
            tree.replaced(&mut |&index, sign| PolynomialFormula::product(products[index].clone(), sign));
        Ok(Self { dimension: n, formula, products, written })
    }
}
