//! The polynomials whose zeros are the walls of a set.

use std::cmp::Ordering;

use rug::Rational;

use crate::arithmetic::{Ball, Float, Interval, IntervalFloat, enclose};
use crate::at_precision;
use crate::expression::{Expr, Graph, Program, Slots};
use crate::identity::Id;

/// Polynomials f_1..f_m, each with the power m_i that it has in f = prod f_i^m_i.
#[derive(Clone, Debug)]
pub struct Factors {
    id: Id,
    graph: Graph,
    powers: Vec<(Expr, u32)>,
    pub(crate) program: Program,
}

impl Factors {
    /// The factors with these positive powers, in the variables `0..dimension`.
    pub fn new(graph: Graph, dimension: usize, powers: Vec<(Expr, u32)>) -> Self {
        assert!(powers.iter().all(|&(_, power)| power > 0));
        let roots: Vec<Expr> = powers.iter().map(|power| power.0).collect();
        let program = Program::compile(&graph, dimension, &[&roots]);
        Self { id: Id::fresh(), graph, powers, program }
    }

    pub(crate) fn id(&self) -> Id {
        self.id
    }

    /// The number of variables.
    pub fn dimension(&self) -> usize {
        self.program.dimension()
    }

    /// The graph that holds the factors.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Each factor and its power.
    pub fn powers(&self) -> &[(Expr, u32)] {
        &self.powers
    }

    /// Whether each factor is positive on all of a box, if that or the opposite is proved for all of them.
    pub fn signs_on<T: Float>(&self, region: &[Ball<T>]) -> Option<Vec<bool>> {
        let mut slots = Slots::default();
        self.program.run(&self.program.coefficients::<T>(), region, 0, &mut slots);
        self.program.outputs(&slots, 0).map(Ball::sign).collect()
    }

    /// Whether each factor is positive at `point`, if none is zero there. With angles, enclosures have to show that.
    pub fn strict_signs(&self, point: &[Rational]) -> Option<Vec<bool>> {
        if self.graph.angles().is_empty() {
            return self
                .signs_at(point)
                .into_iter()
                .map(|sign| sign.is_ne().then_some(sign.is_gt()))
                .collect();
        }
        let attempt =
            |bits: u32| at_precision!(bits, T => self.signs_on::<IntervalFloat<T>>(&enclose(point)));
        [f64::MANTISSA_DIGITS, 256, 2048].into_iter().find_map(attempt)
    }

    /// The exact sign of each factor at `point`, for factors without angles: by intervals if they decide, else by
    /// rationals.
    pub fn signs_at(&self, point: &[Rational]) -> Vec<Ordering> {
        let near: Vec<Interval> = point.iter().map(|x| Interval::around(f64::from_rational(x))).collect();
        let mut slots = Slots::default();
        self.program.run(&self.program.coefficients::<f64>(), &near, 0, &mut slots);
        let order = |positive| if positive { Ordering::Greater } else { Ordering::Less };
        let decided: Option<Vec<_>> = self.program.outputs(&slots, 0).map(|f| f.sign().map(order)).collect();
        decided.unwrap_or_else(|| {
            let mut slots = Slots::default();
            self.program.run(self.program.exact_coefficients(), point, 0, &mut slots);
            self.program.outputs(&slots, 0).map(Rational::cmp0).collect()
        })
    }
}
