//! The points and curves of an atlas, as the plain data of a certificate.

use ridgewalk_certify::arithmetic::{BigFloat, Float, with_precision};
use ridgewalk_certify::certificate::strata::{
    ApproximateClaim, CriticalPointEntry, CriticalPointList, Descent, PointGuess, Step,
};
use ridgewalk_certify::stratified::{Cell, IsolatedPoint, Prover, RelevantCriticalPoint};
use ridgewalk_certify::verdict::Rigour;
use rug::Rational;

use super::curve_segment::CurveSegment;
use super::descent::DescentPath;
use super::newton::Newton;
use super::projection::BITS;
use super::roadmap::StratifiedRoadmap;
use super::step::union;
use crate::algebra::rounding::{decade, on_grid};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::linear::norm;
use crate::base::numeric::precision::{DOUBLE, rounded};
use crate::input::stratified::arrangement::ExpandedArrangement;

impl ExpandedArrangement {
    /// A site, by its walls unless it is rational.
    pub fn mark(&self, site: &IsolatedPoint) -> PointGuess {
        let walls = if site.radius().is_zero() { Vec::new() } else { self.walls_at(site) };
        PointGuess { near: site.centre(), walls, bits: BITS }
    }
}

/// A point of the set for which a claim holds, on the walls that pass within its radius.
pub fn isolate_point(arrangement: &ExpandedArrangement, rough: &ApproximateClaim) -> Option<PointGuess> {
    let (radius, values) = (rough.radius.as_ref()?, arrangement.polynomials.values_at(&rough.point));
    let unit = Some(radius.clone().min(rough.distance.clone()) >> 64_u32).filter(Rational::is_positive)?;
    let bits = BITS.max(2 * unit.denom().significant_bits());
    with_precision(bits, || {
        let (jets, point) = (arrangement.polynomials.jets::<BigFloat>(), rounded::<BigFloat>(&rough.point));
        let is_near = |&wall: &usize| {
            let (i, level) = &arrangement.walls[wall];
            let reach = norm(&jets.at(*i, &point, 1).gradient).times(1.001).to_rational();
            reach.is_some_and(|reach| Rational::from(&values[*i] - level).abs() <= reach * radius)
        };
        let walls: Vec<usize> = (0..arrangement.walls.len()).filter(is_near).collect();
        let (bench, levels) =
            (Prover::<Newton, BigFloat>::plain(&arrangement.polynomials), arrangement.levels(&walls));
        let mut feet =
            [&rough.origin, &rough.point].into_iter().filter_map(|start| bench.site(&levels, start));
        let site = feet.find(|site| rough.fits(site.coordinates(), "").is_ok())?;
        Some(PointGuess { near: on_grid(&site.centre(), &decade(&unit)), walls, bits })
    })
}

impl StratifiedRoadmap {
    pub fn chart(&self) -> CriticalPointList {
        let morse_data = &self.network.morse_data;
        let post = |RelevantCriticalPoint { critical, .. }: &RelevantCriticalPoint| CriticalPointEntry {
            near: critical.site().centre(),
            walls: morse_data.height_function.arrangement.walls_at(critical.site()),
            index: critical.index(),
            bits: critical.bits(),
        };
        CriticalPointList {
            centre: morse_data.height_function.centre.clone(),
            deformation: self.moves.as_ref().map(|moves| moves.1.clone()),
            points: morse_data.relevant_points.iter().map(post).collect(),
            exact: self.rigour() == Rigour::Exact,
        }
    }

    fn written(&self, cell: &Cell, minimum: usize, legs: &[CurveSegment]) -> Descent {
        let step = |CurveSegment { ends: [start, _], held, .. }: &CurveSegment| Step {
            near: start.centre(),
            walls: self.network.morse_data.height_function.arrangement.walls_at(start),
            held: union(held.clone(), []),
        };
        let bits = legs.iter().map(|leg| leg.bits).fold(DOUBLE, u32::max);
        Descent { steps: legs.iter().map(step).collect(), minimum: cell.minima[minimum], bits }
    }

    /// The ways down from a saddle that was crossed, without the legs that leave it.
    pub fn pass(&self, cell: &Cell, saddle: usize) -> Option<[Descent; 2]> {
        let passes = self.network.passes.get(self.network.cell_components.cells.index_of(&cell.signs)?)?;
        let (_, sides) = passes.iter().find(|pass| pass.0 == saddle)?;
        Some(sides.each_ref().map(|(minimum, legs): &DescentPath| self.written(cell, *minimum, &legs[1..])))
    }

    /// A way down from a point of a cell, which may be one of the landmarks.
    pub fn descent(
        &self,
        cell: &Cell,
        start: &IsolatedPoint,
        relevant_point: Option<usize>,
        budget: &Budget,
    ) -> Result<Descent> {
        let (minimum, legs) = match relevant_point {
            Some(relevant_point) => self.network.morse_data.descend_from(cell, relevant_point, budget)?,
            None => self.network.morse_data.descend(cell, start, budget)?,
        };
        Ok(self.written(cell, minimum, &legs))
    }
}
