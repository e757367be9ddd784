//! Turns the approximate points in the evidence into proved points and curves.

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

/// How often a step may be halved. A step that was only just proved then still passes if the rounding differs.
const HALVINGS: u32 = 3;

/// Transversal walls, and all critical points of a height on them below a ceiling.
pub(super) struct MorseData {
    pub face: Vec<u32>,
    pub arrangement: Arrangement,
    pub centre: Point,
    pub ceiling: Option<Rational>,
    pub relevant_points: Vec<RelevantCriticalPoint>,
}

/// Whether these are at most n indices below `count`, in increasing order.
pub(super) fn is_choice(indices: &[usize], count: usize, n: usize) -> bool {
    indices.len() <= n && indices.is_sorted_by(|a, b| a < b) && indices.iter().all(|&index| index < count)
}

/// The levels of some walls, on which a point is said to lie `near` this one.
pub(super) fn levels(arrangement: &Arrangement, walls: &[usize], near: &[Rational]) -> Checked<Vec<Level>> {
    require!(near.len() == arrangement.dimension, "a point has the wrong number of coordinates");
    require!(
        is_choice(walls, arrangement.walls.len(), arrangement.dimension),
        "the walls {walls:?} are no stratum"
    );
    Ok(arrangement.levels(walls))
}

pub(super) fn middle([a, b]: [&[Rational]; 2]) -> Point {
    zip(a, b).map(|(a, b)| Rational::from(a + b) / 2).collect()
}

impl PointGuess {
    /// The point, which is checked to be in the set.
    pub(super) fn member<S: Approximator>(
        &self,
        arrangement: &Arrangement,
        name: &str,
    ) -> Checked<IsolatedPoint> {
        check_bits(self.bits)?;
        let levels = levels(arrangement, &self.walls, &self.near)?;
        let isolated = match levels.is_empty() {
            true => Some(arrangement.site(&self.near)),
            false => {
                at_precision!(self.bits, T => IntervalProver::<S, T>::outward(&arrangement.polynomials).site(&levels, &self.near))
            }
        };
        Ok(given!(
            isolated.filter(|isolated| arrangement.holds(isolated)),
            "{name} is not proved to be in the set"
        ))
    }
}

/// Whether a curve in `region` is proved to join two isolated points.
fn joins<T: BaseFloat, S: Approximator>(
    prover: &IntervalProver<S, T>,
    region: SublevelSet,
    ends @ [from, to]: [&IsolatedPoint; 2],
    held: &[usize],
    halvings: u32,
) -> bool {
    let in_halves = || {
        let level = |&i: &usize| (i, Rational::from(&from.values()[i].centre + &to.values()[i].centre) / 2);
        let levels: Vec<Level> = held.iter().map(level).collect();
        prover.site(&levels, &middle([&from.centre(), &to.centre()])).is_some_and(|isolated| {
            [[from, &isolated], [&isolated, to]]
                .iter()
                .all(|&half| joins(prover, region, half, held, halvings - 1))
        })
    };
    prover.tube(region, ends, held).is_some() || (halvings > 0 && in_halves())
}

/// Proves the descending curves that the source gives for one stratified set.
pub(super) struct DescentChecker<'a, 'c, A: Approximator> {
    pub checker: &'a mut StratifiedChecker<'c, A>,
    pub morse_data: &'a MorseData,
}

impl<A: Approximator> DescentChecker<'_, '_, A> {
    fn start<T: BaseFloat>(&self, prover: &IntervalProver<A, T>, step: &Step) -> Checked<IsolatedPoint> {
        let levels = levels(&self.morse_data.arrangement, &step.walls, &step.near)?;
        Ok(given!(prover.site(&levels, &step.near), "a step's start is not proved"))
    }

