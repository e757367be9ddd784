//! As many equations as unknowns, in the form that Krawczyk's test takes.

use std::borrow::Cow;

use crate::arithmetic::{Field, Float};
use crate::expression::{Expr, Graph, Program, Slots};
use crate::ode::VectorField;
use crate::polynomial::Polynomial;
use crate::routing_function::RoutingFunction;

/// Equations with real coefficients that can be evaluated in any arithmetic, with their Jacobian.
pub trait Equations {
    /// The number of unknowns, and of equations.
    fn unknowns(&self) -> usize;
    /// Their left sides, at the present precision.
    fn field<R: Field<Coefficient: Float>>(&self) -> impl VectorField<R>;
}

/// The gradient.
impl Equations for RoutingFunction {
    fn unknowns(&self) -> usize {
        self.dimension()
    }

    fn field<R: Field<Coefficient: Float>>(&self) -> impl VectorField<R> {
        self.evaluator()
    }
}

/// Polynomial equations.
#[derive(Clone, Debug)]
pub struct SquareSystem(Program);

impl SquareSystem {
    /// # Panics
    /// Unless there are as many polynomials as variables.
    pub fn new(polynomials: &[Polynomial]) -> Self {
        let (n, mut graph) = (polynomials.len(), Graph::default());
        assert!(polynomials.iter().all(|polynomial| polynomial.variables() == n));
        let variables: Vec<Expr> = (0..n).map(|j| graph.variable(j)).collect();
        let values: Vec<Expr> = polynomials.iter().map(|p| graph.polynomial(p, &variables)).collect();
        let columns: Vec<Vec<Expr>> = (0..n).map(|j| graph.derivatives(&values, j)).collect();
        let jacobian: Vec<Expr> = (0..n * n).map(|index| columns[index % n][index / n]).collect();
        Self(Program::compile(&graph, n, &[&values, &jacobian]))
    }
}

struct PolynomialField<'a, R: Field<Coefficient: Float>> {
    program: &'a Program,
    coefficients: Cow<'a, [R::Coefficient]>,
    slots: Slots<R>,
    outputs: Vec<R>,
}

impl<R: Field<Coefficient: Float>> PolynomialField<'_, R> {
    fn stage(&mut self, point: &[R], stage: usize) -> &[R] {
        self.program.run(&self.coefficients, point, stage, &mut self.slots);
        self.outputs = self.program.outputs(&self.slots, stage).cloned().collect();
        &self.outputs
    }
}

impl<R: Field<Coefficient: Float>> VectorField<R> for PolynomialField<'_, R> {
    fn velocity(&mut self, point: &[R]) -> &[R] {
        self.stage(point, 0)
    }

    fn jacobian(&mut self, point: &[R]) -> &[R] {
        self.stage(point, 1)
    }
}

impl Equations for SquareSystem {
    fn unknowns(&self) -> usize {
        self.0.dimension()
    }

    fn field<R: Field<Coefficient: Float>>(&self) -> impl VectorField<R> {
        let program = &self.0;
        PolynomialField {
            program,
            coefficients: program.coefficients(),
            slots: Slots::default(),
            outputs: Vec::new(),
        }
    }
}
