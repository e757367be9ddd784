//! Certificates and saved roadmaps: their files, and the evidence in them. The decisions are the kernel's.

pub mod check;
pub mod claim;
mod document;
mod dossier;
mod gather;
mod json;
mod linear_algebra;
pub mod lowering;
pub mod record;
mod recorder;
mod robot;
pub mod strata;

pub use document::{Document, Evidence, Kept, Question, Rerun, RescaledEvidence};
pub use dossier::Reader;
pub use gather::lost;
pub use json::Json;
pub use recorder::Recorder;
pub use robot::{Additions, NamedFile, ObstacleFile, Robot};
