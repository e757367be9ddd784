//! The planning and the checking of a robot's motions.

use ridgewalk_certify::planning::{Axis, CertifiedPath, ConfigurationSpace, turns_between};
use ridgewalk_certify::verdict::Verdict;
use rug::Rational;

use super::{Connection, Scene, Violation};
use crate::base::error::{Accepted, Error, Result, quoted};
use crate::base::point::Point;
use crate::engines::planning::{CollisionChecker, PlanResult, Planner, check_path, rounded};
use crate::input::robot::Notes;
use crate::solver::{Options, QueryAnswer};

/// How a continuous joint moves between two waypoints.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wrap {
    /// Through all values between the two: from 3 to -3 it passes 0.
    #[default]
    AsWritten,
    /// By at most half a turn: from 3 to -3 it passes pi.
    Short,
}

/// The outcome of [`Scene::report_path`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PathReport {
    /// The first segment that is proved not to be free. If there is none, all are proved to be free.
    pub violation: Option<Violation>,
    /// What was assumed, moved or left unchecked. These are texts for people.
    pub notes: Vec<String>,
}

/// The ends of a query after they were moved onto the joint limits, and notes on those moves.
pub(super) struct Adjusted {
    pub ends: [Point; 2],
    notes: Vec<String>,
}

/// The same polyline, with further waypoints so that no step on a circle is longer than pi.
fn with_short_steps(axes: &[Axis], path: CertifiedPath) -> CertifiedPath {
    path.subdivided(|from, to| {
        let circles = (0..axes.len()).filter(|&j| axes[j] == Axis::Circle);
        let longest = circles.map(|j| Rational::from(&to[j] - &from[j]).to_f64().abs()).fold(0.0, f64::max);
        ((longest / 3.125).ceil() as u32).next_power_of_two()
    })
}

impl Scene {
    /// The names of some pairs of bodies, each once.
    pub(super) fn names(&self, conditions: &[usize]) -> Vec<String> {
        let mut names: Vec<String> = conditions.iter().map(|&condition| self.space.name(condition)).collect();
        names.dedup();
        names
    }

    /// The scene whose soft limits hold both ends.
    pub(super) fn widened_for(&self, ends: [&[Rational]; 2]) -> Result<Self> {
        self.space
            .setup
            .widened_for(ends)?
            .map_or_else(|| Ok(self.clone()), |setup| self.changed(setup, |_| {}))
    }

    /// Moves ends that are just past a limit onto it.
    pub(super) fn adjust(&self, from: &Point, to: &Point) -> Result<Adjusted> {
        let (mut ends, mut notes) = ([from, to].map(|end| end.coordinates().to_vec()), Vec::new());
        for (name, point) in ["the start", "the goal"].into_iter().zip(&mut ends) {
            self.check_dimension(name, point)?;
            self.space.setup.move_onto_limits(name, point, true, &mut notes)?;
        }
        Ok(Adjusted { ends: ends.map(Point::from), notes })
    }

    /// Refuses to call a request impossible while a joint of its group is held.
    pub(super) fn check_that_a_wall_answers(&self) -> Result<()> {
        self.space.setup.held_in_group.as_ref().map_or(Ok(()), |joint| {
            Err(Error::Invalid(format!(
                "there is no path while the joint {} is held, but the request's group may move it; planar and floating \
                 joints are not planned for, so write it as a chain of prismatic and continuous joints",
                quoted(joint)
            )))
        })
    }

