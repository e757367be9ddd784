//! The evidence about a set with any formula.

mod portfolio;
mod reader;
mod recorder;
mod subject;

pub use portfolio::Portfolio;
pub use reader::Reader;
pub use recorder::{Built, Recorder};
pub use subject::{Subject, Symmetric};
