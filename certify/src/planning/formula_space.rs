//! The set that a formula in coordinates, sines and cosines describes.

use std::cmp::Ordering;
use std::sync::{Arc as Shared, OnceLock};

use rug::Rational;

use super::exponential_sum::ExponentialSum;
use super::{Axis, BlockingCondition, ConfigurationSpace, Side, along, sealed::Sealed};
use crate::Point;
use crate::arithmetic::{
    Ball, BigFloat, Float, Interval, IntervalFloat, IntervalOps, Ring, TaylorModel8, Trig, vectorised_in,
    with_precision,
};
use crate::expression::{Expr, Graph, Node, Program, Slots};
use crate::formula::{IndexedFormula, SignSet};
use crate::identity::Id;

/// The precisions at which a sign that is not zero is looked for.
const PRECISIONS: [u32; 4] = [256, 2048, 1 << 14, 1 << 19];

/// How a coordinate enters the expressions. An angle is two of their variables, its cosine and its sine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// As itself.
    Real,
    /// By its cosine and its sine.
    Angle,
}

/// What one condition needs.
#[derive(Debug)]
struct Needs {
    functions: Vec<usize>,
    /// The coordinates that occur, and a program for the functions.
    compiled: OnceLock<(Vec<usize>, Program)>,
}

#[derive(Debug)]
struct Functions {
    id: Id,
    axes: Vec<Axis>,
    symbols: Vec<Symbol>,
    graph: Graph,
    roots: Vec<Expr>,
    program: Program,
    needs: Vec<Needs>,
}

/// The points at which some clauses on the signs of some functions all hold.
#[derive(Clone, Debug)]
pub struct FormulaSpace {
    functions: Shared<Functions>,
    clauses: Vec<IndexedFormula>,
    /// For a region from [`Self::around`], the point whose paths it holds.
    start: Option<Point>,
}

impl FormulaSpace {
    /// The functions are `roots`, whose variables are the symbols of the coordinates, in order.
    ///
    /// # Panics
    /// If the coordinate on a circle is not an angle.
    pub fn new(
        coordinates: Vec<(Axis, Symbol)>,
        graph: Graph,
        roots: Vec<Expr>,
        clauses: Vec<IndexedFormula>,
    ) -> Self {
        assert!(!coordinates.contains(&(Axis::Circle, Symbol::Real)));
        let (axes, symbols): (Vec<_>, Vec<_>) = coordinates.into_iter().unzip();
        let inputs = symbols.len() + symbols.iter().filter(|&&symbol| symbol == Symbol::Angle).count();
        let program = Program::compile(&graph, inputs, &[&roots]);
        let needs =
            clauses.iter().map(|c| Needs { functions: c.functions(), compiled: OnceLock::new() }).collect();
        let functions = Functions { id: Id::fresh(), axes, symbols, graph, roots, program, needs };
        Self { functions: Shared::new(functions), clauses, start: None }
    }

    /// The conditions.
    pub fn clauses(&self) -> &[IndexedFormula] {
        &self.clauses
    }

    /// How each coordinate enters.
    pub fn symbols(&self) -> &[Symbol] {
        &self.functions.symbols
    }

    /// The functions, as expressions in the symbols.
    pub fn expressions(&self) -> (&Graph, &[Expr]) {
        (&self.functions.graph, &self.functions.roots)
    }

    /// A program for all the functions.
    pub fn program(&self) -> &Program {
        &self.functions.program
    }

    /// The values of the symbols at a point.
    #[inline(always)]
    pub fn inputs<X, R>(
        &self,
        point: &[X],
        real: impl Fn(&X) -> R,
        cos_sin: impl Fn(&X) -> [R; 2],
        inputs: &mut Vec<R>,
    ) {
        assert_eq!(point.len(), self.symbols().len());
        inputs.clear();
        for (x, symbol) in point.iter().zip(self.symbols()) {
            match symbol {
                Symbol::Real => inputs.push(real(x)),
                Symbol::Angle => inputs.extend(cos_sin(x)),
            }
        }
    }

