//! Checks that no critical point of the height is missing from a list.
//!
//! Theorem. Let a trace bound the complex zeros of Lagrange's equations on a stratum by N, and let N distinct zeros be known. Then
//! there is no other. If the bound is for the minors, the stratum has no singular point either.
//!
//! Proof of the second part. The known zeros are nondegenerate, so the gradients of the walls are independent at each, and its
//! coordinates determine its multipliers. That gives N distinct zeros of the minors. Every other critical point, and every singular
//! point, would be one more.

use rug::Rational;

use super::completeness_evidence::{DistantPoint, StrataCompleteness, StratumCount, StratumEvidence};
use crate::arithmetic::IntervalFloat;
use crate::at_precision;
use crate::certificate::checker::in_part;
use crate::certificate::{LinearAlgebraAtAnyPrecision, check_bits};
use crate::distinct_roots::DistinctRoots;
use crate::ideal::Meter;
use crate::polynomial::Polynomial;
use crate::rejection::{Checked, given, require};
use crate::square_system::SquareSystem;
use crate::stratified::{
    Approximator, Arrangement, CriticalPoint, Family, IntervalProver, Level, RelevantCriticalPoint,
    SizedPerturbation, Strata,
};
use crate::systems;

/// A set and a height, whose critical points are to be counted.
pub struct CompletenessChecker<'a> {
    original: &'a Arrangement,
    moves: Option<&'a SizedPerturbation>,
    /// The walls after any move.
    arrangement: Arrangement,
    expanded: Vec<Polynomial>,
    centre: &'a [Rational],
    algebra: &'a dyn LinearAlgebraAtAnyPrecision,
    meter: Meter<'a>,
}

impl<'a> CompletenessChecker<'a> {
    /// A checker for the distance from `centre` on the set, after its walls are moved.
    pub fn new(
        original: &'a Arrangement,
        moves: Option<&'a SizedPerturbation>,
        centre: &'a [Rational],
        algebra: &'a dyn LinearAlgebraAtAnyPrecision,
        meter: Meter<'a>,
    ) -> Checked<Self> {
        require!(
            original.dimension > 0 && centre.len() == original.dimension,
            "the centre does not fit the set"
        );
        let arrangement =
            moves.map_or_else(|| original.clone(), |moves| moves.perturbation.at(original, &moves.sizes));
        let expanded = given!(original.polynomials.expanded(&|| meter(0)), "the check was stopped");
        Ok(Self { original, moves, arrangement, expanded, centre, algebra, meter })
    }

    /// The critical point on some walls that is proved to be near `point`, and to be away from the set or above the ceiling.
    pub fn distant<A: Approximator>(
        &self,
        levels: &[Level],
        DistantPoint { near, bits }: &DistantPoint,
    ) -> Option<CriticalPoint> {
        (check_bits(*bits).is_ok() && near.len() == self.centre.len()).then_some(())?;
        let heights = (self.centre, self.moves.map(|moves| &moves.sizes[0]));
        at_precision!(*bits, T => {
            let critical = IntervalProver::<A, T>::outward(&self.arrangement.polynomials).critical(self.centre, levels, near)?;
            RelevantCriticalPoint::of::<IntervalFloat<T>>(&self.arrangement, heights, &critical)?.is_none().then_some(critical)
        })
    }

    /// The equations that the pairs on these walls solve. With as many walls as variables the simple zeros are the
    /// nondegenerate critical points, so the multipliers are left out.
    pub fn square_system(&self, equations: &[Polynomial]) -> Checked<Vec<Polynomial>> {
        if equations.len() == self.centre.len() {
            Ok(equations.to_vec())
        } else {
            systems::lagrange(equations, self.centre, self.meter)
        }
    }

