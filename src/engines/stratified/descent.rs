//! Searches for descents to the minima of a closed cell, from its points and from both sides of its saddles.
//!
//! The kernel proves that the first segments leave a saddle on its two sides (`CriticalPoint::leave`), and that
//! every segment stays in the cell.

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::stratified::{CriticalPoint, IsolatedPoint, SublevelSet};
use rug::Rational;

use super::curve_segment::{CurveProver, CurveSegment};
use super::frame::{Frame, held, moved};
use super::height_function::HeightFunction;
use super::step::{Stepper, union};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::linear::{distance, lesser};
use crate::base::numeric::precision::rounded;

/// The most steps that one descent may take.
pub const MAX_STEPS: usize = 5_000;

/// The index of a minimum among those of its cell, and the segments that lead to it.
pub type DescentPath = (usize, Vec<CurveSegment>);

/// The search for descents in a sublevel set of one cell, at the precision of `T`.
pub struct DescentSearch<'a, T: Float> {
    stepper: Stepper<'a, T>,
    height_function: &'a HeightFunction,
    minima: Vec<(&'a CriticalPoint, Vec<T>)>,
}

impl<'a, T: Float> DescentSearch<'a, T> {
    pub fn new(
        height_function: &'a HeightFunction,
        region: SublevelSet<'a>,
        minima: impl Iterator<Item = &'a CriticalPoint>,
    ) -> Self {
        let (curve_prover, centre) =
            (CurveProver::new(&height_function.arrangement.polynomials), rounded(region.centre));
        let minima = minima.map(|minimum| (minimum, rounded(&minimum.site().centre()))).collect();
        Self { stepper: Stepper { curve_prover, region, centre }, height_function, minima }
    }

    /// Leads both sides of a saddle of index 1 to minima, below the saddle's height. `None` if this precision fails.
    pub fn cross(&self, saddle: &CriticalPoint, budget: &Budget) -> Result<Option<[DescentPath; 2]>> {
        let jets = &self.stepper.curve_prover.jets;
        let (levels, point) = (saddle.levels(), rounded::<T>(&saddle.site().centre()));
        let frame = Frame::at(jets, &held(levels), point.clone());
        let down = self
            .stepper
            .quadratic_model(&frame, &held(levels))
            .and_then(|mut model| model.eigen.vectors.pop());
        let Some((down, height)) = down.zip(saddle.site().height::<T>(self.stepper.region.centre)) else {
            return Ok(None);
        };
        let mut length = distance(&point, &self.stepper.centre).times(0.25);
        for _ in 0..T::bits() / 2 {
            budget.check()?;
            length = length.times(0.3);
            let end =
                |length: T| Frame::onto(jets, levels, moved(&point, &length, &down))?.isolate(jets, levels);
            let Some((ahead, behind)) = end(length.clone()).zip(end(length.neg())) else { continue };
            let Some([out, back]) =
                saddle.leave(jets, self.stepper.region, [&ahead, &behind], &frame.normals)
            else {
                continue;
            };
            let ceiling = height.low();
            let follow = |tube, start: IsolatedPoint| {
                let ends = [saddle.site().clone(), start.clone()];
                let first = vec![CurveSegment { tube, ends, held: held(levels), bits: T::bits() }];
                self.follow(Some(&ceiling), start, first, length.clone(), budget)
            };
            let Some(first) = follow(out, ahead)? else { return Ok(None) };
            return Ok(follow(back, behind)?.map(|second| [first, second]));
        }
        Ok(None)
    }

    /// Leads a point of the cell to a minimum. `None` if this precision fails.
    pub fn descend(&self, start: IsolatedPoint, budget: &Budget) -> Result<Option<DescentPath>> {
        let reach = distance(&rounded(&start.centre()), &self.stepper.centre).times(0.5);
        self.follow(self.stepper.region.ceiling, start, Vec::new(), reach, budget)
    }

    fn follow(
        &self,
        ceiling: Option<&Rational>,
        mut here: IsolatedPoint,
        mut segments: Vec<CurveSegment>,
        mut reach: T,
        budget: &Budget,
    ) -> Result<Option<DescentPath>> {
        let region = SublevelSet { ceiling, ..self.stepper.region };
        for _ in 0..MAX_STEPS {
            budget.check()?;
            let mut arrival = self.finish(region, &here, Some(&reach.times(2.0)));
            if arrival.is_none() {
                if let Some((next, segment)) = self.stepper.step(region, &here, &mut reach) {
                    segments.push(segment);
                    here = next;
                    continue;
                }
                arrival = self.finish(region, &here, None);
            }
            return Ok(arrival.map(|(minimum, segment)| (minimum, [segments, vec![segment]].concat())));
        }
        Ok(None)
    }

    /// A last step, to the nearest minimum if that is within `reach`.
    fn finish(
        &self,
        region: SublevelSet,
        here: &IsolatedPoint,
        reach: Option<&T>,
    ) -> Option<(usize, CurveSegment)> {
        let point = rounded::<T>(&here.centre());
        let gaps = self.minima.iter().map(|minimum| distance(&point, &minimum.1));
        let least = gaps.clone().reduce(lesser).filter(|least| reach.is_none_or(|reach| least <= reach))?;
        // Rounding may not tell which of several is the nearest.
        let near = gaps.enumerate().filter(|(_, gap)| *gap <= least.times(1.01));
        near.into_iter().find_map(|(index, _)| {
            let minimum = self.height_function.refine::<T>(self.minima[index].0);
            let held = union(held(&self.stepper.active(here)), held(minimum.levels()));
            Some((index, self.stepper.curve_prover.join(region, [here, minimum.site()], held)?))
        })
    }
}
