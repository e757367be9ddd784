//! Formulas without negation, and their value where signs are only partly known.

use std::cmp::Ordering;
use std::ops::{BitAnd, BitOr};

/// A set of signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SignSet(u8);

impl SignSet {
    /// The empty set.
    pub const NONE: Self = Self(0);
    /// Just -1.
    pub const NEGATIVE: Self = Self(1);
    /// Just 0.
    pub const ZERO: Self = Self(2);
    /// Just 1.
    pub const POSITIVE: Self = Self(4);
    /// -1 and 1.
    pub const NONZERO: Self = Self(5);
    /// All three.
    pub const ANY: Self = Self(7);
    /// The single signs, in increasing order.
    pub const EACH: [Self; 3] = [Self::NEGATIVE, Self::ZERO, Self::POSITIVE];

    /// The sign of a comparison, and any sign if that is not known.
    pub fn of(order: impl Into<Option<Ordering>>) -> Self {
        order.into().map_or(Self::ANY, |order| Self::EACH[(order as i8 + 1) as usize])
    }

    /// The signs that pass a test.
    pub fn such_that(test: impl Fn(Ordering) -> bool) -> Self {
        let each = [Ordering::Less, Ordering::Equal, Ordering::Greater].into_iter();
        each.filter(|&sign| test(sign)).map(Self::of).fold(Self::NONE, BitOr::bitor)
    }

    /// The signs that an enclosure leaves possible, given whether it is proved positive or proved negative.
    #[inline]
    pub(crate) fn proved(positive: Option<bool>) -> Self {
        positive.map_or(Self::ANY, |positive| if positive { Self::POSITIVE } else { Self::NEGATIVE })
    }

    /// `-`, `0` or `+`, for a single sign.
    pub fn symbol(self) -> Option<char> {
        Some(['-', '0', '+'][Self::EACH.iter().position(|&single| single == self)?])
    }

    /// The signs that a function may have near a point where it has one of these.
    pub fn nearby(self) -> Self {
        if self.meets(Self::ZERO) { Self::ANY } else { self }
    }

    /// Whether the two have a member in common.
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self & other != Self::NONE
    }

    /// The other signs.
    pub fn complement(self) -> Self {
        Self(self.0 ^ 7)
    }

    /// The signs of the products of members.
    pub fn times(self, other: Self) -> Self {
        let members = |set: Self| (-1..=1).filter(move |&s: &i8| set.meets(Self::of(s.cmp(&0))));
        let products = members(self).flat_map(|a| members(other).map(move |b| Self::of((a * b).cmp(&0))));
        products.fold(Self::NONE, BitOr::bitor)
    }

    /// The signs of a positive power of a member.
    pub fn power(self, exponent: u32) -> Self {
        let even = exponent.is_multiple_of(2) && self.meets(Self::NONZERO);
        if even { (self & Self::ZERO) | Self::POSITIVE } else { self }
    }
}

impl BitOr for SignSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for SignSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

/// Conditions on the signs of some functions, joined by "and" and "or". An `A` identifies a function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula<A> {
    /// The function has one of these signs.
    Atom(A, SignSet),
    /// All parts hold.
    All(Vec<Self>),
    /// Some part holds.
    Any(Vec<Self>),
}

/// A formula on numbered functions, such as the walls of an [`Arrangement`](crate::stratified::Arrangement).
pub type IndexedFormula = Formula<usize>;

impl<A> Formula<A> {
    /// The opposite formula.
    pub fn negated(self) -> Self {
        match self {
            Self::Atom(subject, sign) => Self::Atom(subject, sign.complement()),
            Self::All(parts) => Self::Any(parts.into_iter().map(Self::negated).collect()),
            Self::Any(parts) => Self::All(parts.into_iter().map(Self::negated).collect()),
        }
    }

    /// The formula with another in place of each atom.
    pub fn replaced<B>(&self, replace: &mut impl FnMut(&A, SignSet) -> Formula<B>) -> Formula<B> {
        match self {
            Self::Atom(subject, sign) => replace(subject, *sign),
            Self::All(parts) => Formula::All(parts.iter().map(|part| part.replaced(replace)).collect()),
            Self::Any(parts) => Formula::Any(parts.iter().map(|part| part.replaced(replace)).collect()),
        }
    }

