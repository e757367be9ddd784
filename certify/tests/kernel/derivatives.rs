//! The enclosures of the routing function's derivatives, against exact series of g = f^2/U^gamma.

use std::array::from_fn;
use std::cell::Cell;

use proptest::prelude::*;
use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::{Ball, Float, TaylorModel8};
use ridgewalk_certify::routing_function::{Jet, Order, RoutingFunction};
use rug::Rational;

use crate::common::*;

on_each_back_end!(derivatives_at_a_point_are_tight, derivatives_hold_along_a_segment, a_wall_spoils_them);

/// A power series up to t^2.
type Series = [Rational; 3];

fn times(a: &Series, b: &Series) -> Series {
    from_fn(|k| (0..=k).map(|i| a[i].clone() * &b[k - i]).sum())
}

fn power(base: &Series, exponent: u32) -> Series {
    (0..exponent).fold([1, 0, 0].map(Rational::from), |product, _| times(&product, base))
}

/// The polynomial on the line `point + t direction`.
fn restricted(terms: &Terms, point: &[Rational], direction: [i32; 2]) -> Series {
    let [x, y] = [0, 1].map(|j| [point[j].clone(), direction[j].into(), Rational::new()]);
    terms.iter().fold(Series::default(), |sum, (c, [i, j])| {
        let monomial = times(&power(&x, *i), &power(&y, *j));
        from_fn(|k| monomial[k].clone() * c + &sum[k])
    })
}

#[derive(Clone, Debug)]
struct Case {
    powers: Vec<(Terms, u32)>,
    centre: Point,
    gamma: u32,
    point: Point,
}

fn cases() -> impl Strategy<Value = Case> {
    let number = || (-20..20_i64, 1..12_i64).prop_map(|(top, bottom)| ratio(top, bottom));
    let point = || prop::collection::vec(number(), 2);
    let polynomial = prop::collection::vec((number(), [0..4_u32, 0..4_u32]), 1..6);
    (prop::collection::vec((polynomial, 1..4_u32), 0..4), point(), 1..30_u32, point())
        .prop_map(|(powers, centre, gamma, point)| Case { powers, centre, gamma, point })
        .prop_filter("far from the walls", |case| {
            case.powers.iter().all(|(f, _)| restricted(f, &case.point, [0, 0])[0].clone().abs() > 0.125)
        })
}

impl Case {
    fn function(&self) -> RoutingFunction {
        RoutingFunction::new(factors(&self.powers).into(), self.centre.clone(), self.gamma)
    }

    /// The first two derivatives of h along a line, from the numerator and the denominator of g.
    fn along(&self, point: &[Rational], direction: [i32; 2]) -> [Rational; 2] {
        let squares = self.powers.iter().map(|(f, m)| power(&restricted(f, point, direction), 2 * m));
        let top = squares.fold([1, 0, 0].map(Rational::from), |product, square| times(&product, &square));
        let offset = [0, 1].map(|j| point[j].clone() - &self.centre[j]);
        let u = restricted(&terms(&[(1, [0, 0]), (1, [2, 0]), (1, [0, 2])]), &offset, direction);
        let [top, bottom] = [top, power(&u, self.gamma)].map(|[value, slope, bend]| {
            let slope = slope / &value;
            [slope.clone(), bend * 2 / value - slope.square()]
        });
        from_fn(|k| (top[k].clone() - &bottom[k]) / 2)
    }

    /// The gradient, and then the Hessian by polarisation.
    fn derivatives(&self, point: &[Rational]) -> [Rational; 6] {
        let [[x, xx], [y, yy], [_, both]] = [[1, 0], [0, 1], [1, 1]].map(|v| self.along(point, v));
        let xy: Rational = (both - &xx - &yy) / 2;
        [x, y, xx, xy.clone(), xy, yy]
    }
}

fn entries<R>(jet: &Jet<R>) -> impl Iterator<Item = &R> {
    assert_eq!((jet.gradient.len(), jet.hessian.len()), (2, 4));
    jet.gradient.iter().chain(&jet.hessian)
}

fn derivatives_at_a_point_are_tight<T: Float>() {
    for_all(60, cases(), |case| {
        let function = case.function();
        let point: Vec<Ball<T>> = case.point.iter().map(Ball::from_rational).collect();
        let jet = function.evaluator().at(&point, Order::Hessian).clone();
        for (ball, value) in entries(&jet).zip(case.derivatives(&case.point)) {
            assert!(holds(ball, &value));
            assert!(exact(ball.radius()) <= (value.abs() + 1) * exact(&T::unit_roundoff()) * two_to(18));
        }
    });
}

fn derivatives_hold_along_a_segment<T: Float>() {
    let narrow = Cell::new(0);
    for_all(20, (cases(), [-9..9_i64, -9..9_i64]), |(case, step)| {
        let function = case.function();
        let at = |t: &Rational| [0, 1].map(|j| ratio(step[j], 4000) * t + &case.point[j]);
        let [from, to] = [-1, 1].map(|t| at(&t.into()).map(|x| Ball::<T>::from_rational(&x)));
        let line = [0, 1].map(|j| TaylorModel8::line(&from[j], &to[j]));
        let jet = function.evaluator().at(&line, Order::Hessian).clone();
        for t in parameters() {
            for (arc, value) in entries(&jet).zip(case.derivatives(&at(&t))) {
                assert!(!arc.radius().is_finite() || holds_at(arc, &t, &value));
            }
        }
        narrow.set(narrow.get() + u32::from(entries(&jet).all(|arc| arc.radius().to_f64() < 1e-6)));
    });
    assert!(narrow.get() >= 16, "only {} of 20 enclosures are narrow", narrow.get());
}

fn a_wall_spoils_them<T: Float>() {
    let disc = of_quadratic(terms(&[(1, [0, 0]), (-1, [2, 0]), (-1, [0, 2])]));
    let on_circle: Vec<Ball<T>> = turned(1.0, 0.0).iter().map(Ball::from_rational).collect();
    assert!(entries(disc.evaluator().at(&on_circle, Order::Hessian)).all(|ball| !ball.radius().is_finite()));
}

#[test]
fn an_evaluator_from_a_lower_precision_holds_the_exact_value() {
    use ridgewalk_certify::arithmetic::{BigFloat, with_precision};
    let function = of_quadratic(vec![(ratio(1, 3), [2, 0])]);
    let mut evaluator = with_precision(64, || function.evaluator::<Ball<BigFloat>>());
    with_precision(256, || {
        let point = [1.0, 0.0].map(Ball::from_f64);
        assert!(holds(&evaluator.at(&point, Order::Values).values[0], &ratio(1, 3)));
    });
}
