//! Verdicts from routing points, on the line.

use ridgewalk_certify::path::Destination;
use ridgewalk_certify::rejection::{Checked, Rejection};
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::routing_point::RoutingPoint;
use ridgewalk_certify::superlevel_path::LevelPath;
use ridgewalk_certify::verdict::{AscentStart, ComponentGraph, SaddleCrossing};

use super::*;

fn function(set: &Open) -> RoutingFunction {
    RoutingFunction::new(set.factors().clone(), point("0"), 3)
}

fn routing_point(function: &RoutingFunction, x: f64, second_derivative: f64) -> RoutingPoint {
    RoutingPoint::isolate(&mut function.evaluator(), &[x], &[second_derivative.recip()], &[vec![1.0]])
        .unwrap()
}

/// On the rays, h = log(x^2 - 1) - (3/2) log(1 + x^2) has its maxima where x^2 = 5.
fn maxima(function: &RoutingFunction) -> Vec<RoutingPoint> {
    [-1.0, 1.0].map(|side| routing_point(function, side * 5_f64.sqrt(), -5.0 / 12.0)).into()
}

fn graph_of(rays: &Open) -> ComponentGraph {
    let function = function(rays);
    ComponentGraph::new(rays, function.clone(), maxima(&function), &[], Rigour::Modular).unwrap()
}

/// The straight path to the maximum on the same side of 0.
fn ascent<'a>(set: &'a Open, graph: &'a ComponentGraph) -> impl FnMut(AscentStart) -> Checked<Path> + 'a {
    |start| Ok(segment(set, start.point, graph.points()[usize::from(start.point[0] > 0)].anchor()))
}

const COMPLETE: [Assumption; 1] = [Assumption::CompleteList(Rigour::Modular)];

#[test]
fn the_points_must_be_distinct_routing_points_of_the_function_in_the_set() {
    let rays = rays();
    let (h, other) = (function(&rays), function(&rays));
    let accepts = |set, points| ComponentGraph::new(set, h.clone(), points, &[], Rigour::Exact).is_ok();
    assert!(accepts(&rays, maxima(&h)));
    assert!(!accepts(&rays, maxima(&other)));
    assert!(!accepts(&rays, [maxima(&h), maxima(&h)].concat()));
    assert!(!accepts(&rays, [maxima(&h), vec![routing_point(&h, 0.0, -5.0)]].concat()));
    assert!(!accepts(&open("x", "x^2 + 1", "+"), maxima(&h)));
}

#[test]
fn a_point_is_moved_by_whole_turns_only_on_the_circles_of_its_function() {
    let rays = rays();
    let (h, other) = (function(&rays), function(&rays));
    assert!(maxima(&h)[0].turned::<f64>(&h, &[]).is_some());
    assert!(maxima(&h)[0].turned::<f64>(&other, &[]).is_none());
}

#[test]
fn a_count_needs_one_sample_in_each_component() {
    let rays = rays();
    let graph = graph_of(&rays);
    let count = |samples: &[&str]| {
        graph.count(&rays, samples.iter().map(|x| point(x)).collect(), false, &mut ascent(&rays, &graph))
    };
    let verdict = count(&["3", "-2"]).unwrap();
    assert_eq!((verdict.assumptions(), verdict.rigour()), (&COMPLETE[..], Rigour::Modular));
    let finding = verdict.about(rays.id).unwrap();
    assert_eq!((finding.count, finding.orbits), (2.into(), None));
    assert!(finding.components.iter().all(|entry| entry.euler == Some(1) && entry.signs == Some("+".into())));
    for samples in [&["3"][..], &["3", "2"], &["3", "0"], &["3", "-2", "-3"]] {
        assert!(count(samples).is_err(), "{samples:?}");
    }
}

#[test]
fn a_graph_says_nothing_about_a_larger_set_with_the_same_factors() {
    let rays = rays();
    // x^2 != 1 has a third component.
    let (graph, larger) = (graph_of(&rays), given((rays.factors().clone(), "?")));
    let ascend = &mut ascent(&rays, &graph);
    assert!(graph.count(&larger, vec![point("-2"), point("2")], false, ascend).is_err());
    assert!(graph.separate(&larger, [&point("-2"), &point("2")], false, ascend).is_err());
    assert!(graph.locate(&larger, &point("2"), "the point", ascend).is_err());
}

#[test]
fn two_points_are_separated_only_by_their_own_ascents() {
    let (rays, line) = (rays(), open("x", "x^2 + 1", "+"));
    let graph = graph_of(&rays);
    let separate = |to: &str, ascend: &mut dyn FnMut(AscentStart) -> Result<Path, Rejection>| {
        graph.separate(&rays, [&point("2"), &point(to)], false, ascend)
    };
    assert_says(separate("-3", &mut ascent(&rays, &graph)).unwrap(), &rays, ("2", "-3", false), &COMPLETE);
    assert!(separate("3", &mut ascent(&rays, &graph)).is_err());
    assert!(separate("0", &mut ascent(&rays, &graph)).is_err());

    let anchor = |start: AscentStart| graph.points()[usize::from(start.point[0] == 2)].anchor();
    assert!(separate("3", &mut |start| Ok(Path::at(anchor(start).clone()))).is_err(), "it starts elsewhere");
    assert!(separate("3", &mut |start| Ok(segment(&line, start.point, anchor(start)))).is_err(), "a wall");
    assert!(separate("-3", &mut |start| Ok(Path::at(start.point.to_vec()))).is_err(), "it is no ascent");
}

/// h = log(1 + 3x^2) - (3/2) log(1 + x^2) has maxima at -1 and 1, and a saddle at 0.
fn hills(function: &RoutingFunction) -> (Vec<RoutingPoint>, [Destination; 2]) {
    let points =
        [(1.0, -0.75), (-1.0, -0.75), (0.0, 3.0)].map(|(x, second)| routing_point(function, x, second));
    let mut sides = LevelPath::leave(function, &points[2], &[0.125]).unwrap();
    let destinations = [0, 1].map(|k| sides[k].arrive(&points[k], 100).unwrap());
    (points.into(), destinations)
}

#[test]
fn a_saddle_is_crossed_only_by_both_sides_of_one_proof() {
    let line = open("x", "1 + 3*x^2", "+");
    let (h, other) = (function(&line), function(&line));
    let ((points, [right, left]), (_, again), (foreign_points, foreign)) =
        (hills(&h), hills(&h), hills(&other));
    let components = |crossings: &[SaddleCrossing]| {
        let graph = ComponentGraph::new(&line, h.clone(), points.clone(), crossings, Rigour::Exact);
        graph.ok().map(|graph| graph.firsts().len())
    };
    assert_eq!(components(&[(2, [&right, &left])]), Some(1));
    assert_eq!(components(&[]), None);
    assert_eq!(components(&[(2, [&right, &right])]), None);
    assert_eq!(components(&[(2, [&right, &again[1]])]), None, "another proof may have the sides exchanged");
    assert_eq!(components(&[(2, foreign.each_ref())]), None);
    assert_eq!(components(&[(0, [&right, &left])]), None);
    assert_eq!(components(&[(3, [&right, &left])]), None);

    assert!(LevelPath::leave(&h, &foreign_points[2], &[0.125]).is_none());
    let [mut side, _] = LevelPath::leave(&h, &points[2], &[0.125]).unwrap();
    assert!(side.arrive(&foreign_points[0], 100).is_none());
}
