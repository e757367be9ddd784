//! The notations in which a problem can be written, and the reader of each.

use super::{SetAst, parser, smtlib};
use crate::base::error::Result;

/// The problem language, SMT-LIB, or the input format of msolve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Notation {
    Set,
    SmtLib,
    Msolve,
}

impl Notation {
    /// Recognises the notation from the start of `text`.
    pub fn of(text: &str) -> Self {
        if smtlib::is_smtlib(text) {
            Self::SmtLib
        } else if parser::is_msolve(text) {
            Self::Msolve
        } else {
            Self::Set
        }
    }

    pub fn read(self, text: &str) -> Result<SetAst> {
        match self {
            Self::Set => super::parse(text),
            Self::SmtLib => super::parse_smtlib(text),
            Self::Msolve => super::parse_msolve(text),
        }
    }
}
