//! Checks the answers of `sample`, `signs` and `euler`, by membership of points and by counts of the components of derived sets.
//!
//! A set is empty if it has no component. A string of signs does not occur if the set with some start of it is empty. The Euler
//! characteristic is the sum of those of the components. With compact supports it is additive, and for an open set in n
//! variables it is (-1)^n times the ordinary one, by Poincaré duality.

use std::collections::BTreeSet;

use ridgewalk_certify::certificate::CheckStatistics;
use ridgewalk_certify::rejection::Rejection;
use ridgewalk_certify::verdict::Verdict;
use rug::{Integer, Rational};

use super::parsed::{Stop, read_claim, require};
use crate::base::error::Error;
use crate::base::guarantee::Guarantee;
use crate::certificate::claim::CountClaim;
use crate::certificate::decision_claim::{EulerClaim, SampleClaim, SignsClaim};
use crate::certificate::document::{Decision, DecisionEvidence, DerivedCount, Document, Evidence};
use crate::input::set::{SIGNS, SetAst};
use crate::input::statement::Statement;

/// The names of the sets that are counted for `euler`: the set, and the open sets whose difference it is.
pub const WHOLE: &str = "set";
pub const DIFFERENCE: [&str; 2] = ["open", "removed"];

/// Checks a document about the components of a set.
pub type CountCheck<'a> = &'a dyn Fn(&Statement, &Document) -> Result<CheckStatistics, Stop>;

/// The shortest strings of signs, of at most this length, with which no `realised` string starts.
pub fn missing_starts(realised: &[String], length: usize) -> Vec<String> {
    let starts: BTreeSet<&str> =
        realised.iter().flat_map(|signs| (0..=signs.len()).filter_map(|end| signs.get(..end))).collect();
    let longer = |start: &&str| SIGNS.map(|sign| format!("{start}{}", sign.0));
    let candidates =
        starts.iter().filter(|start| start.len() < length).flat_map(longer).chain([String::new()]);
    candidates.filter(|signs| !starts.contains(signs.as_str())).collect()
}

struct DecisionChecker<'a> {
    document: &'a Document,
    counts: &'a [DerivedCount],
    check: CountCheck<'a>,
    statistics: CheckStatistics,
    /// Whether every count so far is proved.
    is_proved: bool,
}

