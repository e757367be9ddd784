//! Claims about an open symmetric set, through its components inside the faces of the Weyl chamber.
//!
//! An open set stays connected in a manifold when the border and the faces of codimension 2 are taken out. So the insides
//! of the faces and of the ridges are enough.

use std::iter::zip;

use rug::Rational;

use super::checker::in_part;
use super::gluing::{Faces, Orbits, same_sums, sorted};
use super::{
    ApproximateLinearAlgebra, ChamberLocation, CheckedRoadmap, Fibre, OpenChecker, check_bits, faces,
};
use crate::arithmetic::{Ball, BaseFloat, Enclosure, Field, Float, IntervalFloat, Ring};
use crate::rejection::{Checked, given, require};
use crate::statement::{OpenSet, SymmetricSet, admits, signs_at};
use crate::stratified::RationalBall;
use crate::verdict::Count;
use crate::{Point, at_precision};

/// The set on the inside of a face. The values are `scales` times its variables.
struct OpenFace<P> {
    set: P,
    scales: Point,
    graph: CheckedRoadmap,
}

/// The checked components of a symmetric set in the chamber, which are called orbits.
pub struct Chamber<'a, S: SymmetricSet> {
    set: &'a S,
    whole: S::Part,
    orbits: Orbits<OpenFace<S::Part>>,
}

/// Checks the open faces of one symmetric set. `whole` is that set in all n variables.
struct FaceChecker<'a, 'c, S: SymmetricSet> {
    checker: &'a mut OpenChecker<'c>,
    set: &'a S,
    whole: &'a S::Part,
}

impl<S: SymmetricSet> Faces for FaceChecker<'_, '_, S> {
    type Face = OpenFace<S::Part>;
    type Member = Point;

    fn face(&mut self, runs: &[u32]) -> Checked<(Self::Face, usize)> {
        let face = self.checker.face(self.set, runs)?;
        let count = face.graph.components.firsts().len();
        Ok((face, count))
    }

    fn members(&mut self, OpenFace { scales, graph, .. }: &Self::Face) -> Checked<Vec<Point>> {
        let member = |&first: &usize| {
            let values =
                zip(graph.components.points()[first].anchor(), scales).map(|(z, scale)| (z * scale).into());
            faces::point(&graph.face, &values.collect::<Point>())
        };
        Ok(graph.components.firsts().iter().map(member).collect())
    }

    fn enter(&mut self, face: &Self::Face, member: &Point) -> Checked<usize> {
        self.checker.enter(self.set, face, member)
    }

    fn orbit(&mut self, orbits: &Orbits<Self::Face>, member: &Point, name: &str) -> Checked<usize> {
        Ok(self.checker.orbit((self.set, self.whole, orbits), member, name)?.0)
    }
}

/// Converts values on a face to the face's scaled variables.
fn unscaled<T: Float>(values: &[Ball<T>], scales: &[Rational]) -> Vec<Ball<T>> {
    zip(values, scales)
        .map(|(value, scale)| value.mul(&Ball::from_rational(&scale.clone().recip())))
        .collect()
}

/// A point of a box of values inside the set on a face, in the face's variables, and a bound on how far the values
/// with the power sums of `point` are from those of the evidence. The box holds these.
///
/// Paths in the evidence start at that point. It comes from plain floats, so it does not depend on the intervals.
fn canonical<T: BaseFloat>(
    algebra: &dyn ApproximateLinearAlgebra<T>,
    face: &OpenFace<impl OpenSet>,
    point: &[Rational],
    fibre: &Fibre,
) -> Option<(Point, Rational)> {
    let point = Vec::from_iter(point.iter().map(RationalBall::exact));
    let middle = unscaled(&same_sums::<T, _>(algebra, &point, fibre, <[T]>::to_vec)?, &face.scales);
    let middle: Point = middle.iter().map(|z| z.mid().to_rational()).collect::<Option<_>>()?;
    let values = same_sums::<T, _>(algebra, &point, fibre, IntervalFloat::all)?;
    let holding = |(z, middle): (Ball<IntervalFloat<T>>, &Rational)| {
        z.widen(&z.sub(&Ball::from_rational(middle)).magnitude())
    };
    let region: Vec<_> = zip(unscaled(&values, &face.scales), &middle).map(holding).collect();
    face.set.factors().signs_on(&region).filter(|signs| admits(&face.set, signs))?;
    let errors =
        zip(&values, &fibre.values).map(|(value, near)| value.sub(&Ball::from_rational(near)).magnitude());
    Some((middle, errors.fold(IntervalFloat::zero(), |most, error| most.greater(&error)).to_rational()?))
}

