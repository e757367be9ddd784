//! The paths of a roadmap, as a certificate needs them.

use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;
use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::certificate::{Crossing, SaddleSidePath};
use ridgewalk_certify::path::{Destination, Path};
use rug::Rational;

use super::ascent::{PrecisionFailure, with_rising_precision};
use super::graph::RoadmapGraph;
use super::level;
use super::walker::ascend;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::precision::{DOUBLE, at_precision};
use crate::engines::critical_points::{RoutingPoints, refine};

impl RoadmapGraph {
    /// A path to a maximum from a point of the set, at which the factors have these signs.
    pub fn ascent(&self, signs: &[bool], start: &[Rational], budget: &Budget) -> Result<Path> {
        let index = self.routing.points.binary_search_by(|point| point.anchor()[..].cmp(start)).ok();
        let mut edges = index.into_iter().flat_map(|index| self.graph.edges(NodeIndex::new(index)));
        match edges.find(|edge| self.routing.points[edge.target().index()].index() == 0) {
            Some(edge) => Ok(edge.weight().path.clone()),
            None => Ok(ascend(&self.routing, self.maxima_with(signs)?, start, DOUBLE, budget)?.1),
        }
    }

    /// The level paths from a saddle of index 1, however its edges were proved.
    pub fn crossing(&self, saddle: usize, budget: &Budget) -> Result<Crossing> {
        let attempt = |bits| at_precision!(bits, T => self.crossing_in::<T>(saddle, budget));
        with_rising_precision(self.routing.points[saddle].bits(), "a level path for the certificate", attempt)
    }

    fn crossing_in<T: Float>(&self, saddle: usize, budget: &Budget) -> Result<Crossing, PrecisionFailure> {
        let RoutingPoints { function, points, .. } = &self.routing;
        let (sides, step) =
            level::cross::<T>(&self.routing, saddle, self.maxima_with(points[saddle].signs())?, budget)?;
        let near = refine::<T>(function, &points[saddle]).centre().clone();
        // A path goes from an anchor to the centre of the refined box, and then takes the step. It ends likewise.
        let side = |(maximum, destination): (usize, Destination)| {
            let last = refine::<T>(function, &points[maximum]).centre().clone();
            let corners =
                destination.into_path().into_points().into_iter().skip_while(|corner| *corner != near);
            let mut corners: Vec<_> = corners.skip(2).take_while(|corner| *corner != last).collect();
            corners.push(last);
            SaddleSidePath { maximum, corners }
        };
        let sides = sides.map(side);
        Ok(Crossing { saddle, near, step, sides, bits: T::bits() })
    }
}
