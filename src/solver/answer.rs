//! The answer to a query: a verdict, and what explains it.

use ridgewalk_certify::certificate::ChamberLocation;
use ridgewalk_certify::verdict::{Connectivity, Verdict};

use crate::base::guarantee::Guarantee;
use crate::certificate::claim::{Ends, ProjectedPoint, QueryClaim};

const NO_PATH: &str = "no path is given: the answer rests on the theorem of Riener, Schabert and Vu";

/// The kernel's verdict on two points, with what explains it to the user.
#[derive(Debug)]
pub struct QueryAnswer {
    pub verdict: Verdict<Connectivity>,
    /// The conditions that separate the two points, in words.
    pub wall: Vec<String>,
    /// For a set that was reduced to faces, where each point lies in the chamber.
    pub placements: Option<Ends<ChamberLocation>>,
    /// The points of the set that the query points were moved to, if they were.
    pub projected: Option<Ends<ProjectedPoint>>,
    /// For a question about orbits, the permutation of the start that the verdict is about.
    pub permutation: Option<Vec<usize>>,
}

impl From<Verdict<Connectivity>> for QueryAnswer {
    fn from(verdict: Verdict<Connectivity>) -> Self {
        Self { verdict, wall: Vec::new(), placements: None, projected: None, permutation: None }
    }
}

impl QueryAnswer {
    /// An answer that names the conditions which separate the two points.
    pub fn with_wall(verdict: Verdict<Connectivity>, wall: Vec<String>) -> Self {
        Self { wall, ..verdict.into() }
    }

    pub fn is_connected(&self) -> bool {
        self.verdict.finding().connected
    }

    /// The answer as plain data.
    pub fn claim(&self) -> QueryClaim {
        let finding = Connectivity { separator: None, ..self.verdict.finding().clone() };
        let by_theorem = finding.connected && finding.path.is_none() && self.placements.is_some();
        QueryClaim {
            permutation: self.permutation.clone().filter(|_| self.is_connected()),
            explanation: self.placements.clone(),
            note: by_theorem.then(|| NO_PATH.into()),
            wall: (!self.wall.is_empty()).then(|| self.wall.clone()),
            projected: self.projected.clone(),
            ..QueryClaim::new(finding, Guarantee::of(&self.verdict))
        }
    }
}
