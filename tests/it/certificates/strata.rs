//! Certificates for sets with `=`, `<=` or `or`, and each way to alter one that matters.

use ridgewalk::Options;
use serde_json::{Value, json};

use super::tampering::{assert_rejected, changed, list, to, without};
use super::{asked, asked_with, check, counted, counted_with};
use crate::support::{Random, point, set};

pub const FACE_EVIDENCE: &str = "/evidence/strata/folios/0";
/// An oval and a branch.
pub const ELLIPTIC: &str = "vars x, y\ny^2 = x^3 - x";
/// Two discs that touch at the origin.
pub const DISCS: &str = "(x - 1)^2 + y^2 <= 1 or (x + 1)^2 + y^2 <= 1";
/// A cap of the sphere around each of five axes.
pub const CAPS: &str = "vars x[5]\nsum(i, x[i]^2) = 1\nsum(i, x[i]^3) >= 0.8";
/// A crank and a rocker, which can be put together in two ways.
const FOUR_BAR: &str = "angles a, b\n(4 + 3*cos(b) - cos(a))^2 + (3*sin(b) - sin(a))^2 = 16";

#[track_caller]
pub fn with_evidence(certificate: Value) -> Value {
    assert!(certificate["evidence"]["strata"].is_object(), "{certificate}");
    assert_eq!(check(&certificate).unwrap().recomputed, [""; 0]);
    certificate
}

/// The same certificate as the second format has it, without the evidence of completeness.
pub fn left_to_the_solver(mut certificate: Value) -> Value {
    certificate["format"] = "ridgewalk-certificate/2".into();
    for face in list(&mut certificate["evidence"]["strata"]["folios"]) {
        face["chart"].as_object_mut().unwrap().shift_remove("completeness");
    }
    certificate
}

pub fn centred(centre: &str) -> Options {
    let mut options = Options::default();
    options.centre = Some(point(centre));
    options
}

pub fn projecting() -> Options {
    let mut options = Options::default();
    options.project = true;
    options
}

fn at<'a>(certificate: &'a Value, place: &str) -> &'a Vec<Value> {
    certificate.pointer(place).unwrap().as_array().unwrap()
}

#[test]
fn counts_have_evidence() {
    for (text, count) in [
        ("x*y = 1", 2),
        ("x >= 1\nx <= 0", 0),
        ("x < 0 or x >= 0", 1),
        ("x*y >= 0", 1),
        ("x*y*z >= 0", 1),
        ("x*y >= 0\nx^2 + y^2 > 0", 2),
        ("1 <= x^2 + y^2 <= 1 + 1e-20", 1),
        ("z = x^3\ny = x^2\nx*y*z != 0", 2),
        ("(x^2 + y^2 + z^2 + 3)^2 = 16*(x^2 + y^2)", 1),
        ("(x^2 - 2)*(y^2 - 3) = 0\nx^2 + y^2 = 4", 8),
        ("x^2 = y^2*z", 1),
        (DISCS, 1),
        (&DISCS.replace("<=", "<"), 2),
        ("vars x[4]\nsum(i, x[i]^2) = 1\nsum(i, x[i])^2 >= 1", 2),
        ("vars x[5]\nsum(i, x[i]^2) = 1\nsum(i, x[i]^4) >= 0.9", 10),
        ("angles a, b\ncos(a) + cos(b) = 1/2", 1),
    ] {
        assert_eq!(with_evidence(counted(text))["claim"]["count"], count, "{text}");
    }
}

#[test]
fn verify_says_what_it_leaves_to_the_solver() {
    let smooth = check(&left_to_the_solver(counted(ELLIPTIC))).unwrap();
    assert!(smooth.checked.iter().any(|line| line.contains("critical points")));
    assert!(
        matches!(&smooth.recomputed[..], [line] if line.contains("exact solver") && line.contains("transvers"))
    );
    assert!(check(&left_to_the_solver(counted(DISCS))).unwrap().recomputed[1].contains("thresholds"));
}

