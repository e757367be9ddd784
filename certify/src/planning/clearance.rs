//! Bounds on the distance from a moving point to a convex solid.

use super::Shape;
use super::rigid::{MotionEnclosure, root, squared};
use crate::arithmetic::{Arc, Ball, Field, Float, Ring};
use crate::matrix::weighted;

/// About the direction from the solid to a point outside it, with length 1.
fn normal<T: Float>(shape: &Shape<Ball<T>>, point: [&T; 3]) -> [T; 3] {
    let beyond = |x: &T, half: &Ball<T>| {
        let excess = x.abs().sub(half.mid()).greater(&T::zero());
        if *x < T::zero() { excess.neg() } else { excess }
    };
    let away = match shape {
        Shape::Sphere(_) => point.map(T::clone),
        Shape::Box(halves) => std::array::from_fn(|k| beyond(point[k], &halves[k])),
        Shape::Cylinder(radius, half) => {
            let radial = point[0].pow(2).add(&point[1].pow(2)).sqrt().add(&T::tiny());
            let share = beyond(&radial, radius).div(&radial);
            [point[0].mul(&share), point[1].mul(&share), beyond(point[2], half)]
        }
    };
    let scale = squared(&away).sqrt().recip();
    away.map(|x| x.mul(&scale))
}

/// Whether the point is proved to stay more than `reach` from the solid.
///
/// For any n, the distance from p to the solid is at least (n.p - max n.x)/|n|, where x runs over the solid.
/// And |n| <= (1 + n.n)/2.
#[inline(always)]
pub(super) fn stays_clear<T: Float>(shape: &Shape<Ball<T>>, point: &[Arc<T>; 3], reach: &Ball<T>) -> bool {
    let n = normal(shape, point.each_ref().map(Arc::mid));
    let sizes = n.each_ref().map(|x| Ball::exact(&x.abs()));
    let length = squared(&sizes).add(&Ball::from_f64(1.0)).scale(&T::from_f64(0.5));
    let support = match shape {
        Shape::Sphere(radius) => radius.mul(&length),
        Shape::Box([x, y, z]) => x.mul(&sizes[0]).add(&y.mul(&sizes[1])).add(&z.mul(&sizes[2])),
        Shape::Cylinder(radius, half) => radius.mul(&root(&squared(&sizes[..2]))).add(&half.mul(&sizes[2])),
    };
    weighted(point, &n).sub(&Arc::constant(&support.add(&reach.mul(&length)))).proved_positive()
}

/// A number that is positive only if the point is proved to stay within `reach` of the solid.
///
/// The solid is a product of intervals and discs. So the distance to it is the length of the vector of the
/// distances to these. Inside it, the figure goes on growing with the depth.
pub(super) fn penetration<T: Float, R: MotionEnclosure<T>>(
    shape: &Shape<Ball<T>>,
    point: &[R; 3],
    reach: &Ball<T>,
) -> T {
    let excess = |part: &[R], size: &Ball<T>| {
        let farthest = match part {
            [x] => x.values().upper().greater(&x.values().neg().upper()),
            _ => {
                let by_ranges = squared(&part.iter().map(R::values).collect::<Vec<_>>()).upper();
                let jointly = squared(part).values().upper();
                root(&Ball::exact(if jointly < by_ranges { &jointly } else { &by_ranges })).upper()
            }
        };
        Ball::exact(&farthest).sub(size).upper()
    };
    let none = T::from_f64(f64::MIN);
    let excesses = match shape {
        Shape::Sphere(radius) => [excess(point, radius), none.clone(), none.clone()],
        Shape::Box(halves) => std::array::from_fn(|k| excess(&point[k..=k], &halves[k])),
        Shape::Cylinder(radius, half) => {
            [excess(&point[..2], radius), excess(&point[2..], half), none.clone()]
        }
    };
    let greatest = excesses.iter().fold(none, |most, excess| most.greater(excess));
    let distance = if greatest <= T::zero() {
        Ball::exact(&greatest)
    } else {
        root(&squared(&excesses.map(|excess| Ball::exact(&excess.greater(&T::zero())))))
    };
    distance.sub(reach).upper().neg()
}
