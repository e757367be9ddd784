//! MoveIt's `PlanningScene`: the obstacles, what may touch what, and where the robot stands.

use std::collections::{BTreeMap, BTreeSet};

use ridgewalk_certify::planning::{Obstacle, Pose, RigidMotion, Shape};
use rug::Rational;

use super::ros_messages::{self, State, is_identity};
use super::srdf::Semantics;
use super::urdf::Model;
use super::within;
use super::yaml::Value;
use crate::error::{Error, Result, quoted};
use crate::limits;
use crate::problem::number;

/// A robot's surroundings.
#[derive(Clone, Debug, Default)]
pub struct World {
    /// Each solid, with the name of the object that it is part of.
    pub obstacles: Vec<(String, Obstacle)>,
    /// Where the root link is.
    pub base: Pose,
    pub joints: BTreeMap<usize, Rational>,
    /// By link: what its radii are multiplied by, and what is then added, against obstacles.
    pub scales: BTreeMap<usize, Rational>,
    pub paddings: BTreeMap<usize, Rational>,
    frames: BTreeMap<String, Pose>,
    /// The size of the obstacles. Each has its own copy of the name and the pose of its object.
    size: usize,
    /// The allowed collision matrix: the row of each name, the rows, and the defaults.
    rows: BTreeMap<String, usize>,
    matrix: Vec<Vec<bool>>,
    defaults: BTreeMap<String, bool>,
}

const SCENE_KEYS: [&str; 10] = [
    "world",
    "name",
    "robot_state",
    "robot_model_name",
    "fixed_frame_transforms",
    "allowed_collision_matrix",
    "link_padding",
    "link_scale",
    "object_colors",
    "is_diff",
];
const OBJECT_KEYS: [&str; 13] = [
    "id",
    "header",
    "pose",
    "type",
    "operation",
    "primitives",
    "primitive_poses",
    "meshes",
    "mesh_poses",
    "planes",
    "plane_poses",
    "subframe_names",
    "subframe_poses",
];

fn size(value: &Value) -> Result<Rational> {
    Some(value.number()?)
        .filter(|size| !size.is_negative())
        .ok_or_else(|| value.wrong("the size is negative"))
}

/// 1, or more if its numbers are long.
fn step_size(step: &RigidMotion) -> usize {
    let numbers: &[Rational] = match step {
        RigidMotion::Shift(own) | RigidMotion::Turn(own, _) | RigidMotion::Slide(own, _) => own,
        RigidMotion::Quaternion(own) => own,
    };
    1 + numbers.iter().map(number::bits).sum::<u64>() as usize / 1024
}

/// A `SolidPrimitive`. A box has its whole sides, and a cylinder its height and then its radius.
fn shape(primitive: &Value, id: &str) -> Result<Shape> {
    let kind =
        primitive.only(&["type", "dimensions", "polygon"])?.required("type")?.text()?.to_ascii_lowercase();
    let sizes = primitive.list("dimensions")?.iter().map(size).collect::<Result<Vec<_>>>()?;
    let half = |size: &Rational| size.clone() / 2;
    let needs = |what: &str| Err(primitive.wrong(format!("the `dimensions` of {id} must be {what}")));
    match (kind.as_str(), &sizes[..]) {
        ("box" | "1", [x, y, z]) => Ok(Shape::Box([x, y, z].map(half))),
        ("sphere" | "2", [radius]) => Ok(Shape::Sphere(radius.clone())),
        ("cylinder" | "3", [height, radius]) => Ok(Shape::Cylinder(radius.clone(), half(height))),
        ("box" | "1", _) => needs("the three sides of the box"),
        ("sphere" | "2", _) => needs("the radius of the sphere"),
        ("cylinder" | "3", _) => needs("the height and the radius of the cylinder"),
        (other, _) => {
            let name = quoted(
                [("4", "cone"), ("5", "prism")]
                    .iter()
                    .find(|entry| entry.0 == other)
                    .map_or(other, |entry| entry.1),
            );
            Err(primitive.wrong(format!(
                "{id} is a {name}, which cannot be modelled: cover it with boxes, spheres or cylinders"
            )))
        }
    }
}