    /// Whether it holds, given whether each atom does.
    pub fn holds(&self, atom: &impl Fn(&A, SignSet) -> bool) -> bool {
        match self {
            Self::Atom(subject, sign) => atom(subject, *sign),
            Self::All(parts) => parts.iter().all(|part| part.holds(atom)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(atom)),
        }
    }

    /// Its atoms, in order.
    pub fn atoms(&self) -> Vec<(&A, SignSet)> {
        match self {
            Self::Atom(subject, sign) => vec![(subject, *sign)],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::atoms).collect(),
        }
    }

    /// The parts that must all hold.
    pub fn conjuncts(&self) -> Vec<&Self> {
        match self {
            Self::All(parts) => parts.iter().flat_map(Self::conjuncts).collect(),
            Self::Any(parts) if parts.len() == 1 => parts[0].conjuncts(),
            _ => vec![self],
        }
    }
}

impl<P> Formula<Vec<(P, u32)>> {
    /// The condition that a product of positive powers has one of these signs.
    pub fn product(powers: Vec<(P, u32)>, sign: SignSet) -> Self {
        Self::Atom(powers, sign)
    }
}

impl IndexedFormula {
    /// The formula that always holds, or the one that never does.
    pub fn constant(truth: bool) -> Self {
        if truth { Self::All(Vec::new()) } else { Self::Any(Vec::new()) }
    }

    /// The condition that a product of powers of walls has one of these signs. Its atoms are all strict, or all
    /// closed, as the condition is. Halving the product keeps the size quadratic.
    pub fn of_product(powers: &[(usize, u32)], sign: SignSet) -> Self {
        let closed = sign & SignSet::ZERO;
        match powers {
            [] => Self::constant(sign.meets(SignSet::POSITIVE)),
            &[(wall, exponent)] => {
                let fits = SignSet::EACH.into_iter().filter(|single| single.power(exponent).meets(sign));
                match fits.fold(SignSet::NONE, BitOr::bitor) {
                    SignSet::NONE => Self::constant(false),
                    SignSet::ANY => Self::constant(true),
                    allowed => Self::Atom(wall, allowed),
                }
            }
            _ if sign == SignSet::NONE || sign == SignSet::ANY => Self::constant(sign == SignSet::ANY),
            _ if sign == SignSet::ZERO => Self::of_product(powers, SignSet::NONZERO).negated(),
            _ if sign == SignSet::NONZERO => {
                Self::All(powers.iter().map(|p| Self::Atom(p.0, sign)).collect())
            }
            _ => {
                let (left, right) = powers.split_at(powers.len() / 2);
                let case = |side: SignSet| {
                    Self::All(vec![
                        Self::of_product(left, side | closed),
                        Self::of_product(right, side.times(sign)),
                    ])
                };
                Self::Any(vec![case(SignSet::POSITIVE), case(SignSet::NEGATIVE)])
            }
        }
    }

    /// The functions that occur, each once and in increasing order.
    pub fn functions(&self) -> Vec<usize> {
        let mut functions: Vec<usize> = self.atoms().into_iter().map(|atom| *atom.0).collect();
        functions.sort_unstable();
        functions.dedup();
        functions
    }

    /// False only if the formula fails for every choice among these signs of the functions.
    pub fn may_hold(&self, signs: &[SignSet]) -> bool {
        self.holds(&|&wall, sign| signs[wall].meets(sign))
    }

    /// True only if the formula holds for every choice among these signs of the functions.
    pub fn must_hold(&self, signs: &[SignSet]) -> bool {
        self.holds(&|&wall, sign| !signs[wall].meets(sign.complement()))
    }

    /// Whether all atoms are closed, or else whether all are strict.
    pub fn is_all(&self, closed: bool) -> bool {
        self.atoms().iter().all(|atom| atom.1.meets(SignSet::ZERO) == closed)
    }
}
