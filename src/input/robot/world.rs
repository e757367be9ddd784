//! MoveIt's `PlanningScene`, and files of further obstacles.

use std::collections::BTreeSet;
use std::sync::Arc;

use ridgewalk_certify::geometry::Pose;
use ridgewalk_certify::planning::Part;
use ridgewalk_geometry_files::Geometry;
use rug::Rational;

use super::allowed_collisions::AllowedCollisions;
use super::collision_object::{Message, Object, octomap};
use super::geometry::{self, is_identity};
use super::ros_messages::{self, to_pose};
use super::setup::{Choices, Setup};
use super::yaml::Value;
use super::{Reading, check_length, file_error, measure, rviz, within};
use crate::base::error::{Result, quoted};
use crate::base::limits;
use crate::input::set::decode;

const KEYS: [&str; 10] = [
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

/// The name that MoveIt gives the octomap in the allowed collision matrix.
const OCTOMAP: &str = "<octomap>";

impl Setup {
    /// The same robot and choices, in a planning scene, with every joint free.
    pub fn in_scene(&self, text: &str) -> Result<Self> {
        let (scene, mut setup) =
            (Value::read(text)?, Self::new(self.model.clone(), self.semantics.clone(), self.choices.clone()));
        if let Some(flag) = scene.only(&KEYS)?.get("is_diff").filter(|flag| flag.truth() != Ok(false)) {
            let cause =
                "`is_diff` is true, so this only lists changes to another scene; give the whole scene";
            setup.notes.refuse_ambiguity(flag.wrong(cause))?;
        }
        let in_root_link = setup.read_frames(scene.list("fixed_frame_transforms")?)?;
        scene.get("robot_state").map_or(Ok(()), |state| setup.read_joints(state))?;
        if let Some(entry) = in_root_link.filter(|_| !is_identity(&setup.link_pose(setup.model.order[0]))) {
            let name = quoted(ros_messages::frame(entry)?);
            return Err(entry.wrong(format!(
                "the frame {name} is given in the root link, which has a transform; give it in the world"
            )));
        }
        for (list, key, values) in
            [("link_padding", "padding", &mut setup.paddings), ("link_scale", "scale", &mut setup.scales)]
        {
            for entry in scene.list(list)? {
                let name = entry.only(&["link_name", key])?.required("link_name")?.text()?;
                let link = self
                    .model
                    .link(name)
                    .ok_or_else(|| entry.wrong(format!("the robot has no link {}", quoted(name))))?;
                values.insert(link, ros_messages::size(entry.required(key)?)?);
            }
        }
        setup.allowed =
            scene.get("allowed_collision_matrix").map_or(Ok(None), AllowedCollisions::read)?.map(Arc::new);
        scene.get("world").map_or(Ok(()), |world| setup.read_objects(world))?;
        scene.get("robot_state").map_or(Ok(()), |state| setup.read_attached(state))?;
        Ok(setup)
    }

    /// In MoveIt's order, a transform takes the header's frame to the child frame, which is the world's. Returns an entry
    /// that has the root link in the world's place.
    fn read_frames<'a>(&mut self, entries: &'a [Value]) -> Result<Option<&'a Value>> {
        let mut in_root_link = None;
        for entry in entries {
            let child =
                entry.only(&["transform", "child_frame_id", "header"])?.required("child_frame_id")?.text()?;
            let (child, name) = (child.trim_start_matches('/'), ros_messages::frame(entry)?);
            let transform = entry.get("transform").map(|value| ros_messages::transform(value, &self.notes));
            let pose = transform.transpose()?.map(to_pose).unwrap_or_default();
            let worlds = ["", "world", &self.model.links[self.model.order[0]].name, self.world_name()];
            let [quoted_name, quoted_child] = [name, child].map(quoted);
            match [name, child].map(|frame| worlds.contains(&frame)) {
                [false, true] => {
                    in_root_link = in_root_link.or(self.model.link(child).map(|_| entry));
                    self.frames.insert(name.into(), pose);
                }
                [true, true] if !is_identity(&pose) => {
                    return Err(entry.wrong(format!(
                        "{quoted_name} and {quoted_child} are both taken as the world, so no transform can lie between \
                         them; rename one"
                    )));
                }
                [true, false] if !name.is_empty() => {
                    return Err(entry.wrong(format!(
                        "MoveIt expects the world as `child_frame_id`, and the fixed frame {quoted_child} in the header; \
                         swap them"
                    )));
                }
                _ => {}
            }
        }
        Ok(in_root_link)
    }

    fn read_objects(&mut self, world: &Value) -> Result<()> {
        let (mut objects, mut names, mut count) = (Vec::new(), BTreeSet::new(), 0);
        for value in world.only(&["collision_objects", "octomap"])?.list("collision_objects")? {
            let message = Message::read(value)?;
            if !names.insert(message.name) {
                let id = format!("the object {}", quoted(message.name));
                return Err(value.wrong(if message.is_append {
                    format!(
                        "MoveIt would append to {id} in its earlier pose; list all its shapes in one object"
                    )
                } else {
                    format!("{id} is there twice, and MoveIt would drop the first; rename one")
                }));
            }
            let frame = self.fixed_frame(message.frame).map_err(|error| value.wrong(error))?;
            let object = message.place(&frame, &mut self.pose_size, &self.notes)?;
            count += object.parts.len();
            within("obstacles", count, limits::OBSTACLES)?;
            objects.push(object);
        }
        if let Some(map) = world.get("octomap")
            && let Some(cells) = octomap(map, &self.notes)?
        {
            let frame = self.fixed_frame(ros_messages::frame(map)?).map_err(|error| map.wrong(error))?;
            objects.push(Object { name: OCTOMAP.into(), parts: vec![geometry::moved(&frame, cells)] });
            self.notes.add("the cells of the octomap that are unknown count as free, as in MoveIt");
        }
        self.objects = Arc::new(objects);
        Ok(())
    }
}

