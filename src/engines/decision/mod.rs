//! Emptiness, sign conditions, Euler characteristics and projections of sets, in few variables where they are
//! symmetric.
//!
//! A theorem bounds the number of distinct coordinates that some point of the set has in each block. That covers
//! the question by faces, one for each partition, and each face is a small set for the other engines.
//! `docs/invariants.md` has the theorems.
//!
//! A block is a vector of variables that the formula treats alike, and a family is a condition `all` or `not all`
//! over its elements.
//!
//! - `normal_form.rs` brings the symmetry of a set into its blocks.
//! - `block_dependence.rs` finds how the formula depends on a block, `domain.rs` which values its elements may
//!   take, and `bound.rs` how many distinct values are enough.
//! - `cover.rs` turns these bounds into faces, from the lists in `partitions.rs`. The set on a face is a
//!   `reduced_set.rs`.
//! - `decide.rs` decides whether such a set has a point, with `line.rs` in one variable and the other engines in
//!   more.
//! - The questions are answered by `sample.rs`, `signs.rs`, `euler.rs` (with `weights.rs`) and `eliminate.rs` (with
//!   `projection.rs` and `union.rs`). `smtlib.rs` writes the faces for an SMT solver instead.
//!
//! The kernel proves the critical points and curves on each face. The reduction to faces and the exact algebra here
//! are not checked by the kernel: the verdict takes them on trust (`Verdict::by_pieces`).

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
