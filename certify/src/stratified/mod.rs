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
mod tube;
mod zero_set;

pub use arrangement::Arrangement;
pub use cell_components::{CellComponent, CellComponents, Descents, Start};
pub use cells::{Cell, Cells, RelevantCriticalPoint, codimension};
pub use critical_point::CriticalPoint;
pub use isolated_point::{IsolatedPoint, Level, RationalBall};
pub use perturbation::{Perturbation, SCALES, Shift, SizedPerturbation, shrinks};
pub use polynomials::{Jet, Jets, Polynomials};
pub use prover::{Approximator, CriticalPointGuess, IntervalProver, Prover};
pub use tube::{CurveGuess, RationalInterval, SublevelSet, Tube};
pub use zero_set::ZeroSet;

pub use crate::formula::{Formula, IndexedFormula, SignSet};

use crate::arithmetic::{Ball, Enclosure, Field, Float, TaylorModel};

/// Radii r for which |residual| + |defect(r)| r < r in every row.
///
/// If `defect(r)` bounds I - G' on the box of radii r about 0, and `residuals` bounds G(0), then s - G(s)
/// contracts the box into itself. So G has exactly one zero there, and G' is invertible on the box.
fn krawczyk_radii<T: Float>(residuals: &[T], mut defect: impl FnMut(&[T]) -> Vec<T>) -> Option<Vec<T>> {
    let k = residuals.len();
    let mut radii: Vec<T> = residuals.iter().map(|residual| residual.times(2.5)).collect();
    for _ in 0..5 {
        let defect = defect(&radii);
        let reach = |i: usize| {
            (0..k).fold(residuals[i].clone(), |sum, j| sum.add(&defect[i * k + j].mul(&radii[j]))).round_up()
        };
        let reaches: Vec<T> = (0..k).map(reach).collect();
        if reaches.iter().zip(&radii).all(|(reach, radius)| reach < radius && radius.is_finite()) {
            return Some(radii);
        } else if !(0..k).all(|i| defect[i * k + i] < T::one()) {
            return None;
        }
        radii = reaches.iter().map(|reach| reach.times(2.5)).collect();
    }
    None
}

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
