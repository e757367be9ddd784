//! One proved step in a cell.

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::variety::{Jets, Level, Polynomials, Region, Site, Tube};
use rug::Rational;

use super::frame::Frame;
use super::newton::Fitter;
use crate::base::numeric::precision::{at_precision, exact, rounded};

/// A curve between two sites, along which some polynomials change linearly.
#[derive(Clone, Debug)]
pub struct Leg {
    pub tube: Tube,
    pub ends: [Site; 2],
    pub held: Vec<usize>,
    /// The precision of the proof.
    pub bits: u32,
}

impl Leg {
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
pub struct Joiner<'a, T: Float> {
    pub jets: Jets<'a, T>,
    fitter: Fitter<T>,
}

impl<'a, T: Float> Joiner<'a, T> {
    pub fn new(polynomials: &'a Polynomials) -> Self {
        Self { jets: polynomials.jets(), fitter: Fitter::new() }
    }

    /// Proves a curve along which the `held` polynomials change linearly.
    pub fn join(&self, region: Region, ends: [&Site; 2], held: Vec<usize>) -> Option<Leg> {
        let tube = Tube::join(&self.jets, region, ends, &self.fitter.course(&self.jets, ends, &held)?)?;
        Some(Leg { tube, ends: ends.map(Site::clone), held, bits: T::bits() })
    }

    /// The same way in legs whose radii are within `tolerance`, as far as this many halvings achieve that.
    pub fn sharpen(&self, region: Region, leg: Leg, tolerance: &Rational, halvings: u32) -> Vec<Leg> {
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
