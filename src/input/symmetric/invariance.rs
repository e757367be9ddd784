//! Whether every permutation of the variables maps a set to itself.

use std::collections::{BTreeMap, BTreeSet};

use rug::Rational;

use crate::algebra::polynomial::{Exponents, Polynomial, expand};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::input::set::{ExpandedSet, Formula};

/// A formula, without the order of its parts and the constant factors of its polynomials.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum NormalForm {
    /// A product of monic polynomials, each with whether its power is odd, and whether it may be negative, zero
    /// or positive.
    Sign(BTreeSet<(BTreeMap<Exponents, Rational>, bool)>, [bool; 3]),
    Join {
        conjunction: bool,
        parts: BTreeSet<NormalForm>,
    },
}

impl NormalForm {
    fn join(conjunction: bool, shapes: impl Iterator<Item = Self>) -> Self {
        let parts = shapes.flat_map(|shape| match shape {
            Self::Join { conjunction: inner, parts } if inner == conjunction => parts,
            other => BTreeSet::from([other]),
        });
        Self::Join { conjunction, parts: parts.collect() }
    }
}

/// A comparison, as its factors with their powers and the signs that it allows their product.
type Atom = (Vec<(Polynomial, u32)>, [bool; 3]);

fn shape(formula: &Formula, atoms: &[Atom], permute: &impl Fn(&mut Exponents)) -> NormalForm {
    let (factors, mut allowed) = match formula {
        Formula::Atom(place) => (&atoms[*place].0, atoms[*place].1),
        Formula::And(parts) | Formula::Or(parts) => {
            return NormalForm::join(
                matches!(formula, Formula::And(_)),
                parts.iter().map(|part| shape(part, atoms, permute)),
            );
        }
    };
    let mut powers = BTreeMap::<BTreeMap<Exponents, Rational>, bool>::new();
    for (factor, power) in factors {
        let mut terms: Vec<_> = factor.terms().clone().into_iter().collect();
        terms.iter_mut().for_each(|term| permute(&mut term.0));
        let lead = terms.iter().max().map_or(Rational::from(1), |term| term.1.clone());
        if lead.is_negative() && power % 2 == 1 {
            allowed.reverse();
        }
        *powers
            .entry(terms.into_iter().map(|(exponents, c)| (exponents, c / &lead)).collect())
            .or_default() ^= power % 2 == 1;
    }
    match allowed {
        // A product is zero if one of its factors is.
        [true, false, true] | [false, true, false] => NormalForm::join(
            allowed[0],
            powers.into_keys().map(|factor| NormalForm::Sign([(factor, true)].into(), allowed)),
        ),
        _ => NormalForm::Sign(powers.into_iter().collect(), allowed),
    }
}

/// Whether the permutations only reorder the conditions of a set of real variables, and their factors.
pub fn is_symmetric(flat: &ExpandedSet, budget: &Budget) -> Result<bool> {
    let (n, graph) = (flat.variables.len(), flat.assembly.graph());
    if n < 2 {
        return Ok(true);
    }
    let variables: Vec<_> = (0..n).map(|j| Polynomial::variable(n, j)).collect();
    let atoms = flat.comparisons.iter().map(|comparison| {
        let (constant, powers) = graph.split(comparison.difference);
        let (bases, powers): (Vec<_>, Vec<_>) = powers.into_iter().unzip();
        let factors = expand(graph, &bases, &variables, budget)?.into_iter().zip(powers).collect();
        Ok((
            factors,
            [-1, 0, 1].map(|sign| comparison.relation.holds(Rational::from(&constant * sign).cmp0())),
        ))
    });
    let atoms = atoms.collect::<Result<Vec<Atom>>>()?;
    let own = shape(&flat.formula, &atoms, &|_| {});
    Ok(own == shape(&flat.formula, &atoms, &|e| e.swap(0, 1))
        && own == shape(&flat.formula, &atoms, &|e| e.rotate_left(1)))
}
