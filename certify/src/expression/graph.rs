//! The expression graph, and exact differentiation on it.

use std::collections::{BTreeMap, HashMap};

use rug::Rational;

use crate::polynomial::Polynomial;
use rug::ops::Pow;

/// A node of a [`Graph`]. Operands come before the nodes that use them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Expr(usize);

impl Expr {
    /// The node's index in its graph.
    pub fn index(self) -> usize {
        self.0
    }
}

/// One operation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// The coordinate with this index.
    Variable(usize),
    /// A constant, plus nonzero multiples of distinct variables and products.
    Sum(Rational, Vec<(Expr, Rational)>),
    /// Positive powers of distinct variables and sums.
    Product(Vec<(Expr, u32)>),
}

/// A coordinate that has a cosine and a sine.
#[derive(Clone, Copy, Debug)]
pub struct Angle {
    /// The index of the coordinate.
    pub coordinate: usize,
    /// The index of the variable that is its cosine. The next is its sine.
    pub cosine: usize,
}

/// Expressions in which equal subexpressions are one node.
///
/// Sums of sums and products of products are merged, but nothing is multiplied out. So `(x - 10^12)^2`
/// keeps its accuracy, and an expanded polynomial shares its monomials with its derivatives.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    nodes: Vec<Node>,
    known: HashMap<Node, Expr>,
    angles: Vec<Angle>,
}

