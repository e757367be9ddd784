//! Sets with angles, and the searches for paths and walls.

use std::f64::consts::TAU;

use ridgewalk::{Error, Guarantee, Options, Pipeline, Point, Robot, Set};

use crate::support::{point, set};

const CUSPIDAL: &str = include_str!("../../examples/sets/cuspidal.set");
const LADDER: &str = include_str!("../../examples/sets/ladder.set");

fn connected(text: &str, from: &str, to: &str) -> ridgewalk::Connection {
    text.parse::<Set>().unwrap().connected(&point(from), &point(to), &Options::default()).unwrap()
}

#[track_caller]
fn eulers(text: &str) -> Vec<i64> {
    let set: Set = text.parse().unwrap();
    let components = set.components(&Options::default()).unwrap();
    for component in components.list().iter().filter(|component| component.sample_radius().is_none()) {
        assert!(set.contains(component.sample()).unwrap());
    }
    let mut eulers: Vec<i64> = components.list().iter().map(|component| component.euler().unwrap()).collect();
    eulers.sort_unstable();
    eulers
}

/// Checks many points of each segment in plain doubles.
fn assert_inside(path: &[Point], inside: impl Fn(&[f64]) -> bool) {
    for pair in path.windows(2) {
        let (a, b) = (pair[0].to_f64(), pair[1].to_f64());
        for t in (0..=500).map(|k| f64::from(k) / 500.0) {
            assert!(
                inside(&a.iter().zip(&b).map(|(a, b)| a + t * (b - a)).collect::<Vec<_>>()),
                "{a:?} to {b:?} at {t}"
            );
        }
    }
}

#[test]
fn open_sets_on_the_torus_have_their_known_shapes() {
    // Discs, a torus less a disc, bands that wind round, the whole torus, and a cylinder's bands.
    assert_eq!(eulers("angles a, b \n cos(a) + cos(b) != 1"), [-1, 1]);
    assert_eq!(eulers("angles a, b \n cos(2*a) + cos(3*b) > 1"), [1; 6]);
    assert_eq!(eulers("angles a, b \n sin(a - 2*b) != 0"), [0, 0]);
    assert_eq!(eulers("angles a, b \n cos(a) < 2"), [0]);
    assert_eq!(eulers("angles a \n cos(a) > 2"), [0; 0]);
    assert_eq!(eulers("vars x \n angles a \n x^2 < 4 \n x != cos(a)"), [0, 0]);
    assert_eq!(eulers(CUSPIDAL).len(), 2);
}

#[test]
fn limits_do_not_wrap() {
    assert_eq!(eulers("angles q \n cos(q) < 1/2"), [1]);
    assert_eq!(eulers("angles q in [-4, 4] \n cos(q) < 1/2"), [1, 1]);
    assert_eq!(eulers("angles q in [0, 20] \n sin(q) > 0"), [1; 4]);
    // pi/3 = 1.04719755...
    assert_eq!(eulers("angles q in [-1.0471975, 2] \n cos(q) <= 1/2"), [1]);
    assert_eq!(eulers("angles q in [-1.0471976, 2] \n cos(q) <= 1/2"), [1, 1]);
    assert_eq!(eulers("angles q in [-1.0471975, 2] \n cos(q) <= 1/2 or cos(q) > 2"), [1]);
    assert_eq!(eulers("angles q in [-1.0471976, 2] \n cos(q) <= 1/2 or cos(q) > 2"), [1, 1]);
    assert_eq!(eulers("angles q in [0, 7] \n sin(q) = 0"), [1; 3]);
    let wall = connected("angles q in [-3.1, 3.1] \n cos(q) < 1/2", "3.1", "-3");
    assert!(!wall.is_connected() && wall.wall().concat().contains("cos(q) < 1/2"));
}

