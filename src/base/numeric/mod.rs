//! Floating-point tools of the searches. Nothing here decides anything.

pub mod lanes;
pub mod linear;
pub mod precision;
