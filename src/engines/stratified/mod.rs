//! Sets given by any formula, by stratified Morse theory of the distance from a centre.
//!
//! The zeros of the polynomials are walls. Where they are smooth and transversal, each sign vector gives a
//! cell whose closure is a manifold with corners. Its components come from the minima and saddles of the
//! distance, and those of the set from gluing the cells. Other walls are first moved, by computed amounts
//! that keep the components. The bookkeeping is the kernel's, and this finds the points and curves for it.
//! `docs/sets.md` has the theorems.

mod atlas;
mod bivariate;
mod critical;
mod descent;
mod evidence;
mod frame;
mod leg;
mod network;
mod newton;
mod polyline;
mod projection;
mod recount;
mod route;
mod samples;
mod segment;
mod singular;
mod solver;
mod step;
mod strata;
mod systems;
mod terrain;
#[cfg(test)]
mod tests;
mod thresholds;

pub use atlas::Atlas;
pub use evidence::pinpoint;
pub use newton::Newton;
pub use projection::{BITS, project};
pub use recount::recount;
pub use route::Route;
pub use segment::is_inside;
pub use systems::{height, padded, restricted};
