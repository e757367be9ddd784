//! Verdicts about symmetric sets in three variables.

use ridgewalk_certify::rejection::Checked;
use ridgewalk_certify::statement::PowerSumSet;
use ridgewalk_certify::verdict::{ChamberWalls, Entry, OrbitEntry, OrbitLocation, Subspace};

use super::*;

/// The set where one polynomial in the power sums P and Q does not vanish.
pub(super) type Symmetric = Given<&'static str>;

fn on_subspace(set: &Symmetric, runs: &[u32]) -> Open {
    let variables = &"xyz"[..runs.len()];
    let sum = |k: u32| {
        String::from_iter(runs.iter().zip(variables.chars()).map(|(run, x)| format!("+ {run}*{x}^{k}")))
    };
    open(
        variables,
        &set.form.replace('P', &format!("({})", sum(1))).replace('Q', &format!("({})", sum(2))),
        "?",
    )
}

impl PowerSumSet for Symmetric {
    type Part = Open;

    fn shape(&self) -> (u32, usize) {
        (3, 2)
    }

    fn in_power_sums(&self) -> Checked<Option<Open>> {
        Ok(Some(open("PQ", self.form, "?")))
    }

    fn on_subspace(&self, runs: &[u32]) -> Checked<Open> {
        Ok(on_subspace(self, runs))
    }
}

fn in_full(set: &Symmetric) -> Open {
    Given { id: set.id, ..on_subspace(set, &[1, 1, 1]) }
}

#[test]
fn the_signs_of_power_sums_are_taken_in_the_whole_space() {
    let verdict = |set, to| Verdict::by_signs_of_power_sums(set, [&point("1 1 1"), &point(to)]);
    let (halves, punctured, sphere) = (given("P"), given("Q"), given("Q - 4"));
    assert_says(verdict(&halves, "-1 -1 -1").unwrap().unwrap(), &halves, ("1 1 1", "-1 -1 -1", false), &[]);
    assert_says(verdict(&sphere, "0 1 -2").unwrap().unwrap(), &sphere, ("1 1 1", "0 1 -2", false), &[]);
    assert!(verdict(&punctured, "-1 -1 -1").unwrap().is_none());
    assert!(verdict(&halves, "1 0 -1").is_err() && verdict(&halves, "-1 -1").is_err());
}

#[test]
fn a_path_is_lifted_only_to_the_subspace_that_it_was_proved_in() {
    let (set, other) = (given("Q - 4"), given("Q - 5"));
    assert!(Subspace::new(&set, &[1, 1]).is_err());
    let (subspace, whole) = (Subspace::new(&set, &[1, 2]).unwrap(), in_full(&set));
    let path = segment(subspace.part(), &point("1.5 0"), &point("0 1"));
    assert_says(subspace.lift(&whole, &[1, 0, 1], &path).unwrap(), &set, ("0 1.5 0", "1 0 1", true), &[]);
    for variables in [&[0, 0, 1][..], &[0, 1], &[0, 1, 2]] {
        assert!(subspace.lift(&whole, variables, &path).is_err(), "{variables:?}");
    }
    assert!(subspace.lift(&in_full(&other), &[1, 0, 1], &path).is_err());
    let foreign = segment(&on_subspace(&other, &[1, 2]), &point("0 0"), &point("2.1 0"));
    assert!(subspace.lift(&whole, &[1, 0, 1], &foreign).is_err());
    assert!(subspace.lift(&whole, &[1, 0, 1], &Path::at(point("2 0"))).is_err());
}

pub(super) fn orbit(walls: &[bool]) -> OrbitEntry {
    OrbitEntry { component: Entry::new(None, None, point("0 1 2")), walls: ChamberWalls(walls.to_vec()) }
}

#[test]
fn an_orbit_has_one_component_for_each_coset_of_its_walls() {
    let (set, orbits) = (given("Q"), [orbit(&[true, true]), orbit(&[true, false]), orbit(&[false, false])]);
    let verdict = Verdict::by_orbits(&set, &orbits, Rigour::Modular).unwrap();
    assert_eq!(verdict.assumptions(), [Assumption::ChamberGluing(Rigour::Modular), Assumption::Distances]);
    let finding = verdict.about(set.id).unwrap();
    assert_eq!((finding.count, finding.orbits), ((1 + 3 + 6).into(), Some(3)));
    assert!(Verdict::by_orbits(&set, &[orbit(&[true])], Rigour::Exact).is_err());
}

#[test]
fn a_location_must_sort_its_own_point() {
    // In the first orbit the two least coordinates can be exchanged.
    let (set, orbits) = (given("Q"), [orbit(&[true, false]), orbit(&[true, true])]);
    let verdict = |to: &str, orbit: usize, ranking: &[usize]| {
        let locations = [OrbitLocation { orbit: 0, ranking: &[0, 1, 2] }, OrbitLocation { orbit, ranking }];
        Verdict::by_orbit_locations(&set, &orbits, [&point("1 2 3"), &point(to)], locations, Rigour::Exact)
    };
    let gluing = [Assumption::ChamberGluing(Rigour::Exact)];
    for (to, orbit, ranking, connected) in [
        ("2 1 3", 0, [1, 0, 2], true),
        ("1 1 3", 0, [1, 0, 2], true),
        ("1 3 2", 0, [0, 2, 1], false),
        ("4 5 6", 1, [0, 1, 2], false),
    ] {
        assert_says(verdict(to, orbit, &ranking).unwrap(), &set, ("1 2 3", to, connected), &gluing);
    }
    assert!(verdict("1 2 3", 0, &[0, 2, 1]).is_err(), "it would separate a point from itself");
    assert!(verdict("1 2 3", 0, &[0, 0, 2]).is_err());
    assert!(verdict("1 2 3", 2, &[0, 1, 2]).is_err());
    assert!(verdict("1 2", 0, &[0, 1, 2]).is_err());
}
