//! A bounding volume hierarchy of boxes that are parallel to the axes.
//!
//! The box of a node is made of the least and the greatest coordinates below it. No rounding takes part in that, so it
//! holds every item of the node exactly, however the items were divided.

use std::array::from_fn;

use super::Vector;
use crate::arithmetic::{Ball, Enclosure, Field, Float};

/// A closed box that is parallel to the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Aabb {
    /// The least coordinates.
    pub low: Vector,
    /// The greatest coordinates.
    pub high: Vector,
}

impl Aabb {
    /// The box that holds just this point.
    pub fn at(point: Vector) -> Self {
        Self { low: point, high: point }
    }

    /// A box whose interior is proved to hold every member of an enclosure. A side that is not proved is infinite.
    pub(super) fn around<T: Float>(point: &[Ball<T>; 3]) -> Self {
        let end = |x: &Ball<T>| {
            let (mid, radius) = (x.mid().to_f64(), x.radius().to_f64());
            let guess = mid + 1.01 * radius + 1e-12 * mid.abs() + 1e-100;
            if guess.is_finite() && Ball::from_f64(guess).sub(x).proved_positive() {
                guess
            } else {
                f64::INFINITY
            }
        };
        Self { low: point.each_ref().map(|x| -end(&x.neg())), high: point.each_ref().map(end) }
    }

    /// The least box that holds both.
    pub fn union(self, other: Self) -> Self {
        Self {
            low: from_fn(|k| self.low[k].min(other.low[k])),
            high: from_fn(|k| self.high[k].max(other.high[k])),
        }
    }

    /// Enclosures of its centre and of half of its sides.
    pub(super) fn centre_and_halves<T: Float>(&self) -> [[Ball<T>; 3]; 2] {
        let (low, high, half) =
            (self.low.map(Ball::from_f64), self.high.map(Ball::from_f64), T::from_f64(0.5));
        [from_fn(|k| high[k].add(&low[k]).scale(&half)), from_fn(|k| high[k].sub(&low[k]).scale(&half))]
    }

    /// An enclosure of all its points.
    pub(super) fn enclosure<T: Float>(&self) -> [Ball<T>; 3] {
        let [centre, halves] = self.centre_and_halves();
        from_fn(|k| centre[k].widen(&halves[k].magnitude()))
    }

    /// Whether it is proved to hold no member of an enclosure.
    pub(super) fn excludes<T: Float>(&self, point: &[Ball<T>; 3]) -> bool {
        (0..3).any(|k| {
            point[k].sub(&Ball::from_f64(self.high[k])).proved_positive()
                || Ball::from_f64(self.low[k]).sub(&point[k]).proved_positive()
        })
    }
}

/// A node of a hierarchy. The default stands for a shape that has no hierarchy.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Node {
    /// The nodes are numbered in depth-first order.
    pub index: u32,
    /// Where its items start in the hierarchy's order.
    start: u32,
    /// The number of its items.
    pub count: u32,
}

impl Node {
    /// The two halves, unless it is a leaf. A subtree with n items has 2n - 1 nodes.
    pub fn children(self) -> Option<[Self; 2]> {
        let Self { index, start, count } = self;
        let half = count / 2;
        (half > 0).then_some([
            Self { index: index + 1, start, count: half },
            Self { index: index + 2 * half, start: start + half, count: count - half },
        ])
    }

    /// The two pairs of nodes that make up a pair, if the node on one `side` is replaced by each of its children.
    pub fn split_pair(nodes: [Self; 2], side: usize, second_first: bool) -> Option<[[Self; 2]; 2]> {
        let [first, second] = nodes[side].children()?;
        let children = if second_first { [second, first] } else { [first, second] };
        Some(children.map(|child| from_fn(|k| if k == side { child } else { nodes[k] })))
    }
}

/// A balanced binary tree with one item in each leaf.
#[derive(Debug)]
pub(super) struct Bvh {
    boxes: Vec<Aabb>,
    order: Vec<u32>,
}

impl Bvh {
    /// The hierarchy of `count` items, each with a finite box. There must be at least one, and fewer than 2^31.
    pub fn new(count: usize, bounds: impl Fn(usize) -> Aabb) -> Self {
        assert!((1..1 << 31).contains(&count));
        let mut items: Vec<_> =
            (0..count).map(|item| (bounds(item).centre().map(|x| x as f32), item as u32)).collect();
        super::propose::order_by_medians(&mut items);
        let order: Vec<u32> = items.into_iter().map(|item| item.1).collect();
        let mut is_seen = vec![false; count];
        assert!(order.iter().all(|&item| !std::mem::replace(&mut is_seen[item as usize], true)));
        let mut bvh = Self { boxes: vec![Aabb::at([0.0; 3]); 2 * count - 1], order };
        bvh.fit(bvh.root(), &bounds);
        bvh
    }

    fn fit(&mut self, node: Node, bounds: &impl Fn(usize) -> Aabb) -> Aabb {
        let fitted = match node.children() {
            Some([left, right]) => self.fit(left, bounds).union(self.fit(right, bounds)),
            None => bounds(self.item(node)),
        };
        self.boxes[node.index as usize] = fitted;
        fitted
    }

    pub fn root(&self) -> Node {
        Node { index: 0, start: 0, count: self.order.len() as u32 }
    }

    pub fn bounds(&self, node: Node) -> &Aabb {
        &self.boxes[node.index as usize]
    }

    pub fn items(&self, node: Node) -> &[u32] {
        &self.order[node.start as usize..][..node.count as usize]
    }

    /// The item of a leaf.
    pub fn item(&self, node: Node) -> usize {
        self.order[node.start as usize] as usize
    }

    /// Whether every item under `node` either has a box above it, or its own, for which `is_settled` holds, or else
    /// passes `test`.
    pub fn all(
        &self,
        node: Node,
        is_settled: &impl Fn(&Aabb) -> bool,
        test: &mut impl FnMut(Node) -> bool,
    ) -> bool {
        is_settled(self.bounds(node))
            || match node.children() {
                Some([left, right]) => self.all(left, is_settled, test) && self.all(right, is_settled, test),
                None => test(node),
            }
    }
}
