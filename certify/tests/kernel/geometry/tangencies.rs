//! Every kind of solid against every other, with a vertex, an edge or a face of each at a known distance.

use super::*;

/// The shape in the half-space z <= 0, with its point `at` at the origin. There it has the outward normal `normal`.
fn below(shape: &Shape, at: &str, normal: &str) -> Part {
    let ([x, y, z], back) = (vector(normal), shift(at).inverse());
    let pose = if z.is_negative() {
        vec![RigidMotion::Align([x, -y, -z]), quaternion("1 0 0 0"), back]
    } else {
        vec![RigidMotion::Align([x, y, z]), back]
    };
    part(pose, shape.clone())
}

/// The meshes and the sets of boxes, with their vertices known to within `error`.
fn stored_solids(error: f64) -> Vec<Part> {
    let (closed, line) = (mesh(&octahedron(0.75), error), [[0.0; 3], [0.25; 3], [1.0; 3]]);
    let cells = boxes(&[[[-1.0, -1.0, 0.0], [0.0, 0.0, 0.5]], [[0.0; 3], [0.5, 1.0, 0.25]]], error);
    let cloud = [[0.0; 3], [0.5, 0.25, 1.0], [-1.0, 2.0, 0.5]].map(|at| [at, at]);
    vec![
        below(&closed, "0 -0.75 0", "1 -5 1"),
        below(&closed, "0.25 0.3 -0.2", "1 1 -1"),
        below(&mesh(&[[[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.5]]], error), "0.3 0 0", "0 -1 1"),
        below(&mesh(&[line, [line[0], line[0], line[1]], [line[1]; 3]], error), "0.6 0.6 0.6", "1 -2 1"),
        below(&cells, "0.5 1 0.25", "1 2 2"),
        below(&boxes(&cloud, error), "0.5 0.25 1", "1 0 3"),
        below(&boxes(&cloud[1..2], error), "0.5 0.25 1", "0 0 1"),
    ]
}

fn solids() -> Vec<Part> {
    let cuboid = Shape::Box(vector("0.25 0.5 0.75"));
    let (cylinder, cone) =
        (Shape::Cylinder(number("0.5"), number("0.3")), Shape::Cone(number("0.5"), number("0.5")));
    let primitives = [
        below(&Shape::Point, "0 0 0", "1 2 2"),
        below(&cuboid, "0.25 0.5 0.75", "1 2 3"),
        below(&cuboid, "0.25 0.1 -0.75", "1 0 -2"),
        below(&cuboid, "-0.25 0.1 0.2", "-1 0 0"),
        below(&cylinder, "0.3 0.4 -0.3", "3 4 -3"),
        below(&cylinder, "0.3 -0.4 0.1", "3 -4 0"),
        below(&cylinder, "0.1 0.1 0.3", "0 0 1"),
        below(&Shape::Cylinder(0.into(), number("0.5")), "0 0 0.2", "1 0 0"),
        below(&cone, "0 0 0.5", "1 0 2"),
        below(&cone, "0.15 0.2 0", "6 8 5"),
        below(&cone, "0.3 0.4 -0.5", "3 4 -5"),
        below(&cone, "0.1 0 -0.5", "0 0 -1"),
        below(&Shape::Cone(0.into(), number("0.5")), "0 0 0.2", "0 1 0"),
        below(&Shape::Cone(number("0.5"), 0.into()), "0.1 0.2 0", "0 0 1"),
    ];
    primitives.into_iter().chain(stored_solids(0.0)).collect()
}

/// The first part upside down, 0.3 above the second. Their margins leave 0.1 of that.
fn facing(first: &Part, second: &Part) -> [Part; 2] {
    let mut parts = [moved(&[shift("0 0 0.3"), quaternion("2 1 0 0")], first), second.clone()];
    (parts[0].solid.margin, parts[1].solid.margin) = (number("0.15"), number("0.05"));
    parts
}

/// Each pair, with a mount. Only an obstacle is a plane.
fn pairs() -> Vec<([Part; 2], Mount)> {
    let (solids, plane) = (solids(), below(&Shape::Plane, "5 -7 0", "0 0 -1"));
    let mut pairs = Vec::new();
    for (i, first) in solids.iter().enumerate() {
        pairs.extend(
            solids.iter().enumerate().map(|(j, second)| (facing(first, second), MOUNTS[(i + j) % 3])),
        );
        pairs.push((facing(first, &plane), Mount::Obstacle));
    }
    pairs
}

fn assert_distances(numbers: Numbers, step: usize) {
    for ([first, second], mount) in pairs().into_iter().step_by(step) {
        let are_apart =
            |more: &str| numbers.are_apart(&pair(&first, &second, &(number("0.1") + number(more)), mount));
        let found = ["-1e-4", "-1e-50", "0", "1e-4"].map(are_apart);
        assert!(
            matches!(found, [Some(true), Some(true) | None, Some(false) | None, Some(false)]),
            "{found:?} for {first:?} and {second:?} on {mount:?}"
        );
    }
}

#[test]
fn distances_are_bounded_from_both_sides_in_doubles() {
    assert_distances(Numbers::Doubles, 1);
}

#[test]
fn distances_are_bounded_from_both_sides_in_outward_doubles() {
    assert_distances(Numbers::Outward, 5);
}

#[test]
fn distances_are_bounded_from_both_sides_in_mpfr() {
    assert_distances(Numbers::Mpfr, 17);
}

