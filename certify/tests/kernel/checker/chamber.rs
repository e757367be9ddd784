//! Symmetric sets whose orbits are known, with a source of evidence that searches their faces.

use ridgewalk_certify::certificate::ChamberLocation;
use ridgewalk_certify::fibre::{Vandermonde, power_sums};
use ridgewalk_certify::ode::VectorField;
use ridgewalk_certify::statement::SymmetricSet;
use ridgewalk_certify::verdict::{Count, Entry};

use super::*;
use crate::search::newton;
use crate::text::number;

/// A set in the power sums P, Q and R, and how its evidence is forged.
#[derive(Clone)]
struct Symmetric {
    n: u32,
    alternate: &'static [&'static [u32]],
    factors: &'static str,
    signs: &'static str,
    too_large: bool,
    scales: fn(&mut Point),
    entry_path: fn(&mut Polyline),
    fibre: fn(&mut Fibre),
    /// The length of the last list of routing points.
    listed: usize,
    statement: StatementId,
}

fn symmetric(n: u32, alternate: &'static [&[u32]], factors: &'static str, signs: &'static str) -> Symmetric {
    let (scales, entry_path, fibre) = (|_: &mut _| (), |_: &mut _| (), |_: &mut _| ());
    Symmetric {
        n,
        alternate,
        factors,
        signs,
        too_large: false,
        scales,
        entry_path,
        fibre,
        listed: 0,
        statement: StatementId::fresh(),
    }
}

impl Symmetric {
    /// The set on a face or on its span, with the values `scales` times the variables.
    fn part(&self, runs: &[u32], scales: &[Rational], increasing: bool) -> Set {
        let variables = &"vwxyz"[..runs.len()];
        let values: Vec<String> =
            zip(variables.chars(), scales).map(|(x, s)| format!("(({s})*{x})")).collect();
        let (mut factors, mut signs) = (self.factors.to_string(), self.signs.to_string());
        for (name, k) in zip(['P', 'Q', 'R'], 1..) {
            let terms: String = zip(runs, &values).map(|(run, x)| format!("+ {run}*{x}^{k}")).collect();
            factors = factors.replace(name, &format!("({terms})"));
        }
        for pair in values.windows(2).filter(|_| increasing) {
            (factors, signs) = (format!("{factors}, {} - {}", pair[1], pair[0]), signs + "+");
        }
        set(variables, &factors, &signs)
    }
}

impl Stated for Symmetric {
    fn statement(&self) -> StatementId {
        self.statement
    }
}

impl PowerSumSet for Symmetric {
    type Part = Set;

    fn shape(&self) -> (u32, usize) {
        (self.n, self.alternate[0].len())
    }

    fn in_power_sums(&self) -> Checked<Option<Set>> {
        Ok(Some(set(&"PQR"[..self.shape().1], self.factors, self.signs)))
    }

    fn on_subspace(&self, runs: &[u32]) -> Checked<Set> {
        Ok(self.part(runs, &vec![1.into(); runs.len()], false))
    }
}

impl SymmetricSet for Symmetric {
    fn check_size(&self) -> Checked {
        size(self.too_large)
    }

    fn on_open_face(&self, runs: &[u32], scales: &[Rational]) -> Checked<Set> {
        Ok(self.part(runs, scales, true))
    }
}

/// The values on a face that have the power sums of a sorted point.
fn canonical(face: &[u32], point: &[Rational]) -> Option<Point> {
    let mut rest = point;
    let runs: Vec<_> = face.iter().map(|&run| rest.split_off(..run as usize).unwrap()).collect();
    if runs.iter().all(|run| run.first() == run.last()) {
        return Some(runs.iter().map(|run| run[0].clone()).collect());
    }
    let means: Vec<f64> =
        runs.iter().map(|run| run.iter().sum::<Rational>().to_f64() / run.len() as f64).collect();
    let sums = power_sums(point.iter().map(|x| (x.to_f64(), 1)), face.len());
    let mut system = Vandermonde::new(face, &sums);
    let values = newton(&means, |y| (system.velocity(y).to_vec(), system.jacobian(y).to_vec()));
    let solved = values.is_sorted() && system.velocity(&values).iter().all(|error| error.abs() < 1e-12);
    solved.then(|| values.iter().map(exact).collect())
}

