//! Each way to alter a certificate that matters, and the step that notices it.

use ridgewalk::{Options, Pipeline};
use serde_json::{Value, json};

use super::{CAPS, DUMBBELL, OVALS, UMBRELLA, asked, asked_with, check, counted, counted_with, planned};
use crate::support::{Random, TOY, set};

pub const ROADMAP: &str = "/evidence/open/sheets/0/roadmap";

#[track_caller]
pub fn assert_rejected(certificate: &Value, pointer: &str, change: impl FnOnce(&mut Value), words: &str) {
    let altered = changed(certificate, pointer, change);
    assert_ne!(altered, *certificate);
    let flaw = check(&altered).unwrap().flaw.unwrap_or_else(|| panic!("a change of {pointer} was accepted"));
    assert!(flaw.contains(words), "{pointer}: {flaw}");
}

#[track_caller]
pub fn changed(certificate: &Value, pointer: &str, change: impl FnOnce(&mut Value)) -> Value {
    let mut copy = certificate.clone();
    change(copy.pointer_mut(pointer).unwrap_or_else(|| panic!("{pointer} is not in {certificate}")));
    copy
}

pub fn to(value: impl Into<Value>) -> impl FnOnce(&mut Value) {
    |field| *field = value.into()
}

pub fn list(value: &mut Value) -> &mut Vec<Value> {
    value.as_array_mut().unwrap()
}

pub fn without(index: usize) -> impl FnOnce(&mut Value) {
    move |value| drop(list(value).remove(index))
}

pub fn length(certificate: &Value, pointer: &str) -> usize {
    certificate.pointer(pointer).unwrap().as_array().unwrap().len()
}

fn with_pipeline(pipeline: Pipeline) -> Options {
    let mut options = Options::default();
    options.pipeline = pipeline;
    options
}

/// The same certificate as the first format has it, without the evidence of completeness.
fn left_to_the_solver(mut certificate: Value) -> Value {
    certificate["format"] = "ridgewalk-certificate/1".into();
    let roadmap = certificate.pointer_mut(ROADMAP).unwrap();
    (roadmap["completeness"], roadmap["outside"]) = ("exact".into(), json!([]));
    certificate
}

#[test]
fn every_field_of_a_count_is_checked() {
    let ovals = counted(OVALS);
    assert_eq!(ovals["claim"]["count"], 5);
    assert_rejected(&ovals, "/claim/count", to(4), "5 components");
    assert_rejected(&ovals, "/claim/components", without(1), "entries");
    assert_rejected(&ovals, "/problem", to(OVALS.replace("81", "95")), "point");
    assert_rejected(&ovals, "/problem", to(OVALS.replace("!=", "<")), "wrong side");
    assert_rejected(&ovals, "/problem", to("x + y + z > 0"), "coordinates");
    assert_rejected(&ovals, "/claim", |claim| claim["orbits"] = 5.into(), "symmetric");
    let entries = ovals["claim"]["components"].as_array().unwrap();
    let inner: Vec<usize> = (0..5).filter(|&k| entries[k]["signs"] == "-").collect();
    let entry = format!("/claim/components/{}", inner[0]);
    assert_rejected(&ovals, &format!("{entry}/signs"), to("+"), "signs");
    assert_rejected(&ovals, &format!("{entry}/euler"), to(0), "Euler");
    assert_rejected(&ovals, &format!("{entry}/sample"), to(json!(["9", "9"])), "repeats");
    assert_rejected(&ovals, &entry, to(entries[inner[1]].clone()), "repeats");
    assert_rejected(&ovals, &entry, |entry| entry["multiplicity"] = 2.into(), "multiplicity");

    let quadrants = counted("x*y != 0");
    assert_eq!(quadrants["claim"]["orbits"], 3);
    assert_rejected(&quadrants, "/claim/orbits", to(2), "3 orbits");
}

