//! Verdicts about an open set, from its routing points and the paths that leave its saddles.
//!
//! Theorem (Hong, Rohal, Safey El Din and Schost). Every component holds a maximum of the routing function. Two maxima
//! are in one component exactly if the level paths from the saddles of index 1 link them. The factors keep their signs
//! on a component, so the saddles with some signs need not all be crossed once the maxima with those signs are linked.

use std::collections::{BTreeMap, BTreeSet};

use rug::Rational;

use super::findings::{Connectivity, Count, Entry, lists_each_once};
use super::sealed::{Assumption, Rigour, Verdict};
use crate::arithmetic::IntervalFloat;
use crate::path::{Destination, Path};
use crate::rejection::{Checked, Rejection, given, require};
use crate::routing_function::RoutingFunction;
use crate::routing_point::RoutingPoint;
use crate::statement::{OpenSet, StatementId, admits, signs_at};
use crate::union_find::UnionFind;
use crate::{Point, at_precision};

/// The index of a saddle, and the destinations of its two sides.
pub type SaddleCrossing<'a> = (usize, [&'a Destination; 2]);

/// A point from which the kernel needs a path to a maximum.
#[derive(Clone, Copy, Debug)]
pub struct AscentStart<'a> {
    /// The point.
    pub point: &'a [Rational],
    /// Whether each factor is positive there.
    pub signs: &'a [bool],
    /// What messages call it.
    pub name: &'a str,
}

/// Finds such a path, or reads it from a file. The kernel checks where it starts and ends.
pub type Ascend<'a, E> = &'a mut dyn FnMut(AscentStart) -> Result<Path, E>;

/// The components of an open set, numbered in the order of their first maxima.
#[derive(Clone, Debug)]
pub struct ComponentGraph {
    statement: StatementId,
    function: RoutingFunction,
    points: Vec<RoutingPoint>,
    /// How an engine found that no routing point is missing, unless the kernel has checked that.
    completeness: Option<Rigour>,
    /// The first maximum of each component.
    firsts: Vec<usize>,
    /// The component of each maximum, and of each saddle that is crossed.
    known: Vec<Option<usize>>,
    /// The components in which the factors have these signs.
    by_signs: BTreeMap<Vec<bool>, Vec<usize>>,
    /// The index of each maximum, by its anchor.
    maxima: BTreeMap<Point, usize>,
}

impl ComponentGraph {
    /// Links `points`, which an engine vouches to be all the routing points in the set, each once.
    pub fn new(
        set: &impl OpenSet,
        function: RoutingFunction,
        points: Vec<RoutingPoint>,
        crossings: &[SaddleCrossing],
        completeness: Rigour,
    ) -> Checked<Self> {
        Self::link(set, function, points, crossings, Some(completeness))
    }

    pub(crate) fn link(
        set: &impl OpenSet,
        function: RoutingFunction,
        points: Vec<RoutingPoint>,
        crossings: &[SaddleCrossing],
        completeness: Option<Rigour>,
    ) -> Checked<Self> {
        let belongs = |point: &RoutingPoint| point.is_of(&function) && admits(set, point.signs());
        require!(points.iter().all(belongs), "a point is no routing point of this function in the set");
        // Paths name the routing points by their anchors.
        let anchors: BTreeSet<&Point> = points.iter().map(RoutingPoint::anchor).collect();
        require!(anchors.len() == points.len(), "a point is listed twice");
        let maxima = points.iter().enumerate().filter(|(_, point)| point.index() == 0);
        let maxima = maxima.map(|(index, point)| (point.anchor().clone(), index)).collect();
        let (firsts, known, by_signs) = Default::default();
        let statement = set.statement();
        let mut graph = Self { statement, function, points, completeness, firsts, known, by_signs, maxima };
        graph.check_set(set)?;

        let mut classes = UnionFind::new(graph.points.len());
        let mut linked: Vec<bool> = graph.points.iter().map(|point| point.index() == 0).collect();
        for &(saddle, sides) in crossings {
            let point = given!(graph.points.get(saddle), "there is no point {saddle}");
            let leaves = Destination::are_both_sides(sides, &graph.function, point);
            require!(leaves, "two paths are not from the two sides of saddle {saddle}");
            require!(!std::mem::replace(&mut linked[saddle], true), "saddle {saddle} is crossed twice");
            for side in sides {
                let maximum = graph.maximum_at(side.path().end());
                classes.merge(saddle, given!(maximum, "a path from saddle {saddle} ends at no maximum"));
            }
        }
        let mut component_of_class = BTreeMap::new();
        for (index, point) in graph.points.iter().enumerate().filter(|(_, point)| point.index() == 0) {
            component_of_class.entry(classes.least(index)).or_insert_with(|| {
                graph.by_signs.entry(point.signs().to_vec()).or_default().push(graph.firsts.len());
                graph.firsts.push(index);
                graph.firsts.len() - 1
            });
        }
        for (index, point) in graph.points.iter().enumerate() {
            let alike =
                given!(graph.by_signs.get(point.signs()), "no maximum has the signs of point {index}");
            let settled = linked[index] || point.index() > 1 || alike.len() == 1;
            require!(settled, "saddle {index} could join two components, and is not crossed");
        }
        graph.known =
            (0..linked.len()).map(|index| component_of_class.get(&classes.least(index)).copied()).collect();
        Ok(graph)
    }

