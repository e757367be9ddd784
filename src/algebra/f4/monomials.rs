//! A hash table of monomials, in which equal ones have the same index.

use std::cmp::Ordering;

use crate::base::random::Random;

/// The index of a monomial in its table.
pub type Monomial = u32;

const EMPTY: Monomial = Monomial::MAX;

#[derive(Clone, Copy)]
struct Summary {
    /// A random linear function of the exponents, so that the hash of a product is a sum.
    hash: u64,
    /// Bits that a multiple also has, for a quick test of divisibility.
    mask: u64,
    degree: u32,
}

/// The monomials that have occurred so far, and the monomial order.
pub struct Monomials {
    variables: usize,
    /// How many of the first variables the order eliminates.
    block: usize,
    weights: Vec<u64>,
    exponents: Vec<u16>,
    summaries: Vec<Summary>,
    /// Open addressing, at most half full.
    buckets: Vec<Monomial>,
    scratch: Vec<u16>,
}

impl Monomials {
    pub fn new(variables: usize, block: usize) -> Self {
        let mut random = Random::new(0);
        Self {
            variables,
            block,
            weights: (0..variables).map(|_| random.next()).collect(),
            exponents: Vec::new(),
            summaries: Vec::new(),
            buckets: vec![EMPTY; 1 << 10],
            scratch: vec![0; variables],
        }
    }

    pub fn len(&self) -> usize {
        self.summaries.len()
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn exponents(&self, monomial: Monomial) -> &[u16] {
        &self.exponents[monomial as usize * self.variables..][..self.variables]
    }

    pub fn degree(&self, monomial: Monomial) -> u32 {
        self.summaries[monomial as usize].degree
    }

    pub fn insert(&mut self, exponents: &[u16]) -> Monomial {
        self.scratch.copy_from_slice(exponents);
        self.insert_scratch(None)
    }

    /// The bucket of the monomial with this hash that `matches` accepts, or the free one where it belongs.
    fn probe(&self, hash: u64, matches: impl Fn(Monomial) -> bool) -> usize {
        let mask = self.buckets.len() - 1;
        let mut bucket = (hash >> 32) as usize & mask;
        while self.buckets[bucket] != EMPTY && !matches(self.buckets[bucket]) {
            bucket = (bucket + 1) & mask;
        }
        bucket
    }

    fn insert_scratch(&mut self, hash: Option<u64>) -> Monomial {
        let terms = self.scratch.iter().zip(&self.weights).map(|(&e, weight)| weight.wrapping_mul(e.into()));
        let hash = hash.unwrap_or_else(|| terms.fold(0, u64::wrapping_add));
        let bucket = self
            .probe(hash, |m| self.summaries[m as usize].hash == hash && self.exponents(m) == self.scratch);
        if self.buckets[bucket] != EMPTY {
            return self.buckets[bucket];
        }
        let bit = |bit: usize| {
            u64::from(usize::from(self.scratch[bit % self.variables]) > bit / self.variables) << bit
        };
        let degree = self.scratch.iter().map(|&e| u32::from(e)).sum();
        let monomial = self.len() as Monomial;
        self.summaries.push(Summary { hash, mask: (0..64).map(bit).sum(), degree });
        self.exponents.extend_from_slice(&self.scratch);
        self.buckets[bucket] = monomial;
        if 2 * self.len() > self.buckets.len() {
            self.buckets = vec![EMPTY; 2 * self.buckets.len()];
            for old in 0..self.len() {
                let bucket = self.probe(self.summaries[old].hash, |_| false);
                self.buckets[bucket] = old as Monomial;
            }
        }
        monomial
    }

    fn combine(
        &mut self,
        a: Monomial,
        b: Monomial,
        hash: Option<u64>,
        operation: impl Fn(u16, u16) -> u16,
    ) -> Monomial {
        let [a, b] = [a, b].map(|m| &self.exponents[m as usize * self.variables..][..self.variables]);
        for ((target, &a), &b) in self.scratch.iter_mut().zip(a).zip(b) {
            *target = operation(a, b);
        }
        self.insert_scratch(hash)
    }

    pub fn product(&mut self, a: Monomial, b: Monomial) -> Monomial {
        let hash = self.summaries[a as usize].hash.wrapping_add(self.summaries[b as usize].hash);
        self.combine(a, b, Some(hash), |a, b| a + b)
    }

    /// `a / b`, where `b` divides `a`.
    pub fn quotient(&mut self, a: Monomial, b: Monomial) -> Monomial {
        self.combine(a, b, None, |a, b| a - b)
    }

    pub fn lcm(&mut self, a: Monomial, b: Monomial) -> Monomial {
        self.combine(a, b, None, u16::max)
    }

    pub fn divides(&self, a: Monomial, b: Monomial) -> bool {
        self.summaries[a as usize].mask & !self.summaries[b as usize].mask == 0
            && self.exponents(a).iter().zip(self.exponents(b)).all(|(a, b)| a <= b)
    }

    /// By the degree in the eliminated variables, and then in the graded reverse lexicographic order.
    pub fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        let reversed = |m| self.exponents(m).iter().rev();
        let degrees = |m| (self.exponents(m)[..self.block].iter().sum::<u16>(), self.degree(m));
        degrees(a).cmp(&degrees(b)).then_with(|| reversed(b).cmp(reversed(a)))
    }
}
