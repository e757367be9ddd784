//! Unions of intervals with algebraic ends.

use std::cmp::Ordering;

use crate::algebra::real_algebraic::RealAlgebraic;
use crate::base::budget::Budget;
use crate::base::error::Result;

/// A finite end of an interval.
#[derive(Clone, Debug)]
pub struct End {
    pub root: RealAlgebraic,
    pub closed: bool,
}

/// An interval that is not empty. `None` is an infinite end.
#[derive(Clone, Debug)]
pub struct AlgebraicInterval {
    pub low: Option<End>,
    pub high: Option<End>,
}

/// The cut just below or just above a number, or an infinity, by its side.
type Cut<'a> = (Option<&'a RealAlgebraic>, bool);

fn compare(a: Cut, b: Cut, budget: &Budget) -> Result<Ordering> {
    let rank = |cut: Cut| cut.0.map_or(if cut.1 { 1 } else { -1 }, |_| 0);
    match (a.0, b.0) {
        (Some(x), Some(y)) => Ok(x.compare(y, budget)?.then(a.1.cmp(&b.1))),
        _ => Ok(rank(a).cmp(&rank(b))),
    }
}

impl AlgebraicInterval {
    pub fn new(ends: [Option<&RealAlgebraic>; 2], closed: bool) -> Self {
        let [low, high] = ends.map(|root| root.map(|root| End { root: root.clone(), closed }));
        Self { low, high }
    }

    fn start(&self) -> Cut<'_> {
        self.low.as_ref().map_or((None, false), |end| (Some(&end.root), !end.closed))
    }

    fn stop(&self) -> Cut<'_> {
        self.high.as_ref().map_or((None, true), |end| (Some(&end.root), end.closed))
    }
}

/// The components of a union, in increasing order.
#[derive(Debug, Default)]
pub struct Union(pub Vec<AlgebraicInterval>);

impl Union {
    /// Whether the union contains an interval.
    pub fn holds(&self, part: &AlgebraicInterval, budget: &Budget) -> Result<bool> {
        for interval in &self.0 {
            if compare(part.stop(), interval.stop(), budget)?.is_le() {
                return Ok(compare(interval.start(), part.start(), budget)?.is_le());
            }
        }
        Ok(false)
    }

    /// Adds an interval, and merges it with those that it meets.
    pub fn add(&mut self, mut new: AlgebraicInterval, budget: &Budget) -> Result<()> {
        let mut above = Vec::new();
        for interval in std::mem::take(&mut self.0) {
            if compare(interval.stop(), new.start(), budget)?.is_lt() {
                self.0.push(interval);
            } else if compare(new.stop(), interval.start(), budget)?.is_lt() {
                above.push(interval);
            } else {
                if compare(interval.start(), new.start(), budget)?.is_lt() {
                    new.low.clone_from(&interval.low);
                }
                if compare(new.stop(), interval.stop(), budget)?.is_lt() {
                    new.high = interval.high;
                }
            }
        }
        self.0.push(new);
        self.0.extend(above);
        Ok(())
    }
}
