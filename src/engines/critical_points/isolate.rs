//! Turns estimates of routing points into boxes that the kernel proves (`RoutingPoint::isolate`), at whatever
//! precision that takes.

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::routing_function::{Order, RoutingFunction};
use ridgewalk_certify::routing_point::RoutingPoint;
use rug::Rational;

use crate::algebra::gcd::split_multiple;
use crate::algebra::real_roots::{self, RealRoot};
use crate::algebra::univariate::Univariate;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::numeric::linear::{Eigen, add_scaled, apply, invert, largest};
use crate::base::numeric::precision::{DOUBLE, MAX_BITS, at_precision, precisions_from, rounded};

/// How many more bits an estimate is asked for than the precision that will use it.
pub const SPARE_BITS: u32 = 16;

/// Runs Newton's method from `start` for as long as it converges fast, and has the kernel isolate the point.
pub fn polish<T: Float>(function: &RoutingFunction, start: &[Rational]) -> Option<RoutingPoint> {
    let (mut evaluator, mut x) = (function.evaluator::<T>(), rounded::<T>(start));
    let mut last: Option<T> = None;
    for round in 0.. {
        let jet = evaluator.at(&x, Order::Hessian);
        let mut inverse = jet.hessian.clone();
        invert(&mut inverse);
        let step = apply(&inverse, &jet.gradient);
        let size = largest(&step);
        if round > T::bits().ilog2() || !last.is_none_or(|last| size.times(4.0) < last) {
            return RoutingPoint::isolate(
                &mut function.evaluator(),
                &x,
                &inverse,
                &Eigen::of(&jet.hessian)?.vectors,
            );
        }
        add_scaled(&mut x, &T::one().neg(), &step);
        last = Some(size);
    }
    None
}

/// The same point in a box that suits the precision of `T`, or else in the box that it has.
pub fn refine<T: Float>(function: &RoutingFunction, point: &RoutingPoint) -> RoutingPoint {
    let finer = (point.bits() < T::bits()).then(|| point.refined(polish::<T>(function, point.centre())?));
    finer.flatten().unwrap_or_else(|| point.clone())
}

/// The same point in the box that the search proves around its centre, or else in the box that it has.
pub fn as_searched(function: &RoutingFunction, point: RoutingPoint) -> RoutingPoint {
    let searched = at_precision!(point.bits(), T => {
        let x = rounded::<T>(point.centre());
        let hessian = function.evaluator::<T>().at(&x, Order::Hessian).hessian.clone();
        let mut inverse = hessian.clone();
        invert(&mut inverse);
        Eigen::of(&hessian).and_then(|eigen| RoutingPoint::isolate(&mut function.evaluator(), &x, &inverse, &eigen.vectors))
    });
    let is_nested =
        |other: &RoutingPoint| other.refined(point.clone()).or(point.refined(other.clone())).is_some();
    searched.filter(|other| other.centre() == point.centre() && is_nested(other)).unwrap_or(point)
}

/// One routing point for each root, all proved distinct. `estimate` proposes a root's point, to about the
/// given number of bits. If there are no more routing points than roots, the list is complete.
pub fn all<R: Sync>(
    function: &RoutingFunction,
    roots: &[R],
    estimate: impl Fn(&R, u32) -> Result<Option<Point>> + Sync,
    budget: &Budget,
) -> Result<Vec<RoutingPoint>> {
    let from = |root: &R, least: u32| {
        for bits in precisions_from(least) {
            budget.check()?;
            let Some(start) = estimate(root, bits + SPARE_BITS)? else { continue };
            if let Some(point) = at_precision!(bits, T => polish::<T>(function, &start)) {
                return Ok(point);
            }
        }
        let advice = "try another centre, or scale the variables";
        Err(Error::obstacle(format!(
            "a routing point was not isolated at the precision limit of {MAX_BITS} bits; {advice}"
        )))
    };
    let mut points = budget.each("certification", roots, |root| from(root, DOUBLE))?;
    loop {
        let clashing = clashes(&points);
        if clashing.is_empty() {
            return Ok(points);
        }
        let again = budget.each("certification", &clashing, |&k| from(&roots[k], points[k].bits() + 1))?;
        clashing.into_iter().zip(again).for_each(|(k, point)| points[k] = point);
    }
}

/// The points whose box is not proved apart from all others.
fn clashes(points: &[RoutingPoint]) -> Vec<usize> {
    let extent = |point: &RoutingPoint| {
        let first = point.centre().iter().zip(point.radii()).next();
        first.map(|(x, r)| (Rational::from(x - r), Rational::from(x + r))).unwrap_or_default()
    };
    let mut order: Vec<_> = points.iter().map(extent).zip(0..).collect();
    order.sort();
    let mut clashing = Vec::new();
    for (at, ((_, high), k)) in order.iter().enumerate() {
        for (_, other) in order[at + 1..].iter().take_while(|((low, _), _)| low <= high) {
            if !points[*k].is_apart_from(&points[*other]) {
                clashing.extend([*k, *other]);
            }
        }
    }
    clashing.sort_unstable();
    clashing.dedup();
    clashing
}

/// The squarefree part of `p` and its real roots, or `None` if one of them is a multiple root of `p`.
pub fn simple_real_roots(p: &Univariate, budget: &Budget) -> Result<Option<(Univariate, Vec<RealRoot>)>> {
    budget.report("real roots", 0, None)?;
    let (squarefree, multiple) = split_multiple(p, budget)?;
    if has_real_root(&multiple, budget)? {
        return Ok(None);
    }
    let roots = real_roots::isolate(&squarefree, budget)?;
    Ok(Some((squarefree, roots)))
}

/// Whether a polynomial has a real root.
pub fn has_real_root(p: &Univariate, budget: &Budget) -> Result<bool> {
    Ok(!real_roots::isolate(&split_multiple(p, budget)?.0, budget)?.is_empty())
}
