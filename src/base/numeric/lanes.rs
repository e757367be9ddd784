//! Complex numbers side by side, one in each vector lane. Lanes do not affect each other.

use std::array::from_fn;

use num_complex::Complex64;
use ridgewalk_certify::arithmetic::{Field, Float, Ring};

/// `W` complex numbers.
#[derive(Clone, Debug)]
pub struct Lanes<T, const W: usize> {
    pub re: [T; W],
    pub im: [T; W],
}

/// One complex number.
pub type Scalar<T> = Lanes<T, 1>;

impl<T: Float> Scalar<T> {
    pub fn to_complex(&self) -> Complex64 {
        Complex64::new(self.re[0].to_f64(), self.im[0].to_f64())
    }
}

impl<T: Float, const W: usize> Lanes<T, W> {
    #[inline(always)]
    pub fn zero() -> Self {
        Self::exact(&T::zero())
    }

    /// The same number in every lane.
    #[inline(always)]
    pub fn splat(z: Complex64) -> Self {
        Self { re: from_fn(|_| T::from_f64(z.re)), im: from_fn(|_| T::from_f64(z.im)) }
    }

    pub fn get(&self, lane: usize) -> Scalar<T> {
        Lanes { re: [self.re[lane].clone()], im: [self.im[lane].clone()] }
    }

    pub fn set(&mut self, lane: usize, z: Complex64) {
        (self.re[lane], self.im[lane]) = (T::from_f64(z.re), T::from_f64(z.im));
    }

    /// Each lane times its own real factor.
    #[inline(always)]
    pub fn weighted(&self, factors: &[T; W]) -> Self {
        Self { re: from_fn(|k| self.re[k].mul(&factors[k])), im: from_fn(|k| self.im[k].mul(&factors[k])) }
    }

    /// The square of each absolute value.
    #[inline(always)]
    pub fn squares(&self) -> [T; W] {
        from_fn(|k| self.re[k].mul(&self.re[k]).add(&self.im[k].mul(&self.im[k])))
    }

    /// `other` in the lanes of `mask`, and `self` in the rest.
    #[inline(always)]
    pub fn replaced(&self, mask: &[bool; W], other: &Self) -> Self {
        let pick = |current: &[T; W], other: &[T; W]| {
            from_fn(|k| if mask[k] { other[k].clone() } else { current[k].clone() })
        };
        Self { re: pick(&self.re, &other.re), im: pick(&self.im, &other.im) }
    }
}

impl<T: Float, const W: usize> Ring for Lanes<T, W> {
    type Coefficient = T;

    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        Self {
            re: from_fn(|k| self.re[k].mul(&other.re[k]).sub(&self.im[k].mul(&other.im[k]))),
            im: from_fn(|k| self.re[k].mul(&other.im[k]).add(&self.im[k].mul(&other.re[k]))),
        }
    }

    #[inline(always)]
    fn linear_combination<'a>(constant: &T, terms: impl Iterator<Item = (&'a T, &'a Self)>) -> Self {
        let mut sum = Self::exact(constant);
        for (coefficient, value) in terms {
            sum = sum.add(&value.scale(coefficient));
        }
        sum
    }
}

impl<T: Float, const W: usize> Field for Lanes<T, W> {
    #[inline(always)]
    fn exact(value: &T) -> Self {
        Self { re: from_fn(|_| value.clone()), im: from_fn(|_| T::zero()) }
    }

    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        Self { re: from_fn(|k| self.re[k].add(&other.re[k])), im: from_fn(|k| self.im[k].add(&other.im[k])) }
    }

    #[inline(always)]
    fn sub(&self, other: &Self) -> Self {
        Self { re: from_fn(|k| self.re[k].sub(&other.re[k])), im: from_fn(|k| self.im[k].sub(&other.im[k])) }
    }

    #[inline(always)]
    fn scale(&self, factor: &T) -> Self {
        Self { re: from_fn(|k| self.re[k].mul(factor)), im: from_fn(|k| self.im[k].mul(factor)) }
    }

    #[inline(always)]
    fn recip(&self) -> Self {
        let squares = self.squares();
        let inverse: [T; W] = from_fn(|k| squares[k].recip());
        Self {
            re: from_fn(|k| self.re[k].mul(&inverse[k])),
            im: from_fn(|k| self.im[k].mul(&inverse[k]).neg()),
        }
    }
}

/// Solves AX = B in each lane, by elimination with exchanges. `matrix` holds the n rows of [A B], and X takes
/// the place of B. A singular A gives entries that are not finite.
#[inline(always)]
pub fn solve<T: Float, const W: usize>(matrix: &mut [Lanes<T, W>], n: usize) {
    let width = matrix.len() / n;
    for k in 0..n {
        let (pivot, below) = matrix[k * width..].split_at_mut(width);
        for row in below.chunks_exact_mut(width) {
            let (current, other) = (pivot[k].squares(), row[k].squares());
            let mask = from_fn(|lane| other[lane] > current[lane].times(4.0));
            for j in k..width {
                (pivot[j], row[j]) = (pivot[j].replaced(&mask, &row[j]), row[j].replaced(&mask, &pivot[j]));
            }
        }
        let inverse = pivot[k].recip();
        for entry in &mut pivot[k + 1..] {
            *entry = entry.mul(&inverse);
        }
        for row in below.chunks_exact_mut(width) {
            for j in k + 1..width {
                row[j] = row[j].sub(&row[k].mul(&pivot[j]));
            }
        }
    }
    for k in (1..n).rev() {
        let (above, pivot) = matrix.split_at_mut(k * width);
        for row in above.chunks_exact_mut(width) {
            for j in n..width {
                row[j] = row[j].sub(&row[k].mul(&pivot[j]));
            }
        }
    }
}
