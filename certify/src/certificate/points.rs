//! Turns the approximate points in the evidence into proved critical points and paths.

use std::iter::zip;

use rug::Rational;

use super::{
    ApproximateLinearAlgebra, ConjugatePairGuess, LinearAlgebraAtAnyPrecision, PIECES, Polyline, check_bits,
};
use crate::arithmetic::{BaseFloat, ComplexBall, Float, IntervalFloat};
use crate::at_precision;
use crate::distinct_roots::{ConjugatePair, DistinctRoots};
use crate::factors::Factors;
use crate::ideal::Meter;
use crate::ode::VectorField;
use crate::path::{Path, SegmentProver};
use crate::rejection::{Checked, given, require};
use crate::routing_function::{Order, RoutingFunction};
use crate::routing_point::RoutingPoint;
use crate::square_system::Equations;

pub(super) fn rounded<T: Float>(point: &[Rational]) -> Vec<T> {
    point.iter().map(T::from_rational).collect()
}

/// The critical point near a point, if Krawczyk's test succeeds there.
pub(super) fn isolate<T: BaseFloat>(
    algebra: &dyn ApproximateLinearAlgebra<T>,
    function: &RoutingFunction,
    near: &[Rational],
) -> Option<RoutingPoint> {
    let centre = rounded::<T>((near.len() == function.dimension()).then_some(near)?);
    let hessian = function.evaluator().at(&centre, Order::Hessian).hessian.clone();
    let basis: Vec<_> =
        algebra.eigenvectors(&hessian)?.iter().map(|vector| IntervalFloat::all(vector)).collect();
    let (centre, inverse) = (IntervalFloat::all(&centre), IntervalFloat::all(&algebra.inverse(hessian)));
    RoutingPoint::isolate(&mut function.evaluator(), &centre, &inverse, &basis)
}

impl ConjugatePairGuess {
    /// The two zeros, if Krawczyk's test succeeds.
    pub fn isolate(
        &self,
        algebra: &dyn LinearAlgebraAtAnyPrecision,
        function: &impl Equations,
    ) -> Option<ConjugatePair> {
        let n = function.unknowns();
        let well_formed = [self.re.len(), self.im.len()] == [n; 2] && check_bits(self.bits).is_ok();
        well_formed.then(|| at_precision!(self.bits, T => self.isolate_in::<T>(algebra, function)))?
    }

    /// A complex matrix A + iB is inverted as the real one with the blocks A, -B, B and A.
    fn isolate_in<T: BaseFloat>(
        &self,
        algebra: &dyn ApproximateLinearAlgebra<T>,
        function: &impl Equations,
    ) -> Option<ConjugatePair> {
        let n = function.unknowns();
        let parts = || zip(rounded::<T>(&self.re), rounded::<T>(&self.im));
        let centre: Vec<_> = parts().map(|(re, im)| ComplexBall::at(re, im)).collect();
        let mut field = function.field();
        let jacobian = field.jacobian(&centre);
        let entry = |at: usize| {
            let (i, j) = (at / (2 * n), at % (2 * n));
            let (re, im) = jacobian[i % n * n + j % n].centre();
            match (i < n, j < n) {
                (true, false) => im.neg(),
                (false, true) => im.clone(),
                _ => re.clone(),
            }
        };
        let real = algebra.inverse((0..4 * n * n).map(entry).collect());
        let entry = |at: usize, below: usize| real[(at / n + below) * 2 * n + at % n].clone();
        let disc = |(re, im): (T, T)| ComplexBall::at(IntervalFloat::new(re), IntervalFloat::new(im));
        let inverse: Vec<_> = (0..n * n).map(|at| disc((entry(at, 0), entry(at, n)))).collect();
        ConjugatePair::isolate(&mut function.field(), &Vec::from_iter(parts().map(disc)), &inverse)
    }
}

impl DistinctRoots {
    /// Proves some pairs of zeros, and counts them. Each must be proved to be new.
    pub(super) fn add_guesses(
        &mut self,
        equations: &impl Equations,
        pairs: &[ConjugatePairGuess],
        algebra: &dyn LinearAlgebraAtAnyPrecision,
        meter: Meter,
    ) -> Checked {
        for (index, pair) in pairs.iter().enumerate() {
            require!(meter(0), "the check was stopped");
            let pair = given!(pair.isolate(algebra, equations), "pair {index} is not proved");
            require!(self.add_pair(pair), "pair {index} is not proved to differ from the others");
        }
        Ok(())
    }
}

impl Polyline {
    /// Checks that this starts at `start` and that no segment meets a wall, while `proceed` agrees.
    pub fn follow(&self, factors: &Factors, start: &[Rational], proceed: &dyn Fn() -> bool) -> Checked<Path> {
        check_bits(self.bits)?;
        let (first, rest) = given!(self.corners.split_first(), "it has no corner");
        require!(first == start, "it starts at another point");
        let sized = self.corners.iter().all(|corner| corner.len() == factors.dimension());
        require!(sized, "a corner has the wrong number of coordinates");
        let (mut path, mut doubles) =
            (Path::at(first.clone()), SegmentProver::<IntervalFloat<f64>>::new(factors));
        for (index, corner) in rest.iter().enumerate() {
            require!(proceed(), "the check was stopped");
            let proved = path.end() == corner
                || doubles.extend(&mut path, corner, PIECES)
                || at_precision!(self.bits, T => SegmentProver::<IntervalFloat<T>>::new(factors).extend(&mut path, corner, PIECES));
            require!(proved, "segment {index} is not proved to lie in the set");
        }
        Ok(path)
    }
}
