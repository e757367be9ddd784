//! Reads MoveIt's `RobotState`.

use std::collections::BTreeSet;

use ridgewalk_certify::geometry::{Pose, Shape};
use rug::Rational;

use super::collision_object::{Message, Object};
use super::configuration::{Attached, JointPose};
use super::geometry::{inverse, is_identity, moved};
use super::model::{JointKind, Movement};
use super::notes::Reading;
use super::ros_messages::{self, to_pose};
use super::setup::Setup;
use super::srdf::JointId;
use super::yaml::Value;
use crate::base::error::{Result, quoted};
use crate::base::number;

/// How far the value of a mimic may be from what its leader implies, as that of a sensor is.
const MIMIC_TOLERANCE: f64 = 1e-4;

const PLANAR_VARIABLES: [&str; 3] = ["x", "y", "theta"];
const FLOATING_VARIABLES: [&str; 7] = ["trans_x", "trans_y", "trans_z", "rot_x", "rot_y", "rot_z", "rot_w"];

impl Setup {
    /// Changes the joints that a `RobotState` names.
    pub(super) fn read_joints(&mut self, state: &Value) -> Result<()> {
        state.only(&["joint_state", "multi_dof_joint_state", "attached_collision_objects", "is_diff"])?;
        state.get("joint_state").map_or(Ok(()), |joints| self.read_joint_state(joints))?;
        state.get("multi_dof_joint_state").map_or(Ok(()), |joints| self.read_multi_dof_state(joints))
    }

    /// The joint that a name such as `base/x` belongs to, with its type and the index of the variable.
    fn variable(&self, name: &str) -> Option<(JointId, JointKind, usize)> {
        let (joint, variable) = name.rsplit_once('/').filter(|_| self.notes.reading == Reading::Current)?;
        let (joint, kind) =
            self.semantics.joint(joint, &self.model).filter(|joint| joint.1.is_multi_dof())?;
        let names: &[&str] = if kind == JointKind::Planar { &PLANAR_VARIABLES } else { &FLOATING_VARIABLES };
        Some((joint, kind, names.iter().position(|&name| name == variable)?))
    }

    fn read_joint_state(&mut self, message: &Value) -> Result<()> {
        let model = self.model.clone();
        let (mut given, mut unknown, mut mimics) = (BTreeSet::new(), Vec::new(), Vec::new());
        message.only(&["name", "position", "velocity", "effort", "header"])?;
        for (entry, position) in message.paired("name", "position")? {
            let name = entry.text()?;
            if let Some((joint, kind, variable)) = self.variable(name) {
                self.state.placements.entry(joint).or_default().set(kind, variable, position.number()?);
            } else if let Some(joint) =
                model.joint(name).filter(|&joint| !model.joints[joint].kind.is_multi_dof())
            {
                match &model.joints[joint].movement {
                    Some(movement) if movement.leader == joint => {
                        drop(self.state.values.insert(joint, position.number()?))
                    }
                    Some(movement) => mimics.push((entry, movement, position.number()?)),
                    None => {}
                }
            } else {
                unknown.push(name);
                continue;
            }
            if !given.insert(name) {
                return Err(entry.wrong(format!("{} is given twice", quoted(name))));
            }
        }
        for (entry, Movement { leader, multiplier, offset, .. }, value) in mimics {
            let implied = self.value(*leader) * multiplier + offset;
            if Rational::from(&implied - &value).to_f64().abs() > MIMIC_TOLERANCE {
                let (name, leader) = (quoted(entry.text()?), quoted(&model.joints[*leader].name));
                let [value, implied] = [value, implied].each_ref().map(number::approximate);
                self.notes.refuse_ambiguity(entry.wrong(format!(
                    "the joint {name} is at {value}, but as a mimic of {leader} it must be at {implied}; leave it out"
                )))?;
            }
        }
        let left_out = model
            .leaders()
            .map(|joint| &model.joints[joint].name)
            .find(|name| !given.contains(name.as_str()));
        if let Some((unknown, left_out)) = unknown.first().zip(left_out) {
            let [unknown, left_out] = [*unknown, left_out].map(quoted);
            let cause =
                format!("the robot has no joint {unknown}, and the state leaves out the joint {left_out}");
            self.notes.refuse_ambiguity(message.wrong(format!("{cause}; is it misspelt?")))?;
        }
        self.notes.add_names("the state names joints that the robot does not have", unknown);
        let is_fixed =
            |name: &&str| model.joint(name).is_some_and(|joint| model.joints[joint].movement.is_none());
        self.notes.add_names(
            "the state's values for fixed joints are not used",
            given.into_iter().filter(is_fixed),
        );
        Ok(())
    }

