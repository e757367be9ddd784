//! Cases that meet all hypotheses of a proof step but one.

use ridgewalk_certify::arithmetic::{BigFloat, angle, with_precision};
use ridgewalk_certify::expression::Graph;
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::flow::Branch;
use ridgewalk_certify::ode::Step;
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::superlevel_path::LevelPath;

use crate::common::*;
use crate::search::{isolated, polished, summit};
use crate::text::{read, routing};

#[test]
fn boxes_are_compared_with_their_radii_in_every_coordinate() {
    // The maxima are (1, 0) and (-1, 0).
    let halves = routing("xy", "x", 2);
    let (rough, tight) =
        (isolated::<f64>(&halves, &[1.0 + 1e-6, 1e-6]), isolated::<f64>(&halves, &[1.0, 0.0]));
    assert!(holds(&rough.enclosure::<f64>()[0], &1.into()));
    assert!(!rough.is_apart_from(&tight) && !tight.is_apart_from(&rough));
    assert!(
        rough.refined(tight.clone()).is_some()
            && rough.refined(isolated::<f64>(&halves, &[-1.0, 0.0])).is_none()
    );
    let tighter = with_precision(200, || isolated::<BigFloat>(&halves, &[1.0, 0.0]));
    assert!(tighter.refined(tight).is_none());
}

#[test]
fn a_turned_box_allows_for_the_error_of_pi_and_meets_no_wall() {
    let mut graph = Graph::default();
    graph.add_angle(1, 0);
    let powers = ["c", "c + 5"].map(|text| (read(&mut graph, "qcs", text), 1));
    let function = RoutingFunction::new(Factors::new(graph, 1, powers.into()).into(), vec![0.into()], 3);
    let point = isolated::<f64>(&function, &summit(&function, &[0.5]));
    let turned = point.turned::<f64>(&function, &[1.into()]).expect("one turn");
    assert!(turned.radii()[0] >= angle::error() + &point.radii()[0]);
    assert!(point.turned::<f64>(&function, &[(1_u64 << 49).into()]).is_none(), "doubles cannot place it");
}

#[test]
fn only_a_saddle_of_index_one_has_two_sides() {
    // The Hessian at the origin is diag(3, 1).
    let pit = routing("xy", "1 + 3*x^2 + 2*y^2", 3);
    let bottom = isolated::<f64>(&pit, &[0.0, 0.0]);
    assert!(LevelPath::leave(&pit, &bottom, &[0.01, 0.0]).is_none());
    assert!(Branch::leave(&pit, &bottom, &identity(2), &0.01, &0.1).is_none());
}

#[test]
fn a_level_path_starts_above_its_saddle_and_ends_at_a_maximum() {
    // There are saddles near 0 and 2, and the first is higher.
    let dips = routing("x", "x^2 + 0.01, (x - 2)^2 + 0.04", 5);
    let [high, low] = [0.0, 2.05].map(|x| isolated::<f64>(&dips, &polished(&dips, &[x])));
    assert!(LevelPath::leave(&dips, &low, &[1e-12]).is_none(), "the rise is below the rounding");
    let [_, mut left] = LevelPath::leave(&dips, &low, &[0.02]).expect("a saddle");
    assert!(left.extend(high.centre(), 100) && left.arrive(&high, 100).is_none());
}

#[test]
fn a_cone_has_some_size_and_ends_before_the_inflection() {
    let hills = routing("x", "1 + 3*x^2", 3);
    let saddle = isolated::<f64>(&hills, &[0.0]);
    let leaves = |reach, slope| Branch::leave(&hills, &saddle, &identity(1), &reach, &slope).is_some();
    assert!(leaves(0.01, 0.1) && !leaves(0.0, 0.1) && !leaves(0.01, 0.0) && !leaves(0.45, 0.1));
}

#[test]
fn the_flow_must_enter_every_side_of_a_cone() {
    // The Hessian at the origin is diag(3, -3, -3).
    let hills = routing("xyz", "1 + 3*x^2", 3);
    let saddle = isolated::<f64>(&hills, &[0.0; 3]);
    let leaves = |[u, v]: [[f64; 2]; 2], slope| {
        let basis = [vec![u[0], u[1], 0.0], vec![v[0], v[1], 0.0], vec![0.0, 0.0, 1.0]];
        Branch::leave(&hills, &saddle, &basis, &1e-4, &slope).is_some()
    };
    let tilted = [[0.96, 0.28], [-0.28, 0.96]];
    assert!(leaves(tilted, 0.5));
    assert!(!leaves(tilted, 0.1), "the unstable direction is outside");
    assert!(!leaves(tilted, 10.0), "the stable direction is inside");
    assert!(!leaves([[1.0, 0.1], [0.1, 1.0]], 0.01), "the form is diagonal, and the flow is not");
    assert!(Branch::leave(&hills, &saddle, &identity(3)[..2], &1e-4, &0.1).is_none());
}

#[test]
fn a_branch_does_not_move_without_a_proof() {
    let hills = routing("x", "1 + 3*x^2", 3);
    let saddle = isolated::<f64>(&hills, &[0.0]);
    let [mut branch, _] = Branch::leave(&hills, &saddle, &identity(1), &0.01, &0.1).expect("a saddle");
    let step = picard(&mut hills.evaluator(), branch.states(), 0.01);
    let still = picard(&mut hills.evaluator(), branch.states(), 0.0);
    assert!(!branch.advance(&Step { half_time: 1.0, ..step.clone() }) && !branch.advance(&still));
    assert!(branch.advance(&step));
}
