//! Solids that touch no triangle of a mesh, inside its shells and outside them.

use proptest::collection::vec;

use super::*;
use crate::common::{for_all, ratio};

/// Whether a small ball is apart from a mesh, if that is proved. The answer must be the same for either order.
#[track_caller]
fn is_outside(triangles: &[Triangle], at: &str) -> Option<bool> {
    let (outer, ball) = (part(Vec::new(), mesh(triangles, 0.0)), part(vec![shift(at)], Shape::Point));
    let answers = [(&ball, &outer), (&outer, &ball)].map(|(first, second)| {
        Numbers::Doubles.are_apart(&pair(first, second, &number("0.01"), Mount::Obstacle))
    });
    assert_eq!(answers[0], answers[1]);
    answers[0]
}

fn reversed([a, b, c]: Triangle) -> Triangle {
    [a, c, b]
}

fn cell(at: [i32; 3]) -> [Vector; 2] {
    [-0.5, 0.5].map(|side| at.map(|x| f64::from(x) + side))
}

/// The faces between the unit cubes around these points and the empty cubes beside them.
fn surface(cells: &[[i32; 3]]) -> Vec<Triangle> {
    let sides = cells.iter().flat_map(|&at| (0..6).map(move |k| (at, k / 2, k % 2 == 1)));
    let bare = sides.filter(|&(mut beside, axis, is_upper)| {
        beside[axis] += if is_upper { 1 } else { -1 };
        !cells.contains(&beside)
    });
    bare.flat_map(|(at, axis, is_upper)| face(cell(at), axis, is_upper)).collect()
}

fn grid(side: i32) -> impl Iterator<Item = [i32; 3]> {
    (0..side.pow(3)).map(move |k| [k % side, k / side % side, k / side / side])
}

/// A block with a bent channel to its middle at (2, 2, 2), from where no straight line leads out.
fn bottle() -> Vec<Triangle> {
    let channel = [[2, 2, 2], [3, 2, 2], [3, 3, 2], [3, 3, 3], [3, 3, 4]];
    surface(&Vec::from_iter(grid(5).filter(|at| !channel.contains(at))))
}

