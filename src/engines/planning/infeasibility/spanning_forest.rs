//! The minimum spanning forest of the open boxes, and the chain of boxes that leads through it from the start to the
//! goal.

use petgraph::unionfind::UnionFind;

use super::{SeparatorSearch, SpanningForest};
use crate::engines::planning::boxes::{Contact, ENDS};
use crate::engines::planning::search_context::Query;

impl SeparatorSearch {
    /// Kruskal's algorithm, except that the start's tree is never joined to the goal's.
    pub(super) fn spanning_forest(&self) -> SpanningForest {
        let mut spanning = SpanningForest {
            components: UnionFind::new(self.depths.len()),
            forest: Vec::new(),
            bridges: Vec::new(),
        };
        let mut ends = ENDS.map(|end| end as u32);
        for sampled in &self.contacts {
            let [a, b] = sampled.contact.pair.map(|node| spanning.components.find_mut(node));
            if [a, b] == ends || [b, a] == ends {
                spanning.bridges.push(*sampled);
            } else if a != b {
                spanning.components.union(a, b);
                spanning.forest.push(sampled.contact);
                ends = ends.map(|end| spanning.components.find_mut(end));
            }
        }
        spanning
    }

    /// The segments of the chain from the start to the goal over `bridge`, each with the box that it is in. Angles
    /// are in the range of that box, so across a seam a segment need not start where the one before it ends.
    pub(super) fn chain(
        &self,
        query: &Query,
        mut forest: Vec<Contact>,
        bridge: Contact,
    ) -> Vec<(usize, [Vec<f64>; 2])> {
        forest.push(bridge);
        // Each node keeps its degree and the XOR of the indices of its edges, which for degree 1 is the index of its one
        // edge. Removing such nodes, other than the start and the goal, leaves just the chain.
        let mut incident = vec![(0_u32, 0_usize); self.depths.len()];
        for (index, contact) in forest.iter().enumerate() {
            (0..2).for_each(|k| {
                incident[contact.node(k)] =
                    (incident[contact.node(k)].0 + 1, incident[contact.node(k)].1 ^ index)
            });
        }
        let remove_leaf = |incident: &mut [(u32, usize)], node: usize| {
            let index = std::mem::take(&mut incident[node]).1;
            let k = usize::from(forest[index].node(0) == node);
            let next = forest[index].node(k);
            incident[next] = (incident[next].0 - 1, incident[next].1 ^ index);
            (forest[index], k, next)
        };
        for mut node in 0..incident.len() {
            while incident[node].0 == 1 && !ENDS.contains(&node) {
                node = remove_leaf(&mut incident, node).2;
            }
        }
        let (mut node, mut segments) = (ENDS[0], Vec::new());
        while node != ENDS[1] {
            let (contact, k, next) = remove_leaf(&mut incident, node);
            segments.push((
                node,
                [self.boxes.centre(query, node), self.boxes.facet_point(query, contact, 1 - k)],
            ));
            segments
                .push((next, [self.boxes.facet_point(query, contact, k), self.boxes.centre(query, next)]));
            node = next;
        }
        segments.retain(|segment| !ENDS.contains(&segment.0));
        segments
    }
}
