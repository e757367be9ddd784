//! A point of a set, or the proof that it has none.

use ridgewalk_certify::verdict::Rigour;
use rug::Rational;

use super::cover::{Partition, PartitionCover, in_all_coordinates};
use super::decide::{Context, Witness};
use super::reduced_set::ReducedSet;
use crate::algebra::rounding;
use crate::base::error::{Error, Result, Undecided};

/// How many faces are worked on side by side. It is fixed, so that the number of threads does not affect the point.
const BATCH: usize = 8;
/// Some faces with fewer values are tried before the faces that decide. Each stage gives the number of values, how
/// many faces are searched along lines, and how many are given to the engines.
const SHORT_FACES: [(usize, usize, usize); 3] = [(1, 2_000, 0), (2, 64, 2), (3, 32, 0)];
/// On how many of the faces that decide lines are tried first.
const PROBED: usize = 64;
/// The decimals of a point that is not exact.
const DECIMALS: u32 = 30;

type Method = fn(&Context, &ReducedSet) -> Result<Option<Witness>>;

/// A point of the set. The context records what a "no" or an inexact point relies on.
pub fn sample(cover: &PartitionCover, context: &Context) -> Result<Option<Witness>> {
    // These searches only look for a point early, so an obstacle in them is ignored.
    let attempt = |faces: &[Partition], method: Method| match search(cover, faces, method, context) {
        Err(Error::Limit(_) | Error::Undecided(Undecided::Obstacle(_))) => Ok(None),
        outcome => outcome.map(|(found, rigour)| found.inspect(|_| context.rely_on(rigour))),
    };
    for (values, probed, decided) in SHORT_FACES.into_iter().filter(|stage| stage.0 < cover.values()) {
        let faces = cover.some_faces(values, probed);
        // The last ones are the most even.
        let last = &faces[faces.len().saturating_sub(decided)..];
        for (faces, method) in [(&faces[..], Context::search_lines as Method), (last, Context::decide)] {
            if let Some(found) = attempt(faces, method)? {
                return Ok(Some(found));
            }
        }
    }
    let faces = cover.faces()?;
    let spaced: Vec<Partition> = faces.iter().step_by(faces.len() / PROBED + 1).cloned().collect();
    if let Some(found) = attempt(&spaced, Context::search_lines)? {
        return Ok(Some(found));
    }
    let (found, rigour) = search(cover, &faces, Context::decide, context)?;
    context.rely_on(rigour);
    Ok(found)
}

/// The point on the first face that has one. A face that is undecided matters only if there is none.
fn search(
    cover: &PartitionCover,
    faces: &[Partition],
    method: Method,
    context: &Context,
) -> Result<(Option<Witness>, Rigour)> {
    let (mut obstacle, all) = (None, context.fresh());
    for (done, batch) in faces.chunks(BATCH).enumerate() {
        context.budget.report("partitions", done * BATCH, Some(faces.len()))?;
        let outcomes = all.budget.each("", batch, |face| {
            let face_context = context.fresh();
            Ok(on_face(cover, face, method, &face_context).map(|found| (found, face_context.rigour())))
        })?;
        for outcome in outcomes {
            match outcome {
                Ok((Some(found @ Witness { radius: None, .. }), _)) => {
                    return Ok((Some(found), Rigour::Exact));
                }
                Ok((Some(found), rigour)) => return Ok((Some(shortened(found)), rigour)),
                Ok((None, rigour)) => all.rely_on(rigour),
                Err(error @ Error::Undecided(Undecided::Obstacle(_))) => obstacle = obstacle.or(Some(error)),
                Err(error) => return Err(error),
            }
        }
    }
    obstacle.map_or(Ok((None, all.rigour())), Err)
}

fn on_face(
    cover: &PartitionCover,
    face: &Partition,
    method: Method,
    context: &Context,
) -> Result<Option<Witness>> {
    let moved = |nudge: &Rational, method: Method| -> Result<_> {
        let runs = cover.runs(face, nudge);
        Ok(method(context, &cover.reduced_set(&runs, &context.budget)?)?
            .map(|found| in_all_coordinates(found, &runs)))
    };
    let found = moved(&Rational::new(), method)?;
    if found.is_none() || !cover.is_relaxed(face) {
        return Ok(found);
    }
    // The conditions on the block are strict, so they still hold when its ends are moved in by little enough.
    let mut nudge = Rational::from((1, 10));
    loop {
        if let Some(found) = moved(&nudge, Context::decide)? {
            return Ok(Some(found));
        }
        context.budget.check()?;
        nudge.square_mut();
    }
}

/// An inexact point with fewer digits.
fn shortened(witness: Witness) -> Witness {
    let unit = Rational::from((1, rug::Integer::from(rug::Integer::u_pow_u(10, DECIMALS))));
    let point = rounding::on_grid(&witness.point, &unit);
    let radius = rounding::distance(&point, &witness.point) + witness.radius.unwrap_or_default();
    Witness { point, radius: Some(rounding::rounded_up(radius)) }
}
