//! The two ways down from the origin, on surfaces z = f(x, y) below the centre (0, 0, 1).

use ridgewalk_certify::certificate::ApproximateLinearAlgebra;
use ridgewalk_certify::stratified::{
    CriticalPoint, IsolatedPoint, Polynomials, RationalInterval, SublevelSet,
};
use rug::Rational;

use crate::common::identity;
use crate::search::Algebra;
use crate::text::{expressions, number, point};

/// The height has the index 1 on the first, where it falls along x, and 2 on the third.
fn polynomials() -> Polynomials {
    let (graph, roots) = expressions("xyz", "z - x^2, y, z - x^2 - y^2, x^2, z - x^2");
    Polynomials::new(graph, 3, &roots)
}

/// The origin, on the level 0 of the `held` polynomials. The first has the multiplier -1.
/// The box has its centre at this `offset` in every unknown.
fn origin(polynomials: &Polynomials, held: &[usize], offset: f64) -> CriticalPoint {
    let (jets, centre) = (polynomials.jets(), point("0 0 1"));
    let levels: Vec<_> = held.iter().map(|&i| (i, Rational::new())).collect();
    let unknowns = &[0.0, 0.0, 0.0, -1.0, 0.0].map(|x| x + offset)[..3 + held.len()];
    let inverse = Algebra.inverse(jets.lagrangian(&centre, &levels, unknowns, Rational::to_f64).1);
    CriticalPoint::isolate(&jets, &centre, &levels, unknowns, &inverse, &identity(unknowns.len())).unwrap()
}

/// Whether both curves are proved, if one polynomial has a lower bound.
fn leaves(held: &[usize], ends: [&str; 2], bound: Option<(usize, &str)>) -> bool {
    let (polynomials, mut bands) = (polynomials(), vec![RationalInterval::default(); 5]);
    if let Some((i, low)) = bound {
        bands[i].low = Some(number(low));
    }
    let region = SublevelSet { bands: &bands, centre: &point("0 0 1"), ceiling: None };
    let normals = &[vec![0.0, 0.0, 1.0], vec![0.0, 1.0, 0.0]][..held.len()];
    let ends = ends.map(|end| IsolatedPoint::exact(&polynomials, &point(end)));
    origin(&polynomials, held, 0.0).leave(&polynomials.jets(), region, ends.each_ref(), normals).is_some()
}

const DOWN: [&str; 2] = ["0.1 0 0.01", "-0.1 0 0.01"];

#[test]
fn both_curves_go_down_from_a_saddle_of_index_one() {
    assert!(leaves(&[0], DOWN, None));
    assert!(!leaves(&[0], ["0 0.1 0", "0 0.2 0"], None), "they go up");
    assert!(!leaves(&[2], DOWN, None), "a peak has one side");
}

#[test]
fn both_curves_stay_on_the_level_set_and_in_the_cell() {
    assert!(leaves(&[0, 1], DOWN, Some((3, "-1"))));
    assert!(!leaves(&[0, 1], [DOWN[0], "-0.1 0.001 0.01"], None), "an end is off one level");
    assert!(!leaves(&[0], DOWN, Some((0, "1"))), "the level is outside its band");
    assert!(!leaves(&[0], DOWN, Some((3, "0.001"))), "only the ends are in the cell");
}

#[test]
fn only_a_box_inside_on_the_same_level_set_refines_a_point() {
    let polynomials = polynomials();
    let own = origin(&polynomials, &[0], 0.0);
    assert!(own.refined(own.clone()).is_some() && own.refined(origin(&polynomials, &[4], 0.0)).is_none());
    let [lower, upper] = [-1e-6, 1e-6].map(|offset| origin(&polynomials, &[0], offset));
    assert!(lower.refined(upper.clone()).is_none() && upper.refined(lower).is_none());
}
