//! Triangle meshes, and the checks that all their formats share.

use crate::error::{Result, check_limit, invalid};
use crate::polygon::Triangulator;
use crate::{MAX_POINTS, MAX_TRIANGLES};

/// A mesh with at least one triangle.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TriangleMesh {
    /// Finite points. Those that are equal in the file have equal bits, and no coordinate is a negative zero.
    /// A point may be repeated, or belong to no triangle.
    pub vertices: Vec<[f64; 3]>,
    /// Indices of vertices, in the file's order and orientation. Degenerate triangles are kept.
    pub triangles: Vec<[u32; 3]>,
    /// An upper bound on the Euclidean distance from each vertex to the exact point that the file denotes.
    pub error: f64,
    /// The metres in the unit that a DAE file declares, which the vertices have been multiplied by. Otherwise 1.
    pub unit: f64,
}

impl TriangleMesh {
    /// The mesh of triangles whose indices are known to be in range.
    pub(crate) fn new(vertices: Vec<[f64; 3]>, triangles: Vec<[u32; 3]>, error: f64) -> Result<Self> {
        if triangles.is_empty() {
            return Err(invalid("the mesh has no triangles"));
        }
        Ok(Self { vertices, triangles, error, unit: 1.0 })
    }
}

/// Appends a vertex, which must be finite.
pub fn push_vertex(vertices: &mut Vec<[f64; 3]>, vertex: [f64; 3]) -> Result<()> {
    if !vertex.iter().all(|x| x.is_finite()) {
        return Err(invalid("a vertex is not finite"));
    }
    check_limit(vertices.len() + 1, MAX_POINTS, "vertices")?;
    // Adding zero changes nothing but the sign of a negative zero.
    vertices.push(vertex.map(|x| x + 0.0));
    Ok(())
}

/// Polygons that are not yet triangulated, since a file may give them before their vertices.
#[derive(Default)]
pub struct Faces {
    indices: Vec<u32>,
    sizes: Vec<u32>,
    triangles: usize,
}

impl Faces {
    /// Appends a polygon, given by indices that count from zero.
    pub fn push(&mut self, polygon: &[usize]) -> Result<()> {
        if polygon.len() < 3 {
            return Err(invalid("a face has fewer than three vertices"));
        }
        self.triangles += polygon.len() - 2;
        check_limit(self.triangles, MAX_TRIANGLES, "triangles")?;
        // An index that does not fit is out of range, and so is its replacement.
        self.indices.extend(polygon.iter().map(|&index| u32::try_from(index).unwrap_or(u32::MAX)));
        self.sizes.push(polygon.len() as u32);
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.sizes.is_empty()
    }

    pub fn triangulate(
        &self,
        vertices: &[[f64; 3]],
        triangulator: &mut Triangulator,
    ) -> Result<Vec<[u32; 3]>> {
        let mut triangles = Vec::with_capacity(self.triangles);
        let mut rest = &self.indices[..];
        for (face, &size) in self.sizes.iter().enumerate() {
            let polygon;
            (polygon, rest) = rest.split_at(size as usize);
            if polygon.iter().any(|&index| index as usize >= vertices.len()) {
                let (face, count) = (face + 1, vertices.len());
                return Err(invalid(format!("face {face} refers to a vertex beyond the {count} that exist")));
            }
            triangulator.triangulate(vertices, polygon, &mut triangles)?;
        }
        Ok(triangles)
    }
}
