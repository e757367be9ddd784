//! The convex covers of a shape's nodes, and bounds on their support functions.

use super::bvh::{Aabb, Bvh, Node};
use super::mesh::{Block, LANES};
use super::propose::{combination, nearest_on_triangle, sub};
use super::{Shape, Solid, Vector, root, squared};
use crate::arithmetic::{Ball, Enclosure, Field, Float, Ring};
use crate::matrix::weighted;
use std::array::from_fn;

/// A node with at most this many triangles is covered by the convex hull of its vertices, and a larger one by its box.
const MAX_HULL_TRIANGLES: u32 = 1500;

/// A convex set that holds all that is under a node. That of a leaf is the leaf itself. Whatever a shell encloses is in
/// the convex hull of its triangles, and so in the cover of the root.
pub(super) enum Cover<'a, N> {
    Point,
    Box(&'a [N; 3]),
    Cylinder(&'a N, &'a N),
    Cone(&'a N, &'a N),
    Plane,
    Aabb(&'a Aabb),
    Triangle([Vector; 3]),
    /// The convex hull of some vertices, and a box that holds them.
    Hull(&'a [Block], &'a Aabb),
}

impl<N> Shape<N> {
    pub(super) fn bvh(&self) -> Option<&Bvh> {
        match self {
            Self::Mesh(mesh) => Some(&mesh.bvh),
            Self::Boxes(boxes) => Some(&boxes.bvh),
            _ => None,
        }
    }

    pub(super) fn root(&self) -> Node {
        self.bvh().map(Bvh::root).unwrap_or_default()
    }

    /// A cover that is quick to use: the primitive itself, or the node's box.
    #[inline(always)]
    pub(super) fn coarse_cover(&self, node: Node) -> Cover<'_, N> {
        match self {
            Self::Point => Cover::Point,
            Self::Box(halves) => Cover::Box(halves),
            Self::Cylinder(radius, half) => Cover::Cylinder(radius, half),
            Self::Cone(radius, half) => Cover::Cone(radius, half),
            Self::Plane => Cover::Plane,
            Self::Mesh(mesh) => Cover::Aabb(mesh.bvh.bounds(node)),
            Self::Boxes(boxes) => Cover::Aabb(boxes.bvh.bounds(node)),
        }
    }

    /// The tightest cover that is kept.
    #[inline]
    pub(super) fn cover(&self, node: Node) -> Cover<'_, N> {
        match (self, node.count) {
            (Self::Mesh(mesh), 1) => Cover::Triangle(mesh.triangle(mesh.bvh.item(node))),
            (Self::Mesh(mesh), ..=MAX_HULL_TRIANGLES) => Cover::Hull(mesh.hull(node), mesh.bvh.bounds(node)),
            _ => self.coarse_cover(node),
        }
    }
}

/// An upper bound on n.x over the vertices.
///
/// In doubles, each product is rounded at most three times on its way into a sum. So a sum errs by less than 2u times the
/// sum of the products' sizes, which the box bounds.
fn hull_support<T: Float>(blocks: &[Block], bounds: &Aabb, n: &[T; 3]) -> Ball<T> {
    if const { size_of::<T>() != size_of::<f64>() } {
        let vertices =
            blocks.iter().flat_map(|block| (0..LANES).map(|lane| block.each_ref().map(|row| row[lane])));
        return greatest_product(vertices, n);
    }
    let [x, y, z] = n.each_ref().map(T::to_f64);
    let mut greatest = [f64::MIN; LANES];
    for block in blocks {
        for (lane, greatest) in greatest.iter_mut().enumerate() {
            let product = x * block[0][lane] + y * block[1][lane] + z * block[2][lane];
            *greatest = if product > *greatest { product } else { *greatest };
        }
    }
    let size = |k: usize| n[k].abs().times(bounds.low[k].abs().max(bounds.high[k].abs()));
    let rounding = size(0).add(&size(1)).add(&size(2)).mul(&T::unit_roundoff().times(2.0));
    Ball::from_f64(greatest.into_iter().fold(f64::MIN, f64::max)).widen(&rounding)
}

fn greatest_product<T: Float>(vertices: impl Iterator<Item = Vector>, n: &[T; 3]) -> Ball<T> {
    let products = vertices.map(|vertex| weighted(&vertex.map(Ball::from_f64), n).upper());
    Ball::exact(&products.reduce(|a, b| a.greater(&b)).expect("there is a vertex"))
}

