//! What the check of a certificate found.

use ridgewalk_certify::certificate::{Checked, Tally};
use serde_json::Value;

use crate::base::error::quoted;
use crate::base::number;
use crate::certificate::Document;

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
pub(super) fn lines(steps: &[(usize, &str)]) -> Vec<String> {
    steps.iter().filter(|step| step.0 > 0).map(|(count, what)| format!("{what}: {count}")).collect()
}

impl Verification {
    /// Whether the certificate proves its claim.
    pub fn is_valid(&self) -> bool {
        self.flaw.is_none()
    }

    pub(super) fn new(document: &Document, outcome: Checked<Tally>) -> Self {
        let (flaw, tally) =
            outcome.map_or_else(|flaw| (Some(flaw.0), Tally::default()), |tally| (None, tally));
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
        Self { claim: summary(document), flaw, checked, recomputed }
    }
}
