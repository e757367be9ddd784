//! Restates a badly scaled set in other units.

use ridgewalk_certify::expression::{Expr, Node};
use ridgewalk_certify::verdict::{AffineMap, Rescaling};

use super::set::ExpandedSet;
use super::statement::{SetKind, Statement};
use crate::algebra::polynomial::{Polynomial, expand};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, within};
use crate::base::number;

/// A set whose numbers all have fewer bits than this is not rescaled, and its polynomials are not expanded.
const PLAIN_BITS: u64 = 24;
/// A set is not rescaled if it passes one of these limits: the terms of all its factors, the bits of a number, and the
/// number of variables.
const MAX_TERMS: f64 = 1000.0;
const MAX_BITS: u64 = 4000;
const MAX_VARIABLES: usize = 8;
/// The most bits of an origin or a scale, times the degree.
const MAX_MAP_BITS: u64 = 1 << 20;

/// A set that is small enough to rescale, with its distinct factors.
struct Scalable {
    expanded_set: ExpandedSet,
    factors: Vec<Expr>,
}

impl Statement {
    fn scalable(&self) -> Result<Option<Scalable>> {
        let (description, n) = (self.description(), self.description().variables.len());
        let longest = description.graph.nodes().iter().filter_map(|node| match node {
            Node::Sum(constant, terms) => {
                terms.iter().map(|term| &term.1).chain([constant]).map(number::bits).max()
            }
            _ => None,
        });
        let is_candidate = matches!(self.kind(), SetKind::Open | SetKind::General)
            && description.blocks.is_empty()
            && (1..=MAX_VARIABLES).contains(&n)
            && longest.max().is_some_and(|bits| (PLAIN_BITS..MAX_BITS).contains(&bits));
        if !is_candidate {
            return Ok(None);
        }
        let expanded_set = description.flatten()?;
        let powers = expanded_set
            .comparisons
            .iter()
            .flat_map(|comparison| expanded_set.graph_builder.graph().split(comparison.difference).1);
        let mut factors: Vec<Expr> = powers.map(|power| power.0).collect();
        factors.sort_unstable();
        factors.dedup();
        let terms = |&factor: &Expr| {
            (1..=n)
                .map(|k| expanded_set.graph_builder.degree(factor) as f64 / k as f64 + 1.0)
                .product::<f64>()
        };
        Ok((factors.iter().map(terms).sum::<f64>() <= MAX_TERMS)
            .then_some(Scalable { expanded_set, factors }))
    }

    /// The distinct factors of the conditions, multiplied out, if the set has long numbers and is small enough to rescale.
    pub fn factors_to_scale(&self, budget: &Budget) -> Result<Option<Vec<Polynomial>>> {
        let Some(Scalable { expanded_set, factors }) = self.scalable()? else { return Ok(None) };
        let n = expanded_set.variables.len();
        let variables: Vec<_> = (0..n).map(|j| Polynomial::variable(n, j)).collect();
        let expanded = expand(expanded_set.graph_builder.graph(), &factors, &variables, budget)?;
        let is_long = |factor: &Polynomial| factor.terms().values().any(|c| number::bits(c) > MAX_BITS);
        Ok((!expanded.iter().any(is_long)).then_some(expanded))
    }

    /// The same formula on the polynomials that the kernel writes for these units.
    pub fn rescaled(&self, map: AffineMap, budget: &Budget) -> Result<(Self, Rescaling)> {
        let fits = map.origin.len() == self.description().variables.len();
        let Some(Scalable { expanded_set, factors }) = self.scalable()?.filter(|_| fits) else {
            return Err(Error::Invalid("the set cannot be rescaled by this map".into()));
        };
        let degree =
            factors.iter().map(|&factor| expanded_set.graph_builder.degree(factor)).fold(1, u64::max);
        let bits = map.origin.iter().chain(&map.scales).map(number::bits).max().unwrap_or(0);
        within("the size in bits of a rescaled number", bits * degree, MAX_MAP_BITS)?;

        let differences: Vec<Expr> =
            expanded_set.comparisons.iter().map(|comparison| comparison.difference).collect();
        let rewritten =
            Rescaling::new(self, (expanded_set.graph_builder.graph(), &differences), map, &|| {
                budget.check().is_ok()
            });
        budget.check()?;
        let (rescaling, graph, differences) = rewritten.map_err(|rejection| Error::Invalid(rejection.0))?;
        let mut comparisons = self.description().comparisons.clone();
        for (difference, &index) in differences.into_iter().zip(&expanded_set.written) {
            comparisons[index].difference = difference;
        }
        Ok((
            Self::with_id(self.description().in_coordinates(graph, comparisons), rescaling.image())?,
            rescaling,
        ))
    }
}
