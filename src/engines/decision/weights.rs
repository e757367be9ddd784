//! Euler characteristics of a symmetric set, as sums over faces of the chamber x_1 <= ... <= x_n.
//!
//! Let the set depend on p_1..p_d only. On a closed face of the chamber the fibres of these sums are compact and
//! contractible, and each meets that face's own alternate faces once (Arnold, Givental, Kostov). So these carry the
//! Euler characteristics of the face's part of the set, and they have at most d dimensions.

use std::collections::BTreeMap;

use rug::Integer;

use super::partitions::too_many;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::limits;
use crate::engines::symmetric::alternate;
use crate::input::symmetric::count_alternate;

/// An integer weight for each of some faces, which are named by the lengths of their runs.
pub type Weights = BTreeMap<Vec<u32>, Integer>;

/// The runs that are left when each at an index in the bits of `merged` is made one with the next.
fn coarsened(runs: &[u32], merged: u64) -> Vec<u32> {
    let mut coarse = vec![0];
    for (index, length) in runs.iter().enumerate() {
        let last = coarse.len() - 1;
        coarse[last] += length;
        coarse.extend((merged >> index & 1 == 0 && index + 1 < runs.len()).then_some(0));
    }
    coarse
}

/// The faces in the closure of this one, itself included, each with the bits of the runs that were merged.
fn closure(runs: &[u32]) -> impl Iterator<Item = (u64, Vec<u32>)> {
    (0..1 << (runs.len() - 1)).map(|merged| (merged, coarsened(runs, merged)))
}

fn check_count(faces: f64, parts: usize) -> Result<()> {
    if faces * 2_f64.powi(parts as i32 - 1) > limits::PARTITIONS as f64 { Err(too_many()) } else { Ok(()) }
}

/// The open faces that make up the quotient. With no d below n, these are all faces of the chamber.
pub fn of_quotient(n: u32, d: Option<usize>) -> Result<Weights> {
    check_count(d.map_or(1.0, |d| count_alternate(n, d)), d.unwrap_or(n as usize))?;
    let largest = d.map_or_else(|| vec![vec![1; n as usize]], |d| alternate(n, d));
    Ok(largest.iter().flat_map(|runs| closure(runs)).map(|face| (face.1, 1.into())).collect())
}

/// The weights of the open faces for the whole set, where 2 <= d < n.
///
/// By inclusion and exclusion the space is the sum of the closed faces m, each n! prod -(-1)^(m_i)/m_i! times. An
/// open face counts for those m whose alternate faces hold it. That depends only on which of its runs m splits, and
/// the factors of all splittings of a run of length r add up to 2/r! for even r, and to 0 for odd r.
pub fn of_space(n: u32, d: usize, budget: &Budget) -> Result<Weights> {
    check_count((1..d).map(|k| f64::from(n - k as u32) / k as f64).product(), 1)?;
    check_count(2.0, d)?;
    let mut weights = Weights::new();
    // The first runs, and the weight of each number of places in an alternate face that they take up.
    let mut pending = vec![(Vec::new(), BTreeMap::from([(0, Integer::from(1))]))];
    while let Some((runs, indices)) = pending.pop() {
        budget.check()?;
        let left = n - runs.iter().sum::<u32>();
        if left == 0 {
            weights.insert(runs, indices.into_values().sum());
            continue;
        }
        for length in if runs.len() + 1 == d { left } else { 1 }..=left {
            let (ways, mut next) = (Integer::from(Integer::binomial_u(left, length)), BTreeMap::new());
            for (&used, weight) in &indices {
                let [whole, split] = if length % 2 == 0 { [-1, 2] } else { [1, 0] };
                for (used, factor) in
                    [(used + 1, whole), (used + 2 - used % 2, split)].into_iter().filter(|entry| entry.0 <= d)
                {
                    *next.entry(used).or_default() += Integer::from(weight * &ways) * factor;
                }
            }
            pending.extend((!next.is_empty()).then(|| ([&runs[..], &[length]].concat(), next)));
        }
    }
    thinned(weights, d, budget)
}

/// The same sum, over faces with d runs only where the second has length 1, which are n times fewer.
///
/// A face with d + 1 runs has two families of alternate faces, got by merging at even and at odd places. Each meets
/// every fibre once, so they have the same Euler characteristics.
fn thinned(mut weights: Weights, d: usize, budget: &Budget) -> Result<Weights> {
    let key = |runs: &[u32]| (runs.len() == d && runs[1] > 1).then(|| (runs[1], runs.to_vec()));
    let mut pending: std::collections::BTreeSet<_> = weights.keys().filter_map(|runs| key(runs)).collect();
    while let Some((_, runs)) = pending.pop_last() {
        budget.check()?;
        let weight = weights[&runs].clone();
        for (merged, face) in closure(&[&[runs[0], 1, runs[1] - 1], &runs[2..]].concat()) {
            const EVEN: u64 = u64::MAX / 3;
            let sign = i32::from(merged & !EVEN == 0) - i32::from(merged & EVEN == 0);
            pending.extend(key(&face).filter(|_| sign != 0 && face != runs));
            *weights.entry(face).or_default() += Integer::from(&weight * sign);
        }
    }
    weights.retain(|_, weight| !weight.is_zero());
    Ok(weights)
}

/// The same sum, over closed faces.
pub fn closed(open: &Weights) -> Result<Weights> {
    let mut weights = Weights::new();
    if open.keys().map(|runs| 2_f64.powi(runs.len() as i32 - 1)).sum::<f64>()
        > 20.0 * limits::PARTITIONS as f64
    {
        return Err(too_many());
    }
    for (runs, weight) in open {
        for (merged, face) in closure(runs) {
            *weights.entry(face).or_default() += Integer::from(weight * (-1_i32).pow(merged.count_ones()));
        }
    }
    weights.retain(|_, weight| !weight.is_zero());
    Ok(weights)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_whole_space_has_its_euler_characteristics() {
        for (n, d) in (3..14).flat_map(|n| (2..n.min(7) as usize).map(move |d| (n, d))) {
            let open = of_space(n, d, &Budget::default()).unwrap();
            let compact = open.iter().map(|(runs, weight)| weight.clone() * (-1_i32).pow(runs.len() as u32));
            assert_eq!(compact.sum::<Integer>(), (-1_i32).pow(n), "n = {n}, d = {d}");
            assert_eq!(closed(&open).unwrap().into_values().sum::<Integer>(), 1, "n = {n}, d = {d}");
        }
    }
}
