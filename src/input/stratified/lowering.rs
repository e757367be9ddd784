//! From a parsed set to a formula on expanded polynomials.

use crate::algebra::formula::{Formula, Sign, Tree};
use crate::algebra::polynomial::{Polynomial, expand};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::input::set::{self, Flat};

/// A flat form, with one real variable for each of its symbols.
#[derive(Debug)]
pub struct Lowered {
    pub dimension: usize,
    pub formula: Formula,
    /// Each comparison, as the product that it is written as.
    pub(super) products: Vec<Vec<(Polynomial, u32)>>,
    /// For each, its place as written, and the signs that the formula plainly allows it.
    pub(super) written: Vec<(usize, Sign)>,
}

fn tree(formula: &set::Formula, signs: &[Sign]) -> Tree<usize> {
    let each = |parts: &[set::Formula]| parts.iter().map(|part| tree(part, signs)).collect();
    match formula {
        set::Formula::Atom(place) => Tree::Atom(*place, signs[*place]),
        set::Formula::And(parts) => Tree::All(each(parts)),
        set::Formula::Or(parts) => Tree::Any(each(parts)),
    }
}

impl Lowered {
    pub fn new(flat: &Flat, budget: &Budget) -> Result<Self> {
        let (n, graph) = (flat.symbols.len(), flat.assembly.graph());
        super::arrangement::check_dimension(n)?;
        let variables: Vec<_> = (0..n).map(|j| Polynomial::variable(n, j)).collect();
        let (mut products, mut signs) = (Vec::new(), Vec::new());
        for comparison in &flat.comparisons {
            let (constant, powers) = graph.split(comparison.difference);
            let (bases, exponents): (Vec<_>, Vec<_>) = powers.into_iter().unzip();
            let factors = expand(graph, &bases, &variables, budget)?.into_iter().zip(exponents);
            products.push(factors.chain([(Polynomial::constant(n, constant), 1)]).collect::<Vec<_>>());
            let allowed =
                [-1, 0, 1].map(|sign| sign.cmp(&0)).into_iter().filter(|&o| comparison.relation.holds(o));
            signs.push(allowed.fold(Sign::NONE, |signs, order| signs | Sign::of(order)));
        }
        let tree = tree(&flat.formula, &signs);
        let mut written: Vec<_> = flat.written.iter().map(|&place| (place, Sign::ANY)).collect();
        for conjunct in tree.conjuncts() {
            if let Tree::Atom(place, sign) = conjunct {
                written[*place].1 = *sign;
            }
        }
        let formula = tree.replaced(&mut |&place, sign| Formula::product(products[place].clone(), sign));
        Ok(Self { dimension: n, formula, products, written })
    }
}
