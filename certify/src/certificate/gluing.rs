//! The components of a symmetric set in the Weyl chamber, which are called orbits, from those on its faces.
//!
//! The fibres of (p_1..p_d) in the chamber are connected, and each meets the alternate faces once (Arnold,
//! Givental, Kostov). So the components in the chamber are those on the union of these faces. One that touches the
//! walls J stands for n!/|W_J| components of the whole set (Riener, Schabert and Vu).

use std::collections::BTreeMap;
use std::iter::zip;

use rug::{Integer, Rational};

use super::faces::{self, Runs};
use super::points::rounded;
use super::{ApproximateLinearAlgebra, Fibre};
use crate::Point;
use crate::arithmetic::{Ball, BaseFloat, Float};
use crate::fibre::{Vandermonde, with_same_sums};
use crate::ode::VectorField;
use crate::rejection::{Checked, given, require};
use crate::stratified::RationalBall;
use crate::union_find::UnionFind;
use crate::verdict::{ChamberWalls, Count, Entry, lists_each_once};

/// Where a point is claimed to belong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct ChamberLocation {
    /// The orbit. They are numbered as they first occur on the faces, taken in lexicographic order.
    pub orbit: usize,
    /// The face of the canonical point.
    pub face: Vec<u32>,
    /// Its values.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub canonical: Point,
    /// A bound on the error of each.
    #[cfg_attr(feature = "serde", serde(with = "crate::exact_text"))]
    pub canonical_radius: Rational,
    /// Whether it is the canonical point of a neighbour in the same orbit.
    pub moved: bool,
    /// The walls that the orbit touches, from 1.
    pub walls: Vec<usize>,
    /// The indices of the coordinates, in the groups that these walls can permute.
    pub groups: Vec<Vec<usize>>,
}

impl ChamberLocation {
    /// Two points are connected exactly if they sort into one orbit, by permutations that differ by a member of W_J.
    pub(super) fn is_with(&self, other: &Self) -> bool {
        (self.orbit, &self.groups) == (other.orbit, &other.groups)
    }
}

/// The indices of the coordinates from the least to the greatest, and the sorted point.
pub(super) fn sorted(point: &[Rational]) -> (Vec<usize>, Point) {
    let mut order = Vec::from_iter(0..point.len());
    order.sort_by(|&a, &b| point[a].cmp(&point[b]));
    let point = order.iter().map(|&j| point[j].clone()).collect();
    (order, point)
}

/// A box near the values of `fibre`, which holds values on its face that have the power sums of a sorted point. It is
/// proved in the numbers that `convert` gives.
pub(super) fn same_sums<T: BaseFloat, U: Float>(
    algebra: &dyn ApproximateLinearAlgebra<T>,
    point: &[RationalBall],
    fibre: &Fibre,
    convert: fn(&[T]) -> Vec<U>,
) -> Option<Vec<Ball<U>>> {
    let width = Some(point[point.len() - 1].high() - point[0].low()).filter(Rational::is_positive)?;
    let units = [point[point.len() / 2].centre.clone(), width];
    let near: Point =
        fibre.values.iter().map(|value| Rational::from(value - &units[0]) / &units[1]).collect();
    let near = rounded::<T>(&near);
    let inverse = algebra.inverse(Vandermonde::new(&fibre.face, &near).jacobian(&near).to_vec());
    with_same_sums(point, &fibre.face, &units, &convert(&near), &convert(&inverse))
}

/// What the gluing needs of a checker, for open faces or for closed ones.
pub(super) trait Faces {
    /// The set on one face, with its components.
    type Face;
    /// A point of the set in the chamber.
    type Member;
    /// A face, and the number of its components.
    fn face(&mut self, runs: &[u32]) -> Checked<(Self::Face, usize)>;
    /// A point of each component.
    fn members(&mut self, face: &Self::Face) -> Checked<Vec<Self::Member>>;
    /// The component of a point on the border of a face.
    fn enter(&mut self, face: &Self::Face, member: &Self::Member) -> Checked<usize>;
    /// The orbit of any point.
    fn orbit(&mut self, orbits: &Orbits<Self::Face>, member: &Self::Member, name: &str) -> Checked<usize>;
}

/// The checked orbits.
pub(super) struct Orbits<F> {
    shape: (u32, usize),
    /// The alternate faces, and the orbit of each of their components.
    pub faces: BTreeMap<Runs, (F, Vec<usize>)>,
    /// Whether each orbit touches each wall.
    walls: Vec<ChamberWalls>,
    /// For d = 2, the number of intervals in which each orbit meets the diagonal.
    intervals: Vec<i64>,
}