#[test]
fn no_routing_point_can_be_left_out_or_listed_twice() {
    let (lines, ellipse) = ("x != 0\ny != 0\nx + y != 1", "x^2 + 2*y^2 != 1\ny != 2*x");
    let certificates = [
        (counted(OVALS), "count"),
        (counted(lines), "regions"),
        (counted_with(ellipse, &with_pipeline(Pipeline::Symbolic)), "cells"),
        (counted(UMBRELLA), "trace"),
        (left_to_the_solver(counted(TOY)), "exact"),
        (counted_with(UMBRELLA, &with_pipeline(Pipeline::Symbolic)), "modular"),
    ];
    for (certificate, kind) in certificates {
        let completeness = certificate.pointer(&format!("{ROADMAP}/completeness")).unwrap();
        assert!(completeness == kind || completeness.get(kind).is_some(), "{kind}: {completeness}");
        let recomputed = check(&certificate).unwrap().recomputed;
        assert_eq!(recomputed.is_empty(), !["exact", "modular"].contains(&kind));
        let points = format!("{ROADMAP}/points");
        for number in 0..length(&certificate, &points) {
            let mut altered = certificate.clone();
            // Without the crossings, nothing but the completeness can notice.
            list(&mut altered.pointer_mut(ROADMAP).unwrap()["crossings"]).clear();
            let words = match kind {
                "count" => "generic count",
                "cells" => "cell",
                "trace" => "bound of",
                _ => "are listed",
            };
            assert_rejected(&altered, &points, without(number), words);
        }
        assert_rejected(
            &certificate,
            &format!("{points}/1"),
            to(certificate.pointer(&points).unwrap()[0].clone()),
            "differ",
        );
        assert_rejected(&certificate, &format!("{points}/0/index"), to(7), "index");
        assert_rejected(&certificate, &format!("{points}/0/near/0"), to("1e9"), "point");
        assert_rejected(&certificate, &format!("{ROADMAP}/gamma"), to(3), "gamma");
        let first_format = changed(&certificate, "/format", to("ridgewalk-certificate/1"));
        assert_rejected(&first_format, &format!("{ROADMAP}/completeness"), to("empty"), "empty");
    }
}

#[test]
fn complex_points_and_cells_are_all_needed() {
    let (ovals, pairs) = (counted(OVALS), format!("{ROADMAP}/completeness/count"));
    assert_rejected(&ovals, &pairs, without(0), "generic count");
    assert_rejected(&ovals, &pairs, |pairs| pairs[1] = pairs[0].clone(), "differ");
    let conjugate = |pairs: &mut Value| {
        pairs[1] = pairs[0].clone();
        for part in list(&mut pairs[1]["im"]) {
            let text = part.as_str().unwrap();
            *part = text.strip_prefix('-').map_or(format!("-{text}"), Into::into).into();
        }
    };
    assert_rejected(&ovals, &pairs, conjugate, "differ");
    assert_rejected(&ovals, &format!("{ROADMAP}/completeness"), to("regions"), "linear");

    let divided = counted_with(DUMBBELL, &with_pipeline(Pipeline::Symbolic));
    let pointer = format!("{ROADMAP}/completeness/cells/cells");
    let cells = divided.pointer(&pointer).unwrap().as_str().unwrap();
    assert_rejected(&divided, &pointer, to(&cells[..cells.len() - 1]), "cover");
    assert_rejected(&divided, &pointer, to(format!("{cells}.")), "goes on");
    assert_rejected(&divided, &pointer, to(cells.replace('*', ".")), "no routing point");
    assert_rejected(&divided, &pointer, to("....."), "no routing point");
    assert_rejected(
        &divided,
        &format!("{ROADMAP}/completeness/cells/singles"),
        |field| list(field).fill(0.into()),
        "its own",
    );
}

