//! Midpoint-radius arithmetic, for numbers and for functions of one parameter.

use std::array::from_fn;

use rug::Rational;

use super::{Enclosure, Field, Float, Ring};

/// A Taylor model: all functions of t in [-1, 1] that stay within a radius of a polynomial with `K`
/// coefficients. The coefficients are the lanes of the vector instructions.
///
/// Below, |p| is the sum of the absolute values of p's coefficients. It bounds p on [-1, 1], and
/// |pq| <= |p||q|. The unit of rounding is u.
#[derive(Clone, Debug)]
pub struct TaylorModel<T, const K: usize> {
    coefficients: [T; K],
    /// At least |p|.
    norm: T,
    radius: T,
}

/// An enclosure of a number.
pub type Ball<T> = TaylorModel<T, 1>;

/// The number of coefficients of a [`TaylorModel8`].
pub const TERMS: usize = 8;

/// An enclosure of a quantity along a segment or a curve.
pub type TaylorModel8<T> = TaylorModel<T, TERMS>;

/// The sum of the absolute values, added in halves so that it vectorises. `K` is a power of two.
#[inline(always)]
fn total<T: Float, const K: usize>(values: &[T; K]) -> T {
    const { assert!(K.is_power_of_two()) };
    let mut parts: [T; K] = from_fn(|k| values[k].abs());
    let mut width = K / 2;
    while width > 0 {
        for k in 0..width {
            parts[k] = parts[k].add(&parts[k + width]);
        }
        width /= 2;
    }
    parts[0].clone()
}

impl<T: Float, const K: usize> TaylorModel<T, K> {
    /// Unless `T` tracks its rounding, `radius` must allow for the rounding of the coefficients.
    #[inline(always)]
    pub(super) fn new(mut coefficients: [T; K], mut radius: T) -> Self {
        inlined_for_doubles!(T, {
            if T::TRACKS_ROUNDING {
                radius = coefficients.iter_mut().fold(radius, |sum, c| sum.add(&c.take_radius())).round_up();
            }
            Self { norm: total(&coefficients).round_up(), coefficients, radius }
        })
    }

    /// For coefficients that were each rounded once.
    #[inline(always)]
    fn rounded(coefficients: [T; K], radius: &T) -> Self {
        if T::TRACKS_ROUNDING {
            return Self::new(coefficients, radius.clone());
        }
        inlined_for_doubles!(T, {
            let norm = total(&coefficients).round_up();
            Self { radius: radius.add(&norm.mul(&T::unit_roundoff())).round_up(), norm, coefficients }
        })
    }

    /// Exactly this polynomial.
    pub fn polynomial(mut coefficients: [T; K]) -> Self {
        coefficients.iter_mut().for_each(|c| drop(c.take_radius()));
        Self { norm: total(&coefficients).round_up(), coefficients, radius: T::zero() }
    }

    /// The constant functions with a value in `ball`.
    pub fn constant(ball: &Ball<T>) -> Self {
        Self::new(from_fn(|k| if k == 0 { ball.mid().clone() } else { T::zero() }), ball.radius.clone())
    }

    /// The coefficients, constant first.
    pub fn coefficients(&self) -> &[T; K] {
        &self.coefficients
    }

    /// The polynomial's value at t = 0.
    #[inline(always)]
    pub fn mid(&self) -> &T {
        &self.coefficients[0]
    }

    /// How far a member can be from the polynomial.
    pub fn radius(&self) -> &T {
        &self.radius
    }

    /// The functions within `radius` of a member.
    pub fn widen(&self, radius: &T) -> Self {
        Self { radius: self.radius.add(&radius.abs()).round_up(), ..self.clone() }
    }

    /// The negatives of the members.
    pub fn neg(&self) -> Self {
        Self { coefficients: from_fn(|k| self.coefficients[k].neg()), ..self.clone() }
    }

    /// How far below and above `mid` a member can go. An even power moves it one way only.
    #[inline(always)]
    fn reach(&self) -> (T, T) {
        inlined_for_doubles!(T, {
            let (mut below, mut above) = (self.radius.clone(), self.radius.clone());
            for (k, coefficient) in self.coefficients.iter().enumerate().skip(1) {
                let even = k % 2 == 0;
                if !(even && *coefficient > T::zero()) {
                    below = below.add(&coefficient.abs());
                }
                if !(even && *coefficient < T::zero()) {
                    above = above.add(&coefficient.abs());
                }
            }
            (below.round_up(), above.round_up())
        })
    }

