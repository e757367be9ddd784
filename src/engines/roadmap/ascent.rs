//! A search for rising polylines: Newton's method in a trust region, with every step proved.

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::routing_function::{Evaluator, Order, RoutingFunction};
use rug::Rational;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::linear::{Eigen, add_scaled, distance, dot, largest, lesser};
use crate::base::numeric::precision::{DOUBLE, MAX_BITS, exact, precisions_from, rounded};

/// How many enclosures the proof of one step may use.
pub const STEP_PIECES: usize = 48;

/// How often a step is led back to the ridge.
const CORRECTIONS: usize = 4;

/// The progress of an ascent is measured over this many steps. It is given up if it is `MAX_SLOWNESS` times too
/// slow to arrive.
const PROGRESS_WINDOW: usize = 128;
const MAX_SLOWNESS: f64 = 100.0;

/// Why an attempt at one precision ended without a proof.
pub enum PrecisionFailure {
    /// No step could be proved. More precision may help.
    Stalled,
    /// The steps ran out.
    Exhausted,
    Stopped(Error),
}

impl From<Error> for PrecisionFailure {
    fn from(error: Error) -> Self {
        Self::Stopped(error)
    }
}

/// The steps that one ascent may take. They cost far more in MPFR.
fn max_steps(bits: u32) -> usize {
    if bits == DOUBLE { 100_000 } else { 10_000 }
}

/// Runs `attempt` at rising precisions from `least`. `what` names the ascent in a message.
pub fn with_rising_precision<O>(
    least: u32,
    what: &str,
    mut attempt: impl FnMut(u32) -> Result<O, PrecisionFailure>,
) -> Result<O> {
    let advice = "try another seed or centre, or scale the variables";
    for bits in precisions_from(least) {
        match attempt(bits) {
            Ok(outcome) => return Ok(outcome),
            Err(PrecisionFailure::Stopped(error)) => return Err(error),
            Err(PrecisionFailure::Exhausted) if bits > DOUBLE => {
                let steps = max_steps(bits);
                return Err(Error::obstacle(format!(
                    "{what} would pass the limit of {steps} steps on a thin curved ridge; {advice}"
                )));
            }
            Err(_) => {}
        }
    }
    Err(Error::obstacle(format!("{what} was not proved at the precision limit of {MAX_BITS} bits; {advice}")))
}

/// A path that an ascent extends.
pub trait AscentPath<T> {
    type Arrival;
    /// Extends the path to `point`, if the segment is proved.
    fn extend(&mut self, point: &[Rational]) -> bool;
    /// The maximum that [`Self::finish`] would aim at.
    fn goal(&mut self, here: &[T]) -> Option<Vec<T>>;
    /// Ends the path, which has reached `here`, if a last segment is proved.
    fn finish(&mut self, here: &[T]) -> Option<Self::Arrival>;
}

/// Climbs from `start` until the path can finish.
pub fn climb<T: Float, C: AscentPath<T>>(
    function: &RoutingFunction,
    start: &[Rational],
    path: &mut C,
    budget: &Budget,
) -> Result<C::Arrival, PrecisionFailure> {
    let mut ascent = Ascent::<T>::new(function, start);
    let (steps, mut checkpoint, mut pace) = (max_steps(T::bits()), ascent.here.clone(), T::zero());
    for step in 0..steps {
        budget.check()?;
        if (step < 32 || step % 4 == 0)
            && (T::bits() == DOUBLE
                || path.goal(&ascent.here).is_some_and(|goal| ascent.seems_reachable(&goal)))
            && let Some(arrival) = path.finish(&ascent.here)
        {
            return Ok(arrival);
        }
        if step % PROGRESS_WINDOW == PROGRESS_WINDOW - 1 {
            // The steps grow when the ascent leaves a narrow passage. Along a ridge of constant width they do not.
            let covered = distance(&std::mem::replace(&mut checkpoint, ascent.here.clone()), &ascent.here);
            let range = covered.times(MAX_SLOWNESS * (steps / PROGRESS_WINDOW) as f64);
            if covered < pace.times(1.1)
                && path.goal(&checkpoint).is_some_and(|goal| range < distance(&goal, &checkpoint))
            {
                break;
            }
            pace = covered;
        }
        if !ascent.step(|point| path.extend(point)) {
            return path.finish(&ascent.here).ok_or(PrecisionFailure::Stalled);
        }
    }
    Err(PrecisionFailure::Exhausted)
}

/// The state of the search.
pub struct Ascent<'a, T: Float> {
    evaluator: Evaluator<'a, T>,
    here: Vec<T>,
    /// How far a step may go along each eigenvector of the Hessian.
    reach: Option<T>,
}

