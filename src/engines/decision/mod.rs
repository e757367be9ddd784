//! Emptiness, sign conditions, Euler characteristics and projections of sets, in few variables where they are
//! symmetric.
//!
//! A theorem bounds the number of distinct coordinates that some point of the set has in each block. That covers
//! the question by faces, one for each partition, and each face is a small set for the other engines.
//! `docs/invariants.md` has the theorems.

mod block_dependence;
mod bound;
mod cover;
mod decide;
mod domain;
mod eliminate;
mod euler;
mod line;
mod normal_form;
mod partitions;
mod projection;
mod reduced_set;
mod sample;
mod signs;
mod smtlib;
mod union;
mod weights;

pub use cover::PartitionCover;
pub use decide::{Context, Witness};
pub use eliminate::eliminate;
pub use euler::euler;
pub use normal_form::NormalForm;
pub use sample::sample;
pub use signs::signs;
pub use smtlib::script;
pub use union::{AlgebraicInterval, End};
