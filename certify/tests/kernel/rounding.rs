//! Inputs on which one term of a bound on an error is all that keeps the exact result inside.

use std::array::from_fn;

use ridgewalk_certify::arithmetic::{
    AffineForm, Ball, BigFloat, ComplexBall, Enclosure, Field, Float, PortableInterval, Ring, TaylorModel8,
    Trig,
};
use rug::Rational;

use crate::common::*;

on_each_back_end!(
    radii_are_never_rounded_down,
    a_term_below_the_last_bit_still_counts,
    many_lost_terms_add_up,
    sines_allow_for_all_of_the_angle,
    sines_of_extreme_angles_are_enclosed,
);

fn disc<T: Float>(re: f64, radius: f64) -> ComplexBall<T> {
    ComplexBall::exact(&T::from_f64(re)).inflate(&T::from_f64(radius))
}

fn ball<T: Float>(mid: f64, radius: f64) -> Ball<T> {
    Ball::from_f64(mid).widen(&T::from_f64(radius))
}

/// Around 0 nothing but the radii is rounded.
fn radii_are_never_rounded_down<T: Float>() {
    fn check<T: Float, R: Enclosure<Coefficient = T>>([a, b]: [R; 2], radius: fn(&R) -> &T) {
        let (r, s, factor) = (exact(radius(&a)), exact(radius(&b)), radius(&b));
        let combined = R::linear_combination(&T::zero(), [(factor, &a)].into_iter());
        assert!([a.add(&b), a.inflate(factor)].iter().all(|sum| exact(radius(sum)) >= r.clone() + &s));
        assert!([a.mul(&b), combined].iter().all(|product| exact(radius(product)) >= r.clone() * &s));
    }
    for_all(30, [0.1..1.0, 1e-3..1e-2], |radii: [f64; 2]| {
        // The reciprocals fill the precision.
        let radii = radii.map(|radius| T::from_f64(radius).recip());
        check(radii.each_ref().map(|radius| Ball::exact(&T::zero()).inflate(radius)), Ball::radius);
        check(
            radii.each_ref().map(|radius| ComplexBall::exact(&T::zero()).inflate(radius)),
            ComplexBall::radius,
        );
    });
}

fn a_term_below_the_last_bit_still_counts<T: Float>() {
    let small = 2_f64.powi(-300);
    let (ball, disc) = (ball::<T>(small, 1.0), disc::<T>(small, 1.0));
    assert!(ball.upper() > *ball.radius() && ball.magnitude() > *ball.radius());
    assert!(disc.magnitude() > *disc.radius());
    let affine = |coefficients: [f64; 2]| AffineForm::<T>::new(&coefficients.map(Ball::from_f64), &T::zero());
    assert!(affine([1.0, small]).magnitude() > T::one() && affine([0.0, 1.0]).reach() > T::one());
}

fn many_lost_terms_add_up<T: Float>() {
    let (lost, one) = (T::unit_roundoff().times(0.375), T::one());
    let sum = exact(&lost) * 100 + 1;
    let term = Ball::exact(&lost);
    assert!(holds(&Ball::linear_combination(&one, std::iter::repeat_n((&one, &term), 100)), &sum));
    let holds = |disc: ComplexBall<T>, value: Rational| {
        (exact(disc.centre().0) - value).abs() <= exact(disc.radius())
    };
    assert!(holds(
        ComplexBall::linear_combination(&one, std::iter::repeat_n((&one, &ComplexBall::exact(&lost)), 100)),
        sum
    ));
    // All that is left here is the rounding of the constant.
    let third = T::from_rational(&ratio(1, 3));
    let rest =
        ComplexBall::linear_combination(&third, [(&one.neg(), &ComplexBall::exact(&third))].into_iter());
    assert!(holds(rest, ratio(1, 3) - exact(&third)));
    // This is negative at t = 0, and positive at t = 1.
    let start = [one.add(&T::unit_roundoff()).neg(), one];
    assert_eq!(TaylorModel8::polynomial(from_fn(|k| start.get(k).unwrap_or(&lost).clone())).sign(), None);
}

#[test]
fn a_complex_product_may_err_by_more_than_one_unit() {
    let unit = |k: i32| two_to(-53) * k + 1;
    let [a, b, c, d]: [Rational; 4] = [unit(4) * 3 / 4, unit(0) * 3 / 4, unit(7) * 2 / 3, unit(1) * 2 / 3];
    let product = ComplexBall::at(a.to_f64(), b.to_f64()).mul(&ComplexBall::at(c.to_f64(), d.to_f64()));
    let (re, im) = product.centre();
    let errors = [a.clone() * &c - b.clone() * &d - exact(re), a * d + b * c - exact(im)];
    let square: Rational = errors.into_iter().map(Rational::square).sum();
    assert!(two_to(-104) < square && square <= exact(product.radius()).square());
}

#[test]
fn ends_that_are_lost_or_out_of_order_give_the_whole_line() {
    for (low, high) in [
        (f64::NAN, 0.0),
        (0.0, f64::NAN),
        (1.0, 0.0),
        (f64::INFINITY, f64::INFINITY),
        (f64::NEG_INFINITY, f64::NEG_INFINITY),
    ] {
        let interval = PortableInterval::between(low, high);
        assert_eq!([interval.inf(), interval.sup()], [f64::NEG_INFINITY, f64::INFINITY]);
    }
}

#[test]
fn a_rational_near_the_end_of_mpfr_s_range_is_not_rounded() {
    assert!(!BigFloat::from_rational(&two_to((1 << 28) - 1)).is_finite());
}

#[track_caller]
fn assert_waves<T: Float>(waves: [Ball<T>; 2], angle: f64) {
    let (sin, cos) = rug::Float::with_val(2000, angle).sin_cos(rug::Float::new(2000));
    assert!(holds(&waves[0], &cos.to_rational().unwrap()) && holds(&waves[1], &sin.to_rational().unwrap()));
}

/// Each of these has the value 1 + 1/4 somewhere, and a linear part that stays much nearer to 1.
fn sines_allow_for_all_of_the_angle<T: Float>() {
    assert_waves(ball::<T>(1.0, 0.25).cos_sin(), 1.25);
    let curved = TaylorModel8::polynomial([1.0, 0.0, 0.25, 0.0, 0.0, 0.0, 0.0, 0.0].map(T::from_f64));
    for arc in [curved, TaylorModel8::constant(&ball(1.0, 0.25))] {
        assert_waves(arc.cos_sin().map(|wave| wave.range()), 1.25);
    }
    let affine = |terms: &[f64], rest| {
        let terms: Vec<Ball<T>> = terms.iter().map(|&term| Ball::from_f64(term)).collect();
        AffineForm::new(&terms, &T::from_f64(rest))
    };
    let beyond = AffineForm::along(&ball(1.0, 0.0), &ball(0.25, 0.0), AffineForm::<T>::VARIABLES);
    for angle in [affine(&[1.0], 0.25), affine(&[1.0, 0.125, 0.125], 0.0), beyond] {
        assert_waves(angle.cos_sin().map(|wave| wave.range()), 1.25);
    }
    // The cosine is about 1 at both ends of this side and in its middle.
    assert_waves(affine(&[0.0, 6.25], 0.0).cos_sin().map(|wave| wave.range()), 3.0);
}

fn sines_of_extreme_angles_are_enclosed<T: Float>() {
    for angle in [1e305, 1e20, 1e-100] {
        assert_waves(Ball::<T>::from_f64(angle).cos_sin(), angle);
    }
}
