//! Level paths: polylines from the two sides of a saddle that stay above its level.
//!
//! Let h be a Morse function that tends to minus infinity at the walls and at infinity. Going down
//! the levels, the components of {h > a} change only at a maximum, where one is born, and at a saddle
//! of index 1, where the components of its two sides merge. Any maximum that a side reaches within
//! {h > h(saddle)} identifies the component of that side.

use rug::Rational;

use crate::arithmetic::{Ball, Field, Float, TaylorModel8, enclose};
use crate::matrix::congruent;
use crate::path::{Destination, Path, SaddleSide};
use crate::routing_function::{Evaluator, Order, RoutingFunction};
use crate::routing_point::RoutingPoint;
use crate::segment::{PieceStatus, cover};

/// A path from one side of a saddle, on which h is proved to exceed its value at the saddle.
pub struct LevelPath<'a, T: Float> {
    evaluator: Evaluator<'a, TaylorModel8<T>>,
    /// The reciprocals of the factors and of U at the saddle.
    inverses: Vec<TaylorModel8<T>>,
    path: Path,
    side: SaddleSide,
}

impl<'a, T: Float> LevelPath<'a, T> {
    /// Leaves a saddle z of index 1 along `step` = v and along -v.
    ///
    /// If v'Hv > 0 on the saddle's box swept from -v to v, then h(z + tv) > h(z) for 0 < |t| <= 1. The
    /// cone where the form of H(z) is positive has two halves, with v in one and -v in the other, so
    /// these are the two sides. Each path goes on from the centre of a box around z + v or z - v, on
    /// all of which h is above the level.
    pub fn leave(function: &'a RoutingFunction, saddle: &RoutingPoint, step: &[T]) -> Option<[Self; 2]> {
        if saddle.index() != 1 || !saddle.is_of(function) {
            return None;
        }
        let region = saddle.enclosure::<T>();
        let ends = [step.to_vec(), step.iter().map(T::neg).collect()]
            .map(|v| region.iter().zip(&v).map(|(x, v)| x.add(&Ball::exact(v))).collect::<Vec<_>>());
        let mut evaluator = function.evaluator::<TaylorModel8<T>>();
        let convex = cover(&ends[0], &ends[1], 7, |line| {
            let jet = evaluator.at(line, Order::Hessian);
            let no_wall = jet.values.iter().all(|value| value.sign().is_some());
            let form = PieceStatus::of_sign(&congruent(&jet.hessian, &[step.to_vec()])[0], true);
            if no_wall { form } else { form.max(PieceStatus::Split) }
        });
        if !convex {
            return None;
        }
        let mut balls = function.evaluator::<Ball<T>>();
        let inverses: Vec<_> = balls
            .at(&region, Order::Values)
            .values
            .iter()
            .map(|f| TaylorModel8::constant(&f.recip()))
            .collect();
        let sides = SaddleSide::both(function);
        let [ahead, behind] = [0, 1].map(|k| {
            let mut path = Path::at(saddle.anchor().clone());
            path.push(function.factors(), saddle.centre().clone());
            path.push(
                function.factors(),
                ends[k].iter().map(|x| x.mid().to_rational()).collect::<Option<_>>()?,
            );
            let mut side =
                Self { evaluator: function.evaluator(), inverses: inverses.clone(), path, side: sides[k] };
            side.is_above(&ends[k]).then_some(side)
        });
        Some([ahead?, behind?])
    }

    fn test(&mut self, line: &[TaylorModel8<T>]) -> PieceStatus {
        let function = self.evaluator.function();
        let values = &self.evaluator.at(line, Order::Values).values;
        let (numerator, denominator) = function.height_ratio(values, &self.inverses);
        // Being above the level rules out a wall. The signs only tell early that the segment crosses one.
        let crosses =
            values.iter().zip(&self.inverses).any(|(f, inverse)| f.mid().scale(inverse.mid()) < T::zero());
        if crosses { PieceStatus::Hopeless } else { PieceStatus::of_sign(&numerator.sub(&denominator), true) }
    }

    fn is_above(&mut self, region: &[Ball<T>]) -> bool {
        self.test(&region.iter().map(TaylorModel8::constant).collect::<Vec<_>>()) == PieceStatus::Proved
    }

    /// The point that the path has reached.
    pub fn end(&self) -> &[Rational] {
        self.path.end()
    }

    /// Extends the path to `point` if at most `pieces` enclosures prove the segment above the level.
    pub fn extend(&mut self, point: &[Rational], pieces: usize) -> bool {
        let proved = cover(&enclose(self.end()), &enclose(point), pieces, |line| self.test(line));
        if proved {
            self.path.push(self.evaluator.function().factors(), point.to_vec());
        }
        proved
    }

    /// Ends the path at a maximum, if its box and the segment to it are proved above the level.
    pub fn arrive(&mut self, maximum: &RoutingPoint, pieces: usize) -> Option<Destination> {
        let arrived = maximum.index() == 0
            && maximum.is_of(self.evaluator.function())
            && self.is_above(&maximum.enclosure())
            && self.extend(maximum.centre(), pieces);
        arrived.then(|| {
            let mut path = self.path.clone();
            path.push(self.evaluator.function().factors(), maximum.anchor().clone());
            Destination { path, side: self.side }
        })
    }
}
