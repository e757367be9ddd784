//! The bookkeeping of walls, on level sets of x and y.

use ridgewalk_certify::certificate::strata::{ChamberPoint, are_aligned};
use ridgewalk_certify::stratified::{
    Arrangement, IndexedFormula, IsolatedPoint, Perturbation, Polynomials, RationalBall, SignSet,
    SizedPerturbation, ZeroSet,
};
use rug::Rational;

use crate::text::{expressions, number, point};

/// Each wall is a level of x (0) or of y (1).
fn arrangement(walls: &[(usize, &str)], clause: IndexedFormula) -> Arrangement {
    let (graph, roots) = expressions("xy", "x, y");
    let walls = walls.iter().map(|&(i, level)| (i, number(level))).collect();
    Arrangement { dimension: 2, polynomials: Polynomials::new(graph, 2, &roots).into(), walls, clause }
}

fn above(wall: usize) -> IndexedFormula {
    IndexedFormula::Atom(wall, SignSet::POSITIVE)
}

fn not_below(wall: usize) -> IndexedFormula {
    IndexedFormula::Atom(wall, SignSet::ZERO | SignSet::POSITIVE)
}

fn balls(centre: &str, radii: &str) -> Vec<RationalBall> {
    point(centre)
        .into_iter()
        .zip(point(radii))
        .map(|(centre, radius)| RationalBall { centre, radius })
        .collect()
}

fn somewhere(arrangement: &Arrangement, centre: &str, radii: &str) -> IsolatedPoint {
    let region: Vec<_> = balls(centre, radii).iter().map(RationalBall::ball::<f64>).collect();
    IsolatedPoint::given(&arrangement.polynomials.jets(), &region, &[]).unwrap()
}

#[test]
fn parallel_walls_never_meet_and_bound_a_band() {
    let walls = [(0, "1"), (0, "0"), (0, "2"), (0, "3"), (1, "0")];
    let half = arrangement(&walls, not_below(0));
    assert!(half.may_touch(&[0, 4]) && !half.may_touch(&[1]) && !half.may_touch(&[0, 2]));
    let bands = half.bands(&[
        SignSet::POSITIVE,
        SignSet::POSITIVE,
        SignSet::NEGATIVE,
        SignSet::NEGATIVE,
        SignSet::ZERO,
    ]);
    assert_eq!([&bands[0].low, &bands[0].high], [&Some(1.into()), &Some(2.into())]);
    assert_eq!(SignSet::ZERO.power(2), SignSet::ZERO);
}

#[test]
fn a_box_counts_with_all_its_members() {
    let upper = arrangement(&[(0, "0"), (1, "0")], not_below(1));
    let site = somewhere(&upper, "3 0", "1 1");
    assert!(upper.clearance(0, &site) <= 2 && site.reach(&point("0 0")) >= 17);
    let zero_sets =
        [ZeroSet::Everywhere, ZeroSet::Unknown, ZeroSet::Walls(vec![0]), ZeroSet::Walls(vec![0, 1])];
    assert_eq!(
        zero_sets.map(|zero_set| upper.vanishes(&zero_set, &site)),
        [Some(true), None, Some(false), None]
    );
    let is_member = |centre, radii| upper.member::<f64>(&balls(centre, radii), []).is_some();
    assert!(is_member("1 0", "0 0") && is_member("1 2", "0 1"));
    assert!(!is_member("1 -1", "0 0") && !is_member("1 0", "0 1"));
    let in_chamber =
        |radii| ChamberPoint { runs: vec![1, 1], values: balls("1 2", radii), zeros: Vec::new() };
    assert!(in_chamber("0 0").is_rational() && !in_chamber("0 0.1").is_rational());
}

/// Within a ball of radius 10, all walls move by 1/10.
fn moves(arrangement: &Arrangement, spared: &[usize]) -> SizedPerturbation {
    let rates = vec![Rational::from(1); arrangement.walls.len()];
    SizedPerturbation {
        perturbation: Perturbation::new(arrangement, spared, &rates),
        sizes: point("100 0.1 0.1 0.1 0.1"),
    }
}

#[test]
fn only_closed_conditions_that_move_are_thickened() {
    let walls = [(0, "0"), (1, "0")];
    let mixed = arrangement(&walls, IndexedFormula::All(vec![above(0), not_below(1)]));
    assert!(moves(&mixed, &[]).thickens() && !moves(&mixed, &[1]).thickens());
    assert!(moves(&mixed, &[]).perturbation.keeps_type);
    let union = arrangement(
        &walls,
        IndexedFormula::All(vec![not_below(0), IndexedFormula::Any(vec![above(0), not_below(1)])]),
    );
    assert!(!moves(&union, &[]).perturbation.keeps_type);
}

#[test]
fn a_point_is_lost_if_a_wall_passes_over_it_or_it_leaves_the_ball() {
    let quadrant = arrangement(&[(0, "0"), (1, "0")], IndexedFormula::All(vec![above(0), above(1)]));
    let covers = |at| moves(&quadrant, &[]).covers(&quadrant, &point("0 0"), &quadrant.site(&point(at)));
    assert!(covers("0.11 9"));
    assert!(!["0.09 1", "1 0.09", "1 0.1", "6 8"].into_iter().any(covers));
}

#[test]
fn provisional_moves_keep_the_order_of_parallel_walls() {
    let strip = arrangement(&[(0, "0"), (0, "1/8"), (1, "1/1000")], IndexedFormula::constant(true));
    assert_eq!(Perturbation::provisional(&strip)[..2], point("1/8 1/32"));
}

#[test]
fn points_are_aligned_only_if_all_their_coordinates_are() {
    let aligned =
        |goal, radius: &str| are_aligned([(&point("2 0 1"), None), (&point(goal), Some(&number(radius)))]);
    assert!(aligned("5 0 1", "0.5") && !aligned("5 0 1", "0.6") && !aligned("1 0 2", "0"));
}
