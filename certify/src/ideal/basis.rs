//! A growing list of members of an ideal. Each new one is a linear combination of monomial multiples of earlier ones, so it is
//! in the ideal whichever rows are chosen.

use std::collections::BTreeSet;

use rug::{Integer, Rational};

use super::coefficients::{Coefficients, Integers, PrimeField};
use super::monomials::{Monomial, Packing};
use crate::polynomial::{Exponents, Interrupt, Polynomial};
use crate::rejection::{Checked, Rejection, given, require};

/// The most memory that the members may take, and the most entries of one matrix.
const MAX_BYTES: usize = 1 << 30;
const MAX_ENTRIES: usize = 50_000_000;
/// The most memory that one coefficient may take.
const MAX_COEFFICIENT_BYTES: usize = 1 << 17;

/// Two indices of members. They name the least multiple of the first whose leading monomial that of the second divides.
pub type Multiple = [usize; 2];

/// Is told of each piece of work, in estimated nanoseconds, and says whether the work may go on.
pub type Meter<'a> = &'a dyn Fn(usize) -> bool;

impl Interrupt for Meter<'_> {
    type Error = Rejection;

    fn check(&self) -> Checked {
        spend(*self, 0)
    }
}

/// A normalised polynomial that is not zero, with its greatest monomial first.
#[derive(Clone, Debug)]
struct Member<E> {
    monomials: Vec<Monomial>,
    values: Vec<E>,
    degree: u32,
}

