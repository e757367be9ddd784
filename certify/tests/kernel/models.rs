//! Balls and arcs hold the exact result of each operation, and little else.

use std::array::from_fn;

use proptest::prelude::*;
use ridgewalk_certify::arithmetic::{
    Ball, BigFloat, Enclosure, Field, Float, Ring, TERMS, TaylorModel, TaylorModel8, vectorised,
    with_precision,
};
use rug::Rational;
use rug::ops::Pow;

use crate::common::*;

on_each_back_end!(
    operations_on_balls_hold_the_exact_result,
    operations_on_arcs_hold_the_exact_result,
    operations_on_balls_are_tight,
    operations_on_arcs_are_tight,
    reciprocals_are_tight,
    rationals_are_enclosed_to_the_last_bits,
    combinations_allow_for_rounded_coefficients,
    bounds_and_signs_hold_for_every_member,
    lines_join_their_ends,
    infinity_and_nan_prove_nothing,
    what_may_be_zero_has_no_sign_and_no_reciprocal,
);

/// A model, described apart from its arithmetic.
#[derive(Clone, Debug)]
struct Sample {
    numerators: [i32; TERMS],
    /// 1 for short coefficients. Otherwise they fill the precision.
    denominator: i64,
    exponent: i32,
    /// The bits by which each coefficient is smaller than the last.
    decay: i32,
    /// The bits by which the radius is smaller than the constant term.
    accuracy: Option<i32>,
}

fn samples(exponents: impl Strategy<Value = i32>) -> impl Strategy<Value = Sample> {
    let denominators = prop::sample::select(vec![1, 3, 7, 1001]);
    (any::<[i32; TERMS]>(), denominators, exponents, 0..6, prop::option::of(-1..70)).prop_map(
        |(numerators, denominator, exponent, decay, accuracy)| Sample {
            numerators,
            denominator,
            exponent,
            decay,
            accuracy,
        },
    )
}

fn moderate() -> impl Strategy<Value = Sample> {
    samples(-20..20)
}

/// Also those that, or whose products, underflow or overflow in doubles.
fn extreme() -> impl Strategy<Value = Sample> {
    samples(prop_oneof![3 => -3..3, 1 => -1080..-1000, 1 => -560..-440, 1 => 480..540, 1 => 1000..1021])
}

impl Sample {
    fn model<T: Float, const K: usize>(&self) -> TaylorModel<T, K> {
        let model = TaylorModel::<T, K>::polynomial(from_fn(|k| {
            let exponent = self.exponent - self.decay * k as i32;
            let mantissa = T::from_rational(&ratio(self.numerators[k].into(), self.denominator << 31));
            mantissa.times(2_f64.powi(exponent / 2)).times(2_f64.powi(exponent - exponent / 2))
        }));
        self.accuracy.map_or(model.clone(), |bits| model.widen(&model.mid().times(2_f64.powi(-bits))))
    }
}

/// The least and the greatest value of a member at `t`.
fn extremes<T: Float, const K: usize>(model: &TaylorModel<T, K>, t: &Rational) -> [Rational; 2] {
    [centre_at(model, t) - exact(model.radius()), centre_at(model, t) + exact(model.radius())]
}

fn norm<T: Float, const K: usize>(model: &TaylorModel<T, K>) -> Rational {
    model.coefficients().iter().map(|c| exact(c).abs()).sum()
}

fn is_finite<T: Float, const K: usize>(model: &TaylorModel<T, K>) -> bool {
    model.radius().is_finite() && model.coefficients().iter().all(T::is_finite)
}

#[track_caller]
fn assert_holds_or_proves_nothing<T: Float, const K: usize>(
    model: &TaylorModel<T, K>,
    t: &Rational,
    x: Rational,
) {
    if is_finite(model) {
        assert!(holds_at(model, t, &x), "{model:?} misses its value at {t}");
    } else {
        assert_eq!(model.sign(), None);
    }
}

