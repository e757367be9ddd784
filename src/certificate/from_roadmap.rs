//! The evidence of a roadmap that the search has built.

use petgraph::unionfind::UnionFind;
use petgraph::visit::EdgeRef;
use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::{BigFloat, with_precision};
use ridgewalk_certify::certificate::{
    Completeness, ConjugatePairGuess, Crossing, Polyline, RoadmapEvidence, RoutingPointGuess, TorusCover,
};
use ridgewalk_certify::distinct_roots::DistinctRoots;
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::routing_point::RoutingPoint;
use ridgewalk_certify::verdict::Rigour;
use rug::Rational;

use super::linear_algebra::Algebra;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::{DOUBLE, precisions_from};
use crate::engines::critical_points::{Method, RoutingPoints, tree};
use crate::engines::roadmap::{EdgeSelection, RoadmapGraph};
use crate::input::set::FactoredSet;

/// What cells may cost in place of the word of an exact solver, and in MPFR, in estimated nanoseconds of doubles.
const CELLS_EFFORT: f64 = 2e8;

pub fn missing_evidence(what: &str) -> Error {
    Error::obstacle(format!("the answer was found, but no evidence of it: {what}; try another seed"))
}

fn sites<'a>(points: impl IntoIterator<Item = &'a RoutingPoint>) -> Vec<RoutingPointGuess> {
    let site = |point: &RoutingPoint| RoutingPointGuess {
        near: point.centre().clone(),
        index: point.index(),
        bits: point.bits(),
    };
    points.into_iter().map(site).collect()
}

/// A polyline, with the least precision that proves it.
pub fn proved_polyline(factors: &Factors, corners: Vec<Point>, budget: &Budget) -> Result<Polyline> {
    let mut trail = Polyline { corners, bits: DOUBLE };
    for bits in precisions_from(0) {
        trail.bits = bits;
        if trail.follow(factors, &trail.corners[0], &|| budget.check().is_ok()).is_ok() {
            return Ok(trail);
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
        routing.evidence.clone().filter(|own| own.0 != Completeness::Modular)
    {
        return Ok((completeness, outside));
    }
    if let Some(sides) = routing.sides.clone() {
        let cells = tree::<f64>(problem, routing, f64::INFINITY, budget)?;
        let (tree, outside) = cells.ok_or_else(|| missing_evidence("the cells were not found again"))?;
        return Ok((Completeness::Torus(TorusCover { sides, tree }), sites(&outside)));
    }
    let cells = match (routing.rigour, routing.method, &routing.distinct_roots) {
        (Rigour::Modular, ..) => return Ok((Completeness::Modular, Vec::new())),
        (_, Method::Inspection, _) if routing.points.is_empty() && routing.function.gamma() > 1 => {
            return Ok((Completeness::Empty, Vec::new()));
        }
        (_, Method::Inspection | Method::Regions, _) => return Ok((Completeness::Regions, Vec::new())),
        (_, Method::Homotopy, Some(distinct_roots)) => {
            let outside = distinct_roots.real().iter().filter(|point| !problem.admits(point.signs()));
            return Ok((Completeness::Count(pairs(routing, distinct_roots, budget)?), sites(outside)));
        }
        (_, Method::Subdivision, _) => match tree::<f64>(problem, routing, f64::INFINITY, budget)? {
            None => with_precision(256, || tree::<BigFloat>(problem, routing, CELLS_EFFORT, budget))?,
            found => found,
        },
        _ => tree::<f64>(problem, routing, CELLS_EFFORT, budget)?,
    };
    Ok(cells.map_or((Completeness::Exact, Vec::new()), |(tree, outside)| {
        (Completeness::Cells(tree), sites(&outside))
    }))
}

/// Level paths for the saddles that the search crossed. Of those that are not needed, the ones go that join
/// nothing new where the signs make just one component.
fn crossings(network: &RoadmapGraph, extent: EdgeSelection, budget: &Budget) -> Result<Vec<Crossing>> {
    let points = &network.routing.points;
    let mut saddles: Vec<usize> = network.graph.edge_references().map(|edge| edge.source().index()).collect();
    saddles.retain(|&number| points[number].index() == 1);
    saddles.dedup();
    let mut crossings = budget.each("evidence", &saddles, |&saddle| network.crossing(saddle, budget))?;
    let mut classes = UnionFind::new(points.len());
    crossings.retain(|Crossing { saddle, sides: [first, second], .. }| {
        let alike = &network.maxima[points[*saddle].signs()];
        classes.union(first.maximum, second.maximum)
            || extent == EdgeSelection::Every
            || alike.iter().any(|&maximum| network.components[maximum] != network.components[alike[0]])
    });
    Ok(crossings)
}

pub fn roadmap(
    problem: &FactoredSet,
    network: &RoadmapGraph,
    extent: EdgeSelection,
    budget: &Budget,
) -> Result<RoadmapEvidence> {
    let RoutingPoints { function, points, .. } = &network.routing;
    let (completeness, outside) = completeness(problem, &network.routing, budget)?;
    Ok(RoadmapEvidence {
        centre: function.centre().clone(),
        gamma: function.gamma(),
        points: sites(points),
        outside,
        completeness,
        crossings: crossings(network, extent, budget)?,
    })
}
