//! What a verdict can say, as plain data. The same data in a certificate are only a claim.

use rug::{Integer, Rational};

use crate::Point;
use crate::planning::BoxTree;
use crate::rejection::{Checked, require};

/// Whether two points can be joined in a set.
#[derive(Clone, Debug, PartialEq)]
pub struct Connectivity {
    /// The start and the goal. A point outside the set stands for the point that it was projected to.
    pub ends: [Point; 2],
    /// The answer.
    pub connected: bool,
    /// The corners of a polyline between them.
    pub path: Option<Vec<Point>>,
    /// A bound on the polyline's distance from the set, unless it lies in the set.
    pub path_radius: Option<Rational>,
    /// The boxes of a wall between them.
    pub separator: Option<BoxTree>,
}

impl Connectivity {
    pub(super) fn new(ends: [&[Rational]; 2], connected: bool) -> Self {
        Self { ends: ends.map(<[_]>::to_vec), connected, path: None, path_radius: None, separator: None }
    }

    /// A path from a point to itself still names both ends.
    pub(super) fn along(ends: [&[Rational]; 2], mut corners: Vec<Point>) -> Self {
        corners.resize(corners.len().max(2), corners[0].clone());
        Self { path: Some(corners), ..Self::new(ends, true) }
    }
}

/// One component, or one orbit of components.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The signs of the comparisons as written.
    pub signs: Option<String>,
    /// The Euler characteristic.
    pub euler: Option<i64>,
    /// A point in it, or near it.
    pub sample: Point,
    /// A bound on the sample's distance from it, unless the sample lies in it.
    pub sample_radius: Option<Rational>,
    /// The size of the orbit.
    pub multiplicity: Option<Integer>,
    /// The walls of the Weyl chamber that it touches, from 1.
    pub walls: Option<Vec<usize>>,
}

impl Entry {
    /// One component, with a point in it.
    pub fn new(signs: Option<String>, euler: Option<i64>, sample: Point) -> Self {
        Self { signs, euler, sample, sample_radius: None, multiplicity: None, walls: None }
    }
}

/// All components of a set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Count {
    /// How many there are.
    pub count: Integer,
    /// How many there are up to permutation.
    pub orbits: Option<usize>,
    /// Each of them, or each orbit.
    pub components: Vec<Entry>,
}

impl Count {
    pub(super) fn new(components: Vec<Entry>, orbits: Option<usize>) -> Self {
        let count = components.iter().map(|entry| entry.multiplicity.clone().unwrap_or(1.into())).sum();
        Self { count, orbits, components }
    }
}

/// Checks that some samples, which lie in these `components`, name each of `total` components once.
pub(crate) fn lists_each_once(components: &[usize], total: usize) -> Checked {
    require!(components.len() == total, "the list has {} entries, and should have {total}", components.len());
    let mut seen = vec![false; total];
    for (index, &component) in components.iter().enumerate() {
        require!(!std::mem::replace(&mut seen[component], true), "sample {index} repeats an earlier entry");
    }
    Ok(())
}
