//! A set in few variables, as a formula on polynomials that are multiplied out.

use std::cmp::Ordering;

use ridgewalk_certify::expression::Graph;
use rug::Rational;

use crate::algebra::formula::{PolynomialFormula, SignSet};
use crate::algebra::polynomial::{Polynomial, expand};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::input::set::{self, Comparison, FactoredSet, GraphBuilder, Relation};

/// A product of positive powers.
pub type Powers = Vec<(Polynomial, u32)>;

/// Whether a product has an `allowed` sign, given those of its factors.
pub fn has_sign(powers: &Powers, allowed: SignSet, sign: impl Fn(&Polynomial) -> Ordering) -> bool {
    let factors = powers.iter().map(|(factor, exponent)| SignSet::of(sign(factor)).power(*exponent));
    factors.fold(SignSet::POSITIVE, SignSet::times).meets(allowed)
}

/// The distinct factors in a formula.
pub fn polynomials(formula: &PolynomialFormula) -> Vec<&Polynomial> {
    let mut all: Vec<_> = formula.atoms().into_iter().flat_map(|atom| atom.0).map(|power| &power.0).collect();
    all.sort_by_key(|polynomial| polynomial.terms());
    all.dedup();
    all
}

/// The condition that `polynomial` minus `level` has one of these signs.
pub fn compared(polynomial: &Polynomial, sign: SignSet, level: &Rational) -> PolynomialFormula {
    let difference =
        polynomial.clone().plus(-level.clone(), &Polynomial::constant(polynomial.variables(), 1));
    PolynomialFormula::product(vec![(difference, 1)], sign)
}

/// The coordinates of a space.
pub fn coordinates(dimension: usize) -> Result<Vec<Polynomial>> {
    let limit = limits::FACE_VARIABLES;
    if dimension > limit {
        return Err(Error::Limit(format!(
            "{dimension} variables are left after the reduction by symmetry, which is past the limit of {limit}"
        )));
    }
    Ok((0..dimension).map(|j| Polynomial::variable(dimension, j)).collect())
}

/// A formula on the comparisons of a graph, with `images` in the places of the graph's variables.
pub fn lowered(
    formula: &set::Formula,
    (graph, comparisons): (&Graph, &[Comparison]),
    images: &[Polynomial],
    budget: &Budget,
) -> Result<PolynomialFormula> {
    let each = |parts: &[set::Formula]| -> Result<Vec<_>> {
        parts.iter().map(|part| lowered(part, (graph, comparisons), images, budget)).collect()
    };
    match formula {
        set::Formula::And(parts) => each(parts).map(PolynomialFormula::All),
        set::Formula::Or(parts) => each(parts).map(PolynomialFormula::Any),
        set::Formula::Atom(index) => {
            let Comparison { difference, relation, .. } = &comparisons[*index];
            let (constant, powers) = graph.split(*difference);
            let (bases, exponents): (Vec<_>, Vec<_>) = powers.into_iter().unzip();
            let holds = |sign: &i8| relation.holds((sign * constant.cmp0() as i8).cmp(&0));
            let allowed =
                (-1..=1).filter(holds).fold(SignSet::NONE, |signs, sign| signs | SignSet::of(sign.cmp(&0)));
            let factors = expand(graph, &bases, images, budget)?;
            Ok(PolynomialFormula::product(factors.into_iter().zip(exponents).collect(), allowed))
        }
    }
}

/// The truth of a formula that is a constant.
pub fn truth(formula: &PolynomialFormula) -> Option<bool> {
    match formula {
        PolynomialFormula::All(parts) if parts.is_empty() => Some(true),
        PolynomialFormula::Any(parts) if parts.is_empty() => Some(false),
        _ => None,
    }
}

/// The formula that is always true, or always false.
pub fn constant(truth: bool) -> PolynomialFormula {
    if truth { PolynomialFormula::All(Vec::new()) } else { PolynomialFormula::Any(Vec::new()) }
}

/// The same formula without constant factors and constant parts, unless it is a constant.
fn simplified(formula: PolynomialFormula) -> PolynomialFormula {
    let (conjunction, parts) = match formula {
        PolynomialFormula::All(parts) => (true, parts),
        PolynomialFormula::Any(parts) => (false, parts),
        PolynomialFormula::Atom(powers, allowed) => {
            let (fixed, varying): (Powers, Powers) =
                powers.into_iter().partition(|power| power.0.degree() == 0);
            let sign = |p: &Polynomial| p.terms().values().next().map_or(Ordering::Equal, Rational::cmp0);
            if varying.is_empty() || has_sign(&fixed, SignSet::ZERO, sign) {
                return constant(has_sign(&fixed, allowed, sign));
            } else if allowed == SignSet::NONE || allowed == SignSet::ANY {
                return constant(allowed == SignSet::ANY);
            }
            let negative = has_sign(&fixed, SignSet::NEGATIVE, sign);
            return PolynomialFormula::Atom(
                varying,
                if negative { allowed.times(SignSet::NEGATIVE) } else { allowed },
            );
        }
    };
    let mut kept = Vec::new();
    for part in parts.into_iter().map(simplified) {
        match (conjunction, part) {
            (true, PolynomialFormula::All(inner)) | (false, PolynomialFormula::Any(inner)) => {
                kept.extend(inner)
            }
            (_, part) if truth(&part).is_some() => return part,
            (_, part) => kept.push(part),
        }
    }
    match <[PolynomialFormula; 1]>::try_from(kept) {
        Ok([only]) => only,
        Err(kept) if conjunction => PolynomialFormula::All(kept),
        Err(kept) => PolynomialFormula::Any(kept),
    }
}