/// The radius is that of exact arithmetic, and a few roundings of numbers of this `size`.
#[track_caller]
fn assert_tight<T: Float, const K: usize>(model: &TaylorModel<T, K>, ideal: Rational, size: Rational) {
    let rounding = size * exact(&T::unit_roundoff()) * (K + 8) + (exact(&T::underflow_bound()) << 100);
    assert!(exact(model.radius()) <= ideal * (two_to(-20) + 1) + rounding, "{model:?} is too wide");
}

/// The sum, the difference, the product, the multiple by the centre of `b`, the reciprocal and the cube.
fn operations<T: Float, const K: usize>(
    a: &TaylorModel<T, K>,
    b: &TaylorModel<T, K>,
) -> [TaylorModel<T, K>; 6] {
    vectorised(
        #[inline(always)]
        || [a.add(b), a.sub(b), a.mul(b), a.scale(b.mid()), a.recip(), a.pow(3)],
    )
}

fn operations_hold_the_exact_result<T: Float, const K: usize>(cases: u32) {
    for_all(cases, (extreme(), extreme()), |(a, b)| {
        let (a, b) = (a.model::<T, K>(), b.model::<T, K>());
        let [sum, difference, product, multiple, reciprocal, cube] = operations(&a, &b);
        for t in parameters().iter().take(K) {
            for x in extremes(&a, t) {
                for y in extremes(&b, t) {
                    assert_holds_or_proves_nothing(&sum, t, x.clone() + &y);
                    assert_holds_or_proves_nothing(&difference, t, x.clone() - &y);
                    assert_holds_or_proves_nothing(&product, t, x.clone() * &y);
                }
                assert_holds_or_proves_nothing(&multiple, t, x.clone() * exact(b.mid()));
                assert_holds_or_proves_nothing(&cube, t, x.clone().pow(3));
                assert_holds_or_proves_nothing(&a.neg(), t, -x);
            }
            match extremes(&a, t) {
                [low, high] if low <= 0 && high >= 0 => assert!(!is_finite(&reciprocal)),
                ends => {
                    ends.into_iter().for_each(|x| assert_holds_or_proves_nothing(&reciprocal, t, x.recip()))
                }
            }
        }
    });
}

fn operations_on_balls_hold_the_exact_result<T: Float>() {
    operations_hold_the_exact_result::<T, 1>(1000);
}

fn operations_on_arcs_hold_the_exact_result<T: Float>() {
    operations_hold_the_exact_result::<T, TERMS>(100);
}

fn operations_are_tight<T: Float, const K: usize>() {
    for_all(200, (moderate(), moderate()), |(a, b)| {
        let (a, b) = (a.model::<T, K>(), b.model::<T, K>());
        let [sum, difference, product, multiple, ..] = operations(&a, &b);
        let (p, q, r, s) = (norm(&a), norm(&b), exact(a.radius()), exact(b.radius()));
        assert_tight(&sum, r.clone() + &s, p.clone() + &q);
        assert_tight(&difference, r.clone() + &s, p.clone() + &q);
        let factor = exact(b.mid()).abs();
        assert_tight(&multiple, r.clone() * &factor, factor * &p);
        let dropped = (0..K).flat_map(|i| (K - i..K).map(move |j| (i, j)));
        let dropped: Rational =
            dropped.map(|(i, j)| (exact(&a.coefficients()[i]) * exact(&b.coefficients()[j])).abs()).sum();
        assert_tight(&product, (p.clone() + &r) * s + r * &q + dropped, p * q);
    });
}

fn operations_on_balls_are_tight<T: Float>() {
    operations_are_tight::<T, 1>();
}

fn operations_on_arcs_are_tight<T: Float>() {
    operations_are_tight::<T, TERMS>();
}

