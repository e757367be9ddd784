//! Finds points of the set near a given point, and has the kernel isolate them.

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::{BigFloat, with_precision};
use ridgewalk_certify::stratified::{Cell, IsolatedPoint, RationalInterval};
use rug::Rational;

use super::frame::Frame;
use super::systems;
use crate::algebra::formula::SignSet;
use crate::algebra::polynomial::Polynomial;
use crate::algebra::{quotient_algebra, real_solutions, rounding};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::linear::{add_scaled, norm};
use crate::base::numeric::precision::{exact, rounded};
use crate::base::random::Random;
use crate::input::stratified::arrangement::ExpandedArrangement;

/// The accuracy of the points, in bits.
pub const BITS: u32 = 320;
/// What the algebra for one set of walls may cost, in estimated nanoseconds.
const EFFORT: f64 = 3e8;
/// How many of the nearest walls a projection considers, besides those that hold the whole set.
const MAX_CANDIDATES: usize = 6;

/// A short rational point of the set that the box of `point` cannot tell from it, or else `point` itself.
fn rational_if_possible(arrangement: &ExpandedArrangement, point: IsolatedPoint) -> IsolatedPoint {
    let simple = arrangement.site(&rounding::simplest(&point.centre(), &(point.radius() * 2)));
    let short = simple.centre().iter().all(|x| x.denom().significant_bits() < BITS / 3);
    if short && arrangement.holds(&simple) { simple } else { point }
}

/// A point of the set on these walls near `point`, by Newton's method.
pub fn on_smooth_walls(
    arrangement: &ExpandedArrangement,
    walls: &[usize],
    point: &[Rational],
) -> Option<IsolatedPoint> {
    let levels = arrangement.levels(walls);
    let isolated = with_precision(BITS, || {
        let jets = arrangement.polynomials.jets::<BigFloat>();
        Frame::onto(&jets, &levels, rounded(point))?.isolate(&jets, &levels)
    })?;
    Some(rational_if_possible(arrangement, isolated)).filter(|isolated| arrangement.holds(isolated))
}

/// Points of the set on these walls, nearest to `point` first. The walls, and their singular points, are each
/// cut by as many hyperplanes near `point` as make them finite. Only algebra over the rationals is used.
pub fn on_any_walls(
    arrangement: &ExpandedArrangement,
    walls: &[usize],
    point: &[Rational],
    budget: &Budget,
) -> Result<Vec<IsolatedPoint>> {
    if walls.is_empty() {
        return Ok(Vec::new());
    }
    let (n, mut random) = (arrangement.dimension, Random::new(0));
    let size = point.iter().fold(Rational::from(1), |size, x| size.max(x.clone().abs()));
    // Newton's method also comes near singular walls, if slowly.
    let jets = arrangement.polynomials.jets::<f64>();
    let landing =
        Frame::onto(&jets, &arrangement.levels(walls), rounded(point)).and_then(|frame| exact(&frame.point));
    let [start, landing] =
        [point, landing.as_deref().unwrap_or(point)].map(|p| rounding::simplest(p, &(size.clone() >> 14)));
    let equations: Vec<_> = walls.iter().map(|&wall| arrangement.equation(wall)).collect();
    let (mut points, rationed) = (Vec::new(), budget.rationed(EFFORT));
    let singular = systems::singular(equations.clone(), n, budget)?;
    for (mut system, through) in [(equations, &landing), (singular.clone(), &landing), (singular, &start)] {
        for _ in 0..=2 * n {
            let solutions = match quotient_algebra::solve(&system, n, &rationed) {
                Err(_) if rationed.is_spent() => break,
                outcome => outcome?,
            };
            if let Some(solutions) = solutions {
                let levels = arrangement.levels(walls);
                points.extend(real_solutions::sites(
                    &arrangement.polynomials,
                    &solutions,
                    &levels,
                    BITS,
                    budget,
                )?);
                break;
            }
            system.push(through.iter().enumerate().fold(Polynomial::constant(n, 0), |plane, (j, x)| {
                let offset = Polynomial::variable(n, j).plus(-x.clone(), &Polynomial::constant(n, 1));
                plane.plus(random.within(9) | 1, &offset)
            }));
        }
    }
    let mut points: Vec<_> =
        points.into_iter().map(|isolated| rational_if_possible(arrangement, isolated)).collect();
    points.retain(|isolated| arrangement.holds(isolated));
    points.sort_by_cached_key(|isolated| rounding::distance(point, &isolated.centre()));
    Ok(points)
}

