//! The commands that write and read certificates, and the samples that every release has to go on reading.

use ridgewalk::{Certificate, Options, Roadmap};
use serde_json::Value;

use super::{DUMBBELL, check, counted, json, valid};
use crate::support::process::{run, run_with_input, scratch_file};
use crate::support::set;

#[test]
fn the_samples_of_every_version_verify() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples")).unwrap();
    let mut count = 0;
    for path in folder.map(|entry| entry.unwrap().path()) {
        let (bytes, options) = (std::fs::read(&path).unwrap(), Options::default());
        let roadmaps = [
            ("roadmap-1.json", DUMBBELL),
            ("roadmap-3.json", "x^2 + y^2 < z^2"),
            ("roadmap-2.json", "angles a, b\ncos(a) + 2*cos(b) != 1/2"),
        ];
        if let Some((_, text)) = roadmaps.iter().find(|roadmap| path.ends_with(roadmap.0)) {
            assert_eq!(Roadmap::from_bytes(&set(text), &bytes, &options).unwrap().components().count(), 2);
        } else {
            assert_eq!(
                Certificate::from_bytes(&bytes).unwrap().verify(&options).unwrap().flaw,
                None,
                "{path:?}"
            );
        }
        count += 1;
    }
    assert!(count >= 32, "{count} samples");
}

#[test]
fn every_sample_is_written_back_as_it_was_read() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples")).unwrap();
    let mut count = 0;
    for path in folder.map(|entry| entry.unwrap().path()) {
        let text = std::fs::read_to_string(&path).unwrap();
        let file: Value = serde_json::from_str(&text).unwrap();
        let written = if file["format"].as_str().unwrap().contains("roadmap") {
            let (set, options) = (set(file["problem"].as_str().unwrap()), Options::default());
            Roadmap::from_bytes(&set, text.as_bytes(), &options).unwrap().to_json(&options).unwrap()
        } else {
            Certificate::from_bytes(text.as_bytes()).unwrap().to_json()
        };
        assert_eq!(written, text, "{path:?}");
        count += 1;
    }
    assert!(count >= 32, "{count} samples");
}

#[test]
fn a_count_of_any_size_is_read_exactly() {
    let text = counted("x^2 > 1").to_string();
    for count in [format!("1{}", "0".repeat(42)), format!("1{}2", "0".repeat(400))] {
        let forged = text.replace("\"count\":2", &format!("\"count\":{count}"));
        let certificate = Certificate::from_bytes(forged.as_bytes()).unwrap();
        assert_eq!(certificate.to_json().trim_end(), forged);
        let flaw = certificate.verify(&Options::default()).unwrap().flaw.unwrap();
        assert!(flaw.ends_with(&format!("not {count}")), "{flaw}");
    }
}

