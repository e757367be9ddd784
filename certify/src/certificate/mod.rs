//! The checker of certificates.
//!
//! It is given a set, a claim, and a [`OpenEvidenceSource`] that hands over evidence. From the set it derives what has to be
//! shown: the degrees, the routing function, the faces, the saddles that matter. It builds every proved object
//! itself, for that function, so none can belong to another. Nothing that a witness says is believed, apart from
//! [`OpenEvidenceSource::recount`], whose use is recorded in the [`Tally`].
//!
//! Every proof is in [`Outward`](crate::arithmetic::IntervalFloat) numbers or exact. Plain ones only propose.

mod chamber;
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
pub mod strata;
mod torus;

pub use chamber::Chamber;
pub use claims::permuted;
pub use evidence::{
    BoxCover, Completeness, ConjugatePairGuess, Crossing, Fibre, Polyline, RoadmapEvidence,
    RoutingPointGuess, SaddleSidePath, TorusCover,
};
pub use evidence_source::{ApproximateLinearAlgebra, Exclusion, OpenEvidenceSource};
pub use gluing::ChamberLocation;
pub use roadmap::CheckedRoadmap;

use crate::rejection::{Checked, require};

/// How many enclosures the proof of one segment may take.
const PIECES: usize = 4096;

/// Evidence names its precision: that of doubles, or one for MPFR.
fn check_bits(bits: u32) -> Checked {
    require!(bits == f64::MANTISSA_DIGITS || (64..=1 << 15).contains(&bits), "{bits} bits are no precision");
    Ok(())
}

fn check_guarantee(proved: bool, modular_recounts: usize) -> Checked {
    require!(
        !proved || modular_recounts == 0,
        "the guarantee is `proved`, but the evidence rests on random primes"
    );
    Ok(())
}

/// How much of each kind has been checked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// Points of a query.
    pub queries: usize,
    /// Functions whose signs tell two points apart.
    pub signs: usize,
    /// Boxes of walls.
    pub boxes: usize,
    /// Entries in a list of components.
    pub samples: usize,
    /// Roadmaps.
    pub roadmaps: usize,
    /// Segments of paths in the set.
    pub segments: usize,
    /// Routing points in the set.
    pub points: usize,
    /// Saddles, each with two level paths.
    pub saddles: usize,
    /// Faces of the Weyl chamber.
    pub faces: usize,
    /// Complex critical points in lists that reach the generic count.
    pub roots: usize,
    /// Cells in covers of space.
    pub cells: usize,
    /// Regions of hyperplanes.
    pub regions: usize,
    /// Lists of routing points that are complete by the word of an exact solver.
    pub exact_recounts: usize,
    /// Those that are complete by the word of a solver modulo random primes.
    pub modular_recounts: usize,
}

/// Checks claims with the evidence of one witness.
#[derive(Debug)]
pub struct OpenChecker<W> {
    /// The source of the evidence.
    pub witness: W,
    /// What has been checked so far.
    pub tally: Tally,
}

impl<W: OpenEvidenceSource> OpenChecker<W> {
    /// A checker that has checked nothing.
    pub fn new(witness: W) -> Self {
        Self { witness, tally: Tally::default() }
    }

    fn proceed(&self) -> Checked {
        require!(self.witness.proceed(), "the check was stopped");
        Ok(())
    }

    /// Checks a claim's guarantee, after all else. A claim may be more modest than its evidence.
    pub fn guarantee(&self, proved: bool) -> Checked {
        check_guarantee(proved, self.tally.modular_recounts)
    }
}
