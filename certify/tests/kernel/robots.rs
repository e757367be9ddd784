//! A telescopic arm among solids, against distances that are computed here.

use std::cell::Cell;

use ridgewalk_certify::geometry::{Pose, RigidMotion, Shape, Solid};
use ridgewalk_certify::planning::{
    Axis, BlockingCondition, Body, ConfigurationSpace, FreeSpace, Joint, KinematicTree, Link, Part,
    SegmentStatus, check_segment, check_turning_segment, unproved_conditions,
};
use rug::Rational;

use crate::common::*;
use crate::formulas::at_most;
use crate::text::{number, point};

fn vector(text: &str) -> [Rational; 3] {
    point(text).try_into().unwrap()
}

fn shift(text: &str) -> RigidMotion {
    RigidMotion::Shift(vector(text))
}

/// Spheres of radius 0.1.
fn link(frame: usize, pose: Pose, centres: &[&str]) -> Link {
    let sphere = |centre: &&str| Part { pose: vec![shift(centre)], solid: Solid::sphere(number("0.1")) };
    Link { frame, pose, parts: centres.iter().map(sphere).collect() }
}

fn joint(parent: usize, direction: &str, slides: bool) -> Joint {
    Joint {
        parent,
        origin: Vec::new(),
        direction: vector(direction),
        slides,
        coordinate: parent,
        multiplier: 1.into(),
    }
}

/// The arm turns about z by q and slides out by r. Its spheres are at r and r + 1 from the axis.
fn arm() -> KinematicTree {
    let obstacle = |at, solid| Part { pose: vec![shift(at)], solid };
    KinematicTree {
        axes: vec![Axis::Circle, Axis::Line],
        joints: vec![joint(0, "0 0 1", false), joint(1, "2 0 0", true)],
        links: vec![link(2, Vec::new(), &["0 0 0", "1 0 0"]), link(0, Vec::new(), &["0 -1 0", "0 -2 0"])],
        obstacles: vec![
            obstacle("1 0 0", Solid::sphere(number("0.5"))),
            obstacle("0 1 0", Shape::Box(vector("0.5 0.25 1")).solid()),
            obstacle("-1 0 0.6", Shape::Cylinder(number("0.5"), number("0.5")).solid()),
        ],
        pairs: vec![
            (0, Body::Obstacle(0)),
            (0, Body::Obstacle(1)),
            (0, Body::Obstacle(2)),
            (0, Body::Link(1)),
        ],
        link_clearance: number("0.1"),
        obstacle_clearance: number("0.2"),
    }
}

/// By how much the spheres `parts` of a pair of [`arm`] are more than the clearance apart.
fn gap([q, r]: [f64; 2], BlockingCondition { condition, parts, .. }: BlockingCondition) -> f64 {
    let (x, y) = ((r + parts[0] as f64) * q.cos(), (r + parts[0] as f64) * q.sin());
    match condition {
        0 => (x - 1.0).hypot(y) - 0.5 - 0.3,
        1 => (x.abs() - 0.5).max(0.0).hypot(((y - 1.0).abs() - 0.25).max(0.0)) - 0.3,
        2 => ((x + 1.0).hypot(y) - 0.5).max(0.0).hypot(0.1) - 0.3,
        _ => x.hypot(y + parts[1] as f64 + 1.0) - 0.3,
    }
}

fn causes() -> impl Iterator<Item = BlockingCondition> {
    let others = [(0, 0), (1, 0), (2, 0), (3, 0), (3, 1)];
    others.into_iter().flat_map(|(condition, other)| {
        [0, 1].map(|part| BlockingCondition { condition, parts: [part, other], ..Default::default() })
    })
}

