//! A set in other units.

use ridgewalk_certify::expression::{Expr, Node};
use ridgewalk_certify::verdict::{AffineMap, Rescaling};

use super::set::ExpandedSet;
use super::statement::{SetKind, Statement};
use crate::algebra::polynomial::{Polynomial, expand};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, within};
use crate::base::number;

/// A set whose numbers all have fewer bits is left as it is, without a look at its polynomials.
const PLAIN_BITS: u64 = 24;
/// Nor is a set rescaled whose factors could have more terms in all, or that has longer numbers or more variables.
const MAX_TERMS: f64 = 1000.0;
const MAX_BITS: u64 = 4000;
const MAX_VARIABLES: usize = 8;
/// The most bits of an origin or a scale, times the degree.
const MAX_MAP_BITS: u64 = 1 << 20;

/// A set that is small enough to rescale, with its distinct factors.
struct Scalable {
    flat: ExpandedSet,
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
        let flat = description.flatten()?;
        let powers = flat
            .comparisons
            .iter()
            .flat_map(|comparison| flat.graph_builder.graph().split(comparison.difference).1);
        let mut factors: Vec<Expr> = powers.map(|power| power.0).collect();
        factors.sort_unstable();
        factors.dedup();
        let terms = |&factor: &Expr| {
            (1..=n).map(|k| flat.graph_builder.degree(factor) as f64 / k as f64 + 1.0).product::<f64>()
        };
        Ok((factors.iter().map(terms).sum::<f64>() <= MAX_TERMS).then_some(Scalable { flat, factors }))
    }

    /// The distinct factors of the conditions, multiplied out, if the set has long numbers and is small enough to rescale.
    pub fn factors_to_scale(&self, budget: &Budget) -> Result<Option<Vec<Polynomial>>> {
        let Some(Scalable { flat, factors }) = self.scalable()? else { return Ok(None) };
        let n = flat.variables.len();
        let variables: Vec<_> = (0..n).map(|j| Polynomial::variable(n, j)).collect();
        let expanded = expand(flat.graph_builder.graph(), &factors, &variables, budget)?;
        let is_long = |factor: &Polynomial| factor.terms().values().any(|c| number::bits(c) > MAX_BITS);
        Ok((!expanded.iter().any(is_long)).then_some(expanded))
    }

    /// The same formula on the polynomials that the kernel writes for these units.
    pub fn rescaled(&self, map: AffineMap, budget: &Budget) -> Result<(Self, Rescaling)> {
        let fits = map.origin.len() == self.description().variables.len();
        let Some(Scalable { flat, factors }) = self.scalable()?.filter(|_| fits) else {
            return Err(Error::Invalid("the set cannot be rescaled by this map".into()));
        };
        let degree = factors.iter().map(|&factor| flat.graph_builder.degree(factor)).fold(1, u64::max);
        let bits = map.origin.iter().chain(&map.scales).map(number::bits).max().unwrap_or(0);
        within("the size in bits of a rescaled number", bits * degree, MAX_MAP_BITS)?;

        let differences: Vec<Expr> =
            flat.comparisons.iter().map(|comparison| comparison.difference).collect();
        let rewritten =
            Rescaling::new(self, (flat.graph_builder.graph(), &differences), map, &|| budget.check().is_ok());
        budget.check()?;
        let (rescaling, graph, differences) = rewritten.map_err(|flaw| Error::Invalid(flaw.0))?;
        let mut comparisons = self.description().comparisons.clone();
        for (difference, &index) in differences.into_iter().zip(&flat.written) {
            comparisons[index].difference = difference;
        }
        Ok((
            Self::with_id(self.description().in_coordinates(graph, comparisons), rescaling.image())?,
            rescaling,
        ))
    }
}
