//! The components of a set in the chamber, and the walls that each touches.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::unionfind::UnionFind;
use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::stratified::RationalBall;
use ridgewalk_certify::verdict::{ChamberWalls, Entry, OrbitEntry, Rigour};

use super::canonical::canonical;
use super::closed_face::ClosedFace;
use super::composition::{self, Composition, alternate, alternate_refinement, alternate_splits, merged};
use super::face::{ChamberFace, Solution};
use super::open_face::OpenFace;
use super::task::Task;
use super::{ChamberPoint, perturb_into_chamber};
use crate::base::error::{Error, Result};
use crate::base::numeric::precision::{at_precision, precisions_from};
use crate::input::symmetric::check_faces;

/// The orbit of a point, and the canonical point that shows it.
#[derive(Debug)]
pub struct Location {
    pub orbit: usize,
    /// The alternate face, and an enclosure of the value on each of its runs.
    pub runs: Composition,
    pub values: Vec<RationalBall>,
    /// Where the point was first moved inside the set, since its own canonical point is too near the border
    /// of a face to tell which face it is on.
    pub neighbour: Option<Point>,
    pub rigour: Rigour,
}

/// The solved faces of the chamber, and the orbits of components that they give.
#[derive(Debug)]
pub struct Chamber {
    /// The alternate faces, and the orbit of each of their components.
    faces: BTreeMap<Composition, (ChamberFace, Vec<usize>)>,
    /// The ridges and the faces of the walls, which a certificate needs.
    others: BTreeMap<Composition, ChamberFace>,
    pub orbits: Vec<OrbitEntry>,
    pub rigour: Rigour,
}

impl Chamber {
    /// Solves the alternate faces, glues their components into orbits, and finds the walls that each orbit touches.
    pub fn build(task: Task) -> Result<Self> {
        check_faces(task.reduction)?;
        let (n, d) = (task.reduction.n, task.reduction.d);
        let faces = ChamberFace::solve_all(&alternate(n, d), "faces", task)?;
        let mut chamber = Self {
            faces: BTreeMap::new(),
            others: BTreeMap::new(),
            orbits: Vec::new(),
            rigour: Rigour::Exact,
        };
        chamber.glue(faces, task)?;
        chamber.test_walls(task)?;
        Ok(chamber)
    }

    fn solution(&self, runs: &[u32]) -> Option<&Solution> {
        self.faces.get(runs).map(|entry| &entry.0).or(self.others.get(runs)).map(|face| &face.solution)
    }

    /// The roadmap of a face, if one was built.
    pub fn open_face(&self, runs: &[u32]) -> Option<&OpenFace> {
        if let Solution::Open(face) = self.solution(runs)? { Some(face) } else { None }
    }

    /// The stratified roadmap of a face, if one was built.
    pub fn closed_face(&self, runs: &[u32]) -> Option<&ClosedFace> {
        if let Solution::Closed(face) = self.solution(runs)? { Some(face) } else { None }
    }

    fn rely_on(&mut self, rigours: impl IntoIterator<Item = Rigour>) {
        self.rigour = rigours.into_iter().fold(self.rigour, Rigour::and);
    }

    /// The alternate faces form a manifold with a border. So those around any point are linked through ridges, the
    /// faces of codimension 1, that hold the point, and it is enough to glue across ridges. An open set stays
    /// connected when the borders of the ridges are taken out too.
    fn glue(&mut self, faces: Vec<ChamberFace>, task: Task) -> Result<()> {
        let (reduction, mut starts, mut total) = (task.reduction, BTreeMap::new(), 0);
        for face in faces.iter().filter(|face| !face.components.is_empty()) {
            starts.insert(&face.runs, (face, total));
            total += face.components.len();
        }
        // For d = 2 the border is the diagonal, which the Euler characteristic needs.
        let revolves = reduction.d == 2;
        let is_needed = |runs: &Composition| {
            revolves
                || alternate_splits(runs).iter().filter(|split| starts.contains_key(&split.0)).count() == 2
        };
        let ridges =
            starts.keys().flat_map(|runs| (0..reduction.d - 1).map(|at| merged(runs, at))).filter(is_needed);
        let ridges =
            ChamberFace::solve_all(&Vec::from_iter(ridges.collect::<BTreeSet<_>>()), "gluing", task)?;
        let links = task.budget.each("gluing", &ridges, |ridge| {
            let sides: Vec<_> = alternate_splits(&ridge.runs).iter().map(|split| starts[&split.0]).collect();
            let nodes = |chamber_point: &ChamberPoint| {
                let node = |(face, start): &(&ChamberFace, usize)| {
                    face.component_at(chamber_point, task)
                        .map(|(component, rigour)| (start + component, rigour))
                };
                sides.iter().map(node).collect::<Result<Vec<_>>>()
            };
            ridge
                .components
                .iter()
                .map(|component| nodes(&component.chamber_point))
                .collect::<Result<Vec<_>>>()
        })?;
        let (links, mut classes) = (links.concat(), UnionFind::new(total));
        for sides in &links {
            classes.union(sides[0].0, sides[sides.len() - 1].0);
        }
        self.rely_on(
            faces
                .iter()
                .chain(&ridges)
                .map(ChamberFace::rigour)
                .chain(links.iter().flatten().map(|side| side.1)),
        );
        self.others.extend(ridges.into_iter().map(|ridge| (ridge.runs.clone(), ridge)));

        let (mut orbit_of_class, mut nodes) = (BTreeMap::new(), 0..total);
        for face in faces {
            let mut orbits = Vec::new();
            for (component, node) in face.components.iter().zip(&mut nodes) {
                let index = *orbit_of_class.entry(classes.find(node)).or_insert_with(|| {
                    let intervals = links.iter().filter(|sides| sides[0].0 == node).count() as i64;
                    let euler = component
                        .euler
                        .filter(|_| revolves)
                        .map(|of_region| euler_of_revolution(of_region, intervals, reduction.n));
                    let (sample, sample_radius) = component.sample.clone();
                    self.orbits.push(OrbitEntry {
                        component: Entry {
                            sample_radius,
                            ..Entry::new(component.signs.clone(), euler, sample)
                        },
                        walls: ChamberWalls(vec![false; reduction.n as usize - 1]),
                    });
                    self.orbits.len() - 1
                });
                let orbit = &mut self.orbits[index];
                orbit.component.signs.take_if(|signs| Some(&*signs) != component.signs.as_ref());
                composition::walls(&face.runs).for_each(|wall| orbit.walls.0[wall] = true);
                orbits.push(index);
            }
            self.faces.insert(face.runs.clone(), (face, orbits));
        }
        Ok(())
    }

