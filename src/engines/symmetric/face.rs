//! The set on one face of the chamber, by the engine that suits its formula.

use ridgewalk_certify::arithmetic::{Ball, Float};
use ridgewalk_certify::verdict::Rigour;

use super::ChamberPoint;
use super::closed_face::ClosedFace;
use super::composition::Composition;
use super::open_face::OpenFace;
use super::task::{FaceComponent, Task};
use crate::base::error::Result;

/// How many faces in a row pass their complex roots on as start points for the next.
const CHAIN_LENGTH: usize = 8;

/// The roadmap of a face.
#[derive(Debug)]
pub enum Solution {
    /// For strict conditions that all hold, the inside of the face is enough.
    Open(Box<OpenFace>),
    Closed(Box<ClosedFace>),
}

/// A face of the chamber, with the components of the set on it.
#[derive(Debug)]
pub struct ChamberFace {
    pub runs: Composition,
    pub components: Vec<FaceComponent>,
    pub solution: Solution,
}

impl ChamberFace {
    fn solve(runs: &[u32], neighbour: Option<&Self>, task: Task) -> Result<Self> {
        let (solution, components) = if task.reduction.is_open {
            let neighbour = neighbour.and_then(|face| match &face.solution {
                Solution::Open(open) => Some(&**open),
                Solution::Closed(_) => None,
            });
            OpenFace::solve(runs, neighbour, task)
                .map(|(face, components)| (Solution::Open(Box::new(face)), components))?
        } else {
            ClosedFace::solve(runs, task)
                .map(|(face, components)| (Solution::Closed(Box::new(face)), components))?
        };
        Ok(Self { runs: runs.to_vec(), components, solution })
    }

    /// Solves faces of one dimension, on all cores. Each starts from the complex roots of the one before it.
    pub fn solve_all(list: &[Composition], stage: &'static str, task: Task) -> Result<Vec<Self>> {
        let Some((first, rest)) = list.split_first() else { return Ok(Vec::new()) };
        task.budget.report(stage, 0, None)?;
        let quiet = Task { budget: &task.budget.quiet(), ..task };
        let first = Self::solve(first, None, quiet)?;
        let chains = rest.chunks(if task.reduction.is_open { CHAIN_LENGTH } else { 1 });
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
            Solution::Open(face) => face.roadmap.routing.rigour,
            Solution::Closed(face) => face.rigour(),
        }
    }

    /// The component at a point that is known to be on this face or on its border, and the rigour of that answer.
    pub fn component_at(&self, chamber_point: &ChamberPoint, task: Task) -> Result<(usize, Rigour)> {
        match &self.solution {
            Solution::Open(face) => {
                Ok((face.component_at(&self.runs, &chamber_point.centre(), task)?, self.rigour()))
            }
            Solution::Closed(face) => face.component_at(chamber_point, task),
        }
    }

    /// The component at the point in a box of values that has the power sums of `like`, if the box is proved to lie
    /// inside the face, and is small enough to tell.
    pub fn component_of_box<T: Float>(
        &self,
        values: &[Ball<T>],
        like: &ChamberPoint,
        task: Task,
    ) -> Result<Option<(usize, Rigour)>> {
        match &self.solution {
            Solution::Open(face) => {
                Ok(face.component_of_box(values, task.budget)?.map(|component| (component, self.rigour())))
            }
            Solution::Closed(face) => face.component_of_box(values, &like.zeros, task),
        }
    }
}
