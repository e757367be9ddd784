//! What the questions about connectivity return. Each answer is built from a verdict of the kernel, and in no other way.

use ridgewalk_certify::planning::BoxTree;
use ridgewalk_certify::statement::Stated;
use ridgewalk_certify::verdict::{Count, Entry, Verdict};
use rug::{Integer, Rational};
use serde_json::Value;

use crate::base::error::{Accepted, Error, Result};
use crate::base::guarantee::Guarantee;
use crate::base::point::Point;
use crate::certificate::claim::{CountClaim, ProjectedPoint, QueryClaim};
use crate::solver::QueryAnswer;

/// The guarantee of the answer that is built from a verdict.
pub(super) fn guarantee<F>(verdict: &Verdict<F>) -> Guarantee {
    tracing::debug!(assumptions = ?verdict.assumptions(), "the kernel gave a verdict");
    Guarantee::of(verdict)
}

/// A connected component.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    signs: Option<String>,
    euler: Option<i64>,
    sample: Point,
    sample_radius: Option<Rational>,
    multiplicity: Option<Integer>,
    walls: Option<Vec<usize>>,
}

impl Component {
    fn new(Entry { signs, euler, sample, sample_radius, multiplicity, walls }: Entry) -> Self {
        Self { signs, euler, sample: sample.into(), sample_radius, multiplicity, walls }
    }

    fn entry(&self) -> Entry {
        let Self { signs, euler, sample, sample_radius, multiplicity, walls } = self.clone();
        Entry { signs, euler, sample: sample.coordinates().to_vec(), sample_radius, multiplicity, walls }
    }

    /// Where a symmetric set was reduced to faces: how many components this entry stands for. They are the
    /// images of one under the permutations of the variables.
    pub fn multiplicity(&self) -> Option<&Integer> {
        self.multiplicity.as_ref()
    }

    /// Where a symmetric set was reduced to faces: the [walls](ChamberLocation::walls) that the component touches.
    pub fn walls(&self) -> Option<&[usize]> {
        self.walls.as_deref()
    }

    /// `+`, `0` or `-` for each comparison as written: the sign of its left side minus its right side.
    /// It is given where the signs are constant, as they are for strict conditions that all hold.
    pub fn signs(&self) -> Option<&str> {
        self.signs.as_deref()
    }

    /// The Euler characteristic. It is given for open sets, closed sets and their intersections.
    pub fn euler(&self) -> Option<i64> {
        self.euler
    }

    /// A rational point that is proved to lie in the component, or within [`Self::sample_radius`] of it.
    pub fn sample(&self) -> &Point {
        &self.sample
    }

    /// A bound on the sample's distance from the component, where no rational point of it is known.
    pub fn sample_radius(&self) -> Option<&Rational> {
        self.sample_radius.as_ref()
    }
}

/// The connected components of a set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Components {
    list: Vec<Component>,
    orbits: Option<usize>,
    guarantee: Guarantee,
}

impl Components {
    /// The answer, if the verdict is about `set`.
    pub(super) fn new(set: &impl Stated, verdict: Verdict<Count>) -> Result<Self> {
        let guarantee = guarantee(&verdict);
        let Count { orbits, components, .. } = verdict.about(set.statement()).accepted()?;
        Ok(Self { list: components.into_iter().map(Component::new).collect(), orbits, guarantee })
    }

    pub(super) fn value(&self) -> Value {
        let components = self.list.iter().map(Component::entry).collect();
        CountClaim { count: self.count(), guarantee: self.guarantee, orbits: self.orbits, components }.write()
    }

    /// The object that `ridgewalk components --json` prints.
    pub fn to_json(&self) -> String {
        self.value().to_string()
    }

    /// How many there are.
    pub fn count(&self) -> Integer {
        self.list.iter().map(|component| component.multiplicity.clone().unwrap_or(1.into())).sum()
    }

    /// How many there are up to permutation, if the set is seen to be symmetric in all its variables.
    pub fn orbits(&self) -> Option<usize> {
        self.orbits
    }

    /// Each of them, or one for each orbit if they have a [multiplicity](Component::multiplicity).
    pub fn list(&self) -> &[Component] {
        &self.list
    }

    /// How sure the count and the Euler characteristics are.
    pub fn guarantee(&self) -> Guarantee {
        self.guarantee
    }
}

/// Where [`Options::project`](crate::Options::project) moved a query point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Projection {
    /// The point of the set that the answer is about, or a rational point within `radius` of it.
    pub point: Point,
    /// `None` if `point` is in the set.
    pub radius: Option<Rational>,
    /// A bound on how far the query point was moved.
    pub distance: Rational,
}

/// Where the reduction to faces of the Weyl chamber puts a point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChamberLocation {
    /// The index of its orbit in [`Components::list`].
    pub orbit: usize,
    /// The face of the canonical point: how often each of its values occurs.
    pub face: Vec<u32>,
    /// The values of the canonical point, which has the same first power sums, from the least to the greatest.
    pub canonical: Point,
    /// A bound on the error of each value.
    pub radius: Rational,
    /// Whether the point was moved a little inside the set first, so that the canonical point is that of a
    /// neighbour. That is done where its own is too near the border of a face.
    pub moved: bool,
    /// The walls that the component touches. On wall i the i-th and the next smallest coordinate are equal,
    /// counted from 1.
    pub walls: Vec<usize>,
    /// The indices of the coordinates, from 0, in groups of increasing values. The permutations that keep the point
    /// in its component are those inside the groups.
    pub groups: Vec<Vec<usize>>,
}

