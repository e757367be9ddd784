//! The regions into which hyperplanes cut real space, in exact arithmetic.
//!
//! If all factors are linear, each region holds just one routing point. To see this, project the region
//! to the ellipsoid on which the homogenised U is 1. There it is convex, and h is a positive sum of logarithms of
//! linear forms, each of which is strictly concave along a great circle.

use std::collections::HashMap;

use rug::Rational;

use crate::Point;

/// A linear polynomial, and the side on which regions are wanted.
#[derive(Clone, Debug)]
pub struct Hyperplane {
    /// The coefficient of each variable.
    pub normal: Vec<Rational>,
    /// The constant term.
    pub offset: Rational,
    /// Whether it has to be positive or negative, if only one will do.
    pub side: Option<bool>,
}

impl Hyperplane {
    fn at(&self, point: &[Rational]) -> Rational {
        self.normal.iter().zip(point).fold(self.offset.clone(), |sum, (a, x)| sum + Rational::from(a * x))
    }

    fn allows(&self, value: &Rational) -> bool {
        !value.is_zero() && self.side.is_none_or(|positive| positive == value.is_positive())
    }

    /// This polynomial on `plane`, whose equation is solved for the variable `pivot`.
    fn restricted(&self, plane: &Self, pivot: usize) -> Self {
        let ratio = Rational::from(&self.normal[pivot] / &plane.normal[pivot]);
        let reduced = |coefficient: &Rational, other: &Rational| coefficient - Rational::from(&ratio * other);
        let kept = (0..self.normal.len()).filter(|&j| j != pivot);
        let normal = kept.map(|j| reduced(&self.normal[j], &plane.normal[j])).collect();
        Self { normal, offset: reduced(&self.offset, &plane.offset), side: self.side }
    }
}

/// Whether each polynomial is positive on a region, and a point in it.
pub type HyperplaneRegion = (Vec<bool>, Point);

/// All wanted regions in n variables. `check` is told how many there are so far, and may end the work.
///
/// A new hyperplane cuts just those regions of the earlier ones that it meets, and these meet it in the
/// regions of their restrictions to it.
pub fn regions<E>(
    planes: &[Hyperplane],
    n: usize,
    check: &impl Fn(usize) -> Result<(), E>,
) -> Result<Vec<HyperplaneRegion>, E> {
    let pivot = |plane: &Hyperplane| plane.normal.iter().position(|a| !a.is_zero());
    if planes.iter().any(|plane| pivot(plane).is_none() && !plane.allows(&plane.offset)) {
        return Ok(Vec::new());
    }
    let mut found: Vec<HyperplaneRegion> = vec![(Vec::new(), vec![Rational::new(); n])];
    for (count, plane) in planes.iter().enumerate() {
        check(found.len())?;
        let earlier = &planes[..count];
        found.iter_mut().for_each(|region| slide(&mut region.1, plane, earlier));
        let values: Vec<_> = found.iter().map(|region| plane.at(&region.1)).collect();
        let settled = |value: &Rational| plane.side.is_some() && plane.allows(value);
        let pivot = pivot(plane).filter(|_| !values.iter().all(settled));
        let cuts: HashMap<Vec<bool>, Point> = match pivot {
            Some(pivot) => {
                let restricted: Vec<_> = earlier.iter().map(|other| other.restricted(plane, pivot)).collect();
                regions(&restricted, n - 1, check)?.into_iter().collect()
            }
            None => HashMap::new(),
        };
        for ((signs, point), value) in std::mem::take(&mut found).into_iter().zip(values) {
            let points = match cuts.get(&signs).zip(pivot).filter(|_| !settled(&value)) {
                Some((cut, pivot)) => {
                    either_side(plane, pivot, cut, earlier).map(|x| (plane.at(&x), x)).into()
                }
                None => vec![(value, point)],
            };
            let wanted = points.into_iter().filter(|(value, _)| plane.allows(value));
            found.extend(wanted.map(|(value, point)| ([&signs[..], &[value.is_positive()]].concat(), point)));
        }
    }
    Ok(found)
}

/// Moves a point along the normal of `plane` to its wanted side, if no `earlier` polynomial is in the way. That
/// often saves looking at the restrictions.
fn slide(point: &mut Point, plane: &Hyperplane, earlier: &[Hyperplane]) {
    let Some(positive) = plane.side.filter(|_| !plane.allows(&plane.at(point))) else { return };
    let direction: Point =
        plane.normal.iter().map(|a| if positive { a.clone() } else { -a.clone() }).collect();
    let meeting = |other: &Hyperplane| {
        let rate = other.at(&direction) - &other.offset;
        (!rate.is_zero()).then(|| -other.at(point) / rate)
    };
    let Some(needed) = meeting(plane) else { return };
    let ahead = earlier.iter().filter_map(meeting).filter(Rational::is_positive);
    let room = ahead.fold(needed.clone() + 2, Rational::min);
    if room > needed {
        let distance: Rational = (room + needed) / 2;
        point.iter_mut().zip(direction).for_each(|(x, way)| *x += way * &distance);
    }
}

/// A point on each side of `plane`, so near a point of it that no `earlier` polynomial changes its sign.
fn either_side(plane: &Hyperplane, pivot: usize, cut: &[Rational], earlier: &[Hyperplane]) -> [Point; 2] {
    let mut point = [&cut[..pivot], &[Rational::new()], &cut[pivot..]].concat();
    point[pivot] = -plane.at(&point) / &plane.normal[pivot];
    let crossed = earlier.iter().filter(|other| !other.normal[pivot].is_zero());
    let room = crossed.map(|other| (other.at(&point) / &other.normal[pivot]).abs()).min();
    // A power of two below the largest safe step keeps the numbers short.
    let exponent =
        |room: Rational| room.numer().significant_bits() as i32 - room.denom().significant_bits() as i32 - 2;
    let step = Rational::from(1) << room.map_or(0, exponent).min(0);
    [step.clone(), -step].map(|step| {
        let mut moved = point.clone();
        moved[pivot] += step;
        moved
    })
}
