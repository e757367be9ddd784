//! Verdicts on whether a set has a point.

use super::*;

#[test]
fn only_a_point_of_the_set_shows_that_it_is_not_empty() {
    let rays = rays();
    let verdict = Verdict::by_member(&rays, point("2")).unwrap();
    assert_eq!(verdict.assumptions(), []);
    assert_eq!(verdict.about(rays.id).unwrap().0, point("2"));
    assert!(["1", "0", "2 2"].iter().all(|other| Verdict::by_member(&rays, point(other)).is_err()));
}

#[test]
fn an_answer_of_the_decision_engine_is_an_assumption() {
    for rigour in [Rigour::Exact, Rigour::Modular] {
        let verdict = Verdict::by_pieces(&rays(), (), rigour);
        assert_eq!((verdict.assumptions(), verdict.rigour()), (&[Assumption::Pieces(rigour)][..], rigour));
    }
}

#[test]
fn a_set_with_variables_is_not_counted_as_one_without() {
    for (constant, count) in [("1", 1), ("-1", 0)] {
        assert_eq!(Verdict::without_variables(&open("", constant, "+")).unwrap().finding().count, count);
    }
    assert!(Verdict::without_variables(&rays()).is_err());
}
