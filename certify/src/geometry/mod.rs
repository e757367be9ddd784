//! Solids in space, and proofs that two of them are apart or overlap.
//!
//! A [`Solid`] is everything within a margin of a [`Shape`]. A shape is a convex primitive, a [`Mesh`] or a [`BoxSet`].
//! The last two have a hierarchy of convex covers, whose leaves are the triangles or the boxes themselves.
//!
//! | claim | proof | file |
//! | --- | --- | --- |
//! | the surfaces stay apart along a motion | a separating plane for each pair of covers | `separation.rs` |
//! | neither solid lies inside the other | the crossings of a ray with each closed shell | `containment.rs` |
//! | the solids overlap throughout a motion | a point near both, or an edge through a triangle | `overlap.rs` |
//!
//! The planes, points and edges come from [`propose`], which works in plain floating point and proves nothing.

mod box_set;
mod bvh;
mod containment;
mod cover;
mod distance;
mod mesh;
mod overlap;
pub mod propose;
mod rigid;
mod separation;
mod shape;
mod shells;

pub use self::box_set::BoxSet;
pub use self::bvh::Aabb;
pub use self::mesh::Mesh;
pub use self::overlap::OverlapWitness;
pub(crate) use self::overlap::overlap;
pub(crate) use self::rigid::{Frame, Motion, MotionEnclosure, root, squared};
pub use self::rigid::{Pose, Rigid, RigidMotion};
pub(crate) use self::separation::{ball_stays_clear, stays_apart};
pub use self::shape::{Shape, Solid};

/// A point or a direction, in doubles.
pub type Vector = [f64; 3];
