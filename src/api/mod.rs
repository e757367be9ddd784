//! The public types, a thin layer over the engine.

mod answers;
mod builder;
mod certificate;
mod check_path;
mod comparison;
mod contacts;
mod decisions;
mod motion;
mod plot;
mod queries;
mod roadmap;
mod robot;
mod scene;
mod set;
mod violation;

pub use answers::{ChamberLocation, Component, Components, Connection, Projection};
pub use builder::{Expr, SetBuilder};
pub use certificate::{Certificate, Verification};
pub use comparison::{PipelineComparison, PipelineResult, PipelineRun};
pub use contacts::Contact;
pub use decisions::{Elimination, Endpoint, Euler, Sample, Signs, Witness};
pub use motion::{PathReport, Wrap};
pub use plot::{Picture, View};
pub use queries::Queries;
pub use roadmap::{Edge, Roadmap, RoutingPoint};
pub use robot::{Joint, Robot};
pub use scene::Scene;
pub use set::Set;
pub use violation::Violation;
