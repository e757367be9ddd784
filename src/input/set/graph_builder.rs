//! Builds an expression graph node by node, and refuses each node that would pass a limit.

use std::collections::HashMap;
use std::sync::Arc;

use ridgewalk_certify::expression::{Expr, Graph, Node};
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::statement::StatementId;
use rug::Rational;

use super::factored_set::Condition;
use super::{FactoredSet, Relation};
use crate::base::error::{Error, Result, within};
use crate::base::limits;
use crate::base::number::bits;

/// The condition `difference relation 0`.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub difference: Expr,
    pub relation: Relation,
    /// How messages refer to it.
    pub description: String,
}

/// Estimates for a node if it were multiplied out.
#[derive(Clone, Copy, Debug)]
struct Size {
    degree: u64,
    bits: u64,
}

/// An expression graph under construction, with size estimates for its nodes and the strict conditions required so far.
#[derive(Clone, Debug, Default)]
pub struct GraphBuilder {
    graph: Graph,
    variables: Vec<String>,
    /// One for each node of the graph.
    sizes: Vec<Size>,
    /// The size of everything that was built, whether or not it was new.
    work: usize,
    /// The words of all constants that were computed, whether or not they were used. Short ones do not count.
    words: u64,
    comparisons: Vec<Comparison>,
}

pub(super) fn no_condition() -> Error {
    Error::Invalid("the problem has no condition; write one, such as `x^2 + y^2 < 1`".into())
}

pub(super) fn not_open() -> Error {
    Error::Invalid(
        "this needs a set that is given by `<`, `>` and `!=` conditions on real variables, which all hold"
            .into(),
    )
}

impl GraphBuilder {
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    pub(super) fn into_graph(self) -> Graph {
        self.graph
    }

    pub fn as_constant(&self, expr: Expr) -> Option<&Rational> {
        self.graph.as_constant(expr)
    }

    /// The degree as written.
    pub fn degree(&self, expr: Expr) -> u64 {
        self.sizes[expr.index()].degree
    }

    pub fn variable(&mut self, name: &str) -> Result<Expr> {
        within("the number of variables", self.variables.len() as u64 + 1, limits::VARIABLES as u64)?;
        self.variables.push(name.to_owned());
        self.symbol(self.variables.len() - 1)
    }

    /// The graph's variable with this index, which need not have a name.
    pub(super) fn symbol(&mut self, number: usize) -> Result<Expr> {
        let variable = self.graph.variable(number);
        self.measured(variable)
    }

    /// The cosine and the sine of a variable. All variables must have been named.
    pub(super) fn cos_sin_symbols(&mut self, coordinate: usize) -> Result<[Expr; 2]> {
        let cosine = self.graph.add_angle(self.variables.len(), coordinate).cosine;
        Ok([self.symbol(cosine)?, self.symbol(cosine + 1)?])
    }

    pub fn constant(&mut self, value: Rational) -> Result<Expr> {
        let constant = self.graph.constant(value);
        self.measured(constant)
    }

    pub fn sum(&mut self, terms: Vec<(Expr, Rational)>) -> Result<Expr> {
        self.charge(terms.iter().map(|term| term.0))?;
        // Adding fractions can multiply their denominators. Measuring as they accumulate keeps a long
        // sum of unrelated ones from running away.
        let mut denominator = rug::Integer::from(1);
        for (term, _) in &terms {
            if let Node::Sum(constant, inner) = self.graph.node(*term) {
                for number in inner.iter().map(|term| &term.1).chain([constant]) {
                    denominator.lcm_mut(number.denom());
                    Self::check(Size { degree: 0, bits: denominator.significant_bits().into() })?;
                }
            }
        }
        let sum = self.graph.sum(terms);
        self.measured(sum)
    }

    /// A constant plus these multiples.
    pub fn affine(&mut self, constant: &Rational, mut terms: Vec<(Expr, Rational)>) -> Result<Expr> {
        terms.push((self.constant(constant.clone())?, Rational::from(1)));
        self.sum(terms)
    }

    /// Copies `roots` from another graph, with `image(self, k)` in the place of its variable k. That is called
    /// once for each variable that the roots depend on.
    pub fn substitute(
        &mut self,
        graph: &Graph,
        roots: &[Expr],
        mut image: impl FnMut(&mut Self, usize) -> Result<Expr>,
    ) -> Result<Vec<Expr>> {
        let mut copies = HashMap::new();
        for expr in graph.needed_by(roots) {
            let copy = match graph.node(expr) {
                Node::Variable(number) => image(self, *number)?,
                Node::Sum(constant, terms) => {
                    self.affine(constant, terms.iter().map(|(term, c)| (copies[term], c.clone())).collect())?
                }
                Node::Product(powers) => {
                    self.product(powers.iter().map(|(base, power)| (copies[base], *power)).collect())?
                }
            };
            copies.insert(expr, copy);
        }
        Ok(roots.iter().map(|root| copies[root]).collect())
    }

    pub fn difference(&mut self, left: Expr, right: Expr) -> Result<Expr> {
        self.sum(vec![(left, Rational::from(1)), (right, Rational::from(-1))])
    }

    pub fn product(&mut self, powers: Vec<(Expr, u32)>) -> Result<Expr> {
        self.charge(powers.iter().map(|power| power.0))?;
        Self::check(self.size_of_product(&powers))?;
        let product = self.graph.product(powers);
        self.measured(product)
    }