impl OpenChecker<'_> {
    fn face<S: SymmetricSet>(&mut self, set: &S, runs: &[u32]) -> Checked<OpenFace<S::Part>> {
        let (roadmap, scales) = given!(self.source.roadmap(runs), "the face {runs:?} has no roadmap");
        let scaled = scales.len() == runs.len() && scales.iter().all(Rational::is_positive);
        require!(scaled, "the face {runs:?} needs a positive scale for each run");
        let set = set.on_open_face(runs, &scales)?;
        let graph = self
            .graph(&set, runs, &roadmap)
            .map_err(|rejection| in_part(&format!("face {runs:?}"), rejection))?;
        self.statistics.faces += 1;
        Ok(OpenFace { set, scales, graph })
    }

    /// The component on the inside of a face that a point of the closed face leads to. A polyline whose corners
    /// are on the closed face stays on it.
    fn enter<S: SymmetricSet>(
        &mut self,
        set: &S,
        face: &OpenFace<S::Part>,
        point: &[Rational],
    ) -> Checked<usize> {
        let runs = &face.graph.face;
        let mut values = given!(faces::values(runs, point), "a point is not on the face {runs:?}");
        if !values.is_sorted_by(|a, b| a < b) {
            let name = format!("the path into the face {runs:?}");
            let polyline = given!(self.source.entry_path(runs, &values), "{name} is missing");
            require!(polyline.corners.iter().all(|corner| corner.is_sorted()), "{name} leaves it");
            values = self.follow(&polyline, set.on_subspace(runs)?.factors(), &values, &name)?.end().clone();
        }
        let scaled: Point = zip(values, &face.scales).map(|(value, scale)| value / scale).collect();
        self.locate(&face.set, &face.graph, &scaled, &format!("a point of the face {runs:?}"))
    }

    /// Checks the faces, their gluing and the walls.
    pub fn chamber<'a, S: SymmetricSet>(&mut self, set: &'a S) -> Checked<Chamber<'a, S>> {
        set.check_size()?;
        let whole = set.on_subspace(&vec![1; set.shape().0 as usize])?;
        let orbits = Orbits::glue(set.shape(), &mut FaceChecker { checker: self, set, whole: &whole })?;
        Ok(Chamber { set, whole, orbits })
    }

    /// The orbit of a sorted point, the fibre that shows it, and a bound on the error of the fibre's values.
    fn orbit<S: SymmetricSet>(
        &mut self,
        (set, whole, orbits): (&S, &S::Part, &Orbits<OpenFace<S::Part>>),
        point: &[Rational],
        name: &str,
    ) -> Checked<(usize, Fibre, Rational)> {
        signs_at(whole, point, name)?;
        let fibre = given!(self.source.fibre(point), "{name} has no canonical point");
        check_bits(fibre.bits)?;
        require!(
            fibre.polyline.corners.iter().all(|corner| corner.is_sorted()),
            "{name} is led out of the chamber"
        );
        let path = self.follow(&fibre.polyline, whole.factors(), point, &format!("the path from {name}"))?;
        let (face, orbits) = orbits.face_of(&fibre, name)?;
        let (component, error) = if let Some(values) = faces::values(&fibre.face, path.end()) {
            require!(values == fibre.values, "{name} is its own canonical point");
            (self.enter(set, face, path.end())?, Rational::new())
        } else {
            let algebra = self.source.algebra();
            let proof = at_precision!(fibre.bits, T => canonical::<T>(algebra, face, path.end(), &fibre));
            let (middle, error) = given!(proof, "the canonical point of {name} is not proved");
            (self.locate(&face.set, &face.graph, &middle, &format!("the canonical point of {name}"))?, error)
        };
        Ok((orbits[component], fibre, error))
    }

    /// Checks a list of orbits.
    pub fn orbits<S: SymmetricSet>(&mut self, chamber: &Chamber<S>, claim: &Count) -> Checked {
        let Chamber { set, whole, orbits } = chamber;
        let regions = orbits
            .half_plane()
            .map(|face| face.graph.components.euler(&mut self.ascents(&face.graph)))
            .transpose()?;
        let mut found = Vec::new();
        for (index, entry) in claim.components.iter().enumerate() {
            let name = format!("sample {index}");
            let signs = whole.sign_text(&signs_at(whole, &entry.sample, &name)?);
            found.push((self.orbit((*set, whole, orbits), &sorted(&entry.sample).1, &name)?.0, signs));
        }
        self.statistics.samples += found.len();
        orbits.check_count(claim, found, regions.as_deref())
    }

    /// Checks where two points belong, and returns whether they are connected.
    pub fn locations<S: SymmetricSet>(
        &mut self,
        Chamber { set, whole, orbits }: &Chamber<S>,
        ends: [&[Rational]; 2],
        claims: [&ChamberLocation; 2],
    ) -> Checked<bool> {
        for ((point, claim), name) in zip(ends, claims).zip(["the start", "the goal"]) {
            let (order, point) = sorted(point);
            orbits.check_location(claim, order, self.orbit((*set, whole, orbits), &point, name)?, name)?;
        }
        Ok(claims[0].is_with(claims[1]))
    }
}
