//! Answers with their certificates. Each certificate has passed the checker before it is returned.

use std::sync::Arc;

use ridgewalk_certify::certificate::Checker;
use ridgewalk_certify::planning::{Verdict, check_segment};
use serde_json::Value;

use super::Certificate;
use super::open::Claim;
use super::verify::{Subject, check};
use crate::api::reduced::Reduced;
use crate::api::{Components, Connection, Queries, Scene, Set};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Undecided};
use crate::base::numeric::precision::DOUBLE;
use crate::base::point::Point;
use crate::certificate::{Document, Evidence, Question, Recorder, Rerun, lost};
use crate::engines::roadmap::Network;
use crate::solver::Options;

const FEW_PIECES: usize = 2048;

fn question(from: &Point, to: &Point, orbits: bool) -> Question {
    Question { from: from.coordinates().to_vec(), to: to.coordinates().to_vec(), orbits }
}

/// The evidence that the searches for paths and walls leave.
fn searched(connection: &Connection) -> Evidence {
    match &connection.barrier {
        Some(barrier) => Evidence::Wall(barrier.0.0.clone()),
        None if connection.connected => Evidence::Path,
        None => Evidence::Signs,
    }
}

fn is_obstacle(error: &Error) -> bool {
    matches!(error, Error::Undecided(Undecided::Obstacle(_)))
}

fn checked(subject: &Subject, document: Document, budget: &Budget) -> Result<Certificate> {
    check(subject, &document, 0, budget)?.map_err(|flaw| lost(&flaw.0)).map(|_| Certificate(document))
}

impl Queries {
    /// The roadmap and the reduction to faces, as far as they were needed.
    fn roadmaps(&self) -> (Option<&Network>, Option<&Reduced>) {
        let network = self.network.as_ref().and_then(|network| network.as_ref().ok()).map(Arc::as_ref);
        (network, self.reduced.as_ref().and_then(Option::as_ref))
    }
}

impl Set {
    /// A certificate without a claim, that asks for the answer to be computed again.
    fn blank(&self, question: Option<Question>, options: &Options) -> Result<Document> {
        let (text, notation) = self.source.as_deref().cloned().ok_or_else(|| {
            Error::Invalid(
                "a certificate quotes the text of its problem, and a set built in code has none".into(),
            )
        })?;
        let Options { seed, pipeline, trace, project, no_symmetry, prove, .. } = *options;
        let centre = options.centre.as_ref().map(|centre| centre.coordinates().to_vec());
        let evidence =
            Evidence::Recompute(Rerun { seed, centre, pipeline, trace, project, no_symmetry, prove });
        Ok(Document {
            problem: text,
            notation: Some(notation),
            robot: None,
            question,
            claim: Value::Null,
            evidence,
        })
    }

    /// Adds the evidence for an open set, from the roadmap or the faces that gave the answer.
    fn recorded(
        &self,
        document: Document,
        (network, reduced): (Option<&Network>, Option<&Reduced>),
        options: &Options,
        budget: &Budget,
    ) -> Result<Certificate> {
        let (problem, mut recorder) = (self.routed()?, Recorder::new(budget));
        let claim = Claim::of(&document, Some(self), budget)?.map_err(|flaw| lost(&flaw.0))?;
        recorder.whole = network.map(|network| (problem, network));
        recorder.chamber = reduced.and_then(|reduced| reduced.built(options, budget));
        let reduction = recorder.chamber.map(|(_, task)| task.reduction);
        let path = if let Claim::Query(query) = &claim { query.answer.path.clone() } else { None };
        let bits = path.map_or(Ok(DOUBLE), |corners| recorder.path_bits(problem, corners))?;
        let mut checker = Checker::new(recorder);
        let outcome = claim.check(&mut checker, problem, reduction, bits);
        let kind = if reduction.is_some() { Evidence::Faces } else { Evidence::Open };
        Ok(Certificate(Document { evidence: kind(checker.witness.finish(outcome)?), ..document }))
    }

