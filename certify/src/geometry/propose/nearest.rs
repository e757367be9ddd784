//! The distance and the direction from a shape to a point.

use std::array::from_fn;

use super::simplex::{combination, nearest_on_segment, nearest_on_triangle};
use super::vector::{dot, norm, step, sub, unit};
use crate::geometry::bvh::{Bvh, Node};
use crate::geometry::{Aabb, BoxSet, Mesh, Shape, Vector};

/// The leaf with the least `distance`, which must be at least that of the leaf's box unless the point is in the box.
fn nearest_leaf(bvh: &Bvh, point: Vector, distance: impl Fn(Node) -> f64) -> (f64, Node) {
    let bound = |node: Node| norm(sub(point, bvh.bounds(node).clamp(point)));
    let (mut best, mut pending) = (None::<(f64, Node)>, vec![(0.0, bvh.root())]);
    while let Some((least, node)) = pending.pop() {
        if best.is_some_and(|best| least >= best.0 || least.is_nan()) {
            continue;
        }
        match node.children().map(|children| children.map(|child| (bound(child), child))) {
            Some([a, b]) => pending.extend(if a.0 < b.0 { [b, a] } else { [a, b] }),
            None => {
                let distance = distance(node);
                best = best.filter(|best| best.0 <= distance).or(Some((distance, node)));
            }
        }
    }
    best.expect("a hierarchy has a leaf")
}

/// The signed distance to a product of intervals and discs, from the signed distances to these.
#[inline(always)]
fn to_product(excess: Vector) -> f64 {
    let outside: f64 = excess.iter().map(|&e| if e > 0.0 { e * e } else { 0.0 }).sum();
    if outside > 0.0 { outside.sqrt() } else { excess[0].max(excess[1]).max(excess[2]) }
}

#[inline(always)]
fn to_aabb(bounds: &Aabb, point: Vector) -> f64 {
    to_product(from_fn(|k| (bounds.low[k] - point[k]).max(point[k] - bounds.high[k])))
}

pub(in crate::geometry) fn nearest_box(boxes: &BoxSet, point: Vector) -> Node {
    nearest_leaf(&boxes.bvh, point, |leaf| to_aabb(boxes.bvh.bounds(leaf), point)).1
}

/// The point of a mesh's triangles that is nearest to another.
pub struct NearestTriangle {
    pub index: usize,
    /// Its barycentric coordinates.
    pub weights: [f64; 3],
    pub distance: f64,
}

pub fn nearest_triangle(mesh: &Mesh, point: Vector) -> NearestTriangle {
    let on = |leaf: Node| {
        let index = mesh.bvh.item(leaf);
        let offsets = mesh.triangle(index).map(|vertex| sub(vertex, point));
        let weights = nearest_on_triangle(offsets);
        NearestTriangle { index, weights, distance: norm(combination(&offsets, &weights)) }
    };
    on(nearest_leaf(&mesh.bvh, point, |leaf| on(leaf).distance).1)
}

/// The nearest point of a cone's surface, and the signed distance to it.
fn nearest_on_cone(radius: f64, half: f64, [x, y, z]: Vector) -> (Vector, f64) {
    let (radial, rim) = (x.hypot(y), [radius, 0.0, -half]);
    let [side, base] = [half, -half].map(|end| {
        let offsets = [rim, [0.0, 0.0, end]].map(|end| sub(end, [radial, 0.0, z]));
        combination(&offsets, &nearest_on_segment(offsets))
    });
    let offset = if dot(side, side) < dot(base, base) { side } else { base };
    let is_inside = z > -half && 2.0 * half * radial < radius * (half - z);
    let across = unit([x, y, 0.0]).unwrap_or([1.0, 0.0, 0.0]);
    (step([x, y, z + offset[2]], offset[0], across), if is_inside { -norm(offset) } else { norm(offset) })
}

/// A point of a cone that is about as near to `point` as any, in units of the radius and of half the height.
pub fn point_in_unit_cone(radius: f64, half: f64, point: Vector) -> Vector {
    let (nearest, distance) = nearest_on_cone(radius, half, point);
    let [x, y, z] = if distance < 0.0 { point } else { nearest };
    let height = if half > 0.0 { (z / half).clamp(-1.0, 1.0) } else { -1.0 };
    let [u, v, _] = unit([x, y, 0.0]).unwrap_or_default();
    let radial = (x.hypot(y) / radius).min((1.0 - height) / 2.0);
    [radial * u, radial * v, height].map(|x| x * (1.0 - 1e-12))
}

/// About the distance from a point to a shape, which is negative inside. A mesh or a set of boxes counts as the box around
/// it, so that this is a quick lower bound for those.
#[inline(always)]
pub fn approximate_distance(shape: &Shape<f64>, [x, y, z]: Vector) -> f64 {
    match shape {
        Shape::Point => norm([x, y, z]),
        Shape::Box(halves) => to_product([x.abs() - halves[0], y.abs() - halves[1], z.abs() - halves[2]]),
        Shape::Cylinder(radius, half) => {
            to_product([(x * x + y * y).sqrt() - radius, z.abs() - half, f64::NEG_INFINITY])
        }
        Shape::Cone(radius, half) => nearest_on_cone(*radius, *half, [x, y, z]).1,
        Shape::Plane => z.abs(),
        Shape::Mesh(mesh) => to_aabb(mesh.bvh.bounds(mesh.bvh.root()), [x, y, z]),
        Shape::Boxes(boxes) => to_aabb(boxes.bvh.bounds(boxes.bvh.root()), [x, y, z]),
    }
}

/// The signed distance from a point to a shape, and its gradient. For a mesh, `is_inside` is asked for the sign.
pub(super) fn distance_and_gradient(
    shape: &Shape<f64>,
    point: Vector,
    is_inside: impl FnOnce(&Mesh) -> bool,
) -> (f64, Vector) {
    let by_differences = |distance: &dyn Fn(Vector) -> f64| {
        let (here, h) = (distance(point), 1e-7 * (1e-3 + norm(point)));
        (here, from_fn(|k| (distance(step(point, h, from_fn(|j| f64::from(j == k)))) - here) / h))
    };
    match shape {
        Shape::Mesh(mesh) => {
            let NearestTriangle { index, weights, distance } = nearest_triangle(mesh, point);
            let away = unit(sub(point, combination(&mesh.triangle(index), &weights))).unwrap_or_default();
            let sign = if is_inside(mesh) { -1.0 } else { 1.0 };
            (sign * distance, away.map(|x| sign * x))
        }
        Shape::Boxes(boxes) => {
            let nearest = boxes.bvh.bounds(nearest_box(boxes, point));
            by_differences(&|point| to_aabb(nearest, point))
        }
        _ => by_differences(&|point| approximate_distance(shape, point)),
    }
}
