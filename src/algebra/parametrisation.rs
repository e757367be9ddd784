//! A rational univariate representation of the solutions of a system, lifted from primes.
//!
//! The last variable t is a linear form in the others. For a random functional L on the quotient
//! algebra, the sequence L(t^k) gives the minimal polynomial of t, and the sequences L(x t^k) give each
//! coordinate x as a function of t (Faugère and Mou; Rouillier).

use ridgewalk_certify::arithmetic::vectorised;
use rug::Rational;

use super::f4::{Element, Quotient, Trace};
use super::modular::{LANES, PrimeSource, Primes, Residues};
use super::modular_polynomial::{self as modular, Dense};
use super::polynomial::Polynomial;
use super::reconstruction::{Image, Reconstruction};
use super::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::random::Random;

/// The most residues that lifting may store: 2 GB of them.
const MAX_RESIDUES: usize = 1 << 29;

/// The solutions, projected to some of the variables: one for each root t of `eliminant`, at
/// `coordinates[j](t) / eliminant'(t)`. It is right unless the primes or the form were unlucky.
pub struct Parametrisation {
    /// A squarefree polynomial with one root for each solution.
    pub eliminant: Univariate,
    /// Its roots are those of the solutions that are not simple.
    pub multiple: Univariate,
    pub coordinates: Vec<Univariate>,
}

/// The degrees of the eliminant and of the multiple part. A generic form has the greatest.
type Degrees = [usize; 2];

/// A system with a chosen form, and its first images.
struct Start {
    trace: Trace,
    degrees: Degrees,
    /// Whether t generates the quotient, which shows that it separates the solutions.
    generates: bool,
    images: Vec<Image>,
}

/// Solves a system for its last `wanted` variables. Solutions that differ only in the others count as one, which is not
/// simple. Returns `None` if the system has infinitely many complex solutions.
pub fn solve(
    system: &[Polynomial],
    wanted: usize,
    seed: u64,
    budget: &Budget,
) -> Result<Option<Parametrisation>> {
    let (mut source, mut random) = (PrimeSource::for_system(system, seed, budget), Random::new(seed));
    // Small coefficients make the lifting shorter. A form with huge ones is taken to be generic,
    // and tells which of the small ones are as good.
    let mut tried: Vec<Start> = Vec::new();
    for bound in [0, 3, 30, 1 << 30] {
        let form: Vec<i64> = (1..wanted).map(|_| random.within(bound)).chain([1]).collect();
        let Some(start) = start(system, &form, &source.next(), seed, budget)? else { return Ok(None) };
        let generates = start.generates;
        tried.push(start);
        if generates || wanted == 1 {
            break;
        }
    }
    let best = tried[tried.len() - 1].degrees;
    let start = tried.swap_remove(tried.iter().position(|start| start.degrees == best).unwrap_or(0));
    lift(start, wanted, &mut source, seed, budget).map(Some)
}

fn unlucky() -> Error {
    Error::obstacle("the random primes were unlucky; try another seed")
}

fn start(
    system: &[Polynomial],
    form: &[i64],
    primes: &Primes,
    seed: u64,
    budget: &Budget,
) -> Result<Option<Start>> {
    let n = system[0].variables();
    let widen = |p: &Polynomial| {
        Polynomial::from_terms(
            n + 1,
            p.terms().iter().map(|(exponents, c)| ([exponents, &[0][..]].concat(), c.clone())),
        )
    };
    let definition =
        form.iter().zip(n - form.len()..).fold(Polynomial::variable(n + 1, n), |sum, (&c, j)| {
            sum.plus(Rational::from(-c), &Polynomial::variable(n + 1, j))
        });
    let extended: Vec<Polynomial> = system.iter().map(widen).chain([definition]).collect();
    let Some((trace, quotient)) = Trace::learn(&extended, primes, budget)? else { return Ok(None) };
    let (degrees, images) = represent(&quotient, form.len(), primes, seed, budget)?.ok_or_else(unlucky)?;
    Ok(Some(Start { trace, degrees, generates: degrees[0] + degrees[1] == quotient.products.len(), images }))
}

