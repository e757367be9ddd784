//! Solves any formula on one face of the chamber and its border, with the stratified engine.

use ridgewalk_certify::arithmetic::{Ball, Float};
use ridgewalk_certify::certificate::strata::PointGuess;
use ridgewalk_certify::stratified::{IsolatedPoint, RationalBall};
use ridgewalk_certify::verdict::Rigour;
use rug::Rational;

use super::ChamberPoint;
use super::composition::repeated;
use super::task::{FaceComponent, Task};
use crate::base::error::{Error, Result};
use crate::engines::stratified::StratifiedRoadmap;
use crate::input::symmetric::{FaceSet, too_near};

/// The roadmap of the set on a closed face.
#[derive(Debug)]
pub struct ClosedFace {
    subspace: FaceSet,
    pub roadmap: StratifiedRoadmap,
    /// A point in each component.
    witnesses: Vec<IsolatedPoint>,
}

impl ClosedFace {
    /// Builds the roadmap of the face with these runs, and lists its components.
    pub fn solve(
        runs: &[u32],
        Task { reduction, options, budget, .. }: Task,
    ) -> Result<(Self, Vec<FaceComponent>)> {
        let subspace = FaceSet::new(reduction, runs, true, budget)?;
        let roadmap = StratifiedRoadmap::of(&subspace.shape.arrangement, &[], None, options.seed, budget)?;
        let missing = || {
            Error::obstacle(
                "no point was found in a component on a face; try another seed, or the option `no_symmetry`",
            )
        };
        let witnesses = (0..roadmap.count()).map(|k| roadmap.witness(k, budget)?.ok_or_else(missing));
        let witnesses = witnesses.collect::<Result<Vec<IsolatedPoint>>>()?;
        let eulers = if reduction.d == 2 { roadmap.eulers(budget)? } else { None };
        let component = |(index, isolated): (usize, &IsolatedPoint)| {
            // A distance on the face grows by at most the square root of the longest run.
            let (values, radius) = subspace.shape.arrangement.short_form(isolated);
            let lipschitz = Rational::from(runs.iter().max().map_or(1, |longest| longest.isqrt() + 1));
            let sample = (repeated(&values, runs), radius.map(|radius| radius * lipschitz));
            let euler = eulers.as_ref().map(|eulers| eulers[index]);
            let signs = roadmap.stratification().sign_text(&subspace.shape, index);
            Ok(FaceComponent { signs, euler, chamber_point: subspace.spot(isolated)?, sample })
        };
        let components = witnesses.iter().enumerate().map(component).collect::<Result<_>>()?;
        Ok((Self { subspace, roadmap, witnesses }, components))
    }

    pub fn rigour(&self) -> Rigour {
        self.roadmap.rigour()
    }

    /// A point in each component.
    pub fn members(&self) -> Vec<PointGuess> {
        self.witnesses.iter().map(|isolated| self.subspace.shape.arrangement.point_guess(isolated)).collect()
    }

    /// The component of a point on the face.
    pub fn component_at(&self, chamber_point: &ChamberPoint, task: Task) -> Result<(usize, Rigour)> {
        self.locate(self.subspace.site(chamber_point).ok_or_else(too_near)?, task)
    }

    /// The component of the point in a box of values, at which the polynomials with the indices `zeros` vanish.
    pub fn component_of_box<T: Float>(
        &self,
        values: &[Ball<T>],
        zeros: &[usize],
        task: Task,
    ) -> Result<Option<(usize, Rigour)>> {
        let values: Option<Vec<RationalBall>> = values.iter().map(RationalBall::of).collect();
        let chamber_point = values.map(|values| ChamberPoint {
            runs: self.subspace.loci.runs.clone(),
            values,
            zeros: zeros.to_vec(),
        });
        chamber_point
            .and_then(|chamber_point| self.subspace.site(&chamber_point))
            .map(|isolated| self.locate(isolated, task))
            .transpose()
    }

    fn locate(&self, isolated: IsolatedPoint, Task { options, budget, .. }: Task) -> Result<(usize, Rigour)> {
        if self.witnesses.len() == 1 {
            return Ok((0, self.rigour()));
        } else if self.roadmap.covers(&isolated) {
            return Ok((self.roadmap.locate(&isolated, budget)?, self.rigour()));
        }
        let roadmap = StratifiedRoadmap::of(
            &self.subspace.shape.arrangement,
            &[&self.witnesses[..], std::slice::from_ref(&isolated)].concat(),
            None,
            options.seed,
            budget,
        )?;
        let component = roadmap.locate(&isolated, budget)?;
        for (index, witness) in self.witnesses.iter().enumerate() {
            if roadmap.locate(witness, budget)? == component {
                return Ok((index, roadmap.rigour().and(self.rigour())));
            }
        }
        Err(Error::obstacle("a component was missed, so the random primes were unlucky; try another seed"))
    }
}
