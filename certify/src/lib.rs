//! The trusted kernel of Ridgewalk.
//!
//! Searches propose points, bases and curves; the functions here accept or refuse them. A refusal
//! (`None`, `false`) means "not proved" and says nothing about the claim. What is proved has a type
//! that only this crate can construct, such as [`routing_point::RoutingPoint`] and [`path::Path`]. The rules in
//! [`verdict`] turn these into the verdict on a [`statement`], from which every public answer is built.
//! [`certificate`] proves the same objects again from a file.
//!
//! The assumptions about floating point are stated in [`arithmetic`].
//!
//! This crate is an implementation detail of `ridgewalk`, and its interface is not stable.

#![deny(unsafe_code, missing_docs)]

pub mod arithmetic;
pub mod certificate;
pub mod distinct_roots;
#[cfg(feature = "serde")]
pub mod exact_text;
mod expansion;
pub mod expression;
pub mod factors;
pub mod fibre;
pub mod flow;
pub mod formula;
pub mod generic_count;
pub mod geometry;
pub mod hyperplanes;
pub mod ideal;
pub mod identity;
mod krawczyk;
pub mod matrix;
pub mod number;
pub mod ode;
pub mod path;
pub mod planning;
pub mod polynomial;
pub mod rejection;
pub mod routing_function;
pub mod routing_point;
mod segment;
pub mod square_system;
pub mod statement;
pub mod stratified;
pub mod subdivision;
pub mod superlevel_path;
pub mod systems;
mod union_find;
pub mod verdict;

/// A point with exact coordinates.
pub type Point = Vec<rug::Rational>;
