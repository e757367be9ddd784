//! Cuts a mesh along one wall, so that the wall's function has one sign in each cell.
//!
//! Signs at the vertices alone would miss a gap or a strip that is thinner than a cell, a wall at which the sign does
//! not change, and a small hole. So vertices are first added at the minima of the function's absolute value, both along
//! edges (valleys) and inside cells.

use super::implicit_function::{ImplicitFunction, Jet, Wall};
use super::mesh::Mesh;
use super::window::{WindowPoint, dot, gap, length, offset};
use crate::algebra::formula::SignSet;
use crate::base::budget::Budget;
use crate::base::error::Result;

/// Searches the edge between two positions, given their jets, for a point with a sign that the ends do not have.
type Search<'a> =
    fn(&mut ImplicitFunction<'a>, [WindowPoint; 2], [Jet; 2]) -> Option<(WindowPoint, Jet, SignSet)>;

/// The most local minima that are searched for.
const MAX_LOCAL_MINIMA: usize = 200;
/// A wall is bent where a function leaves its tangent, over an edge, by this share of the edge's length.
const BEND: f64 = 0.35;

struct Cut<'a> {
    mesh: &'a mut Mesh,
    wall: &'a Wall,
    budget: &'a Budget,
    /// The jet and the sign at each vertex. A vertex that is in no cell has no sign.
    jets: Vec<Jet>,
    signs: Vec<SignSet>,
}

/// Cuts, and returns the sign in each cell. `wall_index` is greater than that of each earlier wall.
pub fn cut(mesh: &mut Mesh, wall_index: usize, wall: &Wall, budget: &Budget) -> Result<Vec<SignSet>> {
    let count = mesh.vertices.len();
    let mut cut =
        Cut { mesh, wall, budget, jets: vec![Jet::default(); count], signs: vec![SignSet::NONE; count] };
    cut.evaluate()?;
    let (valleys, mut is_lowest) = cut.inspect();
    for end in cut.split(valleys, ImplicitFunction::valley)?.into_iter().flatten() {
        is_lowest[end] = false;
    }
    cut.insert_local_minima(&is_lowest)?;
    let crossings = cut.crossed_edges();
    cut.split(crossings, |evaluator, ends, jets| {
        let (position, jet) = evaluator.crossing(ends, jets);
        Some((position, jet, SignSet::ZERO))
    })?;

    let Cut { mesh, jets, signs, .. } = cut;
    for ((vertex, jet), sign) in mesh.vertices.iter_mut().zip(jets).zip(&signs) {
        vertex.walls.extend((*sign == SignSet::ZERO).then_some(wall_index));
        vertex.passing = vertex.passing.saturating_add(jet.is_within(mesh.step).into());
    }
    let mut evaluator = wall.evaluator();
    let inside = mesh.cells.iter().map(|cell| {
        let known = cell.face.vertices().map(|vertex| signs[vertex]).find(|&sign| sign != SignSet::ZERO);
        known.unwrap_or_else(|| {
            let value = evaluator.at(mesh.centre(cell.face)).value;
            SignSet::of(value.partial_cmp(&0.0).unwrap_or(std::cmp::Ordering::Equal))
        })
    });
    Ok(inside.collect())
}

