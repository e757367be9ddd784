//! No cell that holds a routing point is excluded, in any chart, and none with two is said to hold one.

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::polynomial::Polynomial;
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::routing_point::RoutingPoint;
use ridgewalk_certify::subdivision::{Atlas, BoxEnclosure, ChartBox};
use rug::Rational;

use crate::common::*;

on_each_back_end!(
    cells_around_a_maximum_stay,
    a_cell_beside_a_wall_goes,
    a_neighbourhood_holds_its_own_point_alone
);

/// h = log|x| - log(1 + (x - c)^2 + y^2), whose critical points are (+-sqrt(1 + c^2), 0).
fn half_planes(c: Rational) -> (RoutingFunction, Atlas) {
    let function =
        RoutingFunction::new(factors(&[(terms(&[(1, [1, 0])]), 1)]).into(), vec![c.clone(), 0.into()], 2);
    let u = [([0, 0], c.clone().square() + 1), ([1, 0], c * -2), ([2, 0], 1.into()), ([0, 2], 1.into())];
    let atlas = Atlas::new(
        &function,
        vec![Polynomial::variable(2, 0), Polynomial::from_terms(2, u.map(|(e, c)| (e.to_vec(), c)))],
    );
    (function, atlas)
}

/// The cells of a chart around the point with these coordinates in it, each half as large as the last.
fn nested<T: Float>(atlas: &Atlas, chart: usize, mut y: [f64; 2], count: usize) -> Vec<ChartBox<T>> {
    let mut cell = atlas.cells::<T>().swap_remove(chart);
    let halve = |side: usize| {
        let (mut upper, j) = (cell.clone(), side % 2);
        assert!(cell.split(atlas, j, &mut upper));
        if y[j] > 0.0 {
            cell = upper;
        }
        y[j] = 2.0 * y[j] + if y[j] > 0.0 { -1.0 } else { 1.0 };
        cell.clone()
    };
    (0..count).map(halve).collect()
}

fn excluded<T: Float>(atlas: &Atlas, cell: &ChartBox<T>, positive: bool) -> bool {
    let (mut survey, signs) = (BoxEnclosure::new(atlas), [positive, true, true]);
    assert!(survey.visit(cell, |_| true));
    let directions = (0..25).map(|k| floats::<T>(&[f64::from(k % 5 - 2), f64::from(k / 5 - 2)]));
    let void = survey.is_void(&signs, &floats::<T>(&[1.0, 0.0, 0.0]));
    void || directions.into_iter().any(|v| survey.rises(&signs, &v))
}

/// With c = 3/4 the maxima are at x = +-5/4, so at X_0 = 4/5 in the charts X_1 = +-1.
const MAXIMUM: [f64; 2] = [0.6, 0.0];

fn cells_around_a_maximum_stay<T: Float>() {
    let (_, atlas) = half_planes(ratio(3, 4));
    for (chart, positive) in [(1, true), (2, false)] {
        assert!(nested::<T>(&atlas, chart, MAXIMUM, 60).iter().all(|cell| !excluded(&atlas, cell, positive)));
        assert!(excluded(&atlas, &nested::<T>(&atlas, chart, [0.5, 0.0], 16)[15], positive));
    }
}

fn a_cell_beside_a_wall_goes<T: Float>() {
    let (_, atlas) = half_planes(ratio(3, 4));
    // On the wall x = 0, at infinity, and where the two meet.
    for (chart, y) in [(0, [0.0, 0.3]), (1, [-1.0, 0.3]), (3, [0.0, -1.0])] {
        let cell = &nested::<T>(&atlas, chart, y, 12)[11];
        assert!(excluded(&atlas, cell, true) && (chart == 1 || excluded(&atlas, cell, false)));
    }
}

fn a_neighbourhood_holds_its_own_point_alone<T: Float>() {
    let (function, atlas) = half_planes(ratio(3, 4));
    let maximum = |x: f64, u: f64| {
        let inverse = floats::<T>(&[-u / 2.0, 0.0, 0.0, -u / 2.0]);
        RoutingPoint::isolate(&mut function.evaluator(), &floats(&[x, 0.0]), &inverse, &identity(2))
            .expect("a maximum")
    };
    let (right, left) = (maximum(1.25, 1.25), maximum(-1.25, 5.0));
    let cells = nested::<T>(&atlas, 1, MAXIMUM, 16);
    let mut survey = BoxEnclosure::new(&atlas);
    survey.visit(&cells[15], |_| true);
    let diagonal = [0, 1].map(|j| 1.0 / survey.far_gradient()[j].slopes()[j].to_f64());
    let inverse = floats::<T>(&[diagonal[0], 0.0, 0.0, diagonal[1]]);
    let neighbourhood = cells[15].neighbourhood(&atlas, &inverse).expect("a small cell");
    assert!(neighbourhood.holds(&right) && !neighbourhood.holds(&left));
    let beside =
        nested::<T>(&atlas, 1, [0.58, 0.0], 16)[15].neighbourhood(&atlas, &inverse).expect("a small cell");
    assert!(!beside.holds(&right));
    assert!(cells[15].neighbourhood(&atlas, &floats(&[0.0; 4])).is_none());
    assert!(cells[15].neighbourhood(&atlas, &floats(&[diagonal[0], 0.0, 0.0, 0.0])).is_none());
    assert!(cells[0].neighbourhood(&atlas, &inverse).is_none());
}

/// The atlas of one factor, with the centre at the origin.
fn atlas(factor: &[(i64, [u32; 2])], gamma: u32) -> Atlas {
    let function = RoutingFunction::new(factors(&[(terms(factor), 1)]).into(), vec![0.into(); 2], gamma);
    let term = |&(c, e): &(i64, [u32; 2])| (e.map(|k| k as u16).to_vec(), c.into());
    let walls = [factor, &[(1, [0, 0]), (1, [2, 0]), (1, [0, 2])]];
    Atlas::new(&function, walls.map(|wall| Polynomial::from_terms(2, wall.iter().map(term))).into())
}

#[test]
fn a_wall_is_enclosed_with_all_its_terms() {
    // Each takes both of these values at corners or in the middle of the finite chart.
    for (factor, values) in [
        ([(1, [2, 0]), (1, [0, 2])], [0, 2]),
        ([(1, [2, 1]), (1, [1, 2])], [-2, 2]),
        ([(1, [1, 1]), (1, [3, 1])], [-2, 2]),
    ] {
        let atlas = atlas(&factor, 5);
        let mut survey = BoxEnclosure::<f64>::new(&atlas);
        survey.visit(&atlas.cells()[0], |_| true);
        assert!(values.iter().all(|&value| holds(&survey.wall(0).1.range(), &value.into())));
    }
}

#[test]
fn the_charts_at_infinity_face_both_ways() {
    let atlas = atlas(&[(1, [1, 0])], 2);
    for (chart, positive) in [(1, true), (2, false)] {
        let mut survey = BoxEnclosure::<f64>::new(&atlas);
        assert!(!survey.visit(&atlas.cells()[chart], |signs| signs != [Some(positive)]));
    }
}

#[test]
fn h_does_not_rise_towards_a_wall() {
    // The half x >= 0 of the finite chart holds the maximum (1/2, 0).
    let atlas = atlas(&[(1, [1, 0])], 5);
    assert!(!excluded(&atlas, &nested::<f64>(&atlas, 0, [0.5, 0.0], 1)[0], true));
}
