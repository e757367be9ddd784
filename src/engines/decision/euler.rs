//! The ordinary and the compactly supported Euler characteristic.

use rug::Integer;

use super::block_dependence::{BlockDependence, linked};
use super::cover::{restricted, runs};
use super::decide::Context;
use super::line::Line;
use super::normal_form::{NormalForm, named};
use super::partitions::{choices, too_many};
use super::reduced_set::{ReducedSet, constant, is_open, truth};
use super::weights::{self, Weights};
use crate::algebra::formula::{PolynomialFormula, SignSet};
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::input::set::{Block, SetAst};
use crate::input::symmetric::is_symmetric;

/// Up to this many closed conditions are removed one by one, which doubles the work for each but needs no paths.
const PEELED: usize = 4;

/// A block's number of elements that stay as they are, and the faces of the chamber of the others.
type Cut = (usize, Weights);

/// The ordinary and the compactly supported characteristic of the set, or of its quotient by the permutations.
pub fn euler(normal: &NormalForm, orbits: bool, context: &Context) -> Result<[Integer; 2]> {
    let description = if orbits { &permuted(&normal.description, context)? } else { &normal.description };
    let mut cuts = Vec::new();
    for (block, &Block { length, .. }) in description.blocks.iter().enumerate() {
        let usage = BlockDependence::of(description, block)
            .filter(|usage| normal.symmetric && (usage.named == 0 || !orbits));
        let reduced = usage.and_then(|usage| Some((usage.named, usage.sums().filter(|&d| d < usage.rest)?)));
        cuts.push(match reduced {
            _ if orbits => (0, weights::of_quotient(length as u32, reduced.map(|own| own.1))?),
            Some((named, d)) => (named, weights::of_space((length - named) as u32, d, &context.budget)?),
            None => (length, Weights::from([(Vec::new(), 1.into())])),
        });
    }
    let compact = total(description, &cuts, SignSet::POSITIVE, compact, context)?;
    let open = description.comparisons.iter().all(|comparison| comparison.relation.is_strict());
    if open && !orbits {
        // Poincaré duality.
        return Ok([compact.clone() * parity(description.variables.len()), compact]);
    }
    for (_, weights) in cuts.iter_mut().filter(|cut| !cut.1.contains_key(&Vec::new())) {
        *weights = weights::closed(weights)?;
    }
    // An open set meets a closed face in a manifold with corners, which has the homotopy type of its interior.
    let order = if open { SignSet::POSITIVE } else { SignSet::POSITIVE | SignSet::ZERO };
    Ok([total(description, &cuts, order, ordinary, context)?, compact])
}

/// The set with the variables that are permuted as its blocks: those that it has, or else one for all.
fn permuted(description: &SetAst, context: &Context) -> Result<SetAst> {
    let (n, named) = (description.variables.len(), named(description));
    let has_named = |block: &Block| named[block.start..][..block.length].contains(&true);
    let mut permuted = description.clone();
    if description.blocks.is_empty() {
        permuted.blocks.push(Block { name: String::new(), start: 0, length: n });
    }
    if !permuted.blocks.iter().any(has_named) && !linked(description).contains(&true)
        || permuted.blocks[0].length == n && is_symmetric(&description.flatten()?, &context.budget)?
    {
        return Ok(permuted);
    }
    Err(Error::Invalid(
        "orbits need a set that is symmetric in each block, or in all variables if it has no block, and this one is not seen to be"
            .into(),
    ))
}

/// The weighted sum of a characteristic over the products of faces, on which the values rise with the sign `order`.
fn total(
    description: &SetAst,
    cuts: &[Cut],
    order: SignSet,
    characteristic: fn(&ReducedSet, &Context) -> Result<i64>,
    context: &Context,
) -> Result<Integer> {
    let lists: Vec<Vec<_>> = cuts.iter().map(|cut| cut.1.iter().collect()).collect();
    let faces = choices(&lists, limits::PARTITIONS + 1);
    if faces.len() > limits::PARTITIONS {
        return Err(too_many());
    }
    let terms = context.budget.each("faces", &faces, |face| {
        let blocks = cuts
            .iter()
            .zip(face)
            .map(|(cut, own)| (cut.0, own.0.iter().map(|&length| (length, None)).collect()));
        let runs = runs(description, blocks.collect());
        let (piece, values) = restricted(description, &runs, &context.budget)?;
        let neighbours =
            (1..runs.len()).filter(|&k| runs[k].block.is_some() && runs[k].block == runs[k - 1].block);
        let rises = neighbours.map(|k| {
            PolynomialFormula::product(vec![(values[k].clone().plus(-1, &values[k - 1]), 1)], order)
        });
        Ok(face.iter().map(|own| own.1).product::<Integer>() * characteristic(&piece.and(rises), context)?)
    })?;
    Ok(terms.into_iter().sum())
}

fn parity(number: usize) -> i64 {
    if number.is_multiple_of(2) { 1 } else { -1 }
}

/// By Morse theory, from the routing points of an open set or the critical points on the walls of any other.
fn ordinary(piece: &ReducedSet, context: &Context) -> Result<i64> {
    let piece = piece.solved(0, &context.budget)?.0;
    if let Some(holds) = truth(&piece.formula) {
        Ok(holds.into())
    } else if piece.dimension == 1 {
        Ok(Line::of(&piece.formula, &context.budget)?
            .cells
            .chunk_by(|a, b| a == b)
            .filter(|run| run[0])
            .count() as i64)
    } else if let Some(problem) = piece.problem()? {
        Ok(context.route(&problem)?.points.iter().map(|point| parity(point.index())).sum())
    } else {
        let atlas = context.atlas(&piece)?;
        let eulers = atlas.eulers(&context.budget.quiet())?.or((atlas.count() == 0).then(Vec::new));
        eulers.map(|eulers| eulers.iter().sum()).ok_or_else(|| {
            Error::obstacle("an `or` joins strict and closed conditions, and the Euler characteristic of such a set is not computed; write it as open conditions and closed ones that all hold")
        })
    }
}

/// With compact supports it is additive, and for an open set it is the ordinary one times (-1)^dimension.
fn compact(piece: &ReducedSet, context: &Context) -> Result<i64> {
    context.budget.check()?;
    let piece = piece.solved(0, &context.budget)?.0;
    let (open, rest): (Vec<_>, Vec<_>) = piece.formula.conjuncts().into_iter().cloned().partition(is_open);
    if rest.is_empty() {
        return Ok(parity(piece.dimension) * ordinary(&piece, context)?);
    }
    if let Some(mixed) = rest.iter().find(|part| !is_open(&PolynomialFormula::clone(part).negated())) {
        let (powers, sign) = mixed.atoms()[0];
        let case = |holds: bool| {
            let settled = piece.formula.replaced(&mut |own, allowed| {
                if (own, allowed) == (powers, sign) {
                    constant(holds)
                } else {
                    PolynomialFormula::product(own.clone(), allowed)
                }
            });
            let assumed =
                PolynomialFormula::product(powers.clone(), if holds { sign } else { sign.complement() });
            compact(&ReducedSet::new(piece.dimension, vec![settled, assumed]), context)
        };
        return Ok(case(true)? + case(false)?);
    }
    let (kept, removed) = rest.split_at(if rest.len() <= PEELED { rest.len() - 1 } else { 0 });
    let larger = ReducedSet::new(piece.dimension, [&open, kept].concat());
    Ok(compact(&larger, context)?
        - compact(&larger.and([PolynomialFormula::All(removed.to_vec()).negated()]), context)?)
}
