//! The faces of a cut mesh that make up a set, and those that bound it.

use std::collections::{BTreeMap, HashMap};

use super::cutting::cut;
use super::implicit_function::Wall;
use super::mesh::{Mesh, SimplexFace};
use super::walls::Walls;
use super::window::Window;
use crate::algebra::formula::{IndexedFormula, SignSet};
use crate::base::budget::Budget;
use crate::base::error::Result;

/// A maximal face of the mesh among those in the set.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub face: SimplexFace,
    stratum: u32,
}

/// A maximal face among those at which the set ends, or that are cut out of it.
#[derive(Clone, Debug)]
pub struct BoundaryFace {
    pub face: SimplexFace,
    /// The pieces that it is a facet of.
    pub sides: Vec<usize>,
    pub is_included: bool,
}

/// The sign vectors that occur, and whether the set may hold points with each.
struct Strata {
    signs: Vec<(Vec<SignSet>, bool)>,
    indices: BTreeMap<Vec<SignSet>, u32>,
    changes: HashMap<(u32, usize, [bool; 2]), u32>,
}

impl Strata {
    /// The stratum that differs from this one by the sign of one wall.
    fn with(&mut self, clause: &IndexedFormula, stratum: u32, wall: usize, sign: SignSet) -> u32 {
        let key = (stratum, wall, [SignSet::NEGATIVE, SignSet::POSITIVE].map(|single| single == sign));
        *self.changes.entry(key).or_insert_with(|| {
            let mut signs = self.signs[stratum as usize].0.clone();
            signs[wall] = sign;
            *self.indices.entry(signs).or_insert_with_key(|signs| {
                self.signs.push((signs.clone(), clause.may_hold(signs)));
                self.signs.len() as u32 - 1
            })
        })
    }

    fn may_hold(&self, stratum: u32) -> bool {
        self.signs[stratum as usize].1
    }
}

/// The incidence of a face with one face of the next higher dimension that contains it.
#[derive(Clone, Copy)]
struct Incidence {
    face: SimplexFace,
    /// The stratum of the containing face.
    stratum: u32,
    piece: Option<u32>,
    /// Whether it is in the closure of a piece, and in that of a boundary face.
    in_piece: bool,
    in_boundary: bool,
}

/// A set in a window, as far as a mesh shows it. In space, only the cells at the walls and the border are kept.
pub struct ClippedMesh {
    pub mesh: Mesh,
    pub walls: Vec<Wall>,
    strata: Strata,
    pub pieces: Vec<Piece>,
    pub boundary: Vec<BoundaryFace>,
    /// The facets in which pieces meet the border of the window.
    pub caps: Vec<(SimplexFace, usize)>,
    /// The pairs of pieces with a common facet in the set.
    pub links: Vec<[usize; 2]>,
}

