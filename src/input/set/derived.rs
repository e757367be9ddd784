//! Sets that are derived from a set by choosing, negating and changing its comparisons.

use super::ast::{Clause, SetAst};
use super::graph_builder::Comparison;
use super::relation::Relation;
use crate::base::error::{Error, Result};

/// The symbol of each sign, and the relation that holds for that sign alone.
pub const SIGNS: [(char, Relation); 3] =
    [('-', Relation::Less), ('0', Relation::Equal), ('+', Relation::Greater)];

impl Clause {
    /// The parts that must all hold.
    pub fn conjuncts(&self) -> Vec<&Self> {
        match self {
            Self::And(parts) => parts.iter().flat_map(Self::conjuncts).collect(),
            Self::Or(parts) if parts.len() == 1 => parts[0].conjuncts(),
            _ => vec![self],
        }
    }
}

impl SetAst {
    /// Copies a clause of `source`, or its negation, with its comparisons.
    fn adopt(&mut self, source: &Self, clause: &Clause, negated: bool) -> Clause {
        match clause {
            Clause::Atom(index) => {
                let relation = source.comparisons[*index].relation;
                self.add_comparison(
                    &source.comparisons[*index],
                    if negated { relation.negated() } else { relation },
                )
            }
            Clause::And(parts) | Clause::Or(parts) => {
                let parts = parts.iter().map(|part| self.adopt(source, part, negated)).collect();
                if matches!(clause, Clause::And(_)) != negated {
                    Clause::And(parts)
                } else {
                    Clause::Or(parts)
                }
            }
            Clause::All(index, body) | Clause::Any(index, body) => {
                let family =
                    if matches!(clause, Clause::All(..)) != negated { Clause::All } else { Clause::Any };
                family(index.clone(), Box::new(self.adopt(source, body, negated)))
            }
        }
    }

    fn add_comparison(&mut self, comparison: &Comparison, relation: Relation) -> Clause {
        self.comparisons.push(Comparison { relation, ..comparison.clone() });
        self.bare.push(false);
        Clause::Atom(self.comparisons.len() - 1)
    }

    /// The set in the same variables where all the `kept` clauses hold, and where not all the `denied` ones do if there are any.
    fn derived(&self, kept: &[&Clause], denied: &[&Clause]) -> Self {
        let mut derived = Self { comparisons: Vec::new(), bare: Vec::new(), ..self.clone() };
        let mut parts: Vec<Clause> = kept.iter().map(|part| derived.adopt(self, part, false)).collect();
        let mut failures: Vec<Clause> = denied.iter().map(|part| derived.adopt(self, part, true)).collect();
        parts.extend(if failures.len() > 1 { Some(Clause::Or(failures)) } else { failures.pop() });
        Self { formula: Clause::And(parts), ..derived }
    }

    /// Whether all comparisons in a clause are strict, or else all are closed.
    fn is_all(&self, clause: &Clause, strict: bool) -> bool {
        match clause {
            Clause::Atom(index) => self.comparisons[*index].relation.is_strict() == strict,
            Clause::And(parts) | Clause::Or(parts) => parts.iter().all(|part| self.is_all(part, strict)),
            Clause::All(_, body) | Clause::Any(_, body) => self.is_all(body, strict),
        }
    }

    /// Whether all comparisons are strict, so that the set is open.
    pub fn is_open(&self) -> bool {
        self.is_all(&self.formula, true)
    }

    /// Two open sets, of which the first holds the second and this set is their difference. `None` unless it is given by open
    /// conditions and at least one closed one, which all hold.
    pub fn as_difference(&self) -> Option<[Self; 2]> {
        let (open, closed): (Vec<_>, Vec<_>) =
            self.formula.conjuncts().into_iter().partition(|part| self.is_all(part, true));
        let fits = !closed.is_empty() && closed.iter().all(|part| self.is_all(part, false));
        fits.then(|| [self.derived(&open, &[]), self.derived(&open, &closed)])
    }

    /// The comparisons whose signs are listed, and the other conditions. They are the bare polynomials, or all comparisons if
    /// there is none.
    pub fn sign_question(&self) -> Result<(Vec<usize>, Vec<&Clause>)> {
        let any_bare = self.bare.contains(&true);
        let listed: Vec<usize> =
            (0..self.bare.len()).filter(|&index| self.bare[index] || !any_bare).collect();
        let is_listed = |part: &&Clause| matches!(part, Clause::Atom(index) if listed.contains(index));
        let (listed_parts, conditions): (Vec<_>, Vec<_>) =
            self.formula.conjuncts().into_iter().partition(is_listed);
        if listed_parts.len() < listed.len()
            || any_bare && listed.iter().any(|&k| self.comparisons[k].relation != Relation::NotEqual)
        {
            return Err(Error::Invalid(
                "`signs` needs its polynomials on lines of their own, outside `all`, `or` and `not`".into(),
            ));
        }
        Ok((listed, conditions))
    }

    /// The set where the other conditions hold, and the first listed comparisons have these signs.
    pub fn with_signs(&self, signs: &str) -> Result<Self> {
        let (listed, conditions) = self.sign_question()?;
        let mut derived = self.derived(&conditions, &[]);
        let mut parts = vec![derived.formula.clone()];
        for (position, symbol) in signs.chars().enumerate() {
            let Some((&index, sign)) = listed.get(position).zip(SIGNS.iter().find(|sign| sign.0 == symbol))
            else {
                return Err(Error::Invalid("a string of signs does not fit the polynomials".into()));
            };
            parts.push(derived.add_comparison(&self.comparisons[index], sign.1));
        }
        Ok(Self { formula: Clause::And(parts), ..derived })
    }
}
