//! Verdicts about a set with angles, from those about its lifted set.
//!
//! Each angle becomes a point on a circle in a plane of its own. An angle with limits is on an arc whose ends are rational
//! points just inside the limits. If the walls cross the limits transversally, the set retracts onto the part that the
//! arcs cover, so it has the components and the Euler characteristics of the lifted set.

use rug::Rational;

use super::findings::{Connectivity, Count, Entry};
use super::sealed::{Assumption, Verdict};
use crate::Point;
use crate::arithmetic::angle::{error, turns};
use crate::planning::{
    AngleEmbedding, Axis, ConfigurationSpace, FormulaSpace, Symbol, decimal, turns_between,
};
use crate::rejection::{Checked, given, require};
use crate::statement::{StatedSpace, StatementId};

/// The correspondence between a set with angles and its lifted set.
#[derive(Clone, Debug)]
pub struct AngleLifting {
    region: FormulaSpace,
    /// `None` for a real coordinate.
    embeddings: Vec<Option<AngleEmbedding>>,
    original: StatementId,
    image: StatementId,
}

impl AngleLifting {
    /// Checks the transversality, while `proceed` agrees. The reader of problems then states the set [`Self::image`].
    pub fn new(
        set: &impl StatedSpace<Space = FormulaSpace>,
        embeddings: Vec<Option<AngleEmbedding>>,
        proceed: impl FnMut() -> bool,
    ) -> Option<Self> {
        let region = set.space().clone();
        let axes = region.axes().iter().zip(region.symbols());
        let wanted = axes.map(|(axis, symbol)| (*symbol == Symbol::Angle).then_some(axis));
        let fits = wanted.eq(embeddings.iter().map(|embedding| embedding.as_ref().map(AngleEmbedding::axis)));
        (fits && region.has_collars(proceed)).then(|| Self {
            region,
            embeddings,
            original: set.statement(),
            image: StatementId::fresh(),
        })
    }

    /// The identity of the lifted set.
    pub fn image(&self) -> StatementId {
        self.image
    }

    /// The set with angles.
    pub fn region(&self) -> &FormulaSpace {
        &self.region
    }

    /// The map of each angle to its circle, and `None` for each real coordinate.
    pub fn windings(&self) -> &[Option<AngleEmbedding>] {
        &self.embeddings
    }

    /// A rational point on the circles and arcs whose angles are within 2 times 10^-`decimals` of those of `point`, and
    /// how far each coordinate may have moved.
    fn lift(&self, point: &Point, decimals: i32) -> Option<(Point, Vec<Rational>)> {
        let (mut lifted, mut radii, margin) = (Vec::new(), Vec::new(), decimal(decimals));
        for ((x, embedding), axis) in point.iter().zip(&self.embeddings).zip(self.region.axes()) {
            // An arc ends just inside its limits, unless they are 0.
            let is_clear = |end: &Rational| end.is_zero() || end.clone().abs() >= margin;
            let on_arc = !matches!(axis, Axis::Interval(low, high) if !is_clear(low) || !is_clear(high));
            let exact =
                embedding.as_ref().is_none_or(|embedding| x.is_zero() && embedding.shape().0 == 0 && on_arc);
            let inside = match axis {
                Axis::Interval(low, high) if Rational::from(high - low) < margin.clone() * 2_u32 => {
                    return None;
                }
                Axis::Interval(low, high) if !exact => {
                    x.clone().max(margin.clone() + low).min(high - margin.clone())
                }
                _ => x.clone(),
            };
            match embedding {
                Some(embedding) => lifted.extend(embedding.point(&inside, decimals + 2)?),
                None => lifted.push(inside),
            }
            radii.push(margin.clone() * if exact { 0 } else { 2 });
        }
        Some((lifted, radii))
    }

    fn is_within_limits(&self, point: &[Rational]) -> bool {
        self.region.axes().iter().zip(point).all(|(axis, x)| axis.holds(x))
    }

    /// A rational point on the circles and arcs, and whether it is proved to be joined to `point` by a segment on
    /// which no function changes its sign. A point past a limit is moved to the limit, and is never joined to it.
    pub fn up(&self, point: &Point) -> Option<(Point, bool)> {
        let mut last = None;
        // Short numbers keep the algebra cheap.
        for (lifted, radii) in [4, 10, 19].into_iter().filter_map(|decimals| self.lift(point, decimals)) {
            if self.region.is_steady(point, &radii) {
                return Some((lifted, self.is_within_limits(point)));
            }
            last = Some((lifted, false));
        }
        last
    }

