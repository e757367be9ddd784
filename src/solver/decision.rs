//! The engine for emptiness, sign conditions and Euler characteristics, and the one for a set without variables.

use ridgewalk_certify::verdict::{Count, Decided, Verdict};
use rug::Integer;

use super::engine::{Attempt, Engine, Failure, Request, Sampled, SignConditions};
use crate::base::error::{Accepted, Error, Result};
use crate::engines::decision::{self, Context, NormalForm, PartitionCover, Witness};
use crate::input::statement::SetKind;

/// The normal form of a set, and the settings to decide it with.
pub fn decision_context(Request { set, options, budget, .. }: Request) -> Result<(NormalForm, Context)> {
    if options.centre.is_some() {
        return Err(Error::Invalid("this question takes no centre, since each face has its own".into()));
    }
    budget.check()?;
    let normal = NormalForm::new(set.description(), !options.no_symmetry, budget)?;
    Ok((normal, Context::new(options.pipeline, options.seed, budget.clone())))
}

/// The verdict of `decide` for one set, which is not a family.
fn decided<A>(
    request: Request,
    decide: impl FnOnce(&NormalForm, &Context) -> Result<A>,
) -> Attempt<Verdict<Decided<A>>> {
    if request.set.kind() == SetKind::Parametric {
        let advice = "a set with free parameters is for `eliminate` and `reduce`; declare them with `vars`";
        return Err(Error::Invalid(advice.into()).into());
    }
    let (normal, context) = decision_context(request)?;
    let answer = decide(&normal, &context)?;
    Ok(Verdict::by_pieces(&**request.set, answer, context.rigour()))
}

fn restored(normal: &NormalForm, Witness { point, radius }: Witness) -> Witness {
    Witness { point: normal.restored(&point), radius }
}

/// Answers by the reduction to faces in `engines::decision`.
#[derive(Debug)]
pub(super) struct DecisionEngine;

impl Engine for DecisionEngine {
    fn sample(&mut self, request: Request) -> Attempt<Verdict<Decided<Sampled>>> {
        decided(request, |normal, context| {
            let cover = PartitionCover::new(&normal.description, normal.symmetric, &context.budget)?;
            Ok((decision::sample(&cover, context)?.map(|found| restored(normal, found)), cover.explained()))
        })
    }

    fn signs(&mut self, request: Request) -> Attempt<Verdict<Decided<SignConditions>>> {
        decided(request, |normal, context| {
            Ok(decision::signs(normal, context)?
                .into_iter()
                .map(|(signs, found)| (signs, restored(normal, found)))
                .collect())
        })
    }

    fn euler(&mut self, request: Request) -> Attempt<Verdict<Decided<[Integer; 2]>>> {
        decided(request, |normal, context| decision::euler(normal, request.options.orbits, context))
    }
}

/// Counts the components of a set without variables, which is one point or empty.
#[derive(Debug)]
pub(super) struct OnePoint;

impl Engine for OnePoint {
    fn components(&mut self, Request { set, .. }: Request) -> Attempt<Verdict<Count>> {
        if !set.description().variables.is_empty() {
            return Err(Failure::Unsuited("the set has variables"));
        }
        match set.check_point("the point", &[]) {
            Ok(()) | Err(Error::NotInSet { .. }) => Ok(Verdict::without_variables(&**set).accepted()?),
            Err(error) => Err(error.into()),
        }
    }
}
