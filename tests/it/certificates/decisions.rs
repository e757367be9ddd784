//! Certificates for `sample`, `signs` and `euler`.

use ridgewalk::{Error, Options};
use serde_json::{Value, json};

use super::tampering::{assert_rejected, changed, list, to, without};
use super::{check, json, valid};
use crate::support::process::{run, scratch_file};
use crate::support::set;

#[track_caller]
fn complete(certificate: Value) -> Value {
    assert_eq!(check(&certificate).unwrap().recomputed, [""; 0]);
    valid(certificate)
}

#[track_caller]
fn sampled(text: &str) -> Value {
    complete(json(&set(text).certified_sample(&Options::default()).unwrap().1))
}

#[test]
fn a_rational_point_is_its_own_evidence() {
    let certificate = sampled("vars x[50]\nall(i, x[i] > 1)\nprod(i, x[i]) < 2^50");
    assert_eq!(certificate["evidence"]["decision"]["counts"], json!([]));
    assert_rejected(&certificate, "/claim/point/7", to("1"), "not in the set");
    assert_rejected(&certificate, "/claim/empty", to(true), "does not fit");
    let emptied = |claim: &mut Value| *claim = json!({"empty": true, "guarantee": "proved", "bounds": []});
    assert_rejected(&certificate, "/claim", emptied, "no count");
}

#[test]
fn an_empty_set_has_no_component() {
    // The inequality of Cauchy and Schwarz, and that of the means.
    for text in ["vars x[1000]\nsum(i, x[i])^2 > 1000*sum(i, x[i]^2) + 1", "x^2 + y^2 <= 1\nx*y > 1/2"] {
        assert_eq!(sampled(text)["claim"]["empty"], true, "{text}");
    }
    let certificate = sampled("x^2 + y^2 < 1\nx + y > 2");
    assert_rejected(&certificate, "/problem", to("x^2 + y^2 < 1\nx + y > 1"), "");
}

#[test]
fn an_irrational_point_is_the_sample_of_a_component() {
    let certificate = sampled("x^2 + y^2 = 3");
    assert_rejected(&certificate, "/claim/point_radius", to("1e-90"), "no sample");
    assert_rejected(&certificate, "/claim/point/0", to("5"), "no sample");
    let emptied = |claim: &mut Value| *claim = json!({"empty": true, "guarantee": "proved", "bounds": []});
    assert_rejected(&certificate, "/claim", emptied, "has a component");
}

#[test]
fn no_sign_condition_can_be_left_out_or_added() {
    // A circle and its tangent.
    let certificate =
        complete(json(&set("x^2 + y^2 - 1; x - 1").certified_signs(&Options::default()).unwrap().1));
    assert_eq!(certificate["claim"]["signs"], json!(["--", "0-", "00", "+-", "+0", "++"]));
    for index in 0..6 {
        let fewer = changed(&certificate, "/claim/points", without(index));
        assert_rejected(&fewer, "/claim/signs", without(index), "no count");
    }
    assert_rejected(&certificate, "/claim/signs", without(0), "do not fit");
    let more = |claim: &mut Value| {
        list(&mut claim["signs"]).push("-+".into());
        list(&mut claim["points"]).push(json!({"signs": "-+", "point": ["2", "0"]}));
    };
    assert_rejected(&certificate, "/claim", more, "not in the set");
}

#[test]
fn both_euler_characteristics_are_checked() {
    for (text, ordinary, compact) in [
        ("x^2 + y^2 + z^2 < 1", 1, -1),
        ("x^2 + y^2 + z^2 = 1", 2, 2),
        ("vars x, y\ny = 0\nx >= 0", 1, 0),
        ("1 < x^2 + y^2 <= 4\ny > 0", 1, 0),
        ("x^2 + y^2 <= 1\ny > 0", 1, 0),
        ("vars x[41]\nsum(i, x[i]^2) = 1", 2, 2),
    ] {
        let certificate = complete(json(&set(text).certified_euler(&Options::default()).unwrap().1));
        assert_eq!(
            [&certificate["claim"]["euler"], &certificate["claim"]["euler_compact"]],
            [ordinary, compact],
            "{text}"
        );
        assert_rejected(&certificate, "/claim/euler", to(7), "Euler characteristic");
        assert_rejected(&certificate, "/claim/euler_compact", to(7), "compact supports");
        assert_rejected(&certificate, "/evidence/decision/question", to("euler_of_orbits"), "quotient");
    }
}

#[test]
fn without_evidence_the_check_is_undecided() {
    let cube = set("vars x[30]\nall(i, x[i]*(1 - x[i]) >= 0)\nsum(i, x[i]^2) > 30");
    let (sample, certificate) = cube.certified_sample(&Options::default()).unwrap();
    assert!(sample.witness.is_none() && !certificate.has_evidence());
    assert!(matches!(check(&json(&certificate)), Err(Error::Undecided(_))));
}

#[test]
fn the_commands_write_what_they_print() {
    for (command, claim) in
        [("sample", "not empty"), ("signs", "sign conditions is 3"), ("euler", "is 1, and 1")]
    {
        let file = scratch_file(&format!("{command}-certificate.json"), "");
        let printed = run(&[command, "-e", "x^2 + y^2 < 1", "--json", "--certificate", &file]).answer();
        assert_eq!(
            serde_json::from_slice::<Value>(&std::fs::read(&file).unwrap()).unwrap()["claim"],
            printed
        );
        assert!(run(&["verify", &file, "--json"]).answer()["claim"].as_str().unwrap().contains(claim));
    }
}
