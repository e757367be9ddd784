//! A formula as a clause on the signs of distinct functions.

use std::collections::HashMap;

use ridgewalk_certify::expression::{Expr, Graph, Node};
use ridgewalk_certify::planning::{Axis, ConfigurationSpace, FormulaSpace, Symbol};
use rug::Rational;

use super::implicit_function::Wall;
use super::window::Window;
use crate::algebra::formula::{IndexedFormula, SignSet};
use crate::input::set::{Comparison, ExpandedSet, Formula};

/// The factors of the comparisons as written, and after them the limits of the angles.
pub struct Walls {
    /// Has the factors, and no condition.
    region: FormulaSpace,
    /// A coordinate, and a limit of it. The function is their difference.
    limits: Vec<(usize, Rational)>,
    pub clause: IndexedFormula,
}

struct Factors {
    graph: Graph,
    places: HashMap<Expr, usize>,
    roots: Vec<Expr>,
}

impl Factors {
    fn comparison(&mut self, Comparison { difference, relation, .. }: &Comparison) -> IndexedFormula {
        let (constant, powers) = self.graph.split(*difference);
        let allowed = [-1, 0, 1].map(|sign| sign.cmp(&0)).into_iter().filter(|&sign| relation.holds(sign));
        let mut wanted = allowed.fold(SignSet::NONE, |signs, sign| signs | SignSet::of(sign));
        if constant.is_zero() {
            return IndexedFormula::constant(wanted.meets(SignSet::ZERO));
        }
        wanted = wanted.times(SignSet::of(constant.cmp0()));
        let mut walls = Vec::new();
        // Multiples of one function are one wall.
        for (base, power) in powers {
            let lead =
                if let Node::Sum(_, terms) = self.graph.node(base) { terms[0].1.clone() } else { 1.into() };
            wanted = wanted.times(SignSet::of(lead.cmp0()).power(power));
            let monic = self.graph.sum([(base, lead.recip())]);
            let place = *self.places.entry(monic).or_insert_with(|| {
                self.roots.push(monic);
                self.roots.len() - 1
            });
            walls.push((place, power));
        }
        IndexedFormula::of_product(&walls, wanted)
    }

    fn clause(&mut self, flat: &ExpandedSet, formula: &Formula) -> IndexedFormula {
        match formula {
            Formula::Atom(place) => self.comparison(&flat.comparisons[*place]),
            Formula::And(parts) => {
                IndexedFormula::All(parts.iter().map(|part| self.clause(flat, part)).collect())
            }
            Formula::Or(parts) => {
                IndexedFormula::Any(parts.iter().map(|part| self.clause(flat, part)).collect())
            }
        }
    }
}

impl Walls {
    /// `space` has the coordinates of `flat`.
    pub fn new(flat: &ExpandedSet, space: &FormulaSpace) -> Self {
        let mut factors =
            Factors { graph: flat.assembly.graph().clone(), places: HashMap::new(), roots: Vec::new() };
        let (mut parts, mut limits) = (vec![factors.clause(flat, &flat.formula)], Vec::new());
        for (j, axis) in space.axes().iter().enumerate() {
            let Axis::Interval(low, high) = axis else { continue };
            for (end, side) in [(low, SignSet::POSITIVE), (high, SignSet::NEGATIVE)] {
                parts.push(IndexedFormula::Atom(factors.roots.len() + limits.len(), side | SignSet::ZERO));
                limits.push((j, end.clone()));
            }
        }
        let coordinates = space.axes().iter().cloned().zip(space.symbols().iter().copied()).collect();
        let region = FormulaSpace::new(coordinates, factors.graph, factors.roots, Vec::new());
        Self { region, limits, clause: IndexedFormula::All(parts) }
    }

    pub fn axes(&self) -> &[Axis] {
        self.region.axes()
    }

    pub fn is_angle(&self, coordinate: usize) -> bool {
        self.region.symbols()[coordinate] == Symbol::Angle
    }

    /// About the number of operations that all of them take at one point.
    pub fn cost(&self) -> usize {
        self.region.program().size() + 20 * self.region.expressions().1.len()
    }

    /// The exact sign of each at a point, if it can be told.
    pub fn signs_at(&self, point: &[Rational]) -> Option<Vec<SignSet>> {
        let limits = self.limits.iter().map(|(j, end)| point[*j].cmp(end));
        Some(self.region.signs_at(point)?.into_iter().chain(limits).map(SignSet::of).collect())
    }

    /// Each as a function of the spots of a window.
    pub fn within<'a>(&'a self, window: &'a Window) -> impl Iterator<Item = Wall> {
        let (graph, roots) = self.region.expressions();
        let factors = roots.iter().map(move |&root| Wall::new(graph, root, self.region.symbols(), window));
        factors.chain(self.limits.iter().map(move |(j, end)| {
            let mut graph = Graph::default();
            let terms = [(graph.variable(*j), 1.into()), (graph.constant(end.clone()), (-1).into())];
            let root = graph.sum(terms);
            Wall::new(&graph, root, &vec![Symbol::Real; window.dimension()], window)
        }))
    }

    pub fn count(&self) -> usize {
        self.region.expressions().1.len() + self.limits.len()
    }
}
