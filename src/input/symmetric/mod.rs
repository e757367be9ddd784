//! Recognises symmetric sets, and states them in power sums.

mod invariance;
mod reduction;
mod rewrite;

pub use invariance::is_symmetric;
pub use reduction::Reduction;
