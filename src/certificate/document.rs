//! The two kinds of file. Their formats are frozen: a change needs a new version, and the old one stays readable.

use ridgewalk_certify::Point;
use ridgewalk_certify::geometry::OverlapWitness;
use ridgewalk_certify::planning::{BlockingCondition, Node};
use serde_json::{Value, json};

use super::json::{FormatError, Json, Read, choice, damaged, expected, parse, record};
use super::open_evidence::{FaceRoadmap, OpenEvidence};
use super::robot::Robot;
use super::strata::StratifiedEvidence;
use crate::base::error::{Error, Result};
use crate::engines::critical_points::Pipeline;
use crate::engines::roadmap::EdgeMethod;
use crate::input::set::Notation;

/// A kind of file, and the newest version of its format. A file has the first version that knows all that is in it, so that
/// older releases read what they can.
type Format = (&'static str, u64);

/// The two points of a query.
#[derive(Clone, Debug)]
pub struct Question {
    pub from: Point,
    pub to: Point,
    /// Whether any permutation of the start will do.
    pub orbits: bool,
}

/// The settings with which an answer is computed again.
#[derive(Clone, Debug)]
pub struct Rerun {
    pub seed: u64,
    pub centre: Option<Point>,
    pub pipeline: Pipeline,
    pub trace: EdgeMethod,
    pub project: bool,
    pub no_symmetry: bool,
    pub prove: bool,
}

#[derive(Clone, Debug)]
pub enum Evidence {
    /// The path in the claim is all that is needed.
    Path,
    /// A function that must not vanish has opposite signs at the two points.
    Signs,
    Wall(Vec<Node>),
    /// For strict conditions that all hold, or a bounded conjunction of inequalities with angles.
    Open(OpenEvidence),
    /// For the first, reduced to faces of the Weyl chamber.
    Faces(OpenEvidence),
    /// For any formula, also on faces or with its angles lifted to circles.
    Strata(StratifiedEvidence),
    /// For the same set in other units.
    Rescaled(RescaledEvidence),
    /// There is none.
    Recompute(Rerun),
}

/// Evidence about the set in the variables u, where x = origin + scale u in each coordinate.
#[derive(Clone, Debug)]
pub struct RescaledEvidence {
    pub origin: Point,
    pub scales: Point,
    pub evidence: Box<Evidence>,
}

fn has_witness(node: &Node) -> bool {
    matches!(node, Node::Blocked(cause) if cause.witness != OverlapWitness::default())
}

impl Evidence {
    fn version(&self) -> u64 {
        match self {
            Self::Wall(nodes) if nodes.iter().any(has_witness) => 3,
            Self::Path | Self::Signs | Self::Wall(_) | Self::Recompute(_) => 1,
            Self::Rescaled(_) => 3,
            Self::Strata(_) => 2,
            Self::Open(dossier) | Self::Faces(dossier) => {
                dossier.sheets.iter().map(FaceRoadmap::version).fold(1, u64::max)
            }
        }
    }
}

/// A certificate. It is about a robot if it has one, and then `problem` is the URDF. It is about the components
/// unless it has a question.
#[derive(Clone, Debug)]
pub struct Document {
    pub problem: String,
    pub notation: Option<Notation>,
    pub robot: Option<Robot>,
    pub question: Option<Question>,
    pub claim: Value,
    pub evidence: Evidence,
}

/// A saved roadmap. A set that was built in code has no text.
#[derive(Debug)]
pub struct SavedRoadmap {
    pub problem: Option<String>,
    pub notation: Option<Notation>,
    pub evidence: FaceRoadmap,
}

choice!(Notation { Set = "set", SmtLib = "smtlib", Msolve = "msolve" });
choice!(Pipeline { Auto = "auto", Symbolic = "symbolic", Numeric = "numeric", Hybrid = "hybrid" });
choice!(EdgeMethod { Auto = "auto", Flow = "flow", Level = "level" });
choice!(Evidence {
    Path = "path", Signs = "signs";
    Wall(_) = "wall", Open(_) = "open", Faces(_) = "faces", Strata(_) = "strata", Rescaled(_) = "rescaled",
    Recompute(_) = "recompute"
});
record!(RescaledEvidence { origin, scales, evidence });
record!(Question { from, to, orbits });
record!(Rerun { seed, centre, pipeline, trace, project, no_symmetry, prove });
record!(Document { problem, notation, robot, question, claim, evidence });
record!(SavedRoadmap { problem, notation, evidence });

/// A box of a wall is a short list, since there are many.
impl Json for Node {
    fn write(&self) -> Value {
        match *self {
            Self::Cut { axis, at, parts } => json!(["cut", axis, at, parts]),
            Self::Blocked(BlockingCondition { condition, parts: [first, second], witness }) => {
                match witness {
                    _ if !has_witness(self) => json!(["blocked", condition, first, second]),
                    OverlapWitness::Point { side, at: [x, y, z] } => {
                        json!(["point", condition, first, second, side, x, y, z])
                    }
                    OverlapWitness::Crossing { side, triangles: [a, b] } => {
                        json!(["crossing", condition, first, second, side, a, b])
                    }
                }
            }
            Self::StartSide => json!(["near"]),
            Self::GoalSide => json!(["far"]),
        }
    }

    fn read(value: &Value) -> Read<Self> {
        let (number, small) =
            (|index: usize| usize::read(&value[index]), |index: usize| u32::read(&value[index]));
        let side =
            || expected("the side 0 or 1", &value[4], [0, 1].into_iter().find(|&side| value[4] == side));
        let single = |index: usize| {
            let parsed = value[index].as_number().and_then(|number| number.as_str().parse::<f32>().ok());
            expected("a number", &value[index], parsed.filter(|x| x.is_finite()))
        };
        let blocked = |witness| {
            Ok(Self::Blocked(BlockingCondition {
                condition: number(1)?,
                parts: [small(2)?, small(3)?],
                witness,
            }))
        };
        Ok(match (value[0].as_str(), value.as_array().map(Vec::len)) {
            (Some("cut"), Some(4)) => {
                Self::Cut { axis: number(1)?, at: f64::read(&value[2])?, parts: number(3)? }
            }
            (Some("blocked"), Some(4)) => blocked(OverlapWitness::default())?,
            (Some("point"), Some(8)) => {
                blocked(OverlapWitness::Point { side: side()?, at: [single(5)?, single(6)?, single(7)?] })?
            }
            (Some("crossing"), Some(7)) => {
                blocked(OverlapWitness::Crossing { side: side()?, triangles: [small(5)?, small(6)?] })?
            }
            (Some("near"), Some(1)) => Self::StartSide,
            (Some("far"), Some(1)) => Self::GoalSide,
            _ => expected("a box of a wall", value, None)?,
        })
    }
}

/// The text of a file, with the format first.
fn text(kind: &str, version: u64, contents: &impl Json) -> String {
    let mut object = contents.write();
    if let Some(fields) = object.as_object_mut() {
        fields.shift_insert(0, "format".into(), format!("ridgewalk-{kind}/{version}").into());
    }
    object.to_string() + "\n"
}

fn contents<T: Json>((kind, newest): Format, bytes: &[u8], version_of: fn(&T) -> u64) -> Result<T> {
    let mut value = parse(&crate::input::set::decode(bytes)?).map_err(|damage| damaged(kind, damage))?;
    let format = value.as_object_mut().and_then(|fields| fields.shift_remove("format")).unwrap_or_default();
    let version =
        format.as_str().and_then(|format| format.strip_prefix(&format!("ridgewalk-{kind}/"))?.parse().ok());
    match version.or(format.as_u64().filter(|&version| version > newest)) {
        Some(version) if (1..=newest).contains(&version) => {
            let own = T::read(&value).map_err(|damage| damaged(kind, damage))?;
            let expected = version_of(&own);
            let cause =
                format!("its format has version {version}, and its evidence is of version {expected}");
            if version == expected { Ok(own) } else { Err(damaged(kind, FormatError::new(cause))) }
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

    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let document = contents((Self::KIND, 3), bytes, Self::version)?;
        if document.notation.is_some() == document.robot.is_some() {
            return Err(damaged(Self::KIND, FormatError::new("it needs either `notation` or `robot`")));
        }
        Ok(document)
    }

    pub fn to_text(&self) -> String {
        text(Self::KIND, self.version(), self)
    }
}

impl SavedRoadmap {
    const KIND: &str = "roadmap";

    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        contents((Self::KIND, 2), bytes, |own: &Self| own.evidence.version())
    }

    pub fn to_text(&self) -> String {
        text(Self::KIND, self.evidence.version(), self)
    }
}
