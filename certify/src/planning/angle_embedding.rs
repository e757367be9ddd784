//! Angles as points of the unit circle.
//!
//! An angle with limits is q = k pi/2 + m u, with k and m such that u stays within (-pi, pi). Then it is one to one
//! with the points (cos u, sin u) of an arc. One without limits has k = 0 and m = 1.

use rug::float::Constant;
use rug::ops::Pow;
use rug::{Float, Rational};

use super::{Axis, FormulaSpace};
use crate::arithmetic::angle;

/// The precision of conversions. With the bounds on k and m, each takes a few correctly rounded steps on numbers
/// below 2^10, and so errs by less than [`slack`].
const BITS: u32 = 512;
const MAX_QUARTERS: u64 = 128;
const MAX_MULTIPLE: u32 = 40;

fn slack() -> Rational {
    Rational::from(1) >> (BITS - 32)
}

/// 10^-`decimals`.
pub fn decimal(decimals: i32) -> Rational {
    Rational::from(10).pow(-decimals)
}

fn on_grid(value: &Rational, decimals: i32) -> Rational {
    (value / decimal(decimals)).round() * decimal(decimals)
}

fn pi() -> Float {
    Float::with_val(BITS, Constant::Pi)
}

/// The map from the values of an angle to the unit circle.
#[derive(Clone, Debug)]
pub struct AngleEmbedding {
    axis: Axis,
    quarters: i64,
    multiple: u32,
}

impl AngleEmbedding {
    /// The values of the angle.
    pub fn axis(&self) -> &Axis {
        &self.axis
    }

    /// The embedding with k = `quarters` and m = `multiple`, if it is proved to be one to one.
    pub fn new(axis: Axis, quarters: i64, multiple: u32) -> Option<Self> {
        let small = quarters.unsigned_abs() <= MAX_QUARTERS && (1..=MAX_MULTIPLE).contains(&multiple);
        let embedding = Self { axis, quarters, multiple };
        let fits = small
            && match &embedding.axis {
                Axis::Interval(low, high) => {
                    [low, high].iter().all(|end| embedding.distance_to_seam(end).is_positive())
                }
                axis => (axis, quarters, multiple) == (&Axis::Circle, 0, 1),
            };
        fits.then_some(embedding)
    }

    /// The offset k in quarter turns, and the multiple m.
    pub fn shape(&self) -> (i64, u32) {
        (self.quarters, self.multiple)
    }

    fn origin(&self) -> Float {
        pi() * self.quarters / 2
    }

    /// A lower bound on how far q can move from `angle` before u reaches pi or -pi.
    fn distance_to_seam(&self, angle: &Rational) -> Rational {
        let [origin, reach] =
            [self.origin(), pi() * self.multiple].map(|x| x.to_rational().unwrap_or_default());
        reach - (origin - angle).abs() - slack()
    }

    /// The q of a point of the plane, to within [`slack`].
    fn angle(&self, [cos, sin]: [&Rational; 2]) -> Rational {
        let turn = Float::with_val(BITS, sin).atan2(&Float::with_val(BITS, cos));
        (turn * self.multiple + self.origin()).to_rational().unwrap_or_default()
    }

    /// A rational point of the circle, whose q is proved to be within 2m times 10^-`decimals` of `angle`, or on a
    /// whole circle of a copy of it. For 0 it is exact, if k is 0.
    pub fn point(&self, angle: &Rational, decimals: i32) -> Option<[Rational; 2]> {
        let offset = Float::with_val(BITS + angle.numer().significant_bits(), angle) - self.origin();
        let tangent = on_grid(&(offset / (2 * self.multiple)).tan().to_rational()?, decimals);
        let square = tangent.clone().square();
        let point = [(1 - square.clone()) / (square.clone() + 1), tangent * 2 / (square + 1)];
        let mut gap = self.angle(point.each_ref()) - angle;
        if self.axis == Axis::Circle {
            gap = angle::principal(&gap).1;
        }
        (gap.abs() + slack() + angle::error() <= decimal(decimals) * (2 * self.multiple)).then_some(point)
    }

    /// The ends of an arc. Each is at its limit if that is 0 and k is 0, and else less than
    /// [`FormulaSpace::COLLAR`] inside.
    pub fn ends(&self) -> Option<[[Rational; 2]; 2]> {
        let Axis::Interval(low, high) = &self.axis else { return None };
        let end = |limit: &Rational, inward: i32| {
            let step = decimal(21) * if limit.is_zero() { 0 } else { inward };
            (!limit.is_zero() || self.quarters == 0).then(|| self.point(&(step + limit), 24))?
        };
        let wide = Rational::from(high - low) > 2.0 * FormulaSpace::COLLAR;
        wide.then_some([end(low, 1)?, end(high, -1)?])
    }

    /// The q of a point that is within `radius` of one of the arc, to so many `decimals` and within the limits, and a
    /// bound on how far it is from the q of that one.
    ///
    /// Seen from the centre, a point within r of the circle is off by less than 4r, and by less than 1.1r if
    /// r < 1/2. If that may pass u = pi, it says nothing on which end of the arc is meant.
    pub fn lower(&self, point: [&Rational; 2], radius: &Rational, decimals: i32) -> (Rational, Rational) {
        let slope = Rational::from(if *radius < 0.5 { (11, 10) } else { (4, 1) });
        let (near, exact) = (self.angle(point), self.quarters == 0 && point[1].is_zero() && *point[0] > 0);
        let error = slope * radius * self.multiple + decimal(decimals) * u32::from(!exact);
        let Axis::Interval(low, high) = &self.axis else { return (on_grid(&near, decimals), error) };
        let error = if error < self.distance_to_seam(&near) { error } else { Rational::from(high - low) };
        (on_grid(&near, decimals).clamp(low, high), error)
    }
}