impl World {
    pub fn read(text: &str, model: &Model, semantics: &Semantics) -> Result<Self> {
        let (scene, mut world) = (Value::read(text)?, Self::default());
        let State { joints, base } =
            State::read(scene.only(&SCENE_KEYS)?.get("robot_state"), model, semantics)?;
        for entry in scene.list("fixed_frame_transforms")? {
            // MoveIt's order: the transform takes the header's frame to the child frame, which is the world's.
            let child =
                entry.only(&["transform", "child_frame_id", "header"])?.required("child_frame_id")?.text()?;
            let (child, name) = (child.trim_start_matches('/'), ros_messages::frame(entry)?);
            let pose = entry.get("transform").map(ros_messages::transform).transpose()?.unwrap_or_default();
            let is_world = |name: &str| {
                ["", "world", &model.links[model.order[0]].name].contains(&name)
                    || semantics.world.as_deref() == Some(name)
            };
            if !is_world(name) && is_world(child) {
                let base_moves =
                    base.as_ref().is_some_and(|(frame, pose)| !is_world(frame) || !is_identity(pose));
                if base_moves && model.link(child).is_some() {
                    return Err(entry.wrong(format!(
                        "the frame {} is given in the root link, which has a transform; give it in the world",
                        quoted(name)
                    )));
                }
                world.frames.insert(name.into(), pose);
            } else if is_world(name) && is_world(child) && !is_identity(&pose) {
                return Err(entry.wrong(format!(
                    "{} and {} are both taken as the world, so no transform can lie between them; rename one",
                    quoted(name),
                    quoted(child)
                )));
            } else if !is_world(child) && is_world(name) && !name.is_empty() {
                return Err(entry.wrong(format!(
                    "MoveIt expects the world as `child_frame_id`, and the fixed frame {} in the header; swap them",
                    quoted(child)
                )));
            }
        }
        if let Some(base) = base {
            world.base = world.place(base, model, semantics)?;
        }
        world.joints = joints;
        for (list, key, values) in
            [("link_padding", "padding", &mut world.paddings), ("link_scale", "scale", &mut world.scales)]
        {
            for entry in scene.list(list)? {
                let name = entry.only(&["link_name", key])?.required("link_name")?.text()?;
                let link = model
                    .link(name)
                    .ok_or_else(|| entry.wrong(format!("the robot has no link {}", quoted(name))))?;
                values.insert(link, size(entry.required(key)?)?);
            }
        }
        scene.get("allowed_collision_matrix").map_or(Ok(()), |matrix| world.read_matrix(matrix))?;
        let Some(contents) = scene.get("world") else { return Ok(world) };
        let maps =
            std::iter::successors(contents.only(&["collision_objects", "octomap"])?.get("octomap"), |map| {
                map.get("octomap")
            });
        if let Some(data) = maps
            .filter_map(|map| map.get("data"))
            .find(|data| data.size > 1 || data.text().is_ok_and(|text| !text.is_empty()))
        {
            return Err(data.wrong("an `octomap` cannot be modelled: cover its cells with boxes"));
        }
        let mut seen = BTreeSet::new();
        for object in contents.list("collision_objects")? {
            world.read_object(object.only(&OBJECT_KEYS)?, &mut seen, model, semantics)?;
        }
        Ok(world)
    }

    fn read_matrix(&mut self, matrix: &Value) -> Result<()> {
        matrix.only(&["entry_names", "entry_values", "default_entry_names", "default_entry_values"])?;
        for (name, row) in matrix.paired("entry_names", "entry_values")? {
            let entries = if row.is_map() { row.only(&["enabled"])?.list("enabled")? } else { row.items()? };
            let entries = entries.iter().map(Value::truth).collect::<Result<Vec<_>>>()?;
            let place = self.matrix.len();
            if entries.len() != matrix.list("entry_names")?.len()
                || (0..place).any(|k| self.matrix[k][place] != entries[k])
            {
                return Err(row.wrong("the allowed collision matrix must be square and symmetric"));
            }
            self.rows.insert(name.text()?.into(), place);
            self.matrix.push(entries);
        }
        for (name, value) in matrix.paired("default_entry_names", "default_entry_values")? {
            self.defaults.insert(name.text()?.into(), value.truth()?);
        }
        Ok(())
    }

