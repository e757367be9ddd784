//! The search for a wall of blocked boxes.
//!
//! Each contact between open leaves is a short path, with a depth: how far into an obstacle it gets. The
//! leaves are flooded from the start and from the goal, shallow contacts first. Where the two floods meet, a
//! contact is the deepest of a whole chain, so a box around its deepest point is the easiest to block. Only
//! those boxes are cut. If the floods meet in the open, their chain is a path.
//!
//! Conditions count only once such a chain has broken them, and those with few coordinates come first.

mod cuts;
mod spanning_forest;

use petgraph::unionfind::UnionFind;
use ridgewalk_certify::planning::ConfigurationSpace;

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::engines::planning::boxes::{Boxes, Contact, ENDS};
use crate::engines::planning::search_context::{PlanResult, Query, SearchContext, ValidityChecker, between};

/// The most contacts, and the most sides of boxes. Together they take about 600 MB.
const MAX_CONTACTS: usize = 6_000_000;
const MAX_SIDES: usize = 12_000_000;
/// The spacing at which a chain is sampled, in spans.
const SPACING: f64 = 0.004;

/// A contact, with the deepest of its samples.
#[derive(Clone, Copy)]
pub struct SampledContact {
    pub contact: Contact,
    pub depth: f32,
    /// The box that the sample is in, and how many halves of the way it is from the centre to the facet.
    pub sample: [u8; 2],
}

/// The boxes that are reachable from the start and from the goal, once every contact has been taken in order of depth.
pub struct SpanningForest {
    pub basins: UnionFind<u32>,
    /// The passes that joined two basins, and those between the start's and the goal's, shallowest first.
    pub forest: Vec<Contact>,
    pub divide: Vec<SampledContact>,
}

/// A search for a wall, which can be resumed.
pub struct SeparatorSearch {
    boxes: Boxes,
    /// The depth at the centre of each box.
    depths: Vec<f32>,
    /// Shallowest first.
    passes: Vec<SampledContact>,
    /// Contacts that have no depth yet, and may have been cut since.
    fresh: Vec<Contact>,
    active: Vec<usize>,
    /// The most coordinates of an active condition.
    rank: usize,
    rounds: usize,
    stuck: bool,
}

impl SeparatorSearch {
    pub fn new(query: &Query) -> Self {
        let seams =
            (0..query.sides.len()).filter(|&j| query.circular[j]).map(|j| Contact::new([0, 0], Some(j)));
        let fresh = ENDS.iter().map(|&end| Contact::new([end, 0], None)).chain(seams).collect();
        let (boxes, depths) = (Boxes::new(query), vec![f32::NEG_INFINITY; 3]);
        Self {
            boxes,
            depths,
            passes: Vec::new(),
            fresh,
            active: Vec::new(),
            rank: 0,
            rounds: 0,
            stuck: false,
        }
    }

    /// Whether it cannot go on, because the boxes are too many or too small.
    pub fn has_ended(&self) -> bool {
        let sides = self.depths.len() * (self.boxes.sides(0).len() + 3);
        self.stuck || self.passes.len() > MAX_CONTACTS || sides > MAX_SIDES
    }

    /// Goes on until the survey's effort reaches `until`.
    pub fn resume<G: ValidityChecker>(
        &mut self,
        context: &mut SearchContext<G>,
        until: f64,
        budget: &Budget,
    ) -> Result<Option<PlanResult>> {
        while context.effort < until && !self.has_ended() {
            self.rounds += 1;
            self.sound(context, budget)?;
            let SpanningForest { basins, forest, divide } = self.flood();
            context.effort += 1_000.0 + 15.0 * self.passes.len() as f64;
            let Some(lowest) = divide.first() else {
                let wall = self.boxes.wall(|node| basins.equiv(node as u32, ENDS[0] as u32));
                let ends = context.query.exact.each_ref().map(Vec::as_slice);
                let proof = wall.verify(context.checker.space(), ends, || budget.check().is_ok());
                self.stuck = true;
                return budget.check().map(|()| proof.map(PlanResult::Wall));
            };
            let before = (self.depths.len(), self.active.len());
            if lowest.depth <= 0.0 || self.rounds.is_multiple_of(4) {
                let chain = self.chain(&context.query, forest, lowest.contact);
                if let Some(found) = self.follow(context, &chain, lowest.depth.into(), budget)? {
                    return Ok(Some(found));
                }
            }
            if self.active.len() == before.1 {
                for pass in divide.iter().filter(|pass| pass.depth > 0.0) {
                    budget.check()?;
                    let (node, point) = self.sample(&context.query, pass.contact, pass.sample);
                    let cause = context.depth(&point, &self.active).1;
                    self.close_in(context, node, &point, cause);
                }
            }
            self.stuck = before == (self.depths.len(), self.active.len());
        }
        Ok(None)
    }

    fn sample(&self, query: &Query, contact: Contact, [k, halves]: [u8; 2]) -> (usize, Vec<f64>) {
        let (node, door) = (contact.node(k.into()), self.boxes.door(query, contact, k.into()));
        (node, between(&self.boxes.centre(query, node), &door, f64::from(halves) / 2.0))
    }

