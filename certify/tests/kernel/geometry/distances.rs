//! Points as witnesses of an overlap, against signed distances in closed form.

use std::cell::Cell;

use super::*;
use crate::common::for_all;

/// The signed distance to a product of intervals and discs, from those to the factors.
fn to_product(excess: &[f64]) -> f64 {
    let greatest = excess.iter().copied().fold(f64::MIN, f64::max);
    greatest.min(0.0) + excess.iter().map(|x| x.max(0.0).powi(2)).sum::<f64>().sqrt()
}

pub fn to_box([low, high]: [Vector; 2], at: Vector) -> f64 {
    to_product(&from_fn::<_, 3, _>(|k| (low[k] - at[k]).max(at[k] - high[k])))
}

/// The cone with the radius 3/4 and the height 1. Its side, of length 5/4, runs from the tip in the direction (0.6, -0.8).
fn to_cone([x, y, z]: Vector) -> f64 {
    let (radial, up) = (x.hypot(y), z - 0.5);
    let (along, out) = (0.6 * radial - 0.8 * up, 0.8 * radial + 0.6 * up);
    let distance = out.hypot(along - along.clamp(0.0, 1.25)).min((z + 0.5).hypot((radial - 0.75).max(0.0)));
    if out < 0.0 && z > -0.5 { -distance } else { distance }
}

const BRICK: [Vector; 2] = [[-0.5, -0.75, -1.0], [0.5, 0.75, 1.0]];

type Distance = fn(Vector) -> f64;

/// Convex shapes, with their signed distances.
fn shapes() -> [(Shape, Distance); 8] {
    [
        (Shape::Point, |[x, y, z]| x.hypot(y).hypot(z)),
        (Shape::Box(vector("0.5 0.75 1")), |at| to_box(BRICK, at)),
        (Shape::Cylinder(number("0.75"), number("0.5")), |[x, y, z]| {
            to_product(&[x.hypot(y) - 0.75, z.abs() - 0.5])
        }),
        (Shape::Cone(number("0.75"), number("0.5")), to_cone),
        (Shape::Plane, |at| at[2].abs()),
        (mesh(&cuboid(BRICK), 0.0), |at| to_box(BRICK, at)),
        (boxes(&[[[9.0; 3]; 2], BRICK], 0.0), |at| to_box(BRICK, at)),
        (boxes(&[[[9.0; 3]; 2], [[0.0, 0.0, 0.5]; 2]], 0.0), |[x, y, z]| x.hypot(y).hypot(z - 0.5)),
    ]
}

/// A ball of radius 0.2 against a shape with the margin 0.1, at the clearance 0.3.
fn ball_against(shape: &Shape, centre: &str) -> FreeSpace {
    let ball = Part { pose: vec![shift(centre)], solid: Solid::sphere(number("0.2")) };
    let solid = Solid { shape: shape.clone(), margin: number("0.1") };
    pair(&ball, &Part { pose: Vec::new(), solid }, &number("0.3"), Mount::Obstacle)
}

#[test]
fn the_depth_at_a_point_is_that_of_the_closed_form() {
    for (shape, distance) in shapes() {
        let space = ball_against(&shape, "0 0 0");
        for (numbers, cases) in NUMBERS.into_iter().zip([200, 20, 5]) {
            for_all(cases, [-1.0..1.0, -1.0..1.0, -1.2..1.2], |[x, y, z]: Vector| {
                let depth = numbers.depth(&space, [x, y, z, 0.0].map(|x| [x, x]), OverlapWitness::ORIGIN);
                // Inside a mesh, a thousandth of the distance is given up.
                let loss = 0.6 - distance([x, y, z]) - depth;
                assert!((-1e-14..1e-3).contains(&loss), "{loss} for {shape:?} in {numbers:?}");
            });
        }
    }
}

