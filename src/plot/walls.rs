//! States a set as a formula on the signs of distinct functions, whose zero sets are the walls that are drawn.

use ridgewalk_certify::expression::Graph;
use ridgewalk_certify::planning::{Axis, ConfigurationSpace, FormulaSpace, Symbol};
use rug::Rational;

use super::implicit_function::Wall;
use super::window::Window;
use crate::algebra::formula::{IndexedFormula, SignSet};
use crate::input::distinct_functions::DistinctFunctions;
use crate::input::set::{Comparison, ExpandedSet};

/// The factors of the comparisons as written, and after them the limits of the angles.
pub struct Walls {
    /// A space that holds the factors as its functions, and has no condition.
    region: FormulaSpace,
    /// A coordinate, and a limit of it. The function is their difference.
    limits: Vec<(usize, Rational)>,
    pub clause: IndexedFormula,
}

/// A comparison as a condition on the signs of its factors, each of which is a wall.
fn lower_comparison(
    factors: &mut DistinctFunctions,
    Comparison { difference, relation, .. }: &Comparison,
) -> IndexedFormula {
    let (constant, powers) = factors.graph.split(*difference);
    if constant.is_zero() {
        return IndexedFormula::constant(relation.signs().meets(SignSet::ZERO));
    }
    let mut wanted = relation.signs().times(SignSet::of(constant.cmp0()));
    let mut walls = Vec::new();
    for (base, power) in powers {
        let (index, scale) = factors.insert(base);
        wanted = wanted.times(scale.power(power));
        walls.push((index, power));
    }
    IndexedFormula::of_product(&walls, wanted)
}

impl Walls {
    /// `space` has the coordinates of `expanded_set`.
    pub fn new(expanded_set: &ExpandedSet, space: &FormulaSpace) -> Self {
        let mut factors = DistinctFunctions::new(expanded_set.graph_builder.graph().clone());
        let formula = expanded_set
            .formula
            .lower(&mut |index| lower_comparison(&mut factors, &expanded_set.comparisons[index]));
        let (mut parts, mut limits) = (vec![formula], Vec::new());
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

    /// The exact sign of each wall's function at a point, if it can be decided.
    pub fn signs_at(&self, point: &[Rational]) -> Option<Vec<SignSet>> {
        let limits = self.limits.iter().map(|(j, end)| point[*j].cmp(end));
        Some(self.region.signs_at(point)?.into_iter().chain(limits).map(SignSet::of).collect())
    }

    /// Each wall's function, in the coordinates of a window.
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
