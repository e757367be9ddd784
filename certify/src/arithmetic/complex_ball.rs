//! Enclosures of complex numbers.

use super::{Enclosure, Field, Float, Ring};

/// The complex numbers within a radius of a centre.
#[derive(Clone, Debug)]
pub struct ComplexBall<T> {
    re: T,
    im: T,
    /// At least the absolute value of the centre.
    norm: T,
    radius: T,
}

impl<T: Float> ComplexBall<T> {
    /// Exactly this number.
    #[inline(always)]
    pub fn at(mut re: T, mut im: T) -> Self {
        drop((re.take_radius(), im.take_radius()));
        let norm = re.mul(&re).add(&im.mul(&im)).round_up().sqrt().round_up();
        Self { re, im, norm, radius: T::zero() }
    }

    /// For a centre whose parts were each rounded once.
    #[inline(always)]
    fn rounded(mut re: T, mut im: T, radius: &T) -> Self {
        if T::TRACKS_ROUNDING {
            return Self {
                radius: radius.add(&re.take_radius()).add(&im.take_radius()).round_up(),
                ..Self::at(re, im)
            };
        }
        let centre = Self::at(re, im);
        Self { radius: radius.add(&centre.norm.mul(&T::unit_roundoff())).round_up(), ..centre }
    }

    /// The real and the imaginary part of the centre.
    pub fn centre(&self) -> (&T, &T) {
        (&self.re, &self.im)
    }

    /// The radius.
    pub fn radius(&self) -> &T {
        &self.radius
    }
}

impl<T: Float> Ring for ComplexBall<T> {
    type Coefficient = T;

    /// Rounding the four products costs at most u (|a'| + |a''|)(|b'| + |b''|) <= 2u |a||b|.
    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        let re = self.re.mul(&other.re).sub(&self.im.mul(&other.im));
        let im = self.re.mul(&other.im).add(&self.im.mul(&other.re));
        let spread = self.norm.mul(&other.radius).add(&self.radius.mul(&other.norm.add(&other.radius)));
        if T::TRACKS_ROUNDING {
            return Self::rounded(re, im, &spread);
        }
        let rounding = self.norm.mul(&other.norm).mul(&T::unit_roundoff().times(2.0));
        Self::rounded(re, im, &spread.add(&rounding))
    }

    /// The running error bound of [`Ball`](super::Ball), on both parts at once.
    #[inline(always)]
    fn linear_combination<'a>(constant: &T, terms: impl Iterator<Item = (&'a T, &'a Self)>) -> Self {
        let (mut re, mut im) = (constant.clone(), T::zero());
        let (mut partial_sums, mut sizes, mut radius) = (T::zero(), constant.abs(), T::zero());
        for (coefficient, value) in terms {
            re = re.add(&coefficient.mul(&value.re));
            im = im.add(&coefficient.mul(&value.im));
            if !T::TRACKS_ROUNDING {
                partial_sums = partial_sums.add(&re.abs().add(&im.abs()));
                sizes = sizes.add(&coefficient.abs().mul(&value.norm));
            }
            radius = radius.add(&coefficient.abs().mul(&value.radius));
        }
        if T::TRACKS_ROUNDING {
            return Self::rounded(re, im, &radius);
        }
        let rounding = partial_sums.add(&sizes.times(2.0)).mul(&T::unit_roundoff());
        Self { radius: radius.add(&rounding).round_up(), ..Self::at(re, im) }
    }
}

impl<T: Float> Field for ComplexBall<T> {
    #[inline(always)]
    fn exact(value: &T) -> Self {
        Self::at(value.clone(), T::zero())
    }

    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        Self::rounded(self.re.add(&other.re), self.im.add(&other.im), &self.radius.add(&other.radius))
    }

    #[inline(always)]
    fn sub(&self, other: &Self) -> Self {
        Self::rounded(self.re.sub(&other.re), self.im.sub(&other.im), &self.radius.add(&other.radius))
    }

    #[inline(always)]
    fn scale(&self, factor: &T) -> Self {
        Self::rounded(self.re.mul(factor), self.im.mul(factor), &self.radius.mul(&factor.abs()))
    }

    #[inline(always)]
    fn recip(&self) -> Self {
        let square = self.re.mul(&self.re).add(&self.im.mul(&self.im));
        let near = Self::at(self.re.div(&square), self.im.div(&square).neg());
        super::recip_from(self, &near)
    }
}

impl<T: Float> Enclosure for ComplexBall<T> {
    #[inline(always)]
    fn magnitude(&self) -> T {
        self.norm.add(&self.radius).round_up()
    }

    fn midpoint(&self) -> Self {
        Self { radius: T::zero(), ..self.clone() }
    }

    #[inline(always)]
    fn inflate(&self, radius: &T) -> Self {
        Self { radius: self.radius.add(&radius.abs()).round_up(), ..self.clone() }
    }
}
