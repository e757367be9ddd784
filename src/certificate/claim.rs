//! The claims that evidence can prove, as the commands print them.

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::{Entry, Placement};
use rug::Integer;

use super::json::{choice, record};
use crate::engines::critical_points::Guarantee;

/// The claim of `components`.
#[derive(Debug)]
pub struct Listing {
    pub count: Integer,
    pub guarantee: Guarantee,
    pub orbits: Option<usize>,
    pub components: Vec<Entry>,
}

#[derive(Debug)]
pub struct Explanation {
    pub from: Placement,
    pub to: Placement,
}

/// The claim of `connected` and `plan`.
#[derive(Debug)]
pub struct Answer {
    pub answer: String,
    pub guarantee: Guarantee,
    pub path: Option<Vec<Point>>,
    pub wall: Option<Vec<String>>,
    pub permutation: Option<Vec<usize>>,
    pub explanation: Option<Explanation>,
    /// A remark for people, which claims nothing.
    pub note: Option<String>,
    /// More such remarks, on a robot.
    pub notes: Option<Vec<String>>,
    pub joints: Option<Vec<String>>,
}

choice!(Guarantee { Proved = "proved", Probable = "probable" });
record!(Entry { signs, euler, sample, multiplicity, walls });
record!(Listing { count, guarantee, orbits, components });
record!(Placement { orbit, face, canonical, canonical_radius, moved, walls, groups });
record!(Explanation { from, to });
record!(Answer { answer, guarantee, path, wall, permutation, explanation, note, notes, joints });
