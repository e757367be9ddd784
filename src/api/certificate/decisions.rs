//! The answers of `sample`, `signs` and `euler` with their certificates, which rest on counts of components.

use std::sync::Arc;

use serde_json::Value;

use super::file::Certificate;
use crate::api::decisions::{Euler, Sample, Signs, Witness};
use crate::api::set::Set;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::certificate::check::{DIFFERENCE, WHOLE, missing_starts, verify_set};
use crate::certificate::record::or_missing_evidence;
use crate::certificate::{Decision, DecisionEvidence, DerivedCount, Document, Evidence, NumberSizes};
use crate::input::set::SetAst;
use crate::input::statement::Statement;
use crate::solver::Options;

/// The most variables of a set with blocks whose components are counted without a reduction to faces.
const MAX_UNREDUCED: usize = 5;

/// Collects the counts that a claim rests on.
struct Counts<'a> {
    options: &'a Options,
    budget: Budget,
    list: Vec<DerivedCount>,
}

impl Counts<'_> {
    /// Adds the components of a set under this name, and returns a point of the first.
    fn add(&mut self, set: &SetAst, name: &str) -> Result<Option<Witness>> {
        let statement = Statement::new(set.clone())?;
        let is_small =
            set.blocks.is_empty() || set.variables.len() <= MAX_UNREDUCED || self.options.no_symmetry;
        if !is_small && statement.reduction(&self.budget)?.is_none() {
            return Err(Error::obstacle("the set has too many variables for a count of its components"));
        }
        let options = Options { time_limit: self.budget.time_left(), ..self.options.clone() };
        let (components, claim, evidence) =
            Set { statement: Arc::new(statement), attached: None }.count_with_evidence(&options)?;
        self.list.push(DerivedCount { name: name.into(), claim, evidence });
        let first = components.list().first();
        Ok(first
            .map(|first| Witness { point: first.sample().clone(), radius: first.sample_radius().cloned() }))
    }

    /// Replaces a point that is not exact by the sample of a count.
    fn support(&mut self, set: &SetAst, name: &str, witness: &mut Witness) -> Result<()> {
        if witness.radius.is_some() {
            *witness = self.add(set, name)?.ok_or_else(|| Error::obstacle("a count found no component"))?;
        }
        Ok(())
    }
}

impl Set {
    /// The answer of `ask`, with the counts that `support` collects for it. That may change the points in the answer.
    fn certified_decision<A: Clone>(
        &self,
        (question, options): (Decision, &Options),
        ask: impl FnOnce(&Self, &Options) -> Result<A>,
        support: impl FnOnce(&mut Counts, &SetAst, &mut A) -> Result<()>,
        claim: impl Fn(&A) -> Value,
    ) -> Result<(A, Certificate)> {
        let (set, problem, notation) = self.quoted()?;
        let mut counts = Counts { options, budget: options.budget(), list: Vec::new() };
        let certificate = |answer: &A, counts: Option<Vec<DerivedCount>>| {
            let evidence = Evidence::Decision(DecisionEvidence { question, counts });
            let document = Document {
                problem: problem.clone(),
                notation: Some(notation),
                robot: None,
                question: None,
                claim: claim(answer),
                evidence,
            };
            Certificate { sizes: NumberSizes::of(&document), document }
        };
        let (answer, budget) = (ask(&set, options)?, counts.budget.clone());
        let mut supported = answer.clone();
        let outcome = support(&mut counts, set.statement.description(), &mut supported).and_then(|()| {
            let certificate = certificate(&supported, Some(counts.list));
            certificate.sizes.check(set.statement.description())?;
            or_missing_evidence(
                verify_set(&set.statement, &certificate.document, options.seed, &budget),
                &budget,
            )?;
            Ok(certificate)
        });
        match outcome {
            Ok(certificate) => Ok((supported, certificate)),
            Err(error) => {
                budget.check()?;
                tracing::debug!(reason = %error, "no evidence was found");
                let certificate = certificate(&answer, None);
                Ok((answer, certificate))
            }
        }
    }

    /// [`Self::sample`], with a certificate. A point that is not exact may differ from the one that that gives.
    ///
    /// A rational point is its own evidence. Any other answer needs a count of the components, and without one the certificate
    /// [has no evidence](Certificate::has_evidence).
    pub fn certified_sample(&self, options: &Options) -> Result<(Sample, Certificate)> {
        let support = |counts: &mut Counts, set: &SetAst, sample: &mut Sample| match &mut sample.witness {
            Some(witness) => counts.support(set, WHOLE, witness),
            None => counts.add(set, WHOLE).map(drop),
        };
        self.certified_decision((Decision::Sample, options), Self::sample, support, Sample::value)
    }

    /// [`Self::signs`], with a certificate, as for [`Self::certified_sample`].
    pub fn certified_signs(&self, options: &Options) -> Result<(Signs, Certificate)> {
        let support = |counts: &mut Counts, set: &SetAst, answer: &mut Signs| {
            for (signs, witness) in &mut answer.list {
                counts.support(&set.with_signs(signs)?, signs, witness)?;
            }
            let realised = Vec::from_iter(answer.list.iter().map(|entry| entry.0.clone()));
            let missing = missing_starts(&realised, set.sign_question()?.0.len());
            missing.iter().try_for_each(|start| counts.add(&set.with_signs(start)?, start).map(drop))
        };
        self.certified_decision((Decision::Signs, options), Self::signs, support, Signs::value)
    }

    /// [`Self::euler`], with a certificate. It has evidence if the components of the set, and of the open sets whose difference
    /// it is, come with their Euler characteristics. With [`Options::orbits`] it has none.
    pub fn certified_euler(&self, options: &Options) -> Result<(Euler, Certificate)> {
        let support = |counts: &mut Counts, set: &SetAst, _: &mut Euler| {
            if options.orbits {
                return Err(Error::obstacle("no evidence proves the Euler characteristic of a quotient"));
            }
            let parts = set.as_difference().into_iter().flatten().zip(DIFFERENCE);
            let mut sets = [(set.clone(), WHOLE)]
                .into_iter()
                .chain(parts)
                .filter(|(set, _)| !set.formula.conjuncts().is_empty());
            sets.try_for_each(|(set, name)| counts.add(&set, name).map(drop))
        };
        let question = if options.orbits { Decision::EulerOfOrbits } else { Decision::Euler };
        self.certified_decision((question, options), Self::euler, support, Euler::value)
    }
}