/// The boxes that separate two points. The kernel has accepted them, so they contain no NaN and `Eq` is valid.
#[derive(Clone, Debug, PartialEq)]
struct Separator(BoxTree);

impl Eq for Separator {}

/// Whether two points can be joined inside a set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Connection {
    /// The whole answer except the path.
    claim: Box<QueryClaim>,
    path: Option<Vec<Point>>,
    placements: Option<Box<[ChamberLocation; 2]>>,
    projections: Option<Box<[Projection; 2]>>,
    separator: Option<Separator>,
}

impl Connection {
    /// The answer, if its verdict is about these two points of `set`.
    pub(super) fn new(set: &impl Stated, [from, to]: [&[Rational]; 2], answer: QueryAnswer) -> Result<Self> {
        let mut claim = Box::new(QueryClaim { guarantee: guarantee(&answer.verdict), ..answer.claim() });
        let finding = answer.verdict.about(set.statement()).accepted()?;
        let starts_there = match &answer.permutation {
            Some(permutation) => permutation.iter().map(|&index| &from[index]).eq(&finding.ends[0]),
            None => finding.ends[0] == from,
        };
        if !starts_there || finding.ends[1] != to {
            return Err(Error::obstacle("the verdict is about other points; please report this"));
        }
        let placement = |placement: &ridgewalk_certify::certificate::ChamberLocation| ChamberLocation {
            orbit: placement.orbit,
            face: placement.face.clone(),
            canonical: placement.canonical.clone().into(),
            radius: placement.canonical_radius.clone(),
            moved: placement.moved,
            walls: placement.walls.clone(),
            groups: placement.groups.clone(),
        };
        let projection = |ProjectedPoint { point, distance, point_radius }: &ProjectedPoint| Projection {
            point: point.clone().into(),
            radius: point_radius.clone(),
            distance: distance.clone(),
        };
        Ok(Self {
            path: claim.path.take().map(|corners| corners.into_iter().map(Point::from).collect()),
            placements: claim.explanation.as_ref().map(|both| Box::new(both.each().map(placement))),
            projections: claim.projected.as_ref().map(|both| Box::new(both.each().map(projection))),
            separator: finding.separator.map(Separator),
            claim,
        })
    }

    pub(super) fn with_notes(mut self, notes: Vec<String>) -> Self {
        self.claim.notes = (!notes.is_empty()).then_some(notes);
        self
    }

    /// The boxes of the wall, if there are such.
    pub(super) fn separator(&self) -> Option<&BoxTree> {
        self.separator.as_ref().map(|separator| &separator.0)
    }

    pub(super) fn value(&self, with_path: bool) -> Value {
        let path = self.path().filter(|_| with_path);
        QueryClaim {
            path: path.map(|corners| corners.iter().map(|corner| corner.coordinates().to_vec()).collect()),
            path_radius: self.claim.path_radius.clone().filter(|_| with_path),
            ..(*self.claim).clone()
        }
        .write()
    }

    /// The object that `ridgewalk connected --json` prints, with the path or without it.
    pub fn to_json(&self, with_path: bool) -> String {
        self.value(with_path).to_string()
    }

    /// Whether the two points can be joined inside the set.
    pub fn is_connected(&self) -> bool {
        self.claim.is_connected()
    }

    /// With [`Options::orbits`](crate::Options::orbits), the permutation that takes the start to the goal's component:
    /// coordinate i of the permuted start is coordinate `permutation[i]` of the start. The path begins there.
    pub fn permutation(&self) -> Option<&[usize]> {
        self.claim.permutation.as_deref()
    }

    /// Where the start and the goal belong, if the answer comes from the reduction of a symmetric set to faces.
    pub fn placements(&self) -> Option<&[ChamberLocation; 2]> {
        self.placements.as_deref()
    }

    /// Points from the start to the goal. Every straight segment between neighbours is proved to lie in the set,
    /// or within [`Self::path_radius`] of it. The [`Self::placements`] may prove a connection without a path.
    pub fn path(&self) -> Option<&[Point]> {
        self.path.as_deref()
    }

    /// A bound on the path's distance from the set, where no polyline inside it was found.
    pub fn path_radius(&self) -> Option<&Rational> {
        self.claim.path_radius.as_ref()
    }

    /// Conditions, or pairs of bodies, that are enough to separate the points. There are none if the points are
    /// connected, or if it took a roadmap to tell them apart.
    pub fn wall(&self) -> &[String] {
        self.claim.wall.as_deref().unwrap_or_default()
    }

    /// Where the start and the goal were moved, if the set has closed conditions and projection was asked for.
    pub fn projections(&self) -> Option<&[Projection; 2]> {
        self.projections.as_deref()
    }

    /// For a robot: what was assumed, moved or left unchecked. These are texts for people.
    pub fn notes(&self) -> &[String] {
        self.claim.notes.as_deref().unwrap_or_default()
    }

    /// How sure the answer is.
    pub fn guarantee(&self) -> Guarantee {
        self.claim.guarantee
    }
}
