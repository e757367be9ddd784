//! Proofs that two solids overlap throughout a motion.

use std::array::from_fn;

use super::distance::signed_distance;
use super::{MotionEnclosure, Shape, Solid, Vector, squared};
use crate::arithmetic::{Ball, Field, Float};

/// Why two solids overlap. A `side` is 0 for the first solid and 1 for the second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OverlapWitness {
    /// A point that is fixed to one solid is near both, or deep enough in one to make up for its distance from the other.
    Point {
        /// The solid.
        side: u8,
        /// The point, in that solid's frame.
        at: [f32; 3],
    },
    /// An edge of a triangle of one mesh passes through a triangle of the other, or through a plane.
    Crossing {
        /// The mesh that has the edge.
        side: u8,
        /// The index of the triangle in each solid. That for a plane is not used.
        triangles: [u32; 2],
    },
}

impl OverlapWitness {
    /// The origin of the first solid, which is all that a sphere needs.
    pub const ORIGIN: Self = Self::Point { side: 0, at: [0.0; 3] };
}

impl Default for OverlapWitness {
    fn default() -> Self {
        Self::ORIGIN
    }
}

fn difference<R: Field>(a: &[R; 3], b: &[R; 3]) -> [R; 3] {
    from_fn(|k| a[k].sub(&b[k]))
}

fn cross<R: Field>(a: &[R; 3], b: &[R; 3]) -> [R; 3] {
    from_fn(|k| a[(k + 1) % 3].mul(&b[(k + 2) % 3]).sub(&a[(k + 2) % 3].mul(&b[(k + 1) % 3])))
}

/// The product a.n, times a positive number that is about 1/|n|.
fn along<T: Float, R: MotionEnclosure<T>>(a: &[R; 3], n: &[R; 3]) -> Ball<T> {
    let length = squared(&n.each_ref().map(|x| x.values().mid().to_f64())).sqrt();
    let product = a[0].mul(&n[0]).add(&a[1].mul(&n[1])).add(&a[2].mul(&n[2]));
    product.values().scale(&T::from_f64(length.recip()))
}

/// A number that is positive only if all of these are proved to have one sign.
fn common_sign<T: Float>(values: &[Ball<T>]) -> T {
    let greatest = |negated: bool| {
        let ends = values.iter().map(|value| if negated { value.neg().upper() } else { value.upper() });
        ends.reduce(|a, b| a.greater(&b)).expect("there are values")
    };
    greatest(false).neg().greater(&greatest(true).neg())
}

/// A number that is positive only if the segment from p to q passes through a triangle, or else through the plane z = 0.
///
/// Its ends must lie on opposite sides of the plane. The volumes that it spans with the triangle's edges are proportional
/// to the barycentric coordinates of the crossing, and their sum is the height of q minus that of p.
fn crossing<T: Float, R: MotionEnclosure<T>>([p, q]: [&[R; 3]; 2], triangle: Option<&[[R; 3]; 3]>) -> T {
    let Some([a, b, c]) = triangle else { return common_sign(&[q[2].values(), p[2].values().neg()]) };
    let (normal, segment) = (cross(&difference(b, a), &difference(c, a)), difference(q, p));
    let volume =
        |from: &[R; 3], to: &[R; 3]| along(&difference(p, from), &cross(&segment, &difference(to, from)));
    let heights = [along(&difference(q, a), &normal), along(&difference(a, p), &normal)];
    common_sign(&[&heights[..], &[volume(a, b), volume(b, c), volume(c, a)]].concat())
}

/// Enclosures of the true vertices of a mesh's triangle.
fn vertices<T: Float>(shape: &Shape<Ball<T>>, index: u32) -> Option<[[Ball<T>; 3]; 3]> {
    let Shape::Mesh(mesh) = shape else { return None };
    let enclose = |vertex: Vector| vertex.map(|x| Ball::from_f64(x).widen(&T::from_f64(mesh.error())));
    ((index as usize) < mesh.triangle_count()).then(|| mesh.triangle(index as usize).map(enclose))
}

/// A number that is positive only if the solids are proved to be no more than `clearance` apart. It is about the depth
/// of the overlap. `carry` takes a point from the frame of the solid on a side to that of the other.
///
/// Let a and b bound the signed distances from a point to the two shapes. If both are at most 0, the shapes share the
/// point. Otherwise they are at most max(a + b, 0) apart.
pub(crate) fn overlap<T: Float, R: MotionEnclosure<T>>(
    solids: [&Solid<Ball<T>>; 2],
    witness: OverlapWitness,
    clearance: &Ball<T>,
    carry: impl Fn(usize, &[Ball<T>; 3]) -> [R; 3],
) -> Option<T> {
    let (OverlapWitness::Point { side, .. } | OverlapWitness::Crossing { side, .. }) = witness;
    let side = usize::from(side);
    let (carried, other) = (&solids.get(side)?.shape, &solids[1 - side].shape);
    match witness {
        OverlapWitness::Point { at, .. } => {
            let point = at.map(|x| Ball::from_f64(x.into()));
            let sum = signed_distance(carried, &point).add(&signed_distance(other, &carry(side, &point)));
            Some(sum.sub(&clearance.add(&solids[0].margin).add(&solids[1].margin)).upper().neg())
        }
        OverlapWitness::Crossing { triangles, .. } => {
            let ends = vertices(carried, triangles[side])?.map(|vertex| carry(side, &vertex));
            let pierced = match other {
                Shape::Plane => None,
                _ => {
                    Some(vertices(other, triangles[1 - side])?.map(|vertex| vertex.each_ref().map(R::fixed)))
                }
            };
            let depths = (0..3).map(|k| crossing([&ends[k], &ends[(k + 1) % 3]], pierced.as_ref()));
            depths.filter(T::is_finite).reduce(|a, b| a.greater(&b))
        }
    }
}
