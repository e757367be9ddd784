//! Conditions joined by "and" and "or", with no families.

use ridgewalk_certify::formula as kernel;

/// A formula in negation normal form. No part has the connective of its parent, and no connective has just
/// one part. The empty `And` is true, and the empty `Or` is false.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    /// The comparison with this index holds.
    Atom(usize),
    And(Vec<Formula>),
    Or(Vec<Formula>),
}

impl Formula {
    /// The kernel's formula with the same connectives, and with `atom(index)` in place of each comparison. `atom` is
    /// called from left to right, which fixes the numbering of functions that stored certificates rely on.
    pub fn lower<A>(&self, atom: &mut impl FnMut(usize) -> kernel::Formula<A>) -> kernel::Formula<A> {
        match self {
            Self::Atom(index) => atom(*index),
            Self::And(parts) => kernel::Formula::All(parts.iter().map(|part| part.lower(atom)).collect()),
            Self::Or(parts) => kernel::Formula::Any(parts.iter().map(|part| part.lower(atom)).collect()),
        }
    }

    /// Whether it holds, given whether each comparison does.
    #[cfg(test)]
    pub fn holds(&self, atom: &impl Fn(usize) -> bool) -> bool {
        match self {
            Self::Atom(index) => atom(*index),
            Self::And(parts) => parts.iter().all(|part| part.holds(atom)),
            Self::Or(parts) => parts.iter().any(|part| part.holds(atom)),
        }
    }

    pub(super) fn is_conjunction(&self) -> bool {
        match self {
            Self::Atom(_) => true,
            Self::And(parts) => parts.iter().all(Self::is_conjunction),
            Self::Or(_) => false,
        }
    }

    pub(super) fn join(conjunction: bool, parts: Vec<Self>) -> Self {
        let merged = parts.into_iter().flat_map(|part| match (conjunction, part) {
            (true, Self::And(inner)) | (false, Self::Or(inner)) => inner,
            (_, part) => vec![part],
        });
        match <[Self; 1]>::try_from(merged.collect::<Vec<_>>()) {
            Ok([only]) => only,
            Err(parts) if conjunction => Self::And(parts),
            Err(parts) => Self::Or(parts),
        }
    }
}
