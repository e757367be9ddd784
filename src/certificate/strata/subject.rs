//! Sets with any formula as the checker takes them.

use std::sync::Arc;

use ridgewalk_certify::certificate::strata::{AnySymmetricSet, FaceZeroSets};
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::rejection::{Checked, Rejection};
use rug::Rational;

use crate::base::budget::Budget;
use crate::base::error::in_words;
use crate::input::set::SetAst;
use crate::input::stratified::StratifiedSet;
use crate::input::symmetric::{FaceSet, Reduction, check_faces};

/// A set, and its reduction to power sums.
#[derive(Clone, Copy)]
pub struct Symmetric<'a> {
    pub description: &'a SetAst,
    pub reduction: &'a Reduction,
    pub budget: &'a Budget,
}

/// What the evidence is about.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Whole(&'a StratifiedSet),
    Faces(Symmetric<'a>),
}

impl AnySymmetricSet for Symmetric<'_> {
    type Part = StratifiedSet;

    fn shape(&self) -> Checked<(u32, usize)> {
        in_words(check_faces(self.reduction)).map(|()| (self.reduction.n, self.reduction.d))
    }

    fn on_face(&self, runs: &[u32]) -> Checked<(StratifiedSet, FaceZeroSets)> {
        in_words(FaceSet::new(self.reduction, runs, true, self.budget)).map(|face| (face.shape, face.loci))
    }

    fn check_point(&self, point: &[Rational], name: &str) -> Checked {
        self.description.check_point("", point).map_err(|_| Rejection(format!("{name} is not in the set")))
    }

    fn zeros(&self, point: &[Rational]) -> Checked<Vec<usize>> {
        in_words(self.reduction.zeros(point, self.budget))
    }

    fn factors(&self) -> Checked<Arc<Factors>> {
        in_words(self.reduction.on_subspace(&vec![1; self.reduction.n as usize])).map(|whole| whole.factors)
    }
}
