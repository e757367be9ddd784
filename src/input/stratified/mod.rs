//! A set with any formula, as a condition on the signs of distinct polynomials that are multiplied out.

pub mod arrangement;
mod lowering;
mod reindex;
mod shape;

pub use arrangement::Arrangement;
pub use lowering::Lowered;
pub use shape::Shape;
