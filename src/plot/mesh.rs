//! Segments, triangles or tetrahedra that fill a window, and their splitting.

use std::array::from_fn;
use std::collections::HashMap;

use super::window::{WindowPoint, gap, offset};
use crate::base::numeric::linear::{apply, invert};

/// A simplex of any dimension up to 3: its vertices in order, and then fillers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SimplexFace([u32; 4]);

impl SimplexFace {
    const FILLER: u32 = u32::MAX;

    fn new(mut vertices: [u32; 4]) -> Self {
        vertices.sort_unstable();
        Self(vertices)
    }

    pub fn vertices(self) -> impl Iterator<Item = usize> + Clone {
        self.0.into_iter().take_while(|&vertex| vertex != Self::FILLER).map(|vertex| vertex as usize)
    }

    pub fn vertex(self, index: usize) -> usize {
        self.0[index] as usize
    }

    pub fn dimension(self) -> usize {
        self.vertices().count() - 1
    }

    fn replaced(self, old: usize, new: u32) -> Self {
        Self::new(self.0.map(|vertex| if vertex as usize == old { new } else { vertex }))
    }

    /// The faces with one vertex less, of a face that has at least two.
    pub fn facets(self) -> impl Iterator<Item = Self> {
        self.vertices().map(move |vertex| self.replaced(vertex, Self::FILLER))
    }

    /// Each with its lower vertex first.
    pub fn edges(self) -> impl Iterator<Item = [usize; 2]> {
        const PAIRS: [[usize; 2]; 6] = [[0, 1], [0, 2], [1, 2], [0, 3], [1, 3], [2, 3]];
        PAIRS.into_iter().take([0, 1, 3, 6][self.dimension()]).map(move |pair| pair.map(|k| self.vertex(k)))
    }
}

/// A vertex of the mesh, and how the walls lie near it.
#[derive(Clone, Debug, Default)]
pub struct Vertex {
    pub position: WindowPoint,
    /// The walls that it lies on, in order.
    pub walls: Vec<usize>,
    /// How many walls pass within a cell of it.
    pub passing: u8,
    /// Whether a wall near it is far from flat.
    pub is_bent: bool,
}

impl Vertex {
    /// Whether the mesh is too coarse here, so that it may join parts that are separate in the set.
    pub fn is_rough(&self) -> bool {
        self.is_bent || self.passing > 1
    }
}

/// A simplex of full dimension, and the index of the sign vector that the walls have in it.
#[derive(Clone, Copy, Debug)]
pub struct Simplex {
    pub face: SimplexFace,
    pub stratum: u32,
}

/// Cells that meet in whole faces.
pub struct Mesh {
    pub dimension: usize,
    /// The side of a cube of the grid.
    pub step: f64,
    pub vertices: Vec<Vertex>,
    pub cells: Vec<Simplex>,
}

