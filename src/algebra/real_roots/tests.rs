use rug::float::Constant;
use rug::{Float, Integer, Rational};

use super::isolate;
use crate::algebra::samples::{chebyshev, dense, product};
use crate::algebra::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::random::Random;

const BITS: u32 = 400;

fn roots(p: &Univariate) -> Vec<Float> {
    let isolated = isolate(p, &Budget::default()).unwrap();
    let mut roots: Vec<Float> = isolated.iter().map(|root| root.estimate(p, BITS)).collect();
    roots.sort_by(Float::total_cmp);
    roots
}

#[track_caller]
fn assert_roots(p: &Univariate, expected: impl IntoIterator<Item = Float>) {
    let (found, expected) = (roots(p), expected.into_iter().collect::<Vec<_>>());
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.into_iter().zip(expected) {
        assert!((found - &expected).abs() <= expected.abs() >> (BITS - 50));
    }
}

/// Plants these roots, beside two that are not real.
#[track_caller]
fn assert_finds(mut planted: Vec<Rational>) {
    planted.sort();
    planted.dedup();
    let linear = |root: &Rational| Univariate::new(vec![-root.numer().clone(), root.denom().clone()]);
    let factors: Vec<_> = planted.iter().map(linear).chain([dense(&[1, -1, 1])]).collect();
    assert_roots(&product(&factors), planted.iter().map(|root| Float::with_val(BITS, root)));
}

#[test]
fn chebyshev_roots_are_cosines() {
    let angle = |k: u32| Float::with_val(BITS, Constant::Pi) * (2 * k + 1) / 120_u32;
    assert_roots(&chebyshev(60), (0..60).rev().map(|k| angle(k).cos()));
}

#[test]
fn wilkinsons_polynomial_loses_ten_real_roots_to_a_small_change() {
    assert_finds((1..=20).map(Rational::from).collect());
    let factors: Vec<_> = (1..=20).map(|k| dense(&[-k, 1])).chain([dense(&[1 << 23])]).collect();
    let mut coefficients = product(&factors).coefficients().to_vec();
    coefficients[19] -= 1;
    let roots = roots(&Univariate::new(coefficients));
    assert_eq!(roots.len(), 10);
    approx::assert_abs_diff_eq!(roots[8].to_f64(), 8.91725, epsilon = 1e-5);
    approx::assert_abs_diff_eq!(roots[9].to_f64(), 20.84691, epsilon = 1e-5);
}

#[test]
fn mignottes_close_pair_is_separated() {
    // x^20 - 2(100x - 1)^2 has roots near 1/100 that are sqrt(2) 100^-11 apart.
    let roots = roots(&dense(&[vec![-2, 400, -20_000], vec![0; 17], vec![1]].concat()));
    assert_eq!(roots.len(), 4);
    let gap = (roots[2].clone() - &roots[1]).to_f64() * 1e22;
    approx::assert_relative_eq!(gap, std::f64::consts::SQRT_2, max_relative = 1e-9);
}

#[test]
fn a_complex_pair_close_to_the_axis_is_not_real() {
    let scale = Integer::from(1) << 300_u32;
    let parabola =
        |lift: i32| Univariate::new(vec![scale.clone() + lift, scale.clone() * -6, scale.clone() * 9]);
    assert_eq!(roots(&parabola(1)).len(), 0);
    assert_eq!(roots(&parabola(-1)).len(), 2);
    assert_eq!(roots(&dense(&[7])).len(), 0);
}

#[test]
fn roots_at_the_ends_of_charts_and_halves_count_once() {
    let eighths = (-8..=8).map(|k| Rational::from((k, 8)));
    assert_finds(eighths.chain([-4, -2, 2, 8].map(Rational::from)).collect());
}

#[test]
fn minute_and_huge_roots_are_found() {
    assert_finds([-500, -499, 0, 700].map(|exponent: i32| Rational::from((5, 3)) << exponent).into());
}

#[test]
fn planted_rational_roots_are_found() {
    let mut random = Random::new(1);
    for count in 0..60 {
        let root = |_| Rational::from((random.within(12), 1 + random.within(11).abs()));
        assert_finds((0..count % 15).map(root).collect());
    }
}
