//! The signs that a list of polynomials takes.

use super::block_dependence::conjuncts;
use super::cover::PartitionCover;
use super::decide::{Context, Witness};
use super::normal_form::NormalForm;
use super::sample::sample;
use crate::base::error::{Error, Result};
use crate::input::set::{Clause, Relation};

const SIGNS: [(char, Relation); 3] =
    [('-', Relation::Less), ('0', Relation::Equal), ('+', Relation::Greater)];

/// Each string of signs that the bare polynomials take where the other conditions hold, with a point. If there are
/// none, the comparisons stand for them and there is no condition.
///
/// A string is extended one sign at a time, so the work grows with the number of strings that occur.
pub fn signs(normal: &NormalForm, context: &Context) -> Result<Vec<(String, Witness)>> {
    let written = &normal.description;
    let any_bare = written.bare.contains(&true);
    let listed: Vec<usize> =
        (0..written.bare.len()).filter(|&index| written.bare[index] || !any_bare).collect();
    let is_listed = |part: &&Clause| matches!(part, Clause::Atom(index) if listed.contains(index));
    let (listed_parts, conditions): (Vec<_>, Vec<_>) =
        conjuncts(&written.formula).into_iter().partition(is_listed);
    if listed_parts.len() < listed.len()
        || any_bare && listed.iter().any(|&k| written.comparisons[k].relation != Relation::NotEqual)
    {
        return Err(Error::Invalid(
            "`signs` needs its polynomials on lines of their own, outside `all`, `or` and `not`".into(),
        ));
    }
    let mut start = written.clone();
    start.formula = Clause::And(conditions.into_iter().cloned().collect());
    let (mut pending, mut found) = (vec![(String::new(), start, None::<Witness>)], Vec::new());
    while let Some((text, description, known)) = pending.pop() {
        context.budget.report("sign conditions", found.len(), None)?;
        let Some(&index) = listed.get(text.len()) else {
            found.extend(known.map(|witness| (text, witness)));
            continue;
        };
        for (sign, relation) in SIGNS.into_iter().rev() {
            let mut narrower = description.clone();
            narrower.comparisons[index].relation = relation;
            narrower.formula = Clause::And(
                conjuncts(&description.formula).into_iter().cloned().chain([Clause::Atom(index)]).collect(),
            );
            let serves =
                |known: &Witness| known.radius.is_none() && narrower.check_point("", &known.point).is_ok();
            let witness = match known.clone().filter(serves) {
                None => sample(&PartitionCover::new(&narrower, normal.symmetric, &context.budget)?, context)?,
                kept => kept,
            };
            if witness.is_some() {
                pending.push((format!("{text}{sign}"), narrower, witness));
            }
        }
    }
    Ok(found)
}
