//! The components of a set whose walls are transversal, and paths between its points.

use petgraph::algo::astar;
use petgraph::graph::{NodeIndex, UnGraph};
use ridgewalk_certify::variety::{Basins, Cell, Cells, Descents, Site, Start, codimension};

use super::descent::Trail;
use super::leg::Leg;
use super::systems::check_count;
use super::terrain::Terrain;
use crate::algebra::formula::Sign;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};

/// A step of a path: in which cell, and whether it is walked backwards.
pub type Stretch = (usize, Leg, bool);

/// For each cell, the saddles that were crossed and the ways down from them.
type Passes = Vec<Vec<(usize, [Trail; 2])>>;

#[derive(Debug)]
pub struct Network {
    pub terrain: Terrain,
    pub basins: Basins,
    pub passes: Passes,
}

/// Finds the curves that the kernel asks for, on all cores.
struct Walker<'a> {
    terrain: &'a Terrain,
    passes: Passes,
    budget: &'a Budget,
}

impl Descents for Walker<'_> {
    type Error = Error;

    fn cross(&mut self, cells: &[Cell], saddles: &[Start]) -> Result<Vec<[usize; 2]>> {
        let Self { terrain, passes, budget } = self;
        let found =
            budget.each("saddles", saddles, |&(k, saddle)| terrain.cross(&cells[k], saddle, budget))?;
        let ends = found.iter().map(|[a, b]| [a.0, b.0]).collect();
        passes.resize(cells.len(), Vec::new());
        saddles.iter().zip(found).for_each(|(&(k, saddle), trails)| passes[k].push((saddle, trails)));
        Ok(ends)
    }

    fn descend(&mut self, cells: &[Cell], starts: &[Start]) -> Result<Vec<usize>> {
        let Self { terrain, budget, .. } = *self;
        budget.each("descents", starts, |&(k, start)| Ok(terrain.descend_from(&cells[k], start, budget)?.0))
    }
}

fn unlucky() -> Error {
    Error::obstacle("a cell has no minimum, so the random primes were unlucky; try another seed")
}

/// A shortest chain of `edges` between two connected nodes: each edge's place, and at which end it is entered.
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

fn walk(path: &mut Vec<Stretch>, cell: usize, legs: &[Leg], backwards: bool) {
    let start = path.len();
    path.extend(legs.iter().map(|leg| (cell, leg.clone(), backwards)));
    if backwards {
        path[start..].reverse();
    }
}

impl Network {
    pub fn build(terrain: Terrain, budget: &Budget) -> Result<Self> {
        let check = |count| budget.check().and_then(|()| check_count("cells around a point", count));
        let cells = Cells::find(&terrain.landscape.arrangement, &terrain.landmarks, &check)?;
        let mut walker = Walker { terrain: &terrain, passes: Vec::new(), budget };
        let basins = Basins::glue(cells.ok_or_else(unlucky)?, &terrain.landmarks, &mut walker)?;
        Ok(Self { passes: walker.passes, terrain, basins })
    }

    pub fn cell_of(&self, site: &Site) -> Result<usize> {
        let signs = self.terrain.landscape.arrangement.signs_at(site);
        if signs.contains(&Sign::ANY) {
            return Err(Error::obstacle("a point is too near a wall to tell its side; move it a little"));
        }
        self.basins.cells.place(&signs).ok_or_else(unlucky)
    }

    /// The component of a point of the set.
    pub fn locate(&self, site: &Site, budget: &Budget) -> Result<usize> {
        let (basins, cell) = (&self.basins, self.cell_of(site)?);
        let descend =
            || Ok(basins.component(cell, self.terrain.descend(&basins.cells[cell], site, budget)?.0));
        basins.sole(cell).map_or_else(descend, Ok)
    }

    /// What finds the curves that the kernel asks for.
    pub fn descents<'a>(&'a self, budget: &'a Budget) -> impl Descents<Error = Error> + 'a {
        Walker { terrain: &self.terrain, passes: Vec::new(), budget }
    }

    /// A path in the closures of cells of the set between two of its points, if they are in one component.
    pub fn path(&self, ends: [&Site; 2], budget: &Budget) -> Result<Option<Vec<Stretch>>> {
        let Basins { cells, list, basin_of, seams, components, .. } = &self.basins;
        let [first, last] = [self.cell_of(ends[0])?, self.cell_of(ends[1])?];
        let (mut at, out) = self.terrain.descend(&cells[first], ends[0], budget)?;
        let (goal, back) = self.terrain.descend(&cells[last], ends[1], budget)?;
        let basins = [basin_of[first][at], basin_of[last][goal]];
        if components[basins[0]] != components[basins[1]] {
            return Ok(None);
        }
        let mut path = Vec::new();
        walk(&mut path, first, &out, false);
        for (seam, entry) in chain(seams.iter().copied(), basins) {
            let [lower, upper] = seams[seam].map(|basin| &list[basin]);
            let anchor = self.basins.anchor(seams[seam][0]);
            let (landing, legs) = self.terrain.descend_from(&cells[upper.cell], anchor, budget)?;
            let sides = [(lower.cell, lower.minimum), (upper.cell, landing)];
            self.traverse(&mut path, sides[entry].0, [at, sides[entry].1]);
            let pause = |cell: usize| Some((cell, self.terrain.pause(&cells[cell], anchor)?, false));
            let mut crossing: Vec<Stretch> = [lower.cell, upper.cell].into_iter().filter_map(pause).collect();
            crossing.extend(legs.into_iter().map(|leg| (upper.cell, leg, entry == 1)));
            if entry == 1 {
                crossing.reverse();
            }
            path.extend(crossing);
            at = sides[1 - entry].1;
        }
        self.traverse(&mut path, last, [at, goal]);
        walk(&mut path, last, &back, true);
        Ok(Some(path))
    }

    /// Goes from one minimum of a basin to another, over saddles.
    fn traverse(&self, path: &mut Vec<Stretch>, cell: usize, minima: [usize; 2]) {
        let passes = &self.passes[cell];
        for (pass, entry) in chain(passes.iter().map(|(_, [a, b])| [a.0, b.0]), minima) {
            walk(path, cell, &passes[pass].1[entry].1, true);
            walk(path, cell, &passes[pass].1[1 - entry].1, false);
        }
    }

    /// The cell around this one, or itself, that lies in the fewest walls.
    pub fn widest(&self, cell: usize) -> &Cell {
        let cells = &self.basins.cells;
        let around = cells[cell].around.iter().chain([&cell]).map(|&k| &cells[k]);
        around.min_by_key(|cell| codimension(&cell.signs)).expect("the cell itself")
    }
}
