//! Finds paths between query points, directly or along a roadmap. The kernel proves each segment.

use std::sync::Arc;

use petgraph::algo::astar;
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;
use ridgewalk_certify::path::{Path, SegmentProver};
use ridgewalk_certify::rejection::Rejection;
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::verdict::{Connectivity, Verdict};
use rug::Rational;

use super::ascent::{Ascent, STEP_PIECES};
use super::graph::RoadmapGraph;
use super::walker::ascend;
use crate::base::budget::Budget;
use crate::base::error::{Accepted, Result};
use crate::base::limits;
use crate::base::numeric::precision::DOUBLE;
use crate::engines::critical_points::centre;
use crate::input::set::FactoredSet;

/// The steps that each point climbs before a roadmap is built.
const QUICK_STEPS: usize = 100;

/// What a roadmap finds for two points.
pub enum Route<P> {
    Found(P),
    /// The ascents from the two end in different components.
    Apart(Vec<Path>),
}

impl RoadmapGraph {
    /// The kernel's verdict that two points are not connected, from the ascents of [`Route::Apart`].
    pub fn separate(
        &self,
        problem: &FactoredSet,
        ends: [&[Rational]; 2],
        ascents: &[Path],
    ) -> Result<Verdict<Connectivity>> {
        self.proof
            .separate(problem, ends, true, &mut |start| {
                let ascent = ascents.iter().find(|path| path.points()[0] == start.point);
                ascent.cloned().ok_or_else(|| Rejection(format!("{} was not led to a maximum", start.name)))
            })
            .accepted()
    }
}

/// A path between two points where the factors have these `signs`, if there is one.
pub fn route_between(
    roadmap: &RoadmapGraph,
    signs: &[bool],
    ends: [&[Rational]; 2],
    budget: &Budget,
) -> Result<Route<Path>> {
    if let Some(path) = straight(&mut SegmentProver::new(roadmap.routing.function.factors()), ends) {
        return Ok(Route::Found(path));
    }
    let joined = |path: Path, part| path.then(part).expect("ascents and edges meet at anchors");
    Ok(match parts_between(roadmap, signs, ends, budget)? {
        Route::Found(parts) => Route::Found(parts.into_iter().fold(Path::at(ends[0].to_vec()), joined)),
        Route::Apart(ascents) => Route::Apart(ascents),
    })
}

/// The same path in parts: an ascent, some edges and a descent. With angles, a part may start some whole turns away
/// from where the last one ended.
pub fn parts_between(
    roadmap: &RoadmapGraph,
    signs: &[bool],
    ends: [&[Rational]; 2],
    budget: &Budget,
) -> Result<Route<Vec<Path>>> {
    let routing = &roadmap.routing;
    let maxima = roadmap.maxima_with(signs)?;
    let (first, ascent) = ascend(routing, maxima, ends[0], DOUBLE, budget)?;
    let (last, descent) = ascend(routing, maxima, ends[1], DOUBLE, budget)?;
    if roadmap.components[first] != roadmap.components[last] {
        return Ok(Route::Apart(vec![ascent, descent]));
    }
    let graph = &roadmap.graph;
    let found = astar(
        graph,
        NodeIndex::new(first),
        |node| node.index() == last,
        |edge| edge.weight().path.points().len(),
        |_| 0,
    );
    let mut parts = vec![ascent];
    for pair in found.expect("the maxima of a component are linked").1.windows(2) {
        let edge = graph.edges(pair[0]).find(|edge| edge.target() == pair[1]).expect("a step of the route");
        let part = edge.weight().path.clone();
        let forwards = graph.edge_endpoints(edge.id()) == Some((pair[0], pair[1]));
        parts.push(if forwards { part } else { part.reversed() });
    }
    parts.push(descent.reversed());
    Ok(Route::Found(parts))
}

fn straight(prover: &mut SegmentProver<f64>, [from, to]: [&[Rational]; 2]) -> Option<Path> {
    let mut path = Path::at(from.to_vec());
    (from == to || prover.extend(&mut path, to, 4 * STEP_PIECES)).then_some(path)
}

/// A path that is found at once, without a roadmap: the segment, or two ascents whose ends a segment joins.
pub fn direct_path(
    problem: &FactoredSet,
    ends: [&[Rational]; 2],
    seed: u64,
    budget: &Budget,
) -> Result<Option<Path>> {
    let mut prover = SegmentProver::new(&problem.factors);
    let n = problem.variables.len();
    if let found @ Some(_) = straight(&mut prover, ends) {
        return Ok(found);
    } else if n > limits::ROADMAP_VARIABLES {
        return Ok(None);
    }
    let function =
        RoutingFunction::new(Arc::clone(&problem.factors), centre(n, seed, 0), problem.written_degree + 1);
    let mut ascents = ends.map(|end| (Ascent::<f64>::new(&function, end), Path::at(end.to_vec())));
    for _ in 0..QUICK_STEPS {
        budget.check()?;
        let moved = ascents
            .each_mut()
            .map(|(ascent, path)| ascent.step(|point| prover.extend(path, point, STEP_PIECES)));
        let [(_, out), (_, back)] = &mut ascents;
        if prover.extend(out, back.end(), STEP_PIECES) {
            return Ok(out.clone().then(back.clone().reversed()));
        } else if moved == [false; 2] {
            break;
        }
    }
    Ok(None)
}
