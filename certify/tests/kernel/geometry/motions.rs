//! Solids that turn and slide past each other.

use std::cell::Cell;

use super::distances::to_box;
use super::*;
use crate::common::for_all;

/// The box with these corners as a primitive, as a mesh and as a set of boxes.
fn forms(corners: [Vector; 2]) -> [Part; 3] {
    let [centre, halves] =
        [1.0, -1.0].map(|sign| from_fn(|k| exact(&(corners[1][k] + sign * corners[0][k])) / 2));
    [
        part(vec![RigidMotion::Shift(centre)], Shape::Box(halves)),
        part(Vec::new(), mesh(&cuboid(corners), 0.0)),
        part(Vec::new(), boxes(&[corners], 0.0)),
    ]
}

/// Checks one piece of a random motion at a time, against the `gap` at 101 places. Both verdicts must be common.
fn assert_sweeps(spaces: &[FreeSpace], gap: impl Fn([f64; 4]) -> f64) {
    let counts = [Cell::new(0), Cell::new(0)];
    let cases = (
        0..spaces.len(),
        [-1.5..1.5, -1.5..1.5, -0.3..0.3, -3.2..3.2],
        [-0.3..0.3, -0.3..0.3, -0.3..0.3, -0.9..0.9],
    );
    for_all(1500, cases, |(index, from, step): (usize, [f64; 4], [f64; 4])| {
        let at = |t: f64| from_fn(|k| from[k] + t * step[k]);
        let verdict = Numbers::Doubles.verdict(&spaces[index], [from, at(1.0)], 1);
        match &verdict {
            SegmentStatus::Clear => assert!((0..=100).all(|k| gap(at(f64::from(k) / 100.0)) > 0.0)),
            SegmentStatus::Fails { at: t, .. } => assert!(gap(at(t.to_f64())) < 0.0),
            SegmentStatus::Unknown { .. } => {}
        }
        is_clear(&verdict).inspect(|&is_clear| counts[usize::from(is_clear)].update(|count| count + 1));
    });
    assert!(counts.iter().all(|count| count.get() > 100), "{counts:?}");
}

/// The least and the greatest x of a box that is turned about z and then moved.
fn extent([low, high]: [Vector; 2], [x, _, _, angle]: [f64; 4]) -> [f64; 2] {
    let (sin, cos) = angle.sin_cos();
    [f64::min, f64::max].map(|end| x + end(low[0] * cos, high[0] * cos) + end(-low[1] * sin, -high[1] * sin))
}

#[test]
fn a_turning_box_is_clear_of_a_plane_only_if_all_its_corners_are() {
    let (corners, plane) =
        ([[-0.25, -0.5, -0.25], [1.0, 0.25, 0.5]], part(vec![quaternion("0 1 0 1")], Shape::Plane));
    let spaces = forms(corners).map(|first| pair(&first, &plane, &number("0.1"), Mount::Obstacle));
    assert_sweeps(&spaces, |at| {
        let [low, high] = extent(corners, at);
        low.max(-high) - 0.1
    });
}

#[test]
fn a_turning_box_is_clear_of_a_slab_only_if_all_its_corners_are() {
    let (corners, slab) = ([[0.5, -0.125, -0.25], [1.0, 0.25, 0.5]], [[0.0, -9.0, -9.0], [9.0; 3]]);
    let pairs = forms(corners).into_iter().flat_map(|first| {
        forms(slab)
            .into_iter()
            .zip(MOUNTS)
            .map(move |(second, mount)| pair(&first, &second, &number("0.1"), mount))
    });
    assert_sweeps(&Vec::from_iter(pairs), |at| -extent(corners, at)[1] - 0.1);
}

#[test]
fn a_turning_box_is_clear_of_a_ball_only_if_it_keeps_its_distance() {
    let (corners, ball) = (
        [[-1.0, -0.5, -0.25], [2.0, 0.25, 0.5]],
        Part { pose: Vec::new(), solid: Solid::sphere(number("0.2")) },
    );
    let pairs = forms(corners).map(|first| MOUNTS.map(|mount| pair(&first, &ball, &number("0.1"), mount)));
    assert_sweeps(pairs.as_flattened(), |[x, y, z, angle]| {
        let (sin, cos) = angle.sin_cos();
        to_box(corners, [-x * cos - y * sin, x * sin - y * cos, -z]) - 0.3
    });
}

#[test]
fn a_tangency_in_the_course_of_a_turn_is_never_clear() {
    // The farthest points of each are 5 from the axis, and point along x at an irrational angle of the turn.
    let lying = vec![shift("0 0 1"), quaternion("1 0 0 1")];
    let round = [Shape::Cylinder(3.into(), 4.into()), Shape::Cone(3.into(), 4.into())]
        .map(|shape| part(lying.clone(), shape));
    let tip = part(Vec::new(), mesh(&[[[0.0; 3], [3.0, 4.0, 0.0], [0.0, 0.0, 1.0]]], 0.0));
    let slab = part(vec![shift("15.5 0 0")], Shape::Box(vector("10 10 10")));
    let solids = forms([[1.0, 1.0, 0.0], [3.0, 4.0, 1.0]]).into_iter().chain(round).chain([tip]);
    for (index, first) in solids.enumerate() {
        for numbers in if index == 1 { &NUMBERS[..] } else { &NUMBERS[..1] } {
            let is_clear = |clearance| {
                let space = pair(&first, &slab, &number(clearance), MOUNTS[index % 3]);
                is_clear(&numbers.verdict(&space, [[0.0, 0.0, 0.0, -1.5], [0.0, 0.0, 0.0, 0.1]], 400))
            };
            assert_eq!(["0.49", "0.5", "0.51"].map(is_clear), [Some(true), None, Some(false)], "{first:?}");
        }
    }
}

#[test]
fn nothing_passes_through_a_thin_triangle() {
    let sheet = part(Vec::new(), mesh(&[[[-1.0, -1.0, 0.0], [2.0, -1.0, 0.0], [-1.0, 2.0, 0.0]]], 0.0));
    let flake = mesh(&[[[0.0; 3], [0.01, 0.0, 0.0], [0.0, 0.01, 0.0]]], 0.0);
    for shape in [Shape::Point, Shape::Box(vector("0.01 0.01 0")), flake] {
        let small = part(Vec::new(), shape);
        for (first, second) in [(&small, &sheet), (&sheet, &small)] {
            let space = pair(first, second, &0.into(), Mount::Carriage);
            let is_clear = |x| {
                is_clear(&Numbers::Doubles.verdict(&space, [[x, 0.0, -1.0, 0.0], [x, 0.0, 2.0, 0.0]], 200))
            };
            assert_eq!([0.0, 3.0].map(is_clear), [None, Some(true)]);
        }
    }
}