    /// Checks a curve from `here` below a ceiling, and returns the position of its end among the minima of the cell.
    fn follow<T: BaseFloat>(
        &mut self,
        prover: &IntervalProver<A, T>,
        (cell, ceiling): (&Cell, Option<&Rational>),
        mut here: IsolatedPoint,
        Descent { steps, minimum, .. }: &Descent,
    ) -> Checked<usize> {
        let MorseData { centre, relevant_points, .. } = self.morse_data;
        let position =
            cell.minima.iter().position(|candidate| candidate == minimum).filter(|_| !steps.is_empty());
        let position = given!(position, "it does not lead to a minimum of the cell");
        let region = SublevelSet { bands: &cell.bands, centre, ceiling };
        for (index, Step { held, .. }) in steps.iter().enumerate() {
            self.checker.proceed()?;
            let next = match steps.get(index + 1) {
                Some(next) => self.start(prover, next)?,
                None => prover.sharpened(centre, &relevant_points[*minimum].critical).site().clone(),
            };
            let proved = is_choice(held, cell.bands.len(), centre.len())
                && joins(prover, region, [&here, &next], held, HALVINGS);
            let low = if ceiling.is_some() { " and low enough" } else { "" };
            require!(proved, "step {index} is not proved to stay in the cell{low}");
            here = next;
        }
        self.checker.statistics.steps += steps.len();
        Ok(position)
    }

    fn cross_saddle<T: BaseFloat>(
        &mut self,
        cell: &Cell,
        saddle: usize,
        sides: &[Descent; 2],
    ) -> Checked<[usize; 2]> {
        let MorseData { arrangement, centre, relevant_points, .. } = self.morse_data;
        let prover = IntervalProver::<_, T>::outward(&arrangement.polynomials);
        let saddle = prover.sharpened(centre, &relevant_points[saddle].critical);
        let [ahead, behind] =
            sides.each_ref().map(|side| self.start(&prover, given!(side.steps.first(), "it has no step")));
        let (ahead, behind, region) =
            (ahead?, behind?, SublevelSet { bands: &cell.bands, centre, ceiling: None });
        let ceiling = given!(
            prover.leave(&saddle, region, [&ahead, &behind]),
            "it is not proved to leave on its own side"
        );
        let mut follow = |start, side| self.follow(&prover, (cell, Some(&ceiling)), start, side);
        Ok([follow(ahead, &sides[0])?, follow(behind, &sides[1])?])
    }

    /// The position among the cell's minima of one that is joined to `start`, which may be one of the critical points.
    pub fn reach_minimum(
        &mut self,
        cell: &Cell,
        start: &IsolatedPoint,
        point: Option<usize>,
        name: &str,
    ) -> Checked<usize> {
        let MorseData { face, arrangement, centre, ceiling, relevant_points } = self.morse_data;
        let descent =
            given!(self.checker.source.descent(face, cell, start, point), "no curve leads from {name}");
        check_bits(descent.bits)?;
        let position = at_precision!(descent.bits, T => {
            let prover = IntervalProver::<_, T>::outward(&arrangement.polynomials);
            let finer = point.map(|point| prover.sharpened(centre, &relevant_points[point].critical));
            let start = finer.as_ref().map_or(start, |finer| finer.site()).clone();
            self.follow(&prover, (cell, ceiling.as_ref()), start, &descent)
        });
        position.map_err(|rejection| in_part(&format!("the curve from {name}"), rejection))
    }
}

impl<A: Approximator> Descents for DescentChecker<'_, '_, A> {
    type Error = Rejection;

    fn cross(&mut self, cells: &[Cell], saddles: &[Start]) -> Checked<Vec<[usize; 2]>> {
        self.checker.statistics.height_saddles += saddles.len();
        let cross = |&(cell, saddle): &Start| {
            let sides = self.checker.source.saddle_descents(&self.morse_data.face, &cells[cell], saddle);
            let sides = given!(sides, "saddle {saddle} could join two components, and is not crossed");
            sides.iter().try_for_each(|side| check_bits(side.bits))?;
            at_precision!(sides[0].bits.max(sides[1].bits), T => self.cross_saddle::<T>(&cells[cell], saddle, &sides))
                .map_err(|rejection| in_part(&format!("a curve from saddle {saddle}"), rejection))
        };
        saddles.iter().map(cross).collect()
    }

    fn descend(&mut self, cells: &[Cell], starts: &[Start]) -> Checked<Vec<usize>> {
        let relevant_points = &self.morse_data.relevant_points;
        let lead = |&(cell, point): &Start| {
            self.reach_minimum(
                &cells[cell],
                relevant_points[point].critical.site(),
                Some(point),
                &format!("critical point {point}"),
            )
        };
        starts.iter().map(lead).collect()
    }
}
