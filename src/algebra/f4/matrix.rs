//! Sparse elimination on the matrices of F4.

use ridgewalk_certify::arithmetic::vectorised;

use crate::algebra::modular::{Primes, Residues, Sum};
use crate::base::budget::Budget;
use crate::base::error::Result;

/// A monomial multiple of a monic polynomial: the index of that polynomial, and the column of each of its terms.
#[derive(Clone, Debug)]
pub struct Row {
    pub polynomial: usize,
    pub columns: Vec<u32>,
}

/// The shape of a matrix. It holds no residue, so it serves every batch of primes.
#[derive(Clone, Debug)]
pub struct Matrix {
    pub width: usize,
    /// Rows with distinct first columns.
    pub reducers: Vec<Row>,
    /// The rows to be reduced.
    pub targets: Vec<Row>,
}

/// A reduced row.
#[derive(Clone, Debug, Default)]
pub struct Reduced {
    pub columns: Vec<u32>,
    pub values: Vec<Residues>,
}

type Pivot<'a> = Option<(&'a [u32], &'a [Residues])>;

/// Reduces rows one after another in a dense workspace.
struct Eliminator<'a> {
    primes: &'a Primes,
    dense: Vec<Sum>,
    reducers: Vec<Pivot<'a>>,
    /// The new pivot rows. For each column, `found_at` has the index of the row whose pivot is there.
    found: Vec<Reduced>,
    found_at: Vec<Option<u32>>,
    /// The columns whose reducers the last row needed.
    touched: Vec<u32>,
    /// The number of entries that the last reduction visited.
    work: usize,
}

impl<'a> Eliminator<'a> {
    fn new(matrix: &'a Matrix, polynomials: &'a [Vec<Residues>], primes: &'a Primes) -> Self {
        let mut reducers = vec![None; matrix.width];
        for row in &matrix.reducers {
            reducers[row.columns[0] as usize] = Some((&row.columns[..], &polynomials[row.polynomial][..]));
        }
        let (dense, found_at) = (vec![Sum::default(); matrix.width], vec![None; matrix.width]);
        Self { primes, dense, reducers, found: Vec::new(), found_at, touched: Vec::new(), work: 0 }
    }

    fn reduce(&mut self, columns: &[u32], values: &[Residues]) -> Reduced {
        let Self { primes, dense, reducers, found, found_at, touched, work } = self;
        *work = dense.len();
        let mut rest = Reduced::default();
        touched.clear();
        vectorised(
            #[inline(always)]
            || {
                let (primes, dense) = (primes.clone(), &mut dense[..]);
                for (&column, &value) in columns.iter().zip(values) {
                    dense[column as usize] = primes.accumulate(Sum::default(), value, primes.one());
                }
                for column in columns.first().map_or(dense.len(), |&first| first as usize)..dense.len() {
                    let value = primes.finish(std::mem::take(&mut dense[column]));
                    if primes.is_zero(value) {
                        continue;
                    }
                    let new = || {
                        found_at[column]
                            .map(|at| &found[at as usize])
                            .map(|row| (&row.columns[..], &row.values[..]))
                    };
                    let Some((columns, values)) = reducers[column].or_else(new) else {
                        rest.columns.push(column as u32);
                        rest.values.push(value);
                        continue;
                    };
                    touched.push(column as u32);
                    *work += columns.len();
                    let scale = primes.neg(value);
                    for (&column, &value) in columns[1..].iter().zip(&values[1..]) {
                        dense[column as usize] = primes.accumulate(dense[column as usize], scale, value);
                    }
                }
            },
        );
        rest
    }
}

/// The outcome of an elimination.
pub struct Echelon {
    /// The new monic rows, reduced by each other, with the greatest leading monomial first.
    pub rows: Vec<Reduced>,
    useful_targets: Vec<bool>,
    useful_columns: Vec<bool>,
}

impl Matrix {
    /// The number of entries.
    pub fn size(&self) -> usize {
        self.reducers.iter().chain(&self.targets).map(|row| row.columns.len()).sum()
    }

    /// Each target, reduced by the reducers alone.
    pub fn normal_forms(
        &self,
        polynomials: &[Vec<Residues>],
        primes: &Primes,
        budget: &Budget,
    ) -> Result<Vec<Reduced>> {
        let mut eliminator = Eliminator::new(self, polynomials, primes);
        let reduce = |row: &Row| {
            budget.check().map(|()| eliminator.reduce(&row.columns, &polynomials[row.polynomial]))
        };
        self.targets.iter().map(reduce).collect()
    }

    /// The rows of the reduced echelon form whose first column no reducer has.
    pub fn echelon(
        &self,
        polynomials: &[Vec<Residues>],
        primes: &Primes,
        budget: &Budget,
    ) -> Result<Echelon> {
        let mut eliminator = Eliminator::new(self, polynomials, primes);
        let (mut useful_targets, mut useful_columns) = (Vec::new(), vec![false; self.width]);
        for target in &self.targets {
            let mut row = eliminator.reduce(&target.columns, &polynomials[target.polynomial]);
            budget.spend(2 * eliminator.work)?;
            useful_targets.push(!row.columns.is_empty());
            if let Some(&lead) = row.values.first() {
                eliminator.touched.iter().for_each(|&column| useful_columns[column as usize] = true);
                let inverse = primes.invert(lead);
                row.values.iter_mut().for_each(|value| *value = primes.mul(*value, inverse));
                eliminator.found_at[row.columns[0] as usize] = Some(eliminator.found.len() as u32);
                eliminator.found.push(row);
            }
        }
        let order: Vec<usize> = eliminator.found_at.iter().flatten().map(|&at| at as usize).collect();
        for &at in order.iter().rev() {
            budget.check()?;
            let row = std::mem::take(&mut eliminator.found[at]);
            let mut reduced = eliminator.reduce(&row.columns[1..], &row.values[1..]);
            reduced.columns.insert(0, row.columns[0]);
            reduced.values.insert(0, row.values[0]);
            eliminator.found[at] = reduced;
        }
        let rows = order.iter().map(|&at| std::mem::take(&mut eliminator.found[at])).collect();
        Ok(Echelon { rows, useful_targets, useful_columns })
    }

    /// Drops the targets that reduced to zero, and the reducers that only they needed.
    pub fn prune(&mut self, echelon: &Echelon) {
        let mut useful = echelon.useful_targets.iter();
        self.targets.retain(|_| useful.next() == Some(&true));
        self.reducers.retain(|row| echelon.useful_columns[row.columns[0] as usize]);
    }
}