#[test]
fn a_motion_is_clear_exactly_if_it_keeps_its_distance() {
    let (cell, counts) = (FreeSpace::new(arm()), [Cell::new(0), Cell::new(0)]);
    for_all(400, (-3.2..3.2, 0.0..2.5, -0.1..0.1), |(q, r, turn): (f64, f64, f64)| {
        let places = (0..=50).map(|k| [q + turn * f64::from(k) / 50.0, r]);
        let least = places.flat_map(|at| causes().map(move |cause| gap(at, cause))).fold(f64::MAX, f64::min);
        let [from, to] = [q, q + turn].map(|q| [exact(&q), exact(&r)]);
        match check_segment::<f64>(&cell, &from, &to, at_most(500)) {
            SegmentStatus::Clear => assert!(least > 0.0),
            SegmentStatus::Fails { .. } => assert!(least < 1e-3),
            SegmentStatus::Unknown { .. } => assert!(least.abs() < 1e-3),
        }
        counts[usize::from(least > 0.0)].update(|count| count + 1);
    });
    assert!(counts.iter().all(|count| count.get() > 100));
}

#[test]
fn a_box_is_blocked_only_if_all_of_it_collides() {
    let (cell, blocked) = (FreeSpace::new(arm()), Cell::new(0));
    for_all(400, (-3.2..3.2, 0.0..2.5, 0.0..0.4), |(q, r, width): (f64, f64, f64)| {
        let corners = [[q, r], [q + width, r], [q, r + width], [q + width, r + width]];
        for cause in causes().filter(|&cause| cell.depth(&[[q, q + width], [r, r + width]], cause) > 0.0) {
            assert!(corners.iter().all(|&corner| gap(corner, cause) < 0.0));
            blocked.update(|count| count + 1);
        }
    });
    assert!(blocked.get() > 50);
}

#[test]
fn a_segment_with_turns_goes_the_long_way_round() {
    let cell = FreeSpace::new(arm());
    let check = |from: &str, to: &str, turns: i32| {
        check_turning_segment::<f64>(
            &cell,
            [&point(from), &point(to)],
            &[turns.into(), 0.into()],
            at_most(500),
        )
    };
    assert_eq!(check("0.8 1.5", "0.9 1.5", 0), (SegmentStatus::Clear, point("0.9 1.5")));
    for (to, turns) in [("0.9 1.5", 1), ("0.9 1.5", -1), ("0.8 1.5", 1)] {
        let (SegmentStatus::Fails { condition, at }, end) = check("0.8 1.5", to, turns) else {
            panic!("{to} {turns}")
        };
        let place = [0.8 + (end[0].to_f64() - 0.8) * at.to_f64(), 1.5];
        assert!(causes().any(|cause| cause.condition == condition && gap(place, cause) < 0.0));
    }
    // Stretched out, the arm passes everything.
    let (verdict, end) = check("0 3", "1 3", -2);
    let truth = 1 - 4 * rug::Float::with_val(300, rug::float::Constant::Pi).to_rational().unwrap();
    assert!(
        verdict == SegmentStatus::Clear && Rational::abs(truth - &end[0]) < number("1e-40") && end[1] == 3
    );
}

#[test]
fn every_condition_that_is_not_proved_is_listed() {
    // The link is at the origin. It hits an obstacle at 0.2, just touches one at 0.3, and misses one at 0.4.
    let distances = ["0.2 0 0", "0.4 0 0", "0 0.3 0", "0 0.4 0", "0 0 0.2"];
    let cell = FreeSpace::new(KinematicTree {
        links: vec![link(2, Vec::new(), &["0 0 0"])],
        obstacles: distances.map(|at| Part { pose: vec![shift(at)], solid: Shape::Point.solid() }).into(),
        pairs: (0..600).map(|k| (0, Body::Obstacle(k % 5))).collect(),
        ..arm()
    });
    let expected = Vec::from_iter((0..600).filter(|k| k % 5 % 2 == 0));
    assert_eq!(unproved_conditions::<f64>(&cell, &point("0 0")), expected);
}

