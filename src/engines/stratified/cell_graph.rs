//! The components of a set whose walls are transversal, and paths between its points.
//!
//! The kernel lists the cells and glues their components (`CellComponents::glue`). This file supplies the descents
//! that it asks for, and strings them together into paths.

use petgraph::algo::astar;
use petgraph::graph::{NodeIndex, UnGraph};
use ridgewalk_certify::stratified::{
    Cell, CellComponents, Cells, Descents, IsolatedPoint, Start, codimension,
};

use super::curve_segment::CurveSegment;
use super::descent::DescentPath;
use super::morse_data::MorseData;
use super::systems::check_count;
use crate::algebra::formula::SignSet;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};

/// A step of a path: the index of its cell, its curve, and whether the curve is traversed backwards.
pub type PathStep = (usize, CurveSegment, bool);

/// For each cell, the saddles that were crossed and the descents from them.
type CrossedSaddles = Vec<Vec<(usize, [DescentPath; 2])>>;

/// The critical points, the components of the cells as the kernel has glued them, and the descents that link them.
#[derive(Debug)]
pub struct CellGraph {
    pub morse_data: MorseData,
    pub cell_components: CellComponents,
    pub saddle_descents: CrossedSaddles,
}

/// Finds the curves that the kernel asks for, on all cores.
struct DescentFinder<'a> {
    morse_data: &'a MorseData,
    saddle_descents: CrossedSaddles,
    budget: &'a Budget,
}

impl Descents for DescentFinder<'_> {
    type Error = Error;

    fn cross(&mut self, cells: &[Cell], saddles: &[Start]) -> Result<Vec<[usize; 2]>> {
        let Self { morse_data, saddle_descents, budget } = self;
        let found =
            budget.each("saddles", saddles, |&(k, saddle)| morse_data.cross(&cells[k], saddle, budget))?;
        let ends = found.iter().map(|[a, b]| [a.0, b.0]).collect();
        saddle_descents.resize(cells.len(), Vec::new());
        saddles
            .iter()
            .zip(found)
            .for_each(|(&(k, saddle), descents)| saddle_descents[k].push((saddle, descents)));
        Ok(ends)
    }

    fn descend(&mut self, cells: &[Cell], starts: &[Start]) -> Result<Vec<usize>> {
        let Self { morse_data, budget, .. } = *self;
        budget
            .each("descents", starts, |&(k, start)| Ok(morse_data.descend_from(&cells[k], start, budget)?.0))
    }
}

fn unlucky_primes() -> Error {
    Error::obstacle("a cell has no minimum, so the random primes were unlucky; try another seed")
}

/// A shortest chain of `edges` between two connected nodes. Each entry is the index of an edge, and the end (0 or
/// 1) at which the chain enters it.
fn chain(edges: impl Iterator<Item = [usize; 2]>, [from, to]: [usize; 2]) -> Vec<(usize, usize)> {
    if from == to {
        return Vec::new();
    }
    let edges: Vec<_> = edges.collect();
    let graph = UnGraph::<(), ()>::from_edges(edges.iter().map(|&[a, b]| (a as u32, b as u32)));
    let (_, nodes) =
        astar(&graph, NodeIndex::new(from), |node| node.index() == to, |_| 1, |_| 0).expect("one class");
    let step = |pair: &[NodeIndex]| {
        let edge = graph.find_edge(pair[0], pair[1]).expect("a step of the chain").index();
        (edge, usize::from(edges[edge][0] != pair[0].index()))
    };
    nodes.windows(2).map(step).collect()
}

fn append_segments(path: &mut Vec<PathStep>, cell: usize, segments: &[CurveSegment], backwards: bool) {
    let start = path.len();
    path.extend(segments.iter().map(|segment| (cell, segment.clone(), backwards)));
    if backwards {
        path[start..].reverse();
    }
}

impl CellGraph {
    /// Has the kernel find the cells and glue their components, and keeps the descents from the saddles.
    pub fn build(morse_data: MorseData, budget: &Budget) -> Result<Self> {
        let check = |count| budget.check().and_then(|()| check_count("cells around a point", count));
        let cells =
            Cells::find(&morse_data.height_function.arrangement, &morse_data.relevant_points, &check)?;
        let mut finder = DescentFinder { morse_data: &morse_data, saddle_descents: Vec::new(), budget };
        let cell_components = CellComponents::glue(
            cells.ok_or_else(unlucky_primes)?,
            &morse_data.relevant_points,
            &mut finder,
        )?;
        Ok(Self { saddle_descents: finder.saddle_descents, morse_data, cell_components })
    }