    /// `Some(true)` if all members are proved positive, `Some(false)` if negative.
    #[inline(always)]
    pub fn sign(&self) -> Option<bool> {
        let (below, above) = self.reach();
        let finite = self.norm.is_finite();
        if finite && *self.mid() > below {
            Some(true)
        } else if finite && self.mid().neg() > above {
            Some(false)
        } else {
            None
        }
    }

    /// Whether all members are proved positive.
    pub fn proved_positive(&self) -> bool {
        self.sign() == Some(true)
    }

    /// An enclosure of all values of all members.
    pub fn range(&self) -> Ball<T> {
        let (below, above) = self.reach();
        Ball::new([self.mid().clone()], below.greater(&above))
    }

    /// An enclosure of the members' values at t = 0.
    pub fn at_middle(&self) -> Ball<T> {
        Ball::new([self.mid().clone()], self.radius.clone())
    }

    /// An enclosure of the members' values at t = 1, or at t = -1.
    pub fn at_end(&self, positive: bool) -> Ball<T> {
        let terms = self.coefficients.iter().enumerate();
        let signed =
            terms.map(|(k, c)| Ball::exact(&if positive || k % 2 == 0 { c.clone() } else { c.neg() }));
        signed.fold(Ball::new([T::zero()], self.radius.clone()), |sum, term| sum.add(&term))
    }

    /// An enclosure of the derivative of the polynomial alone.
    pub fn polynomial_derivative(&self) -> Self {
        let shifted =
            |k: usize| self.coefficients.get(k + 1).map_or_else(T::zero, |c| c.times((k + 1) as f64));
        Self::rounded(from_fn(shifted), &T::zero())
    }
}

impl<T: Float> TaylorModel8<T> {
    /// The linear functions with a value in `from` at t = -1 and one in `to` at t = 1.
    pub fn line(from: &Ball<T>, to: &Ball<T>) -> Self {
        let coefficient = |k| match k {
            0 => to.mid().add(from.mid()).times(0.5),
            1 => to.mid().sub(from.mid()).times(0.5),
            _ => T::zero(),
        };
        // Halving rounds too, if the ends have more bits than the working precision.
        let line = Self::rounded(from_fn(coefficient), &from.radius.greater(&to.radius));
        Self::rounded(line.coefficients, &line.radius)
    }
}

impl<T: Float> Ball<T> {
    /// An enclosure of a rational number.
    pub fn from_rational(value: &Rational) -> Self {
        Self::rounded([T::from_rational(value)], &T::zero())
    }

    /// Exactly this double.
    pub fn from_f64(value: f64) -> Self {
        Self::exact(&T::from_f64(value))
    }

    /// A number that no member exceeds. The sum loses at most u(|mid| + slack), which `slack` covers.
    pub fn upper(&self) -> T {
        if T::TRACKS_ROUNDING {
            return self.mid().add(&self.radius).round_up();
        }
        let slack = self.radius.add(&self.norm.mul(&T::unit_roundoff()).times(2.0)).round_up();
        self.mid().add(&slack)
    }
}

impl<T: Float, const K: usize> Ring for TaylorModel<T, K> {
    type Coefficient = T;

    #[inline(never)]
    fn try_cos_sin(&self) -> Option<[Self; 2]> {
        Some(super::Trig::cos_sin(self))
    }

