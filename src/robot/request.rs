//! MoveIt's `MotionPlanRequest`, with a goal in joint space.

use std::collections::BTreeMap;

use rug::Rational;

use super::robot_space::Setup;
use super::ros_messages::State;
use super::yaml::Value;
use crate::error::{Result, quoted};

/// A start and a goal, and the setup whose coordinates they are given in.
pub struct Request {
    pub setup: Setup,
    pub ends: [Vec<Rational>; 2],
}

const KEYS: [&str; 17] = [
    "start_state",
    "goal_constraints",
    "group_name",
    "path_constraints",
    "trajectory_constraints",
    "reference_trajectories",
    "workspace_parameters",
    "pipeline_id",
    "planner_id",
    "num_planning_attempts",
    "allowed_planning_time",
    "max_velocity_scaling_factor",
    "max_acceleration_scaling_factor",
    "cartesian_speed_limited_link",
    "cartesian_speed_end_effector_link",
    "max_cartesian_speed",
    "smoothness_level",
];
const CONSTRAINTS: [&str; 5] = [
    "joint_constraints",
    "position_constraints",
    "orientation_constraints",
    "visibility_constraints",
    "name",
];

impl Request {
    /// The joints of the goal move, and the others stay where they start.
    pub fn read(text: &str, setup: &Setup) -> Result<Self> {
        let (request, mut setup) = (Value::read(text)?, setup.clone());
        let (model, semantics) = (setup.model.clone(), setup.semantics.clone());
        let State { joints, base } =
            State::read(request.only(&KEYS)?.get("start_state"), &model, &semantics)?;
        setup.values.extend(joints);
        if let Some(base) = base {
            setup.base = setup.world.place(base, &model, &semantics)?;
        }
        if let Some(constraints) = request.get("path_constraints") {
            constraints.only(&CONSTRAINTS)?;
            CONSTRAINTS[..4]
                .iter()
                .try_for_each(|key| constraints.refuse(key, "remove the `path_constraints`"))?;
        }
        if let Some(constraints) = request.get("trajectory_constraints") {
            constraints
                .only(&["constraints"])?
                .refuse("constraints", "remove the `trajectory_constraints`")?;
        }
        let [goal] = request.list("goal_constraints")? else {
            return Err(
                request.wrong("`goal_constraints` must have exactly one goal; ask for each by itself")
            );
        };
        goal.only(&CONSTRAINTS)?;
        CONSTRAINTS[1..4]
            .iter()
            .try_for_each(|key| goal.refuse(key, "give the goal as `joint_constraints`"))?;

        let mut targets = BTreeMap::new();
        for constraint in goal.required("joint_constraints")?.items()? {
            constraint.only(&["joint_name", "position", "tolerance_above", "tolerance_below", "weight"])?;
            let (name, position) =
                (constraint.required("joint_name")?.text()?, constraint.required("position")?.number()?);
            let joint = model
                .joint(name)
                .ok_or_else(|| constraint.wrong(format!("the robot has no joint {}", quoted(name))))?;
            if targets.insert(joint, position).is_some() {
                return Err(constraint.wrong(format!("{} is given twice", quoted(name))));
            }
        }
        for (&joint, target) in &targets {
            let Some(movement) = &model.joints[joint].movement else { continue };
            let implied = targets
                .get(&movement.leader)
                .map(|leader| leader.clone() * &movement.multiplier + &movement.offset);
            if implied.is_none_or(|implied| (implied - target).to_f64().abs() > 1e-6) {
                let name = quoted(&model.joints[joint].name);
                return Err(goal.wrong(format!(
                    "the goal of the joint {name} is not that of the joint that it mimics; leave it out"
                )));
            }
        }
        let group =
            request.get("group_name").map(Value::text).transpose()?.and_then(|name| semantics.group(name));
        setup.moving = model.leaders().filter(|joint| targets.contains_key(joint)).collect();
        for joint in model.leaders() {
            let name = quoted(&model.joints[joint].name);
            if !setup.values.contains_key(&joint) {
                return Err(request.wrong(format!("`start_state` has no value for the joint {name}")));
            } else if !targets.contains_key(&joint)
                && group.as_ref().is_some_and(|group| group.contains(&joint))
            {
                return Err(
                    goal.wrong(format!("the goal has no value for the joint {name}, which is in the group"))
                );
            }
        }
        let ends = [&setup.values, &targets]
            .map(|values| setup.moving.iter().map(|joint| values[joint].clone()).collect());
        Ok(Self { setup, ends })
    }
}