/// The rows of one elimination. Each has the column of each term, and the coefficients.
struct Matrix<'a, E> {
    /// The monomial of each column, greatest first.
    monomials: Vec<Monomial>,
    /// For each column whose monomial a leading monomial divides, a row that starts there.
    reducers: Vec<Option<(Vec<u32>, &'a [E])>>,
    targets: Vec<(Vec<u32>, &'a [E])>,
}

/// Members of an ideal. They need not be a Groebner basis.
#[derive(Clone, Debug)]
pub struct Basis<C: Coefficients> {
    ring: C,
    packing: Packing,
    members: Vec<Member<C::Element>>,
    /// The members whose leading monomial no later one divides.
    active: Vec<usize>,
    bytes: usize,
}

fn spend(meter: Meter, work: usize) -> Checked {
    require!(meter(work), "the check was stopped");
    Ok(())
}

impl<C: Coefficients> Basis<C> {
    fn add(&mut self, monomials: Vec<Monomial>, values: Vec<C::Element>) -> Checked {
        self.bytes +=
            values.iter().map(|value| size_of::<Monomial>() + self.ring.bytes(value)).sum::<usize>();
        require!(self.bytes <= MAX_BYTES, "the polynomials of a trace pass the limit of {MAX_BYTES} bytes");
        let degree = monomials.iter().map(|&monomial| self.packing.degree(monomial)).max().unwrap_or(0);
        self.active.retain(|&old| !self.packing.divides(monomials[0], self.members[old].monomials[0]));
        self.active.push(self.members.len());
        self.members.push(Member { monomials, values, degree });
        Ok(())
    }

    /// The exponents of the leading monomial of each member, from the member with the index `first` on.
    pub fn leads(&self, first: usize) -> Vec<Exponents> {
        self.members[first..].iter().map(|member| self.packing.exponents(member.monomials[0])).collect()
    }

    /// The matrix of some monomial multiples, with the rows that reduce them.
    fn matrix<'a>(
        &'a self,
        targets: Vec<(&'a Member<C::Element>, Monomial)>,
        meter: Meter,
    ) -> Checked<Matrix<'a, C::Element>> {
        let (mut pending, mut entries) = (BTreeSet::new(), 0);
        let mut note = |(member, shift): (&Member<C::Element>, Monomial),
                        pending: &mut BTreeSet<Monomial>| {
            let limit = self.packing.max_degree();
            require!(
                member.degree + self.packing.degree(shift) <= limit,
                "a trace passes the degree limit of {limit}"
            );
            entries += member.monomials.len();
            require!(entries <= MAX_ENTRIES, "a matrix of a trace passes the limit of {MAX_ENTRIES} entries");
            pending.extend(member.monomials.iter().map(|monomial| monomial + shift));
            spend(meter, 60 * member.monomials.len())
        };
        targets.iter().try_for_each(|&row| note(row, &mut pending))?;
        let (mut monomials, mut reducers) = (Vec::new(), Vec::new());
        while let Some(&monomial) = pending.last() {
            let mut active = self.active.iter().map(|&index| &self.members[index]);
            let divisor = active.find(|member| self.packing.divides(member.monomials[0], monomial));
            let reducer = divisor.map(|member| (member, monomial - member.monomials[0]));
            reducer.into_iter().try_for_each(|row| note(row, &mut pending))?;
            pending.remove(&monomial);
            monomials.push(monomial);
            reducers.push(reducer);
        }
        let row = |(member, shift): (&'a Member<C::Element>, Monomial)| {
            let column =
                |monomial: &Monomial| monomials.partition_point(|&other| other > monomial + shift) as u32;
            (member.monomials.iter().map(column).collect(), &member.values[..])
        };
        let (reducers, targets) =
            (reducers.into_iter().map(|r| r.map(row)).collect(), targets.into_iter().map(row).collect());
        Ok(Matrix { monomials, reducers, targets })
    }

    /// Clears the entry of `row` at the start of a pivot row.
    fn cancel(&self, row: &mut [C::Element], columns: &[u32], pivot: &[C::Element], meter: Meter) -> Checked {
        let entry = &row[columns[0] as usize];
        if self.ring.is_zero(entry) {
            return Ok(());
        }
        let limit = MAX_COEFFICIENT_BYTES;
        require!(
            self.ring.bytes(entry) <= limit,
            "a coefficient in a trace passes the limit of {limit} bytes"
        );
        let bytes = row.len() * self.ring.bytes(entry);
        require!(bytes <= MAX_BYTES, "a row of a trace passes the limit of {MAX_BYTES} bytes");
        spend(meter, self.ring.cancel(row, columns, pivot))
    }

    /// Normalises a row, and returns its first column unless it is zero.
    fn normalise(&self, row: &mut [C::Element], meter: Meter) -> Checked<Option<usize>> {
        let Some(first) = row.iter().position(|entry| !self.ring.is_zero(entry)) else { return Ok(None) };
        spend(meter, self.ring.normalise(&mut row[first..])).map(|()| Some(first))
    }

    /// A nonzero multiple of the remainder of a target, in the columns that have no reducer.
    fn remainder(
        &self,
        matrix: &Matrix<C::Element>,
        target: usize,
        meter: Meter,
    ) -> Checked<Vec<C::Element>> {
        let (mut row, (columns, values)) =
            (vec![Default::default(); matrix.monomials.len()], &matrix.targets[target]);
        columns.iter().zip(*values).for_each(|(&column, value)| row[column as usize] = value.clone());
        spend(meter, 4 * row.len())?;
        for (columns, pivot) in matrix.reducers.iter().flatten() {
            self.cancel(&mut row, columns, pivot, meter)?;
        }
        Ok(row
            .into_iter()
            .zip(&matrix.reducers)
            .filter(|entry| entry.1.is_none())
            .map(|entry| entry.0)
            .collect())
    }

    /// Reduces some multiples by the members, brings the remainders to reduced echelon form, and adds those.
    ///
    /// Returns the multiples that gave a new member, and the greatest degree of a leading monomial among all the multiples.
    pub fn extend(&mut self, multiples: &[Multiple], meter: Meter) -> Checked<(Vec<Multiple>, u32)> {
        let target = |&[first, second]: &Multiple| {
            let (member, other) = (self.members.get(first)?, self.members.get(second)?);
            Some((member, self.packing.lcm(member.monomials[0], other.monomials[0]) - member.monomials[0]))
        };
        let targets = given!(
            multiples.iter().map(target).collect::<Option<_>>(),
            "a trace names no earlier polynomial"
        );
        let matrix = self.matrix(targets, meter)?;
        let degree =
            matrix.targets.iter().map(|row| self.packing.degree(matrix.monomials[row.0[0] as usize])).max();
        let free = matrix.monomials.iter().zip(&matrix.reducers).filter(|column| column.1.is_none());
        let free: Vec<Monomial> = free.map(|column| *column.0).collect();
        let all: Vec<u32> = (0..free.len() as u32).collect();
        let (mut useful, mut echelon) = (Vec::new(), Vec::<(usize, Vec<C::Element>)>::new());
        for (index, &multiple) in multiples.iter().enumerate() {
            let mut row = self.remainder(&matrix, index, meter)?;
            self.normalise(&mut row, meter)?;
            for (first, pivot) in &echelon {
                self.cancel(&mut row, &all[*first..], &pivot[*first..], meter)?;
            }
            let Some(first) = self.normalise(&mut row, meter)? else { continue };
            for (_, earlier) in echelon.iter_mut().filter(|earlier| !self.ring.is_zero(&earlier.1[first])) {
                self.cancel(earlier, &all[first..], &row[first..], meter)?;
                self.normalise(earlier, meter)?;
            }
            // The earlier rows now have about the size of this one.
            let bytes = (echelon.len() + 1) * row.iter().map(|entry| self.ring.bytes(entry)).sum::<usize>();
            require!(bytes <= MAX_BYTES, "a matrix of a trace passes the limit of {MAX_BYTES} bytes");
            echelon.push((first, row));
            useful.push(multiple);
        }
        echelon.sort_by_key(|row| row.0);
        for (_, row) in echelon {
            let (monomials, values) = free.iter().zip(row).filter(|term| !self.ring.is_zero(&term.1)).unzip();
            self.add(monomials, values)?;
        }
        Ok((useful, degree.unwrap_or(0)))
    }
}

