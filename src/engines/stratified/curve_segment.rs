//! One proved step in a cell.

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::stratified::{IsolatedPoint, Jets, Level, Polynomials, SublevelSet, Tube};
use rug::Rational;

use super::frame::Frame;
use super::newton::CurveFitter;
use crate::base::numeric::precision::{at_precision, exact, rounded};

/// A curve between two sites, along which some polynomials change linearly.
#[derive(Clone, Debug)]
pub struct CurveSegment {
    pub tube: Tube,
    pub ends: [IsolatedPoint; 2],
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

    /// An estimate of a point of the curve, which is far better than the tube's.
    pub fn at(&self, polynomials: &Polynomials, t: &Rational) -> Point {
        let rough = self.tube.at(t);
        let fine = at_precision!(2 * self.bits, T => {
            Frame::onto(&polynomials.jets::<T>(), &self.levels(t), rounded(&rough)).and_then(|frame| exact(&frame.point))
        });
        fine.unwrap_or(rough)
    }
}

/// Proposes curves, and has them proved.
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

    /// The same way in legs whose radii are within `tolerance`, as far as this many halvings achieve that.
    pub fn sharpen(
        &self,
        region: SublevelSet,
        leg: CurveSegment,
        tolerance: &Rational,
        halvings: u32,
    ) -> Vec<CurveSegment> {
        let halves = || {
            let (middle, [from, to]) = (Rational::new(), &leg.ends);
            let levels = leg.levels(&middle);
            let site = Frame::onto(&self.jets, &levels, rounded(&leg.tube.at(&middle)))?
                .site(&self.jets, &levels)?;
            let half = |ends| self.join(region, ends, leg.held.clone());
            Some([half([from, &site])?, half([&site, to])?])
        };
        match (halvings > 0 && leg.tube.radius() > tolerance).then(halves).flatten() {
            Some(halves) => halves
                .into_iter()
                .flat_map(|half| self.sharpen(region, half, tolerance, halvings - 1))
                .collect(),
            None => vec![leg],
        }
    }
}
