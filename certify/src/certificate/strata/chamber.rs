//! Claims about a symmetric set with any formula, through its components on the closed faces of the Weyl chamber.

use std::collections::BTreeSet;
use std::iter::zip;

use rug::Rational;

use super::chamber_point::BITS;
use super::components::CheckedStrata;
use super::{AnySymmetricSet, ApproximateClaim, ChamberPoint, FaceZeroSets, StratifiedChecker};
use crate::arithmetic::{BigFloat, IntervalFloat, with_precision};
use crate::certificate::checker::in_part;
use crate::certificate::gluing::{Faces, Orbits, same_sums, sorted};
use crate::certificate::{ChamberLocation, Fibre, Polyline, check_bits, faces};
use crate::rejection::{Checked, Rejection, given, require};
use crate::statement::AnySet;
use crate::stratified::{Approximator, RationalBall};
use crate::verdict::Count;
use crate::{Point, at_precision};

/// The set on a face and its border.
struct ClosedFace<P> {
    set: P,
    loci: FaceZeroSets,
    atlas: CheckedStrata,
}

/// An inspector at work on one set.
struct FaceChecker<'a, 'c, A: Approximator, S> {
    checker: &'a mut StratifiedChecker<'c, A>,
    set: &'a S,
}

impl<A: Approximator, S: AnySymmetricSet> Faces for FaceChecker<'_, '_, A, S> {
    type Face = ClosedFace<S::Part>;
    type Spot = ChamberPoint;

    fn face(&mut self, runs: &[u32]) -> Checked<(Self::Face, usize)> {
        let (set, loci) = self.set.on_face(runs)?;
        let named = |flaw: Rejection| in_part(&format!("face {runs:?}"), flaw);
        let atlas = self.checker.atlas(set.layout(), runs).map_err(named)?;
        self.checker.statistics.faces += 1;
        let count = atlas.cell_components.count();
        Ok((ClosedFace { set, loci, atlas }, count))
    }

    fn spots(&mut self, ClosedFace { set, loci, atlas }: &Self::Face) -> Checked<Vec<ChamberPoint>> {
        let (name, count) = (format!("a point of the face {:?}", loci.runs), atlas.cell_components.count());
        let (mut spots, mut places) = (Vec::new(), BTreeSet::new());
        for mark in self.checker.source.members(&loci.runs).unwrap_or_default() {
            self.checker.proceed()?;
            let site = mark.member::<A>(set.layout(), &name)?;
            places.insert(self.checker.locate(set.layout(), atlas, &site, &name)?);
            spots.push(given!(loci.spot(set.layout(), &site), "{name} is too near a wall"));
        }
        let once = [spots.len(), places.len()] == [count; 2];
        require!(once, "the face {:?} needs one point in each of its {count} components", loci.runs);
        Ok(spots)
    }

    fn enter(&mut self, ClosedFace { set, loci, atlas }: &Self::Face, spot: &ChamberPoint) -> Checked<usize> {
        let name = format!("a point of the face {:?}", loci.runs);
        let site = with_precision(BITS, || loci.site::<IntervalFloat<BigFloat>>(set.layout(), spot));
        self.checker.locate(
            set.layout(),
            atlas,
            &given!(site, "{name} is not proved to be in the set"),
            &name,
        )
    }

    fn orbit(&mut self, orbits: &Orbits<Self::Face>, spot: &ChamberPoint, name: &str) -> Checked<usize> {
        if orbits.count() == 1 { Ok(0) } else { Ok(self.canonical(orbits, spot, name)?.0) }
    }
}

impl<A: Approximator, S: AnySymmetricSet> FaceChecker<'_, '_, A, S> {
    /// The end of a trail on which no comparison changes its sign.
    fn follow(&mut self, trail: &Polyline, start: &[Rational], name: &str) -> Checked<Point> {
        Ok(self.checker.follow(trail, &*self.set.factors()?, start, name)?.end().clone())
    }

    /// The orbit of a point of the chamber, the evidence of it, and a bound on the error of the values in that. A point
    /// with the same power sums is in the same orbit, and the same factors vanish at it.
    fn canonical(
        &mut self,
        orbits: &Orbits<ClosedFace<S::Part>>,
        spot: &ChamberPoint,
        name: &str,
    ) -> Checked<(usize, Fibre, Rational)> {
        let (fibre, mut spot) =
            (given!(self.checker.source.fibre(spot), "{name} has no canonical point"), spot.clone());
        check_bits(fibre.bits)?;
        if fibre.trail.corners.len() > 1 {
            let stays = spot.is_rational() && fibre.trail.corners.iter().all(|corner| corner.is_sorted());
            require!(stays, "{name} is led out of the chamber");
            spot = ChamberPoint::exact(
                &self.follow(&fibre.trail, &spot.centre(), &format!("the path from {name}"))?,
                Vec::new(),
            );
        }
        let (face, numbers) = orbits.face_of(&fibre, name)?;
        if spot.owners(&fibre.face).is_none() {
            let values = at_precision!(fibre.bits, T => {
                same_sums::<T, _>(self.checker.source.algebra(), &spot.coordinates(), &fibre, IntervalFloat::all)
                    .and_then(|own| own.iter().map(RationalBall::of).collect())
            });
            spot.values = given!(values, "the canonical point of {name} is not proved");
            spot.runs.clone_from(&fibre.face);
        }
        let errors = zip(spot.coordinates(), faces::point(&fibre.face, &fibre.values));
        let error =
            errors.map(|(span, near)| (span.centre - near).abs() + span.radius).max().unwrap_or_default();
        Ok((numbers[self.enter(face, &spot)?], fibre, error))
    }

