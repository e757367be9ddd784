//! Emptiness, sign conditions, Euler characteristics and projections of sets, in few variables where they are
//! symmetric.
//!
//! A theorem bounds the number of distinct coordinates that some point of the set has in each block. That covers
//! the question by faces, one for each partition, and each face is a small set for the other engines.
//! `docs/invariants.md` has the theorems.

mod bound;
mod cover;
mod decide;
mod domain;
mod eliminate;
mod euler;
mod line;
mod normal;
mod partitions;
mod piece;
mod projection;
mod sample;
mod signs;
mod smtlib;
mod union;
mod usage;
mod weights;

pub use cover::Cover;
pub use decide::{Context, Witness};
pub use eliminate::eliminate;
pub use euler::euler;
pub use line::Root;
pub use normal::Normal;
pub use sample::sample;
pub use signs::signs;
pub use smtlib::script;
pub use union::{End, Stretch};
