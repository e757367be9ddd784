//! Certificates and saved roadmaps: their files, and the evidence in them. The decisions are the kernel's.

mod claim;
mod document;
mod dossier;
mod gather;
mod json;
mod recorder;
mod robot;
mod statement;
pub mod strata;

pub use claim::{Answer, Listing};
pub use document::{Document, Evidence, Kept, Question, Rerun};
pub use dossier::{Dossier, Reader};
pub use gather::{lost, trail};
pub use json::{Json, damaged, object};
pub use recorder::Recorder;
pub use robot::{Additions, NamedFile, ObstacleFile, Robot};
