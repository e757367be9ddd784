//! Answers a query without critical points where it can: by signs, a path that is found at once, or the searches for a
//! path and a wall. These run beside the engines, and the first proof wins.

use ridgewalk_certify::Point;
use ridgewalk_certify::planning::{BoxTree, SegmentStatus, check_segment};
use ridgewalk_certify::verdict::{Rigour, Verdict};
use rug::Rational;

use super::answer::QueryAnswer;
use super::engine::Request;
use crate::base::budget::Budget;
use crate::base::error::{Accepted, Error, Result};
use crate::certificate::claim::QueryClaim;
use crate::certificate::record::{checked, record_open};
use crate::certificate::{Document, Evidence};
use crate::engines::critical_points::Pipeline;
use crate::engines::planning::{FormulaChecker, PlanResult, Planner, Scheduler, Winner};
use crate::engines::roadmap::{EdgeMethod, direct_path, shorten};
use crate::input::statement::SetKind;

/// The effort that the searches get before an engine is begun, in estimated nanoseconds. With angles it grows with the
/// dimension, as the cost of a roadmap does.
fn head_start(kind: SetKind, dimension: usize) -> f64 {
    if kind == SetKind::Angles { 2e7 * 4_f64.powi(dimension.clamp(1, 5) as i32 - 1) } else { 1e6 }
}

/// The searches for a path and for a separator, which is a wall of boxes between the two points.
#[derive(Debug, Default)]
pub struct Search {
    scheduler: Scheduler,
    /// The boxes of the last separator.
    separator: Option<BoxTree>,
}

/// The answer for an open set that needs no search: the signs differ, or a path is found at once.
fn at_once(request: Request, ends: [&[Rational]; 2], is_ready: bool) -> Result<Option<QueryAnswer>> {
    let problem = request.set.problem()?;
    ends.iter().try_for_each(|end| problem.check_size(end))?;
    if problem.locate("the start", ends[0])? != problem.locate("the goal", ends[1])?
        && let Some(verdict) = Verdict::by_signs(problem, ends).accepted()?
    {
        return Ok(Some(QueryAnswer::with_wall(verdict, Vec::from_iter(problem.divider(ends)))));
    }
    request.budget.check()?;
    let path =
        if is_ready { None } else { direct_path(problem, ends, request.options.seed, request.budget)? };
    path.map(|path| Ok(Verdict::by_path(problem, shorten(&problem.factors, path)).accepted()?.into()))
        .transpose()
}

/// Whether the searches can run, which needs both ends in the set. Projection is left to the engines.
fn can_search(request: Request, ends: [&[Rational]; 2]) -> Result<bool> {
    let Request { set, options, .. } = request;
    match (set.kind(), set.check_ends(ends)) {
        (SetKind::General, checked) => Ok(checked.is_ok() && !options.project),
        (SetKind::Angles, Err(Error::NotInSet { .. }))
            if options.project && !set.description().is_strict_conjunction() =>
        {
            set.description().check_dimension("the goal", ends[1]).map(|()| false)
        }
        (_, checked) => checked.map(|()| true),
    }
}

impl Search {
    /// The first answer of the searches and of `engines`, and whether it is that of the searches. The engines run
    /// alone if they are ready, or if the user names one of their methods and so wants to see it at work.
    pub fn run_beside(
        &mut self,
        request: Request,
        ends: [&[Rational]; 2],
        is_ready: bool,
        engines: impl FnOnce(&Budget) -> Result<QueryAnswer>,
    ) -> Result<(QueryAnswer, bool)> {
        let Request { set, options, budget, .. } = request;
        self.separator = None;
        let can_search = if matches!(set.kind(), SetKind::Open | SetKind::Parametric) {
            if let Some(answer) = at_once(request, ends, is_ready)? {
                return Ok((answer, true));
            }
            true
        } else {
            can_search(request, ends)?
        };
        let names_method = options.pipeline != Pipeline::Auto
            || options.trace != EdgeMethod::Auto
            || options.centre.is_some();
        if is_ready || !can_search || names_method {
            return Ok((engines(budget)?, false));
        }
        let space = set.named_space()?;
        space.signs_at(ends[1])?;
        if let Some((verdict, condition)) = Verdict::by_signs_in_region(space, ends).accepted()? {
            return Ok((QueryAnswer::with_wall(verdict, vec![space.name(condition)]), true));
        }
        let region = space
            .region
            .around(ends[0])
            .ok_or_else(|| Error::obstacle("the start is not proved to be in the set"))?;
        let planner = Planner::new(FormulaChecker::new(region, ends), ends.map(<[_]>::to_vec), options.seed);
        let is_final = |answer: &QueryAnswer| answer.verdict.rigour() == Rigour::Exact;
        Ok(
            match self.scheduler.run(
                (planner, head_start(set.kind(), ends[0].len())),
                engines,
                is_final,
                budget,
            )? {
                Winner::Roadmap(answer) => (answer, false),
                Winner::Search(PlanResult::Path(path)) => {
                    (Verdict::by_certified_path(space, &path).accepted()?.into(), true)
                }
                Winner::Search(PlanResult::Wall(wall)) => {
                    self.separator = Some(wall.wall().clone());
                    (
                        QueryAnswer::with_wall(
                            Verdict::by_separation(space, &wall).accepted()?,
                            space.names(wall.conditions()),
                        ),
                        true,
                    )
                }
            },
        )
    }

    /// Evidence for the claim of `document`, after an answer of the searches.
    pub fn evidence(&self, request: Request, document: &Document) -> Result<Evidence> {
        let check = |evidence| checked(request.set, document, evidence, request.budget);
        match &self.separator {
            Some(boxes) => check(Evidence::Wall(boxes.0.clone())),
            None if document.claim["path"].is_null() => check(Evidence::Signs),
            None if request.set.kind() == SetKind::Open => path_evidence(request, document, || {
                record_open(request.set, document, (None, None), request.budget)
            }),
            None => check(Evidence::Path),
        }
    }
}

/// Whether a few enclosures prove each segment. They cannot where a path runs along the border of a closed set, and
/// they take long to fail.
fn is_easy(request: Request, path: &[Point]) -> Result<bool> {
    let region = &request.set.named_space()?.region;
    let is_clear = |ends: &[Point]| {
        let mut pieces = 0..2048;
        let has_size = ends.iter().all(|end| end.len() == region.symbols().len());
        has_size
            && check_segment::<f64>(region, &ends[0], &ends[1], || pieces.next().is_some())
                == SegmentStatus::Clear
    };
    Ok(request.set.kind() == SetKind::Angles || path.windows(2).all(is_clear))
}

/// The evidence of an `engine`, or the path in the claim alone. Of the two, the one that is likely to cost less is
/// tried first.
pub fn path_evidence(
    request: Request,
    document: &Document,
    engine: impl Fn() -> Result<Evidence>,
) -> Result<Evidence> {
    let claim = QueryClaim::read(&document.claim)
        .ok()
        .filter(|claim| claim.is_exact() && claim.explanation.is_none());
    let Some(path) = claim.and_then(|claim| claim.path) else { return engine() };
    let path_alone = || checked(request.set, document, Evidence::Path, request.budget);
    let mut attempts: [&dyn Fn() -> Result<Evidence>; 2] = [&engine, &path_alone];
    if request.set.kind() != SetKind::Open && is_easy(request, &path)? {
        attempts.reverse();
    }
    match attempts[0]() {
        Err(error) if error.is_obstacle() => attempts[1](),
        evidence => evidence,
    }
}
