//! Formulas on polynomials.

pub use ridgewalk_certify::formula::{Formula, IndexedFormula, SignSet};

use crate::algebra::polynomial::Polynomial;

/// A formula on products of powers of polynomials.
pub type PolynomialFormula = Formula<Vec<(Polynomial, u32)>>;
