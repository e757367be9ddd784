//! The signs that a list of polynomials takes.

use super::block_dependence::conjuncts;
use super::cover::PartitionCover;
use super::decide::{Context, Witness};
use super::normal_form::NormalForm;
use super::sample::sample;
use crate::base::error::Result;
use crate::input::set::{Clause, SIGNS};

/// Each string of signs that the bare polynomials take where the other conditions hold, with a point. If there are
/// none, the comparisons stand for them and there is no condition.
///
/// A string is extended one sign at a time, so the work grows with the number of strings that occur.
pub fn signs(normal: &NormalForm, context: &Context) -> Result<Vec<(String, Witness)>> {
    let written = &normal.description;
    let (listed, conditions) = written.sign_question()?;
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
