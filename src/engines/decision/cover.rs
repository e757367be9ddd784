//! The faces that together have a point of a set, if it has any.

use std::iter::repeat_n;

use rug::{Integer, Rational};

use super::block_dependence::{BlockDependence, atoms, conjuncts, linked};
use super::bound::{Bound, Theorem};
use super::decide::Witness;
use super::partitions::{Multiplicities, choices, multiplicities, too_many};
use super::reduced_set::{ReducedSet, coordinates, lowered};
use crate::algebra::polynomial::Polynomial;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::{limits, number};
use crate::engines::symmetric::alternate;
use crate::input::set::{Clause, Relation, SetAst};
use crate::input::symmetric::count_alternate;

/// The multiplicities of the values in each block. They name a face.
pub type Partition = Vec<Multiplicities>;

/// A run of equal coordinates.
pub struct Run {
    pub length: u32,
    /// The index of the first one among all coordinates.
    pub start: usize,
    /// Their value, unless it is a variable of the face.
    pub value: Option<Rational>,
    /// Their block, unless this is a named coordinate.
    pub block: Option<usize>,
}

/// A set, with a bound on the distinct values of each block. The bounds give the faces that decide whether it is
/// empty.
pub struct PartitionCover {
    /// The set, without the families that the fixed values replace.
    pub description: SetAst,
    bounds: Vec<Bound>,
    /// Whether no comparison is strict, in those families or outside them.
    pub is_closed: bool,
}

