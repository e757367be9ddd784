//! Whether some permutation of a point reaches another, in a set that is symmetric in all its variables.

use ridgewalk_certify::certificate::strata::are_aligned;
use rug::Rational;

use super::answer::QueryAnswer;
use crate::base::error::{Error, Result};
use crate::engines::symmetric::ranking;

/// The permutation that puts the coordinates of `from` in the order that those of `to` have.
///
/// If any permutation of `from` reaches `to` in a symmetric set, this one does: sorting each point of a path gives
/// a path between the two sorted points.
fn aligning(from: &[Rational], to: &[Rational]) -> Vec<usize> {
    let mut permutation = vec![0; from.len()];
    ranking(from).into_iter().zip(ranking(to)).for_each(|(source, target)| permutation[target] = source);
    permutation
}

/// A further permutation of the start, if an answer does not yet hold for all permutations. Projection can change the
/// order of a point's coordinates, above all of those that are equal.
fn realigning(answer: &QueryAnswer) -> Option<Vec<usize>> {
    let ends = answer.projected.as_ref().filter(|_| !answer.is_connected())?;
    let ends = ends.each().map(|end| (&end.point[..], end.point_radius.as_ref()));
    let other_orbit = answer.placements.as_ref().is_some_and(|both| both.from.orbit != both.to.orbit);
    (!other_orbit && !are_aligned(ends)).then(|| aligning(ends[0].0, ends[1].0))
}

/// The answer of `connected` for the permutation of the start that decides for all.
pub fn up_to_permutation(
    [from, to]: [&[Rational]; 2],
    mut connected: impl FnMut([&[Rational]; 2]) -> Result<QueryAnswer>,
) -> Result<QueryAnswer> {
    let mut permutation = aligning(from, to);
    for _ in 0..2 {
        let start: Vec<_> = permutation.iter().map(|&index| from[index].clone()).collect();
        let answer = connected([&start, to])?;
        let Some(further) = realigning(&answer) else {
            return Ok(QueryAnswer { permutation: Some(permutation), ..answer });
        };
        permutation = further.into_iter().map(|index| permutation[index]).collect();
    }
    Err(Error::obstacle(
        "the coordinates of the projected points are not proved to have one order; move the points a little",
    ))
}
