//! The value of a formula on a segment or a box, where only enclosures of its functions are known.

use crate::formula::{IndexedFormula, SignSet};

/// The most functions of unknown sign on which a formula is split into cases.
const CASES: usize = 3;

impl SignSet {
    /// How far the interval from `low` to `high` is from the numbers with these signs. It is positive only
    /// if there is none in it.
    pub fn distance(self, low: f64, high: f64) -> f64 {
        match [Self::NEGATIVE, Self::POSITIVE].map(|sign| self.meets(sign)) {
            [false, true] => -high,
            [true, false] => low,
            [false, false] => low.max(-high),
            [true, true] => -low.abs().min(high.abs()),
        }
    }
}

impl IndexedFormula {
    /// The value in Kleene's three-valued logic, where each function has one of its `possible` signs.
    fn truth(&self, possible: &[SignSet]) -> Option<bool> {
        match self {
            Self::Atom(function, wanted) => {
                let common = possible[*function] & *wanted;
                (common == SignSet::NONE || common == possible[*function]).then_some(common != SignSet::NONE)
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
    pub(super) fn decide(&self, functions: &[usize], possible: &mut [SignSet]) -> Option<bool> {
        if let known @ Some(_) = self.truth(possible) {
            return known;
        }
        let mut open = functions.iter().copied().filter(|&function| possible[function] == SignSet::ANY);
        let function = open.next().filter(|_| functions.len() > 1 && open.count() < CASES)?;
        let mut outcomes = SignSet::EACH.into_iter().map(|sign| {
            possible[function] = sign;
            self.decide(functions, possible)
        });
        let agreed = outcomes.next().flatten().filter(|&first| outcomes.all(|other| other == Some(first)));
        possible[function] = SignSet::ANY;
        agreed
    }

    /// Combines the numbers `of_sign`, each positive only if its atom fails, into one that is positive only if the
    /// whole formula fails.
    pub fn depth(&self, of_sign: &impl Fn(usize, SignSet) -> f64) -> f64 {
        match self {
            Self::Atom(function, wanted) => of_sign(*function, *wanted).max(f64::NEG_INFINITY),
            Self::All(parts) => {
                parts.iter().map(|part| part.depth(of_sign)).fold(f64::NEG_INFINITY, f64::max)
            }
            Self::Any(parts) => parts.iter().map(|part| part.depth(of_sign)).fold(f64::INFINITY, f64::min),
        }
    }
}
