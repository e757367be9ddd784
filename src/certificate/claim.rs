//! Answers as plain data, in the form that the commands print and that a certificate claims.

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::ChamberLocation;
use ridgewalk_certify::verdict::{Connectivity, Count, Entry, Verdict};
use rug::{Integer, Rational};

use super::json::{choice, record};
use crate::base::guarantee::Guarantee;

/// The claim of `components`.
#[derive(Clone, Debug)]
pub struct CountClaim {
    pub count: Integer,
    pub guarantee: Guarantee,
    pub orbits: Option<usize>,
    pub components: Vec<Entry>,
}

/// Something for the start and for the goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ends<T> {
    pub from: T,
    pub to: T,
}

/// Where a query point was projected to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProjectedPoint {
    pub point: Point,
    pub distance: Rational,
    pub point_radius: Option<Rational>,
}

/// The claim of `connected` and `plan`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QueryClaim {
    pub answer: Answer,
    pub guarantee: Guarantee,
    pub path: Option<Vec<Point>>,
    pub path_radius: Option<Rational>,
    pub permutation: Option<Vec<usize>>,
    pub explanation: Option<Ends<ChamberLocation>>,
    /// A remark for people, which claims nothing.
    pub note: Option<String>,
    pub wall: Option<Vec<String>>,
    pub projected: Option<Ends<ProjectedPoint>>,
    /// More such remarks, on a robot.
    pub notes: Option<Vec<String>>,
    pub joints: Option<Vec<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Connected,
    Disconnected,
}

impl<T> From<[T; 2]> for Ends<T> {
    fn from([from, to]: [T; 2]) -> Self {
        Self { from, to }
    }
}

impl<T> Ends<T> {
    pub fn each(&self) -> [&T; 2] {
        [&self.from, &self.to]
    }
}

impl CountClaim {
    pub fn new(Count { count, orbits, components }: Count, guarantee: Guarantee) -> Self {
        Self { count, guarantee, orbits, components }
    }

    pub fn of(verdict: &Verdict<Count>) -> Self {
        Self::new(verdict.finding().clone(), Guarantee::of(verdict))
    }
}

impl QueryClaim {
    /// The claim of a finding, with no explanation.
    pub fn new(
        Connectivity { connected, path, path_radius, .. }: Connectivity,
        guarantee: Guarantee,
    ) -> Self {
        let (permutation, explanation, note, wall, projected, notes, joints) = Default::default();
        let answer = if connected { Answer::Connected } else { Answer::Disconnected };
        Self {
            answer,
            guarantee,
            path,
            path_radius,
            permutation,
            explanation,
            note,
            wall,
            projected,
            notes,
            joints,
        }
    }

    pub fn is_connected(&self) -> bool {
        self.answer == Answer::Connected
    }

    /// Whether its points are claimed to be those of the query and of the set, and not just near them.
    pub fn is_exact(&self) -> bool {
        self.path_radius.is_none() && self.projected.is_none()
    }
}

type Placements = Ends<ChamberLocation>;
type ProjectedPoints = Ends<ProjectedPoint>;

choice!(Guarantee { Proved = "proved", Probable = "probable" });
choice!(Answer { Connected = "connected", Disconnected = "disconnected" });
record!(Entry { signs, euler, sample, sample_radius, multiplicity, walls });
record!(CountClaim { count, guarantee, orbits, components });
record!(ChamberLocation { orbit, face, canonical, canonical_radius, moved, walls, groups });
record!(Placements { from, to });
record!(ProjectedPoint { point, distance, point_radius });
record!(ProjectedPoints { from, to });
record!(QueryClaim {
    answer,
    guarantee,
    path,
    path_radius,
    permutation,
    explanation,
    note,
    wall,
    projected,
    notes,
    joints
});
