//! The routing points of a bounded set with angles.

use std::f64::consts::PI;
use std::iter::zip;

use rug::Rational;

use super::{Completeness, OpenChecker, RoadmapEvidence, TorusCover};
use crate::arithmetic::IntervalFloat;
use crate::planning::{Axis, ConfigurationSpace, FormulaSpace, Side};
use crate::rejection::{Checked, Rejection, given, require};
use crate::routing_function::RoutingFunction;
use crate::routing_point::RoutingPoint;
use crate::statement::OpenSet;
use crate::subdivision::Atlas;

/// Whether a side, given by its centre and its half-width, holds `bounds`. On a circle it has to hold some turn.
fn covers(axis: &Axis, side: [f64; 2], bounds: Side) -> bool {
    let [Some(centre), Some(width)] = side.map(Rational::from_f64) else { return false };
    match axis {
        Axis::Circle => width >= PI.next_up(),
        _ => Rational::from(&centre - &width) <= bounds[0] && centre + width >= bounds[1],
    }
}

impl OpenChecker<'_> {
    /// The routing function, and one copy of each of its critical points in the set.
    ///
    /// A product of circles and bounded sides is compact. So h tends to minus infinity wherever the set ends, for
    /// any gamma. Wherever a wall may vanish on the closure of the set, the cells show a direction in which it
    /// rises. So limits and closed conditions, which the set has as strict ones, change no component.
    pub(super) fn routing_with_angles(
        &mut self,
        set: &impl OpenSet,
        region: &FormulaSpace,
        roadmap: &RoadmapEvidence,
    ) -> Checked<(RoutingFunction, Vec<RoutingPoint>)> {
        let Completeness::Torus(TorusCover { sides, tree }) = &roadmap.completeness else {
            return Err(Rejection("a set with angles needs cells on the torus".into()));
        };
        let (axes, n) = (region.axes(), set.factors().dimension());
        require!((1..=Atlas::VARIABLES).contains(&n), "cells cannot have {n} variables");
        require!(roadmap.gamma > 0, "gamma is not positive");
        let function = RoutingFunction::new(set.factors().clone(), roadmap.centre.clone(), roadmap.gamma);
        let circles = (0..axes.len()).filter(|&j| axes[j] == Axis::Circle);
        require!(circles.eq(function.circles().iter().copied()), "the routing function has other circles");

        let bounds = given!(region.bounds::<IntervalFloat<f64>>(), "the set is not proved to be bounded");
        let holds = zip(axes, zip(sides, bounds)).all(|(axis, (&side, bounds))| covers(axis, side, bounds));
        require!(sides.len() == n && holds, "the box is not proved to hold the set");

        let (mut points, _) = self.distinct(set, &function, roadmap)?;
        self.halve(set, &function, &Atlas::of_box(&function, sides.clone()), tree, &points)?;
        points.truncate(roadmap.points.len());
        for (index, point) in points.iter().enumerate() {
            require!(point.is_principal(&function, sides) == Some(true), "point {index} is in another turn");
        }
        self.statistics.routing_points += points.len();
        Ok((function, points))
    }
}
