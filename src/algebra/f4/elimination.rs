//! Elimination ideals, lifted from a Groebner basis modulo primes.

use rug::Rational;

use super::{Run, replayed};
use crate::algebra::modular::{PrimeSource, Primes, Residues};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::reconstruction::{Image, Reconstruction};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};

/// Generators of the members of an ideal that are free of the first `block` variables, if the primes are lucky.
pub fn eliminate(system: &[Polynomial], block: usize, seed: u64, budget: &Budget) -> Result<Vec<Polynomial>> {
    let mut source = PrimeSource::for_system(system, seed, budget);
    let primes = source.next();
    let Run { basis, inputs, polynomials, rounds } = Run::ordered(system, block, &primes, budget)?;
    let is_free =
        |&member: &usize| basis.table.exponents(basis.supports[member][0])[..block].iter().all(|&e| e == 0);
    let members: Vec<usize> = basis.pairs.active().iter().copied().filter(is_free).collect();
    let images_of = |polynomials: &[Vec<Residues>], primes: &Primes| -> Vec<Image> {
        primes.images(&members.iter().flat_map(|&member| polynomials[member].clone()).collect::<Vec<_>>())
    };
    let mut images = images_of(&polynomials, &primes);
    let mut numerators = loop {
        if let Some(numerators) = Reconstruction::new(&images).fractions(&images) {
            break numerators.into_iter();
        }
        let before = images.len();
        for _ in 0..2 + before / 32 {
            let primes = source.next();
            images.extend(
                replayed(&inputs, &rounds, &primes, budget)?.iter().flat_map(|p| images_of(p, &primes)),
            );
        }
        if images.len() == before {
            return Err(Error::obstacle("the random primes were unlucky; try another seed"));
        }
    };
    let lifted = |&member: &usize| {
        let exponents = basis.supports[member].iter().map(|&m| basis.table.exponents(m).to_vec());
        Polynomial::from_terms(system[0].variables(), exponents.zip(numerators.by_ref().map(Rational::from)))
    };
    Ok(members.iter().map(lifted).collect())
}
