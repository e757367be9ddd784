//! The kinds of solid.

use std::sync::Arc;

use rug::Rational;

use super::{BoxSet, Mesh};

/// A closed set in its own frame. The primitives are centred at the origin, and no size is negative.
#[derive(Clone, Debug)]
pub enum Shape<N = Rational> {
    /// The origin alone.
    Point,
    /// A box, by half of each side.
    Box([N; 3]),
    /// A cylinder, by its radius and half of its height, which is along z.
    Cylinder(N, N),
    /// A cone, by the radius of its base and half of its height. Its tip is on the positive z axis.
    Cone(N, N),
    /// The plane z = 0, which has no thickness.
    Plane,
    /// Triangles, with all that their closed shells enclose.
    Mesh(Arc<Mesh>),
    /// Boxes that are parallel to the axes, or points.
    Boxes(Arc<BoxSet>),
}

/// All points within `margin` of a shape. So a sphere is a point with a margin, and a capsule is a cylinder of
/// radius 0 with a margin.
#[derive(Clone, Debug)]
pub struct Solid<N = Rational> {
    /// The shape.
    pub shape: Shape<N>,
    /// The margin, which is not negative.
    pub margin: N,
}

impl<N> Shape<N> {
    /// How far the true shape may be from the stored one, whose coordinates are doubles.
    pub fn error(&self) -> f64 {
        match self {
            Self::Mesh(mesh) => mesh.error(),
            Self::Boxes(boxes) => boxes.error(),
            _ => 0.0,
        }
    }

    /// The solid that is just this shape.
    pub fn solid(self) -> Solid<N>
    where
        N: Default,
    {
        Solid { shape: self, margin: N::default() }
    }
}

impl Solid {
    /// Whether neither a size nor the margin is negative.
    pub(crate) fn is_proper(&self) -> bool {
        let sizes = match &self.shape {
            Shape::Box(halves) => Vec::from_iter(halves),
            Shape::Cylinder(radius, half) | Shape::Cone(radius, half) => vec![radius, half],
            Shape::Point | Shape::Plane | Shape::Mesh(_) | Shape::Boxes(_) => Vec::new(),
        };
        sizes.into_iter().chain([&self.margin]).all(|size| !size.is_negative())
    }
}

impl<N> Solid<N> {
    /// The ball around the origin.
    pub fn sphere(radius: N) -> Self {
        Self { shape: Shape::Point, margin: radius }
    }

    /// Whether it is a ball around the origin.
    pub fn is_sphere(&self) -> bool {
        matches!(self.shape, Shape::Point)
    }

    /// Whether it is a sphere, a box, a cylinder, a capsule or a plane. The distance from a point to those has a simple formula.
    pub fn is_plain(&self) -> bool {
        matches!(self.shape, Shape::Point | Shape::Box(_) | Shape::Cylinder(..) | Shape::Plane)
    }

    /// The same solid in another type of number.
    pub fn map<M>(&self, convert: impl Fn(&N) -> M) -> Solid<M> {
        let shape = match &self.shape {
            Shape::Point => Shape::Point,
            Shape::Box(halves) => Shape::Box(halves.each_ref().map(&convert)),
            Shape::Cylinder(radius, half) => Shape::Cylinder(convert(radius), convert(half)),
            Shape::Cone(radius, half) => Shape::Cone(convert(radius), convert(half)),
            Shape::Plane => Shape::Plane,
            Shape::Mesh(mesh) => Shape::Mesh(Arc::clone(mesh)),
            Shape::Boxes(boxes) => Shape::Boxes(Arc::clone(boxes)),
        };
        Solid { shape, margin: convert(&self.margin) }
    }
}
