//! Verdicts about a symmetric set, from its components in the Weyl chamber.
//!
//! Theorem (Riener, Schabert and Vu). Let a component in the chamber touch the walls J, whose reflections generate the
//! group W_J. It stands for n!/|W_J| components of the whole set. Two points are connected exactly if they sort into the
//! same component in the chamber, by permutations that differ by a member of W_J.

use rug::{Integer, Rational};

use super::findings::{Connectivity, Count, Entry};
use super::sealed::{Assumption, Rigour, Verdict};
use crate::rejection::{Checked, require};
use crate::statement::PowerSumSet;

/// Whether a component touches each wall of the chamber. On wall i, from 0, the coordinates i and i + 1 are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChamberWalls(pub Vec<bool>);

impl ChamberWalls {
    /// The walls that are touched, counted from 1.
    pub fn numbers(&self) -> Vec<usize> {
        (1..).zip(&self.0).filter_map(|(number, &touched)| touched.then_some(number)).collect()
    }

    /// W_J permutes the ranks within runs of these lengths.
    fn run_lengths(&self) -> impl Iterator<Item = usize> {
        self.0.split(|&touched| !touched).map(|run| run.len() + 1)
    }

    /// n!/|W_J|, as a product of binomial coefficients.
    pub fn multiplicity(&self) -> Integer {
        let mut total = 0;
        let choices = self.run_lengths().map(|length| {
            total += length as u32;
            Integer::from(Integer::binomial_u(total, length as u32))
        });
        choices.product()
    }

    /// The sets of coordinates that W_J can exchange, for a point whose coordinates increase in the order of `ranking`.
    pub fn groups(&self, mut ranking: &[usize]) -> Vec<Vec<usize>> {
        let group = |length: usize| {
            let mut group = ranking.split_off(..length).unwrap_or_default().to_vec();
            group.sort_unstable();
            group
        };
        self.run_lengths().map(group).collect()
    }
}

/// A component in the chamber, as an engine found it.
#[derive(Clone, Debug)]
pub struct OrbitEntry {
    /// What is known of one component of the whole set, with a sample in the chamber.
    pub component: Entry,
    /// The walls that it touches.
    pub walls: ChamberWalls,
}

/// Where an engine has located a point.
#[derive(Clone, Copy, Debug)]
pub struct OrbitLocation<'a> {
    /// The index of the component in the chamber that the sorted point is in.
    pub orbit: usize,
    /// The indices of the point's coordinates, from the least to the greatest.
    pub ranking: &'a [usize],
}

fn check_walls(set: &impl PowerSumSet, orbits: &[OrbitEntry]) -> Checked {
    let n = set.shape().0 as usize;
    require!(
        orbits.iter().all(|orbit| orbit.walls.0.len() + 1 == n),
        "an orbit has the wrong number of walls"
    );
    Ok(())
}

impl Verdict<Count> {
    /// Counts the components of the whole set.
    pub fn by_orbits(set: &impl PowerSumSet, orbits: &[OrbitEntry], rigour: Rigour) -> Checked<Self> {
        check_walls(set, orbits)?;
        let entry = |OrbitEntry { component, walls }: &OrbitEntry| Entry {
            multiplicity: Some(walls.multiplicity()),
            walls: Some(walls.numbers()),
            ..component.clone()
        };
        let count = Count::new(orbits.iter().map(entry).collect(), Some(orbits.len()));
        Ok(Self::new(set.statement(), count)
            .assuming([Assumption::ChamberGluing(rigour), Assumption::Distances]))
    }
}

impl Verdict<Connectivity> {
    /// Decides a query from where its two ends were located.
    pub fn by_orbit_locations(
        set: &impl PowerSumSet,
        orbits: &[OrbitEntry],
        ends: [&[Rational]; 2],
        locations: [OrbitLocation; 2],
        rigour: Rigour,
    ) -> Checked<Self> {
        check_walls(set, orbits)?;
        for (end, OrbitLocation { orbit, ranking }) in ends.into_iter().zip(locations) {
            let mut indices = ranking.to_vec();
            indices.sort_unstable();
            require!(indices.into_iter().eq(0..set.shape().0 as usize), "a ranking is no permutation");
            require!(end.len() == ranking.len(), "a point has the wrong number of coordinates");
            require!(ranking.is_sorted_by_key(|&index| &end[index]), "a ranking does not sort its point");
            require!(orbit < orbits.len(), "there is no orbit {orbit}");
        }
        let [from, to] = locations.map(|at| (at.orbit, orbits[at.orbit].walls.groups(at.ranking)));
        let verdict = Self::new(set.statement(), Connectivity::new(ends, from == to));
        Ok(verdict.assuming([Assumption::ChamberGluing(rigour)]))
    }
}

#[cfg(test)]
mod tests {
    use super::ChamberWalls;

    #[test]
    fn a_multiplicity_can_pass_any_machine_integer() {
        assert_eq!(ChamberWalls(vec![false; 24]).multiplicity().to_string(), "15511210043330985984000000");
        let halves = ChamberWalls((1..100).map(|wall| wall != 50).collect());
        assert_eq!(halves.multiplicity().to_string(), "100891344545564193334812497256");
    }
}
