//! The questions about connectivity.

use super::answers::{Components, Connection};
use super::set::Set;
use crate::base::error::Result;
use crate::base::point::Point;
use crate::solver::{Options, Solver};

/// A series of queries on one set. It builds a roadmap when the first query needs one, and keeps it.
///
/// To query from many threads, build a [`Roadmap`](crate::Roadmap) instead.
#[derive(Debug)]
pub struct Queries(Solver);

impl Queries {
    /// Whether two points of the set can be joined in it.
    pub fn connected(&mut self, from: &Point, to: &Point) -> Result<Connection> {
        let ends = [from.coordinates(), to.coordinates()];
        let answer = self.0.connected(ends)?;
        Connection::new(self.0.set(), ends, answer)
    }
}

impl Set {
    /// The connected components. This follows only the routing points that can change the answer, so it
    /// does less work than [`Self::roadmap`].
    pub fn components(&self, options: &Options) -> Result<Components> {
        Components::new(&*self.statement, self.solver(options).components()?)
    }

    /// Whether two points of the set can be joined in it. No roadmap is built if their signs differ, or
    /// if a path is found at once.
    pub fn connected(&self, from: &Point, to: &Point, options: &Options) -> Result<Connection> {
        self.queries(options).connected(from, to)
    }

    /// Answers many queries, with at most one roadmap for all. The time limit starts now, and covers them all.
    pub fn queries(&self, options: &Options) -> Queries {
        Queries(self.solver(options))
    }
}
