//! Cells that cover all of space, in which there is no routing point but the listed ones.

use std::iter::zip;

use rug::Integer;

use super::checker::in_part;
use super::{ApproximateLinearAlgebra, BoxCover, Exclusion, OpenChecker, check_bits};
use crate::arithmetic::{BaseFloat, IntervalFloat};
use crate::at_precision;
use crate::polynomial::Polynomial;
use crate::rejection::{Checked, given, require};
use crate::routing_function::RoutingFunction;
use crate::routing_point::RoutingPoint;
use crate::statement::OpenSet;
use crate::subdivision::{Atlas, BoxEnclosure};
use crate::systems::distance_polynomial;

/// The limits on the Taylor coefficients of a cell, and on the precision. They bound the memory.
const MAX_TERMS: u32 = 20_000;
const MAX_BITS: u32 = 512;
/// The most sign patterns that are looked at in one cell.
const MAX_PATTERNS: usize = 1 << 16;

impl OpenChecker<'_> {
    pub(super) fn cover(
        &mut self,
        set: &impl OpenSet,
        function: &RoutingFunction,
        factors: &[Polynomial],
        tree: &BoxCover,
        points: &[RoutingPoint],
    ) -> Checked {
        let n = function.dimension();
        require!((1..=Atlas::VARIABLES).contains(&n), "cells cannot have {n} variables");
        let terms = |factor: &Polynomial| Integer::from(factor.degree() + n as u32).binomial(n as u32);
        let small = factors.iter().all(|factor| factor.degree() <= u32::from(Atlas::DEGREE))
            && factors.iter().map(terms).sum::<Integer>() <= MAX_TERMS;
        require!(small, "the cells are past the limit of {MAX_TERMS} terms");
        let distance = distance_polynomial(function.centre());
        let atlas = Atlas::new(function, factors.iter().cloned().chain([distance]).collect());
        self.halve(set, function, &atlas, tree, points)
    }

    /// Checks that the charts of `atlas` hold no routing point of the set but these, or copies of them.
    pub(super) fn halve(
        &mut self,
        set: &impl OpenSet,
        function: &RoutingFunction,
        atlas: &Atlas,
        tree: &BoxCover,
        points: &[RoutingPoint],
    ) -> Checked {
        check_bits(tree.bits)?;
        require!(tree.bits <= MAX_BITS, "the cells are past the limit of {MAX_BITS} bits");
        at_precision!(tree.bits, T => self.walk::<T>(self.source.algebra(), set, function, atlas, tree, points))?;
        self.statistics.cover_cells += tree.cells.len();
        Ok(())
    }

    /// The cells are made here, by halving the charts. So the leaves cover them, whatever the tree is.
    ///
    /// Each cell has a copy in plain floats, from which the proposals come.
    fn walk<T: BaseFloat>(
        &self,
        algebra: &dyn ApproximateLinearAlgebra<T>,
        set: &impl OpenSet,
        function: &RoutingFunction,
        atlas: &Atlas,
        tree: &BoxCover,
        points: &[RoutingPoint],
    ) -> Checked {
        let mut pending: Vec<_> = zip(atlas.cells::<IntervalFloat<T>>(), atlas.cells::<T>()).rev().collect();
        let (mut enclosure, mut estimate) = (BoxEnclosure::new(atlas), BoxEnclosure::new(atlas));
        let (n, mut singles) = (function.dimension(), tree.singles.iter());
        let prove = |(index, relation)| {
            let proved = atlas.prove(relation, &|| self.source.proceed());
            proved.map_err(|rejection| in_part(&format!("relation {index}"), rejection))
        };
        let relations =
            tree.relations.iter().flatten().enumerate().map(prove).collect::<Checked<Vec<_>>>()?;
        for (index, letter) in tree.cells.chars().enumerate() {
            self.proceed()?;
            let (mut cell, mut float_cell) = given!(pending.pop(), "the tree goes on after its last cell");
            match letter {
                '.' => {
                    estimate.visit(&float_cell, |_| true);
                    let is_far = |wall: usize, _: &_| estimate.near().binary_search(&wall).is_err();
                    let empty = !enclosure.visit_with(&cell, |signs| set.may_admit(signs), is_far)
                        || excludes::<T>(algebra, set, &enclosure, &estimate);
                    require!(empty, "cell {index} is not proved to hold no routing point");
                }
                '!' => {
                    let relation = given!(
                        singles.next().and_then(|&k| relations.get(k)),
                        "cell {index} has no relation"
                    );
                    enclosure.visit_with(&cell, |_| true, |_, _| false);
                    let excluded = enclosure.relation_value(&cell, relation).range().sign().is_some();
                    require!(excluded, "the relation of cell {index} is not proved to exclude it");
                }
                '*' => {
                    let point =
                        given!(singles.next().and_then(|&k| points.get(k)), "cell {index} has no point");
                    estimate.visit(&float_cell, |_| true);
                    let hessian = estimate.far_gradient().iter().flat_map(|entry| &entry.slopes()[..n]);
                    let inverse = IntervalFloat::all(&algebra.inverse(hessian.cloned().collect()));
                    let around = cell.neighbourhood(atlas, &inverse);
                    let alone = around.is_some_and(|around| around.holds_copy(function, point));
                    require!(alone, "cell {index} is not proved to hold no point but its own");
                }
                _ => {
                    let side = letter.to_digit(10).map(|side| side as usize).filter(|&side| side < n);
                    let mut upper = (cell.clone(), float_cell.clone());
                    let split = side.is_some_and(|side| {
                        cell.split(atlas, side, &mut upper.0) && float_cell.split(atlas, side, &mut upper.1)
                    });
                    require!(split, "cell {index} cannot be halved in that way");
                    pending.extend([upper, (cell, float_cell)]);
                }
            }
        }
        require!(pending.is_empty(), "the cells do not cover all of space");
        Ok(())
    }
}

/// Whether each choice of the walls' undetermined signs is outside the set, or is proved to hold no routing point.
fn excludes<T: BaseFloat>(
    algebra: &dyn ApproximateLinearAlgebra<T>,
    set: &impl OpenSet,
    enclosure: &BoxEnclosure<IntervalFloat<T>>,
    estimate: &BoxEnclosure<T>,
) -> bool {
    let mut patterns = vec![enclosure.signs().to_vec()];
    for _ in 0..MAX_PATTERNS {
        let Some(mut pattern) = patterns.pop() else { return true };
        if let Some(open) = pattern.iter().position(Option::is_none) {
            for sign in [false, true] {
                pattern[open] = Some(sign);
                patterns.extend(set.may_admit(&pattern).then(|| pattern.clone()));
            }
            continue;
        }
        let positive: Vec<bool> = pattern.into_iter().flatten().collect();
        let excluded = algebra.exclusion(estimate, &positive).is_some_and(|exclusion| match exclusion {
            Exclusion::Rises(direction) => enclosure.rises(&positive, &IntervalFloat::all(&direction)),
            Exclusion::Void(weights) => enclosure.is_void(&positive, &IntervalFloat::all(&weights)),
        });
        if !excluded {
            return false;
        }
    }
    false
}
