//! What the check of a certificate found.

use ridgewalk_certify::certificate::Tally;
use ridgewalk_certify::certificate::strata::Record;
use ridgewalk_certify::rejection::Checked;
use serde_json::Value;

use crate::base::error::quoted;
use crate::base::number;
use crate::certificate::Document;
use crate::certificate::check::Statistics;

/// The outcome of [`Certificate::verify`](super::Certificate::verify). Its texts are for people, and may change
/// between releases.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verification {
    /// What the certificate claims about its problem.
    pub claim: String,
    /// The step that fails, if the certificate does not prove that.
    pub flaw: Option<String>,
    /// The steps that the trusted kernel has checked.
    pub checked: Vec<String>,
    /// The steps that were recomputed by the solver, and not checked independently.
    pub recomputed: Vec<String>,
}

/// The claim in one line. It may be false or malformed, and is a user's text.
fn summary(Document { question, claim, .. }: &Document) -> String {
    let word = |value: &Value| match value.as_str() {
        Some(word) if word.len() < 20 && word.bytes().all(|byte| byte.is_ascii_lowercase()) => word.into(),
        None if value.is_number() => value.to_string(),
        _ => quoted(&value.to_string()),
    };
    let guarantee = word(&claim["guarantee"]);
    let Some(question) = question else {
        return format!("the number of components is {} ({guarantee})", word(&claim["count"]));
    };
    let [from, to] = [&question.from, &question.to].map(|point| {
        let shown: Vec<String> = point.iter().take(12).map(number::format).collect();
        format!("({}{})", shown.join(", "), if point.len() > shown.len() { ", ..." } else { "" })
    });
    let orbits = if question.orbits { " up to permutation" } else { "" };
    let moved = if claim["projected"].is_null() { "" } else { "the points of the set that are given for " };
    format!("{moved}{from} and {to} are {}{orbits} ({guarantee})", word(&claim["answer"]))
}

/// A line for each kind of step that occurs, with its count.
fn lines(steps: &[(usize, &str)]) -> Vec<String> {
    steps.iter().filter(|step| step.0 > 0).map(|(count, what)| format!("{what}: {count}")).collect()
}

/// What was checked, and what was recomputed.
type Steps = (Vec<String>, Vec<String>);

fn open_steps(tally: &Tally) -> Steps {
    let checked = lines(&[
        (tally.queries, "points of the query that lie in the set"),
        (tally.signs, "functions that must not vanish, and have opposite signs at the two points"),
        (tally.segments, "segments that lie in the set"),
        (tally.boxes, "boxes of a wall between the two points"),
        (tally.faces, "faces of the Weyl chamber, with their gluing and their walls"),
        (tally.roadmaps, "roadmaps"),
        (tally.points, "distinct routing points, with their indices"),
        (tally.saddles, "saddles, with level paths from both sides"),
        (tally.roots, "complex critical points, which reach the generic count so that none is missing"),
        (tally.cells, "cells that cover all of space, so that no routing point is missing"),
        (tally.regions, "regions of hyperplanes, each with its one routing point"),
        (tally.samples, "samples, each with all that is claimed of its component"),
    ]);
    let recomputed = lines(&[
        (tally.exact_recounts, "lists of routing points whose completeness rests on the exact solver"),
        (
            tally.modular_recounts,
            "lists of routing points whose completeness rests on the solver's random primes",
        ),
    ]);
    (checked, recomputed)
}

fn stratified_steps(record: &Record) -> Steps {
    let checked = lines(&[
        (record.queries, "points of the query that lie in the set"),
        (record.segments, "segments that lie in the set"),
        (record.escorted, "segments that lie within the path's radius of the set"),
        (record.faces, "faces of the Weyl chamber, with their gluing and their walls"),
        (record.points, "distinct critical points of the height, with their indices"),
        (record.cells, "cells of the set, with their gluing"),
        (record.saddles, "saddles, with curves from both sides that stay below them"),
        (record.steps, "steps of curves that lie in their cells"),
        (record.samples, "samples, each with all that is claimed of its component"),
    ]);
    let rests = |what| {
        format!(
            "lists of critical points whose completeness, and the transversality of whose walls, rests on {what}"
        )
    };
    let recomputed = lines(&[
        (record.exact_recounts, &rests("the exact solver")),
        (record.modular_recounts, &rests("the solver's random primes")),
        (record.deformations, "moves of walls that are small enough by the same solver's thresholds"),
    ]);
    (checked, recomputed)
}

impl Verification {
    /// Whether the certificate proves its claim.
    pub fn is_valid(&self) -> bool {
        self.flaw.is_none()
    }

    pub(super) fn new(document: &Document, outcome: Checked<Statistics>) -> Self {
        let (checked, recomputed) = match &outcome {
            Ok(Statistics::Open(tally)) => open_steps(tally),
            Ok(Statistics::Stratified(record)) => stratified_steps(record),
            Err(_) => Default::default(),
        };
        Self { claim: summary(document), flaw: outcome.err().map(|flaw| flaw.0), checked, recomputed }
    }
}
