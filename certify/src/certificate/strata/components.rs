//! The components of a set, from its critical points.

use rug::Rational;

use super::curves::{DescentChecker, MorseData, levels};
use super::{CompletenessChecker, CriticalPointEntry, CriticalPointList, Deformation, StratifiedChecker};
use crate::arithmetic::IntervalFloat;
use crate::at_precision;
use crate::certificate::check_bits;
use crate::certificate::checker::in_part;
use crate::ideal::Meter;
use crate::rejection::{Checked, Rejection, given, require};
use crate::stratified::{
    Approximator, Arrangement, Cell, CellComponents, Cells, IntervalProver, IsolatedPoint, Perturbation,
    RelevantCriticalPoint, SCALES, SizedPerturbation,
};
use crate::verdict::Stratification;

/// The most cells around one point.
const MAX_CELLS: usize = 250_000;

/// The checked components of a set.
pub(super) struct CheckedStrata {
    pub morse_data: MorseData,
    pub moves: Option<SizedPerturbation>,
    pub cell_components: CellComponents,
}

impl CheckedStrata {
    /// The cells, as those of the set `original`.
    pub fn stratification<'a>(&'a self, original: &'a Arrangement) -> Stratification<'a> {
        let Self { morse_data: MorseData { centre, relevant_points, .. }, moves, cell_components } = self;
        Stratification { original, moves: moves.as_ref(), centre, relevant_points, cell_components }
    }
}

fn moves(
    original: &Arrangement,
    Deformation { spared, rates, sizes }: &Deformation,
) -> Checked<SizedPerturbation> {
    let count = original.walls.len();
    let fine = spared.is_sorted_by(|a, b| a < b)
        && spared.iter().all(|&wall| wall < count)
        && (rates.len(), sizes.len()) == (count, SCALES)
        && rates.iter().all(|rate| 0.5 <= *rate && *rate <= 1)
        && sizes.iter().all(Rational::is_positive);
    require!(fine, "the walls cannot be moved like that");
    Ok(SizedPerturbation { perturbation: Perturbation::new(original, spared, rates), sizes: sizes.clone() })
}

