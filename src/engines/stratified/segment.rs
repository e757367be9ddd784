//! Decides exactly whether a straight segment lies in the set.

use rug::Rational;

use crate::algebra::formula::Sign;
use crate::algebra::gcd::split_multiple;
use crate::algebra::polynomial::Polynomial;
use crate::algebra::quotient_algebra::integral;
use crate::algebra::real_solutions::{roots, sign_at};
use crate::algebra::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::input::stratified::arrangement::Arrangement;

/// The homogenised equation at (from + t to, 1 + t), divided by the highest power of t that divides it. For t > 0
/// it has the signs that the equation has between the ends.
fn along(equation: &Polynomial, [from, to]: [&[Rational]; 2], budget: &Budget) -> Result<Polynomial> {
    let (one, degree) = (Rational::from(1), equation.degree() as usize);
    let mut powers = Vec::new();
    for (a, b) in from.iter().zip(to).chain([(&one, &one)]) {
        let line = Polynomial::from_terms(1, [(vec![0], a.clone()), (vec![1], b.clone())]);
        let mut own = vec![Polynomial::constant(1, 1)];
        for k in 0..degree {
            own.push(own[k].times(&line, budget)?);
        }
        powers.push(own);
    }
    let mut sum = Polynomial::constant(1, 0);
    for (exponents, coefficient) in equation.terms() {
        let rest = &powers[from.len()][degree - usize::from(exponents.iter().sum::<u16>())];
        let mut factors = exponents.iter().zip(&powers).filter(|pair| *pair.0 > 0);
        sum = sum.plus(
            coefficient,
            &factors.try_fold(rest.clone(), |p, (&e, own)| p.times(&own[usize::from(e)], budget))?,
        );
    }
    let least = sum.terms().keys().next().map_or(0, |exponents| exponents[0]);
    Ok(Polynomial::from_terms(1, sum.terms().iter().map(|(e, c)| (vec![e[0] - least], c.clone()))))
}

/// Whether the segment between two points of the set lies in it. The signs of the walls are constant between
/// consecutive roots of their product, so finitely many sign vectors decide.
pub fn is_inside(arrangement: &Arrangement, ends: [&[Rational]; 2], budget: &Budget) -> Result<bool> {
    let middle: Vec<Rational> = ends[0].iter().zip(ends[1]).map(|(a, b)| Rational::from(a + b) / 2).collect();
    if !arrangement.holds(&arrangement.site(&middle)) {
        return Ok(false);
    }
    let (mut signs, mut product) = (Vec::new(), Polynomial::constant(1, 1));
    let mut changing: Vec<(usize, Univariate, Univariate)> = Vec::new();
    for wall in 0..arrangement.walls.len() {
        let values = along(&arrangement.equation(wall), ends, budget)?.primitive();
        let mut coefficients = values.terms().values().map(Rational::cmp0);
        let first = coefficients.next();
        signs.push(first.map_or(Sign::ZERO, Sign::of));
        if coefficients.any(|sign| Some(sign) != first) {
            product = product.times(&values, budget)?;
            changing.push((wall, integral(&values), split_multiple(&integral(&values), budget)?.0));
        }
    }
    let holds = |signs: &[Sign]| arrangement.clause.must_hold(signs);
    if !holds(&signs) {
        return Ok(false);
    }
    for root in roots(&split_multiple(&integral(&product), budget)?.0, 16, budget)?
        .iter()
        .filter(|root| root.centre > 0)
    {
        let mut at_root = signs.clone();
        for (wall, values, squarefree) in &changing {
            signs[*wall] = Sign::of(sign_at(values, &root.high()));
            if sign_at(squarefree, &root.low()) != sign_at(squarefree, &root.high()) {
                at_root[*wall] = Sign::ZERO;
            }
        }
        if !holds(&at_root) || !holds(&signs) {
            return Ok(false);
        }
    }
    Ok(true)
}
