//! Searches for a path between two points, and for a wall between them, with no roadmap.

mod boxes;
pub mod check;
mod collision_checker;
pub mod formula_checker;
mod infeasibility;
mod planner;
mod polyline;
mod rrt_connect;
mod scheduler;
mod search_context;

pub use check::{Breach, check_path, first_failure, point_at};
pub use collision_checker::CollisionChecker;
pub use planner::{PlanResult, Planner};
pub use scheduler::{Scheduler, Winner};
pub use search_context::{ValidityChecker, rounded};
