//! Polylines that are proved to meet no wall.

use std::borrow::Cow;

use rug::Rational;

use crate::Point;
use crate::arithmetic::{Float, TaylorModel8, enclose, vectorised_in};
use crate::expression::Slots;
use crate::factors::Factors;
use crate::identity::Id;
use crate::routing_function::RoutingFunction;
use crate::routing_point::RoutingPoint;
use crate::segment::{PieceStatus, cover};

/// A polyline on whose segments no factor has a zero, so that each keeps its sign.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    points: Vec<Point>,
    /// The factors that the segments were proved for, if there is a segment.
    factors: Option<Id>,
}

impl Path {
    /// The path that stays at `point`. It has no segment.
    pub fn at(point: Point) -> Self {
        Self { points: vec![point], factors: None }
    }

    /// Adds a segment that the caller has proved, for the factors of all earlier segments.
    pub(crate) fn push(&mut self, factors: &Factors, point: Point) {
        assert!(self.avoids(factors));
        if *self.end() != point {
            self.points.push(point);
            self.factors = Some(factors.id());
        }
    }

    /// Whether every segment was proved for these factors.
    pub fn avoids(&self, factors: &Factors) -> bool {
        self.factors.is_none_or(|id| id == factors.id())
    }

    /// The corners, in order.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Gives up the proof, and returns the corners.
    pub fn into_points(self) -> Vec<Point> {
        self.points
    }

    /// The last corner.
    pub fn end(&self) -> &Point {
        &self.points[self.points.len() - 1]
    }

    /// The same path, backwards.
    pub fn reversed(mut self) -> Self {
        self.points.reverse();
        self
    }

    /// This path and then `next`, if that starts where this one ends and avoids the same factors.
    pub fn then(mut self, next: Self) -> Option<Self> {
        let agree = self.factors.zip(next.factors).is_none_or(|(first, second)| first == second);
        (agree && *self.end() == next.points[0]).then(|| {
            self.factors = self.factors.or(next.factors);
            self.points.extend(next.points.into_iter().skip(1));
            self
        })
    }
}

/// One of the two sides on which a saddle was left, in one attempt to cross it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SaddleSide {
    function: Id,
    attempt: Id,
    is_first: bool,
}

impl SaddleSide {
    pub(crate) fn both(function: &RoutingFunction) -> [Self; 2] {
        let attempt = Id::fresh();
        [true, false].map(|is_first| Self { function: function.id(), attempt, is_first })
    }
}

/// The proof that one side of a saddle leads to a maximum without coming back down to the
/// saddle's level.
#[derive(Clone, Debug)]
pub struct Destination {
    pub(crate) path: Path,
    pub(crate) side: SaddleSide,
}

impl Destination {
    /// Whether two destinations were proved for the two sides of this saddle of this function.
    pub(crate) fn are_both_sides(
        [a, b]: [&Self; 2],
        function: &RoutingFunction,
        saddle: &RoutingPoint,
    ) -> bool {
        (a.side.function, a.side.attempt) == (function.id(), b.side.attempt)
            && a.side.is_first != b.side.is_first
            && a.path.points[0] == *saddle.anchor()
    }

    /// A path from the saddle's anchor to the maximum's.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// [`Self::path`], by value.
    pub fn into_path(self) -> Path {
        self.path
    }
}

/// Extends paths by proved segments, in one workspace.
pub struct SegmentProver<'a, T: Float> {
    factors: &'a Factors,
    coefficients: Cow<'a, [T]>,
    /// The precision to which the coefficients were rounded.
    bits: u32,
    slots: Slots<TaylorModel8<T>>,
    signs: Vec<bool>,
}

impl<'a, T: Float> SegmentProver<'a, T> {
    /// A prover for the walls of these factors.
    pub fn new(factors: &'a Factors) -> Self {
        Self {
            factors,
            coefficients: factors.program.coefficients(),
            bits: T::bits(),
            slots: Slots::default(),
            signs: Vec::new(),
        }
    }

    /// Extends `path` to `point` if at most `pieces` enclosures prove that the segment meets no wall.
    pub fn extend(&mut self, path: &mut Path, point: &[Rational], pieces: usize) -> bool {
        // Enclosures allow only for a rounding of the coefficients at the current precision.
        if self.bits != T::bits() {
            *self = Self::new(self.factors);
        }
        let Self { factors, coefficients, slots, signs, .. } = self;
        let program = &factors.program;
        signs.clear();
        let proved = path.avoids(factors)
            && cover(&enclose(path.end()), &enclose(point), pieces, |line| {
                vectorised_in::<T, _>(
                    #[inline(always)]
                    || program.run(coefficients, line, 0, slots),
                );
                if signs.is_empty() {
                    signs.extend(program.outputs(slots, 0).map(|value| *value.mid() > T::zero()));
                }
                let pieces = program
                    .outputs(slots, 0)
                    .zip(signs.iter())
                    .map(|(value, &sign)| PieceStatus::of_sign(value, sign));
                pieces.max().unwrap_or(PieceStatus::Proved)
            });
        if proved {
            path.push(factors, point.to_vec());
        }
        proved
    }
}
