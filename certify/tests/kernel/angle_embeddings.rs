//! Angles as points of a circle, against Pythagorean points and known angles.

use ridgewalk_certify::planning::{AngleEmbedding, Axis, decimal};
use rug::Rational;

use crate::common::*;

fn limits(low: i64, high: i64) -> Axis {
    Axis::Interval(ratio(low, 100), ratio(high, 100))
}

#[test]
fn an_embedding_that_passes_half_a_turn_is_refused() {
    for (axis, quarters, multiple, fits) in [
        (limits(-314, 314), 0, 1, true),
        (limits(-314, 315), 0, 1, false),
        (limits(-315, 314), 0, 1, false),
        (limits(-157, 471), 1, 1, true),
        (limits(-158, 471), 1, 1, false),
        (limits(-628, 628), 0, 2, true),
        (limits(0, 1), 0, 0, false),
        (limits(0, 1), 0, 41, false),
        (limits(20_200, 20_300), 128, 1, true),
        (limits(20_200, 20_300), 129, 1, false),
        (Axis::Circle, 0, 1, true),
        (Axis::Circle, 0, 2, false),
        (Axis::Circle, 1, 1, false),
        (Axis::Line, 0, 1, false),
    ] {
        assert_eq!(AngleEmbedding::new(axis.clone(), quarters, multiple).is_some(), fits, "{axis:?}");
    }
}

#[test]
fn points_and_angles_are_those_of_the_three_four_five_triangle() {
    // atan(4/3) = 0.92729521800161223242...
    let angle = ratio(927_295_218_001_612_232, 1_000_000_000_000_000_000);
    let (point, zero) = ([ratio(3, 5), ratio(4, 5)], Rational::new());
    let twice = AngleEmbedding::new(limits(-400, 400), 0, 2).unwrap();
    assert_eq!(twice.point(&(angle.clone() * 2), 10), Some(point.clone()));
    assert_eq!(twice.point(&ratio(7, 1), 10), None);
    let (found, error) = twice.lower(point.each_ref(), &zero, 6);
    assert!((found - angle * 2_u32).abs() <= error && error == decimal(6));
    assert_eq!(twice.lower([&ratio(1, 1), &zero], &zero, 6), (zero.clone(), zero));
}

#[test]
fn no_angle_but_zero_is_found_without_an_error() {
    let zero = Rational::new();
    for (axis, quarters, cosine) in [(limits(100, 200), 1, 1), (Axis::Circle, 0, -1)] {
        let embedding = AngleEmbedding::new(axis, quarters, 1).unwrap();
        assert_eq!(embedding.lower([&ratio(cosine, 1), &zero], &zero, 6).1, decimal(6));
    }
}

#[test]
fn a_point_in_the_gap_of_an_arc_may_belong_to_either_end() {
    let arc = AngleEmbedding::new(limits(-314, 314), 0, 1).unwrap();
    let (angle, error) = arc.lower([&ratio(-1, 1), &ratio(1, 1000)], &ratio(1, 100), 6);
    assert!(angle - error <= ratio(-314, 100));
}

#[test]
fn the_ends_of_an_arc_are_just_inside_its_limits() {
    let arc = AngleEmbedding::new(limits(0, 200), 0, 1).unwrap();
    let [low, high] = arc.ends().unwrap();
    assert_eq!(low, [ratio(1, 1), Rational::new()]);
    let gap = 2 - arc.lower(high.each_ref(), &Rational::new(), 30).0;
    assert!(decimal(22) < gap && gap < decimal(20));
    assert!(AngleEmbedding::new(limits(0, 200), 1, 1).unwrap().ends().is_none());
    assert!(AngleEmbedding::new(limits(1, 1), 0, 1).unwrap().ends().is_none());
}
