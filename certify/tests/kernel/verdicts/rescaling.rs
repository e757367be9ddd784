//! Verdicts that are carried over from a set in other units.

use ridgewalk_certify::rejection::Checked;
use ridgewalk_certify::stratified::Polynomials;
use ridgewalk_certify::verdict::{AffineMap, Rescaling};

use super::strata::{closed_rays, count_of};
use super::symmetry::orbit;
use super::*;
use crate::common::{for_all, ratio};

fn map(origin: &str, scales: &str) -> AffineMap {
    AffineMap { origin: point(origin), scales: point(scales) }
}

/// The set |x - 5| > 10, whose image is the rays.
fn far_rays(map: AffineMap, goes_on: bool) -> (Open, Checked<Rescaling>) {
    let (set, (graph, roots)) = (open("x", "(x - 5)^2 - 100", "+"), expressions("x", "(x - 5)^2 - 100"));
    let rescaling = Rescaling::new(&set, (&graph, &roots), map, &|| goes_on);
    (set, rescaling.map(|(rescaling, ..)| rescaling))
}

#[test]
fn the_new_polynomials_have_the_signs_of_the_old_ones() {
    let text = "-3*(x - 2*y)^3*(x*y - 1)^2, x^2 + y^2 - 5, -7, 0, (x + 1)^2 - x^2 - 2*x - 1, -y";
    let (graph, roots) = expressions("xy", text);
    let old = Polynomials::new(graph.clone(), 2, &roots);
    for_all(60, ([-9..9_i64, -9..9], [1..999_i64, 1..999], [-3..3_i64, -3..3]), |(origin, scales, x)| {
        let map = AffineMap {
            origin: origin.map(|x| ratio(x, 7)).into(),
            scales: scales.map(|x| ratio(x, 30)).into(),
        };
        let (rescaling, image, differences) =
            Rescaling::new(&given(()), (&graph, &roots), map, &|| true).unwrap();
        let x = x.map(Rational::from);
        let u = rescaling.map().measured(&x);
        assert_eq!(rescaling.map().restored(&u), x);
        let new = Polynomials::new(image, 2, &differences).values_at(&u);
        assert!(new.iter().map(Rational::cmp0).eq(old.values_at(&x).iter().map(Rational::cmp0)));
    });
}

#[test]
fn a_map_needs_a_positive_scale_for_each_coordinate() {
    assert!(far_rays(map("5", "10"), true).1.is_ok() && far_rays(map("5", "10"), false).1.is_err());
    assert!(["0", "-10", "", "10 10"].iter().all(|scales| far_rays(map("5", scales), true).1.is_err()));
}

#[test]
fn only_an_answer_about_the_image_is_restored() {
    let (set, Ok(rescaling)) = far_rays(map("5", "10"), true) else { panic!("the map is refused") };
    let image = Given { id: rescaling.image(), ..rays() };
    let joined = |set: &Open| Verdict::by_path(set, segment(set, &point("2"), &point("3"))).unwrap();
    let restored = rescaling.restore_connectivity(joined(&image)).unwrap();
    assert_eq!(restored.finding().path, Some(vec![point("25"), point("35")]));
    assert_says(restored, &set, ("25", "35", true), &[]);
    assert!(rescaling.restore_connectivity(joined(&rays())).is_err());

    let near = joined(&image).with_nearby_path(vec![point("2"), point("3")], Some(ratio(1, 2))).unwrap();
    let restored = rescaling.restore_connectivity(near).unwrap();
    assert_eq!(restored.finding().path_radius, Some(5.into()));
    assert_says(restored, &set, ("25", "35", true), &[Assumption::Distances]);

    let member = |set| {
        rescaling.restore_decision(Verdict::by_member(set, point("2")).unwrap(), |u, map| map.restored(&u))
    };
    assert_eq!(member(&image).unwrap().assumptions(), [Assumption::Pieces(Rigour::Exact)]);
    assert_eq!(member(&image).unwrap().about(set.id).unwrap().0, point("25"));
    assert!(member(&rays()).is_err());
}

#[test]
fn a_restored_count_keeps_its_assumptions_and_stretches_its_radii() {
    let (set, Ok(rescaling)) = far_rays(map("5", "10"), true) else { panic!("the map is refused") };
    let count = count_of(&Given { id: rescaling.image(), ..closed_rays() }).with_orbits(2, Rigour::Exact);
    let restored = rescaling.restore_count(count.clone(), true).unwrap();
    assert_eq!(restored.assumptions(), count.assumptions());
    let finding = restored.about(set.id).unwrap();
    let samples =
        Vec::from_iter(finding.components.into_iter().map(|entry| (entry.sample, entry.sample_radius)));
    assert_eq!(samples, ["-15", "25"].map(|x| (point(x), Some(10.into()))));
    assert_eq!(finding.orbits, Some(2));
    assert_eq!(rescaling.restore_count(count, false).unwrap().finding().orbits, None);
    assert!(rescaling.restore_count(count_of(&closed_rays()), true).is_err());
}

#[test]
fn orbits_are_restored_only_by_a_symmetric_map() {
    let (graph, roots) = expressions("xyz", "x^2 + y^2 + z^2");
    let orbits = |origin, scales, list: &[_]| {
        let (rescaling, ..) =
            Rescaling::new(&given(()), (&graph, &roots), map(origin, scales), &|| true).unwrap();
        let count =
            Verdict::by_orbits(&Given { id: rescaling.image(), form: "Q" }, list, Rigour::Exact).unwrap();
        rescaling.restore_count(count, true).ok().map(|verdict| verdict.finding().orbits)
    };
    assert_eq!(orbits("1 1 1", "2 2 2", &[]), Some(Some(0)));
    assert_eq!(orbits("1 1 0", "2 2 2", &[]), Some(None));
    assert_eq!(orbits("1 1 1", "2 2 3", &[]), Some(None));
    assert_eq!(orbits("1 1 1", "2 2 2", &[orbit(&[true, false])]), None);
}
