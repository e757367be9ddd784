//! Critical points of the height on a level set, and the two descents from a saddle.

use std::cmp::Ordering;

use rug::Rational;

use super::isolated_point::{correction, widened};
use super::tube::chord;
use super::{INFLATION, IsolatedPoint, Jets, Level, RationalBall, SublevelSet, Tube, defect, dot, size};
use crate::arithmetic::{Ball, Field, Float, TaylorModel8};
use crate::krawczyk::krawczyk_radii;
use crate::matrix;

impl<T: Float> Jets<'_, T> {
    /// The Hessian of the Lagrangian |x - c|^2/2 - sum l_i P_i in x, for the `held` polynomials P_i.
    pub fn curvature<R: Field<Coefficient = T>>(&self, held: &[usize], x: &[R], multipliers: &[R]) -> Vec<R> {
        let n = x.len();
        let mut hessian: Vec<R> =
            (0..n * n).map(|at| R::exact(&T::from_f64(f64::from(at / n == at % n)))).collect();
        for (&i, multiplier) in held.iter().zip(multipliers) {
            for (entry, term) in hessian.iter_mut().zip(self.at(i, x, 2).hessian) {
                *entry = entry.sub(&multiplier.mul(&term));
            }
        }
        hessian
    }

    /// The gradient and the Hessian of |x - c|^2/2 - sum l_i (P_i - v_i) in the `unknowns`, which are x and
    /// then l. `number` converts the constants.
    pub fn lagrangian<R: Field<Coefficient = T>>(
        &self,
        centre: &[Rational],
        levels: &[Level],
        unknowns: &[R],
        number: impl Fn(&Rational) -> R,
    ) -> (Vec<R>, Vec<R>) {
        let (n, order, zero) = (centre.len(), unknowns.len(), R::exact(&T::zero()));
        assert_eq!(order, n + levels.len());
        let (x, multipliers) = unknowns.split_at(n);
        let held: Vec<usize> = levels.iter().map(|level| level.0).collect();
        let mut gradient: Vec<R> = x.iter().zip(centre).map(|(x, c)| x.sub(&number(c))).collect();
        let mut hessian = vec![zero.clone(); order * order];
        for (at, entry) in self.curvature(&held, x, multipliers).into_iter().enumerate() {
            hessian[at / n * order + at % n] = entry;
        }
        for (k, (i, level)) in levels.iter().enumerate() {
            let jet = self.at(*i, x, 1);
            gradient.push(number(level).sub(&jet.value));
            for (j, slope) in jet.gradient.iter().enumerate() {
                gradient[j] = gradient[j].sub(&multipliers[k].mul(slope));
                hessian[j * order + n + k] = zero.sub(slope);
                hessian[(n + k) * order + j] = zero.sub(slope);
            }
        }
        (gradient, hessian)
    }
}

/// A nondegenerate critical point of the height on a level set, which is smooth there.
#[derive(Clone, Debug)]
pub struct CriticalPoint {
    point: IsolatedPoint,
    levels: Vec<Level>,
    /// A box for the point and its multipliers that holds no other solution.
    unknowns: Vec<RationalBall>,
    index: usize,
    bits: u32,
}

impl CriticalPoint {
    /// Proves a critical point near `unknowns`, by Krawczyk's test on [`Jets::lagrangian`]. There, `inverse`
    /// should be near the inverse of its Hessian, and `basis` near the eigenvectors.
    ///
    /// With k levels, that Hessian has k eigenvalues of each sign besides those of the tangent space.
    pub fn isolate<T: Float>(
        jets: &Jets<T>,
        centre: &[Rational],
        levels: &[Level],
        unknowns: &[T],
        inverse: &[T],
        basis: &[Vec<T>],
    ) -> Option<Self> {
        let (n, order) = (centre.len(), unknowns.len());
        assert_eq!(inverse.len(), order * order);
        let [base, inverse] = [unknowns, inverse].map(|v| v.iter().map(Ball::exact).collect::<Vec<_>>());
        let system = |at: &[Ball<T>]| jets.lagrangian(centre, levels, at, Ball::from_rational);
        let gradient = system(&base).0;
        let residuals: Vec<T> = inverse.chunks(order).map(|row| size(&dot(row, &gradient))).collect();
        let radii = krawczyk_radii(&residuals, INFLATION, |radii| {
            let hessian = system(&widened(&base, radii)).1;
            let entry = |i: usize, j: usize| dot(&inverse[i * order..][..order], &hessian[j * order..]);
            (0..order * order)
                .map(|at| defect(at / order, at % order, &entry(at / order, at % order)))
                .collect()
        })?;
        // The ball that `widened` makes is a little wider than the box, so the test keeps the exact radii.
        let ball =
            |(x, r): (&T, &T)| Some(RationalBall { centre: x.to_rational()?, radius: r.to_rational()? });
        let region = widened(&base, &radii);
        Some(Self {
            point: IsolatedPoint::given(jets, &region[..n], levels)?,
            levels: levels.to_vec(),
            unknowns: unknowns.iter().zip(&radii).map(ball).collect::<Option<_>>()?,
            index: n.checked_sub(matrix::index(&system(&region).1, basis)?)?,
            bits: T::bits(),
        })
    }

