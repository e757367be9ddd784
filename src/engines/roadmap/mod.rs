//! Destinations of the routing points, the graph that they make, and queries on it.

mod ascent;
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

pub use ascent::is_thin_ridge;
pub use graph::{Extent, Network, Proof, Trace};
pub use parts::Part;
pub use polyline::sample_near;
pub use polyline::shorten;
pub use query::{direct_path, legs_between, route_between};
pub use torus::{locate_on, route_on};
