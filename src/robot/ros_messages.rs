//! The ROS messages that scenes and requests share.

use std::collections::BTreeMap;

use ridgewalk_certify::planning::{Pose, RigidMotion};
use rug::Rational;

use super::srdf::Semantics;
use super::urdf::Model;
use super::yaml::Value;
use crate::error::{Result, quoted};

/// A list, or a map with the keys x, y, z and for a quaternion w. The list is in that order too.
fn vector<const N: usize>(value: &Value) -> Result<[Rational; N]> {
    let keys = &["x", "y", "z", "w"][..N];
    let numbers = if value.is_map() {
        value.only(keys)?;
        keys.iter()
            .map(|key| value.get(key).map_or(Ok(Rational::new()), Value::number))
            .collect::<Result<Vec<_>>>()?
    } else {
        value.items()?.iter().map(Value::number).collect::<Result<_>>()?
    };
    numbers.try_into().map_err(|_| value.wrong(format!("expected {N} numbers: {}", keys.join(", "))))
}

fn rigid(value: &Value, keys: [&str; 2]) -> Result<Pose> {
    let shift = value.only(&keys)?.get(keys[0]).map(vector).transpose()?.map(RigidMotion::Shift);
    // MoveIt takes the zero quaternion of an unset message as no rotation, and normalises any other.
    let turn = value
        .get(keys[1])
        .map(vector::<4>)
        .transpose()?
        .filter(|parts| !parts[..3].iter().all(Rational::is_zero));
    Ok(shift.into_iter().chain(turn.map(RigidMotion::Quaternion)).collect())
}

pub fn pose(value: &Value) -> Result<Pose> {
    rigid(value, ["position", "orientation"])
}

pub fn transform(value: &Value) -> Result<Pose> {
    rigid(value, ["translation", "rotation"])
}

/// The frame that a message's header names, without a leading slash.
pub fn frame(message: &Value) -> Result<&str> {
    let Some(header) = message.get("header") else { return Ok("") };
    let name = header.only(&["frame_id", "stamp", "seq"])?.get("frame_id").map_or(Ok(""), Value::text)?;
    Ok(name.trim_start_matches('/'))
}

pub fn is_identity(pose: &[RigidMotion]) -> bool {
    pose.iter().all(|step| matches!(step, RigidMotion::Shift(by) if by.iter().all(Rational::is_zero)))
}

/// Whether a joint of a `multi_dof_joint_state` is the one that carries the base. MoveIt drops a transform, or a
/// part of one, that no declared joint can make. The file then says two things, and is refused.
fn moves_base(name: &Value, pose: &[RigidMotion], semantics: &Semantics) -> Result<bool> {
    let text = name.text()?;
    let kind = semantics.mount.as_ref().filter(|mount| mount.0 == text).map(|mount| mount.1.as_str());
    let is_planar = |step: &RigidMotion| match step {
        RigidMotion::Shift([_, _, z]) => z.is_zero(),
        RigidMotion::Quaternion([x, y, ..]) => x.is_zero() && y.is_zero(),
        _ => false,
    };
    let why = match kind {
        Some("floating") => return Ok(true),
        Some("planar") if pose.iter().all(is_planar) => return Ok(true),
        _ if is_identity(pose) => return Ok(false),
        Some("planar") => "it is planar, and the transform leaves the plane",
        Some(_) => "it is fixed",
        None => "no SRDF declares it",
    };
    Err(name.wrong(format!(
        "the joint {} cannot give the base this transform, for {why}; declare it as a floating `virtual_joint`",
        quoted(text)
    )))
}

/// A `RobotState`.
#[derive(Clone, Debug, Default)]
pub struct State {
    /// The values of the joints that it names. Others than the robot's are passed over, as MoveIt does.
    pub joints: BTreeMap<usize, Rational>,
    /// Where the root link is, and the frame in which that is said.
    pub base: Option<(String, Pose)>,
}

impl State {
    pub fn read(value: Option<&Value>, model: &Model, semantics: &Semantics) -> Result<Self> {
        let mut state = Self::default();
        let Some(value) = value else { return Ok(state) };
        value.only(&["joint_state", "multi_dof_joint_state", "attached_collision_objects", "is_diff"])?;
        value.refuse(
            "attached_collision_objects",
            "add what the robot holds to the URDF, as a fixed link with spheres",
        )?;
        if let Some(joints) = value.get("joint_state") {
            for (name, position) in joints
                .only(&["name", "position", "velocity", "effort", "header"])?
                .paired("name", "position")?
            {
                if let Some(joint) = model.joint(name.text()?)
                    && state.joints.insert(joint, position.number()?).is_some()
                {
                    return Err(name.wrong(format!("{} is given twice", quoted(name.text()?))));
                }
            }
        }
        if let Some(joints) = value.get("multi_dof_joint_state") {
            let known = joints.only(&["joint_names", "transforms", "twist", "wrench", "header"])?;
            for (name, place) in known.paired("joint_names", "transforms")? {
                let pose = transform(place)?;
                if moves_base(name, &pose, semantics)?
                    && state.base.replace((frame(joints)?.into(), pose)).is_some()
                {
                    return Err(name.wrong(format!("{} is given twice", quoted(name.text()?))));
                }
            }
        }
        Ok(state)
    }
}
