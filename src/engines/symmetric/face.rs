//! The set on one face of the chamber, by the engine that suits its formula.

use ridgewalk_certify::arithmetic::{Ball, Float};
use ridgewalk_certify::verdict::Rigour;

use super::ChamberPoint;
use super::closed_face::ClosedFace;
use super::composition::Composition;
use super::open_face::OpenFace;
use super::task::{FaceComponent, Task};
use crate::base::error::Result;

/// How many faces in a row hand their roots on.
const CHAIN: usize = 8;

#[derive(Debug)]
pub enum Solution {
    /// For strict conditions that all hold, the inside of the face is enough.
    Open(OpenFace),
    Closed(ClosedFace),
}

#[derive(Debug)]
pub struct ChamberFace {
    pub runs: Composition,
    pub pieces: Vec<FaceComponent>,
    pub solution: Solution,
}

impl ChamberFace {
    fn solve(runs: &[u32], beside: Option<&Self>, task: Task) -> Result<Self> {
        let (solution, pieces) = if task.reduction.is_open {
            let beside = beside.and_then(|face| match &face.solution {
                Solution::Open(open) => Some(open),
                Solution::Closed(_) => None,
            });
            OpenFace::solve(runs, beside, task).map(|(face, pieces)| (Solution::Open(face), pieces))?
        } else {
            ClosedFace::solve(runs, task).map(|(face, pieces)| (Solution::Closed(face), pieces))?
        };
        Ok(Self { runs: runs.to_vec(), pieces, solution })
    }

    /// Solves faces of one dimension, on all cores. Each starts from the complex roots of the one before it.
    pub fn solve_all(list: &[Composition], stage: &'static str, task: Task) -> Result<Vec<Self>> {
        let Some((first, rest)) = list.split_first() else { return Ok(Vec::new()) };
        task.budget.report(stage, 0, None)?;
        let quiet = Task { budget: &task.budget.quiet(), ..task };
        let first = Self::solve(first, None, quiet)?;
        let chains = rest.chunks(if task.reduction.is_open { CHAIN } else { 1 });
        let chains = task.budget.each(stage, &chains.collect::<Vec<_>>(), |chain| {
            chain.iter().try_fold(Vec::<Self>::new(), |mut faces, runs| {
                faces.push(Self::solve(runs, Some(faces.last().unwrap_or(&first)), quiet)?);
                Ok(faces)
            })
        })?;
        Ok([first].into_iter().chain(chains.into_iter().flatten()).collect())
    }

    pub fn rigour(&self) -> Rigour {
        match &self.solution {
            Solution::Open(face) => face.network.routing.rigour,
            Solution::Closed(face) => face.rigour(),
        }
    }

    /// The piece at a spot that is known to be on this face or on its border, and how sure that is.
    pub fn enter(&self, spot: &ChamberPoint, task: Task) -> Result<(usize, Rigour)> {
        match &self.solution {
            Solution::Open(face) => Ok((face.enter(&self.runs, &spot.centre(), task)?, self.rigour())),
            Solution::Closed(face) => face.enter(spot, task),
        }
    }

    /// The piece at the point in a box of values that has the power sums of `like`, if the box is proved to lie
    /// inside the face, and is small enough to tell.
    pub fn holder<T: Float>(
        &self,
        values: &[Ball<T>],
        like: &ChamberPoint,
        task: Task,
    ) -> Result<Option<(usize, Rigour)>> {
        match &self.solution {
            Solution::Open(face) => Ok(face.holder(values, task.budget)?.map(|piece| (piece, self.rigour()))),
            Solution::Closed(face) => face.holder(values, &like.zeros, task),
        }
    }
}
