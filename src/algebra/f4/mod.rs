//! Faugère's F4 modulo primes, in the graded reverse lexicographic order.
//!
//! The first batch of primes learns a trace: the rows of each matrix that matter. Later batches replay
//! it, which is linear algebra alone.

pub mod buchberger;
pub mod elimination;
mod matrix;
mod monomials;
mod pairs;
pub mod trace_search;

use std::collections::{HashMap, HashSet};

use rug::Integer;

use self::matrix::{Matrix, Reduced, Row};
use self::monomials::{Monomial, Monomials};
use self::pairs::Pairs;
use super::modular::{PrimeSource, Primes, Residues};
use super::modular_polynomial::scaled;
use super::polynomial::{Polynomial, PolynomialAlgebra};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};

/// The most memory that the matrices and the basis may take.
const MAX_BYTES: usize = 4 << 30;

/// An element of the quotient algebra, by its coordinates in the staircase.
#[derive(Clone, Debug)]
pub struct Element {
    pub indices: Vec<u32>,
    pub values: Vec<Residues>,
}

/// The quotient by a zero-dimensional ideal. Its basis is the staircase, which starts with 1.
pub struct Quotient {
    /// The last variable times each monomial of the staircase.
    pub products: Vec<Element>,
    /// Each variable.
    pub variables: Vec<Element>,
}

/// What one run of F4 has learnt about a system with finitely many solutions.
pub struct Trace {
    inputs: Vec<Vec<Integer>>,
    /// Each matrix, and the columns of the rows that it gives.
    rounds: Vec<(Matrix, Vec<Vec<u32>>)>,
    /// The matrix that gives the normal forms of a [`Quotient`].
    last: Matrix,
    /// The index in the staircase of each of its columns that has no reducer.
    indices: Vec<u32>,
    dimension: usize,
}

/// The monomials of the basis during a run, without the coefficients.
struct Basis {
    table: Monomials,
    pairs: Pairs,
    supports: Vec<Vec<Monomial>>,
    bytes: usize,
}

impl Basis {
    fn add(&mut self, support: Vec<Monomial>) {
        self.pairs.add(&mut self.table, support[0]);
        self.bytes += support.len() * (size_of::<Residues>() + size_of::<Monomial>());
        self.supports.push(support);
    }

    /// The multiple of a polynomial that has this leading monomial, with monomials for columns.
    fn row(&mut self, polynomial: usize, lead: Monomial) -> Row {
        let shift = self.table.quotient(lead, self.supports[polynomial][0]);
        Row {
            polynomial,
            columns: self.supports[polynomial].iter().map(|&m| self.table.product(m, shift)).collect(),
        }
    }

    fn check_memory(&self, entries: usize) -> Result<()> {
        if self.bytes + 4 * entries + self.table.len() * (2 * self.table.variables() + 40) > MAX_BYTES {
            return Err(Error::obstacle(
                "the Groebner basis would pass the memory limit of 4 GB; use fewer variables or conditions",
            ));
        }
        Ok(())
    }

    /// Symbolic preprocessing: adds a reducer for every monomial that can have one, and numbers the
    /// columns. Returns the monomial of each.
    fn complete(
        &mut self,
        mut reducers: Vec<Row>,
        mut targets: Vec<Row>,
        budget: &Budget,
    ) -> Result<(Matrix, Vec<Monomial>)> {
        const UNSEEN: u32 = u32::MAX;
        let mut index_of = vec![UNSEEN; self.table.len()];
        let mut seen: Vec<Monomial> = Vec::new();
        let mut entries = 0;
        let mut note = |monomials: &[Monomial], seen: &mut Vec<Monomial>, table: &Monomials| {
            index_of.resize(table.len(), UNSEEN);
            seen.extend(
                monomials.iter().filter(|&&m| std::mem::replace(&mut index_of[m as usize], 0) == UNSEEN),
            );
            entries += monomials.len();
            entries
        };
        for row in &reducers {
            note(&row.columns[..1], &mut seen, &self.table);
        }
        let mut next = seen.len();
        for row in reducers.iter().chain(&targets) {
            note(&row.columns, &mut seen, &self.table);
        }
        while let Some(&monomial) = seen.get(next) {
            next += 1;
            if let Some(polynomial) = self.pairs.divisor(&self.table, monomial) {
                let row = self.row(polynomial, monomial);
                budget.spend(20 * row.columns.len())?;
                self.check_memory(note(&row.columns, &mut seen, &self.table))?;
                reducers.push(row);
            }
        }
        seen.sort_unstable_by(|&a, &b| self.table.compare(b, a));
        seen.iter().zip(0..).for_each(|(&monomial, column)| index_of[monomial as usize] = column);
        for row in reducers.iter_mut().chain(&mut targets) {
            row.columns.iter_mut().for_each(|column| *column = index_of[*column as usize]);
        }
        Ok((Matrix { width: seen.len(), reducers, targets }, seen))
    }