impl<'a, T: Float> Ascent<'a, T> {
    pub fn new(function: &'a RoutingFunction, start: &[Rational]) -> Self {
        Self { evaluator: function.evaluator(), here: rounded(start), reach: None }
    }

    /// Moves to a higher point that `prove` accepts, if one is found.
    pub fn step(&mut self, mut prove: impl FnMut(&[Rational]) -> bool) -> bool {
        let jet = self.evaluator.at(&self.here, Order::Hessian);
        let Some(eigen) = Eigen::of(&jet.hessian) else { return false };
        let inverses: Vec<T> = jet.values.iter().map(T::recip).collect();
        let slopes: Vec<T> = eigen.vectors.iter().map(|v| dot(v, &jet.gradient)).collect();
        let mut reach = self.reach.take().unwrap_or_else(|| eigen.length_scale());
        for attempt in 0..40 {
            let moves: Vec<T> = slopes
                .iter()
                .zip(&eigen.values)
                .map(|(g, curvature)| best_move(g, curvature, &reach))
                .collect();
            let size = largest(&moves);
            let mut next = self.here.clone();
            moves.iter().zip(&eigen.vectors).for_each(|(along, v)| add_scaled(&mut next, along, v));
            if next == self.here {
                break;
            }
            // Short coordinates make short output. The grid is fine enough to keep most of the gain.
            let grid = lesser(size.clone(), dot(&moves, &slopes).abs().sqrt().mul(&eigen.length_scale()));
            let shift = grid.div(&T::unit_roundoff()).times(1.0 / 64.0);
            let snap = |point: &mut [T]| point.iter_mut().for_each(|x| *x = x.add(&shift).sub(&shift));
            snap(&mut next);
            let mut higher = self.is_higher(&next, &inverses);
            let steep = eigen
                .values
                .iter()
                .filter(|curvature| curvature.mul(&reach.pow(2)) < T::from_f64(-4.0))
                .count();
            for _ in 0..CORRECTIONS {
                if higher != Some(false) || steep == 0 || !self.return_to_ridge(&mut next, steep) {
                    break;
                }
                snap(&mut next);
                higher = self.is_higher(&next, &inverses);
            }
            if higher == Some(true) && exact(&next).is_some_and(|point| prove(&point)) {
                self.reach = Some(size.times(if attempt == 0 { 3.0 } else { 1.25 }));
                self.here = next;
                return true;
            }
            reach = size.times(0.4);
        }
        false
    }

    /// Whether no wall is met at a few points on the way to `goal`, which are closest together near the start. A
    /// proof that fails costs far more in MPFR.
    fn seems_reachable(&mut self, goal: &[T]) -> bool {
        let mut offset: Vec<T> = goal.iter().zip(&self.here).map(|(a, b)| a.sub(b)).collect();
        let sides = |values: &[T]| values.iter().map(|f| *f > T::zero()).collect::<Vec<_>>();
        let start_sides = sides(&self.evaluator.at(&self.here, Order::Values).values);
        for _ in 0..T::bits() / 2 {
            offset.iter_mut().for_each(|x| *x = x.times(0.25));
            let point: Vec<T> = self.here.iter().zip(&offset).map(|(a, b)| a.add(b)).collect();
            if sides(&self.evaluator.at(&point, Order::Values).values) != start_sides {
                return false;
            } else if self.reach.as_ref().is_none_or(|reach| largest(&offset).times(16.0) < *reach) {
                break;
            }
        }
        true
    }

    /// Whether h is higher at `point` than where the factors have these `inverses`. `None` past a wall.
    fn is_higher(&mut self, point: &[T], inverses: &[T]) -> Option<bool> {
        let function = self.evaluator.function();
        let values = &self.evaluator.at(point, Order::Values).values;
        let (numerator, denominator) = function.height_ratio(values, inverses);
        values
            .iter()
            .zip(inverses)
            .all(|(f, inverse)| f.mul(inverse) > T::zero())
            .then_some(numerator > denominator)
    }

    /// A straight step leaves a curved ridge. This goes back across, along the `steep` steepest directions.
    fn return_to_ridge(&mut self, point: &mut [T], steep: usize) -> bool {
        let jet = self.evaluator.at(point, Order::Hessian);
        let Some(eigen) = Eigen::of(&jet.hessian) else { return false };
        for (curvature, v) in eigen.values.iter().zip(&eigen.vectors).rev().take(steep) {
            add_scaled(point, &dot(v, &jet.gradient).div(&curvature.abs()), v);
        }
        true
    }
}

/// The s with |s| <= reach that makes slope s + curvature s^2/2 greatest.
fn best_move<T: Float>(slope: &T, curvature: &T, reach: &T) -> T {
    if slope.abs() < curvature.neg().mul(reach) {
        slope.div(curvature).neg()
    } else if *slope < T::zero() {
        reach.neg()
    } else {
        reach.clone()
    }
}
