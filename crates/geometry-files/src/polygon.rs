//! The triangulation of polygons by ear clipping.
//!
//! A polygon of n vertices always gives n - 2 triangles whose oriented edges cancel, except for the polygon's own.
//! So a closed mesh stays closed, and the triangles of a flat polygon cover every point that its outline winds
//! around. They cover nothing else if the outline does not cross itself.

use robust::{Coord, orient2d};

use crate::error::{Result, check_limit};

/// The most vertices visited in the search for ears in one file. The search is at least quadratic.
const MAX_EAR_STEPS: usize = 200_000_000;

type Point = Coord<f64>;

/// Triangulates the polygons of one file.
#[derive(Default)]
pub struct Triangulator {
    /// The current polygon in a coordinate plane, where it runs anticlockwise.
    points: Vec<Point>,
    steps: usize,
}

impl Triangulator {
    /// Appends the triangles of a polygon, which has at least three indices, all in range.
    pub fn triangulate(
        &mut self,
        vertices: &[[f64; 3]],
        polygon: &[u32],
        triangles: &mut Vec<[u32; 3]>,
    ) -> Result<()> {
        let mut emit = |corners: [usize; 3]| triangles.push(corners.map(|corner| polygon[corner]));
        if polygon.len() > 3 {
            self.project(vertices, polygon);
            // The fan from the first vertex is a triangulation unless one of its triangles runs clockwise.
            if (2..polygon.len()).any(|i| self.orientation([0, i - 1, i]) < 0.0) {
                return self.clip_ears(emit);
            }
        }
        (2..polygon.len()).for_each(|i| emit([0, i - 1, i]));
        Ok(())
    }

    /// Projects the polygon along the axis nearest to its normal.
    fn project(&mut self, vertices: &[[f64; 3]], polygon: &[u32]) {
        let origin = vertices[polygon[0] as usize];
        let mut normal = [0.0; 3];
        for edge in polygon[1..].windows(2) {
            let [a, b] = [edge[0], edge[1]].map(|i| [0, 1, 2].map(|k| vertices[i as usize][k] - origin[k]));
            for (k, component) in normal.iter_mut().enumerate() {
                let (i, j) = ((k + 1) % 3, (k + 2) % 3);
                *component += a[i] * b[j] - a[j] * b[i];
            }
        }
        let axis = (1..3).fold(0, |best, k| if normal[k].abs() > normal[best].abs() { k } else { best });
        let (i, j) = ((axis + 1) % 3, (axis + 2) % 3);
        let (i, j) = if normal[axis] < 0.0 { (j, i) } else { (i, j) };
        self.points.clear();
        self.points.extend(polygon.iter().map(|&v| vertices[v as usize]).map(|v| Coord { x: v[i], y: v[j] }));
    }

    /// A number whose sign is exact: positive for a left turn, and zero for points on a line.
    fn orientation(&self, [a, b, c]: [usize; 3]) -> f64 {
        orient2d(self.points[a], self.points[b], self.points[c])
    }

    fn clip_ears(&mut self, mut emit: impl FnMut([usize; 3])) -> Result<()> {
        let n = self.points.len();
        let mut previous: Vec<usize> = (0..n).map(|i| (i + n - 1) % n).collect();
        let mut next: Vec<usize> = (0..n).map(|i| (i + 1) % n).collect();
        // If a triangle at a convex vertex holds another vertex, it holds one that is not convex.
        let mut reflex: Vec<usize> =
            (0..n).filter(|&i| self.orientation([previous[i], i, next[i]]) <= 0.0).collect();
        let (mut tip, mut remaining, mut failures) = (0, n, 0);
        // After one round without an ear, a vertex in line with its neighbours will do. After two, the outline
        // crosses itself, and the rest becomes a fan.
        while remaining > 3 && failures < 2 * remaining {
            let corners @ [before, _, after] = [previous[tip], tip, next[tip]];
            let [a, b, c] = corners.map(|i| self.points[i]);
            let turn = self.orientation(corners);
            self.steps += 1 + reflex.len();
            check_limit(self.steps, MAX_EAR_STEPS, "steps to triangulate the concave faces")?;
            let is_ear = if turn == 0.0 {
                a == b || b == c || a == c || failures >= remaining
            } else {
                turn > 0.0 && !reflex.iter().any(|&i| contains([a, b, c], self.points[i]))
            };
            if is_ear {
                emit(corners);
                (next[before], previous[after]) = (after, before);
                reflex.retain(|i| !corners.contains(i));
                reflex.extend(
                    [before, after].iter().filter(|&&i| self.orientation([previous[i], i, next[i]]) <= 0.0),
                );
                (remaining, failures) = (remaining - 1, 0);
                // Passing over a vertex avoids long thin triangles that share a corner.
                tip = next[after];
            } else {
                failures += 1;
                tip = after;
            }
        }
        let mut corner = next[tip];
        while next[corner] != tip {
            emit([tip, corner, next[corner]]);
            corner = next[corner];
        }
        Ok(())
    }
}

/// Whether the point is in the closed anticlockwise triangle, and is not a corner. An outline that is joined to a
/// hole passes twice through some points.
fn contains([a, b, c]: [Point; 3], point: Point) -> bool {
    (a.x.min(b.x).min(c.x)..=a.x.max(b.x).max(c.x)).contains(&point.x)
        && (a.y.min(b.y).min(c.y)..=a.y.max(b.y).max(c.y)).contains(&point.y)
        && ![a, b, c].contains(&point)
        && [(a, b), (b, c), (c, a)].iter().all(|&(from, to)| orient2d(from, to, point) >= 0.0)
}
