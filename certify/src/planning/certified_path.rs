//! Polylines that are proved to lie in a space.

use std::collections::VecDeque;

use rug::{Integer, Rational};

use super::{Axis, ConfigurationSpace};
use crate::Point;
use crate::arithmetic::{Ball, Enclosure, Field, Float, TaylorModel8, angle, enclose};
use crate::identity::Id;

/// What is proved of a segment, whose parameter runs from 0 to 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SegmentStatus {
    /// Every condition holds on all of it.
    Clear,
    /// A condition fails at one point.
    Fails {
        /// The index of the condition.
        condition: usize,
        /// The parameter of the point.
        at: Rational,
    },
    /// A piece is left on which some condition is neither proved nor refuted.
    Unknown {
        /// The index of the condition.
        condition: usize,
        /// The ends of the piece.
        between: [Rational; 2],
    },
}

/// The point of a segment that has the parameter `t`.
pub fn point_at(from: &[Rational], to: &[Rational], t: &Rational) -> Point {
    from.iter().zip(to).map(|(a, b)| Rational::from(b - a) * t + a).collect()
}

/// Bisects the segment between two points, breadth first, while `proceed` allows one more enclosure. A
/// condition that holds on a piece is not tested on its halves. The limits of the axes are not looked at.
pub fn check_segment<T: Float>(
    space: &impl ConfigurationSpace,
    from: &[Rational],
    to: &[Rational],
    proceed: impl FnMut() -> bool,
) -> SegmentStatus {
    bisect::<T>(space, &enclose(from), &enclose(to), if from == to { 0 } else { T::bits() - 6 }, proceed)
}

/// [`check_segment`] for a segment that ends whole `turns` past `to` on the circles. Also returns that end, with the
/// multiples of 2 pi cut to 40 decimals. The status holds for the true end and for the rounded one.
pub fn check_turning_segment<T: Float>(
    space: &impl ConfigurationSpace,
    [from, to]: [&[Rational]; 2],
    turns: &[Integer],
    proceed: impl FnMut() -> bool,
) -> (SegmentStatus, Point) {
    let (mut end, mut errors) = (to.to_vec(), vec![T::zero(); to.len()]);
    for (j, count) in turns.iter().enumerate().filter(|entry| !entry.1.is_zero()) {
        assert_eq!(space.axes()[j], Axis::Circle);
        end[j] += angle::turns(count);
        errors[j] = Ball::<T>::from_rational(&angle::error()).magnitude();
    }
    let to: Vec<_> = enclose(&end).iter().zip(&errors).map(|(x, error)| x.widen(error)).collect();
    (bisect::<T>(space, &enclose(from), &to, if from == end { 0 } else { T::bits() - 6 }, proceed), end)
}

/// The conditions that are not proved to hold at a point, in increasing order.
pub fn unproved_conditions<T: Float>(space: &impl ConfigurationSpace, point: &[Rational]) -> Vec<usize> {
    let (mut test, line) =
        (space.segment_test::<T>(), Vec::from_iter(enclose(point).iter().map(TaylorModel8::constant)));
    let mut unproved = Vec::new();
    // A test ends at the first failure. Short lists keep the cost of going on from there low.
    for chunk in Vec::from_iter(0..space.conditions()).chunks(256) {
        let mut pending = chunk.to_vec();
        while let Some(failed) = test(&line, &mut pending) {
            pending.retain(|&condition| condition != failed);
            unproved.push(failed);
        }
        unproved.extend(pending);
    }
    unproved.sort_unstable();
    unproved
}

/// [`ConfigurationSpace::segment_test`], after a trial in plain doubles. Interval doubles are slow, so they are used only
/// for the conditions that hold in the trial.
fn guided_segment_test<T: Float>(
    space: &impl ConfigurationSpace,
) -> impl FnMut(&[TaylorModel8<T>], &mut Vec<usize>) -> Option<usize> {
    let mut segment_test = space.segment_test::<T>();
    let mut guide =
        (T::TRACKS_ROUNDING && T::bits() == f64::MANTISSA_DIGITS).then(|| space.segment_test::<f64>());
    move |line, pending| {
        let Some(guide) = &mut guide else { return segment_test(line, pending) };
        let in_doubles = |x: &TaylorModel8<T>| {
            TaylorModel8::polynomial(x.coefficients().each_ref().map(T::to_f64)).widen(&x.radius().to_f64())
        };
        let mut open = pending.clone();
        if guide(&Vec::from_iter(line.iter().map(in_doubles)), &mut open).is_some() {
            return segment_test(line, pending);
        }
        pending.retain(|condition| open.binary_search(condition).is_err());
        let failed = if pending.is_empty() { None } else { segment_test(line, pending) };
        pending.extend(open);
        pending.sort_unstable();
        failed
    }
}

