//! Finds the routing points when all factors are linear. Each region of the hyperplane arrangement then has exactly
//! one.

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::hyperplanes::{Hyperplane, HyperplaneRegion, regions};
use ridgewalk_certify::routing_function::RoutingFunction;
use ridgewalk_certify::verdict::Rigour;
use rug::Rational;

use super::system::System;
use super::{CriticalPoints, Method, isolate};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::linear::{add_scaled, apply, dot, invert, norm, scaled};
use crate::base::numeric::precision::{at_precision, exact, rounded};
use crate::input::set::FactoredSet;

const MAX_REGIONS: usize = 500_000;

/// Isolates the routing point of each region in the set. Returns `None` unless all factors are linear.
pub fn solve(
    problem: &FactoredSet,
    system: &System,
    function: &RoutingFunction,
    budget: &Budget,
) -> Result<Option<CriticalPoints>> {
    let Some(forms) = system.linear_forms() else { return Ok(None) };
    let count = forms.len();
    let planes = forms.into_iter().enumerate().map(|(i, (normal, offset))| {
        let allows =
            |sign| problem.may_admit(&(0..count).map(|k| (k == i).then_some(sign)).collect::<Vec<_>>());
        Hyperplane { normal, offset, side: (!allows(true) || !allows(false)).then(|| allows(true)) }
    });
    let planes: Vec<Hyperplane> = planes.collect();
    budget.report("regions", 0, None)?;
    let check = |count: usize| match count {
        0..=MAX_REGIONS => budget.check(),
        _ => {
            Err(Error::obstacle(format!("the hyperplanes make more than the limit of {MAX_REGIONS} regions")))
        }
    };
    let mut regions = regions(&planes, function.dimension(), &check)?;
    regions.retain(|region| problem.admits(&region.0));
    let estimate = |region: &HyperplaneRegion, bits: u32| {
        Ok(
            at_precision!(bits - isolate::SPARE_BITS, T => estimate_maximum::<T>(function, &planes, &region.1)),
        )
    };
    let points = isolate::all(function, &regions, estimate, budget)?;
    if points.iter().zip(&regions).any(|(point, region)| point.signs() != region.0) {
        return Err(Error::obstacle(
            "a routing point was not found in its region; try the pipeline `symbolic`",
        ));
    }
    Ok(Some(CriticalPoints::new(points, Rigour::Exact, Method::Regions, None)))
}

/// An estimate of the routing point in the region of `start`.
///
/// In the coordinates X = X_0 (x - c, 1) it is the maximum of sum m_i log|f_i(X)| + log X_0 - gamma |X|^2/2.
/// That is concave and self-concordant, so Newton's steps, damped by their size, converge from anywhere.
fn estimate_maximum<T: Float>(
    function: &RoutingFunction,
    planes: &[Hyperplane],
    start: &[Rational],
) -> Option<Point> {
    let (n, centre, gamma) = (start.len(), function.centre(), T::from_f64(function.gamma().into()));
    let form = |plane: &Hyperplane| {
        let products = plane.normal.iter().zip(centre).map(|(a, c)| Rational::from(a * c));
        rounded::<T>(&[&plane.normal[..], &[products.sum::<Rational>() + &plane.offset]].concat())
    };
    let weighted =
        planes.iter().zip(function.weights()).filter(|(plane, _)| plane.normal.iter().any(|a| !a.is_zero()));
    let mut forms: Vec<(Vec<T>, f64)> = weighted.map(|(plane, &weight)| (form(plane), weight)).collect();
    let rest = f64::from(function.gamma()) - forms.iter().map(|form| form.1).sum::<f64>();
    forms.push(((0..=n).map(|j| T::from_f64(f64::from(j == n))).collect(), rest));

    let offsets = start.iter().zip(centre).map(|(x, c)| Rational::from(x - c));
    let mut x = rounded::<T>(&offsets.chain([Rational::from(1)]).collect::<Vec<_>>());
    x = scaled(&x, &norm(&x).recip());
    let sides = |x: &[T]| forms.iter().map(|form| dot(&form.0, x) > T::zero()).collect::<Vec<_>>();
    let start_sides = sides(&x);
    for _ in 0..8 * T::bits() {
        // The Hessian contains the squares of the slopes, so the distance to each wall must exceed the square root
        // of the unit roundoff.
        let is_lost = |(form, _): &(Vec<T>, f64)| {
            dot(form, &x).div(&norm(form)).pow(2) < T::unit_roundoff().times(256.0)
        };
        if forms.iter().any(is_lost) || sides(&x) != start_sides {
            return None;
        }
        let mut gradient = scaled(&x, &gamma.neg());
        let mut curvature: Vec<T> =
            (0..(n + 1).pow(2)).map(|at| gamma.times(f64::from(at % (n + 2) == 0))).collect();
        for (form, weight) in &forms {
            let slope = scaled(form, &dot(form, &x).recip());
            add_scaled(&mut gradient, &T::from_f64(*weight), &slope);
            curvature
                .chunks_mut(n + 1)
                .zip(&slope)
                .for_each(|(row, s)| add_scaled(row, &s.times(*weight), &slope));
        }
        invert(&mut curvature);
        let step = apply(&curvature, &gradient);
        let size = dot(&step, &gradient).abs().sqrt();
        add_scaled(&mut x, &size.add(&T::one()).recip(), &step);
        if !size.is_finite() || size < T::from_f64(1e-4) {
            let offsets = exact(&scaled(&x[..n], &x[n].recip()))?;
            return Some(offsets.into_iter().zip(centre).map(|(offset, c)| offset + c).collect());
        }
    }
    None
}
