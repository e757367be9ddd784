//! Two random trees that grow towards each other (Kuffner and LaValle, *RRT-Connect*).

use ridgewalk_certify::planning::CertifiedPath;

use super::search_context::{Query, SearchContext, ValidityChecker, between};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::random::Random;

/// The longest edge, and the spacing at which an edge is sampled, in spans.
const STRIDE: f64 = 0.2;
const SPACING: f64 = 0.006;
/// After this many paths that seemed free at their samples but were not proved, each new edge is proved.
const MAX_FALSE_PATHS: usize = 4;
/// The most coordinates that a tree stores.
const MAX_VALUES: usize = 1 << 22;

struct Tree {
    /// One list for each coordinate, so that the search for the nearest node vectorises.
    columns: Vec<Vec<f64>>,
    /// A parent comes before its children. The root is its own parent.
    parents: Vec<usize>,
    distances: Vec<f64>,
}

impl Tree {
    fn new(root: &[f64]) -> Self {
        Self { columns: root.iter().map(|&x| vec![x]).collect(), parents: vec![0], distances: Vec::new() }
    }

    fn point(&self, node: usize) -> Vec<f64> {
        self.columns.iter().map(|column| column[node]).collect()
    }

    fn add(&mut self, parent: usize, point: &[f64]) -> usize {
        self.columns.iter_mut().zip(point).for_each(|(column, &x)| column.push(x));
        self.parents.push(parent);
        self.parents.len() - 1
    }

    fn nearest(&mut self, query: &Query, point: &[f64]) -> usize {
        self.distances.clear();
        self.distances.resize(self.parents.len(), 0.0);
        for (j, column) in self.columns.iter().enumerate() {
            let (scale, target, pairs) =
                (query.spans[j].recip(), point[j], self.distances.iter_mut().zip(column));
            if query.circular[j] {
                pairs.for_each(|(sum, &x)| *sum += (query.offset(j, x, target) * scale).powi(2));
            } else {
                pairs.for_each(|(sum, &x)| *sum += ((target - x) * scale).powi(2));
            }
        }
        // Distances are not negative, so their bits are in the same order, and integers vectorise.
        let least = self.distances.iter().map(|distance| distance.to_bits() as i64).min();
        self.distances.iter().position(|distance| Some(distance.to_bits() as i64) == least).unwrap_or(0)
    }

    /// The nodes from this one back to the root.
    fn branch(&self, node: usize) -> Vec<usize> {
        std::iter::successors(Some(node), |&node| (node > 0).then(|| self.parents[node])).collect()
    }

    /// Removes a node other than the root, with all its descendants.
    fn prune(&mut self, node: usize) {
        let (mut kept, mut indices) = (Self::new(&self.point(0)), vec![Some(0)]);
        for other in 1..self.parents.len() {
            let parent = indices[self.parents[other]].filter(|_| other != node);
            indices.push(parent.map(|parent| kept.add(parent, &self.point(other))));
        }
        *self = kept;
    }
}

/// A search for a path, which can be resumed.
pub struct RrtConnect {
    /// From the start and from the goal.
    trees: [Tree; 2],
    random: Random,
    rounds: usize,
    false_paths: usize,
}

impl RrtConnect {
    pub fn new(query: &Query, seed: u64) -> Self {
        let trees = query.ends.each_ref().map(|end| Tree::new(end));
        Self { trees, random: Random::new(seed), rounds: 0, false_paths: 0 }
    }

    /// Whether a tree has reached its limit on memory.
    pub fn is_full(&self) -> bool {
        self.trees.iter().any(|tree| tree.parents.len() * tree.columns.len() > MAX_VALUES)
    }

