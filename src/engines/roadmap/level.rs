//! The search for level paths from the two sides of a saddle.
//!
//! A level path is a polyline on which h stays above its value at the saddle. The kernel proves that for each
//! segment (`LevelPath`).

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::path::Destination;
use ridgewalk_certify::routing_function::Order;
use ridgewalk_certify::superlevel_path::LevelPath;
use rug::Rational;

use super::ascent::{AscentPath, PrecisionFailure, STEP_PIECES, climb};
use super::maxima::Maxima;
use crate::base::budget::Budget;
use crate::base::numeric::linear::{Eigen, scaled};
use crate::base::numeric::precision::{exact, rounded};
use crate::engines::critical_points::{RoutingPoints, refine};

/// For each side of a saddle, the index of the maximum that it leads to, and the proof.
pub type Sides = [(usize, Destination); 2];

struct Side<'a, 'b, T: Float> {
    path: LevelPath<'a, T>,
    maxima: &'b mut Maxima<'a, T>,
}

impl<T: Float> AscentPath<T> for Side<'_, '_, T> {
    type Arrival = (usize, Destination);

    fn extend(&mut self, point: &[Rational]) -> bool {
        self.path.extend(point, STEP_PIECES)
    }

    fn goal(&mut self, here: &[T]) -> Option<Vec<T>> {
        self.maxima.nearest(here).map(|found| rounded(found.1.centre()))
    }

    fn finish(&mut self, here: &[T]) -> Option<Self::Arrival> {
        let (index, maximum, _) = self.maxima.nearest(here)?;
        Some((index, self.path.arrive(maximum, STEP_PIECES)?))
    }
}

/// Leads both sides of a saddle of index 1 to some of these `maxima`. Also returns the first step of the first side.
pub fn cross<T: Float>(
    routing: &RoutingPoints,
    saddle: usize,
    maxima: &[usize],
    budget: &Budget,
) -> Result<(Sides, Vec<Rational>), PrecisionFailure> {
    let function = &routing.function;
    let saddle = refine::<T>(function, &routing.points[saddle]);
    let eigen = Eigen::of(&function.evaluator().at(&rounded::<T>(saddle.centre()), Order::Hessian).hessian);
    let eigen = eigen.ok_or(PrecisionFailure::Stalled)?;
    let mut length = eigen.length_scale().times(0.5);
    let mut tries = 0..T::bits() / 4;
    let ([ahead, behind], step) = loop {
        budget.check()?;
        tries.next().ok_or(PrecisionFailure::Stalled)?;
        let step = scaled(&eigen.vectors[0], &length);
        if let Some(sides) = LevelPath::leave(function, &saddle, &step) {
            break (sides, step);
        }
        length = length.times(0.25);
    };
    let mut maxima = Maxima::new(routing, maxima);
    let mut follow = |path| {
        let start = LevelPath::end(&path).to_vec();
        climb(function, &start, &mut Side { path, maxima: &mut maxima }, budget)
    };
    Ok(([follow(ahead)?, follow(behind)?], exact(&step).ok_or(PrecisionFailure::Stalled)?))
}
