//! The checker of certificates, on evidence that is made here.
//!
//! Each forgery is sound but for one thing, so that a single check stands in its way. The tests do not read the
//! words of a refusal: without that check the forgery has to pass, and `make mutants` sees that it does.

mod cells;
mod chamber;
mod claims;
mod roadmaps;
mod spaces;

use std::cell::Cell;
use std::iter::zip;
use std::ops::Range;
use std::sync::Arc;

use ridgewalk_certify::Point;
use ridgewalk_certify::certificate::{
    Completeness, ConjugatePairGuess, EvidenceSource, Fibre, LinearAlgebraAtAnyPrecision, OpenChecker,
    OpenEvidenceSource, Polyline, RoadmapEvidence, RoutingPointGuess,
};
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::rejection::{Checked, Rejection};
use ridgewalk_certify::routing_function::{Order, RoutingFunction};
use ridgewalk_certify::statement::{OpenSet, PowerSumSet, Stated, StatementId};
use rug::Rational;

use crate::common::exact;
use crate::search::{Algebra, summit};
use crate::text::{expressions, point};

/// A precision that is neither that of doubles nor one for MPFR.
const NO_BITS: u32 = 60;

/// The set where each factor has its wanted sign, or any if none is wanted.
#[derive(Clone)]
struct Set {
    factors: Arc<Factors>,
    wanted: Vec<Option<bool>>,
    /// Whether it says nothing until all signs are known.
    reticent: bool,
    too_large: bool,
    statement: StatementId,
}

/// `signs` has `+`, `-` or `?` for each factor.
fn set(variables: &str, factors: &str, signs: &str) -> Set {
    let (graph, roots) = expressions(variables, factors);
    let factors = Factors::new(graph, variables.len(), roots.into_iter().map(|root| (root, 1)).collect());
    let wanted = signs.chars().map(|sign| (sign != '?').then_some(sign == '+')).collect();
    Set {
        factors: factors.into(),
        wanted,
        reticent: false,
        too_large: false,
        statement: StatementId::fresh(),
    }
}

fn size(too_large: bool) -> Checked {
    if too_large { Err(Rejection("too large".into())) } else { Ok(()) }
}

impl Stated for Set {
    fn statement(&self) -> StatementId {
        self.statement
    }
}

impl OpenSet for Set {
    fn factors(&self) -> &Arc<Factors> {
        &self.factors
    }

    fn may_admit(&self, positive: &[Option<bool>]) -> bool {
        self.reticent && positive.contains(&None)
            || zip(positive, &self.wanted)
                .all(|(known, wanted)| known.zip(*wanted).is_none_or(|(a, b)| a == b))
    }

    fn sign_text(&self, positive: &[bool]) -> Option<String> {
        Some(positive.iter().map(|&positive| if positive { '+' } else { '-' }).collect())
    }

    fn check_size(&self) -> Checked {
        size(self.too_large)
    }
}

fn guess(near: &[f64], index: usize) -> RoutingPointGuess {
    RoutingPointGuess { near: near.iter().map(exact).collect(), index, bits: 53 }
}

/// Corners with commas between them.
fn polyline(corners: &str) -> Polyline {
    Polyline { corners: corners.split(',').map(point).collect(), bits: 53 }
}

/// A roadmap with its centre at the origin.
fn roadmap(
    n: usize,
    gamma: u32,
    points: Vec<RoutingPointGuess>,
    completeness: Completeness,
) -> RoadmapEvidence {
    let centre = vec![Rational::new(); n];
    RoadmapEvidence { centre, gamma, points, outside: Vec::new(), completeness, crossings: Vec::new() }
}

/// The roadmap of a set that has one critical point for each pattern of signs, and meets the unit cube with each.
fn summits(set: &Set, gamma: u32, completeness: Completeness) -> RoadmapEvidence {
    let n = set.factors.dimension();
    let function = RoutingFunction::new(set.factors.clone(), vec![Rational::new(); n], gamma);
    let (mut evaluator, mut starts) = (function.evaluator::<f64>(), std::collections::BTreeMap::new());
    for k in 1..if n == 3 { 20_000 } else { 2000 } {
        let spread = |prime: &f64| (f64::from(k) * prime.sqrt()).fract() * 2.0 - 1.0;
        let x: Vec<f64> = [2.0, 3.0, 5.0, 7.0][..n].iter().map(spread).collect();
        let signs: Vec<_> = evaluator.at(&x, Order::Values).values.iter().map(|f| Some(*f > 0.0)).collect();
        if set.may_admit(&signs) {
            starts.entry(signs).or_insert(x);
        }
    }
    roadmap(
        n,
        gamma,
        starts.values().map(|start| guess(&summit(&function, start), 0)).collect(),
        completeness,
    )
}