    /// The matrix of the pairs of least degree, unless none is left.
    fn next_matrix(&mut self, budget: &Budget) -> Result<Option<(Matrix, Vec<Monomial>)>> {
        let selected = self.pairs.select(&self.table);
        let Some(first) = selected.first() else { return Ok(None) };
        let degree = self.table.degree(first.lcm);
        budget.report("Groebner basis", degree as usize, None)?;
        if degree > u32::from(u16::MAX) {
            return Err(Error::obstacle(
                "the Groebner basis would pass the degree limit of 65535; lower the degree",
            ));
        }
        let (mut reducers, mut targets, mut entries) = (Vec::new(), Vec::new(), 0);
        let (mut leads, mut rows) = (HashSet::new(), HashSet::new());
        for pair in selected {
            for member in pair.members.into_iter().filter(|&member| rows.insert((member, pair.lcm))) {
                entries += self.supports[member].len();
                self.check_memory(entries)?;
                (if leads.insert(pair.lcm) { &mut reducers } else { &mut targets })
                    .push(self.row(member, pair.lcm));
            }
        }
        self.complete(reducers, targets, budget).map(Some)
    }

    /// The monomials that no leading monomial divides, and the variables.
    fn staircase(&mut self, budget: &Budget) -> Result<(Vec<Monomial>, Vec<Monomial>)> {
        let n = self.table.variables();
        let mut unit = |j| self.table.insert(&(0..n).map(|k| u16::from(k == j)).collect::<Vec<_>>());
        let (variables, one): (Vec<_>, _) = ((0..n).map(&mut unit).collect(), unit(n));
        let (mut pending, mut seen, mut staircase) = (vec![one], HashSet::from([one]), Vec::new());
        while let Some(monomial) = pending.pop() {
            budget.check()?;
            self.check_memory(0)?;
            if self.pairs.divisor(&self.table, monomial).is_none() {
                staircase.push(monomial);
                pending.extend(
                    variables.iter().map(|&x| self.table.product(monomial, x)).filter(|&m| seen.insert(m)),
                );
            }
        }
        Ok((staircase, variables))
    }
}

fn monic(inputs: &[Vec<Integer>], primes: &Primes) -> Vec<Vec<Residues>> {
    let reduce = |input: &Vec<Integer>| {
        let values: Vec<Residues> = input.iter().map(|c| primes.reduce(c)).collect();
        scaled(primes, &values, primes.invert(values[0]))
    };
    inputs.iter().map(reduce).collect()
}

/// A finished run of F4.
struct Run {
    basis: Basis,
    inputs: Vec<Vec<Integer>>,
    polynomials: Vec<Vec<Residues>>,
    rounds: Vec<(Matrix, Vec<Vec<u32>>)>,
}

impl Run {
    /// Runs F4 on nonzero polynomials. `None` if they have infinitely many common complex zeros.
    fn new(system: &[Polynomial], primes: &Primes, budget: &Budget) -> Result<Option<Self>> {
        let run = Self::ordered(system, 0, primes, budget)?;
        Ok(run.basis.pairs.bounds_every_variable(&run.basis.table).then_some(run))
    }

