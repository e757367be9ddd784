//! The approximate linear algebra that the checker asks for.

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::certificate::{Exclusion, Helper};
use ridgewalk_certify::subdivision::Survey;

use crate::base::numeric::linear::{Eigen, invert};
use crate::engines::critical_points::exclusion;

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