/// Tests every segment from a member of `from` to a member of `to`, by halving it at most `levels` times. The parameters
/// of the pieces then have so few bits that they are exact.
///
/// Unlike [`crate::segment::cover`], this keeps the open conditions of each piece, and says where one fails.
fn bisect<T: Float>(
    space: &impl ConfigurationSpace,
    from: &[Ball<T>],
    to: &[Ball<T>],
    levels: u32,
    mut proceed: impl FnMut() -> bool,
) -> SegmentStatus {
    assert!(from.len() == space.axes().len() && to.len() == from.len());
    let exact = |t: &T| t.to_rational().expect("a parameter is finite");
    let (mut segment_test, mut line) = (guided_segment_test::<T>(space), Vec::with_capacity(from.len()));
    let mut queue = VecDeque::from([(T::zero(), T::one(), 0, Vec::from_iter(0..space.conditions()))]);
    let mut status = SegmentStatus::Clear;
    while let Some((low, high, level, mut pending)) = queue.pop_front() {
        let middle = low.add(&high).times(0.5);
        let allowed = proceed();
        if allowed {
            line.clear();
            line.extend(from.iter().zip(to).map(|(a, b)| {
                let at = |t: &T| a.add(&b.sub(a).scale(t));
                TaylorModel8::line(&at(&low), &at(&high))
            }));
            if let Some(condition) = segment_test(&line, &mut pending) {
                return SegmentStatus::Fails { condition, at: exact(&middle) };
            }
        }
        let Some(&condition) = pending.first() else { continue };
        if level < levels && allowed {
            queue.extend([
                (low, middle.clone(), level + 1, pending.clone()),
                (middle, high, level + 1, pending),
            ]);
        } else if status == SegmentStatus::Clear {
            status = SegmentStatus::Unknown { condition, between: [exact(&low), exact(&high)] };
        }
    }
    status
}

/// A polyline whose segments lie in a space. Angles on circles are not wrapped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CertifiedPath {
    corners: Vec<Point>,
    /// The space of the segments, and the point that the last corner is whole turns from.
    proved: Option<(Id, Point)>,
}

impl CertifiedPath {
    /// The path that has no segment yet.
    pub fn at(point: Point) -> Self {
        Self { corners: vec![point], proved: None }
    }

    /// The point that the path leads to, if it has segments and they were proved in this space.
    pub(crate) fn goal_in(&self, space: &impl ConfigurationSpace) -> Option<&Point> {
        self.proved.as_ref().filter(|(id, _)| *id == space.id()).map(|(_, goal)| goal)
    }

    /// The same polyline, with each segment cut into as many equal `pieces` as is asked for its two ends.
    pub fn subdivided(self, pieces: impl Fn(&Point, &Point) -> u32) -> Self {
        let mut corners = self.corners[..1].to_vec();
        for pair in self.corners.windows(2) {
            let count = pieces(&pair[0], &pair[1]).max(1);
            corners.extend((1..=count).map(|piece| point_at(&pair[0], &pair[1], &(piece, count).into())));
        }
        Self { corners, ..self }
    }

    /// The corners, in order.
    pub fn corners(&self) -> &[Point] {
        &self.corners
    }

    /// The last corner.
    pub fn end(&self) -> &Point {
        &self.corners[self.corners.len() - 1]
    }

    /// Extends the path to `point` plus whole `turns` on the circles, if [`check_turning_segment`] proves that. There
    /// is no status if an end is past a limit.
    ///
    /// An interval is convex, so a segment stays within the limits if its ends do. Circles have no limits.
    pub fn extend<T: Float>(
        &mut self,
        space: &impl ConfigurationSpace,
        point: &[Rational],
        turns: &[Integer],
        proceed: impl FnMut() -> bool,
    ) -> Option<SegmentStatus> {
        let is_within = |point: &[Rational]| space.axes().iter().zip(point).all(|(axis, x)| axis.holds(x));
        let is_elsewhere = self.proved.as_ref().is_some_and(|(id, _)| *id != space.id());
        if is_elsewhere || !is_within(self.end()) || !is_within(point) {
            return None;
        }
        let (status, end) = check_turning_segment::<T>(space, [self.end(), point], turns, proceed);
        if status == SegmentStatus::Clear {
            self.corners.push(end);
            self.proved = Some((space.id(), point.to_vec()));
        }
        Some(status)
    }
}