    /// Runs F4 in an order that eliminates the first `block` variables.
    fn ordered(system: &[Polynomial], block: usize, primes: &Primes, budget: &Budget) -> Result<Self> {
        let table = Monomials::new(system[0].variables(), block);
        let mut basis = Basis { table, pairs: Pairs::default(), supports: Vec::new(), bytes: 0 };
        let mut inputs = Vec::new();
        for polynomial in system.iter().map(Polynomial::primitive) {
            let terms = polynomial
                .terms()
                .iter()
                .map(|(exponents, c)| (basis.table.insert(exponents), c.numer().clone()));
            let mut terms: Vec<_> = terms.collect();
            terms.sort_by(|a, b| basis.table.compare(b.0, a.0));
            let (support, coefficients) = terms.into_iter().unzip();
            basis.add(support);
            inputs.push(coefficients);
        }

        let (mut polynomials, mut rounds) = (monic(&inputs, primes), Vec::new());
        while let Some((mut matrix, monomials)) = basis.next_matrix(budget)? {
            let echelon = matrix.echelon(&polynomials, primes, budget)?;
            matrix.prune(&echelon);
            basis.bytes += 4 * matrix.size();
            let mut shapes = Vec::new();
            for Reduced { columns, values } in echelon.rows {
                basis.add(columns.iter().map(|&column| monomials[column as usize]).collect());
                polynomials.push(values);
                shapes.push(columns);
            }
            rounds.extend((!shapes.is_empty()).then_some((matrix, shapes)));
        }
        Ok(Self { basis, inputs, polynomials, rounds })
    }
}

/// Replays a run modulo other primes, and returns its polynomials. `None` if a row differs in shape from the trace.
fn replayed(
    inputs: &[Vec<Integer>],
    rounds: &[(Matrix, Vec<Vec<u32>>)],
    primes: &Primes,
    budget: &Budget,
) -> Result<Option<Vec<Vec<Residues>>>> {
    let mut polynomials = monic(inputs, primes);
    for (matrix, shapes) in rounds {
        let rows = matrix.echelon(&polynomials, primes, budget)?.rows;
        if !rows.iter().map(|row| &row.columns).eq(shapes) {
            return Ok(None);
        }
        polynomials.extend(rows.into_iter().map(|row| row.values));
    }
    Ok(Some(polynomials))
}

/// The number of common zeros modulo random primes, with multiplicities. `None` if they are infinitely many.
pub fn count(system: &[Polynomial], seed: u64, budget: &Budget) -> Result<Option<usize>> {
    let run = Run::new(system, &PrimeSource::for_system(system, seed, budget).next(), budget)?;
    run.map(|mut run| Ok(run.basis.staircase(budget)?.0.len())).transpose()
}

impl Trace {
    /// The trace and the quotient. `None` if the polynomials have infinitely many common complex zeros.
    pub fn learn(
        system: &[Polynomial],
        primes: &Primes,
        budget: &Budget,
    ) -> Result<Option<(Self, Quotient)>> {
        let Some(Run { mut basis, inputs, polynomials, rounds }) = Run::new(system, primes, budget)? else {
            return Ok(None);
        };
        // A single monomial borrows its coefficient 1 from the lead of the first polynomial.
        let (staircase, variables) = basis.staircase(budget)?;
        let products: Vec<_> =
            staircase.iter().map(|&m| basis.table.product(m, variables[variables.len() - 1])).collect();
        let targets = products.into_iter().chain(variables).map(|m| Row { polynomial: 0, columns: vec![m] });
        let (last, monomials) = basis.complete(Vec::new(), targets.collect(), budget)?;
        let index_of: HashMap<Monomial, u32> = staircase.iter().copied().zip(0..).collect();
        let indices =
            monomials.iter().map(|monomial| index_of.get(monomial).copied().unwrap_or(u32::MAX)).collect();
        let trace = Self { inputs, rounds, last, indices, dimension: staircase.len() };
        let quotient = trace.quotient(&polynomials, primes, budget)?;
        Ok(Some((trace, quotient)))
    }

    /// The quotient modulo other primes. `None` if a row differs in shape from the trace.
    pub fn replay(&self, primes: &Primes, budget: &Budget) -> Result<Option<Quotient>> {
        let Some(polynomials) = replayed(&self.inputs, &self.rounds, primes, budget)? else {
            return Ok(None);
        };
        self.quotient(&polynomials, primes, budget).map(Some)
    }

    fn quotient(&self, polynomials: &[Vec<Residues>], primes: &Primes, budget: &Budget) -> Result<Quotient> {
        let element = |Reduced { columns, values }| Element {
            indices: columns.iter().map(|&column: &u32| self.indices[column as usize]).collect(),
            values,
        };
        let mut products: Vec<Element> =
            self.last.normal_forms(polynomials, primes, budget)?.into_iter().map(element).collect();
        let variables = products.split_off(self.dimension);
        Ok(Quotient { products, variables })
    }
}
