//! Checks a given path in a set.

use rug::Rational;

use super::set::Set;
use super::violation::Violation;
use crate::base::error::Result;
use crate::base::point::Point;
use crate::engines::planning::{check_path, formula_violation};
use crate::engines::stratified::is_inside;
use crate::input::statement::SetKind;
use crate::solver::Options;

impl Set {
    /// Proves that every straight segment between neighbours in `path` lies in the set, or returns the first
    /// that does not. Angles are not wrapped: a segment from 3 to -3 passes through 0.
    pub fn check_path(&self, path: &[Point], options: &Options) -> Result<Option<Violation>> {
        let (set, corners) = (&self.statement, Vec::from_iter(path.iter().map(Point::coordinates)));
        corners
            .iter()
            .try_for_each(|point| set.description().check_dimension("a point of the path", point))?;
        let (space, budget) = (set.named_space()?, &options.budget());
        // Enclosures cannot prove a segment that runs on the boundary of a closed condition, but algebra can.
        let holds_exactly = |ends: [&[Rational]; 2]| is_inside(&set.shape(budget)?.arrangement, ends, budget);
        let segment = |ends: [&[Rational]; 2]| match formula_violation(space, ends, budget) {
            Err(error) if error.is_obstacle() && set.kind() != SetKind::Angles && holds_exactly(ends)? => {
                Ok(None)
            }
            found => found,
        };
        Ok(check_path(&corners, |point| space.failure(point), segment)?.map(Violation::new))
    }
}