    /// The places of the coordinates of a point of the set from the least to the greatest, and the sorted point. It has
    /// equal coordinates where the point that stands for it has.
    fn pinpoint(&mut self, rough: &ApproximateClaim, name: &str) -> Checked<(Vec<usize>, ChamberPoint)> {
        self.checker.proceed()?;
        rough.check_size(self.set.shape()?.0 as usize, name)?;
        let (order, point) = sorted(&rough.point);
        let mut spot = ChamberPoint::exact(&point, Vec::new());
        let rough = ApproximateClaim {
            point,
            origin: order.iter().map(|&j| rough.origin[j].clone()).collect(),
            ..rough.clone()
        };
        if rough.radius.is_none() {
            self.set.check_point(&rough.point, name)?;
            spot.zeros = self.set.zeros(&rough.point)?;
        } else {
            let (set, loci) = self.set.on_face(&spot.runs)?;
            let firsts =
                Vec::from_iter((0..order.len()).filter(|&j| j == 0 || rough.point[j - 1] != rough.point[j]));
            let [point, origin] =
                [&rough.point, &rough.origin].map(|own| firsts.iter().map(|&j| own[j].clone()).collect());
            let site = self.checker.member(
                set.layout(),
                &spot.runs,
                &ApproximateClaim { point, origin, ..rough.clone() },
                name,
            )?;
            spot = given!(loci.spot(set.layout(), &site), "{name} is too near a wall");
        }
        rough.fits(&spot.coordinates(), name).map(|()| (order, spot))
    }
}

impl<A: Approximator> StratifiedChecker<'_, A> {
    /// Checks a list of orbits. A comparison has a sign on an orbit if it has that on
    /// the orbit's part of the alternate faces, where the power sums take all their values.
    pub fn orbits<S: AnySymmetricSet>(&mut self, set: &S, claim: &Count) -> Checked {
        let mut tour = FaceChecker { checker: self, set };
        let orbits = Orbits::glue(set.shape()?, &mut tour)?;
        let mut texts = vec![BTreeSet::new(); orbits.count()];
        for (ClosedFace { set, atlas, .. }, numbers) in orbits.faces.values() {
            for (component, &orbit) in numbers.iter().enumerate() {
                texts[orbit].insert(atlas.stratification(set.layout()).sign_text(set, component));
            }
        }
        let regions = orbits
            .half_plane()
            .map(|face| tour.checker.eulers(face.set.layout(), &face.atlas))
            .transpose()?
            .flatten();
        let mut found = Vec::new();
        for (number, entry) in claim.components.iter().enumerate() {
            let name = format!("sample {number}");
            let spot = tour
                .pinpoint(&ApproximateClaim::new(entry.sample.clone(), entry.sample_radius.clone()), &name)?
                .1;
            let orbit = tour.orbit(&orbits, &spot, &name)?;
            found.push((orbit, texts[orbit].first().filter(|_| texts[orbit].len() == 1).cloned().flatten()));
        }
        self.statistics.samples += found.len();
        orbits.check_count(claim, found, regions.as_deref())
    }

    /// Checks where two points belong, and returns whether they are connected.
    pub fn placements<S: AnySymmetricSet>(
        &mut self,
        set: &S,
        ends: &[ApproximateClaim; 2],
        claims: [&ChamberLocation; 2],
    ) -> Checked<bool> {
        let mut tour = FaceChecker { checker: self, set };
        let orbits = Orbits::glue(set.shape()?, &mut tour)?;
        for ((rough, claim), name) in zip(ends, claims).zip(["the start", "the goal"]) {
            let (order, spot) = tour.pinpoint(rough, name)?;
            orbits.check_placement(claim, order, tour.canonical(&orbits, &spot, name)?, name)?;
        }
        self.statistics.queries = 2;
        Ok(claims[0].is_with(claims[1]))
    }

    /// Checks that a path in all n coordinates joins two points of a symmetric set, and that it meets no wall.
    pub fn passage<S: AnySymmetricSet>(
        &mut self,
        set: &S,
        ends: &[ApproximateClaim; 2],
        trail: &Polyline,
    ) -> Checked {
        let mut tour = FaceChecker { checker: self, set };
        tour.pinpoint(&ends[0], "the start")?;
        tour.pinpoint(&ends[1], "the goal")?;
        super::paths::check_ends(&trail.corners, ends, true)?;
        tour.follow(trail, &ends[0].point, "the path")?;
        self.statistics.queries = 2;
        Ok(())
    }
}
