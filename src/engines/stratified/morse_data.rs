//! The critical points of the height, and descents among them. A descent is tried at rising precisions until the
//! kernel proves it.

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::stratified::{Cell, CriticalPoint, IsolatedPoint, RelevantCriticalPoint, SublevelSet};

use super::curve_segment::{CurveProver, CurveSegment};
use super::descent::{DescentPath, DescentSearch, MAX_STEPS};
use super::frame::held;
use super::height_function::HeightFunction;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::number;
use crate::base::numeric::precision::{DOUBLE, at_precision, precisions_from};

/// How many precisions a descent tries.
const MAX_PRECISIONS: usize = 6;

/// A height function, with all its critical points in the closure of the set.
#[derive(Debug)]
pub struct MorseData {
    pub height_function: HeightFunction,
    pub relevant_points: Vec<RelevantCriticalPoint>,
}

impl MorseData {
    /// The part of a closed cell that is below the ceiling of the height.
    pub fn region<'a>(&'a self, cell: &'a Cell) -> SublevelSet<'a> {
        SublevelSet {
            bands: &cell.bands,
            centre: &self.height_function.centre,
            ceiling: self.height_function.ceiling.as_ref(),
        }
    }

    fn descent_search<'a, T: Float>(&'a self, cell: &'a Cell) -> DescentSearch<'a, T> {
        DescentSearch::new(
            &self.height_function,
            self.region(cell),
            cell.minima.iter().map(|&k| &self.relevant_points[k].critical),
        )
    }

    fn refined<T: Float>(&self, relevant_point: usize) -> CriticalPoint {
        self.height_function.refine::<T>(&self.relevant_points[relevant_point].critical)
    }

    fn with_rising_precision<O>(
        start: &IsolatedPoint,
        least: u32,
        attempt: impl Fn(u32) -> Result<Option<O>>,
    ) -> Result<O> {
        precisions_from(least).take(MAX_PRECISIONS).find_map(|bits| attempt(bits).transpose()).unwrap_or_else(|| {
            let location = number::approximate_point(&start.centre());
            Err(Error::obstacle(format!(
                "no way down from {location} was proved within the limit of {MAX_STEPS} steps; try another seed"
            )))
        })
    }

    /// The descents on the two sides of a saddle of the cell.
    pub fn cross(&self, cell: &Cell, saddle: usize, budget: &Budget) -> Result<[DescentPath; 2]> {
        let critical = &self.relevant_points[saddle].critical;
        Self::with_rising_precision(
            critical.site(),
            critical.bits(),
            |bits| at_precision!(bits, T => self.descent_search::<T>(cell).cross(&self.refined::<T>(saddle), budget)),
        )
    }

    /// A descent from a relevant critical point in the closure of the cell.
    pub fn descend_from(&self, cell: &Cell, relevant_point: usize, budget: &Budget) -> Result<DescentPath> {
        if let Some(index) = cell.minima.iter().position(|&minimum| minimum == relevant_point) {
            return Ok((index, Vec::new()));
        }
        let critical = &self.relevant_points[relevant_point].critical;
        Self::with_rising_precision(
            critical.site(),
            critical.bits(),
            |bits| at_precision!(bits, T => self.descent_search::<T>(cell).descend(self.refined::<T>(relevant_point).site().clone(), budget)),
        )
    }

    /// A segment of length zero at a critical point. It tells the search for a polyline to pass through this cell
    /// there.
    pub fn pause(&self, cell: &Cell, relevant_point: usize) -> Option<CurveSegment> {
        let critical = &self.relevant_points[relevant_point].critical;
        let polynomials = &self.height_function.arrangement.polynomials;
        at_precision!(critical.bits(), T => {
            CurveProver::<T>::new(polynomials).join(self.region(cell), [critical.site(); 2], held(critical.levels()))
        })
    }

    /// A descent from a point of the cell.
    pub fn descend(&self, cell: &Cell, start: &IsolatedPoint, budget: &Budget) -> Result<DescentPath> {
        Self::with_rising_precision(
            start,
            DOUBLE,
            |bits| at_precision!(bits, T => self.descent_search::<T>(cell).descend(start.clone(), budget)),
        )
    }
}
