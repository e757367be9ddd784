//! Lists the ways to distribute the elements of a block among its distinct values.

use crate::base::error::Error;
use crate::base::limits;

/// How many elements take each fixed value, and each free value.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Multiplicities {
    pub fixed: Vec<u32>,
    pub free: Vec<u32>,
}

/// The error for more partitions than the limit allows.
pub fn too_many() -> Error {
    let limit = limits::PARTITIONS;
    Error::Limit(format!(
        "the number of partitions to search is past the limit of {limit}; use fewer variables or a lower degree"
    ))
}

/// The first `limit` ways to share n elements between some fixed values and exactly so many free values, or one
/// value each if too few are left. The free values have no order, so this covers all ways with fewer.
pub fn multiplicities(n: u32, fixed_values: usize, values: usize, limit: usize) -> Vec<Multiplicities> {
    let mut found = Vec::new();
    // Each has its fixed values filled in from the first on, and the number of elements that are left.
    let mut pending = vec![(Vec::new(), n)];
    while let Some((fixed, left)) = pending.pop().filter(|_| found.len() < limit) {
        if fixed.len() < fixed_values {
            let least = if values == 0 && fixed.len() + 1 == fixed_values { left } else { 0 };
            pending.extend((least..=left).map(|count| ([&fixed[..], &[count]].concat(), left - count)));
        } else if values > 0 || left == 0 {
            let all = partitions(left, values.min(left as usize)).take(limit - found.len());
            found.extend(all.map(|free| Multiplicities { fixed: fixed.clone(), free }));
        }
    }
    found
}

/// The partitions of n into this many parts, each decreasing, by Hindenburg's method.
fn partitions(n: u32, parts: usize) -> impl Iterator<Item = Vec<u32>> {
    let first = (0..parts).map(|j| if j == 0 { n + 1 - parts as u32 } else { 1 }).collect();
    std::iter::successors(Some(first), move |last: &Vec<u32>| {
        let j = last.iter().position(|&part| part + 1 < last[0])?;
        let mut next = last.clone();
        next[1..=j].fill(last[j] + 1);
        next[0] = n - next[1..].iter().sum::<u32>();
        Some(next)
    })
}

/// The first `limit` choices of one item from each list.
pub fn choices<I: Clone>(lists: &[Vec<I>], limit: usize) -> Vec<Vec<I>> {
    lists.iter().fold(vec![Vec::new()], |starts, list| {
        let longer = starts
            .iter()
            .flat_map(|start| list.iter().map(move |item| [start, std::slice::from_ref(item)].concat()));
        longer.take(limit).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_counts_are_those_of_the_tables() {
        assert_eq!((1..=20).map(|parts| partitions(20, parts).count()).sum::<usize>(), 627);
        assert_eq!(partitions(10, 3).count(), 8);
        // Four fixed values alone take C(7, 3) ways, and two fixed values with one free value C(6, 2).
        assert_eq!((multiplicities(4, 4, 0, 99).len(), multiplicities(4, 2, 1, 99).len()), (35, 15));
    }
}