#[test]
fn the_claim_is_what_is_printed_and_verify_has_three_exit_codes() {
    let file = scratch_file("dumbbell.certificate", "old");
    let answer = run(&["components", "-e", DUMBBELL, "--json", "--certificate", &file]).answer();
    let text = std::fs::read_to_string(&file).unwrap();
    let mut certificate: Value = serde_json::from_str(&text).unwrap();
    assert_eq!((&certificate["claim"], &certificate["problem"]), (&answer, &DUMBBELL.into()));
    let report = run(&["verify", &file, "--json"]).answer();
    assert!(
        report["valid"] == true && report["checked"].to_string().contains("cover all of space"),
        "{report}"
    );

    certificate["claim"]["count"] = 3.into();
    let report = run_with_input(&["verify", "-", "--json"], &certificate.to_string()).objects(1).remove(0);
    assert!(report["valid"] == false && report["reason"].to_string().contains("2 components"), "{report}");

    for (damaged, words) in [
        (text[..text.len() / 2].to_owned(), "truncated"),
        (text.replace("certificate/1", "certificate/4"), "newer"),
        (text.replace("certificate/1", "certificate/2"), "its evidence is of version 1"),
        (text.replace("certificate/1", "roadmap/1"), "not a certificate"),
        (text.replace("\"gamma\":5", "\"gamma\":\"five\""), "evidence.open.sheets[0].roadmap.gamma"),
        (text.replace("\"count\":2", "\"count\":2,\"volume\":1"), "unknown field `volume`"),
        (text.replace("vars x, y", "vars x"), "line 2"),
        (text.replace("\"count\":2", "\"count\":7,\"count\":2"), "repeated"),
        ("[".repeat(100_000), "not JSON"),
        (text.replace("\"gamma\":5", "\"gamma\":5,\"gamma\":5"), "repeated"),
        (text.replace("\"gamma\":5,", ""), "`evidence.open.sheets[0].roadmap`: missing field `gamma`"),
        (text.replace("\"gamma\":5", "\"gamma\":5,\"beta\":1"), "unknown field `beta`"),
        (text.replace("\"count\":2", "\"count\":2.0"), "`count`: expected an integer"),
        (
            text.replace("\"scales\":[]", "\"scales\":[\"1e70000\"]"),
            "scales[0]`: the number is past the limit",
        ),
        (text.replace("\"scales\":[]", "\"scales\":[1]"), "scales[0]"),
        (text.replace("\"inroads\":[]", "\"inroads\":[[[],53]]"), "inroads[0]`: it is the wrong kind"),
        (text.replace("\"set\"", "{\"set\":null}"), "`notation`: it is the wrong kind"),
    ] {
        run_with_input(&["verify", "-"], &damaged).assert_bad_input(&[words]);
    }
    assert_eq!(run(&["verify", &file, "--time-limit", "0"]).code, Some(3));
}

#[test]
fn what_cannot_be_written_is_refused_and_old_files_stay() {
    let (problem, old) = (scratch_file("kept.set", "x != 0"), scratch_file("kept.certificate", "old"));
    let missing = format!("{old}.missing/file");
    run(&["components", &problem, "--certificate", &problem]).assert_bad_input(&["it is the problem"]);
    run(&["components", &problem, "--save", &missing]).assert_bad_input(&["does not exist"]);
    run(&["connected", &problem, "--queries", "-", "--certificate", &old]).assert_bad_input(&["one query"]);
    run(&["connected", &problem, "--from=0", "--to=1", "--certificate", &old])
        .assert_bad_input(&["not in the set"]);
    assert_eq!(std::fs::read_to_string(old).unwrap(), "old");
}

#[test]
fn plain_and_extreme_sets_have_certificates() {
    for (text, count) in [
        ("vars x\n1 > 0", 1),
        ("vars x\nx^2 > 1\n0 > 1", 0),
        ("vars x, y\n(x + y)^2 - x^2 - 2*x*y - y^2 != 0\nx^2 > y", 0),
        ("x^3 - x != 0", 4),
        ("0 = 0", 1),
        ("1 >= 0", 1),
        ("1 > 0 or 1 < 0", 1),
        ("0 = 1", 0),
    ] {
        assert_eq!(counted(text)["claim"]["count"], count, "{text}");
    }
    // These are answered in other units.
    for (text, count) in
        [("x^2 - y^2 > 1e-40", 2), ("x^2 - y^2 > -1e-40", 1), ("(x - 1e12)^2 + y^2 < 1e-12", 1)]
    {
        let (components, certificate) = set(text).certified_components(&Options::default()).unwrap();
        assert_eq!(valid(json(&certificate))["claim"].to_string(), components.to_json());
        assert_eq!(components.count(), count, "{text}");
        assert_eq!(set(text).components(&Options::default()).unwrap().count(), count, "{text}");
    }
    let script = "(declare-const x Real) (assert (> (* x x) 1))";
    let (_, certificate) = ridgewalk::Set::from_bytes(script.as_bytes())
        .unwrap()
        .certified_components(&Options::default())
        .unwrap();
    assert!(check(&json(&certificate)).unwrap().is_valid());
}
