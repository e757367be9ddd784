//! With a true roadmap, nothing false can be claimed of paths and components.

use ridgewalk_certify::certificate::permuted;
use ridgewalk_certify::verdict::{Count, Entry};

use super::*;

fn entry(sample: &str, signs: &str) -> Entry {
    Entry {
        signs: Some(signs.into()),
        euler: Some(1),
        sample: point(sample),
        sample_radius: None,
        multiplicity: None,
        walls: None,
    }
}

#[test]
fn a_path_must_join_its_ends_inside_the_set() {
    let outside = set("xy", "x^2 + y^2 - 1, x + 9", "+?");
    let check = |(from, to, polyline): &(Point, Point, Polyline)| {
        OpenSource::default().checker().path(&outside, [from, to], polyline)
    };
    let stay = |at: &str| (point(at), point(at), polyline(at));
    let honest = (point("-2 0"), point("2 0"), polyline("-2 0, 0 2, 2 0"));
    assert_refused(
        &honest,
        check,
        &[
            ("it crosses the disc", &|p| p.2 = polyline("-2 0, 2 0")),
            ("one corner is in the disc", &|p| p.2.corners.insert(1, point("0 0"))),
            ("it touches the disc", &|p| p.2 = polyline("-2 0, -2 1, 2 1, 2 0")),
            ("it starts elsewhere", &|p| p.0 = point("-10 0")),
            ("it ends elsewhere", &|p| p.1 = point("-10 0")),
            ("it is in the disc", &|p| *p = stay("0 0")),
            ("it is on a wall", &|p| *p = stay("-9 0")),
            ("a long start", &|p| *p = stay("2 0 0")),
            ("a long corner", &|p| p.2.corners[1].push(0.into())),
            ("the precision", &|p| p.2.bits = NO_BITS),
        ],
    );
    let mut stopped = OpenSource { stops: 1..2, ..OpenSource::default() };
    assert!(stopped.checker().path(&outside, [&honest.0, &honest.1], &honest.2).is_err());
}

#[test]
fn only_points_on_different_rays_are_apart() {
    let (rays, roadmap) = rays();
    let apart = |from, to| source(&roadmap).checker().apart(&rays, [&point(from), &point(to)]).is_ok();
    assert!(apart("-3", "2") && !apart("3", "2") && !apart("0", "2"));
    let mut idle = source(&roadmap);
    idle.idle = true;
    assert!(idle.checker().apart(&rays, [&point("-3"), &point("2")]).is_err());
}

#[test]
fn every_field_of_a_list_of_components_is_checked() {
    let quadrants = set("xy", "x, y", "??");
    let roadmap = summits(&quadrants, 3, Completeness::Regions);
    let components = vec![entry("1 2", "++"), entry("-1 2", "-+"), entry("1 -2", "+-"), entry("-1 -2", "--")];
    assert_refused(
        &Count { count: 4.into(), orbits: Some(3), components },
        |claim| source(&roadmap).checker().components(&quadrants, claim),
        &[
            ("the count", &|c| c.count += 1),
            ("too few orbits", &|c| c.orbits = Some(2)),
            ("too many orbits", &|c| c.orbits = Some(4)),
            ("an entry is left out", &|c| drop(c.components.pop())),
            ("an entry is repeated", &|c| c.components[3] = entry("2 1", "++")),
            ("the signs", &|c| c.components[0].signs = Some("--".into())),
            ("the Euler characteristic", &|c| c.components[0].euler = Some(0)),
            ("a multiplicity", &|c| c.components[0].multiplicity = Some(2.into())),
            ("walls", &|c| c.components[0].walls = Some(vec![1])),
        ],
    );
}

#[test]
fn a_permutation_uses_each_coordinate_once() {
    let (from, to) = (point("1 2 3"), point("9 7 8"));
    assert_eq!(permuted([&from, &to], None), Ok(point("3 1 2")));
    assert_eq!(permuted([&from, &to], Some(&[1, 0, 2])), Ok(point("2 1 3")));
    assert!(permuted([&from, &to], Some(&[1, 1, 2])).is_err() && permuted([&from, &to[1..]], None).is_err());
}
