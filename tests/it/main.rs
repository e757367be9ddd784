//! Tests of the library and the command from outside. Every expected answer is published, has a closed
//! form, or is checked by the exact arithmetic in `support`, which shares no code with the library.

mod angles;
mod certificates;
mod closed_forms;
mod command;
mod engines;
mod formats;
mod formulas;
mod help;
mod invariants;
mod language;
mod layers;
mod library;
mod limits;
mod paths;
mod pictures;
mod pipelines;
mod published;
mod roadmaps;
mod robots;
mod scales;
mod support;
mod symmetry;
mod tables;
mod varieties;