impl<A: Approximator> StratifiedChecker<'_, A> {
    fn relevant_point(
        &self,
        morse_data: &MorseData,
        entry: &CriticalPointEntry,
    ) -> Checked<RelevantCriticalPoint> {
        let (MorseData { arrangement, centre, ceiling, .. }, CriticalPointEntry { near, walls, index, bits }) =
            (morse_data, entry);
        check_bits(*bits)?;
        let levels = levels(arrangement, walls, near)?;
        let relevant_point = at_precision!(*bits, T => {
            let critical = IntervalProver::<A, T>::outward(&arrangement.polynomials).critical(centre, &levels, near);
            critical.and_then(|critical| RelevantCriticalPoint::of::<IntervalFloat<T>>(arrangement, (centre, ceiling.as_ref()), &critical))
        });
        let relevant_point = given!(given!(relevant_point, "it is not proved"), "it is away from the set");
        require!(relevant_point.critical.index() == *index, "it does not have that index");
        Ok(relevant_point)
    }

    /// Proves that the listed critical points exist and differ.
    fn relevant_points(
        &self,
        morse_data: &MorseData,
        list: &CriticalPointList,
    ) -> Checked<Vec<RelevantCriticalPoint>> {
        let mut relevant_points: Vec<RelevantCriticalPoint> = Vec::new();
        for (index, entry) in list.points.iter().enumerate() {
            self.proceed()?;
            let named = |rejection: Rejection| in_part(&format!("critical point {index}"), rejection);
            let relevant_point = self.relevant_point(morse_data, entry).map_err(named)?;
            let mut alike =
                relevant_points.iter().zip(&list.points).filter(|other| other.1.walls == entry.walls);
            let apart = alike.all(|other| other.0.critical.is_apart_from(&relevant_point.critical));
            require!(apart, "critical point {index} is not proved to differ from the others");
            relevant_points.push(relevant_point);
        }
        Ok(relevant_points)
    }

    /// Takes the solver's word that the listed points are all, if it finds as many on each stratum.
    fn recount(&mut self, face: &[u32], list: &CriticalPointList) -> Checked {
        let found = self.source.recount(face, list);
        let mut found = given!(found, "the solver does not confirm that the walls are in general position");
        let mut listed: Vec<_> = list.points.iter().map(|entry| entry.walls.clone()).collect();
        require!(
            listed.len() == found.len(),
            "{} critical points are listed, of {}",
            listed.len(),
            found.len()
        );
        listed.sort_unstable();
        found.sort_unstable();
        require!(listed == found, "the solver finds critical points on other walls");
        self.statistics.add_recount(list.exact);
        self.statistics.deformations += usize::from(list.deformation.is_some());
        Ok(())
    }

    /// Checks the evidence for the components of a set, perhaps through a deformed set with the same components.
    pub(super) fn strata(&mut self, original: &Arrangement, face: &[u32]) -> Checked<CheckedStrata> {
        let list = given!(self.source.critical_points(face), "there is no list of critical points");
        require!(list.centre.len() == original.dimension, "the centre has the wrong number of coordinates");
        let moves = list.deformation.as_ref().map(|deformation| moves(original, deformation)).transpose()?;
        let (arrangement, ceiling) = match &moves {
            Some(SizedPerturbation { perturbation, sizes }) => {
                (perturbation.at(original, sizes), Some(sizes[0].clone()))
            }
            None => (original.clone(), None),
        };
        let mut morse_data = MorseData {
            face: face.to_vec(),
            arrangement,
            centre: list.centre.clone(),
            ceiling,
            relevant_points: Vec::new(),
        };
        morse_data.relevant_points = self.relevant_points(&morse_data, &list)?;
        if let Some(evidence) = &list.completeness {
            let meter: Meter = &|_| self.source.proceed();
            let checker = CompletenessChecker::new(
                original,
                moves.as_ref(),
                &list.centre,
                self.source.algebra(),
                meter,
            )?;
            let spared = list.deformation.as_ref().map_or(&[][..], |deformation| &deformation.spared);
            let (traces, roots) = checker.check::<A>(spared, &morse_data.relevant_points, evidence)?;
            self.statistics.traces += traces;
            self.statistics.traced_roots += roots;
        } else {
            self.recount(face, &list)?;
        }
        self.statistics.stratifications += 1;
        self.statistics.critical_points += list.points.len();
        let check = |count: usize| {
            require!(count <= MAX_CELLS, "there are more than the limit of {MAX_CELLS} cells around a point");
            self.proceed()
        };
        let cells = given!(
            Cells::find(&morse_data.arrangement, &morse_data.relevant_points, &check)?,
            "a cell has no minimum"
        );
        self.statistics.strata += cells.len();
        let cell_components = CellComponents::glue(
            cells,
            &morse_data.relevant_points,
            &mut DescentChecker { checker: self, morse_data: &morse_data },
        )?;
        Ok(CheckedStrata { morse_data, moves, cell_components })
    }

    /// The component of a point that is proved to be in the set.
    pub(super) fn locate(
        &mut self,
        original: &Arrangement,
        strata: &CheckedStrata,
        isolated: &IsolatedPoint,
        name: &str,
    ) -> Checked<usize> {
        let descend = |cell: &Cell| {
            DescentChecker { checker: self, morse_data: &strata.morse_data }
                .reach_minimum(cell, isolated, None, name)
        };
        strata.stratification(original).locate(isolated, name, descend)
    }

    /// The Euler characteristic of each component, unless moving the walls may have changed it.
    pub(super) fn eulers(
        &mut self,
        original: &Arrangement,
        strata: &CheckedStrata,
    ) -> Checked<Option<Vec<i64>>> {
        strata
            .stratification(original)
            .eulers(&mut DescentChecker { checker: self, morse_data: &strata.morse_data })
    }
}
