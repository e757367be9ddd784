//! Upper bounds on the signed distance from a moving point to a shape.
//!
//! A bound s says that the point is within s of the shape. If it is negative, it says that the ball of radius -s around
//! the point lies in the shape. A bound for one point, plus the distance from there, is a bound for another.

use std::array::from_fn;

use super::bvh::Node;
use super::cover::Cover;
use super::propose::{nearest_box, nearest_triangle, point_in_unit_cone};
use super::{BoxSet, Mesh, MotionEnclosure, Shape, Vector, root, squared};
use crate::arithmetic::{Ball, Field, Float, Ring};
use crate::matrix::weighted;

/// An upper bound on the length of a vector.
fn length<T: Float, R: MotionEnclosure<T>>(vector: &[R]) -> Ball<T> {
    Ball::exact(&match vector {
        [x] => x.values().upper().greater(&x.values().neg().upper()),
        _ => {
            let by_ranges =
                vector.iter().map(R::values).fold(Ball::from_f64(0.0), |sum, x| sum.add(&x.mul(&x)));
            let (by_ranges, jointly) = (by_ranges.upper(), squared(vector).values().upper());
            root(&Ball::exact(if jointly < by_ranges { &jointly } else { &by_ranges })).upper()
        }
    })
}

fn offset<T: Float, R: MotionEnclosure<T>>(point: &[R; 3], from: &[Ball<T>; 3]) -> [R; 3] {
    from_fn(|k| point[k].sub(&R::fixed(&from[k])))
}

/// The bound for a product of intervals and discs, from the signed distances to these. Outside, it is the length of the
/// vector of those that are positive.
fn to_product<T: Float, const N: usize>(distances: [Ball<T>; N]) -> Ball<T> {
    let distances = distances.map(|distance| distance.upper());
    let greatest = distances.iter().fold(T::from_f64(f64::MIN), |most, distance| most.greater(distance));
    if greatest <= T::zero() {
        return Ball::exact(&greatest);
    }
    root(&squared(&distances.map(|distance| Ball::exact(&distance.greater(&T::zero())))))
}

fn to_box<T: Float, R: MotionEnclosure<T>>(halves: &[Ball<T>; 3], point: &[R; 3]) -> Ball<T> {
    to_product(from_fn::<_, 3, _>(|k| length(&point[k..=k]).sub(&halves[k])))
}

/// A cone is the intersection of the half-spaces behind its base and behind its tangent planes. A point inside all of
/// them is as deep as it is in the nearest.
fn inside_cone<T: Float, R: MotionEnclosure<T>>(
    radius: &Ball<T>,
    half: &Ball<T>,
    point: &[R; 3],
) -> Option<Ball<T>> {
    let (z, height) = (point[2].values(), half.add(half));
    let slant = root(&squared(&[radius.clone(), height.clone()]));
    let side = height.mul(&length(&point[..2])).add(&radius.mul(&z.sub(half))).mul(&slant.recip());
    let depth = side.upper().greater(&z.add(half).neg().upper());
    (depth < T::zero()).then(|| Ball::exact(&depth))
}

/// Every cone is a linear image of the one whose radius and half height are 1. That gives points even of a cone that is
/// just a segment or a disc.
fn to_cone<T: Float, R: MotionEnclosure<T>>(
    radius: &Ball<T>,
    half: &Ball<T>,
    point: &[R; 3],
) -> Option<Ball<T>> {
    inside_cone(radius, half, point).or_else(|| {
        let preimage = point_in_unit_cone(radius.mid().to_f64(), half.mid().to_f64(), middle(point));
        let ([x, y, z], one) = (preimage.map(Ball::from_f64), Ball::from_f64(1.0));
        let inner = [x.mul(radius), y.mul(radius), z.mul(half)];
        inside_cone(&one, &one, &[x, y, z])?;
        let bound = inside_cone(radius, half, &inner).unwrap_or_else(|| Ball::from_f64(0.0));
        Some(bound.add(&length(&offset(point, &inner))))
    })
}

fn middle<T: Float, R: MotionEnclosure<T>>(point: &[R; 3]) -> Vector {
    point.each_ref().map(|x| x.values().mid().to_f64())
}

fn to_boxes<T: Float, R: MotionEnclosure<T>>(boxes: &BoxSet, point: &[R; 3]) -> Ball<T> {
    let leaf = nearest_box(boxes, middle(point));
    assert_eq!(leaf.count, 1);
    let bounds = boxes.bvh.bounds(leaf);
    let [centre, halves] = bounds.centre_and_halves();
    let offset = offset(point, &centre);
    if bounds.low == bounds.high { length(&offset) } else { to_box(&halves, &offset) }
}

/// Whether every triangle is proved to be more than `distance` from a point, each by a plane.
fn is_far_from_triangles<T: Float>(mesh: &Mesh, point: Vector, distance: f64) -> bool {
    let (exact, enclosure) = (point.map(T::from_f64), point.map(Ball::<T>::from_f64));
    let is_beyond = |cover: Cover<Ball<T>>| {
        let n = cover.normal(exact.each_ref());
        let needed = root(&squared(&n.each_ref().map(Ball::exact))).scale(&T::from_f64(distance));
        weighted(&enclosure, &n).sub(&cover.support(&n)).sub(&needed).proved_positive()
    };
    let mut is_far = |leaf: Node| is_beyond(Cover::Triangle(mesh.triangle(mesh.bvh.item(leaf))));
    mesh.bvh.all(mesh.bvh.root(), &|bounds| is_beyond(Cover::Aabb(bounds)), &mut is_far)
}

/// A ball that meets no triangle lies inside a shell if its centre does. Otherwise any convex combination of a
/// triangle's vertices gives a bound.
fn to_mesh<T: Float, R: MotionEnclosure<T>>(mesh: &Mesh, point: &[R; 3]) -> Ball<T> {
    let centre = middle(point);
    let (nearest, enclosure) = (nearest_triangle(mesh, centre), centre.map(Ball::from_f64));
    let radius = 0.999 * nearest.distance;
    if radius > mesh.error()
        && mesh.encloses(&enclosure) == Some(true)
        && is_far_from_triangles::<T>(mesh, centre, radius)
    {
        return length(&offset(point, &enclosure)).sub(&Ball::from_f64(radius));
    }
    let (weights, vertices) =
        (nearest.weights.map(|weight| T::from_f64(weight.abs())), mesh.triangle(nearest.index));
    let scale = weighted(&[1.0; 3].map(Ball::from_f64), &weights).recip();
    let combination =
        from_fn(|k| weighted(&vertices.map(|vertex| Ball::from_f64(vertex[k])), &weights).mul(&scale));
    length(&offset(point, &combination))
}

/// An enclosure of a bound that holds for every member of `point`. It is NaN if none is found.
pub(super) fn signed_distance<T: Float, R: MotionEnclosure<T>>(
    shape: &Shape<Ball<T>>,
    point: &[R; 3],
) -> Ball<T> {
    match shape {
        Shape::Point => length(point),
        Shape::Box(halves) => to_box(halves, point),
        Shape::Cylinder(radius, half) => {
            to_product([length(&point[..2]).sub(radius), length(&point[2..]).sub(half)])
        }
        Shape::Cone(radius, half) => to_cone(radius, half, point).unwrap_or_else(|| Ball::from_f64(f64::NAN)),
        Shape::Plane => length(&point[2..]),
        Shape::Mesh(mesh) => to_mesh(mesh, point).add(&Ball::from_f64(mesh.error())),
        Shape::Boxes(boxes) => to_boxes(boxes, point).add(&Ball::from_f64(boxes.error())),
    }
}