    /// A random point, and the longest stride towards it. On long axes the range varies, and grows with time.
    fn sample(&mut self, query: &Query) -> (Vec<f64>, f64) {
        let widest = 1 + u64::from(self.rounds.ilog2()) / 2;
        let range = f64::from(1 << (self.random.next() % widest).min(self.random.next() % widest));
        let coordinate = |j: usize| {
            let ([low, high], unit) = (query.sides[j], self.random.signed_unit());
            if query.is_short(j) {
                f64::midpoint(low, high) + unit * (high - low) / 2.0
            } else {
                (query.middle(j) + unit * range * query.spans[j] / 2.0).clamp(low, high)
            }
        };
        let point = (0..query.sides.len()).map(coordinate).collect();
        let is_long = (0..query.sides.len()).any(|j| !query.is_short(j));
        // A short stride now and then gets through a narrow passage.
        let shrink = [1.0, 1.0, 0.5, 0.15][(self.random.next() % 4) as usize];
        (point, STRIDE * shrink * if is_long { range } else { 1.0 })
    }

    /// Grows a tree towards a target by at most `steps` edges. Returns the last new node, and whether that is
    /// the target.
    fn grow<G: ValidityChecker>(
        &mut self,
        context: &mut SearchContext<G>,
        side: usize,
        (target, stride): (&[f64], f64),
        steps: usize,
        budget: &Budget,
    ) -> Option<(usize, bool)> {
        let tree = &mut self.trees[side];
        context.effort += 200.0 + (tree.parents.len() * (2 + target.len())) as f64 * 0.8;
        let (mut node, mut reached) = (tree.nearest(&context.query, target), None);
        let mut here = tree.point(node);
        let target = context.query.beside(&here, target);
        for _ in 0..steps {
            let share = (stride / context.query.length(&here, &target)).min(1.0);
            let next = between(&here, &target, share);
            let free = context.is_free(&next)
                && context.segment_seems_free(&here, &next, SPACING * (stride / STRIDE).max(1.0))
                && (self.false_paths < MAX_FALSE_PATHS || context.proves(&here, &next, budget));
            if !free {
                break;
            }
            (node, here) = (tree.add(node, &next), next);
            reached = Some((node, share == 1.0));
            if share == 1.0 {
                break;
            }
        }
        reached
    }

    /// Proves the path through two nodes that are the same point, or cuts the edge at which that fails.
    fn join<G: ValidityChecker>(
        &mut self,
        context: &mut SearchContext<G>,
        nodes: [usize; 2],
        budget: &Budget,
    ) -> Option<CertifiedPath> {
        let [out, back] = [0, 1].map(|side| self.trees[side].branch(nodes[side]));
        let mut corners: Vec<Vec<f64>> = out.iter().rev().map(|&node| self.trees[0].point(node)).collect();
        let mut edges: Vec<(usize, usize)> = out.iter().rev().skip(1).map(|&node| (0, node)).collect();
        for pair in back.windows(2) {
            let (from, to) = (self.trees[1].point(pair[0]), self.trees[1].point(pair[1]));
            corners.push((0..from.len()).map(|j| corners[corners.len() - 1][j] + to[j] - from[j]).collect());
            edges.push((1, pair[0]));
        }
        let unproved = match context.prove_shortened(&corners, budget) {
            Ok(path) => return Some(path),
            Err(unproved) => unproved,
        };
        let (side, node) = edges[unproved.segment];
        self.trees[side].prune(node);
        self.false_paths += 1;
        None
    }

    /// Continues the search until the context's effort reaches `until`.
    pub fn resume<G: ValidityChecker>(
        &mut self,
        context: &mut SearchContext<G>,
        until: f64,
        budget: &Budget,
    ) -> Result<Option<CertifiedPath>> {
        while context.effort < until && !self.is_full() {
            if self.rounds.is_multiple_of(16) {
                budget.check()?;
            }
            self.rounds += 1;
            // The smaller tree is likelier to be confined, so it gets most of the samples.
            let smaller = usize::from(self.trees[1].parents.len() < self.trees[0].parents.len());
            let side = smaller ^ usize::from(self.rounds.is_multiple_of(8));
            let (target, stride) = self.sample(&context.query);
            let Some((node, _)) = self.grow(context, side, (&target, stride), 1, budget) else { continue };
            let target = (&self.trees[side].point(node)[..], stride.max(STRIDE));
            if let Some((other, true)) = self.grow(context, 1 - side, target, 1_000, budget)
                && let Some(path) =
                    self.join(context, if side == 0 { [node, other] } else { [other, node] }, budget)
            {
                return Ok(Some(path));
            }
        }
        Ok(None)
    }
}
