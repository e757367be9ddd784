//! The check of what is read from a geometry file.

use ridgewalk_geometry_files::{Geometry, read};

/// Reads a geometry file, and checks what the reader promises of its result.
pub fn geometry(name: &str, data: &[u8]) {
    let (points, error) = match read(name, data) {
        Ok(Geometry::Mesh(mesh)) => {
            assert!(!mesh.triangles.is_empty());
            assert!(mesh.triangles.as_flattened().iter().all(|&i| (i as usize) < mesh.vertices.len()));
            (mesh.vertices, mesh.error)
        }
        Ok(Geometry::Cloud(cloud)) => (cloud.points, cloud.error),
        Ok(Geometry::Octree(tree)) => return assert!(tree.cubes.iter().all(|cube| cube.side > 0)),
        Err(error) => return assert!(!error.to_string().contains(char::is_control)),
    };
    assert!(error >= 0.0 && error.is_finite() && points.as_flattened().iter().all(|x| x.is_finite()));
}
