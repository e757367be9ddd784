//! Runs every pipeline on one problem with one centre, and compares their results.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::Set;
use super::answers::Components;
use crate::base::budget::{Observer, Progress};
use crate::base::error::{Error, Result, Undecided};
use crate::base::guarantee::Guarantee;
use crate::base::point::Point;
use crate::engines::critical_points::{Method, Pipeline, centre};
use crate::engines::roadmap::RoadmapGraph;
use crate::solver::{Options, roadmap};

/// What a pipeline found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PipelineResult {
    /// The number of components.
    pub count: usize,
    /// How sure that is.
    pub guarantee: Guarantee,
    /// What found the routing points.
    pub method: Method,
    /// The complex critical points, the real ones included, if the method meets them.
    pub complex_points: Option<usize>,
    /// The routing points in the set.
    pub real_points: usize,
    /// The highest precision that proved a critical point, in bits.
    pub bits: u32,
}

/// The work of one pipeline.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PipelineRun {
    /// Which pipeline.
    pub pipeline: Pipeline,
    /// What it found, or why it did not finish.
    pub outcome: Result<PipelineResult, Undecided>,
    /// The time of each stage, under the name that [`Progress::stage`] gives it.
    pub stages: Vec<(&'static str, Duration)>,
}

/// The result of [`Set::compare`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PipelineComparison {
    /// The centre that all pipelines used.
    pub centre: Point,
    /// The symbolic, the numeric and the hybrid pipeline.
    pub runs: Vec<PipelineRun>,
    /// How the pipelines that finished contradict each other. It is empty if they agree.
    pub disagreements: Vec<String>,
}

/// Adds up the time between reports of progress, by stage.
struct Timeline {
    stages: Vec<(&'static str, Duration)>,
    current: (&'static str, Instant),
}

impl Timeline {
    fn switch(&mut self, next: &'static str) {
        let (stage, since) = std::mem::replace(&mut self.current, (next, Instant::now()));
        let time = self.current.1 - since;
        match self.stages.iter_mut().find(|entry| entry.0 == stage) {
            Some(entry) => entry.1 += time,
            None => self.stages.push((stage, time)),
        }
    }
}

impl Set {
    /// Builds the roadmap by each pipeline, with one centre, and matches their routing points box by box.
    /// They share the time limit equally. A pipeline that cannot finish is no disagreement.
    pub fn compare(&self, options: &Options) -> Result<PipelineComparison> {
        let pipelines = [Pipeline::Symbolic, Pipeline::Numeric, Pipeline::Hybrid];
        let mut options = options.clone();
        options.time_limit = options.time_limit.map(|limit| limit / pipelines.len() as u32);
        let (mut runs, mut disagreements) = (Vec::new(), Vec::new());
        let mut first: Option<(Pipeline, RoadmapGraph)> = None;
        for pipeline in pipelines {
            options.pipeline = pipeline;
            let (graph, stages) = self.timed(&options);
            // The symbolic pipeline comes first, since it alone can tell that a centre is degenerate.
            let used = graph.as_ref().map(|graph| graph.routing.function.centre().clone());
            options.centre.get_or_insert_with(|| {
                used.unwrap_or_else(|_| centre(self.variables().len(), options.seed, 0)).into()
            });
            let outcome = match graph {
                Err(Error::Undecided(reason)) if reason != Undecided::Cancelled => Err(reason),
                Err(error) => return Err(error),
                Ok(graph) => {
                    let findings = self.findings(&graph, &options)?;
                    match &first {
                        None => first = Some((pipeline, graph)),
                        Some((other, reference)) => disagreements.extend(
                            reference.difference(&graph).map(|how| format!("{other} and {pipeline}: {how}")),
                        ),
                    }
                    Ok(findings)
                }
            };
            runs.push(PipelineRun { pipeline, outcome, stages });
        }
        match runs.iter().map(|run| run.outcome.clone().err()).collect::<Option<Vec<_>>>() {
            Some(mut reasons) => Err(Error::Undecided(reasons.swap_remove(0))),
            None => Ok(PipelineComparison {
                centre: options.centre.expect("the first run fixed it"),
                runs,
                disagreements,
            }),
        }
    }

    fn timed(&self, options: &Options) -> (Result<RoadmapGraph>, Vec<(&'static str, Duration)>) {
        let timeline =
            Arc::new(Mutex::new(Timeline { stages: Vec::new(), current: ("expansion", Instant::now()) }));
        let (shared, outer) = (Arc::clone(&timeline), options.observer.clone());
        let note = move |progress: &Progress| {
            shared.lock().expect("no panic while it is held").switch(progress.stage);
            outer.iter().for_each(|observer| observer.tell(progress));
        };
        let options = Options { observer: Some(Observer::new(note)), ..options.clone() };
        let graph = roadmap::build(self.request(&options, &options.budget()));
        let mut timeline = timeline.lock().expect("no panic while it is held");
        timeline.switch("");
        (graph, std::mem::take(&mut timeline.stages))
    }

    fn findings(&self, graph: &RoadmapGraph, options: &Options) -> Result<PipelineResult> {
        let verdict = graph.count_components(self.statement.routing_problem()?, false, &options.budget())?;
        let (components, routing) = (Components::new(&*self.statement, verdict)?, &graph.routing);
        Ok(PipelineResult {
            count: components.list().len(),
            guarantee: components.guarantee(),
            method: routing.method,
            complex_points: routing.complex,
            real_points: routing.points.len(),
            bits: routing.bits,
        })
    }
}
