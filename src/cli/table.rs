//! The comparison of the pipelines, as JSON or as a table.

use std::time::Duration;

use ridgewalk::{Comparison, Findings, Run};
use serde_json::{Map, Value, json};

use crate::output::Report;

fn total(run: &Run) -> Duration {
    run.stages.iter().map(|stage| stage.1).sum()
}

fn entry(run: &Run) -> Value {
    let findings = run.outcome.as_ref().ok();
    let stages: Map<_, _> =
        run.stages.iter().map(|(name, time)| ((*name).into(), time.as_secs_f64().into())).collect();
    let mut entry = json!({
        "name": run.pipeline.to_string(),
        "guarantee": findings.map(|found| found.guarantee.to_string()),
        "count": findings.map(|found| found.count),
        "seconds": total(run).as_secs_f64(),
        "stages": stages,
    });
    match &run.outcome {
        Ok(found) => {
            entry["method"] = found.method.to_string().into();
            entry["complex_points"] = found.complex_points.into();
            entry["real_points"] = found.real_points.into();
            entry["precision"] = found.bits.into();
        }
        Err(reason) => {
            entry["answer"] = "undecided".into();
            entry["reason"] = reason.to_string().into();
        }
    }
    entry
}

pub fn comparison(comparison: &Comparison, json: bool) -> Report {
    let Comparison { centre, runs, disagreements, .. } = comparison;
    if json {
        let pipelines: Vec<Value> = runs.iter().map(entry).collect();
        let (agree, centre) = (disagreements.is_empty(), centre.to_strings());
        let object =
            json!({"agree": agree, "centre": centre, "pipelines": pipelines, "disagreements": disagreements});
        return Report(object.to_string());
    }
    let mut lines = Vec::new();
    let mut row = |label: &str, cell: &dyn Fn(&Run) -> Option<String>| {
        let cells = runs.iter().map(|run| format!("{:>18}", cell(run).as_deref().unwrap_or("-")));
        lines.push(format!("{label:<20}{}", cells.collect::<String>()));
    };
    let found = |run: &Run, field: fn(&Findings) -> Option<String>| run.outcome.as_ref().ok().and_then(field);
    let seconds = |time: Duration| format!("{:.3} s", time.as_secs_f64());
    row("", &|run| Some(run.pipeline.to_string()));
    row("guarantee", &|run| found(run, |f| Some(f.guarantee.to_string())).or(Some("undecided".into())));
    row("method", &|run| found(run, |f| Some(f.method.to_string())));
    row("components", &|run| found(run, |f| Some(f.count.to_string())));
    row("complex points", &|run| found(run, |f| f.complex_points.map(|count| count.to_string())));
    row("real points in set", &|run| found(run, |f| Some(f.real_points.to_string())));
    row("precision", &|run| found(run, |f| Some(format!("{} bits", f.bits))));
    let mut names: Vec<&str> = Vec::new();
    for run in runs {
        // A new stage goes before the next one of its run that is listed already.
        for (at, (name, _)) in run.stages.iter().enumerate() {
            let position =
                run.stages[at..].iter().find_map(|later| names.iter().position(|name| *name == later.0));
            if !names.contains(name) {
                names.insert(position.unwrap_or(names.len()), name);
            }
        }
    }
    for name in names {
        row(&format!("  {name}"), &|run| {
            run.stages.iter().find(|stage| stage.0 == name).map(|stage| seconds(stage.1))
        });
    }
    row("total", &|run| Some(seconds(total(run))));
    lines.extend(
        runs.iter().filter_map(|run| {
            Some(format!("{} is undecided: {}", run.pipeline, run.outcome.as_ref().err()?))
        }),
    );
    lines.extend(disagreements.iter().map(|how| format!("DISAGREEMENT between {how}")));
    let finished = runs.iter().filter(|run| run.outcome.is_ok()).count();
    lines.push(match finished {
        _ if !disagreements.is_empty() => format!("centre {centre}"),
        1 => format!("one pipeline finished, with the centre {centre}"),
        _ => format!("{finished} pipelines agree box by box, with the centre {centre}"),
    });
    Report(lines.join("\n"))
}
