//! The approximate linear algebra that the checker asks for.

use ridgewalk_certify::arithmetic::Float;
use ridgewalk_certify::certificate::{ApproximateLinearAlgebra, Exclusion};
use ridgewalk_certify::subdivision::BoxEnclosure;

use super::subdivision::exclusion;
use crate::base::numeric::linear::{Eigen, invert};

pub struct Algebra;

impl<T: Float> ApproximateLinearAlgebra<T> for Algebra {
    fn inverse(&self, mut matrix: Vec<T>) -> Vec<T> {
        invert(&mut matrix);
        matrix
    }

    fn eigenvectors(&self, matrix: &[T]) -> Option<Vec<Vec<T>>> {
        Eigen::of(matrix).map(|eigen| eigen.vectors)
    }

    fn exclusion(&self, enclosure: &BoxEnclosure<T>, positive: &[bool]) -> Option<Exclusion<T>> {
        exclusion(enclosure, positive)
    }
}
