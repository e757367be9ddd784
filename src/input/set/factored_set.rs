//! An open set, as the signs of some factors.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::planning::FormulaSpace;
use ridgewalk_certify::rejection::Checked;
use ridgewalk_certify::statement::{OpenSet, Stated, StatementId};
use rug::Rational;

use super::relation::Relation;
use crate::algebra::polynomial::check_terms;
use crate::base::error::{Error, Result, check_roadmap_variables, in_words, within};
use crate::base::{limits, number};

/// The value of `Condition::written` for conditions whose signs are not reported: the limits of angles, and all
/// conditions of a set that has a closed one.
pub(super) const LIMIT: usize = usize::MAX;

pub(super) fn check_value_size(bits: u64) -> Result<()> {
    within("the size in bits of a value at the point", bits, limits::VALUE_BITS.into())
}

/// A comparison of a constant times a product of factors with zero.
#[derive(Clone, Debug)]
pub(super) struct Condition {
    pub relation: Relation,
    pub constant: Ordering,
    /// The index of each factor in the problem's list, and its power here.
    pub powers: Vec<(usize, u32)>,
    pub description: String,
    /// The index of the comparison as written, which the members of a family share.
    pub written: usize,
}

impl Condition {
    fn sign(&self, sign_of: impl Fn(usize) -> Ordering) -> Ordering {
        self.powers.iter().fold(self.constant, |sign, &(factor, power)| match sign_of(factor) {
            Ordering::Equal => Ordering::Equal,
            Ordering::Less if power % 2 == 1 => sign.reverse(),
            _ => sign,
        })
    }

    fn holds(&self, sign_of: impl Fn(usize) -> Ordering) -> bool {
        self.relation.holds(self.sign(sign_of))
    }
}

/// The set where some strict conditions all hold. It is a union of components of the set where no
/// factor vanishes, chosen by the factors' signs.
#[derive(Clone, Debug)]
pub struct FactoredSet {
    pub variables: Vec<String>,
    pub factors: Arc<Factors>,
    /// The degree of the product of all conditions as written, which cancellation may lower.
    pub written_degree: u32,
    /// If the factors have angles, the set with its limits and closed conditions as they were written.
    pub region: Option<FormulaSpace>,
    pub(super) conditions: Vec<Condition>,
    pub(in crate::input) statement: StatementId,
}

fn ordering(positive: bool) -> Ordering {
    if positive { Ordering::Greater } else { Ordering::Less }
}

pub(super) fn check_dimension(variables: &[String], name: &'static str, point: &[Rational]) -> Result<()> {
    let (expected, found) = (variables.len(), point.len());
    if expected == found { Ok(()) } else { Err(Error::Dimension { point: name, expected, found }) }
}

impl FactoredSet {
    /// Refuses a user's point at which the product of the conditions would be too long a number.
    pub fn check_size(&self, point: &[Rational]) -> Result<()> {
        check_value_size(point.iter().map(number::bits).max().unwrap_or(0) * u64::from(self.written_degree))
    }

    /// Whether points where the factors have these signs are in the set.
    pub fn admits(&self, positive: &[bool]) -> bool {
        let signs = |factor: usize| ordering(positive[factor]);
        self.conditions.iter().all(|condition| condition.holds(signs))
    }

    /// Whether every condition holds whose factors all have a known sign.
    pub fn may_admit(&self, positive: &[Option<bool>]) -> bool {
        self.conditions.iter().all(|condition| {
            let known = condition.powers.iter().all(|power| positive[power.0].is_some());
            !known || condition.holds(|factor| ordering(positive[factor] == Some(true)))
        })
    }

    /// Whether a condition without variables is false.
    pub fn is_plainly_empty(&self) -> bool {
        self.conditions
            .iter()
            .any(|condition| condition.powers.is_empty() && !condition.holds(|_| Ordering::Equal))
    }

    /// The sign of each comparison as written, where the factors have these signs. There is none if the
    /// members of a family differ.
    pub fn sign_text(&self, positive: &[bool]) -> Option<String> {
        let mut signs = BTreeMap::new();
        for condition in self.conditions.iter().filter(|condition| condition.written != LIMIT) {
            let sign = condition.sign(|factor| ordering(positive[factor]));
            if *signs.entry(condition.written).or_insert(sign) != sign {
                return None;
            }
        }
        (!signs.is_empty()).then(|| signs.values().map(|sign| if sign.is_gt() { '+' } else { '-' }).collect())
    }

    pub fn check_dimension(&self, name: &'static str, point: &[Rational]) -> Result<()> {
        check_dimension(&self.variables, name, point)
    }

    /// A condition with a factor whose sign differs between two points.
    pub fn divider(&self, ends: [&[Rational]; 2]) -> Option<String> {
        let [first, second] = ends.map(|end| self.factors.signs_at(end));
        let divides =
            |condition: &&Condition| condition.powers.iter().any(|power| first[power.0] != second[power.0]);
        self.conditions.iter().find(divides).map(|condition| condition.description.clone())
    }

    /// Whether each factor is positive at a point of the set.
    pub fn locate(&self, name: &'static str, point: &[Rational]) -> Result<Vec<bool>> {
        self.check_dimension(name, point)?;
        let signs = self.factors.signs_at(point);
        match self.conditions.iter().find(|condition| !condition.holds(|factor| signs[factor])) {
            Some(failed) => Err(Error::NotInSet { point: name, condition: failed.description.clone() }),
            None => Ok(signs.into_iter().map(Ordering::is_gt).collect()),
        }
    }
}

impl Stated for FactoredSet {
    fn statement(&self) -> StatementId {
        self.statement
    }
}

impl OpenSet for FactoredSet {
    fn factors(&self) -> &Arc<Factors> {
        &self.factors
    }

    fn may_admit(&self, positive: &[Option<bool>]) -> bool {
        FactoredSet::may_admit(self, positive)
    }

    fn sign_text(&self, positive: &[bool]) -> Option<String> {
        FactoredSet::sign_text(self, positive)
    }

    fn region(&self) -> Option<&FormulaSpace> {
        self.region.as_ref()
    }

    fn check_size(&self) -> Checked {
        let (graph, n) = (self.factors.graph(), self.variables.len());
        let roots: Vec<_> = self.factors.powers().iter().map(|power| power.0).collect();
        in_words(check_roadmap_variables(n).and_then(|()| check_terms(graph, &graph.needed_by(&roots), n)))
    }
}
