//! The searches. They find points, curves and boxes, and have the kernel prove each. None of them is trusted.
//!
//! Each may use those that stand before it in this order: [`critical_points`], [`roadmap`], [`stratified`],
//! [`planning`], [`symmetric`], [`decision`].

pub mod critical_points;
pub mod decision;
pub mod planning;
pub mod roadmap;
pub mod stratified;
pub mod symmetric;
