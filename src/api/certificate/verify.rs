//! Reads the problem of a certificate again, and has the kernel check the evidence.

use std::sync::Arc;

use ridgewalk_certify::certificate::CheckStatistics;

use super::file::Certificate;
use super::report::Verification;
use crate::api::scene::Scene;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::certificate::check::{
    Claim, Stop, plain_query, require, same_answer, verify_in_space, verify_set,
};
use crate::certificate::claim::CountClaim;
use crate::certificate::{Document, Evidence, Rerun};
use crate::input::robot::migrate_wall;
use crate::input::set::Notation;
use crate::input::statement::Statement;
use crate::solver::{Options, Solver};

pub(super) fn verify_scene(
    scene: &Scene,
    document: &Document,
    budget: &Budget,
) -> Result<CheckStatistics, Stop> {
    let claim = Claim::of(document, None, budget)?;
    let query = plain_query(&claim)?;
    let scene = scene.widened_for(query.ends())?;
    scene.check_ends(query.ends(), budget)?;
    if !query.claim.is_connected() {
        scene.check_that_a_wall_answers()?;
    }
    let evidence = match &document.evidence {
        Evidence::Wall(nodes) if scene.sources.1.additions.is_none() => {
            &Evidence::Wall(migrate_wall(&scene.space, nodes))
        }
        other => other,
    };
    require(query.claim.joints.as_deref() == Some(scene.joints()), "the robot has other joints")?;
    verify_in_space(&scene.space.free_space, (query, evidence), &|pairs| scene.names(pairs), budget)
}

/// Searches for evidence of the claim in a file that has none. The search's own answer decides nothing: if it differs
/// from the claim and no evidence is found, that only gives the reason for the rejection.
fn fresh_evidence(
    set: &Arc<Statement>,
    document: &Document,
    rerun: &Rerun,
    options: &Options,
) -> Result<Evidence, Stop> {
    let Rerun { seed, centre, pipeline, edge_method: trace, project, no_symmetry, prove } = rerun.clone();
    let (centre, orbits) =
        (centre.map(Into::into), document.question.as_ref().is_some_and(|question| question.orbits));
    let options = Options {
        seed,
        centre,
        pipeline,
        trace,
        project,
        orbits,
        no_symmetry,
        prove,
        no_rescale: true,
        ..options.clone()
    };
    let mut solver = Solver::new(Arc::clone(set), None, &options);
    let answer = match &document.question {
        Some(question) => solver.connected([&question.from, &question.to])?.claim().write(),
        None => CountClaim::of(&solver.components()?).write(),
    };
    solver.evidence(document).or_else(|error| {
        solver.budget().check()?;
        same_answer(
            &answer,
            &document.claim,
            "no evidence of the claim is found, and the answer of a new search",
        )?;
        Err(error.into())
    })
}

impl Certificate {
    /// Reads the problem again, and checks the claim. A damaged certificate is an error, and one that does not
    /// prove its claim is not. Of the `options`, those that limit the time apply. Where a step rests
    /// on random primes, it is repeated with fresh ones. If the file has no evidence, some is searched for and checked.
    pub fn verify(&self, options: &Options) -> Result<Verification> {
        let (document, options) = (&self.document, &options.with_fresh_primes());
        let (budget, seed) = (&options.budget(), options.seed);
        let unreadable = |error| Error::Invalid(format!("the certificate's problem: {error}"));
        let outcome = if let Some(robot) = &document.robot {
            verify_scene(
                &Scene::from_sources(&document.problem, robot).map_err(unreadable)?,
                document,
                budget,
            )
        } else {
            let set = Statement::read(document.problem.clone(), document.notation.unwrap_or(Notation::Set));
            let set = Arc::new(set.map_err(unreadable)?);
            self.sizes.check(set.description())?;
            match &document.evidence {
                Evidence::Recompute(rerun)
                    if !set.description().variables.is_empty() || document.question.is_some() =>
                {
                    fresh_evidence(&set, document, rerun, options).and_then(|evidence| {
                        verify_set(&set, &Document { evidence, ..document.clone() }, seed, budget)
                    })
                }
                _ => verify_set(&set, document, seed, budget),
            }
        };
        Ok(Verification::new(document, Stop::settle(outcome, budget)?))
    }
}
