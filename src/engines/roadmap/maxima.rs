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
    numbers: &'a [usize],
    places: Vec<Vec<T>>,
    refined: Vec<Option<RoutingPoint>>,
    /// The last maximum that was nearest, if that was in another turn of the circles.
    turned: Option<RoutingPoint>,
}

impl<'a, T: Float> Maxima<'a, T> {
    pub fn new(routing: &'a RoutingPoints, numbers: &'a [usize]) -> Self {
        let places = numbers.iter().map(|&number| rounded(routing.points[number].centre())).collect();
        Self { routing, numbers, places, refined: vec![None; numbers.len()], turned: None }
    }

    /// The number of the maximum nearest to `point`, the maximum itself, and the distance.
    pub fn nearest(&mut self, point: &[T]) -> Option<(usize, &RoutingPoint, T)> {
        let circles = self.routing.function.circles();
        let turns = |place: &[T], j: usize| (point[j].sub(&place[j]).to_f64() / TAU).round();
        let gap = |place: &Vec<T>| {
            let mut place = Cow::from(place);
            for &j in circles {
                place.to_mut()[j] = place[j].add(&T::from_f64(TAU * turns(&place, j)));
            }
            distance(&place, point)
        };
        let distances = self.places.iter().map(gap).enumerate();
        let (at, gap) =
            distances.filter(|entry| entry.1.is_finite()).reduce(|a, b| if b.1 < a.1 { b } else { a })?;
        let (number, mut maximum) = (self.numbers[at], &self.routing.points[self.numbers[at]]);
        if maximum.bits() < T::bits() {
            maximum = self.refined[at].get_or_insert_with(|| refine::<T>(&self.routing.function, maximum));
            self.places[at] = rounded(maximum.centre());
        }
        let turns = circles
            .iter()
            .map(|&j| Integer::from_f64(turns(&self.places[at], j)))
            .collect::<Option<Vec<_>>>()?;
        if !turns.iter().all(Integer::is_zero) {
            maximum = self.turned.insert(maximum.turned::<T>(&self.routing.function, &turns)?);
        }
        Some((number, maximum, gap))
    }
}
