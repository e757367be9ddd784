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
    zero_sets: FaceZeroSets,
    strata: CheckedStrata,
}

/// Checks the closed faces of one symmetric set.
struct FaceChecker<'a, 'c, A: Approximator, S> {
    checker: &'a mut StratifiedChecker<'c, A>,
    set: &'a S,
}

impl<A: Approximator, S: AnySymmetricSet> Faces for FaceChecker<'_, '_, A, S> {
    type Face = ClosedFace<S::Part>;
    type Member = ChamberPoint;

    fn face(&mut self, runs: &[u32]) -> Checked<(Self::Face, usize)> {
        let (set, zero_sets) = self.set.on_face(runs)?;
        let named = |rejection: Rejection| in_part(&format!("face {runs:?}"), rejection);
        let strata = self.checker.strata(set.layout(), runs).map_err(named)?;
        self.checker.statistics.faces += 1;
        let count = strata.cell_components.count();
        Ok((ClosedFace { set, zero_sets, strata }, count))
    }

    fn members(&mut self, ClosedFace { set, zero_sets, strata }: &Self::Face) -> Checked<Vec<ChamberPoint>> {
        let (name, count) =
            (format!("a point of the face {:?}", zero_sets.runs), strata.cell_components.count());
        let (mut members, mut components) = (Vec::new(), BTreeSet::new());
        for guess in self.checker.source.members(&zero_sets.runs).unwrap_or_default() {
            self.checker.proceed()?;
            let isolated = guess.member::<A>(set.layout(), &name)?;
            components.insert(self.checker.locate(set.layout(), strata, &isolated, &name)?);
            members.push(given!(zero_sets.spot(set.layout(), &isolated), "{name} is too near a wall"));
        }
        let once = [members.len(), components.len()] == [count; 2];
        require!(once, "the face {:?} needs one point in each of its {count} components", zero_sets.runs);
        Ok(members)
    }

    fn enter(
        &mut self,
        ClosedFace { set, zero_sets, strata }: &Self::Face,
        member: &ChamberPoint,
    ) -> Checked<usize> {
        let name = format!("a point of the face {:?}", zero_sets.runs);
        let isolated =
            with_precision(BITS, || zero_sets.site::<IntervalFloat<BigFloat>>(set.layout(), member));
        self.checker.locate(
            set.layout(),
            strata,
            &given!(isolated, "{name} is not proved to be in the set"),
            &name,
        )
    }

    fn orbit(&mut self, orbits: &Orbits<Self::Face>, member: &ChamberPoint, name: &str) -> Checked<usize> {
        if orbits.count() == 1 { Ok(0) } else { Ok(self.canonical(orbits, member, name)?.0) }
    }
}

impl<A: Approximator, S: AnySymmetricSet> FaceChecker<'_, '_, A, S> {
    /// The end of a polyline, on which it is proved that no comparison changes its sign.
    fn follow(&mut self, polyline: &Polyline, start: &[Rational], name: &str) -> Checked<Point> {
        Ok(self.checker.follow(polyline, &*self.set.factors()?, start, name)?.end().clone())
    }

    /// The orbit of a point of the chamber, the fibre that shows it, and a bound on the error of its values. A point
    /// with the same power sums is in the same orbit, and the same factors vanish at it.
    fn canonical(
        &mut self,
        orbits: &Orbits<ClosedFace<S::Part>>,
        member: &ChamberPoint,
        name: &str,
    ) -> Checked<(usize, Fibre, Rational)> {
        let (fibre, mut member) =
            (given!(self.checker.source.fibre(member), "{name} has no canonical point"), member.clone());
        check_bits(fibre.bits)?;
        if fibre.polyline.corners.len() > 1 {
            let stays =
                member.is_rational() && fibre.polyline.corners.iter().all(|corner| corner.is_sorted());
            require!(stays, "{name} is led out of the chamber");
            member = ChamberPoint::exact(
                &self.follow(&fibre.polyline, &member.centre(), &format!("the path from {name}"))?,
                Vec::new(),
            );
        }
        let (face, orbit_indices) = orbits.face_of(&fibre, name)?;
        if member.owners(&fibre.face).is_none() {
            let values = at_precision!(fibre.bits, T => {
                same_sums::<T, _>(self.checker.source.algebra(), &member.coordinates(), &fibre, IntervalFloat::all)
                    .and_then(|balls| balls.iter().map(RationalBall::of).collect())
            });
            member.values = given!(values, "the canonical point of {name} is not proved");
            member.runs.clone_from(&fibre.face);
        }
        let errors = zip(member.coordinates(), faces::point(&fibre.face, &fibre.values));
        let error =
            errors.map(|(ball, near)| (ball.centre - near).abs() + ball.radius).max().unwrap_or_default();
        Ok((orbit_indices[self.enter(face, &member)?], fibre, error))
    }

