//! The points and curves of an atlas, as the plain data of a certificate.

use ridgewalk_certify::arithmetic::{Big, Float, with_precision};
use ridgewalk_certify::certificate::strata::{Chart, Descent, Mark, Post, Rough, Step};
use ridgewalk_certify::variety::{Bench, Cell, Landmark, Site};
use rug::Rational;

use super::atlas::Atlas;
use super::descent::Trail;
use super::leg::Leg;
use super::newton::Newton;
use super::projection::BITS;
use super::step::union;
use crate::algebra::real_solutions::{decade, on_grid};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::linear::norm;
use crate::base::numeric::precision::{DOUBLE, rounded};
use crate::engines::critical_points::Guarantee;
use crate::input::stratified::arrangement::Arrangement;

impl Arrangement {
    /// A site, by its walls unless it is rational.
    pub fn mark(&self, site: &Site) -> Mark {
        let walls = if site.radius().is_zero() { Vec::new() } else { self.walls_at(site) };
        Mark { near: site.centre(), walls, bits: BITS }
    }
}

/// A point of the set for which a claim holds, on the walls that pass within its radius.
pub fn pinpoint(arrangement: &Arrangement, rough: &Rough) -> Option<Mark> {
    let (radius, values) = (rough.radius.as_ref()?, arrangement.polynomials.values_at(&rough.point));
    let unit = Some(radius.clone().min(rough.distance.clone()) >> 64_u32).filter(Rational::is_positive)?;
    let bits = BITS.max(2 * unit.denom().significant_bits());
    with_precision(bits, || {
        let (jets, point) = (arrangement.polynomials.jets::<Big>(), rounded::<Big>(&rough.point));
        let is_near = |&wall: &usize| {
            let (i, level) = &arrangement.walls[wall];
            let reach = norm(&jets.at(*i, &point, 1).gradient).times(1.001).to_rational();
            reach.is_some_and(|reach| Rational::from(&values[*i] - level).abs() <= reach * radius)
        };
        let walls: Vec<usize> = (0..arrangement.walls.len()).filter(is_near).collect();
        let (bench, levels) =
            (Bench::<Newton, Big>::plain(&arrangement.polynomials), arrangement.levels(&walls));
        let mut feet =
            [&rough.origin, &rough.point].into_iter().filter_map(|start| bench.site(&levels, start));
        let site = feet.find(|site| rough.fits(site.coordinates(), "").is_ok())?;
        Some(Mark { near: on_grid(&site.centre(), &decade(&unit)), walls, bits })
    })
}

impl Atlas {
    pub fn chart(&self) -> Chart {
        let terrain = &self.network.terrain;
        let post = |Landmark { critical, .. }: &Landmark| Post {
            near: critical.site().centre(),
            walls: terrain.landscape.arrangement.walls_at(critical.site()),
            index: critical.index(),
            bits: critical.bits(),
        };
        Chart {
            centre: terrain.landscape.centre.clone(),
            deformation: self.moves.as_ref().map(|moves| moves.1.clone()),
            points: terrain.landmarks.iter().map(post).collect(),
            exact: self.guarantee() == Guarantee::Proved,
        }
    }

    fn written(&self, cell: &Cell, minimum: usize, legs: &[Leg]) -> Descent {
        let step = |Leg { ends: [start, _], held, .. }: &Leg| Step {
            near: start.centre(),
            walls: self.network.terrain.landscape.arrangement.walls_at(start),
            held: union(held.clone(), []),
        };
        let bits = legs.iter().map(|leg| leg.bits).fold(DOUBLE, u32::max);
        Descent { steps: legs.iter().map(step).collect(), minimum: cell.minima[minimum], bits }
    }

    /// The ways down from a saddle that was crossed, without the legs that leave it.
    pub fn pass(&self, cell: &Cell, saddle: usize) -> Option<[Descent; 2]> {
        let passes = self.network.passes.get(self.network.basins.cells.place(&cell.signs)?)?;
        let (_, sides) = passes.iter().find(|pass| pass.0 == saddle)?;
        Some(sides.each_ref().map(|(minimum, legs): &Trail| self.written(cell, *minimum, &legs[1..])))
    }

    /// A way down from a point of a cell, which may be one of the landmarks.
    pub fn descent(
        &self,
        cell: &Cell,
        start: &Site,
        landmark: Option<usize>,
        budget: &Budget,
    ) -> Result<Descent> {
        let (minimum, legs) = match landmark {
            Some(landmark) => self.network.terrain.descend_from(cell, landmark, budget)?,
            None => self.network.terrain.descend(cell, start, budget)?,
        };
        Ok(self.written(cell, minimum, &legs))
    }
}
