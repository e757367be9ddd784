//! The graph on the routing points, whose components are those of the set.

use std::collections::{BTreeMap, HashSet};

use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::unionfind::UnionFind;
use ridgewalk_certify::path::Path;

use super::ascent::persist;
use super::flow::{self, Effort, Outcome};
use super::level::{self, Sides};
use super::query::ascend;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::number;
use crate::base::numeric::precision::{DOUBLE, at_precision, ladder};
use crate::engines::critical_points::Routing;

/// How the destinations of saddles are proved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trace {
    /// In a roadmap by the flow, and by a level path where the flow would take many steps. Counts and
    /// queries, which show no edges, use level paths at once.
    #[default]
    Auto,
    /// By the flow alone. A saddle that it cannot certify leaves the answer undecided.
    Flow,
    /// By level paths alone.
    Level,
}

/// What proves an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// The true steepest-ascent curve was enclosed from end to end.
    Flow,
    /// A polyline was proved. From a saddle of index 1 it stays above the saddle's level. From any
    /// other point, which joins nothing, it stays in the set.
    Level,
}

/// Which edges to prove.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Those of every routing point.
    Every,
    /// Those that can change an answer. Points with the same signs are in one component as soon as
    /// their maxima are.
    Needed,
}

/// A proved edge from a routing point to a maximum.
#[derive(Debug)]
pub struct Link {
    pub proof: Proof,
    /// From the anchor of the one to that of the other.
    pub path: Path,
}

/// The routing points, and the edges between them.
#[derive(Debug)]
pub struct Network {
    pub routing: Routing,
    pub graph: UnGraph<(), Link>,
    /// The numbers of the maxima, by the signs of the factors.
    pub maxima: BTreeMap<Vec<bool>, Vec<usize>>,
    /// The component of each routing point. They are numbered in the order of their first maxima.
    pub components: Vec<usize>,
}

/// The steps that the flow gets on each side before a level path takes over.
const AUTO_EFFORT: Effort = Effort { tolerance: 1e-5, steps: 150 };
/// The steps that it gets when it is on its own, in doubles and in MPFR.
const FLOW_STEPS: [usize; 2] = [200_000, 10_000];

impl Network {
    pub(super) fn unlinked(routing: Routing) -> Result<Self> {
        let mut maxima = BTreeMap::<_, Vec<usize>>::new();
        let mut graph = UnGraph::default();
        for (number, point) in routing.points.iter().enumerate() {
            graph.add_node(());
            let same_signs = maxima.entry(point.signs().to_vec()).or_default();
            same_signs.extend((point.index() == 0).then_some(number));
        }
        if maxima.values().any(Vec::is_empty) {
            return Err(Error::obstacle(
                "a component has no maximum, so the random primes were unlucky; try another seed",
            ));
        }
        Ok(Self { routing, graph, maxima, components: Vec::new() })
    }

    pub fn build(routing: Routing, trace: Trace, extent: Extent, budget: &Budget) -> Result<Self> {
        let count = routing.points.len();
        let (mut network, mut classes) = (Self::unlinked(routing)?, UnionFind::new(count));

        // The saddles go in rounds, since each may make later ones needless.
        let (mut done, mut round) = (0, if extent == Extent::Every { count } else { 8 });
        loop {
            let mut saddles = network.unsettled(&classes, extent, |index| index == 1);
            saddles.retain(|&saddle| saddle >= done);
            saddles.truncate(round);
            let Some(last) = saddles.last() else { break };
            (done, round) = (last + 1, 2 * round);
            let crossings =
                budget.each("saddles", &saddles, |&saddle| network.cross(saddle, trace, extent, budget))?;
            for (saddle, (proof, sides)) in saddles.into_iter().zip(crossings) {
                for (maximum, destination) in sides {
                    network.link(
                        &mut classes,
                        saddle,
                        maximum,
                        Link { proof, path: destination.into_path() },
                    );
                }
            }
        }

        let others = network.unsettled(&classes, extent, |index| index > 1);
        let ascents = budget.each("other ascents", &others, |&number| {
            let point = &network.routing.points[number];
            ascend(&network.routing, network.maxima_like(number), point.anchor(), point.bits(), budget)
        })?;
        for (number, (maximum, path)) in others.into_iter().zip(ascents) {
            network.link(&mut classes, number, maximum, Link { proof: Proof::Level, path });
        }
        network.number_components(&classes);
        Ok(network)
    }

