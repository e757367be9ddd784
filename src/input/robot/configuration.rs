//! The values of a robot's joints, and the objects that it holds.

use std::collections::{BTreeMap, BTreeSet};

use ridgewalk_certify::geometry::{Pose, RigidMotion};
use rug::Rational;

use super::collision_object::Object;
use super::geometry::{axis, rotation};
use super::model::JointKind;
use super::srdf::JointId;

/// Where a planar or a floating joint is held.
#[derive(Clone, Debug)]
pub struct JointPose {
    /// The frame in which version 1 took the rest to be given.
    pub(super) frame: Pose,
    pub(super) position: [Rational; 3],
    pub(super) quaternion: [Rational; 4],
    /// A planar joint's angle, which replaces the quaternion.
    pub(super) angle: Option<Rational>,
}

impl Default for JointPose {
    fn default() -> Self {
        Self {
            frame: Pose::new(),
            position: Default::default(),
            quaternion: [0, 0, 0, 1].map(Rational::from),
            angle: None,
        }
    }
}

impl JointPose {
    /// The motion that the joint makes.
    pub fn pose(&self) -> Pose {
        let turn = self.angle.clone().map(|angle| RigidMotion::Turn(axis(2), angle));
        let motions = [RigidMotion::Shift(self.position.clone())].into_iter();
        self.frame
            .iter()
            .cloned()
            .chain(motions)
            .chain(turn.or_else(|| rotation(self.quaternion.clone())))
            .collect()
    }

    /// Sets one variable of a joint of this type.
    pub(super) fn set(&mut self, kind: JointKind, variable: usize, value: Rational) {
        match (kind, variable) {
            (JointKind::Planar, 2) => self.angle = Some(value),
            (_, ..3) => self.position[variable] = value,
            _ => self.quaternion[variable - 3] = value,
        }
    }
}

/// An object that a link holds. Its parts are in that link's frame.
#[derive(Clone, Debug)]
pub struct Attached {
    pub object: Object,
    pub link: usize,
    pub touch_links: BTreeSet<String>,
}

/// The state of a robot, as MoveIt's `RobotState` gives it.
#[derive(Clone, Debug, Default)]
pub struct State {
    /// The values of the joints that mimic none, as far as they have been given.
    pub values: BTreeMap<usize, Rational>,
    pub placements: BTreeMap<JointId, JointPose>,
    pub attached: Vec<Attached>,
}