/// Whether no atom holds at zero, so that the set is open.
pub fn is_open(formula: &PolynomialFormula) -> bool {
    formula.atoms().iter().all(|atom| !atom.1.meets(SignSet::ZERO))
}

/// `p` with `images`, which are polynomials in `dimension` variables, in the places of its variables.
pub fn composed(
    p: &Polynomial,
    images: &[Polynomial],
    dimension: usize,
    budget: &Budget,
) -> Result<Polynomial> {
    let one = Polynomial::constant(dimension, 1);
    let (mut powers, mut sum) = (vec![vec![one.clone()]; images.len()], Polynomial::constant(dimension, 0));
    for (exponents, coefficient) in p.terms() {
        let mut term = one.clone();
        for ((known, image), &exponent) in
            powers.iter_mut().zip(images).zip(exponents).filter(|entry| *entry.1 > 0)
        {
            while known.len() <= usize::from(exponent) {
                known.push(known[known.len() - 1].times(image, budget)?);
            }
            term = term.times(&known[usize::from(exponent)], budget)?;
        }
        sum = sum.plus(coefficient, &term);
    }
    Ok(sum)
}

/// A set in few variables, such as the part of a symmetric set on one face.
#[derive(Clone, Debug)]
pub struct ReducedSet {
    pub dimension: usize,
    /// The formula, which has no constant parts.
    pub formula: PolynomialFormula,
}

impl ReducedSet {
    pub fn new(dimension: usize, conjuncts: Vec<PolynomialFormula>) -> Self {
        Self { dimension, formula: simplified(PolynomialFormula::All(conjuncts)) }
    }

    /// The part on which more conditions hold.
    pub fn and(&self, conditions: impl IntoIterator<Item = PolynomialFormula>) -> Self {
        Self::new(self.dimension, [self.formula.clone()].into_iter().chain(conditions).collect())
    }

    /// The preimage under a map from a space of this dimension.
    pub fn pulled_back(&self, images: &[Polynomial], dimension: usize, budget: &Budget) -> Result<Self> {
        let mut outcome = Ok(());
        let formula = self.formula.replaced(&mut |powers, sign| {
            let factors =
                powers.iter().map(|(p, exponent)| Ok((composed(p, images, dimension, budget)?, *exponent)));
            let factors = factors.collect::<Result<_>>().map_err(|error| outcome = Err(error));
            PolynomialFormula::product(factors.unwrap_or_default(), sign)
        });
        outcome.map(|()| Self::new(dimension, vec![formula]))
    }

    /// The same set in fewer variables, by solving its linear equations for any but the last `kept` variables. Also
    /// the old coordinates, as linear polynomials in the new ones.
    pub fn solved(&self, kept: usize, budget: &Budget) -> Result<(Self, Vec<Polynomial>)> {
        let (mut reduced_set, mut old) = (self.clone(), coordinates(self.dimension)?);
        loop {
            let solvable = |part: &PolynomialFormula| {
                let PolynomialFormula::Atom(powers, SignSet::ZERO) = part else { return None };
                let [(equation, _)] = &powers[..] else { return None };
                let (exponents, slope) =
                    equation.terms().last_key_value().filter(|_| equation.degree() == 1)?;
                let j = exponents[..reduced_set.dimension - kept].iter().position(|&e| e > 0)?;
                Some((
                    j,
                    Polynomial::variable(reduced_set.dimension, j).plus(-slope.clone().recip(), equation),
                ))
            };
            let Some((j, value)) = reduced_set.formula.conjuncts().into_iter().find_map(solvable) else {
                return Ok((reduced_set, old));
            };
            let dimension = reduced_set.dimension - 1;
            let mut images = coordinates(dimension)?;
            images.insert(j, Polynomial::constant(dimension, 0));
            images[j] = composed(&value, &images, dimension, budget)?;
            old = old.iter().map(|p| composed(p, &images, dimension, budget)).collect::<Result<_>>()?;
            reduced_set = reduced_set.pulled_back(&images, dimension, budget)?;
        }
    }

    /// The problem for the routing engine, if this asks that some strict conditions all hold.
    pub fn problem(&self) -> Result<Option<FactoredSet>> {
        let mut builder = GraphBuilder::default();
        let variables =
            (0..self.dimension).map(|j| builder.variable(&format!("z{j}"))).collect::<Result<Vec<_>>>()?;
        for part in self.formula.conjuncts() {
            let (powers, relation) = match part {
                PolynomialFormula::Atom(powers, SignSet::POSITIVE) => (powers, Relation::Greater),
                PolynomialFormula::Atom(powers, SignSet::NEGATIVE) => (powers, Relation::Less),
                PolynomialFormula::Atom(powers, SignSet::NONZERO) => (powers, Relation::NotEqual),
                _ => return Ok(None),
            };
            let mut factors = Vec::new();
            for (factor, exponent) in powers {
                let term = |(exponents, c): (&Vec<u16>, &Rational)| {
                    let powers = variables.iter().zip(exponents).map(|(&x, &e)| (x, e.into()));
                    Ok((builder.product(powers.collect())?, c.clone()))
                };
                let terms = factor.terms().iter().map(term).collect::<Result<_>>()?;
                // Only the parity of an exponent affects the sign.
                factors.push((builder.sum(terms)?, 2 - exponent % 2));
            }
            let difference = builder.product(factors)?;
            builder.require(Comparison { difference, relation, description: String::new() })?;
        }
        builder.finish().map(Some)
    }
}
