//! Each rule that makes a verdict accepts honest evidence, and refuses evidence that is wrong in one respect.

mod decisions;
mod lifting;
mod paths;
mod rescaling;
mod roadmaps;
mod separations;
mod strata;
mod symmetry;

use std::sync::Arc;

use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::path::{Path, SegmentProver};
use ridgewalk_certify::planning::FormulaSpace;
use ridgewalk_certify::statement::{Membership, OpenSet, Stated, StatedSpace, StatementId};
use ridgewalk_certify::verdict::{Assumption, Connectivity, Rigour, Verdict};
use rug::Rational;

use crate::text::{expressions, point};

/// A form of a set, with the identity of its statement.
#[derive(Clone)]
struct Given<F> {
    form: F,
    id: StatementId,
}

fn given<F>(form: F) -> Given<F> {
    Given { form, id: StatementId::fresh() }
}

impl<F> Stated for Given<F> {
    fn statement(&self) -> StatementId {
        self.id
    }
}

impl StatedSpace for Given<FormulaSpace> {
    type Space = FormulaSpace;

    fn space(&self) -> &FormulaSpace {
        &self.form
    }
}

/// Some factors, and for each the sign `+` or `-` that it must have, or `?` if it only must not vanish.
type Open = Given<(Arc<Factors>, &'static str)>;

fn open(variables: &str, factors: &str, signs: &'static str) -> Open {
    let (graph, roots) = expressions(variables, factors);
    given((
        Factors::new(graph, variables.len(), roots.into_iter().map(|root| (root, 1)).collect()).into(),
        signs,
    ))
}

impl OpenSet for Open {
    fn factors(&self) -> &Arc<Factors> {
        &self.form.0
    }

    fn may_admit(&self, positive: &[Option<bool>]) -> bool {
        let mut signs = positive.iter().zip(self.form.1.chars());
        signs.all(|sign| !matches!(sign, (Some(true), '-') | (Some(false), '+')))
    }

    fn sign_text(&self, positive: &[bool]) -> Option<String> {
        Some(positive.iter().map(|&positive| if positive { '+' } else { '-' }).collect())
    }

    fn check_size(&self) -> ridgewalk_certify::rejection::Checked {
        Ok(())
    }
}

impl Membership for Open {
    fn contains(&self, point: &[Rational]) -> bool {
        let admits = |signs: Vec<bool>| self.may_admit(&Vec::from_iter(signs.into_iter().map(Some)));
        point.len() == self.factors().dimension() && self.factors().strict_signs(point).is_some_and(admits)
    }

    fn excludes(&self, point: &[Rational]) -> bool {
        point.len() == self.factors().dimension() && !self.contains(point)
    }
}

/// The two rays |x| > 1.
fn rays() -> Open {
    open("x", "x^2 - 1", "+")
}

/// A segment that meets no wall of the set.
fn segment(set: &Open, from: &[Rational], to: &[Rational]) -> Path {
    let mut path = Path::at(from.to_vec());
    assert!(SegmentProver::<f64>::new(set.factors()).extend(&mut path, to, 100));
    path
}

/// Asserts all that a verdict on two points says, but for its path.
#[track_caller]
fn assert_says(
    verdict: Verdict<Connectivity>,
    set: &impl Stated,
    (from, to, connected): (&str, &str, bool),
    assumptions: &[Assumption],
) {
    assert_eq!(verdict.assumptions(), assumptions);
    assert!(verdict.clone().about(StatementId::fresh()).is_err());
    let finding = verdict.about(set.statement()).unwrap();
    assert_eq!((finding.ends, finding.connected), ([point(from), point(to)], connected));
}