#[test]
fn every_field_of_a_count_is_checked() {
    let curve = with_evidence(counted(ELLIPTIC));
    assert_rejected(&curve, "/claim/count", to(1), "2 components");
    assert_rejected(&curve, "/claim/components", without(1), "entries");
    assert_rejected(&curve, "/claim/components/0/signs", to("+"), "signs");
    assert_rejected(&curve, "/claim/components/0/euler", to(2), "Euler");
    assert_rejected(&curve, "/claim/components/0/sample", to(json!(["2", "2"])), "not in the set");
    let other = curve["claim"]["components"][1].clone();
    assert_rejected(&curve, "/claim/components/0", to(other), "repeats");
    assert_rejected(&curve, "/claim", |claim| claim["orbits"] = 2.into(), "symmetric");
    assert_rejected(&curve, "/problem", to(ELLIPTIC.replace("- x", "+ x")), "critical point");
    assert_rejected(&curve, "/problem", to(ELLIPTIC.replace(" = ", " >= ")), "");
    assert_rejected(&curve, "/problem", to("x + y + z = 0"), "coordinates");
    assert_rejected(
        &left_to_the_solver(curve),
        &format!("{FACE_EVIDENCE}/chart/exact"),
        to(false),
        "random primes",
    );
    assert_rejected(&with_evidence(counted("x*y = -1")), "/claim/orbits", to(2), "1 orbits");

    // No rational point is on this circle.
    let circle = with_evidence(counted("x^2 + y^2 = 3"));
    assert_rejected(&circle, "/claim/components/0/sample_radius", to("1e-40"), "radius");
    assert_rejected(&circle, "/claim/components/0/sample_radius", to("-1"), "radius");
    assert_rejected(&circle, "/claim/components/0/sample/0", to("5"), "radius");
    assert_rejected(&circle, "/evidence/strata/marks", without(0), "no point");
    assert_rejected(&circle, "/evidence/strata/marks/0/walls", without(0), "in the set");
}

#[test]
fn no_critical_point_can_be_left_out_or_listed_twice() {
    for text in [ELLIPTIC, "x^2 + 2*y^2 <= 1 or y > x + 1", DISCS] {
        let (certificate, points) =
            (left_to_the_solver(counted(text)), format!("{FACE_EVIDENCE}/chart/points"));
        let count = at(&certificate, &points).len();
        for number in 0..count {
            assert_rejected(&certificate, &points, without(number), "are listed");
            let twice = |points: &mut Value| points[(number + 1) % count] = points[number].clone();
            assert_rejected(&certificate, &points, twice, "differ");
            assert_rejected(&certificate, &format!("{points}/{number}/index"), to(7), "index");
        }
        assert_rejected(&certificate, &format!("{points}/0/walls"), to(json!([99])), "stratum");
    }
}

#[test]
fn walls_must_be_transversal_or_moved_little_enough() {
    // The critical points of one branch of a node, and those of two discs that are apart.
    let line = with_evidence(counted("vars x, y\ny = x"));
    assert_rejected(&line, "/problem", to("vars x, y\ny^2 = x^2"), "");
    let apart = left_to_the_solver(counted(&DISCS.replace("<= 1", "<= 0.9999")));
    assert_rejected(&apart, "/problem", to(DISCS), "general position");

    // A point, and a disc that a thickening by 1/100 would reach.
    let near = left_to_the_solver(counted("x^2 + y^2 <= 0 or (x - 1.05)^2 + y^2 <= 1"));
    let moved = format!("{FACE_EVIDENCE}/chart/deformation");
    let bare = |change: fn(&mut Value)| {
        move |critical_points: &mut Value| {
            list(&mut critical_points["points"]).clear();
            change(&mut critical_points["deformation"]);
        }
    };
    let critical_points = format!("{FACE_EVIDENCE}/chart");
    assert_rejected(&near, &critical_points, bare(|_| ()), "are listed");
    assert_rejected(
        &near,
        &critical_points,
        bare(|field| field["sizes"][4] = "0.01".into()),
        "general position",
    );
    assert_rejected(
        &near,
        &critical_points,
        bare(|field| field["sizes"][0] = "0.5".into()),
        "general position",
    );
    assert_rejected(
        &near,
        &critical_points,
        bare(|field| field["spared"] = json!([0, 1])),
        "general position",
    );
    assert_rejected(&near, &format!("{moved}/rates/0"), to("-1"), "cannot be moved");
    assert_rejected(&near, &format!("{moved}/sizes"), without(4), "cannot be moved");

    // The ball for two branches that come closer for ever has to hold the points of a query.
    let query = asked_with("x*y = 1 or x^2 + y^2 = 0", "1, 1", "0, 0", &centred("0.1, 0.3"));
    assert_rejected(&with_evidence(query), "/question/from", to(json!(["1e9", "1e-9"])), "too far");
}