impl EvidenceSource for Symmetric {
    fn proceed(&self) -> bool {
        true
    }

    fn algebra(&self) -> &'static dyn LinearAlgebraAtAnyPrecision {
        &Algebra
    }
}

impl OpenEvidenceSource for Symmetric {
    fn roadmap(&mut self, face: &[u32]) -> Option<(RoadmapEvidence, Point)> {
        let mut scales = vec![Rational::from(1); face.len()];
        (self.scales)(&mut scales);
        let roadmap = summits(&self.part(face, &scales, true), 9, Completeness::Exact);
        self.listed = roadmap.points.len();
        Some((roadmap, scales))
    }

    fn ascent(&mut self, _: &[u32], _: &[Rational]) -> Option<Polyline> {
        None
    }

    fn entry_path(&mut self, _: &[u32], start: &[Rational]) -> Option<Polyline> {
        let inside = zip(start, 0..).map(|(x, k)| x + number("1e-9") * k).collect();
        let mut polyline = Polyline { corners: vec![start.to_vec(), inside], bits: 53 };
        (self.entry_path)(&mut polyline);
        Some(polyline)
    }

    fn fibre(&mut self, start: &[Rational]) -> Option<Fibre> {
        let (face, values) =
            self.alternate.iter().find_map(|face| Some((face.to_vec(), canonical(face, start)?)))?;
        let mut fibre =
            Fibre { polyline: Polyline { corners: vec![start.to_vec()], bits: 53 }, face, values, bits: 53 };
        (self.fibre)(&mut fibre);
        Some(fibre)
    }

    fn recount(&mut self, _: &[u32], _: &RoutingFunction, _: bool) -> Option<usize> {
        Some(self.listed)
    }
}

fn orbit(sample: &str, multiplicity: u32, walls: &[usize], euler: Option<i64>) -> Entry {
    let (multiplicity, walls) = (Some(multiplicity.into()), Some(walls.to_vec()));
    Entry { multiplicity, walls, ..Entry::new(None, euler, point(sample)) }
}

fn count(count: u32, components: Vec<Entry>) -> Count {
    Count { count: count.into(), orbits: Some(components.len()), components }
}

fn check_count((set, claim): &(Symmetric, Count)) -> Checked {
    let mut source = set.clone();
    let mut checker = OpenChecker::new(&mut source);
    let chamber = checker.chamber(set)?;
    checker.orbits(&chamber, claim)
}

/// The two sides of the plane x + y + z = 0.
fn sides() -> Symmetric {
    symmetric(3, &[&[1, 2]], "P", "?")
}

/// The four caps of the unit ball around the positive axes.
fn caps() -> Symmetric {
    symmetric(4, &[&[1, 2, 1]], "1 - Q, R - 0.75", "++")
}

/// Goes out to the start with its first two coordinates the wrong way round, and back.
fn stray(polyline: &mut Polyline) {
    let mut corner = polyline.corners[0].clone();
    corner[0] = corner[1].clone() + number("1e-9");
    polyline.corners.splice(1..1, [corner, polyline.corners[0].clone()]);
}

#[test]
fn every_field_of_a_list_of_orbits_is_checked() {
    let both = vec![orbit("1 2 4", 1, &[1, 2], Some(1)), orbit("-2 -1 -1", 1, &[1, 2], Some(1))];
    assert_refused(
        &(sides(), count(2, both)),
        check_count,
        &[
            ("the count", &|(_, c)| c.count += 1),
            ("the number of orbits", &|(_, c)| c.orbits = Some(1)),
            ("an orbit is repeated", &|(_, c)| c.components[1].sample = point("1 1 1")),
            ("the Euler characteristic", &|(_, c)| c.components[0].euler = Some(0)),
            ("the size", &|(s, _)| s.too_large = true),
            ("a scale too many", &|(s, _)| s.scales = |scales| scales.push(1.into())),
            ("a negative scale", &|(s, _)| {
                s.scales = |scales| scales.iter_mut().skip(1).for_each(|s| *s *= -1)
            }),
            ("a path leaves its face", &|(s, _)| s.entry_path = stray),
            ("a path leaves the chamber", &|(s, _)| s.fibre = |fibre| stray(&mut fibre.polyline)),
            ("the precision", &|(s, _)| s.fibre = |fibre| fibre.bits = NO_BITS),
            ("a value too many", &|(s, _)| {
                s.fibre = |fibre| fibre.values.extend((fibre.values[0] > 0).then(Rational::new))
            }),
            ("a point on a face has other values", &|(s, _)| {
                s.fibre = |fibre| fibre.values.iter_mut().filter(|x| **x == -2).for_each(|x| *x -= 1);
            }),
        ],
    );
}

