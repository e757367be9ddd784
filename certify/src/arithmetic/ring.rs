//! The operations that expressions are evaluated with.

use rug::Rational;

/// What a compiled expression can be evaluated in.
pub trait Ring: Clone {
    /// The form in which the expression's rational constants are given.
    type Coefficient: Clone;

    /// The cosine and the sine, in the rings that have them.
    fn try_cos_sin(&self) -> Option<[Self; 2]> {
        None
    }

    /// The product.
    fn mul(&self, other: &Self) -> Self;

    /// `constant + sum(coefficient * value)`. Enclosures allow for the error that
    /// [`Float::from_rational`] left in each coefficient.
    fn linear_combination<'a>(
        constant: &Self::Coefficient,
        terms: impl Iterator<Item = (&'a Self::Coefficient, &'a Self)>,
    ) -> Self
    where
        Self: 'a;
}

/// What the routing function's derivatives can be evaluated in.
pub trait Field: Ring {
    /// The constant with exactly this value.
    fn exact(value: &Self::Coefficient) -> Self;
    /// The sum.
    fn add(&self, other: &Self) -> Self;
    /// The difference.
    fn sub(&self, other: &Self) -> Self;
    /// The product with exactly this factor.
    fn scale(&self, factor: &Self::Coefficient) -> Self;
    /// The reciprocal. An enclosure that may hold zero gives one on which no predicate holds.
    fn recip(&self) -> Self;

    /// The power with an exponent of at least 1.
    fn pow(&self, exponent: u32) -> Self {
        let mut power = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = power.mul(&power);
            if exponent >> bit & 1 == 1 {
                power = power.mul(self);
            }
        }
        power
    }
}

impl Ring for Rational {
    type Coefficient = Self;

    fn mul(&self, other: &Self) -> Self {
        Self::from(self * other)
    }

    fn linear_combination<'a>(constant: &Self, terms: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        terms.fold(constant.clone(), |sum, (coefficient, value)| sum + Self::from(coefficient * value))
    }
}
