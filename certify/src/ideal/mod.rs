//! Derives members of a polynomial ideal by following a trace, and draws conclusions about its zeros.
//!
//! A trace says which multiples of known members are reduced in each round. The work here is only linear algebra on those rows.
//! Nothing selects critical pairs or claims to have a Groebner basis, so a poor trace proves little, and never something false.

mod basis;
mod coefficients;
mod count;
mod monomials;
mod projection;

pub use basis::{Basis, Meter, Multiple};
pub use coefficients::{Coefficients, Integers, PrimeField};
pub use count::{Rounds, Trace, degree, has_pure_powers, standard_monomials};
pub use projection::{Eliminants, Projection};
