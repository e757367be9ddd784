//! Proofs that a region stays within a box, and that small moves of a point or of the limits change nothing.

use rug::Rational;

use super::{Axis, BlockingCondition, ConfigurationSpace, FormulaSpace, Side, Symbol};
use crate::Point;
use crate::arithmetic::{Ball, BigFloat, Enclosure, Field, Float, Interval, Ring, Trig, with_precision};
use crate::expression::{Expr, Program, Slots};
use crate::formula::SignSet;
use crate::matrix::positive_pivots;

/// The values of a coordinate that are within [`FormulaSpace::COLLAR`] of a limit.
struct Collar {
    moves: bool,
    /// Doubles around them, and so far wider.
    side: Side,
    /// The functions of this coordinate alone that have no zero among them.
    clear: Vec<usize>,
}

impl FormulaSpace {
    /// How far [`Self::has_collars`] lets a limit move.
    pub const COLLAR: f64 = 1e-20;

    /// Whether some condition fails on all of a box, or on each of a few parts of it.
    fn misses<T: Float>(&self, sides: &mut [Side], cuts: usize) -> bool {
        if (0..self.conditions())
            .any(|condition| self.penetration_depth_in::<T>(sides, BlockingCondition::new(condition)) > 0.0)
        {
            return true;
        }
        let length = |j: &usize| sides[*j][1] - sides[*j][0];
        let longest =
            (0..sides.len()).filter(|j| length(j).is_finite()).max_by(|a, b| length(a).total_cmp(&length(b)));
        let Some(j) = longest.filter(|_| cuts > 0) else { return false };
        let ([low, high], middle) = (sides[j], f64::midpoint(sides[j][0], sides[j][1]));
        let missed = [[low, middle], [middle, high]].into_iter().all(|half| {
            sides[j] = half;
            self.misses::<T>(sides, cuts - 1)
        });
        sides[j] = [low, high];
        missed
    }

    /// A bounded box that holds the region, if one is found.
    pub fn bounds<T: Float>(&self) -> Option<Vec<Side>> {
        let mut sides: Vec<Side> = self.axes().iter().map(Axis::side).collect();
        let open = |sides: &[Side]| sides.iter().flatten().filter(|end| !end.is_finite()).count();
        while let before @ 1.. = open(&sides) {
            for (j, upper) in (0..sides.len()).flat_map(|j| [(j, 0), (j, 1)]) {
                let (mut tail, far) = (sides.clone(), sides[j][upper]);
                let ends = (-8..60).filter(|_| far.is_infinite()).map(|k| 1.1 * 2_f64.powi(k) * far.signum());
                let mut beyond = ends.filter(|&end| {
                    tail[j] = [end.min(far), end.max(far)];
                    self.misses::<T>(&mut tail, 6)
                });
                sides[j][upper] = beyond.next().unwrap_or(far);
            }
            if open(&sides) == before {
                return None;
            }
        }
        Some(sides)
    }

    /// Whether each function is proved not to vanish on the box with these radii around a point.
    fn are_nonzero(&self, point: &Point, radii: &[Rational]) -> Vec<bool> {
        with_precision(256, || {
            let ball = |(x, r): &(&Rational, &Rational)| {
                Ball::<BigFloat>::from_rational(x).widen(&Ball::from_rational(r).magnitude())
            };
            let (program, point) = (self.program(), point.iter().zip(radii).collect::<Vec<_>>());
            let values = self
                .values((program, &*program.coefficients::<BigFloat>()), &point, ball, |x| ball(x).cos_sin());
            values.iter().map(|value| value.sign().is_some()).collect()
        })
    }

    /// Whether every function has one sign on the box with these radii around a point. It has if it does not
    /// depend on the coordinates that move.
    pub fn is_steady(&self, point: &Point, radii: &[Rational]) -> bool {
        let is_still = |function: usize| self.variables_of(&[function]).iter().all(|&j| radii[j].is_zero());
        let nonzero = self.are_nonzero(point, radii);
        nonzero.into_iter().enumerate().all(|(function, nonzero)| nonzero || is_still(function))
    }

    fn collar(&self, coordinate: usize, limit: &Rational) -> Collar {
        let only = |value: Rational| {
            let mut point = vec![Rational::new(); self.axes().len()];
            point[coordinate] = value;
            point
        };
        let width = Rational::from_f64(Self::COLLAR).unwrap_or_default();
        let nonzero = self.are_nonzero(&only(limit.clone()), &only(width));
        let is_clear =
            |&function: &usize| nonzero[function] && self.variables_of(&[function]) == [coordinate];
        Collar {
            moves: !limit.is_zero(),
            side: Interval::of_ball(&Ball::from_rational(limit).widen(&Self::COLLAR)).ends().into(),
            clear: (0..nonzero.len()).filter(is_clear).collect(),
        }
    }