#[test]
fn equalities_and_singular_walls_are_lifted_to_circles() {
    // By Grashof's rule the first linkage has two circuits, and the second has one.
    let linkage = |coupler: &str| {
        format!("angles a, b \n (4 + 3*cos(b) - cos(a))^2 + (3*sin(b) - sin(a))^2 = {coupler}^2")
    };
    assert_eq!(eulers(&linkage("4")), [0, 0]);
    assert_eq!(eulers(&linkage("7")), [0]);
    assert_eq!(eulers("angles q \n cos(2*q) < 1"), [1, 1]);
    assert_eq!(eulers("vars x \n angles q \n x*cos(q) > 1"), [1, 1]);
    assert!(!connected("angles q \n cos(2*q) < 1", "1", "-1").is_connected());
}

#[test]
fn a_closed_set_is_taken_for_its_interior_only_where_that_is_right() {
    assert_eq!(eulers("angles a, b \n cos(a) + cos(b) >= 1"), [1]);
    assert_eq!(eulers("angles a, b \n cos(a) + cos(b) >= 2"), [1]);
    assert_eq!(eulers("angles q \n sin(q) >= 0 and sin(q) <= 0"), [1, 1]);
    assert_eq!(eulers("angles q \n cos(q) >= 1/2 and 1/2 >= cos(q)"), [1, 1]);
    assert_eq!(eulers("angles q \n sin(q)^2 <= 0"), [1, 1]);
    assert_eq!(eulers("angles q in [0, 1] \n sin(q) <= 0"), [1]);
    assert!(!connected("angles q in [-4, 4] \n sin(q) >= 0", "0", "-4").is_connected());
}

#[test]
fn a_path_is_unwrapped_to_thirty_digits() {
    let connection = connected("angles q \n cos(q) < 1/2", "3", "-3");
    let path = connection.path().unwrap();
    assert_eq!(path[0], point("3"));
    assert!(path[path.len() - 1].to_strings()[0].starts_with("3.283185307179586476925286766559005"));
}

#[test]
fn the_roadmap_on_the_torus_agrees_with_the_closed_form() {
    // The components of sin(2a - 2b) > 0 are told apart by the sign of sin(a - b).
    let set: Set = "angles a, b \n sin(a - b)*cos(a - b) > 0".parse().unwrap();
    let roadmap = set.roadmap(&Options::default()).unwrap();
    let from = point("100.5, -0.7");
    for (a, b) in
        (-6..6).flat_map(|a| (-3..3).map(move |b| (f64::from(a) * 1.5, f64::from(b) * 2.25 + 0.125)))
    {
        let to = Point::from_f64(&[a, b]).unwrap();
        let Ok(connection) = roadmap.connected(&from, &to) else {
            assert!((2.0 * (a - b)).sin() <= 0.0);
            continue;
        };
        assert_eq!(connection.is_connected(), (a - b).sin() > 0.0);
        if let Some(path) = connection.path() {
            assert_inside(path, |q| (2.0 * (q[0] - q[1])).sin() > 0.0);
            let laps =
                path[path.len() - 1].to_f64().into_iter().zip([a, b]).map(|(end, goal)| (end - goal) / TAU);
            assert!(laps.into_iter().all(|laps| (laps - laps.round()).abs() < 1e-12));
        }
    }
    let mut options = Options::default();
    options.pipeline = Pipeline::Numeric;
    let limited: Set = "angles a in [-4, 4], b \n cos(a) + cos(b) < 1.5".parse().unwrap();
    let connection = limited.connected(&point("-4, 0"), &point("4, 7"), &options).unwrap();
    assert_inside(connection.path().unwrap(), |q| q[0].abs() <= 4.0 && q[0].cos() + q[1].cos() < 1.5);
}

#[test]
fn a_ladder_turns_the_corner_only_if_it_is_shorter_than_the_root_of_eight() {
    let (from, to) = ("-2.2, 0.5, 0", "0.5, -2.2, -1.57");
    let long = connected(LADDER, from, to);
    assert!(!long.is_connected() && long.guarantee() == Guarantee::Proved && !long.wall().is_empty());
    let short = connected(&LADDER.replace("1.5*", "1.39*"), from, to);
    assert_inside(short.path().unwrap(), |q| {
        let along = (-20..=20).map(|k| 1.39 * f64::from(k) / 20.0);
        along
            .map(|s| [q[0] + s * q[2].cos(), q[1] + s * q[2].sin()])
            .all(|[x, y]| x < 1.0 && y < 1.0 && (x > 0.0 || y > 0.0))
    });
}

