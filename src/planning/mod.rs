//! Searches for a path between two points, and for a wall between them, with no roadmap.

mod boxes;
mod check;
mod contest;
mod landscape;
mod lifting;
mod polyline;
mod race;
mod relief;
mod sampling;
mod terrain;
mod torus;
mod watershed;

pub use check::{Breach, check_path, first_failure};
pub use contest::{Contest, Finding};
pub use landscape::Landscape;
pub use lifting::Lifting;
pub use race::{Race, Winner};
pub use terrain::Terrain;
pub use torus::{locate_on, network, route_on};
