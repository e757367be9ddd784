//! Symmetric sets, through the faces of the Weyl chamber x_1 <= ... <= x_n.
//!
//! Let a set depend only on the power sums p_1..p_d, with 2 <= d < n. The fibres of (p_1..p_d) in the chamber
//! are connected, and each meets the alternate faces once (Arnold, Givental, Kostov). So the set's components
//! in the chamber are those on these d-dimensional faces, and the walls that each touches tell how its mirror
//! images are joined (Riener, Schabert and Vu).

mod action;
mod canonical;
mod chamber;
mod closed_face;
mod composition;
mod equal_coordinates;
mod face;
mod open_face;
mod perturbation;
mod projection;
mod subspace_paths;
mod task;

pub use action::{count_orbits, generators};
pub use canonical::refined;
pub use chamber::{Chamber, Location};
pub use composition::alternate;
pub use equal_coordinates::ranking;
pub use perturbation::perturb_into_chamber;
pub use projection::{Projected, project};
pub use ridgewalk_certify::certificate::strata::ChamberPoint;
pub use subspace_paths::SubspacePaths;
pub use task::{Task, scales};
