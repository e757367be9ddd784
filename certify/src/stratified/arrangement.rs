//! A set as a formula on the signs of its walls, which are level sets of polynomials.

use std::sync::Arc;

use rug::Rational;

use super::{IndexedFormula, IsolatedPoint, Level, Polynomials, RationalInterval, SignSet};

/// Distinct walls, and the set that they describe. The sign of a wall is that of its polynomial minus its level.
#[derive(Clone, Debug)]
pub struct Arrangement {
    /// The number of variables.
    pub dimension: usize,
    /// What the walls are level sets of.
    pub polynomials: Arc<Polynomials>,
    /// The walls.
    pub walls: Vec<Level>,
    /// The signs that make a point belong to the set.
    pub clause: IndexedFormula,
}

impl Arrangement {
    /// Whether the two describe one set in the same way.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.polynomials, &other.polynomials)
            && (&self.walls, &self.clause) == (&other.walls, &other.clause)
    }

    /// A rational point, with the exact values of the polynomials.
    pub fn site(&self, point: &[Rational]) -> IsolatedPoint {
        IsolatedPoint::exact(&self.polynomials, point)
    }

    /// The sign of each wall at `point`, or any sign where that is not proved.
    pub fn signs_at(&self, point: &IsolatedPoint) -> Vec<SignSet> {
        self.walls.iter().map(|(i, level)| SignSet::of(point.values()[*i].compare(level))).collect()
    }

    /// The walls that `point` is proved to be on.
    pub fn walls_at(&self, point: &IsolatedPoint) -> Vec<usize> {
        (0..)
            .zip(self.signs_at(point))
            .filter(|entry| entry.1 == SignSet::ZERO)
            .map(|entry| entry.0)
            .collect()
    }

    /// Whether `point` is proved to be in the set.
    pub fn holds(&self, point: &IsolatedPoint) -> bool {
        self.clause.must_hold(&self.signs_at(point))
    }

    /// Whether `point` is proved to be away from the closure of the set.
    pub fn is_away(&self, point: &IsolatedPoint) -> bool {
        !self.clause.may_hold(&self.signs_at(point).into_iter().map(SignSet::nearby).collect::<Vec<_>>())
    }

    /// A lower bound on how far the wall's polynomial at `point` is from the wall's level.
    pub fn clearance(&self, wall: usize, point: &IsolatedPoint) -> Rational {
        let (polynomial, level) = &self.walls[wall];
        let value = &point.values()[*polynomial];
        Rational::from(&value.centre - level).abs() - &value.radius
    }

    /// The levels of some walls.
    pub fn levels(&self, stratum: &[usize]) -> Vec<Level> {
        stratum.iter().map(|&wall| self.walls[wall].clone()).collect()
    }

    /// Whether points of the set may come near a point where these walls meet. Parallel walls never meet.
    pub fn may_touch(&self, stratum: &[usize]) -> bool {
        let mut signs = vec![SignSet::ANY; self.walls.len()];
        for &member in stratum {
            let (i, level) = &self.walls[member];
            for (wall, other) in
                self.walls.iter().enumerate().filter(|(wall, other)| other.0 == *i && *wall != member)
            {
                if stratum.contains(&wall) {
                    return false;
                }
                signs[wall] = SignSet::of(level.cmp(&other.1));
            }
        }
        self.clause.may_hold(&signs)
    }

    /// The walls for which the formula alone shows that no point of the set has one of these signs.
    pub fn never(&self, sign: SignSet) -> Vec<usize> {
        let excludes = |&wall: &usize| {
            let mut signs = vec![SignSet::ANY; self.walls.len()];
            signs[wall] = sign;
            !self.clause.may_hold(&signs)
        };
        (0..self.walls.len()).filter(excludes).collect()
    }

    /// The closed cell of a sign vector, as an interval for each polynomial.
    pub fn bands(&self, signs: &[SignSet]) -> Vec<RationalInterval> {
        let mut bands = vec![RationalInterval::default(); self.polynomials.count()];
        for ((i, level), &sign) in self.walls.iter().zip(signs) {
            let RationalInterval { low, high } = &mut bands[*i];
            if sign != SignSet::NEGATIVE && low.as_ref().is_none_or(|low| low < level) {
                *low = Some(level.clone());
            }
            if sign != SignSet::POSITIVE && high.as_ref().is_none_or(|high| high > level) {
                *high = Some(level.clone());
            }
        }
        bands
    }
}
