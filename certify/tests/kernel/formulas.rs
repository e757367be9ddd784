//! Signs, segments and boxes in the sets of formulas.

use std::cmp::Ordering;

use ridgewalk_certify::arithmetic::{BigFloat, with_precision};
use ridgewalk_certify::expression::Graph;
use ridgewalk_certify::formula::{IndexedFormula, SignSet};
use ridgewalk_certify::planning::{
    Axis, BlockingCondition, CertifiedPath, ConfigurationSpace, FormulaSpace, SegmentStatus, Symbol,
    check_segment,
};
use rug::Rational;
use rug::ops::Pow;

use crate::common::*;
use crate::text::{number, point, read};

pub fn line() -> (Axis, Symbol) {
    (Axis::Line, Symbol::Real)
}

pub fn circle() -> (Axis, Symbol) {
    (Axis::Circle, Symbol::Angle)
}

pub fn between(low: &str, high: &str) -> (Axis, Symbol) {
    (Axis::Interval(number(low), number(high)), Symbol::Real)
}

/// Conditions with commas between them. In each, `and` binds more tightly than `or`. An angle takes two of the
/// `symbols`, its cosine and its sine.
pub fn region(coordinates: &[(Axis, Symbol)], symbols: &str, text: &str) -> FormulaSpace {
    let (mut graph, mut roots) = (Graph::default(), Vec::new());
    let mut comparison = |text: &str| {
        let relation = ["<=", ">=", "<", ">"].into_iter().find(|relation| text.contains(relation)).unwrap();
        let root = read(&mut graph, symbols, &format!("{})", text.replace(relation, "- (")));
        roots.extend((!roots.contains(&root)).then_some(root));
        let signs = SignSet::such_that(|sign| relation.contains(['<', '=', '>'][(sign as i8 + 1) as usize]));
        IndexedFormula::Atom(roots.iter().position(|&other| other == root).unwrap(), signs)
    };
    let mut all = |text: &str| IndexedFormula::All(text.split(" and ").map(&mut comparison).collect());
    let clauses =
        text.split(',').map(|text| IndexedFormula::Any(text.split(" or ").map(&mut all).collect())).collect();
    FormulaSpace::new(coordinates.to_vec(), graph, roots, clauses)
}

/// Agrees so many times.
pub fn at_most(times: usize) -> impl FnMut() -> bool {
    let mut left = 0..times;
    move || left.next().is_some()
}

#[test]
fn signs_of_sines_are_exact() {
    let signs = |text, angle| region(&[circle()], "cs", text).signs_at(&point(angle)).unwrap();
    assert_eq!(signs("c^2 + s^2 > 1, 2*c*s > 0", "1"), [Ordering::Equal, Ordering::Greater]);
    // Neither shows at 256 bits.
    assert_eq!(signs("c > 1, c^2 + s^2 > 1 - 1e-200", "1e-60"), [Ordering::Less, Ordering::Greater]);
}

#[test]
fn a_start_outside_has_no_part_of_the_region() {
    let ray = region(&[line()], "x", "x > 0");
    assert!(ray.around(&point("1")).is_some() && ray.around(&point("0")).is_none());
}

#[test]
fn cases_prove_a_formula_only_if_all_agree() {
    let verdict =
        |text| check_segment::<f64>(&region(&[line()], "x", text), &point("-1"), &point("2"), at_most(500));
    assert_eq!(verdict("x < 0 or x >= 0 and x < 3"), SegmentStatus::Clear);
    assert!(matches!(verdict("x < 0 or x > 0 and x < 3"), SegmentStatus::Unknown { .. }));
    assert!(matches!(verdict("x < 3, x < 1"), SegmentStatus::Fails { condition: 1, .. }));
}

#[test]
fn the_first_piece_that_is_left_undecided_is_named() {
    let punctured = region(&[line()], "x", "x < 0 or x > 0");
    let left = |times| match check_segment::<f64>(&punctured, &point("-1"), &point("2"), at_most(times)) {
        SegmentStatus::Unknown { between, .. } => between,
        verdict => panic!("{verdict:?}"),
    };
    assert_eq!(left(1), [ratio(0, 1), ratio(1, 2)]);
    // The ends of a shorter piece might not be doubles.
    let [low, high] = left(2000);
    assert!(low < ratio(1, 3) && high - low == two_to(-47));
}

#[test]
fn a_route_grows_only_by_clear_segments_within_the_limits() {
    let square = region(&[between("0", "2"), between("0", "2")], "xy", "x + y < 3");
    let grows = |from, to| {
        let mut route = CertifiedPath::at(point(from));
        route.extend::<f64>(&square, &point(to), &[], at_most(500));
        route.corners().len() == 2
    };
    assert!(grows("0 2", "2 0") && !grows("0 2", "2 2"));
    assert!(!grows("0 2", "2 -1") && !grows("2 -1", "0 2"));
}

#[test]
fn a_route_round_a_circle_is_proved_up_to_its_true_end() {
    // 2 pi exceeds its first 40 decimals, so the sine is still negative at those.
    let lower = region(&[circle()], "cs", "s < 0");
    for (end, clear) in [("-1e-30", true), ("0", false)] {
        let extend = || {
            CertifiedPath::at(point("5")).extend::<BigFloat>(&lower, &point(end), &[1.into()], at_most(400))
        };
        assert_eq!(with_precision(200, extend) == Some(SegmentStatus::Clear), clear);
    }
}

#[test]
fn a_side_is_not_blocked_if_its_end_is_in_the_set() {
    for_all(100, 1.0..2.0_f64, |end| {
        let level: Rational = exact(&end).pow(7) / 3;
        for (relation, side) in [("<=", [end, f64::INFINITY]), (">=", [0.0, end])] {
            let space = region(&[line()], "x", &format!("1/3*x^7 {relation} {level}"));
            assert!(space.depth(&[side], BlockingCondition::default()) <= 0.0);
        }
    });
}

#[test]
fn a_side_that_is_lost_blocks_nothing() {
    let space = region(&[line(), line()], "xy", "x*y > 1");
    for sides in [[[f64::NAN; 2], [1.0, 2.0]], [[1.0, 2.0], [f64::NAN; 2]]] {
        assert!(space.depth(&sides, BlockingCondition::default()) <= 0.0);
    }
}

#[test]
fn terms_cancel_on_a_small_box() {
    let space = region(&[line()], "x", "x^2 - 2*x + 1.01 < 0");
    assert!(space.depth(&[[0.95, 1.05]], BlockingCondition::default()) > 0.0);
}
