//! Proves a property on the whole of a straight segment, by bisection.

use crate::arithmetic::{Ball, Field, Float, TaylorModel8};

/// What an enclosure shows about one piece of a segment.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum PieceStatus {
    /// The property holds on all of it.
    Proved,
    /// The enclosure is too wide, and those of its halves may be narrow enough.
    Split,
    /// The property seems to fail at its middle, so splitting is no use.
    Hopeless,
}

impl PieceStatus {
    /// For the property that `value` has this sign.
    pub(crate) fn of_sign<T: Float>(value: &TaylorModel8<T>, positive: bool) -> Self {
        if value.sign() == Some(positive) {
            Self::Proved
        } else if if positive { *value.mid() > T::zero() } else { *value.mid() < T::zero() } {
            Self::Split
        } else {
            Self::Hopeless
        }
    }
}

/// Whether `test` proves its property on at most `pieces` pieces that cover every segment from a
/// member of `from` to a member of `to`.
///
/// The search is breadth first, so that a wall across the segment is met early.
pub(crate) fn cover<T: Float>(
    from: &[Ball<T>],
    to: &[Ball<T>],
    pieces: usize,
    mut test: impl FnMut(&[TaylorModel8<T>]) -> PieceStatus,
) -> bool {
    let n = from.len();
    assert_eq!(to.len(), n);
    let mut ends = [from, to].concat();
    let mut pending = std::collections::VecDeque::from([(0, n)]);
    let mut line = Vec::with_capacity(n);
    for _ in 0..pieces {
        let Some((start, end)) = pending.pop_front() else { break };
        line.clear();
        line.extend((0..n).map(|j| TaylorModel8::line(&ends[start + j], &ends[end + j])));
        match test(&line) {
            PieceStatus::Proved => {}
            PieceStatus::Hopeless => return false,
            PieceStatus::Split => {
                let middle = ends.len();
                for j in 0..n {
                    ends.push(ends[start + j].add(&ends[end + j]).scale(&T::from_f64(0.5)));
                }
                pending.extend([(start, middle), (middle, end)]);
            }
        }
    }
    pending.is_empty()
}
