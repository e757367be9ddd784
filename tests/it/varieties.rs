//! Varieties, closed sets and unions whose shapes are known.

use ridgewalk::{Connection, Error, Guarantee, Options, Point, Rational};

use crate::support::{EX41, EX42, components, eulers, point, set};

fn connect(text: &str, from: &str, to: &str, project: bool) -> Connection {
    let mut options = Options::default();
    options.project = project;
    set(text).connected(&point(from), &point(to), &options).unwrap()
}

fn square(point: &[Rational]) -> Rational {
    point.iter().map(|x| x.clone().square()).sum()
}

#[test]
fn known_shapes_have_their_euler_characteristics() {
    let shapes: [(&str, &[i64]); 22] = [
        ("y^2 = x^3 - x", &[0, 1]),
        ("x^2 + 2*y^2 + 3*z^2 = 1", &[2]),
        ("(x^2 + y^2 + z^2 + 3)^2 = 16*(x^2 + y^2)", &[0]),
        ("x^2 + y^2 = 5 and x*y = 1", &[1; 4]),
        ("(x^2 + y^2)^2 = x^2 - y^2", &[-1]),
        ("y^2 = x^3 - x^2", &[1, 1]),
        ("x^2 + y^2 = z^2", &[1]),
        ("x^2 + y^2 = z^2 and z != 0", &[0, 0]),
        ("x^2 + y^2 - z^2 + z^3 = 0 and x^2 + y^2 + z^2 != 0", &[0, 1]),
        ("x^2 = y^2*z", &[1]),
        ("x^2 + y^2 + z^2 = 4 and (x - 1)^2 + y^2 = 1", &[-1]),
        ("x^2 + y^2 + z^2 = 1 and x^2 + y^2 = 1", &[0]),
        ("y = x^2 and z = x*y and x*z = y^2", &[1]),
        // A critical point of the first walls lies on the others.
        ("z = x^3 and y = x^2 and x*y*z != 0", &[1, 1]),
        ("x*y*z = 0 and x^2 + y^2 + z^2 = 1", &[-6]),
        ("x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1 <= 0", &[1; 4]),
        ("(x - 1)^2 + y^2 <= 1 or (x + 1)^2 + y^2 <= 1", &[1]),
        ("(x - 1)^2 + y^2 < 1 or (x + 1)^2 + y^2 < 1", &[1, 1]),
        // Far away, every thickening of the last two adds points or joins components.
        ("x*y^2 = y", &[1, 1, 1]),
        ("(x*y - 1)^2 + x^2 <= 0", &[]),
        ("(x*y - 1)^2*y^2 + z^2 <= 0", &[1, 1, 1]),
        ("not (-1 <= x <= 1 and -1 <= y <= 1)", &[0]),
    ];
    for (text, expected) in shapes {
        assert_eq!(eulers(&components(text)), expected, "{text}");
    }
}

#[test]
fn thresholds_follow_the_scale_of_the_set() {
    for (gap, count) in [("0", 1), ("1e-30", 2)] {
        // The lone singular point forces the walls to be moved.
        let discs = format!("(x - 1 - {gap})^2 + y^2 <= 1 or (x + 1)^2 + y^2 <= 1 or (x - 1e9)^2 + y^2 <= 0");
        assert_eq!(components(&discs).list().len(), count + 1, "{discs}");
        let cusps = format!("y^2 = x^3 or y^2 + (x + {gap})^3 = 0");
        assert_eq!(components(&cusps).list().len(), count, "{cusps}");
    }
    assert_eq!(components("x^2 + y^2 = 1 or x^2 + y^2 = 1 + 1e-40").list().len(), 2);
}

/// Example 41 is drawn as one surface. But it also vanishes at (+-sqrt(13/8), 1/2, +-sqrt(33/8)), where its
/// gradient is zero and its Hessian has the leading minors 1677/2, 13416 and 219648: four isolated points.
#[test]
fn the_published_surfaces_have_their_components() {
    assert_eq!(components(&EX42.replace("!=", "=")).list().len(), 4);
    let found = components(&EX41.replace("!=", "="));
    let is_isolated = |p: Vec<f64>| {
        (8.0 * p[0] * p[0] - 13.0).abs() + (p[1] - 0.5).abs() + (8.0 * p[2] * p[2] - 33.0).abs() < 1e-9
    };
    let isolated = found.list().iter().filter(|component| is_isolated(component.sample().to_f64())).count();
    assert_eq!((found.list().len(), isolated), (5, 4));
}

#[test]
fn irrational_points_lie_within_the_radius_of_their_samples() {
    for text in ["x^2 = 2 and y = 0", "(x^2 - 2)^2 + y^2 <= 0"] {
        let found = components(text);
        assert_eq!((found.list().len(), found.guarantee()), (2, Guarantee::Proved));
        for component in found.list() {
            let (x, radius) =
                (component.sample().coordinates()[0].clone().abs(), component.sample_radius().unwrap());
            assert!(
                (x.clone() - radius).square() < 2
                    && (x + radius).square() > 2
                    && *radius < Rational::from((1, 1_000_000))
            );
        }
    }
}

