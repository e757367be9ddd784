//! One validated Taylor step of x' = F(x).
//!
//! A set of states is a Euclidean ball, whose radius changes by a logarithmic norm. A rotation does
//! not enlarge it, so there is no wrapping.

use crate::arithmetic::{Ball, Enclosure, Field, Float, Ring, TERMS, TaylorModel8};
use crate::matrix::{congruent, gram, length, positive_pivots};
use crate::routing_function::{Evaluator, Order};

/// A smooth vector field, evaluated in the arithmetic `R`.
pub trait VectorField<R> {
    /// F at `point`.
    fn velocity(&mut self, point: &[R]) -> &[R];
    /// The Jacobian of F at `point`, row by row.
    fn jacobian(&mut self, point: &[R]) -> &[R];
}

/// Steepest ascent of the routing function.
impl<R: Field<Coefficient: Float>> VectorField<R> for Evaluator<'_, R> {
    fn velocity(&mut self, point: &[R]) -> &[R] {
        &self.at(point, Order::Gradient).gradient
    }

    fn jacobian(&mut self, point: &[R]) -> &[R] {
        &self.at(point, Order::Hessian).hessian
    }
}

/// The points within a Euclidean distance of a centre.
#[derive(Clone, Debug)]
pub struct States<T> {
    /// The centre.
    pub centre: Vec<T>,
    /// The distance.
    pub radius: T,
}

impl<T: Float> States<T> {
    /// A bound on the distance from every state to every member of `region`.
    pub(crate) fn distance(&self, region: &[Ball<T>]) -> T {
        assert_eq!(region.len(), self.centre.len());
        length(region.iter().zip(&self.centre).map(|(x, c)| x.sub(&Ball::exact(c))))
            .add(&self.radius.abs())
            .round_up()
    }

    /// States that hold every point within `radius` of a member of `region`.
    pub(crate) fn around(region: &[Ball<T>], radius: T) -> Self {
        let near = Self { centre: region.iter().map(|x| x.mid().clone()).collect(), radius };
        Self { radius: near.distance(region), ..near }
    }
}

/// A proposed step. Nothing in it has to be accurate for the result to be valid.
#[derive(Clone, Debug)]
pub struct Step<T> {
    /// A polynomial p(t) in each coordinate, for t in [-1, 1], near the solution of p' = tau F(p).
    pub curve: Vec<[T; TERMS]>,
    /// tau, half the duration.
    pub half_time: T,
    /// A vector w that lets the curve keep pace with the solution. With w = 0 the step lasts exactly
    /// 2 tau. With w along the curve, error along the orbit is traded for an unknown duration.
    pub pace: Vec<T>,
    /// Approximate eigenvectors of the symmetric part of tau F' - p'w' in the middle of the step.
    pub basis: Vec<Vec<T>>,
}

/// States that the solution from each of `states` passes through at some later time.
///
/// Let x' = tau F(x), let the curve's parameter follow t' = 1 + w.e from t = -1, and put e = x - p(t).
/// Then e' = (tau J - p'w') e + (tau F(p) - p'), where J is a mean of F' between p and x. Suppose that
/// in the tube |e| <= r the symmetric part of that matrix has no eigenvalue above mu, the defect is at
/// most delta, and |w| r <= beta < 1. Then t reaches 1 after a time s between 2/(1 + beta) and
/// 2/(1 - beta), and by Gronwall's inequality |e| <= |e(0)| exp(mu s) + delta s max(1, exp(mu s)).
/// If that bound stays below r throughout, the solution never leaves the tube.
pub fn advance<T: Float>(
    field: &mut impl VectorField<TaylorModel8<T>>,
    states: &States<T>,
    step: &Step<T>,
) -> Option<States<T>> {
    let n = states.centre.len();
    assert!(step.curve.len() == n && step.pace.len() == n && step.basis.len() == n);
    let (tau, one, two) = (&step.half_time, Ball::from_f64(1.0), Ball::from_f64(2.0));
    let curve: Vec<TaylorModel8<T>> = step.curve.iter().cloned().map(TaylorModel8::polynomial).collect();
    let tangent: Vec<TaylorModel8<T>> = curve.iter().map(TaylorModel8::polynomial_derivative).collect();
    let end = |positive| curve.iter().map(|p| p.at_end(positive)).collect::<Vec<_>>();

    let initial = states.distance(&end(false));
    let defect =
        length(field.velocity(&curve).iter().zip(&tangent).map(|(f, p)| f.scale(tau).sub(p).range()));
    let tube = initial.add(&defect.times(3.0)).times(2.0);
    let beta = Ball::exact(&length(step.pace.iter().map(Ball::exact))).scale(&tube);
    if !(*tau > T::zero() && one.sub(&beta).proved_positive()) {
        return None;
    }

    let region: Vec<TaylorModel8<T>> = curve.iter().map(|p| p.widen(&tube)).collect();
    let entries = field.jacobian(&region).iter().enumerate();
    let linear: Vec<TaylorModel8<T>> =
        entries.map(|(at, j)| j.scale(tau).sub(&tangent[at / n].scale(&step.pace[at % n]))).collect();
    let mu = logarithmic_norm(&linear, &step.basis)?;

    let (shortest, longest) = (two.mul(&one.add(&beta).recip()), two.mul(&one.sub(&beta).recip()));
    let growth = exp_above(&shortest.scale(&mu).upper().greater(&longest.scale(&mu).upper()))?;
    let peak = growth.greater(&T::one());
    let drift = longest.scale(&defect).scale(&peak);
    let bound = |factor: &T| Ball::exact(&initial).scale(factor).add(&drift).upper();
    (bound(&peak) < tube).then(|| States::around(&end(true), bound(&growth)))
}

/// A number mu that exceeds every eigenvalue of the symmetric part S of every member: V'(mu I - S)V
/// is proved positive definite. The variation along the curve is bounded after the change of basis, so
/// that a stiff direction does not spoil the others.
fn logarithmic_norm<T: Float>(matrix: &[TaylorModel8<T>], basis: &[Vec<T>]) -> Option<T> {
    let n = basis.len();
    let (turned, gram) = (congruent(matrix, basis), gram(basis));
    let half = T::from_f64(0.5);
    let symmetric: Vec<Ball<T>> =
        (0..n * n).map(|at| turned[at].add(&turned[at % n * n + at / n]).scale(&half).range()).collect();
    let diagonal = (0..n).map(|k| symmetric[k * n + k].upper()).reduce(|a, b| a.greater(&b))?;
    let mut margin = diagonal.abs().times(1.0 / 32.0).add(&T::from_f64(1e-6));
    for _ in 0..12 {
        let mu = diagonal.add(&margin);
        if positive_pivots(gram.iter().zip(&symmetric).map(|(g, s)| g.scale(&mu).sub(s)).collect()) == Some(n)
        {
            return Some(mu);
        }
        margin = margin.times(4.0);
    }
    None
}

/// An upper bound on exp(x), for x <= 16, from 0 < exp(y) <= 1 + y + y^2 for y = x/64 <= 1.
/// Below x = -16 the bound for -16 serves.
fn exp_above<T: Float>(x: &T) -> Option<T> {
    let y = Ball::exact(&x.greater(&T::from_f64(-16.0))).scale(&T::from_f64(1.0 / 64.0));
    (*x <= T::from_f64(16.0)).then(|| Ball::from_f64(1.0).add(&y).add(&y.mul(&y)).pow(64).magnitude())
}