    /// Checks that the `listed` points and those in the evidence are all critical points on a stratum. Returns how many are
    /// real, and how many there are in all.
    fn count<A: Approximator>(
        &self,
        stratum: &[usize],
        listed: &[RelevantCriticalPoint],
        evidence: &StratumCount,
    ) -> Checked<[usize; 2]> {
        let StratumCount { minors, trace, outside, pairs } = evidence;
        let levels = self.arrangement.levels(stratum);
        let mut real: Vec<CriticalPoint> = Vec::new();
        let on_stratum =
            listed.iter().map(|point| &point.critical).filter(|critical| critical.levels() == levels);
        let distant =
            outside.iter().map(|point| (self.meter)(1_000_000).then(|| self.distant::<A>(&levels, point))?);
        for critical in on_stratum.cloned().map(Some).chain(distant) {
            let critical = given!(critical, "a critical point away from the set is not proved");
            require!(
                real.iter().all(|other| other.is_apart_from(&critical)),
                "two critical points are not proved to differ"
            );
            real.push(critical);
        }
        let equations =
            Vec::from_iter(stratum.iter().map(|&wall| self.arrangement.wall_equation(&self.expanded, wall)));
        let mut complex = DistinctRoots::default();
        if !pairs.is_empty() {
            complex.add_guesses(
                &SquareSystem::new(&self.square_system(&equations)?),
                pairs,
                self.algebra,
                self.meter,
            )?;
        }
        let (n, found) = (self.centre.len(), real.len() + complex.count());
        let bound = match minors {
            true => trace.bound(
                &systems::critical_or_singular(&equations, self.centre, self.meter)?,
                n,
                self.meter,
            )?,
            false => trace.bound(
                &systems::lagrange(&equations, self.centre, self.meter)?,
                n + stratum.len(),
                self.meter,
            )?,
        };
        require!(found == bound, "{found} critical points are not the trace's bound of {bound}");
        Ok([real.len(), found])
    }

    /// Checks one stratum. Returns whether it may have a real point, and the number of its critical points.
    ///
    /// A real point that is nearest to the centre is critical or singular.
    fn stratum<A: Approximator>(
        &self,
        stratum: &[usize],
        listed: &[RelevantCriticalPoint],
        evidence: &StratumEvidence,
    ) -> Checked<(bool, usize)> {
        let [real, all] = match &evidence.count {
            _ if stratum.len() > self.centre.len() => [0, 0],
            count => self.count::<A>(
                stratum,
                listed,
                given!(count.as_ref(), "its critical points are not counted"),
            )?,
        };
        let by_minors =
            stratum.len() <= self.centre.len() && evidence.count.as_ref().is_some_and(|count| count.minors);
        let is_smooth = match &evidence.singular {
            Some(singular) => {
                singular.check((&self.arrangement, &self.expanded), stratum, None, self.meter)?
            }
            None => {
                require!(by_minors || self.moves.is_some(), "it is not shown to be transversal");
                by_minors
            }
        };
        Ok((real > 0 || !is_smooth, all))
    }

    /// Checks that the walls are transversal wherever the set may come near, that any move of them keeps the components, and that
    /// every critical point near the set is `listed`. The move must spare just the walls in `spared`.
    ///
    /// Returns the number of systems that were checked, and that of their critical points.
    pub fn check<A: Approximator>(
        &self,
        spared: &[usize],
        listed: &[RelevantCriticalPoint],
        evidence: &StrataCompleteness,
    ) -> Checked<(usize, usize)> {
        let Self { original, centre, meter, .. } = *self;
        if let Some(SizedPerturbation { perturbation, sizes }) = self.moves {
            evidence.check_deformation(
                Family { original, expanded: &self.expanded, perturbation, centre },
                spared,
                sizes,
                meter,
            )?;
        }
        let walls = Vec::from_iter(0..self.arrangement.walls.len());
        let (mut entries, mut roots) = (evidence.strata.iter(), 0);
        Strata::new(&self.arrangement, &walls, centre.len() + usize::from(self.moves.is_none())).visit(
            meter,
            |stratum| {
                let entry = given!(entries.next(), "there is no evidence for the walls {stratum:?}");
                let named = |rejection| in_part(&format!("the walls {stratum:?}"), rejection);
                let (alive, count) = self.stratum::<A>(stratum, listed, entry).map_err(named)?;
                roots += count;
                Ok(alive)
            },
        )?;
        require!(entries.next().is_none(), "there is evidence for more strata than there are");
        let moved = evidence.spared.len() + evidence.thresholds.len();
        require!(self.moves.is_some() || moved == 0, "there is evidence for a deformation, but none is made");
        Ok((evidence.strata.len() + moved, roots))
    }
}
