//! The questions about a set that searches for paths and walls answer.

use rug::Rational;

use super::{Connection, Set, Violation};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Undecided};
use crate::base::point::Point;
use crate::engines::critical_points::{Guarantee, Pipeline};
use crate::engines::planning::{PlanResult, Planner, Scheduler, Winner, check_path};
use crate::engines::roadmap::Trace;
use crate::engines::stratified::is_inside;
use crate::input::stratified::{Arrangement, Lowered};
use crate::solver::Options;

impl Set {
    /// Proves that every straight segment between neighbours in `path` lies in the set, or returns the first
    /// that does not. Angles are not wrapped: a segment from 3 to -3 passes through 0.
    pub fn check_path(&self, path: &[Point], options: &Options) -> Result<Option<Violation>> {
        let corners: Vec<_> = path.iter().map(Point::coordinates).collect();
        corners
            .iter()
            .try_for_each(|point| self.description.check_dimension("a point of the path", point))?;
        let (named_space, budget) = (self.named_space()?, options.budget());
        // Enclosures cannot prove a segment that runs on the boundary of a closed condition, but algebra can.
        let segment = |ends: [&[Rational]; 2]| match named_space.breach(ends, &budget) {
            Err(Error::Undecided(Undecided::Obstacle(_)))
                if self.description.angles.is_empty() && self.holds_exactly(ends, &budget)? =>
            {
                Ok(None)
            }
            found => found,
        };
        let found = check_path(&corners, |point| named_space.failure(point), segment)?;
        Ok(found.map(Violation::new))
    }

    fn holds_exactly(&self, ends: [&[Rational]; 2], budget: &Budget) -> Result<bool> {
        let lowered = Lowered::new(&self.description.flatten()?, budget)?;
        is_inside(&Arrangement::new(lowered.dimension, &lowered.formula)?, ends, budget)
    }

    /// The first answer of `roadmap` and of the searches, which start with the effort `lead`. Both ends must be
    /// in the set. Whoever names a method of the roadmap wants to see it at work, so then it runs alone.
    pub(super) fn race(
        &self,
        (race, lead): (&mut Scheduler, f64),
        ends: [&[Rational]; 2],
        (options, budget): (&Options, &Budget),
        roadmap: impl FnOnce(&Budget) -> Result<Connection>,
    ) -> Result<Connection> {
        if options.pipeline != Pipeline::Auto || options.trace != Trace::Auto || options.centre.is_some() {
            return roadmap(budget);
        }
        let named_space = self.named_space()?;
        let checker = match named_space.checker(ends)? {
            Ok(checker) => checker,
            Err(condition) => return Ok(Connection::walled(vec![condition])),
        };
        let planner = Planner::new(checker, ends.map(<[_]>::to_vec), options.seed);
        let is_final = |answer: &Connection| answer.guarantee() == Guarantee::Proved;
        Ok(match race.run((planner, lead), roadmap, is_final, budget)? {
            Winner::Search(PlanResult::Path(route)) => Connection::through(route.corners().to_vec()),
            Winner::Search(PlanResult::Wall(wall)) => {
                Connection::separated(&wall, named_space.names(wall.conditions()))
            }
            Winner::Roadmap(answer) => answer,
        })
    }
}
