//! The verdict "disconnected", where that needs no critical points.

use rug::Rational;

use super::findings::Connectivity;
use super::sealed::Verdict;
use crate::planning::{ConfigurationSpace, FormulaSpace, Separation};
use crate::rejection::{Checked, given, require};
use crate::statement::{OpenSet, PowerSumSet, StatedSpace, signs_at};

fn have_opposite_signs(set: &impl OpenSet, [from, to]: [&[Rational]; 2]) -> Checked<bool> {
    require!(set.region().is_none(), "a set with angles is separated as a region");
    Ok(signs_at(set, from, "the start")? != signs_at(set, to, "the goal")?)
}

/// The sums of the first d powers of the coordinates.
fn power_sums(point: &[Rational], d: usize) -> Vec<Rational> {
    let sum = |k: u32| point.iter().map(|x| rug::ops::Pow::pow(x.clone(), k)).sum();
    (1..=d as u32).map(sum).collect()
}

impl Verdict<Connectivity> {
    /// No factor vanishes in an open set. One that has opposite signs at two points has a zero on every path between
    /// them, by the intermediate value theorem. There is no verdict if all signs agree.
    pub fn by_signs(set: &impl OpenSet, ends: [&[Rational]; 2]) -> Checked<Option<Self>> {
        Ok(have_opposite_signs(set, ends)?
            .then(|| Self::new(set.statement(), Connectivity::new(ends, false))))
    }

    /// [`Self::by_signs`] for the power sums of two points. They are continuous on the whole space, so they take a path
    /// in the set to a path in its image.
    pub fn by_signs_of_power_sums(set: &impl PowerSumSet, ends: [&[Rational]; 2]) -> Checked<Option<Self>> {
        let (n, d) = set.shape();
        require!(
            ends.iter().all(|end| end.len() == n as usize),
            "a point has the wrong number of coordinates"
        );
        let Some(image) = set.in_power_sums()? else { return Ok(None) };
        let [from, to] = ends.map(|end| power_sums(end, d));
        let apart = have_opposite_signs(&image, [&from, &to])?;
        Ok(apart.then(|| Self::new(set.statement(), Connectivity::new(ends, false))))
    }

    /// [`Self::by_signs`] for a formula, with the index of a condition whose function must not vanish and changes sign.
    pub fn by_signs_in_region(
        set: &impl StatedSpace<Space = FormulaSpace>,
        ends: [&[Rational]; 2],
    ) -> Checked<Option<(Self, usize)>> {
        let (space, axes) = (set.space(), set.space().axes());
        for end in ends {
            require!(end.len() == axes.len(), "a point has the wrong number of coordinates");
            require!(axes.iter().zip(end).all(|(axis, x)| axis.holds(x)), "a point is past a limit");
        }
        let reachable = given!(space.around(ends[0]), "the start is not proved to be in the set");
        let signs = space.signs_at(ends[1]).filter(|signs| space.failure(signs).is_none());
        let signs = given!(signs, "the goal is not proved to be in the set");
        let verdict = |condition| (Self::new(set.statement(), Connectivity::new(ends, false)), condition);
        Ok(reachable.failure(&signs).map(verdict))
    }

    /// A wall of boxes separates the two points for which it was checked.
    pub fn by_separation(set: &impl StatedSpace, separation: &Separation) -> Checked<Self> {
        let ends = given!(separation.ends_in(set.space()), "the wall was not proved in this space");
        let separator = Some(separation.wall().clone());
        Ok(Self::new(set.statement(), Connectivity { separator, ..Connectivity::new(ends, false) }))
    }
}
