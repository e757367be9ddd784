//! How the permutations move the components of a symmetric set that is not reduced to faces.

use petgraph::unionfind::UnionFind;

/// A swap and a rotation, which generate all permutations of n > 1 coordinates.
pub fn generators(n: usize) -> [Vec<usize>; 2] {
    [[1, 0].into_iter().chain(2..n).collect(), (1..n).chain([0]).collect()]
}

/// The number of components up to permutation, from each one's images under the generators.
pub fn count_orbits(components: usize, moves: impl IntoIterator<Item = (usize, usize)>) -> usize {
    let mut classes = UnionFind::new(components);
    components - moves.into_iter().filter(|&(from, to)| classes.union(from, to)).count()
}
