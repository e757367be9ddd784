//! The components of the set that is drawn, and the component of a point.

use ridgewalk_certify::Point;
use ridgewalk_certify::verdict::{AffineMap, Entry};
use rug::Rational;

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::guarantee::Guarantee;
use crate::engines::roadmap::RoadmapGraph;
use crate::solver::ComponentMap;

/// The proved components of a set, and the engine that tells in which of them a point lies.
pub struct ComponentLookup {
    map: Option<Box<dyn ComponentMap>>,
    pub parts: Vec<Entry>,
    /// How sure the list of parts is, or why there is none.
    pub guarantee: Result<Guarantee, String>,
}

impl ComponentLookup {
    pub fn new(parts: Vec<Entry>, guarantee: Guarantee, map: Box<dyn ComponentMap>) -> Self {
        Self { map: Some(map), parts, guarantee: Ok(guarantee) }
    }

    pub fn undecided(reason: String) -> Self {
        Self { map: None, parts: Vec::new(), guarantee: Err(reason) }
    }

    /// Critical points, each with a bound on its error. They lie where the set has its features.
    pub fn relevant_points(&self) -> Vec<(Point, Rational)> {
        self.map.as_ref().map_or_else(Vec::new, |map| map.relevant_points())
    }

    /// The roadmap, if there is one, and the map from its coordinates to those of the picture.
    pub fn roadmap(&self) -> Option<(&RoadmapGraph, AffineMap)> {
        let (roadmap, units) = self.map.as_ref()?.roadmap()?;
        let n = roadmap.routing.function.dimension();
        let identity = || AffineMap { origin: vec![0.into(); n], scales: vec![1.into(); n] };
        Some((roadmap, units.cloned().unwrap_or_else(identity)))
    }

    /// The component of each point, where one is proved. A point beside the set stands for one of the set, if that
    /// `is_close` to it.
    pub fn locate(
        &mut self,
        points: &[Point],
        is_close: &(dyn Fn(&Point, &Point) -> bool + Sync),
        budget: &Budget,
    ) -> Result<Vec<Option<usize>>> {
        match &mut self.map {
            Some(map) => map.locate(points, &|index, near| is_close(&points[index], near), budget),
            None => Ok(vec![None; points.len()]),
        }
    }
}
