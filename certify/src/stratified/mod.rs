//! Sets that are cut out by level sets of polynomials, and the Morse theory of the height on them.
//!
//! The height is the squared distance from a centre. The level sets are walls, and a cell is the set where the walls
//! have one sign vector. In its closure each polynomial lies in a [`RationalInterval`], which may be a single value.

mod arrangement;
mod cell_components;
mod cells;
mod critical_point;
mod descartes;
mod isolated_point;
mod perturbation;
mod polynomials;
mod prover;
mod segment;
mod strata;
mod thresholds;
mod tube;
mod zero_set;

pub use arrangement::Arrangement;
pub use cell_components::{CellComponent, CellComponents, Descents, Start};
pub use cells::{Cell, Cells, RelevantCriticalPoint, codimension};
pub use critical_point::CriticalPoint;
pub(crate) use descartes::has_no_root;
pub use isolated_point::{IsolatedPoint, Level, RationalBall};
pub use perturbation::{Perturbation, SCALES, Shift, SizedPerturbation, shrinks};
pub use polynomials::{Jet, Jets, Polynomials};
pub use prover::{Approximator, CriticalPointGuess, IntervalProver, Prover};
pub use strata::Strata;
pub use thresholds::{Degenerations, Family};
pub use tube::{CurveGuess, RationalInterval, SublevelSet, Tube};
pub use zero_set::ZeroSet;

pub use crate::formula::{Formula, IndexedFormula, SignSet};

use crate::arithmetic::{Ball, Enclosure, Field, Float, TaylorModel};
use crate::krawczyk::Inflation;

/// How the boxes of Krawczyk's test grow on strata.
const INFLATION: Inflation = Inflation { factor: 2.5, attempts: 5 };

/// An upper bound on the absolute values of all members.
fn size<T: Float, const K: usize>(model: &TaylorModel<T, K>) -> T {
    model.range().magnitude()
}

fn dot<'a, R: Field<Coefficient: Float> + 'a>(a: &[R], b: impl IntoIterator<Item = &'a R>) -> R {
    a.iter().zip(b).fold(R::exact(&Float::zero()), |sum, (a, b)| sum.add(&a.mul(b)))
}

/// A bound on the entry of I - M in this row and column, where M has `entry`.
fn defect<T: Float, const K: usize>(row: usize, column: usize, entry: &TaylorModel<T, K>) -> T {
    size(&entry.sub(&TaylorModel::exact(&T::from_f64(f64::from(row == column)))))
}

/// The squared distance from `centre`.
fn height<T: Float, const K: usize>(
    centre: &[rug::Rational],
    point: &[TaylorModel<T, K>],
) -> TaylorModel<T, K> {
    assert_eq!(centre.len(), point.len());
    let offsets: Vec<_> = point
        .iter()
        .zip(centre)
        .map(|(x, c)| x.sub(&TaylorModel::constant(&Ball::from_rational(c))))
        .collect();
    dot(&offsets, &offsets)
}
