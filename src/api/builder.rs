//! Sets that are built in code.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::{Add, Mul, Neg, Sub};

use ridgewalk_certify::expression::Expr as Node;
use rug::Rational;

use super::Set;
use crate::base::error::{Error, Result, quoted};
use crate::input::set::{AstBuilder, Comparison, Relation};

/// Builds a [`Set`] from expressions. The first mistake or broken limit is returned by [`Self::build`].
///
/// ```
/// let builder = ridgewalk::SetBuilder::new();
/// let (x, y) = (builder.variable("x"), builder.variable("y"));
/// let r = x.pow(2) + y.pow(2);
/// builder.positive(r - builder.constant((1, 4))).negative(r - 4).nonzero(x - y * 2);
/// assert_eq!(builder.build()?.components(&Default::default())?.count(), 2);
/// # Ok::<(), ridgewalk::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct SetBuilder(RefCell<State>);

#[derive(Debug, Default)]
struct State {
    ast_builder: AstBuilder,
    variables: HashMap<String, Node>,
    conditions: usize,
    error: Option<Error>,
}

/// A polynomial in the variables of a [`SetBuilder`]. It has `+`, `-` and `*`, also with integers on the right.
#[derive(Clone, Copy, Debug)]
pub struct Expr<'a> {
    builder: &'a SetBuilder,
    /// `None` after an error.
    node: Option<Node>,
}

impl SetBuilder {
    /// A builder without variables or conditions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs one step on the nodes of `operands`, unless an earlier step has failed.
    fn step<T>(&self, operands: &[Expr], step: impl FnOnce(&mut State, Vec<Node>) -> Result<T>) -> Option<T> {
        let state = &mut *self.0.borrow_mut();
        if state.error.is_some() {
            return None;
        }
        let node_of = |expr: &Expr| expr.node.filter(|_| std::ptr::eq(expr.builder, self));
        let nodes = operands.iter().map(node_of).collect::<Option<_>>();
        let nodes = nodes.ok_or_else(|| Error::Invalid("an expression belongs to another builder".into()));
        nodes.and_then(|nodes| step(state, nodes)).map_err(|error| state.error = Some(error)).ok()
    }

    fn expr(&self, operands: &[Expr], step: impl FnOnce(&mut State, Vec<Node>) -> Result<Node>) -> Expr<'_> {
        Expr { builder: self, node: self.step(operands, step) }
    }

    /// The variable with this name. A new name becomes the next coordinate.
    pub fn variable(&self, name: &str) -> Expr<'_> {
        self.expr(&[], |state, _| {
            let node = state.variables.get(name).copied().map_or_else(|| state.ast_builder.real(name), Ok)?;
            state.variables.insert(name.to_owned(), node);
            Ok(node)
        })
    }

    /// A new coordinate on the circle, or with `limits` in a closed interval that does not wrap. It can occur
    /// only in integer combinations inside [`Expr::cos`] and [`Expr::sin`].
    pub fn angle(&self, name: &str, limits: Option<[Rational; 2]>) -> Expr<'_> {
        self.expr(&[], |state, _| {
            if state.variables.contains_key(name) {
                return Err(Error::Invalid(format!("{} is already defined", quoted(name))));
            }
            let node = state.ast_builder.angle(name, limits)?;
            state.variables.insert(name.to_owned(), node);
            Ok(node)
        })
    }

    /// An exact constant: an integer, a [`Rational`], or a pair such as `(1, 3)` with a nonzero denominator.
    pub fn constant(&self, value: impl Into<Rational>) -> Expr<'_> {
        self.expr(&[], |state, _| state.ast_builder.graph_builder.constant(value.into()))
    }

    /// The sum of many terms, in less time than `+` takes.
    pub fn sum<'a>(&'a self, terms: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        let terms: Vec<_> = terms.into_iter().collect();
        self.expr(&terms, |state, nodes| {
            state.ast_builder.graph_builder.sum(nodes.into_iter().map(|node| (node, 1.into())).collect())
        })
    }

    fn require(&self, expr: Expr, relation: Relation) -> &Self {
        self.step(&[expr], |state, nodes| {
            state.conditions += 1;
            let description = format!("condition {}", state.conditions);
            let clause = state
                .ast_builder
                .compare(Comparison { difference: nodes[0], relation, description }, false)?;
            state.ast_builder.require(clause);
            Ok(())
        });
        self
    }

    /// Adds the condition `expr > 0`.
    pub fn positive(&self, expr: Expr) -> &Self {
        self.require(expr, Relation::Greater)
    }

    /// Adds the condition `expr < 0`.
    pub fn negative(&self, expr: Expr) -> &Self {
        self.require(expr, Relation::Less)
    }

    /// Adds the condition `expr != 0`.
    pub fn nonzero(&self, expr: Expr) -> &Self {
        self.require(expr, Relation::NotEqual)
    }

    /// Adds the condition `expr >= 0`.
    pub fn nonnegative(&self, expr: Expr) -> &Self {
        self.require(expr, Relation::GreaterOrEqual)
    }

    /// Adds the condition `expr <= 0`.
    pub fn nonpositive(&self, expr: Expr) -> &Self {
        self.require(expr, Relation::LessOrEqual)
    }

    /// Adds the condition `expr = 0`.
    pub fn zero(&self, expr: Expr) -> &Self {
        self.require(expr, Relation::Equal)
    }

    /// The set where all the conditions hold.
    pub fn build(self) -> Result<Set> {
        let State { ast_builder, error, .. } = self.0.into_inner();
        Set::new(error.map_or_else(|| ast_builder.finish(), Err)?)
    }
}

impl Expr<'_> {
    /// The cosine of an integer combination of angles.
    pub fn cos(self) -> Self {
        self.builder.expr(&[self], |state, nodes| Ok(state.ast_builder.cos_sin(nodes[0])?[0]))
    }

    /// The sine of an integer combination of angles.
    pub fn sin(self) -> Self {
        self.builder.expr(&[self], |state, nodes| Ok(state.ast_builder.cos_sin(nodes[0])?[1]))
    }

    /// The power.
    pub fn pow(self, exponent: u32) -> Self {
        self.builder
            .expr(&[self], |state, nodes| state.ast_builder.graph_builder.product(vec![(nodes[0], exponent)]))
    }
}

impl Neg for Expr<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1
    }
}

macro_rules! operator {
    ($Trait:ident, $method:ident, |$graph_builder:ident, $a:ident, $b:ident| $build:expr) => {
        impl $Trait for Expr<'_> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.builder.expr(&[self, other], |state, nodes| {
                    let ($graph_builder, $a, $b) = (&mut state.ast_builder.graph_builder, nodes[0], nodes[1]);
                    $build
                })
            }
        }

        impl $Trait<i64> for Expr<'_> {
            type Output = Self;

            fn $method(self, other: i64) -> Self {
                self.$method(self.builder.constant(other))
            }
        }
    };
}

operator!(Add, add, |graph_builder, a, b| graph_builder.sum(vec![(a, 1.into()), (b, 1.into())]));
operator!(Sub, sub, |graph_builder, a, b| graph_builder.difference(a, b));
operator!(Mul, mul, |graph_builder, a, b| graph_builder.product(vec![(a, 1), (b, 1)]));
