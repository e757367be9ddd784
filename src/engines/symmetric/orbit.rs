//! A component in the chamber, and the components of the whole set that are its mirror images.

use ridgewalk_certify::Point;
use rug::{Integer, Rational};

/// The places of a point's coordinates, from the least to the greatest.
pub fn ranking(point: &[Rational]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..point.len()).collect();
    order.sort_by_key(|&place| &point[place]);
    order
}

#[derive(Clone, Debug)]
pub struct Orbit {
    /// Of the comparisons as written, where they are constant.
    pub signs: Option<String>,
    /// Of one component of the whole set, where it is known.
    pub euler: Option<i64>,
    /// A point in the chamber, and a bound on its distance from the component unless it lies in it.
    pub sample: (Point, Option<Rational>),
    /// Whether it touches each wall. Wall i, from 0, is where the coordinates i and i + 1 are equal.
    pub walls: Vec<bool>,
}

impl Orbit {
    /// The walls generate the permutations of each run of ranks between two walls that are not touched.
    fn run_lengths(&self) -> impl Iterator<Item = usize> {
        self.walls.split(|&touched| !touched).map(|walls| walls.len() + 1)
    }

    /// The number of components: n! over the order of the group of the walls.
    pub fn multiplicity(&self) -> Integer {
        let mut total = 0;
        let choices = self.run_lengths().map(|length| {
            total += length as u32;
            Integer::from(Integer::binomial_u(total, length as u32))
        });
        choices.product()
    }

    /// The sets of coordinates that can be exchanged inside the component of a point with this ranking, from the
    /// least values to the greatest. Two points of the orbit are connected exactly if they have the same.
    pub fn groups(&self, mut ranking: &[usize]) -> Vec<Vec<usize>> {
        let group = |length: usize| {
            let mut group = ranking.split_off(..length).unwrap_or_default().to_vec();
            group.sort_unstable();
            group
        };
        self.run_lengths().map(group).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_multiplicity_can_pass_any_machine_integer() {
        let multiplicity =
            |walls| Orbit { signs: None, euler: None, sample: (Vec::new(), None), walls }.multiplicity();
        assert_eq!(multiplicity(vec![false; 24]).to_string(), "15511210043330985984000000");
        assert_eq!(
            multiplicity((1..100).map(|wall| wall != 50).collect()).to_string(),
            "100891344545564193334812497256"
        );
    }
}