/// The two rays |x| > 1. With gamma = 5 the critical points are 0 and the roots of x^4 + 5x^2 - 26.
fn rays() -> (Set, RoadmapEvidence) {
    let [real, imaginary] = [-5.0, 5.0].map(|b| ((129_f64.sqrt() + b) / 2.0).sqrt());
    let pair = ConjugatePairGuess { re: point("0"), im: vec![exact(&imaginary)], bits: 53 };
    let inside = roadmap(1, 5, vec![guess(&[-real], 0), guess(&[real], 0)], Completeness::Count(vec![pair]));
    (set("x", "x^2 - 1, x^2 + 4", "++"), RoadmapEvidence { outside: vec![guess(&[0.0], 0)], ..inside })
}

/// The evidence for a set that is not reduced to faces.
#[derive(Default)]
struct OpenSource {
    roadmap: Option<RoadmapEvidence>,
    /// Whether a point gets a straight path to the maximum on its side of 0, or else one that stays where it is.
    idle: bool,
    /// What a solver would count.
    recount: Option<usize>,
    /// How often it has been asked whether the work may go on, and at which times it says no.
    asked: Cell<usize>,
    stops: Range<usize>,
}

impl EvidenceSource for OpenSource {
    fn proceed(&self) -> bool {
        !self.stops.contains(&self.asked.replace(self.asked.get() + 1))
    }

    fn algebra(&self) -> &'static dyn LinearAlgebraAtAnyPrecision {
        &Algebra
    }
}

impl OpenEvidenceSource for OpenSource {
    fn roadmap(&mut self, _: &[u32]) -> Option<(RoadmapEvidence, Point)> {
        Some((self.roadmap.clone()?, Vec::new()))
    }

    fn ascent(&mut self, _: &[u32], start: &[Rational]) -> Option<Polyline> {
        let top =
            self.roadmap.as_ref()?.points.iter().find(|guess| guess.near[0].cmp0() == start[0].cmp0())?;
        Some(Polyline {
            corners: vec![start.to_vec(), if self.idle { start } else { &top.near }.to_vec()],
            bits: 53,
        })
    }

    fn entry_path(&mut self, _: &[u32], _: &[Rational]) -> Option<Polyline> {
        None
    }

    fn fibre(&mut self, _: &[Rational]) -> Option<Fibre> {
        None
    }

    fn recount(&mut self, _: &[u32], _: &RoutingFunction, _: bool) -> Option<usize> {
        self.recount
    }
}

impl OpenSource {
    fn checker(&mut self) -> OpenChecker<'_> {
        OpenChecker::new(self)
    }
}

fn source(roadmap: &RoadmapEvidence) -> OpenSource {
    OpenSource { roadmap: Some(roadmap.clone()), ..OpenSource::default() }
}

fn accepts(set: &Set, roadmap: &RoadmapEvidence) -> bool {
    source(roadmap).checker().roadmap(set).is_ok()
}

/// What is wrong, and the change that makes it so.
type Forgery<'a, E> = (&'a str, &'a dyn Fn(&mut E));

/// Asserts that `honest` passes, and that no forgery of it does.
#[track_caller]
fn assert_refused<E: Clone>(honest: &E, check: impl Fn(&E) -> Checked, forgeries: &[Forgery<E>]) {
    assert_eq!(check(honest), Ok(()));
    for (name, forge) in forgeries {
        let mut forged = honest.clone();
        forge(&mut forged);
        assert!(check(&forged).is_err(), "accepted: {name}");
    }
}

/// Asserts that a check which is told to stop fails, whenever that is.
#[track_caller]
fn assert_stops(set: &Set, roadmap: &RoadmapEvidence) {
    let mut whole = source(roadmap);
    assert!(whole.checker().roadmap(set).is_ok());
    for time in 0..whole.asked.get() {
        let mut stopped = source(roadmap);
        stopped.stops = time..time + 1;
        assert!(stopped.checker().roadmap(set).is_err(), "it goes on at {time}");
    }
}
