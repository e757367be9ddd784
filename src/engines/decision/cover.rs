//! The faces that together have a point of a set, if it has any.

use std::iter::repeat_n;

use rug::{Integer, Rational};

use super::block_dependence::{BlockDependence, atoms, conjuncts, linked};
use super::bound::{Bound, Theorem};
use super::decide::Witness;
use super::partitions::{Multiplicities, choices, shares, too_many};
use super::reduced_set::{ReducedSet, coordinates, lowered};
use crate::algebra::polynomial::Polynomial;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::{limits, number};
use crate::engines::symmetric::alternate;
use crate::input::set::{Clause, Relation, SetAst};
use crate::input::symmetric::count_alternate;

/// A share for each block.
pub type Partition = Vec<Multiplicities>;

/// Equal coordinates.
pub struct Run {
    pub length: u32,
    /// The place of the first one among all coordinates.
    pub start: usize,
    /// Their value, unless it is a variable of the face.
    pub value: Option<Rational>,
    /// Their block, unless this is a named coordinate.
    pub block: Option<usize>,
}

pub struct PartitionCover {
    /// Without the families that pins stand in for.
    pub description: SetAst,
    bounds: Vec<Bound>,
    /// Whether no comparison is strict, in those families or outside them.
    pub is_closed: bool,
}

/// A relation that may stand for `=`, if the set is one equation f = 0. Every face holds the origin. So a face has a
/// zero of f if it has a point where f is zero or has the other sign.
fn sole_relation(description: &SetAst) -> Option<Relation> {
    let &[&Clause::Atom(place)] = &conjuncts(&description.formula)[..] else { return None };
    if description.comparisons[place].relation != Relation::Equal {
        return None;
    }
    let mut strict = description.clone();
    strict.comparisons[place].relation = Relation::Greater;
    Some(match strict.check_point("the origin", &vec![Rational::new(); strict.variables.len()]) {
        Ok(()) => Relation::LessOrEqual,
        Err(Error::NotInSet { .. }) => Relation::GreaterOrEqual,
        // With a parameter either direction may be needed.
        Err(_) => Relation::NotEqual,
    })
}

impl PartitionCover {
    pub fn new(description: &SetAst, symmetric: bool, budget: &Budget) -> Result<Self> {
        let sole = sole_relation(description);
        let bound = |block| match budget.check().map(|()| BlockDependence::of(description, block))? {
            Some(usage) if symmetric => Bound::of(&usage, sole, budget),
            _ => Ok(Bound::none(description, block)),
        };
        let bounds = (0..description.blocks.len()).map(bound).collect::<Result<Vec<_>>>()?;
        let replaced: Vec<usize> =
            bounds.iter().flat_map(|bound| &bound.pinned).flat_map(|own| own.0.places.clone()).collect();
        let kept = conjuncts(&description.formula)
            .into_iter()
            .filter(|part| !atoms(part).iter().any(|place| replaced.contains(place)));
        let mut description = description.clone();
        description.formula = Clause::And(kept.cloned().collect());
        let is_closed = description.comparisons.iter().all(|comparison| !comparison.relation.is_strict());
        Ok(Self { description, bounds, is_closed })
    }

    /// The bound of each block, in words.
    pub fn explained(&self) -> Vec<String> {
        let explain = |(bound, block): (&Bound, &crate::input::set::Block)| {
            let Bound { values, theorem, named, .. } = bound;
            let pins = bound.pinned.iter().flat_map(|own| &own.1).map(|pin| number::format(&pin.value));
            let besides: Vec<_> = pins.chain((*named > 0).then(|| "the named elements".into())).collect();
            let besides = if besides.is_empty() {
                String::new()
            } else {
                format!(" besides {}", besides.join(" and "))
            };
            let plural = if *values == 1 { "" } else { "s" };
            format!("{}: at most {values} distinct value{plural}{besides} ({theorem})", block.name)
        };
        self.bounds.iter().zip(&self.description.blocks).map(explain).collect()
    }

    /// The most free values that a block needs.
    pub fn values(&self) -> usize {
        self.bounds.iter().map(|bound| bound.values).max().unwrap_or(0)
    }

    /// The first `most` faces with at most so many free values in each block.
    pub fn some_faces(&self, values: usize, most: usize) -> Vec<Partition> {
        let (blocks, linked) = (&self.description.blocks, linked(&self.description));
        let own = |block: usize| {
            let (bound, length) = (&self.bounds[block], blocks[block].length);
            let (n, mut values) = ((length - bound.named) as u32, values.min(bound.values));
            if bound.theorem == Theorem::Alternate
                && values == bound.values
                && count_alternate(n, values) < most as f64
            {
                let share = |mut free: Vec<u32>| {
                    free.sort_unstable_by(|a, b| b.cmp(a));
                    Multiplicities { pinned: Vec::new(), free }
                };
                let all: std::collections::BTreeSet<_> =
                    alternate(n, values).into_iter().map(share).collect();
                return all.into_iter().collect();
            } else if bound.pinned.as_ref().is_some_and(|own| own.0.line.gaps().next().is_none()) {
                values = 0;
            }
            // The first shares of blocks with one length are alike, as linked blocks need.
            shares(
                n,
                bound.pinned.as_ref().map_or(0, |own| own.1.len()),
                values,
                if linked[block] { 1 } else { most },
            )
        };
        choices(&(0..blocks.len()).map(own).collect::<Vec<_>>(), most)
    }

