//! The reduction to faces, against closed forms and against the engines that work in all variables.

use std::collections::BTreeSet;

use ridgewalk::{Components, Guarantee, Integer, Options, Point, Rational, Set};

use crate::support::process::run;
use crate::support::{Random, TOY, components, set};

fn block(n: usize, conditions: &str) -> String {
    let sums: String = (1..=5).map(|k| format!("let p{k} = sum(i, x[i]^{k})\n")).collect();
    format!("vars x[{n}]\n{sums}{conditions}")
}

#[track_caller]
fn assert_counts(text: &str, count: impl Into<Integer>, orbits: usize) -> Components {
    let found = components(text);
    assert_eq!((found.count(), found.orbits()), (count.into(), Some(orbits)), "{text}");
    found
}

/// A point with these coordinates, and then zeros.
fn sparse(n: usize, entries: &[(usize, &str)]) -> Point {
    let coordinate = |j| entries.iter().find(|entry| entry.0 == j).map_or("0", |entry| entry.1);
    (0..n).map(coordinate).collect::<Vec<_>>().join(",").parse().unwrap()
}

/// On the unit sphere p3 has the critical values k^(-1/2), and p4 has 1/k, where k coordinates are equal.
#[test]
fn caps_and_poles_of_the_ball() {
    let caps = assert_counts(&block(1000, "p2 < 1 \n p3 > 0.71"), 1000, 1);
    assert_eq!((caps.guarantee(), caps.list()[0].walls().unwrap().len()), (Guarantee::Proved, 998));
    assert_counts(&block(1000, "p2 < 1 \n p3 > 0.70"), 1, 1);
    assert_counts(&block(7, "p2 < 1 \n p4 > 0.51"), 14, 2);
    assert_counts(&block(7, "p2 < 1 \n p4 > 0.49"), 1, 1);
}

#[test]
fn closed_sets_and_varieties_are_reduced_too() {
    assert_counts(&block(50, "p2 = 1 \n p3 >= 0.8"), 50, 1);
    assert_counts(&block(9, "p2 <= 1 \n p3 >= 0.7"), 1, 1);
    assert_counts(&block(6, "p2 = 1 \n p4 >= 0.6"), 12, 2);
    assert_counts(&block(20, "p2 < 1 \n p3 > 0.8 or p3 < -0.8"), 40, 2);
    // Only the unit vectors, and only the points with two ones.
    assert_counts(&block(30, "p2 = 1 \n p3 = 1"), 30, 1);
    assert_counts(&block(6, "p2 - 2*p3 + p4 = 0 \n p1 = 2"), 15, 1);
}

#[test]
fn a_component_may_touch_any_of_the_walls() {
    // Zeros and ones, of which there are three each.
    let text = block(6, "p2 - 2*p3 + p4 < 0.03 \n (p1 - 3)^2 < 0.1");
    let answer = run(&["components", "-e", &text, "--json"]).answer();
    assert!(answer["count"] == 20 && answer["orbits"] == 1 && answer["components"][0]["multiplicity"] == 20);
    assert_eq!(answer["components"][0]["walls"], serde_json::json!([1, 2, 4, 5]));
}

#[test]
fn sets_of_revolution_have_their_euler_characteristics() {
    for (n, sphere) in [(3, 2), (4, 0), (101, 2)] {
        let euler = |conditions| components(&block(n, conditions)).list()[0].euler().unwrap();
        assert_eq!([euler("p2 < 1"), euler("1 < p2 < 2")], [1, sphere]);
        assert_eq!(
            [euler("p2 <= 1"), euler("p2 = 1"), euler("p2 = 0"), euler("p2 = 1 and p1 = 0")],
            [1, sphere, 1, 2 - sphere]
        );
        assert_eq!(euler(&format!("{n}*p2 - p1^2 > 1")), 2 - sphere);
    }
}

#[test]
fn symmetry_is_found_in_polynomials_that_are_written_out() {
    let reduced = |text: &str| components(text).list()[0].multiplicity().is_some();
    assert_counts("a^2+b^2+c^2+d^2+e^2 < 1 \n a^3+b^3+c^3+d^3+e^3 > 0.8", 5, 1);
    // e2 = (p1^2 - p2)/2, and the square of p2, multiplied out.
    assert!(reduced("x*y + y*z + z*x > 1") && components("x*y + y*z + z*x > 1").count() == 2);
    assert!(reduced("x^4 + y^4 + z^4 + 2*x^2*y^2 + 2*y^2*z^2 + 2*z^2*x^2 < 1"));
    assert!(!reduced("x*y*z > 1") && !reduced("x*y + y*z + z*w + w*x > 1"));
}