#[test]
fn a_curve_cannot_be_dropped_or_redirected_or_rise_above_its_saddle() {
    // Outside an ellipse, the height has minima at the top and the bottom, and saddles at the two ends.
    let outside = with_evidence(counted_with("x^2 + 4*y^2 >= 4", &centred("0.1, 0.1")));
    let passes = format!("{FACE_EVIDENCE}/passes");
    assert_eq!(at(&outside, &passes).len(), 2);
    assert_rejected(&outside, &passes, without(1), "not crossed");
    let sides = format!("{passes}/0/sides");
    assert_rejected(&outside, &sides, |sides| sides[1] = sides[0].clone(), "own side");
    let other = at(&outside, &sides)[1]["minimum"].clone();
    assert_rejected(&outside, &format!("{sides}/0/minimum"), to(other), "not proved to stay");
    let saddle = at(&outside, &passes)[0]["saddle"].clone();
    assert_rejected(&outside, &format!("{sides}/0/minimum"), to(saddle), "minimum");
    assert_rejected(&outside, &format!("{sides}/0/steps"), to(json!([])), "no step");

    // A detour from the minimum, straight out and back. The saddles are about 2 from the centre.
    let minimum = &at(&outside, &format!("{FACE_EVIDENCE}/chart/points"))
        [at(&outside, &sides)[0]["minimum"].as_u64().unwrap() as usize];
    let sign = if minimum["near"][1].as_str().unwrap().starts_with('-') { "-" } else { "" };
    let detour = |height: &str| {
        let turn = json!({"near": ["0", format!("{sign}{height}")], "walls": [], "held": [0]});
        let start = json!({"near": minimum["near"], "walls": [0], "held": [0]});
        move |steps: &mut Value| list(steps).extend([start, turn])
    };
    let steps = format!("{sides}/0/steps");
    assert_eq!(check(&changed(&outside, &steps, detour("1.5"))).unwrap().flaw, None);
    assert_rejected(&outside, &steps, detour("2.3"), "low enough");
    assert_rejected(&outside, &steps, detour("0.9"), "in the cell");
}

#[test]
fn a_query_needs_its_curves() {
    let apart = with_evidence(asked_with(ELLIPTIC, "0, 0", "1, 0", &centred("0.3, 0.2")));
    assert_eq!(apart["claim"]["answer"], "disconnected");
    assert_rejected(&apart, "/claim/answer", to("connected"), "other answer");
    assert_rejected(&apart, "/question/to", to(json!(["0", "0"])), "other answer");
    assert_rejected(&apart, "/question/to", to(json!(["-1", "0"])), "");
    assert_rejected(&apart, "/question/to", to(json!(["2", "2"])), "not in the set");
    let ways = format!("{FACE_EVIDENCE}/ways");
    assert_rejected(&apart, &ways, to(json!([])), "no curve");
    assert_rejected(&apart, &ways, without(0), "not proved to stay");
    let other = at(&apart, &ways)[1]["descent"]["minimum"].clone();
    assert_rejected(&apart, &format!("{ways}/0/descent/minimum"), to(other), "not proved to stay");

    // Two points of the oval are not made to differ by calling one a projection.
    let mut forged = apart.clone();
    forged["question"]["to"] = json!(["-1", "0"]);
    let moved =
        json!({"from": {"point": ["0", "0"], "distance": "0"}, "to": {"point": ["1", "0"], "distance": "2"}});
    assert_rejected(&forged, "/claim", |claim| claim["projected"] = moved, "projected to another");
}

#[test]
fn a_path_beside_a_variety_keeps_its_radius() {
    let oval = with_evidence(asked(ELLIPTIC, "-1, 0", "0, 0"));
    assert_rejected(&oval, "/claim/path_radius", to("1e-6"), "radius");
    assert_rejected(&oval, "/claim/path/3/1", to("0.7"), "radius");
    assert_rejected(&oval, "/claim/path/0/0", to("-1.000001"), "starts");
    assert_rejected(&oval, "/claim", |claim| claim["path_radius"] = Value::Null, "leaves the set");
    assert_rejected(&oval, "/evidence/strata/escorts", without(0), "nothing shows");
    assert_rejected(&oval, "/evidence/strata/escorts/0/curve/cell", to("+"), "not in the set");
    assert_rejected(&oval, "/evidence/strata/escorts/0/curve/held", without(0), "radius");

    // Beside a thickened set, points of the set itself give the radius.
    let node = with_evidence(asked("y^2 = x^3 + x^2", "-1, 0", "3, 6"));
    assert_rejected(&node, "/claim/path_radius", to("1e-6"), "radius");

    let measured = with_evidence(asked_with("x^2 + y^2 = 1", "0.7071, 0.7072", "-1, 0", &projecting()));
    assert_rejected(&measured, "/claim/projected/from/distance", to("1e-9"), "distance");
    assert_rejected(&measured, "/claim/projected/from/point_radius", to("1e-30"), "radius");
    assert_rejected(&measured, "/claim", |claim| claim["projected"] = Value::Null, "not in the set");
    with_evidence(asked_with("x^2 + y^2 = 3", "1, 1.4", "1, 1.4", &projecting()));
}

