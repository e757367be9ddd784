//! From places in the evidence to proved points and curves.

use std::iter::zip;

use rug::Rational;

use super::{Descent, PointGuess, Step, StratifiedChecker};
use crate::arithmetic::BaseFloat;
use crate::certificate::check_bits;
use crate::certificate::checker::in_part;
use crate::rejection::{Checked, Rejection, given, require};
use crate::stratified::{
    Approximator, Arrangement, Cell, Descents, IntervalProver, IsolatedPoint, Level, RelevantCriticalPoint,
    Start, SublevelSet,
};
use crate::{Point, at_precision};

/// How often a step may be halved. So a step that was only just proved still is, if the rounding differs.
const HALVINGS: u32 = 3;

/// Transversal walls, and all critical points of a height on them below a ceiling.
pub(super) struct MorseData {
    pub face: Vec<u32>,
    pub layout: Arrangement,
    pub centre: Point,
    pub ceiling: Option<Rational>,
    pub relevant_points: Vec<RelevantCriticalPoint>,
}

/// Whether these are at most n of `count` numbers, in increasing order.
pub(super) fn is_choice(numbers: &[usize], count: usize, n: usize) -> bool {
    numbers.len() <= n && numbers.is_sorted_by(|a, b| a < b) && numbers.iter().all(|&number| number < count)
}

/// The levels of some walls, on which a point is said to lie `near` this one.
pub(super) fn levels(layout: &Arrangement, walls: &[usize], near: &[Rational]) -> Checked<Vec<Level>> {
    require!(near.len() == layout.dimension, "a point has the wrong number of coordinates");
    require!(is_choice(walls, layout.walls.len(), layout.dimension), "the walls {walls:?} are no stratum");
    Ok(layout.levels(walls))
}

pub(super) fn middle([a, b]: [&[Rational]; 2]) -> Point {
    zip(a, b).map(|(a, b)| Rational::from(a + b) / 2).collect()
}

impl PointGuess {
    /// The point, which is checked to be in the set.
    pub(super) fn member<S: Approximator>(&self, layout: &Arrangement, name: &str) -> Checked<IsolatedPoint> {
        check_bits(self.bits)?;
        let levels = levels(layout, &self.walls, &self.near)?;
        let site = match levels.is_empty() {
            true => Some(layout.site(&self.near)),
            false => {
                at_precision!(self.bits, T => IntervalProver::<S, T>::outward(&layout.polynomials).site(&levels, &self.near))
            }
        };
        Ok(given!(site.filter(|site| layout.holds(site)), "{name} is not proved to be in the set"))
    }
}

/// Whether a curve in `region` is proved to join two sites.
fn joins<T: BaseFloat, S: Approximator>(
    bench: &IntervalProver<S, T>,
    region: SublevelSet,
    ends @ [from, to]: [&IsolatedPoint; 2],
    held: &[usize],
    halvings: u32,
) -> bool {
    let in_halves = || {
        let level = |&i: &usize| (i, Rational::from(&from.values()[i].centre + &to.values()[i].centre) / 2);
        let levels: Vec<Level> = held.iter().map(level).collect();
        bench.site(&levels, &middle([&from.centre(), &to.centre()])).is_some_and(|site| {
            [[from, &site], [&site, to]].iter().all(|&half| joins(bench, region, half, held, halvings - 1))
        })
    };
    bench.tube(region, ends, held).is_some() || (halvings > 0 && in_halves())
}

/// Follows the curves of a guide on one ground.
pub(super) struct DescentChecker<'a, 'c, A: Approximator> {
    pub checker: &'a mut StratifiedChecker<'c, A>,
    pub ground: &'a MorseData,
}

impl<A: Approximator> DescentChecker<'_, '_, A> {
    fn start<T: BaseFloat>(&self, bench: &IntervalProver<A, T>, step: &Step) -> Checked<IsolatedPoint> {
        let levels = levels(&self.ground.layout, &step.walls, &step.near)?;
        Ok(given!(bench.site(&levels, &step.near), "a step's start is not proved"))
    }

