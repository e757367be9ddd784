//! The set on one face of the chamber, by the engine that suits its formula.

use ridgewalk_certify::Point;
use ridgewalk_certify::arithmetic::{Ball, Float};
use rug::{Integer, Rational};

use super::Spot;
use super::closed_face::ClosedFace;
use super::composition::Composition;
use super::open_face::OpenFace;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::engines::critical_points::{Guarantee, Plan};
use crate::engines::roadmap::Trace;
use crate::input::symmetric::Reduction;

/// How many faces in a row hand their roots on.
const CHAIN: usize = 8;

/// What every face of one set is solved with.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub reduction: &'a Reduction,
    pub plan: &'a Plan,
    pub trace: Trace,
    pub budget: &'a Budget,
}

/// A component of the set on a face.
#[derive(Debug)]
pub struct Piece {
    pub signs: Option<String>,
    pub euler: Option<i64>,
    pub spot: Spot,
    /// The spot with short coordinates, and a bound on its distance from the piece unless it lies in it.
    pub sample: (Point, Option<Rational>),
}

#[derive(Debug)]
pub enum Solution {
    /// For strict conditions that all hold, the inside of the face is enough.
    Open(OpenFace),
    Closed(ClosedFace),
}

#[derive(Debug)]
pub struct Face {
    pub runs: Composition,
    pub pieces: Vec<Piece>,
    pub solution: Solution,
}

/// The values on a face are these multiples of its variables. They are about 1/sqrt(length), which keeps a ball
/// round. The further factor keeps p_2 from touching U at infinity, which would cost the generic count.
pub fn scales(runs: &[u32]) -> Vec<Rational> {
    let scale = |(&length, place): (&u32, u32)| {
        let root = (Integer::from(length) * 1_000_000_u32).sqrt();
        Rational::from((Integer::from(30_000_000) / (root * (3 + place)), 10_000))
    };
    runs.iter().zip(0..).map(scale).collect()
}

impl Face {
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

    pub fn guarantee(&self) -> Guarantee {
        match &self.solution {
            Solution::Open(face) => face.network.routing.guarantee,
            Solution::Closed(face) => face.guarantee(),
        }
    }

    /// The piece at a spot that is known to be on this face or on its border, and how sure that is.
    pub fn enter(&self, spot: &Spot, task: Task) -> Result<(usize, Guarantee)> {
        match &self.solution {
            Solution::Open(face) => Ok((face.enter(&self.runs, &spot.centre(), task)?, self.guarantee())),
            Solution::Closed(face) => face.enter(spot, task),
        }
    }

    /// The piece at the point in a box of values that has the power sums of `like`, if the box is proved to lie
    /// inside the face, and is small enough to tell.
    pub fn holder<T: Float>(
        &self,
        values: &[Ball<T>],
        like: &Spot,
        task: Task,
    ) -> Result<Option<(usize, Guarantee)>> {
        match &self.solution {
            Solution::Open(face) => {
                Ok(face.holder(values, task.budget)?.map(|piece| (piece, self.guarantee())))
            }
            Solution::Closed(face) => face.holder(values, &like.zeros, task),
        }
    }
}
