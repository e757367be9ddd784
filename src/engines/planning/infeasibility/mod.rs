//! The search for a wall: a set of blocked boxes that separates the start from the goal.
//!
//! The open leaves of a tree of boxes are the vertices of a graph, whose edges are their contacts. Each contact
//! stands for a short path between two centres, and its weight is the greatest penetration depth that is sampled on
//! that path. Kruskal's algorithm grows a minimum spanning forest in which the start and the goal stay apart. A
//! contact that would join their two trees is a bridge. It is the deepest contact of a whole chain from the start to
//! the goal, so a box around its deepest point is the easiest to block, and only those boxes are cut. If a bridge is
//! free of collisions, its chain is a candidate for a path. If there is no bridge, the blocked boxes are a wall.
//!
//! A condition is active, and counts towards the depths, only once some chain has violated it. Conditions that depend
//! on few coordinates are activated first.

mod cuts;
mod spanning_forest;

use petgraph::unionfind::UnionFind;
use ridgewalk_certify::planning::ConfigurationSpace;

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::engines::planning::boxes::{Boxes, Contact, ENDS};
use crate::engines::planning::search_context::{PlanResult, Query, SearchContext, ValidityChecker, between};

/// The limits on the number of contacts and of sides of boxes. Together they take about 600 MB.
const MAX_CONTACTS: usize = 6_000_000;
const MAX_SIDES: usize = 12_000_000;
/// The spacing at which a chain is sampled, in spans.
const SPACING: f64 = 0.004;

/// A contact, with the deepest of its samples.
#[derive(Clone, Copy)]
pub struct SampledContact {
    pub contact: Contact,
    pub depth: f32,
    /// Which of the two boxes the sample is in, and its position there: 0 at the centre, 1 half way, and 2 on the
    /// facet.
    pub sample: [u8; 2],
}

/// A minimum spanning forest of the open leaves, in which the start and the goal are in different trees.
pub struct SpanningForest {
    /// The leaves of each tree.
    pub components: UnionFind<u32>,
    /// The edges of the trees.
    pub forest: Vec<Contact>,
    /// The contacts between the start's tree and the goal's, shallowest first.
    pub bridges: Vec<SampledContact>,
}

/// A search for a wall, which can be resumed.
pub struct SeparatorSearch {
    boxes: Boxes,
    /// The depth at the centre of each box.
    depths: Vec<f32>,
    /// The contacts whose depth is known, shallowest first.
    contacts: Vec<SampledContact>,
    /// Contacts that have no depth yet, and may have been cut since.
    pending: Vec<Contact>,
    /// The conditions that count towards the depths.
    active: Vec<usize>,
    /// The greatest number of coordinates that an active condition depends on.
    rank: usize,
    rounds: usize,
    is_stuck: bool,
}

impl SeparatorSearch {
    pub fn new(query: &Query) -> Self {
        let seams =
            (0..query.sides.len()).filter(|&j| query.circular[j]).map(|j| Contact::new([0, 0], Some(j)));
        let pending = ENDS.iter().map(|&end| Contact::new([end, 0], None)).chain(seams).collect();
        let (boxes, depths) = (Boxes::new(query), vec![f32::NEG_INFINITY; 3]);
        Self {
            boxes,
            depths,
            contacts: Vec::new(),
            pending,
            active: Vec::new(),
            rank: 0,
            rounds: 0,
            is_stuck: false,
        }
    }

    /// Whether it cannot go on, because the boxes are too many or too small.
    pub fn has_ended(&self) -> bool {
        let sides = self.depths.len() * (self.boxes.sides(0).len() + 3);
        self.is_stuck || self.contacts.len() > MAX_CONTACTS || sides > MAX_SIDES
    }

    /// Continues the search until the context's effort reaches `until`.
    pub fn resume<G: ValidityChecker>(
        &mut self,
        context: &mut SearchContext<G>,
        until: f64,
        budget: &Budget,
    ) -> Result<Option<PlanResult>> {
        while context.effort < until && !self.has_ended() {
            self.rounds += 1;
            self.update_contacts(context, budget)?;
            let SpanningForest { components, forest, bridges } = self.spanning_forest();
            context.effort += 1_000.0 + 15.0 * self.contacts.len() as f64;
            let Some(shallowest) = bridges.first() else {
                let wall = self.boxes.wall(|node| components.equiv(node as u32, ENDS[0] as u32));
                let ends = context.query.exact.each_ref().map(Vec::as_slice);
                let proof = wall.verify(context.checker.space(), ends, || budget.check().is_ok());
                self.is_stuck = true;
                return budget.check().map(|()| proof.map(PlanResult::Wall));
            };
            let before = (self.depths.len(), self.active.len());
            if shallowest.depth <= 0.0 || self.rounds.is_multiple_of(4) {
                let chain = self.chain(&context.query, forest, shallowest.contact);
                if let Some(found) = self.check_chain(context, &chain, shallowest.depth.into(), budget)? {
                    return Ok(Some(found));
                }
            }
            if self.active.len() == before.1 {
                for sampled in bridges.iter().filter(|sampled| sampled.depth > 0.0) {
                    budget.check()?;
                    let (node, point) = self.sample(&context.query, sampled.contact, sampled.sample);
                    let cause = context.depth(&point, &self.active).1;
                    self.refine_towards(context, node, &point, cause);
                }
            }
            self.is_stuck = before == (self.depths.len(), self.active.len());
        }
        Ok(None)
    }