    /// The angles of a point that is within `radius` of a lifted one, to so many `decimals`, and a bound on the error
    /// of each coordinate.
    pub fn project(&self, point: &[Rational], radius: &Rational, decimals: i32) -> (Point, Vec<Rational>) {
        let mut values = point.iter();
        let mut next = || values.next().expect("a lifted point");
        let coordinate = |embedding: &Option<AngleEmbedding>| match embedding {
            Some(embedding) => embedding.lower([next(), next()], radius, decimals),
            None => (next().clone(), radius.clone()),
        };
        self.embeddings.iter().map(coordinate).unzip()
    }

    /// A point for one that is within `radius` of a lifted point, and a bound on their distance. There is none if
    /// the point is proved to be in the same component.
    pub fn down(&self, point: &[Rational], radius: Option<&Rational>) -> (Point, Option<Rational>) {
        let radius = radius.cloned().unwrap_or_default();
        let mut tries = [3, 6, 12, 30].into_iter().map(|decimals| self.project(point, &radius, decimals));
        if let Some((steady, _)) = tries.find(|(point, errors)| self.region.is_steady(point, errors)) {
            return (steady, None);
        }
        let (point, errors) = self.project(point, &radius, 30);
        (point, Some(errors.iter().sum::<Rational>() + decimal(30)))
    }

    /// [`Self::down`], in the turn that is nearest to `other`.
    pub fn down_beside(
        &self,
        other: &[Rational],
        point: &[Rational],
        radius: Option<&Rational>,
    ) -> (Point, Option<Rational>) {
        let (first, radius) = self.down(point, radius);
        let point = self.beside(other, first.clone());
        // Only the angle 0 is found without an error, and so has no room for the rounding of whole turns.
        let turned = first.iter().zip(&point).filter(|(a, b)| a.is_zero() && a != b).count();
        (point, radius.or_else(|| (turned > 0).then(|| error() * Rational::from(turned))))
    }

    /// `point` in the turn that is nearest to `other`, to 40 decimals.
    pub fn beside(&self, other: &[Rational], point: Point) -> Point {
        let counts = turns_between(self.region.axes(), other, &point);
        point.into_iter().zip(&counts).map(|(x, count)| x + turns(count)).collect()
    }

    /// The components of the set with angles. Comparison k of the lifted set comes from comparison `written[k]` as
    /// written, and the members of a family have one sign if they all agree.
    pub fn lower_entries(&self, count: Count, written: &[usize]) -> Count {
        let comparisons = written.iter().max().map_or(0, |last| last + 1);
        let lowered = count.components.into_iter().map(|entry| {
            let (sample, sample_radius) = self.down(&entry.sample, entry.sample_radius.as_ref());
            let sign = |comparison: usize| {
                let members = entry.signs.as_ref()?.chars().zip(written);
                let mut signs = members.filter(|(_, source)| **source == comparison).map(|(sign, _)| sign);
                signs.next().filter(|&first| signs.all(|other| other == first))
            };
            Entry { sample_radius, ..Entry::new((0..comparisons).map(sign).collect(), entry.euler, sample) }
        });
        Count::new(lowered.collect(), None)
    }

    /// [`Self::lower_entries`] for a verdict.
    pub fn lower_count(&self, verdict: Verdict<Count>, written: &[usize]) -> Checked<Verdict<Count>> {
        verdict.transferred(self.image, self.original, |count| {
            let has_orbits = count.components.iter().any(|entry| entry.multiplicity.is_some());
            require!(!has_orbits, "orbits are not taken back to angles");
            Ok(self.lower_entries(count, written))
        })
    }

    /// The answer for two points, from that for their lifted points. A point that is not proved to keep its component
    /// when it is lifted must be outside the set, and stands for its projection.
    pub fn lower_connectivity(
        &self,
        verdict: Verdict<Connectivity>,
        ends: [&[Rational]; 2],
    ) -> Checked<Verdict<Connectivity>> {
        let mut projected = false;
        let verdict = verdict.transferred(self.image, self.original, |finding| {
            for (end, lifted) in ends.into_iter().zip(&finding.ends) {
                require!(end.len() == self.embeddings.len(), "a point has the wrong number of coordinates");
                let (point, steady) = given!(self.up(&end.to_vec()), "a point cannot be lifted");
                require!(point == *lifted, "the verdict is about other points");
                let is_outside = || {
                    !self.is_within_limits(end)
                        || self
                            .region
                            .signs_at(end)
                            .is_some_and(|signs| self.region.failure(&signs).is_some())
                };
                require!(
                    steady || is_outside(),
                    "a point is not proved to keep its component when it is lifted"
                );
                projected |= !steady;
            }
            Ok(Connectivity::new(ends, finding.connected))
        })?;
        Ok(verdict.assuming(projected.then_some(Assumption::Distances)))
    }
}