    /// Whether moving each limit other than 0 inwards by up to [`Self::COLLAR`] is proved to keep the homotopy
    /// type of the region, while `proceed` agrees.
    ///
    /// Wherever a coordinate is that near a limit, let the functions that vanish have independent gradients along
    /// the coordinates that are near none. Then the strata of their signs are transverse to all faces of the box of
    /// limits as it shrinks. On a compact set, Thom's first isotopy lemma makes that family trivial.
    ///
    /// A coordinate also counts as near no limit if a function of it alone is among those tested, and has no zero that
    /// near. For at the limit that function drops out, and the others are independent without the coordinate.
    pub fn has_collars(&self, mut proceed: impl FnMut() -> bool) -> bool {
        let collars = |(j, axis): (usize, &Axis)| match axis {
            Axis::Interval(low, high) => vec![self.collar(j, low), self.collar(j, high)],
            _ => Vec::new(),
        };
        let collars: Vec<Vec<Collar>> = self.axes().iter().enumerate().map(collars).collect();
        let moved =
            |j: usize| collars[j].iter().filter(|collar| collar.moves).map(move |collar| (j, collar.side));
        let faces: Vec<(usize, Side)> = (0..collars.len()).flat_map(moved).collect();
        if faces.is_empty() {
            return true;
        }
        let Some(bounds) = self.bounds::<f64>() else { return false };
        let ((graph, roots), inputs) = (self.expressions(), self.program().dimension());
        let mut graph = graph.clone();
        let slopes: Vec<Expr> = (0..inputs).flat_map(|k| graph.derivatives(roots, k)).collect();
        let program = Program::compile(&graph, inputs, &[roots, &slopes]);
        let face = |&(j, side): &(usize, Side)| {
            (0..bounds.len()).map(|k| if k == j { side } else { bounds[k] }).collect()
        };
        let mut pending: Vec<Vec<Side>> = faces.iter().map(face).collect();
        while let Some(sides) = pending.pop() {
            let is_free = |j: usize, tested: &[usize]| {
                collars[j].iter().all(|Collar { side, clear, .. }| {
                    sides[j][1] < side[0]
                        || side[1] < sides[j][0]
                        || clear.iter().any(|function| tested.contains(function))
                })
            };
            if self.is_transverse(&program, &sides, is_free) {
                continue;
            }
            let length = |j: &usize| (sides[*j][1] - sides[*j][0]) / (bounds[*j][1] - bounds[*j][0]);
            let longest = (0..sides.len()).max_by(|a, b| length(a).total_cmp(&length(b)));
            let Some(j) = longest.filter(|j| length(j) > 1e-11 && proceed()) else { return false };
            for end in 0..2 {
                let mut half = sides.clone();
                half[j][end] = f64::midpoint(sides[j][0], sides[j][1]);
                pending.push(half);
            }
        }
        true
    }

    /// Whether a box misses the region, or the functions of the conditions that it leaves open are independent along
    /// the free coordinates wherever they vanish. That is so if the Gram matrix of the gradients is positive.
    fn is_transverse(
        &self,
        program: &Program,
        sides: &[Side],
        is_free: impl Fn(usize, &[usize]) -> bool,
    ) -> bool {
        let ball = |&side: &Side| super::along::<f64>(side, usize::MAX).range();
        let (mut inputs, mut slots) = (Vec::new(), Slots::default());
        self.inputs(sides, ball, |side| ball(side).cos_sin(), &mut inputs);
        program.run(&program.coefficients::<f64>(), &inputs, 1, &mut slots);
        let mut possible: Vec<SignSet> =
            program.outputs(&slots, 0).map(|value| SignSet::proved(value.sign())).collect();
        let mut active = Vec::new();
        for clause in self.clauses() {
            match clause.decide(&[], &mut possible) {
                Some(false) => return true,
                Some(true) => {}
                None => active.extend(
                    clause.functions().into_iter().filter(|&function| possible[function] == SignSet::ANY),
                ),
            }
        }
        active.sort_unstable();
        active.dedup();
        let gradient = |&function: &usize| {
            let slope = |k: usize| program.output(&slots, 1, k * possible.len() + function);
            let (mut k, mut gradient) = (0, Vec::new());
            for (j, symbol) in self.symbols().iter().enumerate() {
                let (along, width) = match symbol {
                    Symbol::Real => (slope(k).clone(), 1),
                    Symbol::Angle => (slope(k + 1).mul(&inputs[k]).sub(&slope(k).mul(&inputs[k + 1])), 2),
                };
                gradient.extend(is_free(j, &active).then_some(along));
                k += width;
            }
            gradient
        };
        let gradients: Vec<Vec<Ball<f64>>> = active.iter().map(gradient).collect();
        let dot = |a: &[Ball<f64>], b: &[Ball<f64>]| {
            a.iter().zip(b).fold(Ball::exact(&f64::zero()), |sum, (a, b)| sum.add(&a.mul(b)))
        };
        let gram = gradients.iter().flat_map(|a| gradients.iter().map(|b| dot(a, b)));
        positive_pivots(gram.collect()) == Some(active.len())
    }
}
