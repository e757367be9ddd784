//! Small dense linear algebra at any precision. Matrices are stored row by row.

use nalgebra::{DMatrix, SymmetricEigen};
use ridgewalk_certify::arithmetic::Float;

pub fn dot<T: Float>(a: &[T], b: &[T]) -> T {
    T::linear_combination(&T::zero(), a.iter().zip(b))
}

pub fn norm<T: Float>(a: &[T]) -> T {
    dot(a, a).sqrt()
}

pub fn distance<T: Float>(a: &[T], b: &[T]) -> T {
    a.iter().zip(b).fold(T::zero(), |sum, (a, b)| sum.add(&a.sub(b).pow(2))).sqrt()
}

/// The greatest absolute value.
pub fn largest<T: Float>(values: &[T]) -> T {
    values.iter().fold(T::zero(), |most, value| most.greater(&value.abs()))
}

pub fn lesser<T: Float>(a: T, b: T) -> T {
    if b < a { b } else { a }
}

/// `target += scale * vector`.
pub fn add_scaled<T: Float>(target: &mut [T], scale: &T, vector: &[T]) {
    target.iter_mut().zip(vector).for_each(|(target, value)| *target = target.add(&scale.mul(value)));
}

pub fn scaled<T: Float>(vector: &[T], scale: &T) -> Vec<T> {
    vector.iter().map(|value| value.mul(scale)).collect()
}

pub fn apply<T: Float>(matrix: &[T], vector: &[T]) -> Vec<T> {
    matrix.chunks(vector.len().max(1)).map(|row| dot(row, vector)).collect()
}

/// Inverts in place, by Gauss-Jordan elimination. A singular matrix gives entries that are not finite.
pub fn invert<T: Float>(a: &mut [T]) {
    fn from_column<T: Float>(a: &mut [T], n: usize, k: usize) {
        let pivot =
            (k..n).fold(k, |best, i| if a[i * n + k].abs() > a[best * n + k].abs() { i } else { best });
        (0..n).for_each(|j| a.swap(k * n + j, pivot * n + j));
        let scale = std::mem::replace(&mut a[k * n + k], T::one()).recip();
        (0..n).for_each(|j| a[k * n + j] = a[k * n + j].mul(&scale));
        for i in (0..n).filter(|&i| i != k) {
            let multiple = std::mem::replace(&mut a[i * n + k], T::zero());
            (0..n).for_each(|j| a[i * n + j] = a[i * n + j].sub(&multiple.mul(&a[k * n + j])));
        }
        if k + 1 < n {
            from_column(a, n, k + 1);
        }
        // An exchange of rows in the matrix is one of columns in its inverse.
        (0..n).for_each(|i| a.swap(i * n + k, i * n + pivot));
    }
    if !a.is_empty() {
        from_column(a, a.len().isqrt(), 0);
    }
}

fn unit<T: Float>(n: usize, index: usize) -> Vec<T> {
    (0..n).map(|j| if j == index { T::one() } else { T::zero() }).collect()
}

/// The eigenvalues of a symmetric matrix, greatest first, and orthonormal eigenvectors.
pub struct Eigen<T> {
    pub values: Vec<T>,
    pub vectors: Vec<Vec<T>>,
}

impl<T: Float> Eigen<T> {
    /// `None` if an entry is not finite.
    pub fn of(matrix: &[T]) -> Option<Self> {
        if !matrix.iter().all(T::is_finite) {
            return None;
        }
        // Jacobi's method is the faster for few variables, and works at any precision.
        let large = matrix.len() > 25 && T::bits() == f64::MANTISSA_DIGITS;
        let mut pairs = if large { tridiagonal_qr(matrix)? } else { jacobi(matrix.to_vec()) };
        if !pairs.iter().all(|pair| pair.0.is_finite()) {
            return None;
        }
        pairs.sort_by(|a, b| b.0.partial_cmp(&a.0).unwrap_or(std::cmp::Ordering::Equal));
        let (values, vectors) = pairs.into_iter().unzip();
        Some(Self { values, vectors })
    }

    /// For a Hessian of h: a distance over which h is surely near its quadratic model.
    pub fn length_scale(&self) -> T {
        largest(&self.values).sqrt().recip()
    }
}

fn tridiagonal_qr<T: Float>(matrix: &[T]) -> Option<Vec<(T, Vec<T>)>> {
    let n = matrix.len().isqrt();
    let eigen = SymmetricEigen::try_new(
        DMatrix::from_iterator(n, n, matrix.iter().map(T::to_f64)),
        f64::EPSILON,
        100 * n,
    )?;
    let vectors =
        eigen.eigenvectors.column_iter().map(|column| column.iter().copied().map(T::from_f64).collect());
    Some(eigen.eigenvalues.iter().copied().map(T::from_f64).zip(vectors).collect())
}

fn jacobi<T: Float>(mut a: Vec<T>) -> Vec<(T, Vec<T>)> {
    let n = a.len().isqrt();
    let mut vectors: Vec<Vec<T>> = (0..n).map(|i| unit(n, i)).collect();
    for _sweep in 0..40 {
        let mut rotated = false;
        for (p, q) in (0..n).flat_map(|q| (0..q).map(move |p| (p, q))) {
            let (app, aqq, apq) = (a[p * n + p].clone(), a[q * n + q].clone(), a[p * n + q].clone());
            if apq.abs() <= app.abs().sqrt().mul(&aqq.abs().sqrt()).mul(&T::unit_roundoff()) {
                continue;
            }
            rotated = true;
            let theta = aqq.sub(&app).div(&apq.times(2.0));
            let size = theta.abs().add(&theta.pow(2).add(&T::one()).sqrt()).recip();
            let tangent = if theta < T::zero() { size.neg() } else { size };
            let cosine = tangent.pow(2).add(&T::one()).sqrt().recip();
            let sine = tangent.mul(&cosine);
            let rotate = |x: &T, y: &T| (cosine.mul(x).sub(&sine.mul(y)), sine.mul(x).add(&cosine.mul(y)));
            for k in 0..n {
                (vectors[p][k], vectors[q][k]) = rotate(&vectors[p][k], &vectors[q][k]);
                if k != p && k != q {
                    (a[k * n + p], a[k * n + q]) = rotate(&a[k * n + p], &a[k * n + q]);
                    (a[p * n + k], a[q * n + k]) = (a[k * n + p].clone(), a[k * n + q].clone());
                }
            }
            (a[p * n + p], a[q * n + q]) = (app.sub(&tangent.mul(&apq)), aqq.add(&tangent.mul(&apq)));
            (a[p * n + q], a[q * n + p]) = (T::zero(), T::zero());
        }
        if !rotated {
            break;
        }
    }
    (0..n).map(|k| a[k * n + k].clone()).zip(vectors).collect()
}
