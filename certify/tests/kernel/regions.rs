//! Complex discs and affine enclosures hold the exact result, and little more.

use proptest::prelude::*;
use ridgewalk_certify::arithmetic::{AffineForm, Ball, ComplexBall, Enclosure, Field, Float, Ring};
use rug::Rational;

use crate::common::*;

on_each_back_end!(
    discs_hold_and_are_tight,
    affine_functions_hold_and_are_tight,
    a_zero_spoils_the_reciprocal
);

type Complex = [Rational; 2];

fn times([a, b]: &Complex, [c, d]: &Complex) -> Complex {
    [a.clone() * c - b.clone() * d, a.clone() * d + b.clone() * c]
}

fn square([a, b]: &Complex) -> Rational {
    a.clone().square() + b.clone().square()
}

fn number() -> impl Strategy<Value = f64> {
    (0.5..1.0, any::<bool>(), -3..4)
        .prop_map(|(x, negative, e): (f64, _, i32)| x * if negative { -2_f64 } else { 2.0 }.powi(2 * e + 1))
}

fn discs_hold_and_are_tight<T: Float>() {
    let operand = || ([number(), number()], prop::sample::select(vec![0.0, 1e-9]), 0..4_usize);
    for_all(200, ([operand(), operand()], number()), |(operands, factor)| {
        let widths = exact(&(operands[0].1 + operands[1].1)) + exact(&T::unit_roundoff());
        let [(a, x), (b, y)] = operands.map(|([re, im], radius, side)| {
            // A member on the rim.
            let (c, s) = [(3, 4), (-4, 3), (-5, 0), (0, -5)][side];
            let member =
                [exact(&re) + exact(&radius) * ratio(c, 5), exact(&im) + exact(&radius) * ratio(s, 5)];
            (ComplexBall::at(T::from_f64(re), T::from_f64(im)).inflate(&T::from_f64(radius)), member)
        });
        let (third, k) = (ratio(1, 3), exact(&factor));
        let linear = |p: &Rational, q: &Rational| [0, 1].map(|j| x[j].clone() * p + y[j].clone() * q);
        let (rounded, factor) = (T::from_rational(&third), T::from_f64(factor));
        let mut combined = linear(&third, &k);
        combined[0] += &third;
        let results = [
            (a.add(&b), linear(&1.into(), &1.into())),
            (a.sub(&b), linear(&1.into(), &(-1).into())),
            (a.scale(&factor), linear(&k, &0.into())),
            (a.mul(&b), times(&x, &y)),
            (a.recip(), [x[0].clone() / square(&x), -x[1].clone() / square(&x)]),
            (
                ComplexBall::linear_combination(&rounded, [(&rounded, &a), (&factor, &b)].into_iter()),
                combined,
            ),
        ];
        let size: Rational = square(&x) + square(&y) + k.square() + square(&x).recip() + 1;
        for (disc, value) in results {
            let (re, im) = disc.centre();
            assert!(square(&[exact(re) - &value[0], exact(im) - &value[1]]) <= exact(disc.radius()).square());
            assert!(exact(&disc.magnitude()).square() >= square(&value));
            assert!(exact(disc.radius()) < size.clone() * &widths * 16);
        }
    });
}

fn affine_functions_hold_and_are_tight<T: Float>() {
    let operand = || (number(), [-1.0..1.0, -1.0..1.0, -1.0..1.0], any::<bool>());
    let corners = [-1..=1_i32, -1..=1, -1..=1];
    for_all(200, ([operand(), operand()], corners, 2..20), |(operands, y, exponent): (_, _, i32)| {
        let width = 0.5_f64.powi(exponent + 1);
        let [(a, x), (b, z)] = operands.map(|(constant, slopes, above): (f64, [f64; 3], bool)| {
            let coefficients = [&[constant][..], &slopes.map(|slope| slope * width * constant)].concat();
            let rest = width * width * constant * if above { 1.0 } else { -1.0 };
            let value: Rational =
                coefficients.iter().zip([1].iter().chain(&y)).map(|(c, y)| exact(c) * y).sum();
            let balls: Vec<Ball<T>> = coefficients.into_iter().map(Ball::from_f64).collect();
            (AffineForm::new(&balls, &T::from_f64(rest)), value + exact(&rest))
        });
        let (p, q) = (x.clone().abs(), z.clone().abs());
        let results = [
            (a.sub(&b), x.clone() - &z, p.clone() + &q),
            (a.mul(&b), x.clone() * &z, p.clone() * q),
            (a.recip(), x.recip(), p.recip()),
        ];
        for (function, value, size) in results {
            let linear: Rational = function.slopes().iter().zip(y).map(|(slope, y)| exact(slope) * y).sum();
            assert!((linear + exact(function.mid()) - &value).abs() <= exact(function.radius()));
            assert!(holds(&function.range(), &value));
            // The error is of second order in the size of the box.
            assert!(exact(function.radius()) < size * exact(&width).square() * 40);
        }
    });
}

fn a_zero_spoils_the_reciprocal<T: Float>() {
    let disc = ComplexBall::at(T::from_f64(3.0), T::from_f64(4.0));
    assert!(disc.inflate(&T::from_f64(4.9)).recip().magnitude() >= T::from_f64(10.0));
    assert!(!disc.inflate(&T::from_f64(5.0)).recip().magnitude().is_finite());
    let function = AffineForm::<T>::new(&[1.0, 0.5, -0.5].map(Ball::from_f64), &T::zero());
    assert!(function.range().sign().is_none() && function.recip().range().sign().is_none());
}