impl Mesh {
    /// A grid with `count` cubes along each side, each cut into the simplices around its diagonal. The inner lines are
    /// moved a little, so that they do not lie in the walls of a tidy input.
    pub fn grid(dimension: usize, count: usize) -> Self {
        const SHIFTS: WindowPoint = [0.137_035, -0.223_607, 0.057_721];
        const ORDERS: [[usize; 3]; 6] = [[0, 1, 2], [1, 0, 2], [0, 2, 1], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        let (step, strides): (_, [usize; 4]) = (1.0 / count as f64, from_fn(|j| (count + 1).pow(j as u32)));
        let (mut vertices, mut cells) = (Vec::new(), Vec::new());
        for number in 0..strides[dimension] {
            let digits: [usize; 3] = from_fn(|j| number / strides[j] % (count + 1));
            let share = |j: usize| match digits[j] {
                0 => 0.0,
                digit if digit == count => 1.0,
                digit => (digit as f64 + SHIFTS[j]) * step,
            };
            vertices.push(Vertex { position: from_fn(share), ..Vertex::default() });
            for order in ORDERS.iter().take([1, 2, 6][dimension - 1]).filter(|_| !digits.contains(&count)) {
                let corner = |k: usize| number + order[..k].iter().map(|&j| strides[j]).sum::<usize>();
                let face =
                    SimplexFace(from_fn(
                        |k| if k <= dimension { corner(k) as u32 } else { SimplexFace::FILLER },
                    ));
                cells.push(Simplex { face, stratum: 0 });
            }
        }
        Self { dimension, step, vertices, cells }
    }

    pub fn position(&self, vertex: usize) -> WindowPoint {
        self.vertices[vertex].position
    }

    pub fn centre(&self, face: SimplexFace) -> WindowPoint {
        let count = face.vertices().count() as f64;
        from_fn(|j| face.vertices().map(|vertex| self.position(vertex)[j]).sum::<f64>() / count)
    }

    /// The walls that all of a face lies on.
    pub fn walls(&self, face: SimplexFace) -> impl Iterator<Item = usize> {
        let is_common =
            move |wall: &usize| face.vertices().all(|vertex| self.vertices[vertex].walls.contains(wall));
        self.vertices[face.vertex(0)].walls.iter().copied().filter(is_common)
    }

    pub fn touches_wall(&self, face: SimplexFace) -> bool {
        face.vertices().any(|vertex| !self.vertices[vertex].walls.is_empty())
    }

    pub fn touches_border(&self, face: SimplexFace) -> bool {
        face.vertices()
            .any(|vertex| self.position(vertex)[..self.dimension].iter().any(|&x| x == 0.0 || x == 1.0))
    }

    /// Whether all of a face lies in one side of the window.
    pub fn is_on_border(&self, face: SimplexFace) -> bool {
        let is_at = |j: usize, end: f64| face.vertices().all(|vertex| self.position(vertex)[j] == end);
        (0..self.dimension).any(|j| is_at(j, 0.0) || is_at(j, 1.0))
    }

    /// Puts a new vertex on each of these edges. All cells split their edges in one order, so they still meet in whole
    /// faces, and the new vertices of one cell become neighbours.
    pub fn split(&mut self, splits: impl Iterator<Item = ([usize; 2], WindowPoint)>) {
        let (mut is_end, mut middles) = (vec![false; self.vertices.len()], HashMap::new());
        for (edge, position) in splits {
            let [a, b] = edge.map(|end| &self.vertices[end]);
            let walls = a.walls.iter().copied().filter(|wall| b.walls.contains(wall)).collect();
            let middle = Vertex {
                position,
                walls,
                passing: a.passing.max(b.passing),
                is_bent: a.is_bent || b.is_bent,
            };
            (is_end[edge[0]], is_end[edge[1]]) = (true, true);
            middles.insert(edge, self.vertices.len() as u32);
            self.vertices.push(middle);
        }
        is_end.resize(self.vertices.len(), false);
        let mut index = 0;
        while let Some(&Simplex { face, stratum }) = self.cells.get(index).filter(|_| !middles.is_empty()) {
            let edges = face.edges().filter(|&[a, b]| is_end[a] && is_end[b]);
            match edges.filter_map(|edge| Some((*middles.get(&edge)?, edge))).min() {
                Some((middle, [a, b])) => {
                    self.cells[index].face = face.replaced(a, middle);
                    self.cells.push(Simplex { face: face.replaced(b, middle), stratum });
                }
                None => index += 1,
            }
        }
    }

    /// Puts a new vertex inside the cell that holds `position`, and tells whether there is one.
    pub fn insert(&mut self, position: WindowPoint) -> bool {
        let n = self.dimension;
        let holds = |face: SimplexFace| {
            let sides: Vec<WindowPoint> = (1..=n)
                .map(|k| offset(self.position(face.vertex(0)), self.position(face.vertex(k))))
                .collect();
            let mut matrix: Vec<f64> = (0..n * n).map(|entry| sides[entry % n][entry / n]).collect();
            invert(&mut matrix);
            let shares = apply(&matrix, &offset(self.position(face.vertex(0)), position)[..n]);
            shares.iter().all(|&share| share >= -1e-9) && shares.iter().sum::<f64>() <= 1.0 + 1e-9
        };
        let is_near = |face: SimplexFace| gap(self.position(face.vertex(0)), position) < 3.0 * self.step;
        let Some(index) = self.cells.iter().position(|cell| is_near(cell.face) && holds(cell.face)) else {
            return false;
        };
        let (Simplex { face, stratum }, new) = (self.cells.swap_remove(index), self.vertices.len() as u32);
        self.vertices.push(Vertex { position, is_bent: true, ..Vertex::default() });
        self.cells.extend(face.vertices().map(|old| Simplex { face: face.replaced(old, new), stratum }));
        true
    }
}
