//! The one route from a question to a verdict.
//!
//! Every engine stands behind the trait in `engine.rs`. `choice.rs` lists those that suit a set and a question, and
//! asks them in turn. Each has the kernel turn its evidence into a verdict, and can write that evidence for a
//! certificate.
//!
//! - `session.rs` has the `Solver` that the API calls, and `options.rs` its settings. `orbits.rs` reduces a
//!   question about orbits to an ordinary query.
//! - `rescaled.rs`, `faces.rs` and `lifted.rs` transform the set: to better units, to faces of the Weyl chamber,
//!   and from angles to real variables.
//! - `roadmap.rs`, `strata.rs` and `decision.rs` adapt the engines of `crate::engines` to the trait.
//! - `search.rs` looks for a path or a separator while the engines run.
//! - `projection.rs` handles query points that miss the set, and `answer.rs` holds the result of a query.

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
