//! One wall's function in the coordinates of a window, and searches for its zeros.

use std::array::from_fn;
use std::collections::HashMap;

use ridgewalk_certify::arithmetic::{Ball, BigFloat, Field, Float, Ring, Trig, with_precision};
use ridgewalk_certify::expression::{Expr, Graph, Node, Program, Slots};
use ridgewalk_certify::planning::Symbol;
use rug::Rational;

use super::window::{Window, WindowPoint, between, dot, gap, length, offset};
use crate::algebra::formula::SignSet;
use crate::base::numeric::linear::{apply, invert, largest};
use crate::base::numeric::precision::precisions_from;

/// A position is on a wall if it is within this distance, in sides of the window.
const ON_WALL: f64 = 2e-8;
/// A function touches zero where it falls below this share of its values a cell away.
const TOUCH: f64 = 1e-12;
/// How many precisions past doubles are tried.
const PRECISIONS: usize = 6;

/// A positive multiple of a function's value and gradient.
#[derive(Clone, Copy, Debug, Default)]
pub struct Jet {
    pub value: f64,
    pub slope: WindowPoint,
}

impl Jet {
    /// Whether the tangent plane has a zero within this distance.
    pub fn is_within(&self, distance: f64) -> bool {
        self.value.abs() <= distance * length(self.slope)
    }

    pub fn sign(&self) -> SignSet {
        if self.is_within(ON_WALL) { SignSet::ZERO } else { SignSet::of(self.value.total_cmp(&0.0)) }
    }

    /// The sign at the bottom of a valley, beside which the function has the value `side`.
    fn sign_below(&self, side: f64) -> SignSet {
        if self.value.abs() <= TOUCH * side.abs() { SignSet::ZERO } else { self.sign() }
    }
}

/// A function and its gradient, compiled. The inputs are a position, and then the cosine and sine of each angle.
pub struct Wall {
    program: Program,
    dimension: usize,
    /// The coordinate of each angle, and the lower end and the size of its side.
    angles: Vec<(usize, [Rational; 2])>,
    /// Whether the function seems to be zero everywhere. Evaluating it would then try all precisions at every position.
    cancels: bool,
}

/// A sum as a power of two, and a sum whose greatest coefficient is near 1.
fn balanced(graph: &mut Graph, terms: Vec<(Expr, Rational)>) -> (Expr, i64) {
    let sum = graph.sum(terms);
    let Node::Sum(constant, terms) = graph.node(sum) else { return (sum, 0) };
    let log =
        |x: &Rational| i64::from(x.numer().significant_bits()) - i64::from(x.denom().significant_bits());
    let numbers = terms.iter().map(|term| &term.1).chain([constant]);
    let exponent = numbers.filter(|x| !x.is_zero()).map(log).max().unwrap_or(0);
    (graph.sum([(sum, Rational::from(1) >> exponent as isize)]), exponent)
}