#[test]
fn plane_curves_of_high_degree_are_proved() {
    // The Chebyshev polynomial T_6 is below 1/2 on three intervals, and y^6 + y^2 grows with |y|.
    let found = components("32*x^6 - 48*x^4 + 18*x^2 - 1 + y^6 + y^2 < 1/2 or x > 5");
    assert_eq!((found.list().len(), found.guarantee()), (4, Guarantee::Proved));
}

#[test]
fn signs_are_given_where_they_are_constant() {
    let signs = |text| {
        components(text)
            .list()
            .iter()
            .map(|c| c.signs().map(String::from))
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(signs("x^2 + y^2 = z^2 and -z != 0"), ["0+", "0-"].map(|s| Some(s.into())).into());
    assert_eq!(signs("x < -1 or x > 1"), ["--", "++"].map(|s| Some(s.into())).into());
    assert_eq!(signs("x^2 <= 1"), [None].into());
}

#[test]
fn a_path_beside_the_unit_circle_keeps_within_its_radius() {
    for text in ["x^2 + y^2 = 1", "x^4 + 2*x^2*y^2 + y^4 - 2*x^2 - 2*y^2 + 1 <= 0"] {
        let connection = connect(text, "1, 0", "-3/5, 4/5", false);
        let (path, radius) = (connection.path().unwrap(), connection.path_radius().unwrap());
        assert_eq!([&path[0], &path[path.len() - 1]], [&point("1, 0"), &point("-3/5, 4/5")]);
        assert!(*radius < Rational::from((1, 10)), "{text}");
        for pair in path.windows(2) {
            let middle: Vec<Rational> =
                (0..2).map(|j| (pair[0].coordinates()[j].clone() + &pair[1].coordinates()[j]) / 2).collect();
            for square in [square(pair[0].coordinates()), square(&middle)] {
                assert!(
                    (Rational::from(1) - radius).square() <= square
                        && square <= (Rational::from(1) + radius).square()
                );
            }
        }
    }
}

#[test]
fn polylines_pass_necks_corners_and_rational_points_of_contact() {
    let cases = [
        ("(x - 1)^2 + y^2 <= 1 or (x + 1)^2 + y^2 <= 1", "-1, 1/2", "1, 1/2"),
        ("x^2 > 1e-18 or y^2 < 1e-18", "-1, 1", "1, 3"),
        ("not (-1 <= x <= 1 and -1 <= y <= 1)", "-2, 0", "2, 0"),
        ("1 < x^2 + y^2 < 1.001 or x > 5", "1.0001, 0", "-1.0001, 0"),
        ("x + y + z = 1 and x^2 + y^2 + z^2 >= 1", "1, 0, 0", "-1/3, 2/3, 2/3"),
        ("x^2 + y^2 = z^2", "3, 4, 5", "0, 1, -1"),
    ];
    for (text, from, to) in cases {
        let connection = connect(text, from, to, false);
        assert_eq!((connection.path_radius(), connection.guarantee()), (None, Guarantee::Proved), "{text}");
        assert!(connection.path().unwrap().iter().all(|corner| set(text).contains(corner).unwrap()));
    }
    assert!(
        connect(cases[0].0, cases[0].1, cases[0].2, false).path().unwrap().contains(&Point::from([0, 0]))
    );
    assert!(!connect("vars x, y\ny^2 = 1e-40", "0, 1e-20", "1, -1e-20", false).is_connected());
}

#[test]
fn later_queries_may_lie_beyond_the_thresholds_of_the_first() {
    let mut queries = set("x*y >= 0 and x^2 + y^2 > 0").queries(&Options::default());
    for (from, to) in [("1, 1", "-1, -1"), ("1e-30, 0", "0, -1"), ("1e30, 0", "-1, 0")] {
        assert!(!queries.connected(&point(from), &point(to)).unwrap().is_connected());
    }
}

#[test]
fn too_many_polynomials_are_refused() {
    let text = (0..=ridgewalk::limits::WALLS).map(|k| format!("x = {k}")).collect::<Vec<_>>().join(" or ");
    assert!(matches!(set(&text).components(&Options::default()), Err(Error::Limit(_))));
}

#[test]
fn a_measured_point_is_refused_with_advice_or_projected() {
    let circles = "(x^2 + y^2 - 1)*(x^2 + y^2 - 4) = 0";
    let refusal =
        set(circles).connected(&point("0.7, 0.7"), &point("1, 0"), &Options::default()).unwrap_err();
    assert!(
        matches!(refusal, Error::NotInSet { .. }) && refusal.to_string().contains("the option `project`")
    );
    assert!(!connect(circles, "0.7, 0.7", "0, 1.9", true).is_connected());
    let connection = connect(circles, "0.7, 0.7", "0, -1.25", true);
    assert!(connection.is_connected());
    // The distances are 1 - 0.7 sqrt(2) = 0.01005 and 1/4.
    let [start, goal] = connection.projections().unwrap();
    assert!(
        start.distance > Rational::from((1005, 100_000))
            && start.distance < Rational::from((12, 1000))
            && start.radius.is_some()
    );
    assert_eq!(
        (&goal.point, &goal.radius, &goal.distance),
        (&point("0, -1"), &None, &Rational::from((1, 4)))
    );
}
