//! No routing point can be left out, and no saddle that joins two maxima.

use ridgewalk_certify::certificate::{Crossing, SaddleSidePath};

use super::*;

fn pairs(roadmap: &mut RoadmapEvidence) -> &mut Vec<ConjugatePairGuess> {
    let Completeness::Count(pairs) = &mut roadmap.completeness else { unreachable!() };
    pairs
}

#[test]
fn a_ray_cannot_be_hidden_from_the_generic_count() {
    let (rays, honest) = rays();
    assert_refused(
        &honest,
        |roadmap| source(roadmap).checker().roadmap(&rays).map(drop),
        &[
            ("a maximum is left out", &|r| drop(r.points.pop())),
            ("one maximum stands for both", &|r| r.points[0] = r.points[1].clone()),
            ("a maximum is said to be outside", &|r| r.outside.extend(r.points.pop())),
            ("a second copy of the pair stands for both maxima", &|r| {
                r.points.clear();
                pairs(r).extend_from_within(..);
            }),
            ("the set is said to be empty", &|r| *r = roadmap(1, 5, Vec::new(), Completeness::Empty)),
            ("the pair is listed twice", &|r| pairs(r).extend_from_within(..)),
            ("a wrong index", &|r| r.points[0].index = 1),
        ],
    );
    assert_stops(&rays, &honest);
}

#[test]
fn a_malformed_roadmap_is_refused() {
    let (rays, honest) = rays();
    assert_refused(
        &honest,
        |roadmap| source(roadmap).checker().roadmap(&rays).map(drop),
        &[
            ("a long centre", &|r| r.centre.push(0.into())),
            ("a long point", &|r| r.points[0].near.push(0.into())),
            ("a long pair", &|r| pairs(r)[0].re.push(0.into())),
            ("a point's precision", &|r| r.points[0].bits = NO_BITS),
            ("a pair's precision", &|r| pairs(r)[0].bits = NO_BITS),
        ],
    );
    assert!(!accepts(&Set { too_large: true, ..rays }, &honest));
}

#[test]
fn a_solver_must_confirm_the_count_and_random_primes_prove_nothing() {
    let (rays, mut roadmap) = rays();
    for (completeness, proved) in [(Completeness::Exact, true), (Completeness::Modular, false)] {
        roadmap.completeness = completeness;
        for recount in [None, Some(3)] {
            assert!(OpenSource { recount, ..source(&roadmap) }.checker().roadmap(&rays).is_err());
        }
        let mut agreeing = OpenSource { recount: Some(2), ..source(&roadmap) };
        let mut checker = agreeing.checker();
        assert!(checker.roadmap(&rays).is_ok());
        assert!(checker.guarantee(false).is_ok());
        assert_eq!(checker.guarantee(true).is_ok(), proved);
    }
}

#[test]
fn gamma_must_exceed_the_degree() {
    // With gamma = 1, h rises on all of x > 0. A solver rightly finds no point, and the set is not empty.
    let mut rising = source(&roadmap(1, 1, Vec::new(), Completeness::Exact));
    rising.recount = Some(0);
    assert!(rising.checker().roadmap(&set("x", "x", "+")).is_err());
}

#[test]
fn only_a_zero_factor_or_a_false_constant_makes_a_set_plainly_empty() {
    let none = roadmap(1, 5, Vec::new(), Completeness::Empty);
    assert!(accepts(&set("x", "x, (x + 1)^2 - x^2 - 2*x - 1", "??"), &none));
    assert!(!accepts(&set("x", "x, (x + 1)^2 - x^2 - 2*x", "??"), &none));
}

#[test]
fn an_expansion_that_was_stopped_is_not_taken_for_zero() {
    let (squares, none) = (set("x", "x^2, (x + 1)^2", "??"), roadmap(1, 5, Vec::new(), Completeness::Empty));
    for time in 0..6 {
        let mut stopped = source(&none);
        stopped.stops = time..time + 1;
        assert!(stopped.checker().roadmap(&squares).is_err(), "it is empty at {time}");
    }
}

#[test]
fn a_space_without_variables_has_one_point() {
    let (space, point) = (set("", "1", "+"), guess(&[], 0));
    assert!(accepts(&space, &roadmap(0, 1, vec![point.clone()], Completeness::Regions)));
    let mut twice = source(&roadmap(0, 1, vec![point; 2], Completeness::Exact));
    twice.recount = Some(2);
    assert!(twice.checker().roadmap(&space).is_err());
}

#[test]
fn regions_are_counted_only_for_linear_factors() {
    let wedges = set("xy", "x, y, x + y - 0.5", "+??");
    let honest = summits(&wedges, 4, Completeness::Regions);
    assert_eq!(honest.points.len(), 4);
    let check = |roadmap: &RoadmapEvidence| source(roadmap).checker().roadmap(&wedges).map(drop);
    assert_refused(
        &honest,
        check,
        &[
            ("a region is left out", &|r| drop(r.points.pop())),
            ("one point stands for two regions", &|r| r.points[0] = r.points[1].clone()),
        ],
    );
    assert_stops(&wedges, &honest);
    // The linear part of x^2 - 1 is nowhere positive.
    assert!(!accepts(&set("x", "x, x^2 - 1", "++"), &roadmap(1, 4, Vec::new(), Completeness::Regions)));
}

/// h = log(1 + 3x^2) - (3/2) log(1 + x^2), with maxima at -1 and 1. It is above its saddle for 0 < |x| < 2.54.
fn hills() -> (Set, RoadmapEvidence) {
    let side = |maximum, corners| SaddleSidePath { maximum, corners: polyline(corners).corners };
    let sides = [side(1, "0.5, 1"), side(0, "-1")];
    let crossing = Crossing { saddle: 2, near: point("0"), step: point("1/8"), sides, bits: 53 };
    let points = vec![guess(&[-1.0], 0), guess(&[1.0], 0), guess(&[0.0], 1)];
    let roadmap = roadmap(1, 3, points, Completeness::Count(Vec::new()));
    (set("x", "1 + 3*x^2", "+"), RoadmapEvidence { crossings: vec![crossing], ..roadmap })
}

#[test]
fn the_line_cannot_be_split_at_a_saddle() {
    let (line, honest) = hills();
    assert_refused(
        &honest,
        |roadmap| source(roadmap).checker().roadmap(&line).map(drop),
        &[
            ("the saddle is not crossed", &|r| r.crossings.clear()),
            ("both sides go to one maximum", &|r| r.crossings[0].sides[0] = r.crossings[0].sides[1].clone()),
            ("a side names the other maximum", &|r| r.crossings[0].sides[0].maximum = 0),
            ("a side dips below the saddle", &|r| r.crossings[0].sides[0].corners[0] = point("3")),
            ("they start elsewhere", &|r| r.crossings[0].near = point("1")),
            ("it is crossed twice", &|r| r.crossings.extend_from_within(..)),
            ("a long step", &|r| r.crossings[0].step.push(0.into())),
            ("a long corner", &|r| r.crossings[0].sides[0].corners[0].push(0.into())),
            ("the precision", &|r| r.crossings[0].bits = NO_BITS),
        ],
    );
    assert_stops(&line, &honest);
}
