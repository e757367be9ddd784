//! Proofs that a box holds no routing point, or just one, for boxes that cover all of space.
//!
//! With x = (X_1..X_n)/X_0 and each factor homogenised, h is a weighted sum of logarithms of the factors, of
//! U and of X_0. So infinity is one more wall. The charts are X_0 = 1 and X_k = 1 or -1, with the other
//! coordinates in [-1, 1] and X_0 > 0.
//!
//! A function with angles has one chart, a box, and is enclosed on each cell from its expressions.

mod chart_box;
mod exclusion;
mod relation;
mod taylor_expansion;

pub use chart_box::{Atlas, ChartBox, Neighbourhood};
pub use exclusion::BoxEnclosure;
pub use relation::{ProvedRelation, Relation};
