//! Compositions of n. Each names the face of the chamber on which runs of these lengths are equal.

use std::iter::repeat_n;

/// Positive lengths, in the order of the coordinates.
pub type Composition = Vec<u32>;

/// The compositions (1, k, 1, l, ...) of n with d parts, for 2 <= d <= n. Neighbours in the list differ little.
pub fn alternate(n: u32, d: usize) -> Vec<Composition> {
    match d {
        2 => vec![vec![1, n - 1]],
        3 => vec![vec![1, n - 2, 1]],
        _ => (1..=n + 1 - d as u32)
            .flat_map(|k| {
                alternate(n - 1 - k, d - 2).into_iter().map(move |rest| [vec![1, k], rest].concat())
            })
            .collect(),
    }
}

/// The alternate composition whose long runs are about equal.
pub fn balanced(n: u32, d: usize) -> Composition {
    let (runs, total) = (d as u32 / 2, n - d.div_ceil(2) as u32);
    (0..d as u32).map(|j| if j % 2 == 0 { 1 } else { (total + j / 2) / runs }).collect()
}

/// Whether the first, third, fifth and so on of the runs have length 1.
pub fn is_alternate(runs: &[u32]) -> bool {
    runs.iter().step_by(2).all(|&length| length == 1)
}

/// The composition in which the run at index `at` is merged with the next.
pub fn merged(runs: &[u32], at: usize) -> Composition {
    [&runs[..at], &[runs[at] + runs[at + 1]], &runs[at + 2..]].concat()
}

/// The alternate compositions that split one of these runs in two, each with the index of that run. There are
/// two for a face inside the union of the alternate faces, and one for a face on its border.
pub fn alternate_splits(runs: &[u32]) -> Vec<(Composition, usize)> {
    let split = |at: usize| {
        let parts = if at.is_multiple_of(2) { [1, runs[at] - 1] } else { [runs[at] - 1, 1] };
        ([&runs[..at], &parts, &runs[at + 1..]].concat(), at)
    };
    (0..runs.len()).filter(|&at| runs[at] > 1).map(split).filter(|split| is_alternate(&split.0)).collect()
}

/// An alternate composition with d parts whose face holds that of `runs`, if there is one.
pub fn alternate_refinement(runs: &[u32], d: usize) -> Option<Composition> {
    // Each part takes all that it may, which gives the fewest.
    let mut parts = Composition::new();
    for &length in runs {
        let single = u32::from(parts.len().is_multiple_of(2));
        parts.extend([single, length - single].into_iter().filter(|&part| part > 0));
    }
    // All parts after the last long one are 1, so taking a 1 off it keeps the pattern.
    while parts.len() < d {
        let at = parts.iter().rposition(|&part| part > 1)?;
        parts[at] -= 1;
        parts.insert(at + 1, 1);
    }
    (parts.len() == d).then_some(parts)
}

/// The faces that decide which components touch a wall, apart from the alternate ones, each with its wall.
///
/// Wall i is a chamber in n - 1 variables, of which the i-th has the weight 2. Its own alternate faces meet all
/// its fibres. Those that have the weight 2 in a long run are alternate faces of the whole chamber.
pub fn wall_faces(n: u32, d: usize) -> Vec<(Composition, usize)> {
    let doubled = |at: usize| {
        alternate(n - 1, d).into_iter().map(move |mut runs| {
            runs[at] = 2;
            let wall = runs[..at].iter().sum::<u32>() as usize;
            (runs, wall)
        })
    };
    (0..d).step_by(2).flat_map(doubled).collect()
}

/// Each value, as often as its run is long.
pub fn repeated<V: Clone>(values: &[V], runs: &[u32]) -> Vec<V> {
    values.iter().zip(runs).flat_map(|(value, &length)| repeat_n(value.clone(), length as usize)).collect()
}

/// The value on each of these runs, of a point that is constant on them.
pub fn firsts<V: Clone>(point: &[V], runs: &[u32]) -> Vec<V> {
    runs.iter()
        .scan(0, |end, &length| Some(point[std::mem::replace(end, *end + length as usize)].clone()))
        .collect()
}

/// The walls that hold the face. Wall i, from 0, is where the coordinates i and i + 1 are equal.
pub fn walls(runs: &[u32]) -> impl Iterator<Item = usize> {
    let starts = runs.iter().scan(0, |end, &length| Some(std::mem::replace(end, *end + length as usize)));
    starts.zip(runs).flat_map(|(start, &length)| start..start + length as usize - 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::symmetric::count_alternate;

    /// All compositions of n, from the binary digits of their cuts.
    fn all(n: u32) -> Vec<Composition> {
        let runs = |cuts: u32| {
            let ends: Vec<u32> = (0..=n).filter(|&k| k == 0 || k == n || cuts >> (k - 1) & 1 == 1).collect();
            ends.windows(2).map(|pair| pair[1] - pair[0]).collect()
        };
        (0..1 << (n - 1)).map(runs).collect()
    }

    fn holds(face: &[u32], other: &[u32]) -> bool {
        walls(face).all(|wall| walls(other).any(|other_wall| other_wall == wall))
    }

    #[test]
    fn the_faces_agree_with_a_search_through_all_compositions() {
        for (n, d) in (3..9).flat_map(|n| (2..n as usize).map(move |d| (n, d))) {
            let mut expected: Vec<_> =
                all(n).into_iter().filter(|c| c.len() == d && is_alternate(c)).collect();
            expected.sort();
            assert_eq!(
                (alternate(n, d), count_alternate(n, d).round() as usize),
                (expected.clone(), expected.len())
            );
            assert!(expected.contains(&balanced(n, d)));
            for runs in all(n) {
                let holders: Vec<_> = expected.iter().filter(|face| holds(face, &runs)).cloned().collect();
                let found = alternate_refinement(&runs, d);
                assert!(found.map_or(holders.is_empty(), |face| holders.contains(&face)), "{runs:?} for {d}");
                if runs.len() + 1 == d {
                    let splits: Vec<_> = alternate_splits(&runs).into_iter().map(|split| split.0).collect();
                    assert!(splits == holders && splits.len() <= 2, "{runs:?}");
                }
            }
        }
    }

    #[test]
    fn the_outer_walls_have_faces_of_their_own() {
        assert_eq!(wall_faces(7, 3), [(vec![2, 4, 1], 0), (vec![1, 4, 2], 5)]);
    }
}
