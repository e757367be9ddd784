//! Follows paths from t = 1 to t = 0, one in each lane: Hermite's cubic predicts, and Newton's method corrects.

use std::array::from_fn;

use num_complex::Complex64;
use ridgewalk_certify::arithmetic::{Field, Float, vectorised_in, with_precision};

use super::family::{Deformation, Linearisation};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::lanes::{Lanes, Scalar};

/// How many paths are followed at once in doubles, one in each SIMD lane.
pub const WIDTH: usize = 8;

/// How carefully paths are followed.
#[derive(Clone, Copy)]
pub struct TrackerTolerances {
    /// The ratio of Newton's second correction to the first that the step size aims at.
    pub contraction: f64,
    /// The evaluations that a path may take.
    pub evaluations: u32,
}

impl TrackerTolerances {
    pub const FAST: Self = Self { contraction: 0.04, evaluations: 2_000 };
    pub const CAREFUL: Self = Self { contraction: 0.004, evaluations: 10_000 };
}

/// Where a path ended: at a root, or at the t where it could not go on.
pub type End<T> = Result<Vec<Scalar<T>>, f64>;

/// What a lane does after an evaluation.
#[derive(Clone, Copy, PartialEq, Eq)]
enum StepOutcome {
    Correct,
    Accept,
    Reject,
    Arrive,
    Fail,
}

/// The scalar state of one path.
#[derive(Clone, Copy)]
struct Path {
    index: usize,
    /// The last two accepted values of t, and the one being tried.
    before: f64,
    now: f64,
    trial: f64,
    step: f64,
    /// The size of the last correction at `trial`, and their number.
    correction: f64,
    corrections: u32,
    evaluations: u32,
}

impl Path {
    fn new(index: usize) -> Self {
        Self {
            index,
            before: 1.0,
            now: 1.0,
            trial: 1.0,
            step: 0.01,
            correction: 0.0,
            corrections: 0,
            evaluations: 0,
        }
    }

    /// Judges a correction of this size at a point with this speed, both relative to the point. Smaller
    /// corrections than `noise` tell nothing.
    fn assess(&mut self, size: f64, speed: f64, noise: f64, tolerances: TrackerTolerances) -> StepOutcome {
        let (ratio, settled) = (size / self.correction, size <= noise);
        (self.correction, self.corrections, self.evaluations) =
            (size, self.corrections + 1, self.evaluations + 1);
        let contracts = settled || ratio <= 4.0 * tolerances.contraction;
        if self.now == 0.0 {
            return if settled || ratio > 0.25 || size.is_nan() {
                StepOutcome::Arrive
            } else {
                StepOutcome::Correct
            };
        } else if self.corrections == 1 && !settled && size < 1.0 {
            return StepOutcome::Correct;
        }
        // The predictor's error, and with it the ratio, grows as the fourth power of the step.
        let growth = if settled { 2.5 } else { (tolerances.contraction / ratio).sqrt().sqrt() };
        let outcome = if self.trial == 1.0 {
            StepOutcome::Accept
        } else if contracts && (settled || self.corrections > 1) {
            self.step = (self.now - self.trial) * growth.min(2.5);
            StepOutcome::Accept
        } else {
            self.step = (self.now - self.trial)
                * if growth < 0.7 && self.corrections > 1 { growth.max(0.25) } else { 0.4 };
            StepOutcome::Reject
        };
        if outcome == StepOutcome::Accept {
            (self.before, self.now) = (self.now, self.trial);
        }
        self.trial = if self.step >= self.now { 0.0 } else { self.now - self.step };
        self.corrections = 0;
        // Near a singular end the safe steps stay a fixed share of t, although the point hardly moves.
        let still = outcome == StepOutcome::Accept && self.trial > 0.0 && self.now < 1e-3;
        let singular = self.now < noise * noise || still && (self.now * speed).powi(3) < noise * noise;
        let stuck = self.now > 0.0 && (singular || self.step < self.now * 1e-9);
        self.correction = if self.now == 0.0 { size } else { 0.0 };
        if stuck || self.evaluations > tolerances.evaluations { StepOutcome::Fail } else { outcome }
    }

    /// The prediction is x + a (x_before - x) + b v_before + c v, for the velocities v.
    fn weights(&self) -> [f64; 3] {
        let (step, last) = (self.now - self.trial, self.before - self.now);
        if last == 0.0 {
            return [0.0, 0.0, step];
        }
        let s = step / last;
        [s * s * (3.0 + 2.0 * s), last * s * s * (1.0 + s), step * (1.0 + s) * (1.0 + s)]
    }
}

/// One coordinate of the paths.
#[derive(Clone)]
struct Coordinate<R> {
    before: (R, R),
    now: (R, R),
    velocity: R,
}