    /// The number of components.
    pub fn count(&self) -> usize {
        self.components.iter().max().map_or(0, |last| last + 1)
    }

    pub(super) fn link(&mut self, classes: &mut UnionFind<usize>, from: usize, to: usize, link: Link) {
        classes.union(from, to);
        self.graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), link);
    }

    /// The maxima at which the factors have the signs that they have at this routing point.
    pub(super) fn maxima_like(&self, number: usize) -> &[usize] {
        &self.maxima[self.routing.points[number].signs()]
    }

    /// The routing points of some indices that have to be followed.
    fn unsettled(
        &self,
        classes: &UnionFind<usize>,
        extent: Extent,
        index: impl Fn(usize) -> bool,
    ) -> Vec<usize> {
        let is_split = |maxima: &[usize]| maxima.iter().any(|&maximum| !classes.equiv(maximum, maxima[0]));
        let wanted = |&number: &usize| extent == Extent::Every || is_split(self.maxima_like(number));
        (0..self.routing.points.len())
            .filter(|&number| index(self.routing.points[number].index()))
            .filter(wanted)
            .collect()
    }

    /// A point that was not followed is in the one component that has its signs.
    pub(super) fn number_components(&mut self, classes: &UnionFind<usize>) {
        let (points, mut seen) = (&self.routing.points, HashSet::new());
        let firsts = (0..points.len())
            .filter(|&number| points[number].index() == 0)
            .map(|number| classes.find(number));
        let numbers: BTreeMap<usize, usize> = firsts.filter(|&class| seen.insert(class)).zip(0..).collect();
        let component = |number: usize| numbers.get(&classes.find(number)).copied();
        self.components = (0..points.len())
            .filter_map(|k| component(k).or_else(|| component(self.maxima_like(k)[0])))
            .collect();
    }

    /// The destinations of both sides of a saddle of index 1.
    fn cross(&self, saddle: usize, trace: Trace, extent: Extent, budget: &Budget) -> Result<(Proof, Sides)> {
        let (routing, maxima) = (&self.routing, self.maxima_like(saddle));
        let least = routing.points[saddle].bits();
        let place =
            || format!("the saddle near {}", number::approximate_point(routing.points[saddle].anchor()));
        let by_flow = |bits: u32, effort| at_precision!(bits, T => flow::cross::<T>(routing, saddle, maxima, effort, budget));
        if trace == Trace::Flow {
            let attempts = ladder(least).take(2).flat_map(|bits| {
                let tolerances = if bits == DOUBLE { [1e-5, 1e-8, 1e-11] } else { [1e-6, 1e-10, 1e-14] };
                tolerances.map(|tolerance| {
                    (bits, Effort { tolerance, steps: FLOW_STEPS[usize::from(bits > DOUBLE)] })
                })
            });
            let mut cause = "it passes too near another saddle, or runs into one";
            for (bits, effort) in attempts {
                match by_flow(bits, effort)? {
                    Outcome::Proved(sides) => return Ok((Proof::Flow, sides)),
                    Outcome::Lost => {}
                    Outcome::Stiff => {
                        cause = "the ridge is so stiff that the step limit ran out";
                        break;
                    }
                }
            }
            return Err(Error::obstacle(format!(
                "the flow from {} was not certified: {cause}; try the trace `auto`",
                place()
            )));
        }
        // A level path costs less, and proves as much where nobody sees the edges.
        if trace == Trace::Auto
            && extent == Extent::Every
            && least == DOUBLE
            && let Outcome::Proved(sides) = by_flow(DOUBLE, AUTO_EFFORT)?
        {
            return Ok((Proof::Flow, sides));
        }
        let attempt = |bits| at_precision!(bits, T => level::cross::<T>(routing, saddle, maxima, budget));
        persist(least, &format!("a level path from {}", place()), attempt)
            .map(|(sides, _)| (Proof::Level, sides))
    }
}