    /// Brings the passes up to date with the tree.
    fn sound<G: ValidityChecker>(&mut self, context: &mut SearchContext<G>, budget: &Budget) -> Result<()> {
        let Self { boxes, passes, fresh, .. } = self;
        let is_cut = |pass: &mut SampledContact| !(0..2).all(|k| boxes.is_open(pass.contact.node(k)));
        fresh.extend(passes.extract_if(.., is_cut).map(|pass| pass.contact));
        let mut contacts = Vec::new();
        fresh.drain(..).for_each(|contact| boxes.descend(contact, &mut contacts));
        for (count, contact) in contacts.into_iter().enumerate() {
            if count.is_multiple_of(256) {
                budget.report("wall", self.depths.len(), None)?;
            }
            let mut pass = SampledContact { contact, depth: f32::NEG_INFINITY, sample: [0, 0] };
            // The facet counts to the older box, which is most often the larger.
            let older = u8::from(contact.pair[1] < contact.pair[0] || contact.axis.is_none());
            for sample in [[0, 0], [1, 0], [0, 1], [1, 1], [older, 2]] {
                let depth = if sample[1] == 0 || contact.pair[0] == contact.pair[1] {
                    self.depths[contact.node(sample[0].into())]
                } else {
                    context.effort += 100.0;
                    context.depth(&self.sample(&context.query, contact, sample).1, &self.active).0 as f32
                };
                if depth > pass.depth {
                    (pass.depth, pass.sample) = (depth, sample);
                }
            }
            self.passes.push(pass);
        }
        self.passes.sort_by(|a, b| a.depth.total_cmp(&b.depth));
        Ok(())
    }

    /// Walks a chain whose passes are no deeper than `level`, and acts on what is worse than that: it takes up
    /// the conditions, or cuts the boxes. A chain that seems free is put to the proof.
    fn follow<G: ValidityChecker>(
        &mut self,
        context: &mut SearchContext<G>,
        chain: &[(usize, [Vec<f64>; 2])],
        level: f64,
        budget: &Budget,
    ) -> Result<Option<PlanResult>> {
        let known = |condition: &usize| self.active.contains(condition);
        let others = (0..context.checker.space().conditions()).filter(|condition| !known(condition));
        let mut ranks: Vec<_> =
            others.map(|condition| (context.checker.coordinates(condition).len(), condition)).collect();
        ranks.iter_mut().for_each(|entry| entry.0 = entry.0.max(self.rank));
        ranks.retain(|entry| level <= 0.0 || entry.0 == self.rank);
        ranks.sort_unstable();
        let known = self.active.clone();
        let groups =
            ranks.chunk_by(|a, b| a.0 == b.0).map(|group| group.iter().map(|entry| entry.1).collect());
        for (number, group) in [known].into_iter().chain(groups).enumerate().skip(usize::from(level > 0.0)) {
            let mut breaches = Vec::new();
            for (node, [from, to]) in chain {
                budget.check()?;
                let count = (context.query.length(from, to) / SPACING).clamp(4.0, 256.0) as u32;
                let points = (0..=count).map(|k| between(from, to, f64::from(k) / f64::from(count)));
                let deepest = points
                    .map(|point| (context.depth(&point, &group), point))
                    .max_by(|a, b| a.0.0.total_cmp(&b.0.0));
                breaches.extend(
                    deepest.filter(|entry| entry.0.0 > 2.0 * level.max(0.0)).map(|entry| (*node, entry)),
                );
            }
            if number == 0 {
                breaches
                    .iter()
                    .for_each(|(node, ((_, cause), point))| self.close_in(context, *node, point, *cause));
            } else if !breaches.is_empty() {
                self.take_up(context, breaches.iter().map(|entry| entry.1.0.1.condition), budget)?;
            }
            if !breaches.is_empty() {
                return Ok(None);
            }
        }
        if level > 0.0 {
            return Ok(None);
        }
        let mut corners = vec![context.query.ends[0].clone()];
        for (_, [from, to]) in chain {
            corners.push((0..to.len()).map(|j| corners[corners.len() - 1][j] + to[j] - from[j]).collect());
        }
        let gap = match context.prove_shortened(&corners, budget) {
            Ok(route) => return Ok(Some(PlanResult::Path(route))),
            Err(gap) => gap,
        };
        if let Some((condition, at)) = gap.doubt {
            let (node, [from, to]) = &chain[gap.segment];
            let point = between(from, to, at);
            let cause = context.depth(&point, &[condition]).1;
            self.close_in(context, *node, &point, cause);
            if !self.active.contains(&condition) {
                self.take_up(context, [condition].into_iter(), budget)?;
            }
        }
        Ok(None)
    }

    /// Makes conditions count, which changes all depths.
    fn take_up<G: ValidityChecker>(
        &mut self,
        context: &mut SearchContext<G>,
        conditions: impl Iterator<Item = usize>,
        budget: &Budget,
    ) -> Result<()> {
        for condition in conditions {
            self.rank = self.rank.max(context.checker.coordinates(condition).len());
            self.active.extend((!self.active.contains(&condition)).then_some(condition));
        }
        self.fresh.extend(self.passes.drain(..).map(|pass| pass.contact));
        for node in (0..self.depths.len()).filter(|node| !ENDS.contains(node)) {
            if self.boxes.is_open(node) {
                budget.check()?;
                self.examine(context, node, None);
            }
        }
        Ok(())
    }
}
