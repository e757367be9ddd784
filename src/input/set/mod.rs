//! Text, or calls to a builder, to a [`Description`] of a set; from that to its [`Flat`] form, and to a
//! [`Problem`] for the routing engine.

mod assembly;
mod decode;
mod description;
mod draft;
mod flat;
mod formula;
mod lexer;
mod membership;
mod parser;
mod periodic;
mod printing;
mod problem;
mod relation;
mod smtlib;
mod source;
mod unfolding;

pub use assembly::{Assembly, Comparison};
pub use decode::decode;
pub use description::{Angle, Block, Clause, Description, Index, Symbol};
pub use draft::Draft;

pub use flat::Flat;
pub use formula::Formula;
pub use parser::{parse, parse_msolve};
pub use problem::Problem;
pub use relation::Relation;
pub use smtlib::parse_smtlib;
pub use source::Notation;
