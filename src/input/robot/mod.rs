//! Robots and their surroundings, from URDF, SRDF, meshes and MoveIt's messages.
//!
//! The readers fill a [`Setup`], which is all that the user has said. A [`RobotSpace`] states it for the kernel.

mod allowed_collisions;
mod collision_object;
mod configuration;
mod dh;
mod factors;
mod geometry;
mod jacobian;
mod joint_limits;
mod model;
mod notes;
mod packages;
mod request;
mod robot_space;
mod ros_messages;
mod rviz;
mod setup;
mod srdf;
mod state;
mod urdf;
mod version_1;
mod world;
mod xacro;
mod xml;
mod yaml;

pub use dh::read_table;
pub use jacobian::regular_set;
pub use model::{JointKind, Model};
pub use notes::{Notes, Reading};
pub use packages::{Packages, read_file};
pub use request::Request;
pub use robot_space::RobotSpace;
pub use setup::{Choices, Setup};
pub use srdf::Semantics;
pub use urdf::read_urdf;
pub use version_1::migrate_wall;
pub use world::read_obstacles;
pub use xacro::expand_if_xacro;

use rug::Rational;

use crate::base::error::{Error, Result, quoted};
use crate::base::{limits, number};

/// A mistake on a line of a file.
fn mistake(line: usize, message: impl std::fmt::Display) -> Error {
    Error::Invalid(format!("line {line}: {message}"))
}

fn file_error(error: ridgewalk_geometry_files::Error) -> Error {
    match error {
        ridgewalk_geometry_files::Error::Limit(message) => Error::Limit(message),
        other => Error::Invalid(other.to_string()),
    }
}

/// A length or an angle, exactly as written.
fn measure(text: &str, line: usize) -> Result<Rational> {
    let value = number::parse(text).map_err(|error| mistake(line, error))?;
    check_magnitude(&value, || format!("line {line}: the size of {}", quoted(text))).map(|()| value)
}

fn check_magnitude(value: &Rational, subject: impl FnOnce() -> String) -> Result<()> {
    let (size, limit) = (value.to_f64().abs(), limits::ROBOT_MAGNITUDE);
    if value.is_zero() || (limit.recip()..=limit).contains(&size) {
        Ok(())
    } else {
        Err(Error::Limit(format!("{} is past the limit of {:e} to {limit:e}", subject(), limit.recip())))
    }
}

/// Checks a length that the caller has chosen. Certificates of version 1 may have one of any size.
pub fn check_length(name: &str, length: &Rational, reading: Reading) -> Result<()> {
    if length.is_negative() {
        Err(Error::Invalid(format!("{name} is negative")))
    } else if reading == Reading::Version1 {
        Ok(())
    } else {
        check_magnitude(length, || name.into())
    }
}

fn within(what: &str, count: usize, limit: usize) -> Result<()> {
    if count <= limit {
        Ok(())
    } else {
        Err(Error::Limit(format!("the number of {what} is past the limit of {limit}")))
    }
}
