//! Evidence for sets with `=`, `<=` or `or` that breaks just one rule of the checker.

use serde_json::{Value, json};

use super::strata::{
    CAPS, DISCS, ELLIPTIC, FACE_EVIDENCE, centred, left_to_the_solver, projecting, with_evidence,
};
use super::tampering::{assert_rejected, changed, list, to, without};
use super::{asked, asked_with, counted, counted_with};

const CIRCLE: &str = "x^2 + y^2 = 1";
const STRATA: &str = "/evidence/strata";

#[test]
fn a_point_needs_a_stratum_and_a_precision() {
    let wedge = with_evidence(counted("x^2 + y^2 = 4 or x + y = 1 or x - 2*y = 0"));
    let point = format!("{FACE_EVIDENCE}/chart/points/0");
    for walls in [json!([0, 1, 2]), json!([1, 0]), json!([1, 1]), json!([0, 3])] {
        assert_rejected(&wedge, &format!("{point}/walls"), to(walls), "no stratum");
    }
    assert_rejected(&wedge, &format!("{point}/near"), without(0), "coordinates");
    assert_rejected(&wedge, &format!("{point}/bits"), to(7), "no precision");
    assert_rejected(&wedge, &format!("{FACE_EVIDENCE}/chart/centre"), without(0), "the centre");
    let irrational = with_evidence(counted("x^2 + y^2 = 3"));
    assert_rejected(&irrational, &format!("{STRATA}/marks/0/bits"), to(7), "no precision");
}

#[test]
fn a_curve_needs_polynomials_and_a_precision() {
    let outside = with_evidence(counted_with("x^2 + 4*y^2 >= 4", &centred("0.1, 0.1")));
    let apart = with_evidence(asked_with(ELLIPTIC, "0, 0", "1, 0", &centred("0.3, 0.2")));
    for (certificate, curve) in [(outside, "passes/0/sides/1"), (apart, "ways/0/descent")] {
        assert_rejected(&certificate, &format!("{FACE_EVIDENCE}/{curve}/bits"), to(7), "no precision");
        assert_rejected(
            &certificate,
            &format!("{FACE_EVIDENCE}/{curve}/steps/0/held"),
            to(json!([1])),
            "step 0",
        );
    }
    let arc = with_evidence(asked(CIRCLE, "-1, 0", "0, 1"));
    assert_rejected(&arc, &format!("{STRATA}/escorts/0/curve/bits"), to(7), "no precision");
    assert_rejected(&arc, &format!("{STRATA}/escorts/0/curve/held"), to(json!([1])), "segment 0");
}

#[test]
fn a_move_of_the_walls_has_no_more_digits_than_its_problem_needs() {
    let origin = with_evidence(counted("x^2 + y^2 = 0"));
    let long = |start: &str| format!("{start}{}1", "0".repeat(25_000));
    for (field, value, cause) in [
        ("sizes/0", "1e50000".into(), "size 0 of the deformation has 166096 bits, which is past the limit"),
        ("sizes/0", long("5."), "past the limit"),
        ("sizes/4", "1e-50000".into(), "size 4 of the deformation has 166096 bits, which is past the limit"),
        ("rates/0", long("0.875"), "past the limit of 64 bits"),
    ] {
        let forge = |chart: &mut Value| {
            list(&mut chart["points"]).clear();
            *chart["deformation"].pointer_mut(&format!("/{field}")).unwrap() = value.as_str().into();
        };
        assert_rejected(&left_to_the_solver(origin.clone()), &format!("{FACE_EVIDENCE}/chart"), forge, cause);
        assert_rejected(&origin, &format!("{FACE_EVIDENCE}/chart"), forge, "");
    }
}

#[test]
fn walls_move_in_just_the_allowed_ways() {
    let (discs, moved) = (with_evidence(counted(DISCS)), format!("{FACE_EVIDENCE}/chart/deformation"));
    for (field, value) in [
        ("spared", json!([1, 0])),
        ("spared", json!([0, 2])),
        ("rates/0", json!("1.5")),
        ("sizes/2", json!("0")),
    ] {
        assert_rejected(&discs, &format!("{moved}/{field}"), to(value), "cannot be moved");
    }
    // An open disc and a closed one that touch. The moved set has their components, but need not have their shape.
    let mixed = with_evidence(counted(&DISCS.replacen("<=", "<", 1)));
    for euler in -1..=2 {
        assert_rejected(&mixed, "/claim/components/0", |entry| entry["euler"] = euler.into(), "Euler");
    }
}