impl DecisionChecker<'_> {
    /// The checked components of a set, whose evidence has this name.
    fn count(&mut self, set: &SetAst, name: &str) -> Result<CountClaim, Stop> {
        let DerivedCount { claim, evidence, .. } = self
            .counts
            .iter()
            .find(|count| count.name == name)
            .ok_or_else(|| Rejection(format!("there is no count for `{name}`")))?;
        require(!matches!(evidence, Evidence::Decision(_)), "the evidence for a count is of the wrong kind")?;
        let Document { problem, notation, .. } = self.document;
        let document = Document {
            problem: problem.clone(),
            notation: *notation,
            robot: None,
            question: None,
            claim: claim.clone(),
            evidence: evidence.clone(),
        };
        self.statistics += (self.check)(&Statement::new(set.clone())?, &document)?;
        let claim: CountClaim = read_claim(&document)?;
        self.is_proved &= claim.guarantee == Guarantee::Proved;
        Ok(claim)
    }

    fn empty(&mut self, set: &SetAst, name: &str) -> Result<(), Stop> {
        Ok(require(self.count(set, name)?.count == 0, "a set that is claimed to be empty has a component")?)
    }

    /// Checks that a point is in a set, or within a radius of it.
    fn member(
        &mut self,
        set: &SetAst,
        name: &str,
        point: &[Rational],
        radius: Option<&Rational>,
    ) -> Result<(), Stop> {
        let Some(radius) = radius else {
            Verdict::by_member(&Statement::new(set.clone())?, point.to_vec())?;
            self.statistics.members += 1;
            return Ok(());
        };
        let components = self.count(set, name)?.components;
        let mut entries = components.iter().filter(|entry| entry.sample == point);
        Ok(require(
            entries.any(|entry| entry.sample_radius.clone().unwrap_or_default() <= *radius),
            "a point is no sample of a component",
        )?)
    }

    fn sample(&mut self, set: &SetAst) -> Result<Guarantee, Stop> {
        let SampleClaim { empty, guarantee, point, point_radius, .. } = read_claim(self.document)?;
        require(
            empty == point.is_none() && !(empty && point_radius.is_some()),
            "the point does not fit the answer",
        )?;
        match point {
            Some(point) => self.member(set, WHOLE, &point, point_radius.as_ref())?,
            None => self.empty(set, WHOLE)?,
        }
        Ok(guarantee)
    }

    fn signs(&mut self, set: &SetAst) -> Result<Guarantee, Stop> {
        let (SignsClaim { signs, guarantee, points }, length) =
            (read_claim(self.document)?, set.sign_question()?.0.len());
        let fits = signs.iter().eq(points.iter().map(|entry| &entry.signs))
            && BTreeSet::from_iter(&signs).len() == signs.len();
        require(
            fits && signs.iter().all(|signs| signs.len() == length),
            "the strings of signs and their points do not fit",
        )?;
        for entry in &points {
            self.member(
                &set.with_signs(&entry.signs)?,
                &entry.signs,
                &entry.point,
                entry.point_radius.as_ref(),
            )?;
        }
        for start in missing_starts(&signs, length) {
            self.empty(&set.with_signs(&start)?, &start)?;
        }
        Ok(guarantee)
    }

    fn characteristic(&mut self, set: &SetAst, name: &str) -> Result<Integer, Stop> {
        if set.comparisons.is_empty() && set.formula.conjuncts().is_empty() {
            return Ok(1.into());
        }
        let components = self.count(set, name)?.components.into_iter();
        let terms = components.map(|entry| Some(entry.multiplicity.unwrap_or(1.into()) * entry.euler?));
        Ok(terms
            .sum::<Option<Integer>>()
            .ok_or_else(|| Rejection("a component has no Euler characteristic".into()))?)
    }

    fn euler(&mut self, set: &SetAst) -> Result<Guarantee, Stop> {
        let EulerClaim { euler, euler_compact, guarantee } = read_claim(self.document)?;
        require(
            self.characteristic(set, WHOLE)? == euler,
            "the components have another Euler characteristic",
        )?;
        let open = match set.as_difference() {
            Some([open, removed]) => {
                self.characteristic(&open, DIFFERENCE[0])? - self.characteristic(&removed, DIFFERENCE[1])?
            }
            None => require(set.is_open(), "the set is no difference of open sets").map(|()| euler)?,
        };
        let sign = if set.variables.len().is_multiple_of(2) { 1 } else { -1 };
        require(open * sign == euler_compact, "the Euler characteristic with compact supports is another")?;
        Ok(guarantee)
    }
}

/// Checks the claim of a document about `set`. Each count is put before `check`.
pub fn verify_decision(
    set: &Statement,
    document: &Document,
    evidence: &DecisionEvidence,
    check: CountCheck,
) -> Result<CheckStatistics, Stop> {
    let set = set.description();
    require(
        document.question.is_none() && set.angles.is_empty() && set.parameters.is_empty(),
        "the evidence is of the wrong kind for the problem",
    )?;
    let counts = evidence
        .counts
        .as_deref()
        .ok_or_else(|| Error::obstacle("the certificate has no evidence for this answer"))?;
    let mut checker =
        DecisionChecker { document, counts, check, statistics: CheckStatistics::default(), is_proved: true };
    let guarantee = match evidence.question {
        Decision::Sample => checker.sample(set)?,
        Decision::Signs => checker.signs(set)?,
        Decision::Euler => checker.euler(set)?,
        Decision::EulerOfOrbits => {
            Err(Rejection("no evidence proves the Euler characteristic of a quotient".into()))?
        }
    };
    require(
        checker.is_proved || guarantee != Guarantee::Proved,
        "the guarantee is `proved`, but a count is only probable",
    )?;
    Ok(checker.statistics)
}
