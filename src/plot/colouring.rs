//! Finds the component of each piece of the mesh.
//!
//! The engine locates a point in some pieces, the seeds, and the others take the component of the nearest seed. A path
//! to a seed costs far more where the mesh is rough, so seeds are dense there. It never leads from a rough region into
//! a smooth one that could have its own seed. Where two components then meet, both sides become seeds.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ridgewalk_certify::Point;

use super::clipped_mesh::ClippedMesh;
use super::component_lookup::ComponentLookup;
use super::walls::Walls;
use super::window::{Window, WindowPoint, gap};
use crate::algebra::formula::SignSet;
use crate::base::budget::Budget;
use crate::base::error::Result;

/// How far a seed reaches: in sides of the window, and in cells where the mesh is rough.
const REACH: f64 = 0.35;
const ROUGH_REACH: f64 = 3.0;
/// The cost of a step that is taken only if there is no other path.
const LAST_RESORT: f64 = 1e6;
/// The rounds of seeds, and those of them that also replace the seeds that were not located.
const ROUNDS: usize = 10;
const COVERING_ROUNDS: usize = 3;
/// The number of seeds in rough places that doubles their reach, and the most seeds on borders in one round.
const DOUBLING_SEEDS: f64 = 100.0;
const BORDER_SEEDS: usize = 24;

/// The pieces, as a graph.
struct PieceGraph {
    /// The steps from piece k are `steps[starts[k]..starts[k + 1]]`, each with where it leads and its cost.
    starts: Vec<usize>,
    steps: Vec<(u32, f32)>,
    is_rough: Vec<bool>,
}

/// For each piece, the cost of the cheapest path from a seed, and that seed's component.
type Field = Vec<(f64, Option<usize>)>;

