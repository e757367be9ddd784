//! Chooses among the engines, and falls back from one to the next.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use ridgewalk_certify::verdict::{Count, Decided, Verdict};
use rug::{Integer, Rational};
use tracing::debug;

use super::answer::QueryAnswer;
use super::decision::{DecisionEngine, OnePoint};
use super::engine::{Attempt, Engine, Failure, Mapped, Request, Sampled, SignConditions};
use super::faces::FacesEngine;
use super::lifted::LiftedEngine;
use super::rescaled::RescaledEngine;
use super::roadmap::RoadmapEngine;
use super::search::{Search, path_evidence};
use super::strata::StrataEngine;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::certificate::{Document, Evidence};
use crate::input::statement::SetKind;

/// The name of an engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    OnePoint,
    Rescaled,
    Faces,
    Roadmap,
    Lifted,
    Strata,
    Decision,
}

/// The engines that turn a set into a simpler one. No search runs beside them, as it would in the first form of the
/// set.
const TRANSFORMATIONS: [Kind; 2] = [Kind::Rescaled, Kind::Faces];
/// The engines for emptiness, sign conditions and Euler characteristics.
const DECISIONS: [Kind; 2] = [Kind::Rescaled, Kind::Decision];

/// The engines that find the components of a set as it is, in the order in which they are asked.
fn direct_engines(request: Request) -> &'static [Kind] {
    match request.set.kind() {
        // The curves on strata follow the walls, however thin the ridge between them is.
        SetKind::Open => &[Kind::Roadmap, Kind::Strata],
        SetKind::General => &[Kind::OnePoint, Kind::Strata],
        SetKind::Angles => &[Kind::Roadmap, Kind::Lifted],
        SetKind::Parametric => &[Kind::Roadmap],
    }
}

fn all_engines(request: Request) -> Vec<Kind> {
    [&TRANSFORMATIONS, direct_engines(request)].concat()
}

impl Kind {
    fn name(self) -> &'static str {
        match self {
            Self::OnePoint => "one point",
            Self::Rescaled => "rescaling",
            Self::Faces => "faces of the Weyl chamber",
            Self::Roadmap => "routing function",
            Self::Lifted => "lifted angles",
            Self::Strata => "strata",
            Self::Decision => "decision",
        }
    }

    fn start(self, request: Request) -> Attempt<Box<dyn Engine>> {
        Ok(match self {
            Self::OnePoint => Box::new(OnePoint),
            Self::Rescaled => Box::new(RescaledEngine::new(request, Box::new(Choice::default()))?),
            Self::Faces => Box::new(FacesEngine::new(request)?),
            Self::Roadmap => Box::new(RoadmapEngine::new(request)?),
            Self::Lifted => Box::new(LiftedEngine::new(request)?),
            Self::Strata => Box::new(StrataEngine::new(request)?),
            Self::Decision => Box::new(DecisionEngine),
        })
    }
}

/// The engines that have been asked about one set.
#[derive(Debug, Default)]
struct Engines {
    /// Each of them, or why it does not suit the set.
    started: BTreeMap<Kind, Result<Box<dyn Engine>, &'static str>>,
    /// The one that gave the last answer, unless the search did.
    last: Option<Kind>,
}

impl Engines {
    fn get(&mut self, kind: Kind, request: Request) -> Attempt<&mut dyn Engine> {
        let slot = match self.started.entry(kind) {
            Entry::Occupied(slot) => slot.into_mut(),
            Entry::Vacant(slot) => match kind.start(request) {
                Err(Failure::Unsuited(reason)) => slot.insert(Err(reason)),
                engine => slot.insert(Ok(engine?)),
            },
        };
        match slot {
            Ok(engine) => Ok(engine.as_mut()),
            Err(reason) => Err(Failure::Unsuited(reason)),
        }
    }

