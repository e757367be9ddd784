//! Small square matrices of enclosures, stored row by row.
//!
//! A basis is a list of vectors, the columns of a matrix V. It is a proposal: no proof assumes
//! that it is orthogonal or that it diagonalises anything.

use crate::arithmetic::{Ball, Enclosure, Field, Float, Ring};

/// The sum of `value * weight`.
pub(crate) fn weighted<'a, R: Field<Coefficient: Float> + 'a>(
    values: impl IntoIterator<Item = &'a R>,
    weights: &'a [R::Coefficient],
) -> R {
    R::linear_combination(&Float::zero(), weights.iter().zip(values))
}

/// V'AV, for the n by n matrix A and any number of vectors.
pub(crate) fn congruent<R: Field<Coefficient: Float>>(matrix: &[R], basis: &[Vec<R::Coefficient>]) -> Vec<R> {
    let n = matrix.len().isqrt();
    assert!(basis.iter().all(|vector| vector.len() == n));
    let images: Vec<Vec<R>> =
        basis.iter().map(|v| matrix.chunks(n).map(|row| weighted(row, v)).collect()).collect();
    basis.iter().flat_map(|v| images.iter().map(|image| weighted(image, v))).collect()
}

/// V'V.
pub(crate) fn gram<T: Float>(basis: &[Vec<T>]) -> Vec<Ball<T>> {
    let balls: Vec<Vec<Ball<T>>> = basis.iter().map(|v| v.iter().map(Ball::exact).collect()).collect();
    basis.iter().flat_map(|v| balls.iter().map(|w| weighted(w, v))).collect()
}

/// An upper bound on the Euclidean length of every member.
pub(crate) fn length<T: Float>(vector: impl IntoIterator<Item = Ball<T>>) -> T {
    let squares = vector.into_iter().map(|entry| entry.magnitude().pow(2));
    squares.fold(T::zero(), |sum, square| sum.add(&square)).round_up().sqrt().round_up()
}

/// The number of positive eigenvalues of every symmetric member, all of which are then nonsingular.
///
/// If elimination without exchanges meets no zero pivot, a symmetric matrix is LDL', and by
/// Sylvester's law of inertia its eigenvalues have the signs of the pivots.
pub(crate) fn positive_pivots<T: Float>(mut matrix: Vec<Ball<T>>) -> Option<usize> {
    let n = matrix.len().isqrt();
    let mut positive = 0;
    for k in 0..n {
        positive += usize::from(matrix[k * n + k].sign()?);
        let inverse = matrix[k * n + k].recip();
        for i in k + 1..n {
            let multiple = matrix[k * n + i].mul(&inverse);
            for j in i..n {
                matrix[i * n + j] = matrix[i * n + j].sub(&multiple.mul(&matrix[k * n + j]));
            }
        }
    }
    Some(positive)
}

/// The number of positive eigenvalues of every symmetric member of `matrix`, none being zero.
///
/// If V'AV is nonsingular so is V, and then A has the inertia of V'AV. Approximate eigenvectors make
/// a good `basis`.
pub fn index<T: Float>(matrix: &[Ball<T>], basis: &[Vec<T>]) -> Option<usize> {
    assert_eq!(basis.len() * basis.len(), matrix.len());
    positive_pivots(congruent(matrix, basis))
}
