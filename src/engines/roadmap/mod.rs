//! Destinations of the routing points, the graph that they make, and queries on it.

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
