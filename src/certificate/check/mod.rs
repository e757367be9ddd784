//! Puts the claim and the evidence of a certificate before the kernel. This code is trusted to pass them on faithfully.

mod decision;
mod lifted;
mod open;
mod parsed;
mod rescaled;
mod set;
mod space;
mod stratified;

pub use decision::{DIFFERENCE, WHOLE, missing_starts};
pub use lifted::{same_answer, through_lifting};
pub use open::check_open;
pub use parsed::{Claim, Stop, require};
pub use rescaled::in_units;
pub use set::verify_set;
pub use space::{plain_query, verify_in_space};
pub use stratified::{approximate_claim, check_stratified};
