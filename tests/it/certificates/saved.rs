//! Roadmaps in files.

use ridgewalk::{Guarantee, Options, Roadmap};
use serde_json::Value;

use super::{DUMBBELL, OVALS, UMBRELLA, json, valid};
use crate::support::process::{run, run_with_input, scratch_file};
use crate::support::{Random, eulers, set};

#[test]
fn a_loaded_roadmap_answers_as_the_first_did() {
    let (ovals, options, mut random) = (set(OVALS), Options::default(), Random(3));
    let first = ovals.roadmap(&options).unwrap();
    let text = first.to_json(&options).unwrap();
    let loaded =
        Roadmap::from_bytes(&set(&format!("# The same.\n{OVALS}")), text.as_bytes(), &options).unwrap();
    assert_eq!((loaded.routing_points(), loaded.method()), (first.routing_points(), first.method()));
    assert_eq!(
        (eulers(loaded.components()), loaded.edges().len()),
        (vec![-3, 1, 1, 1, 1], first.edges().len())
    );
    for _ in 0..40 {
        let (from, to) = (random.point_in(&ovals, 1), random.point_in(&ovals, 1));
        let answer = loaded.connected(&from, &to).unwrap();
        assert_eq!(answer.is_connected(), first.connected(&from, &to).unwrap().is_connected());
        assert!(answer.path().is_none_or(|path| ovals.check_path(path, &options).unwrap().is_none()));
    }
    valid(json(&loaded.set().certified_components(&options).unwrap().1));
}

#[test]
fn a_loaded_roadmap_is_as_sure_as_its_evidence() {
    let (umbrella, mut options) = (set(UMBRELLA), Options::default());
    let text = umbrella.roadmap(&options).unwrap().to_json(&options).unwrap();
    assert_eq!(
        Roadmap::from_bytes(&umbrella, text.as_bytes(), &options).unwrap().guarantee(),
        Guarantee::Proved
    );
    let mut symbolic = Options::default();
    symbolic.pipeline = ridgewalk::Pipeline::Symbolic;
    let text = umbrella.roadmap(&symbolic).unwrap().to_json(&options).unwrap();
    assert_eq!(
        Roadmap::from_bytes(&umbrella, text.as_bytes(), &options).unwrap().guarantee(),
        Guarantee::Probable
    );
    options.prove = true;
    assert_eq!(
        Roadmap::from_bytes(&umbrella, text.as_bytes(), &options).unwrap().guarantee(),
        Guarantee::Proved
    );
}

#[test]
fn the_command_saves_loads_and_refuses() {
    let file = scratch_file("dumbbell.roadmap", "old");
    let answer = run(&["components", "-e", DUMBBELL, "--json", "--save", &file]).answer();
    assert_eq!(answer, run(&["components", "-e", DUMBBELL, "--json"]).answer());
    assert_eq!(answer, run(&["components", "-e", DUMBBELL, "--json", "--roadmap", &file]).answer());
    let queries = ["connected", "-e", DUMBBELL, "--json", "--roadmap", &file, "--queries", "-"];
    let answers = run_with_input(&queries, "-1 0.3 1 0.3\n1 0 3 0\n").objects(0);
    assert!(answers.iter().map(|answer| &answer["answer"]).eq(["connected", "disconnected"]));

    let nearly = DUMBBELL.replace("1/10", "0.10000000000000000001");
    run(&["components", "-e", &nearly, "--roadmap", &file]).assert_bad_input(&["another problem"]);
    let text = std::fs::read_to_string(&file).unwrap();
    let without = |list: &str| {
        let mut saved: Value = serde_json::from_str(&text).unwrap();
        saved["evidence"]["roadmap"][list].as_array_mut().unwrap().pop();
        saved.to_string()
    };
    for (damaged, words) in [
        (text[..text.len() - 9].to_owned(), "truncated"),
        (text.replace("roadmap/1", "roadmap/12"), "newer"),
        (without("points"), "cell"),
        (without("crossings"), "not crossed"),
    ] {
        run_with_input(&["roadmap", "-e", DUMBBELL, "--roadmap", "-"], &damaged).assert_bad_input(&[words]);
    }
}