impl<'a> Cut<'a> {
    fn each<I: Sync, O: Send>(
        &self,
        items: &[I],
        work: impl Fn(&mut ImplicitFunction<'a>, &I) -> O + Sync,
    ) -> Result<Vec<O>> {
        let (chunks, wall): (Vec<&[I]>, &'a Wall) = (items.chunks(64).collect(), self.wall);
        let results = self.budget.quiet().each("drawing", &chunks, |chunk| {
            let mut evaluator = wall.evaluator();
            Ok(chunk.iter().map(|item| work(&mut evaluator, item)).collect::<Vec<_>>())
        })?;
        Ok(results.into_iter().flatten().collect())
    }

    fn evaluate(&mut self) -> Result<()> {
        let mut is_used = vec![false; self.mesh.vertices.len()];
        self.mesh
            .cells
            .iter()
            .flat_map(|cell| cell.face.vertices())
            .for_each(|vertex| is_used[vertex] = true);
        let used: Vec<usize> = (0..is_used.len()).filter(|&vertex| is_used[vertex]).collect();
        let jets = self.each(&used, |evaluator, &vertex| evaluator.at(self.mesh.position(vertex)))?;
        for (vertex, jet) in used.into_iter().zip(jets) {
            (self.jets[vertex], self.signs[vertex]) = (jet, jet.sign());
        }
        Ok(())
    }

    /// Marks where the wall is bent. Returns the edges near it across which the function has a valley, and for each
    /// vertex whether it is near the wall and lower than its neighbours.
    fn inspect(&mut self) -> (Vec<[usize; 2]>, Vec<bool>) {
        let Self { mesh: Mesh { cells, vertices, step, .. }, jets, signs, .. } = self;
        let near = |(jet, sign): (&Jet, &SignSet)| *sign != SignSet::NONE && jet.is_within(1.8 * *step);
        let is_near: Vec<bool> = jets.iter().zip(&*signs).map(near).collect();
        let (mut valleys, mut is_lowest) = (Vec::new(), is_near.clone());
        let close = cells.iter().filter(|cell| cell.face.vertices().any(|vertex| is_near[vertex]));
        for [a, b] in close.flat_map(|cell| cell.face.edges()).filter(|&[a, b]| is_near[a] || is_near[b]) {
            let (direction, rise) =
                (offset(vertices[a].position, vertices[b].position), jets[b].value - jets[a].value);
            let is_level = signs[a] == signs[b] && signs[a] != SignSet::ZERO;
            for (end, other) in [(a, b), (b, a)] {
                let Jet { value, slope } = jets[end];
                let bend = (dot(slope, direction) - rise).abs() / length(slope);
                vertices[end].is_bent |=
                    is_near[end] && !bend.le(&(BEND * length(direction).max(*step / 2.0)));
                is_lowest[end] &= is_level && value.abs() <= jets[other].value.abs();
            }
            let [leaves, arrives] =
                [a, b].map(|end| dot(jets[end].slope, direction) * jets[end].value.signum());
            let reaches = -leaves >= jets[a].value.abs() || arrives >= jets[b].value.abs();
            valleys.extend((is_level && leaves < 0.0 && arrives > 0.0 && reaches).then_some([a, b]));
        }
        (valleys, is_lowest)
    }

    fn crossed_edges(&self) -> Vec<[usize; 2]> {
        let edges = self.mesh.cells.iter().flat_map(|cell| cell.face.edges());
        edges.filter(|&[a, b]| self.signs[a] | self.signs[b] == SignSet::NONZERO).collect()
    }

    /// Splits those of these edges on which `search` finds a point, and returns them.
    fn split(&mut self, mut edges: Vec<[usize; 2]>, search: Search<'a>) -> Result<Vec<[usize; 2]>> {
        edges.sort_unstable();
        edges.dedup();
        let found = self.each(&edges, |evaluator, edge| {
            Some((
                *edge,
                search(evaluator, edge.map(|end| self.mesh.position(end)), edge.map(|end| self.jets[end]))?,
            ))
        })?;
        let found: Vec<_> = found.into_iter().flatten().collect();
        self.mesh.split(found.iter().map(|&(edge, (position, ..))| (edge, position)));
        self.jets.extend(found.iter().map(|(_, (_, jet, _))| jet));
        self.signs.extend(found.iter().map(|(_, (.., sign))| sign));
        Ok(found.into_iter().map(|(edge, _)| edge).collect())
    }

    fn insert_local_minima(&mut self, is_lowest: &[bool]) -> Result<()> {
        let is_candidate = |&vertex: &usize| is_lowest[vertex] && self.mesh.vertices[vertex].is_bent;
        let starts: Vec<usize> = (0..is_lowest.len()).filter(is_candidate).take(MAX_LOCAL_MINIMA).collect();
        let (step, mut known) = (self.mesh.step, Vec::new());
        let minima =
            self.each(&starts, |evaluator, &start| evaluator.local_minimum(self.mesh.position(start), step))?;
        for (position, jet, sign) in minima.into_iter().flatten() {
            self.budget.check()?;
            if known.iter().all(|&other| gap(other, position) > step / 2.0) && self.mesh.insert(position) {
                known.push(position);
                self.jets.push(jet);
                self.signs.push(sign);
            }
        }
        Ok(())
    }
}
