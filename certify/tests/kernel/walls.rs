//! Walls of boxes on lines, circles and their products. Each forgery breaks one rule.

use ridgewalk_certify::planning::Node::{GoalSide, StartSide};
use ridgewalk_certify::planning::{Axis, BlockingCondition, BoxTree, FormulaSpace, Node};
use rug::float::Constant;

use crate::formulas::{between, circle, line, region};
use crate::text::point;

const BLOCKED: Node = Node::Blocked(BlockingCondition::new(0));

fn cut(axis: usize, at: f64, parts: usize) -> Node {
    Node::Cut { axis, at, parts }
}

fn separates(space: &FormulaSpace, nodes: &[Node], from: &str, to: &str) -> bool {
    BoxTree(nodes.to_vec()).verify(space, [&point(from), &point(to)], || true).is_some()
}

/// The leaves from left to right, with cuts across the first coordinate between them.
fn row(leaves: &[Node], cuts: &[f64]) -> Vec<Node> {
    let pairs =
        cuts.iter().zip(leaves).enumerate().flat_map(|(k, (&at, &leaf))| [cut(0, at, 2 * k + 1), leaf]);
    pairs.chain(leaves.last().copied()).collect()
}

#[test]
fn a_side_covers_its_axis_with_room_to_spare() {
    let ([low, high], pi) = (Axis::Circle.side(), rug::Float::with_val(100, Constant::Pi));
    assert!(-low > pi && high > pi);
    let [low, high] = between("0", "0").0.side();
    assert!(low < 0.0 && 0.0 < high);
}

#[test]
fn the_points_must_be_on_their_own_sides() {
    let rays = region(&[between("-9", "9")], "x", "x^2 > 2");
    let wall = row(&[StartSide, BLOCKED, GoalSide, GoalSide], &[-1.0, 1.0, 5.0]);
    assert!(separates(&rays, &wall, "-3", "3"));
    // A point on a cut is in a box too, and 7 is not an angle that could be taken to 7 - 2 pi.
    for (from, to) in [("3", "4"), ("-3", "-4"), ("5", "4"), ("7", "4"), ("-10", "3"), ("-3 0", "3")] {
        assert!(!separates(&rays, &wall, from, to), "{from} to {to}");
    }
}

#[test]
fn a_box_that_touches_the_set_is_not_blocked() {
    assert!(!separates(&region(&[line()], "x", "x <= 0"), &row(&[StartSide, BLOCKED], &[0.0]), "-1", "0"));
}

#[test]
fn a_malformed_tree_is_refused() {
    let rays = region(&[line()], "x", "x^2 > 2");
    let start = row(&[StartSide, BLOCKED, GoalSide], &[-1.0, 1.0]);
    for (place, at) in [(3, 1.0), (3, 2.0), (4, 1.0)] {
        let mut wall = [&start[..], &[start[place]; 2]].concat();
        wall[place] = cut(0, at, 5);
        assert!(!separates(&rays, &wall, "-3", "3"), "a cut at {at} is not inside box {place}");
    }
    for (levels, checked) in [(2000, true), (2001, false)] {
        let cuts: Vec<f64> = [-1].into_iter().chain(1..levels).map(f64::from).collect();
        let leaves = [vec![StartSide, BLOCKED], vec![GoalSide; cuts.len() - 1]].concat();
        assert_eq!(separates(&rays, &row(&leaves, &cuts), "-3", "3"), checked);
    }
    // There are five boxes, and three pairs of them are compared.
    for time in 0..=8 {
        let mut times = 0..;
        let proceed = || times.next() != Some(time);
        assert_eq!(
            BoxTree(start.clone()).verify(&rays, [&point("-3"), &point("3")], proceed).is_some(),
            time == 8
        );
    }
}

#[test]
fn the_two_sides_may_not_share_any_part_of_a_facet() {
    // Only a half of the left side is blocked. The other half meets the right side.
    for (text, halves, from) in
        [("x > 1 or y < -1", [StartSide, BLOCKED], "-1 -2"), ("x > 1 or y > 1", [BLOCKED, StartSide], "-1 2")]
    {
        let wall = [&[cut(0, 0.0, 1), cut(1, 0.0, 3), GoalSide], &halves[..]].concat();
        assert!(!separates(&region(&[line(), line()], "xy", text), &wall, from, "2 0"));
    }
}

#[test]
fn the_comparison_of_facets_can_be_stopped() {
    // The left side is cut into 100 slabs across y, and the right side across z. So 10,000 pairs share a facet.
    let mut wall = vec![cut(0, 0.0, 1), StartSide, StartSide];
    for axis in [1, 2] {
        let mut last = axis;
        for at in 1..100 {
            wall[last] = cut(axis, at.into(), wall.len());
            wall.extend([StartSide, StartSide]);
            last = wall.len() - 1;
        }
    }
    let (space, start, mut asked) = (region(&[line(), line(), line()], "xyz", "x > 0"), point("1 1 1"), 0);
    let proceed = || {
        asked += 1;
        true
    };
    assert!(BoxTree(wall).verify(&space, [&start, &start], proceed).is_none());
    assert!(asked > 10_000);
}

#[test]
fn every_circle_has_a_seam() {
    let wall = row(&[StartSide, BLOCKED, GoalSide], &[-1.0, 1.0]);
    assert!(!separates(&region(&[circle(), circle()], "csCS", "c < 0"), &wall, "-3 0", "3 0"));
}

#[test]
fn an_angle_is_placed_only_up_to_the_error_of_its_reduction() {
    let arcs = region(&[circle()], "cs", "c^2 > 1/2");
    let wall = row(&[GoalSide, BLOCKED, StartSide, BLOCKED, GoalSide], &[-2.0, -1.0, 1.0, 2.0]);
    assert!(separates(&arcs, &wall, "0", "3") && separates(&arcs, &wall, "-6", "22"));
    // Each is within 1e-40 of the seam, or of a box of the other side.
    assert!(!separates(&arcs, &wall, "0", "3.14159265358979323846264338327950288419716939"));
    let almost = format!("1.{}", "9".repeat(45));
    assert!(!separates(&arcs, &wall, &almost, "3") && !separates(&arcs, &wall, &format!("-{almost}"), "3"));
}
