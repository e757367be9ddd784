//! Edges through triangles and planes, against determinants of integers. Small grids make ties common.

use std::cell::Cell;

use proptest::array::uniform3;

use super::*;
use crate::common::for_all;

type Vertex = [i32; 3];

/// The sign of the volume of a tetrahedron.
fn orientation([origin, rest @ ..]: [Vertex; 4]) -> i32 {
    let [a, b, c]: [Vertex; 3] = rest.map(|vertex| from_fn(|k| vertex[k] - origin[k]));
    let minor = |k: usize| b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3];
    (0..3).map(|k| a[k] * minor(k)).sum::<i32>().signum()
}

/// Whether the interior of a segment meets that of a triangle in just one point.
fn pierces([p, q]: [Vertex; 2], [a, b, c]: [Vertex; 3]) -> bool {
    let turns = [[a, b], [b, c], [c, a]].map(|[from, to]| orientation([p, q, from, to]));
    orientation([a, b, c, p]) * orientation([a, b, c, q]) < 0 && turns.iter().sum::<i32>().abs() == 3
}

fn triangle(vertices: [Vertex; 3], error: f64) -> Part {
    part(Vec::new(), mesh(&[vertices.map(|vertex| vertex.map(f64::from))], error))
}

fn crossing(side: u8) -> OverlapWitness {
    OverlapWitness::Crossing { side, triangles: [0, 0] }
}

#[test]
fn an_edge_is_proved_to_pierce_a_triangle_exactly_if_it_does() {
    let (vertices, pierced) = (|| uniform3(uniform3(-2..=2)), [Cell::new(0), Cell::new(0)]);
    for (numbers, cases) in NUMBERS.into_iter().zip([600, 60, 20]) {
        for_all(cases, (vertices(), vertices(), 0..2_u8), |(first, second, side)| {
            let space = pair(&triangle(first, 0.0), &triangle(second, 0.0), &0.into(), Mount::Carriage);
            // The first triangle slides up to `by` along x. The slides for which one edge pierces form an interval.
            let stays = |by: i32| {
                (0..3).any(|k| {
                    [0, by].iter().all(|by| {
                        let slid = first.map(|[x, y, z]| [x + by, y, z]);
                        let (edges, other) = if side == 0 { (slid, second) } else { (second, slid) };
                        pierces([edges[k], edges[(k + 1) % 3]], other)
                    })
                })
            };
            for by in [0, 1] {
                let sides = [[0.0, f64::from(by)], [0.0; 2], [0.0; 2], [0.0; 2]];
                assert_eq!(numbers.blocks(&space, sides, crossing(side)), stays(by));
                pierced[by as usize].update(|count| count + i32::from(stays(by)));
            }
        });
    }
    assert!(pierced.iter().all(|count| count.get() > 10), "{pierced:?}");
}

#[test]
fn an_edge_pierces_a_plane_only_if_its_ends_stay_on_opposite_sides() {
    for_all(100, (uniform3(uniform3(-2..=2)), 0..2), |(vertices, by): ([Vertex; 3], i32)| {
        let space =
            pair(&triangle(vertices, 0.0), &part(Vec::new(), Shape::Plane), &0.into(), Mount::Obstacle);
        let sides = [[-5.0, 5.0], [0.0; 2], [0.0, f64::from(by)], [0.0; 2]];
        let stays = vertices.iter().any(|v| v[2] > 0) && vertices.iter().any(|v| v[2] + by < 0);
        assert_eq!(Numbers::Doubles.blocks(&space, sides, crossing(0)), stays);
        assert!(!Numbers::Doubles.blocks(&space, sides, crossing(1)));
    });
}

#[test]
fn a_crossing_must_be_deeper_than_the_errors_of_the_vertices() {
    // The tip of the needle is 1 past the sheet.
    let (needle, sheet) = ([[0, 0, -1], [1, 0, 99], [0, 1, 99]], [[-99, -99, 0], [99, -99, 0], [0, 99, 0]]);
    let blocks = |ours, theirs| {
        let space = pair(&triangle(needle, ours), &triangle(sheet, theirs), &0.into(), Mount::Base);
        Numbers::Doubles.blocks(&space, AT_REST, crossing(0))
    };
    assert!(blocks(0.01, 0.01) && !blocks(1.0, 0.0) && !blocks(0.0, 1.0));
}