    /// A whole power. An `exponent` of `None` is one that is not constant.
    pub(super) fn power(&mut self, mut base: Expr, exponent: Option<Rational>) -> Result<Expr> {
        let Some(exponent) = exponent.filter(Rational::is_integer) else {
            return Err(Error::Invalid("an exponent must be a whole number".into()));
        };
        if exponent.is_negative() {
            if self.as_constant(base).is_none() {
                return Err(Error::Invalid("only a constant can have a negative exponent".into()));
            }
            base = self.reciprocal(base)?;
        }
        let past = || Error::Limit(format!("the exponent is past the degree limit of {}", limits::DEGREE));
        self.product(vec![(base, exponent.numer().as_abs().to_u32().ok_or_else(past)?)])
    }

    /// `1/divisor`, for a constant other than zero.
    pub fn reciprocal(&mut self, divisor: Expr) -> Result<Expr> {
        match self.as_constant(divisor) {
            None => Err(Error::Invalid("division is by constants only; multiply the condition out".into())),
            Some(value) if value.is_zero() => Err(Error::Invalid("division by zero".into())),
            Some(value) => self.constant(value.clone().recip()),
        }
    }

    /// Adds a condition, which must be strict.
    pub fn require(&mut self, comparison: Comparison) -> Result<()> {
        if !comparison.relation.is_strict() {
            return Err(not_open());
        }
        self.charge([comparison.difference].into_iter())?;
        self.comparisons.push(comparison);
        Ok(())
    }

    pub(super) fn charge(&mut self, operands: impl Iterator<Item = Expr>) -> Result<()> {
        let words = |number: &Rational| 1 + bits(number) as usize / 64;
        for operand in operands {
            self.work += match self.graph.node(operand) {
                Node::Variable(_) => 1,
                Node::Sum(constant, terms) => {
                    words(constant) + terms.iter().map(|term| words(&term.1)).sum::<usize>()
                }
                Node::Product(powers) => powers.len(),
            };
            within("the size of the expressions", self.work as u64, limits::EXPRESSION_SIZE as u64)?;
        }
        Ok(())
    }

    fn size_of_product(&self, powers: &[(Expr, u32)]) -> Size {
        powers.iter().fold(Size { degree: 0, bits: 0 }, |total, &(base, exponent)| {
            let (base, exponent) = (self.sizes[base.index()], u64::from(exponent));
            Size {
                degree: total.degree.saturating_add(base.degree * exponent),
                bits: total.bits.saturating_add(base.bits * exponent),
            }
        })
    }

    fn check(size: Size) -> Result<()> {
        within("the degree", size.degree, limits::DEGREE.into())?;
        within("a number's size in bits", size.bits, limits::NUMBER_BITS.into())
    }

    /// Measures the nodes that were added to make `expr`.
    fn measured(&mut self, expr: Expr) -> Result<Expr> {
        while let Some(node) = self.graph.nodes().get(self.sizes.len()) {
            self.sizes.push(match node {
                Node::Variable(_) => Size { degree: 1, bits: 0 },
                Node::Product(powers) => self.size_of_product(powers),
                Node::Sum(constant, terms) => {
                    let sizes = || {
                        terms.iter().map(|(term, coefficient)| (self.sizes[term.index()], bits(coefficient)))
                    };
                    let largest = sizes().map(|(size, bits)| size.bits + bits).fold(bits(constant), u64::max);
                    let degree = sizes().map(|(size, _)| size.degree).max().unwrap_or(0);
                    Size { degree, bits: largest + u64::from((terms.len() + 1).ilog2()) }
                }
            });
        }
        self.words += self.as_constant(expr).map_or(0, bits) / 1024 * 16;
        within("the size of the constants", self.words, limits::EXPRESSION_SIZE as u64)?;
        Self::check(self.sizes[expr.index()]).map(|()| expr)
    }

    /// The problem, with each condition split into the factors that it is written as a product of.
    pub fn finish(self) -> Result<FactoredSet> {
        if self.comparisons.is_empty() {
            return Err(no_condition());
        }
        let all: Vec<_> = self.comparisons.iter().map(|comparison| (comparison.difference, 1)).collect();
        let degree = self.size_of_product(&all).degree;
        within("the sum of the conditions' degrees", degree, limits::DEGREE.into())?;

        let (mut factors, mut indices) = (Vec::new(), HashMap::new());
        let mut conditions = Vec::new();
        for Comparison { difference, relation, description } in self.comparisons {
            let (constant, bases) = self.graph.split(difference);
            let powers = bases.into_iter().map(|(base, power)| {
                let index = *indices.entry(base).or_insert_with(|| {
                    factors.push((base, 0));
                    factors.len() - 1
                });
                factors[index].1 += power;
                (index, power)
            });
            conditions.push(Condition {
                relation,
                constant: constant.cmp0(),
                powers: powers.collect(),
                description,
                written: conditions.len(),
            });
        }
        let factors = Arc::new(Factors::new(self.graph, self.variables.len(), factors));
        Ok(FactoredSet {
            variables: self.variables,
            factors,
            region: None,
            written_degree: degree as u32,
            conditions,
            statement: StatementId::fresh(),
        })
    }
}
