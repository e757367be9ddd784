//! Checks claims about an open set: a path, that two points are apart, or a list of components.

use std::iter::zip;

use rug::Rational;

use super::gluing::sorted;
use super::{OpenChecker, Polyline};
use crate::Point;

use crate::rejection::{Checked, require};
use crate::statement::{OpenSet, signs_at};
use crate::verdict::{Count, Entry};

impl Entry {
    /// Checks each field of this entry against `truth`, which holds what is proved of the component.
    pub(super) fn agrees(&self, truth: &Self, index: usize) -> Checked {
        fn holds<V: PartialEq>(claimed: &Option<V>, known: &Option<V>) -> bool {
            claimed.is_none() || claimed == known
        }
        require!(holds(&self.signs, &truth.signs), "component {index} does not have those signs");
        require!(
            holds(&self.euler, &truth.euler),
            "component {index} is not shown to have that Euler characteristic"
        );
        require!(
            self.multiplicity == truth.multiplicity,
            "component {index} does not have that multiplicity"
        );
        require!(
            holds(&self.walls, &truth.walls),
            "component {index} is not shown to touch just those walls"
        );
        Ok(())
    }
}

/// The start of a query for orbits in a symmetric set: `from` under the `permutation` that is claimed to reach `to`.
///
/// If none is claimed, it is `from` in the order that the coordinates of `to` have. If any permutation reaches `to`
/// this one does, for sorting each point of a path gives a path between the sorted ends.
pub fn permuted([from, to]: [&[Rational]; 2], permutation: Option<&[usize]>) -> Checked<Point> {
    require!(from.len() == to.len(), "the start and the goal differ in their number of coordinates");
    if let Some(permutation) = permutation {
        let mut indices = permutation.to_vec();
        indices.sort_unstable();
        require!(indices.into_iter().eq(0..from.len()), "the permutation is none");
        return Ok(permutation.iter().map(|&index| from[index].clone()).collect());
    }
    let mut start = from.to_vec();
    zip(sorted(to).0, sorted(from).1).for_each(|(index, value)| start[index] = value);
    Ok(start)
}

impl OpenChecker<'_> {
    /// Checks that a polyline joins two points inside the set: it starts in the set, and meets no wall.
    pub fn path(&mut self, set: &impl OpenSet, [from, to]: [&[Rational]; 2], polyline: &Polyline) -> Checked {
        signs_at(set, from, "the start")?;
        let path = self.follow(polyline, set.factors(), from, "the path")?;
        require!(path.end() == to, "the path does not end at the goal");
        Ok(())
    }

    /// Checks that no path joins two points of the set. A factor that has opposite signs at them has a zero on every
    /// path between them.
    pub fn apart(&mut self, set: &impl OpenSet, ends: [&[Rational]; 2]) -> Checked {
        let signs = [signs_at(set, ends[0], "the start"), signs_at(set, ends[1], "the goal")];
        if let ([Err(rejection), _] | [_, Err(rejection)], None) = (&signs, set.region()) {
            return Err(rejection.clone());
        } else if matches!(&signs, [Ok(first), Ok(second)] if first != second) {
            self.statistics.signs += 1;
            return Ok(());
        }
        let graph = self.roadmap(set)?;
        graph.components.separate(set, ends, false, &mut self.ascents(&graph)).map(drop)
    }

    /// Checks a list of components. If it counts orbits, the caller has seen that the set is symmetric.
    pub fn components(&mut self, set: &impl OpenSet, claim: &Count) -> Checked {
        let graph = self.roadmap(set)?;
        let count = graph.components.firsts().len();
        require!(claim.count == count, "the roadmap has {count} components, not {}", claim.count);
        let samples = claim.components.iter().map(|entry| entry.sample.clone()).collect();
        let verdict =
            graph.components.count(set, samples, claim.orbits.is_some(), &mut self.ascents(&graph))?;
        let Count { orbits, components, .. } = verdict.finding();
        for (index, (entry, truth)) in zip(&claim.components, components).enumerate() {
            entry.agrees(truth, index)?;
        }
        self.statistics.samples += count;
        require!(claim.orbits == *orbits, "there are {} orbits", orbits.unwrap_or(count));
        Ok(())
    }
}
