use std::collections::HashMap;

use crate::*;

fn triangulate(outline: &[[i32; 2]], place: fn(i32, i32) -> [i32; 3]) -> Vec<[u32; 3]> {
    let vertices = outline.iter().map(|&[u, v]| place(u, v)).map(|[x, y, z]| format!("v {x} {y} {z}\n"));
    let face = (1..=outline.len()).map(|index| format!(" {index}"));
    mesh("a.obj", vertices.chain(["f".into()]).chain(face).collect::<String>()).triangles
}

/// Checks that the triangles' edges cancel, except for those of the outline.
fn assert_same_boundary(triangles: &[[u32; 3]], n: u32) {
    let mut counts = HashMap::new();
    let edges = triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]);
    for (a, b) in edges.chain((0..n).map(|i| ((i + 1) % n, i))) {
        *counts.entry((a.min(b), a.max(b))).or_insert(0) += if a < b { 1 } else { -1 };
    }
    assert!(triangles.len() == n as usize - 2 && counts.values().all(|count| *count == 0));
}

/// Triangles that have the boundary of an anticlockwise outline tile it if none runs clockwise.
fn assert_tiled(outline: &[[i32; 2]]) {
    let places: [fn(i32, i32) -> [i32; 3]; 3] =
        [|u, v| [u, v, 0], |u, v| [u, 7, v], |u, v| [3 * u - v, v, u]];
    let mut outline = outline.to_vec();
    for _ in 0..outline.len() {
        outline.rotate_left(1);
        for place in places {
            let triangles = triangulate(&outline, place);
            assert_same_boundary(&triangles, outline.len() as u32);
            for [a, b, c] in triangles.iter().map(|triangle| triangle.map(|i| outline[i as usize])) {
                assert!((b[0] - a[0]) * (c[1] - a[1]) >= (b[1] - a[1]) * (c[0] - a[0]), "{outline:?}");
            }
        }
    }
}

#[test]
fn a_convex_polygon_is_a_fan_from_its_first_vertex() {
    let triangles = triangulate(&[[0, 0], [1, 0], [2, 0], [2, 2], [0, 2]], |u, v| [u, v, 0]);
    assert_eq!(triangles, [[0, 1, 2], [0, 2, 3], [0, 3, 4]]);
}

#[test]
fn concave_polygons_are_tiled() {
    assert_tiled(&[[0, 0], [2, 1], [4, 0], [2, 4]]);
    assert_tiled(&[[0, 0], [1, 0], [3, 0], [3, 3], [2, 3], [2, 3], [2, 1], [1, 1], [1, 3], [0, 3], [0, 1]]);
}

#[test]
fn a_hole_that_is_joined_to_the_outline_stays_open() {
    assert_tiled(&[[0, 0], [3, 0], [3, 3], [0, 3], [0, 0], [1, 1], [1, 2], [2, 2], [2, 1], [1, 1]]);
}

#[test]
fn staircases_with_many_vertices_in_line_are_tiled() {
    for code in (0..4i32.pow(6)).step_by(13) {
        let height = |column: i32| 1 + (code >> (2 * column) & 3);
        let top = (0..6).rev().flat_map(|column| [[column + 1, height(column)], [column, height(column)]]);
        assert_tiled(&(0..=6).map(|x| [x, 0]).chain(top).collect::<Vec<_>>());
    }
}

#[test]
fn an_outline_that_crosses_itself_keeps_its_edges() {
    let star = [[0, 10], [-6, -8], [10, 3], [-10, 3], [6, -8]];
    assert_same_boundary(&triangulate(&star, |u, v| [u, v, 0]), 5);
}