    /// Two sets with the same factors can admit different signs, and then have different routing points.
    fn check_set(&self, set: &impl OpenSet) -> Checked {
        require!(set.statement() == self.statement, "the roadmap is for another set");
        require!(set.factors().id() == self.function.factors().id(), "the roadmap is for other factors");
        Ok(())
    }

    /// The routing function.
    pub fn function(&self) -> &RoutingFunction {
        &self.function
    }

    /// Its critical points in the set.
    pub fn points(&self) -> &[RoutingPoint] {
        &self.points
    }

    /// The index of the first maximum of each component.
    pub fn firsts(&self) -> &[usize] {
        &self.firsts
    }

    /// The same graph, where an engine vouches anew that no routing point is missing.
    pub fn vouched(self, completeness: Rigour) -> Self {
        Self { completeness: Some(completeness), ..self }
    }

    /// The maximum that has this anchor. On circles, it is enough to be in the box of a copy of one.
    fn maximum_at(&self, end: &Point) -> Option<usize> {
        let is_at = |&&index: &&usize| {
            let point = &self.points[index];
            let copy =
                at_precision!(point.bits(), T => point.beside::<IntervalFloat<T>>(&self.function, end));
            copy.is_some_and(|copy| copy.holds(end))
        };
        let mut copies = self.maxima.values().filter(|_| !self.function.circles().is_empty());
        self.maxima.get(end).or_else(|| copies.find(is_at)).copied()
    }

    /// The maximum that a path from the point `name` at `start` leads to.
    pub fn maximum_reached(&self, start: &[Rational], path: &Path, name: &str) -> Checked<usize> {
        let starts = path.points()[0] == start && path.avoids(self.function.factors());
        require!(starts, "the path from {name} starts elsewhere, or is for other factors");
        Ok(given!(self.maximum_at(path.end()), "the path from {name} ends at no maximum"))
    }

    fn component_of<E: From<Rejection>>(&self, start: AscentStart, ascend: Ascend<E>) -> Result<usize, E> {
        let AscentStart { point, signs, name } = start;
        if let [only] = given!(self.by_signs.get(signs), "no maximum has the signs of {name}")[..] {
            return Ok(only);
        }
        let maximum = self.maximum_reached(point, &ascend(start)?, name)?;
        Ok(self.known[maximum].expect("a maximum has a component"))
    }

    /// The component of a point, which is checked to be in the set.
    pub fn locate<E: From<Rejection>>(
        &self,
        set: &impl OpenSet,
        point: &[Rational],
        name: &str,
        ascend: Ascend<E>,
    ) -> Result<usize, E> {
        self.check_set(set)?;
        self.component_of(AscentStart { point, signs: &signs_at(set, point, name)?, name }, ascend)
    }

