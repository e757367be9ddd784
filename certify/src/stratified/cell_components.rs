//! The components of the cells, and how they are glued into those of the set.

use super::{Arrangement, Cell, Cells, RelevantCriticalPoint, SignSet, SizedPerturbation, codimension};
use crate::union_find::UnionFind;

/// The index of a cell, and that of a critical point in its closure.
pub type Start = (usize, usize);

/// Proves curves in the closures of cells. Each ends at a minimum, which is named by its index among the cell's minima.
pub trait Descents {
    /// Why one was not proved.
    type Error;
    /// For each saddle of index 1, the ends of curves from its two sides that stay below it.
    fn cross(&mut self, cells: &[Cell], saddles: &[Start]) -> Result<Vec<[usize; 2]>, Self::Error>;
    /// For each start, the end of a curve from it.
    fn descend(&mut self, cells: &[Cell], starts: &[Start]) -> Result<Vec<usize>, Self::Error>;
}

/// A component of a cell. The saddles of a cell with [`Cell::is_rim`] are not followed, so each of its minima
/// counts as one.
#[derive(Debug)]
pub struct CellComponent {
    /// The cell.
    pub cell: usize,
    /// The index of one of its minima among those of the cell.
    pub minimum: usize,
}

/// The components of a set whose walls are transversal.
#[derive(Debug)]
#[non_exhaustive]
pub struct CellComponents {
    /// All cells.
    pub cells: Cells,
    /// The components of all cells.
    pub list: Vec<CellComponent>,
    /// For each cell, the cell component of each minimum.
    pub cell_component_of: Vec<Vec<usize>>,
    /// Pairs of a cell component and one in whose closure it lies.
    pub seams: Vec<[usize; 2]>,
    /// For each cell component, the component of the set that holds it.
    pub components: Vec<usize>,
}

impl CellComponents {
    /// Two minima are in one component of a cell exactly if the curves from the saddles of index 1 link them.
    ///
    /// Two cells of the set touch only if one is in the closure of the other. Each component of the lower one
    /// then lies in the closure of just one component of the other, as the walls are transversal.
    pub fn glue<D: Descents>(
        cells: Cells,
        relevant_points: &[RelevantCriticalPoint],
        descents: &mut D,
    ) -> Result<Self, D::Error> {
        let split = cells.iter().enumerate().filter(|(_, cell)| cell.minima.len() > 1 && !cell.is_rim);
        let mut saddles: Vec<Start> =
            split.flat_map(|(k, cell)| cell.changes.iter().map(move |&p| (k, p))).collect();
        saddles.retain(|&(_, relevant_point)| relevant_points[relevant_point].critical.index() == 1);
        let mut linked: Vec<UnionFind> = cells.iter().map(|cell| UnionFind::new(cell.minima.len())).collect();
        for (&(cell, _), [a, b]) in saddles.iter().zip(descents.cross(&cells, &saddles)?) {
            linked[cell].merge(a, b);
        }

        let (mut list, mut cell_component_of) = (Vec::new(), Vec::new());
        for (cell, classes) in linked.into_iter().enumerate() {
            let start = list.len();
            list.extend(classes.firsts().into_iter().map(|minimum| CellComponent { cell, minimum }));
            cell_component_of.push(classes.numbers().into_iter().map(|number| start + number).collect());
        }
        let components = (0..list.len()).collect();
        let mut cell_components = Self { cells, list, cell_component_of, seams: Vec::new(), components };

        let (mut lowers, mut starts) = (Vec::new(), Vec::new());
        for (cell_component, CellComponent { cell, .. }) in cell_components.list.iter().enumerate() {
            for &upper in cell_components.cells[*cell]
                .around
                .iter()
                .filter(|&&upper| !cell_components.cells[upper].is_rim)
            {
                lowers.push(cell_component);
                starts.push((upper, cell_components.anchor(cell_component)));
            }
        }
        // Until they are merged below, the cell components count as different components of the set.
        cell_components.seams =
            lowers.into_iter().zip(cell_components.settle(&starts, descents)?).map(Into::into).collect();
        let mut classes = UnionFind::new(cell_components.list.len());
        cell_components.seams.iter().for_each(|&[lower, upper]| classes.merge(lower, upper));
        Ok(Self { components: classes.numbers(), ..cell_components })
    }

