//! Checks that each listed point of a roadmap is a routing point, that no two are the same, and that none is missing.

use super::points::isolate;
use super::{Completeness, ConjugatePairGuess, OpenChecker, RoadmapEvidence, TracedCount, check_bits};
use crate::at_precision;
use crate::distinct_roots::DistinctRoots;
use crate::expansion::expand_factors;
use crate::generic_count::generic_count;
use crate::hyperplanes::{Hyperplane, regions};
use crate::ideal::Meter;
use crate::polynomial::Polynomial;
use crate::rejection::{Checked, Rejection, given, require};
use crate::routing_function::RoutingFunction;
use crate::routing_point::RoutingPoint;
use crate::statement::{OpenSet, admits};
use crate::systems;

/// The most regions that are listed.
const MAX_REGIONS: usize = 1_000_000;

impl OpenChecker<'_> {
    /// The routing function, and all its critical points in the set.
    ///
    /// With gamma > deg f the function h tends to minus infinity at the walls and at infinity. All else rests
    /// on that.
    pub(super) fn routing(
        &mut self,
        set: &impl OpenSet,
        face: &[u32],
        roadmap: &RoadmapEvidence,
    ) -> Checked<(RoutingFunction, Vec<RoutingPoint>)> {
        let RoadmapEvidence { centre, gamma, points: inside, completeness, .. } = roadmap;
        let (factors, n) = (set.factors(), set.factors().dimension());
        require!(centre.len() == n, "the centre has the wrong number of coordinates");
        self.statistics.roadmaps += 1;
        if let Some(region) = set.region() {
            return self.routing_with_angles(set, region, roadmap);
        }
        set.check_size()?;
        let expanded = given!(expand_factors(factors, &|| self.source.proceed()), "the check was stopped");
        let degrees: Vec<u32> = expanded.iter().map(Polynomial::degree).collect();
        let degree: u32 = degrees.iter().zip(factors.powers()).map(|(degree, power)| degree * power.1).sum();
        require!(*gamma > degree, "gamma is {gamma}, which is not above the degree {degree}");
        let function = RoutingFunction::new(factors.clone(), centre.clone(), *gamma);

        let (mut points, mut distinct_roots) = self.distinct(set, &function, roadmap)?;

        let expected = match completeness {
            Completeness::Empty => {
                let empty =
                    expanded.iter().any(Polynomial::is_zero) || !set.may_admit(&vec![None; degrees.len()]);
                require!(empty, "the set is not plainly empty");
                0
            }
            Completeness::Regions => self.regions(set, &expanded)?,
            Completeness::Count(pairs) => {
                self.add_pairs(&function, pairs, &mut distinct_roots)?;
                let (found, bound) = (distinct_roots.count(), generic_count(&degrees, n));
                require!(found == bound, "{found} critical points are not the generic count of {bound}");
                self.statistics.roots += found;
                inside.len()
            }
            Completeness::Trace(TracedCount { saturated, trace, pairs }) => {
                self.add_pairs(&function, pairs, &mut distinct_roots)?;
                let meter: Meter = &|_| self.source.proceed();
                let equations = systems::routing(&function, &expanded, *saturated, meter)?;
                let (found, bound) =
                    (distinct_roots.count(), trace.bound(&equations, equations.len(), meter)?);
                require!(found == bound, "{found} critical points are not the trace's bound of {bound}");
                self.statistics.traces += 1;
                self.statistics.traced_roots += found;
                inside.len()
            }
            Completeness::Cells(tree) => {
                self.cover(set, &function, &expanded, tree, &points)?;
                inside.len()
            }
            Completeness::Torus(_) => return Err(Rejection("the set has no angles".into())),
            Completeness::Exact | Completeness::Modular => {
                let exact = *completeness == Completeness::Exact;
                self.statistics.add_recount(exact);
                given!(self.source.recount(face, &function, exact), "the solver does not confirm the points")
            }
        };
        require!(inside.len() == expected, "{} routing points are listed, of {expected}", inside.len());
        points.truncate(expected);
        self.statistics.routing_points += expected;
        Ok((function, points))
    }

    /// Proves some critical points that are not real, and counts them.
    fn add_pairs(
        &self,
        function: &RoutingFunction,
        pairs: &[ConjugatePairGuess],
        roots: &mut DistinctRoots,
    ) -> Checked {
        roots.add_guesses(function, pairs, self.source.algebra(), &|_| self.source.proceed())
    }

    /// The listed critical points, with those in the set first. No two of their boxes meet.
    pub(super) fn distinct(
        &self,
        set: &impl OpenSet,
        function: &RoutingFunction,
        RoadmapEvidence { points: inside, outside, .. }: &RoadmapEvidence,
    ) -> Checked<(Vec<RoutingPoint>, DistinctRoots)> {
        let (mut points, mut distinct_roots) = (Vec::new(), DistinctRoots::default());
        for (index, guess) in inside.iter().chain(outside).enumerate() {
            self.proceed()?;
            check_bits(guess.bits)?;
            let point =
                at_precision!(guess.bits, T => isolate::<T>(self.source.algebra(), function, &guess.near));
            let point = given!(point, "no critical point is proved near point {index}");
            require!(point.index() == guess.index, "point {index} has the index {}", point.index());
            let is_inside = admits(set, point.signs());
            require!(is_inside == (index < inside.len()), "point {index} is on the wrong side of a wall");
            let is_new =
                if function.dimension() == 0 { index == 0 } else { distinct_roots.add_real(point.clone()) };
            require!(is_new, "point {index} is not proved to differ from the others");
            points.push(point);
        }
        Ok((points, distinct_roots))
    }

    /// The number of regions in the set, each of which holds just one routing point.
    fn regions(&mut self, set: &impl OpenSet, factors: &[Polynomial]) -> Checked<usize> {
        require!(factors.iter().all(|factor| factor.degree() <= 1), "not all factors are linear");
        let (n, mut pattern) = (set.factors().dimension(), vec![None; factors.len()]);
        let mut planes = Vec::new();
        for (i, factor) in factors.iter().enumerate() {
            let side = [true, false].into_iter().find(|&side| {
                pattern[i] = Some(!side);
                !set.may_admit(&pattern)
            });
            pattern[i] = None;
            let normal = (0..n).map(|j| factor.coefficient(Some(j))).collect();
            planes.push(Hyperplane { normal, offset: factor.coefficient(None), side });
        }
        let check = |count: usize| match count {
            0..=MAX_REGIONS => self.proceed(),
            _ => Err(Rejection(format!("there are more than the limit of {MAX_REGIONS} regions"))),
        };
        let count = regions(&planes, n, &check)?.iter().filter(|region| admits(set, &region.0)).count();
        self.statistics.regions += count;
        Ok(count)
    }
}
