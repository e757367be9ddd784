//! The polynomial systems whose zeros are the critical points of a function, or the singular points of some walls.

use std::collections::BTreeMap;
use std::iter::zip;

use rug::Rational;

use crate::ideal::Meter;
use crate::polynomial::Polynomial;
use crate::rejection::{Checked, require};
use crate::routing_function::RoutingFunction;

/// The most things of one kind that are listed. Their numbers can grow exponentially with the dimension.
const MAX_LISTED: usize = 250_000;
/// The greatest degree of a minor. It keeps its exponents from overflowing.
const MAX_MINOR_DEGREE: u32 = 30_000;

/// Fails if a list of `what` has grown past the limit.
pub fn check_count(what: &str, count: usize) -> Checked {
    require!(
        count <= MAX_LISTED,
        "the number of {what} would pass the limit of {MAX_LISTED}; use fewer variables or conditions"
    );
    Ok(())
}

/// The squared distance from `centre`.
pub fn height(centre: &[Rational]) -> Polynomial {
    let n = centre.len();
    let terms = centre.iter().enumerate().flat_map(|(j, c)| {
        let power = |e| (0..n).map(|k| if k == j { e } else { 0 }).collect();
        [(power(2), Rational::from(1)), (power(1), Rational::from(c * -2)), (power(0), c.clone().square())]
    });
    Polynomial::from_terms(n, terms)
}

/// The polynomial U = 1 + |x - c|^2 of the routing function with the centre c.
pub fn distance_polynomial(centre: &[Rational]) -> Polynomial {
    height(centre).plus(1, &Polynomial::constant(centre.len(), 1))
}

/// The maximal minors of the Jacobian of `equations` in the first n variables. They all vanish exactly where
/// the gradients are dependent. With more equations than variables there are none, and that is everywhere.
pub fn minors(equations: &[Polynomial], n: usize, meter: Meter) -> Checked<Vec<Polynomial>> {
    require!(n <= 64, "a Jacobian has more than the limit of 64 columns");
    if equations.len() > n {
        return Ok(Vec::new());
    }
    let degree: u32 = equations.iter().map(Polynomial::degree).sum();
    require!(degree <= MAX_MINOR_DEGREE, "a minor would pass the degree limit of {MAX_MINOR_DEGREE}");
    let total = equations.first().map_or(n, Polynomial::variables);
    // The wedge product of the gradients so far, by sets of columns.
    let mut wedge = BTreeMap::from([(0_u64, Polynomial::constant(total, 1))]);
    for equation in equations {
        let mut next = BTreeMap::new();
        for j in 0..n {
            check_count("minors of a Jacobian", next.len())?;
            let slope = equation.derivative(j);
            for (columns, minor) in wedge.iter().filter(|term| term.0 >> j & 1 == 0 && !slope.is_zero()) {
                require!(meter(300 * minor.terms().len() * slope.terms().len()), "the check was stopped");
                check_count("terms of a minor", minor.terms().len())?;
                let sum = next.remove(&(columns | 1 << j)).unwrap_or_else(|| Polynomial::constant(total, 0));
                let sign = if (columns >> j).count_ones() % 2 == 0 { 1 } else { -1 };
                next.insert(columns | 1 << j, sum.plus(sign, &minor.times(&slope, &meter)?));
            }
        }
        wedge = next;
    }
    Ok(wedge.into_values().collect())
}

/// The equations of the points where the zero sets of `equations` meet with dependent gradients.
pub fn singular(equations: &[Polynomial], n: usize, meter: Meter) -> Checked<Vec<Polynomial>> {
    Ok([equations, &minors(equations, n, meter)?].concat())
}

/// The solutions at which `guard` is not zero, with its reciprocal for a new first variable.
pub fn guarded(system: &[Polynomial], guard: &Polynomial) -> Vec<Polynomial> {
    let terms = guard.terms().iter().map(|(exponents, c)| ([&[1], &exponents[..]].concat(), c.clone()));
    let total = guard.variables() + 1;
    let reciprocal = Polynomial::from_terms(total, terms).plus(-1, &Polynomial::constant(total, 1));
    system.iter().map(|equation| equation.padded(1, 0)).chain([reciprocal]).collect()
}

/// Lagrange's equations for the distance from `centre`, in the multipliers and then the coordinates.
pub fn lagrange(equations: &[Polynomial], centre: &[Rational], meter: Meter) -> Checked<Vec<Polynomial>> {
    let (k, total) = (equations.len(), equations.len() + centre.len());
    let mut system: Vec<_> = equations.iter().map(|equation| equation.padded(k, 0)).collect();
    for (j, c) in (k..).zip(centre) {
        let mut row = Polynomial::variable(total, j).plus(-c.clone(), &Polynomial::constant(total, 1));
        for (i, equation) in system[..k].iter().enumerate() {
            row = row.plus(-1, &equation.derivative(j).times(&Polynomial::variable(total, i), &meter)?);
        }
        system.push(row);
    }
    Ok(system)
}

/// The equations of the points on some walls at which the distance from `centre` is critical, or the walls are singular.
pub fn critical_or_singular(
    equations: &[Polynomial],
    centre: &[Rational],
    meter: Meter,
) -> Checked<Vec<Polynomial>> {
    Ok([equations, &minors(&[equations, &[height(centre)]].concat(), centre.len(), meter)?].concat())
}

/// The equations sum m_i l_i grad f_i = gamma (x - c) and l_i f_i = U, in the unknowns l and then x. The f_i are those of
/// the function's `factors`, multiplied out, that are not constant.
///
/// Each complex critical point of the function gives a solution. U is positive at real points, so the real solutions are the
/// routing points. If `saturated`, one more unknown comes first and removes the solutions with U = 0.
pub fn routing(
    function: &RoutingFunction,
    factors: &[Polynomial],
    saturated: bool,
    meter: Meter,
) -> Checked<Vec<Polynomial>> {
    let factors: Vec<_> =
        zip(factors, function.factors().powers()).filter(|factor| factor.0.degree() > 0).collect();
    let (first, total) = (factors.len(), factors.len() + function.dimension());
    let u = distance_polynomial(function.centre()).padded(first, 0);
    let half = Rational::from((-i64::from(function.gamma()), 2));
    let mut equations: Vec<_> =
        (first..total).map(|j| Polynomial::constant(total, 0).plus(&half, &u.derivative(j))).collect();
    for (index, (factor, power)) in factors.into_iter().enumerate() {
        let product = factor.padded(first, 0).times(&Polynomial::variable(total, index), &meter)?;
        for (equation, j) in zip(&mut equations, first..total) {
            *equation = equation.clone().plus(power.1, &product.derivative(j));
        }
        equations.push(product.plus(-1, &u));
    }
    Ok(if saturated { guarded(&equations, &u) } else { equations })
}
