//! All that the files and the caller have said about a robot and its surroundings.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use ridgewalk_certify::geometry::{Pose, RigidMotion};
use ridgewalk_certify::planning::Joint;
use rug::Rational;

use super::allowed_collisions::AllowedCollisions;
use super::collision_object::{Object, PoseSize};
use super::configuration::{JointPose, State};
use super::model::{JointKind, Model, Movement};
use super::notes::Notes;
use super::srdf::Semantics;
use crate::base::error::{Error, Result, quoted};

/// What the caller has chosen, whatever the scene and the request.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    pub clearance: Rational,
    /// A further clearance for obstacles alone. The greater of the two applies to those.
    pub obstacle_clearance: Rational,
    pub hard_limits: bool,
    /// Pairs of links or held objects that are not checked, each with the lesser name first.
    pub ignored_pairs: BTreeSet<[String; 2]>,
    /// The obstacles that were read from separate files.
    pub obstacles: Arc<Vec<Object>>,
    pub notes: Notes,
}

/// A robot with its state, its scene and the caller's choices.
#[derive(Clone, Debug)]
pub struct Setup {
    pub model: Arc<Model>,
    pub semantics: Arc<Semantics>,
    pub choices: Choices,
    pub(super) state: State,
    /// The objects of the scene.
    pub(super) objects: Arc<Vec<Object>>,
    /// The scene's fixed frames.
    pub(super) frames: BTreeMap<String, Pose>,
    /// The scene's matrix, if it has one.
    pub(super) allowed: Option<Arc<AllowedCollisions>>,
    /// The scale and the padding of each link, which apply only against obstacles.
    pub(super) scales: BTreeMap<usize, Rational>,
    pub(super) paddings: BTreeMap<usize, Rational>,
    /// The joints that are the coordinates.
    pub(super) moving: Vec<usize>,
    /// A planar or floating joint of the request's group. It is held, so a wall does not answer the request.
    pub held_in_group: Option<String>,
    /// Values of joints that the soft limits are widened to hold.
    pub(super) widenings: Vec<(usize, Rational)>,
    pub(super) pose_size: PoseSize,
    /// The notes about the scene and the request.
    pub(super) notes: Notes,
}

impl Setup {
    /// The robot alone, with every joint free.
    pub fn new(model: Arc<Model>, semantics: Arc<Semantics>, choices: Choices) -> Self {
        Self {
            moving: model.leaders().collect(),
            notes: Notes::new(model.notes.reading),
            model,
            semantics,
            choices,
            state: State::default(),
            objects: Arc::default(),
            frames: BTreeMap::new(),
            allowed: None,
            scales: BTreeMap::new(),
            paddings: BTreeMap::new(),
            held_in_group: None,
            widenings: Vec::new(),
            pose_size: PoseSize::default(),
        }
    }

    /// The value of a joint that mimics none. If no state gives one, it is MoveIt's default: 0, or else the middle of the
    /// limits.
    pub(super) fn value(&self, joint: usize) -> Rational {
        let movement = self.model.joints[joint].movement.as_ref();
        let limits = movement.and_then(|movement| movement.soft_limits.as_ref().or(movement.limits.as_ref()));
        let without_zero = limits.filter(|[low, high]| low.is_positive() || high.is_negative());
        let default =
            || without_zero.map_or_else(Rational::new, |[low, high]| Rational::from(low + high) / 2);
        self.state.values.get(&joint).cloned().unwrap_or_else(default)
    }

    /// The moving joints, and for each link the frame that carries it and its pose there, if just these joints move.
    pub(super) fn kinematics(&self, moving: &[usize]) -> (Vec<Joint>, Vec<(usize, Pose)>) {
        let placement = |joint| self.state.placements.get(&joint).map(JointPose::pose).unwrap_or_default();
        let (mut joints, mut frames) = (Vec::new(), vec![(0, placement(None)); self.model.links.len()]);
        for index in self.model.order.iter().filter_map(|&link| self.model.links[link].joint) {
            let joint = &self.model.joints[index];
            let (parent, mut origin) = frames[joint.parent].clone();
            origin.extend(joint.origin.iter().cloned().chain(placement(Some(index))));
            if let Some(Movement { direction, slides, leader, multiplier, offset, .. }) =
                joint.movement.clone()
            {
                let coordinate = moving.iter().position(|&other| other == leader);
                let held = if coordinate.is_none() { self.value(leader) } else { Rational::new() };
                let (rest, motion) = (
                    held * &multiplier + offset,
                    if slides { RigidMotion::Slide } else { RigidMotion::Turn },
                );
                origin.extend((!rest.is_zero()).then(|| motion(direction.clone(), rest)));
                if let Some(coordinate) = coordinate {
                    joints.push(Joint { parent, origin, direction, slides, coordinate, multiplier });
                    frames[joint.child] = (joints.len(), Pose::new());
                    continue;
                }
            }
            frames[joint.child] = (parent, origin);
        }
        (joints, frames)
    }

    /// Where the state puts a link, in the world.
    pub(super) fn link_pose(&self, link: usize) -> Pose {
        self.kinematics(&[]).1.swap_remove(link).1
    }

    /// The name of the world's frame.
    pub(super) fn world_name(&self) -> &str {
        self.semantics.virtual_joint.as_ref().map_or("world", |joint| &joint.parent_frame)
    }

    /// Where a frame that does not move is, in the world.
    pub(super) fn fixed_frame(&self, name: &str) -> Result<Pose> {
        let problem = if let Some(link) = self.model.link(name) {
            let joints: Vec<_> = self.model.ancestry(link).map(|joint| &self.model.joints[joint]).collect();
            if joints.iter().all(|joint| joint.kind == JointKind::Fixed) {
                let base = self.state.placements.get(&None).map(JointPose::pose).unwrap_or_default();
                return Ok(base
                    .into_iter()
                    .chain(joints.iter().rev().flat_map(|joint| joint.origin.clone()))
                    .collect());
            } else if joints.iter().all(|joint| joint.movement.is_none()) {
                return Ok(self.link_pose(link));
            }
            "moves with the robot"
        } else if name.is_empty() || name == self.world_name() {
            return Ok(Pose::new());
        } else if let Some(pose) = self.frames.get(name) {
            return Ok(pose.clone());
        } else {
            "is unknown"
        };
        Err(Error::Invalid(format!("the frame {} {problem}; give the pose in the world", quoted(name))))
    }

    /// The objects of the scene, and then those from other files.
    pub(super) fn obstacles(&self) -> impl Iterator<Item = &Object> {
        self.objects.iter().chain(self.choices.obstacles.iter())
    }
}
