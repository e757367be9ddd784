//! Writes the points and curves of a roadmap as the plain data of a certificate. The kernel proves them again when
//! it reads them.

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
    /// Describes a point for a certificate: its approximate coordinates and, unless it is rational, the walls
    /// through it.
    pub fn point_guess(&self, point: &IsolatedPoint) -> PointGuess {
        let walls = if point.radius().is_zero() { Vec::new() } else { self.walls_at(point) };
        PointGuess { near: point.centre(), walls, bits: BITS }
    }
}

/// A point of the set for which a claim holds, on the walls that pass within its radius.
pub fn isolate_point(arrangement: &ExpandedArrangement, claim: &ApproximateClaim) -> Option<PointGuess> {
    let (radius, values) = (claim.radius.as_ref()?, arrangement.polynomials.values_at(&claim.point));
    let unit = Some(radius.clone().min(claim.distance.clone()) >> 64_u32).filter(Rational::is_positive)?;
    let bits = BITS.max(2 * unit.denom().significant_bits());
    with_precision(bits, || {
        let (jets, point) = (arrangement.polynomials.jets::<BigFloat>(), rounded::<BigFloat>(&claim.point));
        let is_near = |&wall: &usize| {
            let (i, level) = &arrangement.walls[wall];
            let reach = norm(&jets.at(*i, &point, 1).gradient).times(1.001).to_rational();
            reach.is_some_and(|reach| Rational::from(&values[*i] - level).abs() <= reach * radius)
        };
        let walls: Vec<usize> = (0..arrangement.walls.len()).filter(is_near).collect();
        let (prover, levels) =
            (Prover::<Newton, BigFloat>::plain(&arrangement.polynomials), arrangement.levels(&walls));
        let mut projections =
            [&claim.origin, &claim.point].into_iter().filter_map(|start| prover.site(&levels, start));
        let isolated = projections.find(|isolated| claim.fits(isolated.coordinates(), "").is_ok())?;
        Some(PointGuess { near: on_grid(&isolated.centre(), &decade(&unit)), walls, bits })
    })
}

impl StratifiedRoadmap {
    /// The centre, the deformation of the walls and the critical points, for a certificate.
    pub fn critical_point_list(&self, budget: &Budget) -> Result<CriticalPointList> {
        let morse_data = &self.cell_graph.morse_data;
        let entry = |RelevantCriticalPoint { critical, .. }: &RelevantCriticalPoint| CriticalPointEntry {
            near: critical.site().centre(),
            walls: morse_data.height_function.arrangement.walls_at(critical.site()),
            index: critical.index(),
            bits: critical.bits(),
        };
        let completeness = match &self.completeness {
            None if self.rigour() == Rigour::Exact => self.prove_complete(budget)?,
            known => known.clone(),
        };
        Ok(CriticalPointList {
            centre: morse_data.height_function.centre.clone(),
            deformation: self.moves.as_ref().map(|moves| moves.1.clone()),
            points: morse_data.relevant_points.iter().map(entry).collect(),
            exact: self.rigour() == Rigour::Exact,
            completeness,
        })
    }

    fn to_descent(&self, cell: &Cell, minimum: usize, segments: &[CurveSegment]) -> Descent {
        let step = |CurveSegment { ends: [start, _], held, .. }: &CurveSegment| Step {
            near: start.centre(),
            walls: self.cell_graph.morse_data.height_function.arrangement.walls_at(start),
            held: union(held.clone(), []),
        };
        let bits = segments.iter().map(|segment| segment.bits).fold(DOUBLE, u32::max);
        Descent { steps: segments.iter().map(step).collect(), minimum: cell.minima[minimum], bits }
    }

    /// The descents from a saddle that was crossed, without the segments that leave it.
    pub fn descents_from_saddle(&self, cell: &Cell, saddle: usize) -> Option<[Descent; 2]> {
        let saddle_descents = self
            .cell_graph
            .saddle_descents
            .get(self.cell_graph.cell_components.cells.index_of(&cell.signs)?)?;
        let (_, sides) = saddle_descents.iter().find(|entry| entry.0 == saddle)?;
        Some(
            sides
                .each_ref()
                .map(|(minimum, segments): &DescentPath| self.to_descent(cell, *minimum, &segments[1..])),
        )
    }

    /// A descent from a point of a cell, which may be one of the relevant critical points.
    pub fn descent(
        &self,
        cell: &Cell,
        start: &IsolatedPoint,
        relevant_point: Option<usize>,
        budget: &Budget,
    ) -> Result<Descent> {
        let (minimum, segments) = match relevant_point {
            Some(relevant_point) => self.cell_graph.morse_data.descend_from(cell, relevant_point, budget)?,
            None => self.cell_graph.morse_data.descend(cell, start, budget)?,
        };
        Ok(self.to_descent(cell, minimum, &segments))
    }
}
