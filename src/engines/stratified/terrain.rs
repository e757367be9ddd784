//! Proves curves in the cells of a landscape, at whatever precision that takes.

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::variety::{Cell, Critical, Landmark, Region, Site};

use super::critical::Landscape;
use super::descent::{MOST_STEPS, Slope, Trail};
use super::frame::held;
use super::leg::{Joiner, Leg};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::number;
use crate::base::numeric::precision::{DOUBLE, at_precision, ladder};

/// How many precisions a descent tries.
const PRECISIONS: usize = 6;

/// A landscape, with all its critical points.
#[derive(Debug)]
pub struct Terrain {
    pub landscape: Landscape,
    pub landmarks: Vec<Landmark>,
}

impl Terrain {
    pub fn region<'a>(&'a self, cell: &'a Cell) -> Region<'a> {
        Region {
            bands: &cell.bands,
            centre: &self.landscape.centre,
            ceiling: self.landscape.ceiling.as_ref(),
        }
    }

    fn slope<'a, T: Float>(&'a self, cell: &'a Cell) -> Slope<'a, T> {
        Slope::new(
            &self.landscape,
            self.region(cell),
            cell.minima.iter().map(|&k| &self.landmarks[k].critical),
        )
    }

    fn refined<T: Float>(&self, landmark: usize) -> Critical {
        self.landscape.refine::<T>(&self.landmarks[landmark].critical)
    }

    fn persist<O>(start: &Site, least: u32, attempt: impl Fn(u32) -> Result<Option<O>>) -> Result<O> {
        ladder(least).take(PRECISIONS).find_map(|bits| attempt(bits).transpose()).unwrap_or_else(|| {
            let place = number::approximate_point(&start.centre());
            Err(Error::obstacle(format!(
                "no way down from {place} was proved within the limit of {MOST_STEPS} steps; try another seed"
            )))
        })
    }

    /// The ways down on the two sides of a saddle of the cell.
    pub fn cross(&self, cell: &Cell, saddle: usize, budget: &Budget) -> Result<[Trail; 2]> {
        let critical = &self.landmarks[saddle].critical;
        Self::persist(
            critical.site(),
            critical.bits(),
            |bits| at_precision!(bits, T => self.slope::<T>(cell).cross(&self.refined::<T>(saddle), budget)),
        )
    }

    /// A way down from a landmark in the closure of the cell.
    pub fn descend_from(&self, cell: &Cell, landmark: usize, budget: &Budget) -> Result<Trail> {
        if let Some(place) = cell.minima.iter().position(|&minimum| minimum == landmark) {
            return Ok((place, Vec::new()));
        }
        let critical = &self.landmarks[landmark].critical;
        Self::persist(
            critical.site(),
            critical.bits(),
            |bits| at_precision!(bits, T => self.slope::<T>(cell).descend(self.refined::<T>(landmark).site().clone(), budget)),
        )
    }

    /// A step that stays at a landmark. It tells the search for a polyline to pass through this cell there.
    pub fn pause(&self, cell: &Cell, landmark: usize) -> Option<Leg> {
        let critical = &self.landmarks[landmark].critical;
        let polynomials = &self.landscape.arrangement.polynomials;
        at_precision!(critical.bits(), T => {
            Joiner::<T>::new(polynomials).join(self.region(cell), [critical.site(); 2], held(critical.levels()))
        })
    }

    /// A way down from a point of the cell.
    pub fn descend(&self, cell: &Cell, start: &Site, budget: &Budget) -> Result<Trail> {
        Self::persist(
            start,
            DOUBLE,
            |bits| at_precision!(bits, T => self.slope::<T>(cell).descend(start.clone(), budget)),
        )
    }
}
