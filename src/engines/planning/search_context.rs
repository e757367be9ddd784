//! What the searches share: the query, a validity checker in floating point, and the count of their effort.

use std::f64::consts::TAU;

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::angle::principal;
use ridgewalk_certify::planning::{
    Axis, BlockingCondition, CertifiedPath, ConfigurationSpace, Separation, Side,
};

/// Quick, unproved checks of the points of a space. It holds its own workspace.
pub trait ValidityChecker {
    type Space: ConfigurationSpace;

    fn space(&self) -> &Self::Space;

    /// Whether every condition seems to hold.
    fn is_free(&mut self, point: &[f64]) -> bool;

    /// About how deep the point is in the worst of these conditions. It is negative if all seem to hold.
    fn depth(&mut self, point: &[f64], conditions: &[usize]) -> (f64, BlockingCondition);

    /// The coordinates that a condition depends on.
    fn coordinates(&self, condition: usize) -> Vec<usize>;

    /// About the nanoseconds that a check takes.
    fn cost(&self) -> f64;

    /// The estimated nanoseconds that the checks since the last call took beyond [`Self::cost`].
    fn take_extra_cost(&mut self) -> f64 {
        0.0
    }
}

/// The cost of an enclosure along a piece of a segment, in validity checks.
pub const CHECKS_PER_PIECE: f64 = 20.0;
/// The cost of an enclosure on a box, in validity checks.
pub const CHECKS_PER_BOX: f64 = 6.0;

/// A query, and the scale on which its searches work.
#[derive(Clone, Debug)]
pub struct Query {
    /// The start and the goal.
    pub exact: [Point; 2],
    /// The same in doubles, with angles on circles taken to [-pi, pi].
    pub ends: [Vec<f64>; 2],
    pub sides: Vec<Side>,
    pub circular: Vec<bool>,
    /// The length of each axis, or of the part of a very long one that is near the query.
    pub spans: Vec<f64>,
}

/// A point in doubles, with angles on circles taken to [-pi, pi].
pub fn rounded(axes: &[Axis], point: &[rug::Rational]) -> Vec<f64> {
    let near = |(axis, x): (&Axis, &rug::Rational)| {
        if *axis == Axis::Circle { principal(x).1.to_f64() } else { x.to_f64() }
    };
    axes.iter().zip(point).map(near).collect()
}

impl Query {
    pub fn new(axes: &[Axis], exact: [Point; 2]) -> Self {
        let circular: Vec<bool> = axes.iter().map(|axis| *axis == Axis::Circle).collect();
        let ends = exact.each_ref().map(|point| rounded(axes, point));
        let sides: Vec<Side> = axes.iter().map(Axis::side).collect();
        let gaps = (0..axes.len()).filter(|&j| !circular[j]).map(|j| (ends[0][j] - ends[1][j]).abs());
        let gap = gaps.fold(0.0, f64::max);
        let near = if gap > 0.0 { 2.0 * gap } else { 2.0 };
        let span = |[low, high]: &Side| if high - low < 100.0 * near.max(1.0) { high - low } else { near };
        let spans = sides.iter().map(|side| span(side).max(1e-9 * near)).collect();
        Self { exact, ends, sides, circular, spans }
    }

    /// The coordinate `j` of the point half way between the ends.
    pub fn middle(&self, j: usize) -> f64 {
        f64::midpoint(self.ends[0][j], self.ends[1][j])
    }

    /// Whether an axis is short enough for its span to be its whole length.
    pub fn is_short(&self, j: usize) -> bool {
        self.sides[j][1] - self.sides[j][0] <= self.spans[j]
    }

    /// The shortest way from one value of a coordinate to another.
    #[inline(always)]
    pub fn offset(&self, j: usize, from: f64, to: f64) -> f64 {
        if self.circular[j] {
            to - from - TAU * ((to - from) * (1.0 / TAU)).round_ties_even()
        } else {
            to - from
        }
    }

    /// The point that equals `to` up to whole turns on the circles, and is nearest to `from`.
    pub fn beside(&self, from: &[f64], to: &[f64]) -> Vec<f64> {
        from.iter().zip(to).enumerate().map(|(j, (a, &b))| a + self.offset(j, *a, b)).collect()
    }

    /// The length of a segment, in spans.
    pub fn length(&self, from: &[f64], to: &[f64]) -> f64 {
        from.iter()
            .zip(to)
            .zip(&self.spans)
            .map(|((a, b), span)| ((b - a) / span).powi(2))
            .sum::<f64>()
            .sqrt()
    }
}

/// The point of a segment that has the parameter `t`.
pub fn between(from: &[f64], to: &[f64], t: f64) -> Vec<f64> {
    from.iter().zip(to).map(|(a, b)| a + t * (b - a)).collect()
}

/// A proof that the start and the goal are connected, or that they are not.
#[derive(Clone, Debug, PartialEq)]
pub enum PlanResult {
    Path(CertifiedPath),
    Wall(Separation),
}

/// A checker, a query, and a count of the work done.
pub struct SearchContext<G> {
    pub checker: G,
    pub query: Query,
    /// In estimated nanoseconds.
    pub effort: f64,
}

impl<G: ValidityChecker> SearchContext<G> {
    /// Adds the cost of this many validity checks to the effort.
    pub fn charge(&mut self, checks: f64) {
        self.effort += checks * self.checker.cost() + self.checker.take_extra_cost();
    }

    /// [`ValidityChecker::is_free`], counted as effort.
    pub fn is_free(&mut self, point: &[f64]) -> bool {
        self.charge(1.0);
        self.checker.is_free(point)
    }

    /// [`ValidityChecker::depth`], counted as effort.
    pub fn depth(&mut self, point: &[f64], conditions: &[usize]) -> (f64, BlockingCondition) {
        self.charge(1.0);
        self.checker.depth(point, conditions)
    }

    /// Whether the inner points of a segment seem free, at this spacing. Coarse samples come first.
    pub fn segment_seems_free(&mut self, from: &[f64], to: &[f64], spacing: f64) -> bool {
        let count = (self.query.length(from, to) / spacing).ceil().clamp(2.0, 4096.0) as usize;
        let (mut point, mut stride) = (from.to_vec(), count.next_power_of_two());
        while stride > 1 {
            for k in (stride / 2..count).step_by(stride) {
                let t = k as f64 / count as f64;
                point.iter_mut().zip(from.iter().zip(to)).for_each(|(x, (a, b))| *x = a + t * (b - a));
                if !self.is_free(&point) {
                    return false;
                }
            }
            stride /= 2;
        }
        true
    }
}
