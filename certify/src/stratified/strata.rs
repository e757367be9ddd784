//! Enumerates the strata: the sets of walls that may meet near the set.

use std::collections::HashSet;

use super::{Arrangement, SignSet};
use crate::ideal::Meter;
use crate::rejection::{Checked, require};
use crate::systems::check_count;

/// The strata with one number of walls, from which those with one more are found.
///
/// Walls on which the whole set lies are in every stratum. At least one more is always added to them.
pub struct Strata<'a> {
    arrangement: &'a Arrangement,
    required: Vec<usize>,
    optional: Vec<usize>,
    max_walls: usize,
    /// The optional walls of each stratum.
    layer: Vec<Vec<usize>>,
}

impl<'a> Strata<'a> {
    /// Starts with the least set of these `walls`. The last layer has `max_walls`.
    pub fn new(arrangement: &'a Arrangement, walls: &[usize], max_walls: usize) -> Self {
        let never_left = arrangement.never(SignSet::NONZERO);
        let (required, optional): (Vec<usize>, Vec<usize>) =
            walls.iter().partition(|wall| never_left.contains(wall));
        let layer = Vec::from_iter(arrangement.may_touch(&required).then(Vec::new));
        Self { arrangement, required, optional, max_walls, layer }
    }

    fn with_required(&self, added: &[usize]) -> Vec<usize> {
        let mut walls = [&self.required, added].concat();
        walls.sort_unstable();
        walls
    }

    /// The walls of each stratum of this layer, in increasing order. There is none after the last layer.
    pub fn layer(&self) -> Vec<Vec<usize>> {
        self.layer.iter().map(|added| self.with_required(added)).collect()
    }

    /// Goes on to the next layer. A stratum that is not `alive` has no real point, so no larger one has.
    pub fn advance(&mut self, alive: &[bool], meter: Meter) -> Checked {
        assert_eq!(alive.len(), self.layer.len());
        let layer = std::mem::take(&mut self.layer);
        let size = layer.first().map_or(0, Vec::len);
        if size > 0 && self.required.len() + size >= self.max_walls {
            return Ok(());
        }
        let alive = || layer.iter().zip(alive).filter(|entry| *entry.1).map(|entry| &entry.0[..]);
        let known: HashSet<&[usize]> = alive().collect();
        for added in alive() {
            require!(meter(0), "the check was stopped");
            check_count("sets of walls that may meet", self.layer.len())?;
            for wall in self.optional.iter().filter(|&wall| added.last().is_none_or(|last| last < wall)) {
                let larger = [added, &[*wall][..]].concat();
                let parts_meet =
                    (0..size).all(|k| known.contains(&[&larger[..k], &larger[k + 1..]].concat()[..]));
                if parts_meet && self.arrangement.may_touch(&self.with_required(&larger)) {
                    self.layer.push(larger);
                }
            }
        }
        Ok(())
    }

    /// Visits every stratum. `work` says whether it may have a real point.
    pub fn visit(mut self, meter: Meter, mut work: impl FnMut(&[usize]) -> Checked<bool>) -> Checked {
        while !self.layer.is_empty() {
            let alive = self.layer().iter().map(|stratum| work(stratum)).collect::<Checked<Vec<bool>>>()?;
            self.advance(&alive, meter)?;
        }
        Ok(())
    }
}
