//! The true steepest-ascent curves from a saddle: a proved start, validated steps, a proved arrival.
//!
//! h increases along them, so they are level paths in the sense of [`crate::superlevel_path`].

use crate::arithmetic::{Ball, Enclosure, Field, Float, Ring, TaylorModel8};
use crate::matrix::{self, congruent, gram, length};
use crate::ode::{self, States, Step};
use crate::path::{Destination, Path, SaddleSide};
use crate::routing_function::{Evaluator, Order, RoutingFunction};
use crate::routing_point::RoutingPoint;

/// States that one branch of a saddle's unstable manifold is proved to pass through.
pub struct Branch<'a, T: Float> {
    field: Evaluator<'a, TaylorModel8<T>>,
    states: States<T>,
    start: crate::Point,
    side: SaddleSide,
}

impl<'a, T: Float> Branch<'a, T> {
    /// The two branches from a saddle z of index 1, where they leave a cone.
    ///
    /// In the coordinates x = z + Vy the flow is y' = Ay, with A = V^-1 H V for a mean H of the Hessian
    /// between z and x. The cone is |y_j| <= `slope` |y_0|, |y_0| <= `reach`. Suppose that on it
    /// a = A_00 - slope sum |A_0j| > 0, and |A_j0| + slope (A_jj + sum |A_jk|) < slope a for each j > 0.
    /// Then |y_0| grows, and the flow crosses the sides inwards. The same holds for the linearised flow,
    /// so the one unstable direction is inside the cone. Hence a branch starts in each half, and leaves it
    /// through the end.
    ///
    /// `basis` should be orthonormal eigenvectors, the unstable one first.
    pub fn leave(
        function: &'a RoutingFunction,
        saddle: &RoutingPoint,
        basis: &[Vec<T>],
        reach: &T,
        slope: &T,
    ) -> Option<[Self; 2]> {
        let n = function.dimension();
        if !(saddle.index() == 1
            && saddle.is_of(function)
            && basis.len() == n
            && *reach > T::zero()
            && *slope > T::zero())
        {
            return None;
        }
        let sum = |terms: &mut dyn Iterator<Item = T>| {
            terms.fold(Ball::from_f64(0.0), |sum, term| sum.add(&Ball::exact(&term)))
        };
        let region = saddle.enclosure::<T>();
        let ends = [reach.clone(), reach.neg()].map(|along| {
            let end = |j: usize| {
                let width =
                    sum(&mut basis[1..].iter().map(|v| v[j].abs())).scale(slope).scale(reach).magnitude();
                region[j].add(&Ball::exact(&basis[0][j]).scale(&along)).widen(&width)
            };
            (0..n).map(end).collect::<Vec<_>>()
        });
        let hull: Vec<TaylorModel8<T>> =
            ends[0].iter().zip(&ends[1]).map(|(a, b)| TaylorModel8::line(a, b)).collect();
        let mut field = function.evaluator();
        let a = in_coordinates(&field.at(&hull, Order::Hessian).hessian, basis)?;

        let off_diagonal = |i: usize| sum(&mut (1..n).filter(|&k| k != i).map(|k| a[i * n + k].magnitude()));
        let expansion = a[0].sub(&off_diagonal(0).scale(slope));
        let inwards = |j: usize| {
            let pull = expansion.sub(&a[j * n + j]).sub(&off_diagonal(j)).scale(slope);
            pull.sub(&Ball::exact(&a[j * n].magnitude())).proved_positive()
        };
        (expansion.proved_positive() && (1..n).all(inwards)).then(|| {
            let sides = SaddleSide::both(function);
            [0, 1].map(|k| Self {
                field: function.evaluator(),
                states: States::around(&ends[k], T::zero()),
                side: sides[k],
                start: saddle.anchor().clone(),
            })
        })
    }

    /// The states that the branch has reached so far.
    pub fn states(&self) -> &States<T> {
        &self.states
    }

    /// Follows the branch for one step, if that is proved.
    pub fn advance(&mut self, step: &Step<T>) -> bool {
        ode::advance(&mut self.field, &self.states, step).map(|states| self.states = states).is_some()
    }

    /// Proves that the branch ends at `maximum` = z. The `path` between their anchors goes with the
    /// proof, for queries to use; `basis` should be near the Hessian's eigenvectors at z.
    ///
    /// If the Hessian is negative definite on a ball around z that holds the states, then
    /// (x - z).grad h < 0 on it except at z, so every solution in it tends to z.
    pub fn arrive(
        &self,
        maximum: &RoutingPoint,
        basis: &[Vec<T>],
        path: impl FnOnce() -> Option<Path>,
    ) -> Option<Destination> {
        let region = maximum.enclosure::<T>();
        let radius = self.states.distance(&region);
        let trap: Vec<Ball<T>> = region.iter().map(|x| x.widen(&radius)).collect();
        let mut evaluator = self.field.function().evaluator();
        let function = self.field.function();
        if !maximum.is_of(function)
            || matrix::index(&evaluator.at(&trap, Order::Hessian).hessian, basis)? != 0
        {
            return None;
        }
        path()
            .filter(|path| path.points()[0] == self.start && path.end() == maximum.anchor())
            .filter(|path| path.avoids(function.factors()))
            .map(|path| Destination { path, side: self.side })
    }
}

/// V^-1 H V = G^-1 V'HV with G = V'V. If |G - I| <= e < 1 in the Frobenius norm, then G^-1 moves a column
/// by at most e/(1 - e) times its length.
fn in_coordinates<T: Float>(hessian: &[TaylorModel8<T>], basis: &[Vec<T>]) -> Option<Vec<Ball<T>>> {
    let n = basis.len();
    let identity = |at: usize| Ball::from_f64(if at.is_multiple_of(n + 1) { 1.0 } else { 0.0 });
    let error = Ball::exact(&length(gram(basis).iter().enumerate().map(|(at, g)| g.sub(&identity(at)))));
    let rest = Ball::from_f64(1.0).sub(&error);
    let turned: Vec<Ball<T>> = congruent(hessian, basis).iter().map(TaylorModel8::range).collect();
    let shift = error.mul(&rest.recip()).scale(&length(turned.iter().cloned())).magnitude();
    rest.proved_positive().then(|| turned.iter().map(|entry| entry.widen(&shift)).collect())
}