#[test]
fn level_paths_cannot_be_dropped_redirected_or_lowered() {
    // The second factor cuts an island out of the dumbbell's signs, so that its saddle has to be crossed.
    let text = "vars x, y\n((x^2 + y^2)^2 - 2*x^2 + 2*y^2 - 1/10) * ((x - 5)^2 + y^2 - 1) + x*y/100 < 0";
    let (certificate, crossings) = (counted(text), format!("{ROADMAP}/crossings"));
    assert_eq!((&certificate["claim"]["count"], length(&certificate, &crossings)), (&2.into(), 1));
    assert_rejected(&certificate, &crossings, without(0), "not crossed");
    let sides = format!("{crossings}/0/sides");
    assert_rejected(
        &certificate,
        &sides,
        |sides| sides[0]["maximum"] = sides[1]["maximum"].clone(),
        "reach maximum",
    );
    // Both sides to one maximum would split the dumbbell. That path stays in the set, but passes the saddle.
    assert_rejected(&certificate, &sides, |sides| sides[0] = sides[1].clone(), "above the saddle");
    // A detour that stays in the set, and comes near its border.
    let dip = |sides: &mut Value| {
        let right = sides[0]["corners"].as_array().unwrap().last().unwrap()[0].as_str().unwrap();
        let corner = json!([if right.starts_with('-') { "-1.431" } else { "1.431" }, "0"]);
        list(&mut sides[0]["corners"]).insert(0, corner);
    };
    assert_eq!(asked(text, "-1.431, 0", "1.431, 0")["claim"]["answer"], "connected");
    assert_rejected(&certificate, &sides, dip, "stay above the saddle");
    assert_rejected(&certificate, &format!("{crossings}/0/step"), to(json!(["0", "0.01"])), "two sides");
    assert_rejected(&certificate, &format!("{crossings}/0/step"), to(json!(["0", "0"])), "two sides");
    assert_rejected(&certificate, &format!("{crossings}/0/near"), to(json!(["5", "0"])), "another point");
}

#[test]
fn an_answer_to_a_query_cannot_be_changed() {
    let ring = asked("1 < x^2 + y^2 < 4", "1.5, 0", "-1.5, 0");
    assert_rejected(&ring, "/claim/answer", to("disconnected"), "has a path");
    assert_rejected(
        &ring,
        "/claim",
        to(json!({"answer": "disconnected", "guarantee": "proved"})),
        "no roadmap",
    );
    assert_rejected(&ring, "/claim/path/1", to(json!(["0.5", "0.5"])), "segment");
    assert_rejected(&ring, "/claim/path", |path| drop(list(path).pop()), "goal");
    assert_rejected(&ring, "/question/from/0", to("1.6"), "starts at another");
    assert_rejected(&ring, "/problem", to("1 < x^2 + y^2 < 4\nx != 0"), "segment");
    assert_rejected(&ring, "/problem", to("x^2 + y^2 > 9"), "not in the set");

    let apart = asked_with(OVALS, "7/8, 0", "0, 7/8", &with_pipeline(Pipeline::Numeric));
    assert_rejected(&apart, "/claim/answer", to("connected"), "no path");
    assert_rejected(&apart, "/question/to", to(json!(["0.875", "0"])), "joins");
    assert_rejected(&apart, "/evidence/open/sheets/0/ascents", without(0), "no path leads");
    let astray = |ascents: &mut Value| {
        let other = list(&mut ascents[1]["corners"]).last().unwrap().clone();
        list(&mut ascents[0]["corners"]).push(other);
    };
    assert_rejected(&apart, "/evidence/open/sheets/0/ascents", astray, "segment");

    let signs = asked("x != 0\ny != 0", "1, 1", "-1, 1");
    assert_rejected(&signs, "/question/to/0", to("2"), "no sign");
    assert_rejected(&signs, "/claim/wall/0", to("`y != 0`"), "another condition");
}

#[test]
fn a_guarantee_cannot_be_raised() {
    let umbrella = counted_with(UMBRELLA, &with_pipeline(Pipeline::Symbolic));
    assert_eq!(umbrella["claim"]["guarantee"], "probable");
    assert_rejected(&umbrella, "/claim/guarantee", to("proved"), "random primes");
}

