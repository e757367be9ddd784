//! Verdicts: the only values that public answers are built from.
//!
//! A [`Verdict`] pairs a finding with the statement that it is about, and with the [`Assumption`]s that it rests on.
//! Each file here holds the rules that make one from some kind of evidence. Nothing outside this crate can write one:
//!
//! ```compile_fail,E0451
//! use ridgewalk_certify::statement::StatementId;
//! use ridgewalk_certify::verdict::{Connectivity, Verdict};
//!
//! fn forge(statement: StatementId, finding: Connectivity) -> Verdict<Connectivity> {
//!     Verdict { statement, finding, assumptions: Vec::new() }
//! }
//! ```
//!
//! Nor can other code change what one says:
//!
//! ```compile_fail,E0594
//! use ridgewalk_certify::verdict::{Connectivity, Verdict};
//!
//! fn reverse(verdict: &mut Verdict<Connectivity>) {
//!     verdict.finding().connected = false;
//! }
//! ```
//!
//! Other code can only ask for a verdict, and must give evidence:
//!
//! ```
//! use ridgewalk_certify::statement::OpenSet;
//! use ridgewalk_certify::verdict::{Connectivity, Verdict};
//!
//! fn ask(set: &impl OpenSet, ends: [&[rug::Rational]; 2]) -> Option<Verdict<Connectivity>> {
//!     Verdict::by_signs(set, ends).ok()?
//! }
//! ```

mod decision;
mod findings;
mod lifting;
mod orbits;
mod paths;
mod rescaling;
mod roadmap;
mod sealed;
mod separations;
mod strata;
mod subspace;

pub use self::decision::Decided;
pub(crate) use self::findings::lists_each_once;
pub use self::findings::{Connectivity, Count, Entry};
pub use self::lifting::AngleLifting;
pub use self::orbits::{ChamberWalls, OrbitEntry, OrbitLocation};
pub use self::rescaling::{AffineMap, Rescaling};
pub use self::roadmap::{Ascend, AscentStart, ComponentGraph, SaddleCrossing};
pub use self::sealed::{Assumption, Rigour, Verdict};
pub use self::strata::Stratification;
pub use self::subspace::Subspace;
