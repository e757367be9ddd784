//! The questions about a set with angles, answered for the set that it is lifted to.

use rug::Rational;
use serde_json::Value;

use super::general::Explorer;
use super::{Component, Components, Connection, Projection, Set};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::point::Point;
use crate::engines::critical_points::Guarantee;
use crate::input::lifting::Lifting;
use crate::input::set::Description;
use crate::solver::Options;

#[derive(Debug)]
pub(super) struct Lifted {
    lifting: Lifting,
    pub description: Description,
    pub explorer: Explorer,
    /// The last answer for the lifted set, as the claim of a certificate.
    pub last: Value,
}

impl Lifted {
    pub fn new(set: &Set, budget: &Budget) -> Result<Self> {
        let (lifting, description) =
            Lifting::new(&set.description.flatten()?, &set.named_space()?.region, budget)?;
        Ok(Self { explorer: Explorer::new(&description, budget)?, lifting, description, last: Value::Null })
    }

    pub fn components(&mut self, set: &Set, options: &Options, budget: &Budget) -> Result<Components> {
        let components = self.explorer.components(false, options, budget)?;
        self.last = components.value();
        self.lower_components(set, components)
    }

    /// The components of `set`, from those of the lifted set.
    pub fn lower_components(
        &self,
        set: &Set,
        Components { list, guarantee, .. }: Components,
    ) -> Result<Components> {
        let (lifting, written) = (&self.lifting, set.description.flatten()?.written);
        let lowered = list.into_iter().map(|component| {
            let (sample, sample_radius) =
                lifting.down(component.sample.coordinates(), component.sample_radius());
            // The members of a family have one sign if they all agree.
            let sign = |place: usize| {
                let mut signs = component
                    .signs()?
                    .chars()
                    .zip(&written)
                    .filter(|entry| *entry.1 == place)
                    .map(|entry| entry.0);
                signs.next().filter(|&first| signs.all(|other| other == first))
            };
            let signs = (0..set.description.comparisons.len()).map(sign).collect();
            Component { sample_radius, ..Component::new(signs, component.euler, sample.into()) }
        });
        Ok(Components::new(lowered.collect(), guarantee))
    }

    pub fn connected(
        &mut self,
        set: &Set,
        ends: [&[Rational]; 2],
        options: &Options,
        budget: &Budget,
    ) -> Result<Connection> {
        let [from, to] = self.up(set, ends, options.project)?;
        let connection = self.explorer.connected(&self.description, [&from, &to], options, budget)?;
        self.last = connection.value(true);
        self.lower(ends, connection, budget)
    }

    /// The lifted points that stand for those of a query.
    pub fn up(&self, set: &Set, ends: [&[Rational]; 2], project: bool) -> Result<[Vec<Rational>; 2]> {
        let ((from, first), (to, second)) =
            (self.lifting.up(&ends[0].to_vec())?, self.lifting.up(&ends[1].to_vec())?);
        // A point of the set must keep its component. One outside it is about to be moved anyway.
        let is_moved = |end| project && matches!(set.check_point("", end), Err(Error::NotInSet { .. }));
        if !((first || is_moved(ends[0])) && (second || is_moved(ends[1]))) {
            return Err(Error::obstacle(
                "a point is on a wall or within 1e-18 of one, and its sines are not algebraic; move it a little",
            ));
        }
        Ok([from, to])
    }

    /// The answer to a query, from that for the lifted points.
    pub fn lower(
        &self,
        ends: [&[Rational]; 2],
        mut connection: Connection,
        budget: &Budget,
    ) -> Result<Connection> {
        let (lifting, mut points) = (&self.lifting, ends.map(<[_]>::to_vec));
        let mut slack = Rational::new();
        for (moved, end) in
            connection.projections.iter_mut().flat_map(|both| both.iter_mut()).zip(&mut points)
        {
            let (point, radius) = lifting.down_beside(end, moved.point.coordinates(), moved.radius.as_ref());
            let distance =
                point.iter().zip(&*end).map(|(a, b)| Rational::from(a - b).abs()).chain(radius.clone()).sum();
            slack += radius.clone().unwrap_or_default();
            end.clone_from(&point);
            *moved = Projection { point: point.into(), radius, distance };
        }
        if let Some(path) = connection.path() {
            let lifted: Vec<_> = path.iter().map(Point::coordinates).collect();
            let (corners, radius) =
                lifting.path_down(points.each_ref(), &lifted, connection.path_radius(), budget)?;
            connection.guarantee = if radius.is_none() && slack.is_zero() && connection.projections.is_none()
            {
                Guarantee::Proved
            } else {
                connection.guarantee
            };
            connection.path = Some(corners.into_iter().map(Point::from).collect());
            connection.path_radius = radius.map(|radius| radius + slack);
        }
        Ok(connection)
    }
}
