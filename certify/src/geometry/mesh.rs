//! Triangle meshes, which may be non-convex, open or degenerate.

use std::array::from_fn;
use std::collections::HashMap;
use std::fmt;
use std::sync::OnceLock;

use super::Vector;
use super::bvh::{Aabb, Bvh, Node};
use super::propose::central_point;
use super::shells::Shells;
use crate::arithmetic::{Ball, Float, Interval, IntervalOps};
use crate::union_find::UnionFind;

/// The vertices that one vector instruction or two can take.
pub(super) const LANES: usize = 8;

/// Some vertices, by coordinate.
pub(super) type Block = [[f64; LANES]; 3];

fn exactly(value: f64) -> Interval {
    IntervalOps::between(&value, &value)
}

/// A set of triangles, together with all that its closed shells enclose.
pub struct Mesh {
    vertices: Vec<Vector>,
    /// Vertices with equal coordinates have the same index here.
    triangles: Vec<[u32; 3]>,
    error: f64,
    /// The centre of a small sphere around it, and a bound on the radius of that.
    pub(super) centre: Vector,
    radius: f64,
    pub(super) bvh: Bvh,
    pub(super) shells: Shells,
    /// One vertex of each connected component.
    pub(super) components: Bvh,
    /// The distinct vertices of each node, once they have been asked for.
    hulls: Vec<OnceLock<Box<[Block]>>>,
    pub(super) convexity: OnceLock<bool>,
}

impl Mesh {
    /// The mesh with these triangles. Each true vertex must be within `error` of the given one. Vertices with equal
    /// coordinates count as one.
    ///
    /// # Panics
    /// If there is no triangle, an index is out of range, or a vertex is not finite.
    pub fn new(vertices: &[Vector], triangles: &[[u32; 3]], error: f64) -> Self {
        assert!(error >= 0.0 && vertices.as_flattened().iter().all(|x| x.is_finite()));
        let (mut indices, mut welded) = (HashMap::new(), Vec::new());
        let mut weld = |index: u32| {
            // Adding zero takes -0 to 0.
            let vertex = vertices[index as usize].map(|x| x + 0.0);
            *indices.entry(vertex.map(f64::to_bits)).or_insert_with(|| {
                welded.push(vertex);
                welded.len() as u32 - 1
            })
        };
        let triangles: Vec<[u32; 3]> = triangles.iter().map(|triangle| triangle.map(&mut weld)).collect();
        let mut connected = UnionFind::new(welded.len());
        for &[a, b, c] in &triangles {
            connected.merge(a as usize, b as usize);
            connected.merge(a as usize, c as usize);
        }
        let firsts = connected.firsts();
        let bounds = |triangle: usize| {
            let [a, b, c] = triangles[triangle].map(|vertex| Aabb::at(welded[vertex as usize]));
            a.union(b).union(c)
        };
        let centre = central_point(&welded);
        let square = |vertex: &Vector| {
            let offsets = (0..3).map(|k| exactly(vertex[k]).plus(&exactly(centre[k]).negated()));
            offsets.fold(exactly(0.0), |sum, x| sum.plus(&x.absolute().times(&x.absolute()))).high()
        };
        let farthest = exactly(welded.iter().map(square).fold(0.0, f64::max)).root();
        Self {
            centre,
            radius: farthest.plus(&exactly(error)).high(),
            bvh: Bvh::new(triangles.len(), bounds),
            components: Bvh::new(firsts.len(), |component| Aabb::at(welded[firsts[component]])),
            shells: Shells::new(&triangles),
            hulls: (1..2 * triangles.len()).map(|_| OnceLock::new()).collect(),
            convexity: OnceLock::new(),
            vertices: welded,
            triangles,
            error,
        }
    }

    /// The number of triangles.
    pub fn triangle_count(&self) -> usize {
        self.triangles.len()
    }

    /// The number of triangles that belong to closed shells.
    pub fn closed_triangle_count(&self) -> usize {
        (0..self.triangles.len()).filter(|&triangle| self.shells.member(triangle).is_some()).count()
    }

    pub(super) fn error(&self) -> f64 {
        self.error
    }

    /// A bound on the distance from `centre` to the true vertices.
    pub(super) fn radius<T: Float>(&self) -> Ball<T> {
        Ball::from_f64(self.radius)
    }

    pub(super) fn triangle(&self, index: usize) -> [Vector; 3] {
        self.triangles[index].map(|vertex| self.vertices[vertex as usize])
    }

    /// The vertices of a node's triangles. The last block is filled up with copies.
    pub(super) fn hull(&self, node: Node) -> &[Block] {
        self.hulls[node.index as usize].get_or_init(|| {
            let triangles = self.bvh.items(node).iter();
            let mut indices: Vec<u32> = triangles.flat_map(|&index| self.triangles[index as usize]).collect();
            indices.sort_unstable();
            indices.dedup();
            let block =
                |chunk: &[u32]| from_fn(|k| from_fn(|j| self.vertices[chunk[j % chunk.len()] as usize][k]));
            indices.chunks(LANES).map(block).collect()
        })
    }
}

impl fmt::Debug for Mesh {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} triangles", self.triangles.len())
    }
}
