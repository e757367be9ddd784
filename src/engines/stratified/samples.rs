//! Finds a point in each component: a rational one if possible, and else an approximate one with a bound on its
//! error.

use ridgewalk_certify::Point;
use ridgewalk_certify::stratified::{Cell, CriticalPoint, IsolatedPoint, codimension};
use rug::Rational;

use super::frame::held;
use super::projection::{self, InwardRay};
use super::roadmap::StratifiedRoadmap;
use crate::algebra::formula::SignSet;
use crate::algebra::rounding;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Undecided};

/// How many of a component's cell components are searched, and how many points of the set are located for each.
const MAX_CELL_COMPONENTS: usize = 4;
const TRIES: usize = 8;

/// Lengths that fall from about the size of the point's coordinates to that of its box.
fn depths(point: &IsolatedPoint) -> impl Iterator<Item = Rational> + use<> {
    let size = point.centre().into_iter().map(Rational::abs).fold(Rational::from(2), Rational::max);
    let least = point.radius().max(Rational::from(1) >> projection::BITS);
    std::iter::successors(Some(size), |depth| Some(Rational::from(depth / 3)))
        .take_while(move |depth| *depth > least)
}

impl StratifiedRoadmap {
    /// The first of a few points of the set that is proved to lie in `component`.
    fn first_in(
        &self,
        component: usize,
        candidates: impl Iterator<Item = IsolatedPoint>,
        budget: &Budget,
    ) -> Result<Option<IsolatedPoint>> {
        let usable = candidates
            .filter(|point| self.original.holds(point) && (self.count() == 1 || self.covers(point)));
        for (tried, point) in usable.enumerate() {
            // Far points are often in other components, so the later tries are spread out.
            if tried >= TRIES && tried % TRIES != 0 {
                continue;
            }
            match if self.count() == 1 { Ok(0) } else { self.cell_graph.locate(&point, budget) } {
                Ok(found) if found == component => return Ok(Some(point)),
                Ok(_) | Err(Error::Undecided(Undecided::Obstacle(_))) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(None)
    }

    /// The minima of a component's cell components, those in the widest cells first, each with the cell that it
    /// borders.
    fn minima(&self, component: usize) -> impl Iterator<Item = (&CriticalPoint, &Cell)> {
        let (cell_graph, cell_components) = (&self.cell_graph, &self.cell_graph.cell_components);
        let mut members: Vec<usize> = cell_components.within(component).collect();
        members.sort_by_key(|&k| codimension(&cell_components.cells[cell_components.list[k].cell].signs));
        members.into_iter().map(|cell_component| {
            (
                &cell_graph.morse_data.relevant_points[cell_components.anchor(cell_component)].critical,
                cell_graph.widest(cell_components.list[cell_component].cell),
            )
        })
    }

    /// A point that is proved to lie in the component, if one is found.
    pub fn witness(&self, component: usize, budget: &Budget) -> Result<Option<IsolatedPoint>> {
        let (working, original) = (&self.cell_graph.morse_data.height_function.arrangement, &self.original);
        let starts = self.minima(component).take(MAX_CELL_COMPONENTS).map(|(critical, cell)| {
            (
                critical.site(),
                cell,
                InwardRay::new(working, cell, &held(critical.levels()), critical.site().centre()),
            )
        });
        let starts: Vec<_> = starts.collect();
        for (point, _, ray) in &starts {
            let near = |depth: Rational| [ray.short(&depth), rounding::simplest(&point.centre(), &depth)];
            if let Some(found) =
                self.first_in(component, depths(point).flat_map(near).map(|p| original.site(&p)), budget)?
            {
                return Ok(Some(found));
            }
        }
        for (point, cell, ray) in &starts {
            budget.check()?;
            let zeros = (0..cell.signs.len()).filter(|&wall| cell.signs[wall] == SignSet::ZERO);
            let original_wall =
                |wall: usize| original.walls.iter().position(|level| *level == working.walls[wall]);
            let walls = if self.is_thickened() {
                self.tight_walls(point)
            } else {
                zeros.filter_map(original_wall).collect()
            };
            let smooth = depths(point)
                .skip(2)
                .take(3 * TRIES)
                .filter_map(|depth| projection::on_smooth_walls(original, &walls, &ray.at(&depth)));
            let mut found = self.first_in(component, smooth, budget)?;
            if found.is_none() && self.is_thickened() {
                found = self.first_in(
                    component,
                    projection::on_any_walls(original, &walls, &point.centre(), budget)?.into_iter(),
                    budget,
                )?;
            }
            if found.is_some() {
                return Ok(found);
            }
        }
        self.first_in(
            component,
            starts.iter().map(|start| start.0.clone()).filter(|_| self.moves.is_none()),
            budget,
        )
    }

    /// A point, and a bound on its distance from the component unless it lies in it.
    pub(super) fn sample(&self, component: usize, budget: &Budget) -> Result<(Point, Option<Rational>)> {
        let (cell_graph, original) = (&self.cell_graph, &self.original);
        if let Some(isolated) = self.witness(component, budget)? {
            return Ok(original.short_form(&isolated));
        }
        let (minimum, _) = self.minima(component).next().expect("a component has a minimum");
        // A minimum is in the closure of its cell. A thickened component holds a part of the set, in the ball.
        let (point, radius) = original.short_form(minimum.site());
        let ceiling = cell_graph.morse_data.height_function.ceiling.as_ref().filter(|_| self.is_thickened());
        let across = ceiling
            .map(|ceiling| (ceiling.clone().ceil().numer().clone().sqrt() + 1) * 2)
            .unwrap_or_default();
        Ok((point, Some(rounding::rounded_up(radius.unwrap_or_default() + across))))
    }
}
