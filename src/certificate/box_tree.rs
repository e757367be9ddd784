//! Stores the boxes that separate two points. Each is a short list, since there are many.

use ridgewalk_certify::geometry::OverlapWitness;
use ridgewalk_certify::planning::{BlockingCondition, Node};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serializer};
use serde_json::{Value, json};

/// Whether a blocked box says where two bodies overlap. Version 3 of the format added that.
pub fn has_witness(node: &Node) -> bool {
    matches!(node, Node::Blocked(cause) if cause.witness != OverlapWitness::default())
}

fn to_list(node: &Node) -> Value {
    match *node {
        Node::Cut { axis, at, parts } => json!(["cut", axis, at, parts]),
        Node::Blocked(BlockingCondition { condition, parts: [first, second], witness }) => match witness {
            _ if !has_witness(node) => json!(["blocked", condition, first, second]),
            OverlapWitness::Point { side, at: [x, y, z] } => {
                json!(["point", condition, first, second, side, x, y, z])
            }
            OverlapWitness::Crossing { side, triangles: [a, b] } => {
                json!(["crossing", condition, first, second, side, a, b])
            }
        },
        Node::StartSide => json!(["near"]),
        Node::GoalSide => json!(["far"]),
    }
}

fn from_list(list: &[Value]) -> Option<Node> {
    let index = |k: usize| usize::try_from(list[k].as_u64()?).ok();
    let small = |k: usize| u32::try_from(list[k].as_u64()?).ok();
    let single = |k: usize| list[k].as_number()?.as_str().parse::<f32>().ok().filter(|x| x.is_finite());
    let side = || [0, 1].into_iter().find(|&side| list[4] == side);
    let blocked = |witness| {
        Some(Node::Blocked(BlockingCondition {
            condition: index(1)?,
            parts: [small(2)?, small(3)?],
            witness,
        }))
    };
    match (list.first()?.as_str()?, list.len()) {
        ("cut", 4) => Some(Node::Cut { axis: index(1)?, at: list[2].as_f64()?, parts: index(3)? }),
        ("blocked", 4) => blocked(OverlapWitness::default()),
        ("point", 8) => {
            blocked(OverlapWitness::Point { side: side()?, at: [single(5)?, single(6)?, single(7)?] })
        }
        ("crossing", 7) => {
            blocked(OverlapWitness::Crossing { side: side()?, triangles: [small(5)?, small(6)?] })
        }
        ("near", 1) => Some(Node::StartSide),
        ("far", 1) => Some(Node::GoalSide),
        _ => None,
    }
}

struct Stored(Node);

impl<'de> Deserialize<'de> for Stored {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        from_list(&Vec::deserialize(deserializer)?)
            .map(Self)
            .ok_or_else(|| Error::custom("expected a box of a wall"))
    }
}

pub fn serialize<S: Serializer>(nodes: &[Node], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(nodes.iter().map(to_list))
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Node>, D::Error> {
    Ok(Vec::<Stored>::deserialize(deserializer)?.into_iter().map(|stored| stored.0).collect())
}