#[test]
fn a_path_along_the_border_is_decided_exactly() {
    let through = with_evidence(asked(DISCS, "-1, 1/2", "1, 1/2"));
    assert_eq!(check(&through).unwrap().recomputed, [""; 0]);
    let contact = at(&through, "/claim/path").iter().position(|corner| *corner == json!(["0", "0"])).unwrap();
    assert_rejected(&through, &format!("/claim/path/{contact}/1"), to("1e-30"), "leaves the set");
    assert_rejected(&through, "/problem", to(DISCS.replace("<=", "<")), "leaves the set");

    // One segment, across the points where x^2 = 2.
    let across = with_evidence(asked("vars x, y\nx^2 < 2 or x^4 >= 4\ny = 1", "-3, 1", "5, 1"));
    for (text, holds) in [
        ("x^2 < 2 or x^2 >= 2", true),
        ("x^2 < 2 or x^2 > 2", false),
        ("x^2 < 2 or x^4 >= 4 + 1e-60", false),
        ("(x - 1)^2 + y^2 >= 1", true),
        ("(x - 1)^2 + y^2 > 1", false),
        ("x^2 - 2*x - 15 <= 0", true),
        ("x^2 - 2*x - 15 >= 0", false),
        ("(x + 3)*(x - 5)*(x - 1) = 0", false),
    ] {
        let mut other = across.clone();
        other["problem"] = format!("vars x, y\n{text}").into();
        assert_eq!(check(&other).unwrap().is_valid(), holds, "{text}");
    }
}

#[test]
fn closed_faces_are_glued_and_their_walls_tested() {
    let caps = with_evidence(counted(CAPS));
    assert_eq!(caps["claim"]["count"], 5);
    assert_rejected(&caps, "/claim/count", to(1), "5 components");
    assert_rejected(&caps, "/claim/components/0/multiplicity", to(20), "multiplicity");
    assert_rejected(&caps, "/claim/components/0/walls", without(0), "walls");
    assert_rejected(&caps, "/claim/components/0/sample/0", to("-0.5"), "sample 0");
    assert_rejected(&caps, "/problem", to(CAPS.replace("0.8", "0.5")), "face");
    assert_rejected(&caps, "/evidence/strata/reduced", to(false), "no list");
    let faces = "/evidence/strata/folios";
    for (number, face) in at(&caps, faces).iter().enumerate() {
        assert_rejected(&caps, faces, without(number), "no list");
        if face["members"] != json!([]) {
            assert_rejected(&caps, &format!("{faces}/{number}/members"), without(0), "one point in each");
        }
    }

    // Two orbits, on two faces that share a ridge.
    let poles = with_evidence(counted("vars x[5]\nsum(i, x[i]^2) = 1\nsum(i, x[i]^4) >= 0.9"));
    let face = at(&poles, faces).iter().position(|face| face["members"].get(1).is_some()).unwrap();
    assert_rejected(
        &poles,
        &format!("{faces}/{face}/members"),
        |field| field[1] = field[0].clone(),
        "one point in each",
    );
    assert_rejected(&poles, "/evidence/strata/fibres", to(json!([])), "canonical");

    let (axis, tilted) = ("0, 0, 0, 0, 1", "0.08, 0.16, 0.96, 0.08, 0.2");
    let apart = with_evidence(asked(CAPS, axis, tilted));
    assert_eq!(apart["claim"]["answer"], "disconnected");
    assert_rejected(&apart, "/claim/answer", to("connected"), "other answer");
    assert_rejected(&apart, "/claim/explanation/to/groups", to(json!([[0, 1, 2, 3], [4]])), "groups");
    assert_rejected(&apart, "/claim/explanation/to/canonical/1", to("0.1"), "canonical");
    assert_rejected(&apart, "/question/to/0", to("0.09"), "not in the set");
    let measured = with_evidence(asked_with(CAPS, axis, "0.1, 0.1, 0.1, 0.1, 0.98", &projecting()));
    assert_eq!(measured["claim"]["answer"], "connected");
}