fn reciprocals_are_tight<T: Float>() {
    for_all(200, (moderate(), prop::option::of(2..70)), |(sample, accuracy)| {
        let ball = Sample { accuracy, ..sample }.model::<T, 1>();
        let (least, centre) = (norm(&ball) - exact(ball.radius()), norm(&ball).recip());
        assert_tight(&ball.recip(), least.recip() - &centre, centre);
    });
    // The geometric series of 1/(1 - t/16), whose tail at t = 1 is 16^-8 16/15.
    let arc = TaylorModel8::polynomial([1.0, -0.0625, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0].map(T::from_f64));
    assert_tight(&arc.recip(), two_to(-32) * ratio(16, 15), ratio(2, 1));
    assert!(holds_at(&arc.recip(), &ratio(1, 1), &ratio(16, 15)));
}

fn rationals_are_enclosed_to_the_last_bits<T: Float>() {
    for_all(500, (any::<i64>(), 1..i64::MAX, -1300..1300_i32), |(top, bottom, exponent)| {
        let value = ratio(top, bottom) << exponent;
        let ball = Ball::<T>::from_rational(&value);
        if exponent.abs() < 800 {
            assert_tight(&ball, Rational::new(), value.clone().abs());
        }
        assert_holds_or_proves_nothing(&ball, &Rational::new(), value);
    });
}

fn combinations_allow_for_rounded_coefficients<T: Float>() {
    let coefficient = || (-999..999_i64, 1..999_i64).prop_map(|(top, bottom)| ratio(top, bottom));
    let terms = prop::collection::vec((coefficient(), moderate()), 0..6);
    for_all(100, (coefficient(), terms), |(constant, terms)| {
        let rounded: Vec<(T, TaylorModel8<T>)> =
            terms.iter().map(|(c, x)| (T::from_rational(c), x.model())).collect();
        let result = vectorised(
            #[inline(always)]
            || {
                TaylorModel8::linear_combination(
                    &T::from_rational(&constant),
                    rounded.iter().map(|(c, x)| (c, x)),
                )
            },
        );
        let pairs = || terms.iter().zip(&rounded).map(|(term, rounded)| (term.0.clone(), &rounded.1));
        let spread: Rational = pairs().map(|(c, x)| c.abs() * exact(x.radius())).sum();
        for t in parameters() {
            let centre = pairs().map(|(c, x)| c * centre_at(x, &t)).sum::<Rational>() + &constant;
            assert!(holds_at(&result, &t, &(centre.clone() + &spread)));
            assert!(holds_at(&result, &t, &(centre - &spread)));
        }
        let size = pairs().map(|(c, x)| c.abs() * norm(x)).sum::<Rational>() + constant.abs();
        assert_tight(&result, spread, size);
    });
}

fn bounds_and_signs_hold_for_every_member<T: Float>() {
    for_all(200, samples(prop_oneof![-20..20, -1080..-400, 400..1000]), |sample| {
        let (arc, ball) = (sample.model::<T, TERMS>(), sample.model::<T, 1>());
        for t in parameters() {
            for x in extremes(&arc, &t) {
                assert!(holds(&arc.range(), &x));
                assert!(arc.sign().is_none_or(|positive| if positive { x > 0 } else { x < 0 }));
                assert!(t.clone().abs() != 1 || holds(&arc.at_end(t > 0), &x));
            }
            let slope = |k: usize| exact(&arc.coefficients()[k]) * k * t.clone().pow(k as u32 - 1);
            assert!(holds_at(&arc.polynomial_derivative(), &t, &(1..TERMS).map(slope).sum()));
        }
        let reach = norm(&arc) - norm(&ball) + exact(arc.radius());
        assert_tight(&arc.range(), reach.clone(), Rational::new());
        assert_tight(&arc.at_end(true), exact(arc.radius()), norm(&arc));
        assert_tight(&arc.polynomial_derivative(), Rational::new(), norm(&arc));
        let slack = exact(&T::underflow_bound()) * 8;
        assert!(arc.sign().is_some() || norm(&ball) <= reach * (two_to(-20) + 1) + &slack);

        let [_, high] = extremes(&ball, &Rational::new());
        let size = norm(&ball) + exact(ball.radius());
        for (bound, least) in [(ball.upper(), high), (ball.magnitude(), size.clone())] {
            let excess = exact(&bound) - least;
            assert!(excess >= 0 && excess <= (size.clone() >> 20) + &slack);
        }
    });
}

