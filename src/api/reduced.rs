//! The questions about sets that are reduced to faces of the Weyl chamber.

use std::collections::BTreeSet;
use std::sync::Arc;

use rug::Rational;

use super::projection::stand_in;
use super::{Component, Components, Connection, Projection, Set};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::point::Point;
use crate::engines::critical_points::{Guarantee, Plan};
use crate::engines::symmetric::{self, Chamber, Location, Orbit, Passages, Projected, Spot, Task, ranking};
use crate::input::symmetric::Reduction;
use crate::solver::Options;

/// A point is projected in one variable for each of its values. With this many, that is done just to give advice.
const FEW_VALUES: usize = 4;

/// Where the reduction to faces of the Weyl chamber puts a point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placement {
    /// The place of its orbit in [`Components::list`].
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
    /// The places of the coordinates, from 0, in groups of increasing values. The permutations that keep the point
    /// in its component are those inside the groups.
    pub groups: Vec<Vec<usize>>,
}

fn wall_numbers(orbit: &Orbit) -> Vec<usize> {
    (1..).zip(&orbit.walls).filter(|entry| *entry.1).map(|entry| entry.0).collect()
}

/// A set that the reduction applies to, and what has been built for it.
#[derive(Debug)]
pub(super) struct Reduced {
    pub reduction: Reduction,
    plan: Plan,
    chamber: Option<Result<Arc<Chamber>>>,
    passages: Passages,
}

impl Reduced {
    /// `None` if the reduction does not apply, or the options rule it out. A fixed centre does, since it has n
    /// coordinates, and so does a roadmap that is attached to the set.
    pub fn of(set: &Set, options: &Options, budget: &Budget) -> Result<Option<Self>> {
        if options.no_symmetry || options.centre.is_some() || set.kept(options).is_some() {
            return Ok(None);
        }
        let plan = set.plan(options)?;
        let reduction = Reduction::of(&set.description, budget)?;
        Ok(reduction.map(|reduction| Self { reduction, plan, chamber: None, passages: Passages::default() }))
    }

    /// Whether queries should use it. In three variables the general engine is as good, and gives paths.
    pub fn serves_queries(&self) -> bool {
        self.reduction.is_open || self.reduction.n > 3
    }

    fn task<'a>(&'a self, options: &Options, budget: &'a Budget) -> Task<'a> {
        Task { reduction: &self.reduction, plan: &self.plan, trace: options.trace, budget }
    }

