//! Symmetric sets, through the faces of the Weyl chamber x_1 <= ... <= x_n.
//!
//! Let a set depend only on the power sums p_1..p_d, with 2 <= d < n. The fibres of (p_1..p_d) in the chamber
//! are connected, and each meets the alternate faces once (Arnold, Givental, Kostov). So the set's components
//! in the chamber are those on these d-dimensional faces, and the walls that each touches tell how its mirror
//! images are joined (Riener, Schabert and Vu).
//!
//! A face is the part of the chamber on which runs of neighbouring coordinates are equal, and a wall of the chamber
//! is where two of them are. `docs/symmetry.md` has the theorems.
//!
//! - `chamber.rs` is the entry point. It solves the faces that `composition.rs` lists, glues their components, and
//!   tests which walls each one touches.
//! - `face.rs` solves one face with the settings in `task.rs`: by a routing function (`open_face.rs`), or by strata
//!   (`closed_face.rs`).
//! - `canonical.rs` takes a query point to the alternate faces. Before that, `projection.rs` may move it onto the
//!   set, and `perturbation.rs` off the walls of the chamber.
//! - `subspace_paths.rs` looks for an explicit path, in a subspace from `equal_coordinates.rs`.
//! - `action.rs` counts orbits for a set that is not reduced to faces.
//!
//! The kernel proves the roadmap of each face and the enclosure of each canonical point (`with_same_sums`). This
//! engine glues the faces and tests the walls, and the kernel derives the verdict from the resulting orbits
//! (`Verdict::by_orbits`). The check of a certificate repeats the gluing in the kernel.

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
