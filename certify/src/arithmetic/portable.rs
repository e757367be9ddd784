//! Intervals by their ends, for targets where inari does not compile.

use std::ops::{Add, Div, Mul};

use super::float::power_of_two;

/// A closed interval, whose ends may be infinite. Sums and products are rounded outwards only if they are not
/// exact, as inari's are.
#[derive(Clone, Copy, Debug)]
pub struct PortableInterval {
    low: f64,
    high: f64,
}

impl PortableInterval {
    const ENTIRE: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    /// The interval with these ends, or the whole line if there is no real number between them.
    #[inline]
    pub fn between(low: f64, high: f64) -> Self {
        if low <= high && low < f64::INFINITY && high > f64::NEG_INFINITY {
            Self { low, high }
        } else {
            Self::ENTIRE
        }
    }

    /// Holds the number that was rounded to `value`, and exceeds it by `error`. That need not be known.
    #[inline]
    fn rounded(value: f64, error: Option<f64>) -> Self {
        let error = error.filter(|error| error.is_finite());
        Self {
            low: if error.is_some_and(|error| error >= 0.0) { value } else { value.next_down() },
            high: if error.is_some_and(|error| error <= 0.0) { value } else { value.next_up() },
        }
    }

    /// The error of a sum is a double, which Knuth's two-sum finds.
    #[inline]
    fn sum(a: f64, b: f64) -> Self {
        let sum = a + b;
        let share = sum - a;
        Self::rounded(sum, Some((a - (sum - share)) + (b - share)))
    }

    /// The error of a product is a double too, far from underflow. Zero times an infinite end stands for zero.
    #[inline]
    fn product(a: f64, b: f64) -> Self {
        if a == 0.0 || b == 0.0 {
            return Self { low: 0.0, high: 0.0 };
        }
        let product = a * b;
        Self::rounded(product, (product.abs() > power_of_two(-900)).then(|| a.mul_add(b, -product)))
    }

    /// The lower end.
    #[inline]
    pub fn inf(self) -> f64 {
        self.low
    }

    /// The upper end.
    #[inline]
    pub fn sup(self) -> f64 {
        self.high
    }

    /// The square roots, of an interval that has no negative member.
    pub fn sqrt(self) -> Self {
        Self::between(self.low.sqrt().next_down().max(0.0), self.high.sqrt().next_up())
    }
}

impl Add for PortableInterval {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::between(Self::sum(self.low, other.low).low, Self::sum(self.high, other.high).high)
    }
}

impl Mul for PortableInterval {
    type Output = Self;

    /// A product is bilinear, so its extremes are at the corners.
    fn mul(self, other: Self) -> Self {
        let mut hull = Self::product(self.low, other.low);
        if self.low < self.high || other.low < other.high {
            for (a, b) in [(self.low, other.high), (self.high, other.low), (self.high, other.high)] {
                let corner = Self::product(a, b);
                hull = Self { low: hull.low.min(corner.low), high: hull.high.max(corner.high) };
            }
        }
        hull
    }
}

impl Div for PortableInterval {
    type Output = Self;

    /// For a divisor that does not hold zero.
    #[allow(clippy::suspicious_arithmetic_impl)]
    fn div(self, other: Self) -> Self {
        self * Self::between(other.high.recip().next_down(), other.low.recip().next_up())
    }
}
