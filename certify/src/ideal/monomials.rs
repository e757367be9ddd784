//! Monomials that are packed into one integer each, so that a product is a sum and the monomial order is that of integers.
//!
//! With the base B, the monomial with the exponents e_j is (B k + d) B^n - sum e_j B^j, where d is its degree and k is its
//! degree in the eliminated variables. So monomials are ordered by k, and then in the graded reverse lexicographic order.
//! This holds while every degree is below B/2, which the callers check.

use crate::polynomial::Exponents;

/// A packed monomial.
pub(super) type Monomial = u128;

/// The least and the greatest number of bits of one exponent.
const BITS: [usize; 2] = [4, 16];

/// How the monomials in some variables are packed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Packing {
    pub variables: usize,
    /// How many of the first variables the order eliminates.
    pub eliminated: usize,
    bits: usize,
    /// The highest bit of each exponent, which is never set in a monomial.
    guards: u128,
}

impl Packing {
    /// `None` if there are too many variables.
    pub fn new(variables: usize, eliminated: usize) -> Option<Self> {
        let bits = (128 / (variables + 2)).min(BITS[1]);
        (bits >= BITS[0] && eliminated <= variables).then(|| {
            let guards = (1..=variables).map(|j| 1 << (bits * j - 1)).sum();
            Self { variables, eliminated, bits, guards }
        })
    }

    pub fn max_degree(&self) -> u32 {
        (1 << (self.bits - 1)) - 1
    }

    /// The monomial with these exponents, whose sum must be at most twice the greatest degree.
    pub fn pack(&self, exponents: &[u16]) -> Monomial {
        let degree = |exponents: &[u16]| exponents.iter().map(|&e| u128::from(e)).sum::<u128>();
        let degrees = (degree(&exponents[..self.eliminated]) << self.bits) + degree(exponents);
        let digits = exponents.iter().rev().fold(0, |digits, &e| digits << self.bits | u128::from(e));
        (degrees << (self.bits * self.variables)) - digits
    }

    fn digits(&self, monomial: Monomial) -> u128 {
        monomial.wrapping_neg() & ((1 << (self.bits * self.variables)) - 1)
    }

    fn digit(&self, digits: u128, index: usize) -> u16 {
        (digits >> (self.bits * index) & ((1 << self.bits) - 1)) as u16
    }

    pub fn exponents(&self, monomial: Monomial) -> Exponents {
        (0..self.variables).map(|j| self.digit(self.digits(monomial), j)).collect()
    }

    pub fn degree(&self, monomial: Monomial) -> u32 {
        self.digit(monomial + self.digits(monomial), self.variables).into()
    }

    /// Whether `a` divides `b`. The subtraction clears a guard exactly where an exponent of `a` is the greater.
    pub fn divides(&self, a: Monomial, b: Monomial) -> bool {
        ((self.digits(b) | self.guards) - self.digits(a)) & self.guards == self.guards
    }

    pub fn lcm(&self, a: Monomial, b: Monomial) -> Monomial {
        let greater = self.exponents(a).into_iter().zip(self.exponents(b)).map(|(a, b)| a.max(b));
        self.pack(&Exponents::from_iter(greater))
    }
}
