//! The evidence about a set with any formula.

mod evidence;
mod reader;
mod recorder;
mod subject;

pub use evidence::StratifiedEvidence;
pub use reader::Reader;
pub use recorder::{Built, Recorder};
pub use subject::{Subject, Symmetric};
