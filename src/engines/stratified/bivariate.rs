//! Counts the real solutions of a system in two variables by resultants. These use no random primes, and are fast
//! in high degrees.

use super::systems::minors;
use crate::algebra::gcd::{self, split_multiple};
use crate::algebra::polynomial::{Polynomial, PolynomialAlgebra};
use crate::algebra::univariate::Univariate;
use crate::algebra::{real_roots, resultant};
use crate::base::budget::Budget;
use crate::base::error::Result;

/// The slopes of the projections that are tried.
const SHEARS: [i32; 3] = [2, -5, 23];
/// Below this product of degrees, a Groebner basis over the rationals is as fast.
const MIN_DEGREE: u32 = 10;

/// p(x + slope y, y), with integer coefficients.
fn sheared(p: &Polynomial, slope: i32, budget: &Budget) -> Result<Polynomial> {
    let line = Polynomial::variable(2, 0).plus(slope, &Polynomial::variable(2, 1));
    (0..=p.degree() as u16)
        .rev()
        .try_fold(Polynomial::constant(2, 0), |sum, power| {
            let row =
                p.terms().iter().filter(|term| term.0[0] == power).map(|(e, c)| (vec![0, e[1]], c.clone()));
            Ok(sum.times(&line, budget)?.plus(1, &Polynomial::from_terms(2, row)))
        })
        .map(|p| p.primitive())
}

/// For one projection, a nonzero polynomial that vanishes under each solution: the greatest common divisor of
/// the resultants of the first equation with the others. For two equations, its order at a point is the sum of the
/// intersection multiplicities above it, since the first is monic in y.
fn projected(system: &[Polynomial], slope: i32, budget: &Budget) -> Result<Option<Univariate>> {
    let curve = sheared(&system[0], slope, budget)?;
    if !curve.terms().contains_key(&vec![0, curve.degree() as u16]) {
        return Ok(None);
    }
    let mut common = Univariate::default();
    for other in system[1..].iter().filter(|other| !other.is_zero()) {
        let other = sheared(other, slope, budget)?;
        let resultant = resultant::pencil(&curve, &other, &other, &budget.quiet())?.swap_remove(0);
        if !resultant.is_zero() {
            common = gcd::univariate(&common, &resultant, budget)?;
        }
    }
    Ok((!common.is_zero()).then_some(common))
}

fn real_roots(squarefree: &Univariate, budget: &Budget) -> Result<usize> {
    Ok(real_roots::isolate(squarefree, budget)?.len())
}

fn is_applicable(system: &[Polynomial]) -> bool {
    matches!(system, [first, second, ..] if first.variables() == 2 && first.degree() * second.degree() >= MIN_DEGREE)
}

/// Whether a system is in two variables and is proved to have no real solution.
pub fn is_empty(system: &[Polynomial], budget: &Budget) -> Result<bool> {
    for slope in SHEARS.into_iter().filter(|_| is_applicable(system)) {
        if let Some(projected) = projected(system, slope, budget)?
            && real_roots(&split_multiple(&projected, budget)?.0, budget)? == 0
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A proved bound on the number of real critical points of `height` on one or two curves. They solve two
/// equations. If no real root of their resultant is multiple, at most one lies above each.
pub fn critical_count(curves: &[Polynomial], height: &Polynomial, budget: &Budget) -> Result<Option<usize>> {
    let system = match curves {
        _ if height.variables() != 2 => return Ok(None),
        [curve] => [vec![curve.clone()], minors(&[curve.clone(), height.clone()], 2, budget)?].concat(),
        _ => curves.to_vec(),
    };
    for slope in SHEARS.into_iter().filter(|_| system.len() == 2 && is_applicable(&system)) {
        let Some(projected) = projected(&system, slope, budget)? else { continue };
        let (squarefree, multiple) = split_multiple(&projected, budget)?;
        if real_roots(&split_multiple(&multiple, budget)?.0, budget)? == 0 {
            return real_roots(&squarefree, budget).map(Some);
        }
    }
    Ok(None)
}