/// A point of the set near `point`, if one is found. It is the point itself, or lies on walls of closed conditions.
pub fn project(
    arrangement: &ExpandedArrangement,
    point: &[Rational],
    budget: &Budget,
) -> Result<Option<IsolatedPoint>> {
    let here = arrangement.site(point);
    if arrangement.holds(&here) {
        return Ok(Some(here));
    }
    let required = arrangement.never(SignSet::NONZERO);
    let closed = arrangement.clause.atoms().into_iter().filter(|atom| atom.1.meets(SignSet::ZERO));
    let mut others: Vec<usize> = closed.map(|atom| *atom.0).filter(|wall| !required.contains(wall)).collect();
    others.sort_by_cached_key(|&wall| {
        let (i, level) = &arrangement.walls[wall];
        let gradient = arrangement.polynomials.jets::<f64>().at(*i, &rounded::<f64>(point), 1).gradient;
        let gap = Rational::from(&here.values()[*i].centre - level).to_f64() / norm(&gradient);
        (gap.abs().to_bits(), wall)
    });
    others.dedup();
    others.truncate(MAX_CANDIDATES);
    let chosen =
        |mask: usize| others.iter().enumerate().filter(move |(k, _)| mask >> k & 1 == 1).map(|pair| *pair.1);
    let strata =
        (0..1 << others.len()).map(|mask| required.iter().copied().chain(chosen(mask)).collect::<Vec<_>>());
    let mut found = Vec::new();
    for walls in strata.filter(|walls| !walls.is_empty() && arrangement.may_touch(walls)) {
        budget.check()?;
        match on_smooth_walls(arrangement, &walls, point) {
            Some(isolated) => found.push(isolated),
            None if walls.len() <= required.len() + 2 => {
                found.extend(on_any_walls(arrangement, &walls, point, budget)?)
            }
            None => {}
        }
    }
    Ok(found.into_iter().min_by_key(|isolated| rounding::distance(point, &isolated.centre())))
}

/// A ray from a point in the closure of a cell into the cell.
pub struct InwardRay {
    point: Point,
    direction: Point,
    /// The cell's linear equations, as orthogonal normals and the values of their products with a point.
    planes: Vec<(Point, Rational)>,
    /// Whether the cell has no other equation.
    pub is_flat: bool,
}

fn product(a: &[Rational], b: &[Rational]) -> Rational {
    a.iter().zip(b).map(|(a, b)| Rational::from(a * b)).sum()
}

fn shifted(point: &[Rational], length: &Rational, direction: &[Rational]) -> Point {
    point.iter().zip(direction).map(|(x, d)| Rational::from(d * length) + x).collect()
}

impl InwardRay {
    /// The ray from a point that is near the walls of the `held` polynomials.
    pub fn new(arrangement: &ExpandedArrangement, cell: &Cell, held: &[usize], point: Point) -> Self {
        let n = point.len();
        let values = arrangement.polynomials.values_at(&point);
        let side = |i: usize| match &cell.bands[i] {
            RationalInterval { low: Some(low), high: Some(high) } if low == high => 0.0,
            RationalInterval { low: Some(low), high: Some(high) }
                if Rational::from(low + high) / 2 < values[i] =>
            {
                -1.0
            }
            RationalInterval { low, .. } => {
                if low.is_some() {
                    1.0
                } else {
                    -1.0
                }
            }
        };
        let frame = Frame::at(&arrangement.polynomials.jets::<f64>(), held, rounded(&point));
        let mut direction = vec![0.0; n];
        for (&i, normal) in held.iter().zip(&frame.normals) {
            add_scaled(&mut direction, &(side(i) / norm(normal)), normal);
        }
        let direction = exact(&direction).unwrap_or_else(|| vec![Rational::new(); n]);
        let mut ray = Self { point, direction, planes: Vec::new(), is_flat: true };
        for ((i, level), _) in
            arrangement.walls.iter().zip(&cell.signs).filter(|pair| *pair.1 == SignSet::ZERO)
        {
            ray.add_equation(&arrangement.expanded[*i], level.clone());
        }
        ray
    }

    fn add_equation(&mut self, polynomial: &Polynomial, mut level: Rational) {
        if polynomial.degree() > 1 {
            self.is_flat = false;
            return;
        }
        let slope = |j| polynomial.derivative(j).terms().values().sum::<Rational>();
        let mut normal: Point = (0..self.point.len()).map(slope).collect();
        for (earlier, value) in &self.planes {
            let share = -product(&normal, earlier) / product(earlier, earlier);
            normal = shifted(&normal, &share, earlier);
            level += share * value;
        }
        self.planes.extend(normal.iter().any(|x| !x.is_zero()).then_some((normal, level)));
    }

    /// The point at this depth.
    pub fn at(&self, depth: &Rational) -> Point {
        shifted(&self.point, depth, &self.direction)
    }

    /// A point with few digits near that at this depth, exactly on the cell's hyperplanes.
    pub fn short(&self, depth: &Rational) -> Point {
        let rounded = rounding::on_grid(&self.at(depth), &rounding::decade(&Rational::from(depth >> 1_u32)));
        self.planes.iter().fold(rounded, |point, (normal, level)| {
            shifted(&point, &((level - product(&point, normal)) / product(normal, normal)), normal)
        })
    }
}