#[test]
fn symmetric_sets_that_are_not_reduced_have_orbits() {
    assert_counts(TOY, 2, 2);
    assert_counts("x*y*z > 1", 4, 2);
    assert_counts("vars x[3] \n all(i, x[i]^2 > 1)", 8, 4);
    assert_counts("x != y \n 2*z != 2*y \n x != z", 6, 1);
    assert_counts("x^2 = 2 \n y^2 = 2", 4, 3);
    for text in ["x > 0 \n y < 0", "x > y", "x^2*y + y^2*z + z^2*x > 1", "vars x[3] \n x[1] > 0"] {
        assert_eq!(components(text).orbits(), None, "{text}");
    }
}

/// Merging two runs of an alternate face would miss the first wall here, although (0, 0, 1, 3) is on it.
#[test]
fn a_wall_is_tested_on_its_own_faces() {
    let found =
        assert_counts(&block(4, "(p1 - 4)^2 < 0.01 \n (p2 - 10)^2 < 0.01 \n (p3 - 28)^2 < 0.09"), 4, 1);
    assert_eq!(found.list()[0].walls(), Some(&[1, 2][..]));
}

/// The product of two transpositions is not that in the other order, so it matters on which side the group acts.
#[test]
fn only_the_greatest_coordinate_keeps_its_place() {
    let caps = set(&block(6, "p2 < 1 \n p3 > 0.71"));
    let mut queries = caps.queries(&Options::default());
    let start = sparse(6, &[(2, "0.95"), (0, "0.1"), (5, "-0.1")]);
    for place in 0..6 {
        let goal = sparse(6, &[(place, "0.95"), ((place + 1) % 6, "0.2"), ((place + 3) % 6, "0.05")]);
        let connection = queries.connected(&start, &goal).unwrap();
        assert_eq!(connection.is_connected(), place == 2);
        if let Some([from, _]) = connection.placements() {
            assert_eq!(from.groups, [vec![0, 1, 3, 4, 5], vec![2]]);
        }
    }
}

#[test]
fn canonical_points_have_the_power_sums_of_their_points() {
    let (n, mut random) = (9, Random(7));
    let poles = set(&block(n, "p2 < 1 \n p4 > 0.51"));
    let mut queries = poles.queries(&Options::default());
    for round in 0..40 {
        // The early rounds have many equal coordinates, and so lie on the borders of faces.
        let mut small = || Rational::from((random.within(1 + round / 8), 50));
        let point: Vec<Rational> = (0..n).map(|j| if j == 4 { (9, 10).into() } else { small() }).collect();
        let connection = queries.connected(&point.clone().into(), &sparse(n, &[(0, "0.9")])).unwrap();
        let [from, to] = connection.placements().unwrap();
        assert!(!connection.is_connected() && from.orbit == to.orbit && to.radius == 0);
        assert!(from.canonical.coordinates().is_sorted() && from.face[0] == 1 && from.face[2] == 1);
        for k in (1..=4).filter(|_| !from.moved) {
            let own: f64 = point.iter().map(|x| x.to_f64().powi(k)).sum();
            let terms =
                from.canonical.to_f64().into_iter().zip(&from.face).map(|(y, &w)| y.powi(k) * f64::from(w));
            approx::assert_abs_diff_eq!(own, terms.sum(), epsilon = 1e-9);
        }
    }
}

#[test]
fn a_path_in_a_thousand_variables_stays_in_the_set() {
    let caps = set(&block(1000, "p2 < 1 \n p3 > 0.70"));
    let (from, to) = (sparse(1000, &[(0, "0.95")]), sparse(1000, &[(999, "0.95")]));
    let connection = caps.connected(&from, &to, &Options::default()).unwrap();
    let path = connection.path().unwrap();
    assert_eq!((&path[0], &path[path.len() - 1]), (&from, &to));
    for pair in path.windows(2) {
        let middle =
            pair[0].coordinates().iter().zip(pair[1].coordinates()).map(|(a, b)| (a.clone() + b) / 2);
        assert!(caps.contains(&middle.collect::<Vec<_>>().into()).unwrap());
    }
}

#[test]
fn orbit_queries_return_the_permutation() {
    let text = block(4, "p2 < 1 \n p3 > 0.71");
    let answer =
        run(&["connected", "-e", &text, "--from=0.95,0.1,0,0", "--to=0,0,0.1,0.95", "--orbits", "--json"])
            .answer();
    assert_eq!(answer["permutation"], serde_json::json!([2, 3, 1, 0]));
    assert_eq!(answer["path"][0], serde_json::json!(["0", "0", "0.1", "0.95"]));
    let apart =
        run(&["connected", "-e", "x*y > 1", "--from=1,2", "--to=-2,-1", "--orbits", "--json"]).answer();
    assert_eq!(apart["answer"], "disconnected");
    run(&["connected", "-e", "x > y", "--from=1,0", "--to=2,0", "--orbits"]).assert_bad_input(&["symmetric"]);
}