fn lift(
    start: Start,
    wanted: usize,
    source: &mut PrimeSource,
    seed: u64,
    budget: &Budget,
) -> Result<Parametrisation> {
    let Start { trace, degrees, mut images, .. } = start;
    let numerators = loop {
        budget.report("lifting", images.len(), None)?;
        if let Some(numerators) = Reconstruction::new(&images).fractions(&images) {
            break numerators;
        }
        if images.iter().map(|image| image.1.len()).sum::<usize>() > MAX_RESIDUES {
            return Err(Error::obstacle(
                "lifting would pass the memory limit of 2 GB; shorten the coefficients",
            ));
        }
        let count = (images.len() / LANES / 8).max(2).next_multiple_of(rayon::current_num_threads());
        let batches: Vec<_> = (0..count).map(|_| source.moduli()).collect();
        let results = budget.quiet().each("", &batches, |&moduli| {
            let primes = Primes::new(moduli);
            let Some(quotient) = trace.replay(&primes, budget)? else { return Ok(None) };
            represent(&quotient, wanted, &primes, seed, budget)
        })?;
        let before = images.len();
        images.extend(
            results.into_iter().flatten().filter(|result| result.0 == degrees).flat_map(|result| result.1),
        );
        if images.len() == before {
            return Err(unlucky());
        }
    };
    let mut numerators = numerators.into_iter();
    let mut take = |count: usize| numerators.by_ref().take(count).collect::<Univariate>();
    Ok(Parametrisation {
        eliminant: take(degrees[0] + 1),
        multiple: take(degrees[1] + 1),
        coordinates: (0..wanted).map(|_| take(degrees[0])).collect(),
    })
}

/// The coefficients of a [`Parametrisation`], one polynomial after another, modulo each live prime.
fn represent(
    quotient: &Quotient,
    wanted: usize,
    primes: &Primes,
    seed: u64,
    budget: &Budget,
) -> Result<Option<(Degrees, Vec<Image>)>> {
    let dimension = quotient.products.len();
    let coordinates = &quotient.variables[quotient.variables.len() - 1 - wanted..][..wanted];
    let mut random = Random::new(seed);
    let mut functional: Dense =
        (0..dimension).map(|_| primes.small((random.next() >> 34) as usize)).collect();
    let mut next = functional.clone();
    let (mut powers, mut sequences) = (Dense::new(), vec![Dense::new(); wanted]);
    for k in 0..2 * dimension {
        budget.check()?;
        powers.push(functional[0]);
        vectorised(
            #[inline(always)]
            || {
                for (sequence, x) in sequences.iter_mut().zip(coordinates).filter(|_| k < dimension) {
                    sequence.push(apply(primes, &functional, x));
                }
                for (value, product) in next.iter_mut().zip(&quotient.products) {
                    *value = apply(primes, &functional, product);
                }
            },
        );
        std::mem::swap(&mut functional, &mut next);
    }

    let minimal = modular::minimal_polynomial(primes, &powers);
    let degree = minimal.len() - 1;
    // The series sum s_k / t^(k + 1) equals this numerator divided by the minimal polynomial.
    let numerator =
        |s: &[Residues]| (0..degree).map(|k| primes.dot(minimal[k + 1..].iter().zip(s))).collect::<Dense>();
    let multiple = modular::gcd(primes, minimal.clone(), modular::derivative(primes, &minimal));
    if multiple.is_empty() {
        return Ok(None);
    }
    let eliminant = modular::divide(primes, minimal.clone(), &multiple).0;
    let times = |a: &[Residues], b: &[Residues]| {
        modular::divide(primes, modular::product(primes, a, b), &eliminant).1
    };
    let Some(inverse) = modular::inverse(primes, numerator(&powers), &eliminant) else { return Ok(None) };
    let scale = times(&inverse, &modular::derivative(primes, &eliminant));
    let mut all = [&eliminant[..], &multiple].concat();
    for sequence in &sequences {
        let mut coordinate = times(&numerator(sequence), &scale);
        coordinate.resize(eliminant.len() - 1, Residues::default());
        all.extend(coordinate);
    }
    Ok(Some(([eliminant.len() - 1, multiple.len() - 1], primes.images(&all))))
}

#[inline(always)]
fn apply(primes: &Primes, functional: &[Residues], element: &Element) -> Residues {
    primes.dot(element.indices.iter().map(|&index| &functional[index as usize]).zip(&element.values))
}

#[cfg(test)]
mod tests;
