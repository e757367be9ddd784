//! The evidence of a roadmap that the search has built.

use petgraph::unionfind::UnionFind;
use petgraph::visit::EdgeRef;
use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::{BigFloat, with_precision};
use ridgewalk_certify::certificate::{
    Completeness, ConjugatePairGuess, Crossing, Polyline, RoadmapEvidence, RoutingPointGuess, TorusCover,
    TracedCount,
};
use ridgewalk_certify::distinct_roots::DistinctRoots;
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::routing_point::RoutingPoint;
use ridgewalk_certify::verdict::Rigour;
use rug::Rational;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::{DOUBLE, precisions_from};
use crate::engines::critical_points::Algebra;
use crate::engines::critical_points::{CompletenessProof, Method, RoutingPoints, prove_complete, tree};
use crate::engines::roadmap::{EdgeSelection, RoadmapGraph};
use crate::input::set::FactoredSet;

/// The effort allowed for a cover by cells, where it needs MPFR. The unit is an
/// estimated nanosecond of work in doubles.
const CELLS_EFFORT: f64 = 2e8;
/// A cover within this effort is preferred to a trace, since the first format can hold it.
const FEW_CELLS_EFFORT: f64 = 2e7;

/// The error for an answer whose evidence was not found.
pub fn missing_evidence(what: &str) -> Error {
    Error::obstacle(format!("the answer was found, but no evidence of it: {what}; try another seed"))
}

fn guesses<'a>(points: impl IntoIterator<Item = &'a RoutingPoint>) -> Vec<RoutingPointGuess> {
    let guess = |point: &RoutingPoint| RoutingPointGuess {
        near: point.centre().clone(),
        index: point.index(),
        bits: point.bits(),
    };
    points.into_iter().map(guess).collect()
}

/// A polyline, with the least precision that proves it.
pub fn proved_polyline(factors: &Factors, corners: Vec<Point>, budget: &Budget) -> Result<Polyline> {
    let mut polyline = Polyline { corners, bits: DOUBLE };
    for bits in precisions_from(0) {
        polyline.bits = bits;
        if polyline.follow(factors, &polyline.corners[0], &|| budget.check().is_ok()).is_ok() {
            return Ok(polyline);
        }
        budget.check()?;
    }
    Err(missing_evidence("a path was not proved again"))
}

fn pairs(
    routing: &RoutingPoints,
    distinct_roots: &DistinctRoots,
    budget: &Budget,
) -> Result<Vec<ConjugatePairGuess>> {
    let centres: Vec<_> =
        distinct_roots.centres().filter(|(_, im)| !im.iter().all(Rational::is_zero)).collect();
    budget.each("evidence", &centres, |&(re, im)| {
        let digits = |x: &Rational| x.numer().significant_bits() - x.numer().find_one(0).unwrap_or(0);
        let least = re.iter().chain(im).map(digits).max().unwrap_or(0);
        let mut attempts = precisions_from(least).take(3).map(|bits| ConjugatePairGuess {
            re: re.clone(),
            im: im.clone(),
            bits,
        });
        let proved = attempts.find(|pair| pair.isolate(&Algebra, &routing.function).is_some());
        proved.ok_or_else(|| missing_evidence("a complex critical point was not proved again"))
    })
}

/// Why no point is missing, and the points outside the set that this needs.
fn completeness(
    problem: &FactoredSet,
    routing: &RoutingPoints,
    budget: &Budget,
) -> Result<(Completeness, Vec<RoutingPointGuess>)> {
    if let Some((completeness, outside)) =
        routing.evidence.clone().filter(|stored| stored.0 != Completeness::Modular)
    {
        return Ok((completeness, outside));
    }
    if let Some(sides) = routing.sides.clone() {
        let cells = tree::<f64>(problem, routing, f64::INFINITY, budget)?;
        let (tree, outside) = cells.ok_or_else(|| missing_evidence("the cells were not found again"))?;
        return Ok((Completeness::Torus(TorusCover { sides, tree }), guesses(&outside)));
    }
    let outside =
        |roots: &DistinctRoots| guesses(roots.real().iter().filter(|point| !problem.admits(point.signs())));
    let proof = match (routing.rigour, routing.method, &routing.distinct_roots) {
        _ if routing.proof.is_some() => routing.proof.clone(),
        (Rigour::Modular, ..) => return Ok((Completeness::Modular, Vec::new())),
        (_, Method::Inspection, _) if routing.points.is_empty() && routing.function.gamma() > 1 => {
            return Ok((Completeness::Empty, Vec::new()));
        }
        (_, Method::Inspection | Method::Regions, _) => return Ok((Completeness::Regions, Vec::new())),
        (_, Method::Homotopy, Some(roots)) => {
            return Ok((Completeness::Count(pairs(routing, roots, budget)?), outside(roots)));
        }
        (_, Method::Subdivision, _) => {
            let cells = match tree::<f64>(problem, routing, f64::INFINITY, budget)? {
                None => with_precision(256, || tree::<BigFloat>(problem, routing, CELLS_EFFORT, budget))?,
                found => found,
            };
            cells.map(|(tree, outside)| CompletenessProof::Cells(tree, outside))
        }
        _ => match tree::<f64>(problem, routing, FEW_CELLS_EFFORT, budget)? {
            Some((tree, outside)) => Some(CompletenessProof::Cells(tree, outside)),
            None => prove_complete(problem, routing, budget)?,
        },
    };
    Ok(match proof {
        Some(CompletenessProof::Cells(tree, outside)) => (Completeness::Cells(tree), guesses(&outside)),
        Some(CompletenessProof::Trace { saturated, trace, roots }) => (
            Completeness::Trace(TracedCount { saturated, trace, pairs: pairs(routing, &roots, budget)? }),
            outside(&roots),
        ),
        None => (Completeness::Exact, Vec::new()),
    })
}

/// Level paths for the saddles that the search crossed. Unless every edge is wanted, a saddle is left out if it
/// joins nothing new and all maxima with its signs are in one component.
fn crossings(graph: &RoadmapGraph, extent: EdgeSelection, budget: &Budget) -> Result<Vec<Crossing>> {
    let points = &graph.routing.points;
    let mut saddles: Vec<usize> = graph.graph.edge_references().map(|edge| edge.source().index()).collect();
    saddles.retain(|&index| points[index].index() == 1);
    saddles.dedup();
    let mut crossings = budget.each("evidence", &saddles, |&saddle| graph.crossing(saddle, budget))?;
    let mut classes = UnionFind::new(points.len());
    crossings.retain(|Crossing { saddle, sides: [first, second], .. }| {
        let alike = &graph.maxima[points[*saddle].signs()];
        classes.union(first.maximum, second.maximum)
            || extent == EdgeSelection::Every
            || alike.iter().any(|&maximum| graph.components[maximum] != graph.components[alike[0]])
    });
    Ok(crossings)
}

/// The routing points, the reason why none is missing, and the level paths.
pub fn roadmap(
    problem: &FactoredSet,
    graph: &RoadmapGraph,
    extent: EdgeSelection,
    budget: &Budget,
) -> Result<RoadmapEvidence> {
    let RoutingPoints { function, points, .. } = &graph.routing;
    let (completeness, outside) = completeness(problem, &graph.routing, budget)?;
    Ok(RoadmapEvidence {
        centre: function.centre().clone(),
        gamma: function.gamma(),
        points: guesses(points),
        outside,
        completeness,
        crossings: crossings(graph, extent, budget)?,
    })
}
