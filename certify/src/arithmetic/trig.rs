//! Sines and cosines of enclosures.

use std::array::from_fn;
use std::cell::Cell;
use std::f64::consts::{FRAC_2_PI, FRAC_PI_2};

use super::{AffineForm, Ball, Enclosure, Field, Float, Ring, TaylorModel};

/// An enclosure of an angle.
pub trait Trig: Sized {
    /// Enclosures of the cosine and the sine.
    fn cos_sin(&self) -> [Self; 2];
}

/// The cosine and the sine, and a bound on the error of each.
///
/// With u = 2^-52, the reduction to |r| < 0.8 errs by less than 2u(|x| + 1). In the nested series each step
/// shrinks the error so far to a third and adds less than 2u, and the first term left out is below 1e-20.
#[inline(always)]
fn of_double(x: f64) -> ([f64; 2], f64) {
    let quarters = (x * FRAC_2_PI).round();
    let r = x - quarters * FRAC_PI_2;
    let (mut cos, mut sin) = (1.0, 1.0);
    for k in (1..10).rev().map(|k| f64::from(2 * k)) {
        cos = 1.0 - r * r * (1.0 / (k * (k - 1.0))) * cos;
        sin = 1.0 - r * r * (1.0 / (k * (k + 1.0))) * sin;
    }
    let sin = r * sin;
    let values = [[cos, sin], [-sin, cos], [-cos, -sin], [sin, -cos]][(quarters as i64 & 3) as usize];
    (values, (8.0 + 2.0 * x.abs()) * f64::EPSILON)
}

/// MPFR's cosine and sine of a double. The boxes of a wall share their sides, so recent values are kept.
fn remembered(angle: f64) -> [f64; 2] {
    const CACHE_SIZE: usize = 1 << 10;
    thread_local! {
        static CACHE: [Cell<(f64, [f64; 2])>; CACHE_SIZE] = const { [const { Cell::new((0.0, [1.0, 0.0])) }; CACHE_SIZE] };
    }
    let index = angle.to_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - CACHE_SIZE.ilog2());
    CACHE.with(|kept| {
        let kept = &kept[index as usize];
        if kept.get().0 != angle {
            let bits = f64::MANTISSA_DIGITS;
            let (sin, cos) = rug::Float::with_val(bits, angle).sin_cos(rug::Float::new(bits));
            kept.set((angle, [cos.to_f64(), sin.to_f64()]));
        }
        kept.get().1
    })
}

/// Both functions change by no more than the angle does. MPFR errs by less than a unit, and so does the 0 that
/// stands for a smaller value.
#[inline(always)]
fn of_ball<T: Float>(angle: &Ball<T>) -> [Ball<T>; 2] {
    let near = angle.mid().to_f64();
    if T::bits() == f64::MANTISSA_DIGITS && near.abs() < 1e6 {
        let (values, error) =
            if T::TRACKS_ROUNDING { (remembered(near), f64::EPSILON) } else { of_double(near) };
        return values.map(|value| Ball::from_f64(value).widen(&angle.radius().add(&T::from_f64(error))));
    }
    let Some(exact) = angle.mid().to_rational().filter(|_| near.abs() < 1e300) else {
        return from_fn(|_| Ball::from_f64(0.0).widen(&T::one()));
    };
    // The denominator is a power of two, so the angle is not rounded.
    let centre = rug::Float::with_val(exact.numer().significant_bits().max(T::bits()), &exact);
    let (sin, cos) = centre.sin_cos(rug::Float::new(T::bits()));
    let radius = angle.radius().add(&T::unit_roundoff());
    [cos, sin].map(|value| {
        let value = value.to_rational().filter(|_| value.get_exp().is_some_and(|e| e > -(T::bits() as i32)));
        Ball::from_rational(&value.unwrap_or_default()).widen(&radius)
    })
}

/// Taylor's formula for the linear part a + bt, with the remainder |b|^K / K!. The coefficient of t^k has the
/// error of cos a or sin a and of 2k + 1 roundings, times |b|^k / k!, and these factors add up to less than 8.
impl<T: Float, const K: usize> Trig for TaylorModel<T, K> {
    #[inline(always)]
    fn cos_sin(&self) -> [Self; 2] {
        let c = &self.coefficients()[..];
        if K == 1 {
            return of_ball(&self.range()).map(|value| Self::constant(&value));
        }
        if !c[1].abs().lt(&T::from_f64(2.0)) {
            return from_fn(|_| Self::exact(&T::zero()).widen(&T::one()));
        }
        let [cos, sin] = of_ball(&Ball::exact(&c[0]));
        let mut power = T::one();
        let powers: [T; K] = from_fn(|k| {
            let next = power.mul(&c[1]).div(&T::from_f64((k + 1) as f64));
            std::mem::replace(&mut power, next)
        });
        let roundings = if T::TRACKS_ROUNDING { T::zero() } else { T::unit_roundoff().times(4.0 * K as f64) };
        let rounding = cos.radius().greater(sin.radius()).add(&roundings).times(8.0);
        let rest = c[2..].iter().fold(self.radius().add(&rounding), |sum, term| sum.add(&term.abs()));
        let cycle = [cos.mid().clone(), sin.mid().neg(), cos.mid().neg(), sin.mid().clone()];
        [0, 3].map(|start| {
            Self::new(from_fn(|k| cycle[(start + k) % 4].mul(&powers[k])), T::zero())
                .widen(&rest.add(&power.abs()))
        })
    }
}

/// For the linear part a + d with d = wy and |y| <= 1, cos d lies between cos w and 1, if w <= pi. And the
/// line y sin w interpolates sin d at three points, so it errs by at most max |d(d^2 - w^2)|/6 < 0.065 w^3.
impl<T: Float> Trig for AffineForm<T> {
    fn cos_sin(&self) -> [Self; 2] {
        let slopes = self.slopes();
        let slot =
            (1..slopes.len()).fold(0, |best, k| if slopes[k].abs() > slopes[best].abs() { k } else { best });
        let others = (0..slopes.len()).filter(|&k| k != slot);
        let (width, rest) = (
            &slopes[slot],
            others.fold(self.radius().clone(), |sum, k| sum.add(&slopes[k].abs())).round_up(),
        );
        if !width.abs().add(&rest).lt(&T::from_f64(2.0)) {
            return from_fn(|_| Self::exact(&T::zero()).inflate(&T::one()));
        }
        let ([cos, sin], [cos_w, sin_w]) =
            (of_ball(&Ball::exact(self.mid()).widen(&rest)), of_ball(&Ball::exact(width)));
        let (one, half) = (Ball::from_f64(1.0), T::from_f64(0.5));
        let even = one.add(&cos_w).scale(&half).widen(&one.sub(&cos_w).scale(&half).magnitude());
        let bend = width.abs().pow(3).times(0.065);
        [(&cos, sin.neg()), (&sin, cos.clone())].map(|(value, slope)| {
            Self::along(&value.mul(&even), &slope.mul(&sin_w), slot).inflate(&slope.magnitude().mul(&bend))
        })
    }
}

/// About the cosine and the sine. Unlike the system's, they are the same on every platform.
#[inline(always)]
pub fn near_cos_sin(angle: f64) -> [f64; 2] {
    of_double(angle).0
}
