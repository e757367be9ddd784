//! Sets on the real line, exactly.

use std::cmp::Ordering;

use rug::Rational;

use super::reduced_set::{has_sign, polynomials};
use crate::algebra::formula::PolynomialFormula;
use crate::algebra::gcd::{self, split_multiple};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::quotient_algebra::{from_univariate, to_univariate};
use crate::algebra::real_algebraic::{RealAlgebraic, crosses};
use crate::algebra::real_solutions::{self, sign_at};
use crate::algebra::rounding;
use crate::base::budget::Budget;
use crate::base::error::Result;

/// The relative width of a root's interval.
const BITS: u32 = 128;

/// The real roots of some polynomials in one variable, in increasing order and in disjoint intervals. Each comes
/// with the indices of the polynomials that vanish at it.
pub fn roots(polynomials: &[&Polynomial], budget: &Budget) -> Result<Vec<(RealAlgebraic, Vec<usize>)>> {
    let (mut parts, mut product) = (Vec::new(), Polynomial::constant(1, 1));
    for (index, polynomial) in polynomials.iter().enumerate().filter(|entry| entry.1.degree() > 0) {
        let part = split_multiple(&to_univariate(polynomial), budget)?.0;
        let new = part.divided(&gcd::univariate(&part, &to_univariate(&product), budget)?);
        product =
            product.times(&from_univariate(&new.expect("the gcd was checked by division"), 1, 0), budget)?;
        parts.push((index, part));
    }
    let describe = |span: ridgewalk_certify::stratified::RationalBall| {
        let (low, high) = (span.low(), span.high());
        let vanishing: Vec<_> = parts.iter().filter(|part| crosses(&part.1, &low, &high)).collect();
        let polynomial =
            vanishing.iter().map(|part| &part.1).min_by_key(|p| p.degree()).expect("one has the root");
        let guess = match polynomial.coefficients() {
            [constant, slope] => Rational::from((-constant.clone(), slope.clone())),
            _ => rounding::simplest(&[span.centre], &span.radius).swap_remove(0),
        };
        let root = if sign_at(polynomial, &guess).is_eq() {
            RealAlgebraic::exact(guess)
        } else {
            RealAlgebraic { polynomial: polynomial.clone(), low, high }
        };
        (root, vanishing.iter().map(|part| part.0).collect())
    };
    let mut roots: Vec<(RealAlgebraic, _)> =
        real_solutions::roots(&to_univariate(&product), BITS, budget)?.into_iter().map(describe).collect();
    // An irrational number has no use for the rational roots of its polynomial.
    let linear: Vec<_> = roots
        .iter()
        .filter(|entry| entry.0.rational().is_some())
        .map(|entry| entry.0.polynomial.clone())
        .collect();
    for (root, _) in roots.iter_mut().filter(|entry| entry.0.rational().is_none()) {
        root.polynomial =
            linear.iter().fold(root.polynomial.clone(), |p, factor| p.divided(factor).unwrap_or(p));
    }
    Ok(roots)
}

/// A short number strictly between two roots whose intervals are disjoint. `None` stands for infinity.
pub fn between(below: Option<&RealAlgebraic>, above: Option<&RealAlgebraic>) -> Rational {
    let (low, high) = (below.map(|root| &root.high), above.map(|root| &root.low));
    let fits = |x: &Rational| low.is_none_or(|low| low < x) && high.is_none_or(|high| x < high);
    match (low, high) {
        _ if fits(&Rational::new()) => Rational::new(),
        (Some(low), Some(high)) => {
            let unit = rounding::decade(&(Rational::from(high - low) / 2));
            (Rational::from(low + high) / 2_u32 / &unit).round() * unit
        }
        (Some(low), None) => low.clone().ceil() + 1,
        (None, high) => high.cloned().unwrap_or_default().floor() - 1,
    }
}

/// A set on the line, which some roots cut into cells: a gap, a root, a gap, and so on.
#[derive(Clone, Debug)]
pub struct Line {
    pub roots: Vec<RealAlgebraic>,
    /// For each cell, whether it is in the set.
    pub cells: Vec<bool>,
}

impl Line {
    /// The set of a formula in one variable.
    pub fn of(formula: &PolynomialFormula, budget: &Budget) -> Result<Self> {
        let walls = polynomials(formula);
        let integers: Vec<_> = walls.iter().map(|wall| to_univariate(wall)).collect();
        let (roots, zeros): (Vec<_>, Vec<_>) = roots(&walls, budget)?.into_iter().unzip();
        let mut line = Self { roots, cells: Vec::new() };
        let mut signs = Vec::new();
        for cell in 0..=2 * zeros.len() {
            budget.check()?;
            if cell % 2 == 0 {
                let inside = line.inside(cell / 2);
                signs = integers.iter().map(|wall| sign_at(wall, &inside)).collect();
            } else {
                // The others keep the signs that they had in the gap before.
                zeros[cell / 2].iter().for_each(|&wall| signs[wall] = Ordering::Equal);
            }
            let sign =
                |p: &Polynomial| signs[walls.iter().position(|wall| *wall == p).expect("it is listed")];
            line.cells.push(formula.holds(&|powers, allowed| has_sign(powers, allowed, sign)));
        }
        Ok(line)
    }

    /// The roots below and above the gap with this index.
    pub fn sides(&self, gap: usize) -> [Option<&RealAlgebraic>; 2] {
        [gap.checked_sub(1).map(|below| &self.roots[below]), self.roots.get(gap)]
    }

    /// A short number in the gap with this index.
    pub fn inside(&self, gap: usize) -> Rational {
        let [below, above] = self.sides(gap);
        between(below, above)
    }

    /// The indices of the gaps that are in the set.
    pub fn gaps(&self) -> impl Iterator<Item = usize> {
        (0..=self.roots.len()).filter(|gap| self.cells[2 * gap])
    }

    /// A member, which is rational if one is.
    pub fn member(&self) -> Option<RealAlgebraic> {
        let in_set =
            self.roots.iter().enumerate().filter(|(k, _)| self.cells[2 * k + 1]).map(|entry| entry.1);
        let root = || in_set.min_by_key(|root| root.rational().is_none()).cloned();
        self.gaps().next().map(|gap| RealAlgebraic::exact(self.inside(gap))).or_else(root)
    }

    /// The same set, without the roots at which nothing changes.
    pub fn coarsened(self) -> Self {
        let mut coarse = Self { roots: Vec::new(), cells: vec![self.cells[0]] };
        for (root, around) in self.roots.into_iter().zip(self.cells.windows(3).step_by(2)) {
            if around != [around[0]; 3] {
                coarse.roots.push(root);
                coarse.cells.extend(&around[1..]);
            }
        }
        coarse
    }
}
