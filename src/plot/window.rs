//! The box that a picture shows, and coordinates in it.

use std::array::from_fn;

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::angle::turns;
use ridgewalk_certify::planning::Axis;
use rug::{Integer, Rational};

use crate::base::error::{Error, Result, quoted};

/// The most turns of an angle that a window shows.
const MAX_TURNS: u32 = 16;

/// A position in a window, from 0 to 1 in each coordinate. Coordinates that the window does not have are 0.
pub type WindowPoint = [f64; 3];

pub fn between(a: WindowPoint, b: WindowPoint, share: f64) -> WindowPoint {
    from_fn(|j| a[j] + share * (b[j] - a[j]))
}

pub fn offset(from: WindowPoint, to: WindowPoint) -> WindowPoint {
    from_fn(|j| to[j] - from[j])
}

pub fn dot(a: WindowPoint, b: WindowPoint) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn length(a: WindowPoint) -> f64 {
    dot(a, a).sqrt()
}

pub fn gap(a: WindowPoint, b: WindowPoint) -> f64 {
    length(offset(a, b))
}

/// A box with exact sides, so that it can be far smaller or farther than doubles can tell.
#[derive(Clone, Debug)]
pub struct Window {
    pub low: Point,
    pub size: Point,
}

impl Window {
    /// The window with these corners, for variables with these names.
    pub fn between([low, high]: [Point; 2], names: &[String]) -> Result<Self> {
        if let Some(j) = (0..low.len()).find(|&j| low[j] >= high[j]) {
            return Err(Error::Invalid(format!(
                "the window is empty: the lower end of {} is not below the upper one",
                quoted(&names[j])
            )));
        }
        Ok(Self { size: high.into_iter().zip(&low).map(|(high, low)| high - low).collect(), low })
    }

    /// Refuses a window that shows too many turns of one of these `angles`.
    pub fn check_turns(&self, mut angles: impl Iterator<Item = usize>) -> Result<()> {
        if angles.any(|j| self.size[j] > turns(&MAX_TURNS.into())) {
            return Err(Error::Limit(format!(
                "the window is past the limit of {MAX_TURNS} turns of an angle; give a narrower one with the option `window`"
            )));
        }
        Ok(())
    }

    pub fn dimension(&self) -> usize {
        self.low.len()
    }

    /// The lengths of the sides on paper, of which the longest is 1. They are to scale unless that would be too flat.
    pub fn shape(&self) -> WindowPoint {
        let longest = self.size.iter().max().expect("a window has a side");
        let sides: WindowPoint =
            from_fn(|j| self.size.get(j).map_or(1.0, |side| Rational::from(side / longest).to_f64()));
        if sides.iter().all(|&side| side > 0.3) { sides } else { [1.0; 3] }
    }

    fn shares(&self, point: &[Rational]) -> Point {
        (0..point.len()).map(|j| Rational::from(&point[j] - &self.low[j]) / &self.size[j]).collect()
    }

    pub fn position(&self, point: &[Rational]) -> WindowPoint {
        rounded(&self.shares(point))
    }

    pub fn point(&self, position: WindowPoint) -> Point {
        let share = |j: usize| Rational::from_f64(position[j]).unwrap_or_default();
        (0..self.dimension()).map(|j| share(j) * &self.size[j] + &self.low[j]).collect()
    }

    /// The shifts by whole turns that make the box between two points meet the window on every circle.
    pub fn shifts(&self, axes: &[Axis], [a, b]: [&[Rational]; 2]) -> Vec<Point> {
        let mut shifts = vec![vec![Rational::new(); axes.len()]];
        for j in (0..axes.len()).filter(|&j| axes[j] == Axis::Circle) {
            // The turns of a large angle need more digits of pi than `turns(1)` has.
            let whole_turns = |x: Rational| ridgewalk_certify::arithmetic::angle::principal(&x).0;
            let (least, max) = ((&a[j]).min(&b[j]), (&a[j]).max(&b[j]));
            let first = whole_turns(Rational::from(&self.low[j] - max));
            let last = whole_turns(Rational::from(&self.low[j] - least) + &self.size[j]);
            let counts =
                (0..4 * MAX_TURNS).map(|k| Integer::from(&first + k)).take_while(|count| *count <= last);
            let moved = |count: Integer| {
                shifts.iter().map(move |shift| [&shift[..j], &[turns(&count)], &shift[j + 1..]].concat())
            };
            shifts = counts.flat_map(moved).collect();
        }
        shifts
    }

    /// Where a point is seen: nowhere, once, or once for each turn.
    pub fn visible_positions(&self, axes: &[Axis], point: &[Rational]) -> Vec<WindowPoint> {
        self.clipped(axes, &[point.to_vec(), point.to_vec()]).into_iter().map(|line| line[0]).collect()
    }

    /// The parts of a polyline that are seen. On a circle it leaves at one end and comes back at the other.
    pub fn clipped(&self, axes: &[Axis], corners: &[Point]) -> Vec<Vec<WindowPoint>> {
        let mut lines: Vec<Vec<WindowPoint>> = Vec::new();
        for pair in corners.windows(2) {
            for shift in self.shifts(axes, [&pair[0], &pair[1]]) {
                let ends = [&pair[0], &pair[1]].map(|end| self.shares(&shifted(end, &shift)));
                let Some([from, to]) = clip(ends) else { continue };
                match lines.iter_mut().rev().find(|line| line.last() == Some(&from)) {
                    Some(line) => line.push(to),
                    None => lines.push(vec![from, to]),
                }
            }
        }
        lines
    }
}

pub fn shifted(point: &[Rational], shift: &[Rational]) -> Point {
    point.iter().zip(shift).map(|(x, by)| (x + by).into()).collect()
}

fn rounded(shares: &[Rational]) -> WindowPoint {
    from_fn(|j| shares.get(j).map_or(0.0, |share| share.to_f64().clamp(-1e100, 1e100)))
}

/// The part of a segment in the unit cube.
fn clip([from, to]: [Point; 2]) -> Option<[WindowPoint; 2]> {
    let (mut first, mut last) = (Rational::new(), Rational::from(1));
    let is_inside = |x: &Rational| *x >= 0 && *x <= 1;
    for (a, b) in from.iter().zip(&to).filter(|(a, b)| !(is_inside(a) && is_inside(b))) {
        let run = Some(Rational::from(b - a)).filter(|run| !run.is_zero())?;
        let [low, high] = [0, 1].map(|side: i32| Rational::from(side - a) / &run);
        (first, last) = (first.max(low.clone().min(high.clone())), last.min(low.max(high)));
    }
    let at =
        |t: &Rational| from.iter().zip(&to).map(|(a, b)| Rational::from(b - a) * t + a).collect::<Point>();
    (first <= last).then(|| [&first, &last].map(|t| rounded(&at(t))))
}