impl Graph {
    fn intern(&mut self, node: Node) -> Expr {
        *self.known.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            Expr(self.nodes.len() - 1)
        })
    }

    /// The operation at `expr`.
    pub fn node(&self, expr: Expr) -> &Node {
        &self.nodes[expr.0]
    }

    /// All nodes, in order.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The coordinate with this index.
    pub fn variable(&mut self, index: usize) -> Expr {
        self.intern(Node::Variable(index))
    }

    /// Makes the next two variables after the `dimension` coordinates the cosine and the sine of one of them.
    pub fn add_angle(&mut self, dimension: usize, coordinate: usize) -> Angle {
        self.angles.push(Angle { coordinate, cosine: dimension + 2 * self.angles.len() });
        self.angles[self.angles.len() - 1]
    }

    /// The coordinates that have a cosine and a sine.
    pub fn angles(&self) -> &[Angle] {
        &self.angles
    }

    /// A constant.
    pub fn constant(&mut self, value: Rational) -> Expr {
        self.intern(Node::Sum(value, Vec::new()))
    }

    /// The value of `expr`, if it is a constant node.
    pub fn as_constant(&self, expr: Expr) -> Option<&Rational> {
        match self.node(expr) {
            Node::Sum(constant, terms) if terms.is_empty() => Some(constant),
            _ => None,
        }
    }

    /// The sum of these multiples.
    pub fn sum(&mut self, terms: impl IntoIterator<Item = (Expr, Rational)>) -> Expr {
        let mut constant = Rational::new();
        let mut merged = BTreeMap::<Expr, Rational>::new();
        for (expr, scale) in terms {
            if let Node::Sum(inner_constant, inner_terms) = self.node(expr) {
                constant += Rational::from(inner_constant * &scale);
                for (inner, coefficient) in inner_terms {
                    *merged.entry(*inner).or_default() += Rational::from(coefficient * &scale);
                }
            } else {
                *merged.entry(expr).or_default() += scale;
            }
        }
        let terms: Vec<_> = merged.into_iter().filter(|(_, coefficient)| !coefficient.is_zero()).collect();
        match terms.as_slice() {
            [(only, coefficient)] if *coefficient == 1 && constant.is_zero() => *only,
            _ => self.intern(Node::Sum(constant, terms)),
        }
    }

    /// `expr` as a constant times the powers that it is written as a product of.
    pub fn split(&self, expr: Expr) -> (Rational, Vec<(Expr, u32)>) {
        match self.node(expr) {
            Node::Sum(constant, terms) if terms.is_empty() => (constant.clone(), Vec::new()),
            Node::Sum(constant, terms) if terms.len() == 1 && constant.is_zero() => {
                (terms[0].1.clone(), self.split(terms[0].0).1)
            }
            Node::Product(powers) => (Rational::from(1), powers.clone()),
            _ => (Rational::from(1), vec![(expr, 1)]),
        }
    }

    /// The product of these powers.
    ///
    /// # Panics
    /// If an exponent overflows. Callers bound the degree first.
    pub fn product(&mut self, powers: impl IntoIterator<Item = (Expr, u32)>) -> Expr {
        let mut scale = Rational::from(1);
        let mut merged = BTreeMap::<Expr, u32>::new();
        for (expr, exponent) in powers.into_iter().filter(|&(_, exponent)| exponent > 0) {
            let (constant, inner) = self.split(expr);
            scale *= constant.pow(exponent);
            for (base, power) in inner {
                let total = merged.entry(base).or_default();
                *total =
                    power.checked_mul(exponent).and_then(|e| e.checked_add(*total)).expect("bounded degree");
            }
        }
        let powers: Vec<_> = merged.into_iter().collect();
        let monic = match powers.as_slice() {
            [] => return self.constant(scale),
            [(base, 1)] => *base,
            _ => self.intern(Node::Product(powers)),
        };
        self.sum([(monic, scale)])
    }

    /// A polynomial, term by term, with an expression for each of its variables.
    pub fn polynomial(&mut self, polynomial: &Polynomial, variables: &[Expr]) -> Expr {
        let term = |(exponents, c): (&Vec<u16>, &Rational)| {
            (self.product(variables.iter().zip(exponents).map(|(&x, &e)| (x, e.into()))), c.clone())
        };
        let terms: Vec<_> = polynomial.terms().iter().map(term).collect();
        self.sum(terms)
    }

    /// The nodes that `roots` depend on, themselves included, operands first.
    pub fn needed_by(&self, roots: &[Expr]) -> Vec<Expr> {
        let mut seen = vec![false; self.nodes.len()];
        let (mut pending, mut needed) = (roots.to_vec(), Vec::new());
        while let Some(expr) = pending.pop() {
            if std::mem::replace(&mut seen[expr.0], true) {
                continue;
            }
            needed.push(expr);
            match self.node(expr) {
                Node::Variable(_) => {}
                Node::Sum(_, terms) => pending.extend(terms.iter().map(|term| term.0)),
                Node::Product(powers) => pending.extend(powers.iter().map(|power| power.0)),
            }
        }
        needed.sort_unstable();
        needed
    }

    /// The derivatives of `roots` with respect to one variable.
    pub fn derivatives(&mut self, roots: &[Expr], variable: usize) -> Vec<Expr> {
        let zero = self.constant(Rational::new());
        let mut derivative = vec![zero; self.nodes.len()];
        for expr in self.needed_by(roots) {
            derivative[expr.0] = match self.node(expr).clone() {
                Node::Variable(index) => {
                    match self.angles.iter().find(|angle| angle.coordinate == variable) {
                        Some(&Angle { cosine, .. }) if index == cosine => {
                            let sine = self.variable(cosine + 1);
                            self.sum([(sine, Rational::from(-1))])
                        }
                        Some(&Angle { cosine, .. }) if index == cosine + 1 => self.variable(cosine),
                        _ => self.constant(Rational::from(index == variable)),
                    }
                }
                Node::Sum(_, terms) => self.sum(terms.into_iter().map(|(term, c)| (derivative[term.0], c))),
                Node::Product(powers) => {
                    let mut terms = Vec::new();
                    for (at, &(base, exponent)) in powers.iter().enumerate() {
                        if derivative[base.0] != zero {
                            let mut rest = powers.clone();
                            rest[at].1 -= 1;
                            rest.push((derivative[base.0], 1));
                            terms.push((self.product(rest), Rational::from(exponent)));
                        }
                    }
                    self.sum(terms)
                }
            };
        }
        roots.iter().map(|root| derivative[root.0]).collect()
    }
}
