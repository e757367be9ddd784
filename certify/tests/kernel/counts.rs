//! The generic count, the regions of hyperplanes, and the count of distinct roots.

use std::collections::HashSet;
use std::convert::Infallible;

use ridgewalk_certify::arithmetic::ComplexBall;
use ridgewalk_certify::distinct_roots::{ConjugatePair, DistinctRoots};
use ridgewalk_certify::expression::Graph;
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::generic_count::generic_count;
use ridgewalk_certify::hyperplanes::{Hyperplane, regions};
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::routing_point::RoutingPoint;
use rug::Rational;

#[test]
fn generic_counts_match_closed_forms() {
    assert_eq!(generic_count(&[6], 3), 187);
    for d in 1..20 {
        assert_eq!(generic_count(&[d], 1), d + 1);
        assert_eq!(generic_count(&[d], 2), d * d + 1);
        // General lines have one critical point in each of their regions.
        assert_eq!(generic_count(&vec![1; d as usize], 2), 1 + d * (d + 1) / 2);
    }
}

fn plane(normal: &[i32], offset: i32, side: Option<bool>) -> Hyperplane {
    Hyperplane { normal: normal.iter().map(|&a| a.into()).collect(), offset: offset.into(), side }
}

/// The number of regions, after a check that each has a point with its signs, and signs of its own.
fn checked_count(planes: &[Hyperplane]) -> usize {
    let Ok(found) = regions(planes, planes[0].normal.len(), &|_| Ok::<_, Infallible>(()));
    for (signs, point) in &found {
        for (plane, &positive) in planes.iter().zip(signs) {
            let value =
                plane.normal.iter().zip(point).map(|(a, x)| a.clone() * x).sum::<Rational>() + &plane.offset;
            assert!(if positive { value > 0 } else { value < 0 } && plane.side != Some(!positive));
        }
    }
    assert_eq!(found.iter().map(|region| &region.0).collect::<HashSet<_>>().len(), found.len());
    found.len()
}

fn differences(n: usize, offsets: &[i32], side: Option<bool>) -> Vec<Hyperplane> {
    let normal = |i, j| (0..n).map(|k| i32::from(k == i) - i32::from(k == j)).collect::<Vec<_>>();
    let pairs = (0..n).flat_map(|j| (0..j).map(move |i| (i, j)));
    pairs.flat_map(|(i, j)| offsets.iter().map(move |&offset| plane(&normal(i, j), offset, side))).collect()
}

#[test]
fn regions_of_the_braid_shi_and_catalan_arrangements() {
    assert_eq!(checked_count(&differences(5, &[0], None)), 120);
    assert_eq!(checked_count(&differences(4, &[0, -1], None)), 125);
    assert_eq!(checked_count(&differences(4, &[0, -1, 1], None)), 24 * 14);
    let dominant = [differences(4, &[-1], None), differences(4, &[0], Some(true))].concat();
    assert_eq!(checked_count(&dominant), 14);
}

#[test]
fn repeated_constant_and_contradictory_hyperplanes() {
    assert_eq!(
        checked_count(&[plane(&[1, 1], 0, None), plane(&[-2, -2], 0, None), plane(&[0, 0], 3, None)]),
        2
    );
    assert_eq!(checked_count(&[plane(&[1, 1], 0, Some(true)), plane(&[2, 2], 0, Some(false))]), 0);
    assert_eq!(checked_count(&[plane(&[1, 0], 0, None), plane(&[0, 0], 3, Some(false))]), 0);
    let corner =
        [plane(&[1, 0], 0, Some(true)), plane(&[0, 1], 0, Some(true)), plane(&[1, 1], 0, Some(false))];
    assert_eq!(checked_count(&corner), 0);
}

/// h = log(x^2 + 4) - (3/2) log(x^2 + 1), with the critical points 0 and +-i sqrt(10).
fn with_a_conjugate_pair() -> RoutingFunction {
    let mut graph = Graph::default();
    let (x, one) = (graph.variable(0), graph.constant(1.into()));
    let square = graph.product([(x, 2)]);
    let f = graph.sum([(square, 1.into()), (one, 4.into())]);
    RoutingFunction::new(Factors::new(graph, 1, vec![(f, 1)]).into(), vec![0.into()], 3)
}

fn pair_near(function: &RoutingFunction, im: f64, inverse: f64) -> Option<ConjugatePair> {
    ConjugatePair::isolate(
        &mut function.evaluator(),
        &[ComplexBall::at(0.0, im)],
        &[ComplexBall::at(inverse, 0.0)],
    )
}

#[test]
fn a_distinct_roots_counts_each_root_once() {
    let (function, root, mut distinct_roots) =
        (with_a_conjugate_pair(), 10_f64.sqrt(), DistinctRoots::default());
    // There h'' = 20/54.
    let pair = |im| pair_near(&function, im, 2.7).expect("a simple root");
    assert!(distinct_roots.add_pair(pair(root)));
    assert!(!distinct_roots.add_pair(pair(root + 1e-7)) && !distinct_roots.add_pair(pair(-root)));
    let real =
        |x| RoutingPoint::isolate(&mut function.evaluator(), &[x], &[-0.4], &[vec![1.0]]).expect("a maximum");
    assert!(distinct_roots.add_real(real(0.0)) && !distinct_roots.add_real(real(1e-9)));
    assert_eq!((distinct_roots.count(), distinct_roots.real().len()), (3, 1));
}

#[test]
fn a_real_root_a_pole_and_an_ordinary_point_are_no_pair() {
    let function = with_a_conjugate_pair();
    assert!(pair_near(&function, 1e-9, -0.4).is_none());
    for (im, inverse) in [(2.0, 1.0), (2.0 + 1e-9, 1e-18), (1.0, 1.0), (5.0, 2.7)] {
        assert!(pair_near(&function, im, inverse).is_none());
    }
}