    /// The chamber, if an answer has needed it.
    pub fn built<'a>(&'a self, options: &Options, budget: &'a Budget) -> Option<(&'a Chamber, Task<'a>)> {
        Some((self.chamber.as_ref()?.as_deref().ok()?, self.task(options, budget)))
    }

    fn chamber(&mut self, options: &Options, budget: &Budget) -> Result<Arc<Chamber>> {
        let chamber =
            self.chamber.take().unwrap_or_else(|| Chamber::build(self.task(options, budget)).map(Arc::new));
        self.chamber.insert(chamber).clone()
    }

    pub fn components(&mut self, options: &Options, budget: &Budget) -> Result<Components> {
        let chamber = self.chamber(options, budget)?;
        let entry = |orbit: &Orbit| Component {
            sample_radius: orbit.sample.1.clone(),
            multiplicity: Some(orbit.multiplicity()),
            walls: Some(wall_numbers(orbit)),
            ..Component::new(orbit.signs.clone(), orbit.euler, orbit.sample.0.clone().into())
        };
        let list = chamber.orbits.iter().map(entry).collect();
        Ok(Components { orbits: Some(chamber.orbits.len()), ..Components::new(list, chamber.guarantee) })
    }

    /// The point of the set that a query point stands for. `checked` says whether it is in the set itself.
    fn take(
        &self,
        point: &[Rational],
        checked: Result<()>,
        options: &Options,
        budget: &Budget,
    ) -> Result<Projected> {
        let own = || {
            let ranking = ranking(point);
            let sorted: Vec<Rational> = ranking.iter().map(|&place| point[place].clone()).collect();
            let zeros =
                if self.reduction.is_open { Vec::new() } else { self.reduction.zeros(point, budget)? };
            let (spot, short) = (Spot::exact(&sorted, zeros), (point.to_vec(), None));
            Ok(Projected { spot, ranking, short, distance: Rational::new() })
        };
        if self.reduction.is_open {
            return checked.and_then(|()| own());
        }
        let project = || symmetric::project(&self.reduction, point, budget);
        let is_cheap = point.iter().collect::<BTreeSet<_>>().len() <= FEW_VALUES;
        stand_in(checked, options, own, project, is_cheap.then_some(|own: &Projected| own.distance.clone()))
    }

    pub fn connected(
        &mut self,
        set: &Set,
        ends: [&[Rational]; 2],
        options: &Options,
        budget: &Budget,
    ) -> Result<Connection> {
        let take = |name, point| self.take(point, set.check_point(name, point), options, budget);
        let points = [take("the start", ends[0])?, take("the goal", ends[1])?];
        let projection = |Projected { short, distance, .. }: &Projected| Projection {
            point: short.0.clone().into(),
            radius: short.1.clone(),
            distance: distance.clone(),
        };
        let projections =
            (options.project && !self.reduction.is_open).then(|| Box::new(points.each_ref().map(projection)));
        Ok(Connection { projections, ..self.join(&points, options, budget)? })
    }

    fn join(&mut self, points: &[Projected; 2], options: &Options, budget: &Budget) -> Result<Connection> {
        let along = |path| Connection::beside(path, None, Guarantee::Proved);
        let ends = points.each_ref().map(|point| &point.short.0[..]);
        let rational = points.iter().all(|point| point.spot.is_rational());
        let off_walls = rational && points.iter().all(|point| point.spot.zeros.is_empty());
        let signs = |end| self.reduction.signs(end, budget);
        if rational && ends[0] == ends[1] {
            return Ok(along(vec![ends[0].to_vec()]));
        } else if self.reduction.is_open && signs(ends[0])? != signs(ends[1])? {
            return Ok(Connection::apart(Guarantee::Proved));
        } else if off_walls
            && let Some(path) = self.passages.direct(&self.reduction, ends, options.seed, budget)?
        {
            return Ok(along(path));
        }
        let chamber = self.chamber(options, budget)?;
        let [from, to] = points.each_ref().map(|point| place(&chamber, point, self.task(options, budget)));
        let ((from, first), (to, second)) = (from?, to?);
        let connected = (from.orbit, &from.groups) == (to.orbit, &to.groups);
        let path = if connected && off_walls {
            self.passages.by_roadmap(&self.reduction, ends, options.seed, budget)?
        } else {
            None
        };
        let by_theorem =
            Connection { connected, ..Connection::apart(chamber.guarantee.and(first).and(second)) };
        Ok(Connection { placements: Some(Box::new([from, to])), ..path.map_or(by_theorem, along) })
    }
}

fn place(chamber: &Chamber, point: &Projected, task: Task) -> Result<(Placement, Guarantee)> {
    let Location { orbit, runs, values, neighbour, guarantee } = chamber.locate(&point.spot, task)?;
    let (walls, groups) =
        (wall_numbers(&chamber.orbits[orbit]), chamber.orbits[orbit].groups(&point.ranking));
    // A point that was projected is known to the user only within its radius.
    let radius =
        values.iter().map(|value| &value.radius).chain(&point.short.1).max().cloned().unwrap_or_default();
    let canonical = Point::from(values.into_iter().map(|value| value.centre).collect::<Vec<_>>());
    Ok((
        Placement { orbit, face: runs, canonical, radius, moved: neighbour.is_some(), walls, groups },
        guarantee,
    ))
}