    /// (p + r)(q + s) = pq + ps + r(q + s). The terms of pq from t^K on go into the radius. Each
    /// coefficient is a sum of at most K products, so rounding adds at most (K + 1) u |p||q|.
    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        inlined_for_doubles!(T, {
            let (a, b) = (&self.coefficients, &other.coefficients);
            let mut low: [T; K] = from_fn(|k| a[0].mul(&b[k]));
            let mut high: [T; K] = from_fn(|_| T::zero());
            for i in 1..K {
                for k in 0..K {
                    let term = a[i].mul(&b[(k + K - i) % K]);
                    if k >= i {
                        low[k] = low[k].add(&term);
                    } else {
                        high[k] = high[k].add(&term);
                    }
                }
            }
            let spread = self.norm.mul(&other.radius).add(&self.radius.mul(&other.norm.add(&other.radius)));
            if T::TRACKS_ROUNDING {
                return Self::new(low, spread.add(&total(&high)));
            }
            let rounding = self.norm.mul(&other.norm).mul(&T::unit_roundoff().times((K + 1) as f64));
            Self::new(low, spread.add(&total(&high)).add(&rounding).round_up())
        })
    }

    /// A running error bound. Each sum errs by u times its result. Each term errs by 2u times its
    /// size, once for the coefficient and once for the product.
    #[inline(always)]
    fn linear_combination<'a>(constant: &T, terms: impl Iterator<Item = (&'a T, &'a Self)>) -> Self {
        inlined_for_doubles!(T, {
            let mut sum: [T; K] = from_fn(|k| if k == 0 { constant.clone() } else { T::zero() });
            let mut partial_sums: [T; K] = from_fn(|_| T::zero());
            let (mut sizes, mut radius) = (constant.abs(), T::zero());
            for (coefficient, value) in terms {
                for k in 0..K {
                    sum[k] = sum[k].add(&coefficient.mul(&value.coefficients[k]));
                    if !T::TRACKS_ROUNDING {
                        partial_sums[k] = partial_sums[k].add(&sum[k].abs());
                    }
                }
                let size = coefficient.abs();
                if !T::TRACKS_ROUNDING {
                    sizes = sizes.add(&size.mul(&value.norm));
                }
                radius = radius.add(&size.mul(&value.radius));
            }
            if T::TRACKS_ROUNDING {
                return Self::new(sum, radius);
            }
            let rounding = total(&partial_sums).add(&sizes.times(2.0)).mul(&T::unit_roundoff());
            Self::new(sum, radius.add(&rounding).round_up())
        })
    }
}

impl<T: Float, const K: usize> Field for TaylorModel<T, K> {
    #[inline(always)]
    fn exact(value: &T) -> Self {
        Self::polynomial(from_fn(|k| if k == 0 { value.clone() } else { T::zero() }))
    }

    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        inlined_for_doubles!(T, {
            let sum = from_fn(|k| self.coefficients[k].add(&other.coefficients[k]));
            Self::rounded(sum, &self.radius.add(&other.radius))
        })
    }

    #[inline(always)]
    fn sub(&self, other: &Self) -> Self {
        inlined_for_doubles!(T, {
            let difference = from_fn(|k| self.coefficients[k].sub(&other.coefficients[k]));
            Self::rounded(difference, &self.radius.add(&other.radius))
        })
    }

    #[inline(always)]
    fn scale(&self, factor: &T) -> Self {
        inlined_for_doubles!(T, {
            Self::rounded(from_fn(|k| self.coefficients[k].mul(factor)), &self.radius.mul(&factor.abs()))
        })
    }

    /// Let q be the truncated series of 1/p. If a member a has |1 - aq| <= e < 1, then a has no
    /// zero and |1/a - q| = |q||1 - aq|/|aq| <= |q| e/(1 - e).
    #[inline(always)]
    fn recip(&self) -> Self {
        inlined_for_doubles!(T, {
            let mut series: [T; K] = from_fn(|_| T::zero());
            series[0] = self.mid().recip();
            for k in 1..K {
                let sum =
                    (1..=k).fold(T::zero(), |sum, i| sum.add(&self.coefficients[i].mul(&series[k - i])));
                series[k] = sum.mul(&series[0]).neg();
            }
            let mut inverse = Self::polynomial(series);
            let residual = self.mul(&inverse).sub(&Self::exact(&T::one()));
            let error = residual.norm.add(&residual.radius).round_up();
            inverse.radius = if error < T::one() {
                inverse.norm.mul(&error.div(&T::one().sub(&error))).round_up()
            } else {
                T::from_f64(f64::NAN)
            };
            inverse
        })
    }
}

impl<T: Float> Enclosure for Ball<T> {
    #[inline(always)]
    fn magnitude(&self) -> T {
        self.norm.add(&self.radius).round_up()
    }

    fn midpoint(&self) -> Self {
        Self::exact(self.mid())
    }

    fn inflate(&self, radius: &T) -> Self {
        self.widen(radius)
    }
}

/// A small box around a rational point.
pub(crate) fn enclose<T: Float>(point: &[Rational]) -> Vec<Ball<T>> {
    point.iter().map(Ball::from_rational).collect()
}
