//! Pictures of sets in one, two and three variables.
//!
//! A mesh over a window is cut along the walls, in floating point, and so falls into pieces. Which component a piece
//! belongs to is asked of the engine that counted the components. `docs/plot.md` says what that does and does not prove.

mod ascent;
mod clipped_mesh;
mod colouring;
mod component_lookup;
mod cutting;
mod figure;
mod framing;
mod implicit_function;
mod legend;
mod markup;
mod mesh;
mod outline;
mod page;
mod palette;
mod scale;
mod slice;
mod svg;
mod walls;
mod window;

pub use component_lookup::ComponentLookup;
pub use figure::{Figure, Query};
pub use slice::Slice;
pub use window::Window;
