//! Proves points and curves on level sets from rough positions. An [`Approximator`] proposes what each test needs.

use std::marker::PhantomData;

use rug::Rational;

use super::{CriticalPoint, CurveGuess, IsolatedPoint, Jets, Level, Polynomials, SublevelSet, Tube};
use crate::arithmetic::{BaseFloat, Float, IntervalFloat, TERMS};

/// What [`CriticalPoint::isolate`] is given.
pub struct CriticalPointGuess<T> {
    /// The point and its multipliers.
    pub unknowns: Vec<T>,
    /// Near the inverse of the Hessian.
    pub inverse: Vec<T>,
    /// Near its eigenvectors.
    pub basis: Vec<Vec<T>>,
}

/// Newton's method and interpolation in floating point. The results are only proposals.
pub trait Approximator {
    /// A point of a level set near `near`, and the normals that [`IsolatedPoint::isolate`] wants.
    fn foot<T: Float>(jets: &Jets<T>, levels: &[Level], near: &[Rational]) -> Option<(Vec<T>, Vec<Vec<T>>)>;
    /// A critical point of the height on a level set near `near`.
    fn stationary<T: Float>(
        jets: &Jets<T>,
        centre: &[Rational],
        levels: &[Level],
        near: &[Rational],
    ) -> Option<CriticalPointGuess<T>>;
    /// A curve between two points, along which the `held` polynomials change linearly.
    fn course<T: Float>(jets: &Jets<T>, ends: [&IsolatedPoint; 2], held: &[usize]) -> Option<CurveGuess<T>>;
}

/// Polynomials at the present precision. `S` proposes in the numbers `T`, and the proofs are in the numbers `U`.
pub struct Prover<'a, S, T: Float, U: Float = T> {
    rough: Jets<'a, T>,
    jets: Jets<'a, U>,
    /// Takes a number to be exact.
    lift: fn(T) -> U,
    approximator: PhantomData<S>,
}

/// The prover that checks certificates, in interval arithmetic.
pub type IntervalProver<'a, S, T> = Prover<'a, S, T, IntervalFloat<T>>;

impl<'a, S, T: Float> Prover<'a, S, T> {
    /// A prover for a search, which proposes and proves in the same numbers.
    pub fn plain(polynomials: &'a Polynomials) -> Self {
        Self { rough: polynomials.jets(), jets: polynomials.jets(), lift: |x| x, approximator: PhantomData }
    }
}

impl<'a, S, T: BaseFloat> IntervalProver<'a, S, T> {
    /// A prover whose proofs round outwards.
    pub fn outward(polynomials: &'a Polynomials) -> Self {
        Self {
            rough: polynomials.jets(),
            jets: polynomials.jets(),
            lift: IntervalFloat::new,
            approximator: PhantomData,
        }
    }
}

impl<S: Approximator, T: Float, U: Float> Prover<'_, S, T, U> {
    fn vector(&self, vector: Vec<T>) -> Vec<U> {
        vector.into_iter().map(self.lift).collect()
    }

    fn vectors(&self, vectors: Vec<Vec<T>>) -> Vec<Vec<U>> {
        vectors.into_iter().map(|vector| self.vector(vector)).collect()
    }

    /// Proves a point of a level set near `near`.
    pub fn site(&self, levels: &[Level], near: &[Rational]) -> Option<IsolatedPoint> {
        let (point, normals) = S::foot(&self.rough, levels, near)?;
        IsolatedPoint::isolate(&self.jets, &self.vector(point), levels, &self.vectors(normals))
    }

    /// Proves a critical point on a level set near `near`.
    pub fn critical(
        &self,
        centre: &[Rational],
        levels: &[Level],
        near: &[Rational],
    ) -> Option<CriticalPoint> {
        let CriticalPointGuess { unknowns, inverse, basis } =
            S::stationary(&self.rough, centre, levels, near)?;
        let (unknowns, inverse, basis) = (self.vector(unknowns), self.vector(inverse), self.vectors(basis));
        CriticalPoint::isolate(&self.jets, centre, levels, &unknowns, &inverse, &basis)
    }

    /// The same point in a box that suits the precision, or else in the box that it has.
    pub fn sharpened(&self, centre: &[Rational], critical: &CriticalPoint) -> CriticalPoint {
        let finer =
            || critical.refined(self.critical(centre, critical.levels(), &critical.site().centre())?);
        (critical.bits() < T::bits()).then(finer).flatten().unwrap_or_else(|| critical.clone())
    }

    /// Proves a curve by [`Tube::join`].
    pub fn tube(&self, region: SublevelSet, ends: [&IsolatedPoint; 2], held: &[usize]) -> Option<Tube> {
        let CurveGuess { bend, normals, .. } = S::course(&self.rough, ends, held)?;
        let curve = |curve: Vec<[T; TERMS]>| curve.into_iter().map(|x| x.map(self.lift)).collect();
        let guess = CurveGuess {
            held: held.to_vec(),
            bend: curve(bend),
            normals: normals.into_iter().map(curve).collect(),
        };
        Tube::join(&self.jets, region, ends, &guess)
    }

    /// Proves descents from a saddle to two `ends` by [`CriticalPoint::leave`], and returns a lower bound on its height.
    pub fn leave(
        &self,
        saddle: &CriticalPoint,
        region: SublevelSet,
        ends: [&IsolatedPoint; 2],
    ) -> Option<Rational> {
        let (_, normals) = S::foot(&self.rough, saddle.levels(), &saddle.site().centre())?;
        saddle.leave(&self.jets, region, ends, &self.vectors(normals))?;
        Some(saddle.site().height::<U>(region.centre)?.low())
    }
}
