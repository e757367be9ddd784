//! Solves strict conditions on the interior of one face of the chamber, with a routing function.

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

/// The set on an open face, in scaled variables, and its roadmap.
#[derive(Debug)]
pub struct OpenFace {
    scales: Vec<Rational>,
    pub problem: FactoredSet,
    pub roadmap: RoadmapGraph,
}

impl OpenFace {
    /// Builds the roadmap of the face with these runs, and lists its components. The homotopy starts from the roots
    /// of a `neighbour`.
    pub fn solve(runs: &[u32], neighbour: Option<&Self>, task: Task) -> Result<(Self, Vec<FaceComponent>)> {
        let (Task { reduction, options, edge_method, budget }, scales) = (task, scales(runs));
        let problem = reduction.on_open_face(runs, &scales)?;
        let routing = find_routing_points_beside(
            &problem,
            options,
            neighbour.map(|face| &face.roadmap.routing),
            budget,
        )?;
        let roadmap = RoadmapGraph::build(&problem, routing, edge_method, EdgeSelection::Needed, budget)?;
        let component = |Entry { mut signs, euler, sample, .. }| {
            let values: Vec<Rational> = sample.into_iter().zip(&scales).map(|(z, scale)| z * scale).collect();
            let point = repeated(&values, runs);
            signs.iter_mut().for_each(|signs| signs.truncate(reduction.comparisons()));
            FaceComponent {
                signs,
                euler,
                chamber_point: ChamberPoint::exact(&point, Vec::new()),
                sample: (point, None),
            }
        };
        let count = roadmap.count_components(&problem, false, budget)?;
        let components = count.finding().components.iter().cloned().map(component).collect();
        Ok((Self { scales, problem, roadmap }, components))
    }

    /// The component of a point on the face or on its border. A short segment in the set leads from it to the
    /// interior.
    pub fn component_at(&self, runs: &[u32], point: &[Rational], task: Task) -> Result<usize> {
        let subspace = task.reduction.on_subspace(runs)?;
        let inside = perturb_into_chamber(&subspace.factors, &firsts(point, runs), 0, task.budget)?;
        let scaled: Point =
            inside.into_iter().zip(&self.scales).map(|(value, scale)| value / scale).collect();
        self.roadmap.locate(&self.problem.locate("a point of a face", &scaled)?, &scaled, task.budget)
    }

    /// The component that contains a box of values, if no factor vanishes on the box.
    pub fn component_of_box<T: Float>(&self, values: &[Ball<T>], budget: &Budget) -> Result<Option<usize>> {
        let unscale =
            |(value, scale): (&Ball<T>, &Rational)| value.mul(&Ball::from_rational(&scale.clone().recip()));
        let region: Vec<Ball<T>> = values.iter().zip(&self.scales).map(unscale).collect();
        let signs = self.problem.factors.signs_on(&region).filter(|signs| self.problem.admits(signs));
        let centre: Option<Point> = region.iter().map(|z| z.mid().to_rational()).collect();
        signs.zip(centre).map(|(signs, centre)| self.roadmap.locate(&signs, &centre, budget)).transpose()
    }
}
