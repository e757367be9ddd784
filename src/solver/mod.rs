//! The choice among the engines.

mod options;

pub use options::Options;
