//! Expresses other polynomials, and the images of walls under permutations, by the walls of an arrangement.

use ridgewalk_certify::arithmetic::{BigFloat, with_precision};
use ridgewalk_certify::stratified::{IsolatedPoint, RationalBall, ZeroSet};

use super::arrangement::{ExpandedArrangement, normalised};
use crate::algebra::formula::SignSet;
use crate::algebra::polynomial::Polynomial;

/// The precision at which the image of a point is enclosed.
const BITS: u32 = 640;

impl ExpandedArrangement {
    /// The wall that `polynomial` is a multiple of, and the sign of the multiple. Without a wall, these are the signs
    /// that the polynomial may have.
    pub(super) fn wall_of(&self, polynomial: &Polynomial) -> (SignSet, Option<usize>) {
        let (scale, wall) = normalised(polynomial);
        let Some((form, level)) = wall else { return (scale, None) };
        let wall = self.walls.iter().position(|known| known.1 == level && self.expanded[known.0] == form);
        (if wall.is_some() { scale } else { SignSet::ANY }, wall)
    }

    /// The zeros of a polynomial. Those of a monomial are the walls of its variables.
    pub fn locus(&self, polynomial: &Polynomial) -> ZeroSet {
        match (self.wall_of(polynomial), polynomial.terms().first_key_value()) {
            ((_, Some(wall)), _) => ZeroSet::Walls(vec![wall]),
            (_, None) => ZeroSet::Everywhere,
            (_, Some((exponents, _))) if polynomial.terms().len() == 1 => {
                let variables = (0..self.dimension).filter(|&j| exponents[j] > 0);
                let walls = variables.map(|j| self.wall_of(&Polynomial::variable(self.dimension, j)).1);
                walls.collect::<Option<_>>().map_or(ZeroSet::Unknown, ZeroSet::Walls)
            }
            _ => ZeroSet::Unknown,
        }
    }

    /// The image of a wall, if coordinate i of a point's image is its coordinate `permutation[i]`.
    pub fn image(&self, wall: usize, permutation: &[usize]) -> ZeroSet {
        let apply = |exponents: &Vec<u16>| permutation.iter().map(|&index| exponents[index]).collect();
        let equation = self.equation(wall);
        let terms = equation.terms().iter().map(|(exponents, c)| (apply(exponents), c.clone()));
        self.locus(&Polynomial::from_terms(self.dimension, terms))
    }

    /// The image of an isolated point under a permutation, if it is proved to be in the set.
    pub fn permuted(&self, point: &IsolatedPoint, permutation: &[usize]) -> Option<IsolatedPoint> {
        let zeros: Vec<ZeroSet> =
            self.walls_at(point).into_iter().map(|wall| self.image(wall, permutation)).collect();
        let region: Vec<RationalBall> =
            permutation.iter().map(|&index| point.coordinates()[index].clone()).collect();
        with_precision(BITS, || self.member::<BigFloat>(&region, &zeros))
    }
}