#[test]
fn joints_that_share_a_coordinate_move_together() {
    // The second slide undoes the first, so the sphere stays in the obstacle.
    let back = Joint { coordinate: 0, ..joint(1, "0 0 -1", true) };
    let cell = FreeSpace::new(KinematicTree {
        axes: vec![Axis::Line],
        joints: vec![joint(0, "0 0 1", true), back],
        links: vec![link(2, Vec::new(), &["1 0 0"])],
        pairs: vec![(0, Body::Obstacle(0))],
        ..arm()
    });
    assert!(cell.depth(&[[-9.0, 9.0]], BlockingCondition::default()) > 0.0);
}

#[test]
fn the_sphere_that_holds_a_link_blocks_nothing() {
    // A sphere of the one link is halfway between those of the other.
    let (cell, sides) = (FreeSpace::new(arm()), [[-1.58, -1.57], [1.5, 1.5]]);
    for parts in [[2, 1], [0, 2]] {
        assert!(cell.depth(&sides, BlockingCondition { condition: 3, parts, ..Default::default() }) <= 0.0);
    }
}

#[test]
#[should_panic(expected = "is_integer")]
fn a_joint_must_come_back_when_its_circle_does() {
    let mut geared = arm();
    geared.joints[0].multiplier = number("1/2");
    FreeSpace::new(geared);
}

/// Asserts that a sphere at `centre` is not proved clear of an obstacle that it touches, nor to hit one just beyond,
/// on either side along an axis. The joint's origin, the link's pose and the obstacle's detour come to nothing, with a
/// rounding error.
#[track_caller]
fn assert_undecided([origin, pose, detour]: [Pose; 3], centres: &[&str], axis: usize) {
    for (centre, side) in [(centres[0], -1), (centres[centres.len() - 1], 1)] {
        let cell = |gap: &str| {
            let mut at = vector(centre);
            at[axis] += (number("1.2") + number(gap)) * side;
            FreeSpace::new(KinematicTree {
                axes: vec![Axis::Line],
                joints: vec![Joint { origin: origin.clone(), ..joint(0, "0 0 1", true) }],
                links: vec![link(1, pose.clone(), centres)],
                obstacles: vec![Part {
                    pose: [vec![RigidMotion::Shift(at)], detour.clone()].concat(),
                    solid: Solid::sphere(1.into()),
                }],
                pairs: vec![(0, Body::Obstacle(0))],
                link_clearance: 0.into(),
                obstacle_clearance: number("0.1"),
            })
        };
        let verdict = |gap| check_segment::<f64>(&cell(gap), &point("0"), &point("0"), at_most(1));
        assert!(verdict("0.1") == SegmentStatus::Clear && verdict("0") != SegmentStatus::Clear);
        let depth = |gap, part: usize| {
            cell(gap)
                .depth(&[[0.0, 0.0]], BlockingCondition { parts: [part as u32, 0], ..Default::default() })
        };
        assert!((0..centres.len()).all(|part| depth("1e-30", part) <= 0.0));
    }
}

#[test]
fn rounding_in_a_pose_is_allowed_for() {
    let there_and_back = || vec![shift("1e9 0 0"), shift("1/3 0 0"), shift("-1e9 0 0"), shift("-1/3 0 0")];
    assert_undecided([there_and_back(), Vec::new(), Vec::new()], &["0 0 0"], 0);
    assert_undecided([Vec::new(), there_and_back(), Vec::new()], &["0 0 0"], 0);
    assert_undecided([Vec::new(), there_and_back(), Vec::new()], &["-1 0 0", "1 0 0"], 0);
    assert_undecided([Vec::new(), Vec::new(), there_and_back()], &["0 0 0"], 0);
    let turns =
        ["3000000001/3", "-1e9", "-1/3"].map(|angle| RigidMotion::Turn(vector("0 0 1"), number(angle)));
    assert_undecided([turns.into(), Vec::new(), Vec::new()], &["1000 0 0"], 1);
}
