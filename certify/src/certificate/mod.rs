//! The checker of certificates.
//!
//! It is given a set, a claim, and a source of evidence. From the set it derives what has to be shown: the degrees, the
//! routing function, the faces, and the saddles that matter. It builds every proved object itself, so none can belong to
//! another function. Nothing that the source says is believed, apart from [`OpenEvidenceSource::recount`], whose use is
//! counted in the [`CheckStatistics`].
//!
//! The files here check claims about open sets, and those in [`strata`] check claims about sets with any formula.
//!
//! Every proof is exact or in [`IntervalFloat`](crate::arithmetic::IntervalFloat) numbers. Plain floats only propose.

mod chamber;
mod checker;
mod claims;
mod completeness;
mod cover;
mod evidence;
mod evidence_source;
mod faces;
mod gluing;
mod points;
mod roadmap;
mod space;
mod statistics;
pub mod strata;
mod torus;

pub use chamber::Chamber;
pub use checker::{Checker, OpenChecker};
pub use claims::permuted;
pub use evidence::{
    BoxCover, Completeness, ConjugatePairGuess, Crossing, Fibre, Polyline, RoadmapEvidence,
    RoutingPointGuess, SaddleSidePath, TorusCover, TracedCount,
};
pub use evidence_source::{
    ApproximateLinearAlgebra, EvidenceSource, Exclusion, LinearAlgebraAtAnyPrecision, OpenEvidenceSource,
};
pub use gluing::ChamberLocation;
pub use roadmap::CheckedRoadmap;
pub use statistics::CheckStatistics;

use crate::rejection::{Checked, require};

/// How many enclosures the proof of one segment may take.
const PIECES: usize = 4096;

/// Checks that a precision in the evidence is that of doubles, or one that MPFR is used at.
fn check_bits(bits: u32) -> Checked {
    require!(bits == f64::MANTISSA_DIGITS || (64..=1 << 15).contains(&bits), "{bits} bits are no precision");
    Ok(())
}