/// A relation that may stand for `=`, if the set is one equation f = 0. Every face holds the origin. So a face has a
/// zero of f if it has a point where f is zero or has the other sign.
fn sole_relation(description: &SetAst) -> Option<Relation> {
    let &[&Clause::Atom(index)] = &conjuncts(&description.formula)[..] else { return None };
    if description.comparisons[index].relation != Relation::Equal {
        return None;
    }
    let mut strict = description.clone();
    strict.comparisons[index].relation = Relation::Greater;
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
            Some(dependence) if symmetric => Bound::of(&dependence, sole, budget),
            _ => Ok(Bound::none(description, block)),
        };
        let bounds = (0..description.blocks.len()).map(bound).collect::<Result<Vec<_>>>()?;
        let replaced: Vec<usize> = bounds
            .iter()
            .flat_map(|bound| &bound.fixed)
            .flat_map(|fixed_part| fixed_part.0.indices.clone())
            .collect();
        let kept = conjuncts(&description.formula)
            .into_iter()
            .filter(|part| !atoms(part).iter().any(|index| replaced.contains(index)));
        let mut description = description.clone();
        description.formula = Clause::And(kept.cloned().collect());
        let is_closed = description.comparisons.iter().all(|comparison| !comparison.relation.is_strict());
        Ok(Self { description, bounds, is_closed })
    }

    /// The bound of each block, in words.
    pub fn explained(&self) -> Vec<String> {
        let explain = |(bound, block): (&Bound, &crate::input::set::Block)| {
            let Bound { values, theorem, named, .. } = bound;
            let fixed_values =
                bound.fixed.iter().flat_map(|fixed_part| &fixed_part.1).map(|end| number::format(&end.value));
            let besides: Vec<_> =
                fixed_values.chain((*named > 0).then(|| "the named elements".into())).collect();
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

    /// The first `limit` faces with at most so many free values in each block.
    pub fn some_faces(&self, values: usize, limit: usize) -> Vec<Partition> {
        let (blocks, linked) = (&self.description.blocks, linked(&self.description));
        let of_block = |block: usize| {
            let (bound, length) = (&self.bounds[block], blocks[block].length);
            let (n, mut values) = ((length - bound.named) as u32, values.min(bound.values));
            if bound.theorem == Theorem::Alternate
                && values == bound.values
                && count_alternate(n, values) < limit as f64
            {
                let sorted_counts = |mut free: Vec<u32>| {
                    free.sort_unstable_by(|a, b| b.cmp(a));
                    Multiplicities { fixed: Vec::new(), free }
                };
                let all: std::collections::BTreeSet<_> =
                    alternate(n, values).into_iter().map(sorted_counts).collect();
                return all.into_iter().collect();
            } else if bound.fixed.as_ref().is_some_and(|fixed_part| fixed_part.0.line.gaps().next().is_none())
            {
                values = 0;
            }
            // The first multiplicities of blocks with one length are alike, as linked blocks need.
            multiplicities(
                n,
                bound.fixed.as_ref().map_or(0, |fixed_part| fixed_part.1.len()),
                values,
                if linked[block] { 1 } else { limit },
            )
        };
        choices(&(0..blocks.len()).map(of_block).collect::<Vec<_>>(), limit)
    }

    /// All faces that are needed to decide whether the set is empty.
    pub fn faces(&self) -> Result<Vec<Partition>> {
        let faces = self.some_faces(usize::MAX, limits::PARTITIONS + 1);
        if faces.len() > limits::PARTITIONS { Err(too_many()) } else { Ok(faces) }
    }

    /// Whether some elements are at an end that is not allowed, so that the face only lies in the set's closure.
    pub fn is_relaxed(&self, face: &Partition) -> bool {
        let fixed_values = self.bounds.iter().zip(face).flat_map(|(bound, counts)| {
            bound.fixed.iter().flat_map(|fixed_part| &fixed_part.1).zip(&counts.fixed)
        });
        fixed_values.into_iter().any(|(end, &count)| count > 0 && end.value != end.inner)
    }

    /// The runs of a face. Ends that are not allowed are moved inwards, by the fraction `nudge` of their room.
    pub fn runs(&self, face: &Partition, nudge: &Rational) -> Vec<Run> {
        let of_block = |(bound, counts): (&Bound, &Multiplicities)| {
            let fixed_values = bound
                .fixed
                .iter()
                .flat_map(|fixed_part| &fixed_part.1)
                .zip(&counts.fixed)
                .filter(|entry| *entry.1 > 0);
            let fixed_values = fixed_values.map(|(end, &count)| {
                (count, Some(Rational::from(&end.inner - &end.value) * nudge + &end.value))
            });
            (bound.named, counts.free.iter().map(|&length| (length, None)).chain(fixed_values).collect())
        };
        runs(&self.description, self.bounds.iter().zip(face).map(of_block).collect())
    }

    /// The set on these runs, in the free ones and then the parameters.
    pub fn reduced_set(&self, runs: &[Run], budget: &Budget) -> Result<ReducedSet> {
        let (reduced_set, images) = restricted(&self.description, runs, budget)?;
        let interior = |(run, image): (&Run, &Polynomial)| {
            let (domain, _) = self.bounds[run.block?].fixed.as_ref().filter(|_| run.value.is_none())?;
            Some(domain.interior(image))
        };
        Ok(reduced_set.and(runs.iter().zip(&images).filter_map(interior)))
    }
}

/// A block's number of named elements, and then the length and the value of each run.
type BlockRuns = (usize, Vec<(u32, Option<Rational>)>);

/// The runs of all coordinates.
pub fn runs(description: &SetAst, blocks: Vec<BlockRuns>) -> Vec<Run> {
    let single = |start| Run { length: 1, start, value: None, block: None };
    let (mut runs, mut start) = (Vec::new(), 0);
    for (block, (named, of_block)) in blocks.into_iter().enumerate() {
        let first = description.blocks[block].start + named;
        runs.extend((start..first).map(single));
        start = first;
        for (length, value) in of_block {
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
    let expanded = description.restrict(&lengths.collect::<Vec<_>>())?;
    let formula =
        lowered(&expanded.formula, (expanded.graph_builder.graph(), &expanded.comparisons), &images, budget)?;
    Ok((ReducedSet::new(dimension, vec![formula]), images))
}

/// A point of a face, in all coordinates.
pub fn in_all_coordinates(witness: Witness, runs: &[Run]) -> Witness {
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
