//! Certificates and saved roadmaps.

mod decisions;
mod file;
mod produce;
mod report;
mod saved;
mod verify;

pub use file::Certificate;
pub use report::Verification;