    /// The indices of the coordinates of a point of the set from the least to the greatest, and the sorted point. The
    /// true point has equal coordinates wherever the claimed one has.
    fn isolate_claimed(
        &mut self,
        claimed: &ApproximateClaim,
        name: &str,
    ) -> Checked<(Vec<usize>, ChamberPoint)> {
        self.checker.proceed()?;
        claimed.check_size(self.set.shape()?.0 as usize, name)?;
        let (order, point) = sorted(&claimed.point);
        let mut member = ChamberPoint::exact(&point, Vec::new());
        let claimed = ApproximateClaim {
            point,
            origin: order.iter().map(|&j| claimed.origin[j].clone()).collect(),
            ..claimed.clone()
        };
        if claimed.radius.is_none() {
            self.set.check_point(&claimed.point, name)?;
            member.zeros = self.set.zeros(&claimed.point)?;
        } else {
            let (set, zero_sets) = self.set.on_face(&member.runs)?;
            let firsts = Vec::from_iter(
                (0..order.len()).filter(|&j| j == 0 || claimed.point[j - 1] != claimed.point[j]),
            );
            let [point, origin] = [&claimed.point, &claimed.origin]
                .map(|full| firsts.iter().map(|&j| full[j].clone()).collect());
            let isolated = self.checker.member(
                set.layout(),
                &member.runs,
                &ApproximateClaim { point, origin, ..claimed.clone() },
                name,
            )?;
            member = given!(zero_sets.spot(set.layout(), &isolated), "{name} is too near a wall");
        }
        claimed.fits(&member.coordinates(), name).map(|()| (order, member))
    }
}

impl<A: Approximator> StratifiedChecker<'_, A> {
    /// Checks a list of orbits. A comparison has a sign on an orbit if it has that on
    /// the orbit's part of the alternate faces, where the power sums take all their values.
    pub fn orbits<S: AnySymmetricSet>(&mut self, set: &S, claim: &Count) -> Checked {
        let mut face_checker = FaceChecker { checker: self, set };
        let orbits = Orbits::glue(set.shape()?, &mut face_checker)?;
        let mut texts = vec![BTreeSet::new(); orbits.count()];
        for (ClosedFace { set, strata, .. }, orbit_indices) in orbits.faces.values() {
            for (component, &orbit) in orbit_indices.iter().enumerate() {
                texts[orbit].insert(strata.stratification(set.layout()).sign_text(set, component));
            }
        }
        let regions = orbits
            .half_plane()
            .map(|face| face_checker.checker.eulers(face.set.layout(), &face.strata))
            .transpose()?
            .flatten();
        let mut found = Vec::new();
        for (index, entry) in claim.components.iter().enumerate() {
            let name = format!("sample {index}");
            let member = face_checker
                .isolate_claimed(
                    &ApproximateClaim::new(entry.sample.clone(), entry.sample_radius.clone()),
                    &name,
                )?
                .1;
            let orbit = face_checker.orbit(&orbits, &member, &name)?;
            found.push((orbit, texts[orbit].first().filter(|_| texts[orbit].len() == 1).cloned().flatten()));
        }
        self.statistics.samples += found.len();
        orbits.check_count(claim, found, regions.as_deref())
    }

    /// Checks where two points belong, and returns whether they are connected.
    pub fn locations<S: AnySymmetricSet>(
        &mut self,
        set: &S,
        ends: &[ApproximateClaim; 2],
        claims: [&ChamberLocation; 2],
    ) -> Checked<bool> {
        let mut face_checker = FaceChecker { checker: self, set };
        let orbits = Orbits::glue(set.shape()?, &mut face_checker)?;
        for ((claimed, claim), name) in zip(ends, claims).zip(["the start", "the goal"]) {
            let (order, member) = face_checker.isolate_claimed(claimed, name)?;
            orbits.check_location(claim, order, face_checker.canonical(&orbits, &member, name)?, name)?;
        }
        self.statistics.queries = 2;
        Ok(claims[0].is_with(claims[1]))
    }

    /// Checks that a path in all n coordinates joins two points of a symmetric set, and that it meets no wall.
    pub fn symmetric_path<S: AnySymmetricSet>(
        &mut self,
        set: &S,
        ends: &[ApproximateClaim; 2],
        polyline: &Polyline,
    ) -> Checked {
        let mut face_checker = FaceChecker { checker: self, set };
        face_checker.isolate_claimed(&ends[0], "the start")?;
        face_checker.isolate_claimed(&ends[1], "the goal")?;
        super::paths::check_ends(&polyline.corners, ends, true)?;
        face_checker.follow(polyline, &ends[0].point, "the path")?;
        self.statistics.queries = 2;
        Ok(())
    }
}
