//! What the check of a certificate found.

use ridgewalk_certify::certificate::CheckStatistics;

use ridgewalk_certify::rejection::Checked;
use serde_json::Value;

use crate::base::error::quoted;
use crate::base::number;
use crate::certificate::{Decision, DecisionEvidence, Document, Evidence};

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
fn summary(Document { question, claim, evidence, .. }: &Document) -> String {
    let word = |value: &Value| match value.as_str() {
        Some(word) if word.len() < 20 && word.bytes().all(|byte| byte.is_ascii_lowercase()) => word.into(),
        None if value.is_number() => value.to_string(),
        _ => quoted(&value.to_string()),
    };
    let guarantee = word(&claim["guarantee"]);
    if let Evidence::Decision(DecisionEvidence { question, .. }) = evidence {
        let [euler, compact] = ["euler", "euler_compact"].map(|key| word(&claim[key]));
        let statement = match question {
            Decision::Sample => {
                format!("the set is {}empty", if claim["empty"] == true { "" } else { "not " })
            }
            Decision::Signs => {
                format!("the number of sign conditions is {}", claim["signs"].as_array().map_or(0, Vec::len))
            }
            _ => format!("the Euler characteristic is {euler}, and {compact} with compact supports"),
        };
        return format!("{statement} ({guarantee})");
    }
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

/// The steps that the kernel has checked.
fn checked_steps(statistics: &CheckStatistics) -> Vec<String> {
    lines(&[
        (statistics.queries, "points of the query that lie in the set"),
        (statistics.members, "points that lie in the set, or that have their signs"),
        (statistics.signs, "functions that must not vanish, and have opposite signs at the two points"),
        (statistics.segments, "segments that lie in the set"),
        (statistics.nearby_segments, "segments that lie within the path's radius of the set"),
        (statistics.boxes, "boxes of a wall between the two points"),
        (statistics.faces, "faces of the Weyl chamber, with their gluing and their walls"),
        (statistics.roadmaps, "roadmaps"),
        (statistics.routing_points, "distinct routing points, with their indices"),
        (statistics.routing_saddles, "saddles, with level paths from both sides"),
        (statistics.roots, "complex critical points, which reach the generic count so that none is missing"),
        (statistics.traces, "polynomial systems whose zeros are bounded or located by a trace"),
        (
            statistics.traced_roots,
            "complex critical points, which reach those bounds so that none is missing",
        ),
        (statistics.cover_cells, "cells that cover all of space, so that no routing point is missing"),
        (statistics.regions, "regions of hyperplanes, each with its one routing point"),
        (statistics.critical_points, "distinct critical points of the height, with their indices"),
        (statistics.strata, "cells of the set, with their gluing"),
        (statistics.height_saddles, "saddles, with curves from both sides that stay below them"),
        (statistics.steps, "steps of curves that lie in their cells"),
        (statistics.samples, "samples, each with all that is claimed of its component"),
    ])
}

/// The steps that the kernel has taken on trust from the solver.
fn recomputed_steps(statistics: &CheckStatistics) -> Vec<String> {
    let lists = match statistics.stratifications {
        0 => "lists of routing points whose completeness",
        _ => "lists of critical points whose completeness, and the transversality of whose walls,",
    };
    lines(&[
        (statistics.exact_recounts, &format!("{lists} rests on the exact solver")),
        (statistics.modular_recounts, &format!("{lists} rests on the solver's random primes")),
        (statistics.deformations, "moves of walls that are small enough by the same solver's thresholds"),
    ])
}

impl Verification {
    /// Whether the certificate proves its claim.
    pub fn is_valid(&self) -> bool {
        self.flaw.is_none()
    }

    pub(super) fn new(document: &Document, outcome: Checked<CheckStatistics>) -> Self {
        let (checked, recomputed) = match &outcome {
            Ok(statistics) => (checked_steps(statistics), recomputed_steps(statistics)),
            Err(_) => Default::default(),
        };
        Self {
            claim: summary(document),
            flaw: outcome.err().map(|rejection| rejection.0),
            checked,
            recomputed,
        }
    }
}