#[test]
fn symmetric_counts_are_checked() {
    let caps = counted(CAPS);
    assert_eq!(caps["claim"]["count"], 4);
    assert_rejected(&caps, "/claim/count", to(1), "4 components");
    assert_rejected(&caps, "/claim/orbits", to(2), "1 orbits");
    assert_rejected(&caps, "/claim/components/0/multiplicity", to(12), "multiplicity");
    assert_rejected(&caps, "/claim/components/0/walls", to(json!([1, 2, 3])), "walls");
    assert_rejected(&caps, "/claim/components/0", |entry| entry["euler"] = 1.into(), "Euler");
    assert_rejected(&caps, "/problem", to(format!("{CAPS}\nall(i, x[i] > -9)")), "power sums");
    assert_rejected(&caps, "/evidence/faces/sheets/0/scales/0", to("-1"), "positive scale");

    // The five caps around the axes, and their opposites, lie on several faces, which have to be glued.
    let poles = counted("vars x[5]\nsum(i, x[i]^2) < 1\nsum(i, x[i]^4) > 0.6");
    assert_eq!(poles["claim"]["count"], 10);
    for certificate in [caps, poles] {
        for number in 0..length(&certificate, "/evidence/faces/sheets") {
            assert_rejected(&certificate, "/evidence/faces/sheets", without(number), "has no roadmap");
        }
    }

    // A shell in 4 variables is a sphere of dimension 3, and in 5 one of dimension 4.
    for (n, euler) in [(4, 0), (5, 2)] {
        let shell = counted(&format!("vars x[{n}]\n1 < sum(i, x[i]^2) < 2"));
        assert_eq!(shell["claim"]["components"][0]["euler"], euler);
        assert_rejected(&shell, "/claim/components/0/euler", to(1), "Euler");
    }
}

#[test]
fn symmetric_queries_are_checked() {
    let (from, other) = ("0.95, 0.01, 0.03, -0.02", "0, 0.95, 0, 0");
    let apart = asked(CAPS, from, other);
    assert_rejected(&apart, "/claim/answer", to("connected"), "other answer");
    assert_rejected(&apart, "/claim/explanation/from/orbit", to(1), "orbit 0");
    assert_rejected(&apart, "/claim/explanation/from/groups", to(json!([[0, 1, 2, 3]])), "groups");
    assert_rejected(&apart, "/claim/explanation/from/canonical/1", to("0.5"), "canonical");
    assert_rejected(&apart, "/claim/explanation/from/canonical_radius", to("0"), "canonical");
    assert_rejected(&apart, "/claim/explanation/from/moved", to(true), "canonical");
    assert_rejected(&apart, "/question/orbits", to(true), "groups");
    assert_rejected(&apart, "/evidence/faces/fibres", |field| list(field).clear(), "canonical");

    let mut options = Options::default();
    options.orbits = true;
    let turned = asked_with(CAPS, from, other, &options);
    assert_rejected(&turned, "/claim/permutation", to(json!([0, 1, 2, 3])), "starts at another");
    assert_rejected(&turned, "/claim/permutation/0", to(9), "permutation");
    assert_rejected(&turned, "/question/orbits", to(false), "permutation");
}

#[test]
fn paths_and_walls_of_angles_and_robots_are_checked() {
    let wrapped = asked("angles q\ncos(q) < 1/2", "3", "-3");
    assert_eq!(wrapped["evidence"], "path");
    assert_rejected(&wrapped, "/claim/path", to(json!([["3"], ["-3"]])), "leaves the set");
    assert_rejected(&wrapped, "/claim/path", to(json!([["3"], ["3.2831853"]])), "goal");
    assert_rejected(&wrapped, "/problem", to("angles q in [-3.1, 3.1]\ncos(q) < 1/2"), "");
    let limited = asked("angles q in [-3.1, 3.1]\ncos(q) < 1/2", "3", "-3");
    assert_rejected(&limited, "/problem", to("angles q\ncos(q) < 1/2"), "wall");

    let (round, fenced) = (planned("0.5"), planned("1.5"));
    assert_rejected(&round, "/claim/path/1", to(json!(["0", "0"])), "leaves the set");
    assert_rejected(&round, "/claim/joints", |joints| list(joints).reverse(), "joints");
    assert_rejected(&round, "/robot", to(fenced["robot"].clone()), "leaves the set");
    assert_rejected(&round, "/robot/clearance", to("0.45"), "leaves the set");
    assert_rejected(&fenced, "/robot", to(round["robot"].clone()), "wall");
    assert_rejected(&fenced, "/claim/answer", to("connected"), "wall");
    assert_rejected(&fenced, "/claim/wall/0", to("the floor"), "other conditions");
    let boxes = fenced["evidence"]["wall"].as_array().unwrap();
    assert_rejected(&fenced, "/evidence/wall", without(boxes.len() - 1), "wall");
    for (number, node) in boxes.iter().enumerate().filter(|entry| entry.1[0] != "cut") {
        let other =
            if node[0] == "blocked" { json!(["blocked", 0, 7, 99]) } else { json!(["blocked", 0, 0, 0]) };
        if node[0] != "blocked" || number % 2 == 0 {
            assert_rejected(&fenced, &format!("/evidence/wall/{number}"), to(other), "wall");
        }
    }
    let opened = |wall: &mut Value| {
        list(wall).iter_mut().filter(|n| n[0] == "blocked").for_each(|n| *n = json!(["near"]))
    };
    assert_rejected(&fenced, "/evidence/wall", opened, "wall");
}

