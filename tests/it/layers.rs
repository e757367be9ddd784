//! The imports follow the layers that `docs/architecture.md` describes, and no files import each other in a cycle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Each may import those before it.
const LAYERS: [&str; 13] = [
    "base",
    "algebra",
    "input",
    "engines::critical_points",
    "engines::roadmap",
    "engines::stratified",
    "engines::planning",
    "engines::symmetric",
    "engines::decision",
    "certificate",
    "solver",
    "plot",
    "api",
];

/// The code of each module of a crate, without comments and unit tests.
fn modules(folder: &Path, module: &str, all: &mut BTreeMap<String, String>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let name = if matches!(stem, "mod" | "lib") { module.into() } else { format!("{module}::{stem}") };
        if path.is_dir() && stem != "cli" {
            modules(&path, &name, all);
        } else if path.extension().is_some_and(|extension| extension == "rs") && stem != "tests" {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            all.insert(
                name,
                Vec::from_iter(code.filter(|line| !line.trim_start().starts_with("//"))).join("\n"),
            );
        }
    }
}

fn crate_at(folder: &str) -> BTreeMap<String, String> {
    let mut all = BTreeMap::new();
    modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), "crate", &mut all);
    all
}

/// The full path of each name in a module's `use` lines, or in its `pub use` lines.
fn imports(module: &str, code: &str, public: bool) -> Vec<String> {
    let mut paths = Vec::new();
    for statement in code.split(';') {
        let Some((before, tree)) = statement.split_once("use ") else { continue };
        let before = before.rsplit('\n').next().unwrap();
        if if public { !before.starts_with("pub") } else { !before.is_empty() } {
            continue;
        }
        let (prefix, names) = tree.split_once('{').unwrap_or(("", tree));
        for name in names.trim_end_matches('}').split(',').filter_map(|name| name.split_whitespace().next()) {
            let mut path: Vec<&str> = module.split("::").collect();
            for step in
                prefix.split("::").chain(name.split("::")).filter(|step| !matches!(*step, "" | "self"))
            {
                match step {
                    "crate" => path.truncate(1),
                    "super" => drop(path.pop()),
                    _ => path.push(step),
                }
            }
            paths.push(path.join("::"));
        }
    }
    paths
}

/// The module that defines what a path names, through any re-exports. `None` for another crate's.
fn definer(all: &BTreeMap<String, String>, path: &str) -> Option<String> {
    if all.contains_key(path) {
        return Some(path.into());
    }
    let (module, name) = path.rsplit_once("::")?;
    let code = all.get(module)?;
    let mut passed_on = [true, false].into_iter().flat_map(|public| imports(module, code, public));
    match passed_on.find(|other| other != path && other.ends_with(&format!("::{name}"))) {
        Some(other) => definer(all, &other),
        None => Some(module.into()),
    }
}

fn graph(all: &BTreeMap<String, String>) -> BTreeMap<&str, BTreeSet<String>> {
    let targets = |(module, code): (&String, &String)| {
        imports(module, code, false)
            .iter()
            .filter_map(|path| definer(all, path))
            .filter(|other| other != module)
            .collect()
    };
    all.iter().map(|entry| (entry.0.as_str(), targets(entry))).collect()
}

#[test]
fn no_layer_imports_a_later_one() {
    let layer = |module: &str| LAYERS.iter().position(|layer| module.starts_with(&format!("crate::{layer}")));
    let all = crate_at("src");
    let graph = graph(&all);
    assert!(graph["crate::solver::choice"].contains("crate::base::budget"), "the imports were not found");
    for (module, targets) in graph.iter().filter(|entry| !matches!(*entry.0, "crate" | "crate::engines")) {
        assert!(layer(module).is_some(), "{module} is in no layer");
        for target in targets {
            assert!(layer(target).is_some() && layer(target) <= layer(module), "{module} imports {target}");
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_cycle() {
    for folder in ["src", "certify/src", "crates/geometry-files/src"] {
        let all = crate_at(folder);
        let graph = graph(&all);
        for start in graph.keys() {
            let (mut reached, mut pending) = (BTreeSet::new(), Vec::from_iter(&graph[start]));
            while let Some(module) = pending.pop() {
                assert!(module != start, "{start} in {folder} is in a cycle of imports");
                pending.extend(graph[module.as_str()].iter().filter(|&next| reached.insert(next)));
            }
        }
    }
}

#[test]
fn no_engine_writes_a_guarantee() {
    for (module, code) in crate_at("src") {
        let reads_claims = module.starts_with("crate::certificate::") || module == "crate::base::guarantee";
        assert!(reads_claims || !code.contains("Guarantee::Pro"), "{module} names a guarantee");
    }
}
