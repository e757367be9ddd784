//! Expressions compiled to a list of products and linear combinations.

use std::borrow::Cow;
use std::collections::HashMap;

use rug::Rational;

use super::{Expr, Graph, Node};
use crate::arithmetic::{Float, Ring};

#[derive(Clone, Copy, Debug)]
enum Step {
    Mul(u32, u32),
    /// The coefficient at `start` is the constant; those after it, up to `end`, multiply their operands.
    Combine {
        start: u32,
        end: u32,
    },
}

/// A straight-line program. The first slots hold the variables, and each step fills the next one.
///
/// Its outputs come in stages, so that a caller who needs values alone does not pay for derivatives.
#[derive(Clone, Debug)]
pub struct Program {
    dimension: usize,
    /// The coordinates whose cosines and sines fill the slots after the coordinates.
    angles: Vec<usize>,
    steps: Vec<Step>,
    operands: Vec<u32>,
    exact: Vec<Rational>,
    doubles: Vec<f64>,
    /// For each stage, the number of steps that it needs and the slots of its outputs.
    stages: Vec<(usize, Vec<u32>)>,
}

/// The workspace of a [`Program`], kept between runs so that they allocate nothing.
#[derive(Clone, Debug)]
pub struct Slots<R>(Vec<R>);

impl<R> Default for Slots<R> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl Program {
    /// Compiles expressions in the variables `0..dimension`.
    pub fn compile(graph: &Graph, dimension: usize, stages: &[&[Expr]]) -> Self {
        assert!(graph.angles().iter().enumerate().all(|(k, angle)| angle.cosine == dimension + 2 * k));
        let program = Self {
            dimension,
            angles: graph.angles().iter().map(|angle| angle.coordinate).collect(),
            steps: Vec::new(),
            operands: Vec::new(),
            exact: Vec::new(),
            doubles: Vec::new(),
            stages: Vec::new(),
        };
        let mut compiler = Compiler { program, slots: HashMap::new(), products: HashMap::new() };
        for outputs in stages {
            for expr in graph.needed_by(outputs) {
                compiler.node(expr, graph.node(expr));
            }
            let slots = outputs.iter().map(|output| compiler.slots[output]).collect();
            compiler.program.stages.push((compiler.program.steps.len(), slots));
        }
        let mut program = compiler.program;
        program.doubles = program.exact.iter().map(f64::from_rational).collect();
        program
    }

    /// The number of variables.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The number of steps and terms.
    pub fn size(&self) -> usize {
        self.steps.len() + self.operands.len()
    }

    /// The constants, for a run in exact arithmetic.
    pub fn exact_coefficients(&self) -> &[Rational] {
        &self.exact
    }

    /// The constants, for a run in floating point or in enclosures.
    pub fn coefficients<T: Float>(&self) -> Cow<'_, [T]> {
        T::round_all(&self.exact, &self.doubles)
    }

    /// Computes the outputs of all stages up to `stage` at `point`.
    #[inline(always)]
    pub fn run<R: Ring>(
        &self,
        coefficients: &[R::Coefficient],
        point: &[R],
        stage: usize,
        slots: &mut Slots<R>,
    ) {
        assert_eq!(point.len(), self.dimension);
        slots.0.clear();
        slots.0.reserve(point.len() + self.stages[stage].0);
        slots.0.extend_from_slice(point);
        for &angle in &self.angles {
            slots.0.extend(
                point[angle].try_cos_sin().expect("expressions with angles are run in a ring that has sines"),
            );
        }
        self.resume(coefficients, stage, slots);
    }

    /// Goes on with the last run, up to a later `stage`.
    #[inline(always)]
    pub fn resume<R: Ring>(
        &self,
        coefficients: &[R::Coefficient],
        stage: usize,
        Slots(slots): &mut Slots<R>,
    ) {
        let done = slots.len() - self.dimension - 2 * self.angles.len();
        for step in &self.steps[done..self.stages[stage].0] {
            let value = match *step {
                Step::Mul(left, right) => slots[left as usize].mul(&slots[right as usize]),
                Step::Combine { start, end } => {
                    let terms = start as usize + 1..end as usize;
                    let values = self.operands[terms.clone()].iter().map(|&slot| &slots[slot as usize]);
                    R::linear_combination(
                        &coefficients[start as usize],
                        coefficients[terms].iter().zip(values),
                    )
                }
            };
            slots.push(value);
        }
    }

    /// One output of the last run.
    #[inline(always)]
    pub fn output<'a, R>(&self, slots: &'a Slots<R>, stage: usize, index: usize) -> &'a R {
        &slots.0[self.stages[stage].1[index] as usize]
    }

    /// The outputs of one stage of the last run.
    #[inline(always)]
    pub fn outputs<'a, R>(&'a self, slots: &'a Slots<R>, stage: usize) -> impl Iterator<Item = &'a R> {
        self.stages[stage].1.iter().map(|&slot| &slots.0[slot as usize])
    }
}

struct Compiler {
    program: Program,
    slots: HashMap<Expr, u32>,
    products: HashMap<(u32, u32), u32>,
}

impl Compiler {
    fn push(&mut self, step: Step) -> u32 {
        self.program.steps.push(step);
        (self.program.dimension + 2 * self.program.angles.len() + self.program.steps.len() - 1) as u32
    }

    fn mul(&mut self, left: u32, right: u32) -> u32 {
        if let Some(&slot) = self.products.get(&(left, right)) {
            return slot;
        }
        let slot = self.push(Step::Mul(left, right));
        self.products.insert((left, right), slot);
        slot
    }

    fn power(&mut self, base: u32, exponent: u32) -> u32 {
        match exponent {
            1 => base,
            _ if exponent.is_multiple_of(2) => {
                let root = self.power(base, exponent / 2);
                self.mul(root, root)
            }
            _ => {
                let even = self.power(base, exponent - 1);
                self.mul(even, base)
            }
        }
    }

    fn node(&mut self, expr: Expr, node: &Node) {
        if self.slots.contains_key(&expr) {
            return;
        }
        let slot = match node {
            Node::Variable(index) => {
                assert!(*index < self.program.dimension + 2 * self.program.angles.len());
                *index as u32
            }
            Node::Sum(constant, terms) => {
                let start = self.program.exact.len() as u32;
                self.program.exact.push(constant.clone());
                self.program.operands.push(0);
                for (term, coefficient) in terms {
                    self.program.exact.push(coefficient.clone());
                    self.program.operands.push(self.slots[term]);
                }
                self.push(Step::Combine { start, end: self.program.exact.len() as u32 })
            }
            Node::Product(powers) => {
                let powers: Vec<u32> =
                    powers.iter().map(|(base, e)| self.power(self.slots[base], *e)).collect();
                powers[1..].iter().fold(powers[0], |product, &power| self.mul(product, power))
            }
        };
        self.slots.insert(expr, slot);
    }
}
