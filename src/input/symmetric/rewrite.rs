//! Rewrites symmetric polynomials that are written out, exactly, in power sums.

use std::collections::HashMap;

use ridgewalk_certify::expression::{Expr, Graph, Node};
use rug::Rational;

use crate::algebra::polynomial::{Exponents, Polynomial, expand};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::input::set::GraphBuilder;

/// Whether two permutations that generate all others leave `p` as it is.
fn is_invariant(p: &Polynomial) -> bool {
    p.terms().iter().all(|(exponents, coefficient)| {
        let (mut swapped, mut turned) = (exponents.clone(), exponents.clone());
        swapped.swap(0, 1);
        turned.rotate_left(1);
        [swapped, turned].iter().all(|image| p.terms().get(image) == Some(coefficient))
    })
}

/// A symmetric polynomial as one in p_1..p_`max_power`, unless it needs higher power sums.
///
/// Its leading monomial is that of just one product of elementary symmetric polynomials, which is taken off.
/// e_1..e_k and p_1..p_k give each other, by Newton's identities. For degree D, the terms in the first D
/// variables tell everything.
fn in_power_sums(p: &Polynomial, max_power: usize, budget: &Budget) -> Result<Option<Polynomial>> {
    let m = p.variables().min(p.degree() as usize).max(1);
    let kept = p.terms().iter().filter(|term| term.0[m..].iter().all(|&e| e == 0));
    let mut rest = Polynomial::from_terms(m, kept.map(|(exponents, c)| (exponents[..m].to_vec(), c.clone())));
    // Each e_k in the variables, and in the power sums.
    let mut elementary = vec![[Polynomial::constant(m, 1), Polynomial::constant(max_power, 1)]];
    let mut result = Polynomial::constant(max_power, 0);
    while let Some((lead, scale)) = rest.terms().last_key_value().map(|(lead, c)| (lead.clone(), c.clone())) {
        let length = lead.iter().filter(|&&e| e > 0).count();
        if length > max_power {
            return Ok(None);
        }
        for k in elementary.len()..=length {
            let mut next = [Polynomial::constant(m, 0), Polynomial::constant(max_power, 0)];
            for i in 1..=k {
                let power = |j: usize| {
                    ((0..m).map(|l| if l == j { i as u16 } else { 0 }).collect::<Exponents>(), 1.into())
                };
                let sums =
                    [Polynomial::from_terms(m, (0..m).map(power)), Polynomial::variable(max_power, i - 1)];
                let share = Rational::from((if i % 2 == 1 { 1 } else { -1 }, k));
                for ((next, earlier), sum) in next.iter_mut().zip(&elementary[k - i]).zip(sums) {
                    *next = next.clone().plus(&share, &earlier.times(&sum, budget)?);
                }
            }
            elementary.push(next);
        }
        let mut product = elementary[0].clone();
        for k in (1..=length).flat_map(|k| (lead.get(k).copied().unwrap_or(0)..lead[k - 1]).map(move |_| k)) {
            for (product, factor) in product.iter_mut().zip(&elementary[k]) {
                *product = product.times(factor, budget)?;
            }
        }
        (rest, result) = (rest.plus(-scale.clone(), &product[0]), result.plus(scale, &product[1]));
    }
    Ok(Some(result))
}

/// Copies expressions in n variables to a graph whose variables are the power sums.
pub struct Rewriter<'a> {
    graph: &'a Graph,
    target: &'a mut GraphBuilder,
    /// p_1, p_2 and so on, in the target.
    sums: &'a [Expr],
    variables: Vec<Polynomial>,
    budget: &'a Budget,
}

impl<'a> Rewriter<'a> {
    pub fn new(
        graph: &'a Graph,
        n: usize,
        target: &'a mut GraphBuilder,
        sums: &'a [Expr],
        budget: &'a Budget,
    ) -> Self {
        Self { graph, target, sums, variables: (0..n).map(|j| Polynomial::variable(n, j)).collect(), budget }
    }

    /// The copies of `roots`, if all are polynomials in the power sums at hand. Products and powers of
    /// symmetric parts stay as they are written; only the other parts are multiplied out.
    pub fn rewrite(&mut self, roots: &[Expr]) -> Result<Option<Vec<Expr>>> {
        let mut copies: HashMap<Expr, Expr> = HashMap::new();
        for expr in self.graph.needed_by(roots) {
            let copy = match self.graph.node(expr) {
                Node::Variable(_) => None,
                Node::Product(powers) => {
                    match powers.iter().map(|(base, e)| Some((*copies.get(base)?, *e))).collect() {
                        Some(powers) => Some(self.target.product(powers)?),
                        None if roots.contains(&expr) => self.multiplied_out(&[(expr, 1.into())])?,
                        None => None,
                    }
                }
                Node::Sum(constant, terms) => {
                    let (known, unknown): (Vec<_>, Vec<_>) =
                        terms.iter().cloned().partition(|term| copies.contains_key(&term.0));
                    let known = known.into_iter().map(|(term, scale)| (copies[&term], scale));
                    let rest = self.multiplied_out(&unknown)?;
                    rest.map(|rest| self.target.affine(constant, known.chain([(rest, 1.into())]).collect()))
                        .transpose()?
                }
            };
            match copy {
                Some(copy) => drop(copies.insert(expr, copy)),
                None if roots.contains(&expr) => return Ok(None),
                None => {}
            }
        }
        Ok(Some(roots.iter().map(|root| copies[root]).collect()))
    }

    fn multiplied_out(&mut self, terms: &[(Expr, Rational)]) -> Result<Option<Expr>> {
        let roots: Vec<Expr> = terms.iter().map(|term| term.0).collect();
        let parts = expand(self.graph, &roots, &self.variables, self.budget)?;
        let zero = Polynomial::constant(self.variables.len(), 0);
        let total = parts.iter().zip(terms).fold(zero, |sum, (part, term)| sum.plus(&term.1, part));
        if !is_invariant(&total) {
            return Ok(None);
        }
        let Some(rewritten) = in_power_sums(&total, self.sums.len(), self.budget)? else { return Ok(None) };
        let terms = rewritten.terms().iter().map(|(exponents, coefficient)| {
            let powers = self.sums.iter().zip(exponents).map(|(&sum, &e)| (sum, u32::from(e)));
            Ok((self.target.product(powers.collect())?, coefficient.clone()))
        });
        let terms = terms.collect::<Result<_>>()?;
        self.target.sum(terms).map(Some)
    }
}
