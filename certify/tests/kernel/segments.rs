//! A segment is proved only if it meets no wall.

use std::cell::Cell;

use ridgewalk_certify::arithmetic::{BigFloat, Float, with_precision};
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::path::{Path, SegmentProver};
use rug::Rational;

use crate::common::*;

on_each_back_end!(
    segments_are_proved_exactly_if_they_miss_a_disc,
    a_thin_wall_is_not_stepped_over,
    a_tangent_is_refused_and_a_near_miss_is_proved,
    an_end_on_a_wall_is_refused,
);

fn is_proved<T: Float>(walls: &Factors, from: [Rational; 2], to: [Rational; 2]) -> bool {
    let mut path = Path::at(from.to_vec());
    let proved = SegmentProver::<T>::new(walls).extend(&mut path, &to, 1000);
    assert_eq!(path.end()[..], if proved { to } else { from });
    proved
}

fn circle() -> Factors {
    factors(&[(terms(&[(1, [2, 0]), (1, [0, 2]), (-1, [0, 0])]), 1)])
}

fn segments_are_proved_exactly_if_they_miss_a_disc<T: Float>() {
    let (circle, counts) = (circle(), [Cell::new(0), Cell::new(0)]);
    for_all(200, [[-20..20_i64, -20..20], [-20..20, -20..20]], |ends| {
        let [p, q] = ends.map(|end| end.map(|x| ratio(x, 9)));
        let dot = |a: &[Rational; 2], b: &[Rational; 2]| a[0].clone() * &b[0] + a[1].clone() * &b[1];
        let step = [0, 1].map(|j| q[j].clone() - &p[j]);
        let t = if p == q { Rational::new() } else { (-dot(&p, &step) / dot(&step, &step)).clamp(&0, &1) };
        let nearest = [0, 1].map(|j| t.clone() * &step[j] + &p[j]);
        let misses = dot(&nearest, &nearest) > 1 || dot(&p, &p) < 1 && dot(&q, &q) < 1;
        assert_eq!(is_proved::<T>(&circle, p, q), misses);
        counts[usize::from(misses)].update(|count| count + 1);
    });
    assert!(counts.iter().all(|count| count.get() > 40));
}

fn a_thin_wall_is_not_stepped_over<T: Float>() {
    // (3x - 1)^2 - depth is positive at both ends, and at every point that bisection looks at.
    for depth in [two_to(-30), two_to(-100), two_to(-2000), Rational::new()] {
        let wall = vec![(ratio(9, 1), [2, 0]), (ratio(-6, 1), [1, 0]), (1 - depth, [0, 0])];
        let walls = factors(&[(terms(&[(1, [0, 1]), (5, [0, 0])]), 1), (wall, 1)]);
        assert!(!is_proved::<T>(&walls, [0, 0].map(Rational::from), [1, 1].map(Rational::from)));
    }
}

fn a_tangent_is_refused_and_a_near_miss_is_proved<T: Float>() {
    let at_height = |y: Rational| is_proved::<T>(&circle(), [ratio(-1, 1), y.clone()], [ratio(2, 1), y]);
    let gap = exact(&T::unit_roundoff()) * 1000_u32;
    assert!(at_height(gap.clone() + 1));
    assert!(!at_height(ratio(1, 1)));
    assert!(!at_height(1 - gap));
}

fn an_end_on_a_wall_is_refused<T: Float>() {
    let (inside, on) = (|| [ratio(0, 1), ratio(0, 1)], || [ratio(3, 5), ratio(4, 5)]);
    for (from, to) in [(inside(), on()), (on(), inside()), (on(), on())] {
        assert!(!is_proved::<T>(&circle(), from, to));
    }
}

#[test]
fn overflow_does_not_hide_a_wall() {
    for exponent in [500, 899, 2000] {
        let [from, to] = [-1, 2].map(|x| [two_to(exponent) * x, Rational::new()]);
        assert!(!is_proved::<f64>(&circle(), from, to));
    }
}

#[test]
fn no_pieces_prove_nothing() {
    let mut path = Path::at(turned(0.0, 0.0));
    assert!(!SegmentProver::<f64>::new(&circle()).extend(&mut path, &turned(0.5, 0.0), 0));
}

#[test]
fn paths_join_only_where_they_meet() {
    let mut path = Path::at(turned(0.0, 0.0));
    assert!(SegmentProver::<f64>::new(&circle()).extend(&mut path, &turned(0.5, 0.0), 1));
    assert_eq!(path.clone().then(path.clone()), None);
    let back = path.clone().then(path.reversed()).expect("they meet");
    assert_eq!(back.points(), [0.0, 0.5, 0.0].map(|a| turned(a, 0.0)));
}

#[test]
fn a_prover_from_a_lower_precision_does_not_move_a_wall() {
    let wall = factors(&[(vec![(ratio(1, 1), [1, 0]), (ratio(-1, 3), [0, 0])], 1)]);
    let mut prover = with_precision(64, || SegmentProver::<BigFloat>::new(&wall));
    let [from, to] = [-1, 1].map(|side| vec![ratio(1, 3) + two_to(-100) * side, Rational::new()]);
    assert!(!with_precision(256, || prover.extend(&mut Path::at(from), &to, 10)));
}
