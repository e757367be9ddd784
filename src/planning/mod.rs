//! Searches for a path between two points, and for a wall between them, with no roadmap.

mod boxes;
mod check;
mod formula_checker;
mod infeasibility;
mod lifting;
mod named_space;
mod planner;
mod polyline;
mod rrt_connect;
mod scheduler;
mod search_context;
mod torus;

pub use check::{Breach, check_path, first_failure, point_at};
pub use lifting::Lifting;
pub use named_space::NamedSpace;
pub use planner::{PlanResult, Planner};
pub use scheduler::{Scheduler, Winner};
pub use search_context::{ValidityChecker, rounded};
pub use torus::{locate_on, network, route_on};
