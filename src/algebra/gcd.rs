//! Greatest common divisors, by the heuristic of Char, Geddes and Gonnet: evaluate at a large
//! integer, take the gcd there, and read the digits back. Division checks every result.

use rug::{Integer, Rational};

use super::modular::{PrimeSource, Primes};
use super::modular_polynomial as modular;
use super::polynomial::{Polynomial, PolynomialAlgebra};
use super::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::Result;

/// Whether two nonzero polynomials are proved coprime: modulo primes that keep the degree of `a`,
/// a common factor would keep its degree too.
fn proved_coprime(a: &Univariate, b: &Univariate, primes: &Primes) -> bool {
    let reduce = |p: &Univariate| p.coefficients().iter().map(|c| primes.reduce(c)).collect::<Vec<_>>();
    let (a, b) = (reduce(a), reduce(b));
    a.last().is_some_and(|&lead| primes.keep_nonzero(lead)) && modular::gcd(primes, a, b).len() == 1
}

/// The primitive greatest common divisor of two polynomials, not both zero.
pub fn univariate(a: &Univariate, b: &Univariate, budget: &Budget) -> Result<Univariate> {
    let (a, b) = (a.primitive(), b.primitive());
    if a.is_zero() || b.is_zero() {
        return Ok(if a.is_zero() { b } else { a });
    }
    // Finding primes would cost more than all else here.
    let (small, large) = if a.degree() < b.degree() { (&a, &b) } else { (&b, &a) };
    if small.degree() <= 1 {
        let divides = small.degree() == 1 && large.divided(small).is_some();
        return Ok(if divides { small.clone() } else { Univariate::new(vec![Integer::from(1)]) });
    }
    let mut source = PrimeSource::new(0);
    if proved_coprime(&a, &b, &source.next()) {
        return Ok(Univariate::new(vec![Integer::from(1)]));
    }
    let mut shift = a.height().min(b.height()) + 32;
    loop {
        budget.check()?;
        let divisor = Univariate::unpack(a.pack(shift).gcd(&b.pack(shift)), shift).primitive();
        if let Some((a, b)) = a.divided(&divisor).zip(b.divided(&divisor))
            && proved_coprime(&a, &b, &source.next())
        {
            return Ok(divisor);
        }
        shift += shift / 2;
    }
}

/// The parts of a nonzero polynomial p: p/gcd(p, p'), which has each root once, and gcd(p, p'), which
/// has the multiple ones.
pub fn split_multiple(p: &Univariate, budget: &Budget) -> Result<(Univariate, Univariate)> {
    let multiple = univariate(p, &p.derivative(), budget)?;
    Ok((p.primitive().divided(&multiple).expect("the gcd was checked by division"), multiple))
}

/// The greatest common divisor of two polynomials in two variables, up to a constant. `a` is not zero.
pub fn bivariate(a: &Polynomial, b: &Polynomial, budget: &Budget) -> Result<Polynomial> {
    let rows = [a, b].map(|p| p.primitive().rows());
    let mut shift = rows.iter().flatten().map(Univariate::height).max().unwrap_or(0) + 32;
    loop {
        let [at_a, at_b] =
            rows.each_ref().map(|rows| rows.iter().map(|row| row.pack(shift)).collect::<Univariate>());
        let content = at_a.content().gcd(&at_b.content());
        let image = univariate(&at_a, &at_b, budget)?;
        let terms = image.coefficients().iter().zip(0..).flat_map(|(value, j)| {
            let row = Univariate::unpack(Integer::from(value * &content), shift);
            row.coefficients()
                .iter()
                .zip(0..)
                .map(|(c, i)| (vec![i, j], Rational::from(c)))
                .collect::<Vec<_>>()
        });
        let divisor = Polynomial::from_terms(2, terms).primitive();
        if a.divided(&divisor).is_some() && b.divided(&divisor).is_some() {
            return Ok(divisor);
        }
        budget.check()?;
        shift += shift / 2;
    }
}

#[cfg(test)]
mod tests;