impl Wall {
    /// Substitutes the window's map into the expression exactly, and scales each sum. So doubles mostly suffice, even
    /// for a tiny set far from the origin, or for coefficients past their range.
    pub fn new(source: &Graph, root: Expr, symbols: &[Symbol], window: &Window) -> Self {
        let (n, mut graph) = (symbols.len(), Graph::default());
        let (one, mut images, mut angles) = (graph.constant(1.into()), Vec::new(), Vec::new());
        for (j, symbol) in symbols.iter().enumerate() {
            let (low, size) = (window.low[j].clone(), window.size[j].clone());
            if *symbol == Symbol::Angle {
                images.extend([0, 1].map(|k| (graph.variable(n + 2 * angles.len() + k), 0)));
                angles.push((j, [low, size]));
            } else {
                let share = graph.variable(j);
                images.push(balanced(&mut graph, vec![(one, low), (share, size)]));
            }
        }
        let mut copies: HashMap<Expr, (Expr, i64)> = HashMap::new();
        for expr in source.needed_by(&[root]) {
            let copy = match source.node(expr) {
                Node::Variable(k) => images[*k],
                Node::Sum(constant, terms) => {
                    let scaled =
                        terms.iter().map(|(term, c)| (copies[term].0, c.clone() << copies[term].1 as isize));
                    balanced(&mut graph, scaled.chain([(one, constant.clone())]).collect())
                }
                Node::Product(powers) => (
                    graph.product(powers.iter().map(|(base, power)| (copies[base].0, *power))),
                    powers.iter().map(|(base, power)| copies[base].1 * i64::from(*power)).sum(),
                ),
            };
            copies.insert(expr, copy);
        }
        let (value, inputs) = (copies[&root].0, n + 2 * angles.len());
        let partial: Vec<Expr> = (0..inputs).flat_map(|k| graph.derivatives(&[value], k)).collect();
        let mut outputs = [&[value], &partial[..n]].concat();
        for (k, (j, [_, size])) in angles.iter().enumerate() {
            let [cos, sin] = [0, 1].map(|trig| graph.variable(n + 2 * k + trig));
            let [down, up] = [(sin, partial[n + 2 * k]), (cos, partial[n + 2 * k + 1])]
                .map(|(trig, slope)| graph.product([(trig, 1), (slope, 1)]));
            outputs[1 + j] = graph.sum([(down, -size.clone()), (up, size.clone())]);
        }
        let wall = Self {
            program: Program::compile(&graph, inputs, &[&outputs]),
            dimension: n,
            angles,
            cancels: false,
        };
        let positions = [[0.311_27, 0.577_21, 0.739_08], [0.834_62, 0.261_49, 0.412_45]];
        Self {
            cancels: positions.into_iter().all(|position| wall.evaluator().at(position).value == 0.0),
            ..wall
        }
    }

    pub fn evaluator(&self) -> ImplicitFunction<'_> {
        ImplicitFunction { wall: self, inputs: Vec::new(), slots: Slots::default() }
    }

    /// The jet, and whether rounding has moved the wall by too little to matter.
    fn jet<T: Float>(
        &self,
        position: WindowPoint,
        inputs: &mut Vec<Ball<T>>,
        slots: &mut Slots<Ball<T>>,
    ) -> (Jet, bool) {
        inputs.clear();
        inputs.extend(position[..self.dimension].iter().map(|&share| Ball::from_f64(share)));
        for (j, [low, size]) in &self.angles {
            inputs
                .extend(inputs[*j].mul(&Ball::from_rational(size)).add(&Ball::from_rational(low)).cos_sin());
        }
        self.program.run(&self.program.coefficients::<T>(), inputs, 0, slots);
        let output = |k: usize| self.program.output(slots, 0, k);
        let mut mids: [T; 4] =
            from_fn(|k| if k <= self.dimension { output(k).mid().clone() } else { T::zero() });
        let allowed = mids[0].abs().times(1e-3).greater(&largest(&mids[1..]).times(ON_WALL / 2.0));
        let (is_sharp, size) = (*output(0).radius() <= allowed && allowed.is_finite(), largest(&mids));
        if size > T::zero() && !(1e-140..1e140).contains(&size.to_f64()) {
            let bound = if size > T::one() { 1e140 } else { 1e-140 };
            mids = mids.map(|x| x.div(&size).times(bound));
        }
        (Jet { value: mids[0].to_f64(), slope: from_fn(|j| mids[j + 1].to_f64()) }, is_sharp)
    }
}

/// A workspace for a [`Wall`].
pub struct ImplicitFunction<'a> {
    wall: &'a Wall,
    inputs: Vec<Ball<f64>>,
    slots: Slots<Ball<f64>>,
}

/// A zero of `f` from 0 to 1, where it has opposite signs, by the Illinois method with some halvings between.
fn zero([mut low, mut high]: [f64; 2], tolerance: f64, mut f: impl FnMut(f64) -> f64) -> f64 {
    let (mut a, mut b, mut t, mut last) = (0.0, 1.0, 0.5, None);
    for round in 0..100 {
        let guess = a + (b - a) * low / (low - high);
        t = if round % 4 != 3 && a < guess && guess < b { guess } else { f64::midpoint(a, b) };
        let value = f(t);
        if value == 0.0 || b - a < tolerance {
            break;
        }
        let is_low = (value < 0.0) == (low < 0.0);
        let damping = if last.replace(is_low) == Some(is_low) { 0.5 } else { 1.0 };
        (a, low, b, high) = if is_low { (t, value, b, high * damping) } else { (a, low * damping, t, value) };
    }
    t
}