impl ClippedMesh {
    /// Cuts a grid with `count` cubes along each side by all the walls.
    pub fn new(walls: &Walls, window: &Window, count: usize, budget: &Budget) -> Result<Self> {
        let (mut mesh, clause, mut compiled) =
            (Mesh::grid(window.dimension(), count), &walls.clause, Vec::new());
        let unknown = vec![SignSet::ANY; walls.count()];
        let signs = vec![(unknown.clone(), clause.may_hold(&unknown))];
        let mut strata = Strata { signs, indices: BTreeMap::new(), changes: HashMap::new() };
        for (index, wall) in walls.within(window).enumerate() {
            budget.report("drawing", index, Some(walls.count()))?;
            let signs = cut(&mut mesh, index, &wall, budget)?;
            let (mut cells, mut last) = (std::mem::take(&mut mesh.cells), None);
            for (cell, sign) in cells.iter_mut().zip(signs) {
                let known = last.filter(|&(key, _)| key == (cell.stratum, sign)).map(|(_, stratum)| stratum);
                let stratum = known.unwrap_or_else(|| strata.with(clause, cell.stratum, index, sign));
                (last, cell.stratum) = (Some(((cell.stratum, sign), stratum)), stratum);
            }
            cells.retain(|cell| strata.may_hold(cell.stratum) || mesh.touches_wall(cell.face));
            mesh.cells = cells;
            compiled.push(wall);
        }
        let cells = std::mem::take(&mut mesh.cells).into_iter();
        let is_seen = |face| mesh.dimension < 3 || mesh.touches_wall(face) || mesh.touches_border(face);
        let mut level: Vec<Incidence> = cells
            .filter(|cell| is_seen(cell.face))
            .map(|cell| Incidence {
                face: cell.face,
                stratum: cell.stratum,
                piece: None,
                in_piece: false,
                in_boundary: false,
            })
            .collect();
        let (pieces, boundary, caps, links) = Default::default();
        let mut this = Self { mesh, walls: compiled, strata, pieces, boundary, caps, links };
        while !level.is_empty() {
            budget.check()?;
            level.sort_unstable_by_key(|incidence| (incidence.face, incidence.piece));
            let mut below = Vec::new();
            level
                .chunk_by(|a, b| a.face == b.face)
                .for_each(|group| this.classify(group, clause, &mut below));
            level = below;
        }
        Ok(this)
    }

    /// Classifies one face, and adds to `below` those of its facets that can matter.
    fn classify(&mut self, incidences: &[Incidence], clause: &IndexedFormula, below: &mut Vec<Incidence>) {
        let Self { mesh, strata, pieces, boundary, caps, links, .. } = self;
        let Incidence { face, mut stratum, .. } = incidences[0];
        for wall in mesh.walls(face).filter(|_| face.dimension() < mesh.dimension) {
            stratum = strata.with(clause, stratum, wall, SignSet::ZERO);
        }
        let holds = strata.may_hold(stratum);
        let (in_piece, in_boundary) = (
            incidences.iter().any(|incidence| incidence.in_piece),
            incidences.iter().any(|incidence| incidence.in_boundary),
        );
        let sides = || incidences.iter().filter_map(|incidence| Some(incidence.piece? as usize));
        let only = sides().next().filter(|_| sides().count() == 1);
        let is_boundary =
            in_piece && !in_boundary && (!holds || only.is_some_and(|side| pieces[side].stratum != stratum));
        if is_boundary {
            boundary.push(BoundaryFace { face, sides: sides().collect(), is_included: holds });
        } else if holds {
            links.extend(sides().zip(sides().skip(1)).map(<[usize; 2]>::from));
            caps.extend(only.filter(|_| mesh.is_on_border(face)).map(|side| (face, side)));
        }
        let piece = (holds && !in_piece).then_some(pieces.len() as u32);
        pieces.extend(piece.map(|_| Piece { face, stratum }));
        if face.dimension() > 0 && (piece.is_some() || mesh.touches_wall(face)) {
            let (in_piece, in_boundary) = (in_piece || holds, in_boundary || is_boundary);
            let facets = face.facets().filter(|&facet| piece.is_some() || mesh.touches_wall(facet));
            below.extend(facets.map(|face| Incidence { face, stratum, piece, in_piece, in_boundary }));
        }
    }

    /// The sign of each wall in a piece.
    pub fn signs(&self, piece: usize) -> &[SignSet] {
        &self.strata.signs[self.pieces[piece].stratum as usize].0
    }

    pub fn have_same_signs(&self, [a, b]: [usize; 2]) -> bool {
        self.pieces[a].stratum == self.pieces[b].stratum
    }

    /// The boundary faces, and the pieces that lie in walls.
    pub fn outline(&self) -> impl Iterator<Item = SimplexFace> + Clone {
        let thin =
            self.pieces.iter().map(|piece| piece.face).filter(|face| face.dimension() < self.mesh.dimension);
        self.boundary.iter().map(|boundary_face| boundary_face.face).chain(thin)
    }
}
