//! Verdicts that are carried over from a lifted set, on an angle from 0 to 2.

use ridgewalk_certify::planning::{AngleEmbedding, Axis, Symbol};
use ridgewalk_certify::verdict::{AngleLifting, Count, Entry};

use super::symmetry::orbit;
use super::*;
use crate::formulas::region;

fn limits() -> Axis {
    Axis::Interval(0.into(), 2.into())
}

fn arc(conditions: &str) -> Given<FormulaSpace> {
    given(region(&[(limits(), Symbol::Angle)], "cs", conditions))
}

fn lifting(set: &Given<FormulaSpace>) -> AngleLifting {
    AngleLifting::new(set, vec![AngleEmbedding::new(limits(), 0, 1)], || true).unwrap()
}

#[test]
fn a_lifting_needs_an_embedding_of_each_angle_and_walls_that_miss_the_limits() {
    let accepts = |conditions, embeddings| AngleLifting::new(&arc(conditions), embeddings, || true).is_some();
    let embedding = AngleEmbedding::new(limits(), 0, 1);
    assert!(accepts("c < 1/2", vec![embedding.clone()]));
    assert!(!accepts("c < 1/2", vec![AngleEmbedding::new(Axis::Circle, 0, 1)]));
    assert!(!accepts("c < 1/2", vec![None]) && !accepts("c < 1/2", Vec::new()));
    // cos 2 = -0.41614683654714238699756822950...
    assert!(!accepts("c < -0.41614683654714238699756822950", vec![embedding]));
}

#[test]
fn an_answer_is_lowered_only_for_the_points_that_were_lifted() {
    let set = arc("c < 1/2");
    let lifting = lifting(&set);
    let image = Given { id: lifting.image(), ..open("cs", "1/2 - c", "+") };
    let lower = |image: &Open, lifted: &str, end: &str| {
        let verdict = Verdict::by_equal_ends(image, &lifting.up(&point(lifted)).unwrap().0).unwrap();
        lifting.lower_connectivity(verdict, [&point(lifted), &point(end)])
    };
    assert_says(lower(&image, "1.5", "1.5").unwrap(), &set, ("1.5", "1.5", true), &[]);
    assert_says(lower(&image, "2", "2").unwrap(), &set, ("2", "2", true), &[]);
    assert!(lower(&image, "1.5", "1.6").is_err() && lower(&image, "1.5", "1.5 0").is_err());
    assert!(lower(&open("cs", "1/2 - c", "+"), "1.5", "1.5").is_err());
    // A point past the limit is moved to it, which is a projection.
    assert_says(lower(&image, "2", "3").unwrap(), &set, ("2", "3", true), &[Assumption::Distances]);
}

#[test]
fn a_point_of_the_set_must_be_proved_to_keep_its_component() {
    let set = arc("c < 1/2");
    let lifting = lifting(&set);
    let plane = Given { id: lifting.image(), ..open("cs", "2 - c", "+") };
    let lower = |end: &str| {
        let verdict = Verdict::by_equal_ends(&plane, &lifting.up(&point(end)).unwrap().0).unwrap();
        lifting.lower_connectivity(verdict, [&point(end), &point(end)])
    };
    // The wall is at pi/3 = 1.047197551196597746154214461093...
    assert!(lower("1.04719755119659774615421447").is_err());
    assert_eq!(lower("1.04719755119659774615421446").unwrap().assumptions(), [Assumption::Distances]);
}

#[test]
fn a_count_is_lowered_with_the_signs_of_whole_families_and_without_orbits() {
    let set = arc("c < 1/2");
    let lifting = lifting(&set);
    let lowered = |signs: &str| {
        let components = vec![Entry::new(Some(signs.into()), Some(1), point("0 1"))];
        lifting.lower_entries(Count { count: 1.into(), orbits: Some(1), components }, &[0, 0, 1])
    };
    let components = vec![Entry::new(Some("-+".into()), Some(1), point("1.571"))];
    assert_eq!(lowered("--+0"), Count { count: 1.into(), orbits: None, components });
    assert_eq!(lowered("-++0").components[0].signs, None);

    let lower = |id, list: &[_]| {
        lifting
            .lower_count(Verdict::by_orbits(&Given { id, form: "Q" }, list, Rigour::Modular).unwrap(), &[0])
    };
    let empty = lower(lifting.image(), &[]).unwrap();
    assert_eq!(empty.rigour(), Rigour::Modular);
    assert_eq!(empty.about(set.id).unwrap().count, 0);
    assert!(lower(set.id, &[]).is_err());
    assert!(lower(lifting.image(), &[orbit(&[true, false])]).is_err(), "three components would become one");
}
