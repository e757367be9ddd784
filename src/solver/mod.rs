//! The one route from a question to a verdict.
//!
//! Every engine stands behind the trait in `engine.rs`. `choice.rs` lists those that suit a set and a question, and asks
//! them in turn. Each has the kernel turn its evidence into a verdict, and can write that evidence for a certificate.

mod answer;
mod choice;
mod decision;
mod engine;
mod faces;
mod lifted;
mod options;
mod orbits;
mod projection;
mod rescaled;
pub mod roadmap;
mod search;
mod session;
mod strata;

pub use answer::QueryAnswer;
pub use decision::decision_context;
pub use engine::{ComponentMap, Request};
pub use options::Options;
pub use session::Solver;