#[test]
fn the_errors_of_vertices_count_against_both_proofs() {
    // Each vertex may be 0.04 nearer or farther.
    let others =
        [below(&Shape::Point, "0 0 0", "0 0 1"), below(&Shape::Box(vector("1 1 1")), "0 0 1", "0 0 1")];
    for (stored, other) in
        stored_solids(0.04).iter().flat_map(|stored| others.iter().map(move |other| (stored, other)))
    {
        for ([first, second], mount) in [facing(stored, other), facing(other, stored)]
            .iter()
            .flat_map(|parts| MOUNTS.map(|mount| (parts, mount)))
        {
            let are_apart =
                |clearance| Numbers::Doubles.are_apart(&pair(first, second, &number(clearance), mount));
            let found = ["0.059", "0.061", "0.139"].map(are_apart);
            assert_eq!(found, [Some(true), None, None], "{first:?} and {second:?} on {mount:?}");
            if first.solid.is_sphere() || second.solid.is_sphere() {
                assert_eq!(are_apart("0.141"), Some(false));
            }
        }
    }
}

#[test]
fn each_part_of_a_link_is_tested() {
    let far = |at| Part { pose: vec![shift(at)], solid: Solid::sphere(number("0.1")) };
    for near in solids().iter().take(3) {
        let [first, second] = facing(near, near);
        for (index, mount) in (0..4).flat_map(|index| MOUNTS.map(|mount| (index, mount))) {
            let mut ours = vec![far("3 0 0"), far("-3 0 -1")];
            let mut theirs = vec![far("0 3 1"), far("0 -3 0")];
            ours.insert(index % 2 * 2, first.clone());
            theirs.insert(index / 2 * 2, second.clone());
            let are_apart = |clearance| {
                Numbers::Doubles.are_apart(&pair_of_bodies(&ours, &theirs, &number(clearance), mount))
            };
            assert_eq!(["0.0999", "0.1", "0.1001"].map(are_apart), [Some(true), None, Some(false)]);
        }
    }
}

#[test]
fn every_triangle_of_a_large_mesh_counts() {
    // A sheet of 1,800 triangles, which is too many for one hull. A ball is above the middle of each square in turn.
    let square = |k: u32| [0.0, 1.0].map(|side| [f64::from(k % 30) + side, f64::from(k / 30) + side, 0.0]);
    let sheet = Vec::from_iter((0..900).flat_map(|k| face(square(k), 2, true)));
    for k in (0..900).step_by(97) {
        // One vertex is raised to half a unit below the ball's centre.
        let (mut spiked, [x, y, _]) = (sheet.clone(), square(k)[0]);
        spiked[2 * k as usize][0][2] = 0.5;
        let (spiked, ball) =
            (part(Vec::new(), mesh(&spiked, 0.0)), part(vec![shift(&format!("{x} {y} 1"))], Shape::Point));
        for (first, second) in [(&spiked, &ball), (&ball, &spiked)] {
            let are_apart =
                |clearance| Numbers::Doubles.are_apart(&pair(first, second, &number(clearance), Mount::Base));
            assert_eq!(["0.499", "0.5", "0.501"].map(are_apart), [Some(true), None, Some(false)]);
        }
    }
}

#[test]
fn rounding_in_the_pose_of_a_part_is_allowed_for() {
    // The turns come to nothing, with a rounding error that moves the far end of the bar by about 1e-4.
    let detour =
        ["3000000001/3", "-1e9", "-1/3"].map(|angle| RigidMotion::Turn(vector("0 0 1"), number(angle)));
    let bar = part(detour.into(), Shape::Box(vector("1000 1 1")));
    for (at, mount) in ["999 2 0", "999 -2 0"].into_iter().flat_map(|at| MOUNTS.map(|mount| (at, mount))) {
        let brick = part(vec![shift(at)], Shape::Box(vector("0.5 0.5 0.5")));
        let around = |part: &Part| moved(&[shift(at).inverse()], part);
        // The same brick, as a mesh that is far from its origin.
        let centre = vector(at).map(|x| x.to_f64());
        let remote = part(Vec::new(), mesh(&cuboid([-0.5, 0.5].map(|side| centre.map(|x| x + side))), 0.0));
        for (first, second) in
            [(&bar, &brick), (&brick, &bar), (&around(&brick), &around(&bar)), (&remote, &bar)]
        {
            let are_apart =
                |clearance| Numbers::Doubles.are_apart(&pair(first, second, &number(clearance), mount));
            assert_eq!(
                ["0.4", "0.4999999999", "0.5", "0.6"].map(are_apart),
                [Some(true), None, None, Some(false)]
            );
        }
    }
}

#[test]
fn rounding_in_the_support_of_a_huge_mesh_is_allowed_for() {
    // The triangle holds the origin and lies in the plane 2x + 3y + 6z = 0, which is 7 from the point (2, 3, 6).
    let ball = part(vec![shift("2 3 6")], Shape::Point);
    // With these sizes, the rounded products of the unit normal with all three vertices are negative.
    for [a, b, c] in
        [[18579572, 17148009, 14561200], [10578614, 10086571, 17498538], [14162947, 12113387, 14695194]]
    {
        let vertex = |u: i32, v: i32| [3.0 * f64::from(u), 2.0 * f64::from(v), -f64::from(u) - f64::from(v)];
        let triangle = [vertex(a, -b / 3), vertex(-a / 5, b), vertex(-c, -c / 2)];
        let sheet = part(Vec::new(), mesh(&[triangle; 2], 0.0));
        for numbers in NUMBERS {
            let are_apart =
                |clearance| numbers.are_apart(&pair(&ball, &sheet, &number(clearance), Mount::Obstacle));
            assert_eq!(["6.9", "7"].map(are_apart), [Some(true), None]);
        }
    }
}
