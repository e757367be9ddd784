//! Where evidence and proposals come from.

use rug::Rational;

use super::{Fibre, Polyline, RoadmapEvidence};
use crate::Point;
use crate::arithmetic::{BigFloat, Float};
use crate::routing_function::RoutingFunction;
use crate::subdivision::BoxEnclosure;

/// Why a part of a cell holds no routing point.
#[derive(Clone, Debug)]
pub enum Exclusion<T> {
    /// See [`BoxEnclosure::rises`].
    Rises(Vec<T>),
    /// See [`BoxEnclosure::is_void`].
    Void(Vec<T>),
}

/// Approximate linear algebra, which keeps matrices out of certificates. Its results are only proposals.
pub trait ApproximateLinearAlgebra<T: Float> {
    /// An approximate inverse of a square matrix.
    fn inverse(&self, matrix: Vec<T>) -> Vec<T>;
    /// Approximate eigenvectors of a symmetric matrix.
    fn eigenvectors(&self, matrix: &[T]) -> Option<Vec<Vec<T>>>;
    /// A possible reason why the part of a cell where the walls have these signs holds no routing point.
    fn exclusion(&self, enclosure: &BoxEnclosure<T>, positive: &[bool]) -> Option<Exclusion<T>>;
}

/// Approximate linear algebra in both kinds of float that evidence can ask for.
pub trait LinearAlgebraAtAnyPrecision:
    ApproximateLinearAlgebra<f64> + ApproximateLinearAlgebra<BigFloat>
{
}

impl<A: ApproximateLinearAlgebra<f64> + ApproximateLinearAlgebra<BigFloat>> LinearAlgebraAtAnyPrecision
    for A
{
}

/// What either checker needs of its source of evidence.
pub trait EvidenceSource {
    /// Whether the work may go on.
    fn proceed(&self) -> bool;
    /// The linear algebra to use.
    fn algebra(&self) -> &'static dyn LinearAlgebraAtAnyPrecision;
}

/// Hands over each piece of evidence when the checker asks for it. A `face` names a face of the Weyl chamber by
/// the lengths of its runs, and is empty for a set that is not reduced to faces.
pub trait OpenEvidenceSource: EvidenceSource {
    /// A roadmap, and for a face the scales of its variables.
    fn roadmap(&mut self, face: &[u32]) -> Option<(RoadmapEvidence, Point)>;
    /// A path from `start` to a maximum of that roadmap.
    fn ascent(&mut self, face: &[u32], start: &[Rational]) -> Option<Polyline>;
    /// A path from values on the border of a face to values inside it.
    fn entry_path(&mut self, face: &[u32], start: &[Rational]) -> Option<Polyline>;
    /// How to get from a point of the chamber to an alternate face.
    fn fibre(&mut self, start: &[Rational]) -> Option<Fibre>;
    /// How many routing points of `function` a solver finds in the set. This alone is taken on trust. With `exact`,
    /// the answer must not depend on random choices.
    fn recount(&mut self, face: &[u32], function: &RoutingFunction, exact: bool) -> Option<usize>;
}
