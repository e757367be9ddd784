//! A set with any formula, as a condition on the signs of distinct polynomials that are multiplied out.

pub mod arrangement;
mod lowering;
mod reindex;
mod stratified_set;

pub use arrangement::ExpandedArrangement;
#[cfg(test)]
pub use lowering::Lowered;
pub use stratified_set::StratifiedSet;