    /// The index of the cell that contains a point.
    pub fn cell_of(&self, point: &IsolatedPoint) -> Result<usize> {
        let signs = self.morse_data.height_function.arrangement.signs_at(point);
        if signs.contains(&SignSet::ANY) {
            return Err(Error::obstacle("a point is too near a wall to tell its side; move it a little"));
        }
        self.cell_components.cells.index_of(&signs).ok_or_else(unlucky_primes)
    }

    /// The component of a point of the set.
    pub fn locate(&self, point: &IsolatedPoint, budget: &Budget) -> Result<usize> {
        let (cell_components, cell) = (&self.cell_components, self.cell_of(point)?);
        let descend = || {
            Ok(cell_components
                .component(cell, self.morse_data.descend(&cell_components.cells[cell], point, budget)?.0))
        };
        cell_components.sole(cell).map_or_else(descend, Ok)
    }

    /// A source of the descents that the kernel asks for.
    pub fn descents<'a>(&'a self, budget: &'a Budget) -> impl Descents<Error = Error> + 'a {
        DescentFinder { morse_data: &self.morse_data, saddle_descents: Vec::new(), budget }
    }

    /// A path in the closures of cells of the set between two of its points, if they are in one component.
    pub fn path(&self, ends: [&IsolatedPoint; 2], budget: &Budget) -> Result<Option<Vec<PathStep>>> {
        let CellComponents { cells, list, cell_component_of, seams, components, .. } = &self.cell_components;
        let [first, last] = [self.cell_of(ends[0])?, self.cell_of(ends[1])?];
        let (mut at, out) = self.morse_data.descend(&cells[first], ends[0], budget)?;
        let (goal, back) = self.morse_data.descend(&cells[last], ends[1], budget)?;
        let cell_components = [cell_component_of[first][at], cell_component_of[last][goal]];
        if components[cell_components[0]] != components[cell_components[1]] {
            return Ok(None);
        }
        let mut path = Vec::new();
        append_segments(&mut path, first, &out, false);
        for (seam, entry) in chain(seams.iter().copied(), cell_components) {
            let [lower, upper] = seams[seam].map(|cell_component| &list[cell_component]);
            let anchor = self.cell_components.anchor(seams[seam][0]);
            let (landing, segments) = self.morse_data.descend_from(&cells[upper.cell], anchor, budget)?;
            let sides = [(lower.cell, lower.minimum), (upper.cell, landing)];
            self.traverse(&mut path, sides[entry].0, [at, sides[entry].1]);
            let pause = |cell: usize| Some((cell, self.morse_data.pause(&cells[cell], anchor)?, false));
            let mut crossing: Vec<PathStep> =
                [lower.cell, upper.cell].into_iter().filter_map(pause).collect();
            crossing.extend(segments.into_iter().map(|segment| (upper.cell, segment, entry == 1)));
            if entry == 1 {
                crossing.reverse();
            }
            path.extend(crossing);
            at = sides[1 - entry].1;
        }
        self.traverse(&mut path, last, [at, goal]);
        append_segments(&mut path, last, &back, true);
        Ok(Some(path))
    }

    /// Extends `path` from one minimum of a cell component to another, across saddles.
    fn traverse(&self, path: &mut Vec<PathStep>, cell: usize, minima: [usize; 2]) {
        let saddle_descents = &self.saddle_descents[cell];
        for (saddle, entry) in chain(saddle_descents.iter().map(|(_, [a, b])| [a.0, b.0]), minima) {
            append_segments(path, cell, &saddle_descents[saddle].1[entry].1, true);
            append_segments(path, cell, &saddle_descents[saddle].1[1 - entry].1, false);
        }
    }

    /// Among this cell and the cells around it, one that lies in the fewest walls.
    pub fn widest(&self, cell: usize) -> &Cell {
        let cells = &self.cell_components.cells;
        let around = cells[cell].around.iter().chain([&cell]).map(|&k| &cells[k]);
        around.min_by_key(|cell| codimension(&cell.signs)).expect("the cell itself")
    }
}
