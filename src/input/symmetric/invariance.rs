//! Whether every permutation of the variables maps a set to itself.

use std::collections::{BTreeMap, BTreeSet};

use rug::Rational;

use crate::algebra::formula::{Formula, PolynomialFormula, SignSet};
use crate::algebra::polynomial::{Exponents, Polynomial, expand};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::input::set::ExpandedSet;

/// A formula, without the order of its parts and the constant factors of its polynomials.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum NormalForm {
    /// A product of monic polynomials, each with whether its power is odd, and the signs that it may have.
    Sign(BTreeSet<(BTreeMap<Exponents, Rational>, bool)>, SignSet),
    Join {
        conjunction: bool,
        parts: BTreeSet<NormalForm>,
    },
}

impl NormalForm {
    fn join(conjunction: bool, forms: impl Iterator<Item = Self>) -> Self {
        let parts = forms.flat_map(|form| match form {
            Self::Join { conjunction: inner, parts } if inner == conjunction => parts,
            other => BTreeSet::from([other]),
        });
        Self::Join { conjunction, parts: parts.collect() }
    }
}

fn normal_form(formula: &PolynomialFormula, permute: &impl Fn(&mut Exponents)) -> NormalForm {
    let (factors, mut allowed) = match formula {
        Formula::Atom(factors, allowed) => (factors, *allowed),
        Formula::All(parts) | Formula::Any(parts) => {
            return NormalForm::join(
                matches!(formula, Formula::All(_)),
                parts.iter().map(|part| normal_form(part, permute)),
            );
        }
    };
    let mut powers = BTreeMap::<BTreeMap<Exponents, Rational>, bool>::new();
    for (factor, power) in factors {
        let mut terms: Vec<_> = factor.terms().clone().into_iter().collect();
        terms.iter_mut().for_each(|term| permute(&mut term.0));
        let lead = terms.iter().max().map_or(Rational::from(1), |term| term.1.clone());
        if lead.is_negative() && power % 2 == 1 {
            allowed = allowed.times(SignSet::NEGATIVE);
        }
        *powers
            .entry(terms.into_iter().map(|(exponents, c)| (exponents, c / &lead)).collect())
            .or_default() ^= power % 2 == 1;
    }
    match allowed {
        // A product is zero if one of its factors is.
        SignSet::NONZERO | SignSet::ZERO => NormalForm::join(
            allowed == SignSet::NONZERO,
            powers.into_keys().map(|factor| NormalForm::Sign([(factor, true)].into(), allowed)),
        ),
        _ => NormalForm::Sign(powers.into_iter().collect(), allowed),
    }
}

/// Whether the permutations only reorder the conditions of a set of real variables, and their factors. One
/// transposition and one cycle generate the symmetric group, so it is enough to test those two.
pub fn is_symmetric(expanded_set: &ExpandedSet, budget: &Budget) -> Result<bool> {
    let (n, graph) = (expanded_set.variables.len(), expanded_set.graph_builder.graph());
    if n < 2 {
        return Ok(true);
    }
    let variables: Vec<_> = (0..n).map(|j| Polynomial::variable(n, j)).collect();
    let atoms = expanded_set.comparisons.iter().map(|comparison| {
        let (constant, powers) = graph.split(comparison.difference);
        let (bases, powers): (Vec<_>, Vec<_>) = powers.into_iter().unzip();
        let factors = expand(graph, &bases, &variables, budget)?.into_iter().zip(powers).collect();
        let holds = |sign| comparison.relation.holds(Rational::from(&constant * sign as i32).cmp0());
        Ok(PolynomialFormula::product(factors, SignSet::such_that(holds)))
    });
    let atoms = atoms.collect::<Result<Vec<_>>>()?;
    let formula = expanded_set.formula.lower(&mut |index| atoms[index].clone());
    let original = normal_form(&formula, &|_| {});
    Ok(original == normal_form(&formula, &|e| e.swap(0, 1))
        && original == normal_form(&formula, &|e| e.rotate_left(1)))
}
