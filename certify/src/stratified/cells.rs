//! The cells of a set whose walls are transversal.
//!
//! The closure of a cell is a manifold with corners, which has the cell's components. As the height grows, its part
//! below changes only at critical points where the height rises into the cell from every wall. One of index 0 starts a
//! component, one of index 1 may join two, and the others do neither.

use std::collections::BTreeMap;
use std::ops::Deref;

use rug::Rational;

use super::{Arrangement, CriticalPoint, RationalInterval, SignSet};
use crate::arithmetic::Float;

/// A critical point that the set may come near.
#[derive(Clone, Debug)]
pub struct RelevantCriticalPoint {
    /// The point.
    pub critical: CriticalPoint,
    signs: Vec<SignSet>,
    /// Each wall that it is on, and the side of it towards which the height rises.
    rises: Vec<(usize, SignSet)>,
}

impl RelevantCriticalPoint {
    /// `None` if a sign that matters is not proved, and `Some(None)` if the point is away from the set, or above the
    /// `ceiling`.
    pub fn of<T: Float>(
        arrangement: &Arrangement,
        (centre, ceiling): (&[Rational], Option<&Rational>),
        critical: &CriticalPoint,
    ) -> Option<Option<Self>> {
        let point = critical.site();
        if arrangement.is_away(point) {
            return Some(None);
        } else if let Some(ceiling) = ceiling
            && point.height::<T>(centre)?.compare(ceiling)?.is_gt()
        {
            return Some(None);
        }
        let stratum =
            critical.levels().iter().map(|level| arrangement.walls.iter().position(|wall| wall == level));
        let rises = stratum.zip(critical.slopes()?).map(|(wall, slope)| Some((wall?, SignSet::of(slope))));
        let (rises, signs) = (rises.collect::<Option<Vec<_>>>()?, arrangement.signs_at(point));
        let proved = !signs.contains(&SignSet::ANY) && codimension(&signs) == rises.len();
        proved.then(|| Some(Self { critical: critical.clone(), signs, rises }))
    }
}

/// The points at which the walls have one sign vector.
#[derive(Debug)]
#[non_exhaustive]
pub struct Cell {
    /// The sign vector.
    pub signs: Vec<SignSet>,
    /// Its closure, as an interval for each polynomial.
    pub bands: Vec<RationalInterval>,
    /// The indices of the critical points at which its part below a height changes.
    pub changes: Vec<usize>,
    /// Those of them that have index 0.
    pub minima: Vec<usize>,
    /// The other cells of the set in whose closures it lies.
    pub around: Vec<usize>,
    /// Whether one of those has all the others in its closure. Then this cell is on the boundary of the
    /// greatest, and joins nothing that the greatest does not.
    pub is_rim: bool,
}

impl Cell {
    /// The signs, as `-`, `0` and `+`.
    pub fn name(&self) -> String {
        self.signs.iter().filter_map(|sign| sign.symbol()).collect()
    }
}

/// The number of walls that a cell lies in.
pub fn codimension(signs: &[SignSet]) -> usize {
    signs.iter().filter(|&&sign| sign == SignSet::ZERO).count()
}

/// The sign vectors of the set that occur near a point with these `signs`. By transversality, all occur that keep
/// its nonzero signs.
fn around<E>(
    arrangement: &Arrangement,
    signs: &[SignSet],
    check: &impl Fn(usize) -> Result<(), E>,
) -> Result<Vec<Vec<SignSet>>, E> {
    let (mut pending, mut found) =
        (vec![signs.iter().map(|sign| sign.nearby()).collect::<Vec<_>>()], Vec::new());
    while let Some(signs) = pending.pop() {
        check(found.len())?;
        if !arrangement.clause.may_hold(&signs) {
            continue;
        }
        match signs.iter().position(|&sign| sign == SignSet::ANY) {
            Some(wall) => pending
                .extend(SignSet::EACH.map(|sign| [&signs[..wall], &[sign], &signs[wall + 1..]].concat())),
            None => found.push(signs),
        }
    }
    Ok(found)
}

/// Whether one of these cells has all the others in its closure.
fn has_greatest(cells: &[Vec<SignSet>]) -> bool {
    let Some(widest) = cells.iter().min_by_key(|signs| codimension(signs)) else { return false };
    cells
        .iter()
        .all(|signs| signs.iter().zip(widest).all(|(sign, wide)| sign == wide || *sign == SignSet::ZERO))
}

/// All cells of a set, in the order of their signs.
#[derive(Debug)]
pub struct Cells {
    list: Vec<Cell>,
    arrangement: Arrangement,
}

impl Deref for Cells {
    type Target = [Cell];

    fn deref(&self) -> &[Cell] {
        &self.list
    }
}

impl Cells {
    /// Each cell has a minimum, so all are found around the critical points. `None` if that shows that one is missing.
    /// `check` is often told how many cells there are around one point, and may stop the work.
    pub fn find<E>(
        arrangement: &Arrangement,
        relevant_points: &[RelevantCriticalPoint],
        check: &impl Fn(usize) -> Result<(), E>,
    ) -> Result<Option<Self>, E> {
        let mut changes = BTreeMap::<_, Vec<usize>>::new();
        for (index, relevant_point) in relevant_points.iter().enumerate() {
            for signs in around(arrangement, &relevant_point.signs, check)? {
                let rises =
                    relevant_point.rises.iter().all(|&(wall, side)| signs[wall].meets(side | SignSet::ZERO));
                changes.entry(signs).or_default().extend(rises.then_some(index));
            }
        }
        let cell = |(signs, changes): (Vec<SignSet>, Vec<usize>)| {
            let minima =
                changes.iter().copied().filter(|&k| relevant_points[k].critical.index() == 0).collect();
            Cell {
                bands: arrangement.bands(&signs),
                signs,
                changes,
                minima,
                around: Vec::new(),
                is_rim: false,
            }
        };
        let mut cells =
            Self { list: changes.into_iter().map(cell).collect(), arrangement: arrangement.clone() };
        for k in 0..cells.len() {
            let mut others = around(arrangement, &cells[k].signs, check)?;
            others.retain(|other| *other != cells[k].signs);
            let indices: Option<Vec<usize>> = others.iter().map(|signs| cells.index_of(signs)).collect();
            let Some(indices) = indices.filter(|_| !cells[k].minima.is_empty()) else { return Ok(None) };
            (cells.list[k].around, cells.list[k].is_rim) = (indices, has_greatest(&others));
        }
        Ok(Some(cells))
    }

    /// The set that these are the cells of.
    pub fn layout(&self) -> &Arrangement {
        &self.arrangement
    }

    /// The index of the cell with these signs.
    pub fn index_of(&self, signs: &[SignSet]) -> Option<usize> {
        self.binary_search_by(|cell| cell.signs.as_slice().cmp(signs)).ok()
    }
}
