//! All that states a problem: the readers of sets, robots and tables, and the forms that a set takes for each engine.
//!
//! This layer is trusted. The kernel proves things about what it is given here.

pub mod distinct_functions;
pub mod lifting;
pub mod named_space;
mod rescaling;
pub mod robot;
pub mod set;
pub mod statement;
pub mod stratified;
pub mod symmetric;
pub mod table;
