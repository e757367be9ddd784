//! Formulas on polynomials.

pub use ridgewalk_certify::variety::{Clause, Sign, Tree};

use crate::algebra::polynomial::Polynomial;

/// A formula on products of powers of polynomials.
pub type Formula = Tree<Vec<(Polynomial, u32)>>;