    /// The faces that decide.
    pub fn faces(&self) -> Result<Vec<Partition>> {
        let faces = self.some_faces(usize::MAX, limits::PARTITIONS + 1);
        if faces.len() > limits::PARTITIONS { Err(too_many()) } else { Ok(faces) }
    }

    /// Whether some elements are at an end that is not allowed, so that the face only lies in the set's closure.
    pub fn is_relaxed(&self, face: &Partition) -> bool {
        let pins = self
            .bounds
            .iter()
            .zip(face)
            .flat_map(|(bound, share)| bound.pinned.iter().flat_map(|own| &own.1).zip(&share.pinned));
        pins.into_iter().any(|(pin, &count)| count > 0 && pin.value != pin.inner)
    }

    /// The runs of a face. Ends that are not allowed are moved inwards, by the fraction `nudge` of their room.
    pub fn runs(&self, face: &Partition, nudge: &Rational) -> Vec<Run> {
        let own = |(bound, share): (&Bound, &Multiplicities)| {
            let pins = bound.pinned.iter().flat_map(|own| &own.1).zip(&share.pinned).filter(|own| *own.1 > 0);
            let pins = pins.map(|(pin, &count)| {
                (count, Some(Rational::from(&pin.inner - &pin.value) * nudge + &pin.value))
            });
            (bound.named, share.free.iter().map(|&length| (length, None)).chain(pins).collect())
        };
        runs(&self.description, self.bounds.iter().zip(face).map(own).collect())
    }

    /// The set on these runs, in the free ones and then the parameters.
    pub fn piece(&self, runs: &[Run], budget: &Budget) -> Result<ReducedSet> {
        let (piece, images) = restricted(&self.description, runs, budget)?;
        let interior = |(run, image): (&Run, &Polynomial)| {
            let (domain, _) = self.bounds[run.block?].pinned.as_ref().filter(|_| run.value.is_none())?;
            Some(domain.interior(image))
        };
        Ok(piece.and(runs.iter().zip(&images).filter_map(interior)))
    }
}

/// A block's number of named elements, and then the length and the value of each run.
type Layout = (usize, Vec<(u32, Option<Rational>)>);

/// The runs of all coordinates.
pub fn runs(description: &SetAst, blocks: Vec<Layout>) -> Vec<Run> {
    let single = |start| Run { length: 1, start, value: None, block: None };
    let (mut runs, mut start) = (Vec::new(), 0);
    for (block, (named, own)) in blocks.into_iter().enumerate() {
        let first = description.blocks[block].start + named;
        runs.extend((start..first).map(single));
        start = first;
        for (length, value) in own {
            runs.push(Run { length, start, value, block: Some(block) });
            start += length as usize;
        }
    }
    runs.extend((start..description.variables.len()).map(single));
    runs
}

/// The set on some runs, in the free ones and then the parameters. Also the value of each run.
pub fn restricted(
    description: &SetAst,
    runs: &[Run],
    budget: &Budget,
) -> Result<(ReducedSet, Vec<Polynomial>)> {
    let dimension = runs.iter().filter(|run| run.value.is_none()).count() + description.parameters.len();
    let mut variables = coordinates(dimension)?.into_iter();
    let image = |run: &Run| {
        run.value.as_ref().map(|value| Polynomial::constant(dimension, value)).or_else(|| variables.next())
    };
    let mut images: Vec<_> = runs.iter().filter_map(image).collect();
    images.extend(variables);
    let lengths = description.blocks.iter().map(|block| {
        runs.iter()
            .filter(|run| (block.start..block.start + block.length).contains(&run.start))
            .map(|run| run.length)
            .collect()
    });
    let flat = description.restrict(&lengths.collect::<Vec<_>>())?;
    let formula = lowered(&flat.formula, (flat.graph_builder.graph(), &flat.comparisons), &images, budget)?;
    Ok((ReducedSet::new(dimension, vec![formula]), images))
}

/// A point of a face, in all coordinates.
pub fn spread(witness: Witness, runs: &[Run]) -> Witness {
    let mut free = witness.point.into_iter();
    let values = runs
        .iter()
        .filter_map(|run| Some(repeat_n(run.value.clone().or_else(|| free.next())?, run.length as usize)));
    let longest = runs.iter().map(|run| run.length).max().unwrap_or(0);
    Witness {
        point: values.flatten().collect(),
        radius: witness.radius.map(|radius| radius * (Integer::from(longest).sqrt() + 1)),
    }
}