    /// Checks a curve from `here` below a ceiling, and returns the place of its end among the minima of the cell.
    fn follow<T: BaseFloat>(
        &mut self,
        bench: &IntervalProver<A, T>,
        (cell, ceiling): (&Cell, Option<&Rational>),
        mut here: IsolatedPoint,
        Descent { steps, minimum, .. }: &Descent,
    ) -> Checked<usize> {
        let MorseData { centre, relevant_points, .. } = self.ground;
        let place = cell.minima.iter().position(|own| own == minimum).filter(|_| !steps.is_empty());
        let place = given!(place, "it does not lead to a minimum of the cell");
        let region = SublevelSet { bands: &cell.bands, centre, ceiling };
        for (number, Step { held, .. }) in steps.iter().enumerate() {
            self.checker.proceed()?;
            let next = match steps.get(number + 1) {
                Some(next) => self.start(bench, next)?,
                None => bench.sharpened(centre, &relevant_points[*minimum].critical).site().clone(),
            };
            let proved = is_choice(held, cell.bands.len(), centre.len())
                && joins(bench, region, [&here, &next], held, HALVINGS);
            let low = if ceiling.is_some() { " and low enough" } else { "" };
            require!(proved, "step {number} is not proved to stay in the cell{low}");
            here = next;
        }
        self.checker.statistics.steps += steps.len();
        Ok(place)
    }

    fn pass<T: BaseFloat>(
        &mut self,
        cell: &Cell,
        saddle: usize,
        sides: &[Descent; 2],
    ) -> Checked<[usize; 2]> {
        let MorseData { layout, centre, relevant_points, .. } = self.ground;
        let bench = IntervalProver::<_, T>::outward(&layout.polynomials);
        let saddle = bench.sharpened(centre, &relevant_points[saddle].critical);
        let [ahead, behind] =
            sides.each_ref().map(|side| self.start(&bench, given!(side.steps.first(), "it has no step")));
        let (ahead, behind, region) =
            (ahead?, behind?, SublevelSet { bands: &cell.bands, centre, ceiling: None });
        let ceiling = given!(
            bench.leave(&saddle, region, [&ahead, &behind]),
            "it is not proved to leave on its own side"
        );
        let mut follow = |start, side| self.follow(&bench, (cell, Some(&ceiling)), start, side);
        Ok([follow(ahead, &sides[0])?, follow(behind, &sides[1])?])
    }

    /// The place of a minimum of the cell that is joined to `start`, which may be one of the critical points.
    pub fn lead(
        &mut self,
        cell: &Cell,
        start: &IsolatedPoint,
        point: Option<usize>,
        name: &str,
    ) -> Checked<usize> {
        let MorseData { face, layout, centre, ceiling, relevant_points } = self.ground;
        let descent =
            given!(self.checker.source.descent(face, cell, start, point), "no curve leads from {name}");
        check_bits(descent.bits)?;
        let place = at_precision!(descent.bits, T => {
            let bench = IntervalProver::<_, T>::outward(&layout.polynomials);
            let finer = point.map(|point| bench.sharpened(centre, &relevant_points[point].critical));
            let start = finer.as_ref().map_or(start, |finer| finer.site()).clone();
            self.follow(&bench, (cell, ceiling.as_ref()), start, &descent)
        });
        place.map_err(|flaw| in_part(&format!("the curve from {name}"), flaw))
    }
}

impl<A: Approximator> Descents for DescentChecker<'_, '_, A> {
    type Error = Rejection;

    fn cross(&mut self, cells: &[Cell], saddles: &[Start]) -> Checked<Vec<[usize; 2]>> {
        self.checker.statistics.height_saddles += saddles.len();
        let cross = |&(cell, saddle): &Start| {
            let sides = self.checker.source.pass(&self.ground.face, &cells[cell], saddle);
            let sides = given!(sides, "saddle {saddle} could join two components, and is not crossed");
            sides.iter().try_for_each(|side| check_bits(side.bits))?;
            at_precision!(sides[0].bits.max(sides[1].bits), T => self.pass::<T>(&cells[cell], saddle, &sides))
                .map_err(|flaw| in_part(&format!("a curve from saddle {saddle}"), flaw))
        };
        saddles.iter().map(cross).collect()
    }

    fn descend(&mut self, cells: &[Cell], starts: &[Start]) -> Checked<Vec<usize>> {
        let relevant_points = &self.ground.relevant_points;
        let lead = |&(cell, point): &Start| {
            self.lead(
                &cells[cell],
                relevant_points[point].critical.site(),
                Some(point),
                &format!("critical point {point}"),
            )
        };
        starts.iter().map(lead).collect()
    }
}
