//! A serial chain from a table of Denavit-Hartenberg parameters.

use ridgewalk_certify::arithmetic::angle::turns;
use ridgewalk_certify::geometry::RigidMotion;
use rug::Rational;

use super::geometry::axis;
use super::model::{Joint, JointKind, Link, Model, Movement};
use super::{measure, mistake, within};
use crate::base::error::{Error, Result};
use crate::base::limits;

const FORM: &str = "expected `revolute` or `prismatic`, then a, alpha, d and theta, and perhaps two limits";

/// A line is the motion Rz(theta) Tz(d) Tx(a) Rx(alpha). After a first line `modified` it is Craig's
/// Rx(alpha) Tx(a) Rz(theta) Tz(d). The joint's value adds to theta or to d. Angles are in degrees.
pub fn read_table(text: &str) -> Result<Model> {
    let radians = |degrees: &Rational| turns(&1.into()) * degrees / 360_u32;
    let (mut modified, mut joints, mut rest) = (false, Vec::<Joint>::new(), Vec::new());
    for (line, content) in (1..).zip(text.lines()) {
        let content = content.split('#').next().unwrap_or_default().to_ascii_lowercase();
        let words: Vec<&str> =
            content.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty()).collect();
        let slides = match words[..] {
            [] => continue,
            ["modified"] if joints.is_empty() => {
                modified = true;
                continue;
            }
            ["revolute", ..] => false,
            ["prismatic", ..] => true,
            _ => return Err(mistake(line, FORM)),
        };
        let numbers = words[1..].iter().map(|word| measure(word, line)).collect::<Result<Vec<_>>>()?;
        let (a, alpha, d, theta, limits) = match &numbers[..] {
            [a, alpha, d, theta] => (a, alpha, d, theta, None),
            [a, alpha, d, theta, low, high] if low < high => (a, alpha, d, theta, Some([low, high])),
            _ => return Err(mistake(line, FORM)),
        };
        let limit = |end: &Rational| {
            if slides { end.clone() } else { (radians(end) * 10_u64.pow(12)).round() / 10_u64.pow(12) }
        };
        let along_z =
            vec![RigidMotion::Turn(axis(2), radians(theta)), RigidMotion::Slide(axis(2), d.clone())];
        let along_x =
            vec![RigidMotion::Slide(axis(0), a.clone()), RigidMotion::Turn(axis(0), radians(alpha))];
        let origin =
            [if modified { along_x } else { std::mem::replace(&mut rest, along_x) }, along_z].concat();
        let (index, multiplier, offset) = (joints.len(), Rational::from(1), Rational::new());
        let movement = Movement {
            direction: axis(2),
            slides,
            limits: limits.map(|ends| ends.map(limit)),
            soft_limits: None,
            leader: index,
            multiplier,
            offset,
        };
        joints.push(Joint {
            name: format!("joint{}", index + 1),
            kind: match (slides, limits) {
                (true, _) => JointKind::Prismatic,
                (false, Some(_)) => JointKind::Revolute,
                (false, None) => JointKind::Continuous,
            },
            parent: index,
            child: index + 1,
            origin,
            movement: Some(movement),
        });
        within("links", joints.len(), limits::ROBOT_LINKS)?;
    }
    let count = joints.len();
    if count == 0 {
        return Err(Error::Invalid(format!("the table is empty; on each line, {FORM}")));
    }
    joints.push(Joint {
        name: "flange".into(),
        kind: JointKind::Fixed,
        parent: count,
        child: count + 1,
        origin: rest,
        movement: None,
    });
    let link = |k: usize| Link { name: format!("link{k}"), joint: k.checked_sub(1), collisions: Vec::new() };
    Ok(Model {
        links: (0..count + 2).map(link).collect(),
        joints,
        order: (0..count + 2).collect(),
        ..Model::default()
    })
}