    /// A primitive's pose is in the object's, and that is in the frame of the header.
    fn read_object(
        &mut self,
        object: &Value,
        seen: &mut BTreeSet<String>,
        model: &Model,
        semantics: &Semantics,
    ) -> Result<()> {
        let name = object.required("id")?.text()?;
        let id = format!("the object {}", quoted(name));
        object.refuse("meshes", &format!("cover the mesh of {id} with boxes, spheres or cylinders"))?;
        object.refuse("planes", &format!("replace the plane of {id} by a large box"))?;
        let operation = object.get("operation").map_or(Ok("add"), Value::text)?.to_ascii_lowercase();
        match operation.as_str() {
            "add" | "0" | "\0" if !seen.insert(name.into()) => {
                return Err(
                    object.wrong(format!("{id} is there twice, and MoveIt would drop the first; rename one"))
                );
            }
            "append" | "2" if !seen.insert(name.into()) => {
                return Err(object.wrong(format!(
                    "MoveIt would append to {id} in its earlier pose; list all its primitives in one object"
                )));
            }
            "add" | "0" | "\0" | "append" | "2" => {}
            other => {
                return Err(object.wrong(format!(
                    "the operation {} on {id} needs an earlier scene; give the whole scene",
                    quoted(other)
                )));
            }
        }
        let frame = self
            .frame(ros_messages::frame(object)?, model, semantics)
            .map_err(|error| object.wrong(error))?;
        let own = object.get("pose").map(ros_messages::pose).transpose()?;
        let (primitives, poses) = (object.list("primitives")?, object.list("primitive_poses")?);
        if primitives.is_empty() || poses.len() != primitives.len() && !(poses.is_empty() && own.is_some()) {
            return Err(object.wrong(format!(
                "{id} has {} `primitives` and {} `primitive_poses`",
                primitives.len(),
                poses.len()
            )));
        }
        for (place, primitive) in primitives.iter().enumerate() {
            let inner = poses.get(place).map(ros_messages::pose).transpose()?;
            let pose: Pose =
                frame.iter().chain(own.iter().flatten()).chain(inner.iter().flatten()).cloned().collect();
            self.size += name.len() / 64 + pose.iter().map(step_size).sum::<usize>();
            within("steps in the obstacles' poses", self.size, limits::EXPRESSION_SIZE)?;
            self.obstacles.push((name.into(), Obstacle { pose, shape: shape(primitive, &id)? }));
            within("obstacles", self.obstacles.len(), limits::OBSTACLES)?;
        }
        Ok(())
    }

    /// Where a frame is in the world.
    fn frame(&self, name: &str, model: &Model, semantics: &Semantics) -> Result<Pose> {
        if let Some(link) = model.link(name) {
            let joints: Vec<_> = model.ancestry(link).map(|joint| &model.joints[joint]).collect();
            if joints.iter().any(|joint| joint.movement.is_some()) {
                return Err(Error::Invalid(format!(
                    "the frame {} moves with the robot; give the pose in the world",
                    quoted(name)
                )));
            }
            Ok(self.base.iter().chain(joints.iter().rev().flat_map(|joint| &joint.origin)).cloned().collect())
        } else if name.is_empty()
            || name == semantics.world.as_deref().unwrap_or("world").trim_start_matches('/')
        {
            Ok(Pose::new())
        } else {
            let unknown = || {
                Error::Invalid(format!("the frame {} is unknown; give the pose in the world", quoted(name)))
            };
            self.frames.get(name).cloned().ok_or_else(unknown)
        }
    }

    /// The pose of the base in the world, from a robot state.
    pub fn place(&self, (name, pose): (String, Pose), model: &Model, semantics: &Semantics) -> Result<Pose> {
        let frame = if model.link(&name) == Some(model.order[0]) {
            Pose::new()
        } else {
            self.frame(&name, model, semantics)?
        };
        Ok([frame, pose].concat())
    }

    /// Whether the matrix lets two bodies touch. An entry goes before the defaults, which must agree.
    pub fn allows(&self, a: &str, b: &str) -> bool {
        if let Some((&a, &b)) = self.rows.get(a).zip(self.rows.get(b)) {
            return self.matrix[a][b];
        }
        [a, b]
            .iter()
            .filter_map(|&name| self.defaults.get(name).copied())
            .reduce(|a, b| a && b)
            .unwrap_or(false)
    }
}