#[test]
fn paths_and_walls_need_no_roadmap_in_many_variables() {
    let ends = |x: &str| [x, "1/2", "1/3"].into_iter().chain(["0"; 97]).collect::<Vec<_>>().join(",");
    let slab =
        connected("vars x[100] \n x[1]^2 > 1 + x[2]^2 \n x[3] < 1 + x[4]*x[100]", &ends("2"), &ends("-2"));
    assert_eq!((slab.is_connected(), slab.guarantee(), slab.wall().len()), (false, Guarantee::Proved, 1));
    let pillar = connected("vars x[100] \n x[1]^2 + x[2]^2 >= 1 or x[3] > 9", &ends("2"), &ends("-2"));
    assert_inside(pillar.path().unwrap(), |x| x[0].hypot(x[1]) >= 1.0 || x[2] > 9.0);
}

#[test]
fn membership_is_exact_at_rational_angles() {
    let set: Set = "angles a, b \n sin(a - 2*b) != 0".parse().unwrap();
    assert!(!set.contains(&point("0.6, 0.3")).unwrap());
    assert!(set.contains(&point("0.6e0, 0.3000000000000000000000000000000000000000001")).unwrap());
    let outside = set.connected(&point("2, 1"), &point("1, 1"), &Options::default());
    assert!(matches!(outside, Err(Error::NotInSet { point: "the start", .. })));
}

#[test]
fn a_given_path_fails_at_a_point_that_is_not_in_the_set() {
    let check = |text: &str, path: &[&str]| {
        let set: Set = text.parse().unwrap();
        let found = set
            .check_path(&path.iter().map(|corner| point(corner)).collect::<Vec<_>>(), &Options::default())
            .unwrap();
        assert!(found.iter().all(|found| !found.radius.is_zero() || !set.contains(&found.point).unwrap()));
        found.map(|found| (found.segment, found.point.to_f64()[0], found.radius.to_f64()))
    };
    assert_eq!(check("angles q \n cos(q) < 1/2", &["2", "3", "5"]), None);
    assert_eq!(check("angles q \n cos(q) < 1/2", &["2", "3", "-3"]).unwrap().0, 1);
    assert_eq!(check("x < 0 or 0 <= x and y > 0", &["-1, 1", "2, 1"]), None);
    assert_eq!(check("x >= 0 and y >= x^2", &["0, 0", "0, 2", "1, 1", "0, 0"]), None);
    assert_eq!(check("vars x, y \n (x - 1/3)^2 + y^2 > 0", &["0, 0", "1, 0"]), Some((0, 1.0 / 3.0, 0.0)));
    let (_, x, radius) = check("(x - 0.7)^2 > 1e-60", &["0", "1"]).unwrap();
    assert!((x - 0.7).abs() < 1e-15 && radius == 0.0);
    let (_, x, radius) = check("x^2 != 2", &["0", "3"]).unwrap();
    assert!(0.0 < radius && radius < 1e-12 && (x - 2_f64.sqrt()).abs() <= radius);
}

