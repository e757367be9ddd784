//! Verdicts from glued cells, on the closed rays |x| >= 1.

use ridgewalk_certify::arithmetic::Ball;
use ridgewalk_certify::rejection::{Checked, Rejection};
use ridgewalk_certify::statement::AnySet;
use ridgewalk_certify::stratified::{
    Arrangement, Cell, CellComponents, Cells, CriticalPoint, Descents, IndexedFormula, IsolatedPoint,
    RelevantCriticalPoint, SignSet, Start, ZeroSet,
};
use ridgewalk_certify::verdict::{Count, Stratification};

use super::*;
use crate::exact_segments::on_the_line;

impl AnySet for Given<Arrangement> {
    fn layout(&self) -> &Arrangement {
        &self.form
    }

    fn sign_text(&self, _: &[Vec<SignSet>]) -> Option<String> {
        None
    }

    fn image(&self, _: usize, _: &[usize]) -> ZeroSet {
        ZeroSet::Unknown
    }
}

fn nonnegative(polynomial: &str) -> Given<Arrangement> {
    given(on_the_line(polynomial, IndexedFormula::Atom(0, SignSet::ZERO | SignSet::POSITIVE)))
}

pub(super) fn closed_rays() -> Given<Arrangement> {
    nonnegative("x^2 - 1")
}

/// The only critical points on the rays are their ends, which are minima. So no curve is asked for.
struct NoCurves;

impl Descents for NoCurves {
    type Error = Rejection;

    fn cross(&mut self, _: &[Cell], saddles: &[Start]) -> Checked<Vec<[usize; 2]>> {
        assert_eq!(saddles, []);
        Ok(Vec::new())
    }

    fn descend(&mut self, _: &[Cell], starts: &[Start]) -> Checked<Vec<usize>> {
        assert_eq!(starts, []);
        Ok(Vec::new())
    }
}

/// Runs `test` on the cells of the rays, for the height x^2. At both ends the multiplier is 1/2.
fn with_cells<A>(rays: &Given<Arrangement>, test: impl FnOnce(Stratification) -> A) -> A {
    let (original, centre) = (&rays.form, &point("0"));
    let relevant_points = &[-1.0, 1.0].map(|x: f64| {
        let (inverse, basis) = ([0.0, -0.5 / x, -0.5 / x, 0.0], [vec![1.0, 1.0], vec![1.0, -1.0]]);
        let jets = original.polynomials.jets();
        let end =
            CriticalPoint::isolate(&jets, centre, &original.walls, &[x, 0.5], &inverse, &basis).unwrap();
        RelevantCriticalPoint::of::<f64>(original, (centre, None), &end).unwrap().unwrap()
    });
    let cells = Cells::find(original, relevant_points, &|_| Checked::Ok(())).unwrap().unwrap();
    let cell_components = &CellComponents::glue(cells, relevant_points, &mut NoCurves).unwrap();
    test(Stratification { original, moves: None, centre, relevant_points, cell_components })
}

fn count(cells: Stratification, set: &Given<Arrangement>, samples: &[&str]) -> Checked<Verdict<Count>> {
    let samples = samples.iter().map(|sample| (point(sample), Some(Rational::from(1)))).collect();
    cells.count(set, samples, &mut NoCurves, Rigour::Modular)?
}

/// The components of the rays, with the samples -2 and 2 and the radius 1.
pub(super) fn count_of(rays: &Given<Arrangement>) -> Verdict<Count> {
    with_cells(rays, |cells| count(cells, rays, &["-2", "2"]).unwrap())
}

const MORSE: [Assumption; 2] = [Assumption::CompleteList(Rigour::Modular), Assumption::Descents];

#[test]
fn cells_count_only_their_own_set() {
    let (rays, line) = (closed_rays(), nonnegative("x^2 + 1"));
    let verdict = count_of(&rays).with_orbits(2, Rigour::Exact);
    assert_eq!(verdict.assumptions()[..2], MORSE);
    assert_eq!(verdict.assumptions()[2..], [Assumption::Distances, Assumption::OrbitCount(Rigour::Exact)]);
    let finding = verdict.about(rays.id).unwrap();
    assert!(finding.count == 2 && finding.components.iter().all(|entry| entry.euler == Some(1)));

    let whole = given(Arrangement { clause: IndexedFormula::constant(true), ..rays.form.clone() });
    let lower = given(Arrangement { walls: vec![(0, Rational::from(-2))], ..rays.form.clone() });
    with_cells(&rays, |cells| {
        assert!(count(cells, &rays, &["2"]).is_err());
        for other in [&line, &whole, &lower] {
            assert!(count(cells, other, &["-2", "2"]).is_err());
            assert!(count(Stratification { original: &other.form, ..cells }, other, &["-2", "2"]).is_err());
        }
    });
}

fn in_box(set: &Given<Arrangement>, centre: f64) -> IsolatedPoint {
    IsolatedPoint::given(&set.form.polynomials.jets(), &[Ball::from_f64(centre).widen(&0.25)], &[]).unwrap()
}

#[test]
fn two_points_are_compared_by_their_values_in_this_set() {
    let (rays, line) = (closed_rays(), nonnegative("x^2 + 1"));
    let exact = |set: &Given<Arrangement>, x| set.form.site(&point(x));
    with_cells(&rays, |cells| {
        let compare = |set, to: &IsolatedPoint| {
            let descend = |_: &Cell, start: &IsolatedPoint| Checked::Ok(usize::from(start.centre()[0] > 0));
            cells.compare(set, [&exact(&rays, "2"), to], descend, Rigour::Modular)
        };
        assert_says(compare(&rays, &exact(&rays, "1")).unwrap(), &rays, ("2", "1", true), &MORSE);
        assert_says(compare(&rays, &exact(&rays, "-1")).unwrap(), &rays, ("2", "-1", false), &MORSE);
        let assumptions = [&MORSE[..], &[Assumption::Distances]].concat();
        assert_says(compare(&rays, &in_box(&rays, 3.0)).unwrap(), &rays, ("2", "3", true), &assumptions);
        assert!(compare(&rays, &exact(&rays, "0")).is_err());
        assert!(compare(&rays, &exact(&line, "0")).is_err());
        assert!(compare(&line, &exact(&rays, "-1")).is_err());
    });
}

#[test]
fn an_isolated_point_is_joined_to_itself_only_in_the_set() {
    let (rays, line) = (closed_rays(), nonnegative("x^2 + 1"));
    let verdict = |point: IsolatedPoint| Verdict::by_equal_sites(&rays, &point);
    assert_says(verdict(rays.form.site(&point("1"))).unwrap(), &rays, ("1", "1", true), &[]);
    assert_says(verdict(in_box(&rays, 3.0)).unwrap(), &rays, ("3", "3", true), &[Assumption::Distances]);
    assert!(verdict(in_box(&rays, 1.0)).is_err());
    assert!(verdict(line.form.site(&point("0"))).is_err());
    assert!(verdict(nonnegative("x, x + 1").form.site(&point("2"))).is_err());
}
