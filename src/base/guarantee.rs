//! How sure an answer is.

use std::fmt;

use ridgewalk_certify::verdict::{Rigour, Verdict};

/// How sure an answer is. Floating point alone never gives one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Guarantee {
    /// Every step is exact or interval arithmetic. No random choice can make the answer wrong.
    Proved,
    /// The same, except that the list of routing points is complete only if the random primes were lucky.
    Probable,
}

impl Guarantee {
    /// The guarantee of the answer that is built from a verdict. No answer gets one in any other way.
    pub(crate) fn of<F>(verdict: &Verdict<F>) -> Self {
        match verdict.rigour() {
            Rigour::Exact => Self::Proved,
            Rigour::Modular => Self::Probable,
        }
    }
}

impl fmt::Display for Guarantee {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Proved => "proved",
            Self::Probable => "probable",
        })
    }
}