    /// MoveIt drops a transform, or a part of one, that no declared joint can make. The file then says two things, and is
    /// refused.
    fn read_multi_dof_state(&mut self, message: &Value) -> Result<()> {
        message.only(&["joint_names", "transforms", "twist", "wrench", "header"])?;
        let mut given = BTreeSet::new();
        for (entry, transform) in message.paired("joint_names", "transforms")? {
            let (name, (position, quaternion)) =
                (entry.text()?, ros_messages::transform(transform, &self.notes)?);
            let is_planar = [&position[2], &quaternion[0], &quaternion[1]].iter().all(|x| x.is_zero());
            let cause = match self.semantics.joint(name, &self.model) {
                Some((joint, kind))
                    if kind == JointKind::Floating || kind == JointKind::Planar && is_planar =>
                {
                    if !given.insert(joint) {
                        return Err(entry.wrong(format!("{} is given twice", quoted(name))));
                    }
                    let frame = self.frame_of_transforms(message)?;
                    self.state
                        .placements
                        .insert(joint, JointPose { frame, position, quaternion, angle: None });
                    continue;
                }
                _ if is_identity(&to_pose((position, quaternion))) => continue,
                Some((_, JointKind::Planar)) => "it is planar, and the transform leaves the plane",
                Some(_) => "it is fixed",
                None => "no SRDF declares it as the virtual joint",
            };
            return Err(entry.wrong(format!(
                "the joint {} cannot give the base this transform, for {cause}; declare it as a floating `virtual_joint`",
                quoted(name)
            )));
        }
        Ok(())
    }

    fn frame_of_transforms(&self, message: &Value) -> Result<Pose> {
        let name = ros_messages::frame(message)?;
        if self.model.link(name) == Some(self.model.order[0]) {
            return Ok(Pose::new());
        }
        let frame = self.fixed_frame(name).map_err(|error| message.wrong(error))?;
        if !is_identity(&frame) {
            self.notes.refuse_ambiguity(message.wrong(format!(
                "the transforms are given in the frame {}, which MoveIt applies in another order than tf; give them in \
                 the world's frame",
                quoted(name)
            )))?;
        }
        Ok(frame)
    }

    /// Attaches the objects of a `RobotState` whose joints have been read. Unless it is a difference, they replace those
    /// that were attached before.
    pub(super) fn read_attached(&mut self, state: &Value) -> Result<()> {
        let is_difference = state.get("is_diff").map_or(Ok(false), Value::truth)?;
        let before = if is_difference { Vec::new() } else { std::mem::take(&mut self.state.attached) };
        state.list("attached_collision_objects")?.iter().try_for_each(|message| self.attach(message))?;
        let names = before.iter().map(|attached| attached.object.name.as_str());
        let dropped =
            names.filter(|&name| self.state.attached.iter().all(|attached| attached.object.name != name));
        let note = "as in MoveIt, the request's start state lets go of objects that it does not list, unless `is_diff` is true";
        self.notes.add_names(note, dropped);
        Ok(())
    }

    /// An object without shapes is taken from the world. Any object of the same name leaves the world.
    fn attach(&mut self, value: &Value) -> Result<()> {
        value.only(&["link_name", "object", "touch_links", "detach_posture", "weight"])?;
        let (name, message) =
            (value.required("link_name")?.text()?, Message::read(value.required("object")?)?);
        let link = self
            .model
            .link(name)
            .ok_or_else(|| value.wrong(format!("the robot has no link {}", quoted(name))))?;
        let (id, from_world) = (quoted(message.name), inverse(self.link_pose(link)));
        let in_world = self.objects.iter().position(|object| object.name == message.name);
        let in_world = in_world.map(|index| std::sync::Arc::make_mut(&mut self.objects).remove(index));
        let object = match in_world {
            Some(Object { name, parts }) if !message.has_shapes() => {
                parts.iter().try_for_each(|_| self.pose_size.add(&name, &from_world))?;
                Object { name, parts: parts.into_iter().map(|part| moved(&from_world, part)).collect() }
            }
            _ => {
                let frame = match self.model.link(message.frame) {
                    Some(other) if other == link => Pose::new(),
                    Some(other) => [from_world, self.link_pose(other)].concat(),
                    None if message.frame.is_empty() => {
                        self.notes.add(format!(
                            "the attached object {id} names no frame, and is placed in that of its link"
                        ));
                        Pose::new()
                    }
                    None => {
                        [from_world, self.fixed_frame(message.frame).map_err(|error| value.wrong(error))?]
                            .concat()
                    }
                };
                message.place(&frame, &mut self.pose_size, &self.notes)?
            }
        };
        let earlier = self.state.attached.iter().position(|attached| attached.object.name == object.name);
        if object.parts.iter().any(|part| matches!(part.solid.shape, Shape::Plane)) {
            return Err(value.wrong(format!("the attached object {id} has a plane, which no link can hold")));
        } else if earlier.is_some() && message.is_append {
            return Err(value.wrong(format!(
                "MoveIt would append to {id} in its earlier pose; list all its shapes in one object"
            )));
        }
        earlier.map(|index| self.state.attached.remove(index));
        let touch_links = value.list("touch_links")?.iter().map(|name| name.text().map(String::from));
        self.state.attached.push(Attached { object, link, touch_links: touch_links.collect::<Result<_>>()? });
        super::within("attached objects", self.state.attached.len(), crate::base::limits::ROBOT_LINKS)
    }
}