    /// The component of each routing point.
    pub fn point_components<E: From<Rejection>>(&self, ascend: Ascend<E>) -> Result<Vec<usize>, E> {
        let component = |(index, point): (usize, &RoutingPoint)| match self.known[index] {
            Some(component) => Ok(component),
            None => {
                let name = &format!("point {index}");
                self.component_of(AscentStart { point: point.anchor(), signs: point.signs(), name }, ascend)
            }
        };
        self.points.iter().enumerate().map(component).collect()
    }

    /// The Euler characteristic of each component: the sum of (-1)^index over its routing points (Morse).
    pub fn euler<E: From<Rejection>>(&self, ascend: Ascend<E>) -> Result<Vec<i64>, E> {
        let mut sums = vec![0; self.firsts.len()];
        for (point, component) in self.points.iter().zip(self.point_components(ascend)?) {
            sums[component] += if point.index() % 2 == 0 { 1 } else { -1 };
        }
        Ok(sums)
    }

    /// Lists the components in the order of their `samples`, of which each must have one. If the set is `symmetric`,
    /// its orbits are counted too, under a swap and a rotation, which generate all permutations.
    pub fn count<E: From<Rejection>>(
        &self,
        set: &impl OpenSet,
        samples: Vec<Point>,
        symmetric: bool,
        ascend: Ascend<E>,
    ) -> Result<Verdict<Count>, E> {
        self.check_set(set)?;
        let (total, euler) = (self.firsts.len(), self.euler(ascend)?);
        let (mut entries, mut components) = (Vec::new(), Vec::new());
        for (index, sample) in samples.into_iter().enumerate() {
            let component = self.locate(set, &sample, &format!("sample {index}"), ascend)?;
            let signs = set.sign_text(self.points[self.firsts[component]].signs());
            entries.push(Entry::new(signs, Some(euler[component]), sample));
            components.push(component);
        }
        lists_each_once(&components, total)?;
        let mut orbits = UnionFind::new(total);
        for (entry, &component) in
            entries.iter().zip(&components).filter(|(entry, _)| symmetric && entry.sample.len() > 1)
        {
            let mut images = [entry.sample.clone(), entry.sample.clone()];
            images[0].swap(0, 1);
            images[1].rotate_left(1);
            for image in images {
                orbits.merge(component, self.locate(set, &image, "a permuted sample", ascend)?);
            }
        }
        Ok(self.verdict(Count::new(entries, symmetric.then(|| orbits.firsts().len()))))
    }

    /// Shows that two points of the set are in different components. With angles, a point on a limit is first led into
    /// the interior. With `first_turn` every point is, and its ascent starts in the first turn of the circles.
    pub fn separate<E: From<Rejection>>(
        &self,
        set: &impl OpenSet,
        ends: [&[Rational]; 2],
        first_turn: bool,
        ascend: Ascend<E>,
    ) -> Result<Verdict<Connectivity>, E> {
        self.check_set(set)?;
        let inner = |point: &[Rational], name: &str| -> Checked<(Point, Vec<bool>)> {
            let point = match set.region().filter(|_| first_turn || signs_at(set, point, name).is_err()) {
                Some(region) => {
                    given!(
                        region.interior_neighbour(set.factors(), point),
                        "{name} is not proved to be in the set"
                    )
                }
                None => point.to_vec(),
            };
            signs_at(set, &point, name).map(|signs| (point, signs))
        };
        let (from, to) = (inner(ends[0], "the start")?, inner(ends[1], "the goal")?);
        if from.1 == to.1 {
            let first =
                self.component_of(AscentStart { point: &from.0, signs: &from.1, name: "the start" }, ascend)?;
            let last =
                self.component_of(AscentStart { point: &to.0, signs: &to.1, name: "the goal" }, ascend)?;
            require!(first != last, "the roadmap joins the two points");
        }
        Ok(self.verdict(Connectivity::new(ends, false)))
    }

    fn verdict<F>(&self, finding: F) -> Verdict<F> {
        Verdict::new(self.statement, finding).assuming(self.completeness.map(Assumption::CompleteList))
    }
}