    /// The coordinates that occur in some functions.
    pub(super) fn variables_of(&self, functions: &[usize]) -> Vec<usize> {
        let ((graph, roots), mut owners) = (self.expressions(), Vec::new());
        self.inputs(&Vec::from_iter(0..self.symbols().len()), |&j| j, |&j| [j, j], &mut owners);
        let nodes = graph.needed_by(&functions.iter().map(|&function| roots[function]).collect::<Vec<_>>());
        let variable = |expr| if let Node::Variable(k) = graph.node(expr) { Some(owners[*k]) } else { None };
        let mut coordinates: Vec<usize> = nodes.into_iter().filter_map(variable).collect();
        coordinates.sort_unstable();
        coordinates.dedup();
        coordinates
    }

    fn compiled(&self, condition: usize) -> &(Vec<usize>, Program) {
        let Functions { graph, roots, program, needs, .. } = &*self.functions;
        let Needs { functions, compiled } = &needs[condition];
        compiled.get_or_init(|| {
            let roots: Vec<Expr> = functions.iter().map(|&function| roots[function]).collect();
            (self.variables_of(functions), Program::compile(graph, program.dimension(), &[&roots]))
        })
    }

    /// The coordinates that occur in a condition.
    pub fn coordinates(&self, condition: usize) -> &[usize] {
        &self.compiled(condition).0
    }

    pub(super) fn values<X, R: Ring>(
        &self,
        (program, coefficients): (&Program, &[R::Coefficient]),
        point: &[X],
        real: impl Fn(&X) -> R,
        cos_sin: impl Fn(&X) -> [R; 2],
    ) -> Vec<R> {
        let (mut inputs, mut slots) = (Vec::with_capacity(program.dimension()), Slots::default());
        self.inputs(point, real, cos_sin, &mut inputs);
        program.run(coefficients, &inputs, 0, &mut slots);
        program.outputs(&slots, 0).cloned().collect()
    }

    fn enclosed_signs<T: Float>(&self, point: &[Rational]) -> Vec<Option<Ordering>> {
        let (program, ball) = (self.program(), Ball::<T>::from_rational);
        let values =
            self.values((program, &*program.coefficients::<T>()), point, ball, |x| ball(x).cos_sin());
        values.iter().map(|value| value.sign().map(|positive| positive.cmp(&!positive))).collect()
    }

    /// The exact sign of each function at a point, unless that is past all the precisions.
    pub fn signs_at(&self, point: &[Rational]) -> Option<Vec<Ordering>> {
        let mut signs = self.enclosed_signs::<IntervalFloat<f64>>(point);
        for (round, bits) in PRECISIONS.into_iter().enumerate() {
            if round == 1 && signs.contains(&None) {
                let program = (self.program(), self.program().exact_coefficients());
                let values = self.values(program, point, ExponentialSum::constant, ExponentialSum::cos_sin);
                for (sign, value) in signs.iter_mut().zip(values) {
                    *sign = sign.or_else(|| value.rational().map(|value| value.cmp0()));
                }
            }
            if signs.contains(&None) {
                let finer = with_precision(bits, || self.enclosed_signs::<IntervalFloat<BigFloat>>(point));
                signs.iter_mut().zip(finer).for_each(|(sign, finer)| *sign = sign.or(finer));
            }
        }
        signs.into_iter().collect()
    }

    /// The first condition that fails where the functions have these signs.
    pub fn failure(&self, signs: &[Ordering]) -> Option<usize> {
        let mut possible: Vec<SignSet> = signs.iter().copied().map(SignSet::of).collect();
        self.clauses.iter().position(|clause| clause.decide(&[], &mut possible) != Some(true))
    }

