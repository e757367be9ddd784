//! Any formula on one face and its border, by the engine for general sets.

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

#[derive(Debug)]
pub struct ClosedFace {
    subspace: FaceSet,
    pub atlas: StratifiedRoadmap,
    /// A point in each component.
    witnesses: Vec<IsolatedPoint>,
}

impl ClosedFace {
    pub fn solve(
        runs: &[u32],
        Task { reduction, plan, budget, .. }: Task,
    ) -> Result<(Self, Vec<FaceComponent>)> {
        let subspace = FaceSet::new(reduction, runs, true, budget)?;
        let atlas = StratifiedRoadmap::of(&subspace.shape.arrangement, &[], None, plan.seed, budget)?;
        let missing = || {
            Error::obstacle(
                "no point was found in a component on a face; try another seed, or the option `no_symmetry`",
            )
        };
        let witnesses = (0..atlas.count()).map(|k| atlas.witness(k, budget)?.ok_or_else(missing));
        let witnesses = witnesses.collect::<Result<Vec<IsolatedPoint>>>()?;
        let eulers = if reduction.d == 2 { atlas.eulers(budget)? } else { None };
        let piece = |(number, site): (usize, &IsolatedPoint)| {
            // A distance on the face grows by at most the square root of the longest run.
            let (values, radius) = subspace.shape.arrangement.short_form(site);
            let stretch = Rational::from(runs.iter().max().map_or(1, |longest| longest.isqrt() + 1));
            let sample = (repeated(&values, runs), radius.map(|radius| radius * stretch));
            let euler = eulers.as_ref().map(|eulers| eulers[number]);
            let signs = atlas.stratification().sign_text(&subspace.shape, number);
            Ok(FaceComponent { signs, euler, spot: subspace.spot(site)?, sample })
        };
        let pieces = witnesses.iter().enumerate().map(piece).collect::<Result<_>>()?;
        Ok((Self { subspace, atlas, witnesses }, pieces))
    }

    pub fn rigour(&self) -> Rigour {
        self.atlas.rigour()
    }

    /// A point in each component.
    pub fn members(&self) -> Vec<PointGuess> {
        self.witnesses.iter().map(|site| self.subspace.shape.arrangement.point_guess(site)).collect()
    }

    pub fn enter(&self, spot: &ChamberPoint, task: Task) -> Result<(usize, Rigour)> {
        self.locate(self.subspace.site(spot).ok_or_else(too_near)?, task)
    }

    pub fn holder<T: Float>(
        &self,
        values: &[Ball<T>],
        zeros: &[usize],
        task: Task,
    ) -> Result<Option<(usize, Rigour)>> {
        let values: Option<Vec<RationalBall>> = values.iter().map(RationalBall::of).collect();
        let spot = values.map(|values| ChamberPoint {
            runs: self.subspace.loci.runs.clone(),
            values,
            zeros: zeros.to_vec(),
        });
        spot.and_then(|spot| self.subspace.site(&spot)).map(|site| self.locate(site, task)).transpose()
    }

    fn locate(&self, site: IsolatedPoint, Task { plan, budget, .. }: Task) -> Result<(usize, Rigour)> {
        if self.witnesses.len() == 1 {
            return Ok((0, self.rigour()));
        } else if self.atlas.covers(&site) {
            return Ok((self.atlas.locate(&site, budget)?, self.rigour()));
        }
        let atlas = StratifiedRoadmap::of(
            &self.subspace.shape.arrangement,
            &[&self.witnesses[..], std::slice::from_ref(&site)].concat(),
            None,
            plan.seed,
            budget,
        )?;
        let component = atlas.locate(&site, budget)?;
        for (number, witness) in self.witnesses.iter().enumerate() {
            if atlas.locate(witness, budget)? == component {
                return Ok((number, atlas.rigour().and(self.rigour())));
            }
        }
        Err(Error::obstacle("a component was missed, so the random primes were unlucky; try another seed"))
    }
}
