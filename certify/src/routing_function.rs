//! The routing function h = sum m_i log|f_i| - (gamma/2) log U, with U = 1 + |x - c|^2.

use std::borrow::Cow;
use std::sync::Arc;

use rug::Rational;

use crate::Point;
use crate::arithmetic::{Field, Float, vectorised_in};
use crate::expression::{Expr, Graph, Node, Program, Slots};
use crate::factors::Factors;
use crate::identity::Id;

/// The routing function of some factors, compiled with its first and second derivatives.
///
/// U is treated as one more factor, the last, with the weight -gamma/2. An angle that enters the factors only
/// by its cosine and sine is on a circle. Its term in U is (cos x - c)^2 + (sin x - 1)^2, so h has the period 2 pi.
#[derive(Clone, Debug)]
pub struct RoutingFunction {
    id: Id,
    factors: Arc<Factors>,
    centre: Point,
    circles: Vec<usize>,
    gamma: u32,
    weights: Vec<f64>,
    /// Stage 0 has the factors, stage 1 their derivatives by variable and then by factor, and
    /// stage 2 likewise for the pairs j <= k of variables.
    program: Program,
    /// Whether each output of stages 1 and 2 is other than the constant 0.
    nonzero: [Vec<bool>; 2],
}

impl RoutingFunction {
    pub(crate) fn id(&self) -> Id {
        self.id
    }

    /// The function with this centre and exponent.
    pub fn new(factors: Arc<Factors>, centre: Point, gamma: u32) -> Self {
        let n = factors.dimension();
        assert!(centre.len() == n && gamma > 0);
        let mut graph = factors.graph().clone();
        let one = graph.constant(Rational::from(1));
        let mut squares = vec![(one, Rational::from(1))];
        let (mut targets, mut circles): (Vec<_>, _) =
            (centre.iter().cloned().enumerate().collect(), Vec::new());
        for angle in graph.angles().to_vec() {
            let (bare, roots) =
                (graph.variable(angle.coordinate), factors.powers().iter().map(|power| power.0));
            if !graph.needed_by(&roots.collect::<Vec<_>>()).contains(&bare) {
                circles.push(angle.coordinate);
                targets[angle.coordinate].0 = angle.cosine;
                targets.push((angle.cosine + 1, Rational::from(1)));
            }
        }
        for (j, target) in targets {
            let variable = graph.variable(j);
            let offset = graph.sum([(variable, Rational::from(1)), (one, -target)]);
            squares.push((graph.product([(offset, 2)]), Rational::from(1)));
        }
        let mut values: Vec<Expr> =
            factors.powers().iter().map(|power| in_range(&mut graph, power.0)).collect();
        values.push(graph.sum(squares));
        let first: Vec<Expr> = (0..n).flat_map(|j| graph.derivatives(&values, j)).collect();
        let second: Vec<Expr> =
            (0..n).flat_map(|k| graph.derivatives(&first[..(k + 1) * values.len()], k)).collect();
        let zero = graph.constant(Rational::new());
        let nonzero = [&first, &second].map(|outputs| outputs.iter().map(|&output| output != zero).collect());
        let program = Program::compile(&graph, n, &[&values, &first, &second]);
        let weights = factors.powers().iter().map(|power| f64::from(power.1));
        let weights = weights.chain([-0.5 * f64::from(gamma)]).collect();
        Self { id: Id::fresh(), factors, centre, circles, gamma, weights, program, nonzero }
    }

    /// The number of variables.
    pub fn dimension(&self) -> usize {
        self.centre.len()
    }

    /// The factors, without U.
    pub fn factors(&self) -> &Factors {
        &self.factors
    }

    /// The centre c.
    pub fn centre(&self) -> &Point {
        &self.centre
    }

    /// The coordinates that are on circles.
    pub fn circles(&self) -> &[usize] {
        &self.circles
    }

    /// The exponent gamma.
    pub fn gamma(&self) -> u32 {
        self.gamma
    }

    /// The weight of each logarithm in h, with that of U last.
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// About how many operations an evaluation with the Hessian takes.
    pub fn size(&self) -> usize {
        self.program.size() + self.weights.len() * self.dimension().pow(2)
    }

    /// An evaluator in the arithmetic `R`, at the current precision.
    pub fn evaluator<R: Field<Coefficient: Float>>(&self) -> Evaluator<'_, R> {
        Evaluator {
            function: self,
            coefficients: self.program.coefficients(),
            bits: R::Coefficient::bits(),
            slots: Slots::default(),
            slopes: Vec::new(),
            jet: Jet { values: Vec::new(), gradient: Vec::new(), hessian: Vec::new() },
        }
    }

    /// The two sides (prod (f_i/f_i*)^(2 m_i), (U/U*)^gamma) of g/g*, from the factors' `values` and
    /// the `inverses` of their values at another point. So h > h* exactly if the first is greater.
    pub fn height_ratio<R: Field<Coefficient: Float>>(&self, values: &[R], inverses: &[R]) -> (R, R) {
        let ratio = |i: usize| values[i].mul(&inverses[i]);
        let powers = self.factors.powers().iter().enumerate().map(|(i, power)| ratio(i).pow(power.1));
        let product =
            powers.reduce(|product, power| product.mul(&power)).unwrap_or_else(|| R::exact(&Float::one()));
        (product.mul(&product), ratio(values.len() - 1).pow(self.gamma))
    }
}