    /// The number of components.
    pub fn count(&self) -> usize {
        self.components.iter().max().map_or(0, |last| last + 1)
    }

    /// The index of the critical point that represents a cell component.
    pub fn anchor(&self, cell_component: usize) -> usize {
        let CellComponent { cell, minimum } = self.list[cell_component];
        self.cells[cell].minima[minimum]
    }

    /// The cell components that make up a component of the set.
    pub fn within(&self, component: usize) -> impl Iterator<Item = usize> {
        (0..self.list.len()).filter(move |&cell_component| self.components[cell_component] == component)
    }

    /// The signs that the `original` walls may have on each cell component in a component, after these `moves`.
    pub fn signs(
        &self,
        component: usize,
        original: &Arrangement,
        moves: Option<&SizedPerturbation>,
    ) -> Vec<Vec<SignSet>> {
        let cells = self.within(component).map(|cell_component| &self.cells[self.list[cell_component].cell]);
        cells
            .map(|cell| moves.map_or_else(|| cell.signs.clone(), |moves| moves.signs(original, cell)))
            .collect()
    }

    /// The component of a minimum of a cell.
    pub fn component(&self, cell: usize, minimum: usize) -> usize {
        self.components[self.cell_component_of[cell][minimum]]
    }

    /// The component that holds a whole cell, if one does.
    pub fn sole(&self, cell: usize) -> Option<usize> {
        let first = self.component(cell, 0);
        self.cell_component_of[cell]
            .iter()
            .all(|&cell_component| self.components[cell_component] == first)
            .then_some(first)
    }

    /// For each start, the component of the points of its cell that are near it.
    fn settle<D: Descents>(&self, starts: &[Start], descents: &mut D) -> Result<Vec<usize>, D::Error> {
        let plain = |&(cell, relevant_point): &Start| {
            let index = self.cells[cell].minima.iter().position(|&minimum| minimum == relevant_point);
            index.map(|index| self.component(cell, index)).or_else(|| self.sole(cell))
        };
        let rest: Vec<Start> = starts.iter().copied().filter(|start| plain(start).is_none()).collect();
        let mut ends = descents.descend(&self.cells, &rest)?.into_iter();
        let mut next = |cell: usize| self.component(cell, ends.next().expect("an end for each start"));
        Ok(starts.iter().map(|start| plain(start).unwrap_or_else(|| next(start.0))).collect())
    }

    /// The Euler characteristic of each component.
    ///
    /// By the nerve theorem it is a sum over the chains of cells, each in the closure of the next. A chain adds the
    /// characteristic of its least member, with the sign of its length. The weight of a cell counts the chains that
    /// start with it, and the characteristic of the cell itself is the sum of (-1)^index over its changes (Morse).
    pub fn euler<D: Descents>(
        &self,
        relevant_points: &[RelevantCriticalPoint],
        descents: &mut D,
    ) -> Result<Vec<i64>, D::Error> {
        let mut order: Vec<usize> = (0..self.cells.len()).collect();
        order.sort_by_key(|&k| codimension(&self.cells[k].signs));
        let mut weights = vec![0_i64; order.len()];
        for &k in &order {
            weights[k] = 1 - self.cells[k].around.iter().map(|&other| weights[other]).sum::<i64>();
        }
        order.retain(|&k| weights[k] != 0);
        let starts: Vec<Start> =
            order.iter().flat_map(|&k| self.cells[k].changes.iter().map(move |&p| (k, p))).collect();
        let mut sums = vec![0; self.count()];
        for (&(cell, relevant_point), component) in starts.iter().zip(self.settle(&starts, descents)?) {
            sums[component] +=
                weights[cell] * (-1_i64).pow(relevant_points[relevant_point].critical.index() as u32);
        }
        Ok(sums)
    }
}
