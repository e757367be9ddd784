//! A finished roadmap.

use std::sync::Arc;

use petgraph::visit::EdgeRef;
use rug::Rational;

use super::{Components, Connection, Set};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::guarantee::Guarantee;
use crate::base::point::Point;
use crate::engines::critical_points::Method;
use crate::engines::roadmap::{EdgeProof, RoadmapGraph};
use crate::solver::{Options, roadmap};

/// A critical point of the routing function.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RoutingPoint {
    /// The lowest corner of a box that is proved to hold this point and no other.
    pub low: Point,
    /// The highest corner of that box.
    pub high: Point,
    /// The number of positive eigenvalues of the Hessian: 0 at a maximum.
    pub index: usize,
    /// Its index in [`Components::list`].
    pub component: usize,
}

/// A proved ascent from a routing point to a maximum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The index of the lower point in [`Roadmap::routing_points`].
    pub from: usize,
    /// The index of the maximum.
    pub to: usize,
    /// What proves the edge.
    pub proof: EdgeProof,
}

/// A graph in a set that has the set's components. Build it once, and query it from any number of threads.
#[derive(Debug)]
pub struct Roadmap {
    pub(super) set: Set,
    pub(super) network: Arc<RoadmapGraph>,
    components: Components,
}

impl Set {
    /// The whole roadmap, with the edges of every routing point.
    pub fn roadmap(&self, options: &Options) -> Result<Roadmap> {
        let budget = options.budget();
        let request = self.request(options, &budget);
        let network =
            request.usable_roadmap().cloned().map_or_else(|| roadmap::build(request).map(Arc::new), Ok)?;
        Roadmap::new(self.clone(), network, &budget)
    }
}

impl Roadmap {
    pub(super) fn new(set: Set, network: Arc<RoadmapGraph>, budget: &Budget) -> Result<Self> {
        let verdict = network.count_components(set.statement.routing_problem()?, false, budget)?;
        Ok(Self { components: Components::new(&*set.statement, verdict)?, set, network })
    }

    /// The connected components.
    pub fn components(&self) -> &Components {
        &self.components
    }

    /// How sure it is that no routing point is missing.
    pub fn guarantee(&self) -> Guarantee {
        self.components.guarantee()
    }

    /// What found the routing points.
    pub fn method(&self) -> Method {
        self.network.routing.method
    }

    /// The centre c of the routing function f^2 / (1 + |x - c|^2)^gamma.
    pub fn centre(&self) -> Point {
        self.network.routing.function.centre().clone().into()
    }

    /// The exponent gamma of the routing function.
    pub fn gamma(&self) -> u32 {
        self.network.routing.function.gamma()
    }

    /// The routing points in the set, in the order of their coordinates.
    pub fn routing_points(&self) -> Vec<RoutingPoint> {
        let points = self.network.routing.points.iter().zip(&self.network.components);
        let describe = |(point, &component): (&ridgewalk_certify::routing_point::RoutingPoint, _)| {
            let sides = point.centre().iter().zip(point.radii());
            let (low, high): (Vec<_>, Vec<_>) =
                sides.map(|(x, r)| (Rational::from(x - r), Rational::from(x + r))).unzip();
            RoutingPoint { low: low.into(), high: high.into(), index: point.index(), component }
        };
        points.map(describe).collect()
    }

    /// Two edges for each saddle of index 1, which may have the same end, and one for each point of higher index.
    pub fn edges(&self) -> Vec<Edge> {
        let edges = self.network.graph.edge_references();
        edges
            .map(|edge| Edge {
                from: edge.source().index(),
                to: edge.target().index(),
                proof: edge.weight().proof,
            })
            .collect()
    }

    /// The symmetric matrix A: whether an edge joins two routing points.
    pub fn adjacency(&self) -> Vec<Vec<bool>> {
        let count = self.network.components.len();
        let mut matrix = vec![vec![false; count]; count];
        for Edge { from, to, .. } in self.edges() {
            (matrix[from][to], matrix[to][from]) = (true, true);
        }
        matrix
    }

    /// The matrix M, the reflexive and transitive closure of A: whether two routing points are in one component.
    pub fn connectivity(&self) -> Vec<Vec<bool>> {
        let components = &self.network.components;
        components.iter().map(|a| components.iter().map(|b| a == b).collect()).collect()
    }

    /// Whether two points of the set can be joined in it.
    pub fn connected(&self, from: &Point, to: &Point) -> Result<Connection> {
        self.connected_with(from, to, &Options::default())
    }

    /// [`Self::connected`], under the time limit and the cancellation of `options`.
    pub fn connected_with(&self, from: &Point, to: &Point, options: &Options) -> Result<Connection> {
        let (set, ends) = (&*self.set.statement, [from.coordinates(), to.coordinates()]);
        Connection::new(set, ends, roadmap::query(set, &self.network, ends, false, &options.budget())?.into())
    }
}