#[test]
fn a_path_runs_between_the_points_of_the_query() {
    let through = with_evidence(asked(DISCS, "-1, 1/2", "1, 1/2"));
    assert_rejected(&through, "/claim/path/1", without(0), "coordinates");
    assert_rejected(&through, "/claim/path", |path| drop(list(path).pop()), "does not end");
    let stays = changed(&through, "/question/to", to(["-1", "0.5"]));
    assert_rejected(&stays, "/claim/path", |path| list(path).truncate(1), "no segment");

    for (from, goal, end) in [("0.7071, 0.7072", "-1, 0", "from"), ("-1, 0", "0.7071, 0.7072", "to")] {
        let measured = with_evidence(asked_with(CIRCLE, from, goal, &projecting()));
        assert_rejected(&measured, "/claim/path_radius", to(Value::Null), "needs a radius");
        assert_rejected(&measured, &format!("/claim/projected/{end}/point"), without(0), "coordinates");
    }
}

#[test]
fn all_of_a_segment_stays_within_the_radius() {
    let arc = with_evidence(asked(CIRCLE, "-1, 0", "0, 1"));
    let number = |value: &Value| value.as_str().unwrap().parse::<f64>().unwrap();
    let radius = number(&arc["claim"]["path_radius"]);
    let outwards = |corner: &mut Value| {
        list(corner).iter_mut().for_each(|x| *x = (number(x) * (1.0 + 3.0 * radius)).to_string().into());
    };
    assert_rejected(&arc, "/claim/path/3", outwards, "segment 2 ");
    assert_rejected(&arc, "/claim/path", |path| drop(list(path).drain(3..12)), "segment 2 ");

    // A cell of a thickened set reaches outside the set itself.
    let node = with_evidence(asked("y^2 = x^3 + x^2", "-1, 0", "3, 6"));
    assert_rejected(&node, "/claim/path/3/1", to("0.5"), "segment 2 ");
    let curve = json!({"curve": {"cell": "+-", "held": [], "bits": 53}});
    assert_rejected(&node, &format!("{STRATA}/escorts/0"), to(curve), "no cell is known");
}

#[test]
fn a_path_in_a_reduced_set_is_followed() {
    let solid = CAPS.replace("= 1", "<= 1");
    let apart = with_evidence(asked(&solid, "0, 0, 0, 0, 0.95", "0, 0, 0, 0.95, 0"));
    let [from, goal] = ["from", "to"].map(|end| apart["question"][end].clone());
    let joined = |path: [&Value; 2]| to(json!({"answer": "connected", "guarantee": "proved", "path": path}));
    assert_rejected(&apart, "/claim", joined([&from, &goal]), "the path: ");
    assert_rejected(&apart, "/claim", joined([&from, &from]), "does not end");
    let outside = json!(["0", "0", "0", "0", "0.1"]);
    let (first, second) = (joined([&outside, &goal]), joined([&from, &outside]));
    assert_rejected(&changed(&apart, "/question/from", to(outside.clone())), "/claim", first, "the start");
    assert_rejected(&changed(&apart, "/question/to", to(outside.clone())), "/claim", second, "the goal");

    let fibre = format!("{STRATA}/fibres/0");
    assert_rejected(&apart, &format!("{fibre}/bits"), to(7), "no precision");
    let detour = json!([from, ["0", "0", "0.01", "0", "0.95"], from]);
    assert_rejected(&apart, &format!("{fibre}/trail/corners"), to(detour), "out of the chamber");
}

#[test]
fn an_irrational_point_of_a_reduced_set_keeps_its_box() {
    let measured = asked_with(CAPS, "0, 0, 0, 0, 1", "0.1, 0.1, 0.1, 0.1, 0.98", &projecting());
    let fibres = with_evidence(measured.clone())["evidence"]["strata"]["fibres"].as_array().unwrap().clone();
    let corners = format!("{STRATA}/fibres/{}/trail/corners", fibres.len() - 1);
    assert_rejected(&measured, &corners, |field| list(field).extend_from_within(..), "out of the chamber");
    assert_rejected(&measured, "/claim/projected/to/point", without(0), "coordinates");
    let exact = |placed: &mut Value| {
        placed["canonical"] = fibres[fibres.len() - 1]["values"].clone();
        placed["canonical_radius"] = "0".into();
    };
    assert_rejected(&measured, "/claim/explanation/to", exact, "canonical");
}