#[inline(always)]
fn follow<T: Float, const W: usize>(
    deformation: Deformation,
    starts: &[Vec<Complex64>],
    tolerances: TrackerTolerances,
    budget: &Budget,
) -> Result<Vec<End<T>>> {
    let (n, zero) = (starts[0].len(), Lanes::<T, W>::zero());
    let noise = T::unit_roundoff().to_f64() * 4096.0;
    let mut linearisation = Linearisation::new(deformation, n);
    let mut x = vec![zero.clone(); n];
    let rest = (zero.clone(), zero.clone());
    let mut history = vec![Coordinate { before: rest.clone(), now: rest, velocity: zero }; n];
    let (mut paths, mut waiting) = ([None::<Path>; W], 0..starts.len());
    let mut ends: Vec<End<T>> = vec![Err(1.0); starts.len()];
    for round in 0_u32.. {
        if round % 64 == 0 {
            budget.check()?;
        }
        for (lane, path) in paths.iter_mut().enumerate().filter(|entry| entry.1.is_none()) {
            let Some(index) = waiting.next() else { break };
            *path = Some(Path::new(index));
            for ((x, past), &z) in x.iter_mut().zip(&mut history).zip(&starts[index]) {
                [x, &mut past.now.0, &mut past.now.1].into_iter().for_each(|entry| entry.set(lane, z));
            }
        }
        if paths.iter().all(Option::is_none) {
            break;
        }

        let (mut change, mut speed, mut size) = ([0.0; W], [0.0; W], [1e-6; W]);
        let results =
            linearisation.at(&x, &paths.each_ref().map(|path| path.as_ref().map_or(1.0, |path| path.trial)));
        for ((x, past), (correction, velocity)) in x.iter_mut().zip(&mut history).zip(results) {
            let (squares, rates, magnitudes) = (correction.squares(), velocity.squares(), x.squares());
            speed = from_fn(|lane| speed[lane] + rates[lane].to_f64());
            change = from_fn(|lane| change[lane] + squares[lane].to_f64());
            size = from_fn(|lane| size[lane] + magnitudes[lane].to_f64());
            (*x, past.velocity) = (x.sub(correction), velocity.clone());
        }

        let [change, speed]: [[f64; W]; 2] =
            [change, speed].map(|squares| from_fn(|lane| (squares[lane] / size[lane]).sqrt()));
        let (mut accept, mut predict, mut weights) = ([false; W], [false; W], [[0.0; W]; 3]);
        for (lane, slot) in paths.iter_mut().enumerate() {
            let Some(path) = slot else { continue };
            let lost = size[lane] * noise * noise > 1e-8;
            match if lost {
                StepOutcome::Fail
            } else {
                path.assess(change[lane], speed[lane], noise, tolerances)
            } {
                StepOutcome::Correct => {}
                StepOutcome::Arrive => {
                    (ends[path.index], *slot) = (Ok(x.iter().map(|z| z.get(lane)).collect()), None)
                }
                StepOutcome::Fail => (ends[path.index], *slot) = (Err(path.now), None),
                outcome => {
                    (accept[lane], predict[lane]) = (outcome == StepOutcome::Accept, true);
                    [weights[0][lane], weights[1][lane], weights[2][lane]] = path.weights();
                }
            }
        }

        let [a, b, c] = weights.map(|weights| weights.map(T::from_f64));
        for (x, Coordinate { before, now, velocity }) in x.iter_mut().zip(&mut history) {
            *before = (before.0.replaced(&accept, &now.0), before.1.replaced(&accept, &now.1));
            *now = (now.0.replaced(&accept, x), now.1.replaced(&accept, velocity));
            let step = before.0.sub(&now.0).weighted(&a).add(&before.1.weighted(&b)).add(&now.1.weighted(&c));
            *x = x.replaced(&predict, &now.0.add(&step));
        }
    }
    Ok(ends)
}

/// The ends of the paths from `starts`, at the current precision and on all cores. They do not depend on
/// how the paths are shared out.
pub fn track<T: Float, const W: usize>(
    deformation: Deformation,
    starts: &[Vec<Complex64>],
    tolerances: TrackerTolerances,
    budget: &Budget,
) -> Result<Vec<End<T>>> {
    let (bits, threads) = (T::bits(), rayon::current_num_threads());
    let share = if W == 1 { 1 } else { starts.len().div_ceil(threads).clamp(W, 32 * W) };
    let work = |starts: &&[Vec<Complex64>]| {
        with_precision(bits, || {
            vectorised_in::<T, _>(
                #[inline(always)]
                || follow::<T, W>(deformation, starts, tolerances, budget),
            )
        })
    };
    let ends = budget.each("homotopy", &starts.chunks(share).collect::<Vec<_>>(), work)?;
    Ok(ends.into_iter().flatten().collect())
}