/// A factor, divided by a power of two if its coefficients are so large or small that squares would leave the range
/// of doubles. That changes h only by a constant.
fn in_range(graph: &mut Graph, factor: Expr) -> Expr {
    let Node::Sum(_, terms) = graph.node(factor) else { return factor };
    let size = |c: &Rational| c.numer().significant_bits() as i32 - c.denom().significant_bits() as i32;
    match terms.iter().map(|term| size(&term.1)).max() {
        Some(bits) if bits.abs() > 128 => graph.sum([(factor, Rational::from(1) >> bits)]),
        _ => factor,
    }
}

/// How many derivatives to compute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Order {
    /// The factors' values alone.
    Values,
    /// Also the gradient of h.
    Gradient,
    /// Also the Hessian of h.
    Hessian,
}

/// The result of an evaluation. What was not asked for is empty.
#[derive(Clone, Debug)]
pub struct Jet<R> {
    /// The value of each factor, up to a positive constant, and of U last.
    pub values: Vec<R>,
    /// The gradient of h.
    pub gradient: Vec<R>,
    /// The Hessian of h, row by row.
    pub hessian: Vec<R>,
}

/// Evaluates a [`RoutingFunction`] again and again in one workspace.
pub struct Evaluator<'a, R: Field> {
    function: &'a RoutingFunction,
    coefficients: Cow<'a, [R::Coefficient]>,
    /// The precision to which the coefficients were rounded.
    bits: u32,
    slots: Slots<R>,
    slopes: Vec<R>,
    jet: Jet<R>,
}

impl<'a, R: Field<Coefficient: Float>> Evaluator<'a, R> {
    /// The function that this evaluates.
    pub fn function(&self) -> &'a RoutingFunction {
        self.function
    }

    /// Evaluates at `point`. In enclosures, a derivative on which any predicate holds also proves
    /// that the factors it was divided by have no zero there.
    pub fn at(&mut self, point: &[R], order: Order) -> &Jet<R> {
        // Enclosures allow only for a rounding of the coefficients at the current precision.
        if self.bits != R::Coefficient::bits() {
            *self = self.function.evaluator();
        }
        vectorised_in::<R::Coefficient, _>(
            #[inline(always)]
            || self.evaluate(point, order),
        );
        &self.jet
    }

    /// Evaluates the factors, U and their derivatives, for [`Self::value`], [`Self::slope`] and
    /// [`Self::curvature`] to read.
    #[inline(always)]
    pub fn factors_at(&mut self, point: &[R]) {
        self.function.program.run(&self.coefficients, point, Order::Hessian as usize, &mut self.slots);
    }

    /// The same for the values alone.
    #[inline(always)]
    pub(crate) fn values_at(&mut self, point: &[R]) {
        assert_eq!(self.bits, R::Coefficient::bits());
        self.function.program.run(&self.coefficients, point, Order::Values as usize, &mut self.slots);
    }

    /// Adds the first derivatives to those values.
    #[inline(always)]
    pub(crate) fn add_slopes(&mut self) {
        self.function.program.resume(&self.coefficients, Order::Gradient as usize, &mut self.slots);
    }

    /// The value of a factor.
    #[inline(always)]
    pub fn value(&self, factor: usize) -> &R {
        self.function.program.output(&self.slots, 0, factor)
    }

    /// A factor's derivative by x_k.
    #[inline(always)]
    pub fn slope(&self, factor: usize, k: usize) -> &R {
        self.function.program.output(&self.slots, 1, k * self.function.weights.len() + factor)
    }

    /// A factor's derivative by x_j and x_k, for j <= k, unless that is the constant 0.
    #[inline(always)]
    pub fn curvature(&self, factor: usize, j: usize, k: usize) -> Option<&R> {
        let RoutingFunction { program, weights, nonzero, .. } = self.function;
        let at = (k * (k + 1) / 2 + j) * weights.len() + factor;
        nonzero[1][at].then(|| program.output(&self.slots, 2, at))
    }

    /// With s = grad f / f, the term w log f has the gradient w s and the Hessian w (Hess f / f - s s').
    #[inline(always)]
    fn evaluate(&mut self, point: &[R], order: Order) {
        let RoutingFunction { program, weights, nonzero, .. } = self.function;
        let (n, m, zero) = (point.len(), weights.len(), R::exact(&Float::zero()));
        let Jet { values, gradient, hessian } = &mut self.jet;
        program.run(&self.coefficients, point, order as usize, &mut self.slots);
        values.clear();
        values.extend(program.outputs(&self.slots, 0).cloned());
        gradient.clear();
        hessian.clear();
        if order == Order::Values {
            return;
        }
        gradient.resize(n, zero.clone());
        self.slopes.resize(n, zero.clone());
        if order == Order::Hessian {
            hessian.resize(n * n, zero.clone());
        }
        for (i, value) in values.iter().enumerate() {
            let (inverse, weight) = (value.recip(), Float::from_f64(weights[i]));
            let mut pair = 0;
            for k in 0..n {
                let varies = nonzero[0][k * m + i];
                self.slopes[k] = if varies {
                    program.output(&self.slots, 1, k * m + i).mul(&inverse)
                } else {
                    zero.clone()
                };
                gradient[k] = gradient[k].add(&self.slopes[k].scale(&weight));
                for j in (0..=k).filter(|_| varies && order == Order::Hessian) {
                    let mut term = self.slopes[j].mul(&self.slopes[k]);
                    if nonzero[1][(pair + j) * m + i] {
                        term = term.sub(&program.output(&self.slots, 2, (pair + j) * m + i).mul(&inverse));
                    }
                    hessian[j * n + k] = hessian[j * n + k].sub(&term.scale(&weight));
                }
                pair += k + 1;
            }
        }
        for k in (0..n).filter(|_| order == Order::Hessian) {
            for j in 0..k {
                hessian[k * n + j] = hessian[j * n + k].clone();
            }
        }
    }
}
