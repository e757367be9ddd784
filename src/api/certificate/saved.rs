//! Roadmaps in files.

use std::path::Path;
use std::sync::Arc;

use ridgewalk_certify::certificate::{CheckedRoadmap, Completeness, OpenChecker};
use ridgewalk_certify::rejection::Checked;
use ridgewalk_certify::verdict::Rigour;

use crate::api::{Roadmap, Set};
use crate::base::error::{Error, Result};
use crate::base::file::write_atomically;
use crate::certificate::check::require;
use crate::certificate::{NumberSizes, Reader, Recorder, SavedRoadmap};
use crate::engines::critical_points::{Method, RoutingPoints, as_searched};
use crate::engines::roadmap::{EdgeProof, EdgeSelection, Link, RoadmapGraph};
use crate::input::set::{FactoredSet, Notation};
use crate::solver::Options;

/// Checks a roadmap that has the edges of every routing point.
fn check_all_edges(checker: &mut OpenChecker, problem: &FactoredSet) -> Checked<CheckedRoadmap> {
    let mut graph = checker.roadmap(problem)?;
    let saddles = graph.components.points().iter().filter(|point| point.index() == 1).count();
    require(checker.statistics.routing_saddles == saddles, "a saddle is not crossed")?;
    for index in 0..graph.components.points().len() {
        if graph.components.points()[index].index() > 1 {
            let (maximum, path) = checker.ascent(
                &graph,
                graph.components.points()[index].anchor(),
                &format!("point {index}"),
            )?;
            graph.edges.push((index, maximum, path));
        }
    }
    Ok(graph)
}

/// Whether a text has the variables and the conditions of a set, whatever its comments and its layout are.
fn states(text: &str, notation: Notation, set: &Set) -> Result<bool> {
    let (Ok(quoted), other) =
        (notation.read(text).and_then(|quoted| quoted.flatten()), set.statement.description().flatten()?)
    else {
        return Ok(false);
    };
    let [quoted, other] = [&quoted, &other].map(|expanded| {
        let conditions =
            expanded.comparisons.iter().map(|comparison| (comparison.difference, comparison.relation));
        let limits: Vec<_> = expanded.angles.iter().map(|angle| (angle.coordinate, &angle.limits)).collect();
        (
            &expanded.variables,
            limits,
            expanded.graph_builder.graph().nodes(),
            conditions.collect::<Vec<_>>(),
            &expanded.formula,
        )
    });
    Ok(quoted == other)
}

impl Roadmap {
    /// The contents of a file that keeps this roadmap. It has level paths for all edges, so those of the flow are
    /// proved once more. Of the `options`, those that limit the time apply.
    pub fn to_json(&self, options: &Options) -> Result<String> {
        let (budget, problem) = (options.budget(), self.set.statement.routing_problem()?);
        let mut recorder = Recorder::new(&budget);
        (recorder.whole, recorder.extent) = (Some((problem, &*self.network)), EdgeSelection::Every);
        let outcome = check_all_edges(&mut OpenChecker::new(&mut recorder), problem).map(drop);
        let evidence = recorder.finish(outcome)?.roadmaps.swap_remove(0);
        let (problem, notation) = self.set.statement.source().cloned().unzip();
        let saved = SavedRoadmap { problem, notation, evidence };
        NumberSizes::of(&saved).check(self.set.statement.description())?;
        Ok(saved.to_text())
    }

    /// Writes that file. If that fails, a file that was there stays whole.
    pub fn save(&self, path: impl AsRef<Path>, options: &Options) -> Result<()> {
        write_atomically(path.as_ref(), &self.to_json(options)?)
    }

    /// Reads the contents of such a file, and checks them as a certificate is checked. It must be for this `set`.
    /// With [`Options::prove`], a roadmap that was probably complete is proved to be.
    pub fn from_bytes(set: &Set, bytes: &[u8], options: &Options) -> Result<Self> {
        let (budget, problem, (saved, sizes)) = (
            options.with_fresh_primes().budget(),
            set.statement.routing_problem()?,
            SavedRoadmap::from_bytes(bytes)?,
        );
        if let Some((text, notation)) =
            saved.problem.as_ref().zip(saved.notation).filter(|_| set.statement.source().is_some())
            && !states(text, notation, set)?
        {
            return Err(Error::Invalid("the roadmap was saved for another problem".into()));
        }
        sizes.check(set.statement.description())?;
        let roadmaps = [saved.evidence];
        let mut reader = Reader::new(&roadmaps, &[], options.seed, &budget);
        reader.problem = Some(problem);
        let outcome = check_all_edges(&mut OpenChecker::new(&mut reader), problem);
        let recounted = budget.check().and(reader.recounted)?;
        let CheckedRoadmap { components, edges, .. } = outcome.map_err(|rejection| {
            Error::Invalid(format!("the roadmap is damaged, or is for another problem: {}", rejection.0))
        })?;
        let (method, rigour) = recounted.unwrap_or(match roadmaps[0].roadmap.completeness {
            Completeness::Regions => (Method::Regions, Rigour::Exact),
            Completeness::Count(_) => (Method::Homotopy, Rigour::Exact),
            Completeness::Trace(_) => (Method::CountedHomotopy, Rigour::Exact),
            Completeness::Cells(_) | Completeness::Torus(_) => (Method::Subdivision, Rigour::Exact),
            Completeness::Empty => (Method::Inspection, Rigour::Exact),
            Completeness::Exact | Completeness::Modular => (Method::Parametrisation, Rigour::Modular),
        });
        let function = components.function().clone();
        let points = components.points().iter().map(|point| as_searched(&function, point.clone())).collect();
        let components = if recounted.is_some() { components.vouched(rigour) } else { components };
        let mut routing = RoutingPoints::of_points(function, points, rigour, method);
        routing.evidence = roadmaps
            .into_iter()
            .next()
            .map(|face_roadmap| (face_roadmap.roadmap.completeness, face_roadmap.roadmap.outside));
        let edges =
            edges.into_iter().map(|(from, to, path)| (from, to, Link { proof: EdgeProof::Level, path }));
        Self::new(
            set.clone(),
            Arc::new(RoadmapGraph::with_edges(routing, components, edges.collect())?),
            &budget,
        )
    }

    /// The set, with this roadmap attached. It answers all questions from that, whatever method their options name.
    pub fn set(&self) -> Set {
        Set { attached: Some(Arc::clone(&self.network)), ..self.set.clone() }
    }
}
