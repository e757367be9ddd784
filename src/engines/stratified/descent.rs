//! Ways down to the minima of a closed cell, from its points and from both sides of its saddles.

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::variety::{Critical, Region, Site};
use rug::Rational;

use super::critical::Landscape;
use super::frame::{Frame, held, moved};
use super::leg::{Joiner, Leg};
use super::step::{Stepper, union};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::numeric::linear::{distance, lesser};
use crate::base::numeric::precision::rounded;

/// The steps of one descent.
pub const MOST_STEPS: usize = 5_000;

/// The place of a minimum among those of its cell, and the way there.
pub type Trail = (usize, Vec<Leg>);

/// A part of a cell, with the cell's minima.
pub struct Slope<'a, T: Float> {
    stepper: Stepper<'a, T>,
    landscape: &'a Landscape,
    minima: Vec<(&'a Critical, Vec<T>)>,
}

impl<'a, T: Float> Slope<'a, T> {
    pub fn new(
        landscape: &'a Landscape,
        region: Region<'a>,
        minima: impl Iterator<Item = &'a Critical>,
    ) -> Self {
        let (joiner, centre) = (Joiner::new(&landscape.arrangement.polynomials), rounded(region.centre));
        let minima = minima.map(|minimum| (minimum, rounded(&minimum.site().centre()))).collect();
        Self { stepper: Stepper { joiner, region, centre }, landscape, minima }
    }

    /// Leads both sides of a saddle of index 1 to minima, below the saddle's height. `None` if this precision fails.
    pub fn cross(&self, saddle: &Critical, budget: &Budget) -> Result<Option<[Trail; 2]>> {
        let jets = &self.stepper.joiner.jets;
        let (levels, point) = (saddle.levels(), rounded::<T>(&saddle.site().centre()));
        let frame = Frame::at(jets, &held(levels), point.clone());
        let down =
            self.stepper.quadric(&frame, &held(levels)).and_then(|mut model| model.eigen.vectors.pop());
        let Some((down, height)) = down.zip(saddle.site().height::<T>(self.stepper.region.centre)) else {
            return Ok(None);
        };
        let mut length = distance(&point, &self.stepper.centre).times(0.25);
        for _ in 0..T::bits() / 2 {
            budget.check()?;
            length = length.times(0.3);
            let end =
                |length: T| Frame::onto(jets, levels, moved(&point, &length, &down))?.site(jets, levels);
            let Some((ahead, behind)) = end(length.clone()).zip(end(length.neg())) else { continue };
            let Some([out, back]) =
                saddle.leave(jets, self.stepper.region, [&ahead, &behind], &frame.normals)
            else {
                continue;
            };
            let ceiling = height.low();
            let follow = |tube, start: Site| {
                let ends = [saddle.site().clone(), start.clone()];
                let first = vec![Leg { tube, ends, held: held(levels), bits: T::bits() }];
                self.follow(Some(&ceiling), start, first, length.clone(), budget)
            };
            let Some(first) = follow(out, ahead)? else { return Ok(None) };
            return Ok(follow(back, behind)?.map(|second| [first, second]));
        }
        Ok(None)
    }

    /// Leads a point of the cell to a minimum. `None` if this precision fails.
    pub fn descend(&self, start: Site, budget: &Budget) -> Result<Option<Trail>> {
        let reach = distance(&rounded(&start.centre()), &self.stepper.centre).times(0.5);
        self.follow(self.stepper.region.ceiling, start, Vec::new(), reach, budget)
    }

    fn follow(
        &self,
        ceiling: Option<&Rational>,
        mut here: Site,
        mut legs: Vec<Leg>,
        mut reach: T,
        budget: &Budget,
    ) -> Result<Option<Trail>> {
        let region = Region { ceiling, ..self.stepper.region };
        for _ in 0..MOST_STEPS {
            budget.check()?;
            let mut arrival = self.finish(region, &here, Some(&reach.times(2.0)));
            if arrival.is_none() {
                if let Some((next, leg)) = self.stepper.step(region, &here, &mut reach) {
                    legs.push(leg);
                    here = next;
                    continue;
                }
                arrival = self.finish(region, &here, None);
            }
            return Ok(arrival.map(|(minimum, leg)| (minimum, [legs, vec![leg]].concat())));
        }
        Ok(None)
    }

    /// A last step, to the nearest minimum if that is within `reach`.
    fn finish(&self, region: Region, here: &Site, reach: Option<&T>) -> Option<(usize, Leg)> {
        let point = rounded::<T>(&here.centre());
        let gaps = self.minima.iter().map(|minimum| distance(&point, &minimum.1));
        let least = gaps.clone().reduce(lesser).filter(|least| reach.is_none_or(|reach| least <= reach))?;
        // Rounding may not tell which of several is the nearest.
        let near = gaps.enumerate().filter(|(_, gap)| *gap <= least.times(1.01));
        near.into_iter().find_map(|(number, _)| {
            let minimum = self.landscape.refine::<T>(self.minima[number].0);
            let held = union(held(&self.stepper.active(here)), held(minimum.levels()));
            Some((number, self.stepper.joiner.join(region, [here, minimum.site()], held)?))
        })
    }
}
