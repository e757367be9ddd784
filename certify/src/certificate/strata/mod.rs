//! The checker for sets given by any formula, by the Morse theory of [`crate::stratified`].
//!
//! It derives the cells, the saddles that matter and the gluing from the set and its critical points, and asks a
//! [`StratifiedEvidenceSource`] for each curve that they need. Nothing that a guide says is believed, apart from [`StratifiedEvidenceSource::recount`], whose
//! use is recorded in the [`Record`].

mod chamber;
mod chamber_point;
mod claims;
mod components;
mod curves;
mod evidence;
mod paths;

use std::sync::Arc;

use rug::Rational;

pub use self::chamber_point::{ChamberPoint, FaceZeroSets};
pub use self::claims::{ApproximateClaim, are_aligned};
pub use self::evidence::{
    CriticalPointEntry, CriticalPointList, Deformation, Descent, DistanceEvidence, NearbyCurve, PointGuess,
    Step,
};
use super::{ApproximateLinearAlgebra, Fibre};
use crate::factors::Factors;
use crate::rejection::{Checked, require};
use crate::statement::AnySet;
use crate::stratified::{Approximator, Cell, IsolatedPoint};

/// A set in n variables that depends only on the power sums p_1..p_d, with 2 <= d < n. Its comparisons are products of
/// numbered factors.
pub trait AnySymmetricSet {
    /// The type of its restrictions.
    type Part: AnySet;
    /// n and d, unless there are too many faces to list.
    fn shape(&self) -> Checked<(u32, usize)>;
    /// The set where the j-th variable is taken `runs[j]` times and these do not decrease, and the loci there.
    fn on_face(&self, runs: &[u32]) -> Checked<(Self::Part, FaceZeroSets)>;
    /// Checks that a point, which has this name, is in the set.
    fn check_point(&self, point: &[Rational], name: &str) -> Checked;
    /// The factors that are zero at a point.
    fn zeros(&self, point: &[Rational]) -> Checked<Vec<usize>>;
    /// Functions of all n variables that vanish wherever a comparison changes its sign.
    fn factors(&self) -> Checked<Arc<Factors>>;
}

/// Hands over each piece of evidence when the checker asks for it. A `face` is as for a [`Witness`](super::OpenEvidenceSource).
pub trait StratifiedEvidenceSource {
    /// The linear algebra to use.
    type Helper: ApproximateLinearAlgebra;
    /// The Newton's method to use.
    type Sketcher: Approximator;
    /// Whether the work may go on.
    fn proceed(&self) -> bool;
    /// The critical points.
    fn chart(&mut self, face: &[u32]) -> Option<CriticalPointList>;
    /// The ways down in a cell from the two sides of a saddle.
    fn pass(&mut self, face: &[u32], cell: &Cell, saddle: usize) -> Option<[Descent; 2]>;
    /// A way down in a cell from `start`, which may be one of the critical points.
    fn descent(
        &mut self,
        face: &[u32],
        cell: &Cell,
        start: &IsolatedPoint,
        point: Option<usize>,
    ) -> Option<Descent>;
    /// A point in each component.
    fn members(&mut self, face: &[u32]) -> Option<Vec<PointGuess>>;
    /// The point of the set that is meant, where it is not rational.
    fn mark(&mut self, face: &[u32], rough: &ApproximateClaim) -> Option<PointGuess>;
    /// What shows that a segment of the path in the claim is near the set.
    fn escort(&mut self, segment: usize) -> Option<DistanceEvidence>;
    /// The way from a point of the chamber to an alternate face.
    fn fibre(&mut self, start: &ChamberPoint) -> Option<Fibre>;
    /// The walls through each point that is a [`Landmark`](crate::stratified::RelevantCriticalPoint) for the centre of `chart`, as a
    /// solver finds them. It must also find that the walls are transversal wherever the set may come near, or that
    /// the deformation makes them so and is below its thresholds. This alone is taken on trust.
    fn recount(&mut self, face: &[u32], chart: &CriticalPointList) -> Option<Vec<Vec<usize>>>;
}

/// How much of each kind has been checked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Record {
    /// Points of a query.
    pub queries: usize,
    /// Segments of paths in the set.
    pub segments: usize,
    /// Segments of a path beside the set.
    pub escorted: usize,
    /// Faces of the Weyl chamber.
    pub faces: usize,
    /// Critical points.
    pub points: usize,
    /// Cells.
    pub cells: usize,
    /// Saddles, each with two curves.
    pub saddles: usize,
    /// Steps of curves.
    pub steps: usize,
    /// Entries in a list of components.
    pub samples: usize,
    /// Charts that rest on the word of an exact solver.
    pub exact_recounts: usize,
    /// Those that rest on the word of a solver modulo random primes.
    pub modular_recounts: usize,
    /// Those of either kind for which it has also vouched for a deformation.
    pub deformations: usize,
}

/// Checks claims with the evidence of one guide.
#[derive(Debug)]
pub struct StratifiedChecker<G> {
    /// The source of the evidence.
    pub guide: G,
    /// What has been checked so far.
    pub record: Record,
}

impl<G: StratifiedEvidenceSource> StratifiedChecker<G> {
    /// An inspector that has checked nothing.
    pub fn new(guide: G) -> Self {
        Self { guide, record: Record::default() }
    }

    fn proceed(&self) -> Checked {
        require!(self.guide.proceed(), "the check was stopped");
        Ok(())
    }

    /// Checks a claim's guarantee, after all else.
    pub fn guarantee(&self, proved: bool) -> Checked {
        super::check_guarantee(proved, self.record.modular_recounts)
    }
}
