//! Answers with their certificates. The evidence in each has passed the checker before it is returned.

use std::sync::Arc;

use serde_json::Value;

use super::file::Certificate;
use super::verify::verify_scene;
use crate::api::answers::{Components, Connection};
use crate::api::scene::Scene;
use crate::api::set::Set;
use crate::base::error::Result;
use crate::base::point::Point;
use crate::certificate::record::or_missing_evidence;
use crate::certificate::{Document, Evidence, NumberSizes, Question, Rerun};
use crate::input::set::Notation;
use crate::input::statement::Statement;
use crate::solver::{Options, Solver};

fn question(from: &Point, to: &Point, orbits: bool) -> Question {
    Question { from: from.coordinates().to_vec(), to: to.coordinates().to_vec(), orbits }
}

/// In place of evidence, the settings with which it can be looked for again.
fn no_evidence(options: &Options) -> Evidence {
    let Options { seed, pipeline, trace, project, no_symmetry, prove, .. } = *options;
    let centre = options.centre.as_ref().map(|centre| centre.coordinates().to_vec());
    Evidence::Recompute(Rerun { seed, centre, pipeline, edge_method: trace, project, no_symmetry, prove })
}

fn count(solver: &mut Solver) -> Result<(Components, Value)> {
    let verdict = solver.components()?;
    let components = Components::new(solver.set(), verdict)?;
    let claim = components.value();
    Ok((components, claim))
}

impl Set {
    /// The set that a certificate is about, with its text. A set that was built in code is written out, and the question is put
    /// to what that text states.
    pub(super) fn quoted(&self) -> Result<(Self, String, Notation)> {
        if let Some((problem, notation)) = self.statement.source().cloned() {
            return Ok((self.clone(), problem, notation));
        }
        let written = Statement::read(self.statement.description().to_text()?, Notation::Set)?;
        Self { statement: Arc::new(written), attached: None }.quoted()
    }

    /// The answer of `ask` and its claim, with the evidence of the engine that gave it.
    fn certified<A>(
        &self,
        question: Option<Question>,
        options: &Options,
        ask: impl Fn(&mut Solver) -> Result<(A, Value)>,
    ) -> Result<(A, Certificate)> {
        let (set, problem, notation) = self.quoted()?;
        let (notation, evidence) = (Some(notation), no_evidence(options));
        set.completed(
            Document { problem, notation, robot: None, question, claim: Value::Null, evidence },
            options,
            ask,
        )
    }

    /// The components, their claim and its evidence, for a set that need have no text.
    pub(super) fn count_with_evidence(&self, options: &Options) -> Result<(Components, Value, Evidence)> {
        let (problem, notation, robot, question, claim) = Default::default();
        let document = Document { problem, notation, robot, question, claim, evidence: no_evidence(options) };
        let (components, Certificate { document, .. }) = self.completed(document, options, count)?;
        Ok((components, document.claim, document.evidence))
    }

    /// Fills in the claim and the evidence of a document.
    fn completed<A>(
        &self,
        mut document: Document,
        options: &Options,
        ask: impl Fn(&mut Solver) -> Result<(A, Value)>,
    ) -> Result<(A, Certificate)> {
        // A centre that is too long for a certificate is refused before the search.
        NumberSizes::of(&document).check(self.statement.description())?;
        let mut solver = self.solver(options);
        loop {
            let answer;
            (answer, document.claim) = ask(&mut solver)?;
            match solver.evidence(&document) {
                Err(error) if error.is_obstacle() && solver.undo_rescaling() => continue,
                Err(error) if error.is_obstacle() => {
                    tracing::debug!(reason = %error, "no evidence was found")
                }
                evidence => document.evidence = evidence?,
            }
            let sizes = NumberSizes::of(&document);
            sizes.check(self.statement.description())?;
            return Ok((answer, Certificate { document, sizes }));
        }
    }

    /// [`Self::components`], with a certificate. That of a set built in code quotes it as text.
    ///
    /// In the rare case that no evidence is found, the certificate has none, and its check has to look for some.
    pub fn certified_components(&self, options: &Options) -> Result<(Components, Certificate)> {
        self.certified(None, options, count)
    }

    /// [`Self::connected`], with a certificate, as for [`Self::certified_components`].
    pub fn certified_connected(
        &self,
        from: &Point,
        to: &Point,
        options: &Options,
    ) -> Result<(Connection, Certificate)> {
        self.certified(Some(question(from, to, options.orbits)), options, |solver| {
            let ends = [from.coordinates(), to.coordinates()];
            let answer = solver.connected(ends)?;
            let connection = Connection::new(solver.set(), ends, answer)?;
            let claim = connection.value(true);
            Ok((connection, claim))
        })
    }
}

impl Scene {
    /// [`Self::plan`], with a certificate. It holds all the files that the scene was read from.
    pub fn certified_plan(
        &self,
        from: &Point,
        to: &Point,
        options: &Options,
    ) -> Result<(Connection, Certificate)> {
        let (budget, connection) = (options.budget(), self.plan(from, to, options)?);
        let (mut claim, (problem, robot)) = (connection.value(true), (*self.sources).clone());
        claim["joints"] = self.joints().into();
        let [from, to] = self.adjust(from, to)?.ends;
        let evidence = connection.separator().map_or(Evidence::Path, |boxes| Evidence::Wall(boxes.0.clone()));
        let question = Some(question(&from, &to, false));
        let document = Document { problem, notation: None, robot: Some(robot), question, claim, evidence };
        or_missing_evidence(verify_scene(self, &document, &budget), &budget)?;
        // The evidence about a robot has no centre, scale or precision.
        Ok((connection, Certificate { document, sizes: NumberSizes::default() }))
    }
}
