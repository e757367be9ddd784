//! MoveIt's `MotionPlanRequest`, with a goal in joint space.

use std::collections::BTreeMap;

use rug::Rational;

use super::joint_limits::Ends;
use super::notes::Reading;
use super::setup::Setup;
use super::yaml::Value;
use crate::base::error::{Result, quoted};

/// A start and a goal, and the setup whose coordinates they are given in.
pub struct Request {
    pub setup: Setup,
    pub ends: Ends,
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

/// The one goal of a request that has no other constraints.
fn goal(request: &Value) -> Result<&Value> {
    if let Some(constraints) = request.get("path_constraints") {
        constraints.only(&CONSTRAINTS)?;
        CONSTRAINTS[..4]
            .iter()
            .try_for_each(|key| constraints.refuse(key, "remove the `path_constraints`"))?;
    }
    if let Some(constraints) = request.get("trajectory_constraints") {
        constraints.only(&["constraints"])?.refuse("constraints", "remove the `trajectory_constraints`")?;
    }
    let [goal] = request.list("goal_constraints")? else {
        return Err(request.wrong("`goal_constraints` must have exactly one goal; ask for each by itself"));
    };
    goal.only(&CONSTRAINTS)?;
    CONSTRAINTS[1..4].iter().try_for_each(|key| goal.refuse(key, "give the goal as `joint_constraints`"))?;
    Ok(goal)
}

/// The value that a goal gives each joint that mimics none.
fn targets(goal: &Value, setup: &Setup) -> Result<BTreeMap<usize, Rational>> {
    let (model, mut targets) = (&setup.model, BTreeMap::new());
    for constraint in goal.required("joint_constraints")?.items()? {
        constraint.only(&["joint_name", "position", "tolerance_above", "tolerance_below", "weight"])?;
        let (name, position) =
            (constraint.required("joint_name")?.text()?, constraint.required("position")?.number()?);
        let joint = model.joint(name).filter(|&joint| !model.joints[joint].kind.is_multi_dof());
        let unknown = || {
            constraint.wrong(format!("the robot has no joint {} with one degree of freedom", quoted(name)))
        };
        if targets.insert(joint.ok_or_else(unknown)?, position).is_some() {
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
    Ok(model.leaders().filter_map(|joint| targets.remove_entry(&joint)).collect())
}

/// Checks a goal against the request's group, whose joints are the only ones that MoveIt moves. Takes away the targets
/// outside it, which must be where the joints start.
fn keep_to_group(request: &Value, setup: &mut Setup, targets: &mut BTreeMap<usize, Rational>) -> Result<()> {
    let Some(value) = request.get("group_name").filter(|name| name.text() != Ok("")) else { return Ok(()) };
    let (model, semantics, group_name) =
        (setup.model.clone(), setup.semantics.clone(), quoted(value.text()?));
    let Some(group) = semantics.group(value.text()?) else {
        let known: Vec<String> = semantics.group_names().take(20).map(quoted).collect();
        if known.is_empty() {
            setup
                .notes
                .add(format!("no SRDF defines the group {group_name}, so the joints of the goal move"));
            return Ok(());
        }
        let cause = format!("the SRDF has no group {group_name}; its groups are {}", known.join(", "));
        return setup.notes.refuse_ambiguity(value.wrong(cause));
    };
    let is_current = setup.notes.reading == Reading::Current;
    for joint in model.leaders() {
        let name = quoted(&model.joints[joint].name);
        match (group.contains(&Some(joint)), targets.get(&joint)) {
            (true, None) => {
                return Err(
                    value.wrong(format!("the goal has no value for the joint {name}, which is in the group"))
                );
            }
            (false, Some(target)) if is_current && *target == setup.value(joint) => {
                setup.notes.add(format!("the joint {name} of the goal is not in the group, and is held"));
                targets.remove(&joint);
            }
            (false, Some(_)) if is_current => {
                return Err(value.wrong(format!(
                    "the goal moves the joint {name}, which is not in the group {group_name}"
                )));
            }
            _ => {}
        }
    }
    if let Some((_, name)) =
        semantics.multi_dof_joints(&model).find(|joint| is_current && group.contains(&joint.0))
    {
        setup.notes.add(format!("the joint {} of the group is held where the state puts it", quoted(name)));
        setup.held_in_group = Some(name.into());
    }
    Ok(())
}

impl Request {
    /// The joints of the goal move, and the others stay where they start.
    pub fn read(text: &str, setup: &Setup) -> Result<Self> {
        let (request, mut setup) = (Value::read(text)?, Setup { held_in_group: None, ..setup.clone() });
        if let Some(state) = request.only(&KEYS)?.get("start_state") {
            setup.read_joints(state)?;
            setup.read_attached(state)?;
        }
        let mut targets = targets(goal(&request)?, &setup)?;
        keep_to_group(&request, &mut setup, &mut targets)?;
        let start = |joint: &usize| {
            let missing = || {
                request.wrong(format!(
                    "`start_state` has no value for the joint {}",
                    quoted(&setup.model.joints[*joint].name)
                ))
            };
            setup.state.values.get(joint).cloned().ok_or_else(missing)
        };
        let start = targets.keys().map(start).collect::<Result<_>>()?;
        setup.moving = targets.keys().copied().collect();
        setup.settle_held_joints()?;
        Ok(Self { setup, ends: [start, targets.into_values().collect()] })
    }
}
