//! Enclosures of functions on a box.

use std::array::from_fn;

use super::{Ball, Enclosure, Field, Float, Ring, TaylorModel};

const TERMS: usize = 8;

/// All functions of y in [-1, 1]^n that stay within a radius of c_0 + c_1 y_1 + ... + c_n y_n.
///
/// Sums and multiples are those of a [`TaylorModel`], whose bounds use only that no term exceeds its coefficient.
#[derive(Clone, Debug)]
pub struct AffineForm<T>(TaylorModel<T, TERMS>);

impl<T: Float> AffineForm<T> {
    /// The greatest n.
    pub const VARIABLES: usize = TERMS - 1;

    /// The functions within `rest` of one whose coefficients, constant first, are in these balls.
    #[inline(always)]
    pub fn new(coefficients: &[Ball<T>], rest: &T) -> Self {
        assert!(coefficients.len() <= TERMS);
        let radius = coefficients.iter().fold(rest.abs(), |sum, ball| sum.add(ball.radius()));
        let mids = from_fn(|k| coefficients.get(k).map_or_else(T::zero, |ball| ball.mid().clone()));
        Self(TaylorModel::polynomial(mids).widen(&radius))
    }

    /// `centre + width y_k`, where k is `slot` + 1. If there is no such variable, the range of that.
    pub fn along(centre: &Ball<T>, width: &Ball<T>, slot: usize) -> Self {
        if slot >= Self::VARIABLES {
            return Self::new(std::slice::from_ref(centre), &width.magnitude());
        }
        let mut terms: [Ball<T>; TERMS] = from_fn(|_| Ball::from_f64(0.0));
        (terms[0], terms[slot + 1]) = (centre.clone(), width.clone());
        Self::new(&terms, &T::zero())
    }

    /// The constant c_0.
    #[inline(always)]
    pub fn mid(&self) -> &T {
        self.0.mid()
    }

    /// c_1, c_2 and so on, and then zeros.
    pub fn slopes(&self) -> &[T] {
        &self.0.coefficients()[1..]
    }

    /// How far a member can be from the affine function.
    pub fn radius(&self) -> &T {
        self.0.radius()
    }

    /// A bound on how far a member can be from c_0.
    #[inline(always)]
    pub fn reach(&self) -> T {
        self.slopes().iter().fold(self.radius().clone(), |sum, slope| sum.add(&slope.abs())).round_up()
    }

    /// An enclosure of all values of all members.
    #[inline(always)]
    pub fn range(&self) -> Ball<T> {
        Ball::exact(self.mid()).widen(&self.reach())
    }
}

impl<T: Float> Ring for AffineForm<T> {
    type Coefficient = T;

    #[inline(never)]
    fn try_cos_sin(&self) -> Option<[Self; 2]> {
        Some(super::Trig::cos_sin(self))
    }

    /// ab = a_0 b + b_0 (a - a_0) + (a - a_0)(b - b_0).
    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        if T::TRACKS_ROUNDING {
            let (a, b) = (self.0.coefficients(), other.0.coefficients());
            let terms =
                from_fn(|k| if k == 0 { a[0].mul(&b[0]) } else { a[0].mul(&b[k]).add(&b[0].mul(&a[k])) });
            let spread = a[0].abs().mul(other.radius()).add(&b[0].abs().mul(self.radius()));
            return Self(TaylorModel::new(terms, spread.add(&self.reach().mul(&other.reach()))));
        }
        let linear = other.scale(self.mid()).add(&self.sub(&Self::exact(self.mid())).scale(other.mid()));
        linear.inflate(&self.reach().mul(&other.reach()))
    }

    #[inline(always)]
    fn linear_combination<'a>(constant: &T, terms: impl Iterator<Item = (&'a T, &'a Self)>) -> Self {
        Self(TaylorModel::linear_combination(
            constant,
            terms.map(|(coefficient, value)| (coefficient, &value.0)),
        ))
    }
}

impl<T: Float> Field for AffineForm<T> {
    #[inline(always)]
    fn exact(value: &T) -> Self {
        Self(TaylorModel::exact(value))
    }

    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        Self(self.0.add(&other.0))
    }

    #[inline(always)]
    fn sub(&self, other: &Self) -> Self {
        Self(self.0.sub(&other.0))
    }

    #[inline(always)]
    fn scale(&self, factor: &T) -> Self {
        Self(self.0.scale(factor))
    }

    #[inline(always)]
    fn recip(&self) -> Self {
        let (inverse, c) = (self.mid().recip(), self.0.coefficients());
        let tangent =
            from_fn(|k| if k == 0 { inverse.clone() } else { c[k].mul(&inverse).mul(&inverse).neg() });
        super::recip_from(self, &Self(TaylorModel::polynomial(tangent)))
    }
}

impl<T: Float> Enclosure for AffineForm<T> {
    #[inline(always)]
    fn magnitude(&self) -> T {
        self.mid().abs().add(&self.reach()).round_up()
    }

    fn midpoint(&self) -> Self {
        Self(TaylorModel::polynomial(self.0.coefficients().clone()))
    }

    #[inline(always)]
    fn inflate(&self, radius: &T) -> Self {
        Self(self.0.widen(radius))
    }
}