#[test]
fn an_orbit_touches_just_its_own_walls() {
    let cap =
        |multiplicity, walls| count(multiplicity, vec![orbit("0.95 0 0.1 0", multiplicity, walls, None)]);
    assert_refused(
        &(caps(), cap(4, &[1, 2])),
        check_count,
        &[
            ("it touches all", &|(_, c)| *c = cap(1, &[1, 2, 3])),
            ("it touches one", &|(_, c)| *c = cap(12, &[2])),
        ],
    );
}

#[test]
fn faces_are_glued_across_their_ridges() {
    let half = symmetric(5, &[&[1, 1, 1, 2], &[1, 2, 1, 1]], "P", "+");
    assert_eq!(check_count(&(half, count(1, vec![orbit("1 2 3 4 4", 1, &[1, 2, 3, 4], None)]))), Ok(()));
}

fn placement(
    set: &Symmetric,
    at: &str,
    orbit: usize,
    walls: &[usize],
    groups: &[&[usize]],
) -> (Point, ChamberLocation) {
    let mut sorted = point(at);
    sorted.sort();
    let Fibre { face, values: canonical, .. } = set.clone().fibre(&sorted).unwrap();
    let (walls, groups) = (walls.to_vec(), groups.iter().map(|group| group.to_vec()).collect());
    (
        point(at),
        ChamberLocation {
            orbit,
            face,
            canonical,
            canonical_radius: number("1e-2"),
            moved: false,
            walls,
            groups,
        },
    )
}

fn connected(
    set: &Symmetric,
    from: &(Point, ChamberLocation),
    to: &(Point, ChamberLocation),
) -> Checked<bool> {
    let mut source = set.clone();
    let mut checker = OpenChecker::new(&mut source);
    let chamber = checker.chamber(set)?;
    checker.locations(&chamber, [&from.0, &to.0], [&from.1, &to.1])
}

#[test]
fn points_are_connected_only_within_a_cap() {
    let caps = caps();
    let first = placement(&caps, "0.95 0 0.1 -0.1", 0, &[1, 2], &[&[1, 2, 3], &[0]]);
    let same = placement(&caps, "0.95 0.1 0 0", 0, &[1, 2], &[&[1, 2, 3], &[0]]);
    let mut other = placement(&caps, "0 0.95 0 0", 0, &[1, 2], &[&[0, 2, 3], &[1]]);
    assert_eq!((connected(&caps, &first, &same), connected(&caps, &first, &other)), (Ok(true), Ok(false)));
    other.1.groups.clone_from(&first.1.groups);
    assert!(connected(&caps, &first, &other).is_err());
}

#[test]
fn every_field_of_a_placement_is_checked() {
    let placed = |set: &Symmetric, at, orbit| placement(set, at, orbit, &[1, 2], &[&[0, 1, 2]]);
    let goal = placed(&sides(), "1 1 1", 1);
    assert_refused(
        &(sides(), placed(&sides(), "-1 0.2 0.8001", 1)),
        |(set, start)| connected(set, start, &goal).map(drop),
        &[
            ("the orbit", &|(_, p)| p.1.orbit = 0),
            ("the walls", &|(_, p)| p.1.walls.truncate(1)),
            ("the face", &|(_, p)| p.1.face.reverse()),
            ("it is said to be moved", &|(_, p)| p.1.moved = true),
            ("one value", &|(_, p)| p.1.canonical[1] += 1),
            ("rounded values are said to be exact", &|(_, p)| p.1.canonical_radius = 0.into()),
            ("a long point", &|(_, p)| p.0.push(1.into())),
            ("rough values lie across the wall", &|(s, p)| {
                s.fibre =
                    |fibre| fibre.values.iter_mut().filter(|x| **x < -1).for_each(|x| *x -= number("2e-4"));
                *p = placed(s, "-1 0.2 0.8001", 0);
            }),
        ],
    );
}
