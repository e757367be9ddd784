//! Certificates and saved roadmaps.

mod file;
mod produce;
mod report;
mod saved;
mod verify;

pub use file::Certificate;
pub use report::Verification;