    /// A part of the region that holds all paths from `start`: along a path, a function that must not vanish
    /// keeps its sign. `None` if the start is not proved to be in the region.
    pub fn around(&self, start: &[Rational]) -> Option<Self> {
        let signs = self
            .signs_at(start)
            .filter(|signs| self.holds_paths_from(start) && self.failure(signs).is_none())?;
        let pinned = self.clauses.iter().map(|clause| match clause {
            IndexedFormula::Atom(function, wanted) if !wanted.meets(SignSet::ZERO) => {
                IndexedFormula::Atom(*function, SignSet::of(signs[*function]))
            }
            other => other.clone(),
        });
        Some(Self {
            functions: Shared::clone(&self.functions),
            clauses: pinned.collect(),
            start: Some(start.to_vec()),
        })
    }
}

impl Sealed for FormulaSpace {}

impl ConfigurationSpace for FormulaSpace {
    fn id(&self) -> Id {
        self.functions.id
    }

    fn holds_paths_from(&self, start: &[Rational]) -> bool {
        self.start.as_ref().is_none_or(|point| point == start)
    }

    fn axes(&self) -> &[Axis] {
        &self.functions.axes
    }

    fn conditions(&self) -> usize {
        self.clauses.len()
    }

    fn segment_test<T: Float>(&self) -> impl FnMut(&[TaylorModel8<T>], &mut Vec<usize>) -> Option<usize> {
        let (program, bits) = (self.program(), T::bits());
        let coefficients = program.coefficients::<T>();
        let (mut inputs, mut slots, mut possible) = (Vec::new(), Slots::default(), Vec::new());
        move |line, pending| {
            assert_eq!(bits, T::bits());
            vectorised_in::<T, _>(
                #[inline(always)]
                || {
                    self.inputs(line, Clone::clone, Trig::cos_sin, &mut inputs);
                    program.run(&coefficients, &inputs, 0, &mut slots);
                },
            );
            possible.clear();
            possible.extend(program.outputs(&slots, 0).map(|value| SignSet::proved(value.sign())));
            let mut failed = None;
            pending.retain(|&condition| {
                let truth =
                    self.clauses[condition].decide(&self.functions.needs[condition].functions, &mut possible);
                failed = failed.or((truth == Some(false)).then_some(condition));
                truth != Some(true)
            });
            failed
        }
    }

    /// Plain intervals do better on large boxes, and affine functions on small ones.
    fn penetration_depth_in<T: Float>(
        &self,
        sides: &[Side],
        BlockingCondition { condition, .. }: BlockingCondition,
    ) -> f64 {
        let (coordinates, program) = self.compiled(condition);
        let functions = &self.functions.needs[condition].functions;
        let depth = |ranges: &[Interval]| {
            self.clauses[condition].depth(&|function, wanted| {
                let (low, high) = ranges[functions.partition_point(|&other| other < function)].ends();
                wanted.distance(low, high)
            })
        };
        let mut placed: Vec<(Side, usize)> = sides.iter().map(|&side| (side, usize::MAX)).collect();
        let finite = coordinates.iter().filter(|&&j| (sides[j][1] - sides[j][0]).is_finite());
        finite.enumerate().for_each(|(slot, &j)| placed[j].1 = slot);
        let affine = |&(side, slot): &(Side, usize)| along::<T>(side, slot);
        let values =
            self.values((program, &*program.coefficients::<T>()), &placed, affine, |x| affine(x).cos_sin());
        let mut ranges: Vec<_> = values.iter().map(|value| Interval::of_ball(&value.range())).collect();
        // A search is guided by the figure, but a check needs only its sign.
        if T::TRACKS_ROUNDING && depth(&ranges) > 0.0 {
            return depth(&ranges);
        }
        let interval = |[low, high]: &Side| Interval::between(low, high);
        let doubles = (program, &*program.coefficients::<f64>());
        let plain = self.values(doubles, sides, interval, |side| interval(side).cos_sin::<T>());
        ranges.iter_mut().zip(plain).for_each(|(range, plain)| *range = range.meet(&plain));
        depth(&ranges)
    }
}
