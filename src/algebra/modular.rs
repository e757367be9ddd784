//! Arithmetic modulo several primes at once, one in each vector lane.
//!
//! An algorithm runs once for all lanes. It treats a value as zero if it is zero in every live lane,
//! and a lane in which a divisor vanishes is dropped as unlucky. So each lane that stays live holds a
//! true computation over its field.

use std::array::from_fn;
use std::cell::Cell;

use rug::Integer;
use rug::integer::Order;

use super::polynomial::Polynomial;
use crate::base::budget::Budget;
use crate::base::random::Random;

/// The number of primes in a batch.
pub const LANES: usize = 8;

/// A residue x modulo each prime, in Montgomery's form x 2^32.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(32))]
pub struct Residues([u32; LANES]);

/// A sum of products of residues that is not yet reduced. Each lane is below p 2^32.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub struct Sum([u64; LANES]);

/// A batch of primes between 2^30 and 2^31.
#[derive(Clone, Debug)]
pub struct Primes {
    moduli: [u32; LANES],
    /// -1/p modulo 2^32.
    inverses: [u32; LANES],
    /// 2^64 modulo p.
    shift: Residues,
    one: Residues,
    /// All ones in a live lane, and zero in a dropped one.
    live: Cell<[u32; LANES]>,
}

/// Distinct primes, from a start that the seed chooses.
pub struct PrimeSource(Integer);

impl PrimeSource {
    pub fn new(seed: u64) -> Self {
        Self(Integer::from((1 << 30) + (Random::new(seed).next() >> 35)))
    }

    /// For a computation that unlucky primes can spoil. They depend on the system, so that none is unlucky for a
    /// seed just because its coefficients were made of that seed's primes.
    pub fn for_system(system: &[Polynomial], seed: u64, budget: &Budget) -> Self {
        let numbers = system.iter().flat_map(|equation| equation.terms().values());
        let digits = numbers
            .flat_map(|number| [number.numer(), number.denom()])
            .flat_map(|whole| whole.to_digits::<u64>(Order::Lsf));
        Self::new(digits.fold(seed ^ budget.salt(), |state, digit| Random::new(state).next() ^ digit))
    }

    /// The next primes. GMP's test is exact below 2^64.
    pub fn moduli(&mut self) -> [u32; LANES] {
        from_fn(|_| {
            self.0.next_prime_mut();
            self.0.to_i32().expect("memory runs out long before the primes do") as u32
        })
    }

    pub fn next(&mut self) -> Primes {
        Primes::new(self.moduli())
    }
}

impl Primes {
    pub fn new(moduli: [u32; LANES]) -> Self {
        let inverse = |p: u32| (0..5).fold(p, |x, _| x.wrapping_mul(2_u32.wrapping_sub(p.wrapping_mul(x))));
        let power = |bits: u32| Residues(moduli.map(|p| ((1_u128 << bits) % u128::from(p)) as u32));
        Self {
            moduli,
            inverses: moduli.map(|p| inverse(p).wrapping_neg()),
            shift: power(64),
            one: power(32),
            live: Cell::new([u32::MAX; LANES]),
        }
    }

    #[inline(always)]
    pub fn one(&self) -> Residues {
        self.one
    }

    pub fn reduce(&self, value: &Integer) -> Residues {
        self.mul(Residues(self.moduli.map(|p| value.mod_u(p))), self.shift)
    }

    /// The residues of a number below 2^30.
    #[inline(always)]
    pub fn small(&self, value: usize) -> Residues {
        self.mul(Residues([value as u32; LANES]), self.shift)
    }

    /// Each live prime, with the ordinary residues of `values` modulo it.
    pub fn images(&self, values: &[Residues]) -> Vec<(u32, Vec<u32>)> {
        let plain: Vec<Residues> =
            values.iter().map(|&value| self.mul(value, Residues([1; LANES]))).collect();
        let live = (0..LANES).filter(|&lane| self.live.get()[lane] != 0);
        live.map(|lane| (self.moduli[lane], plain.iter().map(|value| value.0[lane]).collect())).collect()
    }

