//! What every layer uses: errors, limits, time budgets, numbers and small numerical routines.

pub mod budget;
pub mod error;
pub mod file;
pub mod limits;
pub mod number;
pub mod numeric;
pub mod point;
pub mod random;