#[test]
fn aspects_are_counted_from_denavit_hartenberg_parameters() {
    let problem = |table: &str| {
        Robot::from_dh(table.as_bytes()).unwrap().jacobian(None, false, &Options::default()).unwrap()
    };
    let count =
        |table: &str| problem(table).parse::<Set>().unwrap().components(&Options::default()).unwrap().count();
    assert!(problem("revolute 1 0 0 0 \n revolute 2 0 0 0").ends_with("\nsin(q2) != 0"));
    assert!(
        problem("modified \n revolute 0 0 0 0 \n revolute 1 0 0 0 \n revolute 2 0 0 0")
            .ends_with("\nsin(q2) != 0")
    );
    assert_eq!(count(include_str!("../../examples/robots/cuspidal.dh")), 2);
    // The UR5 has eight (Capco, Safey El Din and Schicho).
    let ur5 = "revolute 0 90 0.089 0 \n revolute -0.425 0 0 0 \n revolute -0.392 0 0 0 \n\
               revolute 0 90 0.109 0 \n revolute 0 -90 0.0947 0 \n revolute 0 0 0.082 0";
    assert_eq!(count(ur5), 8);
    // The elbow is straight or folded, or the tool is on the turret's axis: four aspects.
    let arm = Robot::from_urdf(include_bytes!("../../examples/robots/arm.urdf")).unwrap();
    let set: Set = arm.jacobian(None, false, &Options::default()).unwrap().parse().unwrap();
    assert_eq!(set.components(&Options::default()).unwrap().count(), 4);
}

#[test]
fn a_point_between_very_near_limits_is_in_the_set() {
    let set: Set = "angles a in [1, 1.00001] \n vars x \n x^2 <= 1 \n x^2 > 0 or cos(a) < 0".parse().unwrap();
    let [from, to]: [Point; 2] = ["1.000005, 0.9", "1.000005, -0.9"].map(|text| text.parse().unwrap());
    assert!(!set.connected(&from, &to, &Options::default()).unwrap().is_connected());
}

#[test]
fn projection_does_not_move_a_point_of_the_set_across_a_wall() {
    let mut options = Options::default();
    // A named pipeline runs alone, without the searches for a path and a wall.
    (options.project, options.pipeline) = (true, Pipeline::Symbolic);
    // The set has a gap at pi/3 = 1.04719755119659774615421446109...
    let gapped = set("angles q\n(2*cos(q) - 1)^2 > 0 or sin(q) > 2");
    for (goal, is_above) in [("2", true), ("0", false)] {
        let ask = |start| {
            gapped.connected(&point(start), &point(goal), &options).map(|answer| answer.is_connected())
        };
        assert_eq!(ask("1.047197551196598"), Ok(is_above));
        assert_eq!(ask("1.047197551196597"), Ok(!is_above));
        assert_eq!(ask("1.04719755119659774615421447").or_else(too_near(is_above)), Ok(is_above));
    }
}

/// Lets `answer` stand for the refusal of a point that is too near a wall, and for no other error.
fn too_near(answer: bool) -> impl Fn(Error) -> Result<bool, Error> {
    move |error| match &error {
        Error::Undecided(reason) if reason.to_string().contains("within 1e-18") => Ok(answer),
        _ => Err(error),
    }
}

#[test]
fn zero_is_in_the_set_though_a_limit_is_very_near() {
    let curve = |limit: &str| set(&format!("angles q in [{limit}, 1]\nvars x\nx = sin(q)"));
    let (mut options, zero) = (Options::default(), point("0, 0"));
    options.pipeline = Pipeline::Symbolic;
    assert_eq!(curve("-1e-25").contains(&zero), Ok(true));
    assert_eq!(curve("1e-25").contains(&zero), Ok(false));
    let ask = |limit| curve(limit).connected(&zero, &zero, &options).map(|answer| answer.is_connected());
    assert_eq!(ask("-1e-10"), Ok(true));
    assert_eq!(ask("-1e-25").or_else(too_near(true)), Ok(true));
    assert!(matches!(ask("1e-10"), Err(Error::NotInSet { .. })));
}

/// The limits are the doubles next to multiples of pi, as in a robot's files. The first is below pi, and the second above.
#[test]
fn a_limit_may_be_a_rounded_zero_of_a_sine() {
    for (limit, count) in [("3.141592653589793", 2), ("3.1415926535897936", 4)] {
        let text = format!("angles q in [-{limit}, {limit}]\nangles p\nsin(q)*(2 + cos(p)) != 0");
        assert_eq!(set(&text).components(&Options::default()).unwrap().count(), count, "{text}");
    }
}
