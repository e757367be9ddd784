//! Builds the roadmap of an open set from its routing points, and answers queries from it.
//!
//! The roadmap is a graph on the critical points of the routing function h. Each saddle of index 1 is joined to the
//! maxima that its two sides ascend to, its destinations. The components of the graph are those of the set.
//! `docs/method.md` has the theorems.
//!
//! - `graph.rs` is the entry point. It has `crossing.rs` find the destinations of each saddle, in one of two ways.
//! - `flow.rs` encloses the steepest-ascent curves, with steps that `taylor.rs` proposes.
//! - `level.rs` finds polylines that stay above the saddle's level, with the search in `ascent.rs`.
//! - `walker.rs` uses the same search to lead any point to one of the maxima in `maxima.rs`.
//! - `components.rs` and `query.rs` answer questions, `polyline.rs` shortens paths, and `torus.rs` handles angles.
//! - `evidence.rs` gives the paths for a certificate, and `matching.rs` compares two roadmaps.
//!
//! The searches are not trusted. The kernel proves each step of the flow (`Branch`), each level path (`LevelPath`)
//! and each segment (`SegmentProver`). It also forms the components and gives the verdicts (`ComponentGraph`).

mod ascent;
mod components;
mod crossing;
mod evidence;
mod flow;
mod graph;
mod level;
mod matching;
mod maxima;
mod polyline;
mod query;
mod taylor;
pub mod torus;
mod walker;

pub use crossing::{EdgeMethod, EdgeProof, EdgeSelection};
pub use graph::{Link, RoadmapGraph};
pub use polyline::{sample_near, shorten};
pub use query::{Route, direct_path, route_between};
