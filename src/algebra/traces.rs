//! Proposes the evidence by which the kernel bounds or locates the zeros of a system.

use ridgewalk_certify::ideal::{Basis, Eliminants, Projection, Rounds, Trace};
use rug::Rational;

use super::f4::trace_search::ModularRun;
use super::modular::PrimeSource;
use super::parametrisation;
use super::polynomial::Polynomial;
use super::quotient_algebra::{from_univariate, to_univariate};
use super::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};

fn run(system: &[Polynomial], variables: usize, eliminated: usize, budget: &Budget) -> Result<ModularRun> {
    let prime = PrimeSource::for_system(system, 0, budget).moduli()[0];
    budget.metered(|meter| ModularRun::new(system, [variables, eliminated], prime, meter))
}

/// A trace, and the bound on the zeros that it should give. `None` if they are infinitely many.
pub fn count(system: &[Polynomial], variables: usize, budget: &Budget) -> Result<Option<(Trace, usize)>> {
    let run = run(system, variables, 0, budget)?;
    budget.metered(|meter| run.count(meter))
}

/// The rounds that eliminate the first few variables, and the members of the ideal that they leave.
pub fn elimination(
    system: &[Polynomial],
    variables: usize,
    eliminated: usize,
    budget: &Budget,
) -> Result<(Rounds, Vec<Polynomial>)> {
    let rounds = run(system, variables, eliminated, budget)?.rounds;
    let basis = budget.metered(|meter| Basis::derived(system, variables, eliminated, &rounds, meter))?;
    Ok((rounds, basis.free_members()))
}

/// The minimal polynomial of one variable on the finitely many zeros of a system.
fn minimal_polynomial(system: &[Polynomial], index: usize, budget: &Budget) -> Result<Univariate> {
    let moved_last = |p: &Polynomial| {
        let terms =
            p.terms().iter().map(|(e, c)| ([&e[..index], &e[index + 1..], &[e[index]]].concat(), c.clone()));
        Polynomial::from_terms(p.variables(), terms)
    };
    let system: Vec<_> = system.iter().filter(|p| !p.is_zero()).map(moved_last).collect();
    let found = parametrisation::solve(&system, 1, 0, budget)?;
    let found = found.ok_or_else(|| Error::obstacle("the random primes were unlucky"))?;
    let [simple, multiple] = [&found.eliminant, &found.multiple].map(|p| from_univariate(p, 1, 0));
    Ok(to_univariate(&simple.times(&multiple, budget)?))
}

fn finite(eliminated: usize, rounds: Rounds, polynomials: &[Univariate]) -> Projection {
    let polynomials =
        polynomials.iter().map(|p| p.coefficients().iter().map(Rational::from).collect()).collect();
    Projection::Finite(Eliminants { eliminated, rounds, polynomials })
}

/// Eliminants for the last `wanted` variables, and their evidence. `None` if the zeros are infinitely many.
pub fn projection(
    system: &[Polynomial],
    variables: usize,
    wanted: usize,
    budget: &Budget,
) -> Result<Option<(Projection, Vec<Univariate>)>> {
    let run = run(system, variables, 0, budget)?;
    Ok(match budget.metered(|meter| run.count(meter))? {
        None => None,
        Some((trace, 0)) => Some((Projection::Empty(trace), vec![Univariate::new(vec![1.into()]); wanted])),
        Some(_) => {
            let eliminants =
                (variables - wanted..variables).map(|index| minimal_polynomial(system, index, budget));
            let eliminants = eliminants.collect::<Result<Vec<_>>>()?;
            Some((finite(0, run.rounds, &eliminants), eliminants))
        }
    })
}

/// The evidence of an eliminant for the last variable, for a system that may have infinitely many zeros.
pub fn projection_to_last(system: &[Polynomial], variables: usize, budget: &Budget) -> Result<Projection> {
    let (rounds, members) = elimination(system, variables, variables - 1, budget)?;
    let least = members.iter().min_by_key(|member| member.degree());
    let least = least.ok_or_else(|| Error::obstacle("a variable takes infinitely many values"))?;
    Ok(finite(variables - 1, rounds, &[to_univariate(least)]))
}
