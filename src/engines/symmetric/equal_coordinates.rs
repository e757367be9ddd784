//! Subspaces on which some coordinates are equal.

use std::collections::BTreeMap;

use ridgewalk_certify::Point;
use rug::Rational;

/// The indices of a point's coordinates, from the least to the greatest.
pub fn ranking(point: &[Rational]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..point.len()).collect();
    order.sort_by_key(|&index| &point[index]);
    order
}

/// A subspace through two points, with the variable that each coordinate equals.
pub struct EqualCoordinates {
    pub variables: Vec<usize>,
    /// How many coordinates each variable stands for, in increasing order.
    pub weights: Vec<u32>,
    /// The two points in those variables.
    pub ends: [Point; 2],
}

impl EqualCoordinates {
    /// The subspace on which coordinates with equal keys are equal.
    pub fn new<K: Ord>([from, to]: [&[Rational]; 2], key: impl Fn(usize) -> K) -> Self {
        let mut groups = BTreeMap::<K, Vec<usize>>::new();
        (0..from.len()).for_each(|index| groups.entry(key(index)).or_default().push(index));
        let mut groups: Vec<Vec<usize>> = groups.into_values().collect();
        groups.sort_by_key(Vec::len);
        let mut variables = vec![0; from.len()];
        for (variable, group) in groups.iter().enumerate() {
            group.iter().for_each(|&index| variables[index] = variable);
        }
        let ends = [from, to].map(|end| groups.iter().map(|group| end[group[0]].clone()).collect());
        Self { variables, weights: groups.iter().map(|group| group.len() as u32).collect(), ends }
    }

    /// The smallest subspace of this kind through both points.
    pub fn tightest(ends: [&[Rational]; 2]) -> Self {
        Self::new(ends, |index| (&ends[0][index], &ends[1][index]))
    }

    pub fn ends(&self) -> [&[Rational]; 2] {
        [&self.ends[0], &self.ends[1]]
    }

    /// A point of the subspace in all coordinates.
    pub fn lift<V: Clone>(&self, point: &[V]) -> Vec<V> {
        self.variables.iter().map(|&variable| point[variable].clone()).collect()
    }
}