#[test]
fn the_depth_on_a_box_is_at_most_that_at_any_of_its_points() {
    for (shape, distance) in shapes() {
        let (space, blocked) = (ball_against(&shape, "0.5 0 0"), Cell::new(0));
        let cases = ([-1.0..1.0, -1.0..1.0, -1.0..1.0, -3.2..3.2], [0.0..0.3, 0.0..0.3, 0.0..0.3, 0.0..0.6]);
        for_all(300, cases, |(low, widths): ([f64; 4], [f64; 4])| {
            let depth = Numbers::Doubles.depth(
                &space,
                from_fn(|k| [low[k], low[k] + widths[k]]),
                OverlapWitness::ORIGIN,
            );
            for index in 0..81 {
                let [x, y, z, angle] =
                    from_fn(|k| low[k] + widths[k] * f64::from(index / 3_i32.pow(k as u32) % 3) / 2.0);
                let centre = [x + 0.5 * angle.cos(), y + 0.5 * angle.sin(), z];
                assert!(depth <= 0.6 - distance(centre) + 1e-14, "{shape:?}");
            }
            blocked.update(|count| count + i32::from(depth > 0.0));
        });
        assert!(blocked.get() >= 3, "{shape:?}");
    }
}

#[test]
fn the_depth_of_any_witness_is_the_sum_of_its_two_distances() {
    let shapes = shapes();
    let bounded = shapes.iter().filter(|entry| !matches!(entry.0, Shape::Plane));
    for ((first, ours), (second, theirs)) in
        bounded.flat_map(|first| shapes.iter().map(move |second| (first, second)))
    {
        let mount = if matches!(second, Shape::Plane) { Mount::Obstacle } else { Mount::Carriage };
        let parts = [part(Vec::new(), first.clone()), part(Vec::new(), second.clone())];
        let space = pair(&parts[0], &parts[1], &number("0.25"), mount);
        for_all(12, (proptest::array::uniform3(-1.0..1.0_f32), 0..2_u8), |(at, side): ([f32; 3], u8)| {
            // The first solid is at (1/2, 0, 0), and has made a quarter turn.
            let [x, y, z] = at.map(f64::from);
            let [here, there] =
                if side == 0 { [[x, y, z], [0.5 - y, x, z]] } else { [[y, 0.5 - x, z], [x, y, z]] };
            let sides = [0.5, 0.0, 0.0, std::f64::consts::FRAC_PI_2].map(|x| [x, x]);
            let loss = 0.25
                - ours(here)
                - theirs(there)
                - Numbers::Doubles.depth(&space, sides, OverlapWitness::Point { side, at });
            assert!((-1e-14..2e-3).contains(&loss), "{loss} for {first:?} and {second:?}");
        });
    }
}

#[test]
fn a_malformed_witness_blocks_nothing() {
    for (shape, _) in shapes() {
        let space = pair(
            &part(Vec::new(), mesh(&cube(0.25), 0.0)),
            &part(Vec::new(), shape),
            &1.into(),
            Mount::Obstacle,
        );
        let points = [f32::NAN, f32::INFINITY, f32::MIN]
            .map(|x| [0, 1].map(|side| OverlapWitness::Point { side, at: [0.0, x, 0.0] }));
        let others = [
            OverlapWitness::Point { side: 2, at: [0.0; 3] },
            OverlapWitness::Crossing { side: 255, triangles: [0, 0] },
            OverlapWitness::Crossing { side: 0, triangles: [12, 0] },
            OverlapWitness::Crossing { side: 1, triangles: [0, 12] },
        ];
        for numbers in NUMBERS {
            assert!(numbers.blocks(&space, AT_REST, OverlapWitness::ORIGIN));
            for witness in points.into_iter().flatten().chain(others) {
                assert!(!numbers.blocks(&space, AT_REST, witness), "{witness:?}");
            }
            for side in [[f64::NEG_INFINITY, 0.0], [0.0, f64::INFINITY], [f64::MIN, f64::MAX]] {
                assert!(!numbers.blocks(
                    &space,
                    [[0.0; 2], [0.0; 2], side, [0.0; 2]],
                    OverlapWitness::ORIGIN
                ));
            }
        }
    }
}
