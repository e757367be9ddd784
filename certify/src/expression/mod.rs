//! Polynomial expressions with exact constants, kept as written and compiled to straight-line programs.

mod graph;
mod program;

pub use graph::{Angle, Expr, Graph, Node};
pub use program::{Program, Slots};
