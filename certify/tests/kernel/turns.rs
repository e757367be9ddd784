//! The copies of a routing point on a torus. Both 2 + sin x and 2 + sin y are greatest where U is least, at pi/2.

use std::f64::consts::PI;

use ridgewalk_certify::expression::Graph;
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::routing_point::RoutingPoint;

use crate::common::{exact, identity};
use crate::text::{number, point, read};

/// The box is around a point that is 0.0008 from the maximum in each coordinate.
fn maximum() -> (RoutingFunction, RoutingPoint) {
    let mut graph = Graph::default();
    let _ = [0, 1].map(|coordinate| graph.add_angle(2, coordinate));
    let roots = ["2 + s", "2 + t"].map(|text| (read(&mut graph, "xycsdt", text), 1));
    let function = RoutingFunction::new(Factors::new(graph, 2, roots.into()).into(), point("0 0"), 1);
    let inverse = [-0.75, 0.0, 0.0, -0.75];
    let found = RoutingPoint::isolate(&mut function.evaluator(), &[1.57; 2], &inverse, &identity(2));
    (function, found.expect("a maximum"))
}

#[test]
fn a_copy_is_whole_turns_away() {
    let (function, maximum) = maximum();
    let place = point("7.8535 1.5705");
    assert!(maximum.holds(&point("1.5705 1.5705")) && !maximum.holds(&place));
    assert!(maximum.beside::<f64>(&function, &place).unwrap().holds(&place));
}

#[test]
fn a_point_on_a_seam_is_in_no_turn() {
    let (function, maximum) = maximum();
    let principal = |x: f64, y: f64| maximum.is_principal(&function, &[[x, 4.0], [y, 4.0]]);
    assert_eq!(
        [principal(0.0, 0.0), principal(6.0, 0.0), principal(0.0, 6.0)],
        [Some(true), Some(false), Some(false)]
    );
    for offset in [-0.0005, 0.0005] {
        assert_eq!(principal(1.57 + PI + offset, 0.0), None);
    }
    // The box starts past the double that is nearest to pi, but need not start past pi.
    let centre = maximum.centre()[0].clone() - &maximum.radii()[0] - exact(&PI) - number("3e-16");
    assert_eq!(principal(centre.to_f64(), 0.0), None);
}