impl<T: Float> Cover<'_, Ball<T>> {
    /// A vector of exact numbers, which is meant to have length 1 and to lead from the cover to a point outside.
    #[inline(always)]
    pub fn normal(&self, point: [&T; 3]) -> [T; 3] {
        let mut normal = outward_normal(self, point);
        normal.iter_mut().for_each(|x| drop(x.take_radius()));
        normal
    }

    /// An enclosure of a number that n.x does not exceed on the cover, for exact n. It is NaN if there is no such number.
    #[inline(always)]
    pub fn support(&self, n: &[T; 3]) -> Ball<T> {
        let sizes = || n.each_ref().map(T::abs);
        let across = || root(&squared(&[Ball::exact(&n[0]), Ball::exact(&n[1])]));
        match self {
            Self::Point => Ball::from_f64(0.0),
            Self::Box(halves) => weighted(*halves, &sizes()),
            Self::Cylinder(radius, half) => radius.mul(&across()).add(&half.scale(&n[2].abs())),
            Self::Cone(radius, half) => {
                let tip = half.scale(&n[2]);
                Ball::exact(&tip.upper().greater(&radius.mul(&across()).sub(&tip).upper()))
            }
            Self::Plane => {
                Ball::from_f64(if n[0] == T::zero() && n[1] == T::zero() { 0.0 } else { f64::NAN })
            }
            Self::Aabb(Aabb { low, high }) => {
                let corner: Vector = std::array::from_fn(|k| if n[k] > T::zero() { high[k] } else { low[k] });
                weighted(&corner.map(Ball::from_f64), n)
            }
            Self::Triangle(vertices) => greatest_product(vertices.iter().copied(), n),
            Self::Hull(blocks, bounds) => hull_support(blocks, bounds, n),
        }
    }

    /// An enclosure of all its points. It is NaN if there is none.
    pub fn enclosure(&self) -> [Ball<T>; 3] {
        let within = |half: &Ball<T>| Ball::from_f64(0.0).widen(&half.magnitude());
        match self {
            Self::Point => [0.0; 3].map(Ball::from_f64),
            Self::Box(halves) => halves.each_ref().map(within),
            Self::Cylinder(radius, half) | Self::Cone(radius, half) => [*radius, *radius, *half].map(within),
            Self::Plane => [f64::NAN; 3].map(Ball::from_f64),
            Self::Aabb(bounds) | Self::Hull(_, bounds) => bounds.enclosure(),
            Self::Triangle([a, b, c]) => Aabb::at(*a).union(Aabb::at(*b)).union(Aabb::at(*c)).enclosure(),
        }
    }
}

impl<T: Float> Solid<Ball<T>> {
    /// The centre and the radius of a sphere that holds it. They are NaN for a plane.
    pub(crate) fn bounding_sphere(&self) -> ([Ball<T>; 3], Ball<T>) {
        let length = |sides: &[Ball<T>]| root(&squared(sides));
        let (centre, radius) = match &self.shape {
            Shape::Point => return ([0.0; 3].map(Ball::from_f64), self.margin.clone()),
            Shape::Box(halves) => ([0.0; 3], length(halves)),
            Shape::Cylinder(radius, half) | Shape::Cone(radius, half) => {
                ([0.0; 3], length(&[radius.clone(), half.clone()]))
            }
            Shape::Plane => ([f64::NAN; 3], Ball::from_f64(f64::NAN)),
            Shape::Mesh(mesh) => (mesh.centre, mesh.radius()),
            Shape::Boxes(boxes) => {
                let [centre, halves] = boxes.bvh.bounds(boxes.bvh.root()).centre_and_halves();
                return (centre, length(&halves).add(&self.margin).add(&Ball::from_f64(boxes.error())));
            }
        };
        (centre.map(Ball::from_f64), radius.add(&self.margin))
    }
}

/// A proposal, on which no proof depends: about the direction from a cover to a point outside it, with length 1. A cone counts as its cylinder, and a hull as
/// its box. It is computed in `T`, so that more precision tells nearer misses from hits.
#[inline(always)]
fn outward_normal<T: Float>(cover: &Cover<Ball<T>>, point: [&T; 3]) -> [T; 3] {
    let beyond = |x: &T, half: &Ball<T>| {
        let excess = x.abs().sub(half.mid()).greater(&T::zero());
        if *x < T::zero() { excess.neg() } else { excess }
    };
    let away = match cover {
        Cover::Point => point.map(T::clone),
        Cover::Box(halves) => from_fn(|k| beyond(point[k], &halves[k])),
        Cover::Cylinder(radius, half) | Cover::Cone(radius, half) => {
            let radial = point[0].pow(2).add(&point[1].pow(2)).sqrt().add(&T::underflow_bound());
            let share = beyond(&radial, radius).div(&radial);
            [point[0].mul(&share), point[1].mul(&share), beyond(point[2], half)]
        }
        Cover::Plane => [T::zero(), T::zero(), point[2].clone()],
        Cover::Aabb(bounds) | Cover::Hull(_, bounds) => {
            let point = point.map(T::to_f64);
            sub(point, bounds.clamp(point)).map(T::from_f64)
        }
        Cover::Triangle(vertices) => {
            let offsets = vertices.map(|vertex| sub(point.map(T::to_f64), vertex));
            combination(&offsets, &nearest_on_triangle(offsets)).map(T::from_f64)
        }
    };
    let scale = squared(&away).sqrt().recip();
    away.map(|x| x.mul(&scale))
}