    /// A component touches a wall exactly if it meets one of the wall's own alternate faces. A wall that all
    /// components are seen to touch needs no test.
    fn test_walls(&mut self, task: Task) -> Result<()> {
        let mut candidates = composition::wall_faces(task.reduction.n, task.reduction.d);
        candidates.retain(|(_, wall)| self.orbits.iter().any(|orbit| !orbit.walls.0[*wall]));
        let (list, walls): (Vec<_>, Vec<_>) = candidates.into_iter().unzip();
        let faces = ChamberFace::solve_all(&list, "walls", task)?;
        self.rely_on(faces.iter().map(ChamberFace::rigour));
        for (face, wall) in faces.iter().zip(walls) {
            for component in &face.components {
                let may_hold = |orbit: &OrbitEntry| {
                    orbit.component.signs.is_none()
                        || component.signs.is_none()
                        || orbit.component.signs == component.signs
                };
                let possible: Vec<usize> =
                    (0..self.orbits.len()).filter(|&k| may_hold(&self.orbits[k])).collect();
                if let [only] = possible[..] {
                    self.orbits[only].walls.0[wall] = true;
                } else if possible.iter().any(|&k| !self.orbits[k].walls.0[wall]) {
                    let location = self.locate(&component.chamber_point, task)?;
                    self.rely_on([location.rigour]);
                    self.orbits[location.orbit].walls.0[wall] = true;
                }
            }
        }
        self.others.extend(faces.into_iter().map(|face| (face.runs.clone(), face)));
        Ok(())
    }

    /// The orbit of a point of the set, from its canonical point.
    pub fn locate(&self, chamber_point: &ChamberPoint, task: Task) -> Result<Location> {
        if let Some(runs) = alternate_refinement(&chamber_point.runs, task.reduction.d) {
            let (face, orbits) = &self.faces[&runs];
            let ((component, rigour), values) = (
                face.component_at(chamber_point, task)?,
                composition::firsts(&chamber_point.coordinates(), &runs),
            );
            return Ok(Location { orbit: orbits[component], runs, values, neighbour: None, rigour });
        }
        // Only a point that is on no wall of the set can be moved.
        let movable = chamber_point.is_rational() && chamber_point.zeros.is_empty();
        for bits in precisions_from(0).take(if movable { usize::MAX } else { 4 }) {
            if let Some(location) = at_precision!(bits, T => self.locate_inside::<T>(chamber_point, task))? {
                return Ok(location);
            }
            for attempt in (0..2).filter(|_| movable) {
                let whole = task.reduction.on_subspace(&vec![1; task.reduction.n as usize])?;
                let moved = perturb_into_chamber(
                    &whole.factors,
                    &chamber_point.centre(),
                    u64::from(bits + attempt),
                    task.budget,
                )?;
                if let Some(location) = at_precision!(bits, T => self.locate_inside::<T>(&ChamberPoint::exact(&moved, Vec::new()), task))?
                {
                    return Ok(Location { neighbour: Some(moved), ..location });
                }
            }
        }
        Err(Error::obstacle(
            "a canonical point is too near the border of a face to tell which face it is on; try the option `no_symmetry`",
        ))
    }

    fn locate_inside<T: Float>(&self, chamber_point: &ChamberPoint, task: Task) -> Result<Option<Location>> {
        let Some((runs, region)) =
            canonical::<T>(&chamber_point.coordinates(), task.reduction.d, task.budget)?
        else {
            return Ok(None);
        };
        let (face, orbits) = &self.faces[&runs];
        let Some((component, rigour)) = face.component_of_box(&region, chamber_point, task)? else {
            return Ok(None);
        };
        let values = region.iter().filter_map(RationalBall::of).collect();
        Ok(Some(Location { orbit: orbits[component], runs, values, neighbour: None, rigour }))
    }
}

/// A set in p_1 and p_2 is a region of a half-plane, turned about the diagonal. Up to homotopy that is the region
/// times a sphere of dimension n - 2, which shrinks to a point over each interval on the diagonal.
fn euler_of_revolution(region: i64, intervals: i64, n: u32) -> i64 {
    let sphere = if n.is_multiple_of(2) { 2 } else { 0 };
    (region - intervals) * sphere + intervals
}
