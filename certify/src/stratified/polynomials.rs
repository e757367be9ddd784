//! Polynomials that are evaluated one at a time, with their derivatives.

use std::borrow::Cow;

use rug::Rational;

use crate::arithmetic::{Float, Ring, vectorised_in};
use crate::expansion::substitute;
use crate::expression::{Expr, Graph, Program, Slots};
use crate::polynomial::Polynomial;

/// A list of polynomials in the same variables.
#[derive(Clone, Debug)]
pub struct Polynomials {
    programs: Vec<Program>,
}

impl Polynomials {
    /// Compiles `roots`, which are in the variables `0..dimension`.
    pub fn new(mut graph: Graph, dimension: usize, roots: &[Expr]) -> Self {
        let mut partials =
            |roots: &[Expr]| (0..dimension).flat_map(|j| graph.derivatives(roots, j)).collect::<Vec<_>>();
        let gradients: Vec<_> = roots.iter().map(|&root| partials(&[root])).collect();
        let hessians: Vec<_> = gradients.iter().map(|gradient| partials(gradient)).collect();
        let compile =
            |i: usize| Program::compile(&graph, dimension, &[&[roots[i]], &gradients[i], &hessians[i]]);
        Self { programs: (0..roots.len()).map(compile).collect() }
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.programs.len()
    }

    /// The exact value of each at `point`.
    pub fn values_at<R: Ring<Coefficient = Rational>>(&self, point: &[R]) -> Vec<R> {
        let mut slots = Slots::default();
        let value = |program: &Program| {
            program.run(program.exact_coefficients(), point, 0, &mut slots);
            program.output(&slots, 0, 0).clone()
        };
        self.programs.iter().map(value).collect()
    }

    /// Each multiplied out, or `None` if `proceed` stops the work.
    pub(crate) fn expanded(&self, proceed: &dyn Fn() -> bool) -> Option<Vec<Polynomial>> {
        let expand = |program: &Program| {
            let n = program.dimension();
            substitute(program, (0..n).map(|j| Polynomial::variable(n, j)).collect(), proceed)?.pop()
        };
        self.programs.iter().map(expand).collect()
    }

    /// The polynomials, at the present precision of `T`.
    pub fn jets<T: Float>(&self) -> Jets<'_, T> {
        let coefficients = self.programs.iter().map(Program::coefficients).collect();
        Jets { programs: &self.programs, coefficients, bits: T::bits() }
    }
}

/// A value, and as many derivatives as were asked for.
pub struct Jet<R> {
    /// The value.
    pub value: R,
    /// Empty below order 1.
    pub gradient: Vec<R>,
    /// Row by row, and empty below order 2.
    pub hessian: Vec<R>,
}

/// [`Polynomials`] whose constants are rounded to one precision.
pub struct Jets<'a, T: Float> {
    programs: &'a [Program],
    coefficients: Vec<Cow<'a, [T]>>,
    bits: u32,
}

impl<T: Float> Jets<'_, T> {
    /// The number of polynomials.
    pub fn count(&self) -> usize {
        self.programs.len()
    }

    /// One polynomial at `point`, with its derivatives up to `order`.
    ///
    /// # Panics
    /// If the precision has changed, for enclosures allow only for a rounding at the present one.
    pub fn at<R: Ring<Coefficient = T>>(&self, polynomial: usize, point: &[R], order: usize) -> Jet<R> {
        assert_eq!(self.bits, T::bits());
        let (program, mut slots) = (&self.programs[polynomial], Slots::default());
        vectorised_in::<T, _>(
            #[inline(always)]
            || program.run(&self.coefficients[polynomial], point, order, &mut slots),
        );
        let stage = |k| if k <= order { program.outputs(&slots, k).cloned().collect() } else { Vec::new() };
        Jet { value: program.output(&slots, 0, 0).clone(), gradient: stage(1), hessian: stage(2) }
    }
}