#[test]
fn queries_on_a_sphere_in_many_variables() {
    let (n, mut options) = (40, Options::default());
    let caps = set(&block(n, "p2 = 1 \n p3 >= 0.75"));
    let tilted = |top, other| sparse(n, &[(top, "0.96"), (other, "-0.28")]);
    let joined = caps.connected(&tilted(3, 5), &tilted(3, 0), &options).unwrap();
    assert!(joined.is_connected() && joined.placements().is_some());
    assert!(!caps.connected(&tilted(3, 5), &tilted(5, 3), &options).unwrap().is_connected());
    let measured = sparse(n, &[(3, "0.97"), (7, "0.2"), (9, "-0.1")]);
    assert!(
        caps.connected(&measured, &tilted(3, 0), &options)
            .unwrap_err()
            .to_string()
            .contains("the option `project`")
    );
    options.project = true;
    let moved = caps.connected(&measured, &tilted(3, 0), &options).unwrap();
    assert!(moved.is_connected() && moved.projections().unwrap()[0].distance < 0.1);
}

/// A set around a random point with one coordinate far out, above or below. It often misses the outer wall.
fn random_set(random: &mut Random, n: usize) -> (Set, Vec<Rational>) {
    let (side, spread) = (random.within(50).signum() | 1, 3 + random.within(1));
    let eighths = |j| if j == 0 { 8 * side } else { random.within(spread) };
    let point: Vec<Rational> = (0..n).map(eighths).map(|eighths| Rational::from((eighths, 8))).collect();
    let sum = |k: i32| point.iter().map(|x| x.to_f64().powi(k)).sum::<f64>();
    let slack = |random: &mut Random| (5 + random.within(4)) as f64 / 64.0;
    let (low, high) = (sum(1) - slack(random), sum(2) + slack(random));
    let last = match n {
        3 => format!("3*p2 - p1^2 > {}", 3.0 * sum(2) - sum(1).powi(2) - 2.0 * slack(random)),
        _ if side < 0 => format!("p3 < {}", sum(3) + slack(random) / 2.0),
        _ => format!("p3 > {}", sum(3) - slack(random) / 2.0),
    };
    (set(&block(n, &format!("p1 > {low} \n p2 < {high} \n {last}"))), point)
}

#[test]
fn the_reduction_agrees_with_the_general_engine_on_random_sets() {
    let (mut random, mut patterns) = (Random(11), BTreeSet::new());
    for n in [3, 3, 4, 4, 4, 4, 4, 4, 4, 4] {
        let (set, point) = random_set(&mut random, n);
        let (reduced, whole) =
            (set.components(&Options::default()).unwrap(), set.roadmap(&Options::default()).unwrap());
        assert_eq!(reduced.count(), whole.components().count(), "{point:?}");
        patterns
            .extend(reduced.list().iter().filter(|_| n == 4).map(|orbit| orbit.walls().unwrap().to_vec()));
        let mut queries = set.queries(&Options::default());
        let (start, mut goal) = (Point::from(point.clone()), point);
        for _ in 0..6 {
            goal.swap(0, (random.within(50) + 50) as usize % n);
            let end = Point::from(goal.clone());
            let answers =
                [queries.connected(&start, &end), whole.connected(&start, &end)].map(Result::unwrap);
            assert_eq!(answers[0].is_connected(), answers[1].is_connected(), "{start} to {goal:?}");
        }
    }
    assert!(patterns.len() >= 3, "{patterns:?}");
}

#[test]
fn the_reduction_can_be_turned_off() {
    let text = block(4, "p2 < 1 \n p3 > 0.8");
    let answer = run(&["components", "-e", &text, "--no-symmetry", "--json"]).answer();
    assert!(answer["count"] == 4 && answer["orbits"] == 1 && answer["components"][3]["euler"] == 1);
}

/// Where all coordinates are equal, each of these polynomials is a multiple of an even power of that one value. Its sign
/// differs at the two points, but a path can leave the diagonal.
#[test]
fn a_factor_that_exists_only_where_coordinates_are_equal_separates_nothing() {
    let is_connected = |text: &str, n: usize| {
        let [from, to]: [Point; 2] = ["1", "-1"].map(|x| vec![x; n].join(",").parse().unwrap());
        let connection = set(text).connected(&from, &to, &Options::default()).unwrap();
        assert_eq!(connection.guarantee(), Guarantee::Proved, "{text}");
        connection.is_connected()
    };
    assert!(is_connected("x^2 + y^2 + z^2 > 0", 3));
    assert!(is_connected(&block(5, "p4 < 0.6*p2^2"), 5));
    assert!(is_connected(&block(40, "p2 != 0"), 40));
    // These two are double cones around the diagonal.
    assert!(!is_connected(&block(5, "p1^2 > 0"), 5));
    assert!(!is_connected(&block(5, "p1^2 > 4*p2"), 5));
}
