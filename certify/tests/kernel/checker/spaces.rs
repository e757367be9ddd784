//! Paths among angles and limits.

use ridgewalk_certify::planning::{BoxTree, FormulaSpace, Node};

use super::*;
use crate::formulas::{circle, line, region};

fn check(
    space: &FormulaSpace,
    (from, to, corners): &(Point, Point, Polyline),
    stops: Range<usize>,
) -> Checked {
    OpenSource { stops, ..OpenSource::default() }.checker().path_in_space(space, [from, to], &corners.corners)
}

#[test]
fn a_route_must_join_its_ends_inside_the_space() {
    let arc = region(&[circle()], "cs", "c < 1/2");
    // The end is -3 + 2 pi, to 40 decimals.
    let honest = (point("3"), point("-3"), polyline("3, 3.1, 3.2831853071795864769252867665590057683943"));
    assert_refused(
        &honest,
        |route| check(&arc, route, 0..0),
        &[
            ("it goes the other way round", &|r| r.2 = polyline("3, -3")),
            ("one corner is outside", &|r| r.2.corners.insert(1, point("0"))),
            ("it starts elsewhere", &|r| r.0 = point("0")),
            ("it ends near the goal", &|r| r.2 = polyline("3, 3.28")),
            ("it has no segment", &|r| *r = (point("0"), point("0"), polyline("0"))),
            ("a long corner", &|r| r.2.corners[1].push(0.into())),
        ],
    );
    assert!(check(&arc, &honest, 0..usize::MAX).is_err());
}

#[test]
fn the_precision_rises_until_a_segment_is_decided() {
    let ray = region(&[line()], "x", "3*x > 1");
    for (gap, inside) in [("1e-25", true), ("-1e-25", false)] {
        let end = vec![crate::text::number(gap) + Rational::from((1, 3))];
        let route = Polyline { corners: vec![point("1"), end.clone()], bits: 53 };
        assert_eq!(check(&ray, &(point("1"), end, route), 0..0).is_ok(), inside);
    }
}

#[test]
fn a_wall_without_a_blocked_box_separates_nothing() {
    let (space, wall) = (region(&[line()], "x", "x^2 > 1"), [Node::StartSide, Node::GoalSide]);
    let wall = BoxTree([&[Node::Cut { axis: 0, at: 0.0, parts: 1 }], &wall[..]].concat());
    assert!(OpenSource::default().checker().wall(&space, [&point("-2"), &point("2")], wall).is_err());
}
