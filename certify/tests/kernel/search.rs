//! Just enough floating-point search to make the proposals that the kernel asks for.

use std::iter::zip;

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::certificate::{ApproximateLinearAlgebra, Exclusion};
use ridgewalk_certify::routing_function::{Order, RoutingFunction};
use ridgewalk_certify::routing_point::RoutingPoint;
use ridgewalk_certify::subdivision::BoxEnclosure;

use crate::common::{floats, identity};

pub struct Algebra;

impl<T: Float> ApproximateLinearAlgebra<T> for Algebra {
    /// Gauss and Jordan's elimination, in doubles.
    fn inverse(&self, matrix: Vec<T>) -> Vec<T> {
        let n = matrix.len().isqrt();
        let row = |i: usize| matrix[i * n..][..n].iter().map(T::to_f64).chain(identity(n).swap_remove(i));
        let mut rows: Vec<Vec<f64>> = (0..n).map(|i| row(i).collect()).collect();
        for k in 0..n {
            rows[k..].sort_by(|a, b| b[k].abs().total_cmp(&a[k].abs()));
            let pivot: Vec<f64> = rows[k].iter().map(|entry| entry / rows[k][k]).collect();
            for row in &mut rows {
                *row = zip(&*row, &pivot).map(|(entry, term)| entry - row[k] * term).collect();
            }
            rows[k] = pivot;
        }
        rows.iter().flat_map(|row| floats(&row[n..])).collect()
    }

    fn eigenvectors(&self, matrix: &[T]) -> Option<Vec<Vec<T>>> {
        Some(identity(matrix.len().isqrt()))
    }

    /// For one variable. Where neither way rises it proposes something all the same, for the checker to refuse.
    fn exclusion(&self, survey: &BoxEnclosure<T>, positive: &[bool]) -> Option<Exclusion<T>> {
        let way = [1.0, -1.0].into_iter().find(|&way| survey.rises(positive, &floats(&[way])));
        Some(match (way, survey.near().len()) {
            (None, near @ 1..) => Exclusion::Void(vec![T::one(); near]),
            _ => Exclusion::Rises(floats(&[way.unwrap_or(1.0)])),
        })
    }
}

/// Where Newton's method leads. `system` gives the equations and their Jacobian.
pub fn newton(start: &[f64], mut system: impl FnMut(&[f64]) -> (Vec<f64>, Vec<f64>)) -> Vec<f64> {
    (0..30).fold(start.to_vec(), |x, _| {
        let (values, jacobian) = system(&x);
        let step = |row: &[f64]| zip(row, &values).map(|(a, b)| a * b).sum::<f64>();
        zip(&x, Algebra.inverse(jacobian).chunks(x.len())).map(|(x, row)| x - step(row)).collect()
    })
}

/// About the critical point near `start`.
pub fn polished(function: &RoutingFunction, start: &[f64]) -> Vec<f64> {
    let mut evaluator = function.evaluator::<f64>();
    newton(start, |x| {
        let jet = evaluator.at(x, Order::Hessian);
        (jet.gradient.clone(), jet.hessian.clone())
    })
}

/// About the maximum that steepest ascent leads to.
pub fn summit(function: &RoutingFunction, start: &[f64]) -> Vec<f64> {
    let mut evaluator = function.evaluator::<f64>();
    let (mut x, mut length) = (start.to_vec(), 1e-3);
    for _ in 0..2000 {
        let here = evaluator.at(&x, Order::Gradient).clone();
        let next: Vec<f64> = zip(&x, &here.gradient).map(|(x, slope)| x + length * slope).collect();
        let ratios = zip(&evaluator.at(&next, Order::Values).values, &here.values).map(|(a, b)| a / b);
        if zip(ratios, function.weights()).map(|(ratio, weight)| weight * ratio.ln()).sum::<f64>() > 0.0 {
            (x, length) = (next, length * 1.5);
        } else {
            length /= 2.0;
        }
    }
    polished(function, &x)
}

/// The box with this centre. It is the wider the farther that is from the critical point.
pub fn isolated<T: Float>(function: &RoutingFunction, centre: &[f64]) -> RoutingPoint {
    let inverse = Algebra.inverse(function.evaluator().at(centre, Order::Hessian).hessian.clone());
    let basis = identity(centre.len());
    RoutingPoint::isolate(&mut function.evaluator(), &floats::<T>(centre), &floats(&inverse), &basis)
        .expect("a critical point")
}
