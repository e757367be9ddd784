//! The public types, a thin layer over the engine.

mod answers;
mod builder;
mod certificate;
mod check_path;
mod comparison;
mod contacts;
mod invariants;
mod motion;
mod plot;
mod queries;
mod roadmap;
mod robot;
mod scene;
mod set;
mod violation;

pub use answers::{Component, Components, Connection, Placement, Projection};
pub use builder::{Expr, SetBuilder};
pub use certificate::{Certificate, Verification};
pub use comparison::{Comparison, Findings, Run};
pub use contacts::Contact;
pub use invariants::{Elimination, Endpoint, Euler, Sample, Signs, Witness};
pub use motion::{PathReport, Wrap};
pub use plot::{Picture, View};
pub use queries::Queries;
pub use roadmap::{Edge, Roadmap, RoutingPoint};
pub use robot::{Joint, Robot};
pub use scene::Scene;
pub use set::Set;
pub use violation::Violation;
