//! The checker for sets given by any formula, by the Morse theory of [`crate::variety`].
//!
//! It derives the cells, the saddles that matter and the gluing from the set and its critical points, and asks a
//! [`Guide`] for each curve that they need. Nothing that a guide says is believed, apart from [`Guide::recount`], whose
//! use is recorded in the [`Record`].

mod atlas;
mod chamber;
mod claims;
mod curves;
mod evidence;
mod paths;
mod spot;

use std::sync::Arc;

use rug::Rational;

pub use self::claims::{Rough, are_aligned};
pub use self::evidence::{Chart, Deformation, Descent, Escort, Lane, Mark, Post, Step};
pub use self::spot::{Loci, Spot};
use super::{Fibre, Helper};
use crate::factors::Factors;
use crate::rejection::{Checked, require};
use crate::statement::AnySet;
use crate::variety::{Cell, Site, Sketcher};

/// A set in n variables that depends only on the power sums p_1..p_d, with 2 <= d < n. Its comparisons are products of
/// numbered factors.
pub trait AnySymmetricSet {
    /// The type of its restrictions.
    type Part: AnySet;
    /// n and d, unless there are too many faces to list.
    fn shape(&self) -> Checked<(u32, usize)>;
    /// The set where the j-th variable is taken `runs[j]` times and these do not decrease, and the loci there.
    fn on_face(&self, runs: &[u32]) -> Checked<(Self::Part, Loci)>;
    /// Checks that a point, which has this name, is in the set.
    fn check_point(&self, point: &[Rational], name: &str) -> Checked;
    /// The factors that are zero at a point.
    fn zeros(&self, point: &[Rational]) -> Checked<Vec<usize>>;
    /// Functions of all n variables that vanish wherever a comparison changes its sign.
    fn factors(&self) -> Checked<Arc<Factors>>;
}

/// Hands over each piece of evidence when the checker asks for it. A `face` is as for a [`Witness`](super::Witness).
pub trait Guide {
    /// The linear algebra to use.
    type Helper: Helper;
    /// The Newton's method to use.
    type Sketcher: Sketcher;
    /// Whether the work may go on.
    fn proceed(&self) -> bool;
    /// The critical points.
    fn chart(&mut self, face: &[u32]) -> Option<Chart>;
    /// The ways down in a cell from the two sides of a saddle.
    fn pass(&mut self, face: &[u32], cell: &Cell, saddle: usize) -> Option<[Descent; 2]>;
    /// A way down in a cell from `start`, which may be one of the critical points.
    fn descent(&mut self, face: &[u32], cell: &Cell, start: &Site, point: Option<usize>) -> Option<Descent>;
    /// A point in each component.
    fn members(&mut self, face: &[u32]) -> Option<Vec<Mark>>;
    /// The point of the set that is meant, where it is not rational.
    fn mark(&mut self, face: &[u32], rough: &Rough) -> Option<Mark>;
    /// What shows that a segment of the path in the claim is near the set.
    fn escort(&mut self, segment: usize) -> Option<Escort>;
    /// The way from a point of the chamber to an alternate face.
    fn fibre(&mut self, start: &Spot) -> Option<Fibre>;
    /// The walls through each point that is a [`Landmark`](crate::variety::Landmark) for the centre of `chart`, as a
    /// solver finds them. It must also find that the walls are transversal wherever the set may come near, or that
    /// the deformation makes them so and is below its thresholds. This alone is taken on trust.
    fn recount(&mut self, face: &[u32], chart: &Chart) -> Option<Vec<Vec<usize>>>;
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
pub struct Inspector<G> {
    /// The source of the evidence.
    pub guide: G,
    /// What has been checked so far.
    pub record: Record,
}

impl<G: Guide> Inspector<G> {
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
