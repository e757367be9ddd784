//! Refines the end of a homotopy path by Newton's method, and has the kernel isolate the critical point there.

use ridgewalk_certify::arithmetic::{BigFloat, ComplexBall, Field, Float};
use ridgewalk_certify::distinct_roots::ConjugatePair;
use ridgewalk_certify::routing_function::{Order, RoutingFunction};
use ridgewalk_certify::routing_point::RoutingPoint;

use crate::base::numeric::lanes::{Scalar, solve};
use crate::base::numeric::linear::largest;
use crate::base::numeric::precision::exact;
use crate::engines::critical_points::isolate::polish;

/// An isolated critical point: a real one, or a pair of complex conjugates.
pub enum Root {
    Real(RoutingPoint),
    Pair(ConjugatePair),
}

/// The same point at the current precision of MPFR.
pub fn widened(end: &[Scalar<f64>]) -> Vec<Scalar<BigFloat>> {
    end.iter().map(|z| Scalar::splat(z.to_complex())).collect()
}

/// The critical point near `z`, if the kernel isolates one at the precision of `T`.
pub fn certify<T: Float>(function: &RoutingFunction, mut z: Vec<Scalar<T>>) -> Option<Root> {
    let inverse = newton(function, &mut z);
    let (re, im): (Vec<T>, Vec<T>) = z.iter().map(|z| (z.re[0].clone(), z.im[0].clone())).unzip();
    let real = || polish::<T>(function, &exact(&re)?).map(Root::Real);
    let discs = |values: &[Scalar<T>]| {
        values.iter().map(|z| ComplexBall::at(z.re[0].clone(), z.im[0].clone())).collect::<Vec<_>>()
    };
    let pair =
        || ConjugatePair::isolate(&mut function.evaluator(), &discs(&z), &discs(&inverse)).map(Root::Pair);
    let nearly = |share: f64| largest(&im) <= largest(&re).add(&T::one()).times(share);
    if nearly(16.0 * T::unit_roundoff().to_f64()) {
        real().or_else(pair)
    } else {
        pair().or_else(|| nearly(1e-4).then(real)?)
    }
}

/// Newton's method for as long as it converges fast. Returns the inverse of the last Hessian.
fn newton<T: Float>(function: &RoutingFunction, z: &mut [Scalar<T>]) -> Vec<Scalar<T>> {
    let (n, mut evaluator) = (z.len(), function.evaluator::<Scalar<T>>());
    let mut last: Option<T> = None;
    loop {
        let jet = evaluator.at(z, Order::Hessian);
        let row = |i: usize| {
            let identity = (0..n).map(move |j| Scalar::exact(&T::from_f64(f64::from(i == j))));
            jet.hessian[i * n..][..n].iter().cloned().chain(identity).chain([jet.gradient[i].clone()])
        };
        let mut matrix: Vec<Scalar<T>> = (0..n).flat_map(row).collect();
        solve(&mut matrix, n);
        let rows = matrix.chunks(2 * n + 1);
        let size = largest(&rows.clone().map(|row| row[2 * n].squares()[0].clone()).collect::<Vec<_>>());
        let scale = largest(&z.iter().map(|z| z.squares()[0].clone()).collect::<Vec<_>>());
        let useful = size > scale.mul(&T::unit_roundoff().pow(2)).times(256.0).add(&T::underflow_bound());
        if !(useful && last.is_none_or(|last| size.times(16.0) < last)) {
            return rows.flat_map(|row| row[n..2 * n].to_vec()).collect();
        }
        z.iter_mut().zip(rows).for_each(|(z, row)| *z = z.sub(&row[2 * n]));
        last = Some(size);
    }
}
