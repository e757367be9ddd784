//! Intervals by their ends hold the exact result, and are within a few doubles of it.

use std::cmp::Ordering;

use proptest::prelude::*;
use ridgewalk_certify::arithmetic::{
    Ball, BigFloat, BigInterval, Float, Interval, IntervalFloat, IntervalOps, PortableInterval, Ring,
    with_precision,
};
use rug::Rational;

use crate::common::*;

trait BackEnd: Copy {
    fn around(value: f64) -> Self;
    fn plus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;
    fn bounds(self) -> [f64; 2];
}

impl BackEnd for Interval {
    fn around(value: f64) -> Self {
        Self::around(value)
    }

    fn plus(self, other: Self) -> Self {
        Self::linear_combination(&0.0, [(&1.0, &self), (&1.0, &other)].into_iter())
    }

    fn times(self, other: Self) -> Self {
        self.mul(&other)
    }

    fn bounds(self) -> [f64; 2] {
        self.ends().into()
    }
}

impl BackEnd for PortableInterval {
    fn around(value: f64) -> Self {
        Self::between(value.next_down(), value.next_up())
    }

    fn plus(self, other: Self) -> Self {
        self + other
    }

    fn times(self, other: Self) -> Self {
        self * other
    }

    fn bounds(self) -> [f64; 2] {
        [self.inf(), self.sup()]
    }
}

/// Doubles of every size, from zero and the subnormal ones to those whose products overflow.
fn doubles() -> impl Strategy<Value = f64> + Clone {
    let exponents =
        prop_oneof![3 => -3..3, 1 => -1080..-1000, 1 => -560..-480, 1 => 480..540, 1 => 990..1020];
    (-1.0..1.0_f64, exponents).prop_map(|(x, e)| x * 2_f64.powi(e / 2) * 2_f64.powi(e - e / 2))
}

/// Around `value`, or else around zero by cancellation.
fn operand<I: BackEnd>((value, cancel): (f64, bool)) -> I {
    if cancel { I::around(value).plus(I::around(-value)) } else { I::around(value) }
}

/// `result` holds all `corners`. Unless they are near overflow, it exceeds them by a few roundings
/// of numbers of this `size`.
#[track_caller]
fn assert_hull([low, high]: [f64; 2], corners: &[Rational], size: Rational) {
    let (least, most) = (corners.iter().min().unwrap(), corners.iter().max().unwrap());
    assert!(low <= *least && *most <= high);
    if size < two_to(1022) {
        let slack = (size >> 49) + two_to(-1070);
        assert!(least - exact(&low) <= slack && exact(&high) - most <= slack);
    }
}

fn sums_and_products_are_tight_hulls<I: BackEnd>() {
    for_all(3000, [(doubles(), any::<bool>()), (doubles(), any::<bool>())], |operands| {
        let [a, b] = operands.map(operand::<I>);
        let [x, y] = [a, b].map(|interval| interval.bounds().map(|end| exact(&end)));
        let [p, q] = [&x, &y].map(|[low, high]| low.clone().abs().max(high.clone().abs()));
        let pairs = || x.iter().flat_map(|x| y.iter().map(move |y| (x.clone(), y)));
        assert_hull(a.plus(b).bounds(), &pairs().map(|(x, y)| x + y).collect::<Vec<_>>(), p.clone() + &q);
        assert_hull(a.times(b).bounds(), &pairs().map(|(x, y)| x * y).collect::<Vec<_>>(), p * q);
    });
}

fn overflow_and_nan_lose_no_member<I: BackEnd>() {
    let [huge, negative] = [1e300, -1e300].map(I::around);
    let zero = huge.times(huge).plus(huge.times(negative));
    let unknown = I::around(f64::NAN);
    for lost in [zero, unknown, unknown.plus(huge), unknown.times(huge)] {
        assert_eq!(lost.bounds(), [f64::NEG_INFINITY, f64::INFINITY]);
    }
}

#[test]
fn intervals_are_tight_hulls() {
    sums_and_products_are_tight_hulls::<Interval>();
    overflow_and_nan_lose_no_member::<Interval>();
}

#[test]
fn portable_intervals_are_tight_hulls() {
    sums_and_products_are_tight_hulls::<PortableInterval>();
    overflow_and_nan_lose_no_member::<PortableInterval>();
}

