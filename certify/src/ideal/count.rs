//! Bounds the number of complex zeros of a system by exact steps and one prime.
//!
//! Theorem. Let J be an ideal of R[x], where R holds the rationals whose denominators the prime p does not divide. Suppose that
//! for each variable some member of J has a degree d and, modulo p, a part of degree d whose leading monomial is a power of that
//! variable. Then J has at most dim F_p[x]/J complex zeros, with multiplicities.
//!
//! Proof. Modulo p these parts of top degree have no common zero but the origin. So their multiples span all forms of some degree
//! e, modulo p, and by Nakayama's lemma also over R. Hence every monomial of degree e or more is congruent modulo J to a
//! polynomial of lower degree, and M = R[x]/J is a finitely generated R-module. Its rank is the number of zeros, and is at most
//! dim M/pM.
//!
//! The members that were derived exactly generate J. A member that is derived modulo p is the image of one of J. That one has
//! the same degree as long as no degree has fallen, for then it is a combination of rows that have at most its degree. So a prime
//! that loses a zero at infinity fails the hypothesis, and no prime gives a wrong bound.

use super::basis::{Basis, Meter, Multiple};
use super::coefficients::PrimeField;
use crate::polynomial::{Exponents, Polynomial};
use crate::rejection::{Checked, given, require};

/// The greatest bound.
const MAX_ZEROS: usize = 1_000_000;

/// The multiples that are reduced together in each round of a derivation. The new members get the next indices, in decreasing
/// order of their leading monomials.
pub type Rounds = Vec<Vec<Multiple>>;

/// How members of an ideal are derived from a system, first over the integers and then modulo a prime.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct Trace {
    /// The rounds over the integers.
    pub exact: Rounds,
    /// The prime.
    pub prime: u32,
    /// The rounds modulo the prime.
    pub modular: Rounds,
}

/// The degree of a monomial.
pub fn degree(exponents: &[u16]) -> u32 {
    exponents.iter().map(|&e| u32::from(e)).sum()
}

/// Whether each variable has a power, perhaps 1, among these monomials.
pub fn has_pure_powers(leads: &[Exponents], variables: usize) -> bool {
    (0..variables).all(|j| leads.iter().any(|lead| u32::from(lead[j]) == degree(lead)))
}

/// The number of monomials that none of `leads` divides.
pub fn standard_monomials(leads: &[Exponents], variables: usize, meter: Meter) -> Checked<usize> {
    // Each monomial is reached once, by raising its variables in increasing order.
    let (mut pending, mut count) = (vec![(vec![0; variables], 0)], 0);
    while let Some((monomial, least)) = pending.pop() {
        require!(meter(5 * leads.len()), "the check was stopped");
        if leads.iter().any(|lead| lead.iter().zip(&monomial).all(|(a, b)| a <= b)) {
            continue;
        }
        count += 1;
        require!(count <= MAX_ZEROS, "a trace leaves more than the limit of {MAX_ZEROS} zeros");
        for j in least..variables {
            let mut multiple: Exponents = monomial.clone();
            multiple[j] += 1;
            pending.push((multiple, j));
        }
    }
    Ok(count)
}

impl Trace {
    /// A bound on the number of complex zeros of a system in so many `variables`, with multiplicities.
    pub fn bound(&self, system: &[Polynomial], variables: usize, meter: Meter) -> Checked<usize> {
        let field = given!(PrimeField::new(self.prime), "{} is not a prime below 2^31", self.prime);
        let mut basis = Basis::derived(system, variables, 0, &self.exact, meter)?.modulo(field)?;
        let mut leads = basis.leads(0);
        // These are the leading monomials of members that have kept their degrees.
        let (mut kept, mut has_fallen) = (leads.clone(), false);
        for round in &self.modular {
            let (_, top) = basis.extend(round, meter)?;
            let new = basis.leads(leads.len());
            kept.extend(new.iter().filter(|lead| !has_fallen && degree(lead) == top).cloned());
            has_fallen |= new.iter().any(|lead| degree(lead) < top);
            leads.extend(new);
        }
        require!(
            has_pure_powers(&kept, variables),
            "the trace does not show that no zero is at infinity modulo its prime"
        );
        standard_monomials(&leads, variables, meter)
    }
}