impl<F> Orbits<F> {
    /// The alternate faces form a manifold with a border. So those around any point are linked through ridges, the
    /// faces of codimension 1, that hold the point, and it is enough to glue across the ridges that two faces share.
    ///
    /// A component touches a wall exactly if it meets one of that wall's own alternate faces.
    pub fn glue((n, d): (u32, usize), checker: &mut impl Faces<Face = F>) -> Checked<Self> {
        let (mut all, mut total, mut sides) = (BTreeMap::new(), 0, BTreeMap::<Runs, Vec<Runs>>::new());
        for runs in faces::alternate(n, d) {
            let (face, count) = checker.face(&runs)?;
            if count > 0 {
                faces::ridges(&runs).for_each(|ridge| sides.entry(ridge).or_default().push(runs.clone()));
            }
            all.insert(runs, (face, Vec::from_iter(total..total + count)));
            total += count;
        }
        // For d = 2 there is one face, and its ridge is the diagonal.
        let (mut classes, mut intervals) = (UnionFind::new(total), vec![0; total]);
        for (ridge, sides) in sides.iter().filter(|entry| entry.1.len() > 1 || d == 2) {
            let ridge = checker.face(ridge)?.0;
            for member in checker.members(&ridge)? {
                let enter = |runs: &Runs| Ok(all[runs].1[checker.enter(&all[runs].0, &member)?]);
                let nodes = sides.iter().map(enter).collect::<Checked<Vec<usize>>>()?;
                nodes.iter().for_each(|&node| classes.merge(node, nodes[0]));
                intervals[nodes[0]] += 1;
            }
        }
        let (mut walls, orbit_indices) =
            (vec![ChamberWalls(vec![false; n as usize - 1]); classes.firsts().len()], classes.numbers());
        for (runs, (_, nodes)) in &mut all {
            for node in nodes {
                *node = orbit_indices[*node];
                zip(&mut walls[*node].0, faces::walls(runs)).for_each(|(touched, here)| *touched |= here);
            }
        }
        let mut orbits = Self { shape: (n, d), faces: all, walls, intervals };
        for (runs, wall) in faces::of_walls(n, d) {
            if orbits.walls.iter().any(|touched| !touched.0[wall]) {
                let face = checker.face(&runs)?.0;
                for member in checker.members(&face)? {
                    let orbit = checker.orbit(&orbits, &member, &format!("a point of the face {runs:?}"))?;
                    orbits.walls[orbit].0[wall] = true;
                }
            }
        }
        Ok(orbits)
    }

    pub fn count(&self) -> usize {
        self.walls.len()
    }

    /// For d = 2, the one alternate face.
    pub fn half_plane(&self) -> Option<&F> {
        self.faces.values().next().filter(|_| self.shape.1 == 2).map(|entry| &entry.0)
    }

    /// The face of the canonical point of `name`, and the orbits of its components.
    pub fn face_of(&self, fibre: &Fibre, name: &str) -> Checked<&(F, Vec<usize>)> {
        let face = self.faces.get(&fibre.face).filter(|_| fibre.values.len() == fibre.face.len());
        Ok(given!(face, "the canonical point of {name} is on no alternate face"))
    }

    /// Checks a list of orbits, given the orbit and the signs that were `found` for each sample, and the Euler
    /// characteristics of the `regions` on the half-plane.
    ///
    /// For d = 2 a component is such a region, turned about the diagonal: the region times a sphere of dimension
    /// n - 2, which shrinks to a point over each interval on the diagonal.
    pub fn check_count(
        &self,
        claim: &Count,
        found: Vec<(usize, Option<String>)>,
        regions: Option<&[i64]>,
    ) -> Checked {
        let (n, total) = (self.shape.0, self.count());
        require!(claim.orbits == Some(total), "there are {total} orbits");
        let (mut sample_orbits, mut count) = (Vec::new(), Integer::new());
        for (index, (entry, (orbit, signs))) in zip(&claim.components, found).enumerate() {
            let multiplicity = self.walls[orbit].multiplicity();
            count += &multiplicity;
            let (sphere, intervals) = (if n % 2 == 0 { 2 } else { 0 }, self.intervals[orbit]);
            let euler = regions.map(|regions| (regions[orbit] - intervals) * sphere + intervals);
            let (multiplicity, walls) = (Some(multiplicity), Some(self.walls[orbit].numbers()));
            entry.agrees(&Entry { multiplicity, walls, ..Entry::new(signs, euler, Vec::new()) }, index)?;
            sample_orbits.push(orbit);
        }
        lists_each_once(&sample_orbits, total)?;
        require!(claim.count == count, "the orbits have {count} components, not {}", claim.count);
        Ok(())
    }

    /// Checks where a point belongs, given the `order` of its coordinates, its orbit, the fibre that shows that, and a
    /// bound on the error of the fibre's values.
    pub fn check_location(
        &self,
        claim: &ChamberLocation,
        order: Vec<usize>,
        (orbit, fibre, error): (usize, Fibre, Rational),
        name: &str,
    ) -> Checked {
        require!(claim.orbit == orbit, "{name} is in orbit {orbit}");
        require!(claim.walls == self.walls[orbit].numbers(), "the orbit of {name} touches other walls");
        let groups = self.walls[orbit].groups(&order);
        require!(claim.groups == groups, "the coordinates of {name} fall into other groups");
        let near =
            |(a, b): (&Rational, &Rational)| Rational::from(a - b).abs() + &error <= claim.canonical_radius;
        let agrees = (&claim.face, claim.canonical.len()) == (&fibre.face, fibre.values.len())
            && claim.moved == (fibre.polyline.corners.len() > 1)
            && zip(&claim.canonical, &fibre.values).all(near);
        require!(agrees, "the canonical point of {name} is not the one in the claim");
        Ok(())
    }
}
