//! The steepest-ascent curves from the routing points, in floating point.

use std::f64::consts::TAU;

use petgraph::graph::NodeIndex;
use ridgewalk_certify::Point;
use ridgewalk_certify::routing_function::Order;
use ridgewalk_certify::verdict::AffineMap;

use super::window::Window;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::linear::{Eigen, add_scaled, dot};
use crate::base::numeric::precision::{exact, rounded};
use crate::engines::roadmap::RoadmapGraph;

/// The length of a step inside the window, as a fraction of the window's sides.
const STRIDE: f64 = 1.0 / 150.0;
const MAX_STEPS: usize = 3000;

struct AscentTracer<'a> {
    roadmap: &'a RoadmapGraph,
    /// The middle of the window, and its sides.
    middle: Vec<f64>,
    sides: Vec<f64>,
}

impl AscentTracer<'_> {
    fn length(&self, direction: impl Iterator<Item = f64>) -> f64 {
        direction.zip(&self.sides).map(|(x, side)| (x / side).powi(2)).sum::<f64>().sqrt()
    }

    /// `point`, in the turn of the circles that is nearest to `here`.
    fn beside(&self, here: &[f64], mut point: Vec<f64>) -> Vec<f64> {
        for &j in self.roadmap.routing.function.circles() {
            point[j] += TAU * ((here[j] - point[j]) / TAU).round();
        }
        point
    }

    /// The ascent curve that leaves a routing point along the eigenvector of the greatest eigenvalue, or against it, if
    /// it reaches a maximum of the same component. Each step follows the linearised flow exactly, so a stiff ridge does
    /// not shorten it.
    fn curve(&self, start: usize, direction: f64) -> Option<Vec<Point>> {
        let RoadmapGraph { routing, components, .. } = self.roadmap;
        let is_goal = |&k: &usize| routing.points[k].index() == 0 && components[k] == components[start];
        let goals = (0..components.len()).filter(is_goal).map(|k| rounded(routing.points[k].centre()));
        let (goals, mut evaluator): (Vec<Vec<f64>>, _) =
            (goals.collect(), routing.function.evaluator::<f64>());
        let apart = |a: &[f64], b: &[f64]| self.length(a.iter().zip(b).map(|(a, b)| a - b));
        let mut here: Vec<f64> = rounded(routing.points[start].centre());
        let jet = evaluator.at(&here, Order::Hessian);
        let (eigen, sides) = (Eigen::of(&jet.hessian)?, jet.values.clone());
        let first = (eigen.length_scale() / 8.0).min(STRIDE / self.length(eigen.vectors[0].iter().copied()));
        add_scaled(&mut here, &(direction * first), &eigen.vectors[0]);
        let (mut corners, mut time) = (vec![routing.points[start].centre().clone()], eigen.values[0].recip());
        for _ in 0..MAX_STEPS {
            corners.push(exact(&here)?);
            let stride = STRIDE * apart(&here, &self.beside(&here, self.middle.clone())).max(1.0);
            let mut near = goals.iter().map(|goal| self.beside(&here, goal.clone()));
            if let Some(goal) = near.find(|goal| apart(&here, goal) < stride) {
                corners.push(exact(&goal)?);
                return Some(corners);
            }
            let jet = evaluator.at(&here, Order::Hessian);
            let (eigen, gradient) = (Eigen::of(&jet.hessian)?, jet.gradient.clone());
            let inverses: Vec<f64> = jet.values.iter().map(|value| value.recip()).collect();
            time *= 4.0;
            here = (0..60).find_map(|_| {
                time /= 2.0;
                let mut next = here.clone();
                for (rate, v) in eigen.values.iter().zip(&eigen.vectors) {
                    let span = if *rate == 0.0 { time } else { (rate * time).exp_m1() / rate };
                    add_scaled(&mut next, &(span * dot(&gradient, v)), v);
                }
                let values = &evaluator.at(&next, Order::Values).values;
                let (numerator, denominator) = routing.function.height_ratio(values, &inverses);
                let stays = values.iter().zip(&sides).all(|(value, side)| value / side > 0.0);
                (apart(&here, &next) <= stride && stays && numerator > denominator).then_some(next)
            })?;
        }
        None
    }

    /// Two curves for a saddle of index 1 and one for a higher index, or else the proved polylines of its edges.
    fn curves(&self, start: usize) -> Vec<Vec<Point>> {
        let found = match self.roadmap.routing.points[start].index() {
            0 => Some(Vec::new()),
            1 => [1.0, -1.0].into_iter().map(|direction| self.curve(start, direction)).collect(),
            _ => [1.0, -1.0]
                .into_iter()
                .find_map(|direction| self.curve(start, direction))
                .map(|curve| vec![curve]),
        };
        let edges = self.roadmap.graph.edges(NodeIndex::new(start));
        found.unwrap_or_else(|| edges.map(|edge| edge.weight().path.points().to_vec()).collect())
    }
}

/// The curves from each routing point.
pub fn ascents(
    (roadmap, units): (&RoadmapGraph, &AffineMap),
    window: &Window,
    budget: &Budget,
) -> Result<Vec<Vec<Vec<Point>>>> {
    let sides: Point =
        window.size.iter().zip(&units.scales).map(|(side, scale)| (side / scale).into()).collect();
    let tracer = AscentTracer {
        roadmap,
        middle: rounded(&units.measured(&window.point([0.5; 3]))),
        sides: rounded(&sides),
    };
    let restored = |curve: Vec<Point>| curve.iter().map(|corner| units.restored(corner)).collect();
    let starts: Vec<usize> = (0..roadmap.components.len()).collect();
    budget
        .each("ascent curves", &starts, |&start| Ok(tracer.curves(start).into_iter().map(restored).collect()))
}
