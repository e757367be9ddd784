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
const MAX_REMOVED_SINGLY: usize = 4;

/// A block's number of elements that stay as they are, and the faces of the chamber of the others.
type BlockFaces = (usize, Weights);

/// The ordinary and the compactly supported characteristic of the set, or of its quotient by the permutations.
pub fn euler(normal: &NormalForm, orbits: bool, context: &Context) -> Result<[Integer; 2]> {
    let description = if orbits { &permuted(&normal.description, context)? } else { &normal.description };
    let mut block_faces = Vec::new();
    for (block, &Block { length, .. }) in description.blocks.iter().enumerate() {
        let dependence = BlockDependence::of(description, block)
            .filter(|dependence| normal.symmetric && (dependence.named == 0 || !orbits));
        let reduced = dependence.and_then(|dependence| {
            Some((dependence.named, dependence.sums().filter(|&d| d < dependence.rest)?))
        });
        block_faces.push(match reduced {
            _ if orbits => (0, weights::of_quotient(length as u32, reduced.map(|entry| entry.1))?),
            Some((named, d)) => (named, weights::of_space((length - named) as u32, d, &context.budget)?),
            None => (length, Weights::from([(Vec::new(), 1.into())])),
        });
    }
    let compact = total(description, &block_faces, SignSet::POSITIVE, compact, context)?;
    let open = description.comparisons.iter().all(|comparison| comparison.relation.is_strict());
    if open && !orbits {
        // Poincaré duality.
        return Ok([compact.clone() * parity(description.variables.len()), compact]);
    }
    for (_, weights) in block_faces.iter_mut().filter(|of_block| !of_block.1.contains_key(&Vec::new())) {
        *weights = weights::closed(weights)?;
    }
    // An open set meets a closed face in a manifold with corners, which has the homotopy type of its interior.
    let order = if open { SignSet::POSITIVE } else { SignSet::POSITIVE | SignSet::ZERO };
    Ok([total(description, &block_faces, order, ordinary, context)?, compact])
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
    block_faces: &[BlockFaces],
    order: SignSet,
    characteristic: fn(&ReducedSet, &Context) -> Result<i64>,
    context: &Context,
) -> Result<Integer> {
    let lists: Vec<Vec<_>> = block_faces.iter().map(|of_block| of_block.1.iter().collect()).collect();
    let faces = choices(&lists, limits::PARTITIONS + 1);
    if faces.len() > limits::PARTITIONS {
        return Err(too_many());
    }
    let terms = context.budget.each("faces", &faces, |face| {
        let blocks = block_faces
            .iter()
            .zip(face)
            .map(|(of_block, entry)| (of_block.0, entry.0.iter().map(|&length| (length, None)).collect()));
        let runs = runs(description, blocks.collect());
        let (reduced_set, values) = restricted(description, &runs, &context.budget)?;
        let neighbours =
            (1..runs.len()).filter(|&k| runs[k].block.is_some() && runs[k].block == runs[k - 1].block);
        let rises = neighbours.map(|k| {
            PolynomialFormula::product(vec![(values[k].clone().plus(-1, &values[k - 1]), 1)], order)
        });
        Ok(face.iter().map(|entry| entry.1).product::<Integer>()
            * characteristic(&reduced_set.and(rises), context)?)
    })?;
    Ok(terms.into_iter().sum())
}

fn parity(number: usize) -> i64 {
    if number.is_multiple_of(2) { 1 } else { -1 }
}

/// By Morse theory, from the routing points of an open set or the critical points on the walls of any other.
fn ordinary(reduced_set: &ReducedSet, context: &Context) -> Result<i64> {
    let reduced_set = reduced_set.solved(0, &context.budget)?.0;
    if let Some(holds) = truth(&reduced_set.formula) {
        Ok(holds.into())
    } else if reduced_set.dimension == 1 {
        Ok(Line::of(&reduced_set.formula, &context.budget)?
            .cells
            .chunk_by(|a, b| a == b)
            .filter(|run| run[0])
            .count() as i64)
    } else if let Some(problem) = reduced_set.problem()? {
        Ok(context.routing_points(&problem)?.points.iter().map(|point| parity(point.index())).sum())
    } else {
        let stratified_roadmap = context.stratified_roadmap(&reduced_set)?;
        let eulers = stratified_roadmap
            .eulers(&context.budget.quiet())?
            .or((stratified_roadmap.count() == 0).then(Vec::new));
        eulers.map(|eulers| eulers.iter().sum()).ok_or_else(|| {
            Error::obstacle("an `or` joins strict and closed conditions, and the Euler characteristic of such a set is not computed; write it as open conditions and closed ones that all hold")
        })
    }
}

/// With compact supports it is additive, and for an open set it is the ordinary one times (-1)^dimension.
fn compact(reduced_set: &ReducedSet, context: &Context) -> Result<i64> {
    context.budget.check()?;
    let reduced_set = reduced_set.solved(0, &context.budget)?.0;
    let (open, rest): (Vec<_>, Vec<_>) =
        reduced_set.formula.conjuncts().into_iter().cloned().partition(is_open);
    if rest.is_empty() {
        return Ok(parity(reduced_set.dimension) * ordinary(&reduced_set, context)?);
    }
    if let Some(mixed) = rest.iter().find(|part| !is_open(&PolynomialFormula::clone(part).negated())) {
        let (powers, sign) = mixed.atoms()[0];
        let case = |holds: bool| {
            let settled = reduced_set.formula.replaced(&mut |other_powers, allowed| {
                if (other_powers, allowed) == (powers, sign) {
                    constant(holds)
                } else {
                    PolynomialFormula::product(other_powers.clone(), allowed)
                }
            });
            let assumed =
                PolynomialFormula::product(powers.clone(), if holds { sign } else { sign.complement() });
            compact(&ReducedSet::new(reduced_set.dimension, vec![settled, assumed]), context)
        };
        return Ok(case(true)? + case(false)?);
    }
    let (kept, removed) = rest.split_at(if rest.len() <= MAX_REMOVED_SINGLY { rest.len() - 1 } else { 0 });
    let larger = ReducedSet::new(reduced_set.dimension, [&open, kept].concat());
    Ok(compact(&larger, context)?
        - compact(&larger.and([PolynomialFormula::All(removed.to_vec()).negated()]), context)?)
}
