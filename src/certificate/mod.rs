//! Certificates and saved roadmaps: their files, and the evidence in them. The decisions are the kernel's.

mod box_tree;
pub mod check;
pub mod claim;
pub mod decision_claim;
mod document;
mod from_roadmap;
mod json;
pub mod lowering;
mod open_evidence;
pub mod record;
mod recorder;
mod robot;
mod size_limits;
pub mod strata;

pub use document::{
    Decision, DecisionEvidence, DerivedCount, Document, Evidence, Question, Rerun, RescaledEvidence,
    SavedRoadmap,
};
pub use from_roadmap::missing_evidence;

pub use json::to_value;
pub use open_evidence::Reader;
pub use recorder::Recorder;
pub use robot::{Additions, NamedFile, ObstacleFile, Robot};
pub use size_limits::NumberSizes;
