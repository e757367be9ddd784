//! The checker for sets given by any formula, by the Morse theory of [`crate::stratified`].
//!
//! It derives the cells, the saddles that matter and the gluing from the set and its critical points, and asks a
//! [`StratifiedEvidenceSource`] for each curve that they need. Nothing that the source says is believed, apart from
//! [`StratifiedEvidenceSource::recount`], whose use is counted in the [`CheckStatistics`](super::CheckStatistics).

mod chamber;
mod chamber_point;
mod claims;
mod completeness;
mod completeness_evidence;
mod components;
mod curves;
mod evidence;
mod paths;
mod transversality;

use std::sync::Arc;

use rug::Rational;

pub use self::chamber_point::{ChamberPoint, FaceZeroSets};
pub use self::claims::{ApproximateClaim, are_aligned};
pub use self::completeness::CompletenessChecker;
pub use self::completeness_evidence::{
    DistantPoint, SingularPoints, StrataCompleteness, StratumCount, StratumEvidence, ThresholdEvidence,
};
pub use self::evidence::{
    CriticalPointEntry, CriticalPointList, Deformation, Descent, DistanceEvidence, NearbyCurve, PointGuess,
    Step,
};
use super::{Checker, EvidenceSource, Fibre};
use crate::factors::Factors;
use crate::rejection::Checked;
use crate::statement::AnySet;
use crate::stratified::{Approximator, Cell, IsolatedPoint};

/// A set in n variables that depends only on the power sums p_1..p_d, with 2 <= d < n. Its comparisons are products of
/// numbered factors.
pub trait AnySymmetricSet {
    /// The type of its restrictions.
    type Part: AnySet;
    /// n and d, unless there are too many faces to list.
    fn shape(&self) -> Checked<(u32, usize)>;
    /// The set where the j-th variable is taken `runs[j]` times and these do not decrease, and the zero sets there.
    fn on_face(&self, runs: &[u32]) -> Checked<(Self::Part, FaceZeroSets)>;
    /// Checks that a point, which has this name, is in the set.
    fn check_point(&self, point: &[Rational], name: &str) -> Checked;
    /// The factors that are zero at a point.
    fn zeros(&self, point: &[Rational]) -> Checked<Vec<usize>>;
    /// Functions of all n variables that vanish wherever a comparison changes its sign.
    fn factors(&self) -> Checked<Arc<Factors>>;
}

/// Hands over each piece of evidence when the checker asks for it. A `face` is as for an
/// [`OpenEvidenceSource`](super::OpenEvidenceSource).
pub trait StratifiedEvidenceSource: EvidenceSource {
    /// The Newton's method to use.
    type Approximator: Approximator;

    /// The critical points.
    fn critical_points(&mut self, face: &[u32]) -> Option<CriticalPointList>;
    /// The descending curves in a cell from the two sides of a saddle.
    fn saddle_descents(&mut self, face: &[u32], cell: &Cell, saddle: usize) -> Option<[Descent; 2]>;
    /// A descending curve in a cell from `start`, which may be one of the critical points.
    fn descent(
        &mut self,
        face: &[u32],
        cell: &Cell,
        start: &IsolatedPoint,
        point: Option<usize>,
    ) -> Option<Descent>;
    /// A point in each component.
    fn members(&mut self, face: &[u32]) -> Option<Vec<PointGuess>>;
    /// The point of the set that an approximate claim is about, if that is not rational.
    fn point_guess(&mut self, face: &[u32], claimed: &ApproximateClaim) -> Option<PointGuess>;
    /// What shows that a segment of the path in the claim is near the set.
    fn distance_evidence(&mut self, segment: usize) -> Option<DistanceEvidence>;
    /// How to get from a point of the chamber to an alternate face.
    fn fibre(&mut self, start: &ChamberPoint) -> Option<Fibre>;
    /// The walls through each [`RelevantCriticalPoint`](crate::stratified::RelevantCriticalPoint) for the centre of `list`,
    /// as a solver finds them. It must also find that the walls are transversal wherever the set may come near, or that
    /// the deformation makes them so and is below its thresholds. This alone is taken on trust.
    fn recount(&mut self, face: &[u32], list: &CriticalPointList) -> Option<Vec<Vec<usize>>>;
}

/// The checker for sets with any formula. `A` proposes the points and curves that it proves.
pub type StratifiedChecker<'a, A> = Checker<'a, dyn StratifiedEvidenceSource<Approximator = A> + 'a>;
