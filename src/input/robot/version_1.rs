//! The migration of walls from certificates of format version 1.
//!
//! Those index the pairs and the spheres in another way. The new indices are only proposals, which the kernel checks.

use ridgewalk_certify::planning::{BlockingCondition, Body, Node};

use super::robot_space::RobotSpace;

/// The pairs of version 1: for each link, the obstacles and then the earlier links that it must not touch. Bodies could
/// touch if the scene's matrix said so, and links also if the SRDF did.
fn pairs(space: &RobotSpace) -> Vec<(usize, Body)> {
    let (setup, mut pairs) = (&space.setup, Vec::new());
    for (link, &padded) in space.padded_links.iter().enumerate() {
        let name = &space.links[link].name;
        let is_checked =
            |other: &str| !setup.allowed.as_ref().is_some_and(|matrix| matrix.allows(name, other));
        let obstacles = (0..space.obstacles.len()).filter(|&obstacle| is_checked(&space.obstacles[obstacle]));
        pairs.extend(obstacles.map(|obstacle| (padded, Body::Obstacle(obstacle))));
        let earlier = (0..link).map(|other| (other, &space.links[other].name));
        let earlier =
            earlier.filter(|other| is_checked(other.1) && !setup.semantics.allowed.allows(name, other.1));
        pairs.extend(earlier.map(|other| (link, Body::Link(other.0))));
    }
    pairs
}

/// Version 1 numbered the spheres through all links, with one more after those of each link.
pub fn migrate_wall(space: &RobotSpace, nodes: &[Node]) -> Vec<Node> {
    let (tree, old_pairs) = (space.free_space.tree(), pairs(space));
    let conditions: std::collections::BTreeMap<_, _> = tree.pairs.iter().zip(0..).collect();
    let (mut first_spheres, mut count) = (vec![0; tree.links.len()], 0);
    for (link, &padded) in space.padded_links.iter().enumerate() {
        (first_spheres[link], first_spheres[padded]) = (count, count);
        count += tree.links[link].parts.len() as u32 + 1;
    }
    let migrate = |old: BlockingCondition| {
        let pair @ (link, body) = old_pairs.get(old.condition)?;
        let other = if let Body::Link(other) = body { first_spheres[*other] } else { 0 };
        let parts = [old.parts[0].checked_sub(first_spheres[*link])?, old.parts[1].checked_sub(other)?];
        Some(BlockingCondition { condition: *conditions.get(pair)?, parts, ..old })
    };
    let node = |&node: &Node| match node {
        Node::Blocked(old) => Node::Blocked(migrate(old).unwrap_or(BlockingCondition::new(usize::MAX))),
        other => other,
    };
    nodes.iter().map(node).collect()
}
