//! One step of a descent: a curve that stays in a closed cell. The curve is fitted here, and the kernel proves it
//! (`Tube::join`).

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::stratified::{IsolatedPoint, Jets, Level, Polynomials, SublevelSet, Tube};
use rug::Rational;

use super::frame::Frame;
use super::newton::CurveFitter;
use crate::base::numeric::precision::{at_precision, exact, rounded};

/// A curve between two points, along which some polynomials change linearly.
#[derive(Clone, Debug)]
pub struct CurveSegment {
    pub tube: Tube,
    pub ends: [IsolatedPoint; 2],
    /// The indices of the polynomials that change linearly along the curve.
    pub held: Vec<usize>,
    /// The precision of the proof.
    pub bits: u32,
}

impl CurveSegment {
    /// The values of the held polynomials at a parameter from -1 to 1.
    fn levels(&self, t: &Rational) -> Vec<Level> {
        let level = |&i: &usize| {
            let [from, to] = self.ends.each_ref().map(|end| &end.values()[i].centre);
            (i, (Rational::from(to - from) * t + from + to) / 2)
        };
        self.held.iter().map(level).collect()
    }

    /// An estimate of the curve's point at the parameter `t`. It is far more accurate than the centre of the tube.
    pub fn at(&self, polynomials: &Polynomials, t: &Rational) -> Point {
        let rough = self.tube.at(t);
        let fine = at_precision!(2 * self.bits, T => {
            Frame::onto(&polynomials.jets::<T>(), &self.levels(t), rounded(&rough)).and_then(|frame| exact(&frame.point))
        });
        fine.unwrap_or(rough)
    }
}

/// Fits curves in floating point, and has the kernel prove them.
pub struct CurveProver<'a, T: Float> {
    pub jets: Jets<'a, T>,
    fitter: CurveFitter<T>,
}

impl<'a, T: Float> CurveProver<'a, T> {
    pub fn new(polynomials: &'a Polynomials) -> Self {
        Self { jets: polynomials.jets(), fitter: CurveFitter::new() }
    }

    /// Proves a curve along which the `held` polynomials change linearly.
    pub fn join(
        &self,
        region: SublevelSet,
        ends: [&IsolatedPoint; 2],
        held: Vec<usize>,
    ) -> Option<CurveSegment> {
        let tube = Tube::join(&self.jets, region, ends, &self.fitter.course(&self.jets, ends, &held)?)?;
        Some(CurveSegment { tube, ends: ends.map(IsolatedPoint::clone), held, bits: T::bits() })
    }

    /// Splits a segment into ones whose tubes have radii within `tolerance`, as far as this many halvings achieve
    /// that.
    pub fn sharpen(
        &self,
        region: SublevelSet,
        segment: CurveSegment,
        tolerance: &Rational,
        halvings: u32,
    ) -> Vec<CurveSegment> {
        let halves = || {
            let (middle, [from, to]) = (Rational::new(), &segment.ends);
            let levels = segment.levels(&middle);
            let point = Frame::onto(&self.jets, &levels, rounded(&segment.tube.at(&middle)))?
                .isolate(&self.jets, &levels)?;
            let half = |ends| self.join(region, ends, segment.held.clone());
            Some([half([from, &point])?, half([&point, to])?])
        };
        match (halvings > 0 && segment.tube.radius() > tolerance).then(halves).flatten() {
            Some(halves) => halves
                .into_iter()
                .flat_map(|half| self.sharpen(region, half, tolerance, halvings - 1))
                .collect(),
            None => vec![segment],
        }
    }
}
