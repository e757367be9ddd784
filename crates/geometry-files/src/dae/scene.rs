//! The nodes of a COLLADA scene, flattened into one mesh.

use std::collections::hash_map::{Entry, HashMap};
use std::rc::Rc;

use roxmltree::{Node, NodeId};

use super::element::{Ids, at, unsupported};
use super::geometry::{self, LocalMesh};
use super::transform::Transform;
use crate::MAX_TRIANGLES;
use crate::error::{Result, check_limit, invalid};
use crate::mesh::{TriangleMesh, push_vertex};
use crate::polygon::Triangulator;

/// The most levels of nodes, including those reached through `instance_node`.
const MAX_NODE_DEPTH: usize = 256;

/// The most instances of nodes and geometries. Nodes that each use another twice double the number at every level.
const MAX_INSTANCES: usize = 1_000_000;

/// The mesh of all that a `visual_scene` holds, in the order of the file.
pub fn flatten<'a>(scene: Node<'a, 'a>, ids: Ids<'a>, transform: &Transform) -> Result<TriangleMesh> {
    let mut flattener = Flattener {
        ids,
        nodes: HashMap::new(),
        geometries: HashMap::new(),
        triangulator: Triangulator::default(),
        ancestors: Vec::new(),
        instances: 0,
        mesh: TriangleMesh { vertices: Vec::new(), triangles: Vec::new(), error: 0.0, unit: 1.0 },
    };
    flattener.node(scene, transform)?;
    let TriangleMesh { vertices, triangles, error, .. } = flattener.mesh;
    TriangleMesh::new(vertices, triangles, error)
}

/// A node as it is read, once for all its instances.
struct SceneNode<'a> {
    transform: Transform,
    /// The nodes and geometries that it holds or refers to.
    parts: Vec<Node<'a, 'a>>,
    /// A transform that is not supported. It is an error only if a geometry depends on it, and not for a camera.
    unsupported: Option<Node<'a, 'a>>,
}

struct Flattener<'a> {
    ids: Ids<'a>,
    nodes: HashMap<NodeId, Rc<SceneNode<'a>>>,
    geometries: HashMap<NodeId, LocalMesh>,
    triangulator: Triangulator,
    ancestors: Vec<NodeId>,
    instances: usize,
    mesh: TriangleMesh,
}

impl<'a> Flattener<'a> {
    fn node(&mut self, element: Node<'a, 'a>, outer: &Transform) -> Result<()> {
        if self.ancestors.contains(&element.id()) {
            return Err(at(element, invalid("a node holds an instance of itself")));
        }
        self.ancestors.push(element.id());
        check_limit(self.ancestors.len(), MAX_NODE_DEPTH, "nested nodes")
            .map_err(|error| at(element, error))?;
        let node = self.read_node(element)?;
        let transform = outer.compose(&node.transform);
        let before = self.mesh.triangles.len();
        for &part in &node.parts {
            self.instances += 1;
            check_limit(self.instances, MAX_INSTANCES, "instances").map_err(|error| at(element, error))?;
            if part.has_tag_name("node") {
                self.node(part, &transform)?;
            } else {
                self.geometry(part, &transform)?;
            }
        }
        self.ancestors.pop();
        match node.unsupported {
            Some(cause) if self.mesh.triangles.len() > before => Err(unsupported(cause)),
            _ => Ok(()),
        }
    }

    fn read_node(&mut self, element: Node<'a, 'a>) -> Result<Rc<SceneNode<'a>>> {
        if let Some(node) = self.nodes.get(&element.id()) {
            return Ok(Rc::clone(node));
        }
        let mut node = SceneNode { transform: Transform::identity(), parts: Vec::new(), unsupported: None };
        for child in element.children().filter(Node::is_element) {
            match child.tag_name().name() {
                "node" => node.parts.push(child),
                "instance_node" => node.parts.push(self.ids.resolve(child, "url", "node")?),
                "instance_geometry" => node.parts.push(self.ids.resolve(child, "url", "geometry")?),
                "asset" | "extra" | "instance_camera" | "instance_light" | "evaluate_scene" => {}
                "lookat" | "skew" => node.unsupported = Some(child),
                _ => node.transform = node.transform.compose(&Transform::read(child)?),
            }
        }
        Ok(Rc::clone(self.nodes.entry(element.id()).or_insert(Rc::new(node))))
    }

    fn geometry(&mut self, element: Node<'a, 'a>, transform: &Transform) -> Result<()> {
        let local = match self.geometries.entry(element.id()) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(geometry::read(element, &mut self.triangulator)?),
        };
        append(&mut self.mesh, local, transform).map_err(|error| at(element, error))
    }
}

fn append(mesh: &mut TriangleMesh, local: &LocalMesh, transform: &Transform) -> Result<()> {
    check_limit(mesh.triangles.len() + local.triangles.len(), MAX_TRIANGLES, "triangles")?;
    let first = mesh.vertices.len() as u32;
    for &vertex in &local.vertices {
        let (image, error) = transform.apply(vertex);
        if !error.is_finite() {
            return Err(invalid("a vertex is not finite after its transforms"));
        }
        push_vertex(&mut mesh.vertices, image)?;
        mesh.error = mesh.error.max(error);
    }
    // A reflection would turn a solid inside out, unless two corners of each triangle change places.
    let order = if transform.is_reflection() { [0, 2, 1] } else { [0, 1, 2] };
    mesh.triangles.extend(local.triangles.iter().map(|triangle| order.map(|k| first + triangle[k])));
    Ok(())
}
