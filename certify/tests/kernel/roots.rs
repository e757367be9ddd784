//! Krawczyk's test proves the critical points that exist, and no others.

use std::cell::Cell;

use ridgewalk_certify::arithmetic::{BigFloat, Float, with_precision};
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::routing_point::RoutingPoint;
use rug::Rational;

use crate::common::*;

on_each_back_end!(
    known_points_are_isolated_with_their_index,
    a_box_from_any_proposal_holds_one_known_point,
    a_point_that_is_not_critical_is_refused,
    a_degenerate_point_is_refused,
    a_critical_point_of_f_on_a_wall_is_refused,
);

fn is_in(point: &[Rational], found: &RoutingPoint) -> bool {
    (0..2).all(|j| (point[j].clone() - &found.centre()[j]).abs() < found.radii()[j])
}

/// Whether no multiple of a few matrices, as the inverse, gives a proof at `centre`.
fn is_refused<T: Float>(function: &RoutingFunction, centre: &[T]) -> bool {
    let sizes = [0.0, 1e-200, 1e-8, 0.3, -0.3, 1.0, -1.0, 1e8, -1e8, 1e200, f64::INFINITY, f64::NAN];
    let mut inverses = sizes.into_iter().flat_map(|s| [[s, 0.0, 0.0, s], [s, 0.0, 0.0, -1.0 / 3.0]]);
    inverses.all(|y| RoutingPoint::isolate(&mut function.evaluator(), centre, &floats(&y), &axes()).is_none())
}

fn known_points_are_isolated_with_their_index<T: Float>() {
    let hills = two_hills();
    for (a, index) in [(-1.0, 0), (0.0, 1), (1.0, 0)] {
        let point = critical::<T>(&hills, a);
        assert!(is_in(&turned(a, 0.0), &point));
        assert!(point.radii().iter().all(|radius| *radius < exact(&T::unit_roundoff()) * 1000));
        assert!(point.enclosure::<T>().iter().zip(&turned(a, 0.0)).all(|(ball, x)| holds(ball, x)));
        assert_eq!((point.index(), point.signs()), (index, &[true][..]));
    }
}

fn a_box_from_any_proposal_holds_one_known_point<T: Float>() {
    let (hills, accepted) = (two_hills(), Cell::new(0));
    for_all(
        200,
        (-1..=1_i32, [-1.0..1.0_f64, -1.0..1.0], 0..24_i32, 0.0..2.0_f64),
        |(a, [da, db], bits, error)| {
            let (a, size) = (f64::from(a), 2_f64.powi(-bits));
            let inverse = floats::<T>(&inverse_hessian(a).map(|entry| entry * error));
            let centre = near(a + da * size, db * size);
            if let Some(found) = RoutingPoint::isolate(&mut hills.evaluator(), &centre, &inverse, &axes()) {
                let inside = [-1.0, 0.0, 1.0].into_iter().filter(|&a| is_in(&turned(a, 0.0), &found));
                assert_eq!(inside.map(|a| usize::from(a == 0.0)).collect::<Vec<_>>(), [found.index()]);
                accepted.set(accepted.get() + 1);
            }
        },
    );
    assert!(accepted.get() > 50);
}

fn a_point_that_is_not_critical_is_refused<T: Float>() {
    for (a, b) in [(0.5, 0.0), (1.0, 1.0), (1e6, 0.0), (1e200, 0.0)] {
        assert!(is_refused(&two_hills(), &near::<T>(a, b)));
    }
}

fn a_degenerate_point_is_refused<T: Float>() {
    // For f = 2 + 3x^2 the terms in x^2 cancel, and h = log 2 - (3/8) x^4 - (3/2) y^2 + ...
    let flat = of_quadratic(terms(&[(2, [0, 0]), (3, [2, 0])]));
    assert!(is_refused(&flat, &floats::<T>(&[0.0, 0.0])));
    // For f = 1 + 3(x^2 + y^2) the unit circle is critical.
    let crater = of_quadratic(terms(&[(1, [0, 0]), (3, [2, 0]), (3, [0, 2])]));
    assert!(is_refused(&crater, &floats::<T>(&[1.0, 0.0])));
}

fn a_critical_point_of_f_on_a_wall_is_refused<T: Float>() {
    assert!(is_refused(&of_quadratic(terms(&[(1, [1, 1])])), &floats::<T>(&[0.0, 0.0])));
}

#[test]
fn only_the_same_point_refines_a_box() {
    let hills = two_hills();
    let coarse = critical::<f64>(&hills, 1.0);
    let [same, other] = with_precision(200, || [1.0, -1.0].map(|a| critical::<BigFloat>(&hills, a)));
    assert!(coarse.is_apart_from(&other) && !coarse.is_apart_from(&same));
    assert!(coarse.refined(other).is_none() && same.refined(coarse.clone()).is_none());
    let refined = coarse.refined(same).expect("the finer box is inside");
    assert_eq!((refined.anchor(), refined.bits()), (coarse.anchor(), 200));
}
