//! A conjunction of inequalities with angles, as a problem for a routing function.

use std::collections::HashMap;

use ridgewalk_certify::planning::FormulaSpace;
use rug::Rational;

use super::factored_set::LIMIT;
use super::{Comparison, ExpandedSet, FactoredSet, GraphBuilder, Relation, Symbol};
use crate::base::error::{Error, Result};

impl ExpandedSet {
    /// Whether this is a conjunction in which each condition is strict, or is `<=` or `>=` on a function that is no
    /// product and no factor of another condition.
    pub fn has_interior_form(&self) -> bool {
        let split = |comparison: &Comparison| self.graph_builder.graph().split(comparison.difference).1;
        let mut uses = HashMap::<_, usize>::new();
        self.comparisons.iter().flat_map(split).for_each(|power| *uses.entry(power.0).or_default() += 1);
        let is_fit = |comparison: &Comparison| {
            comparison.relation.is_strict()
                || comparison.relation != Relation::Equal
                    && matches!(split(comparison)[..], [(base, 1)] if uses[&base] == 1)
        };
        self.formula.is_conjunction() && self.comparisons.iter().all(is_fit)
    }

    /// The problem whose variables are the angles themselves, and whose factors have their cosines and sines. So
    /// these are no polynomials: they can be enclosed, but neither expanded nor evaluated exactly.
    ///
    /// Limits and closed conditions become strict. Subdivision finishes only if, at each point of the set where some
    /// of their functions vanish, it has proved a direction in which all of these rise. The flow of such directions
    /// takes the set into its interior, so the two have one homotopy type.
    pub fn into_periodic(self, region: FormulaSpace) -> Result<FactoredSet> {
        if !self.has_interior_form() {
            return Err(Error::Invalid(
                "this question is not supported for sets with `=`, `or`, or `<=` or `>=` on a product".into(),
            ));
        }
        let is_open = self.comparisons.iter().all(|comparison| comparison.relation.is_strict());
        let mut graph_builder = GraphBuilder::default();
        let coordinates =
            self.variables.iter().map(|name| graph_builder.variable(name)).collect::<Result<Vec<_>>>()?;
        let mut images = Vec::new();
        for symbol in &self.symbols {
            match *symbol {
                Symbol::Coordinate(j) => images.push(coordinates[j]),
                Symbol::Cos(j) => images.extend(graph_builder.cos_sin_symbols(j)?),
                _ => {}
            }
        }
        let differences: Vec<_> = self.comparisons.iter().map(|comparison| comparison.difference).collect();
        let differences =
            graph_builder.substitute(self.graph_builder.graph(), &differences, |_, k| Ok(images[k]))?;
        for (comparison, difference) in self.comparisons.into_iter().zip(differences) {
            let relation = match comparison.relation {
                Relation::LessOrEqual => Relation::Less,
                Relation::GreaterOrEqual => Relation::Greater,
                strict => strict,
            };
            graph_builder.require(Comparison { difference, relation, ..comparison })?;
        }
        for angle in self.angles {
            for (end, relation) in angle.limits.into_iter().flatten().zip([Relation::Greater, Relation::Less])
            {
                let difference =
                    graph_builder.affine(&-end, vec![(coordinates[angle.coordinate], Rational::from(1))])?;
                let description = format!("the limits of `{}`", self.variables[angle.coordinate]);
                graph_builder.require(Comparison { difference, relation, description })?;
            }
        }
        let mut problem = graph_builder.finish()?;
        problem.region = Some(region);
        let indices = self.written.into_iter().filter(|_| is_open).chain(std::iter::repeat(LIMIT));
        problem.conditions.iter_mut().zip(indices).for_each(|(condition, index)| condition.written = index);
        Ok(problem)
    }
}
