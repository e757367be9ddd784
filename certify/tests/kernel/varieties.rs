//! Sites, tubes and critical points on the level sets of x^2 + y^2, y^2 and x.

use ridgewalk_certify::arithmetic::TERMS;
use ridgewalk_certify::expression::Graph;
use ridgewalk_certify::stratified::{
    Arrangement, Cells, CriticalPoint, CurveGuess, IndexedFormula, IsolatedPoint, Polynomials, RationalBall,
    RationalInterval, RelevantCriticalPoint, SignSet, SublevelSet, Tube,
};
use rug::Rational;

use crate::common::{holds, identity, two_to};
use crate::text::point;

fn polynomials() -> Polynomials {
    let mut graph = Graph::default();
    let [x, y] = [0, 1].map(|j| graph.variable(j));
    let [xx, yy] = [x, y].map(|v| graph.product([(v, 2)]));
    let circle = graph.sum([(xx, 1.into()), (yy, 1.into())]);
    Polynomials::new(graph, 2, &[circle, yy, x])
}

fn site(polynomials: &Polynomials, [x, y, scale]: [i32; 3]) -> IsolatedPoint {
    IsolatedPoint::exact(polynomials, &[(x, scale).into(), (y, scale).into()])
}

fn level(value: i32) -> RationalInterval {
    RationalInterval { low: Some(value.into()), high: Some(value.into()) }
}

/// A straight course that holds one polynomial.
fn straight(held: usize, normal: [f64; 2]) -> CurveGuess<f64> {
    let constant = |value| std::array::from_fn(|k| if k == 0 { value } else { 0.0 });
    CurveGuess { held: vec![held], bend: vec![[0.0; TERMS]; 2], normals: vec![normal.map(constant).to_vec()] }
}

#[test]
fn a_site_encloses_an_irrational_point_and_none_is_found_on_an_empty_level() {
    let polynomials = polynomials();
    let isolate = |level: i32| {
        IsolatedPoint::isolate(&polynomials.jets(), &[0.0, 1.414], &[(0, level.into())], &[vec![0.0, 0.35]])
    };
    let found = isolate(2).unwrap();
    let y = &found.coordinates()[1];
    assert!(y.low().square() < 2 && y.high().square() > 2 && y.radius < Rational::from((1, 100)));
    assert!(isolate(-1).is_none());
}

#[test]
fn a_tube_follows_an_arc_and_respects_walls_and_the_ceiling() {
    let polynomials = polynomials();
    let ends = [[-9, 40, 41], [9, 40, 41]].map(|p| site(&polynomials, p));
    let join = |top: Option<Rational>, ceiling: Option<Rational>| {
        let bands = [level(1), RationalInterval { low: None, high: top }, RationalInterval::default()];
        let region =
            SublevelSet { bands: &bands, centre: &[0.into(), (-1).into()], ceiling: ceiling.as_ref() };
        Tube::join(&polynomials.jets(), region, ends.each_ref(), &straight(0, [0.0, 0.5]))
    };
    // The arc rises to y = 1, which is 1/41 above the chord and at height 4.
    assert!(*join(None, None).unwrap().radius() >= Rational::from((1, 41)));
    assert!(join(Some((3, 2).into()), Some(5.into())).is_some());
    assert!(join(Some((99, 100).into()), None).is_none());
    assert!(join(None, Some((399, 100).into())).is_none());
}

#[test]
fn a_tube_does_not_change_sheets_or_end_outside_its_cell() {
    let polynomials = polynomials();
    let bands = [RationalInterval::default(), level(1), RationalInterval::default()];
    let region = SublevelSet { bands: &bands, centre: &[0.into(), 0.into()], ceiling: None };
    let join = |goal, normal| {
        let ends = [[0, 1, 1], goal].map(|p| site(&polynomials, p));
        Tube::join(&polynomials.jets(), region, ends.each_ref(), &straight(1, [0.0, normal])).is_some()
    };
    assert!(join([7, 1, 1], 0.5));
    assert!([0.5, -0.5, 1e-9, 0.0, f64::NAN].iter().all(|&normal| !join([7, -1, 1], normal)));
    assert!(!join([700, 101, 100], 0.5));
}

/// On the unit circle, at (0, y) with y = 1 or -1, for the centre (0, -1/2). The multiplier is l = (y + 1/2)/2y, and the
/// Hessian has a closed inverse.
fn critical(y: f64) -> CriticalPoint {
    let multiplier = (y + 0.5) / (2.0 * y);
    let h = 1.0 - 2.0 * multiplier;
    let inverse = [1.0 / h, 0.0, 0.0, 0.0, 0.0, -0.5 / y, 0.0, -0.5 / y, -h / 4.0];
    let (levels, near) = ([(0, 1.into())], [0.0, y, multiplier]);
    CriticalPoint::isolate(&polynomials().jets(), &point("0 -1/2"), &levels, &near, &inverse, &identity(3))
        .unwrap()
}

