//! The small ROS messages that scenes and requests are made of.

use ridgewalk_certify::geometry::{Pose, RigidMotion};
use rug::Rational;

use super::geometry::rotation;
use super::notes::Notes;
use super::yaml::Value;
use crate::base::error::Result;

/// A list, or a map with the keys x, y, z and for a quaternion w. The list is in that order too.
pub fn vector<const N: usize>(value: &Value) -> Result<[Rational; N]> {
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

/// The translation and the quaternion under two keys.
fn rigid(value: &Value, keys: [&str; 2], notes: &Notes) -> Result<([Rational; 3], [Rational; 4])> {
    let shift = value.only(&keys)?.get(keys[0]).map_or(Ok(Default::default()), vector)?;
    let Some(quaternion) = value.get(keys[1]) else { return Ok((shift, [0, 0, 0, 1].map(Rational::from))) };
    let parts = vector::<4>(quaternion)?;
    if quaternion.is_map() && quaternion.get("w").is_none() && !parts.iter().all(Rational::is_zero) {
        notes.refuse_ambiguity(
            quaternion.wrong("the quaternion has no `w`, which is 1 in ROS 2 and 0 in ROS 1"),
        )?;
    }
    Ok((shift, parts))
}

/// The pose that has this translation and this quaternion.
pub fn to_pose((shift, quaternion): ([Rational; 3], [Rational; 4])) -> Pose {
    [RigidMotion::Shift(shift)].into_iter().chain(rotation(quaternion)).collect()
}

/// Reads a `geometry_msgs/Pose`.
pub fn pose(value: &Value, notes: &Notes) -> Result<Pose> {
    rigid(value, ["position", "orientation"], notes).map(to_pose)
}

/// Reads a `geometry_msgs/Transform`, as its translation and its quaternion.
pub fn transform(value: &Value, notes: &Notes) -> Result<([Rational; 3], [Rational; 4])> {
    rigid(value, ["translation", "rotation"], notes)
}

/// The frame that a message's header names, without a leading slash.
pub fn frame(message: &Value) -> Result<&str> {
    let Some(header) = message.get("header") else { return Ok("") };
    let name = header.only(&["frame_id", "stamp", "seq"])?.get("frame_id").map_or(Ok(""), Value::text)?;
    Ok(name.trim_start_matches('/'))
}

/// A number that is not negative.
pub fn size(value: &Value) -> Result<Rational> {
    Some(value.number()?)
        .filter(|size| !size.is_negative())
        .ok_or_else(|| value.wrong("the size is negative"))
}
