//! Finds the components of a set given by any formula, by stratified Morse theory. The Morse function, called the
//! height, is the squared distance from a centre.
//!
//! A wall is the zero set of one of the formula's polynomials, and a stratum is an intersection of walls. Where the
//! walls are smooth and transversal, each sign vector gives a cell whose closure is a manifold with corners. The
//! components of a cell come from the minima and saddles of the height, and those of the set from gluing the cells.
//! Other walls are first moved, by computed amounts that keep the components. `docs/sets.md` has the theorems.
//!
//! `roadmap.rs` is the entry point. It runs these steps:
//!
//! - Find the critical points. `strata.rs` lists the strata, `systems.rs` writes their equations, and
//!   `system_solver.rs` solves them, with `bivariate.rs` for the plane. `height_function.rs` has each solution
//!   isolated.
//! - Move the walls if they are not transversal. `singular.rs` detects that, and `thresholds.rs` computes how far
//!   they may move.
//! - Descend from the saddles to the minima. `morse_data.rs` chooses the precision, `descent.rs` runs one descent,
//!   and `step.rs` takes one step, which is a `curve_segment.rs`. `frame.rs` and `newton.rs` do the floating-point
//!   work.
//! - Glue the cells, in `cell_graph.rs`.
//! - Answer. `samples.rs` finds a point in each component, `route.rs` and `polyline.rs` find a path, and
//!   `projection.rs` moves a query point onto the set.
//! - Certify. `completeness.rs` and `transversality.rs` find the traces that show the list of critical points to be complete.
//!   `evidence.rs` writes the data for a certificate, and `recount.rs` recomputes the critical points for one that has no traces.
//!
//! The kernel (`ridgewalk_certify::stratified`) proves each critical point with its index and each curve segment,
//! glues the cells and gives the verdict. That the walls are transversal, that they were moved little enough, and that no
//! critical point is missing comes from exact elimination here, or from traces that the kernel has checked. If neither
//! finishes, the `Rigour` says that it rests on random primes.

mod bivariate;
mod cell_graph;
mod completeness;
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
mod transversality;

pub use evidence::isolate_point;
pub use newton::Newton;
pub use polyline::is_inside;
pub use projection::project;
pub use recount::recount;
pub use roadmap::StratifiedRoadmap;
pub use route::Route;
pub use systems::{height, padded, restricted};
