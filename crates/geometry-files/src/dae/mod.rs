//! COLLADA files. The mesh is the visual scene at rest, in metres.
//!
//! The `up_axis` is ignored, as in MoveIt and RViz: the file's axes are those of the link. The `unit` is applied,
//! as in RViz. MoveIt differs there, since it discards the unit together with the up axis.
//!
//! The error bound comes from ball arithmetic, which starts at each decimal of the file and runs through the unit
//! and all transforms.

mod ball;
mod element;
mod geometry;
mod scene;
mod transform;

use std::borrow::Cow;

use ball::Ball;
use element::{Ids, at, child, children, needs, only};
use roxmltree::Node;
use transform::Transform;

use crate::error::{Result, invalid};
use crate::text::{decimal, decode};
use crate::{TriangleMesh, parse_xml, repair_xml};

pub fn read(bytes: &[u8]) -> Result<TriangleMesh> {
    let bytes = decode(bytes);
    let text = match str::from_utf8(&bytes) {
        Ok(text) => Cow::Borrowed(text),
        // Reading other encodings as Latin-1 keeps different names different.
        Err(_) => bytes.iter().map(|&byte| char::from(byte)).collect(),
    };
    let text = repair_xml(text.trim_end_matches(['\0', '\x1a']));
    let document = parse_xml(&text)?;
    let root = document.root_element();
    if !root.has_tag_name("COLLADA") {
        return Err(at(root, invalid("the root element must be `COLLADA`")));
    }
    let ids = Ids::new(root);
    let scene = visual_scene(root, &ids)?;
    let unit = unit(root)?;
    Ok(TriangleMesh { unit, ..scene::flatten(scene, ids, &Transform::scale([Ball::nearest(unit); 3]))? })
}

/// The scene that the file selects, or else its only one.
fn visual_scene<'a>(root: Node<'a, 'a>, ids: &Ids<'a>) -> Result<Node<'a, 'a>> {
    match children(root, "scene").next() {
        Some(scene) => ids.resolve(child(scene, "instance_visual_scene")?, "url", "visual_scene"),
        None => only(
            children(root, "library_visual_scenes").flat_map(|library| children(library, "visual_scene")),
        )
        .ok_or_else(|| needs(root, "a `scene`")),
    }
}

/// The length of the file's unit in metres.
fn unit<'a>(root: Node<'a, 'a>) -> Result<f64> {
    let units = |owner| children(owner, "asset").flat_map(|asset| children(asset, "unit"));
    let whole = units(root).next().map_or(Ok(1.0), metres)?;
    // The format lets a part have a unit of its own, which some programs apply and others ignore.
    let parts =
        ["library_geometries", "geometry", "library_nodes", "node", "library_visual_scenes", "visual_scene"];
    for unit in root.descendants().filter(|owner| parts.contains(&owner.tag_name().name())).flat_map(units) {
        if metres(unit)? != whole {
            return Err(at(unit, invalid("a `unit` that differs from the file's is not supported")));
        }
    }
    Ok(whole)
}

fn metres(unit: Node) -> Result<f64> {
    let text = unit.attribute("meter").unwrap_or("1").trim_ascii();
    let metres = decimal(text.as_bytes()).map_err(|error| at(unit, error))?;
    if metres > 0.0 { Ok(metres) } else { Err(needs(unit, "a positive `meter`")) }
}