    /// Whether `value` is zero in every live lane.
    #[inline(always)]
    pub fn is_zero(&self, value: Residues) -> bool {
        let live = self.live.get();
        (0..LANES).fold(0, |any, lane| any | value.0[lane] & live[lane]) == 0
    }

    /// Drops the lanes in which `value` is zero. Returns whether any lane is left.
    #[inline(always)]
    pub fn keep_nonzero(&self, value: Residues) -> bool {
        let live = self.live.get();
        self.live.set(from_fn(|lane| if value.0[lane] == 0 { 0 } else { live[lane] }));
        !self.is_zero(value)
    }

    #[inline(always)]
    fn normal(&self, values: [u32; LANES]) -> Residues {
        Residues(from_fn(|lane| values[lane].min(values[lane].wrapping_sub(self.moduli[lane]))))
    }

    #[inline(always)]
    pub fn add(&self, a: Residues, b: Residues) -> Residues {
        self.normal(from_fn(|lane| a.0[lane] + b.0[lane]))
    }

    #[inline(always)]
    pub fn sub(&self, a: Residues, b: Residues) -> Residues {
        self.normal(from_fn(|lane| a.0[lane] + self.moduli[lane] - b.0[lane]))
    }

    #[inline(always)]
    pub fn neg(&self, a: Residues) -> Residues {
        self.sub(Residues::default(), a)
    }

    /// `sum + a b`.
    #[inline(always)]
    pub fn accumulate(&self, sum: Sum, a: Residues, b: Residues) -> Sum {
        Sum(from_fn(|lane| {
            let total = sum.0[lane] + u64::from(a.0[lane]) * u64::from(b.0[lane]);
            total.min(total.wrapping_sub(u64::from(self.moduli[lane]) << 32))
        }))
    }

    /// Montgomery's reduction: add the multiple of p that clears the low word, and drop that word.
    #[inline(always)]
    pub fn finish(&self, sum: Sum) -> Residues {
        self.normal(from_fn(|lane| {
            let multiple = (sum.0[lane] as u32).wrapping_mul(self.inverses[lane]);
            ((sum.0[lane] + u64::from(multiple) * u64::from(self.moduli[lane])) >> 32) as u32
        }))
    }

    #[inline(always)]
    pub fn mul(&self, a: Residues, b: Residues) -> Residues {
        self.finish(Sum(from_fn(|lane| u64::from(a.0[lane]) * u64::from(b.0[lane]))))
    }

    /// `a b + c d`, which is below 2 p^2 and so needs one reduction.
    #[inline(always)]
    pub fn mul_two(&self, a: Residues, b: Residues, c: Residues, d: Residues) -> Residues {
        let product = |x: Residues, y: Residues, lane: usize| u64::from(x.0[lane]) * u64::from(y.0[lane]);
        self.finish(Sum(from_fn(|lane| product(a, b, lane) + product(c, d, lane))))
    }

    /// The sum of three products.
    #[inline(always)]
    pub fn mul_three(&self, a: [Residues; 3], b: [Residues; 3]) -> Residues {
        let product = |k: usize, lane: usize| u64::from(a[k].0[lane]) * u64::from(b[k].0[lane]);
        self.finish(self.accumulate(Sum(from_fn(|lane| product(0, lane) + product(1, lane))), a[2], b[2]))
    }

    #[inline(always)]
    pub fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Residues, &'a Residues)>) -> Residues {
        let mut sum = Sum::default();
        for (&a, &b) in pairs {
            sum = self.accumulate(sum, a, b);
        }
        self.finish(sum)
    }

    /// The inverse, as the power p - 2. Drops the lanes in which `value` is zero.
    #[inline(always)]
    pub fn invert(&self, value: Residues) -> Residues {
        self.keep_nonzero(value);
        let (mut power, mut square) = (self.one, value);
        for bit in 0..31 {
            let factor = from_fn(|lane| {
                if (self.moduli[lane] - 2) >> bit & 1 == 1 { square.0[lane] } else { self.one.0[lane] }
            });
            power = self.mul(power, Residues(factor));
            square = self.mul(square, square);
        }
        power
    }
}

#[cfg(test)]
mod tests;
