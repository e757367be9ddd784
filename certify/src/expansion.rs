//! The factors multiplied out, by running their program on polynomials.

use std::cell::Cell;
use std::collections::BTreeMap;

use rug::Rational;

use crate::arithmetic::Ring;
use crate::expression::{Program, Slots};
use crate::factors::Factors;
use crate::subdivision::Terms;

/// The nonzero terms, by their exponents without the zeros at the end.
#[derive(Clone, Debug)]
pub(crate) struct Expanded(BTreeMap<Vec<u16>, Rational>);

impl Expanded {
    fn sum(terms: impl Iterator<Item = (Vec<u16>, Rational)>) -> Self {
        let mut sum = BTreeMap::<_, Rational>::new();
        terms.for_each(|(exponents, coefficient)| *sum.entry(exponents).or_default() += coefficient);
        sum.retain(|_, coefficient| !coefficient.is_zero());
        Self(sum)
    }

    fn power(j: usize, exponent: u16) -> Vec<u16> {
        [vec![0; j], vec![exponent]].concat()
    }

    /// Each factor, while `proceed` agrees. The reader of problems has bounded their degrees and sizes.
    pub fn all(factors: &Factors, proceed: &dyn Fn() -> bool) -> Option<Vec<Self>> {
        let variables =
            (0..factors.dimension()).map(|j| Self::affine(&Rational::new(), &Rational::from(1), j));
        Self::substituted(&factors.program, variables.collect(), proceed)
    }

    /// The outputs of a program, with these polynomials in place of its variables, while `proceed` agrees.
    pub fn substituted(
        program: &Program,
        images: Vec<Self>,
        proceed: &dyn Fn() -> bool,
    ) -> Option<Vec<Self>> {
        let whole = Cell::new(true);
        let goes_on = || {
            whole.set(whole.get() && proceed());
            whole.get()
        };
        let images: Vec<Interruptible> =
            images.into_iter().map(|image| Interruptible(image, Some(&goes_on))).collect();
        let mut slots = Slots::default();
        program.run(program.exact_coefficients(), &images, 0, &mut slots);
        whole.get().then(|| program.outputs(&slots, 0).map(|output| output.0.clone()).collect())
    }

    /// `constant + slope x_j`.
    pub fn affine(constant: &Rational, slope: &Rational, j: usize) -> Self {
        Self::sum([(Vec::new(), constant.clone()), (Self::power(j, 1), slope.clone())].into_iter())
    }

    /// U = 1 + |x - c|^2.
    pub fn distance(centre: &[Rational]) -> Self {
        let square = |(j, c): (usize, &Rational)| {
            [(Self::power(j, 2), 1.into()), (Self::power(j, 1), c.clone() * -2), (vec![], c.clone().square())]
        };
        Self::sum(centre.iter().enumerate().flat_map(square).chain([(vec![], 1.into())]))
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> u32 {
        self.0.keys().map(|exponents| exponents.iter().copied().map(u32::from).sum()).max().unwrap_or(0)
    }

    /// The coefficient of a variable, or the constant term.
    pub fn coefficient(&self, variable: Option<usize>) -> Rational {
        self.0.get(&variable.map_or(vec![], |j| Self::power(j, 1))).cloned().unwrap_or_default()
    }

    pub fn terms(&self, n: usize) -> Terms {
        self.0.iter().map(|(e, c)| ([&e[..], &vec![0; n - e.len()]].concat(), c.clone())).collect()
    }
}

/// A polynomial and, unless it is a constant, the question whether to go on. After a no, products lack terms.
#[derive(Clone)]
struct Interruptible<'a>(Expanded, Option<&'a dyn Fn() -> bool>);

impl Ring for Interruptible<'_> {
    type Coefficient = Rational;

    fn mul(&self, other: &Self) -> Self {
        let watch = self.1.or(other.1);
        let rows = self.0.0.iter().take_while(|_| watch.is_none_or(|goes_on| goes_on()));
        let product = Expanded::sum(rows.flat_map(|(a, x)| {
            other.0.0.iter().map(move |(b, y)| {
                let exponent = |j: usize| a.get(j).unwrap_or(&0) + b.get(j).unwrap_or(&0);
                ((0..a.len().max(b.len())).map(exponent).collect(), Rational::from(x * y))
            })
        }));
        Self(product, watch)
    }

    fn linear_combination<'a>(
        constant: &Rational,
        terms: impl Iterator<Item = (&'a Rational, &'a Self)>,
    ) -> Self
    where
        Self: 'a,
    {
        let mut watch = None;
        let scaled = terms.flat_map(|(scale, p)| {
            watch = watch.or(p.1);
            p.0.0.iter().map(move |(e, c)| (e.clone(), (scale * c).into()))
        });
        Self(Expanded::sum(scaled.chain([(vec![], constant.clone())])), watch)
    }
}
