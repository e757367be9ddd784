//! A bound on the number of solutions that no unlucky prime can spoil.
//!
//! Let a system have at most N solutions modulo p, with multiplicities. Then it has at most N over the complex
//! numbers, unless a component of its solutions goes to infinity modulo p. In that case p divides a fixed nonzero
//! coefficient of the component's Chow form. The arithmetic Bézout inequality bounds the product of those
//! coefficients. So if the primes that give N have a greater product, one of them is not unlucky.

use rug::Integer;

use super::{Run, replayed};
use crate::algebra::modular::{LANES, PrimeSource, Primes};
use crate::algebra::polynomial::Polynomial;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};

/// The most primes that a proof may take.
const MAX_PRIMES: usize = 4_000_000;
/// Each prime has more bits than this.
const PRIME_BITS: u32 = 30;

/// A bound on the bits of the product of those Chow-form coefficients, for n equations in n unknowns.
///
/// With degrees d_i and coefficients of h bits, the solutions have a degree of at most D = prod d_i, and a height of
/// at most D (h sum 1/d_i + 2n log(n + 1)). The logarithm of a coefficient of a Chow form exceeds the height by at
/// most (n + 1) log(n + 1) times the degree (Krick, Pardo and Sombra).
fn unlucky_bits(system: &[Polynomial], coefficients: &[Vec<Integer>]) -> Integer {
    let n = system.len() as u32;
    let height = coefficients.iter().flatten().map(Integer::significant_bits).max().unwrap_or(0);
    let degrees = || system.iter().map(|equation| equation.degree().max(1));
    let each = degrees().map(|degree| Integer::from(height.div_ceil(degree))).sum::<Integer>();
    (each + (3 * n + 1) * (n.ilog2() + 1)) * degrees().map(Integer::from).product::<Integer>()
}

/// A proved bound on the number of complex solutions of n equations in n unknowns, with multiplicities. `None` if
/// they seem to be infinitely many.
///
/// A replay need not give a Groebner basis. It gives members of the ideal with the leading monomials of the first
/// run, and that bounds the number from above.
pub fn proved_count(system: &[Polynomial], seed: u64, budget: &Budget) -> Result<Option<usize>> {
    assert_eq!(system.len(), system[0].variables());
    let mut source = PrimeSource::new(seed);
    let Some(Run { mut basis, inputs, rounds, .. }) = Run::new(system, &source.next(), budget)? else {
        return Ok(None);
    };
    let needed = (unlucky_bits(system, &inputs) / PRIME_BITS + 1_u32).to_usize();
    let needed = needed.filter(|&needed| needed <= MAX_PRIMES).ok_or_else(|| {
        Error::obstacle(format!(
            "a proof that no routing point is missing would pass the limit of {MAX_PRIMES} primes; \
             use fewer conditions, or do without a proof"
        ))
    })?;
    let mut agreed = 0;
    while agreed < needed {
        budget.report("proof of the count", agreed, Some(needed))?;
        let batches: Vec<_> =
            (0..(needed - agreed).div_ceil(LANES).min(64)).map(|_| source.moduli()).collect();
        let live = budget.quiet().each("", &batches, |&moduli| {
            let primes = Primes::new(moduli);
            Ok(replayed(&inputs, &rounds, &primes, budget)?.map_or(0, |_| primes.images(&[]).len()))
        })?;
        match live.iter().sum() {
            0 => return Err(Error::obstacle("the random primes were unlucky; try another seed")),
            more => agreed += more,
        }
    }
    Ok(Some(basis.staircase(budget)?.0.len()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::f4::count;

    /// (a x^2 - x + 1, y - x) has two solutions. Modulo a divisor of a it has one.
    fn system(a: Integer) -> Vec<Polynomial> {
        let terms = [(vec![2, 0], a.into()), (vec![1, 0], (-1).into()), (vec![0, 0], 1.into())];
        vec![
            Polynomial::from_terms(2, terms),
            Polynomial::variable(2, 1).plus(-1, &Polynomial::variable(2, 0)),
        ]
    }

    #[test]
    fn primes_that_lose_a_solution_prove_nothing() {
        let (budget, mut source) = (Budget::default(), PrimeSource::new(0));
        assert_eq!(proved_count(&system(7.into()), 0, &budget), Ok(Some(2)));
        // Hidden below the leading terms, a becomes visible only in the course of the elimination.
        let a: Integer = (0..5).flat_map(|_| source.moduli()).map(Integer::from).product();
        let mut hidden = system(a + 1);
        hidden[0] = hidden[0].clone().plus(-1, &Polynomial::from_terms(2, [(vec![1, 1], 1.into())]));
        let mut unlucky = Run::new(&hidden, &PrimeSource::new(0).next(), &budget).unwrap().unwrap();
        assert_eq!(unlucky.basis.staircase(&budget).unwrap().0.len(), 1);
        assert_eq!(count(&hidden, 0, &budget), Ok(Some(2)));
        assert!(proved_count(&hidden, 0, &budget).is_err());
        assert_eq!(proved_count(&hidden, 1, &budget), Ok(Some(2)));
    }
}
