//! The shapes that links and obstacles are made of, and the solids that they stand for.

use std::sync::Arc;

use ridgewalk_certify::geometry::{Aabb, BoxSet, Mesh, Pose, RigidMotion, Shape, Solid};
use ridgewalk_certify::planning::Part;
use ridgewalk_geometry_files::{Cube, PointCloud, TriangleMesh};
use rug::Rational;

use crate::base::error::{Error, Result};
use crate::base::limits;

/// A bound on the distance by which a few roundings of each coordinate move a point, relative to its largest coordinate.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// A solid in its frame. Heights and sides are given whole, as in the files.
pub fn cuboid(sides: [Rational; 3]) -> Solid {
    Shape::Box(sides.map(|side| side / 2)).solid()
}

/// A cylinder along the z axis, with its centre at the origin.
pub fn cylinder(radius: Rational, height: Rational) -> Solid {
    Shape::Cylinder(radius, height / 2).solid()
}

/// A cone along the z axis, with the origin at half its height.
pub fn cone(radius: Rational, height: Rational) -> Solid {
    Shape::Cone(radius, height / 2).solid()
}

/// `length` is the distance between the centres of the two caps.
pub fn capsule(radius: Rational, length: Rational) -> Solid {
    Solid { shape: Shape::Cylinder(Rational::new(), length / 2), margin: radius }
}

/// The plane ax + by + cz + d = 0, if that is one.
pub fn plane([a, b, c, d]: [Rational; 4]) -> Option<Part> {
    let square: Rational = [&a, &b, &c].map(|x| x.clone().square()).into_iter().sum();
    let (sign, normal) = (if c.is_negative() { -1 } else { 1 }, [a, b, c]);
    (!square.is_zero()).then(|| {
        let nearest = normal.clone().map(|x| -x * &d / &square);
        let pose = vec![RigidMotion::Shift(nearest), RigidMotion::Align(normal.map(|x| x * sign))];
        Part { pose, solid: Shape::Plane.solid() }
    })
}

/// The size of the largest coordinate, if it is within the limit.
fn largest(points: &[[f64; 3]]) -> Result<f64> {
    let size = points.as_flattened().iter().fold(0.0, |most: f64, x| most.max(x.abs()));
    if size <= limits::ROBOT_MAGNITUDE {
        return Ok(size);
    }
    Err(Error::Limit(format!("a coordinate is past the limit of {:e}", limits::ROBOT_MAGNITUDE)))
}

/// The mesh with each coordinate multiplied by a factor, which may be negative.
pub fn mesh(mesh: &TriangleMesh, scale: &[Rational; 3]) -> Result<Solid> {
    largest(&mesh.vertices)?;
    let factors = scale.each_ref().map(Rational::to_f64);
    let scaled = |vertex: &[f64; 3]| std::array::from_fn(|k| vertex[k] * factors[k]);
    let vertices: Vec<[f64; 3]> = mesh.vertices.iter().map(scaled).collect();
    let error = mesh.error * largest(&[factors])? * (1.0 + ROUNDING) + ROUNDING * largest(&vertices)?;
    Ok(Shape::Mesh(Arc::new(Mesh::new(&vertices, &mesh.triangles, error))).solid())
}

/// A mesh whose vertices were given as exact numbers. The indices must be in range, and there must be a triangle.
pub fn mesh_of_rationals(vertices: &[[Rational; 3]], triangles: Vec<[u32; 3]>) -> Result<Solid> {
    let vertices: Vec<_> = vertices.iter().map(|vertex| vertex.each_ref().map(Rational::to_f64)).collect();
    let error = ROUNDING * largest(&vertices)?;
    Ok(Shape::Mesh(Arc::new(Mesh::new(&vertices, &triangles, error))).solid())
}

/// The balls of this radius around the points, if there are any.
pub fn cloud(PointCloud { points, error, .. }: &PointCloud, radius: Rational) -> Result<Option<Solid>> {
    largest(points)?;
    let boxes = || Arc::new(BoxSet::new(points.len(), |index| Aabb::at(points[index]), *error));
    Ok((!points.is_empty()).then(|| Solid { shape: Shape::Boxes(boxes()), margin: radius }))
}

/// The occupied cells of an octree, if there are any.
pub fn cells(cubes: &[Cube], resolution: &Rational) -> Result<Option<Solid>> {
    if cubes.is_empty() {
        return Ok(None);
    } else if !resolution.is_positive() {
        return Err(Error::Invalid("the resolution of the octomap is not positive".into()));
    }
    let unit = resolution.to_f64();
    let bounds = |index: usize| {
        let Cube { corner, side } = cubes[index];
        let [low, high] = [0, side].map(|offset| corner.map(|x| (f64::from(x) + f64::from(offset)) * unit));
        Aabb { low, high }
    };
    let all = (1..cubes.len()).map(bounds).fold(bounds(0), Aabb::union);
    let error = ROUNDING * largest(&[all.low, all.high])?;
    Ok(Some(Shape::Boxes(Arc::new(BoxSet::new(cubes.len(), bounds, error))).solid()))
}

/// The solid as MoveIt scales and pads it. A primitive keeps its kind, with each half size scaled and then padded. A mesh
/// gets the padding as a margin, which holds MoveIt's padded mesh. It has no scaled form, since MoveIt scales it about the
/// mean of the vertices that its importer happens to keep.
pub fn padded(solid: &Solid, scale: &Rational, padding: &Rational) -> Option<Solid> {
    let grow = |size: &Rational| Rational::from(size * scale) + padding;
    match &solid.shape {
        Shape::Mesh(_) | Shape::Boxes(_) | Shape::Plane if *scale != 1 => None,
        Shape::Box(_) | Shape::Cylinder(..) | Shape::Cone(..) if solid.margin.is_zero() => {
            Some(solid.map(grow).shape.solid())
        }
        _ => Some(Solid { margin: grow(&solid.margin), ..solid.map(|size| Rational::from(size * scale)) }),
    }
}

/// The part as seen from the frame in which `outer` is given.
pub fn moved(outer: &[RigidMotion], part: Part) -> Part {
    Part { pose: [outer, &part.pose].concat(), ..part }
}

/// The pose that undoes this one.
pub fn inverse(pose: Pose) -> Pose {
    pose.into_iter().rev().map(RigidMotion::inverse).collect()
}

/// Whether each step of a pose is the identity.
pub fn is_identity(pose: &[RigidMotion]) -> bool {
    pose.iter().all(|motion| match motion {
        RigidMotion::Shift(by) => by.iter().all(Rational::is_zero),
        RigidMotion::Turn(_, by) | RigidMotion::Slide(_, by) => by.is_zero(),
        RigidMotion::Quaternion(parts) => parts[..3].iter().all(Rational::is_zero),
        RigidMotion::Align(_) => false,
    })
}

/// The rotation of a quaternion x, y, z, w. MoveIt takes the zero quaternion of an unset message as no rotation, and
/// normalises any other.
pub fn rotation(parts: [Rational; 4]) -> Option<RigidMotion> {
    (!parts[..3].iter().all(Rational::is_zero)).then_some(RigidMotion::Quaternion(parts))
}

/// The direction of a coordinate axis.
pub fn axis(index: usize) -> [Rational; 3] {
    std::array::from_fn(|k| Rational::from(k == index))
}
