//! Polynomials for the tests.

use rug::{Integer, Rational};

use super::polynomial::{Polynomial, PolynomialAlgebra};
use super::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::random::Random;

/// Constant first.
pub fn dense(coefficients: &[i64]) -> Univariate {
    coefficients.iter().map(|&c| Integer::from(c)).collect()
}

pub fn sparse<const N: usize>(terms: &[(i64, [u16; N])]) -> Polynomial {
    Polynomial::from_terms(N, terms.iter().map(|(c, exponents)| (exponents.to_vec(), Rational::from(*c))))
}

pub fn product<'a>(factors: impl IntoIterator<Item = &'a Univariate>) -> Univariate {
    factors.into_iter().fold(dense(&[1]), |a, b| {
        let mut product = vec![Integer::new(); a.degree() + b.degree() + 1];
        for (i, x) in a.coefficients().iter().enumerate() {
            for (j, y) in b.coefficients().iter().enumerate() {
                product[i + j] += x * y;
            }
        }
        Univariate::new(product)
    })
}

pub fn times(a: &Polynomial, b: &Polynomial) -> Polynomial {
    a.times(b, &Budget::default()).unwrap()
}

/// T_n, whose roots are cos((2k + 1) pi/2n).
pub fn chebyshev(n: u32) -> Univariate {
    let (x, twice) = (sparse(&[(1, [1])]), sparse(&[(2, [1])]));
    let next = |(t, u): (Polynomial, Polynomial), _| (u.clone(), times(&twice, &u).plus(-1, &t));
    (0..n).fold((sparse(&[(1, [0])]), x), next).0.rows().swap_remove(0)
}

/// A polynomial in x and y with coefficients up to `bound`, and a term y^degree.
pub fn random_curve(random: &mut Random, degree: u16, bound: u32) -> Polynomial {
    let monomials = (0..degree).flat_map(|j| (0..=degree - j).map(move |i| [i, j]));
    let mut terms: Vec<_> = monomials.map(|exponents| (random.within(bound), exponents)).collect();
    terms.push((1 + random.within(bound).abs(), [0, degree]));
    sparse(&terms)
}
