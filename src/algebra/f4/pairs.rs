//! The critical pairs, pruned by the criteria of Gebauer and Möller.

use super::monomials::{Monomial, Monomials};

/// Two members of the basis, and the least common multiple of their leading monomials.
#[derive(Clone, Copy)]
pub struct Pair {
    pub members: [usize; 2],
    pub lcm: Monomial,
}

/// The critical pairs that still have to be reduced.
#[derive(Default)]
pub struct Pairs {
    pending: Vec<Pair>,
    /// The leading monomial of every polynomial so far.
    leads: Vec<Monomial>,
    /// The polynomials whose leading monomial no later one divides.
    active: Vec<usize>,
}

impl Pairs {
    /// Takes in the next polynomial, which has this leading monomial.
    pub fn add(&mut self, table: &mut Monomials, lead: Monomial) {
        let new = self.leads.len();
        let leads = &self.leads;
        self.pending.retain(|pair| {
            !table.divides(lead, pair.lcm)
                || pair.members.iter().any(|&old| table.lcm(leads[old], lead) == pair.lcm)
        });
        let mut fresh: Vec<(Pair, bool)> = Vec::new();
        for &old in &self.active {
            let lcm = table.lcm(leads[old], lead);
            let coprime = table.degree(lcm) == table.degree(lead) + table.degree(leads[old]);
            fresh.push((Pair { members: [old, new], lcm }, coprime));
        }
        // A pair is not needed if the lcm of an earlier one divides its own. A coprime pair comes
        // first among equals, since it rules them out and is not needed itself.
        fresh.sort_by_key(|&(pair, coprime)| (table.degree(pair.lcm), !coprime));
        let mut kept: Vec<Monomial> = Vec::new();
        for (pair, coprime) in fresh {
            if !kept.iter().any(|&lcm| table.divides(lcm, pair.lcm)) {
                kept.push(pair.lcm);
                self.pending.extend((!coprime).then_some(pair));
            }
        }
        self.active.retain(|&old| !table.divides(lead, leads[old]));
        self.active.push(new);
        self.leads.push(lead);
    }

    /// Removes and returns the pairs of least degree.
    pub fn select(&mut self, table: &Monomials) -> Vec<Pair> {
        let least = self.pending.iter().map(|pair| table.degree(pair.lcm)).min();
        self.pending.extract_if(.., |pair| Some(table.degree(pair.lcm)) == least).collect()
    }

    /// The polynomials that a Groebner basis needs.
    pub fn active(&self) -> &[usize] {
        &self.active
    }

    /// A polynomial whose leading monomial divides `monomial`.
    pub fn divisor(&self, table: &Monomials, monomial: Monomial) -> Option<usize> {
        self.active.iter().copied().find(|&member| table.divides(self.leads[member], monomial))
    }

    /// Whether each variable has a power, perhaps 1, among the leading monomials.
    pub fn bounds_every_variable(&self, table: &Monomials) -> bool {
        let is_power = |lead: Monomial, j: usize| u32::from(table.exponents(lead)[j]) == table.degree(lead);
        (0..table.variables()).all(|j| self.active.iter().any(|&member| is_power(self.leads[member], j)))
    }
}
