//! Recognises symmetric sets, and states them in power sums.

mod face_set;
mod invariance;
mod reduction;
mod rewrite;

pub use face_set::{FaceSet, too_near};
pub use invariance::is_symmetric;
pub use reduction::{Reduction, check_faces, count_alternate};
