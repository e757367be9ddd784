//! Brings the symmetry of a set into its blocks.

use ridgewalk_certify::Point;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::input::set::{SetAst, Symbol};
use crate::input::symmetric::Reduction;

/// A set in which symmetric polynomials that were written out are power sums, where that is possible, and in which
/// the elements that are named by their numbers come first in their blocks.
#[derive(Clone, Debug)]
pub struct NormalForm {
    pub description: SetAst,
    /// For each coordinate as written, its index here.
    indices: Vec<usize>,
    /// Whether symmetry may be used.
    pub symmetric: bool,
}

impl NormalForm {
    pub fn new(written: &SetAst, symmetric: bool, budget: &Budget) -> Result<Self> {
        if !written.angles.is_empty() {
            return Err(Error::Invalid(
                "this question is not supported for sets with angles; write each as variables c and s with c^2 + s^2 = 1"
                    .into(),
            ));
        }
        let n = written.variables.len();
        let mut normal = Self { description: written.clone(), indices: (0..n).collect(), symmetric };
        if !symmetric {
            return Ok(normal);
        }
        let is_written_out = |symbol: &Symbol| matches!(symbol, Symbol::Coordinate(_) | Symbol::Sum { .. });
        if written.blocks.iter().all(|block| block.length == n)
            && written.used_symbols().any(is_written_out)
            && let Some(reduction) = Reduction::of(written, budget)?
        {
            normal.description = reduction.described(written);
            return Ok(normal);
        }
        let named = named(written);
        // Blocks that an index runs over in step cannot be reordered one by one.
        let linked = super::block_dependence::linked(written);
        let mut order: Vec<usize> = (0..n).collect();
        for (_, block) in written.blocks.iter().enumerate().filter(|entry| !linked[entry.0]) {
            order[block.start..][..block.length].sort_by_key(|&k| !named[k]);
        }
        for (index, &old) in order.iter().enumerate() {
            normal.indices[old] = index;
            normal.description.variables[index].clone_from(&written.variables[old]);
        }
        for symbol in &mut normal.description.symbols {
            if let Symbol::Coordinate(k) = symbol {
                *k = normal.indices[*k];
            }
        }
        Ok(normal)
    }

    /// A point, in the coordinates as written.
    pub fn restored(&self, point: &Point) -> Point {
        self.indices.iter().map(|&index| point[index].clone()).collect()
    }
}

/// For each coordinate, whether a comparison names it.
pub fn named(description: &SetAst) -> Vec<bool> {
    let mut named = vec![false; description.variables.len()];
    for symbol in description.used_symbols() {
        if let Symbol::Coordinate(k) = symbol {
            named[*k] = true;
        }
    }
    named
}
