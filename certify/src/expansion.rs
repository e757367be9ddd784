//! Multiplies out the factors of a set, by running their program on polynomials.

use std::borrow::Cow;
use std::cell::Cell;

use rug::Rational;

use crate::arithmetic::Ring;
use crate::expression::{Program, Slots};
use crate::factors::Factors;
use crate::polynomial::{Interrupt, Polynomial};

/// Each factor multiplied out, or `None` if `proceed` stops the work. The parser has bounded their degrees and sizes.
pub(crate) fn expand_factors(factors: &Factors, proceed: &dyn Fn() -> bool) -> Option<Vec<Polynomial>> {
    let n = factors.dimension();
    substitute(&factors.program, (0..n).map(|j| Polynomial::variable(n, j)).collect(), proceed)
}

/// The outputs of a program with `images` in place of its variables, or `None` if `proceed` stops the work.
pub(crate) fn substitute(
    program: &Program,
    images: Vec<Polynomial>,
    proceed: &dyn Fn() -> bool,
) -> Option<Vec<Polynomial>> {
    let n = images.first().map_or(0, Polynomial::variables);
    let complete = Cell::new(true);
    let goes_on = || {
        complete.set(complete.get() && proceed());
        complete.get()
    };
    let images: Vec<Interruptible> =
        images.into_iter().map(|polynomial| Interruptible { polynomial, proceed: Some(&goes_on) }).collect();
    let mut slots = Slots::default();
    program.run(program.exact_coefficients(), &images, 0, &mut slots);
    complete
        .get()
        .then(|| program.outputs(&slots, 0).map(|output| output.in_variables(n).into_owned()).collect())
}

/// A value of the program. Once `proceed` has returned false, products are zero and the outputs must be discarded.
///
/// [`Ring`] makes constants without any context, so a constant has no variables and no `proceed`.
#[derive(Clone)]
struct Interruptible<'a> {
    polynomial: Polynomial,
    proceed: Option<&'a dyn Fn() -> bool>,
}

impl Interruptible<'_> {
    /// The polynomial in all `n` variables, also if it is a constant.
    fn in_variables(&self, n: usize) -> Cow<'_, Polynomial> {
        if self.polynomial.variables() == n {
            return Cow::Borrowed(&self.polynomial);
        }
        assert_eq!(self.polynomial.variables(), 0);
        Cow::Owned(Polynomial::constant(n, self.polynomial.coefficient(None)))
    }
}

impl Interrupt for Option<&dyn Fn() -> bool> {
    type Error = ();

    fn check(&self) -> Result<(), ()> {
        if self.is_none_or(|proceed| proceed()) { Ok(()) } else { Err(()) }
    }
}

impl Ring for Interruptible<'_> {
    type Coefficient = Rational;

    fn mul(&self, other: &Self) -> Self {
        let n = self.polynomial.variables().max(other.polynomial.variables());
        let proceed = self.proceed.or(other.proceed);
        let product = other.in_variables(n).times(&self.in_variables(n), &proceed);
        Self { polynomial: product.unwrap_or_else(|()| Polynomial::constant(n, 0)), proceed }
    }

    fn linear_combination<'a>(
        constant: &Rational,
        terms: impl Iterator<Item = (&'a Rational, &'a Self)>,
    ) -> Self
    where
        Self: 'a,
    {
        let terms: Vec<_> = terms.collect();
        let n = terms.iter().map(|(_, term)| term.polynomial.variables()).max().unwrap_or(0);
        let polynomial = terms.iter().fold(Polynomial::constant(n, constant), |sum, &(scale, term)| {
            sum.plus(scale, &term.in_variables(n))
        });
        Self { polynomial, proceed: terms.iter().find_map(|(_, term)| term.proceed) }
    }
}
