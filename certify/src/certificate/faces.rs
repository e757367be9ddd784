//! Faces of the Weyl chamber x_1 <= ... <= x_n. Each is named by the lengths of its runs of equal coordinates.

use std::iter::{repeat_n, zip};

pub(super) type Runs = Vec<u32>;

/// The faces (1, k, 1, l, ...) with d runs, in lexicographic order.
pub(super) fn alternate(n: u32, d: usize) -> Vec<Runs> {
    let mut faces = vec![Runs::new()];
    for index in 0..d {
        let extend = |runs: Runs| {
            let room = n - runs.iter().sum::<u32>() - (d - 1 - index) as u32;
            let least = if index + 2 >= d { room } else { 1 };
            let lengths = if index % 2 == 0 { 1..=1 } else { least..=room };
            lengths.map(move |length| [&runs[..], &[length]].concat())
        };
        faces = faces.into_iter().flat_map(extend).collect();
    }
    faces
}

/// The faces on the border of a face that have one run fewer.
pub(super) fn ridges(runs: &[u32]) -> impl Iterator<Item = Runs> {
    (1..runs.len()).map(|at| [&runs[..at - 1], &[runs[at - 1] + runs[at]], &runs[at + 1..]].concat())
}

/// The alternate faces of the walls that are not those of the chamber, each with its wall.
///
/// Wall i is a chamber in n - 1 variables, of which one counts twice. Where that one is in a long run, the face
/// is an alternate face of the whole chamber.
pub(super) fn of_walls(n: u32, d: usize) -> Vec<(Runs, usize)> {
    let mut faces = Vec::new();
    for runs in alternate(n - 1, d) {
        for at in (0..d).step_by(2) {
            faces.push((
                [&runs[..at], &[2], &runs[at + 1..]].concat(),
                runs[..at].iter().sum::<u32>() as usize,
            ));
        }
    }
    faces
}

/// For each pair of neighbouring coordinates, whether they are equal on the face.
pub(super) fn walls(runs: &[u32]) -> impl Iterator<Item = bool> {
    runs.iter().flat_map(|&length| (0..length).map(|k| k > 0)).skip(1)
}

/// The point with these values on the runs.
pub(super) fn point<V: Clone>(runs: &[u32], values: &[V]) -> Vec<V> {
    zip(values, runs).flat_map(|(value, &length)| repeat_n(value.clone(), length as usize)).collect()
}

/// The values of a point on the runs, if it is constant on each.
pub(super) fn values<V: Clone + PartialEq>(runs: &[u32], mut point: &[V]) -> Option<Vec<V>> {
    let value = |&length: &u32| {
        let run = point.split_off(..length as usize)?;
        run.iter().all(|x| *x == run[0]).then(|| run[0].clone())
    };
    runs.iter().map(value).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_faces_are_those_of_the_definition() {
        assert_eq!(alternate(5, 2), [[1, 4]]);
        assert_eq!(alternate(6, 3), [[1, 4, 1]]);
        assert_eq!(alternate(6, 4), [[1, 1, 1, 3], [1, 2, 1, 2], [1, 3, 1, 1]]);
        assert_eq!(alternate(6, 5), [[1, 1, 1, 2, 1], [1, 2, 1, 1, 1]]);
        assert_eq!(alternate(12, 6).len(), 28);
        assert_eq!(of_walls(4, 3), [(vec![2, 1, 1], 0), (vec![1, 1, 2], 2)]);
        assert!(walls(&[1, 3, 2]).eq([false, true, true, false, true]));
    }
}