    /// A path that is proved to be free, or a proof that there is none.
    ///
    /// An end that is within 1e-4 past a limit is moved onto it, and one between a soft limit and the hard one widens the
    /// soft limit. The answer's [notes](Connection::notes) say so. No step of a continuous joint is longer than pi.
    pub fn plan(&self, from: &Point, to: &Point, options: &Options) -> Result<Connection> {
        let (Adjusted { ends, notes }, budget) = (self.adjust(from, to)?, options.budget());
        let ends = ends.each_ref().map(Point::coordinates);
        let scene = self.widened_for(ends)?;
        scene.check_ends(ends, &budget)?;
        let space = &scene.space.free_space;
        let checker = CollisionChecker::between(
            space,
            ends.map(|end| rounded(space.axes(), end)).each_ref().map(Vec::as_slice),
        );
        let answer = match Planner::new(checker, ends.map(<[_]>::to_vec), options.seed).finish(&budget)? {
            PlanResult::Path(path) => {
                Verdict::by_certified_path(&*scene.space, &with_short_steps(space.axes(), path))
                    .accepted()?
                    .into()
            }
            PlanResult::Wall(wall) => {
                scene.check_that_a_wall_answers()?;
                QueryAnswer::with_wall(
                    Verdict::by_separation(&*scene.space, &wall).accepted()?,
                    scene.names(wall.conditions()),
                )
            }
        };
        Ok(Connection::new(&*scene.space, ends, answer)?.with_notes([scene.notes(), &notes].concat()))
    }

    fn first_violation(
        &self,
        path: &[&[Rational]],
        wrap: Wrap,
        options: &Options,
    ) -> Result<Option<Violation>> {
        let (axes, budget) = (self.space.free_space.axes(), options.budget());
        let waypoint = |point: &[Rational]| match self.space.broken_limit(point) {
            None => Ok(self.violation([point, point], &[], &budget)?.map(|violation| violation.reason)),
            broken => Ok(broken),
        };
        let segment = |ends: [&[Rational]; 2]| {
            let turns = if wrap == Wrap::Short { turns_between(axes, ends[0], ends[1]) } else { Vec::new() };
            self.violation(ends, &turns, &budget)
        };
        Ok(check_path(path, waypoint, segment)?.map(Violation::new))
    }

    /// Proves that every straight segment between neighbours in `path` is free, or returns the first that is not. The points
    /// are taken exactly as they are.
    pub fn check_path(&self, path: &[Point], options: &Options) -> Result<Option<Violation>> {
        path.iter().try_for_each(|point| self.check_dimension("a point of the path", point.coordinates()))?;
        self.first_violation(&Vec::from_iter(path.iter().map(Point::coordinates)), Wrap::AsWritten, options)
    }

    /// [`Self::check_path`] for a path from elsewhere, with notes. Its first and last points are moved onto limits that they
    /// are within 1e-4 past. Without `wrap`, continuous joints move as written, and long steps of theirs are noted.
    pub fn report_path(&self, path: &[Point], wrap: Option<Wrap>, options: &Options) -> Result<PathReport> {
        path.iter().try_for_each(|point| self.check_dimension("a point of the path", point.coordinates()))?;
        let mut path: Vec<Vec<Rational>> = path.iter().map(|point| point.coordinates().to_vec()).collect();
        let (mut notes, last) =
            (Notes { list: self.notes().to_vec(), ..Notes::default() }, path.len().saturating_sub(1));
        for (name, index) in [("the start", 0), ("the goal", last)].into_iter().take(path.len()) {
            self.space.setup.move_onto_limits(name, &mut path[index], false, &mut notes.list)?;
        }
        let path: Vec<&[Rational]> = path.iter().map(Vec::as_slice).collect();
        if wrap.is_none() {
            let mut long = std::collections::BTreeSet::new();
            for pair in path.windows(2) {
                let turns = turns_between(self.space.free_space.axes(), pair[0], pair[1]);
                long.extend((0..turns.len()).filter(|&j| !turns[j].is_zero()));
            }
            let note = "steps longer than pi are taken as written, and not the short way, for the joints";
            notes.add_names(note, long.into_iter().map(|j| self.joints()[j].as_str()));
        }
        Ok(PathReport {
            violation: self.first_violation(&path, wrap.unwrap_or_default(), options)?,
            notes: notes.list,
        })
    }
}
