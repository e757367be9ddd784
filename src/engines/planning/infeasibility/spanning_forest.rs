//! The floods from the start and from the goal, and the way between them.

use petgraph::unionfind::UnionFind;

use super::{SeparatorSearch, SpanningForest};
use crate::engines::planning::boxes::{Contact, ENDS};
use crate::engines::planning::search_context::Query;

impl SeparatorSearch {
    /// Kruskal's algorithm, which never joins the start to the goal.
    pub(super) fn flood(&self) -> SpanningForest {
        let mut flood = SpanningForest {
            basins: UnionFind::new(self.depths.len()),
            forest: Vec::new(),
            divide: Vec::new(),
        };
        let mut ends = ENDS.map(|end| end as u32);
        for pass in &self.passes {
            let [a, b] = pass.contact.pair.map(|node| flood.basins.find_mut(node));
            if [a, b] == ends || [b, a] == ends {
                flood.divide.push(*pass);
            } else if a != b {
                flood.basins.union(a, b);
                flood.forest.push(pass.contact);
                ends = ends.map(|end| flood.basins.find_mut(end));
            }
        }
        flood
    }

    /// The corners of the way from the start to the goal over `bridge`, each with the box that the segment to it
    /// is in. Angles are those of the boxes, so each segment has its own first point.
    pub(super) fn chain(
        &self,
        query: &Query,
        mut forest: Vec<Contact>,
        bridge: Contact,
    ) -> Vec<(usize, [Vec<f64>; 2])> {
        forest.push(bridge);
        // A node with one neighbour knows it as the sum of all. Taking such nodes away leaves the way.
        let mut links = vec![(0_u32, 0_usize); self.depths.len()];
        for (place, contact) in forest.iter().enumerate() {
            (0..2).for_each(|k| {
                links[contact.node(k)] = (links[contact.node(k)].0 + 1, links[contact.node(k)].1 ^ place)
            });
        }
        let leave = |links: &mut [(u32, usize)], node: usize| {
            let place = std::mem::take(&mut links[node]).1;
            let k = usize::from(forest[place].node(0) == node);
            let next = forest[place].node(k);
            links[next] = (links[next].0 - 1, links[next].1 ^ place);
            (forest[place], k, next)
        };
        for mut node in 0..links.len() {
            while links[node].0 == 1 && !ENDS.contains(&node) {
                node = leave(&mut links, node).2;
            }
        }
        let (mut node, mut segments) = (ENDS[0], Vec::new());
        while node != ENDS[1] {
            let (contact, k, next) = leave(&mut links, node);
            segments.push((node, [self.boxes.centre(query, node), self.boxes.door(query, contact, 1 - k)]));
            segments.push((next, [self.boxes.door(query, contact, k), self.boxes.centre(query, next)]));
            node = next;
        }
        segments.retain(|segment| !ENDS.contains(&segment.0));
        segments
    }
}