    /// Whether algebra can decide a path, and a few enclosures cannot.
    fn is_tight(&self, path: &[Point]) -> Result<bool> {
        let region = &self.named_space()?.region;
        let is_clear = |ends: &[Point]| {
            let mut pieces = 0..FEW_PIECES;
            check_segment::<f64>(region, ends[0].coordinates(), ends[1].coordinates(), || {
                pieces.next().is_some()
            }) == Verdict::Clear
        };
        Ok(self.description.angles.is_empty() && !path.windows(2).all(is_clear))
    }

    /// Adds the evidence from a roadmap on the torus. There is none for a point on the border of a closed set.
    fn on_torus(
        &self,
        document: Document,
        network: &Network,
        options: &Options,
        budget: &Budget,
    ) -> Result<Certificate> {
        match self.recorded(document.clone(), (Some(network), None), options, budget) {
            Err(error) if is_obstacle(&error) => Ok(Certificate(document)),
            certificate => certificate,
        }
    }

    /// [`Self::components`], with a certificate. The set must have been read from text.
    ///
    /// Where no evidence can be given, the certificate only lets the answer be computed again, and its check says so.
    pub fn certified_components(&self, options: &Options) -> Result<(Components, Certificate)> {
        let options = &options.as_written();
        let (blank, budget, mut queries) =
            (self.blank(None, options)?, options.budget(), self.queries(options));
        let components = queries.components()?;
        let document = Document { claim: components.value(), ..blank };
        let certificate = if self.problem().is_ok() && queries.explorer.is_none() {
            self.recorded(document, queries.roadmaps(), options, &budget)?
        } else if let Some(network) = queries.torus.built() {
            self.on_torus(document, network, options, &budget)?
        } else {
            self.stratified(document, &queries, options, &budget)?
        };
        Ok((components, certificate))
    }

    /// [`Self::connected`], with a certificate. The set must have been read from text.
    ///
    /// It may lack evidence, as that of [`Self::certified_components`] may.
    pub fn certified_connected(
        &self,
        from: &Point,
        to: &Point,
        options: &Options,
    ) -> Result<(Connection, Certificate)> {
        let options = &options.as_written();
        let blank = self.blank(Some(question(from, to, options.orbits)), options)?;
        let (budget, mut queries) = (options.budget(), self.queries(options));
        let connection = queries.connected(from, to)?;
        let document = Document { claim: connection.value(true), ..blank };
        let by_search = || {
            let document = Document { evidence: searched(&connection), ..document.clone() };
            checked(&Subject::Set(self.clone()), document, &budget)
        };
        let certificate = if !connection.wall.is_empty() {
            by_search()?
        } else if self.problem().is_ok() {
            match self.recorded(document.clone(), queries.roadmaps(), options, &budget) {
                Err(error) if is_obstacle(&error) => by_search().map_err(|_| error)?,
                certificate => certificate?,
            }
        } else if connection.path.is_some()
            && connection.path_radius.is_none()
            && connection.projections.is_none()
        {
            // Enclosures cannot prove a path that runs along the border of a closed set, and take long to fail.
            let by_algebra = || self.stratified(document.clone(), &queries, options, &budget);
            let exact = self.is_tight(connection.path().unwrap_or_default())?.then(by_algebra).transpose()?;
            match exact.filter(|own| matches!(own.0.evidence, Evidence::Strata(_))).map_or_else(by_search, Ok)
            {
                Err(error) if is_obstacle(&error) => by_algebra()?,
                certificate => certificate?,
            }
        } else if let Some(network) = queries.torus.built().filter(|_| !connection.connected) {
            self.on_torus(document, network, options, &budget)?
        } else {
            self.stratified(document, &queries, options, &budget)?
        };
        Ok((connection, certificate))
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
        let (question, evidence) = (Some(question(&from, &to, false)), searched(&connection));
        let document = Document { problem, notation: None, robot: Some(robot), question, claim, evidence };
        Ok((connection, checked(&Subject::Scene(self.clone()), document, &budget)?))
    }
}