    /// `finer`, if it is proved to be the same point.
    pub fn refined(&self, finer: Self) -> Option<Self> {
        let inside =
            |(old, new): (&RationalBall, &RationalBall)| old.low() <= new.low() && new.high() <= old.high();
        (self.levels == finer.levels && self.unknowns.iter().zip(&finer.unknowns).all(inside))
            .then_some(finer)
    }

    /// Whether the boxes of two points of one level set are disjoint, so that the points differ.
    pub fn is_apart_from(&self, other: &Self) -> bool {
        self.unknowns.iter().zip(&other.unknowns).any(|(a, b)| a.high() < b.low() || b.high() < a.low())
    }

    /// The point.
    pub fn site(&self) -> &IsolatedPoint {
        &self.point
    }

    /// The level set.
    pub fn levels(&self) -> &[Level] {
        &self.levels
    }

    /// For each level, the sign of the height's slope towards greater values, if it is proved.
    pub fn slopes(&self) -> Option<Vec<Ordering>> {
        self.multipliers().iter().map(|multiplier| multiplier.compare(&Rational::new())).collect()
    }

    fn multipliers(&self) -> &[RationalBall] {
        &self.unknowns[self.unknowns.len() - self.levels.len()..]
    }

    /// The number of directions along the level set in which the height falls: 0 at a minimum.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The precision of the proof.
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// For a saddle p of index 1, proves curves in its level set and in the cell of `region` that lead to
    /// `ends`, leave on opposite sides, and are lower than p everywhere else.
    ///
    /// The corrected chord is p + t u(t) for t from 0 to 1, with u in a box D. On the level set the height is
    /// twice the Lagrangian, whose gradient vanishes at p. So by Taylor's theorem the curve is lower than p if
    /// D'HD < 0 along it. A form with one negative direction is negative on two opposite cones, and two of
    /// their vectors are in different cones exactly if the form is positive on the pair.
    pub fn leave<T: Float>(
        &self,
        jets: &Jets<T>,
        region: SublevelSet,
        ends: [&IsolatedPoint; 2],
        normals: &[Vec<T>],
    ) -> Option<[Tube; 2]> {
        let held: Vec<usize> = self.levels.iter().map(|level| level.0).collect();
        let normals: Vec<Vec<_>> =
            normals.iter().map(|v| v.iter().map(TaylorModel8::exact).collect()).collect();
        let constant = |balls: &[Ball<T>]| balls.iter().map(TaylorModel8::constant).collect::<Vec<_>>();
        let multipliers = constant(&self.multipliers().iter().map(RationalBall::ball).collect::<Vec<_>>());
        let point = constant(&self.point.enclosure());
        let form = |at: &[TaylorModel8<T>], u: &[TaylorModel8<T>], v: &[TaylorModel8<T>]| {
            let hessian = jets.curvature(&held, at, &multipliers);
            dot(u, &hessian.chunks(v.len()).map(|row| dot(row, v)).collect::<Vec<_>>()).sign()
        };
        let side = |end: &IsolatedPoint| {
            let on_level =
                self.levels.iter().all(|(i, level)| end.values()[*i] == RationalBall::exact(level));
            let base = chord([&self.point, end]);
            let step: Vec<_> = constant(&end.enclosure()).iter().zip(&point).map(|(b, p)| b.sub(p)).collect();
            let drift: Vec<T> =
                held.iter().map(|&i| size(&dot(&jets.at(i, &base, 1).gradient, &step))).collect();
            let slack = correction(jets, &base, &held, &drift, &normals)?;
            let (curve, direction) = (widened(&base, &slack), widened(&step, &slack));
            let inside = on_level && region.holds(end) && region.clears(jets, &held, &curve);
            (inside && form(&curve, &direction, &direction) == Some(false))
                .then(|| Tube::around(&curve).zip(Some(direction)))?
        };
        let ((first, u), (second, v)) = (side(ends[0])?, side(ends[1])?);
        (self.index == 1 && form(&point, &u, &v) == Some(true)).then_some([first, second])
    }
}