/// A polynomial that is not zero, as its primitive multiple.
fn primitive(packing: Packing, polynomial: &Polynomial) -> Checked<Member<Integer>> {
    let (degree, limit) = (polynomial.degree(), packing.max_degree());
    require!(
        polynomial.variables() == packing.variables && !polynomial.is_zero(),
        "a polynomial of a trace is malformed"
    );
    require!(degree <= limit, "a trace passes the degree limit of {limit}");
    let common = polynomial.terms().values().fold(Integer::from(1), |common, c| common.lcm(c.denom()));
    let integral = |c: &Rational| Integer::from(&common / c.denom()) * c.numer();
    let mut terms: Vec<_> = polynomial.terms().iter().map(|(e, c)| (packing.pack(e), integral(c))).collect();
    terms.sort_by_key(|term| std::cmp::Reverse(term.0));
    let (monomials, mut values): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
    Integers.normalise(&mut values);
    Ok(Member { monomials, values, degree })
}

impl Basis<Integers> {
    /// The nonzero polynomials of a system in so many `variables`, in an order that eliminates the first few of those.
    pub fn new(system: &[Polynomial], variables: usize, eliminated: usize) -> Checked<Self> {
        let packing =
            given!(Packing::new(variables, eliminated), "a trace cannot have {variables} variables");
        let mut basis = Self { ring: Integers, packing, members: Vec::new(), active: Vec::new(), bytes: 0 };
        for polynomial in system.iter().filter(|polynomial| !polynomial.is_zero()) {
            let Member { monomials, values, .. } = primitive(packing, polynomial)?;
            basis.add(monomials, values)?;
        }
        Ok(basis)
    }

    /// The same, with the members that some rounds derive from them.
    pub fn derived(
        system: &[Polynomial],
        variables: usize,
        eliminated: usize,
        rounds: &[Vec<Multiple>],
        meter: Meter,
    ) -> Checked<Self> {
        let mut basis = Self::new(system, variables, eliminated)?;
        rounds.iter().try_for_each(|round| basis.extend(round, meter).map(drop))?;
        Ok(basis)
    }

    /// The members that are free of the eliminated variables, and whose leading monomial no later one divides.
    pub fn free_members(&self) -> Vec<Polynomial> {
        let Packing { variables, eliminated, .. } = self.packing;
        let polynomial = |&index: &usize| {
            let Member { monomials, values, .. } = &self.members[index];
            let exponents: Vec<_> =
                monomials.iter().map(|&monomial| self.packing.exponents(monomial)).collect();
            let is_free = exponents.iter().all(|exponents| exponents[..eliminated].iter().all(|&e| e == 0));
            let terms = exponents.iter().zip(values).map(|(e, c)| (e[eliminated..].to_vec(), c.into()));
            is_free.then(|| Polynomial::from_terms(variables - eliminated, terms))
        };
        self.active.iter().filter_map(polynomial).collect()
    }

    /// Whether the members reduce a polynomial to zero. If so, it is in the ideal.
    pub fn contains(&self, polynomial: &Polynomial, meter: Meter) -> Checked<bool> {
        let member = primitive(self.packing, polynomial)?;
        Ok(self.remainder(&self.matrix(vec![(&member, 0)], meter)?, 0, meter)?.iter().all(Integer::is_zero))
    }

    /// The same members modulo a prime, which must divide no leading coefficient.
    pub fn modulo(&self, field: PrimeField) -> Checked<Basis<PrimeField>> {
        let members = self.members.iter().map(|member| field.member(member)).collect::<Checked<_>>()?;
        Ok(Basis { ring: field, packing: self.packing, members, active: self.active.clone(), bytes: 0 })
    }
}

impl PrimeField {
    fn member(&self, Member { monomials, values, degree }: &Member<Integer>) -> Checked<Member<u64>> {
        let mut values: Vec<u64> = values.iter().map(|value| self.reduce(value)).collect();
        if values[0] == 0 {
            return Err(Rejection("the prime of a trace divides a leading coefficient".into()));
        }
        self.normalise(&mut values);
        Ok(Member { monomials: monomials.clone(), values, degree: *degree })
    }
}
