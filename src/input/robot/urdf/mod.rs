//! The reader of URDF files.
//!
//! Like urdfdom, it passes over elements and attributes that it does not know. Unlike urdfdom, it refuses one that looks
//! like a misspelling of what it does know, since the robot would silently be another.

mod collision;
mod joint;
mod values;

use std::collections::HashMap;

use self::values::Reader;
use crate::base::error::{Error, Result, quoted};
use crate::base::limits;
use crate::input::robot::model::{Joint, Link, MeshFiles, Model, Movement};
use crate::input::robot::notes::{Notes, Reading};
use crate::input::robot::xml::{self, Element};
use crate::input::robot::{mistake, within};

/// The index of each name.
fn indices<'a>(elements: &[&'a Element]) -> Result<HashMap<&'a str, usize>> {
    let mut indices = HashMap::new();
    for (index, element) in elements.iter().enumerate() {
        let name = element.required("name")?;
        if indices.insert(name, index).is_some() {
            return Err(element.wrong(format!("there is already a {} named {}", element.name, quoted(name))));
        }
    }
    Ok(indices)
}

/// Reads all but the contents of the mesh files.
pub fn read_urdf(text: &str, reading: Reading) -> Result<Model> {
    let root = xml::robot(text)?;
    let mut reader = Reader::new(&root, Notes::new(reading))?;
    reader.check_children(&root, &["link", "joint"])?;
    let [link_elements, joint_elements] = ["link", "joint"].map(|name| root.all(name).collect::<Vec<_>>());
    let shapes = link_elements.iter().flat_map(|link| link.all("collision")).count();
    within("collision shapes", shapes, limits::ROBOT_SPHERES)?;
    within("links", link_elements.len().max(joint_elements.len()), limits::ROBOT_LINKS)?;
    let (link_indices, joint_indices) = (indices(&link_elements)?, indices(&joint_elements)?);
    let mut model = Model::default();
    for element in link_elements {
        let collisions = reader.collisions(element)?;
        model.links.push(Link { name: element.required("name")?.into(), joint: None, collisions });
    }
    for (index, element) in joint_elements.iter().enumerate() {
        let find = |indices: &HashMap<&str, usize>, kind: &str, name: &str| {
            let unknown = || element.wrong(format!("there is no {kind} named {}", quoted(name)));
            indices.get(name).copied().ok_or_else(unknown)
        };
        let link = |role: &str| {
            let missing = || element.wrong(format!("the joint has no `{role}`"));
            find(&link_indices, "link", element.child(role)?.ok_or_else(missing)?.required("link")?)
        };
        let (name, kind) = (element.required("name")?, reader.kind(element)?);
        let (parent, child) = (link("parent")?, link("child")?);
        if model.links[child].joint.replace(index).is_some() {
            let child = quoted(&model.links[child].name);
            return Err(
                element.wrong(format!("the link {child} has two parents; the links must form a tree"))
            );
        }
        let movement =
            reader.movement(element, kind, index, |leader| find(&joint_indices, "joint", leader))?;
        model.joints.push(Joint {
            name: name.into(),
            kind,
            parent,
            child,
            origin: reader.origin(element)?,
            movement,
        });
    }
    model.order = parents_first(&model)?;
    (0..model.joints.len())
        .try_for_each(|joint| resolve_mimic(&mut model, joint, joint_elements[joint].line))?;
    Ok(Model {
        ambiguity: reader.ambiguity,
        omission: reader.omission,
        notes: reader.notes,
        meshes: MeshFiles::of(&model.links),
        ..model
    })
}

/// The links in depth-first order from the root. They must form one tree.
fn parents_first(model: &Model) -> Result<Vec<usize>> {
    let mut pending: Vec<usize> =
        (0..model.links.len()).filter(|&link| model.links[link].joint.is_none()).collect();
    if let [first, second, ..] = pending[..] {
        let [first, second] = [first, second].map(|link| quoted(&model.links[link].name));
        return Err(Error::Invalid(format!(
            "no joint links {first} to {second}; the links must form one tree"
        )));
    }
    let mut order = Vec::new();
    while let Some(link) = pending.pop() {
        order.push(link);
        pending
            .extend(model.joints.iter().rev().filter(|joint| joint.parent == link).map(|joint| joint.child));
    }
    match model.links.len() {
        0 => Err(Error::Invalid("the robot has no link".into())),
        count if count > order.len() => {
            Err(Error::Invalid("the joints form a loop; the links must form a tree".into()))
        }
        _ => Ok(order),
    }
}

/// Rewrites a mimic of a mimic as a mimic of the independent joint at the end of that chain.
fn resolve_mimic(model: &mut Model, joint: usize, line: usize) -> Result<()> {
    let name = quoted(&model.joints[joint].name);
    for _ in 0..limits::NESTING {
        let Some(mimic) = model.joints[joint].movement.clone().filter(|movement| movement.leader != joint)
        else {
            return Ok(());
        };
        let next = model.joints[mimic.leader].movement.as_ref();
        let next = next.ok_or_else(|| mistake(line, format!("the joint {name} mimics a fixed joint")))?;
        if next.leader == mimic.leader {
            return Ok(());
        } else if next.leader == joint {
            break;
        }
        let multiplier = mimic.multiplier.clone() * &next.multiplier;
        let offset = mimic.multiplier.clone() * &next.offset + &mimic.offset;
        model.joints[joint].movement = Some(Movement { leader: next.leader, multiplier, offset, ..mimic });
    }
    Err(mistake(line, format!("the joint {name} is in a loop of mimics")))
}