    /// Asks each of these engines in turn, until one answers or fails for good. This is the only place where that
    /// happens.
    fn first_answer<A>(
        &mut self,
        kinds: &[Kind],
        request: Request,
        ask: &mut dyn FnMut(&mut dyn Engine) -> Attempt<A>,
    ) -> Attempt<A> {
        request.routing_options()?;
        let mut failure = Failure::Unsuited("no engine suits it");
        for &kind in kinds {
            let engine = kind.name();
            match (self.get(kind, request).and_then(&mut *ask), &failure) {
                (Ok(answer), _) => {
                    debug!(engine, "answered");
                    self.last = Some(kind);
                    return Ok(answer);
                }
                (Err(Failure::Unsuited(reason)), _) => debug!(engine, reason, "does not apply"),
                (Err(Failure::GivesWay(error)), _) => {
                    debug!(engine, reason = %error, "gave way");
                    failure = Failure::GivesWay(error);
                }
                // An earlier engine accepted the input and gave way. So this engine's limit leaves the answer
                // undecided, and is no error in the input.
                (Err(Failure::Final(error @ Error::Limit(_))), Failure::GivesWay(_)) => {
                    debug!(engine, reason = %error, "does not apply");
                }
                (Err(Failure::Final(error)), _) => {
                    debug!(engine, reason = %error, "stopped");
                    return Err(Failure::Final(error));
                }
            }
        }
        Err(failure)
    }
}

/// An engine that passes each question to the first engine that answers it.
#[derive(Debug, Default)]
pub struct Choice {
    engines: Engines,
    search: Search,
}

impl Choice {
    /// Whether the last answer was found in other units.
    pub fn was_rescaled(&self) -> bool {
        self.engines.last == Some(Kind::Rescaled)
    }
}

impl Engine for Choice {
    fn components(&mut self, request: Request) -> Attempt<Verdict<Count>> {
        self.engines.first_answer(&all_engines(request), request, &mut |engine| engine.components(request))
    }

    fn connected(&mut self, request: Request, ends: [&[Rational]; 2]) -> Attempt<QueryAnswer> {
        let Self { engines, search } = self;
        match engines.first_answer(&TRANSFORMATIONS, request, &mut |engine| engine.connected(request, ends)) {
            Err(Failure::Unsuited(_)) => engines.last = None,
            outcome => return outcome,
        }
        let kinds = direct_engines(request);
        let started = kinds.iter().filter_map(|kind| engines.started.get(kind)?.as_ref().ok());
        let is_ready = started.into_iter().any(|engine| engine.is_ready(request, ends))
            || request.set.kind() == SetKind::Open && request.usable_roadmap().is_some();
        let by_engines = |budget: &Budget| {
            let request = Request { budget, ..request };
            engines
                .first_answer(kinds, request, &mut |engine| engine.connected(request, ends))
                .map_err(Failure::into_error)
        };
        let (answer, by_search) = search.run_beside(request, ends, is_ready, by_engines)?;
        if by_search {
            debug!(engine = "search", "answered");
            engines.last = None;
        }
        Ok(answer)
    }

    fn component_map(&mut self, request: Request) -> Attempt<Mapped> {
        self.engines.first_answer(&all_engines(request), request, &mut |engine| engine.component_map(request))
    }

    fn sample(&mut self, request: Request) -> Attempt<Verdict<Decided<Sampled>>> {
        self.engines.first_answer(&DECISIONS, request, &mut |engine| engine.sample(request))
    }

    fn signs(&mut self, request: Request) -> Attempt<Verdict<Decided<SignConditions>>> {
        self.engines.first_answer(&DECISIONS, request, &mut |engine| engine.signs(request))
    }

    fn euler(&mut self, request: Request) -> Attempt<Verdict<Decided<[Integer; 2]>>> {
        self.engines.first_answer(&DECISIONS, request, &mut |engine| engine.euler(request))
    }

    fn evidence(&self, request: Request, document: &Document) -> Result<Evidence> {
        match self.engines.last.and_then(|kind| self.engines.started.get(&kind)?.as_ref().ok()) {
            Some(engine) if self.was_rescaled() => engine.evidence(request, document),
            Some(engine) => path_evidence(request, document, || engine.evidence(request, document)),
            None => self.search.evidence(request, document),
        }
    }
}