impl ImplicitFunction<'_> {
    /// The jet at a position, in doubles or at a higher precision if needed. If no precision is enough, it is taken as
    /// zero.
    pub fn at(&mut self, position: WindowPoint) -> Jet {
        if self.wall.cancels {
            return Jet::default();
        }
        let first = self.wall.jet(position, &mut self.inputs, &mut self.slots);
        let finer = |bits| {
            with_precision(bits, || {
                self.wall.jet::<BigFloat>(position, &mut Vec::new(), &mut Slots::default())
            })
        };
        [first]
            .into_iter()
            .chain(precisions_from(128).take(PRECISIONS).map(finer))
            .find(|jet| jet.1)
            .unwrap_or_default()
            .0
    }

    /// A point of the wall between two positions on opposite sides.
    pub fn crossing(&mut self, [a, b]: [WindowPoint; 2], jets: [Jet; 2]) -> (WindowPoint, Jet) {
        let mut jet = Jet::default();
        let t = zero(jets.map(|end| end.value), 1e-12, |t| {
            jet = self.at(between(a, b, t));
            if jet.is_within(ON_WALL) { 0.0 } else { jet.value }
        });
        (between(a, b, t), jet)
    }

    /// The bottom of the valley between two positions on one side, if it reaches the wall, and the sign there.
    pub fn valley(
        &mut self,
        [a, b]: [WindowPoint; 2],
        jets: [Jet; 2],
    ) -> Option<(WindowPoint, Jet, SignSet)> {
        let (direction, mut jet) = (offset(a, b), Jet::default());
        let (slopes, side_value) =
            (jets.map(|end| dot(end.slope, direction)), jets[0].value.abs().max(jets[1].value.abs()));
        let t = zero(slopes, 1e-8, |t| {
            jet = self.at(between(a, b, t));
            let slope = dot(jet.slope, direction);
            if slope.abs() < 1e-2 * jet.value.abs() || jet.value.abs() < TOUCH * side_value {
                0.0
            } else {
                slope
            }
        });
        let sign = jet.sign_below(side_value);
        (sign != jets[0].sign()).then_some((between(a, b, t), jet, sign))
    }

    /// A local minimum of the absolute value near `start`, by Newton's method, if it reaches the wall. `step` is the
    /// size of a cell.
    pub fn local_minimum(&mut self, start: WindowPoint, step: f64) -> Option<(WindowPoint, Jet, SignSet)> {
        let (n, mut here, mut reach) = (self.wall.dimension, start, step);
        let moved = |position: WindowPoint, k: usize, by: f64| {
            from_fn(|j| if j == k { position[j] + by } else { position[j] })
        };
        let side_value = [step, -step].map(|by| self.at(moved(start, 0, by)).value.abs());
        let side = self.at(start).sign();
        for _ in 0..60 {
            let jet = self.at(here);
            let sign = jet.sign_below(side_value[0].max(side_value[1]));
            if sign == SignSet::ZERO || reach < 1e-8 * step {
                return (sign != side).then_some((here, jet, sign));
            }
            let mut hessian = Vec::new();
            for k in 0..n {
                let change = offset(jet.slope, self.at(moved(here, k, reach / 64.0)).slope);
                hessian.extend(change[..n].iter().map(|x| x / (reach / 64.0)));
            }
            invert(&mut hessian);
            let newton = apply(&hessian, &jet.slope[..n]);
            let next: WindowPoint = from_fn(|j| here[j] - newton.get(j).unwrap_or(&0.0));
            if !(gap(start, next) < 2.0 * step && next[..n].iter().all(|x| (0.0..=1.0).contains(x))) {
                return None;
            }
            (reach, here) = (gap(here, next), next);
        }
        None
    }
}
