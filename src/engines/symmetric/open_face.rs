//! Strict conditions on the inside of one face, by a roadmap.

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::{Ball, Float, Ring};
use ridgewalk_certify::verdict::Entry;
use rug::Rational;

use super::composition::{firsts, repeated};
use super::task::{FaceComponent, Task, scales};
use super::{ChamberPoint, perturb_into_chamber};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::engines::critical_points::find_routing_points_beside;
use crate::engines::roadmap::{EdgeSelection, RoadmapGraph};
use crate::input::set::FactoredSet;

#[derive(Debug)]
pub struct OpenFace {
    scales: Vec<Rational>,
    pub problem: FactoredSet,
    pub network: RoadmapGraph,
}

impl OpenFace {
    pub fn solve(runs: &[u32], beside: Option<&Self>, task: Task) -> Result<(Self, Vec<FaceComponent>)> {
        let (Task { reduction, plan, trace, budget }, scales) = (task, scales(runs));
        let problem = reduction.on_open_face(runs, &scales)?;
        let routing =
            find_routing_points_beside(&problem, plan, beside.map(|face| &face.network.routing), budget)?;
        let network = RoadmapGraph::build(&problem, routing, trace, EdgeSelection::Needed, budget)?;
        let piece = |Entry { mut signs, euler, sample, .. }| {
            let values: Vec<Rational> = sample.into_iter().zip(&scales).map(|(z, scale)| z * scale).collect();
            let point = repeated(&values, runs);
            signs.iter_mut().for_each(|signs| signs.truncate(reduction.comparisons()));
            FaceComponent {
                signs,
                euler,
                spot: ChamberPoint::exact(&point, Vec::new()),
                sample: (point, None),
            }
        };
        let count = network.count_components(&problem, false, budget)?;
        let pieces = count.finding().components.iter().cloned().map(piece).collect();
        Ok((Self { scales, problem, network }, pieces))
    }

    /// From a point on the border, a short segment in the set leads inside.
    pub fn enter(&self, runs: &[u32], point: &[Rational], task: Task) -> Result<usize> {
        let subspace = task.reduction.on_subspace(runs)?;
        let inside = perturb_into_chamber(&subspace.factors, &firsts(point, runs), 0, task.budget)?;
        let scaled: Point =
            inside.into_iter().zip(&self.scales).map(|(value, scale)| value / scale).collect();
        self.network.locate(&self.problem.locate("a point of a face", &scaled)?, &scaled, task.budget)
    }

    /// A box that meets no wall is in one component.
    pub fn holder<T: Float>(&self, values: &[Ball<T>], budget: &Budget) -> Result<Option<usize>> {
        let unscale =
            |(value, scale): (&Ball<T>, &Rational)| value.mul(&Ball::from_rational(&scale.clone().recip()));
        let region: Vec<Ball<T>> = values.iter().zip(&self.scales).map(unscale).collect();
        let signs = self.problem.factors.signs_on(&region).filter(|signs| self.problem.admits(signs));
        let centre: Option<Point> = region.iter().map(|z| z.mid().to_rational()).collect();
        signs.zip(centre).map(|(signs, centre)| self.network.locate(&signs, &centre, budget)).transpose()
    }
}
