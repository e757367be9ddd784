//! Destinations of the routing points, the graph that they make, and queries on it.

mod ascent;
mod crossing;
mod evidence;
mod flow;
mod graph;
mod level;
mod matching;
mod maxima;
mod parts;
mod polyline;
mod query;
mod taylor;
pub mod torus;
mod walker;

pub use crossing::{Extent, Proof, Trace};
pub use graph::{Link, Network};
pub use polyline::{sample_near, shorten};
pub use query::{Route, direct_path, route_between};
