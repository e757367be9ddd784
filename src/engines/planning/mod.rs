//! Searches for a path between two points, and for a wall between them, with no roadmap.

mod boxes;
mod check;
mod collision_checker;
mod formula_checker;
mod formula_violation;
mod infeasibility;
mod planner;
mod polyline;
mod rrt_connect;
mod scheduler;
mod search_context;

pub use check::{SegmentViolation, check_path, first_failure};
pub use collision_checker::CollisionChecker;
pub use formula_checker::FormulaChecker;
pub use formula_violation::formula_violation;
pub use planner::Planner;
pub use scheduler::{Scheduler, Winner};
pub use search_context::{PlanResult, ValidityChecker, rounded};
