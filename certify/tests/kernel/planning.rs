//! Sines against MPFR, and walls that are true and forged.

use std::cmp::Ordering;

use proptest::prelude::*;
use ridgewalk_certify::arithmetic::{AffineForm, Ball, BigFloat, Float, TaylorModel8, Trig, with_precision};
use ridgewalk_certify::expression::Graph;
use ridgewalk_certify::formula::{IndexedFormula, SignSet};
use ridgewalk_certify::planning::{
    Axis, BlockingCondition, BoxTree, ConfigurationSpace, FormulaSpace, Node, Symbol,
};
use rug::Rational;

fn exact<T: Float>(value: &T) -> Rational {
    value.to_rational().unwrap()
}

/// Whether the cosine and the sine of `angle` are each within a radius of a value.
fn holds(angle: &Rational, claims: [(Rational, Rational); 2]) -> bool {
    let (sin, cos) = rug::Float::with_val(1000, angle).sin_cos(rug::Float::new(1000));
    [cos, sin].into_iter().zip(claims).all(|(truth, (value, radius))| (truth - value).abs() <= radius)
}

/// 0 < cos q + 1/2, on a circle or between limits.
fn arc(axis: Axis, positive: bool) -> FormulaSpace {
    let mut graph = Graph::default();
    let (cos, one) = (graph.variable(0), graph.constant(1.into()));
    let root = graph.sum([(cos, 1.into()), (one, (1, 2).into())]);
    let sign = SignSet::of(if positive { Ordering::Greater } else { Ordering::Less });
    FormulaSpace::new(vec![(axis, Symbol::Angle)], graph, vec![root], vec![IndexedFormula::Atom(0, sign)])
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::with_cases(2000) })]

    #[test]
    fn sines_of_numbers_are_enclosed_tightly(x in -1.0..1.0, scale in -12..9) {
        let x: f64 = x * 10_f64.powi(scale);
        let balls = Ball::<f64>::from_f64(x).cos_sin();
        prop_assert!(balls.iter().all(|ball| *ball.radius() < 1e-14 * (1.0 + x.abs())));
        prop_assert!(holds(&exact(&x), balls.map(|ball| (exact(ball.mid()), exact(ball.radius())))));
        let balls = with_precision(200, || Ball::<BigFloat>::from_f64(x).cos_sin());
        prop_assert!(balls.iter().all(|ball| ball.radius().to_f64() < 1e-58));
        prop_assert!(holds(&exact(&x), balls.map(|ball| (exact(ball.mid()), exact(ball.radius())))));
    }

    #[test]
    fn sines_along_segments_and_on_boxes_are_enclosed(centre in -9.0..9.0, width in -2.5..2.5, shrink in 0..4, place in -8..=8) {
        let (width, t): (f64, _) = (width / 30_f64.powi(shrink), Rational::from((place, 8)));
        let angle = exact::<f64>(&centre) + exact(&width) * &t;
        let line = TaylorModel8::polynomial([centre, width, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
        let at = |model: TaylorModel8<f64>| (model.coefficients().iter().rev().fold(Rational::new(), |sum, c| sum * &t + exact(c)), exact(model.radius()));
        prop_assert!(holds(&angle, line.cos_sin().map(at)));
        let side = AffineForm::along(&Ball::from_f64(centre), &Ball::from_f64(width), 2);
        let at = |model: AffineForm<f64>| (exact(model.mid()) + exact(&model.slopes()[2]) * &t, exact(model.radius()));
        prop_assert!(holds(&angle, side.cos_sin().map(at)));
    }

    #[test]
    fn a_side_is_blocked_only_if_the_condition_fails_on_all_of_it(low in -7.0..7.0, length in 0.0..4.0, positive: bool) {
        let (low, length): (f64, f64) = (low, length);
        let depth = arc(Axis::Circle, positive).depth(&[[low, low + length]], BlockingCondition::default());
        let values = (0..=400).map(|k| (low + length * f64::from(k) / 400.0).cos() + 0.5);
        let best = values.map(|value| if positive { value } else { -value }).fold(f64::MIN, f64::max);
        prop_assert!(depth <= -best + 1e-12 && (length > 3.0 || depth > -best - 1e-3));
    }
}

#[test]
fn a_wall_must_be_blocked_closed_and_between_the_points() {
    let cut = |at, parts| Node::Cut { axis: 0, at, parts };
    let blocked = Node::Blocked(BlockingCondition::default());
    let [from, to] = [-3, 3].map(|q| [Rational::from(q)]);
    let accepts = |axis: &Axis, nodes: &[Node]| {
        BoxTree(nodes.to_vec()).verify(&arc(axis.clone(), false), [&from, &to], || true).is_some()
    };
    let limits = Axis::Interval((-31, 10).into(), (31, 10).into());
    let wall = [cut(-1.0, 1), Node::StartSide, cut(1.0, 3), blocked, Node::GoalSide];
    assert!(accepts(&limits, &wall));
    // On the circle the two sides meet at pi.
    assert!(!accepts(&Axis::Circle, &wall));
    for forged in [
        &[cut(-2.5, 1), Node::StartSide, cut(1.0, 3), blocked, Node::GoalSide][..],
        &[cut(-1.0, 1), Node::StartSide, cut(1.0, 3), Node::StartSide, Node::GoalSide],
        &[cut(-1.0, 1), Node::StartSide, cut(1.0, 3), blocked, Node::StartSide],
        &[cut(-1.0, 1), Node::StartSide, cut(-2.0, 3), blocked, Node::GoalSide],
        &[cut(-1.0, 1), Node::StartSide, cut(1.0, 0)],
        &[
            cut(-1.0, 1),
            Node::StartSide,
            cut(1.0, 3),
            Node::Blocked(BlockingCondition::new(1)),
            Node::GoalSide,
        ],
        &[cut(f64::NAN, 1), Node::StartSide, Node::GoalSide],
        &[],
    ] {
        assert!(!accepts(&limits, forged), "{forged:?}");
    }
}
