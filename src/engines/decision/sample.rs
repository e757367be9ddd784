//! A point of a set, or the proof that it has none.

use rug::Rational;

use super::cover::{Cover, Face, spread};
use super::decide::{Context, Witness};
use super::piece::Piece;
use crate::algebra::real_solutions;
use crate::base::error::{Error, Result, Undecided};
use crate::engines::critical_points::Guarantee;

/// How many faces are worked on side by side. It is fixed, so that the number of threads has no say in the point.
const BATCH: usize = 8;
/// Before the faces that decide, some with fewer values are tried: that many values, on so many faces by lines, and on
/// so many by the engines.
const SHORT_FACES: [(usize, usize, usize); 3] = [(1, 2_000, 0), (2, 64, 2), (3, 32, 0)];
/// On how many of the faces that decide lines are tried first.
const PROBED: usize = 64;
/// The decimals of a point that is not exact.
const DECIMALS: u32 = 30;

type Method = fn(&Context, &Piece) -> Result<Option<Witness>>;

/// A point of the set. The context learns what a "no" or an inexact point relies on.
pub fn sample(cover: &Cover, context: &Context) -> Result<Option<Witness>> {
    // What goes wrong in a search that decides nothing does not matter.
    let attempt = |faces: &[Face], method: Method| match search(cover, faces, method, context) {
        Err(Error::Limit(_) | Error::Undecided(Undecided::Obstacle(_))) => Ok(None),
        outcome => outcome.map(|(found, guarantee)| found.inspect(|_| context.rely_on(guarantee))),
    };
    for (values, probed, decided) in SHORT_FACES.into_iter().filter(|stage| stage.0 < cover.values()) {
        let faces = cover.some_faces(values, probed);
        // The last ones are the most even.
        let last = &faces[faces.len().saturating_sub(decided)..];
        for (faces, method) in [(&faces[..], Context::probe as Method), (last, Context::decide)] {
            if let Some(found) = attempt(faces, method)? {
                return Ok(Some(found));
            }
        }
    }
    let faces = cover.faces()?;
    let spaced: Vec<Face> = faces.iter().step_by(faces.len() / PROBED + 1).cloned().collect();
    if let Some(found) = attempt(&spaced, Context::probe)? {
        return Ok(Some(found));
    }
    let (found, guarantee) = search(cover, &faces, Context::decide, context)?;
    context.rely_on(guarantee);
    Ok(found)
}

/// The point on the first face that has one. A face that is undecided matters only if there is none.
fn search(
    cover: &Cover,
    faces: &[Face],
    method: Method,
    context: &Context,
) -> Result<(Option<Witness>, Guarantee)> {
    let (mut obstacle, all) = (None, context.fresh());
    for (done, batch) in faces.chunks(BATCH).enumerate() {
        context.budget.report("partitions", done * BATCH, Some(faces.len()))?;
        let outcomes = all.budget.each("", batch, |face| {
            let own = context.fresh();
            Ok(on_face(cover, face, method, &own).map(|found| (found, own.guarantee())))
        })?;
        for outcome in outcomes {
            match outcome {
                Ok((Some(found @ Witness { radius: None, .. }), _)) => {
                    return Ok((Some(found), Guarantee::Proved));
                }
                Ok((Some(found), guarantee)) => return Ok((Some(shortened(found)), guarantee)),
                Ok((None, guarantee)) => all.rely_on(guarantee),
                Err(error @ Error::Undecided(Undecided::Obstacle(_))) => obstacle = obstacle.or(Some(error)),
                Err(error) => return Err(error),
            }
        }
    }
    obstacle.map_or(Ok((None, all.guarantee())), Err)
}

fn on_face(cover: &Cover, face: &Face, method: Method, context: &Context) -> Result<Option<Witness>> {
    let moved = |nudge: &Rational, method: Method| -> Result<_> {
        let runs = cover.runs(face, nudge);
        Ok(method(context, &cover.piece(&runs, &context.budget)?)?.map(|found| spread(found, &runs)))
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
    let point = real_solutions::on_grid(&witness.point, &unit);
    let radius = real_solutions::distance(&point, &witness.point) + witness.radius.unwrap_or_default();
    Witness { point, radius: Some(real_solutions::rounded_up(radius)) }
}
