//! Buchberger's algorithm over the rationals. It is slower than F4, but makes no random choice, so its result is
//! certain.

use rug::{Integer, Rational};

use super::monomials::{Monomial, Monomials};
use super::pairs::Pairs;
use crate::algebra::polynomial::{Polynomial, PolynomialAlgebra};
use crate::base::budget::Budget;
use crate::base::error::Result;

/// Terms with the greatest monomial first.
type Terms = Vec<(Monomial, Integer)>;

/// An ideal, represented by a Groebner basis.
pub struct Ideal {
    table: Monomials,
    pairs: Pairs,
    basis: Vec<Terms>,
}

/// Divides by the content, and returns it.
fn make_primitive(terms: &mut Terms) -> Integer {
    let content = terms.iter().fold(Integer::new(), |content, term| content.gcd(&term.1));
    terms.iter_mut().for_each(|term| term.1.div_exact_mut(&content));
    content
}

impl Ideal {
    /// The ideal of a system that is not empty, in an order that eliminates the first `block` variables.
    pub fn new(system: &[Polynomial], block: usize, budget: &Budget) -> Result<Self> {
        let table = Monomials::new(system[0].variables(), block);
        let mut ideal = Self { table, pairs: Pairs::default(), basis: Vec::new() };
        let mut system: Vec<_> = system.iter().collect();
        system.sort_by_key(|polynomial| polynomial.degree());
        for polynomial in system {
            let terms = ideal.terms(&polynomial.primitive());
            ideal.add(terms, budget)?;
        }
        loop {
            let selected = ideal.pairs.select(&ideal.table);
            if selected.is_empty() {
                return Ok(ideal);
            }
            for pair in selected {
                let [first, second] = pair.members;
                let mut terms = ideal.shifted(first, pair.lcm);
                ideal.cancel(&mut terms, 0, second, budget)?;
                ideal.add(terms, budget)?;
            }
        }
    }

    fn terms(&mut self, integral: &Polynomial) -> Terms {
        let mut terms: Terms =
            integral.terms().iter().map(|(e, c)| (self.table.insert(e), c.numer().clone())).collect();
        terms.sort_by(|a, b| self.table.compare(b.0, a.0));
        terms
    }

    fn polynomial(&self, terms: &[(Monomial, Integer)], scale: &Rational) -> Polynomial {
        let terms = terms.iter().map(|(m, c)| (self.table.exponents(*m).to_vec(), Rational::from(c * scale)));
        Polynomial::from_terms(self.table.variables(), terms)
    }

    fn add(&mut self, mut terms: Terms, budget: &Budget) -> Result<()> {
        self.reduce(&mut terms, budget)?;
        if let Some(lead) = terms.first() {
            self.pairs.add(&mut self.table, lead.0);
            self.basis.push(terms);
        }
        Ok(())
    }

    /// The multiple of a member of the basis that has this leading monomial.
    fn shifted(&mut self, member: usize, lead: Monomial) -> Terms {
        let shift = self.table.quotient(lead, self.basis[member][0].0);
        self.basis[member].iter().map(|(m, c)| (self.table.product(*m, shift), c.clone())).collect()
    }

    /// Removes one term by a multiple of `member`. Returns what `terms` had to be multiplied by.
    fn cancel(&mut self, terms: &mut Terms, at: usize, member: usize, budget: &Budget) -> Result<Integer> {
        let other = self.shifted(member, terms[at].0);
        let common = Integer::from(terms[at].1.gcd_ref(&other[0].1));
        let (multiplier, others) =
            (Integer::from(&other[0].1 / &common), -Integer::from(&terms[at].1 / &common));
        let words = |number: &Integer| 1 + number.significant_digits::<u64>();
        budget.spend((terms.len() + other.len()) * (100 + 2 * words(&terms[at].1) * words(&other[0].1)))?;
        let mut rest = std::mem::take(terms).into_iter().map(|(m, c)| (m, c * &multiplier)).peekable();
        for (monomial, coefficient) in other {
            terms.extend(std::iter::from_fn(|| {
                rest.next_if(|term| self.table.compare(term.0, monomial).is_gt())
            }));
            let sum = coefficient * &others + rest.next_if(|term| term.0 == monomial).unwrap_or_default().1;
            terms.extend((!sum.is_zero()).then_some((monomial, sum)));
        }
        terms.extend(rest);
        Ok(multiplier)
    }

    /// Reduces fully. The result times the number returned is the remainder.
    fn reduce(&mut self, terms: &mut Terms, budget: &Budget) -> Result<Rational> {
        let (mut scale, mut at) = (Rational::from(1), 0);
        while let Some(term) = terms.get(at) {
            match self.pairs.divisor(&self.table, term.0) {
                Some(member) => {
                    scale /= self.cancel(terms, at, member, budget)?;
                    scale *= make_primitive(terms);
                }
                None => at += 1,
            }
        }
        Ok(scale * make_primitive(terms))
    }

    /// The remainder of `polynomial`.
    pub fn normal_form(&mut self, polynomial: &Polynomial, budget: &Budget) -> Result<Polynomial> {
        let primitive = polynomial.primitive();
        let Some((original, scaled)) = polynomial.terms().values().zip(primitive.terms().values()).next()
        else {
            return Ok(primitive);
        };
        let mut terms = self.terms(&primitive);
        let scale = self.reduce(&mut terms, budget)? * original / scaled;
        Ok(self.polynomial(&terms, &scale))
    }

    /// The Groebner basis.
    pub fn generators(&self) -> Vec<Polynomial> {
        let one = Rational::from(1);
        self.pairs.active().iter().map(|&member| self.polynomial(&self.basis[member], &one)).collect()
    }

    /// Whether there are finitely many complex zeros.
    pub fn is_finite(&self) -> bool {
        self.pairs.bounds_every_variable(&self.table)
    }
}