#[test]
fn portable_products_are_within_one_double_of_the_reference() {
    for_all(3000, [(doubles(), any::<bool>()), (doubles(), any::<bool>())], |operands| {
        let [a, b] = operands.map(operand::<Interval>);
        let [x, y] = [a, b].map(|interval| PortableInterval::between(interval.ends().0, interval.ends().1));
        let ([low, high], portable) = (a.times(b).bounds(), x * y);
        assert!(portable.inf() <= low && high <= portable.sup());
        if low > -1e308 && high < 1e308 {
            assert!(low.next_down() <= portable.inf() && portable.sup() <= high.next_up());
        }
    });
}

#[test]
fn portable_roots_and_quotients_hold_the_exact_result() {
    for_all(1000, 0.01..100.0_f64, |x| {
        let [one, point] = [1.0, x].map(|value| PortableInterval::between(value, value));
        let [root, inverse] =
            [point.sqrt(), one / point].map(|interval| interval.bounds().map(|end| exact(&end)));
        let ([low, high], [least, most]) = (root.map(Rational::square), inverse.map(Rational::recip));
        assert!(low <= x && x <= high && most <= x && x <= least);
    });
    let [zero, line] = [0.0, f64::NAN].map(|value| PortableInterval::between(value, value));
    assert_eq!([zero * line, line * zero].map(BackEnd::bounds), [[0.0; 2]; 2]);
}

fn what_has_no_bound_is_the_whole_line<T: Float, I: IntervalOps<T>>() {
    let (far, nan) = (f64::INFINITY, f64::NAN);
    let of = |[low, high]: [f64; 2]| I::between(&T::from_f64(low), &T::from_f64(high));
    let is_line = |interval: I| [interval.low().to_f64(), interval.high().to_f64()] == [-far, far];
    assert!([[1.0, 0.0], [nan, 0.0], [0.0, nan], [far, far], [-far, -far]].map(of).into_iter().all(is_line));
    assert!(!of([-far, 0.0]).is_bounded() && !of([0.0, far]).is_bounded() && of([0.0, 1.0]).is_bounded());
    for divisor in [[-1.0, 1.0], [0.0, 1.0], [-1.0, 0.0]].map(of) {
        assert!(is_line(of([1.0, 2.0]).over(&divisor)) && is_line(of([0.0, 0.0]).over(&divisor)));
    }
    assert!(is_line(of([-1.0, 4.0]).root()));
}

#[test]
fn lost_ends_and_division_by_zero_give_the_whole_line() {
    what_has_no_bound_is_the_whole_line::<f64, Interval>();
    with_precision(113, what_has_no_bound_is_the_whole_line::<BigFloat, BigInterval>);
    assert_ne!(IntervalFloat::new(1.0), IntervalFloat::new(2.0));
}

#[test]
fn a_fine_ball_is_rounded_outwards_to_doubles() {
    for value in [two_to(-80) + 1, 1 - two_to(-80)] {
        let (low, high) =
            with_precision(256, || Interval::of_ball(&Ball::<BigFloat>::from_rational(&value)).ends());
        assert!(low <= value && value <= high);
    }
}

#[test]
fn rounded_rationals_keep_their_value_and_sign() {
    for_all(1000, (any::<i64>(), 1..i64::MAX, -1300..1300_i32), |(top, bottom, exponent)| {
        let value = ratio(top, bottom) << exponent;
        let interval = Interval::around(f64::from_rational(&value));
        assert!(interval.ends().0 <= value && value <= interval.ends().1);
        assert!(interval.sign() == Some(top > 0) || interval.sign().is_none() && exponent.abs() > 800);
    });
    assert_eq!(Interval::around(0.0).sign(), None);
}

#[test]
fn signs_at_a_point_are_exact_on_a_wall_and_beside_it() {
    let circle = factors(&[(terms(&[(1, [2, 0]), (1, [0, 2]), (-1, [0, 0])]), 1)]);
    let sign = |offset: Rational| circle.signs_at(&[ratio(3, 5) + offset, ratio(4, 5)]);
    assert_eq!(sign(Rational::new()), [Ordering::Equal]);
    for exponent in [-1, -50, -54, -3000] {
        assert_eq!(sign(two_to(exponent)), [Ordering::Greater]);
        assert_eq!(sign(-two_to(exponent)), [Ordering::Less]);
    }
    assert_eq!(sign(-two_to(3000)), [Ordering::Greater]);
}