fn lines_join_their_ends<T: Float>() {
    for_all(200, (moderate(), moderate()), |(from, to)| {
        let (from, to) = (from.model::<T, 1>(), to.model::<T, 1>());
        let line = TaylorModel8::line(&from, &to);
        for t in parameters() {
            for (a, b) in extremes(&from, &t).into_iter().zip(extremes(&to, &t)) {
                assert!(holds_at(&line, &t, &((a * (1 - t.clone()) + b * (1 + t.clone())) / 2)));
            }
        }
        assert_tight(&line, exact(from.radius()).max(exact(to.radius())), norm(&from) + norm(&to));
    });
}

fn infinity_and_nan_prove_nothing<T: Float>() {
    let (one, zero) = (Ball::<T>::from_f64(1.0), Ball::<T>::from_f64(0.0));
    // Forty squarings overflow MPFR's exponents too.
    let overflowed = (0..40).fold(Ball::<T>::from_f64(3.0), |power, _| power.mul(&power));
    let special = [f64::INFINITY, f64::NEG_INFINITY, f64::NAN];
    let lost = special.into_iter().flat_map(|x| [Ball::from_f64(x), one.widen(&T::from_f64(x))]);
    for lost in lost.chain([overflowed]) {
        let others = [
            lost.clone(),
            lost.range(),
            lost.mul(&zero).add(&one),
            lost.scale(&T::zero()).add(&one),
            lost.recip().add(&one),
            Ball::linear_combination(&T::one(), [(&T::zero(), &lost)].into_iter()),
            TaylorModel8::line(&one, &lost).at_end(false),
        ];
        for result in operations(&lost, &one).into_iter().chain(others) {
            assert_eq!(result.sign(), None, "{result:?}");
            for bound in [result.upper(), result.magnitude()] {
                assert_ne!(bound.partial_cmp(&T::from_f64(f64::MAX)), Some(std::cmp::Ordering::Less));
            }
        }
    }
}

fn what_may_be_zero_has_no_sign_and_no_reciprocal<T: Float>() {
    let arc =
        |c: [f64; 3]| TaylorModel8::polynomial(from_fn(|k| T::from_f64(c.get(k).copied().unwrap_or(0.0))));
    for touching in [[0.0, 0.0, 0.0], [0.0, 0.0, 1.0], [1.0, 1.0, 0.0], [1.0, 0.0, -1.0], [-1.0, 0.0, 1.0]] {
        assert_eq!(arc(touching).sign(), None);
        assert!(!is_finite(&arc(touching).recip()));
    }
    assert_eq!(arc([1.0, 0.0, 5.0]).sign(), Some(true));
    assert_eq!(arc([-1.0, 0.0, -5.0]).sign(), Some(false));
}

#[test]
fn enclosures_stay_valid_when_they_move_between_precisions() {
    for (made, used) in [(64, 256), (256, 64)] {
        for_all(200, (moderate(), moderate()), |(a, b)| {
            let (a, b) = with_precision(made, || (a.model::<BigFloat, 1>(), b.model::<BigFloat, 1>()));
            let ([sum, _, product, ..], line) =
                with_precision(used, || (operations(&a, &b), TaylorModel8::line(&a, &b)));
            let t = ratio(1, 1);
            for (x, y) in extremes(&a, &t).into_iter().zip(extremes(&b, &t)) {
                assert!(holds(&sum, &(x.clone() + &y)) && holds(&product, &(x * &y)));
                assert!(holds_at(&line, &t, &y));
            }
        });
    }
}

#[test]
fn the_precision_is_restored_after_a_panic() {
    with_precision(100, || {
        assert!(std::panic::catch_unwind(|| with_precision(200, || panic!("abandoned"))).is_err());
        assert_eq!(BigFloat::bits(), 100);
    });
}
