//! Points that are known by a box, and by the exact values of some polynomials.

use std::cmp::Ordering;

use rug::Rational;

use super::{INFLATION, Jets, Polynomials, defect, dot, height, size};
use crate::Point;
use crate::arithmetic::{Ball, Enclosure, Field, Float, TaylorModel};
use crate::krawczyk::krawczyk_radii;

/// The index of a polynomial, and a value for it.
pub type Level = (usize, Rational);

/// The numbers within a radius of a centre.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalBall {
    /// The centre.
    pub centre: Rational,
    /// The radius, which is zero for one exact number.
    pub radius: Rational,
}

impl RationalBall {
    /// One number.
    pub fn exact(value: &Rational) -> Self {
        Self { centre: value.clone(), radius: Rational::new() }
    }

    /// The members of `ball`, if it is finite.
    pub fn of<T: Float>(ball: &Ball<T>) -> Option<Self> {
        Some(Self { centre: ball.mid().to_rational()?, radius: ball.radius().to_rational()? })
    }

    /// An enclosure.
    pub fn ball<T: Float>(&self) -> Ball<T> {
        let bound = |radius: &Rational| Ball::<T>::from_rational(radius).magnitude();
        let mut radius = bound(&self.radius);
        if !radius.is_finite() {
            // The radius may be too small for a double.
            radius = bound(&((Rational::from(1) >> 900) + &self.radius));
        }
        Ball::from_rational(&self.centre).widen(&radius)
    }

    /// How every member compares with `level`, if all do alike.
    pub fn compare(&self, level: &Rational) -> Option<Ordering> {
        let gap = Rational::from(&self.centre - level);
        (self.radius.is_zero() || gap.cmp_abs(&self.radius).is_gt()).then(|| gap.cmp0())
    }

    /// The greatest squared distance of a point from the members of a box.
    pub fn reach(region: &[Self], point: &[Rational]) -> Rational {
        assert_eq!(region.len(), point.len());
        let side = |(ball, x): (&Self, &Rational)| Rational::from(&ball.centre - x).abs() + &ball.radius;
        region.iter().zip(point).map(side).map(Rational::square).sum()
    }

    /// The least member.
    pub fn low(&self) -> Rational {
        Rational::from(&self.centre - &self.radius)
    }

    /// The greatest member.
    pub fn high(&self) -> Rational {
        Rational::from(&self.centre + &self.radius)
    }
}

/// One point, with enclosures of its coordinates and of each polynomial's value there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IsolatedPoint {
    coordinates: Vec<RationalBall>,
    values: Vec<RationalBall>,
}

impl IsolatedPoint {
    /// A rational point.
    pub fn exact(polynomials: &Polynomials, point: &[Rational]) -> Self {
        let balls = |numbers: &[Rational]| numbers.iter().map(RationalBall::exact).collect();
        Self { coordinates: balls(point), values: balls(&polynomials.values_at(point)) }
    }

    /// Proves that the polynomials take these `levels` at a point near `point`. There, the `normals` should
    /// be near the columns of a right inverse of their Jacobian.
    pub fn isolate<T: Float>(
        jets: &Jets<T>,
        point: &[T],
        levels: &[Level],
        normals: &[Vec<T>],
    ) -> Option<Self> {
        let exact = |vector: &[T]| vector.iter().map(Ball::exact).collect::<Vec<_>>();
        let (base, normals) = (exact(point), normals.iter().map(|normal| exact(normal)).collect::<Vec<_>>());
        let held: Vec<usize> = levels.iter().map(|level| level.0).collect();
        let residual =
            |(i, level): &Level| size(&jets.at(*i, &base, 0).value.sub(&Ball::from_rational(level)));
        let residuals: Vec<T> = levels.iter().map(residual).collect();
        let slack = correction(jets, &base, &held, &residuals, &normals)?;
        Self::given(jets, &widened(&base, &slack), levels)
    }

    /// A point of `region` at which the polynomials take these `levels`. The caller has proved that there
    /// is one, by Krawczyk's test or by exact algebra.
    pub fn given<T: Float>(jets: &Jets<T>, region: &[Ball<T>], levels: &[Level]) -> Option<Self> {
        let value = |i: usize| match levels.iter().find(|level| level.0 == i) {
            Some(level) => Some(RationalBall::exact(&level.1)),
            None => RationalBall::of(&jets.at(i, region, 0).value),
        };
        let values = (0..jets.count()).map(value).collect::<Option<_>>()?;
        Some(Self { coordinates: region.iter().map(RationalBall::of).collect::<Option<_>>()?, values })
    }

    /// Each coordinate.
    pub fn coordinates(&self) -> &[RationalBall] {
        &self.coordinates
    }

    /// The value of each polynomial.
    pub fn values(&self) -> &[RationalBall] {
        &self.values
    }

    /// The centre of the box.
    pub fn centre(&self) -> Point {
        self.coordinates.iter().map(|ball| ball.centre.clone()).collect()
    }

    /// A bound on the distance of the point from that centre.
    pub fn radius(&self) -> Rational {
        self.coordinates.iter().map(|ball| &ball.radius).sum()
    }

    /// A bound on the square of its distance from another point.
    pub fn reach(&self, other: &[Rational]) -> Rational {
        RationalBall::reach(&self.coordinates, other)
    }

    /// An enclosure of the point.
    pub fn enclosure<T: Float>(&self) -> Vec<Ball<T>> {
        self.coordinates.iter().map(RationalBall::ball).collect()
    }

    /// The squared distance from `centre`.
    pub fn height<T: Float>(&self, centre: &[Rational]) -> Option<RationalBall> {
        RationalBall::of(&height(centre, &self.enclosure::<T>()))
    }
}

pub(super) fn widened<T: Float, const K: usize>(
    base: &[TaylorModel<T, K>],
    slack: &[T],
) -> Vec<TaylorModel<T, K>> {
    base.iter().zip(slack).map(|(x, slack)| x.widen(slack)).collect()
}

/// Bounds each coordinate of N s, where s solves P(base + N s) = P(base) - e.
///
/// P is the `held` polynomials, N has the `normals` for columns, and e is any vector that `residuals` bounds.
/// By [`krawczyk_radii`] the solution is unique in a box, so it is continuous along a curve and is 0 where e is.
/// For e within t times the residuals, where t <= 1, it is within t times the bounds.
pub(super) fn correction<T: Float, const K: usize>(
    jets: &Jets<T>,
    base: &[TaylorModel<T, K>],
    held: &[usize],
    residuals: &[T],
    normals: &[Vec<TaylorModel<T, K>>],
) -> Option<Vec<T>> {
    assert!(normals.len() == held.len() && normals.iter().all(|normal| normal.len() == base.len()));
    let slack = |radii: &[T]| -> Vec<T> {
        let terms = |j: usize| normals.iter().zip(radii).map(move |(normal, r)| size(&normal[j]).mul(r));
        (0..base.len()).map(|j| terms(j).fold(T::zero(), |sum, term| sum.add(&term)).round_up()).collect()
    };
    let radii = krawczyk_radii(residuals, INFLATION, |radii| {
        let region = widened(base, &slack(radii));
        let row = |(i, &polynomial): (usize, &usize)| {
            let gradient = jets.at(polynomial, &region, 1).gradient;
            normals.iter().enumerate().map(move |(j, normal)| defect(i, j, &dot(&gradient, normal)))
        };
        held.iter().enumerate().flat_map(row).collect()
    })?;
    Some(slack(&radii))
}
