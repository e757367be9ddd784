//! Sets given by any formula, by stratified Morse theory of the distance from a centre.
//!
//! The zeros of the polynomials are walls. Where they are smooth and transversal, each sign vector gives a
//! cell whose closure is a manifold with corners. Its components come from the minima and saddles of the
//! distance, and those of the set from gluing the cells. Other walls are first moved, by computed amounts
//! that keep the components. The bookkeeping is the kernel's, and this finds the points and curves for it.
//! `docs/sets.md` has the theorems.

mod bivariate;
mod cell_graph;
mod curve_segment;
mod descent;
mod evidence;
mod frame;
mod height_function;
mod morse_data;
mod newton;
mod polyline;
mod projection;
mod recount;
mod roadmap;
mod route;
mod samples;
mod singular;
mod step;
mod strata;
mod system_solver;
mod systems;
#[cfg(test)]
mod tests;
mod thresholds;

pub use evidence::isolate_point;
pub use newton::Newton;
pub use polyline::is_inside;
pub use projection::project;
pub use recount::recount;
pub use roadmap::StratifiedRoadmap;
pub use route::Route;
pub use systems::{height, padded, restricted};