/// Adds the obstacles in a file, whose name gives its format. Each point of a cloud is a ball of `point_radius`.
pub fn read_obstacles(
    choices: &mut Choices,
    name: &str,
    bytes: &[u8],
    point_radius: Option<&Rational>,
) -> Result<()> {
    let objects = Arc::make_mut(&mut choices.obstacles);
    if name.to_ascii_lowercase().ends_with(".scene") {
        objects.extend(rviz::read_scene(&decode(bytes)?)?);
        return Ok(());
    }
    let solid = match ridgewalk_geometry_files::read(name, bytes).map_err(file_error)? {
        Geometry::Mesh(mesh) => {
            choices.notes.add_units([(name, mesh.unit)]);
            Some(geometry::mesh(&mesh, &[1, 1, 1].map(Rational::from))?)
        }
        Geometry::Octree(octree) => {
            choices.notes.add(format!("the cells of {} that are unknown count as free", quoted(name)));
            geometry::cells(&octree.cubes, &measure(&octree.resolution, 1)?)?
        }
        Geometry::Cloud(cloud) => {
            match point_radius {
                Some(radius) => check_length("the radius of the points", radius, Reading::Current)?,
                None => choices.notes.add(format!("the points of {} have no radius", quoted(name))),
            }
            if cloud.skipped > 0 {
                choices.notes.add(format!(
                    "points of {} that have no position are left out: {}",
                    quoted(name),
                    cloud.skipped
                ));
            }
            geometry::cloud(&cloud, point_radius.cloned().unwrap_or_default())?
        }
    };
    match solid {
        Some(solid) => {
            objects.push(Object { name: name.into(), parts: vec![Part { pose: Pose::new(), solid }] })
        }
        None => choices.notes.add(format!("{} holds no obstacle", quoted(name))),
    }
    Ok(())
}
