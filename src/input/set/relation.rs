//! The six ways in which a polynomial compares with zero.

use std::cmp::Ordering;

use ridgewalk_certify::formula::SignSet;

/// How a polynomial compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Less,
    Greater,
    NotEqual,
    LessOrEqual,
    GreaterOrEqual,
    Equal,
}

impl Relation {
    /// The relation with this usual spelling.
    pub(super) fn spelt(text: &str) -> Option<Self> {
        Some(match text {
            "<" => Self::Less,
            ">" => Self::Greater,
            "!=" => Self::NotEqual,
            "<=" => Self::LessOrEqual,
            ">=" => Self::GreaterOrEqual,
            "=" => Self::Equal,
            _ => return None,
        })
    }

    /// Whether it holds for a polynomial with this sign.
    pub fn holds(self, sign: Ordering) -> bool {
        match self {
            Self::Less => sign.is_lt(),
            Self::Greater => sign.is_gt(),
            Self::NotEqual => sign.is_ne(),
            Self::LessOrEqual => sign.is_le(),
            Self::GreaterOrEqual => sign.is_ge(),
            Self::Equal => sign.is_eq(),
        }
    }

    /// The signs for which it holds.
    pub fn signs(self) -> SignSet {
        SignSet::such_that(|sign| self.holds(sign))
    }

    /// Whether it fails at zero, and so gives an open set.
    pub fn is_strict(self) -> bool {
        !self.holds(Ordering::Equal)
    }

    /// The relation that holds exactly where this one fails.
    pub fn negated(self) -> Self {
        match self {
            Self::Less => Self::GreaterOrEqual,
            Self::Greater => Self::LessOrEqual,
            Self::NotEqual => Self::Equal,
            Self::LessOrEqual => Self::Greater,
            Self::GreaterOrEqual => Self::Less,
            Self::Equal => Self::NotEqual,
        }
    }
}
