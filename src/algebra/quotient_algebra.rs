//! The solutions of a finite system, by linear algebra over the rationals in its quotient algebra.

use rug::{Integer, Rational};

use crate::algebra::f4::buchberger::Ideal;
use crate::algebra::gcd::split_multiple;
use crate::algebra::parametrisation::Parametrisation;
use crate::algebra::polynomial::{Polynomial, PolynomialAlgebra};
use crate::algebra::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::random::Random;

/// How many linear forms are tried. Almost every one separates the solutions.
const FORMS: u32 = 12;

/// A polynomial in one variable, with its denominators cleared.
pub fn to_univariate(polynomial: &Polynomial) -> Univariate {
    polynomial.primitive().rows().pop().unwrap_or_default()
}

/// `p` as a polynomial in one of several variables.
pub fn from_univariate(p: &Univariate, variables: usize, index: usize) -> Polynomial {
    let power = |e: u16| (0..variables).map(|j| if j == index { e } else { 0 }).collect();
    Polynomial::from_terms(variables, p.coefficients().iter().zip(0..).map(|(c, e)| (power(e), c.into())))
}

/// The powers of an element of a finite quotient algebra, in echelon form.
struct Powers {
    /// A normal form, and the polynomial in the element that it equals.
    rows: Vec<(Polynomial, Polynomial)>,
    /// The squarefree polynomial whose roots are the element's values.
    eliminant: Univariate,
}

impl Powers {
    fn of(ideal: &mut Ideal, element: &Polynomial, budget: &Budget) -> Result<Self> {
        let mut powers = Self { rows: Vec::new(), eliminant: Univariate::default() };
        let mut power = Polynomial::constant(element.variables(), 1);
        loop {
            power = ideal.normal_form(&power, budget)?;
            let name = Polynomial::from_terms(1, [(vec![powers.rows.len() as u16], Rational::from(1))]);
            let row = powers.reduce(power.clone(), name, budget)?;
            if row.0.is_zero() {
                return Ok(Self { eliminant: split_multiple(&to_univariate(&row.1), budget)?.0, ..powers });
            }
            powers.rows.push(row);
            power = power.times(element, budget)?;
        }
    }

    /// Reduces the normal form `value` by the rows, and applies the same operations to `name`, a polynomial in the
    /// element.
    fn reduce(
        &self,
        mut value: Polynomial,
        mut name: Polynomial,
        budget: &Budget,
    ) -> Result<(Polynomial, Polynomial)> {
        for (row, row_name) in &self.rows {
            let (lead, pivot) = row.terms().last_key_value().expect("rows are not zero");
            let Some(entry) = value.terms().get(lead) else { continue };
            let scale = -Rational::from(entry / pivot);
            let words = scale.numer().significant_digits::<u64>() + scale.denom().significant_digits::<u64>();
            budget.spend((row.terms().len() + row_name.terms().len()) * (500 + words * (400 + 3 * words)))?;
            (value, name) = (value.plus(&scale, row), name.plus(&scale, row_name));
        }
        Ok((value, name))
    }
}

/// A rational univariate representation over the rationals. If each wanted coordinate is a polynomial in a
/// linear form of them, then the values of the form and the projected solutions correspond one to one.
pub fn solve(system: &[Polynomial], wanted: usize, budget: &Budget) -> Result<Option<Parametrisation>> {
    let mut ideal = Ideal::new(system, 0, budget)?;
    if !ideal.is_finite() {
        return Ok(None);
    }
    let total = system[0].variables();
    let (variable, mut random) = (|j| Polynomial::variable(total, j), Random::new(0));
    for attempt in 0..FORMS {
        if attempt == 2 {
            // With a squarefree polynomial in each variable, the ideal is radical (Seidenberg).
            let mut radical = ideal.generators();
            for j in 0..total {
                radical.push(from_univariate(
                    &Powers::of(&mut ideal, &variable(j), budget)?.eliminant,
                    total,
                    j,
                ));
            }
            ideal = Ideal::new(&radical, 0, budget)?;
        }
        let form = (total - wanted..total - 1).fold(variable(total - 1), |form, j| {
            form.plus(random.within(3 * attempt * attempt), &variable(j))
        });
        let powers = Powers::of(&mut ideal, &form, budget)?;
        let mut rows = Vec::new();
        for j in total - wanted..total {
            rows.push(powers.reduce(
                ideal.normal_form(&variable(j), budget)?,
                Polynomial::constant(1, 0),
                budget,
            )?);
        }
        if rows.iter().all(|row| row.0.is_zero()) {
            return represent(&powers.eliminant, rows.iter().map(|row| &row.1), budget).map(Some);
        }
    }
    Err(Error::obstacle(format!("none of {FORMS} linear forms separated the solutions of a system")))
}

/// The parametrisation in which each coordinate is the negative of one of `names`.
fn represent<'a>(
    eliminant: &Univariate,
    names: impl Iterator<Item = &'a Polynomial>,
    budget: &Budget,
) -> Result<Parametrisation> {
    let modulus = from_univariate(eliminant, 1, 0);
    let (slope, mut ideal) = (modulus.derivative(0), Ideal::new(std::slice::from_ref(&modulus), 0, budget)?);
    let numerators: Vec<Polynomial> =
        names.map(|name| ideal.normal_form(&name.times(&slope, budget)?, budget)).collect::<Result<_>>()?;
    let denominators = numerators.iter().flat_map(|p| p.terms().values()).map(Rational::denom);
    let common = denominators.fold(Integer::from(1), Integer::lcm);
    let scaled =
        |p, scale: Integer| Polynomial::constant(1, 0).plus(scale, p).rows().pop().unwrap_or_default();
    Ok(Parametrisation {
        eliminant: scaled(&modulus, common.clone()),
        multiple: Univariate::new(vec![Integer::from(1)]),
        coordinates: numerators.iter().map(|p| scaled(p, -common.clone())).collect(),
    })
}
