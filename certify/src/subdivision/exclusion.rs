//! Enclosures on one cell, and the tests that exclude it.

use super::chart_box::{Atlas, ChartBox};
use crate::arithmetic::{AffineForm, Ball, Field, Float, Ring, vectorised_in};
use crate::matrix::weighted;
use crate::routing_function::Evaluator;

/// The walls and the gradient of h on a cell, in the cell's coordinates. It is reused from cell to cell.
///
/// A wall is near if it may meet the cell or almost does. The others' terms of the gradient are added up as
/// affine functions, so that they can cancel.
pub struct BoxEnclosure<'a, T: Float> {
    atlas: &'a Atlas,
    evaluator: Option<Evaluator<'a, AffineForm<T>>>,
    values: Vec<AffineForm<T>>,
    signs: Vec<Option<bool>>,
    slopes: Vec<AffineForm<T>>,
    near: Vec<usize>,
    gradient: Vec<AffineForm<T>>,
}

impl<'a, T: Float> BoxEnclosure<'a, T> {
    /// An enclosure that has visited no cell yet.
    pub fn new(atlas: &'a Atlas) -> Self {
        let unknown = |count: usize| vec![AffineForm::exact(&T::from_f64(f64::NAN)); count];
        let (n, m) = (atlas.n, atlas.walls.len());
        let (signs, near) = (vec![None; m], Vec::new());
        let evaluator = atlas.boxed.as_ref().map(|boxed| boxed.0.evaluator());
        Self {
            atlas,
            evaluator,
            values: unknown(m),
            signs,
            slopes: unknown(m * n),
            near,
            gradient: unknown(n),
        }
    }

    /// Encloses `cell`. If `wanted` refuses the signs that the factors are proved to have on it, nothing
    /// more is computed, and false is returned.
    pub fn visit(&mut self, cell: &ChartBox<T>, wanted: impl FnOnce(&[Option<bool>]) -> bool) -> bool {
        self.visit_with(cell, wanted, |_, value| value.reach().times(3.0) < value.mid().abs())
    }

    /// [`Self::visit`], where `is_far` says which walls are not near. If one of those may meet the cell, no
    /// predicate holds on the gradient.
    pub fn visit_with(
        &mut self,
        cell: &ChartBox<T>,
        wanted: impl FnOnce(&[Option<bool>]) -> bool,
        is_far: impl Fn(usize, &AffineForm<T>) -> bool,
    ) -> bool {
        let Self { atlas, evaluator, values, signs, slopes, near, gradient } = self;
        let (n, factors) = (atlas.n, atlas.walls.len() - 2);
        near.clear();
        gradient.fill(AffineForm::exact(&T::from_f64(f64::NAN)));
        vectorised_in::<T, _>(
            #[inline(always)]
            || {
                if let Some(evaluator) = evaluator {
                    evaluator.values_at(&cell.coordinates(1.0));
                }
                for (i, wall) in atlas.walls.iter().enumerate() {
                    values[i] = match evaluator {
                        None => wall.layout.value(&cell.coefficients[wall.places.clone()]),
                        Some(evaluator) if i <= factors => evaluator.value(i).clone(),
                        Some(_) => AffineForm::exact(&T::one()),
                    };
                    signs[i] = if i < factors { values[i].range().sign() } else { Some(true) };
                }
                if !wanted(&signs[..factors]) {
                    return false;
                }
                if let Some(evaluator) = evaluator {
                    evaluator.add_slopes();
                }
                gradient.fill(AffineForm::exact(&T::zero()));
                for (i, wall) in atlas.walls.iter().enumerate() {
                    let slopes = &mut slopes[i * n..][..n];
                    for (k, slope) in slopes.iter_mut().enumerate() {
                        *slope = match evaluator {
                            None => wall.layout.slope(&cell.coefficients[wall.places.clone()], k),
                            Some(evaluator) if i <= factors => {
                                evaluator.slope(i, k).scale(cell.half_width(k))
                            }
                            Some(_) => AffineForm::exact(&T::zero()),
                        };
                    }
                    if is_far(i, &values[i]) {
                        let share = values[i].recip().scale(&T::from_f64(wall.weight));
                        for (sum, slope) in gradient.iter_mut().zip(slopes) {
                            *sum = sum.add(&slope.mul(&share));
                        }
                    } else {
                        near.push(i);
                    }
                }
                true
            },
        )
    }

    /// Whether each wall is positive, where that is proved. U and X_0 are positive at every point of space.
    pub fn signs(&self) -> &[Option<bool>] {
        &self.signs
    }

    pub(super) fn atlas(&self) -> &'a Atlas {
        self.atlas
    }

    /// The walls that are near.
    pub fn near(&self) -> &[usize] {
        &self.near
    }

    /// A wall's weight in h, its value and its gradient.
    pub fn wall(&self, i: usize) -> (f64, &AffineForm<T>, &[AffineForm<T>]) {
        (self.atlas.walls[i].weight, &self.values[i], &self.slopes[i * self.atlas.n..][..self.atlas.n])
    }

    /// The terms of the gradient of h that come from the walls that are not near.
    pub fn far_gradient(&self) -> &[AffineForm<T>] {
        &self.gradient
    }

    /// Whether h is proved to rise along `direction` = v at all points of the cell where the walls have
    /// these signs, so that none of them is critical.
    ///
    /// Choose the sign of a near wall g so that it is positive there, and let a <= w v.grad g. Its term is at least
    /// a/sup g if a >= 0, however small g gets, and at least a/inf g otherwise. So this also proves that each
    /// wall which vanishes in the cell rises strictly along v.
    pub fn rises(&self, positive: &[bool], direction: &[T]) -> bool {
        assert_eq!(direction.len(), self.atlas.n);
        let mut total = weighted(&self.gradient, direction).range();
        for &i in &self.near {
            let ((weight, value, slopes), turn) = (self.wall(i), if positive[i] { 1.0 } else { -1.0 });
            let value = value.range().scale(&T::from_f64(turn));
            let least = weighted(slopes, direction).range().scale(&T::from_f64(-turn * weight)).upper().neg();
            let divisor = if least >= T::zero() { value.upper() } else { value.neg().upper().neg() };
            let share = Ball::exact(&divisor).recip();
            if !share.proved_positive() {
                return false;
            }
            total = total.add(&share.scale(&least));
        }
        total.proved_positive()
    }

    /// Whether the walls are proved to have these signs nowhere in the cell: with nonnegative `weights`, one
    /// for each near wall, the sum of those walls, each with the sign that makes it positive, is negative.
    pub fn is_void(&self, positive: &[bool], weights: &[T]) -> bool {
        let terms = self.near.iter().zip(weights);
        let turned =
            terms.map(|(&i, w)| self.values[i].scale(&if positive[i] { w.abs() } else { w.abs().neg() }));
        turned.reduce(|sum, term| sum.add(&term)).is_some_and(|sum| sum.range().sign() == Some(false))
    }
}