impl PieceGraph {
    fn new(clipped_mesh: &ClippedMesh) -> Self {
        let ClippedMesh { mesh, pieces, links, .. } = clipped_mesh;
        let centres: Vec<WindowPoint> = pieces.iter().map(|piece| mesh.centre(piece.face)).collect();
        let rough =
            pieces.iter().map(|piece| piece.face.vertices().any(|index| mesh.vertices[index].is_rough()));
        let (is_rough, weight): (Vec<bool>, f64) = (rough.collect(), REACH / (ROUGH_REACH * mesh.step));
        let mut starts = vec![0; pieces.len() + 1];
        links.iter().flatten().for_each(|&piece| starts[piece] += 1);
        (1..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
        let mut steps = vec![(0, 0.0); 2 * links.len()];
        for [from, to] in links.iter().flat_map(|&[a, b]| [[a, b], [b, a]]) {
            let length = gap(centres[from], centres[to]).max(mesh.step / 100.0);
            let cost = if !clipped_mesh.have_same_signs([from, to]) || is_rough[from] && !is_rough[to] {
                LAST_RESORT
            } else if is_rough[to] {
                length * weight
            } else {
                length
            };
            starts[from] -= 1;
            steps[starts[from]] = (to as u32, cost as f32);
        }
        Self { starts, steps, is_rough }
    }

    /// Dijkstra's algorithm from new seeds, up to a cost.
    fn spread(&self, field: &mut Field, seeds: &[(usize, Option<usize>)], limit: f64) {
        seeds.iter().for_each(|&(piece, component)| field[piece] = (0.0, component));
        let mut queue: BinaryHeap<_> = seeds.iter().map(|seed| Reverse((0, seed.0))).collect();
        while let Some(Reverse((bits, piece))) = queue.pop() {
            let (cost, component) = field[piece];
            let steps = &self.steps[self.starts[piece]..self.starts[piece + 1]];
            for &(next, step) in steps.iter().filter(|_| cost.to_bits() == bits) {
                let total = cost + f64::from(step);
                if total < field[next as usize].0 && total <= limit {
                    field[next as usize] = (total, component);
                    queue.push(Reverse((total.to_bits(), next as usize)));
                }
            }
        }
    }
}

/// A point of a piece at which the walls that it does not lie on have exactly the signs that the mesh gives them.
fn point_of(clipped_mesh: &ClippedMesh, piece: usize, walls: &Walls, window: &Window) -> Option<Point> {
    let (mesh, face, signs) =
        (&clipped_mesh.mesh, clipped_mesh.pieces[piece].face, clipped_mesh.signs(piece));
    let zeros = signs.iter().filter(|&&sign| sign == SignSet::ZERO).count();
    let corners =
        face.vertices().map(|index| &mesh.vertices[index]).filter(|vertex| vertex.walls.len() == zeros);
    let agrees = |found: Vec<SignSet>| {
        signs.iter().zip(found).all(|(&expected, found)| expected == SignSet::ZERO || expected == found)
    };
    let positions = corners.map(|vertex| vertex.position).chain([mesh.centre(face)]);
    positions.map(|position| window.point(position)).find(|point| walls.signs_at(point).is_some_and(agrees))
}

/// The component of each piece, where one was found.
pub fn colour(
    clipped_mesh: &ClippedMesh,
    (walls, window): (&Walls, &Window),
    lookup: &mut ComponentLookup,
    budget: &Budget,
) -> Result<Vec<Option<usize>>> {
    let ClippedMesh { mesh, pieces, links, .. } = clipped_mesh;
    if lookup.parts.len() <= 1 {
        return Ok(vec![lookup.parts.first().map(|_| 0); pieces.len()]);
    }
    let graph = PieceGraph::new(clipped_mesh);
    // Points away from the walls are the quickest to locate.
    let mut order: Vec<usize> = (0..pieces.len()).collect();
    let is_close_to_wall =
        |piece: usize| pieces[piece].face.vertices().any(|index| mesh.vertices[index].passing > 0);
    order.sort_by_key(|&piece| (graph.is_rough[piece], is_close_to_wall(piece)));
    let (mut field, mut is_tried) = (vec![(f64::INFINITY, None); pieces.len()], vec![false; pieces.len()]);
    let mut rough_seeds = 0.0;
    for round in 0..ROUNDS {
        let (mut seeds, mut points) = (Vec::new(), Vec::new());
        let mut add_seed = |piece: usize| -> Result<bool> {
            budget.check()?;
            let is_new = !std::mem::replace(&mut is_tried[piece], true);
            let Some(point) = is_new.then(|| point_of(clipped_mesh, piece, walls, window)).flatten() else {
                return Ok(false);
            };
            seeds.push(piece);
            points.push(point);
            Ok(true)
        };
        if round < COVERING_ROUNDS {
            let mut covered = field.clone();
            for &piece in &order {
                let reach = REACH * (1.0 + rough_seeds / DOUBLING_SEEDS);
                if covered[piece].0 > reach && add_seed(piece)? {
                    graph.spread(&mut covered, &[(piece, None)], reach);
                    rough_seeds += f64::from(graph.is_rough[piece]);
                }
            }
        }
        let border: Vec<_> = links.iter().filter(|&&[a, b]| field[a].1 != field[b].1).collect();
        for &piece in border.iter().step_by(1 + 2 * border.len() / BORDER_SEEDS).copied().flatten() {
            add_seed(piece)?;
        }
        let is_close = |a: &Point, b: &Point| gap(window.position(a), window.position(b)) < mesh.step;
        let found = seeds.iter().copied().zip(lookup.locate(&points, &is_close, budget)?);
        let found: Vec<_> = found.filter(|seed| seed.1.is_some()).collect();
        let has_changed = found.iter().any(|&(piece, component)| field[piece].1 != component);
        graph.spread(&mut field, &found, f64::INFINITY);
        if !has_changed && (found.len() == seeds.len() || round + 1 >= COVERING_ROUNDS) {
            break;
        }
    }
    Ok(field.into_iter().map(|(_, component)| component).collect())
}
