//! The graph on the routing points, whose components are those of the set.

use std::collections::{BTreeMap, HashMap};

use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::unionfind::UnionFind;
use ridgewalk_certify::path::Path;
use ridgewalk_certify::verdict::{AscentStart, ComponentGraph};

use super::crossing::{EdgeMethod, EdgeProof, EdgeSelection, cross};
use super::walker::ascend;
use crate::base::budget::Budget;
use crate::base::error::{Accepted, Error, Result, StepError};
use crate::engines::critical_points::RoutingPoints;
use crate::input::set::FactoredSet;

/// A proved edge from a routing point to a maximum.
#[derive(Debug)]
pub struct Link {
    pub proof: EdgeProof,
    /// The path from the anchor of the routing point to that of the maximum.
    pub path: Path,
}

/// The indices of the maxima, by the signs of the factors.
type MaximaBySigns = BTreeMap<Vec<bool>, Vec<usize>>;

/// The routing points, and the edges between them.
#[derive(Debug)]
pub struct RoadmapGraph {
    pub routing: RoutingPoints,
    pub graph: UnGraph<(), Link>,
    pub maxima: MaximaBySigns,
    /// The components as the kernel has formed them. It gives the verdicts.
    pub proof: ComponentGraph,
    /// The component of each routing point. They are numbered in the order of their first maxima.
    pub components: Vec<usize>,
}

fn maxima_by_signs(routing: &RoutingPoints) -> Result<MaximaBySigns> {
    let mut maxima = MaximaBySigns::new();
    for (index, point) in routing.points.iter().enumerate() {
        maxima.entry(point.signs().to_vec()).or_default().extend((point.index() == 0).then_some(index));
    }
    if maxima.values().any(Vec::is_empty) {
        return Err(Error::obstacle(
            "a component has no maximum, so the random primes were unlucky; try another seed",
        ));
    }
    Ok(maxima)
}

impl RoadmapGraph {
    /// Follows the routing points of `problem`, and has the kernel link them.
    pub fn build(
        problem: &FactoredSet,
        routing: RoutingPoints,
        edge_method: EdgeMethod,
        edge_selection: EdgeSelection,
        budget: &Budget,
    ) -> Result<Self> {
        let (points, maxima) = (&routing.points, maxima_by_signs(&routing)?);
        let maxima_like = |index: usize| &maxima[points[index].signs()][..];
        // These classes only tell which points are still worth following.
        let mut classes = UnionFind::new(points.len());
        let unsettled = |classes: &UnionFind<usize>, morse_index: fn(usize) -> bool| {
            let is_split = |alike: &[usize]| alike.iter().any(|&maximum| !classes.equiv(maximum, alike[0]));
            let wanted = |&index: &usize| {
                morse_index(points[index].index())
                    && (edge_selection == EdgeSelection::Every || is_split(maxima_like(index)))
            };
            Vec::from_iter((0..points.len()).filter(wanted))
        };

        // The saddles go in rounds, since each may make later ones needless.
        let (mut crossed, mut done, mut round) =
            (Vec::new(), 0, if edge_selection == EdgeSelection::Every { points.len() } else { 8 });
        loop {
            let mut saddles = unsettled(&classes, |morse_index| morse_index == 1);
            saddles.retain(|&saddle| saddle >= done);
            saddles.truncate(round);
            let Some(last) = saddles.last() else { break };
            (done, round) = (last + 1, 2 * round);
            let crossings = budget.each("saddles", &saddles, |&saddle| {
                cross(&routing, saddle, maxima_like(saddle), edge_method, edge_selection, budget)
            })?;
            for (saddle, (proof, sides)) in saddles.into_iter().zip(crossings) {
                classes.union(sides[0].0, sides[1].0);
                crossed.push((saddle, proof, sides));
            }
        }
        let crossings = Vec::from_iter(crossed.iter().map(|(saddle, _, [a, b])| (*saddle, [&a.1, &b.1])));
        let proof = ComponentGraph::new(
            problem,
            routing.function.clone(),
            points.clone(),
            &crossings,
            routing.rigour,
        )
        .accepted()?;

        let others = unsettled(&classes, |morse_index| morse_index > 1);
        let ascents = budget.each("other ascents", &others, |&index| {
            ascend(&routing, maxima_like(index), points[index].anchor(), points[index].bits(), budget)
        })?;
        let saddle_edges = crossed.into_iter().flat_map(|(saddle, proof, sides)| {
            sides.map(|(maximum, destination)| {
                (saddle, maximum, Link { proof, path: destination.into_path() })
            })
        });
        let other_edges = others.into_iter().zip(ascents);
        let other_edges = other_edges
            .map(|(index, (maximum, path))| (index, maximum, Link { proof: EdgeProof::Level, path }));
        Self::with_edges(routing, proof, saddle_edges.chain(other_edges).collect())
    }

    /// The roadmap with these edges, each from a routing point to a maximum.
    pub fn with_edges(
        routing: RoutingPoints,
        proof: ComponentGraph,
        edges: Vec<(usize, usize, Link)>,
    ) -> Result<Self> {
        let paths: HashMap<_, _> =
            edges.iter().map(|(.., link)| (&link.path.points()[0][..], &link.path)).collect();
        let missing = || StepError::from(Error::obstacle("a routing point was not followed"));
        let mut edge_from =
            |start: AscentStart| paths.get(start.point).map(|&path| path.clone()).ok_or_else(missing);
        let components = proof.point_components(&mut edge_from).accepted()?;
        let mut graph = UnGraph::default();
        for _ in &routing.points {
            graph.add_node(());
        }
        for (from, to, link) in edges {
            graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), link);
        }
        Ok(Self { maxima: maxima_by_signs(&routing)?, routing, graph, proof, components })
    }

    /// The number of components.
    pub fn count(&self) -> usize {
        self.proof.firsts().len()
    }

    /// The maxima at which the factors have the signs that they have at some point of the set.
    pub(super) fn maxima_with(&self, signs: &[bool]) -> Result<&[usize]> {
        let reason = "the roadmap misses a component, so the random primes were unlucky; try another seed";
        self.maxima.get(signs).map(Vec::as_slice).ok_or_else(|| Error::obstacle(reason))
    }
}
