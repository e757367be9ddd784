//! The maxima that an ascent can end at.

use std::borrow::Cow;
use std::f64::consts::TAU;

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::routing_point::RoutingPoint;
use rug::Integer;

use crate::base::numeric::linear::distance;
use crate::base::numeric::precision::rounded;
use crate::engines::critical_points::{RoutingPoints, refine};

/// Some maxima of a routing function, at the precision of `T`.
pub struct Maxima<'a, T> {
    routing: &'a RoutingPoints,
    indices: &'a [usize],
    centres: Vec<Vec<T>>,
    refined: Vec<Option<RoutingPoint>>,
    /// The last maximum that was nearest, if that was in another turn of the circles.
    turned: Option<RoutingPoint>,
}

impl<'a, T: Float> Maxima<'a, T> {
    pub fn new(routing: &'a RoutingPoints, indices: &'a [usize]) -> Self {
        let centres = indices.iter().map(|&index| rounded(routing.points[index].centre())).collect();
        Self { routing, indices, centres, refined: vec![None; indices.len()], turned: None }
    }

    /// The index of the maximum nearest to `point`, the maximum itself, and the distance.
    pub fn nearest(&mut self, point: &[T]) -> Option<(usize, &RoutingPoint, T)> {
        let circles = self.routing.function.circles();
        let turns = |centre: &[T], j: usize| (point[j].sub(&centre[j]).to_f64() / TAU).round();
        let gap = |centre: &Vec<T>| {
            let mut centre = Cow::from(centre);
            for &j in circles {
                centre.to_mut()[j] = centre[j].add(&T::from_f64(TAU * turns(&centre, j)));
            }
            distance(&centre, point)
        };
        let distances = self.centres.iter().map(gap).enumerate();
        let (at, gap) =
            distances.filter(|entry| entry.1.is_finite()).reduce(|a, b| if b.1 < a.1 { b } else { a })?;
        let (index, mut maximum) = (self.indices[at], &self.routing.points[self.indices[at]]);
        if maximum.bits() < T::bits() {
            maximum = self.refined[at].get_or_insert_with(|| refine::<T>(&self.routing.function, maximum));
            self.centres[at] = rounded(maximum.centre());
        }
        let turns = circles
            .iter()
            .map(|&j| Integer::from_f64(turns(&self.centres[at], j)))
            .collect::<Option<Vec<_>>>()?;
        if !turns.iter().all(Integer::is_zero) {
            maximum = self.turned.insert(maximum.turned::<T>(&self.routing.function, &turns)?);
        }
        Some((index, maximum, gap))
    }
}
