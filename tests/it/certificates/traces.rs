//! Proofs of completeness by traces and by relations, and each way to alter one that matters.

use ridgewalk::{Guarantee, Options};
use serde_json::{Value, json};

use super::strata::{DISCS, ELLIPTIC, FACE_EVIDENCE, centred};
use super::tampering::{ROADMAP, assert_rejected, changed, length, list, to, without};
use super::{UMBRELLA, check, counted, counted_with};
use crate::support::{EX42, TOY, set};

fn sample(name: &str) -> Value {
    let path = format!("{}/tests/samples/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn strata(rest: &str) -> String {
    format!("{FACE_EVIDENCE}/chart/completeness{rest}")
}

#[test]
fn singular_sets_are_proved_by_default_and_checked_without_the_solver() {
    for (text, count) in [
        (TOY, 2),
        (UMBRELLA, 3),
        (EX42, 5),
        // The discriminant of the cubic, the Hurwitz conditions of a cubic, and invertible matrices.
        ("-4*a^3*c + a^2*b^2 + 18*a*b*c - 4*b^3 - 27*c^2 != 0", 2),
        ("a > 0\nb > 0\nc > 0\na*b > c", 1),
        ("a*(e*i - f*h) - b*(d*i - f*g) + c*(d*h - e*g) != 0", 2),
        // Four planes, multiplied out.
        ("x^2*y*z + x*y^2*z + x*y*z^2 - x*y*z != 0", 15),
        // The orthogonal group of the plane, the trefoil knot, and a cone with its apex.
        ("a^2 + c^2 = 1\nb^2 + d^2 = 1\na*b + c*d = 0", 2),
        ("a^2 + b^2 + c^2 + d^2 = 1\na^2 - b^2 + c^3 - 3*c*d^2 = 0\n2*a*b + 3*c^2*d - d^3 = 0", 1),
        ("x^2 + y^2 = z^2", 1),
        // A wall that the set lies on comes after one that it avoids.
        ("x*y != 1/3\nx^2 + y^2 = 1", 4),
        // The node is away from the set, and so is the point where three lines meet.
        ("y^2 = x^2*(x + 1)\nx >= 1", 2),
        ("x >= 0\ny >= 0\nx + y >= 0\nx >= 1", 1),
    ] {
        let certificate = counted(text);
        assert_eq!(
            (&certificate["claim"]["count"], &certificate["claim"]["guarantee"]),
            (&count.into(), &"proved".into()),
            "{text}"
        );
        assert_eq!(check(&certificate).unwrap().recomputed, [""; 0], "{text}");
    }
}

#[test]
fn systems_that_are_too_costly_over_the_rationals_are_proved() {
    // Haas's two trinomials have five positive roots, and an equilateral pentagon can be bent into any shape.
    let haas = "x > 0\ny > 0\nx^6 + 44/31*y^3 - y = 0\ny^6 + 44/31*x^3 - x = 0";
    let pentagon = "a^2 + b^2 = 1\nc^2 + d^2 = 1\ne^2 + f^2 = 1\n(a + c + e - 1)^2 + (b + d + f)^2 = 1";
    for (text, count) in [(haas, 5), (pentagon, 1)] {
        let components = set(text).components(&Options::default()).unwrap();
        assert_eq!((components.count(), components.guarantee()), (count.into(), Guarantee::Proved), "{text}");
    }
}

#[test]
fn a_trace_for_an_open_set_needs_all_its_parts() {
    let (umbrella, traced) = (sample("trace-3"), |rest: &str| format!("{ROADMAP}/completeness/trace{rest}"));
    assert_rejected(&umbrella, &traced("/pairs"), without(0), "bound of");
    assert_rejected(&umbrella, &traced("/pairs"), |pairs| *pairs = json!([pairs[0], pairs[0]]), "differ");
    assert_rejected(&umbrella, &traced("/trace/prime"), to(2_147_483_645), "not a prime");
    assert_rejected(&umbrella, &traced("/trace/exact/0/0/0"), to(999), "no earlier polynomial");
    // The same rounds prove nothing modulo the prime alone, since degrees fall in them.
    let all_modular = |trace: &mut Value| {
        let exact = std::mem::take(list(&mut trace["exact"]));
        list(&mut trace["modular"]).splice(..0, exact);
    };
    assert_rejected(&umbrella, &traced("/trace"), all_modular, "infinity");
    // The centre has even denominators, so the prime 2 is unlucky.
    assert_rejected(&umbrella, &traced("/trace/prime"), to(2), "leading coefficient");
}

#[test]
fn a_relation_must_be_an_identity_that_excludes_its_cells() {
    let (certificate, cover) =
        (sample("relations-3"), |rest: &str| format!("{ROADMAP}/completeness/cells{rest}"));
    assert_rejected(&certificate, &cover("/relations/0/coefficients/0"), to("7/3"), "multiply out");
    assert_rejected(&certificate, &cover("/relations/0/monomials/0/0"), to(9), "homogeneous");
    assert_rejected(&certificate, &cover("/relations/0/monomials/0"), without(0), "wrong size");
    assert_rejected(&certificate, &cover("/relations/0/walls"), to(json!([1])), "walls");
    assert_rejected(&certificate, &cover("/relations/0/walls"), to(json!([0, 0])), "walls");
    assert_rejected(&certificate, &cover("/relations"), to(json!([])), "no relation");
    // Zero is an identity, but excludes nothing.
    let zero = |coefficients: &mut Value| list(coefficients).fill("0".into());
    assert_rejected(&certificate, &cover("/relations/0/coefficients"), zero, "not proved to exclude");
    let everywhere =
        |cover: &mut Value| (cover["cells"], cover["singles"]) = ("!!!!!".into(), json!([0, 0, 0, 0, 0]));
    assert_rejected(&certificate, &cover(""), everywhere, "not proved to exclude");
}

#[test]
fn no_critical_point_on_a_stratum_can_be_left_out() {
    for text in [ELLIPTIC, "x^2 + 2*y^2 <= 1 or y > x + 1", DISCS] {
        let (certificate, points) = (counted(text), format!("{FACE_EVIDENCE}/chart/points"));
        for index in 0..length(&certificate, &points) {
            assert_rejected(&certificate, &points, without(index), "bound of");
        }
    }
    let curve = counted(ELLIPTIC);
    assert_rejected(&curve, &strata("/strata/0/count/pairs"), without(0), "bound of");
    assert_rejected(&curve, &strata("/strata/0"), to(json!({})), "not counted");
    assert_rejected(&curve, &strata("/strata"), without(0), "no evidence");
    assert_rejected(&curve, &strata("/strata"), |all| *all = json!([all[0], all[0]]), "more strata");
    // A point of the set cannot pass for one that is away from it.
    let hidden = |chart: &mut Value| {
        let point = list(&mut chart["points"]).remove(0);
        chart["completeness"]["strata"][0]["count"]["outside"] =
            json!([{"near": point["near"], "bits": point["bits"]}]);
    };
    assert_rejected(&curve, &format!("{FACE_EVIDENCE}/chart"), hidden, "away from the set");
    // Nor can one that is away be counted twice.
    let arc = counted("vars x, y\nx^2 + y^2 = 1\nx > 2");
    let twice = |outside: &mut Value| outside[1] = outside[0].clone();
    assert_rejected(&arc, &strata("/strata/0/count/outside"), twice, "differ");
}

#[test]
fn singular_points_must_be_away_from_the_set() {
    let text = "vars x, y\ny^2 = x^2*(x + 1)\nx >= 1";
    let (branches, singular) = (counted(text), |rest: &str| strata(&format!("/strata/0/singular{rest}")));
    let unshown = |entry: &mut Value| drop(entry.as_object_mut().unwrap().remove("singular"));
    assert_rejected(&branches, &strata("/strata/0"), unshown, "transversal");
    assert_rejected(&branches, &singular("/intervals/0"), to(json!([])), "real roots");
    assert_rejected(
        &branches,
        &singular("/intervals/0"),
        to(json!(["-2", "-1", "1/2", "3/4"])),
        "real roots",
    );
    assert_rejected(&branches, &singular("/intervals/0"), to(json!(["1/2", "3/4"])), "real roots");
    assert_rejected(&branches, &singular("/intervals/0"), to(json!(["-3/4", "-1/2"])), "real roots");
    assert_rejected(&branches, &singular("/intervals/0"), to(json!(["1", "-1"])), "malformed");
    assert_rejected(&branches, &singular("/intervals/0"), to(json!(["-1", "2"])), "away from the set");
    assert_rejected(&branches, &singular("/intervals"), without(0), "each coordinate");
    assert_rejected(
        &branches,
        &singular("/projection/finite/polynomials/0"),
        to(json!(["1"])),
        "in the ideal",
    );
    assert_rejected(&branches, &singular("/guarded"), to(true), "no guard");
}

#[test]
fn each_size_must_be_beyond_its_thresholds() {
    // A point, and a disc that a thickening by 1/100 would reach.
    let near = counted_with("x^2 + y^2 <= 0 or (x - 1.05)^2 + y^2 <= 1", &centred("1/3, 1/5"));
    let chart = format!("{FACE_EVIDENCE}/chart");
    let bare = changed(&near, &format!("{chart}/points"), to(json!([])));
    assert_rejected(&bare, &format!("{chart}/deformation/sizes/4"), to("0.01"), "thresholds");
    assert_rejected(&bare, &format!("{chart}/deformation/sizes/0"), to("0.5"), "thresholds");
    assert_rejected(&near, &strata("/thresholds"), |all| drop(list(all).pop()), "no threshold");
    assert_rejected(
        &near,
        &strata("/thresholds"),
        |all| list(all).extend_from_within(..1),
        "more thresholds",
    );
    assert_rejected(&near, &strata("/thresholds/0/projection"), to(999), "no projection");
    assert_rejected(&near, &strata("/thresholds/0/saturations"), to(json!([[], [], []])), "more saturations");
    assert_rejected(&near, &strata("/spared"), without(0), "spared walls");
    assert_rejected(&near, &strata("/guard"), to(json!([0])), "may meet");
    // A projection that was accepted for one system is checked again for another.
    let last = length(&near, &strata("/thresholds")) - 1;
    let previous = near.pointer(&strata(&format!("/thresholds/{}/projection", last - 1))).unwrap().clone();
    assert_rejected(&near, &strata(&format!("/thresholds/{last}/projection")), to(previous), "size 4");
}

#[test]
fn parallel_walls_cannot_be_moved_past_each_other() {
    let slab = counted("vars x, y\nx^2 + y^2 <= 0 or x^2 + y^2 >= 1/1000");
    let chart = format!("{FACE_EVIDENCE}/chart");
    let bare = changed(&slab, &format!("{chart}/points"), to(json!([])));
    assert_rejected(&bare, &format!("{chart}/deformation/sizes/4"), to("1/100"), "parallel walls");
}
