//! Points with the same power sums, against a solution of the Prouhet-Tarry-Escott problem.

use ridgewalk_certify::arithmetic::{Ball, Float};
use ridgewalk_certify::fibre::with_same_sums;
use ridgewalk_certify::stratified::RationalBall;

use crate::common::*;

on_each_back_end!(the_box_holds_the_exact_point, no_box_is_given_without_a_point);

/// (0, 3, 3) and (1, 1, 4) have the same p_1 and p_2. The units are (x - 1)/3, and the face is (2, 1).
fn solve<T: Float>(point: [i64; 3], values: [f64; 2]) -> Option<Vec<Ball<T>>> {
    let (point, units) = (point.map(|x| RationalBall::exact(&x.into())), [1.into(), 3.into()]);
    with_same_sums(&point, &[2, 1], &units, &floats(&values), &floats(&[0.5, -0.25, 0.0, 0.5]))
}

fn the_box_holds_the_exact_point<T: Float>() {
    let found = solve::<T>([0, 3, 3], [1e-9, 1.0 - 1e-9]).expect("a simple solution");
    assert!(holds(&found[0], &1.into()) && holds(&found[1], &4.into()));
    assert!(found.iter().all(|value| value.radius().to_f64() < 1e-7));
}

fn no_box_is_given_without_a_point<T: Float>() {
    assert!(solve::<T>([0, 3, 30], [0.0, 1.0]).is_none());
    // On the diagonal the solution is double.
    assert!(solve::<T>([1, 1, 1], [0.0, 0.0]).is_none());
}
