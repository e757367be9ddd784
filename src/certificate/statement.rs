//! Problems as the checker takes them, and the linear algebra that it asks for.

use std::sync::Arc;

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::certificate::{Checked, Exclusion, Flaw, Helper, OpenSet, SymmetricSet};
use ridgewalk_certify::factors::Factors;
use ridgewalk_certify::planning::Region;
use ridgewalk_certify::subdivision::Survey;
use rug::Rational;

use crate::algebra::polynomial::check_terms;
use crate::base::error::Result;
use crate::base::numeric::linear::{Eigen, invert};
use crate::engines::critical_points::exclusion;
use crate::engines::symmetric::check_faces;
use crate::input::set::Problem;
use crate::input::symmetric::Reduction;

impl OpenSet for Problem {
    fn factors(&self) -> &Arc<Factors> {
        &self.factors
    }

    fn may_admit(&self, positive: &[Option<bool>]) -> bool {
        Problem::may_admit(self, positive)
    }

    fn sign_text(&self, positive: &[bool]) -> Option<String> {
        Problem::sign_text(self, positive)
    }

    fn region(&self) -> Option<&Region> {
        self.region.as_ref()
    }

    fn check_size(&self) -> Checked {
        let (graph, n) = (self.factors.graph(), self.variables.len());
        let roots: Vec<_> = self.factors.powers().iter().map(|power| power.0).collect();
        in_words(
            crate::engines::critical_points::check_variables(n)
                .and_then(|()| check_terms(graph, &graph.needed_by(&roots), n)),
        )
    }
}

pub fn in_words<O>(outcome: Result<O>) -> Checked<O> {
    outcome.map_err(|error| Flaw(error.to_string()))
}

/// Only for a reduction that is open.
impl SymmetricSet for Reduction {
    type Part = Problem;

    fn shape(&self) -> (u32, usize) {
        (self.n, self.d)
    }

    fn check_size(&self) -> Checked {
        in_words(check_faces(self))
    }

    fn on_subspace(&self, runs: &[u32]) -> Checked<Problem> {
        in_words(Reduction::on_subspace(self, runs))
    }

    fn on_open_face(&self, runs: &[u32], scales: &[Rational]) -> Checked<Problem> {
        in_words(Reduction::on_open_face(self, runs, scales))
    }
}

pub struct Algebra;

impl Helper for Algebra {
    fn inverse<T: Float>(mut matrix: Vec<T>) -> Vec<T> {
        invert(&mut matrix);
        matrix
    }

    fn eigenvectors<T: Float>(matrix: &[T]) -> Option<Vec<Vec<T>>> {
        Eigen::of(matrix).map(|eigen| eigen.vectors)
    }

    fn exclusion<T: Float>(survey: &Survey<T>, positive: &[bool]) -> Option<Exclusion<T>> {
        exclusion(survey, positive)
    }
}