    /// The box and the point of a sample. See [`SampledContact::sample`].
    fn sample(&self, query: &Query, contact: Contact, [k, halves]: [u8; 2]) -> (usize, Vec<f64>) {
        let (node, facet_point) = (contact.node(k.into()), self.boxes.facet_point(query, contact, k.into()));
        (node, between(&self.boxes.centre(query, node), &facet_point, f64::from(halves) / 2.0))
    }

    /// Replaces the contacts whose boxes have been cut or blocked, and samples the new ones.
    fn update_contacts<G: ValidityChecker>(
        &mut self,
        context: &mut SearchContext<G>,
        budget: &Budget,
    ) -> Result<()> {
        let Self { boxes, contacts, pending, .. } = self;
        let is_cut = |sampled: &mut SampledContact| !(0..2).all(|k| boxes.is_open(sampled.contact.node(k)));
        pending.extend(contacts.extract_if(.., is_cut).map(|sampled| sampled.contact));
        let mut found = Vec::new();
        pending.drain(..).for_each(|contact| boxes.descend(contact, &mut found));
        for (count, contact) in found.into_iter().enumerate() {
            if count.is_multiple_of(256) {
                budget.report("wall", self.depths.len(), None)?;
            }
            let mut sampled = SampledContact { contact, depth: f32::NEG_INFINITY, sample: [0, 0] };
            // The facet counts to the older box, which is most often the larger.
            let older = u8::from(contact.pair[1] < contact.pair[0] || contact.axis.is_none());
            for sample in [[0, 0], [1, 0], [0, 1], [1, 1], [older, 2]] {
                let depth = if sample[1] == 0 || contact.pair[0] == contact.pair[1] {
                    self.depths[contact.node(sample[0].into())]
                } else {
                    context.effort += 100.0;
                    context.depth(&self.sample(&context.query, contact, sample).1, &self.active).0 as f32
                };
                if depth > sampled.depth {
                    (sampled.depth, sampled.sample) = (depth, sample);
                }
            }
            self.contacts.push(sampled);
        }
        self.contacts.sort_by(|a, b| a.depth.total_cmp(&b.depth));
        Ok(())
    }

    /// Samples a chain whose contacts are no deeper than `level`. Where it is much deeper than that, the boxes are
    /// cut if the violated condition is active, and otherwise the condition is activated. If the chain seems free,
    /// this tries to prove it as a path.
    fn check_chain<G: ValidityChecker>(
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
        for (index, group) in [known].into_iter().chain(groups).enumerate().skip(usize::from(level > 0.0)) {
            let mut violations = Vec::new();
            for (node, [from, to]) in chain {
                budget.check()?;
                let count = (context.query.length(from, to) / SPACING).clamp(4.0, 256.0) as u32;
                let points = (0..=count).map(|k| between(from, to, f64::from(k) / f64::from(count)));
                let deepest = points
                    .map(|point| (context.depth(&point, &group), point))
                    .max_by(|a, b| a.0.0.total_cmp(&b.0.0));
                violations.extend(
                    deepest.filter(|entry| entry.0.0 > 2.0 * level.max(0.0)).map(|entry| (*node, entry)),
                );
            }
            if index == 0 {
                violations.iter().for_each(|(node, ((_, cause), point))| {
                    self.refine_towards(context, *node, point, *cause)
                });
            } else if !violations.is_empty() {
                self.activate(context, violations.iter().map(|entry| entry.1.0.1.condition), budget)?;
            }
            if !violations.is_empty() {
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
        let unproved = match context.prove_shortened(&corners, budget) {
            Ok(path) => return Ok(Some(PlanResult::Path(path))),
            Err(unproved) => unproved,
        };
        if let Some((condition, at)) = unproved.failure {
            let (node, [from, to]) = &chain[unproved.segment];
            let point = between(from, to, at);
            let cause = context.depth(&point, &[condition]).1;
            self.refine_towards(context, *node, &point, cause);
            if !self.active.contains(&condition) {
                self.activate(context, [condition].into_iter(), budget)?;
            }
        }
        Ok(None)
    }

    /// Activates conditions, and computes all depths again.
    fn activate<G: ValidityChecker>(
        &mut self,
        context: &mut SearchContext<G>,
        conditions: impl Iterator<Item = usize>,
        budget: &Budget,
    ) -> Result<()> {
        for condition in conditions {
            self.rank = self.rank.max(context.checker.coordinates(condition).len());
            self.active.extend((!self.active.contains(&condition)).then_some(condition));
        }
        self.pending.extend(self.contacts.drain(..).map(|sampled| sampled.contact));
        for node in (0..self.depths.len()).filter(|node| !ENDS.contains(node)) {
            if self.boxes.is_open(node) {
                budget.check()?;
                self.examine(context, node, None);
            }
        }
        Ok(())
    }
}
