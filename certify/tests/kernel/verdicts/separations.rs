//! The verdict "disconnected", from signs and from walls of boxes.

use ridgewalk_certify::planning::{BlockingCondition, BoxTree, Node};

use super::*;
use crate::formulas::{between, line, region};

#[test]
fn opposite_signs_separate_only_points_of_the_set() {
    let set = open("x", "x, 9 - x^2", "?+");
    let verdict = |from, to| Verdict::by_signs(&set, [&point(from), &point(to)]);
    assert_says(verdict("1", "-2").unwrap().unwrap(), &set, ("1", "-2", false), &[]);
    assert!(verdict("1", "2").unwrap().is_none());
    for (from, to) in [("1", "4"), ("4", "1"), ("0", "1"), ("1", "-1 0")] {
        assert!(verdict(from, to).is_err(), "{from} to {to}");
    }
}

#[test]
fn in_a_formula_only_a_function_that_must_not_vanish_separates() {
    use ridgewalk_certify::formula::{IndexedFormula, SignSet};
    // x != 0 and y^2 <= 4, with limits on x. The sign of y matters to no condition.
    let (graph, roots) = expressions("xy", "y^2 - 4, x, y");
    let clauses = vec![
        IndexedFormula::Atom(0, SignSet::such_that(|sign| sign.is_le())),
        IndexedFormula::Atom(1, SignSet::such_that(|sign| sign.is_ne())),
    ];
    let set = given(FormulaSpace::new(vec![between("-5", "5"), line()], graph, roots, clauses));
    let verdict = |from, to| Verdict::by_signs_in_region(&set, [&point(from), &point(to)]);
    let (apart, condition) = verdict("1 0", "-1 2").unwrap().unwrap();
    assert_eq!(condition, 1);
    assert_says(apart, &set, ("1 0", "-1 2", false), &[]);
    assert!(verdict("1 1", "2 -2").unwrap().is_none());
    for outside in ["1 3", "0 0", "-6 0", "-1"] {
        assert!(verdict("1 0", outside).is_err() && verdict(outside, "1 0").is_err(), "{outside}");
    }
}

#[test]
fn a_wall_counts_only_in_its_space_and_for_its_points() {
    let [rays, whole] = ["x^2 > 2", "x^2 > -2"].map(|text| given(region(&[line()], "x", text)));
    let wall = BoxTree(vec![
        Node::Cut { axis: 0, at: -1.0, parts: 1 },
        Node::StartSide,
        Node::Cut { axis: 0, at: 1.0, parts: 3 },
        Node::Blocked(BlockingCondition::new(0)),
        Node::GoalSide,
    ]);
    let separation = wall.clone().verify(&rays.form, [&point("-3"), &point("2")], || true).unwrap();
    let verdict = Verdict::by_separation(&rays, &separation).unwrap();
    assert_eq!(verdict.finding().separator, Some(wall));
    assert_says(verdict, &rays, ("-3", "2", false), &[]);
    assert!(Verdict::by_separation(&whole, &separation).is_err());
}
