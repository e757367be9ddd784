//! The readers of sets. Text, or calls to a builder, give a [`SetAst`]. That is expanded to an [`ExpandedSet`], which
//! for an open set gives the [`FactoredSet`] of the routing engine.

mod ast;
mod ast_builder;
mod decode;
mod derived;
mod evaluator;
mod expanded_set;
mod factored_set;
mod formula;
mod graph_builder;
mod lexer;
mod membership;
mod parser;
mod periodic;
mod printing;
mod relation;
mod smtlib;
mod source;

pub use ast::{Angle, Block, Clause, Index, SetAst, Symbol};
pub use ast_builder::AstBuilder;
pub use decode::decode;
pub use derived::SIGNS;
pub use graph_builder::{Comparison, GraphBuilder};

pub use expanded_set::ExpandedSet;
pub use factored_set::FactoredSet;
pub use formula::Formula;
pub use parser::{parse, parse_msolve};
pub use relation::Relation;
pub use smtlib::parse_smtlib;
pub use source::Notation;
