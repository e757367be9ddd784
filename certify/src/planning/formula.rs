//! Formulas on the signs of some functions, and what partial knowledge of the signs decides.

use std::cmp::Ordering;

/// The most functions of unknown sign on which a formula is split into cases.
const CASES: usize = 3;

/// A set of signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs(u8);

impl Signs {
    const EACH: [Ordering; 3] = [Ordering::Less, Ordering::Equal, Ordering::Greater];
    /// All three.
    pub const ANY: Self = Self(7);

    /// The signs that pass a test.
    pub fn such_that(test: impl Fn(Ordering) -> bool) -> Self {
        Self(Self::EACH.into_iter().filter(|&sign| test(sign)).map(|sign| Self::only(sign).0).sum())
    }

    /// This sign alone.
    pub fn only(sign: Ordering) -> Self {
        Self(1 << (sign as i8 + 1))
    }

    /// What [`Model::sign`](crate::arithmetic::TaylorModel::sign) leaves possible.
    pub(super) fn proved(positive: Option<bool>) -> Self {
        positive.map_or(Self::ANY, |positive| Self::only(positive.cmp(&!positive)))
    }

    /// Whether `sign` is one of them.
    pub fn has(self, sign: Ordering) -> bool {
        self.0 & Self::only(sign).0 != 0
    }

    /// How far the interval from `low` to `high` is from the numbers with these signs. It is positive only
    /// if there is none in it.
    pub fn distance(self, low: f64, high: f64) -> f64 {
        match [Ordering::Less, Ordering::Greater].map(|sign| self.has(sign)) {
            [false, true] => -high,
            [true, false] => low,
            [false, false] => low.max(-high),
            [true, true] => -low.abs().min(high.abs()),
        }
    }
}

/// A condition on numbered functions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Clause {
    /// The function has one of these signs.
    Sign(usize, Signs),
    /// All of these hold.
    All(Vec<Clause>),
    /// At least one of these holds.
    Any(Vec<Clause>),
}

impl Clause {
    /// The functions that occur, in order.
    pub fn functions(&self) -> Vec<usize> {
        let mut all = match self {
            Self::Sign(function, _) => vec![*function],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::functions).collect(),
        };
        all.sort_unstable();
        all.dedup();
        all
    }

    /// Kleene's three-valued logic.
    fn truth(&self, possible: &[Signs]) -> Option<bool> {
        match self {
            Self::Sign(function, wanted) => {
                let common = possible[*function].0 & wanted.0;
                (common == 0 || common == possible[*function].0).then_some(common != 0)
            }
            Self::All(parts) | Self::Any(parts) => {
                let decisive = matches!(self, Self::Any(_));
                let mut outcome = Some(!decisive);
                for part in parts {
                    match part.truth(possible) {
                        Some(value) if value == decisive => return Some(decisive),
                        Some(_) => {}
                        None => outcome = None,
                    }
                }
                outcome
            }
        }
    }

    /// The truth value, if it is the same for all `possible` signs. Going through the cases settles the likes
    /// of `x < 0 or x >= 0`. `functions` are those that occur.
    pub(super) fn decide(&self, functions: &[usize], possible: &mut [Signs]) -> Option<bool> {
        if let known @ Some(_) = self.truth(possible) {
            return known;
        }
        let mut open = functions.iter().copied().filter(|&function| possible[function] == Signs::ANY);
        let function = open.next().filter(|_| functions.len() > 1 && open.count() < CASES)?;
        let mut outcomes = Signs::EACH.into_iter().map(|sign| {
            possible[function] = Signs::only(sign);
            self.decide(functions, possible)
        });
        let agreed = outcomes.next().flatten().filter(|&first| outcomes.all(|other| other == Some(first)));
        possible[function] = Signs::ANY;
        agreed
    }

    /// Combines figures that are positive where a single sign condition fails into one for the whole clause.
    pub fn depth(&self, of_sign: &impl Fn(usize, Signs) -> f64) -> f64 {
        match self {
            Self::Sign(function, wanted) => of_sign(*function, *wanted).max(f64::NEG_INFINITY),
            Self::All(parts) => {
                parts.iter().map(|part| part.depth(of_sign)).fold(f64::NEG_INFINITY, f64::max)
            }
            Self::Any(parts) => parts.iter().map(|part| part.depth(of_sign)).fold(f64::INFINITY, f64::min),
        }
    }
}