#[test]
fn every_kind_of_solid_is_found_inside_a_mesh() {
    let (outer, small) = (part(Vec::new(), mesh(&bottle(), 0.0)), || number("0.1"));
    let shapes = [
        Shape::Point,
        Shape::Box(vector("0.1 0.1 0.1")),
        Shape::Cylinder(small(), small()),
        Shape::Cone(small(), small()),
        mesh(&cube(0.1), 0.0),
        mesh(&cube(0.1)[..1], 0.0),
        boxes(&[[[0.0; 3], [0.1; 3]]], 0.0),
    ];
    for (index, shape) in shapes.into_iter().enumerate() {
        for (at, is_outside) in [("1 1 1", false), ("2 2 2", true)] {
            let inner = part(vec![shift(at), quaternion("1 2 3 4")], shape.clone());
            for numbers in if index == 0 { &NUMBERS[..] } else { &NUMBERS[..1] } {
                for (first, second) in [(&inner, &outer), (&outer, &inner)] {
                    let space = pair(first, second, &0.into(), MOUNTS[index % 3]);
                    assert_eq!(
                        numbers.are_apart(&space),
                        Some(is_outside),
                        "{first:?} and {second:?} in {numbers:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_point_on_the_hull_of_a_mesh_is_no_tangency() {
    // Each is on the hull of the whole mesh or of some of its triangles, and far from the triangles themselves.
    let outer = part(Vec::new(), mesh(&bottle(), 0.0));
    let mouth = (1..10).map(|k| format!("{}/10 3.1 4.5", 25 + k));
    for at in mouth.chain(["2.5 2 2", "3 2.5 2", "3 3 2.5", "3 3 3.5"].map(String::from)) {
        let inner = part(vec![shift(&at)], Shape::Point);
        for (numbers, mount) in NUMBERS.into_iter().zip(MOUNTS) {
            for (first, second) in [(&inner, &outer), (&outer, &inner)] {
                assert_eq!(
                    numbers.are_apart(&pair(first, second, &0.into(), mount)),
                    Some(true),
                    "{at} in {numbers:?}"
                );
            }
        }
    }
}

#[test]
fn a_ray_that_may_meet_an_edge_proves_nothing() {
    // A detour leaves the point's position so vague that many rays from it come near an edge.
    let block = part(Vec::new(), mesh(&bottle(), 0.0));
    for (far, at) in
        ["1e10", "1e11", "3e11", "1e12", "3e12"].into_iter().flat_map(|far| grid(3).map(move |at| (far, at)))
    {
        let detour = shift(&format!("{far} 0 0"));
        let inside = RigidMotion::Shift(at.map(|x| ratio(i64::from(x) + 4, 7)));
        let vague = part(vec![detour.clone(), detour.inverse(), inside], Shape::Point);
        assert_ne!(Numbers::Doubles.are_apart(&pair(&vague, &block, &0.into(), Mount::Obstacle)), Some(true));
    }
}

#[test]
fn a_shallow_dent_is_outside() {
    // The top of the cube sinks by 1/2048 towards its middle.
    let rim = [[1.0, 1.0, 1.0], [-1.0, 1.0, 1.0], [-1.0, -1.0, 1.0], [1.0, -1.0, 1.0]];
    let top = (0..4).map(|k| [rim[k], rim[(k + 1) % 4], [0.0, 0.0, 1.0 - 1.0 / 2048.0]]);
    let dented = part(Vec::new(), mesh(&Vec::from_iter(cube(1.0).into_iter().take(10).chain(top)), 0.0));
    for (at, is_outside) in [("0 0 0.9997", true), ("0 0 0.9994", false)] {
        let space = pair(&part(vec![shift(at)], Shape::Point), &dented, &0.into(), Mount::Obstacle);
        assert_eq!(Numbers::Doubles.are_apart(&space), Some(is_outside));
    }
}

#[test]
fn each_component_may_be_the_one_that_is_inside() {
    // Of five specks, one is in the solid, one is in the channel, and the others are beyond the block.
    let outer = part(Vec::new(), mesh(&bottle(), 0.0));
    for (x, is_outside) in [(1.0, false), (3.0, true), (4.0, false)] {
        let places = [[x, 2.0, 2.0], [2.0; 3], [-3.0, 2.0, 2.0], [-2.0, 2.0, 2.0], [8.0, 2.0, 2.0]];
        let specks = places.map(|at| [at, at.map(|x| x + 0.125)]);
        for shape in [boxes(&specks, 0.0), mesh(&specks.map(cuboid).concat(), 0.0)] {
            let inner = part(Vec::new(), shape);
            for (first, second) in [(&inner, &outer), (&outer, &inner)] {
                assert_eq!(
                    Numbers::Doubles.are_apart(&pair(first, second, &0.into(), Mount::Base)),
                    Some(is_outside)
                );
            }
        }
    }
}

#[test]
fn one_point_of_a_dense_cloud_is_found_inside_a_mesh() {
    // A block with a straight hole along one axis, or with a well that is open at one end. The cloud fills that, and so
    // is outside. One more point is in the solid, in any of the cells around the hole.
    for (axis, ends) in (0..3).flat_map(|axis| [0..=2, 0..=1, 1..=2].map(|ends| (axis, ends))) {
        let is_hollow =
            |at: &[i32; 3]| (0..3).all(|k| if k == axis { ends.contains(&at[k]) } else { at[k] == 1 });
        let (hollow, solid): (Vec<_>, Vec<_>) = grid(3).partition(is_hollow);
        let outer = part(askew(), mesh(&surface(&solid), 0.0));
        let near =
            |at: [i32; 3], step: [i32; 3]| [from_fn(|k| f64::from(at[k]) + f64::from(step[k] - 2) / 7.0); 2];
        let cloud = Vec::from_iter(hollow.iter().flat_map(|&at| grid(4).map(move |step| near(at, step))));
        let are_apart = |more: &[[Vector; 2]], numbers: Numbers| {
            let inner = part(askew(), boxes(&[&cloud, more].concat(), 0.0));
            numbers.are_apart(&pair(&outer, &inner, &0.into(), Mount::Obstacle))
        };
        assert_eq!(NUMBERS.map(|numbers| are_apart(&[], numbers)), [Some(true); 3]);
        for &at in &solid {
            assert_eq!(are_apart(&[near(at, [0, 1, 3])], Numbers::Doubles), Some(false), "{axis} {at:?}");
        }
    }
}

#[test]
fn flaws_that_leave_a_shell_closed_change_nothing() {
    let plain = bottle();
    let [a, b, c] = plain[0];
    let (far, farther) = ([-7.0, -8.0, -9.0], [-9.0, -8.0, -7.0]);
    let with = |more: &[Triangle]| [more, &plain].concat();
    let mixed =
        Vec::from_iter(plain.iter().enumerate().map(|(k, &t)| if k % 3 == 0 { reversed(t) } else { t }));
    let variants = [
        plain.iter().copied().map(reversed).collect(),
        [&mixed[..], &plain].concat(),
        mixed,
        with(&Vec::from_iter(plain.iter().copied().map(reversed))),
        with(&plain[..7]),
        // A fin, one with a copy, and one of several triangles.
        with(&[[a, b, far]]),
        with(&[[a, b, far], [b, a, far]]),
        with(&[[a, b, far], [a, far, [-8.0; 3]], [b, far, farther]]),
        // Triangles without area.
        with(&[[a, a, b], [a, b, b], [b, a, b], [a; 3]]),
        with(&[[a, a, b], [a, a, c]]),
        with(&[[b, a, a], [c, a, a]]),
    ];
    for (index, triangles) in variants.iter().enumerate() {
        let found = ["1 1 1", "3 2 1", "2 2 2", "3 3 3"].map(|at| is_outside(triangles, at));
        assert_eq!(found, [Some(false), Some(false), Some(true), Some(true)], "variant {index}");
    }
}

#[test]
fn an_open_mesh_encloses_nothing() {
    let closed_count = |triangles: &[Triangle]| match mesh(triangles, 0.0) {
        Shape::Mesh(mesh) => mesh.closed_triangle_count(),
        _ => unreachable!(),
    };
    let open = &cube(1.0)[1..];
    for triangles in [open, &[open, open].concat()] {
        assert_eq!((is_outside(triangles, "0 0 0"), closed_count(triangles)), (Some(true), 0));
    }
    // A gap of one unit in the last place is a gap, but -0 is 0.
    let mut gaping = cuboid([[0.0; 3], [1.0; 3]]);
    for (x, is_open) in [(-0.0, false), (f64::from_bits(1), true)] {
        gaping[0][0][0] = x;
        assert_eq!(is_outside(&gaping, "0.5 0.5 0.5"), Some(is_open));
    }
    let both = [open, &cube(0.5)].concat();
    assert_eq!(["0 0 0", "0.75 0 0"].map(|at| is_outside(&both, at)), [Some(false), Some(true)]);
    assert_eq!(closed_count(&both), 12);
}

#[test]
fn shells_that_overlap_do_not_cancel() {
    let inverted = Vec::from_iter(cube(0.5).into_iter().map(reversed));
    let corner = cuboid([[-0.5; 3], [1.0; 3]]);
    for inner in [cube(0.5), inverted, corner.iter().copied().map(reversed).collect(), corner] {
        assert_eq!(is_outside(&[cube(1.0), inner].concat(), "0.1 0 0"), Some(false));
    }
    // These share an edge, and so are one shell.
    let wedge = cuboid([[-1.0, -0.5, -0.5], [1.0; 3]]);
    assert_eq!(is_outside(&[cube(1.0), wedge.clone()].concat(), "0.1 0 0"), Some(false));
    assert_ne!(
        is_outside(&[cube(1.0), wedge.into_iter().map(reversed).collect()].concat(), "0.1 0 0"),
        Some(true)
    );
}

#[test]
fn a_shell_that_winds_twice_encloses_its_middle_however_its_triangles_run() {
    // The double pyramid over a pentagram. Every ray from its middle crosses it an even number of times.
    let star = [[0.0, 4.0], [2.0, -3.0], [-4.0, 1.0], [4.0, 1.0], [-2.0, -3.0]].map(|[x, y]| [x, y, 0.0]);
    let sides = (0..5).map(|k| (star[k], star[(k + 1) % 5]));
    let plain = Vec::from_iter(sides.flat_map(|(a, b)| [[a, b, [0.0, 0.0, 4.0]], [b, a, [0.0, 0.0, -4.0]]]));
    for_all(30, vec(proptest::bool::ANY, 10), |flips| {
        let triangles =
            Vec::from_iter(plain.iter().zip(flips).map(|(&t, flip)| if flip { reversed(t) } else { t }));
        let found = ["0 0 0.1", "0 2 0.1", "2 -1 0.1"].map(|at| is_outside(&triangles, at));
        assert_eq!(found, [Some(false), Some(false), Some(true)]);
    });
}

#[test]
fn a_room_behind_an_inner_wall_is_not_outside() {
    // Two boxes with one wall between them, whose edges are each in three triangles.
    let rooms = [surface(&[[0, 0, 0], [1, 0, 0]]), face(cell([0; 3]), 0, true).into()].concat();
    assert!(["0 0 0", "1 0 0"].iter().all(|at| is_outside(&rooms, at) != Some(true)));
    // In the corner of an L, some rays cross an odd number of triangles.
    let cells = [[0, 0, 0], [1, 0, 0], [0, 1, 0]];
    let bent = [surface(&cells), [0, 1].map(|axis| face(cell([0; 3]), axis, true)).concat()].concat();
    for at in ["1 1 0", "0.6 0.6 0", "1.3 0.6 0.2", "0.6 1.3 -0.2", "0.55 0.55 0.3"] {
        for turn in 0..3 {
            let turned = Vec::from_iter(bent.iter().map(|t| t.map(|v| from_fn(|k| v[(k + turn) % 3]))));
            let mut words = Vec::from_iter(at.split(' '));
            words.rotate_left(turn);
            assert_eq!(is_outside(&turned, &words.join(" ")), Some(true));
        }
    }
}

#[test]
fn a_point_is_inside_a_union_of_cubes_exactly_if_its_cube_is_one_of_them() {
    for_all(12, (vec(proptest::bool::ANY, 27), proptest::bool::ANY), |(mut filled, is_separate)| {
        // The middle cube is filled, so that there is no cavity.
        filled[13] = true;
        let cells = Vec::from_iter(grid(3).zip(&filled).filter(|entry| *entry.1).map(|entry| entry.0));
        let triangles = if is_separate {
            cells.iter().flat_map(|&at| cuboid(cell(at))).collect()
        } else {
            surface(&cells)
        };
        let space = pair(
            &part(Vec::new(), Shape::Point),
            &part(Vec::new(), mesh(&triangles, 0.0)),
            &0.into(),
            Mount::Base,
        );
        for at in grid(3) {
            let [x, y, z] = at.map(f64::from);
            let found = is_clear(&Numbers::Doubles.verdict(&space, [[x, y, z, 0.0]; 2], 1));
            assert_eq!(found, Some(!cells.contains(&at)), "{at:?}");
        }
    });
}

#[test]
fn a_point_on_a_shell_is_not_outside_and_has_no_depth() {
    let outer = part(Vec::new(), mesh(&bottle(), 0.0));
    for at in ["2 2 1.5", "2.1 2.3 1.5", "2 1.5 1.5", "1.5 1.5 1.5", "-0.5 1 1"] {
        let space = pair(&part(vec![shift(at)], Shape::Point), &outer, &0.into(), Mount::Obstacle);
        assert_eq!(Numbers::Doubles.are_apart(&space), None);
    }
}
