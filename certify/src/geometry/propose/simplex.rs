//! The point of a simplex that is nearest to the origin, by its barycentric coordinates.

use super::vector::{cross, dot, step, sub};
use crate::geometry::Vector;

pub fn combination(points: &[Vector], weights: &[f64]) -> Vector {
    points.iter().zip(weights).fold([0.0; 3], |sum, (&point, &weight)| step(sum, weight, point))
}

pub fn nearest_on_segment([a, b]: [Vector; 2]) -> [f64; 2] {
    let edge = sub(b, a);
    let t = -dot(a, edge) / dot(edge, edge);
    let t = if t > 0.0 { t.min(1.0) } else { 0.0 };
    [1.0 - t, t]
}

/// Takes the coordinates of the origin's projection, up to a factor. If one is not positive, the nearest point is on a
/// facet opposite to such a vertex.
fn nearest_given<const N: usize, const M: usize>(
    points: [Vector; N],
    coordinates: [f64; N],
    on_facet: fn([Vector; M]) -> [f64; M],
) -> [f64; N] {
    let scale = coordinates.iter().sum::<f64>().recip();
    let is_inward = coordinates.map(|x| x * scale > 0.0 && scale.is_finite());
    if is_inward == [true; N] {
        return coordinates.map(|x| x * scale);
    }
    let (mut least, mut best) = (f64::INFINITY, std::array::from_fn(|k| f64::from(k == 0)));
    for opposite in (0..N).filter(|&k| !is_inward[k]) {
        let facet = std::array::from_fn(|k| points[(opposite + 1 + k) % N]);
        let weights = on_facet(facet);
        let nearest = combination(&facet, &weights);
        if dot(nearest, nearest) < least {
            (least, best) = (dot(nearest, nearest), [0.0; N]);
            (0..M).for_each(|k| best[(opposite + 1 + k) % N] = weights[k]);
        }
    }
    best
}

pub fn nearest_on_triangle([a, b, c]: [Vector; 3]) -> [f64; 3] {
    let normal = cross(sub(b, a), sub(c, a));
    let area = |from: Vector, to: Vector| dot(normal, cross(from, sub(to, from)));
    nearest_given([a, b, c], [area(b, c), area(c, a), area(a, b)], nearest_on_segment)
}

pub fn nearest_on_tetrahedron([a, b, c, d]: [Vector; 4]) -> [f64; 4] {
    let volume = |p: Vector, q: Vector, r: Vector| dot(p, cross(sub(q, p), sub(r, p)));
    let volumes = [volume(b, c, d), -volume(a, c, d), volume(a, b, d), -volume(a, b, c)];
    nearest_given([a, b, c, d], volumes, nearest_on_triangle)
}
