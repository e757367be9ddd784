//! Robots and their surroundings, from URDF, SRDF and MoveIt's YAML.

mod collision_checker;
mod dh;
mod factors;
mod jacobian;
mod request;
mod robot_space;
mod ros_messages;
mod srdf;
mod urdf;
mod world;
mod xml;
mod yaml;

pub use collision_checker::CollisionChecker;
pub use dh::read_table;
pub use jacobian::regular_set;
pub use request::Request;
pub use robot_space::{RobotSpace, Setup};
pub use srdf::Semantics;
pub use urdf::Model;
pub use world::World;

use rug::Rational;

use crate::error::{Error, Result, quoted};
use crate::limits;
use crate::problem::number;

/// A mistake on a line of a file.
fn mistake(line: usize, message: impl std::fmt::Display) -> Error {
    Error::Invalid(format!("line {line}: {message}"))
}

/// A length or an angle, exactly as written.
fn measure(text: &str, line: usize) -> Result<Rational> {
    let value = number::parse(text).map_err(|error| mistake(line, error))?;
    let (size, limit) = (value.to_f64().abs(), limits::ROBOT_MAGNITUDE);
    if value.is_zero() || (limit.recip()..=limit).contains(&size) {
        Ok(value)
    } else {
        Err(Error::Limit(format!(
            "line {line}: the size of {} is past the limit of {:e} to {limit:e}",
            quoted(text),
            limit.recip()
        )))
    }
}

fn within(what: &str, count: usize, limit: usize) -> Result<()> {
    if count <= limit {
        Ok(())
    } else {
        Err(Error::Limit(format!("the number of {what} is past the limit of {limit}")))
    }
}
