//! Finds the traces that the kernel follows: a Groebner basis is computed modulo a prime with the kernel's own rounds, and the
//! rows that gave nothing new are left out.

use std::collections::BTreeSet;

use ridgewalk_certify::ideal::{self, Basis, Meter, PrimeField, Rounds, Trace, has_pure_powers};
use ridgewalk_certify::polynomial::{Exponents, Polynomial};
use ridgewalk_certify::rejection::Checked;

use super::monomials::Monomials;
use super::pairs::Pairs;

/// The rounds that give a Groebner basis modulo a prime.
pub struct ModularRun {
    pub rounds: Rounds,
    prime: u32,
    variables: usize,
    leads: Vec<Exponents>,
    /// How many of the first rounds must be exact for a bound on the zeros. `None` if these are infinitely many.
    exact: Option<usize>,
}

impl ModularRun {
    /// Runs in an order that eliminates the first few of so many `variables`.
    pub fn new(
        system: &[Polynomial],
        [variables, eliminated]: [usize; 2],
        prime: u32,
        meter: Meter,
    ) -> Checked<Self> {
        let field = PrimeField::new(prime).expect("the source gives primes below 2^31");
        let mut basis = Basis::new(system, variables, eliminated)?.modulo(field)?;
        let (mut table, mut pairs) = (Monomials::new(variables, eliminated), Pairs::default());
        let (mut rounds, mut leads, mut new) = (Rounds::new(), Vec::new(), basis.leads(0));
        let (mut last_fall, mut exact) = (0, None);
        loop {
            for lead in &new {
                let lead = table.insert(lead);
                pairs.add(&mut table, lead);
            }
            leads.append(&mut new);
            exact = exact.or(has_pure_powers(&leads, variables).then_some(last_fall));
            let selected = pairs.select(&table);
            if selected.is_empty() {
                return Ok(Self { rounds, prime, variables, leads, exact });
            }
            let mut seen = BTreeSet::new();
            let rows = selected.iter().flat_map(|pair| {
                let [first, second] = pair.members;
                [([first, second], pair.lcm), ([second, first], pair.lcm)]
            });
            let mut rows: Vec<_> = rows.filter(|(multiple, lcm)| seen.insert((multiple[0], *lcm))).collect();
            rows.sort_by(|a, b| table.compare(a.1, b.1));
            let (useful, top) = basis.extend(&Vec::from_iter(rows.iter().map(|row| row.0)), meter)?;
            new = basis.leads(leads.len());
            rounds.extend((!useful.is_empty()).then_some(useful));
            let kept = Vec::from_iter(
                leads.iter().chain(new.iter().filter(|lead| ideal::degree(lead) == top)).cloned(),
            );
            if kept.len() < leads.len() + new.len() && !has_pure_powers(&kept, variables) {
                last_fall = rounds.len();
            }
        }
    }

    /// The trace that bounds the number of zeros, and the bound that it should give. `None` if they are infinitely many.
    pub fn count(&self, meter: Meter) -> Checked<Option<(Trace, usize)>> {
        let Some((exact, modular)) = self.exact.map(|exact| self.rounds.split_at(exact)) else {
            return Ok(None);
        };
        let trace = Trace { exact: exact.to_vec(), prime: self.prime, modular: modular.to_vec() };
        Ok(Some((trace, ideal::standard_monomials(&self.leads, self.variables, meter)?)))
    }
}
