//! The tree of boxes in which a wall is searched for, and the facets that its open leaves share. A leaf is open
//! unless it is proved to be blocked.

use ridgewalk_certify::planning::{BoxTree, Node, Side};

use super::search_context::Query;

/// The nodes of the start and the goal. They are boxes of zero size that are not part of the tree, whose root is node
/// 0.
pub const ENDS: [usize; 2] = [1, 2];

/// Two open leaves that touch: the upper facet of the first meets the lower facet of the second along `axis`, perhaps
/// across the seam of a circle. If there is no axis, it is the start or the goal, and the leaf that holds that point.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    pub pair: [u32; 2],
    pub axis: Option<u16>,
}

impl Contact {
    pub fn new(pair: [usize; 2], axis: Option<usize>) -> Self {
        Self { pair: pair.map(|node| node as u32), axis: axis.map(|axis| axis as u16) }
    }

    /// The first or the second node of the pair.
    pub fn node(self, k: usize) -> usize {
        self.pair[k] as usize
    }
}

/// A binary tree of boxes that covers the space, with the sides of every node.
pub struct Boxes {
    /// An open leaf is `GoalSide` until the wall is finished.
    pub nodes: Vec<Node>,
    sides: Vec<Side>,
    dimension: usize,
}

/// Where a side is cut. That is its midpoint, unless it is very long: then the cuts move away from the query in
/// geometric progression.
fn middle(query: &Query, j: usize, [low, high]: Side) -> f64 {
    let (near, span) = (query.middle(j), query.spans[j]);
    let reach = span / 2.0 + 2.0 * (low - near).max(near - high).max(0.0);
    if query.is_short(j) || high - low <= 4.0 * reach {
        f64::midpoint(low, high)
    } else {
        near.clamp(low + reach, high - reach)
    }
}

impl Boxes {
    pub fn new(query: &Query) -> Self {
        let points = query.ends.iter().flatten().map(|&x| [x, x]);
        let sides = query.sides.iter().copied().chain(points).collect();
        Self { nodes: vec![Node::GoalSide; 3], sides, dimension: query.sides.len() }
    }

    /// The range of each coordinate in a node's box.
    pub fn sides(&self, node: usize) -> &[Side] {
        &self.sides[node * self.dimension..][..self.dimension]
    }

    /// Whether a node is a leaf that is not blocked.
    pub fn is_open(&self, node: usize) -> bool {
        matches!(self.nodes[node], Node::GoalSide)
    }

    /// The point of a node's box at which each side would be cut.
    pub fn centre(&self, query: &Query, node: usize) -> Vec<f64> {
        self.sides(node).iter().enumerate().map(|(j, &side)| middle(query, j, side)).collect()
    }

    /// The middle of the common facet, as a point of the box `k` of the contact.
    pub fn facet_point(&self, query: &Query, contact: Contact, k: usize) -> Vec<f64> {
        let pairs = self.sides(contact.node(0)).iter().zip(self.sides(contact.node(1))).enumerate();
        let coordinate = |(j, (a, b)): (usize, (&Side, &Side))| match contact.axis {
            None => a[0],
            Some(axis) if usize::from(axis) == j => [a[1], b[0]][k],
            Some(_) => middle(query, j, [a[0].max(b[0]), a[1].min(b[1])]),
        };
        pairs.map(coordinate).collect()
    }

    /// Whether this side is long enough, and near enough to the origin, to be cut in doubles.
    pub fn can_cut(&self, query: &Query, node: usize, axis: usize) -> bool {
        let [low, high] = self.sides(node)[axis];
        let at = middle(query, axis, [low, high]);
        (at - low).min(high - at) > 1e-13 * at.abs().max(query.spans[axis])
            && at.abs() < 1e30 * query.spans[axis]
    }

    /// Cuts a leaf in two. Returns the index of the lower part and the coordinate of the cut. The upper part has the
    /// next index.
    pub fn cut(&mut self, query: &Query, node: usize, axis: usize) -> (usize, f64) {
        let (parts, at) = (self.nodes.len(), middle(query, axis, self.sides(node)[axis]));
        self.nodes[node] = Node::Cut { axis, at, parts };
        for k in 0..2 {
            self.nodes.push(Node::GoalSide);
            self.sides.extend_from_within(node * self.dimension..(node + 1) * self.dimension);
            self.sides[(parts + k) * self.dimension + axis][1 - k] = at;
        }
        (parts, at)
    }

    /// Adds to `found` the contacts between open leaves that replace a contact whose boxes may have been cut.
    pub fn descend(&self, contact: Contact, found: &mut Vec<Contact>) {
        for k in 0..2 {
            let (axis, at, parts) = match self.nodes[contact.node(k)] {
                Node::Cut { axis, at, parts } => (axis, at, parts),
                Node::Blocked(_) => return,
                Node::StartSide | Node::GoalSide => continue,
            };
            let [low, high] = self.sides(contact.node(1 - k))[axis];
            let touching = match contact.axis {
                None => [low < at, low >= at],
                Some(across) if usize::from(across) == axis => [k == 1, k == 0],
                Some(_) => [low < at, high > at],
            };
            for part in (0..2).filter(|&part| touching[part]) {
                let mut inner = contact;
                inner.pair[k] = (parts + part) as u32;
                self.descend(inner, found);
            }
            return;
        }
        found.push(contact);
    }

    /// The finished tree, with the given open leaves on the start's side. A subtree whose leaves are all on one side
    /// becomes a single leaf.
    pub fn wall(&self, is_on_start_side: impl Fn(usize) -> bool) -> BoxTree {
        let mut nodes = self.nodes.clone();
        for node in (0..nodes.len()).rev() {
            nodes[node] = match nodes[node] {
                Node::GoalSide if is_on_start_side(node) => Node::StartSide,
                Node::Cut { parts, .. }
                    if matches!(
                        nodes[parts..parts + 2],
                        [Node::StartSide, Node::StartSide] | [Node::GoalSide, Node::GoalSide]
                    ) =>
                {
                    nodes[parts]
                }
                other => other,
            };
        }
        let (mut kept, mut next) = (vec![nodes[0]], 0);
        while next < kept.len() {
            if let Node::Cut { axis, at, parts } = kept[next] {
                kept[next] = Node::Cut { axis, at, parts: kept.len() };
                kept.extend(&nodes[parts..parts + 2]);
            }
            next += 1;
        }
        BoxTree(kept)
    }
}
