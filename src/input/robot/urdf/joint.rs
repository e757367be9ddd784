//! The type, the axis and the limits of a joint.

use rug::Rational;

use super::values::Reader;
use crate::base::error::{Result, quoted};
use crate::input::robot::geometry::axis;
use crate::input::robot::model::{JointKind, Movement};
use crate::input::robot::xml::Element;

/// How far the length of a prismatic joint's axis may be from 1. This admits a unit vector that is written to five
/// digits.
const AXIS_TOLERANCE: f64 = 1e-5;

impl Reader {
    /// The type of a joint. This also checks the names of its children.
    pub fn kind(&self, joint: &Element) -> Result<JointKind> {
        self.check_children(
            joint,
            &["origin", "parent", "child", "axis", "limit", "mimic", "safety_controller"],
        )?;
        let kind = joint.required("type")?;
        JointKind::from_name(kind)
            .ok_or_else(|| joint.wrong(format!("{} is not a type of joint", quoted(kind))))
    }

    /// The limits, unless the `limit` element gives neither.
    fn limits(&mut self, joint: &Element, name: &str) -> Result<Option<[Rational; 2]>> {
        let element = joint.child("limit")?;
        let ends = match element {
            Some(limit) => {
                self.check_attributes(limit, &["lower", "upper"])?;
                [self.number(limit, "lower")?, self.number(limit, "upper")?]
            }
            None => [None, None],
        };
        if ends == [None, None] {
            let error = joint
                .wrong(format!("the joint {name} has no limits; give a `limit` with `lower` and `upper`"));
            return if element.is_some() { self.defer_omission(error).map(|()| None) } else { Err(error) };
        } else if ends.contains(&None) && self.minor_version >= 2 {
            return Err(joint.wrong(format!(
                "the joint {name} lacks a limit, which is infinite in URDF version 1.2 and 0 before; give both"
            )));
        }
        let [low, high] = ends.map(Option::unwrap_or_default);
        if low > high {
            return Err(joint.wrong(format!("the lower limit of the joint {name} is above the upper one")));
        }
        Ok(Some([low, high]))
    }

    /// The part of the limits that is within those of the `safety_controller`, if that is less than all of them.
    fn soft_limits(
        &mut self,
        joint: &Element,
        name: &str,
        hard: &[Rational; 2],
    ) -> Result<Option<[Rational; 2]>> {
        let Some(controller) = joint.all("safety_controller").next() else { return Ok(None) };
        let end = |key: &str, hard: &Rational| match self.number(controller, key) {
            Err(error) => self.notes.refuse_ambiguity(error).map(|()| hard.clone()),
            Ok(soft) => Ok(soft.unwrap_or_else(|| hard.clone())),
        };
        let low = end("soft_lower_limit", &hard[0])?.max(hard[0].clone());
        let high = end("soft_upper_limit", &hard[1])?.min(hard[1].clone());
        let soft = Some([low, high]).filter(|soft| soft != hard);
        if soft.as_ref().is_some_and(|[low, high]| low >= high) {
            self.notes.add(format!("the soft limits of the joint {name} leave it no room, and are not used"));
            return Ok(None);
        }
        Ok(soft)
    }

    fn direction(&self, joint: &Element) -> Result<Option<[Rational; 3]>> {
        let Some(axis) = joint.child("axis")? else { return Ok(None) };
        self.check_attributes(axis, &["xyz"])?;
        self.numbers(axis, "xyz")
    }

    /// How the joint with this `index` moves. `find` gives the index of the joint with a name.
    pub fn movement(
        &mut self,
        joint: &Element,
        kind: JointKind,
        index: usize,
        find: impl FnOnce(&str) -> Result<usize>,
    ) -> Result<Option<Movement>> {
        let name = quoted(joint.required("name")?);
        let limits = match kind {
            JointKind::Planar
                if self.direction(joint)?.is_some_and(|[x, y, _]| !x.is_zero() || !y.is_zero()) =>
            {
                self.notes.add(format!(
                    "the planar joint {name} lies in its own xy plane, as in MoveIt, whatever its axis"
                ));
                return Ok(None);
            }
            JointKind::Fixed | JointKind::Planar | JointKind::Floating => return Ok(None),
            JointKind::Continuous => None,
            JointKind::Revolute | JointKind::Prismatic => self.limits(joint, &name)?,
        };
        let soft_limits = limits.as_ref().map_or(Ok(None), |hard| self.soft_limits(joint, &name, hard))?;
        let (direction, slides) =
            (self.direction(joint)?.unwrap_or_else(|| axis(0)), kind == JointKind::Prismatic);
        let square: Rational = direction.iter().map(|x| x.clone().square()).sum();
        if square.is_zero() {
            return Err(joint.wrong(format!("the axis of the joint {name} is zero")));
        } else if slides && (square.to_f64().sqrt() - 1.0).abs() > AXIS_TOLERANCE {
            self.ambiguity.get_or_insert(joint.wrong(format!(
                "the axis of the prismatic joint {name} does not have length 1; MoveIt scales the motion by its length, \
                 and other tools do not"
            )));
        } else if slides && square != 1 {
            self.notes.add(format!("the axis of the joint {name} is scaled to length 1"));
        }
        let (mimic, mut multiplier, mut offset) = (joint.child("mimic")?, Rational::from(1), Rational::new());
        let mut leader = index;
        if let Some(mimic) = mimic {
            self.check_attributes(mimic, &["joint", "multiplier", "offset"])?;
            multiplier = self.number(mimic, "multiplier")?.unwrap_or(multiplier);
            offset = self.number(mimic, "offset")?.unwrap_or(offset);
            match find(mimic.required("joint")?) {
                Ok(found) if found == index => {
                    return Err(joint.wrong(format!("the joint {name} mimics itself")));
                }
                Ok(found) => leader = found,
                Err(unknown) => self.defer_omission(unknown)?,
            }
        }
        Ok(Some(Movement { direction, slides, limits, soft_limits, leader, multiplier, offset }))
    }
}
