//! Curves that are proved to stay in a cell.

use rug::Rational;

use super::isolated_point::{correction, widened};
use super::{IsolatedPoint, Jets, RationalBall, height, size};
use crate::Point;
use crate::arithmetic::{Ball, Field, Float, TERMS, TaylorModel8};

/// A closed interval. A missing end is infinite.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RationalInterval {
    /// The lower end.
    pub low: Option<Rational>,
    /// The upper end.
    pub high: Option<Rational>,
}

impl RationalInterval {
    fn holds(&self, ball: &RationalBall) -> bool {
        self.low.as_ref().is_none_or(|low| *low <= ball.low())
            && self.high.as_ref().is_none_or(|high| ball.high() <= *high)
    }
}

/// The part of a cell that lies below a height.
#[derive(Clone, Copy, Debug)]
pub struct SublevelSet<'a> {
    /// The interval in which each polynomial lies on the closure of the cell.
    pub bands: &'a [RationalInterval],
    /// The point of height zero.
    pub centre: &'a [Rational],
    /// What the height stays below, if anything.
    pub ceiling: Option<&'a Rational>,
}

fn excess<T: Float>(value: &TaylorModel8<T>, level: &Rational) -> Option<bool> {
    value.sub(&TaylorModel8::constant(&Ball::from_rational(level))).sign()
}

impl SublevelSet<'_> {
    pub(super) fn holds(&self, point: &IsolatedPoint) -> bool {
        assert_eq!(self.bands.len(), point.values().len());
        self.bands.iter().zip(point.values()).all(|(interval, value)| interval.holds(value))
    }

    /// Whether the polynomials that are not `held` stay strictly within their intervals along `curve`.
    pub(super) fn clears<T: Float>(&self, jets: &Jets<T>, held: &[usize], curve: &[TaylorModel8<T>]) -> bool {
        self.bands.iter().enumerate().filter(|(i, _)| !held.contains(i)).all(
            |(i, RationalInterval { low, high })| {
                let value = jets.at(i, curve, 0).value;
                low.as_ref().is_none_or(|low| excess(&value, low) == Some(true))
                    && high.as_ref().is_none_or(|high| excess(&value, high) == Some(false))
            },
        )
    }
}

/// A proposal for a curve. Its polynomials have a parameter from -1 to 1.
pub struct CurveGuess<T> {
    /// The polynomials whose values are to change linearly along it.
    pub held: Vec<usize>,
    /// How far each coordinate departs from the chord.
    pub bend: Vec<[T; TERMS]>,
    /// Near the columns of a right inverse of the Jacobian of the held polynomials.
    pub normals: Vec<Vec<[T; TERMS]>>,
}

/// A polynomial curve, beside which a true curve runs in a [`SublevelSet`] from one point to another.
#[derive(Clone, Debug)]
pub struct Tube {
    curve: Vec<Vec<Rational>>,
    radius: Rational,
}

impl Tube {
    /// Proves a curve in `region` between two points.
    ///
    /// Take a member of the bent chord with the true ends, and correct it so that each held polynomial runs
    /// linearly between its values at the ends. The correction is zero at the ends. Intervals are convex, so the
    /// held polynomials stay in theirs however thin these are. The others are enclosed along the curve.
    pub fn join<T: Float>(
        jets: &Jets<T>,
        region: SublevelSet,
        ends: [&IsolatedPoint; 2],
        guess: &CurveGuess<T>,
    ) -> Option<Self> {
        let CurveGuess { held, bend, normals } = guess;
        assert_eq!(bend.len(), ends[0].coordinates().len());
        let bent = |(chord, bend): (&TaylorModel8<T>, &[T; TERMS])| {
            let bend = TaylorModel8::polynomial(bend.clone());
            chord.add(&bend).widen(&size(&bend.at_end(false)).greater(&size(&bend.at_end(true))))
        };
        let base: Vec<_> = chord(ends).iter().zip(bend).map(bent).collect();
        let residual = |&i: &usize| {
            let [from, to] = ends.map(|end| end.values()[i].ball());
            size(&jets.at(i, &base, 0).value.sub(&TaylorModel8::line(&from, &to)))
        };
        let residuals: Vec<T> = held.iter().map(residual).collect();
        let normals: Vec<Vec<_>> = normals
            .iter()
            .map(|normal| normal.iter().cloned().map(TaylorModel8::polynomial).collect())
            .collect();
        let curve = widened(&base, &correction(jets, &base, held, &residuals, &normals)?);
        let low = region.ceiling.is_none_or(|top| excess(&height(region.centre, &curve), top) == Some(false));
        let inside = low && region.clears(jets, held, &curve) && ends.iter().all(|end| region.holds(end));
        inside.then(|| Self::around(&curve))?
    }

    pub(super) fn around<T: Float>(curve: &[TaylorModel8<T>]) -> Option<Self> {
        let exact = |x: &TaylorModel8<T>| x.coefficients().iter().map(T::to_rational).collect();
        Some(Self {
            radius: curve.iter().map(|x| x.radius().to_rational()).sum::<Option<_>>()?,
            curve: curve.iter().map(exact).collect::<Option<_>>()?,
        })
    }

    /// The polynomial curve at a parameter from -1 to 1.
    pub fn at(&self, t: &Rational) -> Point {
        self.curve.iter().map(|x| x.iter().rev().fold(Rational::new(), |sum, c| sum * t + c)).collect()
    }

    /// A bound on the distance between the two curves, at every parameter.
    pub fn radius(&self) -> &Rational {
        &self.radius
    }

    /// A bound on the distance of the polynomial curve from its chords over `pieces` equal steps. Linear
    /// interpolation with step h errs by at most h^2/8 times the second derivative.
    pub fn sag(&self, pieces: u32) -> Rational {
        let terms = self.curve.iter().flat_map(|x| x.iter().zip(0_u32..).skip(2));
        terms.map(|(c, k)| c.clone().abs() * (k * (k - 1))).sum::<Rational>() / 2 / pieces / pieces
    }
}

pub(super) fn chord<T: Float>(ends: [&IsolatedPoint; 2]) -> Vec<TaylorModel8<T>> {
    let [from, to] = ends.map(IsolatedPoint::enclosure);
    from.iter().zip(&to).map(|(from, to)| TaylorModel8::line(from, to)).collect()
}
