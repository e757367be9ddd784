//! Answers as plain data, in the form that the commands print and that a certificate claims.

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::ChamberLocation;
use ridgewalk_certify::exact_text;
use ridgewalk_certify::verdict::{Connectivity, Count, Entry, Verdict};
use rug::{Integer, Rational};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::json::{self, FormatError};
use crate::base::guarantee::Guarantee;

/// The claim of `components`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CountClaim {
    #[serde(with = "json::integer")]
    pub count: Integer,
    #[serde(with = "GuaranteeName")]
    pub guarantee: Guarantee,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub orbits: Option<usize>,
    #[serde(with = "entries")]
    pub components: Vec<Entry>,
}

/// One value for the start of a query, and one for its goal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ends<T> {
    pub from: T,
    pub to: T,
}

/// Where a query point was projected to.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ProjectedPoint {
    #[serde(with = "exact_text")]
    pub point: Point,
    #[serde(with = "exact_text")]
    pub distance: Rational,
    #[serde(default, with = "exact_text", skip_serializing_if = "Option::is_none")]
    pub point_radius: Option<Rational>,
}

/// The claim of `connected` and `plan`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct QueryClaim {
    pub answer: Answer,
    #[serde(with = "GuaranteeName")]
    pub guarantee: Guarantee,
    #[serde(default, with = "exact_text", skip_serializing_if = "Option::is_none")]
    pub path: Option<Vec<Point>>,
    #[serde(default, with = "exact_text", skip_serializing_if = "Option::is_none")]
    pub path_radius: Option<Rational>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub permutation: Option<Vec<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub explanation: Option<Ends<ChamberLocation>>,
    /// A remark for people, which claims nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wall: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub projected: Option<Ends<ProjectedPoint>>,
    /// More such remarks, on a robot.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub notes: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub joints: Option<Vec<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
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

    /// The claim as JSON.
    pub fn write(&self) -> Value {
        json::to_value(self)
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

    /// Reads a claim from JSON.
    pub fn read(value: &Value) -> Result<Self, FormatError> {
        json::from_value(value)
    }

    /// The claim as JSON.
    pub fn write(&self) -> Value {
        json::to_value(self)
    }

    pub fn is_connected(&self) -> bool {
        self.answer == Answer::Connected
    }

    /// Whether its points are claimed to be those of the query and of the set, and not just near them.
    pub fn is_exact(&self) -> bool {
        self.path_radius.is_none() && self.projected.is_none()
    }
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Guarantee", rename_all = "lowercase")]
pub(super) enum GuaranteeName {
    Proved,
    Probable,
}

/// The stored form of an [`Entry`].
#[derive(Serialize, Deserialize)]
#[serde(remote = "Entry", deny_unknown_fields)]
struct EntryFields {
    #[serde(skip_serializing_if = "Option::is_none")]
    signs: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    euler: Option<i64>,
    #[serde(with = "exact_text")]
    sample: Point,
    #[serde(default, with = "exact_text", skip_serializing_if = "Option::is_none")]
    sample_radius: Option<Rational>,
    #[serde(default, with = "json::optional_integer", skip_serializing_if = "Option::is_none")]
    multiplicity: Option<Integer>,
    #[serde(skip_serializing_if = "Option::is_none")]
    walls: Option<Vec<usize>>,
}

/// Stores a list of entries.
mod entries {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::{Entry, EntryFields};

    #[derive(Serialize, Deserialize)]
    #[serde(transparent)]
    struct Stored(#[serde(with = "EntryFields")] Entry);

    pub fn serialize<S: Serializer>(entries: &[Entry], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(entries.iter().cloned().map(Stored))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Entry>, D::Error> {
        Ok(Vec::<Stored>::deserialize(deserializer)?.into_iter().map(|stored| stored.0).collect())
    }
}
