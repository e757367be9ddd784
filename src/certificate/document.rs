//! The two kinds of file. Their formats are frozen: a change needs a new version, and the old one stays readable.

use ridgewalk_certify::Point;
use ridgewalk_certify::exact_text;
use ridgewalk_certify::planning::Node;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::box_tree::{self, has_witness};
use super::json::{self, FormatError, damaged};
use super::open_evidence::{FaceRoadmap, OpenEvidence};
use super::robot::Robot;
use super::size_limits::NumberSizes;
use super::strata::StratifiedEvidence;
use crate::base::error::{Error, Result};
use crate::engines::critical_points::Pipeline;
use crate::engines::roadmap::EdgeMethod;
use crate::input::set::Notation;

/// A kind of file, and the newest version of its format. A file has the first version that knows all that is in it, so that
/// older releases read what they can.
type Format = (&'static str, u64);

/// The two points of a query.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Question {
    #[serde(with = "exact_text")]
    pub from: Point,
    #[serde(with = "exact_text")]
    pub to: Point,
    /// Whether any permutation of the start will do.
    pub orbits: bool,
}

/// The settings with which an answer is computed again.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rerun {
    pub seed: u64,
    #[serde(default, with = "exact_text", skip_serializing_if = "Option::is_none")]
    pub centre: Option<Point>,
    #[serde(with = "PipelineName")]
    pub pipeline: Pipeline,
    #[serde(with = "EdgeMethodName")]
    #[serde(rename = "trace")]
    pub edge_method: EdgeMethod,
    pub project: bool,
    pub no_symmetry: bool,
    pub prove: bool,
}

/// What proves the claim of a certificate.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Evidence {
    /// The path in the claim is all that is needed.
    Path,
    /// A function that must not vanish has opposite signs at the two points.
    Signs,
    Wall(#[serde(with = "box_tree")] Vec<Node>),
    /// For strict conditions that all hold, or a bounded conjunction of inequalities with angles.
    Open(OpenEvidence),
    /// For strict conditions that all hold, reduced to faces of the Weyl chamber.
    Faces(OpenEvidence),
    /// For any formula, also on faces or with its angles lifted to circles.
    Strata(StratifiedEvidence),
    /// For the same set in other units.
    Rescaled(RescaledEvidence),
    /// For `sample`, `signs` and `euler`.
    Decision(DecisionEvidence),
    /// There is no evidence, and `verify` has to search for some.
    Recompute(Rerun),
}

/// Evidence about the set in the variables u, where x = origin + scale u in each coordinate.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RescaledEvidence {
    #[serde(with = "exact_text")]
    pub origin: Point,
    #[serde(with = "exact_text")]
    pub scales: Point,
    pub evidence: Box<Evidence>,
}

/// A question that is not about components or paths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Decision {
    Sample,
    Signs,
    Euler,
    EulerOfOrbits,
}

/// A claim about the components of a set that is derived from the problem, with its evidence.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DerivedCount {
    /// Which set it is. For `signs` this is a string of signs.
    pub name: String,
    #[serde(deserialize_with = "json::object")]
    pub claim: Value,
    pub evidence: Evidence,
}

/// The question of a certificate that is not about components or paths, and the counts that its answer follows from.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DecisionEvidence {
    pub question: Decision,
    /// `None` if no evidence was found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counts: Option<Vec<DerivedCount>>,
}

impl Evidence {
    fn version(&self) -> u64 {
        match self {
            Self::Wall(nodes) if nodes.iter().any(has_witness) => 3,
            Self::Path | Self::Signs | Self::Wall(_) | Self::Recompute(_) => 1,
            Self::Rescaled(_) | Self::Decision(_) => 3,
            Self::Strata(evidence) => evidence.version(),
            Self::Open(evidence) | Self::Faces(evidence) => {
                evidence.roadmaps.iter().map(FaceRoadmap::version).fold(1, u64::max)
            }
        }
    }
}

/// A certificate. It is about a robot if it has one, and then `problem` is the URDF. It is about the components
/// unless it has a question.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Document {
    pub problem: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub notation: Option<Notation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub robot: Option<Robot>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub question: Option<Question>,
    #[serde(deserialize_with = "json::object")]
    pub claim: Value,
    pub evidence: Evidence,
}

/// A saved roadmap. A set that was built in code has no text.
#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SavedRoadmap {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub problem: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub notation: Option<Notation>,
    pub evidence: FaceRoadmap,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Pipeline", rename_all = "lowercase")]
enum PipelineName {
    Auto,
    Symbolic,
    Numeric,
    Hybrid,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "EdgeMethod", rename_all = "lowercase")]
enum EdgeMethodName {
    Auto,
    Flow,
    Level,
}

/// The text of a file, with the format first.
fn text(kind: &str, version: u64, contents: &impl Serialize) -> String {
    let mut object = json::to_value(contents);
    if let Some(fields) = object.as_object_mut() {
        fields.shift_insert(0, "format".into(), format!("ridgewalk-{kind}/{version}").into());
    }
    object.to_string() + "\n"
}

fn contents<T: Serialize + DeserializeOwned>(
    (kind, newest): Format,
    bytes: &[u8],
    version_of: fn(&T) -> u64,
) -> Result<(T, NumberSizes)> {
    let mut value = json::parse(&crate::input::set::decode(bytes)?).map_err(|error| damaged(kind, error))?;
    let format = value.as_object_mut().and_then(|fields| fields.shift_remove("format")).unwrap_or_default();
    let version =
        format.as_str().and_then(|format| format.strip_prefix(&format!("ridgewalk-{kind}/"))?.parse().ok());
    match version.or(format.as_u64().filter(|&version| version > newest)) {
        Some(version) if (1..=newest).contains(&version) => {
            let data = json::from_value(&value).map_err(|error| damaged(kind, error))?;
            let expected = version_of(&data);
            let cause =
                format!("its format has version {version}, and its evidence is of version {expected}");
            if version == expected {
                Ok((data, NumberSizes::of_json(&value)))
            } else {
                Err(damaged(kind, FormatError::new(cause)))
            }
        }
        Some(version) if version > newest => Err(Error::Invalid(format!(
            "the {kind} has version {version} of the format, from a newer release; this one reads up to version {newest}"
        ))),
        _ => Err(Error::Invalid(format!(
            "this is not a {kind} of a known version: its `format` should be like \"ridgewalk-{kind}/1\""
        ))),
    }
}

impl Document {
    pub const KIND: &str = "certificate";

    fn version(&self) -> u64 {
        let has_additions = self.robot.as_ref().is_some_and(|robot| robot.additions.is_some());
        if has_additions { 3 } else { self.evidence.version() }
    }

    /// Reads a file, and measures the numbers in it.
    pub fn from_bytes(bytes: &[u8]) -> Result<(Self, NumberSizes)> {
        let (document, sizes) = contents((Self::KIND, 3), bytes, Self::version)?;
        if document.notation.is_some() == document.robot.is_some() {
            return Err(damaged(Self::KIND, FormatError::new("it needs either `notation` or `robot`")));
        }
        Ok((document, sizes))
    }

    pub fn to_text(&self) -> String {
        text(Self::KIND, self.version(), self)
    }
}

impl SavedRoadmap {
    const KIND: &str = "roadmap";

    /// Reads a file, and measures the numbers in it.
    pub fn from_bytes(bytes: &[u8]) -> Result<(Self, NumberSizes)> {
        contents((Self::KIND, 3), bytes, |data: &Self| data.evidence.version())
    }

    pub fn to_text(&self) -> String {
        text(Self::KIND, self.evidence.version(), self)
    }
}
