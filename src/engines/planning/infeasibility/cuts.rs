//! Cuts the boxes of the search for a wall until they can be proved to be blocked.

use ridgewalk_certify::planning::{BlockingCondition, ConfigurationSpace, Node};

use super::SeparatorSearch;
use crate::engines::planning::boxes::{Contact, ENDS};
use crate::engines::planning::search_context::{CHECKS_PER_BOX, SearchContext, ValidityChecker};

/// How often a leaf is cut at most in one round.
const MAX_CUTS: usize = 3;

impl SeparatorSearch {
    /// Finds the depth at the centre of a leaf, and blocks the leaf if it can.
    pub(super) fn examine<G: ValidityChecker>(
        &mut self,
        context: &mut SearchContext<G>,
        node: usize,
        suspect: Option<BlockingCondition>,
    ) {
        let (depth, cause) = context.depth(&self.boxes.centre(&context.query, node), &self.active);
        self.depths[node] = depth as f32;
        let causes = [Some(cause), suspect.filter(|&suspect| suspect != cause)];
        for cause in causes.into_iter().flatten().filter(|_| depth > 0.0) {
            context.charge(CHECKS_PER_BOX);
            if context.checker.space().depth(self.boxes.sides(node), cause) > 0.0 {
                self.boxes.nodes[node] = Node::Blocked(cause);
                return;
            }
        }
    }

    /// The axis along which a cut most raises the proved depth of a leaf towards the depth at `point`. Long sides get
    /// a small bonus, since it may take two cuts to gain anything.
    fn worst_side<G: ValidityChecker>(
        &self,
        context: &mut SearchContext<G>,
        node: usize,
        point: &[f64],
        cause: BlockingCondition,
    ) -> Option<usize> {
        let mut axes = context.checker.coordinates(cause.condition);
        axes.retain(|&j| self.boxes.can_cut(&context.query, node, j));
        context.charge(CHECKS_PER_BOX * (axes.len() + 2) as f64);
        let (space, spans, mut sides) =
            (context.checker.space(), &context.query.spans, self.boxes.sides(node).to_vec());
        let lengths: Vec<f64> =
            sides.iter().zip(spans).map(|([low, high], span)| ((high - low) / span).min(1e30)).collect();
        let longest = axes.iter().map(|&j| lengths[j]).fold(0.0, f64::max);
        let now = space.depth(&sides, cause);
        let range = space.depth(&Vec::from_iter(point.iter().map(|&x| [x, x])), cause) - now;
        let scores = axes.iter().map(|&j| {
            let side = std::mem::replace(&mut sides[j], [point[j]; 2]);
            let gain = (space.depth(&sides, cause) - now) / range;
            sides[j] = side;
            let bonus = if side[1] - side[0] == f64::INFINITY {
                1.0 + 1.0 / (1.0 + side[0].abs().min(side[1].abs()).min(1e30))
            } else {
                lengths[j] / longest
            };
            let whole = f64::from(side == [f64::NEG_INFINITY, f64::INFINITY]);
            (if gain > 0.0 { gain.min(1.0) } else { 0.0 } + 0.05 * (bonus + whole), j)
        });
        scores.max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }

    /// Cuts an open leaf a few times, towards a point where a condition fails.
    pub(super) fn refine_towards<G: ValidityChecker>(
        &mut self,
        context: &mut SearchContext<G>,
        mut node: usize,
        point: &[f64],
        cause: BlockingCondition,
    ) {
        for _ in 0..MAX_CUTS {
            let open = Some(node).filter(|&node| self.boxes.is_open(node) && !ENDS.contains(&node));
            let Some(axis) = open.and_then(|node| self.worst_side(context, node, point, cause)) else {
                return;
            };
            let (parts, at) = self.boxes.cut(&context.query, node, axis);
            self.depths.extend([0.0; 2]);
            self.pending.push(Contact::new([parts, parts + 1], Some(axis)));
            (parts..parts + 2).for_each(|part| self.examine(context, part, Some(cause)));
            node = parts + usize::from(point[axis] >= at);
        }
    }
}
