//! The verdict "connected", from polylines.

use ridgewalk_certify::planning::{CertifiedPath, SegmentStatus};

use super::strata::closed_rays;
use super::*;
use crate::formulas::{circle, region};

#[test]
fn only_a_point_of_the_set_is_joined_to_itself() {
    let rays = rays();
    assert_says(Verdict::by_equal_ends(&rays, &point("2")).unwrap(), &rays, ("2", "2", true), &[]);
    assert!(Verdict::by_equal_ends(&rays, &point("1")).is_err());
    assert!(Verdict::by_path(&rays, Path::at(point("2"))).is_ok());
    assert!(["1", "2 2"].iter().all(|other| Verdict::by_path(&rays, Path::at(point(other))).is_err()));
}

#[test]
fn a_path_must_start_in_the_set_and_avoid_its_factors() {
    let (rays, line) = (rays(), open("x", "x^2 + 1", "+"));
    let verdict = |set, from, to| Verdict::by_path(&rays, segment(set, &point(from), &point(to)));
    assert_says(verdict(&rays, "2", "3").unwrap(), &rays, ("2", "3", true), &[]);
    assert!(verdict(&rays, "0", "0.5").is_err() && verdict(&line, "2", "-2").is_err());

    // Nor can a segment that was proved for other factors be added to it.
    let mut path = segment(&rays, &point("3"), &point("2"));
    assert_eq!(path.clone().then(segment(&line, &point("2"), &point("-2"))), None);
    assert!(!SegmentProver::<f64>::new(line.factors()).extend(&mut path, &point("-2"), 100));
    let joined = Path::at(point("2")).then(segment(&line, &point("2"), &point("-2"))).unwrap();
    assert!(Verdict::by_path(&rays, joined).is_err());
}

#[test]
fn a_certified_path_counts_only_in_the_space_of_its_segments() {
    let [arc, other] = ["c < 1/2", "c > -1"].map(|text| given(region(&[circle()], "cs", text)));
    let mut path = CertifiedPath::at(point("3"));
    assert!(Verdict::by_certified_path(&arc, &path).is_err(), "nothing shows that it starts in the set");
    assert_eq!(path.extend::<f64>(&arc.form, &point("-3"), &[1.into()], || true), Some(SegmentStatus::Clear));
    assert_says(Verdict::by_certified_path(&arc, &path).unwrap(), &arc, ("3", "-3", true), &[]);
    assert!(Verdict::by_certified_path(&other, &path).is_err());
    assert_eq!(path.extend::<f64>(&other.form, &point("6"), &[], || true), None);
}

#[test]
fn exact_segments_may_touch_the_border_and_may_not_leave_the_set() {
    let rays = closed_rays();
    let verdict = |corners: &[&str], goes_on: bool| {
        Verdict::by_exact_segments(&rays, corners.iter().map(|corner| point(corner)).collect(), &|| goes_on)
    };
    assert_says(verdict(&["2", "1", "3"], true).unwrap().unwrap(), &rays, ("2", "3", true), &[]);
    assert!(verdict(&["2", "1", "-1"], true).unwrap().is_none());
    assert!(verdict(&["2", "3"], false).is_err());
    for corners in [&["0"][..], &["2", "3 3"], &[]] {
        assert!(verdict(corners, true).is_err(), "{corners:?}");
    }
}

#[test]
fn a_nearby_path_is_an_assumption_and_needs_connected_ends() {
    let (rays, radius) = (open("x", "x", "?"), Some(Rational::from(1)));
    let joined = Verdict::by_equal_ends(&rays, &point("2")).unwrap();
    let near = joined.clone().with_nearby_path(vec![point("3")], radius.clone()).unwrap();
    assert_eq!(near.finding().path_radius, radius);
    assert_says(near, &rays, ("2", "2", true), &[Assumption::Distances]);
    assert!(joined.with_nearby_path(Vec::new(), None).is_err());
    let apart = Verdict::by_signs(&rays, [&point("2"), &point("-2")]).unwrap().unwrap();
    assert!(apart.with_nearby_path(vec![point("2"), point("-2")], radius).is_err());
}

#[test]
fn only_a_point_outside_the_set_stands_for_another() {
    let rays = rays();
    let joined = Verdict::by_path(&rays, segment(&rays, &point("2"), &point("3"))).unwrap();
    let from = |set, from, to| joined.clone().projected_from(set, [&point(from), &point(to)]);
    assert_says(from(&rays, "2", "3").unwrap(), &rays, ("2", "3", true), &[]);
    assert_says(from(&rays, "0.9", "3").unwrap(), &rays, ("0.9", "3", true), &[Assumption::Distances]);
    assert!(from(&rays, "-2", "3").is_err() && from(&rays, "2", "-3").is_err());
    assert!(from(&open("x", "x", "+"), "-2", "3").is_err(), "it is outside another set");
}