#[test]
fn an_answer_for_which_no_evidence_is_found_is_never_valid() {
    // The two points are singular and irrational, so Krawczyk's test cannot show that they are in the set.
    let (_, certificate) = set("(x^2 - 2)^2 + y^2 = 0").certified_components(&Options::default()).unwrap();
    assert!(!certificate.has_evidence());
    let points = super::json(&certificate);
    assert!(matches!(check(&points), Err(ridgewalk::Error::Undecided(_))));
    assert_rejected(&points, "/claim/count", to(1), "count");
    assert_rejected(&points, "/claim/components/0/sample/0", to("7"), "components");
    assert_rejected(&points, "/claim", |claim| claim["extra"] = 1.into(), "extra");
    let mut pair = counted("x^2 = 1");
    pair["format"] = "ridgewalk-certificate/1".into();
    assert_rejected(
        &pair,
        "/evidence",
        to(json!({"open": {"bits": 53, "sheets": [], "fibres": []}})),
        "not supported",
    );
}

/// The JSON pointer to every value in a certificate.
fn pointers(value: &Value, pointer: String, all: &mut Vec<String>) {
    match value {
        Value::Array(items) => {
            items.iter().zip(0..).for_each(|(item, k)| pointers(item, format!("{pointer}/{k}"), all))
        }
        Value::Object(fields) => {
            fields.iter().for_each(|(name, item)| pointers(item, format!("{pointer}/{name}"), all))
        }
        _ => {}
    }
    all.push(pointer);
}

#[test]
fn no_damage_makes_the_checker_panic_or_accept_the_other_answer() {
    let junk = [
        json!(0),
        json!(1),
        json!(64),
        json!(u32::MAX),
        json!(u64::MAX),
        json!("0"),
        json!("1e300"),
        json!([]),
        json!(["1"]),
    ];
    let mut certificates = [
        counted(DUMBBELL),
        counted_with(DUMBBELL, &with_pipeline(Pipeline::Symbolic)),
        asked(CAPS, "0.95, 0.01, 0.03, -0.02", "0, 0.95, 0, 0"),
        planned("1.5"),
        counted("x^2 + 4*y^2 >= 4 or x^2 + y^2 = 0"),
        asked("y^2 = x^3 - x", "0, 0", "1, 0"),
    ];
    let mut random = Random(7);
    for certificate in &mut certificates {
        match certificate["claim"].get_mut("count") {
            Some(count) => *count = 3.into(),
            None => certificate["claim"]["answer"] = "connected".into(),
        }
        let mut all = Vec::new();
        pointers(&certificate["evidence"], "/evidence".into(), &mut all);
        pointers(&certificate["question"], "/question".into(), &mut all);
        for _ in 0..150 {
            let mut pick = |count: usize| random.within(1 << 20).unsigned_abs() as usize % count;
            let mut altered = certificate.clone();
            altered
                .pointer_mut(&all[pick(all.len())])
                .into_iter()
                .for_each(|field| *field = junk[pick(junk.len())].clone());
            assert!(!check(&altered).is_ok_and(|verification| verification.is_valid()));
        }
    }
}
