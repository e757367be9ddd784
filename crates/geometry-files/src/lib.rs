//! Reads meshes, point clouds and octrees from the bytes of a file, with a bound on the rounding error.
//!
//! ```
//! use ridgewalk_geometry_files::{Geometry, read};
//!
//! let square = b"v 0 0 0\nv 0.1 0 0\nv 0.1 0.1 0\nv 0 0.1 0\nf 1 2 3 4\n";
//! let Geometry::Mesh(mesh) = read("square.obj", square)? else { unreachable!() };
//! assert_eq!(mesh.triangles, [[0, 1, 2], [0, 2, 3]]);
//! // No double equals 0.1.
//! assert!(0.0 < mesh.error && mesh.error < 1e-16);
//! # Ok::<(), ridgewalk_geometry_files::Error>(())
//! ```
//!
//! The error bounds assume IEEE 754 doubles that round to nearest. No function of the platform's mathematical
//! library affects a result, so that a file gives the same bits everywhere.

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod cloud;
mod dae;
mod error;
mod mesh;
mod obj;
mod octomap;
mod pcd;
mod ply;
mod polygon;
mod scalar;
mod stl;
mod text;
mod xml;

pub use cloud::PointCloud;
pub use error::Error;
pub use mesh::TriangleMesh;
pub use octomap::{Cube, Octree, read_octree};
pub use roxmltree;
pub use xml::{parse_xml, repair_xml};

/// The most triangles in a mesh.
pub const MAX_TRIANGLES: usize = 5_000_000;

/// The most points in a cloud, vertices in a mesh or cubes in an octree.
pub const MAX_POINTS: usize = 10_000_000;

/// What a file holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Geometry {
    /// An STL, OBJ or DAE file, or a PLY file with faces.
    Mesh(TriangleMesh),
    /// A PCD file, or a PLY file without faces.
    Cloud(PointCloud),
    /// An OctoMap file.
    Octree(Octree),
}

/// Reads a file in the format that its name's extension gives, in any case: `stl`, `obj`, `dae`, `ply`, `pcd`,
/// `bt` or `ot`.
pub fn read(name: &str, bytes: &[u8]) -> Result<Geometry, Error> {
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    let reader: fn(&[u8]) -> Result<Geometry, Error> = match extension.to_ascii_lowercase().as_str() {
        "stl" => |bytes| stl::read(bytes).map(Geometry::Mesh),
        "obj" => |bytes| obj::read(bytes).map(Geometry::Mesh),
        "dae" => |bytes| dae::read(bytes).map(Geometry::Mesh),
        "ply" => ply::read,
        "pcd" => |bytes| pcd::read(bytes).map(Geometry::Cloud),
        "bt" | "ot" => |bytes| octomap::read(bytes).map(Geometry::Octree),
        _ => return Err(error::invalid("the name must end in .stl, .obj, .dae, .ply, .pcd, .bt or .ot")),
    };
    if bytes.is_empty() {
        return Err(error::invalid("the file is empty"));
    }
    if bytes.starts_with(b"version https://git-lfs") {
        return Err(error::invalid("this is a Git LFS pointer; fetch the file with `git lfs pull`"));
    }
    reader(bytes)
}
