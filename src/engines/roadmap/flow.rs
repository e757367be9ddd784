//! The search that drives the validated integrator from a saddle to its two destinations.
//!
//! The kernel proves how each curve leaves the saddle, each step, and the arrival at a maximum (`Branch`).

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::flow::Branch;
use ridgewalk_certify::path::{Destination, SegmentProver};
use ridgewalk_certify::routing_function::{Order, RoutingFunction};
use ridgewalk_certify::routing_point::RoutingPoint;

use super::level::Sides;
use super::maxima::Maxima;
use super::polyline::through;
use super::taylor::{self, Series};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::linear::{Eigen, largest};
use crate::base::numeric::precision::{exact, rounded};
use crate::engines::critical_points::{RoutingPoints, refine};

/// The tolerance and the step limit of one attempt.
#[derive(Clone, Copy)]
pub struct Effort {
    /// The error that a step may add, as a share of its length.
    pub tolerance: f64,
    /// The steps for each side.
    pub steps: usize,
}

/// How an attempt ended.
pub enum Outcome<D> {
    Proved(D),
    /// An enclosure grew too wide. A lower tolerance may help.
    Lost,
    /// The steps ran out, or would have.
    Stiff,
}

/// Follows both steepest-ascent curves from a saddle of index 1 to some of these `maxima`.
pub fn cross<T: Float>(
    routing: &RoutingPoints,
    saddle: usize,
    maxima: &[usize],
    effort: Effort,
    budget: &Budget,
) -> Result<Outcome<Sides>> {
    let function = &routing.function;
    let saddle = refine::<T>(function, &routing.points[saddle]);
    let Some(eigen) = curvature(function, &rounded::<T>(saddle.centre())) else { return Ok(Outcome::Lost) };
    // A step lasts about 3 over the greatest curvature, and leaving takes several times 1 over the unstable one.
    if largest(&eigen.values).times(2.0) > eigen.values[0].times(effort.steps as f64) {
        return Ok(Outcome::Stiff);
    }
    // The unstable manifold bends away from its tangent by about the square of the distance.
    let mut shares = (0..8).map(|k| (8.0 * effort.tolerance).sqrt() / 4_f64.powi(k));
    let branches = shares.find_map(|share| {
        let (reach, slope) =
            (eigen.length_scale().times(share), T::from_f64((4.0 * share).max(effort.tolerance.sqrt())));
        Branch::leave(function, &saddle, &eigen.vectors, &reach, &slope)
    });
    let Some(branches) = branches else { return Ok(Outcome::Lost) };
    let (mut maxima, mut sides) = (Maxima::new(routing, maxima), Vec::new());
    for branch in branches {
        match follow(function, &saddle, branch, largest(&eigen.values).recip(), &mut maxima, effort, budget)?
        {
            Outcome::Proved(side) => sides.push(side),
            Outcome::Lost => return Ok(Outcome::Lost),
            Outcome::Stiff => return Ok(Outcome::Stiff),
        }
    }
    Ok(sides.try_into().map_or(Outcome::Lost, Outcome::Proved))
}

fn curvature<T: Float>(function: &RoutingFunction, point: &[T]) -> Option<Eigen<T>> {
    Eigen::of(&function.evaluator().at(point, Order::Hessian).hessian)
}

fn follow<T: Float>(
    function: &RoutingFunction,
    saddle: &RoutingPoint,
    mut branch: Branch<T>,
    mut duration: T,
    maxima: &mut Maxima<T>,
    effort: Effort,
    budget: &Budget,
) -> Result<Outcome<(usize, Destination)>> {
    let (mut series_field, mut field) = (function.evaluator(), function.evaluator());
    let (mut waypoints, mut last_gap) = (Vec::new(), None::<T>);
    for _ in 0..effort.steps {
        budget.check()?;
        let states = branch.states().clone();
        waypoints.push(states.centre.clone());
        let Some((index, maximum, gap)) = maxima.nearest(&states.centre) else { break };
        if last_gap.as_ref().is_none_or(|last| gap.times(1.5) < *last || gap > last.times(1.5)) {
            last_gap = Some(gap);
            let path = || {
                let inner = waypoints.iter().filter_map(|point| exact(point));
                let corners: Vec<_> = [saddle.anchor().clone()]
                    .into_iter()
                    .chain(inner)
                    .chain([maximum.anchor().clone()])
                    .collect();
                through(&mut SegmentProver::<T>::new(function.factors()), &corners)
            };
            let concave = curvature(function, &states.centre).filter(|eigen| eigen.values[0] < T::zero());
            if let Some(destination) = concave.and_then(|eigen| branch.arrive(maximum, &eigen.vectors, path))
            {
                return Ok(Outcome::Proved((index, destination)));
            }
        }

        let series = Series::through(&mut series_field, &states.centre, duration);
        duration = series.duration(effort.tolerance);
        let mut tries = 0..4;
        while !taylor::step(&mut field, &states, series.curve(&duration), &duration, true)
            .is_some_and(|step| branch.advance(&step))
        {
            if tries.next().is_none() {
                return Ok(Outcome::Lost);
            }
            duration = duration.times(0.5);
        }
    }
    Ok(Outcome::Stiff)
}