#[test]
fn a_claim_with_angles_is_that_of_the_lifted_set() {
    let linkage = with_evidence(counted(FOUR_BAR));
    assert_eq!(linkage["claim"]["count"], 2);
    assert_rejected(&linkage, "/claim/count", to(1), "count");
    assert_rejected(&linkage, "/claim/components/0/sample/0", to("1"), "components");
    assert_rejected(&linkage, "/evidence/strata/lifted/count", to(1), "2 components");
    assert_rejected(&linkage, "/evidence/strata/lifted", to(Value::Null), "wrong kind");
    assert_rejected(&linkage, &format!("{FACE_EVIDENCE}/chart/points"), without(0), "bound of");
    assert_rejected(&linkage, "/problem", to(FOUR_BAR.replace("16", "4")), "critical point");

    let apart = with_evidence(asked_with(FOUR_BAR, "2.236, 1.963", "2.155, -2.298", &projecting()));
    assert_eq!(apart["claim"]["answer"], "disconnected");
    assert_rejected(&apart, "/claim/answer", to("connected"), "answer");
    assert_rejected(&apart, "/question/to/1", to("1.96"), "distance");
}

#[test]
fn a_query_point_past_the_limits_of_an_angle_is_refused() {
    let mut arc = with_evidence(asked("angles a in [0, 3], b\nsin(b) = 0", "3, 0", "2, 0"));
    for place in ["/claim", "/evidence/strata/lifted"] {
        arc.pointer_mut(place).unwrap().as_object_mut().unwrap().retain(|key, _| !key.starts_with("path"));
    }
    assert_rejected(&arc, "/question/from/0", to("100"), "not in the set");
}

#[test]
fn a_point_that_is_projected_to_a_whole_turn_has_a_radius() {
    let answer = asked_with("angles a, b\nsin(a) = 0", "6.28, 0", "0, 1", &projecting());
    let moved = &answer["claim"]["projected"]["from"];
    assert!(
        moved["point"][0].as_str().unwrap().starts_with("6.283185307") && moved["point_radius"].is_string()
    );
}

/// The start is in the set, but too long a number for that to be decided.
#[test]
fn a_point_that_cannot_be_tested_may_not_be_projected() {
    let mut same = asked_with("(x^100 - 1)*(x + 5) >= 0", "-5.5", "-5", &projecting());
    same["claim"].as_object_mut().unwrap().retain(|key, _| !key.starts_with("path"));
    same["claim"]["projected"]["from"]["distance"] = "10".into();
    assert_rejected(&same, "/question/from/0", to(format!("2.{}1", "0".repeat(27_000))), "projected");
}

#[test]
fn a_list_of_critical_points_without_variables_is_refused() {
    let critical_points = json!({"centre": [], "points": [], "exact": true});
    let face = json!({"face": [], "chart": critical_points, "passes": [], "ways": [], "members": []});
    let strata = json!({"reduced": false, "folios": [face], "marks": [], "fibres": [], "escorts": []});
    let forged = json!({
        "format": "ridgewalk-certificate/2", "problem": "0 = 0", "notation": "set",
        "claim": {"count": 0, "guarantee": "probable", "components": []}, "evidence": {"strata": strata},
    });
    assert!(!check(&forged).unwrap().is_valid());
}

/// The goal is as near to one line as to the other, and a swap exchanges the lines.
#[test]
fn a_projection_that_changes_the_order_does_not_hide_a_permutation() {
    let mut options = projecting();
    options.orbits = true;
    for text in ["(x - y - 1)*(x - y + 1) = 0", "(x - y + 1)*(x - y - 1) = 0"] {
        let answer = set(text).connected(&point("0, 1"), &point("0, 0"), &options).unwrap();
        assert!(answer.is_connected(), "{text}");
        assert_eq!(asked_with(text, "0, 1", "0, 0", &options)["claim"]["answer"], "connected");
    }
    let plain = asked_with("(x - y - 1)*(x - y + 1) = 0", "0, 1", "0, 0", &projecting());
    assert_rejected(&with_evidence(plain), "/question/orbits", to(true), "another permutation");
}

/// Discs in a row, open or closed, that overlap, touch or are apart. Neighbours that touch are joined unless both are open.
#[test]
fn random_rows_of_discs_have_evidence_of_the_right_count() {
    let mut random = Random(11);
    for _ in 0..12 {
        let (mut centre, mut count, mut closed) = (0, 1, random.within(9) > 0);
        let disc = |centre: i64, closed: bool| {
            format!("(x - {centre})^2 + y^2 {} 4", if closed { "<=" } else { "<" })
        };
        let mut discs = vec![disc(centre, closed)];
        for _ in 0..2 {
            let (step, next) = (4 + random.within(1), random.within(9) > 0);
            count += u32::from(step == 5 || (step == 4 && !closed && !next));
            (centre, closed) = (centre + step, next);
            discs.push(disc(centre, closed));
        }
        let text = discs.join(" or ");
        assert_eq!(with_evidence(counted(&text))["claim"]["count"], count, "{text}");
    }
}
