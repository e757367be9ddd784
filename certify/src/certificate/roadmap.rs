//! The components of an open set, from a roadmap.

use rug::Rational;

use super::checker::in_part;
use super::points::{isolate, rounded};
use super::{
    ApproximateLinearAlgebra, Completeness, Crossing, OpenChecker, PIECES, RoadmapEvidence, check_bits,
};
use crate::arithmetic::{BaseFloat, IntervalFloat};
use crate::path::{Destination, Path};
use crate::rejection::{Checked, given, require};
use crate::routing_function::RoutingFunction;
use crate::routing_point::RoutingPoint;
use crate::statement::OpenSet;
use crate::superlevel_path::LevelPath;
use crate::verdict::{AscentStart, ComponentGraph, Rigour};
use crate::{Point, at_precision};

/// A checked roadmap.
#[derive(Debug)]
#[non_exhaustive]
pub struct CheckedRoadmap {
    /// The routing points, and their components.
    pub components: ComponentGraph,
    /// The level paths, each with the indices of its saddle and its maximum.
    pub edges: Vec<(usize, usize, Path)>,
    pub(super) face: Vec<u32>,
}

/// Both level paths from a saddle, in boxes that are proved to lie in those of the listed points.
fn cross<T: BaseFloat>(
    algebra: &dyn ApproximateLinearAlgebra<T>,
    function: &RoutingFunction,
    points: &[RoutingPoint],
    crossing: &Crossing,
    proceed: &dyn Fn() -> bool,
) -> Checked<[Destination; 2]> {
    let refined = |index: usize, near: &Point| {
        let point = points.get(index)?;
        if point.centre() == near {
            Some(point.clone())
        } else {
            point.refined(isolate::<T>(algebra, function, near)?)
        }
    };
    let saddle = given!(refined(crossing.saddle, &crossing.near), "they start at another point");
    require!(crossing.step.len() == function.dimension(), "their step has the wrong number of coordinates");
    let paths = LevelPath::leave(function, &saddle, &IntervalFloat::all(&rounded::<T>(&crossing.step)));
    let paths = given!(paths, "they are not proved to leave a saddle of index 1 on its two sides");
    let follow =
        |mut path: LevelPath<IntervalFloat<T>>, side: &super::SaddleSidePath| -> Checked<Destination> {
            let (last, corners) = given!(side.corners.split_last(), "one has no corner");
            for (index, corner) in corners.iter().enumerate() {
                let above = corner.len() == function.dimension() && proceed() && path.extend(corner, PIECES);
                require!(above, "the segment to corner {index} is not proved to stay above the saddle");
            }
            let arrival = refined(side.maximum, last).and_then(|maximum| {
                let copy = maximum.beside::<IntervalFloat<T>>(function, path.end())?;
                path.arrive(&copy, PIECES)
            });
            Ok(given!(arrival, "one is not proved to reach maximum {} above the saddle", side.maximum))
        };
    let [ahead, behind] = paths;
    Ok([follow(ahead, &crossing.sides[0])?, follow(behind, &crossing.sides[1])?])
}

impl OpenChecker<'_> {
    /// Checks the roadmap of a set that is not reduced to faces.
    pub fn roadmap(&mut self, set: &impl OpenSet) -> Checked<CheckedRoadmap> {
        let (roadmap, _) = given!(self.source.roadmap(&[]), "there is no roadmap");
        self.graph(set, &[], &roadmap)
    }

    /// Proves the routing points and the level paths of a roadmap, and links them.
    pub(super) fn graph(
        &mut self,
        set: &impl OpenSet,
        face: &[u32],
        roadmap: &RoadmapEvidence,
    ) -> Checked<CheckedRoadmap> {
        let (function, points) = self.routing(set, face, roadmap)?;
        let mut destinations = Vec::new();
        for crossing in &roadmap.crossings {
            check_bits(crossing.bits)?;
            self.proceed()?;
            let (algebra, proceed) = (self.source.algebra(), &|| self.source.proceed());
            let sides =
                at_precision!(crossing.bits, T => cross::<T>(algebra, &function, &points, crossing, proceed));
            destinations.push(sides.map_err(|rejection| {
                in_part(&format!("the level paths from point {}", crossing.saddle), rejection)
            })?);
        }
        self.statistics.routing_saddles += roadmap.crossings.len();
        let crossed = || roadmap.crossings.iter().zip(&destinations);
        let crossings: Vec<_> =
            crossed().map(|(crossing, sides)| (crossing.saddle, sides.each_ref())).collect();
        let completeness = match roadmap.completeness {
            Completeness::Exact => Some(Rigour::Exact),
            Completeness::Modular => Some(Rigour::Modular),
            _ => None,
        };
        let components = ComponentGraph::link(set, function, points, &crossings, completeness)?;
        let edges = crossed().flat_map(|(crossing, sides)| {
            [0, 1].map(|k| (crossing.saddle, crossing.sides[k].maximum, sides[k].path().clone()))
        });
        Ok(CheckedRoadmap { components, edges: edges.collect(), face: face.to_vec() })
    }

    /// Proves the path that the evidence has from a point of the set.
    pub(super) fn path_from(
        &mut self,
        graph: &CheckedRoadmap,
        start: &[Rational],
        name: &str,
    ) -> Checked<Path> {
        let polyline =
            given!(self.source.ascent(&graph.face, start), "no path leads from {name} to a maximum");
        self.follow(&polyline, graph.components.function().factors(), start, &format!("the path from {name}"))
    }

    /// A callback that proves each ascent that the graph asks for.
    pub(super) fn ascents<'a>(
        &'a mut self,
        graph: &'a CheckedRoadmap,
    ) -> impl FnMut(AscentStart) -> Checked<Path> + 'a {
        |start| self.path_from(graph, start.point, start.name)
    }

    /// A maximum, and a path to it from a point of the set.
    pub fn ascent(
        &mut self,
        graph: &CheckedRoadmap,
        start: &[Rational],
        name: &str,
    ) -> Checked<(usize, Path)> {
        let path = self.path_from(graph, start, name)?;
        Ok((graph.components.maximum_reached(start, &path, name)?, path))
    }

    /// The component of a point, which is checked to be in the set.
    pub(super) fn locate(
        &mut self,
        set: &impl OpenSet,
        graph: &CheckedRoadmap,
        point: &[Rational],
        name: &str,
    ) -> Checked<usize> {
        graph.components.locate(set, point, name, &mut self.ascents(graph))
    }
}