#[test]
fn a_relevant_point_is_on_its_own_walls_alone_and_a_cell_has_a_minimum() {
    let layout = |walls: &[(usize, i32)]| Arrangement {
        dimension: 2,
        polynomials: polynomials().into(),
        walls: walls.iter().map(|&(i, level)| (i, level.into())).collect(),
        clause: IndexedFormula::Atom(0, SignSet::ZERO),
    };
    let relevant_point = |layout: &Arrangement, y| {
        RelevantCriticalPoint::of::<f64>(layout, (&point("0 -1/2"), None), &critical(y))
    };
    assert!(relevant_point(&layout(&[(0, 1), (2, 0)]), 1.0).is_none());
    assert!(relevant_point(&layout(&[(0, 1), (0, 1)]), 1.0).is_none());
    let circle = layout(&[(0, 1)]);
    let both = [1.0, -1.0].map(|y| relevant_point(&circle, y).flatten().unwrap());
    let count = |relevant_points, answer| {
        Cells::find(&circle, relevant_points, &|_| answer).map(|found| found.map(|cells| cells.len()))
    };
    assert_eq!(count(&both, Ok(())), Ok(Some(1)));
    assert_eq!(count(&both[..1], Ok(())), Ok(None));
    assert_eq!(count(&both, Err(())), Err(()));
}

#[test]
fn the_far_point_of_a_circle_is_a_saddle_with_two_sides() {
    let polynomials = polynomials();
    let (jets, centre) = (polynomials.jets(), [0.into(), (-1, 2).into()]);
    let (far, near) = (critical(1.0), critical(-1.0));
    assert_eq!((far.index(), near.index()), (1, 0));
    assert!(far.is_apart_from(&near) && far.refined(near.clone()).is_none());
    assert!(!far.is_apart_from(&far) && near.refined(far.clone()).is_none());

    let bands = [level(1), RationalInterval::default(), RationalInterval::default()];
    let region = SublevelSet { bands: &bands, centre: &centre, ceiling: None };
    let leave = |from: &CriticalPoint, ends: [[i32; 3]; 2], normal| {
        from.leave(&jets, region, ends.map(|p| site(&polynomials, p)).each_ref(), &[vec![0.0, normal]])
            .is_some()
    };
    assert!(leave(&far, [[-17, 144, 145], [19, 180, 181]], 0.5));
    assert!(!leave(&far, [[17, 144, 145], [19, 180, 181]], 0.5));
    assert!(!leave(&near, [[-17, -144, 145], [19, -180, 181]], -0.5));
}

#[test]
fn a_span_keeps_its_radius() {
    let span = RationalBall { centre: 3.into(), radius: 2.into() };
    assert_eq!([span.low(), span.high()], [1, 5]);
    assert!(span.compare(&0.into()).is_some() && span.compare(&1.into()).is_none());
    assert!(holds(&span.ball::<f64>(), &5.into()));
    assert_eq!(RationalBall { radius: two_to(1000), ..span }.ball::<f64>().sign(), None);
}

#[test]
fn a_site_is_on_all_its_levels_however_poor_the_proposal() {
    let polynomials = polynomials();
    let jets = polynomials.jets();
    // A tenth of the inverse makes the residual look ten times too small.
    let found = IsolatedPoint::isolate(&jets, &[1.0, 0.0], &[(2, 2.into())], &[vec![0.1, 0.0]]);
    assert!(found.is_none_or(|site| site.coordinates()[0].high() >= 2));
    let (levels, normals) = ([(2, 1.into()), (1, (-1).into())], [vec![1.0, 0.0], vec![0.0, 0.5]]);
    assert!(IsolatedPoint::isolate(&jets, &[1.0, 1.0], &levels, &normals).is_none());
}

#[test]
fn a_tube_respects_lower_bounds() {
    let polynomials = polynomials();
    let ends = [[-2, 1, 1], [2, 1, 1]].map(|p| site(&polynomials, p));
    // Along y = 1 the first polynomial comes down to 1, and the second, which is held, is 1.
    let joins = |lows: [(i32, i32); 2]| {
        let [first, second] = lows.map(|low| RationalInterval { low: Some(low.into()), high: None });
        let region = SublevelSet {
            bands: &[first, second, RationalInterval::default()],
            centre: &[0.into(), 0.into()],
            ceiling: None,
        };
        Tube::join(&polynomials.jets(), region, ends.each_ref(), &straight(1, [0.0, 0.5])).is_some()
    };
    assert!(joins([(1, 2), (1, 1)]) && !joins([(2, 1), (1, 1)]) && !joins([(1, 2), (2, 1)]));
}

#[test]
fn a_bend_does_not_move_the_ends_of_a_tube() {
    let polynomials = polynomials();
    let ends = [[-2, 0, 1], [2, 0, 1]].map(|p| site(&polynomials, p));
    let region = SublevelSet {
        bands: &vec![RationalInterval::default(); 3],
        centre: &[0.into(), 0.into()],
        ceiling: None,
    };
    for side in [-1, 1] {
        let mut course = CurveGuess { held: Vec::new(), bend: vec![[0.0; TERMS]; 2], normals: Vec::new() };
        course.bend[1][..2].copy_from_slice(&[1.0, side.into()]);
        let tube = Tube::join(&polynomials.jets(), region, ends.each_ref(), &course).unwrap();
        assert!(tube.at(&side.into())[1] <= *tube.radius());
    }
}
